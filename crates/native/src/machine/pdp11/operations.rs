//! Arithmetic, fetches and stores on the PDP-11.

use super::Pdp11;
use super::encoding::{
    ADD, ASH, ASL, ASR, BIC, BIS, BYTE, CLC, CLR, COM, DEC, INC, MOV, MUL, Mode, NEG, ODD, ROR, SUB, SWAB,
    XOR, add, size_of, transfer,
};
use crate::interface::Result;
use crate::ir::{Address, Binary, Operand, Value};
use crate::machine::shift_count;
use crate::regalloc::{Code, Frame, Operations, Register, RegisterSet};

const ALL_ONES: u64 = 0xFFFF;
/// ASH is quicker than single shifts only beyond so many.
const SINGLE_SHIFTS: u64 = 3;

/// The mode of a source, which is popped if it is the top cell and is not needed again.
fn source(frame: &mut Frame, operand: Operand) -> Result<Mode> {
    frame.hold(operand)?;
    let mode = Mode::of(frame, operand)?;
    if mode != Mode::TOP || !frame.dies(operand) {
        return Ok(mode);
    }
    frame.state.cells.pop();
    frame.code.depth -= 1;
    Ok(Mode::POP)
}

fn increase(code: &mut Code, by: Mode, to: Mode) {
    match by {
        Mode::Immediate(1) => add(code, INC, &[to]),
        Mode::Immediate(ALL_ONES) => add(code, DEC, &[to]),
        _ => add(code, ADD, &[by, to]),
    }
}

/// A register that holds an operand of any kind, and may be changed.
fn consume(
    frame: &mut Frame,
    operand: Operand,
    allowed: RegisterSet,
    purpose: Option<Value>,
) -> Result<Register> {
    if !operand.is_memory() {
        return frame.consume(operand, allowed, purpose);
    }
    let register = frame.allocate(allowed, purpose)?;
    let from = Mode::of(frame, operand)?;
    add(&mut frame.code, MOV, &[from, register.into()]);
    Ok(register)
}

/// Whether a difference is best made in the register of what is taken away.
fn subtracts_in_reverse(frame: &Frame, a: Operand, b: Operand, result: Value) -> bool {
    let suits = |register| a == Operand::ZERO || frame.hint(result) == Some(register);
    frame.dies(b) && !frame.dies(a) && frame.fast_register_of(b).is_some_and(suits)
}

impl Pdp11 {
    fn shift(&self, code: &mut Code, op: Binary, mut count: u64, mut is_natural: bool, to: Mode) {
        if count >= 8 {
            match op {
                Binary::ShiftLeft => {
                    [SWAB, CLR | BYTE].into_iter().for_each(|opcode| add(code, opcode, &[to]))
                }
                Binary::ShiftRight => {
                    [CLR | BYTE, SWAB].into_iter().for_each(|opcode| add(code, opcode, &[to]))
                }
                _ => {
                    add(code, SWAB, &[to]);
                    add(code, MOV | BYTE, &[to, to]);
                }
            }
            (count, is_natural) = (count - 8, true);
        }
        // Once the top bit is clear, a signed shift does for an unsigned one.
        if op == Binary::ShiftRight && !is_natural {
            add(code, CLC, &[]);
            add(code, ROR, &[to]);
            count -= 1;
        }
        let goes_left = op == Binary::ShiftLeft;
        if self.eis && count > SINGLE_SHIFTS {
            add(code, ASH, &[to, Mode::Immediate(if goes_left { count } else { 64 - count })]);
        } else {
            (0..count).for_each(|_| add(code, if goes_left { ASL } else { ASR }, &[to]));
        }
    }

    /// The register for a second operand that must be in one, and that AND and the 11/20's XOR change.
    fn second_register(&self, frame: &mut Frame, op: Binary, b: Operand) -> Result<Option<Register>> {
        match (op, b) {
            (Binary::And, Operand::Constant(_)) | (Binary::Xor, Operand::Constant(ALL_ONES)) => Ok(None),
            (Binary::Xor, _) if self.sob && !b.is_memory() => frame.load(b, RegisterSet::ALL).map(Some),
            (Binary::And | Binary::Xor, _) => consume(frame, b, RegisterSet::ALL, None).map(Some),
            _ => Ok(None),
        }
    }
}

