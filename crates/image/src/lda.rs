//! Tapes for the PDP-11's absolute loader.
//!
//! A block is `1, 0`, a count that includes these six bytes, a load address, the data, and a byte
//! that brings the block's sum to zero. A block with no data ends the tape and holds the start
//! address; an odd one tells the loader to halt.

use crate::{Error, Image, damaged, located};

const HEADER: usize = 6;
const BLOCK_DATA: usize = 1024;
const NO_START: u32 = 1;

fn sum(bytes: &[u8]) -> u8 {
    bytes.iter().fold(0, |sum, &byte| sum.wrapping_add(byte))
}

fn punch(tape: &mut Vec<u8>, address: u32, data: &[u64]) {
    let from = tape.len();
    for word in [1, (HEADER + data.len()) as u16, address as u16] {
        tape.extend(word.to_le_bytes());
    }
    tape.extend(data.iter().map(|&unit| unit as u8));
    tape.push(sum(&tape[from..]).wrapping_neg());
}

pub(crate) fn write(image: &Image) -> Vec<u8> {
    let mut tape = Vec::new();
    for segment in &image.segments {
        for (address, data) in (segment.address..).step_by(BLOCK_DATA).zip(segment.units.chunks(BLOCK_DATA)) {
            punch(&mut tape, address, data);
        }
    }
    punch(&mut tape, image.start.unwrap_or(NO_START), &[]);
    tape
}

/// The load address and data of the block at `offset`.
fn block(tape: &[u8], offset: usize) -> Result<(u32, &[u8]), Error> {
    let Some(&[_, zero, count_low, count_high, low, high]) = tape[offset..].first_chunk() else {
        return damaged(offset, "the tape ends inside a block's header");
    };
    let count = usize::from(u16::from_le_bytes([count_low, count_high]));
    let address = u32::from(u16::from_le_bytes([low, high]));
    if zero != 0 {
        return damaged(offset, "a block must begin with the bytes 1 and 0");
    }
    if count < HEADER {
        return damaged(offset, format!("the block's count is {count}, less than its own header"));
    }
    let Some(whole) = tape.get(offset..=offset + count) else {
        return damaged(offset, "the tape ends inside this block");
    };
    if sum(whole) != 0 {
        return damaged(offset, format!("bad checksum in the block for address {address:06o}"));
    }
    if address as usize + count - HEADER > 0x1_0000 {
        return damaged(offset, "the block runs past the end of the 64K address space");
    }
    Ok((address, &whole[HEADER..count]))
}

/// Whether the first thing after the leader is a sound block.
pub(crate) fn is_likely(tape: &[u8]) -> bool {
    let first = tape.iter().position(|&byte| byte != 0 && byte != 0o351);
    first.is_some_and(|offset| tape[offset] == 1 && block(tape, offset).is_ok())
}

pub(crate) fn read(tape: &[u8]) -> Result<Image, Error> {
    let mut units = Vec::new();
    let mut offset = 0;
    while let Some(gap) = tape[offset..].iter().position(|&byte| byte == 1) {
        // The loader skips any leader, but between blocks only damage leaves anything but blank tape.
        let junk = tape[offset..offset + gap].iter().position(|&byte| byte != 0);
        if let Some(junk) = junk.filter(|_| offset > 0) {
            return damaged(offset + junk, "a block must begin with the bytes 1 and 0");
        }
        offset += gap;
        let (address, data) = block(tape, offset)?;
        if data.is_empty() {
            return Ok(Image::from_units(units, (address % 2 == 0).then_some(address)));
        }
        units.extend(located(address, data));
        offset += HEADER + data.len() + 1;
    }
    if units.is_empty() {
        return damaged(0, "there is no absolute loader block in the file");
    }
    Ok(Image::from_units(units, None))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sample() -> Image {
        Image::from_units(located(0o1000, &[0o300, 0o25]), Some(0o1000))
    }

    #[test]
    fn blocks_are_laid_out_as_the_loader_reads_them() {
        assert_eq!(write(&sample()), [1, 0, 8, 0, 0, 2, 0o300, 0o25, 32, 1, 0, 6, 0, 0, 2, 247]);
    }

    #[test]
    fn leader_and_trailer_are_skipped() {
        let tape = [vec![0; 20], write(&sample()), vec![0; 20]].concat();
        assert_eq!(read(&tape), Ok(sample()));
    }

    #[test]
    fn a_changed_byte_is_refused_with_its_block() {
        let mut tape = write(&sample());
        tape[13] ^= 4;
        assert!(matches!(read(&tape), Err(Error::Damaged { offset: 9, .. })));
    }
}
