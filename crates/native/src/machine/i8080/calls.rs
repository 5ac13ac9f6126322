//! Calls on the 8080. The data stack is the machine's own, so return addresses lie on it. Threads
//! keep its top in BC, and their pointer in DE.

use super::encoding::{
    BC, Byte, CALL, DAD_SP, DCX, DE, Datum, HL, INX, JMP, LHLD, LXI, M, ONLY_HL, PCHL, POP, POP_PSW, PUSH,
    RET, SHLD, XCHG, XTHL, add, for_pair, halves, link, mov, on_pair, set, split, with_word,
};
use super::moves::put;
use super::{ARGUMENTS, I8080};
use crate::front::Conventions;
use crate::interface::{Callee, Effect, Refusal, Result};
use crate::regalloc::{Calls, Code, Item, Label, Register, RegisterSet, Source};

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

/// The start of an entry that keeps its arguments: has a copy of them on top of the stack.
fn duplicate(code: &mut Code, cells: usize) {
    for _ in 0..cells {
        on_pair(code, PUSH, BC);
        if cells > 1 {
            point_into_stack(code, cells - 1);
            read_pair(code, BC);
        }
    }
}

/// Points HL at the cell that is below so many others.
fn point_into_stack(code: &mut Code, below: usize) {
    with_word(code, for_pair(LXI, HL), 2 * below as u64);
    add(code, &[DAD_SP]);
}

/// Leaves HL at the cell's second byte.
fn read_pair(code: &mut Code, pair: Register) {
    let [low, high] = halves(pair);
    set(code, low, Byte::M);
    on_pair(code, INX, HL);
    set(code, high, Byte::M);
}

/// Drops so many cells from beneath the top one of the machine's stack, and changes no pair.
fn drop_beneath_top(code: &mut Code, cells: usize) {
    [HL, DE].into_iter().for_each(|pair| on_pair(code, PUSH, pair));
    point_into_stack(code, 2);
    read_pair(code, DE);
    point_into_stack(code, 3 + cells);
    nest(code);
    [DE, HL].into_iter().for_each(|pair| on_pair(code, POP, pair));
    (0..cells).for_each(|_| add(code, &[POP_PSW]));
}

/// Pushes DE on a stack to which HL points.
fn nest(code: &mut Code) {
    for half in halves(DE).into_iter().rev() {
        on_pair(code, DCX, HL);
        set(code, M, Byte::Register(half));
    }
}

fn unnest(code: &mut Code) {
    read_pair(code, DE);
    on_pair(code, INX, HL);
}

/// Runs a word by its token: a constant one, or the one in HL.
fn run_token(code: &mut Code, callee: &Callee) {
    let jump = match *callee {
        Callee::Code(ref units) => return code.items.push(Item::Verbatim(units.clone())),
        Callee::Token(token) => Item::instruction(&[JMP, split(token.into())[0], split(token.into())[1]]),
        _ => Item::instruction(&[PCHL]),
    };
    code.run_token(for_pair(LXI, DE), jump);
}

impl I8080 {
    fn return_stack(&self) -> Result<u64> {
        self.return_stack.map(u64::from).ok_or(Refusal::Indefinite)
    }

    /// There is no indirect call, so this calls a jump that lies out of the way.
    fn call_indirect(&self, code: &mut Code, address: Datum) {
        let label = code.new_label();
        link(code, CALL, label);
        std::mem::swap(&mut code.items, &mut code.aside);
        code.place(label);
        if address == Datum::Pair(HL) {
            add(code, &[PCHL]);
        } else {
            put(code, address, RegisterSet::NONE);
            add(code, &[RET]);
        }
        std::mem::swap(&mut code.items, &mut code.aside);
    }
}

impl Conventions for I8080 {
    fn argument_limit(&self) -> usize {
        ARGUMENTS
    }

    fn routine_offset(&self) -> Option<u64> {
        Some(1)
    }

    fn roominess(&self) -> usize {
        2
    }
}

