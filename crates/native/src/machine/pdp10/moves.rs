//! Moving values on the PDP-10, whose accumulators have addresses too.

use super::Pdp10;
use super::encoding::{
    Datum, EXCH, IMMEDIATE, MOVE, MOVEM, POP, PUSH, R, SUB, ac, add, address_of, operate, read, write,
};
use crate::interface::Result;
use crate::regalloc::{Code, Moves, Place, RegisterSet, Source};

impl Moves for Pdp10 {
    fn copy(&self, code: &mut Code, to: Place, from: Source, _: RegisterSet) -> Result<()> {
        let from = Datum::of_source(code, from);
        match to {
            Place::Register(register) => operate(code, MOVE, ac(register), from),
            Place::Cell(_) => write(code, MOVEM, from, address_of(code, to)),
        }
        Ok(())
    }

    fn push(&self, code: &mut Code, from: Source, _: RegisterSet) -> Result<()> {
        read(code, PUSH, R, Datum::of_source(code, from));
        code.depth += 1;
        Ok(())
    }

    fn pop(&self, code: &mut Code, to: Place, _: RegisterSet) -> Result<()> {
        // The destination's address is worked out before the pop.
        add(code, POP, R, address_of(code, to));
        code.depth -= 1;
        Ok(())
    }

    fn drop_cells(&self, code: &mut Code, count: usize) {
        code.depth -= count;
        add(code, SUB + IMMEDIATE, R, count as u64);
    }

    fn exchange(&self, code: &mut Code, a: Place, b: Place) -> bool {
        let ((Place::Register(register), other) | (other, Place::Register(register))) = (a, b) else {
            return false;
        };
        add(code, EXCH, ac(register), address_of(code, other));
        true
    }
}
