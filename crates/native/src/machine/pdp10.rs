//! Code for the PDP-10. It has accumulators 1 to 14, and 0 for a moment at a time.

use super::{Machine, Place, Source, Traits};
use crate::code::{Code, Item, Label, START};
use crate::frame::Frame;
use crate::graph::{Address, Binary, Bits, Condition, Op, Operand, Test, Value};
use crate::ranges::Interval;
use crate::{Callee, Effect};

const BITS: Bits = Bits(36);
const RIGHT: u64 = 0o777777;
const REGISTERS: usize = 12;
const T: u64 = 1;
const S: u64 = 0o15;
const IC: u64 = 0o16;
const R: u64 = 0o17;

const MOVE: u64 = 0o200;
const MOVEM: u64 = 0o202;
const MOVSI: u64 = 0o205;
const MOVN: u64 = 0o210;
const IMUL: u64 = 0o220;
const MUL: u64 = 0o224;
const ASH: u64 = 0o240;
const LSH: u64 = 0o242;
const LSHC: u64 = 0o246;
const EXCH: u64 = 0o250;
const JRST: u64 = 0o254;
const PUSHJ: u64 = 0o260;
const PUSH: u64 = 0o261;
const POP: u64 = 0o262;
const POPJ: u64 = 0o263;
const ADD: u64 = 0o270;
const ADDM: u64 = 0o272;
const SUB: u64 = 0o274;
const CAI: u64 = 0o300;
const CAM: u64 = 0o310;
const JUMP: u64 = 0o320;
const SKIP: u64 = 0o330;
const AOJ: u64 = 0o340;
const AOS: u64 = 0o350;
const SOJ: u64 = 0o360;
const SOS: u64 = 0o370;
const SETZM: u64 = 0o402;
const AND: u64 = 0o404;
const ANDCM: u64 = 0o420;
const XOR: u64 = 0o430;
const IOR: u64 = 0o434;
const EQV: u64 = 0o444;
const ORCM: u64 = 0o464;
const SETOM: u64 = 0o476;
const HRROI: u64 = 0o561;
const TRN: u64 = 0o600;
const TDN: u64 = 0o610;
/// Added to an opcode, for its immediate mode and for the condition that always holds.
const IMMEDIATE: u64 = 1;
const ALWAYS: u64 = 4;
/// The low bits of a compare, jump or skip, by [`Condition`].
const CONDITIONS: [u64; 12] = [1, 5, 7, 3, 1, 5, 7, 3, 2, 6, 6, 2];
const COST: u64 = 4;

fn word(opcode: u64, ac: u64, address: u64) -> u64 {
    opcode << 27 | ac << 23 | address
}

fn add(code: &mut Code, opcode: u64, ac: u64, address: u64) {
    code.add(Item::Units(vec![word(opcode, ac, address)]), COST);
}

fn link(code: &mut Code, opcode: u64, ac: u64, to: Label) {
    code.add(Item::Linked(word(opcode, ac, 0), to), COST);
}

fn ac(register: usize) -> u64 {
    register as u64 + 1
}

fn address_of(code: &Code, place: Place) -> u64 {
    match place {
        Place::Register(register) => ac(register),
        Place::Cell(cell) => R << 18 | (cell as u64 + 1).wrapping_sub(code.depth as u64) & RIGHT,
    }
}

/// An operand that is held: a constant, or else its address.
fn find(frame: &Frame, operand: Operand) -> Result<u64, u64> {
    match (operand, frame.state.source(operand)) {
        (Operand::Memory(Address { offset, .. }), base) => {
            Ok(base.place().map_or(0, |base| address_of(&frame.code, base)) << 18 | offset & RIGHT)
        }
        (_, Source::Place(place)) => Ok(address_of(&frame.code, place)),
        (_, Source::Constant(number)) => Err(number),
    }
}

fn with_literal(code: &mut Code, opcode: u64, ac: u64, number: u64) {
    let known = code.pool.iter().find(|&&(_, pooled)| pooled == number).map(|&(label, _)| label);
    let label = known.unwrap_or_else(|| {
        let label = code.new_label();
        code.pool.push((label, number));
        label
    });
    link(code, opcode, ac, label);
}

