//! PDP-10 `.EXE` files: a page that holds a directory and the start address, then pages of memory.

use crate::tops10::{JOB_START, with_job_data};
use crate::words::{JRST, RIGHT, pack, start_of, unpack};
use crate::{Error, Image, Packing, damaged};

const PAGE: usize = 512;
const PAGES: u64 = 512;
const DIRECTORY: u64 = 0o1776;
const ENTRY_VECTOR: u64 = 0o1775;
const END: u64 = 0o1777;
/// Open SIMH's loader takes no more pages than this from one entry of the directory.
const LONGEST_ENTRY: u64 = 511;

pub(crate) fn write(image: &Image, packing: Packing) -> Result<Vec<u8>, Error> {
    let image = &with_job_data(image);
    let pages = (image.end() as usize).div_ceil(PAGE).max(1);
    // An entry is a page of the file, and then one less than a count beside a page of memory.
    let entry = |first: u64| [1 + first, ((pages as u64 - first).min(LONGEST_ENTRY) - 1) << 27 | first];
    let mut words: Vec<u64> = (0..pages as u64).step_by(LONGEST_ENTRY as usize).flat_map(entry).collect();
    words.insert(0, DIRECTORY << 18 | (words.len() as u64 + 1));
    words.extend([ENTRY_VECTOR << 18 | 3, 1, start_of(image)?, END << 18 | 1]);
    words.resize((1 + pages) * PAGE, 0);
    for (address, word) in image.units() {
        words[PAGE + address as usize] = word;
    }
    Ok(pack(words, packing))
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
