//! Tests and jumps on the PDP-10. Most tests skip the jump that follows them.

use super::Pdp10;
use super::encoding::{
    ADD, ALWAYS, AOJ, BITS, CAI, CAM, COST, Datum, IMMEDIATE, INDIRECT, JRST, JUMP, RIGHT, SKIP, SOJ, SUB,
    TDN, TRN, ac, add, condition_bits, indexed, link, read, word,
};
use crate::interface::{Refusal, Result};
use crate::ir::{Condition, Operand, Test};
use crate::regalloc::{Branches, Code, Frame, Item, Label, RegisterSet};

/// A step of one that a jump can make as well.
#[derive(Clone, Copy)]
struct Count {
    opcode: u64,
    jump: u64,
    step: i64,
}

/// The count that the last instruction made of an accumulator, if it was one.
fn last_count(code: &Code, ac: u64) -> Option<Count> {
    let up = Count { opcode: ADD + IMMEDIATE, jump: AOJ, step: 1 };
    let down = Count { opcode: SUB + IMMEDIATE, jump: SOJ, step: -1 };
    [up, down].into_iter().find(|count| code.last() == Some(&[word(count.opcode, ac, 1)]))
}

/// Skips the next instruction if a condition does not hold.
fn skip_unless(code: &mut Code, condition: Condition, ac: u64, other: Datum) -> Result<()> {
    let fails = condition_bits(condition.opposite())?;
    let (immediate, direct) = if condition.tests_bits() { (TRN, TDN) } else { (CAI, CAM) };
    match other {
        Datum::Number(number @ ..=RIGHT) => add(code, immediate + fails, ac, number),
        _ => read(code, direct + fails, ac, other),
    }
    Ok(())
}

impl Branches for Pdp10 {
    fn prepare(&self, frame: &mut Frame, test: Test) -> Result<Test> {
        let [a, b] = test.operands;
        let test = if frame.fast_register_of(a).is_none() && b.is_value() { test.reversed() } else { test };
        test.operands.into_iter().try_for_each(|operand| frame.hold(operand))?;
        if test.operands[1] != Operand::ZERO {
            frame.load(test.operands[0], RegisterSet::ALL)?;
        }
        Ok(test)
    }

    fn jump_if(
        &self,
        frame: &mut Frame,
        Test { condition, operands: [a, b] }: Test,
        to: Label,
    ) -> Result<()> {
        let (a, b, code) = (Datum::of(frame, a)?, Datum::of(frame, b)?, &mut frame.code);
        let holds = condition_bits(condition)?;
        let ac = match (a, b) {
            (Datum::Accumulator(ac), _) => ac,
            (Datum::Memory(address), Datum::Number(0)) => {
                add(code, SKIP + (holds ^ ALWAYS), 0, address);
                self.jump(code, to);
                return Ok(());
            }
            _ => return Err(Refusal::Internal("a test's first operand is in no accumulator")),
        };
        match (b, last_count(code, ac)) {
            (Datum::Number(0), None) => link(code, JUMP + holds, ac, to),
            (Datum::Number(0), Some(count)) => {
                code.retract(COST);
                link(code, count.jump + holds, ac, to);
            }
            // The test comes before the count, so that the jump can count. The other way counts after it.
            (Datum::Number(limit), Some(count)) if condition == Condition::Unequal => {
                code.retract(2 * COST);
                let earlier = limit.wrapping_add_signed(-count.step) & BITS.mask();
                skip_unless(code, condition, ac, Datum::Number(earlier))?;
                link(code, count.jump + ALWAYS, ac, to);
                add(code, count.opcode, ac, 1);
            }
            _ => {
                skip_unless(code, condition, ac, b)?;
                self.jump(code, to);
            }
        }
        Ok(())
    }

    fn jump(&self, code: &mut Code, to: Label) {
        link(code, JRST, 0, to);
    }

    fn prepare_table(&self, frame: &mut Frame, index: Operand, table: Label) -> Result<Item> {
        let register = frame.load(index, RegisterSet::ALL)?;
        Ok(Item::Linked(word(JRST, 0, INDIRECT | indexed(ac(register), 0)), table))
    }
}
