//! Compiling a definition to machine code: what the optimizer is told, and how its code is laid.
//!
//! A native word is three items: the entry that threads call, its strings, and the subroutine that
//! other native words call. A turnkey image keeps only those that are used.

use std::ops::Range;
use std::rc::Rc;

use forthmeta_native::{self as native, Callee, Cpu, Definition, Effect, Inlining, Primitive, Step, Target};
use rustc_hash::FxHashMap;

use crate::fault::Outcome;
use crate::form::Op;
use crate::forth::Forth;
use crate::layout::{Role, Section};
use crate::origin::Origin;
use crate::value::{Space, Value};
use crate::word::{Kind, WordId};

/// What compiling one step counts for against the limit on steps.
const STEP_COST: u64 = 1500;

/// The kernel's words whose effects cannot be worked out from their definitions.
const EFFECTS: &[(&str, usize, usize)] = &[
    ("EMIT", 1, 0),
    ("TYPE", 2, 0),
    ("KEY", 0, 1),
    ("POLL-KEY", 0, 1),
    ("BYE", 0, 0),
    ("THROW", 1, 0),
    ("?THROW", 2, 0),
    ("FILL", 3, 0),
    ("CMOVE", 3, 0),
    ("CMOVE>", 3, 0),
    ("ALIGNED", 1, 1),
    (">BODY", 1, 1),
    ("UPPER", 1, 1),
    ("UM*", 2, 2),
    ("UM/MOD", 3, 2),
    ("/MOD", 2, 2),
    ("SKIP", 3, 2),
    ("SCAN", 3, 2),
    ("SEARCH-THREAD", 3, 1),
];

/// The same for words that some targets have in machine code. In Forth they can go in line.
const CODE_EFFECTS: &[(&str, usize, usize)] =
    &[("2@", 1, 2), ("COUNT", 1, 2), ("MIN", 2, 1), ("WITHIN", 3, 1), ("/STRING", 3, 2)];

/// A definition whose effect is known.
#[derive(Clone)]
struct Known {
    definition: Rc<Definition>,
    /// What its literals, and those of the words that it may take in line, point into.
    origin: Origin,
}

#[derive(Default)]
pub(crate) struct Optimizer {
    /// What `OPT-SPEED` or `OPT-SIZE` has chosen.
    pub speed: Option<bool>,

    /// Set once the target's support for native code is loaded.
    pub cpu: Option<Cpu>,
    /// The first word of that support, with which it would be forgotten.
    pub loaded_at: Option<WordId>,
    /// What that support keeps in RAM.
    pub spare: Origin,
    /// The subroutines that stand in for words of the kernel, by name.
    pub routines: FxHashMap<Vec<u8>, Callee>,
    /// What lies at each address that native code may call.
    pub called: FxHashMap<u32, Origin>,
    /// How each word is called from native code, if not by its token, and whether it may go in line.
    pub callees: FxHashMap<WordId, (Option<Callee>, Option<Inlining>)>,
    /// The effects that `ICODE` words declare.
    pub effects: FxHashMap<WordId, Effect>,
    /// Why each word that was to be native is not.
    pub refusals: FxHashMap<WordId, String>,
    /// By first step.
    known: FxHashMap<u32, Result<Known, String>>,
}

