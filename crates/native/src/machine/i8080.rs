//! Code for the 8080. None of it tests parity, so it runs on a Z80 too.

use super::i8080_moves::{
    A, BC, DAD, DCX, DE, HL, Half, I8080, INX, LDA, LDAX, LHLD, LXI, M, PAIRS, POP, PUSH, SHLD, STA, STAX,
    XCHG, XTHL, add, halves, on_pair, set, with_word,
};
use super::{Machine, Place, Source, Traits};
use crate::code::{Code, Item, Label, START};
use crate::frame::Frame;
use crate::graph::Condition::{self, Below, Disjoint, Equal, Less, NotBelow, Overlap, Unequal};
use crate::graph::{Address, Binary, Bits, Op, Operand, Test, Value};
use crate::{Callee, Cpu, Effect};

const ONLY_HL: u32 = 1 << HL;
const NOT_HL: u32 = 1 << DE | 1 << BC;

const ADD: u64 = 0x80;
const ADC: u64 = 0x88;
const SUB: u64 = 0x90;
const SBB: u64 = 0x98;
const ANA: u64 = 0xA0;
const XRA: u64 = 0xA8;
const ORA: u64 = 0xB0;
const CMP: u64 = 0xB8;
const INR: u64 = 0x04;
const DCR: u64 = 0x05;
const RRC: u64 = 0x0F;
const RAL: u64 = 0x17;
const RAR: u64 = 0x1F;
const POP_PSW: u64 = 0xF1;
const RET: u64 = 0xC9;
const CALL: u64 = 0xCD;
const JMP: u64 = 0xC3;
/// A jump on the opposite condition differs by `OPPOSITE`.
const JNZ: u64 = 0xC2;
const JC: u64 = 0xDA;
const JM: u64 = 0xFA;
const OPPOSITE: u64 = 8;
/// The kind of link that is just the label's address.
const WORD: u64 = 0;

/// Stands in a prepared test for the byte that HL points to.
const AT_HL: Address = Address { base: None, offset: u64::MAX, byte: true };

/// Combines A with a byte that is a number or in a register.
fn combine(code: &mut Code, opcode: u64, with: Half) {
    match with {
        Half::Register(register) => add(code, &[opcode | register]),
        Half::Number(number) | Half::At(number) => add(code, &[opcode | 0x46, number]),
    }
}

/// Sets `to` to `a` combined with `b`.
fn through_a(code: &mut Code, opcode: u64, to: u64, a: Half, b: Half) {
    set(code, A, a);
    combine(code, opcode, b);
    set(code, to, Half::Register(A));
}

fn link(code: &mut Code, opcode: u64, to: Label) {
    code.add(Item::Linked(opcode, to), 10);
}

fn swap(frame: &mut Frame) {
    add(&mut frame.code, &[XCHG]);
    frame.code.changes |= 1 << DE;
    frame.state.registers.swap(HL, DE);
}

/// Has an operand in HL, to be changed.
fn consume_in_hl(frame: &mut Frame, operand: Operand) {
    if frame.register_of(operand, ONLY_HL).is_none()
        && frame.register_of(operand, 1 << DE).is_some()
        && frame.dies(operand)
        && frame.held & 3 == 0
    {
        swap(frame);
    }
    frame.consume(operand, ONLY_HL, None);
}

/// Has an operand in DE or BC.
fn load_beside_hl(frame: &mut Frame, operand: Operand) -> usize {
    if frame.register_of(operand, NOT_HL).is_none()
        && frame.register_of(operand, ONLY_HL).is_some()
        && frame.held & ONLY_HL == 0
    {
        // Only DE trades with HL cheaply. In a loop, what is moved out of it here may stay out.
        if frame.from_top && frame.free() & NOT_HL == 1 << BC && frame.held & 1 << DE == 0 {
            frame.copy(BC, Source::register(DE), 0);
            frame.state.registers.swap(DE, BC);
        }
        if frame.free() & 1 << DE != 0 {
            swap(frame);
        }
    }
    frame.load(operand, NOT_HL)
}

/// How many times a pair is stepped up or down to add a number, if that is the quickest way.
fn steps(number: u64) -> Option<(u64, u64)> {
    match number {
        ..=3 => Some((INX, number)),
        0xFFFD.. => Some((DCX, 0x1_0000 - number)),
        _ => None,
    }
}