/// An instruction with an immediate mode, on an address or a constant.
fn operate(code: &mut Code, opcode: u64, ac: u64, operand: Result<u64, u64>) {
    let number = match operand {
        Ok(address) => return add(code, opcode, ac, address),
        Err(number) => number,
    };
    let (negated, inverted) = (number.wrapping_neg() & BITS.mask(), number ^ BITS.mask());
    let (opcode, half) = match opcode {
        _ if number <= RIGHT => (opcode + IMMEDIATE, number),
        MOVE if inverted <= RIGHT => (HRROI, number & RIGHT),
        MOVE if number & RIGHT == 0 => (MOVSI, number >> 18),
        ADD if negated <= RIGHT => (SUB + IMMEDIATE, negated),
        AND if inverted <= RIGHT => (ANDCM + IMMEDIATE, inverted),
        IOR if inverted <= RIGHT => (ORCM + IMMEDIATE, inverted),
        XOR if inverted <= RIGHT => (EQV + IMMEDIATE, inverted),
        _ => return with_literal(code, opcode, ac, number),
    };
    add(code, opcode, ac, half);
}

fn is_skip(word: u64) -> bool {
    matches!(word >> 27, CAI..JUMP | SKIP..AOJ | TRN..0o700)
}

pub(super) struct Pdp10;

impl Pdp10 {
    fn operand(code: &Code, from: Source) -> Result<u64, u64> {
        match from {
            Source::Place(place) => Ok(address_of(code, place)),
            Source::Constant(number) => Err(number),
        }
    }

    /// IMUL does not wrap, so the low word is put together from both words of the product.
    fn multiply(frame: &mut Frame, a: Operand, b: Operand) -> usize {
        let (high, low) = (REGISTERS - 2, REGISTERS - 1);
        frame.claim(high);
        frame.claim(low);
        for (opcode, operand) in [(MOVE, a), (MUL, b)] {
            frame.hold(operand);
            let found = find(frame, operand);
            operate(&mut frame.code, opcode, ac(high), found);
        }
        add(&mut frame.code, LSH, ac(low), 1);
        add(&mut frame.code, LSHC, ac(high), RIGHT);
        low
    }
}

impl Machine for Pdp10 {
    fn traits(&self) -> Traits {
        Traits {
            bits: BITS,
            registers: REGISTERS,
            fast: REGISTERS,
            arguments: 10,
            scratch: 0,
            reaches_stack: true,
            compares_unsigned: false,
            unrolls: true,
        }
    }

    fn multiplying(&self, cannot_overflow: bool) -> Option<usize> {
        Some(if cannot_overflow { 0 } else { 3 })
    }

    fn takes_memory(&self, op: &Op, _: Operand, other: Operand) -> bool {
        match op {
            Op::Binary(op) => !matches!(op, Binary::Left | Binary::Right | Binary::Halve),
            Op::Flag(_) => matches!(other, Operand::Value(_) | Operand::Constant(0)),
            _ => false,
        }
    }

    fn copy(&self, code: &mut Code, to: Place, from: Source, _: u32) {
        let (address, operand) = (address_of(code, to), Self::operand(code, from));
        match (to, from) {
            (Place::Register(_), _) => operate(code, MOVE, address, operand),
            (_, Source::Place(Place::Register(register))) => add(code, MOVEM, ac(register), address),
            _ => {
                operate(code, MOVE, 0, operand);
                add(code, MOVEM, 0, address);
            }
        }
    }

    fn push(&self, code: &mut Code, from: Source, _: u32) {
        match Self::operand(code, from) {
            Ok(address) => add(code, PUSH, R, address),
            Err(number) => with_literal(code, PUSH, R, number),
        }
        code.depth += 1;
    }

    fn pop(&self, code: &mut Code, to: Place, _: u32) {
        add(code, POP, R, address_of(code, to));
        code.depth -= 1;
    }

    fn drop_cells(&self, code: &mut Code, count: usize) {
        code.depth -= count;
        add(code, SUB + IMMEDIATE, R, count as u64);
    }

    fn exchange(&self, code: &mut Code, a: Place, b: Place) -> bool {
        let ((Place::Register(register), other) | (other, Place::Register(register))) = (a, b) else {
            return false;
        };
        add(code, EXCH, ac(register), address_of(code, other));
        true
    }

