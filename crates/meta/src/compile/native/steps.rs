//! Translating the recorded form into the native compiler's steps.

use std::ops::Range;
use std::rc::Rc;

use forthmeta_native::{
    Callee, Data, Definition, Effect, Flagged, Helper, Inlining, Primitive, Step as NativeStep,
};

use super::callees::{Behaviour, Callees, Source};
use super::lookup::{kernel_name, resolve, word_of_body, word_of_token};
use super::survey::Cells;
use super::{Known, Linkage, Optimizer, Refusal, helper_for, idioms, why_pinned};
use crate::base::{ActionId, Area, Origin, Step, Value, WordId};
use crate::compile::{Context, Op};
use crate::contract::{EFFECT_IN_COMMENT, EFFECT_IN_COMMENT_IF_CODE, USES_RETURN_STACK, name};
use crate::dict::{Dictionary, Kind};

const NOTHING: NativeStep = NativeStep::Primitive(Primitive::NOTHING);
const FETCH: NativeStep = NativeStep::Primitive(Primitive::FETCH);
/// `PICK` and `ROLL` have a fixed effect after a literal below this.
const DEEPEST_PICK: u64 = 32;
/// How many calls a word is taken to have where the whole program is not known.
const UNCOUNTED_CALLS: usize = 8;

impl Optimizer {
    pub(super) fn by_token(&mut self, dict: &Dictionary, word: WordId) -> Callee {
        Callee::Token(self.note_callable(dict[word].token.unwrap_or_default()))
    }

    fn translator<'a, 'c>(&'a mut self, cx: &'a mut Context<'c>) -> Translator<'a, 'c> {
        Translator {
            optimizer: self,
            cx,
            origin: Origin::NONE,
            steps: Vec::new(),
            unknown: None,
            padding: None,
        }
    }

    /// Takes a part as a definition with a fixed effect.
    pub(super) fn analyse(&mut self, cx: &mut Context, steps: Range<Step>) -> Result<Known, Refusal> {
        let start = steps.start;
        let is_system = cx.dict[cx.form.provenance()[start].owner].system;
        self.flagged.remove(&start);
        let mut translator = self.translator(cx);
        translator.part(steps)?;
        if let Some(word) = translator.unknown {
            return Err(translator.unknown_effect(word));
        }
        let Translator { steps, origin, .. } = translator;
        let refusal = match Definition::new(steps.clone()) {
            Ok(definition) => return Ok(Known { definition: definition.into(), origin }),
            Err(refusal) => refusal,
        };
        let calls = self.usage(start).map_or(UNCOUNTED_CALLS, |usage| usage.calls);
        if !is_system && let Some(Flagged { definition, padding, .. }) = Flagged::new(steps, calls) {
            self.flagged.insert(start, (Known { definition: definition.into(), origin }, padding));
        }
        Err(refusal.to_string())
    }

    /// Takes the whole of a word's definition as one that need have no fixed effect, if there is more
    /// to it than calls that would be no quicker.
    pub(super) fn analyse_open(
        &mut self,
        cx: &mut Context,
        word: WordId,
        steps: Range<Step>,
    ) -> Option<Result<Known, Refusal>> {
        let itself = NativeStep::Run(self.by_token(cx.dict, word));
        let mut translator = self.translator(cx);
        if let Err(refusal) = translator.part(steps) {
            return Some(Err(refusal));
        }
        let Translator { mut steps, origin, .. } = translator;
        steps
            .iter_mut()
            .filter(|step| matches!(step, NativeStep::Recurse))
            .for_each(|step| *step = itself.clone());
        let gains = |step: &NativeStep| {
            !matches!(step, NativeStep::Run(_) | NativeStep::Literal(_) | NativeStep::Exit)
        };
        let definition = steps.iter().any(gains).then(|| Definition::open(steps))?;
        Some(
            definition
                .map(|definition| Known { definition: definition.into(), origin })
                .map_err(|why| why.to_string()),
        )
    }

    pub(super) fn behaviour(&mut self, cx: &mut Context, word: WordId) -> Behaviour {
        self.translator(cx).behaviour(word)
    }
}

