//! Arithmetic, fetches and stores on the 8080. Only HL adds a pair, and the rest goes a byte at a
//! time through A.

use smallvec::smallvec;

use super::I8080;
use super::encoding::{
    A, ADC, ADD, ANA, BC, Byte, DAD, DCR, DCX, HL, Half, INR, INX, LDA, LDAX, LHLD, LXI, M, NOT_HL, ONLY_HL,
    ORA, RAL, RAR, RRC, SBB, SHLD, STA, STAX, SUB, XRA, add, combine, for_pair, halves, on_pair, set, split,
    through_a, with_word,
};
use super::moves::{consume_in_hl, load_beside_hl};
use crate::interface::{Refusal, Result};
use crate::ir::{Address, Binary, Operand, Value};
use crate::machine::shift_count;
use crate::regalloc::{Code, Frame, Operations, Register, RegisterSet, Words};

/// Adding a small number by stepping a pair up or down.
#[derive(Clone, Copy)]
struct Steps {
    opcode: u64,
    count: u64,
}

impl Steps {
    /// If that is the quickest way to add it.
    fn to_add(number: u64) -> Option<Self> {
        match number {
            ..=3 => Some(Self { opcode: INX, count: number }),
            0xFFFD.. => Some(Self { opcode: DCX, count: 0x1_0000 - number }),
            _ => None,
        }
    }

    fn make(self, code: &mut Code, pair: Register) {
        (0..self.count).for_each(|_| on_pair(code, self.opcode, pair));
    }
}

/// Leaves in HL a value plus a number.
fn sum_in_hl(frame: &mut Frame, value: Operand, number: u64) -> Result<()> {
    let steps = Steps::to_add(number);
    let has_room = !(frame.free() & NOT_HL).is_empty();
    let must_leave_hl = frame.register_of(value, HL).is_some() && !frame.dies(value);
    if steps.is_none() && (frame.register_of(value, NOT_HL).is_some() || (has_room && must_leave_hl)) {
        let pair = load_beside_hl(frame, value)?;
        frame.claim(HL)?;
        with_word(&mut frame.code, for_pair(LXI, HL), number);
        on_pair(&mut frame.code, DAD, pair);
        return Ok(());
    }
    consume_in_hl(frame, value)?;
    if let Some(steps) = steps {
        steps.make(&mut frame.code, HL);
    } else if !(frame.free() & NOT_HL).is_empty() {
        let pair = frame.load(Operand::Constant(number), NOT_HL)?;
        on_pair(&mut frame.code, DAD, pair);
        frame.held -= pair;
    } else {
        for ((half, byte), opcode) in halves(HL).into_iter().zip(split(number)).zip([ADD, ADC]) {
            through_a(&mut frame.code, opcode, half, Byte::Register(half), Byte::Number(byte));
        }
    }
    Ok(())
}

/// Leaves an address in HL, which then holds no value.
pub(super) fn point(frame: &mut Frame, Address { base, offset, .. }: Address) -> Result<()> {
    match base {
        Some(base) => sum_in_hl(frame, base.into(), offset)?,
        None => _ = frame.consume(Operand::Constant(offset), ONLY_HL, None)?,
    }
    frame.state.clear(HL);
    Ok(())
}

fn without_hl(frame: &Frame, address: Address, absolute: u64, indirect: u64) -> Option<Words> {
    let [low, high] = split(address.offset);
    match address.base {
        _ if !address.byte => None,
        None => Some(smallvec![absolute, low, high]),
        Some(_) if address.offset != 0 => None,
        Some(base) => frame.register_of(base.into(), NOT_HL).map(|pair| smallvec![for_pair(indirect, pair)]),
    }
}

/// The instruction that loads A from an address without HL, if there is one.
pub(super) fn direct_load(frame: &Frame, address: Address) -> Option<Words> {
    without_hl(frame, address, LDA, LDAX)
}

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
    /// An operation of two bytes, with an opcode for each.
    fn bytewise(
        &self,
        frame: &mut Frame,
        opcodes: [u64; 2],
        a: Operand,
        b: Operand,
        result: Value,
    ) -> Result<Register> {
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

    /// Points HL at an address, and gives the halves of what is to be put there.
    fn point_for_store(&self, frame: &mut Frame, address: Address, value: Operand) -> Result<[Half; 2]> {
        if frame.fast_register_of(value).is_some() {
            load_beside_hl(frame, value)?;
        }
        point(frame, address)?;
        self.halves_of(frame, value)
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
        if address.base.is_none() && !address.byte {
            frame.claim(HL)?;
            with_word(&mut frame.code, LHLD, address.offset);
            return Ok(HL);
        }
        if let Some(load) = direct_load(frame, address) {
            frame.hold(Operand::Memory(address))?;
            let pair = frame.allocate_over(result)?;
            let ([low, high], code) = (halves(pair), &mut frame.code);
            add(code, &load);
            set(code, low, Byte::A);
            set(code, high, Byte::ZERO);
            return Ok(pair);
        }
        point(frame, address)?;
        frame.release_dead();
        frame.held = ONLY_HL;
        let is_wanted_in_hl = frame.is_used_next(result) && frame.hint(result) == Some(HL);
        let pair = if (frame.free() & NOT_HL).is_empty() || is_wanted_in_hl {
            HL
        } else {
            frame.allocate(NOT_HL, Some(result))?
        };
        let ([low, high], code) = (halves(pair), &mut frame.code);
        if address.byte {
            set(code, low, Byte::M);
            set(code, high, Byte::ZERO);
        } else {
            // L must keep the address until the high byte is read.
            let first = if pair == HL { A } else { low };
            set(code, first, Byte::M);
            on_pair(code, INX, HL);
            set(code, high, Byte::M);
            set(code, low, Byte::Register(first));
        }
        Ok(pair)
    }

    fn store(&self, frame: &mut Frame, address: Address, value: Operand) -> Result<()> {
        if let Some(store) = without_hl(frame, address, STA, STAX) {
            let [low, _] = self.halves_of(frame, value)?;
            set(&mut frame.code, A, low);
            add(&mut frame.code, &store);
        } else if address.base.is_none() {
            frame.load(value, ONLY_HL)?;
            with_word(&mut frame.code, SHLD, address.offset);
        } else {
            let [low, high] = self.point_for_store(frame, address, value)?;
            set(&mut frame.code, M, low);
            if !address.byte {
                on_pair(&mut frame.code, INX, HL);
                set(&mut frame.code, M, high);
            }
        }
        Ok(())
    }

    fn add_to(&self, frame: &mut Frame, address: Address, value: Operand) -> Result<()> {
        if address.base.is_some() {
            let [low, high] = self.point_for_store(frame, address, value)?;
            through_a(&mut frame.code, ADD, M, low, Byte::M);
            on_pair(&mut frame.code, INX, HL);
            through_a(&mut frame.code, ADC, M, high, Byte::M);
            return Ok(());
        }
        let fetch =
            |frame: &mut Frame| frame.claim(HL).map(|()| with_word(&mut frame.code, LHLD, address.offset));
        if let Some(steps) = value.constant().and_then(Steps::to_add) {
            fetch(frame)?;
            steps.make(&mut frame.code, HL);
        } else {
            let pair = load_beside_hl(frame, value)?;
            fetch(frame)?;
            on_pair(&mut frame.code, DAD, pair);
        }
        with_word(&mut frame.code, SHLD, address.offset);
        Ok(())
    }
}
