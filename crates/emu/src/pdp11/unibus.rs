//! Memory, the DL11 console, the line clock, and the way to the drives.

use std::ops::Range;

use forthmeta_image::Medium;

use super::Model;
use super::cpu::{Bus, SP};
use super::drives::Drive;
use crate::{BLOCK_FILE, Console, Fence, Io, Setup};

const IO_PAGE: u32 = 0o160000;
const CLOCK_STATUS: u16 = 0o177546;
const RECEIVER_STATUS: u16 = 0o177560;
const RECEIVER_DATA: u16 = 0o177562;
const TRANSMITTER_STATUS: u16 = 0o177564;
const TRANSMITTER_DATA: u16 = 0o177566;
const SWITCHES: u16 = 0o177570;
const CONSOLE: Console = Console::at([
    RECEIVER_STATUS as u32,
    RECEIVER_DATA as u32,
    TRANSMITTER_STATUS as u32,
    TRANSMITTER_DATA as u32,
]);
const CONSOLE_VECTOR: u16 = 0o60;
/// Where DEC puts further DL11s, and the vector of the first. Each takes 8 bytes of both.
const OTHER_LINES: Range<u32> = 0o176500..0o176700;
const OTHER_VECTORS: u16 = 0o300;
const READY: u16 = 0o200;
const INTERRUPTS: u16 = 0o100;

/// A device's interrupt enable bit, and whether it is asking for an interrupt.
#[derive(Clone, Copy, Default, Hash)]
pub(super) struct Request {
    pub enabled: bool,
    pending: bool,
}

impl Request {
    fn status(self, ready: bool) -> u16 {
        (if ready { READY } else { 0 }) | if self.enabled { INTERRUPTS } else { 0 }
    }

    /// Enabling the interrupt of a device that is ready asks for one at once.
    fn set_status(&mut self, status: u16, ready: bool) {
        let enabled = status & INTERRUPTS != 0;
        *self = Self { enabled, pending: enabled && (self.pending || (ready && !self.enabled)) };
    }

    fn raise(&mut self) {
        self.pending = self.enabled;
    }
}

pub(super) struct Unibus {
    model: Model,
    pub bytes: Box<[u8; 0x1_0000]>,
    /// Every address below this is RAM, which is all that most accesses need to know.
    plain_ram: u16,
    ram: Range<u32>,
    rom: Range<u32>,
    pub io: Io,
    pub console: Console,
    pub fence: Fence,
    pub receiver: Request,
    /// The receiver shows the first byte of `io.input`.
    received: bool,
    pub transmitter: Request,
    /// The transmitter is not ready, because a real line is being modelled.
    pub sending: bool,
    /// Of two at one address, the first answers.
    pub drives: Vec<Drive>,
    pub clock: Request,
    ticked: bool,
    /// The processor runs until it has run this many instructions. Zero asks for attention.
    pub deadline: u64,
    /// The program looked for a key and found none.
    pub starved: bool,
    pub written_rom: Option<u16>,
}

impl Unibus {
    pub fn new(model: Model, setup: &Setup) -> Self {
        let ram = setup.ram.start..setup.ram.end.min(IO_PAGE);
        let rom_start = if setup.rom.is_empty() { IO_PAGE } else { setup.rom.start };
        Self {
            model,
            bytes: Box::new([0; 0x1_0000]),
            plain_ram: if ram.start == 0 { ram.end.min(rom_start) as u16 & !1 } else { 0 },
            ram,
            rom: setup.rom.clone(),
            io: Io::default(),
            console: CONSOLE,
            fence: Fence::default(),
            receiver: Request::default(),
            received: false,
            transmitter: Request::default(),
            clock: Request { enabled: !model.has_clock_register(), pending: false },
            sending: false,
            drives: Drive::new(Medium::Rk05, BLOCK_FILE).into_iter().collect(),
            ticked: true,
            deadline: 0,
            starved: false,
            written_rom: None,
        }
    }

    pub fn has_memory(&self, address: u32) -> bool {
        self.ram.contains(&address) || self.rom.contains(&address)
    }

    #[inline(always)]
    pub fn word(&self, address: u16) -> u16 {
        let address = usize::from(address & !1);
        u16::from_le_bytes([self.bytes[address], self.bytes[address + 1]])
    }

    #[inline(always)]
    pub fn set_word(&mut self, address: u16, word: u16) {
        self.bytes[usize::from(address & !1)..][..2].copy_from_slice(&word.to_le_bytes());
    }

    pub fn reset(&mut self) {
        self.receiver = Request::default();
        self.transmitter = Request::default();
        self.clock = Request { enabled: !self.model.has_clock_register(), pending: false };
    }

    pub fn tick(&mut self) {
        self.ticked = true;
        self.clock.raise();
    }

    /// Lets the next typed byte reach the receiver, once the last has been read.
    pub fn receive(&mut self) {
        if !self.received && !self.io.input.is_empty() {
            self.received = true;
            self.receiver.raise();
        }
    }