/// Translates one definition.
struct Translator<'a, 'c> {
    optimizer: &'a mut Optimizer,
    cx: &'a mut Context<'c>,
    /// What the literals so far point into.
    origin: Origin,
    steps: Vec<NativeStep>,
    /// The first word that it calls whose effect is not known.
    unknown: Option<WordId>,
    /// What the next branch must drop if it finds a zero, and if it does not.
    padding: Option<[usize; 2]>,
}

/// The steps beside a call, where there is no other way from one to the other.
#[derive(Clone, Copy, Default)]
struct Neighbours {
    before: Option<Op>,
    after: Option<Op>,
}

impl Translator<'_, '_> {
    fn part(&mut self, steps: Range<Step>) -> Result<(), Refusal> {
        let ops = self.cx.form.ops()[steps.clone()].to_vec();
        let is_target = self.cx.form.branch_targets(steps.clone());
        let owner = self.cx.form.provenance()[steps.start].owner;
        let is_whole = matches!(self.cx.dict[owner].kind, Kind::Colon(start) if start == steps.start);
        for (index, &op) in ops.iter().enumerate() {
            let neighbours = Neighbours {
                before: ops[..index].last().copied().filter(|_| !is_target[index]),
                after: ops.get(index + 1).copied().filter(|_| !is_target[index + 1]),
            };
            let step = match op {
                Op::Call(word) if word == owner && is_whole => NativeStep::Recurse,
                Op::Call(word) => {
                    let straight = is_target[..=index].iter().rposition(|&is_target| is_target).unwrap_or(0);
                    let following =
                        is_target[index + 1..].iter().take(2).take_while(|&&is_target| !is_target).count();
                    let special = self
                        .sure_throw(word, &ops[straight..index])
                        .or_else(|| self.flagged(word, &ops[index + 1..][..following]));
                    match special {
                        Some(step) => step,
                        None => self.call(word, neighbours)?,
                    }
                }
                // The next step calls the word, and so has no need of its token.
                Op::Literal(token) if self.is_executed_at_once(token, neighbours.after) => NOTHING,
                Op::Literal(value) => self.push(value)?,
                Op::Text(text) => {
                    let (address, length) = (self.cx.form[text].address, self.cx.form[text].characters.len());
                    NativeStep::Literals(self.literal(address)?, length as u64)
                }
                Op::Branch(to) => NativeStep::Branch(to - steps.start),
                Op::BranchIfZero(to) => match self.padding.take() {
                    Some(padding) => NativeStep::BranchDropping(to - steps.start, padding),
                    None => NativeStep::BranchIfZero(to - steps.start),
                },
                Op::Do => NativeStep::Do,
                Op::QueryDo(to) => NativeStep::QueryDo(to - steps.start),
                Op::Loop(to) => NativeStep::Loop(to - steps.start),
                Op::PlusLoop(to) => NativeStep::PlusLoop(to - steps.start),
                Op::Unloop => NativeStep::Primitive(Primitive::UNLOOP),
                Op::Exit => NativeStep::Exit,
                Op::Frame(_) => NOTHING,
                Op::Local(local) => NativeStep::Local(local as usize),
                Op::ToLocal(local) => NativeStep::ToLocal(local as usize),
                Op::Does(_) => return Err("it is a defining word".into()),
                Op::Compile(_) => return Err("it compiles other words".into()),
                Op::CallFromThread(..) | Op::Thread(_) => return Err(why_pinned(self.cx, steps)),
            };
            self.steps.push(step);
        }
        Ok(())
    }

    /// `THROW` or `ABORT"` does not come back, if the steps before it give it a number other than zero.
    /// So its way through a definition need not leave the stack as the others do.
    fn sure_throw(&mut self, word: WordId, before: &[Op]) -> Option<NativeStep> {
        let word = self.cx.dict.of_kernel(resolve(self.cx, word)?)?;
        let name = self.cx.dict[word].label();
        let (code, takes) = match (&*name, before) {
            (name::THROW, &[.., code]) => (code, 1),
            (name::ABORT_MESSAGE, &[.., flag, Op::Text(_)]) => (flag, 3),
            _ => return None,
        };
        let code = match code {
            Op::Literal(value) => value,
            _ => self.cx.dict.value_of(resolve(self.cx, code.callee()?)?)?,
        };
        let routine = self.optimizer.linkages.get(&word).and_then(|linkage| linkage.callee.clone());
        let callee = routine.unwrap_or_else(|| self.routine(word, &name));
        (code.is_plain() && code.number() != 0)
            .then_some(NativeStep::Leave(callee, Effect { takes, leaves: 0 }))
    }

