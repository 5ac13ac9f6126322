//! PDP-10 `.EXE` files: a page that holds a directory and the start address, then pages of memory.

use crate::words::{JRST, RIGHT, pack, start_of, unpack};
use crate::{Error, Image, damaged};

const PAGE: usize = 512;
const PAGES: u64 = 512;
const DIRECTORY: u64 = 0o1776;
const ENTRY_VECTOR: u64 = 0o1775;
const END: u64 = 0o1777;
/// Where TOPS-10 keeps the start address of a program that has no entry vector.
const JOB_START: u32 = 0o120;

pub(crate) fn write(image: &Image) -> Result<Vec<u8>, Error> {
    let pages = (image.end() as usize).div_ceil(PAGE).max(1);
    let mut words = vec![DIRECTORY << 18 | 3, 1, (pages as u64 - 1) << 27];
    words.extend([ENTRY_VECTOR << 18 | 3, 1, start_of(image)?, END << 18 | 1]);
    words.resize((1 + pages) * PAGE, 0);
    for (address, word) in image.units() {
        words[PAGE + address as usize] = word;
    }
    Ok(pack(words))
}

pub(crate) fn read(file: &[u8]) -> Result<Image, Error> {
    let words = unpack(file, |word| word >> 18 == DIRECTORY, "a directory")?;
    let (mut units, mut start, mut rest) = (Vec::new(), None, &words[..]);
    while let Some(&(offset, header)) = rest.first().filter(|(_, header)| header >> 18 != END) {
        let Some((section, after)) =
            rest.split_at_checked((header & RIGHT) as usize).filter(|_| header & RIGHT > 0)
        else {
            return damaged(offset, "this section of the directory has an impossible length");
        };
        match (header >> 18, &section[1..]) {
            (DIRECTORY, entries) => {
                for &[(offset, source), (_, place)] in entries.as_chunks().0 {
                    let (source, page, count) =
                        (source as usize & 0o777777777, place & 0o777777777, (place >> 27) + 1);
                    if page + count > PAGES || units.len() > PAGES as usize * PAGE {
                        return damaged(offset, "these pages lie past the end of memory");
                    }
                    // Page 0 of the file stands for pages of zeros.
                    let Some(contents) = words.get(source * PAGE..(source + count as usize) * PAGE) else {
                        if source == 0 {
                            continue;
                        }
                        return damaged(offset, "the file ends before these pages");
                    };
                    units.extend(
                        (page as u32 * PAGE as u32..)
                            .zip(contents.iter().map(|&(_, word)| word))
                            .filter(|_| source > 0),
                    );
                }
            }
            (ENTRY_VECTOR, &[(_, length), (_, address), ..]) if length != JRST >> 18 || address != 0 => {
                start = Some((address & RIGHT) as u32);
            }
            _ => {}
        }
        rest = after;
    }
    if rest.is_empty() {
        return damaged(file.len(), "the file ends inside its directory");
    }
    let in_job_data =
        || units.iter().find(|(address, _)| *address == JOB_START).map(|(_, word)| (word & RIGHT) as u32);
    let start = start.or_else(in_job_data).filter(|&start| start != 0);
    Ok(Image::from_units(units, start))
}
