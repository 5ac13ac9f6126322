//! The PDP-10's opcodes and operands.

use crate::interface::{Refusal, Result};
use crate::ir::{Address, Bits, Condition, Operand};
use crate::regalloc::{Code, Frame, Item, Label, Place, Register, Source};

pub(super) const BITS: Bits = Bits(36);
/// The right half of a word.
pub(super) const RIGHT: u64 = 0o777777;
pub(super) const INDIRECT: u64 = 1 << 22;
pub(super) const REGISTERS: usize = 12;

/// The accumulator that holds a value only within one operation.
pub(super) const TEMPORARY: u64 = 0;
/// The top of the data stack in threaded code, and the pointers to the stacks and the thread.
pub(super) const T: u64 = 1;
pub(super) const S: u64 = 0o15;
pub(super) const IC: u64 = 0o16;
pub(super) const R: u64 = 0o17;

pub(super) const MOVE: u64 = 0o200;
pub(super) const MOVEI: u64 = 0o201;
pub(super) const MOVEM: u64 = 0o202;
const MOVSI: u64 = 0o205;
pub(super) const MOVN: u64 = 0o210;
pub(super) const IMUL: u64 = 0o220;
pub(super) const MUL: u64 = 0o224;
pub(super) const IDIV: u64 = 0o230;
pub(super) const JFCL: u64 = 0o255;
pub(super) const ASH: u64 = 0o240;
pub(super) const LSH: u64 = 0o242;
pub(super) const LSHC: u64 = 0o246;
pub(super) const EXCH: u64 = 0o250;
pub(super) const JRST: u64 = 0o254;
pub(super) const PUSHJ: u64 = 0o260;
pub(super) const PUSH: u64 = 0o261;
pub(super) const POP: u64 = 0o262;
pub(super) const POPJ: u64 = 0o263;
pub(super) const ADD: u64 = 0o270;
pub(super) const ADDM: u64 = 0o272;
pub(super) const SUB: u64 = 0o274;
pub(super) const CAI: u64 = 0o300;
pub(super) const CAM: u64 = 0o310;
pub(super) const JUMP: u64 = 0o320;
pub(super) const SKIP: u64 = 0o330;
pub(super) const AOJ: u64 = 0o340;
pub(super) const AOS: u64 = 0o350;
pub(super) const SOJ: u64 = 0o360;
pub(super) const SOS: u64 = 0o370;
pub(super) const SETZM: u64 = 0o402;
pub(super) const AND: u64 = 0o404;
const ANDCM: u64 = 0o420;
pub(super) const XOR: u64 = 0o430;
pub(super) const IOR: u64 = 0o434;
const EQV: u64 = 0o444;
const ORCM: u64 = 0o464;
pub(super) const SETOM: u64 = 0o476;
const HRROI: u64 = 0o561;
pub(super) const TRN: u64 = 0o600;
pub(super) const TDN: u64 = 0o610;
/// Added to an opcode, for its immediate mode.
pub(super) const IMMEDIATE: u64 = 1;
/// Added to a compare, jump or skip, it turns the condition round. So "never" becomes "always".
pub(super) const ALWAYS: u64 = 4;
/// Of any instruction.
pub(super) const COST: u64 = 4;

/// The low bits of a compare, jump, skip or test.
pub(super) fn condition_bits(condition: Condition) -> Result<u64> {
    Ok(match condition {
        Condition::Less => 1,
        Condition::Equal | Condition::Disjoint => 2,
        Condition::NotGreater => 3,
        Condition::NotLess => 5,
        Condition::Unequal | Condition::Overlap => 6,
        Condition::Greater => 7,
        _ => return Err(Refusal::Internal("the PDP-10 cannot compare unsigned numbers")),
    })
}

pub(super) const fn word(opcode: u64, ac: u64, address: u64) -> u64 {
    opcode << 27 | ac << 23 | address
}

pub(super) const fn indexed(ac: u64, offset: u64) -> u64 {
    ac << 18 | offset & RIGHT
}

pub(super) fn add(code: &mut Code, opcode: u64, ac: u64, address: u64) {
    code.add(Item::instruction(&[word(opcode, ac, address)]), COST);
}

pub(super) fn link(code: &mut Code, opcode: u64, ac: u64, to: Label) {
    code.add(Item::Linked(word(opcode, ac, 0), to), COST);
}