    fn binary(&self, frame: &mut Frame, op: Binary, a: Operand, b: Operand, result: Value) -> usize {
        if op == Binary::Multiply && !frame.range(a).times(frame.range(b)).within(Interval::all(BITS)) {
            return Self::multiply(frame, a, b);
        }
        frame.hold(a);
        frame.hold(b);
        // Indexing adds without changing the operand, where half a word is enough.
        let indexes = op == Binary::Add
            && frame.range(Operand::Value(result)).within(Interval(0, RIGHT as i64))
            && !frame.dies(a);
        let alone = match (a, b, frame.register_of(a, !0)) {
            (Operand::Constant(0), ..) if op == Binary::Subtract => Some((MOVN, None)),
            (_, Operand::Constant(offset), Some(base)) if indexes => {
                Some((MOVE + IMMEDIATE, Some(ac(base) << 18 | offset & RIGHT)))
            }
            _ => None,
        };
        if let Some((opcode, address)) = alone {
            let register = frame.allocate_over(!0, result);
            let address = address.map_or_else(|| find(frame, b), Ok);
            operate(&mut frame.code, opcode, ac(register), address);
            return register;
        }
        let register = match a {
            Operand::Memory(_) => {
                let register = frame.allocate(!0, Some(result));
                let found = find(frame, a);
                operate(&mut frame.code, MOVE, ac(register), found);
                register
            }
            _ => frame.consume(a, !0, Some(result)),
        };
        frame.hold(b);
        let operand = find(frame, b);
        let count = operand.err().unwrap_or(0);
        let (opcode, operand) = match op {
            Binary::Add => (ADD, operand),
            Binary::Subtract => (SUB, operand),
            Binary::Multiply => (IMUL, operand),
            Binary::And => (AND, operand),
            Binary::Or => (IOR, operand),
            Binary::Xor => (XOR, operand),
            Binary::Left => (LSH, Ok(count)),
            Binary::Right => (LSH, Ok(count.wrapping_neg() & RIGHT)),
            Binary::Halve => (ASH, Ok(count.wrapping_neg() & RIGHT)),
        };
        operate(&mut frame.code, opcode, ac(register), operand);
        register
    }

    fn fetch(&self, frame: &mut Frame, address: Address, result: Value) -> usize {
        frame.hold(Operand::Memory(address));
        let register = frame.allocate_over(!0, result);
        let found = find(frame, Operand::Memory(address));
        operate(&mut frame.code, MOVE, ac(register), found);
        register
    }

    fn store(&self, frame: &mut Frame, address: Address, value: Operand, adding: bool) {
        frame.hold(value);
        frame.hold(Operand::Memory(address));
        let (from, to) = (find(frame, value), find(frame, Operand::Memory(address)).unwrap_or(0));
        let (code, opcode) = (&mut frame.code, if adding { ADDM } else { MOVEM });
        match (from.map_err(|number| BITS.signed(number)), adding) {
            (Err(0), false) => add(code, SETZM, 0, to),
            (Err(-1), false) => add(code, SETOM, 0, to),
            (Err(1), true) => add(code, AOS, 0, to),
            (Err(-1), true) => add(code, SOS, 0, to),
            (Ok(ac @ ..16), _) => add(code, opcode, ac, to),
            _ => {
                operate(code, MOVE, 0, from);
                add(code, opcode, 0, to);
            }
        }
    }

    fn prepare(&self, frame: &mut Frame, test: Test) -> Test {
        let [a, b] = test.operands;
        let test = if frame.register_of(a, !0).is_none() && matches!(b, Operand::Value(_)) {
            test.reversed()
        } else {
            test
        };
        test.operands.into_iter().for_each(|operand| frame.hold(operand));
        if test.operands[1] != Operand::ZERO {
            frame.load(test.operands[0], !0);
        }
        test
    }

    fn jump_if(&self, frame: &mut Frame, Test { condition, operands }: Test, to: Label) {
        let ([a, b], code) = (operands.map(|operand| find(frame, operand)), &mut frame.code);
        let (a, holds, fails) =
            (a.unwrap_or(0), CONDITIONS[condition as usize], CONDITIONS[condition.opposite() as usize]);
        // A jump can do the counting that comes just before it.
        let counting = [(ADD, AOJ, 1), (SUB, SOJ, -1)]
            .into_iter()
            .find(|&(by, ..)| a < 16 && code.last() == Some(&[word(by + IMMEDIATE, a, 1)]));
        let tests_bits = matches!(condition, Condition::Overlap | Condition::Disjoint);
        let compare = |code: &mut Code, b: Result<u64, u64>| match b {
            Err(number @ ..=RIGHT) => add(code, fails + if tests_bits { TRN } else { CAI }, a, number),
            Err(number) => with_literal(code, fails + if tests_bits { TDN } else { CAM }, a, number),
            Ok(address) => add(code, fails + if tests_bits { TDN } else { CAM }, a, address),
        };
        match (b, counting) {
            (Err(0), _) if a >= 16 || matches!(operands[0], Operand::Memory(_)) => {
                add(code, SKIP + fails, 0, a)
            }
            (Err(0), None) => return link(code, JUMP + holds, a, to),
            (Err(0), Some((_, jump, _))) => {
                code.retract(COST);
                return link(code, jump + holds, a, to);
            }
            (Err(limit), Some((by, jump, step)))
                if condition == Condition::Unequal && !matches!(operands[0], Operand::Memory(_)) =>
            {
                code.retract(2 * COST);
                compare(code, Err(limit.wrapping_add_signed(-step) & BITS.mask()));
                link(code, jump + ALWAYS, a, to);
                return add(code, by + IMMEDIATE, a, 1);
            }
            _ => compare(code, b),
        }
        self.jump(code, to);
    }

