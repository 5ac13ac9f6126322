//! Arithmetic, fetches and stores on the PDP-10.

use super::Pdp10;
use super::encoding::{
    ADD, ADDM, AND, AOS, ASH, BITS, Datum, IMUL, IOR, LSH, LSHC, MOVE, MOVEI, MOVEM, MOVN, MUL, REGISTERS,
    RIGHT, SETOM, SETZM, SOS, SUB, XOR, ac, add, indexed, locate, operate, write,
};
use crate::interface::Result;
use crate::ir::{Address, Binary, Interval, Operand, Value};
use crate::machine::shift_count;
use crate::regalloc::{Frame, Operations, Register, RegisterSet};

const MINUS_ONE: u64 = BITS.mask();
const HALF_WORD: Interval = Interval::new(0, RIGHT as i64);

/// An instruction with an immediate mode, on an operand of any kind.
fn apply(frame: &mut Frame, opcode: u64, register: Register, operand: Operand) -> Result<()> {
    frame.hold(operand)?;
    let datum = Datum::of(frame, operand)?;
    operate(&mut frame.code, opcode, ac(register), datum);
    Ok(())
}

/// IMUL does not wrap, so the low word is put together from both words of the product.
fn wrapping_multiply(frame: &mut Frame, a: Operand, b: Operand) -> Result<Register> {
    let (high, low) = (Register::new(REGISTERS - 2), Register::new(REGISTERS - 1));
    frame.claim(high)?;
    frame.claim(low)?;
    apply(frame, MOVE, high, a)?;
    apply(frame, MUL, high, b)?;
    add(&mut frame.code, LSH, ac(low), 1);
    add(&mut frame.code, LSHC, ac(high), MINUS_ONE & RIGHT);
    Ok(low)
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
        if op == Binary::Multiply && !frame.range(a).times(frame.range(b)).fits(BITS) {
            return wrapping_multiply(frame, a, b);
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
}
