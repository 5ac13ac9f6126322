//! The KS10's string instructions, under EXTEND. They keep their state in a block of accumulators:
//! a source's length and pointer, a spare, and a destination's length and pointer.

use super::arithmetic::{deposit_byte, incremented, load_byte};
use super::cpu::{Bus, CHAIN_LIMIT, Cpu, Event, Step};
use super::execute::Operands;
use super::words::{RIGHT, SIGN, WORD, holds, joined, parted, signed};

const LENGTH: u64 = (1 << 27) - 1;
const SIGNIFICANT: u64 = SIGN;
const NONZERO: u64 = SIGN >> 1;
const MINUS: u64 = SIGN >> 2;
const FLAGS: u64 = SIGNIFICANT | NONZERO | MINUS;

struct Strings<'a, B> {
    bus: &'a mut B,
    ac: u64,
    /// The address of the extended instruction. The fill character follows it.
    at: u64,
    /// Its effective address: a table, or an offset.
    table: u64,
}

/// What a table makes of a byte.
enum Translated {
    Byte(u64),
    /// Nothing is significant yet.
    Skipped,
    Stop,
}

impl<B: Bus> Strings<'_, B> {
    fn get(&mut self, index: u64) -> u64 {
        self.bus.ac(self.ac + index)
    }

    fn set(&mut self, index: u64, word: u64) {
        self.bus.set_ac(self.ac + index, word & WORD);
    }

    fn change(&mut self, index: u64, change: impl FnOnce(u64) -> u64) -> u64 {
        let word = change(self.get(index));
        self.set(index, word);
        word
    }

    fn left(&mut self, index: u64) -> u64 {
        self.get(index) & LENGTH
    }

    fn count_off(&mut self, index: u64) {
        self.change(index, |length| length - 1);
    }

    fn take(&mut self, pointer: u64) -> Step<u64> {
        let pointer = self.change(pointer, incremented);
        load_byte(self.bus, pointer)
    }

    fn put(&mut self, byte: u64) -> Step {
        let pointer = self.change(4, incremented);
        deposit_byte(self.bus, pointer, byte)
    }

    fn fill(&mut self, count: u64) -> Step {
        let fill = self.bus.read(self.at + 1);
        (0..count).try_for_each(|_| self.put(fill).map(|()| self.count_off(3)))
    }

    fn offset(&self, byte: u64) -> u64 {
        byte.wrapping_add_signed(signed(self.table << 18) >> 18) & WORD
    }

    fn entry(&mut self, byte: u64) -> u64 {
        self.bus.read(self.table + byte / 2) >> (18 - byte % 2 * 18) & RIGHT
    }

    fn translate(&mut self, byte: u64, mask: u64) -> Translated {
        let entry = self.entry(byte);
        let code = entry >> 15;
        let flags = self.change(0, |mut flags| {
            if code & 4 != 0 {
                flags |= if code == 5 { NONZERO } else { SIGNIFICANT | NONZERO };
            }
            [flags, flags, flags & !MINUS, flags | MINUS][code as usize & 3]
        });
        match code & 3 {
            1 => Translated::Stop,
            _ if flags & SIGNIFICANT == 0 => Translated::Skipped,
            _ => Translated::Byte(entry & mask),
        }
    }

    fn compare(&mut self, opcode: usize) -> Step<bool> {
        let mut bytes = [0; 2];
        while bytes[0] == bytes[1] && self.left(0) + self.left(3) > 0 {
            for (side, index) in [(0, 0), (1, 3)] {
                bytes[side] = if self.left(index) > 0 {
                    self.count_off(index);
                    self.take(index + 1)?
                } else {
                    self.bus.read(self.at + 1 + side as u64) & ((1 << (self.get(index + 1) >> 24 & 0o77)) - 1)
                };
            }
        }
        Ok(holds(opcode, bytes[0] as i64, bytes[1] as i64))
    }

    fn text_to_number(&mut self, translates: bool) -> Step<bool> {
        if self.get(0) & SIGNIFICANT == 0 {
            self.bus.set_acs(self.ac + 3, [0, 0]);
        }
        if !translates {
            self.change(0, |flags| flags | SIGNIFICANT);
        }
        while self.left(0) > 0 {
            let byte = self.take(1)?;
            self.count_off(0);
            let digit = match translates.then(|| self.translate(byte, 0o17)) {
                None => self.offset(byte),
                Some(Translated::Byte(digit)) => digit,
                Some(Translated::Skipped) => 0,
                Some(Translated::Stop) => return Ok(false),
            };
            if digit > 9 {
                return Ok(false);
            }
            let number = joined(self.bus.acs(self.ac + 3)) * 10 + i128::from(digit);
            self.bus.set_acs(self.ac + 3, parted(number));
        }
        if self.get(0) & MINUS != 0 {
            let number = joined(self.bus.acs(self.ac + 3));
            self.bus.set_acs(self.ac + 3, parted(-number));
        }
        Ok(true)
    }

    fn number_to_text(&mut self, translates: bool) -> Step<bool> {
        let number = joined(self.bus.acs(self.ac));
        let digits = number.unsigned_abs().to_string();
        let Some(spare) = self.left(3).checked_sub(digits.len() as u64) else { return Ok(false) };
        let found = if number < 0 { MINUS | NONZERO } else { u64::from(number > 0) * NONZERO };
        let flags = self.change(3, |flags| flags | found);
        // Without the sign bit the digits are not padded on the left.
        if flags & SIGN != 0 {
            self.fill(spare)?
        } else {
            self.set(3, flags - spare)
        }
        for digit in digits.bytes().map(|digit| u64::from(digit - b'0')) {
            let last_of_negative = self.left(3) == 1 && flags & MINUS != 0;
            let byte = match translates {
                true => self.bus.read(self.table + digit) >> (18 * u64::from(last_of_negative)) & RIGHT,
                false => self.offset(digit),
            };
            self.put(byte)?;
            self.count_off(3);
        }
        self.bus.set_acs(self.ac, [0, 0]);
        Ok(true)
    }

    fn move_string(&mut self, opcode: usize) -> Step<bool> {
        if opcode != 0o15 {
            self.change(0, |length| length & LENGTH);
        }
        if opcode == 0o17 {
            let (source, room) = (self.left(0), self.left(3));
            self.fill(room.saturating_sub(source))?;
            for _ in room..source {
                self.change(1, incremented);
                self.count_off(0);
            }
        }
        while self.left(3) > 0 && self.left(0) > 0 {
            let byte = self.take(1)?;
            self.count_off(0);
            let size = self.get(4) >> 24 & 0o77;
            match opcode {
                0o14 if self.offset(byte) >> size != 0 => return Ok(false),
                0o14 => self.put(self.offset(byte))?,
                0o15 => match self.translate(byte, 0o7777) {
                    Translated::Byte(byte) => self.put(byte)?,
                    Translated::Skipped => continue,
                    Translated::Stop => return Ok(false),
                },
                _ => self.put(byte)?,
            }
            self.count_off(3);
        }
        let room = self.left(3);
        self.fill(room)?;
        Ok(self.left(0) == 0)
    }

    /// Stores the character that the word `index` after the instruction holds, unless it is zero.
    fn put_if_any(&mut self, index: u64) -> Step {
        Some(self.bus.read(self.at + index)).filter(|&byte| byte != 0).map_or(Ok(()), |byte| self.put(byte))
    }

    fn start_significance(&mut self) -> Step {
        let (mark, pointer) = (self.get(3), self.get(4));
        self.bus.write(mark, pointer)?;
        self.put_if_any(2)
    }

    /// Runs one byte of a pattern. Gives how many more to skip, or else whether the edit succeeded.
    fn edit_step(&mut self, pattern: u64) -> Step<Result<u64, bool>> {
        let flags = self.get(0);
        let significant = flags & SIGNIFICANT != 0;
        match (pattern >> 6, pattern & 0o77) {
            (0, 0) => return Ok(Err(true)),
            (0, 1) => match self.take(1).map(|byte| self.translate(byte, 0o7777))? {
                Translated::Stop => return Ok(Err(false)),
                Translated::Skipped => self.put_if_any(1)?,
                Translated::Byte(byte) => {
                    if !significant {
                        self.start_significance()?;
                    }
                    self.put(byte)?;
                }
            },
            (0, 2) if !significant => {
                self.start_significance()?;
                self.set(0, flags | SIGNIFICANT);
            }
            (0, 3) => self.set(0, flags & !FLAGS),
            (0, 4) => {
                let (mark, pointer) = (self.get(3), self.get(4));
                let marked = self.bus.read(mark);
                self.set(4, marked);
                self.bus.write(mark, pointer)?;
            }
            (1, index) if significant => {
                let message = self.bus.read(self.at + index + 1);
                self.put(message)?;
            }
            (1, _) => self.put_if_any(1)?,
            (5, count) if flags & MINUS != 0 => return Ok(Ok(count + 1)),
            (6, count) if flags & NONZERO != 0 => return Ok(Ok(count + 1)),
            (7, count) => return Ok(Ok(count + 1)),
            _ => {}
        }
        Ok(Ok(0))
    }

    fn edit(&mut self) -> Step<bool> {
        for _ in 0..CHAIN_LIMIT {
            let state = self.get(0);
            let index = state >> 24 & 3;
            let pattern = self.bus.read(state) >> (27 - 9 * index) & 0o777;
            let outcome = self.edit_step(pattern)?;
            let next = (state & RIGHT) * 4 + index + 1 + outcome.unwrap_or(0);
            self.change(0, |state| state & FLAGS | (next & 3) << 24 | next >> 2 & RIGHT);
            if let Err(succeeded) = outcome {
                return Ok(succeeded);
            }
        }
        Err(Event::Endless)
    }
}

impl Cpu {
    pub fn extend(&mut self, bus: &mut impl Bus, operands: Operands, pc: u64) -> Step<u64> {
        let (Operands { ac, address: at, .. }, word) = (operands, bus.read(operands.address));
        let (opcode, table) = ((word >> 27) as usize, bus.effective(word)?.0);
        let (source_flags, destination_flags) = (bus.ac(ac) & !LENGTH != 0, bus.ac(ac + 3) & !LENGTH != 0);
        let mut strings = Strings { bus, ac, at, table };
        let skips = match opcode {
            _ if word >> 23 & 15 != 0 => return self.raise(Event::Unimplemented, operands, pc),
            4 => strings.edit()?,
            1..=7 if !source_flags && !destination_flags => strings.compare(opcode)?,
            0o10 | 0o11 => strings.text_to_number(opcode == 0o11)?,
            0o12 | 0o13 => strings.number_to_text(opcode == 0o13)?,
            0o14..=0o17 if !destination_flags => strings.move_string(opcode)?,
            _ => return self.raise(Event::Unimplemented, operands, pc),
        };
        Ok(pc + u64::from(skips))
    }
}