    fn jump(&self, code: &mut Code, to: Label) {
        link(code, JRST, 0, to);
    }

    fn call(&self, code: &mut Code, callee: &Callee, Effect { takes, leaves }: Effect) {
        let on_stack = match callee {
            &Callee::Routine { address, .. } => return add(code, PUSHJ, R, address.into()),
            Callee::Itself => return link(code, PUSHJ, R, START),
            Callee::Code(units) => vec![Item::Units(units.to_vec())],
            // The word goes on with a thread of one cell, which names the code after it.
            &Callee::Token(token) => {
                let (thread, after) = (code.new_label(), code.new_label());
                let jump = Item::Units(vec![word(JRST, 0, token.into())]);
                vec![
                    Item::Linked(word(MOVE + IMMEDIATE, IC, 0), thread),
                    jump,
                    Item::Label(thread),
                    Item::Linked(0, after),
                    Item::Label(after),
                ]
            }
        };
        to_stack(code, takes);
        code.items.extend(on_stack);
        from_stack(code, leaves);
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
        code.items.push(Item::Units(self.next()));
    }

    fn next(&self) -> Vec<u64> {
        vec![word(AOJ + ALWAYS, IC, 1 << 22 | IC << 18)]
    }

    /// A jump to a return becomes the return, and a skip over a jump over one instruction skips that.
    fn finish(&self, code: &mut Code) {
        let real = |items: &[Item], from: usize| {
            (from..items.len()).find(|&index| matches!(items[index], Item::Units(_) | Item::Linked(..)))
        };
        let used: Vec<Label> = code
            .items
            .iter()
            .filter_map(|item| if let &Item::Linked(_, label) = item { Some(label) } else { None })
            .collect();
        let (items, leave) = (&mut code.items, Item::Units(vec![word(POPJ, R, 0)]));
        for index in (0..items.len()).rev() {
            let (Item::Linked(jump, to), true) = (items[index].clone(), index > 0) else { continue };
            let Some(label) =
                items.iter().position(|item| *item == Item::Label(to)).filter(|_| jump == word(JRST, 0, 0))
            else {
                continue;
            };
            let only = real(items, index + 1)
                .filter(|&only| only < label && real(items, only + 1).is_none_or(|next| next > label));
            let is_plain = |item: &Item| match item {
                Item::Label(label) => !used.contains(label),
                Item::Units(units) => units.len() == 1 && !is_skip(units[0]),
                Item::Linked(word, _) => !is_skip(*word),
                Item::Step(_) => true,
            };
            let skipped = only.is_some_and(|only| items[index + 1..=only].iter().all(is_plain));
            let returns = real(items, label).is_some_and(|next| items[next] == leave);
            let skip = match &mut items[index - 1] {
                Item::Units(units) if units.len() == 1 => Some(&mut units[0]),
                Item::Linked(word, _) => Some(word),
                _ => None,
            };
            match skip.filter(|skip| skipped && is_skip(**skip)) {
                Some(skip) => {
                    *skip ^= word(ALWAYS, 0, 0);
                    items.remove(index);
                }
                None if returns => items[index] = leave.clone(),
                None => {}
            }
        }
        for (label, number) in std::mem::take(&mut code.pool) {
            code.items.extend([Item::Label(label), Item::Units(vec![number])]);
        }
    }

    fn link(&self, kind: u64, to: u32) -> Vec<u64> {
        vec![kind | u64::from(to) & RIGHT]
    }
}

/// Moves cells from the first registers to the data stack, whose top is in T.
fn to_stack(code: &mut Code, cells: usize) {
    (0..cells.saturating_sub(1)).for_each(|register| add(code, PUSH, S, ac(register)));
    match cells {
        0 => add(code, POP, S, T),
        1 => {}
        _ => add(code, MOVE, T, ac(cells - 1)),
    }
}

fn from_stack(code: &mut Code, cells: usize) {
    match cells {
        0 => add(code, PUSH, S, T),
        1 => {}
        _ => add(code, MOVE, ac(cells - 1), T),
    }
    (0..cells.saturating_sub(1)).rev().for_each(|register| add(code, POP, S, ac(register)));
}