impl I8080 {
    /// The bytes of an operand that is not on the stack. A high byte that must be zero is that number.
    fn bytes(&self, frame: &Frame, operand: Operand) -> [Half; 2] {
        let [low, high] = self.split(frame.state.source(operand));
        [low, if frame.range(operand).is_byte() { Half::Number(0) } else { high }]
    }

    /// Leaves in HL a value plus a number.
    fn sum_in_hl(&self, frame: &mut Frame, value: Operand, number: u64) {
        let in_hl = frame.register_of(value, ONLY_HL).is_some();
        let beside = frame.register_of(value, NOT_HL).is_some()
            || (frame.free() & NOT_HL != 0 && in_hl && !frame.dies(value));
        if steps(number).is_none() && beside {
            let pair = load_beside_hl(frame, value);
            frame.claim(HL);
            with_word(&mut frame.code, LXI | 0x20, number);
            return on_pair(&mut frame.code, DAD, pair);
        }
        consume_in_hl(frame, value);
        if let Some((opcode, count)) = steps(number) {
            (0..count).for_each(|_| on_pair(&mut frame.code, opcode, HL));
        } else if frame.free() & NOT_HL != 0 {
            let pair = frame.load(Operand::Constant(number), NOT_HL);
            on_pair(&mut frame.code, DAD, pair);
            frame.held &= !(1 << pair);
        } else {
            let bytes = halves(HL).into_iter().zip(self.split(Source::Constant(number)));
            bytes.zip([ADD, ADC]).for_each(|((to, with), opcode)| {
                through_a(&mut frame.code, opcode, to, Half::Register(to), with)
            });
        }
    }

    /// Leaves an address in HL, which then holds no value.
    fn point(&self, frame: &mut Frame, Address { base, offset, .. }: Address) {
        match base {
            Some(base) => self.sum_in_hl(frame, Operand::Value(base), offset),
            None => _ = frame.consume(Operand::Constant(offset), ONLY_HL, None),
        }
        frame.state.registers[HL] = None;
    }

    /// The instruction that moves a byte between A and an address without HL, if there is one.
    fn direct(frame: &Frame, Address { base, offset, byte }: Address, opcodes: [u64; 2]) -> Option<Vec<u64>> {
        match base {
            _ if !byte => None,
            None => Some(vec![opcodes[0], offset & 0xFF, offset >> 8]),
            Some(base) => frame
                .register_of(Operand::Value(base), NOT_HL)
                .filter(|_| offset == 0)
                .map(|pair| vec![opcodes[1] | (2 - pair as u64) << 4]),
        }
    }

    fn sum(&self, frame: &mut Frame, a: Operand, b: Operand, result: Value) -> usize {
        let Operand::Constant(number) = b else {
            let in_hl = |operand| frame.register_of(operand, ONLY_HL).is_some();
            let is_slow = |operand| frame.register_of(operand, frame.fast()).is_none();
            let (a, b) = if (in_hl(b) && (frame.dies(b) || !frame.dies(a)))
                || (is_slow(b) && !in_hl(a) && !frame.dies(a))
            {
                (b, a)
            } else {
                (a, b)
            };
            frame.held |= frame.register_of(b, 1 << BC).map_or(0, |pair| 1 << pair);
            consume_in_hl(frame, a);
            let pair = if a == b { HL } else { frame.load(b, NOT_HL) };
            on_pair(&mut frame.code, DAD, pair);
            return HL;
        };
        let Some((opcode, count)) = steps(number) else {
            self.sum_in_hl(frame, a, number);
            return HL;
        };
        let pair = frame.consume(a, !0, Some(result));
        // A count that stays within a byte is stepped so as to set the flags.
        if count == 1 && frame.range(a).is_byte() && frame.range(Operand::Value(result)).is_byte() {
            add(&mut frame.code, &[if opcode == INX { INR } else { DCR } | halves(pair)[0] << 3]);
        } else {
            (0..count).for_each(|_| on_pair(&mut frame.code, opcode, pair));
        }
        pair
    }

