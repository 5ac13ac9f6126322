//! Laying the recorded form down as threaded code.
//!
//! A thread is a row of execution tokens. A literal, a branch's absolute address or a counted
//! string follows the token of the kernel word that reads it.

use std::ops::Range;

use crate::define::Hook;
use crate::fault::{Explain, Outcome, code};
use crate::form::Op;
use crate::forth::Forth;
use crate::layout::{Role, Section};
use crate::value::Value;
use crate::word::{Home, WordId};

/// The longest string that a count of one byte can describe.
const TEXT_LIMIT: usize = 255;

impl Forth<'_> {
    fn lay_token(&mut self, word: WordId) -> Outcome {
        if self.in_image(word).is_none() {
            let name = self[word].label();
            return if self[word].home == Home::Supplied {
                self.fatal(format!("{name} is not in this kernel, so it can be used at build time only"))
                    .help("define it first, or put this definition between HOST and TARGET")
            } else {
                self.fatal(format!("{name} exists only at build time, so a word in the image cannot use it"))
                    .help("put this definition between HOST and TARGET too")
            };
        }
        let token = self.token(word)?;
        self.comma(token)
    }

    fn lay_kernel_word(&mut self, name: &str) -> Outcome {
        self.lay_token(self.kernel_word(name)?)
    }

    /// Lays a branch whose address [`resolve_branches`](Self::resolve_branches) fills in.
    fn lay_branch(&mut self, name: &str) -> Outcome {
        self.lay_kernel_word(name)?;
        self.comma(Value::ZERO)
    }

    /// Lays a counted string.
    pub fn lay_text(&mut self, text: u32) -> Outcome {
        let characters = self.form.texts[text as usize].characters.clone();
        if characters.len() > TEXT_LIMIT {
            return self.throw(
                code::STRING_TOO_LONG,
                format!("a string in a definition may have at most {TEXT_LIMIT} characters"),
            );
        }
        self.comma_unit(Value::plain(characters.len() as u64))?;
        let address = self.reserve(characters.len() as u32)?;
        self.form.texts[text as usize].address = address;
        self.store_units(address, characters.into_iter())?;
        self.align()
    }

    pub fn lay_step(&mut self, index: usize) -> Outcome {
        self.form.provenance[index].address = Some(self.here().address());
        match self.form.ops[index] {
            Op::Call(word) | Op::CallFromThread(word, _) => self.lay_token(word),
            Op::Literal(value) => self.lay_kernel_word("(LIT)").and_then(|()| self.comma(value)),
            Op::Text(text) => self.lay_kernel_word("(S\")").and_then(|()| self.lay_text(text)),
            Op::Compile(word) => self.lay_kernel_word("COMPILE").and_then(|()| self.lay_token(word)),
            Op::Branch(_) => self.lay_branch("(BRANCH)"),
            Op::BranchIfZero(_) => self.lay_branch("(0BRANCH)"),
            Op::Do => self.lay_kernel_word("(DO)"),
            Op::QueryDo(_) => self.lay_branch("(?DO)"),
            Op::Loop(_) => self.lay_branch("(LOOP)"),
            Op::PlusLoop(_) => self.lay_branch("(+LOOP)"),
            Op::Unloop => self.lay_kernel_word("UNLOOP"),
            Op::Exit => self.lay_kernel_word("EXIT"),
            Op::Does(_) => self.lay_kernel_word("(DOES>)"),
            Op::Thread(_) => Ok(()),
        }
    }

    /// Lays the code through which the children of a defining word enter its thread.
    pub fn lay_action(&mut self, action: u32) -> Outcome {
        self.form.actions[action as usize].address = Some(self.here());
        if self.form.actions[action as usize].start.is_some() { self.hook(Hook::Does, []) } else { Ok(()) }
    }

    pub fn resolve_branches(&mut self, steps: Range<usize>) -> Outcome {
        let (item, cell) = (self.here(), self.geometry.cell);
        for index in steps {
            let Some(target) = self.form.ops[index].target() else { continue };
            let destination = match self.form.ops[target as usize] {
                Op::Thread(address) => Some(address),
                _ => self.form.provenance[target as usize].address,
            };
            if let (Some(from), Some(to)) = (self.form.provenance[index].address, destination) {
                self.store(item.with_number(from + cell), item.with_number(to))?;
            }
        }
        Ok(())
    }

    /// Brings the `DOES>` parts of host words into the image, for their children there.
    pub fn lay_host_actions(&mut self) -> Outcome {
        for (child, action) in std::mem::take(&mut self.defining.orphans) {
            let part = &self.form.actions[action as usize];
            if let (None, Some(start)) = (part.address, part.start) {
                self.begin_item(Section::Code, Role::Code(part.definer));
                self.lay_action(action)?;
                let steps = self.form.rest_of_definition(start);
                for index in steps.clone() {
                    self.lay_step(index).at(self.form.provenance[index].place)?;
                    if let Op::Does(later) = self.form.ops[index] {
                        self.lay_action(later)?;
                    }
                }
                self.resolve_branches(steps)?;
            }
            let arguments =
                [self.form.actions[action as usize].address.unwrap_or_default(), self.token(child)?];
            self.hook(Hook::SetAction, arguments)?;
        }
        self.end_item();
        Ok(())
    }
}
