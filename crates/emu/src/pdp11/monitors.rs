//! What a halted PDP-11 does with its console: ODT, or the ROM of an M9312.

use super::Computer;
use super::cpu::PC;
use crate::Machine;

const PSW: usize = 8;

/// The program or microcode that answers on the console of a halted machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Monitor {
    /// The LSI-11's ODT.
    Odt1103,
    /// The 11/23's, which does not echo a line feed.
    Odt1123,
    /// The 11/73's, which prints eight digits and reads absent memory as zero.
    Odt1173,
    /// The console emulator of an M9312, on an 11/40.
    M9312,
}

#[derive(Clone, Copy)]
enum Location {
    Memory(u32),
    Register(usize),
}

pub(super) struct Dialogue {
    monitor: Monitor,
    /// What has been typed since the last command.
    typed: String,
    open: Option<Location>,
    /// The M9312's address, and the command that last used it.
    address: (u32, char),
    pub output: Vec<u8>,
}

fn octal(digits: &str) -> u32 {
    digits.bytes().fold(0, |value: u32, digit| value << 3 | u32::from(digit & 7))
}

impl Dialogue {
    pub fn new(monitor: Monitor) -> Self {
        Self { monitor, typed: String::new(), open: None, address: (0, ' '), output: Vec::new() }
    }

    fn prompt(&mut self, before: &str) {
        let new_line = if self.monitor == Monitor::M9312 { "\n\r\r\r\r\r\r\r\r\r\r\r\r\r@" } else { "\r\n@" };
        self.output.extend(before.bytes().chain(new_line.bytes()));
        (self.typed, self.open) = (String::new(), None);
    }

    pub fn halted(&mut self, computer: &Computer) {
        self.prompt(&format!("\r\n{:06o}", computer.registers().pc()));
    }

    fn show(&mut self, computer: &Computer, location: Location) {
        let value = match location {
            Location::Register(number) => Some(computer.registers().register(number)),
            Location::Memory(address) => {
                computer.word(address).map(u64::from).or((self.monitor == Monitor::Odt1173).then_some(0))
            }
        };
        let Some(value) = value else { return self.prompt("?") };
        self.output.extend(format!("{value:06o} ").bytes());
        (self.typed, self.open) = (String::new(), Some(location));
    }

    /// Takes a key, and tells whether the processor is to run.
    fn odt(&mut self, computer: &mut Computer, key: u8) -> bool {
        if key != b'\n' || self.monitor == Monitor::Odt1103 {
            self.output.push(key);
        }
        let register = self.typed.strip_prefix(['R', '$']);
        match (key, self.open, register) {
            (b'0'..=b'7', ..) | (b'S', _, Some("")) => self.typed.push(key.into()),
            (b'R' | b'$', ..) => self.typed = char::from(key).into(),
            (b'/', _, Some("S")) => self.show(computer, Location::Register(PSW)),
            (b'/', _, Some(digits)) => self.show(computer, Location::Register(octal(digits) as usize & 7)),
            (b'/', ..) => self.show(computer, Location::Memory(octal(&self.typed) & 0xFFFE)),
            (b'\r' | b'\n', Some(location), None) => {
                match (location, u64::from(octal(&self.typed))) {
                    _ if self.typed.is_empty() => {}
                    (Location::Memory(address), value) => computer.set_word(address, value as u16),
                    (Location::Register(number), value) => {
                        computer.registers_mut().set_register(number, value)
                    }
                }
                let (b'\n', Location::Memory(address)) = (key, location) else {
                    self.prompt("");
                    return false;
                };
                let start = if self.monitor == Monitor::Odt1103 { "\r" } else { "\r\n" };
                let width = if self.monitor == Monitor::Odt1173 { 8 } else { 6 };
                self.output.extend(format!("{start}{:0width$o}/", address + 2).bytes());
                self.show(computer, Location::Memory(address + 2));
            }
            (b'G', _, None) => {
                self.output.extend([0, 0]);
                computer.restart(octal(&self.typed));
                return true;
            }
            (b'P', ..) => return true,
            _ => self.prompt("?"),
        }
        false
    }

    /// `None` is a halt, from which there is no way back.
    fn console_emulator(&mut self, computer: &mut Computer, key: u8) -> Option<bool> {
        self.output.push(key);
        self.typed.push(key.into());
        let Some((command, digits)) = self.typed.split_at_checked(2) else { return Some(false) };
        let (letter, value) = (char::from(command.as_bytes()[0]), octal(digits.trim_end()) & 0xFFFF);
        let next = self.address.0 + if self.address.1 == letter { 2 } else { 0 };
        match (command, key) {
            ("L " | "D ", b'0'..=b'7') => return Some(false),
            ("L " | "D ", b' ') if digits.is_empty() => return Some(false),
            ("L ", b'\r') => self.address = (value, letter),
            ("D ", b'\r') => {
                computer.word(next)?;
                computer.set_word(next, value as u16);
                self.address = (next, letter);
            }
            ("E ", _) => {
                self.output.extend(format!("{next:06o} {:06o} ", computer.word(next)?).bytes());
                self.address = (next, letter);
            }
            ("S\r", _) => {
                computer.restart(self.address.0);
                computer.registers_mut().set_register(PSW, 0o340);
                return Some(true);
            }
            _ => {}
        }
        self.prompt("");
        Some(false)
    }

    /// Takes a key. Tells whether the processor is to run, unless the machine has died.
    pub fn key(&mut self, computer: &mut Computer, key: u8) -> Option<bool> {
        if self.monitor == Monitor::M9312 {
            self.console_emulator(computer, key & 0x7F)
        } else {
            Some(self.odt(computer, key & 0x7F))
        }
    }
}

impl Computer {
    fn word(&self, address: u32) -> Option<u16> {
        Some(u16::from_le_bytes([self.peek(address)? as u8, self.peek(address | 1)? as u8]))
    }

    fn set_word(&mut self, address: u32, word: u16) {
        if self.word(address).is_some() {
            self.bus.set_word(address as u16, word);
        }
    }

    /// Resets the bus and starts with interrupts on. The line clock has been ticking meanwhile.
    fn restart(&mut self, address: u32) {
        self.bus.reset();
        self.bus.tick();
        self.registers_mut().set_register(PSW, 0);
        self.cpu.r[PC] = address as u16;
    }
}