pub(super) fn ac(register: Register) -> u64 {
    register.index() as u64 + 1
}

pub(super) fn address_of(code: &Code, place: Place) -> u64 {
    match place {
        Place::Register(register) => ac(register),
        Place::Cell(cell) => indexed(R, (cell as u64 + 1).wrapping_sub(code.depth as u64)),
    }
}

/// The address field for memory whose base is held.
pub(super) fn locate(frame: &Frame, Address { base, offset, .. }: Address) -> Result<u64> {
    let Some(base) = base else { return Ok(offset & RIGHT) };
    let index =
        frame.fast_register_of(base.into()).ok_or(Refusal::Internal("a base is in no accumulator"))?;
    Ok(indexed(ac(index), offset))
}

/// What an instruction reads.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Datum {
    Accumulator(u64),
    /// By its address field.
    Memory(u64),
    Number(u64),
}

impl Datum {
    pub fn of_source(code: &Code, source: Source) -> Self {
        match source {
            Source::Place(Place::Register(register)) => Self::Accumulator(ac(register)),
            Source::Place(cell) => Self::Memory(address_of(code, cell)),
            Source::Constant(number) => Self::Number(number),
        }
    }

    /// For an operand that is held.
    pub fn of(frame: &Frame, operand: Operand) -> Result<Self> {
        match operand {
            Operand::Memory(address) => locate(frame, address).map(Self::Memory),
            _ => Ok(Self::of_source(&frame.code, frame.state.source(operand)?)),
        }
    }
}

/// An instruction that has no immediate mode. A number is read from the pool after the code.
pub(super) fn read(code: &mut Code, opcode: u64, ac: u64, datum: Datum) {
    let number = match datum {
        Datum::Accumulator(address) | Datum::Memory(address) => return add(code, opcode, ac, address),
        Datum::Number(number) => number,
    };
    let known = code.pool.iter().find(|&&(_, pooled)| pooled == number).map(|&(label, _)| label);
    let label = known.unwrap_or_else(|| {
        let label = code.new_label();
        code.pool.push((label, number));
        label
    });
    link(code, opcode, ac, label);
}

/// An instruction that has an immediate mode, in the form that needs no pool if there is one.
pub(super) fn operate(code: &mut Code, opcode: u64, ac: u64, datum: Datum) {
    let Datum::Number(number) = datum else { return read(code, opcode, ac, datum) };
    let (negated, inverted) = (number.wrapping_neg() & BITS.mask(), number ^ BITS.mask());
    let (opcode, half) = match opcode {
        _ if number <= RIGHT => (opcode + IMMEDIATE, number),
        MOVE if inverted <= RIGHT => (HRROI, number & RIGHT),
        MOVE if number & RIGHT == 0 => (MOVSI, number >> 18),
        ADD if negated <= RIGHT => (SUB + IMMEDIATE, negated),
        AND if inverted <= RIGHT => (ANDCM + IMMEDIATE, inverted),
        IOR if inverted <= RIGHT => (ORCM + IMMEDIATE, inverted),
        XOR if inverted <= RIGHT => (EQV + IMMEDIATE, inverted),
        _ => return read(code, opcode, ac, datum),
    };
    add(code, opcode, ac, half);
}

/// Whether [`TEMPORARY`] was loaded with a number, and has only been stored since.
fn temporary_holds(code: &Code, number: u64) -> bool {
    let stores_it = |item: &Item| matches!(item, Item::Instruction(words) if words[0] >> 23 == word(MOVEM, TEMPORARY, 0) >> 23);
    let load = code.items.iter().rfind(|item| !matches!(item, Item::Step(_)) && !stores_it(item));
    load.is_some_and(|item| item.is(&[word(MOVEI, TEMPORARY, number)]))
}

/// An instruction that writes an accumulator to memory, for a datum that may be in none.
pub(super) fn write(code: &mut Code, opcode: u64, datum: Datum, to: u64) {
    if let Datum::Accumulator(ac) = datum {
        return add(code, opcode, ac, to);
    }
    if !matches!(datum, Datum::Number(number @ ..=RIGHT) if temporary_holds(code, number)) {
        operate(code, MOVE, TEMPORARY, datum);
    }
    add(code, opcode, TEMPORARY, to);
}
