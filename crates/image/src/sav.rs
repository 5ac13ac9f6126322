//! PDP-10 `.SAV` files: blocks of words, and a jump to the start.

use crate::words::{JRST, blocks, is_block_header, pack, read_blocks, start_of, unpack};
use crate::{Error, Image};

const LONGEST_BLOCK: usize = 1 << 16;

pub(crate) fn write(image: &Image) -> Result<Vec<u8>, Error> {
    Ok(pack(blocks(image, LONGEST_BLOCK).flatten().chain([JRST | start_of(image)?])))
}

pub(crate) fn read(file: &[u8]) -> Result<Image, Error> {
    read_blocks(&unpack(file, is_block_header, "the header of a block")?, false, file.len())
}