    /// A word whose flag tells how many cells it leaves goes in line, if a branch tests that flag at once.
    fn flagged(&mut self, word: WordId, after: &[Op]) -> Option<NativeStep> {
        let word = resolve(self.cx, word)?;
        let Kind::Colon(start) = self.cx.dict[word].kind else { return None };
        let (known, [if_zero, otherwise]) = self.optimizer.flagged.get(&start)?.clone();
        self.optimizer.linkages.get(&word).cloned().unwrap_or_default().inlining?;
        self.padding = Some(match after {
            [Op::BranchIfZero(_), ..] => [if_zero, otherwise],
            [test, Op::BranchIfZero(_)] if kernel_name(self.cx, Some(test)) == Some(name::IS_ZERO) => {
                [otherwise, if_zero]
            }
            _ => return None,
        });
        self.include(known.origin);
        Some(NativeStep::Word(None, known.definition, Inlining::Always))
    }

    fn unknown_effect(&self, word: WordId) -> Refusal {
        format!("the effect of {} on the stack is not known", self.cx.dict[word].label())
    }

    /// The colon definition whose token a value is.
    fn definition_at(&self, token: Value) -> Option<WordId> {
        let is_colon = |&word: &WordId| matches!(self.cx.dict[word].kind, Kind::Colon(_));
        word_of_token(self.cx, token).filter(is_colon).filter(|&word| self.cx.dict[word].reach == 0)
    }

    fn is_executed_at_once(&self, token: Value, next: Option<Op>) -> bool {
        kernel_name(self.cx, next.as_ref()) == Some(name::EXECUTE) && self.definition_at(token).is_some()
    }

    fn include(&mut self, origin: Origin) {
        self.origin = self.cx.space.origins_mut().join(self.origin, origin);
    }

    fn literal(&mut self, value: Value) -> Result<u64, Refusal> {
        let is_forward = self.cx.space.origins().forward_in(value.origin()).is_some();
        if is_forward || value.is_in(Area::Host) || value.is_in(Area::Window) {
            return Err("it holds an address that is not known yet, or not in the image".into());
        }
        self.include(value.origin());
        Ok(value.number())
    }

    /// The step that pushes a value, with what is known of the cells there if it is a body's address.
    fn push(&mut self, value: Value) -> Result<NativeStep, Refusal> {
        let number = self.literal(value)?;
        let program = self.optimizer.program();
        Ok(match program.and_then(|program| program.cells.get(&word_of_body(self.cx, value)?)) {
            Some(&Cells::Private(count)) => NativeStep::Data(Data::Private(number, count)),
            Some(Cells::Constant(numbers)) => NativeStep::Data(Data::Constant(number, numbers.clone())),
            None => NativeStep::Literal(number),
        })
    }

    fn call(&mut self, named: WordId, neighbours: Neighbours) -> Result<NativeStep, Refusal> {
        let word = resolve(self.cx, named).ok_or_else(|| self.unknown_effect(named))?;
        if let (Some(name::EXECUTE), Some(Op::Literal(token))) =
            (self.name_in_kernel(word).as_deref(), neighbours.before)
            && let Some(word) = self.definition_at(token)
        {
            return self.call(word, Neighbours::default());
        }
        if let Some(step) = self.call_with_effect(word, neighbours)? {
            return Ok(step);
        }
        let name = self.name_in_kernel(word);
        // Machine code of the user's may look at its caller's thread, or at its loop.
        let expects_thread = match self.cx.dict[word].kind {
            Kind::Created { does: Some(action), .. } => self.cx.form[action].start.is_none(),
            Kind::Colon(_) | Kind::Defer(_) | Kind::Constant(_) => false,
            _ => !self.cx.dict[word].system,
        };
        if expects_thread || name.as_deref().is_some_and(|name| USES_RETURN_STACK.contains(&name)) {
            return Err(self.unknown_effect(named));
        }
        self.unknown.get_or_insert(named);
        let is_execute = name.as_deref() == Some(name::EXECUTE);
        Ok(NativeStep::Run(if is_execute {
            Callee::Execute
        } else {
            self.optimizer.by_token(self.cx.dict, word)
        }))
    }

