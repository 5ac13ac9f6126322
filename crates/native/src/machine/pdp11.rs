//! Code for the PDP-11. It has R0 to R3 and R5, and leaves R4 to the data stack.

use super::{Machine, Place, Source, Traits};
use crate::code::{Code, Item, Label, START};
use crate::frame::Frame;
use crate::graph::{Address, Binary, Bits, Condition, Op, Operand, Test, Value};
use crate::{Callee, Effect};

const REGISTERS: [u64; 5] = [0, 1, 2, 3, 5];
/// MUL leaves just the low word of a product in one of these.
const ODD: u32 = 0b11010;
const IC: Mode = Mode(5, None);
const PUSH: Mode = Mode(0o46, None);
const POP: Mode = Mode(0o26, None);
const PUSH_DATA: Mode = Mode(0o44, None);
const POP_DATA: Mode = Mode(0o24, None);

const BYTE: u64 = 0o100000;
const MOV: u64 = 0o010000;
const CMP: u64 = 0o020000;
const BIT: u64 = 0o030000;
const BIC: u64 = 0o040000;
const BIS: u64 = 0o050000;
const ADD: u64 = 0o060000;
const SUB: u64 = 0o160000;
const MUL: u64 = 0o070000;
const ASH: u64 = 0o072000;
const XOR: u64 = 0o074000;
const SOB: u64 = 0o077000;
const JMP: u64 = 0o000100;
const SWAB: u64 = 0o000300;
const CALL: u64 = 0o004700;
const CLR: u64 = 0o005000;
const COM: u64 = 0o005100;
const INC: u64 = 0o005200;
const DEC: u64 = 0o005300;
const NEG: u64 = 0o005400;
const TST: u64 = 0o005700;
const ROR: u64 = 0o006000;
const ASR: u64 = 0o006200;
const ASL: u64 = 0o006300;
const RETURN: u64 = 0o000207;
const CLC: u64 = 0o000241;
const NEXT: u64 = 0o000135;
const BR: u64 = 0o000400;
const BNE: u64 = 0o001000;
const BMI: u64 = 0o100400;
/// By [`Condition`].
const BRANCHES: [u64; 12] =
    [0o2400, 0o2000, 0o3000, 0o3400, 0o103400, 0o103000, 0o101000, 0o101400, 0o1400, BNE, BNE, 0o1400];
/// The kind of link that is just the label's address.
const WORD: u64 = 0;
/// Costs are in steps of about an LSI-11's memory cycle.
const BASE_COST: u64 = 3;

/// An operand's six bits, and its extra word.
#[derive(Clone, Copy, PartialEq)]
struct Mode(u64, Option<u64>);

fn immediate(number: u64) -> Mode {
    Mode(0o27, Some(number & 0xFFFF))
}

fn register(number: usize) -> Mode {
    Mode(REGISTERS[number], None)
}

fn bytes(words: impl IntoIterator<Item = u64>) -> Vec<u64> {
    words.into_iter().flat_map(|word| [word & 0xFF, word >> 8 & 0xFF]).collect()
}

fn add(code: &mut Code, opcode: u64, modes: &[Mode]) {
    let fields = modes.iter().fold(0, |fields, mode| fields << 6 | mode.0);
    let cycles: u64 =
        modes.iter().map(|mode| u64::from(mode.0 > 7) + u64::from(mode.0 > 0o27 && mode.1.is_some())).sum();
    let words = [opcode | fields].into_iter().chain(modes.iter().filter_map(|mode| mode.1));
    code.add(Item::Units(bytes(words)), BASE_COST + cycles);
}

fn mode_of(code: &Code, source: Source) -> Mode {
    match source {
        Source::Constant(number) => immediate(number),
        Source::Place(Place::Register(number)) => register(number),
        Source::Place(Place::Cell(cell)) if cell + 1 == code.depth => Mode(0o16, None),
        Source::Place(Place::Cell(cell)) => Mode(0o66, Some(2 * (code.depth - 1 - cell) as u64)),
    }
}

/// The mode of an operand that is held.
fn mode(frame: &Frame, operand: Operand) -> Mode {
    let Operand::Memory(Address { base, offset, .. }) = operand else {
        return mode_of(&frame.code, frame.state.source(operand));
    };
    match base.map(|base| mode(frame, Operand::Value(base))) {
        None => Mode(0o37, Some(offset)),
        Some(Mode(base, _)) if offset == 0 => Mode(0o10 | base, None),
        Some(Mode(base, _)) => Mode(0o60 | base, Some(offset)),
    }
}