impl Operations for Pdp11 {
    fn binary(
        &self,
        frame: &mut Frame,
        op: Binary,
        a: Operand,
        b: Operand,
        result: Value,
    ) -> Result<Register> {
        let reverses = op == Binary::Subtract && subtracts_in_reverse(frame, a, b, result);
        let (a, b) = if reverses { (b, a) } else { (a, b) };
        frame.hold(a)?;
        frame.hold(b)?;
        let second = self.second_register(frame, op, b)?;
        let allowed = if op == Binary::Multiply { ODD } else { RegisterSet::ALL };
        let register = consume(frame, a, allowed, Some(result))?;
        // Making room for the result may have moved the base of an address, so this comes last.
        let from = second.map_or_else(|| source(frame, b), |second| Ok(second.into()))?;
        let (to, is_natural, code) = (register.into(), frame.range(a).is_natural(), &mut frame.code);
        match (op, b) {
            (Binary::Subtract, _) if reverses => {
                add(code, NEG, &[to]);
                if b != Operand::ZERO {
                    increase(code, from, to);
                }
            }
            (Binary::Add, _) => increase(code, from, to),
            (Binary::Subtract, _) => add(code, SUB, &[from, to]),
            (Binary::Multiply, _) => add(code, MUL, &[to, from]),
            (Binary::Or, _) => add(code, BIS | size_of(b), &[from, to]),
            (Binary::And, Operand::Constant(mask)) => add(code, BIC, &[Mode::Immediate(!mask), to]),
            (Binary::And, _) => {
                add(code, COM, &[from]);
                add(code, BIC, &[from, to]);
            }
            (Binary::Xor, Operand::Constant(ALL_ONES)) => add(code, COM, &[to]),
            (Binary::Xor, _) if self.sob => add(code, XOR, &[from, to]),
            (Binary::Xor, _) => {
                // (a and not b) or (b and not a)
                add(code, MOV, &[to, Mode::PUSH]);
                add(code, BIC, &[from, to]);
                add(code, BIC, &[Mode::POP, from]);
                add(code, BIS, &[from, to]);
            }
            (Binary::ShiftLeft | Binary::ShiftRight | Binary::ShiftSigned, _) => {
                self.shift(code, op, shift_count(b)?, is_natural, to);
            }
        }
        Ok(register)
    }

    fn fetch(&self, frame: &mut Frame, address: Address, result: Value) -> Result<Register> {
        frame.hold(Operand::Memory(address))?;
        let register = frame.allocate_over(result)?;
        let (from, to) = (Mode::of(frame, Operand::Memory(address))?, register.into());
        let is_base = address.base.is_some_and(|base| frame.fast_register_of(base.into()) == Some(register));
        let code = &mut frame.code;
        if !address.byte {
            add(code, MOV, &[from, to]);
        } else if is_base {
            // MOVB extends the sign.
            add(code, MOV | BYTE, &[from, to]);
            add(code, BIC, &[Mode::Immediate(0xFF00), to]);
        } else {
            add(code, CLR, &[to]);
            add(code, BIS | BYTE, &[from, to]);
        }
        Ok(register)
    }

    fn store(&self, frame: &mut Frame, address: Address, value: Operand) -> Result<()> {
        let (from, to) = store_modes(frame, address, value)?;
        transfer(&mut frame.code, size_of(Operand::Memory(address)), from, to);
        Ok(())
    }

    fn add_to(&self, frame: &mut Frame, address: Address, value: Operand) -> Result<()> {
        let (from, to) = store_modes(frame, address, value)?;
        increase(&mut frame.code, from, to);
        Ok(())
    }
}

fn store_modes(frame: &mut Frame, address: Address, value: Operand) -> Result<(Mode, Mode)> {
    frame.hold(value)?;
    frame.hold(Operand::Memory(address))?;
    Ok((source(frame, value)?, Mode::of(frame, Operand::Memory(address))?))
}