    fn bitwise(&self, frame: &mut Frame, opcode: u64, a: Operand, b: Operand, result: Value) -> usize {
        frame.hold(a);
        if matches!(b, Operand::Value(_)) {
            frame.load(b, !0);
        }
        let pair = frame.allocate_over(!0, result);
        let (a, b, code) = (self.bytes(frame, a), self.bytes(frame, b), &mut frame.code);
        for ((to, a), b) in halves(pair).into_iter().zip(a).zip(b) {
            match (opcode, a, b) {
                (SUB, ..) => through_a(code, if to % 2 == 1 { SUB } else { SBB }, to, a, b),
                (ANA, Half::Number(0), _) | (ANA, _, Half::Number(0)) => set(code, to, Half::Number(0)),
                (ANA, other, Half::Number(0xFF))
                | (ORA | XRA, other, Half::Number(0))
                | (ORA | XRA, Half::Number(0), other) => set(code, to, other),
                _ => through_a(code, opcode, to, a, b),
            }
        }
        pair
    }

    fn shift_right(frame: &mut Frame, a: Operand, mut count: u64, signed: bool, result: Value) -> usize {
        let (range, pair) = (frame.range(a), frame.consume(a, !0, Some(result)));
        let ([low, high], signed, code) = (halves(pair), signed && range.0 < 0, &mut frame.code);
        let is_byte = !signed && (range.is_byte() || count >= 8);
        if count >= 8 {
            count -= 8;
            set(code, low, Half::Register(high));
            if signed {
                set(code, A, Half::Register(high));
                add(code, &[RAL]);
                combine(code, SBB, Half::Register(A));
            }
            set(code, high, if signed { Half::Register(A) } else { Half::Number(0) });
        }
        if is_byte && count > 0 {
            set(code, A, Half::Register(low));
            (0..count).for_each(|_| add(code, &[RRC]));
            through_a(code, ANA, low, Half::Register(A), Half::Number(0xFF >> count));
        }
        for _ in (0..count).filter(|_| !is_byte) {
            set(code, A, Half::Register(high));
            add(code, &[if signed { RAL } else { ORA | A }]);
            for (half, loaded) in [(high, !signed), (low, false)] {
                set(code, A, Half::Register(if loaded { A } else { half }));
                add(code, &[RAR]);
                set(code, half, Half::Register(A));
            }
        }
        pair
    }

    /// Compares byte by byte until one differs or overlaps, and jumps if that is what `wanted` says.
    fn jump_on_any(code: &mut Code, opcode: u64, bytes: &[(Half, Half)], wanted: bool, to: Label) {
        let past = code.new_label();
        for (index, &(a, b)) in bytes.iter().enumerate() {
            let stepped = matches!((a, code.last()), (Half::Register(register), Some(&[last])) if last & !1 == INR | register << 3);
            if !(stepped && opcode == CMP && b == Half::Number(0)) {
                set(code, A, a);
                if b == Half::Number(0) && opcode == CMP {
                    combine(code, ORA, Half::Register(A))
                } else {
                    combine(code, opcode, b)
                }
            }
            match wanted {
                true => link(code, JNZ, to),
                false if index + 1 < bytes.len() => link(code, JNZ, past),
                false => link(code, JNZ ^ OPPOSITE, to),
            }
        }
        code.place(past);
    }
}

impl Machine for I8080 {
    fn traits(&self) -> Traits {
        let registers = PAIRS + Cpu::SPARE_CELLS as usize;
        Traits {
            bits: Bits(16),
            registers,
            fast: PAIRS,
            arguments: 8,
            scratch: 3,
            reaches_stack: false,
            compares_unsigned: true,
            unrolls: false,
        }
    }

    fn multiplying(&self, _: bool) -> Option<usize> {
        None
    }

    fn takes_memory(&self, op: &Op, memory: Operand, other: Operand) -> bool {
        matches!((op, other), (Op::Flag(_), Operand::Constant(..255))) && memory.is_byte()
    }

    fn copy(&self, code: &mut Code, to: Place, from: Source, free: u32) {
        if let Place::Register(to) = to {
            self.transfer(code, to, from, free);
        }
    }

    fn push(&self, code: &mut Code, from: Source, free: u32) {
        self.put(code, from, free);
        code.depth += 1;
    }

    fn pop(&self, code: &mut Code, to: Place, free: u32) {
        code.depth -= 1;
        if let Place::Register(to) = to {
            self.take(code, to, free);
        }
    }

    fn drop_cells(&self, code: &mut Code, count: usize) {
        code.depth -= count;
        (0..count).for_each(|_| add(code, &[POP_PSW]));
    }