/// The same for a source, which is popped if it is the top cell and is not needed again.
fn source(frame: &mut Frame, operand: Operand) -> Mode {
    let found = mode(frame, operand);
    if found != Mode(0o16, None) || !frame.dies(operand) {
        return found;
    }
    frame.state.cells.pop();
    frame.code.depth -= 1;
    POP
}

fn transfer(code: &mut Code, size: u64, from: Mode, to: Mode) {
    if from == immediate(0) { add(code, CLR | size, &[to]) } else { add(code, MOV | size, &[from, to]) }
}

fn increase(code: &mut Code, by: Mode, to: Mode) {
    match by {
        Mode(0o27, Some(1)) => add(code, INC, &[to]),
        Mode(0o27, Some(0xFFFF)) => add(code, DEC, &[to]),
        _ => add(code, ADD, &[by, to]),
    }
}

/// A register that holds an operand of any kind, and may be changed.
fn consume(frame: &mut Frame, operand: Operand, allowed: u32, purpose: Option<Value>) -> usize {
    if !matches!(operand, Operand::Memory(_)) {
        return frame.consume(operand, allowed, purpose);
    }
    let number = frame.allocate(allowed, purpose);
    let from = mode(frame, operand);
    add(&mut frame.code, MOV, &[from, register(number)]);
    number
}

/// Whether the last instruction set N and Z by the whole of this register.
fn has_tested(code: &Code, Mode(register, _): Mode) -> bool {
    let Some(&[low, high, ..]) = code.last() else { return false };
    let word = high << 8 | low;
    let writes = matches!(word >> 12, 0o01 | 0o04..=0o06 | 0o16)
        || matches!(word >> 6, 0o50..=0o54 | 0o60..=0o63 | 0o740..=0o747);
    writes && register < 8 && word & 0o77 == register
}

pub(super) struct Pdp11 {
    pub sob: bool,
    pub eis: bool,
}

impl Pdp11 {
    fn shift(&self, code: &mut Code, op: Binary, mut count: u64, mut positive: bool, to: Mode) {
        if count >= 8 {
            count -= 8;
            match op {
                Binary::Left => [SWAB, CLR | BYTE],
                Binary::Right => [CLR | BYTE, SWAB],
                _ => [SWAB, MOV | BYTE | to.0 << 6],
            }
            .into_iter()
            .for_each(|opcode| add(code, opcode, &[to]));
            positive = true;
        }
        if op == Binary::Right && !positive {
            add(code, CLC, &[]);
            add(code, ROR, &[to]);
            count -= 1;
        }
        if self.eis && count > 3 {
            add(code, ASH, &[to, immediate(if op == Binary::Left { count } else { 64 - count })]);
        } else {
            (0..count).for_each(|_| add(code, if op == Binary::Left { ASL } else { ASR }, &[to]));
        }
    }
}

impl Machine for Pdp11 {
    fn traits(&self) -> Traits {
        Traits {
            bits: Bits(16),
            registers: 5,
            fast: 5,
            arguments: 5,
            scratch: 0,
            reaches_stack: true,
            compares_unsigned: true,
            unrolls: false,
        }
    }

    fn multiplying(&self, _: bool) -> Option<usize> {
        self.eis.then_some(4)
    }

    fn takes_memory(&self, op: &Op, memory: Operand, other: Operand) -> bool {
        match op {
            Op::Store => memory.is_byte() == other.is_byte(),
            _ if !memory.is_byte() => !matches!(op, Op::Binary(Binary::Left | Binary::Right | Binary::Halve)),
            Op::Flag(_) => matches!(other, Operand::Constant(..=255)),
            _ => *op == Op::Binary(Binary::Or) && matches!(other, Operand::Value(_)),
        }
    }

    fn copy(&self, code: &mut Code, to: Place, from: Source, _: u32) {
        transfer(code, 0, mode_of(code, from), mode_of(code, Source::Place(to)));
    }

    fn push(&self, code: &mut Code, from: Source, _: u32) {
        transfer(code, 0, mode_of(code, from), PUSH);
        code.depth += 1;
    }

    fn pop(&self, code: &mut Code, to: Place, _: u32) {
        code.depth -= 1;
        add(code, MOV, &[POP, mode_of(code, Source::Place(to))]);
    }

