//! Tests and jumps on the 8080, a byte at a time. A high byte that is known to be zero is left out.

use super::I8080;
use super::encoding::{
    A, ANA, Byte, CMP, DAD, HL, INR, INX, JC, JM, JMP, JNZ, JZ, LXI, NOT_HL, OPPOSITE, ORA, PCHL, RAR, SBB,
    SUB, XRA, add, combine, for_pair, halves, link, on_pair, set, through_a,
};
use super::memory::{direct_load, point};
use super::moves::consume_in_hl;
use crate::interface::Result;
use crate::ir::Condition::{Below, Disjoint, Equal, Greater, Less, NotBelow, NotGreater, Overlap, Unequal};
use crate::ir::{Address, Interval, Operand, Test};
use crate::regalloc::{Branches, Code, Frame, Item, Label, RegisterSet};

/// Stands in a prepared test for the byte that HL points to.
const AT_HL: Address = Address { base: None, offset: u64::MAX, byte: true };
const BOTH_ZERO: (Byte, Byte) = (Byte::ZERO, Byte::ZERO);

/// The same test with only the orders "less" and "below", and their opposites.
fn without_greater(test: Test) -> Test {
    match (test.condition.signed(), test.operands) {
        // Folding has decided the test if the number is the greatest.
        (Greater | NotGreater, [a, Operand::Constant(number)]) => {
            Test::new(test.condition.reversed().opposite(), a, Operand::Constant((number + 1) & 0xFFFF))
        }
        (Greater | NotGreater, _) => test.reversed(),
        _ => test,
    }
}

/// Whether the last instruction was INR or DCR of this byte, and so has set Z by it.
fn was_stepped(code: &Code, byte: Byte) -> bool {
    matches!((byte, code.last()), (Byte::Register(register), Some(&[last])) if last & !1 == INR | register << 3)
}

/// Combines byte with byte until Z is clear, and jumps if that happens or if it does not, as `wanted` says.
fn jump_on_any(code: &mut Code, opcode: u64, pairs: &[(Byte, Byte)], wanted: bool, to: Label) {
    let past = code.new_label();
    for (index, &(a, b)) in pairs.iter().enumerate() {
        match (opcode, b) {
            (CMP, Byte::ZERO) if was_stepped(code, a) => {}
            (CMP, Byte::ZERO) => through_a(code, ORA, A, a, Byte::A),
            _ => through_a(code, opcode, A, a, b),
        }
        match wanted {
            true => link(code, JNZ, to),
            false if index + 1 < pairs.len() => link(code, JNZ, past),
            false => link(code, JZ, to),
        }
    }
    code.place(past);
}

/// Subtracts for the flags alone.
fn subtract(code: &mut Code, pairs: &[(Byte, Byte)]) {
    pairs.iter().zip([SUB, SBB]).for_each(|(&(a, b), opcode)| through_a(code, opcode, A, a, b));
}

/// Sets the sign flag if a is less than b.
fn compare_signed(code: &mut Code, pairs: [(Byte, Byte); 2], b_range: Interval) {
    let [_, (a_high, b_high)] = pairs;
    if b_range.single() == Some(0) {
        return through_a(code, ORA, A, a_high, Byte::A);
    }
    subtract(code, &pairs);
    // The sign of the difference is the answer, unless the operands' signs are unlike.
    if b_range.is_natural() {
        combine(code, ORA, a_high);
    } else if b_range.most < 0 {
        combine(code, ANA, a_high);
    } else {
        add(code, &[RAR]);
        combine(code, XRA, a_high);
        combine(code, XRA, b_high);
    }
}

impl I8080 {
    /// The bytes of an operand of a prepared test. One in memory may be loaded into A.
    fn test_bytes(&self, frame: &mut Frame, operand: Operand) -> Result<[Byte; 2]> {
        let Operand::Memory(address) = operand else { return self.bytes_of(frame, operand) };
        let Some(load) = direct_load(frame, address).filter(|_| address != AT_HL) else {
            return Ok([Byte::M, Byte::ZERO]);
        };
        add(&mut frame.code, &load);
        Ok([Byte::A, Byte::ZERO])
    }
}

impl Branches for I8080 {
    fn prepare(&self, frame: &mut Frame, mut test: Test) -> Result<Test> {
        if test.operands.iter().all(|&operand| frame.range(operand).is_natural()) {
            test.condition = test.condition.unsigned();
        }
        let mut test = without_greater(test);
        test.operands
            .into_iter()
            .filter(|operand| operand.is_value())
            .try_for_each(|value| frame.hold(value))?;
        for operand in &mut test.operands {
            match *operand {
                Operand::Memory(address) if direct_load(frame, address).is_some() => frame.hold(*operand)?,
                Operand::Memory(address) => {
                    point(frame, address)?;
                    *operand = Operand::Memory(AT_HL);
                }
                Operand::Value(_) => _ = frame.load(*operand, RegisterSet::ALL)?,
                Operand::Constant(_) => {}
            }
        }
        Ok(test)
    }

    fn jump_if(
        &self,
        frame: &mut Frame,
        Test { condition, operands: [a, b] }: Test,
        to: Label,
    ) -> Result<()> {
        let ([a_low, a_high], [b_low, b_high]) = (self.test_bytes(frame, a)?, self.test_bytes(frame, b)?);
        let (pairs, b_range, code) = ([(a_low, b_low), (a_high, b_high)], frame.range(b), &mut frame.code);
        let significant = if pairs[1] == BOTH_ZERO { &pairs[..1] } else { &pairs[..] };
        let sense = if matches!(condition, Less | Below | Unequal) { 0 } else { OPPOSITE };
        match condition {
            Overlap | Disjoint => {
                let mut pairs = pairs.to_vec();
                pairs.retain(|&(a, b)| a != Byte::ZERO && b != Byte::ZERO);
                pairs.resize(pairs.len().max(1), BOTH_ZERO);
                jump_on_any(code, ANA, &pairs, condition == Overlap, to);
            }
            Equal | Unequal if b == Operand::ZERO && a_high != Byte::ZERO => {
                set(code, A, a_low);
                combine(code, ORA, a_high);
                link(code, JNZ ^ sense, to);
            }
            Equal | Unequal => jump_on_any(code, CMP, significant, condition == Unequal, to),
            Below | NotBelow => {
                // Taking a low byte of zero away borrows nothing.
                subtract(
                    code,
                    if significant.len() == 2 && b_low == Byte::ZERO { &pairs[1..] } else { significant },
                );
                link(code, JC ^ sense, to);
            }
            _ => {
                compare_signed(code, pairs, b_range);
                link(code, JM ^ sense, to);
            }
        }
        Ok(())
    }

    fn jump(&self, code: &mut Code, to: Label) {
        link(code, JMP, to);
    }

    fn prepare_table(&self, frame: &mut Frame, index: Operand, table: Label) -> Result<Item> {
        consume_in_hl(frame, index)?;
        let pair = frame.allocate(NOT_HL, None)?;
        let ([low, high], code) = (halves(HL), &mut frame.code);
        on_pair(code, DAD, HL);
        link(code, for_pair(LXI, pair), table);
        on_pair(code, DAD, pair);
        set(code, A, Byte::M);
        on_pair(code, INX, HL);
        set(code, high, Byte::M);
        set(code, low, Byte::A);
        Ok(Item::instruction(&[PCHL]))
    }
}
