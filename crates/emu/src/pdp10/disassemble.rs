//! Instructions as MACRO-10 writes them. The I/O instructions have the KA10's names.

use crate::Instruction;

fn pick(names: &str, index: u64) -> &str {
    names.split(' ').nth(index as usize).unwrap_or_default().trim_matches('-')
}

fn mnemonic(opcode: u64) -> String {
    let moded =
        |names, first: u64, modes| [pick(names, (opcode - first) / 4), pick(modes, opcode & 3)].concat();
    match opcode {
        0o105..=0o137 => pick(
            "ADJSP - - DFAD DFSB DFMP DFDV DADD DSUB DMUL DDIV DMOVE DMOVN FIX EXTEND DMOVEM DMOVNM FIXR FLTR \
             UFA DFN FSC IBP ILDB LDB IDPB DPB",
            opcode - 0o105,
        )
        .into(),
        0o140..=0o177 => [pick("FAD FSB FMP FDV", opcode >> 3 & 3), pick("- L M B R RI RM RB", opcode & 7)].concat(),
        0o200..=0o217 => moded("MOVE MOVS MOVN MOVM", 0o200, "- I M S"),
        0o220..=0o237 => moded("IMUL MUL IDIV DIV", 0o220, "- I M B"),
        0o240..=0o267 => pick(
            "ASH ROT LSH JFFO ASHC ROTC LSHC - EXCH BLT AOBJP AOBJN JRST JFCL XCT MAP \
             PUSHJ PUSH POP POPJ JSR JSP JSA JRA",
            opcode - 0o240,
        )
        .into(),
        0o270..=0o277 => moded("ADD SUB", 0o270, "- I M B"),
        0o300..=0o377 => {
            [pick("CAI CAM JUMP SKIP AOJ AOS SOJ SOS", opcode >> 3 & 7), pick("- L E LE A GE N G", opcode & 7)].concat()
        }
        0o400..=0o477 => {
            moded("SETZ AND ANDCA SETM ANDCM SETA XOR IOR ANDCB EQV SETCA ORCA SETCM ORCM ORCB SETO", 0o400, "- I M B")
        }
        0o500..=0o577 => {
            let halves = pick("HLL HRL HRR HLR", opcode >> 4 & 2 | opcode >> 2 & 1);
            [halves, pick("- Z O E", opcode >> 3 & 3), pick("- I M S", opcode & 3)].concat()
        }
        0o600..=0o677 => {
            let mask = pick("TR TL TD TS", opcode >> 2 & 2 | opcode & 1);
            [mask, pick("N Z C O", opcode >> 4 & 3), pick("- E A N", opcode >> 1 & 3)].concat()
        }
        _ => String::new(),
    }
}

pub(crate) fn disassemble(word: u64) -> Instruction {
    let (opcode, ac, index, address) = (word >> 27, word >> 23 & 15, word >> 18 & 15, word & 0o777777);
    let head = match (opcode, ac) {
        (0o700.., _) => {
            format!(
                "{} {:o},",
                pick("BLKI DATAI BLKO DATAO CONO CONI CONSZ CONSO", ac & 7),
                word >> 24 & 0o774
            )
        }
        (0o133, 1..) => format!("ADJBP {ac:o},"),
        (0o254, 4) => "HALT ".into(),
        _ if mnemonic(opcode).is_empty() => {
            return Instruction {
                text: format!("{:o},,{address:o}", word >> 18),
                length: 1,
                addresses: Vec::new(),
            };
        }
        (0o133 | 0o254..=0o256 | 0o264, 0) => format!("{} ", mnemonic(opcode)),
        _ => format!("{} {ac:o},", mnemonic(opcode)),
    };
    let indirect = if word & 1 << 22 == 0 { "" } else { "@" };
    let indexed = if index == 0 { String::new() } else { format!("({index:o})") };
    Instruction {
        text: format!("{head}{indirect}{address:o}{indexed}"),
        length: 1,
        addresses: vec![address as u32],
    }
}
