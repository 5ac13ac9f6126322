//! Tests and jumps on the PDP-11.

use super::Pdp11;
use super::encoding::{
    ASL, BASE_COST, BIS, BIT, BMI, BPL, BR, BYTE, CLR, CMP, DEC, JMP, Mode, REGISTERS, SOB, TST, add,
    branch_on, size_of,
};
use crate::interface::Result;
use crate::ir::{Condition, Operand, Test};
use crate::regalloc::{Branches, Code, Frame, Item, Label, RegisterSet};

/// Whether the last instruction read a byte into this register, which was clear before.
fn has_read_byte(code: &Code, mode: Mode) -> bool {
    let Mode::Register(register) = mode else { return false };
    let mut earlier = code.items.iter().rev().filter(|item| !matches!(item, Item::Step(_))).skip(1);
    code.last().is_some_and(|words| words[0] & 0o170077 == BIS | BYTE | register)
        && earlier.next().is_some_and(|item| item.is(&[CLR | register]))
}

/// Whether the last instruction set N and Z by the whole of this register.
fn has_tested(code: &Code, mode: Mode) -> bool {
    let (Some(&[word, ..]), Mode::Register(register)) = (code.last(), mode) else { return false };
    // MOV BIC BIS ADD SUB; and CLR COM INC DEC NEG, the shifts and XOR.
    let has_two_operands = matches!(word >> 12, 0o01 | 0o04..=0o06 | 0o16);
    let has_one = matches!(word >> 6, 0o50..=0o54 | 0o60..=0o63 | 0o740..=0o747);
    (has_two_operands || has_one) && word & 0o77 == register
}

impl Branches for Pdp11 {
    fn prepare(&self, frame: &mut Frame, test: Test) -> Result<Test> {
        test.operands.into_iter().try_for_each(|operand| frame.hold(operand))?;
        Ok(if test.operands[0].is_byte() {
            Test { condition: test.condition.unsigned(), ..test }
        } else {
            test
        })
    }

    fn jump_if(
        &self,
        frame: &mut Frame,
        Test { condition, operands: [a, b] }: Test,
        to: Label,
    ) -> Result<()> {
        let (size, a, b) = (size_of(a), Mode::of(frame, a)?, Mode::of(frame, b)?);
        let (code, mut branch) = (&mut frame.code, branch_on(condition));
        match (condition, a) {
            _ if condition.tests_bits() => add(code, BIT | size, &[a, b]),
            _ if b != Mode::Immediate(0) => add(code, CMP | size, &[a, b]),
            (Condition::Unequal, Mode::Register(counter))
                if self.sob && code.last() == Some(&[DEC | counter]) =>
            {
                code.retract(BASE_COST);
                branch = SOB | counter << 6;
            }
            (Condition::Equal | Condition::Unequal, _) if has_tested(code, a) || has_read_byte(code, a) => {}
            // BLT and BGE would look at V too, which arithmetic may have set.
            (Condition::Less, _) if has_tested(code, a) => branch = BMI,
            (Condition::NotLess, _) if has_tested(code, a) => branch = BPL,
            _ => add(code, TST | size, &[a]),
        }
        code.add(Item::Linked(branch, to), BASE_COST);
        Ok(())
    }

    fn jump(&self, code: &mut Code, to: Label) {
        code.add(Item::Linked(BR, to), BASE_COST);
    }

    fn prepare_table(&self, frame: &mut Frame, index: Operand, table: Label) -> Result<Item> {
        let register = frame.consume(index, RegisterSet::ALL, None)?;
        add(&mut frame.code, ASL, &[register.into()]);
        Ok(Item::Linked(JMP | Mode::IndexedDeferred(REGISTERS[register.index()], 0).field(), table))
    }
}
