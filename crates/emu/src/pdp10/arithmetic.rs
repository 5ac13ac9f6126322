//! Sums, products, quotients, shifts and bytes, with the flags that they set.

use super::cpu::flag::{CARRY_0, CARRY_1, FIRST_PART_DONE, NO_DIVIDE, OVERFLOWED};
use super::cpu::{Bus, Cpu, Model, Step};
use super::execute::Operands;
use super::words::{LEFT, MAGNITUDE, RIGHT, SIGN, WORD, joined, parted, signed};

/// The flags of a sum, by its carries out of and into the sign.
const CARRIES: [u64; 4] = [0, CARRY_1 | OVERFLOWED, CARRY_0 | OVERFLOWED, CARRY_0 | CARRY_1];
const DOUBLE_MAGNITUDE: u128 = (1 << 70) - 1;

/// Only the sign and the low eight bits of a shift's address count.
pub(super) fn shift_count(address: u64) -> i32 {
    (address & 0xFF) as i32 - if address & 0o400000 == 0 { 0 } else { 256 }
}

/// A byte pointer's position and size.
fn fields(pointer: u64) -> (u64, u64) {
    (pointer >> 30, pointer >> 24 & 0o77)
}

fn with_position(pointer: u64, position: u64, words: u64) -> u64 {
    (position & 0o77) << 30 | pointer & LEFT & !(0o77 << 30) | pointer.wrapping_add(words) & RIGHT
}

/// The pointer to the next byte.
pub(super) fn incremented(pointer: u64) -> u64 {
    let (position, size) = fields(pointer);
    match position.checked_sub(size) {
        Some(next) => with_position(pointer, next, 0),
        None => with_position(pointer, 36_u64.wrapping_sub(size), 1),
    }
}

pub(super) fn load_byte(bus: &mut impl Bus, pointer: u64) -> Step<u64> {
    let ((position, size), (address, _)) = (fields(pointer), bus.effective(pointer)?);
    Ok(bus.read(address) >> position & ((1 << size) - 1))
}

pub(super) fn deposit_byte(bus: &mut impl Bus, pointer: u64, byte: u64) -> Step {
    let ((position, size), (address, _)) = (fields(pointer), bus.effective(pointer)?);
    let (mask, old) = (((1_u64 << size) - 1) << position & WORD, bus.read(address));
    bus.write(address, old & !mask | byte << position & mask)
}

/// The product of two magnitudes of up to 71 bits, as its bits above and below the 70th.
fn wide_product(a: u128, b: u128) -> (u128, u128) {
    let (upper, lower) = (a * (b >> 35), a * (b & u128::from(MAGNITUDE)));
    let middle = upper + (lower >> 35);
    (middle >> 35, (middle << 35 | lower & u128::from(MAGNITUDE)) & DOUBLE_MAGNITUDE)
}

fn wide_negative((high, low): (i128, u128)) -> (i128, u128) {
    (!high + i128::from(low == 0), low.wrapping_neg() & DOUBLE_MAGNITUDE)
}

impl Cpu {
    #[inline(always)]
    pub fn add(&mut self, a: u64, b: u64, carry: u64) -> u64 {
        let sum = a + b + carry;
        self.flags |= CARRIES[((a ^ b ^ sum) >> 35 & 3) as usize];
        sum & WORD
    }

    #[inline(always)]
    pub fn subtract(&mut self, a: u64, b: u64) -> u64 {
        self.add(a, b ^ WORD, 1)
    }

    /// Stores the two words of a product or a quotient by the four modes.
    #[inline(always)]
    fn deliver_both(bus: &mut impl Bus, operands: Operands, [first, second]: [u64; 2]) -> Step {
        operands.deliver(bus, first)?;
        if operands.opcode & 3 != 2 {
            bus.set_ac(operands.ac + 1, second);
        }
        Ok(())
    }

