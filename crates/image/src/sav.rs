//! PDP-10 `.SAV` files: blocks of words, and a jump to the start.

use crate::words::{JRST, blocks, is_block_header, pack, read_blocks, start_of, unpack};
use crate::{Error, Image, Packing, tops10};

const LONGEST_BLOCK: usize = 1 << 16;

pub(crate) fn write(image: &Image, packing: Packing) -> Result<Vec<u8>, Error> {
    let image = &tops10::with_gaps(tops10::with_job_data(image), LONGEST_BLOCK);
    Ok(pack(blocks(image, LONGEST_BLOCK).flatten().chain([JRST | start_of(image)?]), packing))
}

pub(crate) fn read(file: &[u8]) -> Result<Image, Error> {
    read_blocks(&unpack(file, is_block_header, "the header of a block")?, false, file.len())
}