    fn exchange(&self, code: &mut Code, a: Place, b: Place) -> bool {
        let can = matches!(
            (a, b),
            (Place::Register(HL), Place::Register(DE)) | (Place::Register(DE), Place::Register(HL))
        );
        if can {
            add(code, &[XCHG]);
        }
        can
    }

    fn binary(&self, frame: &mut Frame, op: Binary, a: Operand, b: Operand, result: Value) -> usize {
        let count = if let Operand::Constant(count) = b { count } else { 0 };
        match op {
            Binary::Add => self.sum(frame, a, b, result),
            Binary::Subtract => self.bitwise(frame, SUB, a, b, result),
            Binary::And => self.bitwise(frame, ANA, a, b, result),
            Binary::Or => self.bitwise(frame, ORA, a, b, result),
            Binary::Xor => self.bitwise(frame, XRA, a, b, result),
            Binary::Right | Binary::Halve => Self::shift_right(frame, a, count, op == Binary::Halve, result),
            Binary::Left | Binary::Multiply => {
                consume_in_hl(frame, a);
                if let (8.., [low, high]) = (count, halves(HL)) {
                    set(&mut frame.code, high, Half::Register(low));
                    set(&mut frame.code, low, Half::Number(0));
                }
                (0..count % 8).for_each(|_| on_pair(&mut frame.code, DAD, HL));
                HL
            }
        }
    }

    fn fetch(&self, frame: &mut Frame, address: Address, result: Value) -> usize {
        if address.base.is_none() && !address.byte {
            frame.claim(HL);
            with_word(&mut frame.code, LHLD, address.offset);
            return HL;
        }
        let direct = Self::direct(frame, address, [LDA, LDAX]);
        let pair = if direct.is_some() {
            frame.hold(Operand::Memory(address));
            frame.allocate_over(!0, result)
        } else {
            self.point(frame, address);
            frame.state.retain(|value| frame.ahead.contains_key(&value));
            frame.held = ONLY_HL;
            let at_once = frame.ahead.get(&result) == Some(&0) && frame.wish(result) == Some(HL);
            if frame.free() & NOT_HL == 0 || at_once { HL } else { frame.allocate(NOT_HL, Some(result)) }
        };
        let ([low, high], code) = (halves(pair), &mut frame.code);
        direct.iter().for_each(|bytes| add(code, bytes));
        if address.byte {
            set(code, low, Half::Register(if direct.is_some() { A } else { M }));
            set(code, high, Half::Number(0));
        } else {
            let first = if pair == HL { A } else { low };
            set(code, first, Half::Register(M));
            on_pair(code, INX, HL);
            set(code, high, Half::Register(M));
            set(code, low, Half::Register(first));
        }
        pair
    }

    fn store(&self, frame: &mut Frame, address: Address, value: Operand, adding: bool) {
        if let Some(bytes) = Self::direct(frame, address, [STA, STAX]) {
            let [low, _] = self.bytes(frame, value);
            set(&mut frame.code, A, low);
            return add(&mut frame.code, &bytes);
        }
        if address.base.is_none() {
            if adding {
                let stepped = if let Operand::Constant(number) = value { steps(number) } else { None };
                let pair = stepped.is_none().then(|| load_beside_hl(frame, value));
                frame.claim(HL);
                with_word(&mut frame.code, LHLD, address.offset);
                pair.into_iter().for_each(|pair| on_pair(&mut frame.code, DAD, pair));
                stepped.into_iter().for_each(|(opcode, count)| {
                    (0..count).for_each(|_| on_pair(&mut frame.code, opcode, HL))
                });
            } else {
                frame.load(value, ONLY_HL);
            }
            return with_word(&mut frame.code, SHLD, address.offset);
        }
        if frame.register_of(value, frame.fast()).is_some() {
            load_beside_hl(frame, value);
        }
        self.point(frame, address);
        let (bytes, code) = (self.bytes(frame, value), &mut frame.code);
        for (index, half) in bytes.into_iter().take(if address.byte { 1 } else { 2 }).enumerate() {
            (0..index).for_each(|_| on_pair(code, INX, HL));
            if adding {
                through_a(code, [ADD, ADC][index], M, half, Half::Register(M))
            } else {
                set(code, M, half)
            }
        }
    }

