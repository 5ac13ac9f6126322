//! Arithmetic, fetches and stores on the PDP-11.

use super::Pdp11;
use super::encoding::{
    ADC, ADD, ASH, ASL, ASR, BASE_COST, BIC, BIS, BYTE, CLC, CLR, COM, DEC, DIV, INC, MOV, MUL, Mode, NEG,
    ODD, ROR, SUB, SWAB, SXT, TST, XOR, add, size_of, transfer,
};
use crate::interface::{Refusal, Result};
use crate::ir::{Address, Binary, Operand, Value, Wide};
use crate::machine::shift_count;
use crate::regalloc::{Code, Frame, Operations, Register, RegisterSet};

const ALL_ONES: u64 = 0xFFFF;
/// ASH is worth using only beyond so many single shifts, to the left and to the right.
const SINGLE_SHIFTS: [u64; 2] = [5, 3];
/// The registers that MUL and DIV use together.
const PAIRS: [[Register; 2]; 2] =
    [[Register::new(0), Register::new(1)], [Register::new(2), Register::new(3)]];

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

/// Steps a register on by having the last instruction use it with auto-increment, if that used it as
/// a pointer to something of this size, and in no other way.
fn auto_increment(code: &mut Code, register: u64, size: u64) -> bool {
    let Some([word, ..]) = code.last_mut().map(|words| &mut words[..]) else { return false };
    let (opcode, is_byte) = (*word & !BYTE, *word & BYTE != 0 && *word & 0o170000 != SUB);
    let shifts: &[u64] = match opcode {
        MOV..MUL => &[0, 6],
        CLR..0o006400 => &[0],
        _ => return false,
    };
    let mut users = shifts.iter().filter(|&&shift| *word >> shift & 7 == register);
    let (Some(&shift), None) = (users.next(), users.next()) else { return false };
    let fits =
        *word >> shift & 0o77 == Mode::Deferred(register).field() && size == if is_byte { 1 } else { 2 };
    if fits {
        *word += (Mode::Increment(0).field() - Mode::Deferred(0).field()) << shift;
    }
    fits
}

/// The mode with auto-decrement in place of this one, if the last instruction stepped its register back
/// over something of this size. That instruction is then taken back.
fn auto_decrement(code: &mut Code, mode: Mode, is_byte: bool, other: Mode) -> Mode {
    let Mode::Deferred(register) = mode else { return mode };
    let by_word = [ADD | Mode::Immediate(0).field() << 6 | register, ALL_ONES - 1];
    let step = if is_byte { &[DEC | register][..] } else { &by_word };
    // The models differ on an instruction that uses such a register twice.
    if code.last() != Some(step) || other.field() & 7 == register {
        return mode;
    }
    code.retract(BASE_COST);
    Mode::Decrement(register)
}

fn increase(code: &mut Code, size: u64, by: Mode, to: Mode) {
    match (by, to) {
        (Mode::Immediate(amount), Mode::Register(register)) if auto_increment(code, register, amount) => {}
        (Mode::Immediate(1), _) => add(code, INC | size, &[to]),
        (Mode::Immediate(ALL_ONES), _) => add(code, DEC | size, &[to]),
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
        if self.eis && count > SINGLE_SHIFTS[usize::from(!goes_left)] {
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
                    increase(code, 0, from, to);
                }
            }
            (Binary::Add, _) => increase(code, 0, from, to),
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
            (Binary::ShiftLeft, Operand::Value(_)) => add(code, ASH, &[to, from]),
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
        let needs_high_byte = frame.demanded_bits(result) > 8;
        let code = &mut frame.code;
        let from = auto_decrement(code, from, address.byte, to);
        if !address.byte || !needs_high_byte {
            add(code, MOV | size_of(Operand::Memory(address)), &[from, to]);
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
        let to = auto_decrement(&mut frame.code, to, address.byte, from);
        transfer(&mut frame.code, size_of(Operand::Memory(address)), from, to);
        Ok(())
    }

    fn add_to(&self, frame: &mut Frame, address: Address, value: Operand) -> Result<()> {
        let (from, to) = store_modes(frame, address, value)?;
        increase(&mut frame.code, size_of(Operand::Memory(address)), from, to);
        Ok(())
    }

    fn wide(&self, frame: &mut Frame, op: Wide, operands: &[Operand]) -> Result<[Register; 2]> {
        match (op, operands) {
            (Wide::Sum, &[a, a_high, b, b_high]) => add_doubles(frame, [a, a_high], [b, b_high]),
            (Wide::Product | Wide::UnsignedProduct, &[a, b]) => {
                let [high, low] = frame.consume_pair(PAIRS.into_iter(), (a, 0), b)?;
                let factor = source(frame, b)?;
                add(&mut frame.code, MUL, &[high.into(), factor]);
                Ok([low, high])
            }
            (Wide::Quotient, &[a, divisor]) | (Wide::UnsignedQuotient, &[a, Operand::ZERO, divisor]) => {
                let [high, low] = frame.consume_pair(PAIRS.into_iter(), (a, 1), divisor)?;
                if op == Wide::Quotient && !frame.range(a).is_natural() {
                    add(&mut frame.code, TST, &[low.into()]);
                    add(&mut frame.code, SXT, &[high.into()]);
                } else {
                    add(&mut frame.code, CLR, &[high.into()]);
                }
                let divisor = source(frame, divisor)?;
                add(&mut frame.code, DIV, &[high.into(), divisor]);
                Ok([low, high])
            }
            _ => Err(Refusal::Internal("the PDP-11 has no instruction for a wide operation")),
        }
    }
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
        let from = Mode::of(frame, b_high)?;
        add(&mut frame.code, ADD, &[from, high.into()]);
    }
    let from = Mode::of(frame, b)?;
    add(&mut frame.code, ADD, &[from, low.into()]);
    add(&mut frame.code, ADC, &[high.into()]);
    Ok([low, high])
}

fn store_modes(frame: &mut Frame, address: Address, value: Operand) -> Result<(Mode, Mode)> {
    frame.hold(value)?;
    frame.hold(Operand::Memory(address))?;
    Ok((source(frame, value)?, Mode::of(frame, Operand::Memory(address))?))
}
