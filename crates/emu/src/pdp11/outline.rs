//! The outline of a PDP-11 instruction.

use crate::{Change, Holder, Outline, Successor};

const SP: Holder = Holder::Register(6);
const PC: Holder = Holder::Register(7);

#[derive(Clone, Copy)]
enum Operand {
    Register(Holder),
    Immediate(i16),
    /// The word at an address that the instruction gives.
    Absolute(u32),
    /// The word that a register points to.
    Deferred(Holder),
    /// `@(R)+`
    Threaded(Holder),
    Other,
}

struct Decoder<'a> {
    peek: &'a dyn Fn(u32) -> u64,
    outline: Outline,
}

pub(crate) fn outline(address: u32, peek: &dyn Fn(u32) -> u64) -> Outline {
    let mut decoder = Decoder { peek, outline: Outline { next: address, ..Outline::default() } };
    let instruction = decoder.word();
    decoder.outline.successors = decoder.instruction(instruction);
    decoder.outline
}

fn register(field: u16) -> Holder {
    Holder::Register(usize::from(field & 7))
}

impl Decoder<'_> {
    fn word(&mut self) -> u16 {
        let address = self.outline.next;
        self.outline.next += 2;
        ((self.peek)(address) | (self.peek)(address + 1) << 8) as u16
    }

    /// The address so many bytes from the next word.
    fn relative(&self, offset: i16) -> u32 {
        (self.outline.next as u16).wrapping_add_signed(offset).into()
    }

    fn operand(&mut self, field: u16, is_byte: bool) -> Operand {
        let (mode, base) = (field >> 3 & 7, register(field));
        let step = if is_byte && mode & 1 == 0 && base != SP { 1 } else { 2 };
        match (mode, base) {
            (0, _) => return Operand::Register(base),
            (1, _) => return Operand::Deferred(base),
            (2, PC) => return Operand::Immediate(self.word() as i16),
            (3, PC) => return Operand::Absolute(self.word().into()),
            (6, PC) => {
                let offset = self.word() as i16;
                return Operand::Absolute(self.relative(offset));
            }
            (2 | 3, _) => self.outline.add(base, step),
            (4 | 5, _) => self.outline.add(base, -step),
            _ => self.outline.next += 2,
        }
        if mode == 3 { Operand::Threaded(base) } else { Operand::Other }
    }

    fn onward(&self) -> Vec<Successor> {
        vec![Successor::At(self.outline.next)]
    }

    /// Ends an instruction that writes its destination.
    fn write(&mut self, destination: Operand, change: impl FnOnce(Holder) -> Change) -> Vec<Successor> {
        match destination {
            Operand::Register(PC) => return vec![Successor::Computed],
            Operand::Register(register) => self.outline.changes.push(change(register)),
            _ => {}
        }
        self.onward()
    }

    fn instruction(&mut self, word: u16) -> Vec<Successor> {
        let is_byte = word & 0o100000 != 0;
        match word {
            0 => vec![Successor::AfterRequest(self.outline.next)], // HALT, until it is continued.
            1 | 5 | 0o240..=0o277 => self.onward(),                // WAIT, RESET, the flags
            3 | 4 | 0o104000..=0o104777 => self.trap(),
            7..=0o77 => Vec::new(),
            0o100..=0o177 => vec![jump(self.operand(word, false))],
            0o207 => vec![Successor::Return(SP)],
            0o200..=0o206 => {
                // RTS with a register of its own for the link.
                self.outline.add(SP, 2);
                vec![Successor::Through(register(word))]
            }
            0o400..=0o777 => vec![self.branch(word)],
            0o1000..=0o3777 | 0o100000..=0o103777 => [vec![self.branch(word)], self.onward()].concat(),
            0o4000..=0o4777 => self.call(word),
            0o5200..=0o5377 => {
                let (operand, step) = (self.operand(word, false), if word < 0o5300 { 1 } else { -1 });
                self.write(operand, |register| Change::Copy(register, register, step)) // INC, DEC
            }
            0o5700..=0o5777 | 0o105700..=0o105777 | 0o106400..=0o106477 => {
                self.operand(word, is_byte); // TST, MTPS
                self.onward()
            }
            0o300..=0o377
            | 0o5000..=0o6377
            | 0o6700..=0o6777
            | 0o74000..=0o74777
            | 0o105000..=0o106377
            | 0o106700..=0o106777 => {
                let operand = self.operand(word, is_byte);
                self.write(operand, Change::Spoil)
            }
            0o70000..=0o73777 => self.extended(word),
            0o77000..=0o77777 => {
                self.outline.spoil(register(word >> 6)); // SOB
                [vec![Successor::At(self.relative(-2 * (word & 0o77) as i16))], self.onward()].concat()
            }
            0o10000..=0o67777 | 0o110000..=0o167777 => self.double_operand(word),
            _ => vec![Successor::Computed],
        }
    }

    fn branch(&self, word: u16) -> Successor {
        Successor::At(self.relative(2 * i16::from(word as i8)))
    }

    /// A trap pushes two words, and a system answers in R0.
    fn trap(&mut self) -> Vec<Successor> {
        self.outline.add(SP, -4);
        self.outline.add(SP, 4);
        self.outline.spoil(register(0));
        vec![Successor::AfterRequest(self.outline.next)]
    }

    fn call(&mut self, word: u16) -> Vec<Successor> {
        let (link, Operand::Absolute(address)) = (register(word >> 6), self.operand(word, false)) else {
            return vec![Successor::IndirectCall];
        };
        if link == PC {
            return vec![Successor::Call { address, stack: SP }];
        }
        self.outline.add(SP, -2);
        self.outline.spoil(link);
        vec![Successor::At(address)]
    }

    /// MUL, DIV, ASH and ASHC. All but ASH change a pair.
    fn extended(&mut self, word: u16) -> Vec<Successor> {
        self.operand(word, false);
        self.outline.spoil(register(word >> 6));
        if word & 0o177000 != 0o72000 {
            self.outline.spoil(register(word >> 6 | 1));
        }
        self.onward()
    }

    fn double_operand(&mut self, word: u16) -> Vec<Successor> {
        const MOV: u16 = 0o01;
        const ADD: u16 = 0o06;
        const SUB: u16 = 0o16;
        let operation = word >> 12;
        let is_byte = operation > 0o10 && operation != SUB;
        let (source, destination) = (self.operand(word >> 6, is_byte), self.operand(word, is_byte));
        if matches!(operation & 7, 2 | 3) {
            return self.onward(); // CMP, BIT
        }
        self.write(destination, |to| match (operation, source) {
            (MOV, Operand::Immediate(number)) => Change::Set(to, number.into()),
            (MOV, Operand::Register(from)) => Change::Copy(to, from, 0),
            (ADD, Operand::Immediate(number)) => Change::Copy(to, to, number.into()),
            (ADD, Operand::Register(from)) => Change::Add(to, from),
            (SUB, Operand::Immediate(number)) => Change::Copy(to, to, -i64::from(number)),
            _ => Change::Spoil(to),
        })
    }
}

fn jump(destination: Operand) -> Successor {
    match destination {
        Operand::Absolute(address) => Successor::At(address),
        Operand::Deferred(register) => Successor::Through(register),
        Operand::Threaded(register) => Successor::Thread(register),
        _ => Successor::Computed,
    }
}
