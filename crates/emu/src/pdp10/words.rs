//! Words of 36 bits, and their halves.

pub(super) const WORD: u64 = (1 << 36) - 1;
pub(super) const SIGN: u64 = 1 << 35;
pub(super) const MAGNITUDE: u64 = SIGN - 1;
pub(super) const RIGHT: u64 = 0o777777;
pub(super) const LEFT: u64 = RIGHT << 18;

pub(super) fn signed(word: u64) -> i64 {
    (word << 28) as i64 >> 28
}

pub(super) fn swapped(word: u64) -> u64 {
    (word << 18 | word >> 18) & WORD
}

pub(super) fn halves(left: u64, right: u64) -> u64 {
    (left & RIGHT) << 18 | right & RIGHT
}

/// The value of a double word, whose low word's sign does not count.
pub(super) fn joined([high, low]: [u64; 2]) -> i128 {
    i128::from(signed(high)) << 35 | i128::from(low & MAGNITUDE)
}

/// A double word, with the sign in both words.
pub(super) fn parted(value: i128) -> [u64; 2] {
    let high = (value >> 35) as u64 & WORD;
    [high, value as u64 & MAGNITUDE | high & SIGN]
}

/// The conditions of the compares, jumps and skips, by the low three bits of the opcode.
#[inline(always)]
pub(super) fn holds(opcode: usize, left: i64, right: i64) -> bool {
    ((opcode & 1 != 0 && left < right) || (opcode & 2 != 0 && left == right)) != (opcode & 4 != 0)
}
