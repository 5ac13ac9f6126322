//! What TOPS-10 wants of a save file, beyond what a bare machine's loader does.

use crate::Image;

/// The first free address in the left half, and the start address in the right.
pub(crate) const JOB_START: u32 = 0o120;
const FIRST_FREE: u32 = 0o121;
/// The monitor call that a TOPS-10 program begins with.
const RESET: u64 = 0o047000_000000;

impl Image {
    /// Whether this PDP-10 image is a program for TOPS-10. No save file says so, but its code does.
    pub fn is_for_tops10(&self) -> bool {
        self.start.is_some_and(|start| self.units().any(|unit| unit == (start, RESET)))
    }
}

/// The image with the words that the monitor starts it by, if it is for TOPS-10.
pub(crate) fn with_job_data(image: &Image) -> Image {
    let Some(start) = image.start.filter(|_| image.is_for_tops10()) else { return image.clone() };
    let end = u64::from(image.end().min(0o777777));
    let job_data = [(JOB_START, end << 18 | u64::from(start)), (FIRST_FREE, end)];
    Image::from_units(image.units().chain(job_data), image.start)
}

/// The monitor unpacks a save file in place, so it needs a gap between each two blocks. This makes
/// one, by leaving out a zero, in each run that is too long for one block.
pub(crate) fn with_gaps(image: Image, longest_block: usize) -> Image {
    if !image.is_for_tops10() {
        return image;
    }
    let mut gaps = Vec::new();
    for segment in &image.segments {
        let (mut address, mut rest) = (segment.address, &segment.units[..]);
        while let Some(zero) =
            rest.get(..=longest_block).and_then(|run| run.iter().rposition(|&word| word == 0))
        {
            gaps.push(address + zero as u32);
            (address, rest) = (address + zero as u32 + 1, &rest[zero + 1..]);
        }
    }
    Image::from_units(image.units().filter(|(address, _)| !gaps.contains(address)), image.start)
}
