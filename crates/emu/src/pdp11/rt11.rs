//! The requests of the RT-11 single-job monitor that a Forth makes.

use std::collections::VecDeque;

use forthmeta_image::Image;

use super::cpu::{BUS_ERROR, Cpu, EMT, Event, PC, RESERVED, SP};
use super::rt11_files::Channels;
use super::unibus::Unibus;
use crate::{Error, Setup, Stop};

const INITIAL_STACK: u16 = 0o42;
const JOB_STATUS: u16 = 0o44;
const HIGH_LIMIT: u16 = 0o50;
const ERROR_CODE: usize = 0o52;
const USER_ERROR: usize = 0o53;
const MONITOR_BASE: u16 = 0o54;
/// What RT-11SJ V4 keeps for itself at the top of memory.
const MONITOR_SIZE: u32 = 0o7702;
const LOWER_CASE: u16 = 0o40000;
const SPECIAL_MODE: u16 = 0o10000;
/// The bits of the user error byte that mean an error or worse.
const ERROR_BITS: u8 = 0o34;
const CONTROL_C: u8 = 3;

/// `Err` says what the program did to make the monitor end it.
type Outcome = Result<Option<Stop>, String>;

#[derive(Default)]
pub(super) struct Monitor {
    base: u16,
    /// Typed characters that the program may have.
    ready: VecDeque<u8>,
    /// The line being typed, outside special mode.
    line: Vec<u8>,
    trap_handler: u16,
    passes_control_c: bool,
    channels: Channels,
}

impl Monitor {
    pub fn start(cpu: &mut Cpu, bus: &mut Unibus, setup: &Setup, image: &Image) -> Result<Self, Error> {
        let base = setup.ram.end.min(0o160000).saturating_sub(MONITOR_SIZE);
        if image.end() > base {
            return Err(Error::NoMemory(setup.architecture.address(base)));
        }
        cpu.r[SP] = Some(bus.word(INITIAL_STACK)).filter(|&stack| stack != 0).unwrap_or(0o1000);
        cpu.status = 0;
        bus.set_word(MONITOR_BASE, base as u16);
        Ok(Self { base: base as u16, ..Self::default() })
    }

    pub fn trap(&mut self, cpu: &mut Cpu, bus: &mut Unibus, event: Event) -> Outcome {
        match event.vector() {
            Some(EMT) => self.request(cpu, bus),
            Some(vector @ (BUS_ERROR | RESERVED)) if self.trap_handler != 0 => {
                let (psw, pc) = (cpu.psw(), cpu.r[PC]);
                cpu.push(bus, psw).and_then(|()| cpu.push(bus, pc)).map_err(Event::describe)?;
                cpu.r[PC] = std::mem::take(&mut self.trap_handler);
                cpu.c = vector == RESERVED;
                Ok(None)
            }
            // The monitor leaves the other vectors to the program.
            Some(vector) if vector > RESERVED && bus.word(vector) != 0 => {
                cpu.trap(bus, vector).map(|()| None).map_err(Event::describe)
            }
            _ => Err(event.describe()),
        }
    }

    fn request(&mut self, cpu: &mut Cpu, bus: &mut Unibus) -> Outcome {
        let (number, argument) = (bus.word(cpu.r[PC].wrapping_sub(2)) & 0o377, cpu.r[0]);
        cpu.c = false;
        match number {
            0o340 => match self.key(bus) {
                Some(CONTROL_C) if !self.passes_control_c => return Ok(Some(Stop::Exited)),
                Some(key) => cpu.r[0] = key.into(),
                None => (cpu.c, bus.starved) = (true, true),
            },
            0o341 => bus.io.output.push(argument as u8 & 0o177),
            0o350 if bus.bytes[USER_ERROR] & ERROR_BITS != 0 => return Ok(Some(Stop::Failed)),
            0o350 => return Ok(Some(Stop::Exited)),
            0o351 => print(bus, argument),
            0o354 => {
                cpu.r[0] = argument.min(self.base.saturating_sub(2));
                bus.set_word(HIGH_LIMIT, cpu.r[0]);
            }
            0o374 if matches!(argument >> 8, 3 | 6) => {
                self.channels.close(argument);
                cpu.c = bus.io.files.as_mut().is_some_and(|files| files.commit().is_none());
            }
            0o374 if matches!(argument >> 8, 4 | 5) => {}
            0o375 => match (bus.word(argument) >> 8, bus.word(argument.wrapping_add(2))) {
                (0o03, handler) => self.trap_handler = handler,
                (0o01 | 0o02 | 0o10 | 0o11, _) => match self.channels.request(bus, argument) {
                    Ok(result) => cpu.r[0] = result,
                    Err(code) => (cpu.c, bus.bytes[ERROR_CODE]) = (true, code),
                },
                (0o35, status) => self.passes_control_c = status != 0,
                (code, _) => {
                    return Err(format!("made RT-11 request 375 with code {code:o}, which is not emulated"));
                }
            },
            _ => return Err(format!("made RT-11 request {number:o}, which is not emulated")),
        }
        Ok(None)
    }

    /// The monitor drops bit 7 and NUL, and turns Return into CR and LF.
    fn key(&mut self, bus: &mut Unibus) -> Option<u8> {
        let status = bus.word(JOB_STATUS);
        while self.ready.is_empty() {
            let typed = match bus.io.input.pop_front()? & 0o177 {
                0 => continue,
                b'\r' => {
                    bus.io.input.pop_front_if(|next| *next == b'\n');
                    b"\r\n".to_vec()
                }
                key if status & LOWER_CASE == 0 => vec![key.to_ascii_uppercase()],
                key => vec![key],
            };
            self.line.extend(&typed);
            if status & SPECIAL_MODE == 0 {
                bus.io.output.extend(&typed);
            }
            if status & SPECIAL_MODE != 0 || matches!(typed.last(), Some(&(b'\n' | CONTROL_C))) {
                self.ready.extend(self.line.drain(..));
            }
        }
        self.ready.pop_front()
    }
}

/// Text that ends in 0 gets a new line; text that ends in 200 does not.
fn print(bus: &mut Unibus, address: u16) {
    for &byte in &bus.bytes[usize::from(address)..] {
        match byte {
            0 => return bus.io.output.extend(b"\r\n"),
            0o200 => return,
            _ => bus.io.output.push(byte & 0o177),
        }
    }
}
