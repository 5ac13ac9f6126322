//! Finds the stock kernel's heads in a machine's memory. The words that were defined at the prompt have no
//! symbols, and in most image formats no word has. `targets/common/heads/` has the layouts.

use forthmeta_image::Target;

const LENGTH_BITS: u64 = 0x1F;
/// The bits of a head's length unit that are always zero.
const UNUSED_BITS: u64 = !0xDF;
const THREADS: u64 = 16;
/// How far before an address its word's head is looked for.
const LONGEST_WORD: u32 = 1024;

/// Memory that may hold a dictionary.
pub struct Heads<'a> {
    pub target: &'static Target,
    pub peek: &'a mut dyn FnMut(u32) -> Option<u64>,
}

impl Heads<'_> {
    pub fn cell(&mut self, address: u32) -> Option<u64> {
        let unit_bits = self.target.unit_bits;
        (0..self.target.cell_units())
            .map(|index| Some((self.peek)(address + index)? << (unit_bits * index)))
            .sum()
    }

    /// The name in what may be a full head.
    fn spelling(&mut self, head: u32) -> Option<String> {
        let count = head + self.target.cell_units();
        let length = (self.peek)(count).filter(|unit| unit & UNUSED_BITS == 0)? & LENGTH_BITS;
        let letter = |offset| {
            let byte = u8::try_from((self.peek)(count + offset)?).ok()?;
            (byte.is_ascii_graphic() && !byte.is_ascii_lowercase()).then_some(char::from(byte))
        };
        (1..=length as u32).map(letter).collect::<Option<String>>().filter(|name| !name.is_empty())
    }

    /// The name of the full head at an address. Its link must lead to a head in the same thread.
    fn name(&mut self, head: u32) -> Option<String> {
        let thread = |name: &str| (name.len() as u64 + u64::from(name.as_bytes()[0])) % THREADS;
        let name = self.spelling(head)?;
        match self.cell(head)? {
            0 => Some(name),
            link if link >= 1 << self.target.address_bits || link == head.into() => None,
            link => (thread(&self.spelling(link as u32)?) == thread(&name)).then_some(name),
        }
    }

    fn addresses(&self, range: std::ops::Range<u32>) -> impl DoubleEndedIterator<Item = u32> + use<> {
        let alignment = self.target.instruction_alignment;
        range.filter(move |address| address.is_multiple_of(alignment))
    }

    /// The name of the word that an address lies in. A headless word passes for the word before it.
    pub fn word_at(&mut self, address: u32) -> Option<String> {
        self.addresses(address.saturating_sub(LONGEST_WORD)..address).rev().find_map(|head| self.name(head))
    }

    /// The token after a short head for this name, which must have at least four characters.
    fn after_short_head(&mut self, head: u32, name: &[u8]) -> Option<u32> {
        let (cell, code) = (self.target.cell_units(), |index: usize| u64::from(name[index] - b' '));
        let first = (name.len() as u64 - 4) << 12 | code(2) << 6 | code(1);
        let second = self.cell(head + cell)?;
        let has_long_link = second >> 8 == 0;
        (self.cell(head)? == first && second & 0xFF == (code(name.len() - 1) << 6 | code(0)) >> 4)
            .then_some(head + cell * (2 + u32::from(has_long_link)))
    }

    /// The execution token of the oldest word with this name.
    pub fn token(&mut self, name: &str) -> Option<u32> {
        let all = 0..1 << self.target.address_bits;
        let full =
            self.addresses(all.clone()).find(|&head| self.name(head).is_some_and(|found| found == name));
        match full {
            Some(head) => {
                let end = head + self.target.cell_units() + 1 + name.len() as u32;
                Some(end.next_multiple_of(self.target.instruction_alignment))
            }
            None => self.addresses(all).find_map(|head| self.after_short_head(head, name.as_bytes())),
        }
    }
}
