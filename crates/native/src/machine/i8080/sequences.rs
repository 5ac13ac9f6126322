//! Opcodes, and the runs of instructions that several operations are made of.

use super::moves::{
    A, BC, DAD, DCX, DE, HL, Half, I8080, INX, LXI, XCHG, add, halves, on_pair, set, with_word,
};
use crate::code::{Code, Item, Label};
use crate::frame::Frame;
use crate::graph::{Address, Operand, Value};
use crate::machine::Source;

pub(super) const ONLY_HL: u32 = 1 << HL;
pub(super) const NOT_HL: u32 = 1 << DE | 1 << BC;

pub(super) const ADD: u64 = 0x80;
pub(super) const ADC: u64 = 0x88;
pub(super) const SUB: u64 = 0x90;
pub(super) const SBB: u64 = 0x98;
pub(super) const ANA: u64 = 0xA0;
pub(super) const XRA: u64 = 0xA8;
pub(super) const ORA: u64 = 0xB0;
pub(super) const CMP: u64 = 0xB8;
pub(super) const INR: u64 = 0x04;
pub(super) const DCR: u64 = 0x05;
pub(super) const RRC: u64 = 0x0F;
pub(super) const RAL: u64 = 0x17;
pub(super) const RAR: u64 = 0x1F;
pub(super) const POP_PSW: u64 = 0xF1;
pub(super) const RET: u64 = 0xC9;
pub(super) const CALL: u64 = 0xCD;
pub(super) const JMP: u64 = 0xC3;
/// A jump on the opposite condition differs by `OPPOSITE`.
pub(super) const JNZ: u64 = 0xC2;
pub(super) const JC: u64 = 0xDA;
pub(super) const JM: u64 = 0xFA;
pub(super) const OPPOSITE: u64 = 8;
/// The kind of link that is just the label's address.
pub(super) const WORD: u64 = 0;

/// Stands in a prepared test for the byte that HL points to.
pub(super) const AT_HL: Address = Address { base: None, offset: u64::MAX, byte: true };

/// Combines A with a byte that is a number or in a register.
pub(super) fn combine(code: &mut Code, opcode: u64, with: Half) {
    match with {
        Half::Register(register) => add(code, &[opcode | register]),
        Half::Number(number) | Half::At(number) => add(code, &[opcode | 0x46, number]),
    }
}

/// Sets `to` to `a` combined with `b`.
pub(super) fn through_a(code: &mut Code, opcode: u64, to: u64, a: Half, b: Half) {
    set(code, A, a);
    combine(code, opcode, b);
    set(code, to, Half::Register(A));
}

pub(super) fn link(code: &mut Code, opcode: u64, to: Label) {
    code.add(Item::Linked(opcode, to), 10);
}

pub(super) fn swap(frame: &mut Frame) {
    add(&mut frame.code, &[XCHG]);
    frame.code.changes |= 1 << DE;
    frame.state.registers.swap(HL, DE);
}

/// Has an operand in HL, to be changed.
pub(super) fn consume_in_hl(frame: &mut Frame, operand: Operand) {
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
pub(super) fn load_beside_hl(frame: &mut Frame, operand: Operand) -> usize {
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
pub(super) fn steps(number: u64) -> Option<(u64, u64)> {
    match number {
        ..=3 => Some((INX, number)),
        0xFFFD.. => Some((DCX, 0x1_0000 - number)),
        _ => None,
    }
}

impl I8080 {
    /// The bytes of an operand that is not on the stack. A high byte that must be zero is that number.
    pub(super) fn bytes(&self, frame: &Frame, operand: Operand) -> [Half; 2] {
        let [low, high] = self.split(frame.state.source(operand));
        [low, if frame.range(operand).is_byte() { Half::Number(0) } else { high }]
    }

    /// Leaves in HL a value plus a number.
    pub(super) fn sum_in_hl(&self, frame: &mut Frame, value: Operand, number: u64) {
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
    pub(super) fn point(&self, frame: &mut Frame, Address { base, offset, .. }: Address) {
        match base {
            Some(base) => self.sum_in_hl(frame, Operand::Value(base), offset),
            None => _ = frame.consume(Operand::Constant(offset), ONLY_HL, None),
        }
        frame.state.registers[HL] = None;
    }

    /// The instruction that moves a byte between A and an address without HL, if there is one.
    pub(super) fn direct(
        frame: &Frame,
        Address { base, offset, byte }: Address,
        opcodes: [u64; 2],
    ) -> Option<Vec<u64>> {
        match base {
            _ if !byte => None,
            None => Some(vec![opcodes[0], offset & 0xFF, offset >> 8]),
            Some(base) => frame
                .register_of(Operand::Value(base), NOT_HL)
                .filter(|_| offset == 0)
                .map(|pair| vec![opcodes[1] | (2 - pair as u64) << 4]),
        }
    }

    pub(super) fn sum(&self, frame: &mut Frame, a: Operand, b: Operand, result: Value) -> usize {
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

    pub(super) fn bitwise(
        &self,
        frame: &mut Frame,
        opcode: u64,
        a: Operand,
        b: Operand,
        result: Value,
    ) -> usize {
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

    pub(super) fn shift_right(
        frame: &mut Frame,
        a: Operand,
        mut count: u64,
        signed: bool,
        result: Value,
    ) -> usize {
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
    pub(super) fn jump_on_any(code: &mut Code, opcode: u64, bytes: &[(Half, Half)], wanted: bool, to: Label) {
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
