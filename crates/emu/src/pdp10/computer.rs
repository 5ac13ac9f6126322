//! A processor with memory: running, and the instructions that trap.

use std::hash::BuildHasher;
use std::mem;
use std::ops::Range;

use forthmeta_image::Image;
use rustc_hash::FxBuildHasher;

use super::cpu::{Bus, Cpu, Event, Model, Step, flag};
use super::devices::Devices;
use super::monitors::Monitor;
use super::words::{RIGHT, halves};
use crate::{Console, Crash, Error, Fence, Io, Machine, Registers, Setup, Stop};

const SIZE: usize = 1 << 18;
/// A program says that it has failed by halting with this address.
const FAILURE_MARK: u64 = 0o777777;
/// Below this lie the words that the processor and the console use, which are there beside any ROM.
const LOW_CORE: u32 = 0o1000;

pub(super) struct Core {
    pub words: [u64; SIZE],
    /// Every address below this is RAM.
    plain: u64,
    ram: Range<u32>,
    rom: Range<u32>,
    /// Whether a write where there is no memory stops the program.
    is_protected: bool,
    refused: u32,
    fence: Fence,
}

impl Core {
    fn has(&self, address: u32) -> bool {
        address < LOW_CORE || self.ram.contains(&address) || self.rom.contains(&address)
    }

    /// Gives a job the addresses below `size`, and no others.
    pub fn set_size(&mut self, size: u32) {
        (self.plain, self.ram, self.is_protected) = (size.into(), 0..size, true);
    }

    #[cold]
    fn write_elsewhere(&mut self, address: u32, word: u64) -> Step {
        if (address >= LOW_CORE && self.rom.contains(&address)) || (!self.has(address) && self.is_protected) {
            self.refused = address;
            return Err(Event::Refused);
        }
        if self.has(address) {
            self.words[address as usize] = word;
        }
        Ok(())
    }
}

impl Bus for Core {
    #[inline(always)]
    fn bars(&self, number: u64, pointer: u64) -> bool {
        self.fence.bars_register(number as usize, pointer as u32)
    }

    #[inline(always)]
    fn read(&mut self, address: u64) -> u64 {
        self.words[(address & RIGHT) as usize]
    }

    #[inline(always)]
    fn write(&mut self, address: u64, word: u64) -> Step {
        let address = address & RIGHT;
        if address >= self.plain {
            return self.write_elsewhere(address as u32, word);
        }
        self.words[address as usize] = word;
        Ok(())
    }

    #[inline(always)]
    fn set_ac(&mut self, number: u64, word: u64) {
        self.words[number as usize & 15] = word;
    }
}

pub(crate) struct Computer {
    pub(super) cpu: Cpu,
    pub(super) core: Box<Core>,
    pub(super) devices: Devices,
    monitor: Option<Monitor>,
    pub(super) instructions: u64,
}

impl Computer {
    pub fn boot(setup: &Setup, image: &Image) -> Result<Self, Error> {
        let (model, ram, rom) = (Model::named(&setup.cpu)?, setup.ram.clone(), setup.rom.clone());
        let rom_start = if rom.is_empty() { u32::MAX } else { rom.start };
        let plain = if ram.start <= LOW_CORE { ram.end.min(rom_start).into() } else { 0 };
        // A KA10 only sets a flag where there is no memory, and so can find out how much it has.
        let (is_protected, fence) = (model == Model::Ks10, Fence::default());
        let mut core = Box::new(Core { words: [0; SIZE], plain, ram, rom, is_protected, refused: 0, fence });
        for (address, word) in image.units() {
            core.words[address as usize % SIZE] = word;
        }
        let (mut cpu, monitor) = (Cpu::new(model), Monitor::start(setup, image, &mut core)?);
        if monitor.is_some() {
            cpu.flags = flag::USER;
        }
        let mut computer = Self { cpu, core, monitor, devices: Devices::default(), instructions: 0 };
        match (&setup.tape, model) {
            (Some(tape), Model::Ka10) => computer.read_in(tape)?,
            _ => computer.set_pc(image.start.ok_or(Error::NoStart)?),
        }
        Ok(computer)
    }

    /// Runs until `end`, or until something needs attention.
    fn sprint(&mut self, end: u64) -> Option<Event> {
        let (cpu, core) = (&mut self.cpu, &mut *self.core);
        let (mut pc, mut left) = (cpu.pc, end - self.instructions);
        let event = loop {
            let Some(less) = left.checked_sub(1) else { break None };
            left = less;
            let word = core.read(pc);
            match cpu.execute(core, word, pc + 1) {
                Ok(next) => pc = next,
                Err(event) => break Some(event),
            }
        };
        if matches!(event, None | Some(Event::Refused | Event::Endless)) {
            cpu.pc = pc & RIGHT;
        }
        self.instructions = end - left + mem::take(&mut cpu.moved);
        event
    }

    pub(super) fn crash(&self, what: &str, address: u64) -> Stop {
        Stop::Crashed(Crash { cause: format!("the program {what}"), address: (address & RIGHT) as u32 })
    }

