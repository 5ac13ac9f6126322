//! Arithmetic, fetches and stores on the PDP-10.

use super::Pdp10;
use super::encoding::{
    ADD, ADDM, ALWAYS, AND, AOJ, AOS, ASH, BITS, Datum, IDIV, IMUL, IOR, JFCL, LSH, LSHC, MOVE, MOVEI, MOVEM,
    MOVN, MUL, REGISTERS, RIGHT, SETOM, SETZM, SOS, SUB, XOR, ac, add, indexed, link, locate, operate, word,
    write,
};
use crate::interface::{Refusal, Result};
use crate::ir::{Address, Binary, Interval, Operand, Value, Wide};
use crate::machine::shift_count;
use crate::regalloc::{Frame, Item, Operations, Register, RegisterSet};

const MINUS_ONE: u64 = BITS.mask();
/// For JFCL, the flag of a carry out of the sign bit.
const CARRY_0: u64 = 4;
const HALF_WORD: Interval = Interval::new(0, RIGHT as i64);

/// An instruction with an immediate mode, on an operand of any kind.
fn apply(frame: &mut Frame, opcode: u64, register: Register, operand: Operand) -> Result<()> {
    frame.hold(operand)?;
    let datum = Datum::of(frame, operand)?;
    operate(&mut frame.code, opcode, ac(register), datum);
    Ok(())
}

/// Two accumulators in a row, the first of which holds an operand, for this instruction to change.
fn consume_pair(frame: &mut Frame, operand: Operand, other: Operand) -> Result<[Register; 2]> {
    let pairs = (1..REGISTERS).map(|second| [second - 1, second].map(Register::new));
    frame.consume_pair(pairs, (operand, 0), other)
}

/// The whole product, as its low and high words. The high one is right only if neither factor is negative.
fn multiply(frame: &mut Frame, a: Operand, b: Operand) -> Result<[Register; 2]> {
    let (a, b) = if a.is_memory() { (b, a) } else { (a, b) };
    let [high, low] = consume_pair(frame, a, b.value().map_or(b, Operand::Value))?;
    apply(frame, MUL, high, b)?;
    // MUL leaves a second sign in the low word, where the last bit of the high word belongs.
    add(&mut frame.code, LSH, ac(low), 1);
    add(&mut frame.code, LSHC, ac(high), MINUS_ONE & RIGHT);
    Ok([low, high])
}

fn add_doubles(
    frame: &mut Frame,
    [a, a_high]: [Operand; 2],
    [b, b_high]: [Operand; 2],
) -> Result<[Register; 2]> {
    frame.hold(a_high)?;
    let low = frame.consume(a, RegisterSet::ALL, None)?;
    let high = frame.consume(a_high, RegisterSet::ALL - low, None)?;
    if b_high != Operand::ZERO {
        apply(frame, ADD, high, b_high)?;
    }
    let [cleared, carry, after] = [(); 3].map(|()| frame.code.new_label());
    link(&mut frame.code, JFCL, CARRY_0, cleared);
    frame.code.place(cleared);
    // A subtraction in place of adding a negative number carries in just the same cases.
    apply(frame, ADD, low, b)?;
    link(&mut frame.code, JFCL, CARRY_0, carry);
    frame.code.place(after);
    frame.code.aside.extend([Item::Label(carry), Item::Linked(word(AOJ + ALWAYS, ac(high), 0), after)]);
    Ok([low, high])
}

/// A register that holds an operand of any kind, and may be changed.
fn consume(frame: &mut Frame, operand: Operand, result: Value) -> Result<Register> {
    if !operand.is_memory() {
        return frame.consume(operand, RegisterSet::ALL, Some(result));
    }
    let register = frame.allocate(RegisterSet::ALL, Some(result))?;
    apply(frame, MOVE, register, operand)?;
    Ok(register)
}

/// Makes the result in one instruction that leaves the operands as they are, if there is one.
fn without_copy(
    frame: &mut Frame,
    op: Binary,
    a: Operand,
    b: Operand,
    result: Value,
) -> Result<Option<Register>> {
    match (op, frame.fast_register_of(a), b) {
        (Binary::Subtract, ..) if a == Operand::ZERO => {
            let register = frame.allocate_over(result)?;
            apply(frame, MOVN, register, b)?;
            Ok(Some(register))
        }
        // Indexing adds, where half a word is enough.
        (Binary::Add, Some(base), Operand::Constant(offset))
            if frame.range(result).within(HALF_WORD) && !frame.dies(a) =>
        {
            let register = frame.allocate_over(result)?;
            add(&mut frame.code, MOVEI, ac(register), indexed(ac(base), offset));
            Ok(Some(register))
        }
        _ => Ok(None),
    }
}