    /// Leaves only the orders "less" and "below", and their opposites.
    fn prepare(&self, frame: &mut Frame, mut test: Test) -> Test {
        if test.operands.iter().all(|&operand| frame.range(operand).0 >= 0) {
            test.condition = test.condition.signed(false);
        }
        if matches!(test.condition.signed(true), Condition::Greater | Condition::NotGreater) {
            test = match test.operands {
                [a, Operand::Constant(number)] => Test::new(
                    test.condition.reversed().opposite(),
                    a,
                    Operand::Constant((number + 1) & 0xFFFF),
                ),
                _ => test.reversed(),
            };
        }
        test.operands
            .into_iter()
            .filter(|operand| matches!(operand, Operand::Value(_)))
            .for_each(|operand| frame.hold(operand));
        for operand in test.operands {
            match operand {
                Operand::Memory(address) if Self::direct(frame, address, [LDA, LDAX]).is_some() => {
                    frame.hold(operand)
                }
                Operand::Memory(address) => {
                    self.point(frame, address);
                    test.operands[0] = Operand::Memory(AT_HL);
                }
                Operand::Value(_) => _ = frame.load(operand, !0),
                Operand::Constant(_) => {}
            }
        }
        test
    }

    fn jump_if(&self, frame: &mut Frame, Test { condition, operands: [a, b] }: Test, to: Label) {
        let ([mut a_low, a_high], [b_low, b_high]) = (self.bytes(frame, a), self.bytes(frame, b));
        if let Operand::Memory(address) = a {
            let direct = Self::direct(frame, address, [LDA, LDAX]).filter(|_| address != AT_HL);
            direct.iter().for_each(|bytes| add(&mut frame.code, bytes));
            a_low = Half::Register(if direct.is_some() { A } else { M });
        }
        let (b_range, code) = (frame.range(b), &mut frame.code);
        let (mut pairs, zero) = (vec![(a_low, b_low), (a_high, b_high)], Half::Number(0));
        let sense = if matches!(condition, Less | Below | Unequal) { 0 } else { OPPOSITE };
        match condition {
            Overlap | Disjoint => {
                pairs.retain(|&(a, b)| a != zero && b != zero);
                pairs.resize(pairs.len().max(1), (zero, zero));
                Self::jump_on_any(code, ANA, &pairs, condition == Overlap, to);
            }
            Equal | Unequal if b == Operand::ZERO && a_high != zero => {
                through_a(code, ORA, A, a_low, a_high);
                link(code, JNZ ^ sense, to);
            }
            Equal | Unequal => {
                pairs.pop_if(|high| *high == (zero, zero));
                Self::jump_on_any(code, CMP, &pairs, condition == Unequal, to);
            }
            Below | NotBelow => {
                if (a_high, b_high) == (zero, zero) {
                    pairs.pop();
                } else if b_low == zero {
                    pairs.remove(0);
                }
                pairs
                    .into_iter()
                    .zip([SUB, SBB])
                    .for_each(|((a, b), opcode)| through_a(code, opcode, A, a, b));
                link(code, JC ^ sense, to);
            }
            _ => {
                if b == Operand::ZERO {
                    through_a(code, ORA, A, a_high, Half::Register(A));
                } else {
                    pairs
                        .into_iter()
                        .zip([SUB, SBB])
                        .for_each(|((a, b), opcode)| through_a(code, opcode, A, a, b));
                    // The sign of the difference is the answer, unless the operands' signs are unlike.
                    match (b_range.0 >= 0, b_range.1 < 0) {
                        (true, _) => combine(code, ORA, a_high),
                        (_, true) => combine(code, ANA, a_high),
                        _ => {
                            add(code, &[RAR]);
                            [a_high, b_high].into_iter().for_each(|high| combine(code, XRA, high));
                        }
                    }
                }
                link(code, JM ^ sense, to);
            }
        }
    }

    fn jump(&self, code: &mut Code, to: Label) {
        link(code, JMP, to);
    }

