//! Arithmetic on the 8080. Only HL adds a pair, and the rest goes a byte at a time through A.

use super::I8080;
use super::encoding::{
    A, ANA, BC, Byte, DAD, DCR, HL, Half, INR, INX, NOT_HL, ORA, RAL, RAR, RRC, SBB, SUB, XRA, add, combine,
    halves, on_pair, set, through_a,
};
use super::memory::{self, Steps, point_beside, sum_in_hl};
use super::moves::consume_in_hl;
use crate::interface::{Refusal, Result};
use crate::ir::{Address, Binary, Operand, Value, Wide};
use crate::machine::shift_count;
use crate::regalloc::{Frame, Operations, Register, RegisterSet};

fn add_values(frame: &mut Frame, a: Operand, b: Operand) -> Result<Register> {
    let in_hl = |operand| frame.register_of(operand, HL).is_some();
    let b_suits_hl = in_hl(b) && (frame.dies(b) || !frame.dies(a));
    let b_must_be_loaded = frame.fast_register_of(b).is_none() && !in_hl(a) && !frame.dies(a);
    let (a, b) = if b_suits_hl || b_must_be_loaded { (b, a) } else { (a, b) };
    frame.held |= frame.register_of(b, BC);
    consume_in_hl(frame, a)?;
    let pair = if a == b { HL } else { frame.load(b, NOT_HL)? };
    on_pair(&mut frame.code, DAD, pair);
    Ok(HL)
}

fn add_number(frame: &mut Frame, a: Operand, number: u64, result: Value) -> Result<Register> {
    let Some(steps) = Steps::to_add(number) else {
        sum_in_hl(frame, a, number)?;
        return Ok(HL);
    };
    let pair = frame.consume(a, RegisterSet::ALL, Some(result))?;
    // A count that stays within a byte is stepped so as to set the flags.
    if steps.count == 1 && frame.range(a).is_byte() && frame.range(result).is_byte() {
        let [low, _] = halves(pair);
        add(&mut frame.code, &[if steps.opcode == INX { INR } else { DCR } | low << 3]);
    } else {
        steps.make(&mut frame.code, pair);
    }
    Ok(pair)
}

fn shift_left(frame: &mut Frame, a: Operand, count: u64) -> Result<Register> {
    consume_in_hl(frame, a)?;
    if count >= 8 {
        let [low, high] = halves(HL);
        set(&mut frame.code, high, Byte::Register(low));
        set(&mut frame.code, low, Byte::ZERO);
    }
    (0..count % 8).for_each(|_| on_pair(&mut frame.code, DAD, HL));
    Ok(HL)
}

fn shift_right(frame: &mut Frame, a: Operand, count: u64, signed: bool, result: Value) -> Result<Register> {
    let range = frame.range(a);
    let pair = frame.consume(a, RegisterSet::ALL, Some(result))?;
    let ([low, high], signed, code) = (halves(pair), signed && !range.is_natural(), &mut frame.code);
    if count >= 8 {
        set(code, low, Byte::Register(high));
        if signed {
            // The sign goes to the carry, and from there to every bit of A.
            set(code, A, Byte::Register(high));
            add(code, &[RAL]);
            combine(code, SBB, Byte::A);
        }
        set(code, high, if signed { Byte::A } else { Byte::ZERO });
    }
    let is_byte = !signed && (range.is_byte() || count >= 8);
    let count = count % 8;
    if is_byte && count > 0 {
        set(code, A, Byte::Register(low));
        (0..count).for_each(|_| add(code, &[RRC]));
        through_a(code, ANA, low, Byte::A, Byte::Number(0xFF >> count));
    }
    for _ in (0..count).filter(|_| !is_byte) {
        // The carry is what comes in at the top.
        set(code, A, Byte::Register(high));
        if signed {
            add(code, &[RAL]);
            set(code, A, Byte::Register(high));
        } else {
            combine(code, ORA, Byte::A);
        }
        add(code, &[RAR]);
        set(code, high, Byte::A);
        set(code, A, Byte::Register(low));
        add(code, &[RAR]);
        set(code, low, Byte::A);
    }
    Ok(pair)
}

