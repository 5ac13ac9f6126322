//! Raw binary. It holds no addresses, so our images begin with a jump to their start.

use crate::{Error, Image, damaged, located};

pub(crate) fn write(image: &Image) -> Vec<u8> {
    image.bytes_from(image.segments.first().map_or(0, |segment| segment.address))
}

pub(crate) fn read(bytes: &[u8], base: u32) -> Result<Image, Error> {
    let room = 0x1_0000_usize.saturating_sub(base as usize);
    if bytes.is_empty() {
        return damaged(0, "the file is empty");
    }
    if bytes.len() > room {
        return damaged(room, "the file runs past the end of the 64K address space");
    }
    Ok(Image::from_units(located(base, bytes), Some(base)))
}
