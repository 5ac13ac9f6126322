//! CP/M 2.2 as a program sees it. Each entry to the system holds HLT and RET, and the work is done
//! here when the processor halts there.

use forthmeta_image::Image;

use super::computer::Bytes;
use super::cpm_files::{self, DEFAULT_BUFFER, DRIVES, Disks};
use super::cpu::Cpu;
use crate::{Error, Io, Setup, Stop};

/// From the BDOS's first page to the top of memory, in Digital Research's own system.
const SYSTEM_SIZE: u32 = 0x1400;
const BDOS_ENTRY: u16 = 6;
const BIOS: u16 = 0xE00;
const BIOS_CALLS: u16 = 17;
const BIOS_ENTRIES: u16 = BIOS + 0x80;
/// Stands for the table that describes a drive.
const DRIVE_TABLE: u16 = BIOS + 0x100;
const TRANSIENT_AREA: u32 = 0x100;
const JMP: u8 = 0xC3;
const HLT_RET: [u8; 2] = [0x76, 0xC9];
const CONTROL_C: u8 = 3;
/// CP/M 3's return codes from here up mean failure.
const FAILURE_CODES: u16 = 0xFF00;

/// `Err` says what the program did that cannot be served.
type Outcome = Result<Option<Stop>, String>;

#[derive(Default)]
pub(super) struct Cpm {
    base: u16,
    buffer: u16,
    return_code: u16,
    /// What has been typed so far for a call that reads a line.
    line: Vec<u8>,
    after_return: bool,
    /// The last call printed. A look for a key straight after that is for control-S, and no wait.
    has_printed: bool,
    disks: Disks,
}

fn put(bytes: &mut Bytes, address: u16, data: &[u8]) {
    for (offset, &byte) in (0..).zip(data) {
        bytes[usize::from(address.wrapping_add(offset))] = byte;
    }
}

fn put_jump(bytes: &mut Bytes, from: u16, to: u16) {
    put(bytes, from, &[JMP, to as u8, (to >> 8) as u8]);
}

impl Cpm {
    pub fn start(cpu: &mut Cpu, bytes: &mut Bytes, setup: &Setup, image: &Image) -> Result<Self, Error> {
        let base = (setup.ram.end & !0xFF).saturating_sub(SYSTEM_SIZE);
        let outside = |address: &u32| !(TRANSIENT_AREA..base).contains(address);
        if let Some(address) = image.units().map(|(address, _)| address).find(outside) {
            return Err(Error::NoMemory(setup.architecture.address(address)));
        }
        let base = base as u16;
        put_jump(bytes, 0, base + BIOS + 3);
        put_jump(bytes, 5, base + BDOS_ENTRY);
        put(bytes, base + BDOS_ENTRY, &HLT_RET);
        for call in 0..BIOS_CALLS {
            put_jump(bytes, base + BIOS + 3 * call, base + BIOS_ENTRIES + 2 * call);
            put(bytes, base + BIOS_ENTRIES + 2 * call, &HLT_RET);
        }
        let arguments = setup.arguments.to_ascii_uppercase();
        let mut words = arguments.split_whitespace();
        for block in [0x5C, 0x6C] {
            put(bytes, block + 1, &cpm_files::padded_name(words.next().unwrap_or_default()));
        }
        let tail: Vec<u8> = arguments
            .split_whitespace()
            .flat_map(|word| [b" ", word.as_bytes()].concat())
            .take(126)
            .collect();
        put(bytes, DEFAULT_BUFFER, &[&[tail.len() as u8], &*tail].concat());
        // A program may end by returning, to the zero that is on this stack.
        cpu.sp = base + BIOS - 2;
        Ok(Self { base, buffer: DEFAULT_BUFFER, ..Self::default() })
    }

    pub fn owns(&self, address: u16) -> bool {
        address >= self.base
    }

    pub fn serve(&mut self, cpu: &mut Cpu, bytes: &mut Bytes, io: &mut Io) -> Outcome {
        let entry = cpu.pc.wrapping_sub(1) - self.base;
        if entry == BDOS_ENTRY {
            return self.bdos(cpu, bytes, io);
        }
        match entry.wrapping_sub(BIOS_ENTRIES) / 2 {
            0 | 1 => return Ok(Some(self.leave(io))),
            2 => {
                cpu.a = status(io);
                return Ok((cpu.a == 0).then_some(Stop::Starved));
            }
            3 => match io.input.pop_front() {
                Some(key) => cpu.a = key & 0x7F,
                None => return Ok(again(cpu)),
            },
            4 => io.output.push(cpu.bc as u8),
            9 => cpu.hl = if (cpu.bc as u8) < DRIVES { self.base + DRIVE_TABLE } else { 0 },
            call @ 5..BIOS_CALLS => return Err(format!("made BIOS call {call}, which is not emulated")),
            _ => return Err("jumped into the system".into()),
        }
        Ok(None)
    }