    /// The data stack is the machine's own, and its top is in BC.
    fn call(&self, code: &mut Code, callee: &Callee, Effect { takes, leaves }: Effect) {
        let on_stack = match callee {
            &Callee::Routine { address, .. } => return with_word(code, CALL, address.into()),
            Callee::Itself => return link(code, CALL, START),
            Callee::Code(units) => vec![Item::Units(units.to_vec())],
            // The word goes on with a thread of one cell, which names the code after it.
            &Callee::Token(token) => {
                let (thread, after) = (code.new_label(), code.new_label());
                let jump = Item::Units(vec![JMP, u64::from(token) & 0xFF, u64::from(token) >> 8]);
                vec![
                    Item::Linked(LXI | 0x10, thread),
                    jump,
                    Item::Label(thread),
                    Item::Linked(WORD, after),
                    Item::Label(after),
                ]
            }
        };
        (0..takes.saturating_sub(1)).for_each(|register| self.put(code, Source::register(register), ONLY_HL));

        match takes.checked_sub(1) {
            Some(last) => self.transfer(code, BC, Source::register(last), ONLY_HL),
            None => on_pair(code, POP, BC),
        }
        code.items.extend(on_stack);
        match leaves.checked_sub(1) {
            Some(last) => self.transfer(code, last, Source::register(BC), ONLY_HL),
            None => on_pair(code, PUSH, BC),
        }
        (0..leaves.saturating_sub(1)).rev().for_each(|register| self.take(code, register, ONLY_HL));
    }

    fn leave(&self, code: &mut Code) {
        add(code, &[RET]);
    }

    /// The thread's pointer, DE, waits on the stack where the first argument was.
    fn entry_from_thread(&self, code: &mut Code, Effect { takes, leaves }: Effect, address: u32) {
        match takes {
            0 => [BC, DE].into_iter().for_each(|pair| on_pair(code, PUSH, pair)),
            1 | 2 => {
                (1..takes).for_each(|_| on_pair(code, POP, HL));
                on_pair(code, PUSH, DE);
                self.transfer(code, takes - 1, Source::register(BC), 0);
            }
            _ => {
                self.transfer(code, takes - 1, Source::register(BC), ONLY_HL);
                (BC..takes - 1).rev().for_each(|register| self.take(code, register, ONLY_HL));
                on_pair(code, POP, HL);
                [XCHG, XTHL].into_iter().for_each(|opcode| add(code, &[opcode]));
            }
        }
        with_word(code, CALL, address.into());
        match leaves {
            0 => [DE, BC].into_iter().for_each(|pair| on_pair(code, POP, pair)),
            1 => {
                self.transfer(code, BC, Source::register(HL), 0);
                on_pair(code, POP, DE);
            }
            _ => {
                add(code, &[XTHL]);
                (DE..leaves - 1).for_each(|register| self.put(code, Source::register(register), 0));
                self.transfer(code, BC, Source::register(leaves - 1), 0);
                add(code, &[XCHG]);
            }
        }
        add(code, &self.next());
    }

    fn next(&self) -> Vec<u64> {
        vec![XCHG, 0x5E, 0x23, 0x56, 0x23, XCHG, 0xE9]
    }

    /// Drops an exchange that undoes the last and a load of A with what it holds, and turns a jump to a return into a return.
    fn finish(&self, code: &mut Code) {
        let (exchange, leave) = (Item::Units(vec![XCHG]), Item::Units(vec![RET]));
        let is_real = |item: &&Item| !matches!(item, Item::Step(_) | Item::Label(_));
        let items = std::mem::take(&mut code.items);
        let returns = |label| {
            items.iter().skip_while(|item| **item != Item::Label(label)).find(is_real) == Some(&leave)
        };
        for item in &items {
            match *item {
                _ if *item == exchange && code.last() == Some(&[XCHG]) => code.retract(0),
                Item::Units(ref units) if matches!((&units[..], code.last()), (&[load], Some(&[store])) if load >> 3 == 0x0F && load & 7 < M && store == 0x47 | (load & 7) << 3) =>
                    {}
                Item::Linked(JMP, to) if returns(to) => code.items.push(leave.clone()),
                Item::Linked(jump, to) if jump & 0xC7 == JNZ && returns(to) => {
                    code.items.push(Item::Units(vec![jump - 2]))
                }
                _ => code.items.push(item.clone()),
            }
        }
    }

    fn link(&self, kind: u64, to: u32) -> Vec<u64> {
        (kind != WORD)
            .then_some(kind)
            .into_iter()
            .chain([u64::from(to) & 0xFF, u64::from(to) >> 8 & 0xFF])
            .collect()
    }
}
