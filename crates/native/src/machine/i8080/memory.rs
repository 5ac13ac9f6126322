//! Fetches and stores on the 8080, most of which go through HL.

use smallvec::smallvec;

use super::I8080;
use super::encoding::{
    A, ADC, ADD, Byte, DAD, DCR, DCX, HL, Half, INR, INX, LDA, LDAX, LHLD, LXI, M, NOT_HL, ONLY_HL, SHLD,
    STA, STAX, add, for_pair, halves, on_pair, set, split, through_a, with_word,
};
use super::moves::{consume_in_hl, load_beside_hl};
use crate::interface::Result;
use crate::ir::{Address, Operand, Value};
use crate::regalloc::{Code, Frame, Register, Words};

/// What INX or DCX is taken to cost.
const STEP_COST: u64 = 4;

/// Adding a small number by stepping a pair up or down.
#[derive(Clone, Copy)]
pub(super) struct Steps {
    pub opcode: u64,
    pub count: u64,
}

impl Steps {
    /// If that is the quickest way to add it.
    pub fn to_add(number: u64) -> Option<Self> {
        match number {
            ..=3 => Some(Self { opcode: INX, count: number }),
            0xFFFD.. => Some(Self { opcode: DCX, count: 0x1_0000 - number }),
            _ => None,
        }
    }

    /// A step that only undoes the last instruction takes that back.
    pub fn make(self, code: &mut Code, pair: Register) {
        let opposite = for_pair(self.opcode ^ INX ^ DCX, pair);
        for _ in 0..self.count {
            if code.last() == Some(&[opposite]) {
                code.retract(STEP_COST);
            } else {
                on_pair(code, self.opcode, pair);
            }
        }
    }
}

/// Leaves in HL a value plus a number.
pub(super) fn sum_in_hl(frame: &mut Frame, value: Operand, number: u64) -> Result<()> {
    let steps = Steps::to_add(number);
    let has_room = !(frame.free() & NOT_HL).is_empty();
    let must_leave_hl = frame.register_of(value, HL).is_some() && !frame.dies(value);
    if steps.is_none() && (frame.register_of(value, NOT_HL).is_some() || (has_room && must_leave_hl)) {
        let pair = load_beside_hl(frame, value)?;
        frame.claim(HL)?;
        with_word(&mut frame.code, for_pair(LXI, HL), number);
        on_pair(&mut frame.code, DAD, pair);
        return Ok(());
    }
    consume_in_hl(frame, value)?;
    if let Some(steps) = steps {
        steps.make(&mut frame.code, HL);
    } else if !(frame.free() & NOT_HL).is_empty() {
        let pair = frame.load(Operand::Constant(number), NOT_HL)?;
        on_pair(&mut frame.code, DAD, pair);
        frame.held -= pair;
    } else {
        for ((half, byte), opcode) in halves(HL).into_iter().zip(split(number)).zip([ADD, ADC]) {
            through_a(&mut frame.code, opcode, half, Byte::Register(half), Byte::Number(byte));
        }
    }
    Ok(())
}

/// Leaves an address in HL, which then holds no value.
pub(super) fn point(frame: &mut Frame, Address { base, offset, .. }: Address) -> Result<()> {
    match base {
        Some(base) => sum_in_hl(frame, base.into(), offset)?,
        None => _ = frame.consume(Operand::Constant(offset), ONLY_HL, None)?,
    }
    frame.state.clear(HL);
    Ok(())
}

fn without_hl(frame: &Frame, address: Address, absolute: u64, indirect: u64) -> Option<Words> {
    let [low, high] = split(address.offset);
    match address.base {
        _ if !address.byte => None,
        None => Some(smallvec![absolute, low, high]),
        Some(_) if address.offset != 0 => None,
        Some(base) => frame.register_of(base.into(), NOT_HL).map(|pair| smallvec![for_pair(indirect, pair)]),
    }
}

/// The instruction that loads A from an address without HL, if there is one.
pub(super) fn direct_load(frame: &Frame, address: Address) -> Option<Words> {
    without_hl(frame, address, LDA, LDAX)
}

/// Points HL at an address, and gives the halves of a value that is to meet what is there.
pub(super) fn point_beside(
    machine: &I8080,
    frame: &mut Frame,
    address: Address,
    value: Operand,
) -> Result<[Half; 2]> {
    if frame.fast_register_of(value).is_some() {
        load_beside_hl(frame, value)?;
    }
    point(frame, address)?;
    machine.halves_of(frame, value)
}

/// Whether an operand is memory within a few steps of a pointer.
pub(super) fn is_near_pointer(operand: Operand) -> bool {
    matches!(operand, Operand::Memory(Address { base: Some(_), offset, .. }) if Steps::to_add(offset).is_some())
}

/// The base of an address, if it is needed again and is to stay in HL.
fn base_to_step(frame: &Frame, address: Address) -> Option<Operand> {
    let base = Operand::Value(address.base?);
    let suits = is_near_pointer(Operand::Memory(address)) && frame.register_of(base, NOT_HL).is_none();
    (frame.style.steps_back && suits && !frame.dies(base)).then_some(base)
}

