//! An 8080 with memory, and an Altair's 88-2SIO or CP/M.

use std::hash::BuildHasher;
use std::ops::Range;
use std::time::Duration;

use forthmeta_image::Image;
use rustc_hash::FxBuildHasher;

use super::cpm::Cpm;
use super::cpu::{Bus, Cpu, Event, SP};
use crate::{Console, Crash, Error, Fence, Io, Machine, Registers, Setup, Stop};

/// The ports of an 88-2SIO.
const CONSOLE: Console = Console::at([0x10, 0x11, 0x10, 0x11]);
/// The opcode of ANI.
const AND_IMMEDIATE: u8 = 0xE6;
/// What the bus reads as where nothing answers.
const FLOATING: u8 = 0xFF;
/// A program says that it has failed by halting just before these bytes, which are no instructions.
const FAILURE_MARK: [u8; 2] = [0xED, 0xFD];
const NANOSECONDS_TO_A_STATE: u64 = 500;

pub(super) type Bytes = [u8; 0x1_0000];

/// Memory as the processor sees it. A write to nothing is lost, as on the hardware.
pub(super) struct Board<'a> {
    bytes: &'a mut Bytes,
    /// The first address and the size of a stretch that is all RAM.
    plain: (u16, u32),
    ram: &'a Range<u32>,
    rom: &'a Range<u32>,
    written_rom: &'a mut u16,
    fence: &'a Fence,
}

impl Bus for Board<'_> {
    #[inline(always)]
    fn bars_stack(&self, pointer: u16) -> bool {
        self.fence.bars_register(SP, pointer.into())
    }

    #[inline(always)]
    fn bars_cell(&self, address: u16, pointer: u16) -> bool {
        self.fence.bars_cell(address.into(), pointer.into())
    }

    #[inline(always)]
    fn read(&mut self, address: u16) -> u8 {
        self.bytes[usize::from(address)]
    }

    #[inline(always)]
    fn write(&mut self, address: u16, byte: u8) -> Option<()> {
        if u32::from(address.wrapping_sub(self.plain.0)) >= self.plain.1 {
            std::hint::cold_path();
            if self.rom.contains(&address.into()) {
                *self.written_rom = address;
                return None;
            }
            if !self.ram.contains(&address.into()) {
                return Some(());
            }
        }
        self.bytes[usize::from(address)] = byte;
        Some(())
    }
}

pub(crate) struct Computer {
    cpu: Cpu,
    bytes: Box<Bytes>,
    ram: Range<u32>,
    rom: Range<u32>,
    written_rom: u16,
    cpm: Option<Cpm>,
    console: Console,
    fence: Fence,
    instructions: u64,
}

impl Computer {
    pub fn boot(setup: &Setup, image: &Image) -> Result<Self, Error> {
        let (mut cpu, mut bytes) = (Cpu::default(), Box::new([FLOATING; 0x1_0000]));
        setup.ram.clone().for_each(|address| bytes[usize::from(address as u16)] = 0);
        for (address, unit) in image.units() {
            bytes[usize::from(address as u16)] = unit as u8;
        }
        // With no start address, the machine is reset or the system starts the program.
        cpu.set_pc(image.start.or(image.segments.first().map(|first| first.address)).ok_or(Error::NoStart)?);
        let cpm = match setup.board.as_str() {
            "altair" => None,
            "cpm" => Some(Cpm::start(&mut cpu, &mut bytes, setup, image)?),
            other => return Err(Error::Board(other.into())),
        };
        Ok(Self {
            cpu,
            bytes,
            ram: setup.ram.clone(),
            rom: setup.rom.clone(),
            written_rom: 0,
            cpm,
            console: CONSOLE,
            fence: Fence::default(),
            instructions: 0,
        })
    }