    /// Grants the most urgent interrupt that `priority` allows, and gives its vector.
    pub fn interrupt(&mut self, priority: u16) -> Option<u16> {
        let line = match self.console.registers[0] {
            first if OTHER_LINES.contains(&first) => OTHER_VECTORS + (first - OTHER_LINES.start) as u16,
            _ => CONSOLE_VECTOR,
        };
        [(&mut self.clock, 6, 0o100), (&mut self.receiver, 4, line), (&mut self.transmitter, 4, line + 4)]
            .into_iter()
            .find(|(request, level, _)| request.pending && *level > priority)
            .map(|(request, _, vector)| {
                request.pending = false;
                vector
            })
    }

    #[inline(always)]
    fn hit_fence(&mut self) {
        std::hint::cold_path();
        self.fence.note_hit();
        self.attend();
    }

    /// What an address would be if the console were in its usual place.
    fn usual(&self, address: u16) -> Option<u16> {
        Some(self.console.as_on(CONSOLE, (address & !1).into())? as u16 | address & 1)
    }

    #[cold]
    fn read_elsewhere(&mut self, address: u16) -> Option<u16> {
        let address = self.usual(address)?;
        Some(match address {
            RECEIVER_STATUS => {
                self.receive();
                self.starved |= !self.received;
                self.attend();
                self.receiver.status(self.received)
            }
            RECEIVER_DATA => {
                self.receiver.pending = false;
                let ready = std::mem::take(&mut self.received);
                ready.then(|| self.io.input.pop_front()).flatten().map_or(0, u16::from)
            }
            TRANSMITTER_STATUS => self.transmitter.status(!self.sending),
            TRANSMITTER_DATA => 0,
            CLOCK_STATUS if self.model.has_clock_register() => self.clock.status(self.ticked),
            SWITCHES if self.model.has_switch_register() => 0,
            _ if self.has_memory(address.into()) => self.word(address),
            _ if self.io.files.is_none() => return None,
            _ => self.drives.iter_mut().find(|drive| drive.answers(address))?.read(address),
        })
    }

    #[cold]
    fn write_elsewhere(&mut self, address: u16, bytes: &[u8]) -> Option<()> {
        let (address, low) = (self.usual(address)?, u16::from(bytes[0]));
        match address & !1 {
            RECEIVER_STATUS..=TRANSMITTER_DATA if address & 1 != 0 => {}
            RECEIVER_STATUS => self.receiver.set_status(low, self.received),
            RECEIVER_DATA => {}
            TRANSMITTER_STATUS => self.transmitter.set_status(low, true),
            TRANSMITTER_DATA => {
                self.io.print(bytes[0]);
                self.transmitter.raise();
            }
            CLOCK_STATUS if self.model.has_clock_register() => {
                if address & 1 == 0 {
                    self.ticked &= low & READY != 0;
                    self.clock.set_status(low, false);
                }
            }
            SWITCHES if self.model.has_switch_register() => {}
            _ if self.rom.contains(&address.into()) => {
                self.written_rom = Some(address);
                return None;
            }
            _ if self.ram.contains(&address.into()) => {
                self.bytes[usize::from(address)..][..bytes.len()].copy_from_slice(bytes);
                return Some(());
            }
            even => {
                let drive = self.drives.iter_mut().find(|drive| drive.answers(even))?;
                let word = low | bytes.get(1).map_or(0, |&high| u16::from(high) << 8);
                drive.write(
                    even,
                    word,
                    &mut self.bytes[..self.ram.end as usize],
                    self.io.files.as_deref_mut()?,
                );
            }
        }
        self.attend();
        Some(())
    }
}

impl Bus for Unibus {
    #[inline(always)]
    fn plain<const BYTE: bool>(&mut self, address: u16) -> Option<&mut [u8]> {
        if BYTE {
            return (address < self.plain_ram).then(|| &mut self.bytes[usize::from(address)..][..1]);
        }
        // Turned like this, an odd address is too great.
        let is_plain = address.rotate_right(1) < self.plain_ram / 2;
        is_plain.then(|| &mut self.bytes[usize::from(address & !1)..][..2])
    }

    fn read_word(&mut self, address: u16) -> Option<u16> {
        self.read_elsewhere(address)
    }

    fn read_byte(&mut self, address: u16) -> Option<u8> {
        self.read_elsewhere(address & !1).map(|word| word.to_le_bytes()[usize::from(address & 1)])
    }

    fn write_word(&mut self, address: u16, word: u16) -> Option<()> {
        self.write_elsewhere(address, &word.to_le_bytes())
    }

    fn write_byte(&mut self, address: u16, byte: u8) -> Option<()> {
        self.write_elsewhere(address, &[byte])
    }

    #[inline(always)]
    fn jumped(&mut self, registers: &[u16; 8]) {
        if self.fence.bars_either(registers) {
            self.hit_fence();
        }
    }

    #[inline(always)]
    fn pushed(&mut self, pointer: u16) {
        if self.fence.bars_register(SP, pointer.into()) {
            self.hit_fence();
        }
    }

    #[inline(always)]
    fn attend(&mut self) {
        self.deadline = 0;
    }
}
