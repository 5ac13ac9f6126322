//! CP/M programs: memory from address 100h, which is also where they start.

use crate::{Error, Image};

pub(crate) const ORIGIN: u32 = 0x100;

pub(crate) fn write(image: &Image) -> Result<Vec<u8>, Error> {
    let lowest = image.segments.first().map_or(ORIGIN, |segment| segment.address);
    if lowest < ORIGIN {
        return Err(Error::Unfit(format!("a CP/M program cannot load at {lowest:04X}, below 0100")));
    }
    match image.start.unwrap_or(lowest) {
        ORIGIN => Ok(image.bytes_from(ORIGIN)),
        start => Err(Error::Unfit(format!("a CP/M program starts at 0100, and this one at {start:04X}"))),
    }
}