    /// Runs until `end`, or until something needs attention.
    fn sprint(&mut self, end: u64) -> Option<Event> {
        let overlaps = self.rom.start < self.ram.end && self.ram.start < self.rom.end;
        let plain = (self.ram.start as u16, if overlaps { 0 } else { self.ram.len() as u32 });
        let (ram, rom, written_rom) = (&self.ram, &self.rom, &mut self.written_rom);
        let mut board = Board { bytes: &mut self.bytes, plain, ram, rom, written_rom, fence: &self.fence };
        let (mut cpu, mut left) = (self.cpu.clone(), end - self.instructions);
        let event = loop {
            let Some(less) = left.checked_sub(1) else { break None };
            left = less;
            if let Err(event) = cpu.advance(&mut board) {
                break Some(event);
            }
        };
        (self.cpu, self.instructions) = (cpu, end - left);
        event
    }

    fn crash(&self, what: String) -> Stop {
        Stop::Crashed(Crash {
            cause: format!("the program {what}"),
            address: self.cpu.pc.wrapping_sub(1).into(),
        })
    }

    fn handle(&mut self, event: Event, io: &mut Io) -> Option<Stop> {
        let pc = usize::from(self.cpu.pc);
        let Console { registers: [status, data, ..], status_bits: [received, may_send] } = self.console;
        match (event, &mut self.cpm) {
            (Event::Barred, _) => {
                self.fence.note_hit();
                return Some(Stop::Budget);
            }
            (Event::Refused, _) => {
                return Some(self.crash(format!("wrote to ROM at {:04X}", self.written_rom)));
            }
            (Event::Halt, Some(cpm)) if cpm.owns(self.cpu.pc.wrapping_sub(1)) => {
                return cpm
                    .serve(&mut self.cpu, &mut self.bytes, io)
                    .unwrap_or_else(|what| Some(self.crash(what)));
            }
            (Event::Halt, _) if self.bytes[pc..].starts_with(&FAILURE_MARK) => return Some(Stop::Failed),
            (Event::Halt, _) => return Some(Stop::Exited),
            (Event::In(port), _) if u32::from(port) == status => {
                self.cpu.a = may_send | if io.input.is_empty() { 0 } else { received };
                // The same port tells whether a character may be sent, so look at what is tested.
                let sending = self.bytes[pc..].starts_with(&[AND_IMMEDIATE, may_send]);
                return (io.input.is_empty() && !sending).then_some(Stop::Starved);
            }
            (Event::In(port), _) if u32::from(port) == data => self.cpu.a = io.input.pop_front().unwrap_or(0),
            (Event::In(_), _) => self.cpu.a = FLOATING,
            (Event::Out(port), _) if u32::from(port) == data => io.print(self.cpu.a),
            (Event::Out(_), _) => {}
        }
        None
    }
}

impl Machine for Computer {
    fn run(&mut self, io: &mut Io, budget: u64) -> Stop {
        let end = self.instructions.saturating_add(budget);
        while let Some(event) = self.sprint(end) {
            if let Some(stop) = self.handle(event, io) {
                return stop;
            }
        }
        Stop::Budget
    }

    fn instructions(&self) -> u64 {
        self.instructions
    }

    fn cycles(&self) -> Option<u64> {
        Some(self.cpu.states)
    }

    fn real_time(&self) -> Option<(Duration, &'static str)> {
        Some((Duration::from_nanos(self.cpu.states * NANOSECONDS_TO_A_STATE), "a 2 MHz 8080"))
    }

    fn move_console(&mut self, console: Console) {
        self.console = console;
    }

    fn fence(&mut self) -> Option<&mut Fence> {
        Some(&mut self.fence)
    }

    fn registers(&self) -> &dyn Registers {
        &self.cpu
    }

    fn registers_mut(&mut self) -> &mut dyn Registers {
        &mut self.cpu
    }

    fn peek(&self, address: u32) -> Option<u64> {
        let there = self.ram.contains(&address) || self.rom.contains(&address);
        self.bytes.get(address as usize).filter(|_| there).map(|&byte| byte.into())
    }

    fn fingerprint(&self) -> u64 {
        let cpu = &self.cpu;
        FxBuildHasher.hash_one(([cpu.bc, cpu.de, cpu.hl, cpu.sp, cpu.pc, cpu.psw()], &self.bytes))
    }
}
