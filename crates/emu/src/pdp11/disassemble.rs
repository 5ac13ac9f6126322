//! Instructions as MACRO-11 writes them. It knows those of every model, floating point included.

use crate::Instruction;

/// Which operands an instruction has, in the order that they are written.
#[derive(Clone, Copy)]
enum Field {
    /// A mode and register at this bit.
    General(u8),
    /// The same at bit 0, where mode 0 means a floating accumulator.
    Floating,
    /// A register at this bit.
    Register(u8),
    Accumulator,
    /// A number under this mask.
    Number(u16),
    Branch,
    /// SOB's offset, which only goes back.
    Back,
}

use Field::{Accumulator, Back, Branch, Floating, General, Number, Register};

/// Opcodes that follow one another: the first, their operands, and their names. `-` is a gap.
const GROUPS: &[(u16, &[Field], &str)] = &[
    (0o000000, &[], "HALT WAIT RTI BPT IOT RESET RTT MFPT"),
    (0o000100, &[General(0)], "JMP - SWAB"),
    (0o000200, &[Register(0)], "RTS"),
    (0o000230, &[Number(7)], "SPL"),
    (0o000400, &[Branch], "BR BNE BEQ BGE BLT BGT BLE"),
    (0o004000, &[Register(6), General(0)], "JSR"),
    (
        0o005000,
        &[General(0)],
        "CLR COM INC DEC NEG ADC SBC TST ROR ROL ASR ASL - MFPI MTPI SXT CSM - TSTSET WRTLCK",
    ),
    (0o006400, &[Number(0o77)], "MARK"),
    (0o010000, &[General(6), General(0)], "MOV CMP BIT BIC BIS ADD - - MOVB CMPB BITB BICB BISB SUB"),
    (0o070000, &[General(0), Register(6)], "MUL DIV ASH ASHC"),
    (0o074000, &[Register(6), General(0)], "XOR"),
    (0o075000, &[Register(0)], "FADD FSUB FMUL FDIV"),
    (0o077000, &[Register(6), Back], "SOB"),
    (0o100000, &[Branch], "BPL BMI BHI BLOS BVC BVS BCC BCS"),
    (0o104000, &[Number(0o377)], "EMT TRAP"),
    (
        0o105000,
        &[General(0)],
        "CLRB COMB INCB DECB NEGB ADCB SBCB TSTB RORB ROLB ASRB ASLB MTPS MFPD MTPD MFPS",
    ),
    (0o170000, &[], "CFCC SETF SETI - - - - - - SETD SETL"),
    (0o170100, &[General(0)], "LDFPS STFPS STST"),
    (0o170400, &[Floating], "CLRF TSTF ABSF NEGF"),
    (0o171000, &[Floating, Accumulator], "MULF MODF ADDF LDF SUBF CMPF - DIVF - - - - - LDCDF"),
    (0o174000, &[Accumulator, Floating], "STF - - - STCFD"),
    (0o175000, &[Accumulator, General(0)], "STEXP STCFI"),
    (0o176400, &[General(0), Accumulator], "LDEXP LDCIF"),
];

const REGISTERS: [&str; 8] = ["R0", "R1", "R2", "R3", "R4", "R5", "SP", "PC"];

impl Field {
    fn mask(self) -> u16 {
        match self {
            General(bit) => 0o77 << bit,
            Register(bit) => 7 << bit,
            Floating | Back => 0o77,
            Accumulator => 0o300,
            Number(mask) => mask,
            Branch => 0o377,
        }
    }
}

fn look_up(word: u16) -> Option<(&'static str, &'static [Field])> {
    GROUPS.iter().find_map(|&(first, fields, names)| {
        let size = fields.iter().map(|field| field.mask()).sum::<u16>() + 1;
        let name = names.split(' ').nth(usize::from(word.checked_sub(first)? / size))?;
        (name != "-").then_some((name, fields))
    })
}

/// The instructions from 240 to 277, which clear or set any choice of the condition codes.
fn flag_operators(word: u16) -> String {
    let verb = if word & 0o20 == 0 { "CL" } else { "SE" };
    match word {
        0o240 => "NOP".into(),
        0o257 => "CCC".into(),
        0o260 => ".WORD 000260".into(),
        0o277 => "SCC".into(),
        _ => {
            let flags =
                [(8, 'N'), (4, 'Z'), (2, 'V'), (1, 'C')].into_iter().filter(|(bit, _)| word & bit != 0);
            flags.map(|(_, flag)| format!("{verb}{flag}")).collect::<Vec<_>>().join("!")
        }
    }
}

struct Decoder<'a> {
    peek: &'a dyn Fn(u32) -> Option<u64>,
    pc: u32,
    addresses: Vec<u32>,
}

