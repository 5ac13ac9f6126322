//! The outline of an 8080 instruction.

use super::disassemble;
use crate::{Change, Holder, Outline, Successor};

const DE: Holder = Holder::Register(1);
const HL: Holder = Holder::Register(2);
const SP: Holder = Holder::Register(3);

/// `MOV E,M  INX H  MOV D,M  INX H  XCHG  PCHL`, which is taken as one instruction.
const THREAD_STEP: [u64; 6] = [0x5E, 0x23, 0x56, 0x23, 0xEB, 0xE9];

pub(crate) fn outline(address: u32, peek: &dyn Fn(u32) -> u64) -> Outline {
    let opcode = peek(address) as u8;
    let operand = (peek(address + 1) | peek(address + 2) << 8) as u16;
    let next = address + disassemble(address, &|address| Some(peek(address))).length;
    let is_thread_step = (address..).zip(THREAD_STEP).all(|(address, byte)| peek(address) == byte);
    let successors =
        if is_thread_step { vec![Successor::Thread(HL)] } else { successors(opcode, operand.into(), next) };
    let pop = (opcode & 0xCF == 0xC1).then_some(Change::Copy(SP, SP, 2));
    Outline { next, changes: change(opcode, operand).into_iter().chain(pop).collect(), successors }
}

fn change(opcode: u8, operand: u16) -> Option<Change> {
    let pair = Holder::Register(usize::from(opcode >> 4 & 3));
    // The fourth "pair" that a single register or a pop can name is M, A or PSW.
    let spoilt_pair = (pair != SP).then_some(Change::Spoil(pair));
    match opcode {
        0x22 => Some(Change::Copy(Holder::Cell(operand.into()), HL, 0)), // SHLD
        0x2A => Some(Change::Copy(HL, Holder::Cell(operand.into()), 0)), // LHLD
        0xE3 => Some(Change::Spoil(HL)),                                 // XTHL
        0xEB => Some(Change::Exchange(DE, HL)),                          // XCHG
        0xF9 => Some(Change::Copy(SP, HL, 0)),                           // SPHL
        _ if opcode & 0xCF == 0x01 => Some(Change::Set(pair, (operand as i16).into())), // LXI
        _ if opcode & 0xCF == 0x03 => Some(Change::Copy(pair, pair, 1)), // INX
        _ if opcode & 0xCF == 0x0B => Some(Change::Copy(pair, pair, -1)), // DCX
        _ if opcode & 0xCF == 0x09 => Some(Change::Add(HL, pair)),       // DAD
        _ if opcode & 0xCF == 0xC5 => Some(Change::Copy(SP, SP, -2)),    // PUSH
        _ if opcode & 0xCF == 0xC1 => spoilt_pair,                       // POP
        _ if matches!(opcode & 0xC7, 0x04..=0x06) => spoilt_pair,        // INR, DCR, MVI
        0x40..=0x7F => spoilt_pair,                                      // MOV
        _ => None,
    }
}

fn successors(opcode: u8, operand: u32, next: u32) -> Vec<Successor> {
    let (onward, call) = (Successor::At(next), |address| Successor::Call { address, stack: SP });
    match opcode {
        0x76 => vec![Successor::AfterRequest(next)], // HLT waits for an interrupt.
        0xC3 => vec![Successor::At(operand)],
        0xC7 => vec![Successor::At(0)], // RST 0 starts the machine or CP/M again, and does not return.
        0xC9 => vec![Successor::Return(SP)],
        0xCD => vec![call(operand)],
        0xE9 => vec![Successor::Through(HL)],
        0xED if operand & 0xFF == 0xFD => Vec::new(), // No instruction, even to a Z80.
        // To a Z80 these are relative jumps and prefixes.
        0x10 | 0x18 | 0x20 | 0x28 | 0x30 | 0x38 | 0xCB | 0xD9 | 0xDD | 0xED | 0xFD => {
            vec![Successor::Computed]
        }
        _ => match opcode & 0xC7 {
            0xC0 => vec![Successor::Return(SP), onward],
            0xC2 => vec![Successor::At(operand), onward],
            0xC4 => vec![call(operand), onward],
            0xC7 => vec![call(u32::from(opcode & 0x38))], // RST
            _ => vec![onward],
        },
    }
}
