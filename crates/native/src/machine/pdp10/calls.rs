//! Calls on the PDP-10. Threads keep the top of the data stack in T, and native code keeps none of
//! it there, so T is pushed or popped where there is no argument to take its place.

use super::Pdp10;
use super::encoding::{
    ALWAYS, AOJ, IC, INDIRECT, JRST, MOVE, MOVEI, POP, POPJ, PUSH, PUSHJ, R, S, T, ac, add, indexed, link,
    word,
};
use crate::interface::{Callee, Effect};
use crate::regalloc::{Calls, Code, Item, Label, Register};

/// `AOJA IC,@(IC)`
const NEXT: u64 = word(AOJ + ALWAYS, IC, INDIRECT | indexed(IC, 0));
pub(super) const RETURN: u64 = word(POPJ, R, 0);

fn argument(index: usize) -> u64 {
    ac(Register::new(index))
}

/// Moves cells from the first registers to the data stack.
fn to_stack(code: &mut Code, cells: usize) {
    (0..cells.saturating_sub(1)).for_each(|index| add(code, PUSH, S, argument(index)));
    match cells {
        0 => add(code, POP, S, T),
        1 => {}
        _ => add(code, MOVE, T, argument(cells - 1)),
    }
}

fn from_stack(code: &mut Code, cells: usize) {
    match cells {
        0 => add(code, PUSH, S, T),
        1 => {}
        _ => add(code, MOVE, argument(cells - 1), T),
    }
    (0..cells.saturating_sub(1)).rev().for_each(|index| add(code, POP, S, argument(index)));
}

impl Calls for Pdp10 {
    fn call(&self, code: &mut Code, callee: &Callee, effect: Effect) {
        match *callee {
            Callee::Routine { address, .. } => add(code, PUSHJ, R, address.into()),
            Callee::Itself => link(code, PUSHJ, R, Label::START),
            Callee::Code(ref units) => {
                to_stack(code, effect.takes);
                code.items.push(Item::Verbatim(units.clone()));
                from_stack(code, effect.leaves);
            }
            Callee::Token(token) => {
                to_stack(code, effect.takes);
                code.run_token(word(MOVEI, IC, 0), &[word(JRST, 0, token.into())]);
                from_stack(code, effect.leaves);
            }
        }
    }

    fn leave(&self, code: &mut Code) {
        add(code, POPJ, R, 0);
    }

    fn entry_from_thread(&self, code: &mut Code, effect: Effect, address: u32) {
        add(code, PUSH, R, IC);
        from_stack(code, effect.takes);
        add(code, PUSHJ, R, address.into());
        to_stack(code, effect.leaves);
        add(code, POP, R, IC);
        code.items.push(Item::instruction(&[NEXT]));
    }

    fn next(&self) -> Vec<u64> {
        vec![NEXT]
    }
}
