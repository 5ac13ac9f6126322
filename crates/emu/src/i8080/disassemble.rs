//! Instructions as Intel writes them, with numbers in hex.

use crate::Instruction;

/// The mnemonic and the registers. `#` stands for a byte, `=` for a word and `@` for an address.
fn pattern(opcode: u8) -> String {
    let (middle, low) = (usize::from(opcode >> 3 & 7), usize::from(opcode & 7));
    let pick = |names: &'static str, index: usize| names.split('|').nth(index).unwrap_or_default();
    let register = |number| pick("B|C|D|E|H|L|M|A", number);
    let (pair, stacked) = (pick("B|D|H|SP", middle / 2), pick("B|D|H|PSW", middle / 2));
    let condition = pick("NZ|Z|NC|C|PO|PE|P|M", middle);
    match (opcode >> 6, low, middle % 2) {
        (0, 0, _) => pick("NOP", middle).into(),
        (0, 1, 0) => format!("LXI {pair},="),
        (0, 1, _) => format!("DAD {pair}"),
        (0, 2, _) => pick("STAX B|LDAX B|STAX D|LDAX D|SHLD @|LHLD @|STA @|LDA @", middle).into(),
        (0, 3, odd) => format!("{} {pair}", pick("INX|DCX", odd)),
        (0, 4 | 5, _) => format!("{} {}", pick("INR|DCR", low - 4), register(middle)),
        (0, 6, _) => format!("MVI {},#", register(middle)),
        (0, ..) => pick("RLC|RRC|RAL|RAR|DAA|CMA|STC|CMC", middle).into(),
        _ if opcode == 0x76 => "HLT".into(),
        (1, ..) => format!("MOV {},{}", register(middle), register(low)),
        (2, ..) => format!("{} {}", pick("ADD|ADC|SUB|SBB|ANA|XRA|ORA|CMP", middle), register(low)),
        (_, 0, _) => format!("R{condition}"),
        (_, 1, 0) => format!("POP {stacked}"),
        (_, 1, _) => pick("RET||PCHL|SPHL", middle / 2).into(),
        (_, 2, _) => format!("J{condition} @"),
        (_, 3, _) => pick("JMP @||OUT #|IN #|XTHL|XCHG|DI|EI", middle).into(),
        (_, 4, _) => format!("C{condition} @"),
        (_, 5, 0) => format!("PUSH {stacked}"),
        (_, 5, _) => pick("CALL @", middle / 2).into(),
        (_, 6, _) => format!("{} #", pick("ADI|ACI|SUI|SBI|ANI|XRI|ORI|CPI", middle)),
        _ => format!("RST {middle}"),
    }
}

pub(crate) fn disassemble(address: u32, peek: &dyn Fn(u32) -> Option<u64>) -> Instruction {
    let byte = |offset: u32| peek(address.checked_add(offset)?).map(|unit| unit as u8);
    let opcode = byte(0).unwrap_or(0);
    let pattern = pattern(opcode);
    let decode = || {
        let (head, kind) = pattern.split_at(pattern.len().checked_sub(1)?);
        Some(match kind {
            "#" => Instruction { text: format!("{head}{:02X}H", byte(1)?), length: 2, addresses: Vec::new() },
            "=" | "@" => {
                let word = u32::from(u16::from_le_bytes([byte(1)?, byte(2)?]));
                Instruction { text: format!("{head}{word:04X}H"), length: 3, addresses: vec![word] }
            }
            _ => Instruction { text: pattern.clone(), length: 1, addresses: Vec::new() },
        })
    };
    decode().unwrap_or_else(|| Instruction {
        text: format!("DB {opcode:02X}H"),
        length: 1,
        addresses: Vec::new(),
    })
}
