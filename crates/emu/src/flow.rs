//! Where a piece of machine code can go on to.

use forthmeta_image::Architecture;

use crate::{Instruction, disassemble};

/// The mnemonics of the instructions that never go on to the next one, on any of the processors.
const TRANSFERS: &[&str] =
    &["JMP", "BR", "RTS", "RTI", "RTT", "RET", "PCHL", "JRST", "POPJ", "AOJA", "SOJA", "JUMPA"];
/// How the mnemonics of the PDP-10's instructions that may skip the next one begin.
const SKIPS: &[&str] = &["SKIP", "CAI", "CAM", "AOS", "SOS", "CONS", "PUSHJ", "XCT", "TD", "TL", "TR", "TS"];

fn mnemonic(instruction: &Instruction) -> &str {
    instruction.text.split_whitespace().next().unwrap_or_default()
}

/// Whether the code that these units at `start` hold may go on to what lies after them. When in doubt, it may.
pub fn runs_off_end(architecture: Architecture, start: u32, units: &[u64]) -> bool {
    let end = start + units.len() as u32;
    let peek = |address: u32| units.get(address.checked_sub(start)? as usize).copied();
    let (mut address, mut instructions) = (start, Vec::new());
    while address < end {
        let instruction = disassemble(architecture, address, &peek);
        address += instruction.length;
        instructions.push(instruction);
    }
    let Some((last, earlier)) = instructions.split_last().filter(|_| address == end) else { return true };
    let skips = |instruction: &Instruction| SKIPS.iter().any(|skip| mnemonic(instruction).starts_with(skip));
    let is_skipped = architecture == Architecture::Pdp10 && earlier.last().is_some_and(skips);
    let is_passed = earlier.iter().any(|instruction| instruction.addresses.contains(&end));
    !TRANSFERS.contains(&mnemonic(last)) || is_skipped || is_passed
}

#[cfg(test)]
mod tests {
    use super::{Architecture, runs_off_end};

    fn pdp11(words: &[u16]) -> bool {
        let bytes: Vec<u64> = words.iter().flat_map(|word| word.to_le_bytes()).map(u64::from).collect();
        runs_off_end(Architecture::Pdp11, 0o1000, &bytes)
    }

    #[test]
    fn code_that_ends_in_a_transfer_stops_there() {
        assert!(!pdp11(&[0o005214, 0o000135]), "INC (R4) / JMP @(R5)+");
        assert!(!runs_off_end(Architecture::I8080, 0x100, &[0x3C, 0xC9]), "INR A / RET");
        assert!(!runs_off_end(Architecture::Pdp10, 0o1000, &[0o344736_000000]), "AOJA");
    }

    #[test]
    fn other_code_runs_on() {
        assert!(pdp11(&[0o005214]), "INC (R4)");
        assert!(pdp11(&[0o001401, 0o000207]), "BEQ over RTS PC");
        assert!(runs_off_end(Architecture::I8080, 0x100, &[0xC8]), "RZ");
        assert!(
            runs_off_end(Architecture::Pdp10, 0o1000, &[0o332000_000001, 0o263740_000000]),
            "SKIPE / POPJ"
        );
    }
}
