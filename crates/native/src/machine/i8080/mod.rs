//! Code for the 8080. None of it tests parity, so it runs on a Z80 too.

mod moves;
mod sequences;

pub(super) use self::moves::I8080;

use self::moves::{
    A, BC, DAD, DE, HL, Half, INX, LDA, LDAX, LHLD, LXI, M, PAIRS, POP, PUSH, SHLD, STA, STAX, XCHG, XTHL,
    add, halves, on_pair, set, with_word,
};
use self::sequences::{
    ADC, ADD, ANA, AT_HL, CALL, CMP, JC, JM, JMP, JNZ, NOT_HL, ONLY_HL, OPPOSITE, ORA, POP_PSW, RAR, RET,
    SBB, SUB, WORD, XRA, combine, consume_in_hl, link, load_beside_hl, steps, through_a,
};
use super::{Machine, Place, Source, Traits};
use crate::code::{Code, Item, Label, START};
use crate::frame::Frame;
use crate::graph::Condition::{self, Below, Disjoint, Equal, Less, NotBelow, Overlap, Unequal};
use crate::graph::{Address, Binary, Bits, Op, Operand, Test, Value};
use crate::{Callee, Cpu, Effect};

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
