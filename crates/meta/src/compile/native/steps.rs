//! Translating the recorded form into the native compiler's steps.

use std::ops::Range;
use std::rc::Rc;

use forthmeta_native::{Callee, Definition, Effect, Inlining, Primitive, Step as NativeStep};

use super::{Known, Linkage, Optimizer, Refusal, why_pinned};
use crate::base::{ActionId, Area, Origin, Step, Value, WordId};
use crate::compile::{Context, Op};
use crate::contract::{EFFECT_IN_COMMENT, EFFECT_IN_COMMENT_IF_CODE, name};
use crate::dict::{Dictionary, Kind, Word};

impl Optimizer {
    pub(super) fn by_token(&mut self, dict: &Dictionary, word: WordId) -> Callee {
        let token = dict[word].token.unwrap_or_default();
        self.called.insert(token.address(), token.origin());
        Callee::Token(token.address())
    }

    pub(super) fn analyse(&mut self, cx: &mut Context, steps: Range<Step>) -> Result<Known, Refusal> {
        Translator { optimizer: self, cx, origin: Origin::NONE }.definition(steps)
    }
}

/// The effect of a kernel word that native code calls without looking into it.
fn declared_effect(word: &Word) -> Option<Effect> {
    let is_among = |names: &[&str]| names.iter().any(|name| name.as_bytes() == &*word.name);
    if is_among(&[name::THROW]) {
        return Some(Effect { takes: 1, leaves: 0 });
    }
    let is_code = matches!(word.kind, Kind::Code);
    if !(is_among(EFFECT_IN_COMMENT) || is_code && is_among(EFFECT_IN_COMMENT_IF_CODE)) {
        return None;
    }
    let (takes, leaves) = word.comment.as_ref()?.effect()?;
    Some(Effect { takes, leaves })
}

/// Translates one definition.
struct Translator<'a, 'c> {
    optimizer: &'a mut Optimizer,
    cx: &'a mut Context<'c>,
    /// What the literals so far point into.
    origin: Origin,
}