    fn leave(&self, io: &mut Io) -> Stop {
        let saved = io.files.as_mut().is_none_or(|files| files.commit().is_some());
        if self.return_code < FAILURE_CODES && saved { Stop::Exited } else { Stop::Failed }
    }

    /// A key for the calls that echo. A text file's new line is a press of Return to them.
    fn typed(&mut self, io: &mut Io) -> Option<u8> {
        let key = io.input.pop_front()? & 0x7F;
        match (key, std::mem::replace(&mut self.after_return, key == b'\r')) {
            (b'\n', true) => self.typed(io),
            (b'\n', false) => Some(b'\r'),
            _ => Some(key),
        }
    }

    fn read_line(&mut self, cpu: &mut Cpu, bytes: &mut Bytes, io: &mut Io) -> Option<Stop> {
        while self.line.len() < bytes[usize::from(cpu.de)].into() {
            match self.typed(io) {
                None => return again(cpu),
                Some(b'\r') => break,
                Some(CONTROL_C) if self.line.is_empty() => return Some(self.leave(io)),
                Some(8 | 0x7F) => io.output.extend(self.line.pop().map_or(&b""[..], |_| b"\x08 \x08")),
                Some(key) => {
                    self.line.push(key);
                    io.output.push(key);
                }
            }
        }
        io.output.push(b'\r');
        self.line.insert(0, self.line.len() as u8);
        put(bytes, cpu.de.wrapping_add(1), &std::mem::take(&mut self.line));
        None
    }

    fn bdos(&mut self, cpu: &mut Cpu, bytes: &mut Bytes, io: &mut Io) -> Outcome {
        let (function, character, mut stop) = (cpu.bc as u8, cpu.de as u8, None);
        let mut result = 0;
        let prints = matches!((function, character), (2 | 9, _) | (6, ..0xFE));
        let has_printed = std::mem::replace(&mut self.has_printed, prints);
        match (function, character) {
            (0, _) => return Ok(Some(self.leave(io))),
            (1, _) => {
                let Some(key) = self.typed(io) else { return Ok(again(cpu)) };
                io.output.push(key);
                result = key;
            }
            (6, 0xFE | 0xFF) | (11, _) => {
                stop = (io.input.is_empty() && !has_printed).then_some(Stop::Starved);
                let takes = (function, character) == (6, 0xFF);
                result = if takes { io.input.pop_front().unwrap_or(0) & 0x7F } else { status(io) };
            }
            (2 | 6, _) => io.output.push(character),
            (9, _) => io.output.extend(bytes[usize::from(cpu.de)..].iter().take_while(|&&byte| byte != b'$')),
            (10, _) => {
                if let Some(stop) = self.read_line(cpu, bytes, io) {
                    return Ok(Some(stop));
                }
            }
            (12, _) => result = 0x22,
            (13, _) => {
                self.buffer = DEFAULT_BUFFER;
                self.disks.reset();
            }
            (26, _) => self.buffer = cpu.de,
            (14..=25 | 28 | 29 | 33..=36 | 40, _) => {
                let outcome = self.disks.call(function, bytes, cpu.de, self.buffer, io);
                result = outcome.map_err(|error| format!("was ended by CP/M: {error}"))?;
            }
            (108, _) => self.return_code = cpu.de,
            // The printer, the punch and the user number; and what 2.2 does not have.
            _ => {}
        }
        // The system keeps no register, and a program that counts on one should fail here too.
        (cpu.a, cpu.hl, cpu.bc, cpu.de) = (result, result.into(), 0xDB, 0xDBDB);
        Ok(stop)
    }
}

fn status(io: &Io) -> u8 {
    if io.input.is_empty() { 0 } else { 0xFF }
}

/// Has a call that waits for a key made again.
fn again(cpu: &mut Cpu) -> Option<Stop> {
    cpu.pc = cpu.pc.wrapping_sub(1);
    Some(Stop::Starved)
}