impl I8080 {
    /// A logical operation of a value and a byte in memory.
    fn with_byte_at(&self, frame: &mut Frame, opcode: u64, a: Operand, address: Address) -> Result<Register> {
        let [low, high] = point_beside(self, frame, address, a)?;
        let pair = frame.register_of(a, NOT_HL).filter(|_| frame.dies(a)).unwrap_or(HL);
        through_a(&mut frame.code, opcode, halves(pair)[0], low, Byte::M);
        set(&mut frame.code, halves(pair)[1], if opcode == ANA { Byte::ZERO.into() } else { high });
        Ok(pair)
    }

    /// An operation of two bytes, with an opcode for each.
    fn bytewise(
        &self,
        frame: &mut Frame,
        opcodes: [u64; 2],
        a: Operand,
        b: Operand,
        result: Value,
    ) -> Result<Register> {
        // The first operand can be read from a spare cell, and the second cannot.
        let is_far = |operand| frame.fast_register_of(operand).is_none();
        let turns_round = opcodes[0] != SUB && b.is_value() && is_far(b) && !is_far(a);
        let (a, b) = if turns_round { (b, a) } else { (a, b) };
        frame.hold(a)?;
        if b.is_value() {
            frame.load(b, RegisterSet::ALL)?;
        }
        let pair = frame.allocate_over(result)?;
        let (a, b, code) = (self.halves_of(frame, a)?, self.bytes_of(frame, b)?, &mut frame.code);
        for (index, to) in halves(pair).into_iter().enumerate() {
            match (opcodes[index], a[index], b[index]) {
                (ANA, Half::Byte(Byte::ZERO), _) | (ANA, _, Byte::ZERO) => set(code, to, Byte::ZERO),
                (ANA, a, Byte::Number(0xFF)) | (ORA | XRA, a, Byte::ZERO) => set(code, to, a),
                (ORA | XRA, Half::Byte(Byte::ZERO), b) => set(code, to, b),
                (opcode, a, b) => through_a(code, opcode, to, a, b),
            }
        }
        Ok(pair)
    }
}

impl Operations for I8080 {
    fn binary(
        &self,
        frame: &mut Frame,
        op: Binary,
        a: Operand,
        b: Operand,
        result: Value,
    ) -> Result<Register> {
        match (op, b) {
            (Binary::And, Operand::Memory(address)) => self.with_byte_at(frame, ANA, a, address),
            (Binary::Or, Operand::Memory(address)) => self.with_byte_at(frame, ORA, a, address),
            (Binary::Xor, Operand::Memory(address)) => self.with_byte_at(frame, XRA, a, address),
            (Binary::Add, Operand::Constant(number)) => add_number(frame, a, number, result),
            (Binary::Add, _) => add_values(frame, a, b),
            (Binary::Subtract, _) => self.bytewise(frame, [SUB, SBB], a, b, result),
            (Binary::And, _) => self.bytewise(frame, [ANA; 2], a, b, result),
            (Binary::Or, _) => self.bytewise(frame, [ORA; 2], a, b, result),
            (Binary::Xor, _) => self.bytewise(frame, [XRA; 2], a, b, result),
            (Binary::ShiftLeft, _) => shift_left(frame, a, shift_count(b)?),
            (Binary::ShiftRight, _) => shift_right(frame, a, shift_count(b)?, false, result),
            (Binary::ShiftSigned, _) => shift_right(frame, a, shift_count(b)?, true, result),
            (Binary::Multiply, _) => Err(Refusal::Internal("the 8080 cannot multiply")),
        }
    }

    fn fetch(&self, frame: &mut Frame, address: Address, result: Value) -> Result<Register> {
        memory::fetch(frame, address, result)
    }

    fn store(&self, frame: &mut Frame, address: Address, value: Operand) -> Result<()> {
        memory::store(self, frame, address, value)
    }

    fn add_to(&self, frame: &mut Frame, address: Address, value: Operand) -> Result<()> {
        memory::add_to(self, frame, address, value)
    }

    fn wide(&self, _: &mut Frame, _: Wide, _: &[Operand]) -> Result<[Register; 2]> {
        Err(Refusal::Internal("the 8080 has no instruction for a wide operation"))
    }
}
