//! Calls on the PDP-10. Threads keep the top of the data stack in T, and native code keeps none of
//! it there, so T is pushed or popped where there is no argument to take its place.

use super::encoding::{
    ALWAYS, AOJ, Datum, IC, IMMEDIATE, INDIRECT, JFCL, JRST, MOVE, MOVEI, POP, POPJ, PUSH, PUSHJ, R, S, SUB,
    T, ac, add, indexed, link, read, word,
};
use super::{ARGUMENTS, Pdp10};
use crate::front::Conventions;
use crate::interface::{Callee, Effect, Result};
use crate::regalloc::{Calls, Code, Item, Label, Register, RegisterSet, Source};

/// `AOJA IC,@(IC)`
const NEXT: u64 = word(AOJ + ALWAYS, IC, INDIRECT | indexed(IC, 0));
/// An accumulator that no argument is in.
const TOKEN: u64 = 0o14;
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

/// Runs a word by its token: a constant one, or the one in [`TOKEN`].
fn run_token(code: &mut Code, callee: &Callee) {
    let address = match *callee {
        Callee::Code(ref units) => return code.items.push(Item::Verbatim(units.clone())),
        Callee::Token(token) => token.into(),
        _ => indexed(TOKEN, 0),
    };
    code.run_token(word(MOVEI, IC, 0), Item::instruction(&[word(JRST, 0, address)]));
}

/// The start of an entry that keeps its arguments, up to the call of its subroutine.
fn copy_arguments(code: &mut Code, takes: usize) {
    add(code, PUSH, R, IC);
    add(code, PUSH, S, T);
    for index in (0..takes).filter(|_| takes > 1) {
        add(code, MOVE, argument(index), indexed(S, (index as u64 + 1).wrapping_sub(takes as u64)));
    }
}

fn rejoin_thread(code: &mut Code, leaves: usize) {
    to_stack(code, leaves);
    add(code, POP, R, IC);
}

impl Conventions for Pdp10 {
    fn argument_limit(&self) -> usize {
        ARGUMENTS
    }

    fn routine_offset(&self) -> Option<u64> {
        None
    }

    fn roominess(&self) -> usize {
        8
    }
}

impl Calls for Pdp10 {
    fn call(&self, code: &mut Code, callee: &Callee, effect: Effect) {
        let last = argument(effect.takes.saturating_sub(1));
        match *callee {
            Callee::Routine { address, .. } => add(code, PUSHJ, R, address.into()),
            Callee::Itself => link(code, PUSHJ, R, Label::START),
            Callee::Indirect { .. } => add(code, PUSHJ, R, INDIRECT | indexed(last, 0)),
            Callee::Code(_) | Callee::Token(_) | Callee::Execute => {
                let has_token = *callee == Callee::Execute;
                if has_token {
                    add(code, MOVE, TOKEN, last);
                }
                to_stack(code, effect.takes - usize::from(has_token));
                run_token(code, callee);
                from_stack(code, effect.leaves);
            }
        }
    }

    fn leave(&self, code: &mut Code) {
        add(code, POPJ, R, 0);
    }

    fn entry_taking(&self, code: &mut Code, effect: Effect, address: u32) {
        add(code, PUSH, R, IC);
        from_stack(code, effect.takes);
        add(code, PUSHJ, R, address.into());
        rejoin_thread(code, effect.leaves);
    }

    fn entry_keeping(&self, code: &mut Code, effect: Effect, address: u32) {
        copy_arguments(code, effect.takes);
        add(code, PUSHJ, R, address.into());
        if effect.takes > 0 {
            add(code, SUB + IMMEDIATE, S, effect.takes as u64);
        }
        rejoin_thread(code, effect.leaves);
    }

    fn name_routine(&self, code: &mut Code, address: u32) {
        add(code, JFCL, 0, address.into());
    }

    fn open_entry(&self, code: &mut Code, address: u32) -> Result<()> {
        copy_arguments(code, 0);
        add(code, JRST, 0, address.into());
        Ok(())
    }

    fn open_leave(&self, code: &mut Code) -> Result<()> {
        rejoin_thread(code, 0);
        Ok(())
    }

    fn push_data(&self, code: &mut Code, from: Source, _: RegisterSet) -> Result<()> {
        read(code, PUSH, S, Datum::of_source(code, from));
        Ok(())
    }

    fn pop_data(&self, code: &mut Code, to: Register) {
        add(code, POP, S, ac(to));
    }

    fn run(&self, code: &mut Code, callee: &Callee, _: RegisterSet) -> Result<()> {
        self.call(code, callee, Effect::new((*callee == Callee::Execute).into(), 0));
        Ok(())
    }

    fn next(&self) -> Vec<u64> {
        vec![NEXT]
    }
}