fn store_operands(frame: &mut Frame, address: Address, value: Operand) -> Result<(Datum, u64)> {
    frame.hold(value)?;
    frame.hold(Operand::Memory(address))?;
    Ok((Datum::of(frame, value)?, locate(frame, address)?))
}

impl Operations for Pdp10 {
    fn binary(
        &self,
        frame: &mut Frame,
        op: Binary,
        a: Operand,
        b: Operand,
        result: Value,
    ) -> Result<Register> {
        // IMUL does not wrap: it gives the sign of the whole product.
        let needs_sign = frame.demanded_bits(result) == BITS.0;
        if op == Binary::Multiply && needs_sign && !frame.range(a).times(frame.range(b)).fits(BITS) {
            return multiply(frame, a, b).map(|[low, _]| low);
        }
        frame.hold(a)?;
        frame.hold(b)?;
        if let Some(register) = without_copy(frame, op, a, b, result)? {
            return Ok(register);
        }
        let register = consume(frame, a, result)?;
        let rightward = || shift_count(b).map(|count| count.wrapping_neg() & RIGHT);
        match op {
            Binary::Add => apply(frame, ADD, register, b)?,
            Binary::Subtract => apply(frame, SUB, register, b)?,
            Binary::Multiply => apply(frame, IMUL, register, b)?,
            Binary::And => apply(frame, AND, register, b)?,
            Binary::Or => apply(frame, IOR, register, b)?,
            Binary::Xor => apply(frame, XOR, register, b)?,
            Binary::ShiftLeft if b.is_value() => {
                let count = frame.load(b, RegisterSet::ALL)?;
                add(&mut frame.code, LSH, ac(register), indexed(ac(count), 0));
            }
            Binary::ShiftLeft => add(&mut frame.code, LSH, ac(register), shift_count(b)?),
            Binary::ShiftRight => add(&mut frame.code, LSH, ac(register), rightward()?),
            Binary::ShiftSigned => add(&mut frame.code, ASH, ac(register), rightward()?),
        }
        Ok(register)
    }

    fn fetch(&self, frame: &mut Frame, address: Address, result: Value) -> Result<Register> {
        frame.hold(Operand::Memory(address))?;
        let register = frame.allocate_over(result)?;
        apply(frame, MOVE, register, Operand::Memory(address))?;
        Ok(register)
    }

    fn store(&self, frame: &mut Frame, address: Address, value: Operand) -> Result<()> {
        match store_operands(frame, address, value)? {
            (Datum::Number(0), to) => add(&mut frame.code, SETZM, 0, to),
            (Datum::Number(MINUS_ONE), to) => add(&mut frame.code, SETOM, 0, to),
            (from, to) => write(&mut frame.code, MOVEM, from, to),
        }
        Ok(())
    }

    fn add_to(&self, frame: &mut Frame, address: Address, value: Operand) -> Result<()> {
        match store_operands(frame, address, value)? {
            (Datum::Number(1), to) => add(&mut frame.code, AOS, 0, to),
            (Datum::Number(MINUS_ONE), to) => add(&mut frame.code, SOS, 0, to),
            (from, to) => write(&mut frame.code, ADDM, from, to),
        }
        Ok(())
    }

    fn wide(&self, frame: &mut Frame, op: Wide, operands: &[Operand]) -> Result<[Register; 2]> {
        match (op, operands) {
            (Wide::Sum, &[a, a_high, b, b_high]) => add_doubles(frame, [a, a_high], [b, b_high]),
            (Wide::UnsignedProduct, &[a, b]) if frame.dies(b) => multiply(frame, b, a),
            (Wide::UnsignedProduct, &[a, b]) => multiply(frame, a, b),
            (Wide::Quotient, &[a, divisor]) | (Wide::UnsignedQuotient, &[a, _, divisor]) => {
                let [quotient, remainder] = consume_pair(frame, a, divisor)?;
                apply(frame, IDIV, quotient, divisor)?;
                Ok([remainder, quotient])
            }
            _ => Err(Refusal::Internal("the PDP-10 has no instruction for a wide operation")),
        }
    }
}
