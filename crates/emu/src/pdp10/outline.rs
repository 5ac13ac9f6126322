//! The outline of a PDP-10 instruction. Only the right half of a pointer is followed.

use crate::{Change, Holder, Outline, Successor};

const ACCUMULATORS: u32 = 16;

struct Instruction {
    opcode: u64,
    ac: u32,
    is_indirect: bool,
    index: Option<Holder>,
    y: u32,
}

fn accumulator(number: u32) -> Holder {
    Holder::Register((number % ACCUMULATORS) as usize)
}

pub(crate) fn outline(address: u32, word: u64) -> Outline {
    let index = (word >> 18 & 0o17) as u32;
    let instruction = Instruction {
        opcode: word >> 27 & 0o777,
        ac: (word >> 23 & 0o17) as u32,
        is_indirect: word >> 22 & 1 != 0,
        index: (index != 0).then(|| accumulator(index)),
        y: (word & 0o777777) as u32,
    };
    let next = address + 1;
    Outline { next, changes: instruction.changes(next), successors: instruction.successors(next) }
}

impl Instruction {
    /// The effective address, if the instruction gives it whole.
    fn direct(&self) -> Option<u32> {
        (!self.is_indirect && self.index.is_none()).then_some(self.y)
    }

    fn signed_y(&self) -> i64 {
        i64::from(self.y ^ 0o400000) - 0o400000
    }

    /// The accumulator that the effective address names.
    fn operand(&self) -> Option<Holder> {
        self.direct().filter(|&address| address < ACCUMULATORS).map(accumulator)
    }

    fn changes(&self, next: u32) -> Vec<Change> {
        let ac = accumulator(self.ac);
        let step = |number| Change::Copy(ac, ac, number);
        match (self.opcode, self.direct(), self.operand()) {
            (0o200, _, Some(from)) => vec![Change::Copy(ac, from, 0)], // MOVE
            (0o201 | 0o551 | 0o571, ..) if !self.is_indirect => vec![match self.index {
                Some(index) => Change::Copy(ac, index, self.signed_y()), // MOVEI, HRRZI, HRREI
                None => Change::Set(ac, self.signed_y()),
            }],
            (0o105 | 0o271, Some(_), _) => vec![step(self.signed_y())], // ADJSP, ADDI
            (0o275, Some(_), _) => vec![step(-self.signed_y())],        // SUBI
            (0o250, _, Some(other)) => vec![Change::Exchange(ac, other)],
            (0o252 | 0o253 | 0o261 | 0o340..=0o347, ..) => vec![step(1)], // AOBJN, PUSH, AOJ
            (0o360..=0o367, ..) => vec![step(-1)],                        // SOJ
            (0o262, _, to) => to.map(Change::Spoil).into_iter().chain([step(-1)]).collect(), // POP
            (0o265, ..) => vec![Change::Set(ac, next.into())],            // JSP
            _ => {
                let (accumulators, writes_operand) = self.written();
                let written = (self.ac..self.ac + accumulators).map(accumulator);
                written.chain(self.operand().filter(|_| writes_operand)).map(Change::Spoil).collect()
            }
        }
    }

    /// How many accumulators it writes, and whether it writes the word at its effective address.
    fn written(&self) -> (u32, bool) {
        // Most come in four modes: basic, immediate, to memory, and to both or to itself.
        let (to_memory, to_ac) = (self.opcode & 2 != 0, u32::from(self.opcode & 3 != 2));
        match self.opcode {
            0o112 | 0o113 | 0o116 | 0o117 => (4, false), // Double multiplication and division.
            0o123 => (6, false),                         // EXTEND
            0o110..=0o121 | 0o130 | 0o131 | 0o243..=0o246 => (2, false),
            0o124 | 0o125 | 0o136 | 0o137 => (0, true),
            0o122 | 0o126 | 0o127 | 0o132..=0o135 | 0o240..=0o242 | 0o251 | 0o266 | 0o267 => (1, false),
            0o141 | 0o151 | 0o161 | 0o171 => (2, false), // Long floating point.
            0o224..=0o237 => (2 * to_ac, to_memory),     // MUL, IDIV, DIV
            0o140..=0o223 | 0o270..=0o277 | 0o400..=0o577 => (to_ac, to_memory),
            0o105 | 0o250 => (1, true),
            0o330..=0o337 => (1, false),                  // SKIP
            0o350..=0o357 | 0o370..=0o377 => (1, true),   // AOS, SOS
            0o620..=0o677 => (1, false),                  // The tests that change bits.
            0o700.. => (0, matches!(self.ac & 7, 1 | 5)), // DATAI, CONI
            _ => (0, false),
        }
    }

    fn jump(&self) -> Successor {
        match (self.is_indirect, self.index, self.y) {
            (false, None, address) => Successor::At(address),
            (false, Some(index), 0) => Successor::Through(index),
            (true, Some(index), 0) => Successor::Thread(index),
            _ => Successor::Computed,
        }
    }

    /// Of the calls that the stock boards make. Any other may skip, for all that is known here.
    fn is_request_that_never_skips(&self) -> bool {
        match (self.opcode, self.direct()) {
            (0o040, _) => true,                                // ITS: .IOT
            (0o042, Some(0o2 | 0o17 | 0o100 | 0o102)) => true, // ITS: .LISTEN, and the clock
            (0o047, Some(0o14 | 0o23)) => true,                // TOPS-10: the clock
            (0o051, _) => self.ac <= 1,                        // TOPS-10: INCHRW, OUTCHR
            _ => false,
        }
    }

    fn successors(&self, next: u32) -> Vec<Successor> {
        let (stack, onward) = (accumulator(self.ac), Successor::At(next));
        // The conditions 0 and 4 are never and always.
        let on_condition = |taken: Successor| match self.opcode & 7 {
            0 => vec![onward],
            4 => vec![taken],
            _ => vec![taken, onward],
        };
        let skip = Successor::At(next + 1);
        match (self.opcode, self.direct()) {
            _ if self.is_request_that_never_skips() => vec![Successor::AfterRequest(next)],
            (0o040..=0o077 | 0o104, _) => {
                vec![Successor::AfterRequest(next), Successor::AfterRequest(next + 1)]
            }
            (0o254, _) if self.ac & 4 != 0 => Vec::new(), // HALT
            (0o254 | 0o265, _) => vec![self.jump()],
            (0o255, _) if self.ac == 0 => vec![onward],
            (0o243 | 0o252 | 0o253 | 0o255, _) => vec![self.jump(), onward],
            (0o260, Some(address)) => vec![Successor::Call { address, stack }],
            (0o263, _) => vec![Successor::Return(stack)],
            (0o260, None) => vec![Successor::IndirectCall],
            (0o256, _) => vec![Successor::Executed],
            (0..=0o37 | 0o264 | 0o266 | 0o267, _) => vec![Successor::Computed],
            (0o320..=0o327 | 0o340..=0o347 | 0o360..=0o367, _) => on_condition(self.jump()),
            (0o300..=0o377, _) => on_condition(skip),
            (0o600..=0o677, _) => match self.opcode & 6 {
                0 => vec![onward],
                4 => vec![skip],
                _ => vec![skip, onward],
            },
            (0o123, _) => vec![skip, onward],
            (0o700.., _) if matches!(self.ac & 7, 0 | 2 | 6 | 7) => vec![skip, onward], // BLKI, BLKO, CONSZ, CONSO
            _ => vec![onward],
        }
    }
}
