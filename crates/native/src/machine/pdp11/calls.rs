//! Calls on the PDP-11. Threads keep the whole data stack in memory, and their pointer in R5.

use super::Pdp11;
use super::encoding::{
    ADD, BASE_COST, CMP, IC, JMP, JSR_PC, MOV, Mode, REGISTERS, RTS_PC, S, TST, add, transfer,
};
use crate::front::Conventions;
use crate::interface::{Callee, Effect, Result};
use crate::regalloc::{Calls, Code, Item, Label, Layout, Register, RegisterSet, Source};

/// `JMP @(R5)+`
const NEXT: u64 = JMP | Mode::IncrementDeferred(IC).field();
/// `MOV #label,R5`
const SET_THREAD: u64 = MOV | Mode::Immediate(0).field() << 6 | IC;
pub(super) const JMP_ABSOLUTE: u64 = JMP | Mode::Absolute(0).field();
pub(super) const JSR_ABSOLUTE: u64 = JSR_PC | Mode::Absolute(0).field();

/// Moves cells from the first registers to the data stack.
fn to_stack(code: &mut Code, cells: usize) {
    REGISTERS
        .iter()
        .take(cells)
        .for_each(|&number| add(code, MOV, &[Mode::Register(number), Mode::PUSH_DATA]));
}

fn from_stack(code: &mut Code, cells: usize) {
    for &number in REGISTERS.iter().take(cells).rev() {
        add(code, MOV, &[Mode::POP_DATA, Mode::Register(number)]);
    }
}

/// Runs a word by its token: a constant one, or the one in a register.
fn run_token(code: &mut Code, callee: &Callee, token: u64) {
    match *callee {
        Callee::Code(ref units) => code.items.push(Item::Verbatim(units.clone())),
        Callee::Token(token) => code.run_token(SET_THREAD, Item::instruction(&[JMP_ABSOLUTE, token.into()])),
        _ if token == IC => {
            add(code, MOV, &[Mode::Register(IC), Mode::Register(REGISTERS[0])]);
            run_token(code, callee, REGISTERS[0]);
        }
        _ => code.run_token(SET_THREAD, Item::instruction(&[JMP | Mode::Deferred(token).field()])),
    }
}

/// The cell of the data stack that is below so many others.
fn data_cell(below: usize) -> Mode {
    if below == 0 { Mode::Deferred(S) } else { Mode::Indexed(S, 2 * below as u64) }
}

/// The start of an entry that keeps its arguments.
fn copy_arguments(code: &mut Code, takes: usize) {
    add(code, MOV, &[Mode::Register(IC), Mode::PUSH]);
    for (index, &number) in REGISTERS.iter().take(takes).enumerate() {
        add(code, MOV, &[data_cell(takes - 1 - index), Mode::Register(number)]);
    }
}

fn rejoin_thread(code: &mut Code) {
    add(code, MOV, &[Mode::POP, Mode::Register(IC)]);
}

impl Conventions for Pdp11 {
    fn argument_limit(&self) -> usize {
        REGISTERS.len()
    }

    fn routine_offset(&self) -> Option<u64> {
        None
    }

    fn roominess(&self) -> usize {
        1
    }
}

impl Calls for Pdp11 {
    fn call(&self, code: &mut Code, callee: &Callee, effect: Effect) {
        let last = REGISTERS[effect.takes.saturating_sub(1)];
        match *callee {
            Callee::Routine { address, .. } => add(code, JSR_PC, &[Mode::Absolute(address.into())]),
            Callee::Itself => code.add(Item::Linked(JSR_ABSOLUTE, Label::START), 2 * BASE_COST),
            Callee::Indirect { .. } => add(code, JSR_PC, &[Mode::IndexedDeferred(last, 2)]),
            Callee::Code(_) | Callee::Token(_) | Callee::Execute => {
                to_stack(code, effect.takes - usize::from(*callee == Callee::Execute));
                run_token(code, callee, last);
                from_stack(code, effect.leaves);
            }
        }
    }

    fn leave(&self, code: &mut Code) {
        add(code, RTS_PC, &[]);
    }

    fn entry_taking(&self, code: &mut Code, effect: Effect, address: u32) {
        add(code, MOV, &[Mode::Register(IC), Mode::PUSH]);
        from_stack(code, effect.takes);
        add(code, JSR_PC, &[Mode::Absolute(address.into())]);
        to_stack(code, effect.leaves);
        rejoin_thread(code);
    }

    fn entry_keeping(&self, code: &mut Code, Effect { takes, leaves }: Effect, address: u32) {
        copy_arguments(code, takes);
        add(code, JSR_PC, &[Mode::Absolute(address.into())]);
        // The first result takes the place of the first argument.
        let reused = takes.min(leaves).min(1);
        match takes - reused {
            0 => {}
            1 => add(code, TST, &[Mode::POP_DATA]),
            2 => add(code, CMP, &[Mode::POP_DATA, Mode::POP_DATA]),
            cells => add(code, ADD, &[Mode::Immediate(2 * cells as u64), Mode::Register(S)]),
        }
        for (index, &number) in REGISTERS.iter().take(leaves).enumerate() {
            add(
                code,
                MOV,
                &[Mode::Register(number), if index < reused { data_cell(0) } else { Mode::PUSH_DATA }],
            );
        }
        rejoin_thread(code);
    }

    fn name_routine(&self, code: &mut Code, address: u32) {
        add(code, MOV, &[Mode::Immediate(address.into()), Mode::Register(REGISTERS[0])]);
    }

    fn open_entry(&self, code: &mut Code, address: u32) -> Result<()> {
        add(code, MOV, &[Mode::Register(IC), Mode::PUSH]);
        add(code, JMP, &[Mode::Absolute(address.into())]);
        Ok(())
    }

    fn open_leave(&self, code: &mut Code) -> Result<()> {
        rejoin_thread(code);
        Ok(())
    }

    fn push_data(&self, code: &mut Code, from: Source, _: RegisterSet) -> Result<()> {
        transfer(code, 0, Mode::of_source(code, from), Mode::PUSH_DATA);
        Ok(())
    }

    fn pop_data(&self, code: &mut Code, to: Register) {
        add(code, MOV, &[Mode::POP_DATA, to.into()]);
    }

    fn run(&self, code: &mut Code, callee: &Callee, _: RegisterSet) -> Result<()> {
        run_token(code, callee, REGISTERS[0]);
        Ok(())
    }

    fn next(&self) -> Vec<u64> {
        let mut units = Vec::new();
        self.lay(&[NEXT], &mut units);
        units
    }
}