impl Calls for I8080 {
    fn call(&self, code: &mut Code, callee: &Callee, effect: Effect) {
        match *callee {
            Callee::Routine { address, .. } => with_word(code, CALL, address.into()),
            Callee::Itself => link(code, CALL, Label::START),
            Callee::Indirect { .. } => {
                self.call_indirect(code, self.argument(effect.takes.saturating_sub(1)))
            }
            Callee::Code(_) | Callee::Token(_) | Callee::Execute => {
                self.to_stack(code, effect.takes);
                if *callee == Callee::Execute {
                    self.transfer(code, HL, Datum::Pair(BC), RegisterSet::NONE);
                    on_pair(code, POP, BC);
                }
                run_token(code, callee);
                self.off_stack(code, effect.leaves);
            }
        }
    }

    fn leave(&self, code: &mut Code) {
        add(code, &[RET]);
    }

    fn entry_taking(&self, code: &mut Code, effect: Effect, address: u32) {
        self.leave_thread(code, effect.takes);
        with_word(code, CALL, address.into());
        self.rejoin_thread(code, effect.leaves);
    }

    fn entry_keeping(&self, code: &mut Code, Effect { takes, leaves }: Effect, address: u32) {
        duplicate(code, takes);
        self.leave_thread(code, takes);
        with_word(code, CALL, address.into());
        if takes > 0 && leaves > 1 {
            drop_beneath_top(code, takes);
        }
        self.rejoin_thread(code, leaves);
        match leaves {
            0 => (0..takes).for_each(|_| on_pair(code, POP, BC)),
            1 => (0..takes).for_each(|_| on_pair(code, POP, HL)),
            _ => {}
        }
    }

    fn name_routine(&self, code: &mut Code, address: u32) {
        with_word(code, for_pair(LXI, HL), address.into());
    }

    fn open_entry(&self, code: &mut Code, address: u32) -> Result<()> {
        on_pair(code, PUSH, BC);
        with_word(code, LHLD, self.return_stack()?);
        nest(code);
        with_word(code, SHLD, self.return_stack()?);
        with_word(code, JMP, address.into());
        Ok(())
    }

    fn open_leave(&self, code: &mut Code) -> Result<()> {
        on_pair(code, POP, BC);
        with_word(code, LHLD, self.return_stack()?);
        unnest(code);
        with_word(code, SHLD, self.return_stack()?);
        Ok(())
    }

    fn push_data(&self, code: &mut Code, from: Source, free: RegisterSet) -> Result<()> {
        put(code, self.datum(from)?, free);
        Ok(())
    }

    fn pop_data(&self, code: &mut Code, to: Register) {
        self.take(code, to, RegisterSet::NONE);
    }

    fn run(&self, code: &mut Code, callee: &Callee, saved: RegisterSet) -> Result<()> {
        let saved: Vec<Register> = saved.iter().collect();
        let token = (*callee == Callee::Execute && !saved.is_empty()).then_some(BC);
        token.into_iter().for_each(|pair| self.transfer(code, pair, Datum::Pair(HL), RegisterSet::NONE));
        for &register in &saved {
            self.transfer(code, DE, self.datum_of(register), ONLY_HL);
            with_word(code, LHLD, self.return_stack()?);
            nest(code);
            with_word(code, SHLD, self.return_stack()?);
        }
        token.into_iter().for_each(|pair| self.transfer(code, HL, Datum::Pair(pair), RegisterSet::NONE));
        on_pair(code, POP, BC);
        run_token(code, callee);
        on_pair(code, PUSH, BC);
        for &register in saved.iter().rev() {
            with_word(code, LHLD, self.return_stack()?);
            unnest(code);
            with_word(code, SHLD, self.return_stack()?);
            self.transfer(code, register, Datum::Pair(DE), ONLY_HL | DE);
        }
        Ok(())
    }

    fn next(&self) -> Vec<u64> {
        NEXT.into()
    }
}
