//! The I/O instructions: the consoles, the KA10's tape reader, the processor's own registers, and
//! the interrupts that a program asks for itself.

use std::collections::VecDeque;

use super::computer::Computer;
use super::cpu::{Bus, Event, Model, flag};
use super::words::{MAGNITUDE, RIGHT, WORD, halves};
use crate::{Console, Error, Io, Stop};

const PROCESSOR: u64 = 0;
const INTERRUPTS: u64 = 4;
const READER: u64 = 0o104;
const TELETYPE: u64 = 0o120;
/// The highest device code, at which nothing answers here.
const VACANT: u64 = 0o774;
/// The KS10's words for a key and for a character to print, and the bit that says one is there.
const KEY_WORD: usize = 0o32;
const PRINT_WORD: usize = 0o33;
const VALID: u64 = 0o400;
const CALL_CONSOLE: u64 = 0o2000;
const KEY_DONE: u64 = 0o40;
const DONE: u64 = 0o10;
/// What APRID gives: a microcode version and a serial number.
const IDENTITY: u64 = 0o470130_010001;
/// The clocks count instructions, at about the speed of the real machines.
const INSTRUCTIONS_TO_A_MILLISECOND: u64 = 300;

/// The priority interrupt system. In each mask, level 1 is the highest of seven bits.
#[derive(Default)]
struct Levels {
    on: bool,
    enabled: u64,
    requested: u64,
    held: u64,
}

#[derive(Default)]
pub(super) struct Devices {
    levels: Levels,
    /// Where a KA10's teletype is, if it has been moved.
    pub console: Option<Console>,
    tape: VecDeque<u64>,
    printed: bool,
    /// Whether the program calls the KS10's console for keys, which then come only when it does.
    pub asks_for_keys: bool,
    /// The KS10's processor flags, those of them that may interrupt, and at what level.
    conditions: (u64, u64, u64),
    pub user_base: u64,
    executive_base: u64,
    /// The KS10's blocks of accumulators. The current one is in memory instead.
    blocks: [[u64; 16]; 8],
    /// Registers that matter only to paging and to the clock.
    others: [u64; 8],
    /// When the clock's flag was last cleared, in milliseconds.
    ticked: u64,
}

impl Devices {
    /// What a device's code would be if the teletype had its usual one.
    fn usual_code(&self, device: u64) -> u64 {
        let Some(console) = self.console else { return device };
        console.as_on(Console::at([TELETYPE as u32; 4]), device as u32).map_or(VACANT, u64::from)
    }

    pub fn user_table(&self) -> usize {
        (self.user_base as usize & 0o777) << 9
    }
}

impl Computer {
    /// Does what the KA10's READ IN key does: the tape's first word says where its next words go,
    /// and the last of those is run.
    pub(super) fn read_in(&mut self, tape: &[u64]) -> Result<(), Error> {
        let (&pointer, rest) = tape.split_first().ok_or(Error::NoStart)?;
        let count = (RIGHT + 1 - (pointer >> 18)) as usize;
        let (loader, rest) = rest.split_at_checked(count).ok_or(Error::NoStart)?;
        self.core.words.fill(0);
        for (offset, &word) in (1..).zip(loader) {
            self.cpu.pc = (pointer + offset) & RIGHT;
            self.core.words[self.cpu.pc as usize] = word;
        }
        self.devices.tape = rest.iter().copied().collect();
        Ok(())
    }

    /// The KS10's console puts a key in memory when the last has been taken.
    pub(super) fn offer_key(&mut self, io: &mut Io) {
        if self.cpu.model == Model::Ks10 && self.core.words[KEY_WORD] == 0 {
            self.core.words[KEY_WORD] = io.input.pop_front().map_or(0, |key| VALID | u64::from(key));
        }
    }

    pub(super) fn milliseconds(&self) -> u64 {
        self.instructions / INSTRUCTIONS_TO_A_MILLISECOND
    }

    pub(super) fn dismiss(&mut self) -> Option<Event> {
        let held = &mut self.devices.levels.held;
        *held &= held.checked_ilog2().map_or(0, |highest| (1 << highest) - 1);
        self.interrupt()
    }

