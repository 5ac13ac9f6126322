//! ITS's SBLK files: a jump to 1, blocks with checksums, and the jump to the start twice. On the host,
//! words are packed as `itstar` packs them.

use crate::words::{JRST, RIGHT, WORD, Words, is_block_header, start_of};
use crate::{Error, Image, damaged};

const LONGEST_BLOCK: usize = 0o2000;
/// This ends the loader that a paper tape once began with.
const END_OF_LOADER: u64 = JRST | 1;
/// A byte from this up, where a word begins, holds the top four bits of a word of five bytes.
const WHOLE_WORD: u8 = 0o360;
const CHARACTERS_TO_A_WORD: usize = 5;
const PADDING: u8 = 3;
const DELETE: u8 = 0o177;

fn checksum(words: impl IntoIterator<Item = u64>) -> u64 {
    words.into_iter().fold(0, |sum, word| ((sum << 1 | sum >> 35) + word) & WORD)
}

pub(crate) fn write(image: &Image) -> Result<Vec<u8>, Error> {
    let mut words = vec![END_OF_LOADER];
    for segment in &image.segments {
        for (address, data) in
            (segment.address..).step_by(LONGEST_BLOCK).zip(segment.units.chunks(LONGEST_BLOCK))
        {
            let header = (data.len() as u64).wrapping_neg() << 18 & WORD | u64::from(address);
            let block = [&[header], data].concat();
            words.extend(&block);
            words.push(checksum(block));
        }
    }
    // Symbols would lie between these two.
    words.extend([JRST | start_of(image)?; 2]);
    let five_bytes = |word: u64| (u64::from(WHOLE_WORD) << 32 | word).to_be_bytes().into_iter().skip(3);
    Ok(words.into_iter().flat_map(five_bytes).collect())
}

/// The characters that a byte stands for. They are chosen so that a text is a text on the host too.
fn characters(byte: u8) -> Vec<u8> {
    match byte {
        b'\n' => vec![b'\r', b'\n'],
        b'\r' => vec![b'\n'],
        DELETE => vec![DELETE, 7],
        0o207 => vec![DELETE, DELETE],
        0o212 => vec![DELETE, b'\r'],
        0o215 => vec![DELETE, b'\n'],
        0o356 => vec![b'\r'],
        0o357 => vec![DELETE],
        0o200.. => vec![DELETE, byte - 0o200],
        _ => vec![byte],
    }
}

fn unpack(file: &[u8]) -> Result<Words, Error> {
    let text_word =
        |text: &[u8]| text.iter().fold(0, |word, &character| word << 7 | u64::from(character)) << 1;
    let (mut words, mut text, mut offset) = (Vec::new(), Vec::new(), 0);
    while let Some(&byte) = file.get(offset) {
        if byte >= WHOLE_WORD {
            let Some(bytes) = file.get(offset..offset + 5).filter(|_| text.is_empty()) else {
                return damaged(offset, "this word is cut short, or begins inside another");
            };
            words.push((offset, bytes.iter().fold(0, |word, &byte| word << 8 | u64::from(byte)) & WORD));
            offset += bytes.len();
            continue;
        }
        text.extend(characters(byte));
        if text.len() >= CHARACTERS_TO_A_WORD {
            words.push((offset, text_word(text.drain(..CHARACTERS_TO_A_WORD).as_slice())));
        }
        offset += 1;
    }
    if !text.is_empty() {
        text.resize(CHARACTERS_TO_A_WORD, PADDING);
        words.push((offset, text_word(&text)));
    }
    Ok(words)
}

pub(crate) fn read(file: &[u8]) -> Result<Image, Error> {
    let words = unpack(file)?;
    let Some(loader) = words.iter().position(|&(_, word)| word == END_OF_LOADER) else {
        return damaged(0, "there is no JRST 1 before the blocks");
    };
    let (mut units, mut rest) = (Vec::new(), &words[loader + 1..]);
    while let Some(&(offset, header)) = rest.first() {
        let address = header & RIGHT;
        if !is_block_header(header) {
            return Ok(Image::from_units(units, Some(address as u32).filter(|&start| start != 0)));
        }
        let count = RIGHT + 1 - (header >> 18);
        let Some(([block @ .., (_, sum)], after)) = rest.split_at_checked(count as usize + 2) else {
            return damaged(offset, "the file ends inside this block");
        };
        if address + count > RIGHT + 1 {
            return damaged(offset, "the block runs past the end of memory");
        }
        if checksum(block.iter().map(|&(_, word)| word)) != *sum {
            return damaged(offset, format!("bad checksum in the block for address {address:06o}"));
        }
        units.extend((address as u32..).zip(block[1..].iter().map(|&(_, word)| word)));
        rest = after;
    }
    damaged(file.len(), "the file ends before the jump to its start")
}
