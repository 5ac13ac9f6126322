//! RT-11's requests for files.

use super::unibus::Unibus;
use crate::BLOCK_FILE;

const BLOCK: u64 = 512;
const RADIX_50: &[u8; 40] = b" ABCDEFGHIJKLMNOPQRSTUVWXYZ$.?0123456789";

/// The name of the file that is open on each channel, and its size in blocks.
#[derive(Default)]
pub(super) struct Channels([Option<(String, u16)>; 16]);

fn name_at(bus: &Unibus, address: u16) -> String {
    let part = |words: &[u16]| {
        let words = words.iter().map(|&offset| usize::from(bus.word(address.wrapping_add(offset))));
        words
            .flat_map(|word| [word / 1600, word / 40, word].map(|code| char::from(RADIX_50[code % 40])))
            .collect::<String>()
    };
    format!("{}.{}", part(&[2, 4]).trim_end(), part(&[6]).trim_end())
}

impl Channels {
    pub fn close(&mut self, channel: u16) {
        self.0[usize::from(channel & 15)] = None;
    }

    /// .LOOKUP, .ENTER, .READW or .WRITW. Gives R0, or else the error's code.
    pub fn request(&mut self, bus: &mut Unibus, area: u16) -> Result<u16, u8> {
        let [code, first, second, third] = [0, 2, 4, 6].map(|offset| bus.word(area.wrapping_add(offset)));
        let (channel, name) = (&mut self.0[usize::from(code & 15)], name_at(bus, first));
        let files = bus.io.files.as_mut().ok_or(1_u8)?;
        match (code >> 8, &*channel) {
            (1 | 2, Some(_)) => Err(0),
            (1, _) => {
                let blocks = files.size(&name).ok_or(1_u8)?.div_ceil(BLOCK).min(0xFFFF) as u16;
                // The block file grows as it is written, so it is said to be as long as can be.
                let blocks = if name == BLOCK_FILE { u16::MAX } else { blocks };
                Ok(channel.insert((name, blocks)).1)
            }
            (2, _) => {
                files.create(&name).ok_or(1_u8)?;
                Ok(channel.insert((name, if second == 0 { u16::MAX } else { second })).1)
            }
            (_, None) => Err(2),
            (_, Some((_, blocks))) if first >= *blocks => Err(0),
            (function, Some((name, blocks))) => {
                let (offset, length) =
                    (u64::from(first) * BLOCK, (2 * u64::from(third)).min(u64::from(blocks - first) * BLOCK));
                let buffer = bus
                    .bytes
                    .get_mut(usize::from(second)..usize::from(second) + length as usize)
                    .ok_or(1_u8)?;
                if function == 0o10 {
                    let read = files.read(name, offset, buffer).ok_or(1_u8)?;
                    buffer[read..].fill(0);
                } else {
                    files.write(name, offset, buffer).ok_or(1_u8)?;
                    // A Forth block is two of these, and half of one must not be left in the file.
                    if (offset + length).is_multiple_of(2 * BLOCK) {
                        files.commit().ok_or(1_u8)?;
                    }
                }
                Ok((length / 2) as u16)
            }
        }
    }
}