    /// Starts the most urgent interrupt that may be started.
    fn interrupt(&mut self) -> Option<Event> {
        let ((set, allowed, level), levels) = (self.devices.conditions, &mut self.devices.levels);
        let from_processor = if set & allowed != 0 { 0o200 >> level & levels.enabled } else { 0 };
        let bit = (levels.requested | from_processor).checked_ilog2().filter(|_| levels.on)?;
        if levels.held >> bit != 0 {
            return None;
        }
        levels.held |= 1 << bit;
        if self.cpu.model == Model::Ka10 {
            levels.requested &= !(1 << bit);
        }
        let table = (self.devices.executive_base & 0o777) << 9;
        let event = self.interject(table + 0o40 + 2 * u64::from(7 - bit));
        self.cpu.flags &= !flag::USER;
        event
    }

    fn status(&mut self, device: u64, io: &Io) -> u64 {
        let Devices { levels, conditions: (set, allowed, level), .. } = &self.devices;
        let ticked = self.milliseconds() - self.devices.ticked >= 16;
        match (device, self.cpu.model) {
            (INTERRUPTS, model) => {
                let requested = if model == Model::Ks10 { levels.requested } else { 0 };
                halves(requested, levels.held << 8 | u64::from(levels.on) << 7 | levels.enabled)
            }
            (PROCESSOR, Model::Ks10) => halves(*allowed, set | u64::from(set & allowed != 0) << 3 | level),
            (PROCESSOR, _) => {
                let stack = u64::from(self.cpu.flags & flag::TRAP_2 != 0);
                stack << 16
                    | u64::from(ticked) << 9
                    | u64::from(self.cpu.flags & flag::OVERFLOW != 0) << 3
                    | level
            }
            (0o10, Model::Ks10) => self.devices.executive_base,
            (READER, _) => u64::from(!self.devices.tape.is_empty()) * DONE,
            (TELETYPE, _) => {
                (u64::from(!io.input.is_empty()) * KEY_DONE) | (u64::from(self.devices.printed) * DONE)
            }
            _ => 0,
        }
    }

    /// CONO. Tells whether the program looked for a key and found none.
    fn command(&mut self, device: u64, bits: u64, io: &mut Io) -> bool {
        let apply = |mask: &mut u64, set: u64, clear: u64, chosen: u64| {
            *mask = (*mask | if bits & set != 0 { chosen } else { 0 })
                & !if bits & clear != 0 { chosen } else { 0 };
        };
        match (device, self.cpu.model) {
            (INTERRUPTS, _) => {
                let levels = &mut self.devices.levels;
                if bits & 0o10000 != 0 {
                    *levels = Levels::default();
                }
                apply(&mut levels.requested, 0o4000, 0o20000, bits & 0o177);
                apply(&mut levels.enabled, 0o2000, 0o1000, bits & 0o177);
                levels.on = (levels.on || bits & 0o200 != 0) && bits & 0o400 == 0;
            }
            (PROCESSOR, Model::Ks10) => {
                let (set, allowed, level) = &mut self.devices.conditions;
                apply(allowed, 0o100000, 0o40000, bits & 0o7760);
                apply(set, 0o10000, 0o20000, bits & 0o7760 & !CALL_CONSOLE);
                *level = bits & 7;
                if bits & (0o10000 | CALL_CONSOLE) == 0o10000 | CALL_CONSOLE {
                    let character = std::mem::take(&mut self.core.words[PRINT_WORD]);
                    if character & VALID != 0 {
                        io.print(character as u8 & 0x7F);
                        return false;
                    }
                    self.devices.asks_for_keys = true;
                    self.offer_key(io);
                    return self.core.words[KEY_WORD] == 0;
                }
            }
            (PROCESSOR, _) => {
                self.devices.conditions.2 = bits & 7;
                apply(&mut self.cpu.flags, 0, 0o400000, flag::TRAP_2);
                apply(&mut self.cpu.flags, 0, 0o10, flag::OVERFLOW);
                if bits & 0o1000 != 0 {
                    self.devices.ticked = self.milliseconds();
                }
            }
            (0o10, Model::Ks10) => self.devices.executive_base = bits & 0o63777,
            (TELETYPE, _) => {
                self.devices.printed = (self.devices.printed || bits & DONE != 0) && bits & 0o200 == 0
            }
            _ => {}
        }
        false
    }

