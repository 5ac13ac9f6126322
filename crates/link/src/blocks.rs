//! Serves blocks to a kernel over its console line. `docs/screens.md` has the protocol.

use forthmeta_emu::{BLOCK_FILE, Files, Listener};

use crate::sums::fletcher;

const START: u8 = 2;
const END: u8 = 3;
const LINE: usize = 64;
const LINES: usize = 16;
const HEADER: usize = 4;
const LONGEST: usize = 1 + 2 * (HEADER + LINE + 2);
const READ: u8 = 0;
const WRITE: u8 = 1;
const DONE: u8 = 2;
const FAILED: u8 = 3;
/// What the first sum starts from.
const SEED: u8 = 1;

/// Picks requests out of what a target prints.
#[derive(Debug, Default)]
pub struct BlockServer {
    /// What may be the beginning of a request.
    frame: Vec<u8>,
    /// The block being written, as far as it has come.
    written: (u16, Vec<u8>),
}

impl BlockServer {
    /// Gives the data for a read. A block reaches the file only with its last line.
    fn serve(&mut self, request: &[u8], files: &mut dyn Files) -> Option<Vec<u8>> {
        let (&[low, high, line, kind], data) = request.split_first_chunk()?;
        let (block, start) = (u16::from_le_bytes([low, high]), usize::from(line) * LINE);
        let (offset, (number, bytes)) = (u64::from(block) * (LINE * LINES) as u64, &mut self.written);
        files.size(BLOCK_FILE).filter(|_| usize::from(line) < LINES)?;
        if kind == READ {
            let mut text = vec![b' '; LINE];
            files.read(BLOCK_FILE, offset + start as u64, &mut text)?;
            text.truncate(text.iter().rposition(|&byte| byte != b' ').map_or(0, |last| last + 1));
            return Some(text);
        }
        // A line may come twice, if its answer was lost.
        if kind != WRITE || (line > 0 && (*number != block || ![start, start + LINE].contains(&bytes.len())))
        {
            return None;
        }
        *number = block;
        bytes.truncate(start);
        bytes.extend(data);
        bytes.resize(start + LINE, b' ');
        if usize::from(line) + 1 == LINES {
            files.write(BLOCK_FILE, offset, bytes)?;
            files.commit()?;
        }
        Some(Vec::new())
    }

    /// A spoilt request gets a spoilt answer, so that it is repeated at once.
    fn answer(&mut self, letters: &[u8], files: Option<&mut dyn Files>) -> Vec<u8> {
        let bytes: Vec<u8> =
            letters.chunks_exact(2).map(|pair| (pair[0] - b'a') << 4 | (pair[1] - b'a')).collect();
        let mut reply = Vec::new();
        if let Some((request, _)) = bytes
            .split_last_chunk()
            .filter(|&(request, check)| fletcher(SEED, request) == *check && request.len() >= HEADER)
        {
            let data = files.and_then(|files| self.serve(request, files));
            reply = [&request[..3], &[if data.is_some() { DONE } else { FAILED }], &data.unwrap_or_default()]
                .concat();
            reply.extend(fletcher(SEED, &reply));
        }
        [START]
            .into_iter()
            .chain(reply.iter().flat_map(|byte| [b'a' + (byte >> 4), b'a' + (byte & 15)]))
            .chain([END])
            .collect()
    }
}

impl Listener for BlockServer {
    fn hear(&mut self, byte: u8, shown: &mut Vec<u8>, files: Option<&mut dyn Files>) -> Option<Vec<u8>> {
        match byte {
            END if self.frame.len() > 2 * HEADER => {
                let frame = std::mem::take(&mut self.frame);
                return Some(self.answer(&frame[1..], files));
            }
            b'a'..=b'p' if (1..LONGEST).contains(&self.frame.len()) => self.frame.push(byte),
            _ => {
                shown.append(&mut self.frame);
                if byte == START { &mut self.frame } else { shown }.push(byte);
            }
        }
        None
    }

    fn release(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.frame)
    }
}
