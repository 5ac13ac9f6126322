//! Calls on the 8080. The data stack is the machine's own, so return addresses lie on it. Threads
//! keep its top in BC, and their pointer in DE.

use super::I8080;
use super::encoding::{
    BC, CALL, DE, Datum, HL, INX, JMP, LXI, M, ONLY_HL, PCHL, POP, PUSH, RET, XCHG, XTHL, add, for_pair,
    halves, link, mov, on_pair, split, with_word,
};
use super::moves::put;
use crate::interface::{Callee, Effect};
use crate::regalloc::{Calls, Code, Item, Label, Register, RegisterSet};

const NEXT: [u64; 7] = {
    let ([e, d], step) = (halves(DE), for_pair(INX, HL));
    [XCHG, mov(e, M), step, mov(d, M), step, XCHG, PCHL]
};

impl I8080 {
    fn argument(&self, index: usize) -> Datum {
        self.datum_of(Register::new(index))
    }

    /// Moves cells from the first registers to the data stack.
    fn to_stack(&self, code: &mut Code, cells: usize) {
        let Some(last) = cells.checked_sub(1) else { return on_pair(code, POP, BC) };
        (0..last).for_each(|index| put(code, self.argument(index), ONLY_HL));
        self.transfer(code, BC, self.argument(last), ONLY_HL);
    }

    fn off_stack(&self, code: &mut Code, cells: usize) {
        let Some(last) = cells.checked_sub(1) else { return on_pair(code, PUSH, BC) };
        self.transfer(code, Register::new(last), Datum::Pair(BC), ONLY_HL);
        (0..last).rev().for_each(|index| self.take(code, Register::new(index), ONLY_HL));
    }

    /// Takes the arguments, and leaves the thread's pointer on the stack where the first one was.
    fn leave_thread(&self, code: &mut Code, takes: usize) {
        let Some(last) = takes.checked_sub(1) else {
            on_pair(code, PUSH, BC);
            return on_pair(code, PUSH, DE);
        };
        if last < BC.index() {
            (0..last).for_each(|_| on_pair(code, POP, HL));
            on_pair(code, PUSH, DE);
            self.transfer(code, Register::new(last), Datum::Pair(BC), RegisterSet::NONE);
        } else {
            self.transfer(code, Register::new(last), Datum::Pair(BC), ONLY_HL);
            (BC.index()..last).rev().for_each(|index| self.take(code, Register::new(index), ONLY_HL));
            on_pair(code, POP, HL);
            add(code, &[XCHG]);
            add(code, &[XTHL]);
        }
    }

    fn rejoin_thread(&self, code: &mut Code, leaves: usize) {
        match leaves {
            0 => [DE, BC].into_iter().for_each(|pair| on_pair(code, POP, pair)),
            1 => {
                self.transfer(code, BC, Datum::Pair(HL), RegisterSet::NONE);
                on_pair(code, POP, DE);
            }
            _ => {
                add(code, &[XTHL]);
                (DE.index()..leaves - 1).for_each(|index| put(code, self.argument(index), RegisterSet::NONE));
                self.transfer(code, BC, self.argument(leaves - 1), RegisterSet::NONE);
                add(code, &[XCHG]);
            }
        }
    }
}

impl Calls for I8080 {
    fn call(&self, code: &mut Code, callee: &Callee, effect: Effect) {
        match *callee {
            Callee::Routine { address, .. } => with_word(code, CALL, address.into()),
            Callee::Itself => link(code, CALL, Label::START),
            Callee::Code(ref units) => {
                self.to_stack(code, effect.takes);
                code.items.push(Item::Verbatim(units.clone()));
                self.off_stack(code, effect.leaves);
            }
            Callee::Token(token) => {
                let [low, high] = split(token.into());
                self.to_stack(code, effect.takes);
                code.run_token(for_pair(LXI, DE), &[JMP, low, high]);
                self.off_stack(code, effect.leaves);
            }
        }
    }

    fn leave(&self, code: &mut Code) {
        add(code, &[RET]);
    }

    fn entry_from_thread(&self, code: &mut Code, effect: Effect, address: u32) {
        self.leave_thread(code, effect.takes);
        with_word(code, CALL, address.into());
        self.rejoin_thread(code, effect.leaves);
        code.items.push(Item::Verbatim(NEXT.into()));
    }

    fn next(&self) -> Vec<u64> {
        NEXT.into()
    }
}
