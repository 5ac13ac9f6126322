//! PDP-10 words in host files, and the blocks that save files and tapes are made of.

use crate::{Error, Image, damaged};

pub(crate) const WORD: u64 = (1 << 36) - 1;
pub(crate) const RIGHT: u64 = 0o777777;
pub(crate) const JRST: u64 = 0o254 << 27;
const SIGN: u64 = 1 << 35;

/// Each word of a file, with its offset.
pub(crate) type Words = Vec<(usize, u64)>;

/// How a PDP-10's words lie in the bytes of a save file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Packing {
    /// Eight bytes to a word, the lowest first, as the simulator that SIMH calls `pdp10` reads them.
    #[default]
    Eight,
    /// Five, the highest first, with four bits in the last: DEC's core dump, which Open SIMH's
    /// `pdp10-ka`, `pdp10-ki`, `pdp10-kl` and `pdp10-ks` read.
    Five,
}

pub(crate) fn pack(words: impl IntoIterator<Item = u64>, packing: Packing) -> Vec<u8> {
    let five_bytes =
        |word: u64| [word >> 28, word >> 20, word >> 12, word >> 4, word & 15].map(|part| part as u8);
    match packing {
        Packing::Eight => words.into_iter().flat_map(u64::to_le_bytes).collect(),
        Packing::Five => words.into_iter().flat_map(five_bytes).collect(),
    }
}

/// Reads a file of eight bytes to a word, or of five in either of the usual ways. The first word
/// tells which: it must pass `begins`.
pub(crate) fn unpack(file: &[u8], begins: impl Fn(u64) -> bool, what: &str) -> Result<Words, Error> {
    fn number(bytes: &[u8], bits: u32) -> u64 {
        bytes.iter().fold(0, |word, &byte| word << bits | u64::from(byte) & ((1 << bits) - 1))
    }
    type Packing = (usize, fn(&[u8]) -> Option<u64>);
    let packings: [Packing; 3] = [
        (8, |bytes| Some(u64::from_le_bytes(*bytes.first_chunk()?)).filter(|&word| word <= WORD)),
        (5, |bytes| (bytes[4] < 16).then(|| number(&bytes[..4], 8) << 4 | u64::from(bytes[4]))),
        (5, |bytes| bytes[..4].is_ascii().then(|| number(bytes, 7) << 1 | u64::from(bytes[4] >> 7))),
    ];
    let mut first_fault = None;
    for (size, decode) in packings {
        if file.get(..size).and_then(decode).is_some_and(&begins) {
            let words = (0..).step_by(size).zip(file.chunks_exact(size));
            match words
                .map(|(offset, bytes)| decode(bytes).map(|word| (offset, word)).ok_or(offset))
                .collect()
            {
                Ok(words) => return Ok(words),
                Err(offset) => first_fault = first_fault.or(Some(offset)),
            }
        }
    }
    match first_fault {
        Some(offset) => damaged(offset, "this word has more than 36 bits"),
        None => damaged(0, format!("the file does not begin with {what}")),
    }
}

pub(crate) fn is_block_header(word: u64) -> bool {
    word & SIGN != 0
}

pub(crate) fn sum(words: impl IntoIterator<Item = u64>) -> u64 {
    words.into_iter().fold(0, |sum, word| (sum + word) & WORD)
}

/// Each block is a header, which holds minus its length and one less than its address, and its words.
pub(crate) fn blocks(image: &Image, longest: usize) -> impl Iterator<Item = Vec<u64>> {
    image.segments.iter().flat_map(move |segment| {
        (segment.address..).step_by(longest).zip(segment.units.chunks(longest)).map(|(address, words)| {
            let header =
                (words.len() as u64).wrapping_neg() << 18 & WORD | u64::from(address).wrapping_sub(1) & RIGHT;
            [&[header], words].concat()
        })
    })
}

pub(crate) fn start_of(image: &Image) -> Result<u64, Error> {
    image.start.map(u64::from).ok_or_else(|| Error::Unfit("a PDP-10 program needs a start address".into()))
}

/// Reads blocks up to the word that starts the program. `end` is the size of the file.
pub(crate) fn read_blocks(mut words: &[(usize, u64)], checksums: bool, end: usize) -> Result<Image, Error> {
    let mut units = Vec::new();
    while let Some(&(offset, header)) = words.first() {
        if !is_block_header(header) {
            return match header >> 27 {
                0o254 => {
                    Ok(Image::from_units(units, (header >> 23 & 4 == 0).then_some((header & RIGHT) as u32)))
                }
                _ => damaged(offset, "this word is neither the header of a block nor a jump to the start"),
            };
        }
        let (count, address) = ((RIGHT + 1 - (header >> 18)) as usize, (header + 1) & RIGHT);
        let Some((block, rest)) = words.split_at_checked(1 + count + usize::from(checksums)) else {
            return damaged(offset, "the file ends inside this block");
        };
        if address + count as u64 > RIGHT + 1 {
            return damaged(offset, "the block runs past the end of memory");
        }
        let total = sum(block[..=count].iter().map(|&(_, word)| word));
        // Old versions of SIMH want the checksum negated, and tapes were made for them.
        if block.get(count + 1).is_some_and(|&(_, check)| check != total && sum([check, total]) != 0) {
            return damaged(offset, format!("bad checksum in the block for address {address:06o}"));
        }
        units.extend((address as u32..).zip(block[1..=count].iter().map(|&(_, word)| word)));
        words = rest;
    }
    damaged(end, "the file ends before the jump to its start")
}