    /// Runs the instruction at a trap's or an interrupt's address, without moving the PC first.
    pub(super) fn interject(&mut self, address: u64) -> Option<Event> {
        let word = self.core.read(address);
        self.cpu.execute_apart(&mut *self.core, word, self.cpu.pc).map(|pc| self.cpu.pc = pc & RIGHT).err()
    }

    /// Hands an instruction to software. Where there is none for it, that is a crash.
    pub(super) fn unimplemented(&mut self) -> Result<Option<Event>, Stop> {
        let Cpu { model, pending, pc, flags, .. } = self.cpu;
        let (opcode, words) = (pending >> 27, &mut self.core.words);
        if model == Model::Ks10 && !(1..0o40).contains(&opcode) {
            let table = self.devices.user_table();
            let new = words[table + if flags & flag::USER == 0 { 0o430 } else { 0o434 }];
            if new != 0 {
                words[table + 0o424..][..3].copy_from_slice(&[
                    pending,
                    halves(flags, pc),
                    self.devices.user_base,
                ]);
                let came_from_user =
                    if flags & flag::USER != 0 && new >> 18 & flag::USER == 0 { flag::USER_IO } else { 0 };
                (self.cpu.flags, self.cpu.pc) = (new >> 18 | came_from_user, new & RIGHT);
                return Ok(None);
            }
        } else {
            let vector = if (0o100..0o130).contains(&opcode) { 0o60 } else { 0o40 };
            if words[vector + 1] >> 27 >= 0o130 {
                words[vector] = pending;
                let event = self.interject(vector as u64 + 1);
                if !(1..0o40).contains(&opcode) {
                    self.cpu.flags &= !flag::USER;
                }
                return Ok(event);
            }
        }
        Err(self.crash(Event::Unimplemented.describe(), pc.wrapping_sub(1)))
    }

    /// Deals with an event, and gives any other that this leads to.
    fn handle(&mut self, event: Event, io: &mut Io) -> Result<Option<Event>, Stop> {
        let (pc, refused, milliseconds) = (self.cpu.pc, self.core.refused, self.milliseconds());
        if let (Event::Unimplemented, Some(monitor)) = (event, &mut self.monitor)
            && Monitor::takes(self.cpu.pending)
        {
            return match monitor.serve(&mut self.cpu, &mut self.core, io, milliseconds) {
                Ok(stop) => stop.map_or(Ok(None), Err),
                Err(what) => Err(self.crash(&what, pc.wrapping_sub(1))),
            };
        }
        Err(match event {
            Event::Halt if pc == FAILURE_MARK => Stop::Failed,
            Event::Halt => Stop::Exited,
            Event::Barred => {
                self.core.fence.note_hit();
                Stop::Budget
            }
            Event::Unimplemented => return self.unimplemented(),
            Event::InOut => return self.in_out(io),
            Event::Dismiss => return Ok(self.dismiss()),
            Event::Floating => self.crash(event.describe(), pc.wrapping_sub(1)),
            Event::Refused if self.core.has(refused) => {
                self.crash(&format!("wrote to ROM at {refused:06o}"), pc)
            }
            Event::Refused => self.crash(&format!("touched {refused:06o}, where there is no memory"), pc),
            Event::Endless => self.crash(event.describe(), pc),
        })
    }
}

impl Machine for Computer {
    fn run(&mut self, io: &mut Io, budget: u64) -> Stop {
        let end = self.instructions.saturating_add(budget);
        if !self.devices.asks_for_keys && self.monitor.is_none() {
            self.offer_key(io);
        }
        while self.instructions < end {
            let mut event = self.sprint(end);
            // A trap's instruction may itself trap, but not for ever.
            for _ in 0..8 {
                match event.map_or(Ok(None), |event| self.handle(event, io)) {
                    Ok(next) => event = next,
                    Err(stop) => return stop,
                }
            }
        }
        Stop::Budget
    }

    fn instructions(&self) -> u64 {
        self.instructions
    }

    fn move_console(&mut self, console: Console) {
        self.devices.console = Some(console);
    }

    fn fence(&mut self) -> Option<&mut Fence> {
        Some(&mut self.core.fence)
    }

    fn registers(&self) -> &dyn Registers {
        self
    }

    fn registers_mut(&mut self) -> &mut dyn Registers {
        self
    }

    fn peek(&self, address: u32) -> Option<u64> {
        self.core.words.get(address as usize).copied().filter(|_| self.core.has(address))
    }

    fn fingerprint(&self) -> u64 {
        FxBuildHasher.hash_one((self.cpu.pc, self.cpu.flags, &self.core.words))
    }
}

impl Registers for Computer {
    fn names(&self) -> &'static [&'static str] {
        Cpu::REGISTERS
    }

    fn pc(&self) -> u32 {
        self.cpu.pc as u32
    }

    fn set_pc(&mut self, address: u32) {
        self.cpu.pc = u64::from(address) & RIGHT;
    }

    fn register(&self, number: usize) -> u64 {
        self.cpu.register(&self.core.words, number)
    }

    fn set_register(&mut self, number: usize, value: u64) {
        self.cpu.set_register(&mut self.core.words, number, value);
    }
}
