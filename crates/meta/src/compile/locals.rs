//! The locals of the open definition.
//!
//! A definition, or its part after `DOES>`, has one frame of numbered slots, and makes it in its first
//! step. What a local's name compiles is up to `lib/locals.fs`.

use super::{Compiler, Context, Op, Recorder};
use crate::base::{Explain, Outcome, Step, Value, WordId, fatal, internal};
use crate::dict::{Home, INTERNALS};

/// The most cells in a frame.
const SLOT_LIMIT: u32 = 255;

/// A greater reach comes of a word such as `N>R`, whose use of the return stack cannot be followed.
const KNOWN_REACH: u8 = 16;

/// What the name of a local does: it gives two cells to a word.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Local {
    pub arguments: [Value; 2],
    pub compiler: WordId,
}

#[derive(Debug, Default)]
pub(super) struct Locals {
    names: Vec<(Vec<u8>, Local)>,
    slots: u32,
}

impl Compiler {
    pub fn find_local(&self, name: &[u8]) -> Option<Local> {
        let mut names = self.open.as_ref()?.locals.names.iter().rev();
        names.find(|(known, _)| known.eq_ignore_ascii_case(name)).map(|&(_, local)| local)
    }
}

/// A frame lies between a word and its return address. A reach less than that of an indirect call may
/// come from such a call, whose callee is only feared, and so is no reason to refuse.
pub(super) fn check_reach(first_step: Op, reach: u8, indirect_reach: u8) -> Outcome {
    if matches!(first_step, Op::Frame(_)) && (indirect_reach.max(1)..=KNOWN_REACH).contains(&reach) {
        return fatal("a definition with locals cannot get at its return address")
            .help("balance every >R with R>, and use UNLOOP before EXIT in a loop");
    }
    Ok(())
}

impl Recorder<'_> {
    /// Adds cells to the frame, and gives the number of the first.
    pub fn add_slots(&mut self, count: u32) -> Outcome<u32> {
        let first_step = self.first_step_of_part()?;
        let locals = &mut self.definition()?.locals;
        let first = locals.slots;
        locals.slots = first.saturating_add(count);
        if locals.slots > SLOT_LIMIT {
            return fatal(format!("the locals of a definition may take at most {SLOT_LIMIT} cells"));
        }
        self.note_own_cells()?;
        if first_step == self.cx.form.next_step() {
            self.record(Op::Frame(0))?;
        }
        Ok(first)
    }

    pub fn name_local(&mut self, name: Vec<u8>, local: Local) -> Outcome {
        self.definition()?.locals.names.push((name, local));
        Ok(())
    }

    /// Records a fetch or a store.
    pub fn use_slot(&mut self, access: fn(u32) -> Op, slot: u32) -> Outcome {
        if slot >= self.definition()?.locals.slots {
            return fatal("this local belongs to another definition");
        }
        self.record(access(slot))
    }

    /// Ends the locals of a part whose structures are all closed, and gives it a frame of the right size.
    pub(super) fn settle_frame(&mut self) -> Outcome {
        let slots = std::mem::take(&mut self.definition()?.locals).slots;
        if slots == 0 {
            return Ok(());
        }
        let (first, word) = (self.first_step_of_part()?, self.open_word()?);
        let is_in_image = self.cx.dict[word].home == Home::Image;
        if matches!(self.cx.form.ops().get(first), Some(Op::Frame(_))) {
            self.cx.form.replace(first, Op::Frame(slots));
            return if is_in_image { self.cx.set_frame_size(first, slots) } else { Ok(()) };
        }
        if is_in_image && self.is_observed()? {
            return fatal("a definition that looks at its own thread must declare a local before all else")
                .help("begin it with {: | unused :}");
        }
        self.cx.form.insert(first, Op::Frame(slots), word);
        if is_in_image { self.lay_part_again() } else { Ok(()) }
    }
}

impl Context<'_> {
    pub(super) fn lay_frame_word(&mut self, name: &str, cells: u32) -> Outcome {
        let Some(word) = self.dict.lists().find_in(INTERNALS, name.as_bytes()) else {
            return fatal(format!("locals need {name}, which locals.fs defines"));
        };
        self.comma_token(word)?;
        self.space.comma(Value::plain(cells * self.space.geometry().cell))
    }

    /// Corrects the operand of a frame that has been laid.
    fn set_frame_size(&mut self, frame: Step, slots: u32) -> Outcome {
        let cell = self.space.geometry().cell;
        let Some(address) = self.form.provenance()[frame].address else {
            return internal("a frame was not laid");
        };
        self.space.store(self.space.here().with_number(address + cell), Value::plain(slots * cell))
    }
}
