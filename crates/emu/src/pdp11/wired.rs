//! A PDP-11 at the end of a serial line, which takes its time over each character and holds only one.

use std::collections::VecDeque;
use std::time::Duration;

use forthmeta_image::{Architecture, Image};

use super::monitors::{Dialogue, Monitor};
use super::{Computer, timing};
use crate::{Error, Io, Machine, Setup, Stop};

#[derive(Clone, Copy, PartialEq)]
enum State {
    Halted,
    Running,
    Dead,
}

/// A halted machine with nothing but memory, a line clock and a console. Time is its own, and passes
/// only in [`advance`](Self::advance).
pub struct Wired {
    computer: Computer,
    dialogue: Dialogue,
    monitor: Monitor,
    state: State,
    io: Io,
    now: Duration,
    character: Duration,
    /// The characters on their way in and out, each with the time when it arrives.
    inward: VecDeque<(Duration, u8)>,
    outward: VecDeque<(Duration, u8)>,
}

fn enqueue(line: &mut VecDeque<(Duration, u8)>, now: Duration, character: Duration, byte: u8) {
    line.push_back((line.back().map_or(now, |&(last, _)| last.max(now)) + character, byte));
}

impl Wired {
    /// A machine with so many bytes of memory, on a line that takes so long over a character.
    pub fn new(monitor: Monitor, memory: u32, character: Duration) -> Result<Self, Error> {
        let cpu = match monitor {
            Monitor::Odt1103 => "11/03",
            Monitor::Odt1123 => "11/23",
            Monitor::Odt1173 => "11/73",
            Monitor::M9312 => "11/40",
        };
        let setup = Setup {
            architecture: Architecture::Pdp11,
            cpu: cpu.into(),
            board: "bare".into(),
            ram: 0..memory,
            rom: 0..0,
            arguments: String::new(),
            tape: None,
        };
        let mut computer = Computer::boot(&setup, &Image::from_units([], Some(0)))?;
        // Neither memory nor the stack pointer holds anything useful when the power comes on.
        computer
            .bus
            .bytes
            .iter_mut()
            .enumerate()
            .for_each(|(address, byte)| *byte = if address & 2 == 0 { 0xAA } else { 0x55 });
        computer.cpu.r = [0o177001; 8];
        let (inward, outward, io, now) = Default::default();
        Ok(Self {
            computer,
            dialogue: Dialogue::new(monitor),
            monitor,
            state: State::Halted,
            io,
            now,
            character,
            inward,
            outward,
        })
    }

    /// The machine itself.
    pub fn machine(&self) -> &dyn Machine {
        &self.computer
    }

    /// Whether its processor is running a program.
    pub fn is_running(&self) -> bool {
        self.state == State::Running
    }

    /// How much of its time has passed.
    pub fn now(&self) -> Duration {
        self.now
    }

    /// Puts a character on the line, after any that are on their way.
    pub fn send(&mut self, byte: u8) {
        enqueue(&mut self.inward, self.now, self.character, byte);
    }

    /// Halts the processor, as a BREAK does.
    pub fn halt(&mut self) {
        self.io.input.clear();
        self.state = if self.monitor == Monitor::M9312 { State::Dead } else { State::Halted };
        if self.state == State::Halted {
            self.dialogue.halted(&self.computer);
        }
    }

    fn step(&mut self, until: Duration) {
        // A character that comes before the last was read takes its place.
        while let Some((_, byte)) = self.inward.pop_front_if(|(arrival, _)| *arrival <= self.now) {
            self.io.input = [byte].into();
        }
        let is_sending = self.outward.back().is_some_and(|&(arrival, _)| arrival > self.now + self.character);
        if self.state == State::Running {
            self.computer.bus.sending = is_sending;
            let before = self.computer.cpu.time;
            let stop = self.computer.run(&mut self.io, 1);
            self.now += Duration::from_nanos((self.computer.cpu.time - before).max(100) * timing::UNIT);
            // So does one that is sent before the last has begun to go.
            if is_sending && !self.io.output.is_empty() {
                self.outward.pop_back();
            }
            if !matches!(stop, Stop::Budget | Stop::Starved) {
                self.halt();
            }
        } else if let (State::Halted, false, Some(key)) =
            (self.state, is_sending, self.io.input.front().copied())
        {
            self.io.input.clear();
            self.state = match self.dialogue.key(&mut self.computer, key) {
                Some(true) => State::Running,
                Some(false) => State::Halted,
                None => State::Dead,
            };
            if self.state == State::Running && self.computer.attend().is_some() {
                self.halt();
            }
        } else {
            let next = self.inward.front().into_iter().chain(self.outward.front()).map(|&(time, _)| time);
            self.now = next.fold(until, Duration::min).max(self.now);
        }
        for byte in self.io.output.drain(..).chain(self.dialogue.output.drain(..)) {
            enqueue(&mut self.outward, self.now, self.character, byte);
        }
    }

    /// Lets time pass until a character comes out of the line, but not beyond `until`.
    pub fn advance(&mut self, until: Duration) -> Option<u8> {
        loop {
            let arrived = self.outward.pop_front_if(|(arrival, _)| *arrival <= self.now);
            if arrived.is_some() || self.now >= until {
                return arrived.map(|(_, byte)| byte);
            }
            self.step(until);
        }
    }
}
