//! Follows a thread in its recorded form, and charges it for the primitives that were laid for it.

use forthmeta_image::Architecture;

use super::depths::Gauge;
use super::rise::{Cells, Rise, Summary};
use super::state::State;
use super::walk::{Callees, Obstacle, walk};
use super::{Program, standard};
use crate::base::{Step, WordId};
use crate::compile::{Op, Provenance};
use crate::contract::name;
use crate::dict::Kind;

/// What `THROW` may push after it has cut the return stack back, and before it does so to the data stack.
const UNWINDING: Cells = Cells { data: 2, returns: 0 };
/// What the 8080 pushes while it makes a frame.
const FRAMING: Cells = Cells { data: 2, returns: 0 };
/// A thread's return address.
const NESTED: Cells = Cells { data: 0, returns: 1 };

impl Gauge<'_> {
    /// Of a word that runs the steps from `first`.
    pub fn thread(&mut self, word: WordId, first: Step, state: State) -> Result<Summary, Obstacle> {
        let program = self.program;
        let laid = program.form.provenance().get(first).filter(|step| step.address.is_some());
        let owner = laid.ok_or(Obstacle::Opaque(word))?.owner;
        if program.space.layout().plan().exposed.contains(&owner) {
            return Err(Obstacle::LaysThread(owner));
        }
        let entered = Cells::of(&state);
        let mut thread = Thread { gauge: self, owner, rise: Rise::default() };
        let ways = walk(program, first, state, &mut thread)?;
        if !ways.piles.is_empty() {
            return Err(Obstacle::Piles(owner));
        }
        let mut rise = Rise::default();
        rise.include(NESTED, thread.rise);
        if matches!(program.form.ops()[first], Op::Frame(_)) && rise.may_throw() {
            // The frame catches, which puts the data stack back, and throws again.
            let throw = program.dict.find_in_kernel(name::THROW).ok_or(Obstacle::Opaque(word))?;
            rise.include(
                entered + NESTED + Cells { data: 1, returns: 0 },
                self.summary(throw, &State::default())?.rise,
            );
        }
        Ok(Summary { effects: ways.effects, rise })
    }
}

/// The callees of one thread.
struct Thread<'g, 'a> {
    gauge: &'g mut Gauge<'a>,
    owner: WordId,
    rise: Rise,
}

impl Thread<'_, '_> {
    /// The word whose token was laid for a step. A fused primitive is laid for the first of its steps.
    fn laid_for(&self, step: Step) -> Option<(WordId, u32)> {
        let Program { space, dict, form } = self.gauge.program;
        let token = space.image_cell(form.provenance()[step].address?);
        Some((dict.word_at(token)?, token as u32))
    }

    /// Whether the step is a call that was laid as one.
    fn is_plain_call(&self, step: Step) -> bool {
        let Program { dict, form, .. } = self.gauge.program;
        let callee = form.ops()[step].callee().map(|word| dict.in_image(word).unwrap_or(word));
        let called_token = callee.and_then(|word| dict[word].token).map(|token| token.address());
        called_token.is_some() && called_token == self.laid_for(step).map(|(_, token)| token)
    }

    /// A program may have changed a thread that it has looked at.
    fn is_as_recorded(&self, step: Step) -> bool {
        let Program { space, dict, form } = self.gauge.program;
        let Provenance { thread: Some(_), address: Some(address), .. } = form.provenance()[step] else {
            return true;
        };
        let (op, operand) = (form.ops()[step], space.image_cell(address + space.geometry().cell));
        let is_laid_as = |name: &str| self.laid_for(step).map(|(word, _)| word) == dict.find_in_kernel(name);
        match op {
            Op::Call(_) | Op::CallFromThread(..) => self.is_plain_call(step),
            Op::Literal(value) => {
                is_laid_as(name::LITERAL) && (operand == value.number() || space.forward_of(value).is_some())
            }
            Op::Exit => is_laid_as(name::EXIT),
            _ => op.target().is_none_or(|to| form.provenance()[to].address == Some(operand as u32)),
        }
    }

    /// `THROW` runs a deferred word if nothing catches, and else sets the stack pointers. Neither comes back.
    fn leaves_throw(&mut self, word: WordId, base: Cells) -> bool {
        let dict = self.gauge.program.dict;
        if standard::name_of(dict, self.owner) != Some(name::THROW.as_bytes()) {
            return false;
        }
        if let Kind::Defer(_) = dict[word].kind {
            self.gauge.handler = Some(word);
            self.rise.include(base, Rise::THROWING);
        } else if standard::name_of(dict, word) == Some(name::SET_RETURN_STACK.as_bytes()) {
            self.rise.reach(base + UNWINDING);
        } else {
            return false;
        }
        true
    }
}

impl Callees for Thread<'_, '_> {
    fn visit(&mut self, step: Step, state: &State) -> Result<(), Obstacle> {
        let Program { dict, form, .. } = self.gauge.program;
        let op = form.ops()[step];
        if matches!(op, Op::Does(_) | Op::Compile(_) | Op::Thread(_)) || !self.is_as_recorded(step) {
            return Err(Obstacle::LaysThread(self.owner));
        }
        if let Op::Frame(_) = op {
            // Its primitive moves a pointer by its operand, and so cannot be followed.
            let pushed =
                if self.gauge.architecture == Architecture::I8080 { FRAMING } else { Cells::default() };
            self.rise.reach(Cells::of(state) + pushed);
            return Ok(());
        }
        let transfer =
            op.callee().and_then(|word| standard::name_of(dict, word)).and_then(standard::transfer);
        if let Some((primitive, token)) = self.laid_for(step)
            && (transfer.is_some() || !self.is_plain_call(step))
        {
            if !matches!(dict[primitive].kind, Kind::Code) {
                return Err(Obstacle::Opaque(primitive));
            }
            self.rise.include(Cells::of(state), self.gauge.routine(token, primitive)?.rise);
        }
        Ok(())
    }

    fn call(&mut self, step: Step, named: WordId, state: &State) -> Result<Vec<State>, Obstacle> {
        let Program { space, dict, .. } = self.gauge.program;
        let word = dict.in_image(named).unwrap_or(named);
        if !self.is_plain_call(step) {
            let folded = dict.value_of(word).map(|_| vec![self.gauge.pushed_by(word)]);
            return folded.or_else(|| self.gauge.declared(word, state)).ok_or(Obstacle::Opaque(self.owner));
        }
        if self.leaves_throw(word, Cells::of(state)) {
            return Ok(Vec::new());
        }
        // The kernel's words do as they are told, so the blame is their caller's.
        let summary = self.gauge.summary(word, state).map_err(|obstacle| match obstacle {
            Obstacle::Executes(callee) if callee == word && dict[word].system => {
                Obstacle::Executes(self.owner)
            }
            Obstacle::MovesStack(callee) if callee == word && dict[word].system => {
                Obstacle::MovesStack(self.owner)
            }
            _ => obstacle,
        })?;
        self.rise.include(Cells::of(state), summary.rise);
        let known =
            standard::name_of(dict, word).and_then(|name| standard::effects(name, state, space.geometry()));
        Ok(known.unwrap_or_else(|| summary.effects.clone()))
    }
}
