//! Calls on the PDP-11. Threads keep the whole data stack in memory, and their pointer in R5.

use super::Pdp11;
use super::encoding::{BASE_COST, IC, JMP, JSR_PC, MOV, Mode, REGISTERS, RTS_PC, add};
use crate::interface::{Callee, Effect};
use crate::regalloc::{Calls, Code, Item, Label, Layout};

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

impl Calls for Pdp11 {
    fn call(&self, code: &mut Code, callee: &Callee, effect: Effect) {
        match *callee {
            Callee::Routine { address, .. } => add(code, JSR_PC, &[Mode::Absolute(address.into())]),
            Callee::Itself => code.add(Item::Linked(JSR_ABSOLUTE, Label::START), 2 * BASE_COST),
            Callee::Code(ref units) => {
                to_stack(code, effect.takes);
                code.items.push(Item::Verbatim(units.clone()));
                from_stack(code, effect.leaves);
            }
            Callee::Token(token) => {
                to_stack(code, effect.takes);
                code.run_token(SET_THREAD, &[JMP_ABSOLUTE, token.into()]);
                from_stack(code, effect.leaves);
            }
        }
    }

    fn leave(&self, code: &mut Code) {
        add(code, RTS_PC, &[]);
    }

    fn entry_from_thread(&self, code: &mut Code, effect: Effect, address: u32) {
        add(code, MOV, &[Mode::Register(IC), Mode::PUSH]);
        from_stack(code, effect.takes);
        add(code, JSR_PC, &[Mode::Absolute(address.into())]);
        to_stack(code, effect.leaves);
        add(code, MOV, &[Mode::POP, Mode::Register(IC)]);
        add(code, NEXT, &[]);
    }

    fn next(&self) -> Vec<u64> {
        let mut units = Vec::new();
        self.lay(&[NEXT], &mut units);
        units
    }
}