impl Decoder<'_> {
    fn fetch(&mut self) -> Option<u16> {
        let bytes = [(self.peek)(self.pc)? as u8, (self.peek)(self.pc.checked_add(1)?)? as u8];
        self.pc = self.pc.checked_add(2)?;
        Some(u16::from_le_bytes(bytes))
    }

    fn address(&mut self, address: u16) -> String {
        self.addresses.push(address.into());
        format!("{address:06o}")
    }

    fn relative(&mut self, offset: u16) -> String {
        self.address((self.pc as u16).wrapping_add(offset))
    }

    fn general(&mut self, field: u16) -> Option<String> {
        let register = REGISTERS[usize::from(field & 7)];
        let deferred = if field & 0o10 == 0 { "" } else { "@" };
        Some(match field & 0o77 {
            0o00..=0o07 => register.into(),
            0o10..=0o17 => format!("({register})"),
            0o27 => format!("#{:o}", self.fetch()?),
            0o37 => self.fetch().map(|address| format!("@#{}", self.address(address)))?,
            0o20..=0o36 => format!("{deferred}({register})+"),
            0o40..=0o57 => format!("{deferred}-({register})"),
            0o67 | 0o77 => self.fetch().map(|offset| format!("{deferred}{}", self.relative(offset)))?,
            _ => format!("{deferred}{:o}({register})", self.fetch()?),
        })
    }

    fn operand(&mut self, word: u16, field: Field) -> Option<String> {
        let bits = (word & field.mask()) >> field.mask().trailing_zeros();
        Some(match field {
            Accumulator => format!("AC{bits}"),
            Floating if bits < 8 => format!("AC{bits}"),
            General(_) | Floating => self.general(bits)?,
            Register(_) => REGISTERS[usize::from(bits)].into(),
            Number(_) => format!("{bits:o}"),
            Branch => self.relative((2 * i16::from(bits as i8)) as u16),
            Back => self.relative((2 * bits).wrapping_neg()),
        })
    }

    fn text(&mut self, word: u16) -> Option<String> {
        if (0o240..=0o277).contains(&word) {
            return Some(flag_operators(word));
        }
        let (name, fields) = look_up(word)?;
        let operands: Option<Vec<String>> = fields.iter().map(|&field| self.operand(word, field)).collect();
        Some(format!("{name} {}", operands?.join(",")).trim_end().into())
    }
}

pub(crate) fn disassemble(address: u32, peek: &dyn Fn(u32) -> Option<u64>) -> Instruction {
    let data = |text, length| Instruction { text, length, addresses: Vec::new() };
    let mut decoder = Decoder { peek, pc: address, addresses: Vec::new() };
    let Some(word) = decoder.fetch().filter(|_| address.is_multiple_of(2)) else {
        return data(format!(".BYTE {:03o}", peek(address).unwrap_or(0)), 1);
    };
    match decoder.text(word) {
        Some(text) => Instruction { text, length: decoder.pc - address, addresses: decoder.addresses },
        None => data(format!(".WORD {word:06o}"), 2),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn at(address: u32, words: &[u16]) -> Instruction {
        let bytes: Vec<u8> = words.iter().flat_map(|word| word.to_le_bytes()).collect();
        disassemble(address, &|address| bytes.get(address as usize - 0o1000).map(|&byte| byte.into()))
    }

    #[test]
    fn instructions_read_as_in_macro_11() {
        let cases: &[(&[u16], &str, &[u32])] = &[
            (&[0o000135], "JMP @(R5)+", &[]),
            (&[0o004537, 0o1234], "JSR R5,@#001234", &[0o1234]),
            (&[0o116777, 0o10, 0o177770], "MOVB 001014,@000776", &[0o1014, 0o776]),
            (&[0o162764, 0o12, 0o2], "SUB #12,2(R4)", &[]),
            (&[0o071054], "DIV @-(R4),R0", &[]),
            (&[0o001377], "BNE 001000", &[0o1000]),
            (&[0o077102], "SOB R1,000776", &[0o776]),
            (&[0o104350], "EMT 350", &[]),
            (&[0o000243], "CLV!CLC", &[]),
            (&[0o174116], "STF AC1,(SP)", &[]),
            (&[0o000077], ".WORD 000077", &[]),
            (&[0o012700], ".WORD 012700", &[]),
        ];
        for &(words, text, addresses) in cases {
            let length = 2 * words.len() as u32;
            assert_eq!(
                at(0o1000, words),
                Instruction { text: text.into(), length, addresses: addresses.into() }
            );
        }
    }

    #[test]
    fn an_odd_address_holds_a_byte() {
        assert_eq!(at(0o1001, &[0o177400, 0]).text, ".BYTE 377");
    }
}