/// Steps HL from an address's base to each of its bytes in turn, for `access`, and then back.
fn there_and_back(code: &mut Code, address: Address, mut access: impl FnMut(&mut Code, usize)) {
    let step = |code: &mut Code, distance: i16| {
        let opcode = if distance < 0 { DCX } else { INX };
        Steps { opcode, count: distance.unsigned_abs().into() }.make(code, HL);
    };
    let offset = address.offset as i16;
    step(code, offset);
    access(code, 0);
    if !address.byte {
        step(code, 1);
        access(code, 1);
    }
    step(code, -offset - i16::from(!address.byte));
}

pub(super) fn fetch(frame: &mut Frame, address: Address, result: Value) -> Result<Register> {
    if address.base.is_none() && !address.byte {
        frame.claim(HL)?;
        with_word(&mut frame.code, LHLD, address.offset);
        return Ok(HL);
    }
    if let Some(load) = direct_load(frame, address) {
        frame.hold(Operand::Memory(address))?;
        let pair = frame.allocate_over(result)?;
        let ([low, high], code) = (halves(pair), &mut frame.code);
        add(code, &load);
        set(code, low, Byte::A);
        set(code, high, Byte::ZERO);
        return Ok(pair);
    }
    if let Some(base) = base_to_step(frame, address) {
        frame.load(base, ONLY_HL)?;
        let pair = frame.allocate(NOT_HL, Some(result))?;
        let [low, high] = halves(pair);
        there_and_back(&mut frame.code, address, |code, half| set(code, [low, high][half], Byte::M));
        if address.byte {
            set(&mut frame.code, high, Byte::ZERO);
        }
        return Ok(pair);
    }
    point(frame, address)?;
    frame.release_dead();
    frame.held = ONLY_HL;
    let is_wanted_in_hl = frame.is_used_next(result) && frame.hint(result) == Some(HL);
    let pair = if (frame.free() & NOT_HL).is_empty() || is_wanted_in_hl {
        HL
    } else {
        frame.allocate(NOT_HL, Some(result))?
    };
    let ([low, high], code) = (halves(pair), &mut frame.code);
    if address.byte {
        set(code, low, Byte::M);
        set(code, high, Byte::ZERO);
    } else {
        // L must keep the address until the high byte is read.
        let first = if pair == HL { A } else { low };
        set(code, first, Byte::M);
        on_pair(code, INX, HL);
        set(code, high, Byte::M);
        set(code, low, Byte::Register(first));
    }
    Ok(pair)
}

pub(super) fn store(machine: &I8080, frame: &mut Frame, address: Address, value: Operand) -> Result<()> {
    if let Some(store) = without_hl(frame, address, STA, STAX) {
        let [low, _] = machine.halves_of(frame, value)?;
        set(&mut frame.code, A, low);
        add(&mut frame.code, &store);
    } else if address.base.is_none() {
        frame.load(value, ONLY_HL)?;
        with_word(&mut frame.code, SHLD, address.offset);
    } else if let Some(base) = base_to_step(frame, address).filter(|&base| base != value) {
        if frame.fast_register_of(value).is_some() {
            load_beside_hl(frame, value)?;
        }
        frame.load(base, ONLY_HL)?;
        let halves = machine.halves_of(frame, value)?;
        there_and_back(&mut frame.code, address, |code, half| set(code, M, halves[half]));
    } else {
        let [low, high] = point_beside(machine, frame, address, value)?;
        set(&mut frame.code, M, low);
        if !address.byte {
            on_pair(&mut frame.code, INX, HL);
            set(&mut frame.code, M, high);
        }
    }
    Ok(())
}

pub(super) fn add_to(machine: &I8080, frame: &mut Frame, address: Address, value: Operand) -> Result<()> {
    if address.byte {
        point(frame, address)?;
        add(&mut frame.code, &[if value == Operand::Constant(1) { INR } else { DCR } | M << 3]);
        return Ok(());
    }
    if address.base.is_some() {
        let [low, high] = point_beside(machine, frame, address, value)?;
        through_a(&mut frame.code, ADD, M, low, Byte::M);
        on_pair(&mut frame.code, INX, HL);
        through_a(&mut frame.code, ADC, M, high, Byte::M);
        return Ok(());
    }
    let fetch =
        |frame: &mut Frame| frame.claim(HL).map(|()| with_word(&mut frame.code, LHLD, address.offset));
    if let Some(steps) = value.constant().and_then(Steps::to_add) {
        fetch(frame)?;
        steps.make(&mut frame.code, HL);
    } else {
        let pair = load_beside_hl(frame, value)?;
        fetch(frame)?;
        on_pair(&mut frame.code, DAD, pair);
    }
    with_word(&mut frame.code, SHLD, address.offset);
    Ok(())
}
