//! RT-11 `.SAV` files: memory from address 0 in 512-byte blocks, described by words in block 0.

use crate::{Error, Image, damaged, located};

const BLOCK: usize = 512;
const START: usize = 0o40;
const STACK: usize = 0o42;
const HIGH_LIMIT: usize = 0o50;
const BITMAP: usize = 0o360;
/// The I/O page begins here, so no program reaches it.
const TOP: usize = 0o160000;

fn set_word(file: &mut [u8], offset: usize, word: usize) {
    file[offset..offset + 2].copy_from_slice(&(word as u16).to_le_bytes());
}

fn word(file: &[u8], offset: usize) -> usize {
    usize::from(u16::from_le_bytes([file[offset], file[offset + 1]]))
}

pub(crate) fn write(image: &Image) -> Result<Vec<u8>, Error> {
    let Some(start) = image.start else {
        return Err(Error::Unfit("an RT-11 program needs a start address".into()));
    };
    let mut file = image.bytes_from(0);
    let used = file.len().max(BLOCK).next_multiple_of(2);
    if used > TOP {
        return Err(Error::Unfit("an RT-11 program cannot reach into the I/O page".into()));
    }
    if start == 0 || start % 2 != 0 || start as usize >= used {
        return Err(Error::Unfit(format!("the start address {start:06o} is not a word of the program")));
    }
    file.resize(used.next_multiple_of(BLOCK), 0);
    set_word(&mut file, START, start as usize);
    if word(&file, STACK) == 0 {
        set_word(&mut file, STACK, BLOCK);
    }
    // The monitor's R command goes by the high limit; RUN and GET go by the bitmap.
    set_word(&mut file, HIGH_LIMIT, used - 2);
    file[BITMAP..BITMAP + 16].fill(0);
    for block in 0..file.len() / BLOCK {
        file[BITMAP + block / 8] |= 0o200 >> (block % 8);
    }
    Ok(file)
}

/// Whether the file is whole blocks, of which the bitmap asks for the first.
pub(crate) fn is_likely(file: &[u8]) -> bool {
    file.len().is_multiple_of(BLOCK) && read(file).is_ok() && file[BITMAP] & 0o200 != 0
}

pub(crate) fn read(file: &[u8]) -> Result<Image, Error> {
    if file.len() < BLOCK {
        return damaged(file.len(), "the file ends inside block 0");
    }
    let (start, end) = (word(file, START), (word(file, HIGH_LIMIT) | 1) + 1);
    if end > TOP {
        return damaged(HIGH_LIMIT, "the high limit is in the I/O page");
    }
    if start == 0 || start % 2 != 0 || start >= end {
        return damaged(START, format!("the start address {start:06o} is not a word of the program"));
    }
    let marked = |block: &usize| file[BITMAP + block / 8] & (0o200 >> (block % 8)) != 0;
    if let Some(block) = (file.len() / BLOCK..end.div_ceil(BLOCK)).find(marked)
        && file.len() < end.min((block + 1) * BLOCK)
    {
        return damaged(file.len(), format!("the file ends before block {block}, which its bitmap asks for"));
    }
    if start >= file.len() {
        return damaged(file.len(), format!("the file ends before its start address, {start:06o}"));
    }
    Ok(Image::from_units(located(0, &file[..end.min(file.len())]), Some(start as u32)))
}