    #[inline(always)]
    pub fn multiply(&mut self, bus: &mut impl Bus, operands: Operands) -> Step {
        let (a, b) = (bus.ac(operands.ac), operands.fetch(bus));
        let mut product = i128::from(signed(a)) * i128::from(signed(b));
        let overflows =
            if operands.opcode & 4 == 0 { !matches!(product >> 35, 0 | -1) } else { a == SIGN && b == SIGN };
        if overflows {
            self.flags |= OVERFLOWED;
        }
        if a == SIGN && self.model == Model::Ka10 {
            product = -product;
        }
        let words = parted(product);
        if operands.opcode & 4 == 0 {
            operands.deliver(bus, words[1])
        } else {
            Self::deliver_both(bus, operands, words)
        }
    }

    pub fn divide(&mut self, bus: &mut impl Bus, operands: Operands) -> Step {
        let divisor = i128::from(signed(operands.fetch(bus)));
        let single = operands.opcode & 4 == 0;
        let dividend = if single { signed(bus.ac(operands.ac)).into() } else { joined(bus.acs(operands.ac)) };
        let fails = match self.model {
            Model::Ks10 if single => divisor == 0,
            _ => dividend.abs() >> 35 >= divisor.abs(),
        };
        if fails {
            self.flags |= OVERFLOWED | NO_DIVIDE;
            return Ok(());
        }
        Self::deliver_both(
            bus,
            operands,
            [dividend / divisor, dividend % divisor].map(|value| value as u64 & WORD),
        )
    }

    /// ASH, ROT, ASHC, ROTC and LSHC.
    pub fn shift(&mut self, bus: &mut impl Bus, Operands { opcode, ac, address }: Operands) {
        let (count, [high, low], double) = (shift_count(address), bus.acs(ac), opcode & 4 != 0);
        let words = if opcode & 3 == 0 {
            if count == 0 {
                return;
            }
            let value = joined([high, if double { low } else { 0 }]);
            let (left, right) = (count.clamp(0, 71).unsigned_abs(), count.clamp(-71, 0).unsigned_abs());
            let lost = if left > 70 { value != 0 } else { !matches!(value >> (70 - left), 0 | -1) };
            if lost || (!double && left > 35 && value != 0) {
                self.flags |= OVERFLOWED;
            }
            parted(value << left >> right).map(|word| word & MAGNITUDE | high & SIGN)
        } else {
            let value = u128::from(high) << 36 | u128::from(if double { low } else { high });
            let turn = count.rem_euclid(72);
            let result = match (opcode & 1, count) {
                (1, _) => value << turn | value >> (72 - turn),
                (_, ..0) => value.unbounded_shr(count.unsigned_abs()),
                _ => value.unbounded_shl(count.unsigned_abs()),
            };
            [result >> 36, result].map(|word| word as u64 & WORD)
        };
        if double { bus.set_acs(ac, words) } else { bus.set_ac(ac, words[0]) }
    }

    /// IBP, ADJBP, ILDB, LDB, IDPB and DPB.
    pub fn byte(&mut self, bus: &mut impl Bus, Operands { opcode, ac, address }: Operands) -> Step {
        let mut pointer = bus.read(address);
        if opcode == 0o133 && ac != 0 && self.model == Model::Ks10 {
            let count = signed(bus.ac(ac));
            match adjusted(pointer, count) {
                Some(pointer) => bus.set_ac(ac, pointer),
                None => self.flags |= OVERFLOWED | NO_DIVIDE,
            }
            return Ok(());
        }
        if opcode == 0o133 || (opcode & 1 == 0 && self.flags & FIRST_PART_DONE == 0) {
            let carries = self.model == Model::Ka10 && pointer & RIGHT == RIGHT;
            pointer = incremented(pointer);
            if carries && pointer & RIGHT == 0 {
                pointer = (pointer + (1 << 18)) & WORD;
            }
            bus.write(address, pointer)?;
        }
        if matches!(opcode, 0o134 | 0o136) {
            self.flags &= !FIRST_PART_DONE;
        }
        match opcode {
            0o133 => Ok(()),
            0o134 | 0o135 => load_byte(bus, pointer).map(|byte| bus.set_ac(ac, byte)),
            _ => {
                let byte = bus.ac(ac);
                deposit_byte(bus, pointer, byte)
            }
        }
    }