    fn name_in_kernel(&self, word: WordId) -> Option<String> {
        self.cx.dict.of_kernel(word).map(|word| self.cx.dict[word].label())
    }

    /// Gives `None` if the word's effect is not known.
    fn call_with_effect(
        &mut self,
        word: WordId,
        neighbours: Neighbours,
    ) -> Result<Option<NativeStep>, Refusal> {
        if let Some(name) = self.name_in_kernel(word) {
            if let Some(primitive) = Primitive::named(name.as_bytes()) {
                let has_count = matches!(self.steps.last(), Some(NativeStep::Literal(..DEEPEST_PICK)));
                let is_fixed =
                    !matches!(&*name, name::PICK | name::ROLL) || has_count && neighbours.before.is_some();
                return Ok(is_fixed.then_some(NativeStep::Primitive(primitive)));
            }
            if let Some(step) = self.call_of_kernel(word, &name, neighbours) {
                return Ok(Some(step));
            }
        }
        if let Some(value) = self.cx.dict.value_of(word) {
            return self.push(value).map(Some);
        }
        let Linkage { callee, inlining } = self.optimizer.linkages.get(&word).cloned().unwrap_or_default();
        let callee = callee.unwrap_or_else(|| self.optimizer.by_token(self.cx.dict, word));
        let (definition, calls) = match self.cx.dict[word].kind {
            Kind::Constant(_) => return Ok(Some(NativeStep::Call(callee, Effect { takes: 0, leaves: 1 }))),
            Kind::Value(body) => return Ok(idioms::in_line([self.push(body)?, FETCH])),
            Kind::Defer(body) => {
                let Some(run) = self.run_token(Source::Deferred(word)) else { return Ok(None) };
                return Ok(idioms::in_line([NativeStep::Literal(self.literal(body)?), FETCH, run]));
            }
            Kind::Colon(start) => (self.known(start), self.optimizer.usage(start).map(|usage| usage.calls)),
            Kind::Created { body, does: Some(action) } => (self.child(body, action)?, None),
            _ => {
                return Ok(self.optimizer.effects.get(&word).map(|&effect| NativeStep::Call(callee, effect)));
            }
        };
        Ok(definition.map(|definition| match (inlining, calls) {
            (Some(Inlining::Maybe), Some(calls)) => {
                NativeStep::Word(Some(callee), definition, Inlining::Counted(calls))
            }
            (Some(inlining), _) => NativeStep::Word(Some(callee), definition, inlining),
            (None, _) => NativeStep::Call(callee, definition.effect()),
        }))
    }

    /// The step that runs the token on top of the stack, if its effect is known.
    fn run_token(&mut self, source: Source) -> Option<NativeStep> {
        let limit = self.optimizer.cpu?.argument_limit();
        Some(match *self.optimizer.program()?.callees.get(&source)? {
            Callees::Undecided => NativeStep::Leave(Callee::Execute, Effect { takes: 1, leaves: 0 }),
            Callees::Native(effect, changes) if effect.takes < limit => {
                NativeStep::CallToken(effect, changes)
            }
            Callees::Native(effect, _) | Callees::Alike(effect) => {
                NativeStep::Call(Callee::Execute, Effect { takes: effect.takes + 1, ..effect })
            }
        })
    }

    fn behaviour(&mut self, word: WordId) -> Behaviour {
        let step = self.call_with_effect(word, Neighbours::default()).ok().flatten();
        match step.and_then(|step| Definition::new(vec![step, NativeStep::Exit]).ok()) {
            _ if crate::compile::balance::reach(self.cx.dict, self.cx.form, word) > 0 => Behaviour::Unknown,
            Some(definition) if definition.returns() => Behaviour::Returns(definition.effect()),
            Some(definition) => Behaviour::NeverReturns(definition.effect().takes),
            None => Behaviour::Unknown,
        }
    }