impl Translator<'_, '_> {
    fn definition(mut self, steps: Range<Step>) -> Result<Known, Refusal> {
        let ops = self.cx.form.ops()[steps.clone()].to_vec();
        let is_target = self.cx.form.branch_targets(steps.clone());
        let owner = self.cx.form.provenance()[steps.start].owner;
        let is_whole = matches!(self.cx.dict[owner].kind, Kind::Colon(start) if start == steps.start);
        let mut translated = Vec::new();
        for (index, &op) in ops.iter().enumerate() {
            let only_way_here = ops[..index].last().copied().filter(|_| !is_target[index]);
            translated.push(match op {
                Op::Call(word) if word == owner && is_whole => NativeStep::Recurse,
                Op::Call(word) => self.call(word, only_way_here)?,
                Op::Literal(value) => NativeStep::Literal(self.literal(value)?),
                Op::Text(text) => {
                    let (address, length) = (self.cx.form[text].address, self.cx.form[text].characters.len());
                    NativeStep::Literals(self.literal(address)?, length as u64)
                }
                Op::Branch(to) => NativeStep::Branch(to - steps.start),
                Op::BranchIfZero(to) => NativeStep::BranchIfZero(to - steps.start),
                Op::Do => NativeStep::Do,
                Op::QueryDo(to) => NativeStep::QueryDo(to - steps.start),
                Op::Loop(to) => NativeStep::Loop(to - steps.start),
                Op::PlusLoop(to) => NativeStep::PlusLoop(to - steps.start),
                Op::Unloop => NativeStep::Primitive(Primitive::UNLOOP),
                Op::Exit => NativeStep::Exit,
                Op::Frame(_) | Op::Local(_) | Op::ToLocal(_) => return Err("it has locals".into()),
                Op::Does(_) => return Err("it is a defining word".into()),
                Op::Compile(_) => return Err("it compiles other words".into()),
                Op::CallFromThread(..) | Op::Thread(_) => return Err(why_pinned(self.cx, steps)),
            });
        }
        let definition = Definition::new(translated).map_err(|refusal| refusal.to_string())?;
        Ok(Known { definition: definition.into(), origin: self.origin })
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

    /// `before` is the step before, if there is no other way to this one.
    fn call(&mut self, named: WordId, before: Option<Op>) -> Result<NativeStep, Refusal> {
        let word = match self.cx.dict[named].kind {
            Kind::Forward(Some(defined)) => Some(defined),
            _ => self.cx.dict.in_image(named),
        };
        let step = word.map_or(Ok(None), |word| self.call_in_image(word, before))?;
        step.ok_or_else(|| format!("the effect of {} on the stack is not known", self.cx.dict[named].label()))
    }

    /// Gives `None` if the word's effect is not known.
    fn call_in_image(&mut self, word: WordId, before: Option<Op>) -> Result<Option<NativeStep>, Refusal> {
        if let Some(step) = self.call_of_kernel(word, before) {
            return Ok(Some(step));
        }
        let Linkage { callee, inlining } = self.optimizer.linkages.get(&word).cloned().unwrap_or_default();
        let callee = callee.unwrap_or_else(|| self.optimizer.by_token(self.cx.dict, word));
        let definition = match self.cx.dict[word].kind {
            Kind::Constant(value) | Kind::Created { body: value, does: None } => {
                return Ok(Some(NativeStep::Literal(self.literal(value)?)));
            }
            Kind::Colon(start) => self.part(start),
            Kind::Created { body, does: Some(action) } => match self.action(action) {
                Some(action) => self.on_body(body, action)?,
                None => None,
            },
            Kind::Value(body) => self.on_body(body, NativeStep::Primitive(Primitive::FETCH))?,
            _ => {
                return Ok(self.optimizer.effects.get(&word).map(|&effect| NativeStep::Call(callee, effect)));
            }
        };
        Ok(definition.map(|definition| match inlining {
            Some(inlining) => NativeStep::Word(Some(callee), definition, inlining),
            None => NativeStep::Call(callee, definition.effect()),
        }))
    }

    /// A word of the kernel's with a known meaning.
    fn call_of_kernel(&mut self, word: WordId, before: Option<Op>) -> Option<NativeStep> {
        let dict = &*self.cx.dict;
        let known = &dict[dict.of_kernel(word)?];
        if let Some(primitive) = Primitive::named(&known.name) {
            return Some(NativeStep::Primitive(primitive));
        }
        let effect = declared_effect(known)?;
        let routine = self.optimizer.routines.get(&*known.name).cloned();
        let callee = routine.unwrap_or_else(|| self.optimizer.by_token(dict, word));
        let follows_a_code = matches!(before, Some(Op::Literal(code)) if code.number() != 0);
        let leaves =
            &*known.name == name::BYE.as_bytes() || &*known.name == name::THROW.as_bytes() && follows_a_code;
        Some(if leaves { NativeStep::Leave(callee, effect) } else { NativeStep::Call(callee, effect) })
    }

    fn part(&mut self, start: Step) -> Option<Rc<Definition>> {
        let known = self.optimizer.known.get(&start)?.clone().ok()?;
        self.include(known.origin);
        Some(known.definition)
    }

    /// A `DOES>` part has no subroutine, so it must go in line.
    fn action(&mut self, action: ActionId) -> Option<NativeStep> {
        let definition = self.part(self.cx.form[action].start?)?;
        definition.can_be_inlined().then_some(NativeStep::Word(None, definition, Inlining::Always))
    }

    /// A definition that pushes the address of a body, and then does one step.
    fn on_body(&mut self, body: Value, step: NativeStep) -> Result<Option<Rc<Definition>>, Refusal> {
        let steps = vec![NativeStep::Literal(self.literal(body)?), step, NativeStep::Exit];
        Ok(Definition::new(steps).ok().map(Rc::new))
    }
}