    fn negate_double(&mut self, [high, low]: [u64; 2]) -> [u64; 2] {
        let carry = u64::from(low & MAGNITUDE == 0);
        [self.add(0, high ^ WORD, carry), low.wrapping_neg() & MAGNITUDE]
    }

    /// The KS10's instructions for double words.
    pub fn double(&mut self, bus: &mut impl Bus, Operands { opcode, ac, address }: Operands) -> Step {
        let (a, b) = (bus.acs(ac), [bus.read(address), bus.read(address + 1)]);
        match opcode {
            0o114 | 0o115 => {
                let ([high, low], carry) =
                    if opcode == 0o114 { (b, 0) } else { (b.map(|word| word ^ WORD), 1) };
                let low = (a[1] & MAGNITUDE) + (low & MAGNITUDE) + carry;
                let high = self.add(a[0], high, low >> 35);
                bus.set_acs(ac, [high, low & MAGNITUDE | high & SIGN]);
            }
            0o116 => self.multiply_double(bus, ac, joined(a), joined(b)),
            0o117 => self.divide_double(bus, ac, joined(b)),
            0o120 => bus.set_acs(ac, b),
            0o121 => bus.set_acs(ac, self.negate_double(b)),
            _ => {
                let [high, low] = if opcode == 0o124 { a } else { self.negate_double(a) };
                bus.write(address, high)?;
                bus.write(address + 1, low)?;
            }
        }
        Ok(())
    }

    fn multiply_double(&mut self, bus: &mut impl Bus, ac: u64, a: i128, b: i128) {
        let (high, low) = wide_product(a.unsigned_abs(), b.unsigned_abs());
        let (high, low) =
            if (a < 0) != (b < 0) { wide_negative((high as i128, low)) } else { (high as i128, low) };
        if high >> 70 > 0 {
            self.flags |= OVERFLOWED;
        }
        let upper = parted(high);
        bus.set_acs(ac, upper);
        bus.set_acs(ac + 2, parted(low as i128).map(|word| word | upper[0] & SIGN));
    }

    fn divide_double(&mut self, bus: &mut impl Bus, ac: u64, divisor: i128) {
        let dividend = (joined(bus.acs(ac)), joined(bus.acs(ac + 2)) as u128 & DOUBLE_MAGNITUDE);
        let (high, low) = if dividend.0 < 0 { wide_negative(dividend) } else { dividend };
        if high >= divisor.abs() {
            self.flags |= OVERFLOWED | NO_DIVIDE;
            return;
        }
        let (mut quotient, mut rest) = (0, high);
        for digit in [low >> 35, low & u128::from(MAGNITUDE)] {
            let part = rest << 35 | digit as i128;
            (quotient, rest) = (quotient << 35 | (part / divisor.abs()), part % divisor.abs());
        }
        let sign = if dividend.0 < 0 { -1 } else { 1 };
        bus.set_acs(ac, parted(quotient * sign * divisor.signum()));
        bus.set_acs(ac + 2, parted(rest * sign));
    }
}

/// The pointer to the byte so many further on. The bytes keep their alignment in the word.
fn adjusted(pointer: u64, count: i64) -> Option<u64> {
    let (position, size) = fields(pointer);
    let (position, size) = (position as i64, size as i64);
    if size == 0 {
        return Some(pointer);
    }
    let before = (36 - position) / size;
    let in_word = Some(before + position / size).filter(|&bytes| bytes != 0)?;
    let (words, index) =
        ((before + count - 1).div_euclid(in_word), (before + count - 1).rem_euclid(in_word) + 1);
    Some(with_position(pointer, (36 - index * size - (36 - position) % size) as u64, words as u64))
}
