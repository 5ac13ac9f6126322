//! RIM10B tapes for the PDP-10: a loader, blocks with checksums, and a jump to the start. A word is
//! six frames, each with the eighth hole punched.

use crate::words::{JRST, Words, blocks, read_blocks, start_of, sum};
use crate::{Error, Image, damaged};

const LONGEST_BLOCK: usize = 128;
const BINARY: u8 = 0o200;
const LEADER: [u8; 20] = [0; 20];
const SUM_ADDRESS: u32 = 0o20;

/// Read-in puts these 14 words in accumulators 1 to 16 and runs the last. A word of the tape is read
/// into 0. Accumulator 17 is zero before a header, then points into the block, and is positive
/// before the checksum. The sum is kept at address 20.
const LOADER: [u64; 15] = [
    0o777762_000000,
    0o403740_000020, //  1  SETZB 17,20
    0o710740_000010, //  2  CONSO PTR,10
    0o254000_000002, //  3  JRST 2
    0o710440_000000, //  4  DATAI PTR,0
    0o327740_000014, //  5  JUMPG 17,14
    0o321740_000011, //  6  JUMPL 17,11
    0o325000_000000, //  7  JUMPGE 0,0     no header: run it
    0o334740_000000, // 10  SKIPA 17,0
    0o261740_000000, // 11  PUSH 17,0
    0o272000_000020, // 12  ADDM 0,20
    0o254000_000002, // 13  JRST 2
    0o312000_000020, // 14  CAME 0,20
    0o254200_777777, // 15  HALT 777777
    0o254000_000001, // 16  JRST 1
];

pub(crate) fn write(image: &Image) -> Result<Vec<u8>, Error> {
    if image.segments.first().is_some_and(|first| first.address <= SUM_ADDRESS) {
        return Err(Error::Unfit("a tape cannot load addresses 0 to 20, which its loader uses".into()));
    }
    let checked =
        blocks(image, LONGEST_BLOCK).flat_map(|block| [&block[..], &[sum(block.iter().copied())]].concat());
    let words = LOADER.into_iter().chain(checked).chain([JRST | start_of(image)?]);
    let frames =
        words.flat_map(|word| (0..6).rev().map(move |frame| BINARY | (word >> (6 * frame)) as u8 & 0o77));
    Ok(LEADER.into_iter().chain(frames).chain(LEADER).collect())
}

fn punched(tape: &[u8]) -> Words {
    let frames: Vec<(usize, u8)> =
        tape.iter().copied().enumerate().filter(|(_, frame)| frame & BINARY != 0).collect();
    let word = |frames: &[(usize, u8)]| {
        frames.iter().fold(0, |word, (_, frame)| word << 6 | u64::from(frame & 0o77))
    };
    frames.chunks_exact(6).map(|frames| (frames[0].0, word(frames))).collect()
}

/// The words of a tape that begins with a loader, for a reader to give to the machine.
pub fn read_in_words(tape: &[u8]) -> Option<Vec<u64>> {
    Some(punched(tape).into_iter().map(|(_, word)| word).collect::<Vec<_>>())
        .filter(|words| words.first() == LOADER.first())
}

pub(crate) fn read(tape: &[u8]) -> Result<Image, Error> {
    match &punched(tape)[..] {
        [] => damaged(0, "there is no word on the tape"),
        words if words[0].1 == LOADER[0] => {
            read_blocks(words.get(LOADER.len()..).unwrap_or_default(), true, tape.len())
        }
        words => read_blocks(words, true, tape.len()),
    }
}