    fn drop_cells(&self, code: &mut Code, count: usize) {
        code.depth -= count;
        if count == 1 {
            add(code, TST, &[POP])
        } else {
            add(code, ADD, &[immediate(2 * count as u64), Mode(6, None)])
        }
    }

    fn exchange(&self, _: &mut Code, _: Place, _: Place) -> bool {
        false
    }

    fn binary(&self, frame: &mut Frame, op: Binary, a: Operand, b: Operand, result: Value) -> usize {
        // Subtracting from a number, or from a value that is kept, can be done in the other's register.
        let reverses = op == Binary::Subtract
            && frame.dies(b)
            && !frame.dies(a)
            && frame
                .register_of(b, !0)
                .is_some_and(|number| a == Operand::ZERO || frame.wish(result) == Some(number));
        let (a, b) = if reverses { (b, a) } else { (a, b) };
        frame.hold(a);
        frame.hold(b);
        // These need the second operand in a register, and may change it.
        let changed = match (op, b) {
            (Binary::And | Binary::Xor, Operand::Constant(0xFFFF)) | (Binary::And, Operand::Constant(_)) => {
                None
            }
            (Binary::Xor, Operand::Value(_) | Operand::Constant(_)) if self.sob => Some(frame.load(b, !0)),
            (Binary::And | Binary::Xor, _) => Some(consume(frame, b, !0, None)),
            _ => None,
        };
        let number = consume(frame, a, if op == Binary::Multiply { ODD } else { !0 }, Some(result));
        // Making room for the result may have moved the base of an address.
        let from = changed.map(register).unwrap_or_else(|| {
            frame.hold(b);
            source(frame, b)
        });
        let (to, positive, code) = (register(number), frame.range(a).0 >= 0, &mut frame.code);
        match (op, b) {
            (Binary::Subtract, _) if reverses => {
                add(code, NEG, &[to]);
                if b != Operand::ZERO {
                    increase(code, from, to);
                }
            }
            (Binary::Add, _) => increase(code, from, to),
            (Binary::Subtract, _) => add(code, SUB, &[from, to]),
            (Binary::Multiply, _) => add(code, MUL, &[to, from]),
            (Binary::Or, _) => add(code, if b.is_byte() { BIS | BYTE } else { BIS }, &[from, to]),
            (Binary::And, Operand::Constant(mask)) => add(code, BIC, &[immediate(!mask), to]),
            (Binary::And, _) => {
                add(code, COM, &[from]);
                add(code, BIC, &[from, to]);
            }
            (Binary::Xor, Operand::Constant(0xFFFF)) => add(code, COM, &[to]),
            (Binary::Xor, _) if self.sob => add(code, XOR, &[from, to]),
            (Binary::Xor, _) => [(MOV, [to, PUSH]), (BIC, [from, to]), (BIC, [POP, from]), (BIS, [from, to])]
                .into_iter()
                .for_each(|(opcode, modes)| add(code, opcode, &modes)),
            _ => self.shift(code, op, from.1.unwrap_or(0), positive, to),
        }
        number
    }

    fn fetch(&self, frame: &mut Frame, address: Address, result: Value) -> usize {
        frame.hold(Operand::Memory(address));
        let number = frame.allocate_over(!0, result);
        let (from, to) = (mode(frame, Operand::Memory(address)), register(number));
        let steps: &[(u64, &[Mode])] = match address.byte {
            false => &[(MOV, &[from, to])],
            true if from.0 & 7 == to.0 => &[(MOV | BYTE, &[from, to]), (BIC, &[immediate(0xFF00), to])],
            true => &[(CLR, &[to]), (BIS | BYTE, &[from, to])],
        };
        steps.iter().for_each(|&(opcode, modes)| add(&mut frame.code, opcode, modes));
        number
    }

    fn store(&self, frame: &mut Frame, address: Address, value: Operand, adding: bool) {
        frame.hold(value);
        frame.hold(Operand::Memory(address));
        let (from, to) = (source(frame, value), mode(frame, Operand::Memory(address)));
        if adding {
            increase(&mut frame.code, from, to)
        } else {
            transfer(&mut frame.code, u64::from(address.byte) * BYTE, from, to)
        }
    }

