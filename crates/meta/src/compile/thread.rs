//! Laying the recorded form down as plain threaded code, as the target's own compiler would.

use std::ops::Range;

use super::form::TextId;
use super::{Context, Op};
use crate::base::{Explain, Outcome, Step, Value, WordId, code, fatal, throw};
use crate::contract::{FRAME_CELLS, STRING_LIMIT, name};
use crate::dict::Home;

impl Context<'_> {
    pub(super) fn comma_token(&mut self, word: WordId) -> Outcome {
        let token = self.dict.token(word)?;
        self.space.comma(token)
    }

    /// Lays a call of a word, which must be in the image.
    fn lay_call(&mut self, word: WordId) -> Outcome {
        if self.dict.in_image(word).is_some() {
            return self.comma_token(word);
        }
        let name = self.dict[word].label();
        if self.dict[word].home == Home::Supplied {
            fatal(format!("{name} is not in this kernel, so it can be used at build time only"))
                .help("define it first, or put this definition between HOST and TARGET")
        } else {
            fatal(format!("{name} exists only at build time, so a word in the image cannot use it"))
                .help("put this definition between HOST and TARGET too")
        }
    }

    fn lay_kernel_word(&mut self, name: &str) -> Outcome {
        self.lay_call(self.dict.kernel_word(name)?)
    }

    fn lay_with_operand(&mut self, name: &str, operand: Value) -> Outcome {
        self.lay_kernel_word(name)?;
        self.space.comma(operand)
    }

    /// Lays a branch whose address [`resolve_branches`](Self::resolve_branches) fills in.
    fn lay_branch(&mut self, name: &str) -> Outcome {
        self.lay_with_operand(name, Value::ZERO)
    }

    /// Lays a counted string.
    pub(super) fn lay_text(&mut self, text: TextId) -> Outcome {
        let characters = &self.form[text].characters;
        if characters.len() > STRING_LIMIT {
            let message = format!("a string in a definition may have at most {STRING_LIMIT} characters");
            return throw(code::STRING_TOO_LONG, message);
        }
        self.space.comma_unit(Value::count(characters.len()))?;
        let address = self.space.comma_units(characters.iter().copied())?;
        self.form.set_text_address(text, address);
        self.space.align()
    }

    pub fn lay_step(&mut self, step: Step) -> Outcome {
        self.form.set_address(step, self.space.here().address());
        match self.form.ops()[step] {
            Op::Call(word) | Op::CallFromThread(word, _) => self.lay_call(word),
            Op::Literal(value) => self.lay_with_operand(name::LITERAL, value),
            Op::Text(text) => {
                self.lay_kernel_word(name::STRING)?;
                self.lay_text(text)
            }
            Op::Compile(word) => {
                self.lay_kernel_word(name::COMPILE)?;
                self.lay_call(word)
            }
            Op::Branch(_) => self.lay_branch(name::BRANCH),
            Op::BranchIfZero(_) => self.lay_branch(name::BRANCH_IF_ZERO),
            Op::Do => self.lay_kernel_word(name::DO),
            Op::QueryDo(_) => self.lay_branch(name::QUERY_DO),
            Op::Loop(_) => self.lay_branch(name::LOOP),
            Op::PlusLoop(_) => self.lay_branch(name::PLUS_LOOP),
            Op::Unloop => self.lay_kernel_word(name::UNLOOP),
            Op::Frame(slots) => self.lay_frame_word(name::FRAME, slots),
            Op::Local(slot) => self.lay_frame_word(name::LOCAL, FRAME_CELLS + slot),
            Op::ToLocal(slot) => self.lay_frame_word(name::TO_LOCAL, FRAME_CELLS + slot),
            Op::Exit => self.lay_kernel_word(name::EXIT),
            Op::Does(_) => self.lay_kernel_word(name::DOES),
            Op::Thread(_) => Ok(()),
        }
    }

    /// Fills in the addresses of the branches among steps that lie in the current item.
    pub fn resolve_branches(&mut self, steps: Range<Step>) -> Outcome {
        let (item, cell) = (self.space.here(), self.space.geometry().cell);
        for step in steps {
            let Some(target) = self.form.ops()[step].target() else { continue };
            let destination = match self.form.ops()[target] {
                Op::Thread(address) => Some(address),
                _ => self.form.provenance()[target].address,
            };
            if let (Some(from), Some(to)) = (self.form.provenance()[step].address, destination) {
                self.space.store(item.with_number(from + cell), item.with_number(to))?;
            }
        }
        Ok(())
    }

    /// Compiles outside any definition, as `CREATE TABLE ] A B C [` does. That has no recorded form.
    pub(super) fn lay_outside_definition(&mut self, op: Op) -> Outcome {
        match op {
            Op::Call(word) => self.comma_token(word),
            Op::Exit => self.lay_kernel_word(name::EXIT),
            Op::Literal(value) => self.lay_with_operand(name::LITERAL, value),
            _ => throw(code::COMPILE_ONLY, "this can only be used inside a definition"),
        }
    }
}
