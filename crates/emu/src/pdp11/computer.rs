//! A processor on a bus: running, traps and interrupts.

use std::hash::BuildHasher;
use std::sync::LazyLock;
use std::time::Duration;
use std::{array, mem};

use forthmeta_image::{Image, Medium};
use rustc_hash::FxBuildHasher;

use super::cpu::{BREAKPOINT, BUS_ERROR, Cpu, Event, PC, SP, TRACE_BIT};
use super::drives::Drive;
use super::rt11::Monitor;
use super::unibus::Unibus;
use super::{Model, timing};
use crate::{BOOT_MEDIUM, Console, Crash, Error, Fence, Io, Machine, Registers, Setup, Stop};

/// Instructions to a tick of the line clock: about what an LSI-11 runs in a sixtieth of a second.
const TICK: u64 = 3000;
/// A program says that it has failed by halting just before this word, which is no instruction.
const FAILURE_MARK: u16 = 0o000077;

/// By instruction, less its low three bits.
static TIMES: LazyLock<[u16; 0o20000]> =
    LazyLock::new(|| array::from_fn(|index| timing::fixed(index as u16 * 8)));

pub(crate) struct Computer {
    pub(super) cpu: Cpu,
    pub(super) bus: Unibus,
    monitor: Option<Monitor>,
    instructions: u64,
    next_tick: u64,
}

impl Computer {
    pub fn boot(setup: &Setup, image: &Image) -> Result<Self, Error> {
        let model = Model::named(&setup.cpu)?;
        let (mut cpu, mut bus) = (Cpu::new(model), Unibus::new(model, setup));
        for (address, unit) in image.units() {
            bus.bytes[usize::from(address as u16)] = unit as u8;
        }
        cpu.set_pc(image.start.ok_or(Error::NoStart)?);
        let monitor = match setup.board.as_str() {
            "bare" => None,
            "rt11" => Some(Monitor::start(&mut cpu, &mut bus, setup, image)?),
            other => return Err(Error::Board(other.into())),
        };
        if monitor.is_none() {
            // An absolute loader leaves the stack just below itself.
            cpu.r[SP] = (setup.ram.end.min(0o160000) as u16).wrapping_sub(0o302);
        }
        Ok(Self { cpu, bus, monitor, instructions: 0, next_tick: TICK })
    }

    /// Does what DEC's ROM does: loads the boot block at address 0, and starts it with unit 0 in R0.
    pub fn boot_medium(setup: &Setup, medium: Medium, file: &[u8]) -> Result<Self, Error> {
        let boot_block = file.get(medium.loaded_by_rom()).ok_or(Error::NoStart)?;
        let units = (0..).zip(boot_block.iter().map(|&byte| byte.into()));
        let mut computer = Self::boot(setup, &Image::from_units(units, Some(0)))?;
        let drive = Drive::new(medium, BOOT_MEDIUM).ok_or_else(|| Error::Board(medium.name().into()))?;
        computer.bus.drives.insert(0, drive);
        Ok(computer)
    }

    fn crash(&self, what: String) -> Stop {
        Stop::Crashed(Crash {
            cause: format!("the program {what}"),
            address: self.cpu.pc().saturating_sub(1),
        })
    }

    /// Traps. A vector that is empty, or points at a HALT, means that nobody expected this.
    fn trap(&mut self, event: Event, vector: u16) -> Option<Stop> {
        let handler = self.bus.word(vector);
        if handler == 0 || self.bus.word(handler) == 0 {
            return Some(self.crash(event.describe()));
        }
        let failure = self.cpu.trap(&mut self.bus, vector).err()?;
        Some(self.crash(format!("{}, and then its stack {}", event.describe(), failure.describe())))
    }

    fn handle(&mut self, event: Event) -> Option<Stop> {
        if let Some(address) = self.bus.written_rom.take() {
            return Some(self.crash(format!("wrote to ROM at {address:06o}")));
        }
        match (event, event.vector(), &mut self.monitor) {
            (_, Some(_), Some(monitor)) => monitor
                .trap(&mut self.cpu, &mut self.bus, event)
                .unwrap_or_else(|what| Some(self.crash(what))),
            (_, Some(vector), None) => self.trap(event, vector),
            (Event::Halt, ..) if self.bus.word(self.cpu.r[PC]) == FAILURE_MARK => Some(Stop::Failed),
            (Event::Halt, ..) => Some(Stop::Exited),
            (Event::Wait, ..) => self.wait(),
            _ => {
                self.bus.reset();
                None
            }
        }
    }

