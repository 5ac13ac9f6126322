//! The checksum of the loader's blocks and of the block server's frames.

/// Fletcher's two sums, modulo 256. The first starts from `seed`.
pub(crate) fn fletcher(seed: u8, bytes: &[u8]) -> [u8; 2] {
    bytes.iter().fold([seed, 0], |[first, second], &byte| {
        [first.wrapping_add(byte), second.wrapping_add(first).wrapping_add(byte)]
    })
}