    fn prepare(&self, frame: &mut Frame, test: Test) -> Test {
        test.operands.into_iter().for_each(|operand| frame.hold(operand));
        if test.operands[0].is_byte() {
            Test { condition: test.condition.signed(false), ..test }
        } else {
            test
        }
    }

    fn jump_if(&self, frame: &mut Frame, Test { condition, operands }: Test, to: Label) {
        let ([a, b], size) =
            (operands.map(|operand| mode(frame, operand)), u64::from(operands[0].is_byte()) * BYTE);
        let (code, mut branch) = (&mut frame.code, BRANCHES[condition as usize]);
        match condition {
            Condition::Overlap | Condition::Disjoint => add(code, BIT | size, &[a, b]),
            _ if b != immediate(0) => add(code, CMP | size, &[a, b]),
            Condition::Unequal if self.sob && a.0 < 8 && code.last() == Some(&bytes([DEC | a.0])) => {
                code.retract(BASE_COST);
                branch = SOB | a.0 << 6;
            }
            Condition::Equal | Condition::Unequal if has_tested(code, a) => {}
            Condition::Less if has_tested(code, a) => branch = BMI,
            Condition::NotLess if has_tested(code, a) => branch = BMI ^ BR,
            _ => add(code, TST | size, &[a]),
        }
        code.add(Item::Linked(branch, to), BASE_COST);
    }

    fn jump(&self, code: &mut Code, to: Label) {
        code.add(Item::Linked(BR, to), BASE_COST);
    }

    fn call(&self, code: &mut Code, callee: &Callee, effect: Effect) {
        let on_stack = match callee {
            &Callee::Routine { address, .. } => return add(code, CALL, &[Mode(0o37, Some(address.into()))]),
            Callee::Itself => return code.add(Item::Linked(CALL, START), 2 * BASE_COST),
            Callee::Code(units) => vec![Item::Units(units.to_vec())],
            // The word goes on with a thread of one cell, which names the code after it.
            &Callee::Token(token) => {
                let (thread, after) = (code.new_label(), code.new_label());
                let jump = Item::Units(bytes([JMP | 0o37, token.into()]));
                vec![
                    Item::Linked(MOV | 0o2700 | IC.0, thread),
                    jump,
                    Item::Label(thread),
                    Item::Linked(WORD, after),
                    Item::Label(after),
                ]
            }
        };
        (0..effect.takes).for_each(|number| add(code, MOV, &[register(number), PUSH_DATA]));
        code.items.extend(on_stack);
        (0..effect.leaves).rev().for_each(|number| add(code, MOV, &[POP_DATA, register(number)]));
    }

    fn leave(&self, code: &mut Code) {
        add(code, RETURN, &[]);
    }

    fn entry_from_thread(&self, code: &mut Code, effect: Effect, address: u32) {
        add(code, MOV, &[IC, PUSH]);
        (0..effect.takes).rev().for_each(|number| add(code, MOV, &[POP_DATA, register(number)]));
        self.call(code, &Callee::Routine { address, changes: 0 }, effect);
        (0..effect.leaves).for_each(|number| add(code, MOV, &[register(number), PUSH_DATA]));
        add(code, MOV, &[POP, IC]);
        add(code, NEXT, &[]);
    }

    fn next(&self) -> Vec<u64> {
        bytes([NEXT])
    }

    fn link(&self, kind: u64, to: u32) -> Vec<u64> {
        let jump = [JMP | 0o37, to.into()];
        match kind {
            WORD => bytes([to.into()]),
            CALL => bytes([CALL | 0o37, to.into()]),
            BR => bytes(jump),
            _ if kind & !0o700 == SOB => [bytes([DEC | kind >> 6 & 7]), self.link(BNE, to)].concat(),
            _ if kind & 0o170000 == MOV => bytes([kind, to.into()]),
            _ => bytes([kind ^ BR | 2].into_iter().chain(jump)),
        }
    }

    fn link_short(&self, kind: u64, here: u32, to: u32) -> Option<Vec<u64>> {
        let words = (i64::from(to) - i64::from(here) - 2) / 2;
        match kind {
            _ if kind & !0o700 == SOB => (-63..0).contains(&words).then(|| bytes([kind | -words as u64])),
            _ if kind == BR || BRANCHES.contains(&kind) || kind | BR == BMI => {
                i8::try_from(words).ok().map(|words| bytes([kind | u64::from(words as u8)]))
            }
            _ => None,
        }
    }
}
