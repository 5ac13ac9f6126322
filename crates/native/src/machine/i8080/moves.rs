//! Moving values on the 8080, where only HL goes to and from memory in one instruction.

use super::I8080;
use super::encoding::{
    A, BC, DE, Datum, HL, LHLD, LXI, NOT_HL, ONLY_HL, POP, POP_PSW, PUSH, SHLD, STA, XCHG, XTHL, add,
    for_pair, halves, on_pair, set, with_word,
};
use crate::interface::{Refusal, Result};
use crate::ir::Operand;
use crate::regalloc::{Code, Frame, Moves, Place, Register, RegisterSet, Source};

fn load(code: &mut Code, to: Register, from: Datum, free: RegisterSet) {
    match (to, from) {
        _ if from == Datum::Pair(to) => {}
        (_, Datum::Number(number)) => with_word(code, for_pair(LXI, to), number),
        (HL | DE, Datum::Pair(other @ (HL | DE))) if free.contains(other) => add(code, &[XCHG]),
        (HL, Datum::At(address)) => with_word(code, LHLD, address),
        (_, Datum::At(address)) if free.contains(HL) => {
            with_word(code, LHLD, address);
            load(code, to, Datum::Pair(HL), ONLY_HL);
        }
        (DE, Datum::At(address)) => {
            add(code, &[XCHG]);
            with_word(code, LHLD, address);
            add(code, &[XCHG]);
        }
        _ => halves(to).into_iter().zip(from.halves()).for_each(|(to, from)| set(code, to, from)),
    }
}

fn save(code: &mut Code, address: u64, from: Datum, free: RegisterSet) {
    match from {
        _ if from == Datum::At(address) => {}
        Datum::Pair(HL) => with_word(code, SHLD, address),
        Datum::Pair(DE) => {
            add(code, &[XCHG]);
            with_word(code, SHLD, address);
            if !free.contains(HL) || !free.contains(DE) {
                add(code, &[XCHG]);
            }
        }
        _ if free.contains(HL) => {
            load(code, HL, from, RegisterSet::NONE);
            with_word(code, SHLD, address);
        }
        _ => {
            for (address, half) in (address..).zip(from.halves()) {
                set(code, A, half);
                with_word(code, STA, address);
            }
        }
    }
}

/// Pushes without counting the cell.
pub(super) fn put(code: &mut Code, from: Datum, free: RegisterSet) {
    match from {
        Datum::Pair(pair) => on_pair(code, PUSH, pair),
        _ if free.contains(HL) => {
            load(code, HL, from, RegisterSet::NONE);
            on_pair(code, PUSH, HL);
        }
        _ => {
            on_pair(code, PUSH, HL);
            load(code, HL, from, RegisterSet::NONE);
            add(code, &[XTHL]);
        }
    }
}

impl I8080 {
    pub(super) fn transfer(&self, code: &mut Code, to: Register, from: Datum, free: RegisterSet) {
        match self.datum_of(to) {
            Datum::At(address) => save(code, address, from, free),
            _ => load(code, to, from, free),
        }
    }

    /// Pops without counting the cell.
    pub(super) fn take(&self, code: &mut Code, to: Register, free: RegisterSet) {
        match self.datum_of(to) {
            Datum::At(address) if free.contains(HL) => {
                on_pair(code, POP, HL);
                with_word(code, SHLD, address);
            }
            Datum::At(address) => {
                add(code, &[XTHL]);
                with_word(code, SHLD, address);
                on_pair(code, POP, HL);
            }
            _ => on_pair(code, POP, to),
        }
    }
}

fn register(place: Place) -> Result<Register> {
    place.register().ok_or(Refusal::Internal("the 8080 cannot write into its stack"))
}

impl Moves for I8080 {
    fn copy(&self, code: &mut Code, to: Place, from: Source, free: RegisterSet) -> Result<()> {
        self.transfer(code, register(to)?, self.datum(from)?, free);
        Ok(())
    }

    fn push(&self, code: &mut Code, from: Source, free: RegisterSet) -> Result<()> {
        put(code, self.datum(from)?, free);
        code.depth += 1;
        Ok(())
    }

    fn pop(&self, code: &mut Code, to: Place, free: RegisterSet) -> Result<()> {
        self.take(code, register(to)?, free);
        code.depth -= 1;
        Ok(())
    }

    fn drop_cells(&self, code: &mut Code, count: usize) {
        code.depth -= count;
        (0..count).for_each(|_| add(code, &[POP_PSW]));
    }

    fn exchange(&self, code: &mut Code, a: Place, b: Place) -> bool {
        let can = matches!((a.register(), b.register()), (Some(HL), Some(DE)) | (Some(DE), Some(HL)));
        if can {
            add(code, &[XCHG]);
        }
        can
    }
}

fn swap_de_and_hl(frame: &mut Frame) {
    add(&mut frame.code, &[XCHG]);
    frame.state.swap(HL, DE);
}

/// Has an operand in HL, to be changed.
pub(super) fn consume_in_hl(frame: &mut Frame, operand: Operand) -> Result<()> {
    let can_swap = (frame.held & (ONLY_HL | DE)).is_empty();
    if frame.fast_register_of(operand) == Some(DE) && frame.dies(operand) && can_swap {
        swap_de_and_hl(frame);
    }
    frame.consume(operand, ONLY_HL, None).map(drop)
}

/// Has an operand in DE or BC.
pub(super) fn load_beside_hl(frame: &mut Frame, operand: Operand) -> Result<Register> {
    let is_only_in_hl =
        frame.register_of(operand, NOT_HL).is_none() && frame.register_of(operand, HL).is_some();
    if is_only_in_hl && !frame.held.contains(HL) {
        // Only DE trades with HL cheaply. In a loop, what is moved out of it here may stay out.
        if frame.style.from_top && frame.free() & NOT_HL == BC.only() && !frame.held.contains(DE) {
            frame.copy(BC, DE.into(), RegisterSet::NONE)?;
            frame.state.swap(DE, BC);
        }
        if frame.free().contains(DE) {
            swap_de_and_hl(frame);
        }
    }
    frame.load(operand, NOT_HL)
}
