//! Moving values on the PDP-11, where MOV takes any two places.

use super::Pdp11;
use super::encoding::{ADD, MOV, Mode, SP, TST, add, transfer};
use crate::interface::Result;
use crate::regalloc::{Code, Moves, Place, RegisterSet, Source};

impl Moves for Pdp11 {
    fn copy(&self, code: &mut Code, to: Place, from: Source, _: RegisterSet) -> Result<()> {
        transfer(code, 0, Mode::of_source(code, from), Mode::of_source(code, to.into()));
        Ok(())
    }

    fn push(&self, code: &mut Code, from: Source, _: RegisterSet) -> Result<()> {
        transfer(code, 0, Mode::of_source(code, from), Mode::PUSH);
        code.depth += 1;
        Ok(())
    }

    fn pop(&self, code: &mut Code, to: Place, _: RegisterSet) -> Result<()> {
        // The destination's address is worked out after the pop.
        code.depth -= 1;
        add(code, MOV, &[Mode::POP, Mode::of_source(code, to.into())]);
        Ok(())
    }

    fn drop_cells(&self, code: &mut Code, count: usize) {
        code.depth -= count;
        if count == 1 {
            add(code, TST, &[Mode::POP]);
        } else {
            add(code, ADD, &[Mode::Immediate(2 * count as u64), Mode::Register(SP)]);
        }
    }

    fn exchange(&self, _: &mut Code, _: Place, _: Place) -> bool {
        false
    }
}