    fn choose_accumulators(&mut self, word: u64) {
        let (devices, block) = (&mut self.devices, |base: u64| base as usize >> 27 & 7);
        if word & 1 << 35 != 0 {
            devices.blocks[block(devices.user_base)].copy_from_slice(&self.core.words[..16]);
            self.core.words[..16].copy_from_slice(&devices.blocks[block(word)]);
            devices.user_base = devices.user_base & RIGHT | word & 0o77 << 24;
        }
        if word & 1 << 33 != 0 {
            devices.user_base = devices.user_base & !RIGHT | word & 0o3777;
        }
    }

    /// The KS10's instructions that move words to and from the processor's registers.
    fn register_in_out(&mut self, code: u64, address: u64) -> Result<Option<Event>, Stop> {
        let (index, word) = (code as usize & 7, self.core.read(address));
        let written = match (code >> 4, code & 15) {
            (0, 0) => self.core.write(address, IDENTITY),
            (1, 1) => self.core.write(address, self.devices.user_base | 5 << 33),
            (2, 4) => {
                let time = self.milliseconds() << 12;
                self.core
                    .write(address, time >> 35)
                    .and_then(|()| self.core.write(address + 1, time & MAGNITUDE))
            }
            (2, 0..=6) => self.core.write(address, self.devices.others[index]),
            (1, 2) => Ok(()),
            (1, 3) => {
                self.choose_accumulators(word);
                Ok(())
            }
            (2, 8..=14) => {
                self.devices.others[index] = word;
                Ok(())
            }
            (4 | 5, _) => {
                let ac = self.core.ac(code);
                if code >> 4 == 5 { self.core.write(address, ac) } else { self.core.write(code & 15, word) }
            }
            (0o10..=0o15 | 0o20..=0o25, _) => {
                return Err(
                    self.crash("touched the Unibus, which is not emulated", self.cpu.pc.wrapping_sub(1))
                );
            }
            _ => return self.unimplemented(),
        };
        Ok(written.err())
    }

    /// DATAI and DATAO on the KA10.
    fn data_in_out(&mut self, device: u64, outward: bool, address: u64, io: &mut Io) -> Option<Event> {
        let word = match (device, outward) {
            (TELETYPE, true) => {
                io.print(self.core.read(address) as u8 & 0x7F);
                self.devices.printed = true;
                return None;
            }
            (_, true) => return None,
            (TELETYPE, _) => io.input.pop_front().map(u64::from),
            (READER, _) => self.devices.tape.pop_front(),
            _ => None,
        };
        self.core.write(address, word.unwrap_or(0)).err()
    }

    pub(super) fn in_out(&mut self, io: &mut Io) -> Result<Option<Event>, Stop> {
        let (code, address) = (self.cpu.pending >> 23 & 0o1777, self.cpu.pending & RIGHT);
        let (device, function) = (code >> 3 << 2, code & 7);
        if self.cpu.model == Model::Ks10 && (device > 0o10 || function < 4) {
            return self.register_in_out(code, address);
        }
        let device = self.devices.usual_code(device);
        let (mut starved, mut skips, mut event) = (false, false, None);
        match function {
            0 | 2 => {
                let pointer = (self.core.read(address) + 0o1000001) & WORD;
                event = self.core.write(address, pointer).err().or(self.data_in_out(
                    device,
                    function == 2,
                    pointer,
                    io,
                ));
                skips = pointer >> 18 != 0;
            }
            1 | 3 => event = self.data_in_out(device, function == 3, address, io),
            4 => starved = self.command(device, address, io),
            _ => {
                let status = self.status(device, io);
                starved =
                    device == TELETYPE && io.input.is_empty() && (function == 5 || address & KEY_DONE != 0);
                match function {
                    5 => event = self.core.write(address, status).err(),
                    _ => skips = (status & address == 0) == (function == 6),
                }
                if device == READER && status == 0 {
                    return Err(self.crash("ran off the end of the tape", self.cpu.pc.wrapping_sub(1)));
                }
            }
        }
        self.cpu.pc = (self.cpu.pc + u64::from(skips)) & RIGHT;
        if self.devices.executive_base & 0o20000 != 0 {
            return Err(self.crash("turned on paging, which is not emulated", self.cpu.pc.wrapping_sub(1)));
        }
        if starved { Err(Stop::Starved) } else { Ok(event.or_else(|| self.interrupt())) }
    }
}
