//! Compiling outside any definition, as `CREATE TABLE ] A B C [` does. There is no recorded form
//! for that: the cells are laid as the target's own compiler would lay them.

use crate::fault::{Explain, Outcome, code};
use crate::form::Op;
use crate::forth::Forth;
use crate::word::WordId;

impl Forth<'_> {
    fn lay_loose_token(&mut self, word: WordId) -> Outcome {
        self.token(word).and_then(|token| self.comma(token))
    }

    pub fn lay_loose(&mut self, op: Op) -> Outcome {
        match op {
            Op::Call(word) => self.lay_loose_token(word),
            Op::Exit => self.lay_loose_token(self.kernel_word("EXIT")?),
            Op::Literal(value) => {
                self.lay_loose_token(self.kernel_word("(LIT)")?).and_then(|()| self.comma(value))
            }
            _ => self.throw(code::COMPILE_ONLY, "this can only be used inside a definition"),
        }
    }

    /// Fails if the sources ended between `]` and `[`.
    pub fn check_interpreting(&mut self) -> Outcome {
        if !self.compiling()? {
            return Ok(());
        }
        self.throw(code::UNBALANCED, "compiling begins here, outside a definition, and never ends")
            .at(self.defining.bracket)
            .help("end it with [")
    }
}
