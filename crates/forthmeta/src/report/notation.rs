//! How a target's addresses, data and instructions are written.

use std::ops::Range;

use forthmeta_emu::{Instruction, disassemble};
use forthmeta_image::{Architecture, Target};
use forthmeta_meta::WordSize;

/// The widest number that is written in one piece. A wider word is written as its halves.
const WIDEST: u32 = 32;
/// How many characters a row of a listing has for its units.
pub const CODE_COLUMNS: usize = 23;

#[derive(Clone, Copy)]
pub struct Notation {
    /// `None` for a target of the user's own, whose instructions are not known.
    pub target: Option<&'static Target>,
    pub radix: u32,
    unit_bits: u32,
    pub cell_bits: u32,
    address_bits: u32,
    /// The address units that are written as one number.
    group: u32,
}

impl From<Architecture> for Notation {
    fn from(architecture: Architecture) -> Self {
        let target = architecture.target();
        let &Target { radix, unit_bits, cell_bits, address_bits, instruction_alignment: group, .. } = target;
        Self { target: Some(target), radix, unit_bits, cell_bits, address_bits, group }
    }
}

impl From<WordSize> for Notation {
    fn from(WordSize { unit_bits, cell_bits, address_bits, .. }: WordSize) -> Self {
        let radix = if unit_bits.is_multiple_of(3) { 8 } else { 16 };
        Self { target: None, radix, unit_bits, cell_bits, address_bits, group: 1 }
    }
}

impl Notation {
    /// The address units in a cell.
    pub fn cell(self) -> u32 {
        self.cell_bits / self.unit_bits
    }

    pub fn address_space(self) -> u32 {
        1 << self.address_bits
    }

    /// What the plural of an address unit is called.
    pub fn units(self) -> &'static str {
        if self.unit_bits == 8 { "bytes" } else { "words" }
    }

    /// With as many digits as `bits` can need.
    fn digits(self, number: u64, bits: u32) -> String {
        let width = bits.div_ceil(self.radix.ilog2()) as usize;
        if self.radix == 16 { format!("{number:0width$X}") } else { format!("{number:0width$o}") }
    }

    pub fn address(self, address: impl Into<u64>) -> String {
        self.digits(address.into(), self.address_bits)
    }

    fn word(self, word: u64, bits: u32) -> String {
        let half = bits / 2;
        match bits {
            ..=WIDEST => self.digits(word, bits),
            _ => format!(
                "{} {}",
                self.digits(word >> half, bits - half),
                self.digits(word % (1 << half), half)
            ),
        }
    }

    /// The number that some address units make, the least significant first.
    pub fn join(self, peek: &dyn Fn(u32) -> Option<u64>, address: u32, units: u32) -> Option<u64> {
        (0..units).map(|offset| Some(peek(address.checked_add(offset)?)? << (self.unit_bits * offset))).sum()
    }

    /// The units of a range, as the machine's manuals write them.
    pub fn code(self, peek: &dyn Fn(u32) -> Option<u64>, range: Range<u32>) -> String {
        let is_aligned = range.start.is_multiple_of(self.group) && range.end.is_multiple_of(self.group);
        let group = if is_aligned { self.group } else { 1 };
        let word = |address| {
            let word = self.join(&|address| peek(address).or(Some(0)), address, group).unwrap_or(0);
            self.word(word, group * self.unit_bits)
        };
        range.step_by(group as usize).map(word).collect::<Vec<_>>().join(" ")
    }

    /// How many address units fill a row.
    pub fn units_in_row(self) -> u32 {
        let columns = self.word(0, self.group * self.unit_bits).len() + 1;
        ((CODE_COLUMNS + 1) / columns).max(1) as u32 * self.group
    }

    /// The instruction at an address. Where instructions are not known, it is a row of units with no text.
    pub fn instruction(self, peek: &dyn Fn(u32) -> Option<u64>, address: u32) -> Instruction {
        match self.target {
            Some(target) => disassemble(target.architecture, address, peek),
            None => Instruction { text: String::new(), length: self.units_in_row(), addresses: Vec::new() },
        }
    }
}