impl Forth<'_> {
    pub fn wants_speed(&self) -> bool {
        self.optimizer.speed.unwrap_or(self.options.speed)
    }

    fn by_token(&mut self, word: WordId) -> Callee {
        let token = self[word].token.unwrap_or_default();
        self.optimizer.called.insert(token.address(), token.origin());
        Callee::Token(token.address())
    }

    fn literal(&mut self, value: Value, origin: &mut Origin) -> Result<u64, String> {
        if self.origins.forward_in(value.origin()).is_some()
            || value.is_in(Space::Host)
            || value.is_in(Space::Window)
        {
            return Err("it holds an address that is not known yet, or not in the image".into());
        }
        *origin = self.origins.join(*origin, value.origin());
        Ok(value.number())
    }

    /// A word of the kernel's with a known meaning.
    fn kernel_step(&mut self, word: WordId, before: Option<Op>) -> Option<Step> {
        let name = self[self.of_kernel(word)?].name.clone();
        if let Some(primitive) = Primitive::named(&name) {
            return Some(Step::Primitive(primitive));
        }
        let as_code = CODE_EFFECTS.iter().filter(|_| matches!(self[word].kind, Kind::Code));
        let &(_, takes, leaves) =
            EFFECTS.iter().chain(as_code).find(|(known, ..)| known.as_bytes() == &*name)?;
        let callee = self.optimizer.routines.get(&*name).cloned().unwrap_or_else(|| self.by_token(word));
        let throws = &*name == b"THROW" && matches!(before, Some(Op::Literal(code)) if code.number() != 0);
        Some(if throws || &*name == b"BYE" { Step::Leave } else { Step::Call }(
            callee,
            Effect { takes, leaves },
        ))
    }

    /// `before` is the step before, if there is no other way to this one.
    fn call_step(&mut self, word: WordId, before: Option<Op>, origin: &mut Origin) -> Result<Step, String> {
        let unknown =
            |forth: &Self| format!("the effect of {} on the stack is not known", forth[word].label());
        let word = match self[word].kind {
            Kind::Forward(Some(defined)) => defined,
            _ => self.in_image(word).ok_or_else(|| unknown(self))?,
        };
        if let Some(step) = self.kernel_step(word, before) {
            return Ok(step);
        }
        let (callee, inlining) =
            self.optimizer.callees.get(&word).cloned().unwrap_or((None, Some(Inlining::Maybe)));
        let callee = callee.unwrap_or_else(|| self.by_token(word));
        let mut part = |forth: &mut Self, start: Option<u32>| {
            let known = start
                .and_then(|start| forth.optimizer.known.get(&start)?.clone().ok())
                .ok_or_else(|| unknown(forth))?;
            *origin = forth.origins.join(*origin, known.origin);
            Ok::<_, String>(known.definition)
        };
        let definition = match self[word].kind {
            Kind::Constant(value) | Kind::Created { body: value, does: None } => {
                return self.literal(value, origin).map(Step::Literal);
            }
            Kind::Colon(start) => part(self, Some(start))?,
            Kind::Created { body, does: Some(action) } => {
                let action = Some(part(self, self.form.actions[action as usize].start)?)
                    .filter(|action| action.can_be_inlined());
                let action = Step::Word(None, action.ok_or_else(|| unknown(self))?, Inlining::Always);
                Definition::new(vec![Step::Literal(self.literal(body, origin)?), action, Step::Exit])
                    .map_err(|_| unknown(self))?
                    .into()
            }
            Kind::Value(body) => {
                let steps = vec![
                    Step::Literal(self.literal(body, origin)?),
                    Step::Primitive(Primitive::FETCH),
                    Step::Exit,
                ];
                Definition::new(steps).map_err(|_| unknown(self))?.into()
            }
            _ => {
                return self
                    .optimizer
                    .effects
                    .get(&word)
                    .map(|&effect| Step::Call(callee, effect))
                    .ok_or_else(|| unknown(self));
            }
        };
        Ok(match inlining {
            Some(inlining) => Step::Word(Some(callee), definition, inlining),
            None => Step::Call(callee, definition.effect()),
        })
    }

    fn analyse(&mut self, steps: Range<usize>) -> Result<Known, String> {
        let (ops, owner) = (self.form.ops[steps.clone()].to_vec(), self.form.provenance[steps.start].owner);
        let is_whole = matches!(self[owner].kind, Kind::Colon(start) if start as usize == steps.start);
        let mut entered = vec![false; ops.len()];
        ops.iter().filter_map(|op| op.target()).for_each(|to| entered[to as usize - steps.start] = true);
        let (mut origin, mut translated) = (Origin::NONE, Vec::new());
        for (index, &op) in ops.iter().enumerate() {
            let to = op.target().map_or(0, |to| to as usize - steps.start);
            translated.push(match op {
                Op::Call(word) if word == owner && is_whole => Step::Recurse,
                Op::Call(word) => self.call_step(
                    word,
                    ops[..index].last().copied().filter(|_| !entered[index]),
                    &mut origin,
                )?,
                Op::Literal(value) => Step::Literal(self.literal(value, &mut origin)?),
                Op::Text(text) => {
                    let text = &self.form.texts[text as usize];
                    let length = text.characters.len() as u64;
                    Step::Literals(self.literal(text.address, &mut origin)?, length)
                }
                Op::Branch(_) => Step::Branch(to),
                Op::BranchIfZero(_) => Step::BranchIfZero(to),
                Op::Do => Step::Do,
                Op::QueryDo(_) => Step::QueryDo(to),
                Op::Loop(_) => Step::Loop(to),
                Op::PlusLoop(_) => Step::PlusLoop(to),
                Op::Unloop => Step::Primitive(Primitive::UNLOOP),
                Op::Exit => Step::Exit,
                Op::Does(_) => return Err("it is a defining word".into()),
                Op::Compile(_) => return Err("it compiles other words".into()),
                Op::CallFromThread(..) | Op::Thread(_) => return Err(self.exposure(steps)),
            });
        }
        Definition::new(translated)
            .map(|definition| Known { definition: definition.into(), origin })
            .map_err(|refusal| refusal.to_string())
    }

    fn exposure(&self, steps: Range<usize>) -> String {
        match self.form.ops[steps].iter().filter_map(|op| op.callee()).find(|&callee| self.reach(callee) > 0)
        {
            Some(callee) => format!("{} plays with its return address", self[callee].label()),
            None => "the source looks at its thread, or lays cells in it".into(),
        }
    }

    /// Works out the effect of a part of a definition that has its final form, for its callers.
    pub fn note_effect(&mut self, steps: Range<usize>, pinned: bool) {
        // The part after ;CODE has no steps.
        if self.optimizer.cpu.is_some() && !steps.is_empty() {
            let known = if pinned { Err(self.exposure(steps.clone())) } else { self.analyse(steps.clone()) };
            if let (Err(reason), true) = (&known, self.wants_speed()) {
                self.optimizer
                    .refusals
                    .entry(self.form.provenance[steps.start].owner)
                    .or_insert(reason.clone());
            }
            self.optimizer.known.insert(steps.start as u32, known);
        }
    }

    /// The same for the words that were defined before native code was asked for.
    pub fn note_earlier_effects(&mut self) {
        let mut start = 0;
        while start < self.form.ops.len() {
            let rest = self.form.rest_of_definition(start as u32);
            let end = rest
                .clone()
                .find(|&index| matches!(self.form.ops[index], Op::Does(_)))
                .map_or(rest.end, |does| does + 1);
            if self.form.provenance[start].address.is_some() {
                let known = self.analyse(start..end);
                self.optimizer.known.insert(start as u32, known);
            }
            start = end;
        }
    }

    fn compile_steps(
        &mut self,
        steps: Range<usize>,
        cpu: Cpu,
    ) -> Outcome<Result<(Known, native::Compiled), String>> {
        let mut helper = |name: &str| match self.optimizer.routines.get(name.as_bytes()) {
            Some(routine) => Ok(routine.clone()),
            None => self.kernel_word(name).map(|word| self.by_token(word)),
        };
        let target = Target {
            cpu,
            multiply: helper("*")?,
            shift_left: helper("LSHIFT")?,
            shift_right: helper("RSHIFT")?,
        };
        // Each loop is compiled in several ways.
        let goes_back = |&index: &usize| self.form.ops[index].target().is_some_and(|to| to as usize <= index);
        let loops = steps.clone().filter(goes_back).count().min(4) as u64;
        self.spend(STEP_COST * steps.len() as u64 * (1 + 3 * loops))?;
        Ok(self.analyse(steps).and_then(|known| {
            native::compile(&known.definition, &target)
                .map(|compiled| (known, compiled))
                .map_err(|refusal| refusal.to_string())
        }))
    }

    fn lay_units(&mut self, units: &[u64]) -> Outcome<Value> {
        let address = self.reserve(units.len() as u32)?;
        self.store_units(address, units.iter().map(|&unit| Value::plain(unit))).map(|()| address)
    }

    /// Whether a word of the kernel would gain too little to be worth its room in an interactive system.
    fn gains_little(&self, word: WordId, known: &Known, compiled: &native::Compiled) -> bool {
        self[word].system
            && self.options.entry.is_none()
            && !known.definition.has_loop()
            && !compiled.calls().is_empty()
    }

    /// Lays a whole definition as machine code in place of its thread, if it can and should be.
    pub fn lay_native(&mut self, word: WordId, steps: Range<usize>) -> Outcome<bool> {
        let (Some(cpu), Some(token), true) = (self.optimizer.cpu, self[word].token, self.wants_speed())
        else {
            return Ok(false);
        };
        let (mut known, mut compiled) = match self.compile_steps(steps.clone(), cpu)? {
            Ok((known, compiled)) if !self.gains_little(word, &known, &compiled) => (known, compiled),
            other => {
                let reason = other.err().unwrap_or_else(|| "it would gain too little for its size".into());
                self.optimizer.refusals.insert(word, reason);
                return Ok(false);
            }
        };
        let (effect, entry) = (known.definition.effect(), self.layout.items.len() - 1);
        self.retract(token.address());
        self.lay_units(&native::entry_from_thread(cpu, effect, 0))?;
        self.layout.current_mut().role = Role::Entry(word);
        self.begin_item(Section::Code, Role::Body(word));
        let texts: Vec<u32> = self.form.ops[steps.clone()]
            .iter()
            .filter_map(|&op| if let Op::Text(text) = op { Some(text) } else { None })
            .collect();
        if !texts.is_empty() {
            texts.into_iter().try_for_each(|text| self.lay_text(text))?;
            (known, compiled) =
                self.compile_steps(steps.clone(), cpu)?.or_else(|reason| self.fatal(reason))?;
        }
        self.begin_item(Section::Code, Role::Native(word));
        let assembled = compiled.assemble(self.here().address());
        let start = self.lay_units(&assembled.units)?;
        let call = native::entry_from_thread(cpu, effect, start.address());
        self.store_units(token, call.into_iter().map(Value::plain))?;
        self.layout.items[entry].needs.push(start.origin());
        let called =
            compiled.calls().iter().filter_map(|address| self.optimizer.called.get(address).copied());
        let uses_spare = compiled.changes() >> 3 != 0;
        self.layout
            .current_mut()
            .needs
            .extend(called.chain([known.origin]).chain(uses_spare.then_some(self.optimizer.spare)));
        self.form.provenance[steps.clone()].iter_mut().for_each(|step| step.address = None);
        let places = assembled.steps.into_iter().map(|(address, step)| {
            (start.with_number(address), self.form.provenance[steps.start + step].place)
        });
        self.form.pieces.extend(places.filter_map(|(address, place)| Some((address, place?))));
        self.optimizer.called.insert(start.address(), start.origin());
        let callee = Callee::Routine { address: start.address(), changes: compiled.changes() };
        self.optimizer.callees.entry(word).or_insert((None, Some(Inlining::Maybe))).0 = Some(callee);
        self.optimizer.known.insert(steps.start as u32, Ok(known));
        Ok(true)
    }
}