    /// `CATCH` has a fixed effect if what it runs leaves the stack as deep as it was.
    fn catch(&mut self, callee: Callee, before: Option<Op>) -> Option<NativeStep> {
        let caught = match before {
            Some(Op::Literal(token)) if let Some(word) = word_of_token(self.cx, token) => {
                match self.behaviour(word) {
                    Behaviour::Returns(effect) => effect,
                    _ => return None,
                }
            }
            // A constant may be a token that nothing else holds.
            Some(Op::Call(word)) if self.cx.dict.value_of(word).is_some() => return None,
            _ => match self.optimizer.program()?.callees.get(&Source::Stack)? {
                Callees::Alike(effect) | Callees::Native(effect, _) => *effect,
                Callees::Undecided => return None,
            },
        };
        let cells = caught.takes + 1;
        (caught.takes == caught.leaves)
            .then_some(NativeStep::Call(callee, Effect { takes: cells, leaves: cells }))
    }

    /// The subroutine that stands for a word of the kernel's, or else that word.
    fn routine(&mut self, word: WordId, name: &str) -> Callee {
        let routine = self.optimizer.routines.get(name.as_bytes()).cloned();
        routine.unwrap_or_else(|| self.optimizer.by_token(self.cx.dict, word))
    }

    /// A word of the kernel's with a known meaning.
    fn call_of_kernel(
        &mut self,
        word: WordId,
        name: &str,
        Neighbours { before, after }: Neighbours,
    ) -> Option<NativeStep> {
        let has_routine = self.optimizer.routines.contains_key(name.as_bytes());
        let is_code = matches!(self.cx.dict[word].kind, Kind::Code);
        let is_opaque =
            EFFECT_IN_COMMENT.contains(&name) || is_code && EFFECT_IN_COMMENT_IF_CODE.contains(&name);
        let is_tested = matches!(after, Some(Op::BranchIfZero(_)))
            || matches!(kernel_name(self.cx, after.as_ref()), Some(name::IS_ZERO | name::IS_NOT_ZERO));
        match name {
            name::THROW => return idioms::throw(self.routine(word, name)),
            name::THROW_IF if let Some(throw) = self.optimizer.routines.get(name::THROW.as_bytes()) => {
                return idioms::throw_if(throw.clone());
            }
            name::ALIGNED => return idioms::aligned(self.cx.space.geometry()),
            name::COMPARE if is_tested => {
                return idioms::strings_differ(self.optimizer.routines.get(name::DIFFER.as_bytes())?.clone());
            }
            name::EXECUTE if matches!(before, Some(Op::Literal(_))) => return None,
            name::EXECUTE
                if before.and_then(Op::callee).is_some_and(|word| self.cx.dict.value_of(word).is_some()) =>
            {
                return None;
            }
            name::EXECUTE => return self.run_token(Source::Stack),
            name::CATCH => {
                let callee = self.routine(word, name);
                return self.catch(callee, before);
            }
            _ if !has_routine && !is_opaque => return None,
            _ => {}
        }
        let callee = self.routine(word, name);
        let helper: Option<Helper> = helper_for(name);
        if let (Some(helper), Some(primitive)) = (helper, helper.and_then(Primitive::backed_by)) {
            self.optimizer.setting.add_helper(helper, callee);
            return Some(NativeStep::Primitive(primitive));
        }
        let (takes, leaves) = self.cx.dict[word].comment.as_ref()?.effect()?;
        let effect = Effect { takes, leaves };
        Some(if matches!(name, name::BYE | name::FAIL) {
            NativeStep::Leave(callee, effect)
        } else {
            NativeStep::Call(callee, effect)
        })
    }

    fn known(&mut self, start: Step) -> Option<Rc<Definition>> {
        let known = self.optimizer.known.get(&start)?.as_ref().ok()?.clone();
        self.include(known.origin);
        Some(known.definition)
    }

    /// A `DOES>` part has no subroutine, so it must go in line after the address of the body.
    fn child(&mut self, body: Value, action: ActionId) -> Result<Option<Rc<Definition>>, Refusal> {
        let known = self.cx.form[action].start.and_then(|start| self.known(start));
        let Some(action) = known.filter(|action| action.can_be_inlined()) else { return Ok(None) };
        let steps =
            vec![self.push(body)?, NativeStep::Word(None, action, Inlining::Always), NativeStep::Exit];
        Ok(Definition::new(steps).ok().map(Rc::new))
    }
}