    /// Skips the time until the next interrupt. If only a key can bring one, WAIT is run again.
    fn wait(&mut self) -> Option<Stop> {
        self.bus.receive();
        self.bus.starved |= self.bus.io.input.is_empty() && self.bus.receiver.enabled;
        if self.monitor.is_some() {
            return None;
        }
        let priority = self.cpu.status >> 5;
        let vector = self.bus.interrupt(priority).or_else(|| {
            self.bus.tick();
            self.next_tick = self.instructions + TICK;
            self.bus.interrupt(priority)
        });
        match vector {
            Some(vector) => self.trap(Event::Trap(vector), vector),
            None if self.bus.receiver.enabled && priority < 4 => {
                self.cpu.r[PC] = self.cpu.r[PC].wrapping_sub(2);
                None
            }
            None => Some(self.crash("waited for an interrupt that cannot come".into())),
        }
    }

    /// Does what falls between two instructions.
    pub(super) fn attend(&mut self) -> Option<Stop> {
        if self.instructions >= self.next_tick {
            self.next_tick = self.instructions + TICK;
            self.bus.tick();
            self.bus.receive();
            self.monitor.iter_mut().for_each(Monitor::tick);
        }
        let vector = if mem::take(&mut self.cpu.overflowed) {
            BUS_ERROR
        } else if mem::take(&mut self.cpu.traced) {
            BREAKPOINT
        } else if self.monitor.is_some() {
            return None;
        } else {
            self.bus.interrupt(self.cpu.status >> 5)?
        };
        self.cpu.time += timing::INTERRUPT;
        self.handle(Event::Trap(vector))
    }

    /// Runs until the deadline, or until something needs attention.
    fn sprint(&mut self) -> Option<Event> {
        let (mut cpu, mut count) = (self.cpu.clone(), self.instructions);
        let (times, mut time) = (&*TIMES, 0);
        let event = loop {
            count += 1;
            let instruction = match cpu.fetch(&mut self.bus) {
                Ok(instruction) => instruction,
                Err(event) => break Some(event),
            };
            time += u64::from(times[usize::from(instruction >> 3)]);
            match cpu.execute_quickly(&mut self.bus, instruction) {
                Err(event) => break Some(event),
                Ok(()) if count >= self.bus.deadline => break None,
                Ok(()) => {}
            }
        };
        cpu.time += time;
        (self.cpu, self.instructions) = (cpu, count);
        event
    }

    fn run_until(&mut self, end: u64) -> Stop {
        while self.instructions < end {
            self.cpu.traced = self.cpu.status & TRACE_BIT != 0;
            self.bus.deadline = if self.cpu.traced { 0 } else { end.min(self.next_tick) };
            if let Some(stop) = self.sprint().and_then(|event| self.handle(event)).or_else(|| self.attend()) {
                return stop;
            }
            if mem::take(&mut self.bus.starved) {
                return Stop::Starved;
            }
            if self.bus.fence.is_hit() {
                break;
            }
        }
        Stop::Budget
    }
}

impl Machine for Computer {
    fn run(&mut self, io: &mut Io, budget: u64) -> Stop {
        mem::swap(io, &mut self.bus.io);
        let stop = self.run_until(self.instructions.saturating_add(budget));
        mem::swap(io, &mut self.bus.io);
        stop
    }

    fn instructions(&self) -> u64 {
        self.instructions
    }

    fn real_time(&self) -> Option<(Duration, &'static str)> {
        self.cpu.model.is_lsi11().then(|| (Duration::from_nanos(self.cpu.time * timing::UNIT), "an LSI-11"))
    }

    fn move_console(&mut self, console: Console) {
        self.bus.console = console;
    }

    fn fence(&mut self) -> Option<&mut Fence> {
        Some(&mut self.bus.fence)
    }

    fn registers(&self) -> &dyn Registers {
        &self.cpu
    }

    fn registers_mut(&mut self) -> &mut dyn Registers {
        &mut self.cpu
    }

    fn peek(&self, address: u32) -> Option<u64> {
        self.bus.bytes.get(address as usize).filter(|_| self.bus.has_memory(address)).map(|&byte| byte.into())
    }

    fn fingerprint(&self) -> u64 {
        FxBuildHasher.hash_one((self.cpu.r, self.cpu.psw(), &self.bus.bytes))
    }
}
