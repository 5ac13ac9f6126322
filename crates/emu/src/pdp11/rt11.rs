//! The requests of the RT-11 single-job monitor that a Forth makes.

use std::collections::VecDeque;

use forthmeta_image::Image;

use super::cpu::{BUS_ERROR, Cpu, EMT, Event, PC, RESERVED, SP};
use super::rt11_files::{FileService, Refusal};
use super::unibus::Unibus;
use crate::calendar::{DAY, MONTH, SECONDS_TO_A_DAY, YEAR};
use crate::{Error, Setup, Stop};

const START: u16 = 0o40;
const INITIAL_STACK: u16 = 0o42;
const JOB_STATUS: u16 = 0o44;
const HIGH_LIMIT: u16 = 0o50;
const ERROR_CODE: usize = 0o52;
const USER_ERROR: usize = 0o53;
const MONITOR_BASE: u16 = 0o54;
/// What RT-11SJ V4 keeps for itself at the top of memory.
const MONITOR_SIZE: u32 = 0o7702;
const LOWER_CASE: u16 = 0o40000;
const MAY_REENTER: u16 = 0o20000;
const SPECIAL_MODE: u16 = 0o10000;
/// The bits of the user error byte that mean an error or worse.
const ERROR_BITS: u8 = 0o34;
const CONTROL_C: u8 = 3;
const TICKS_TO_A_DAY: u32 = 60 * SECONDS_TO_A_DAY as u32;
const DATE_WORD: u16 = MONTH << 10 | DAY << 5 | (YEAR - 1972);

// The requests that have an EMT of their own.
const TTINR: u16 = 0o340;
const TTOUTR: u16 = 0o341;
const DSTATUS: u16 = 0o342;
const FETCH: u16 = 0o343;
const EXIT: u16 = 0o350;
const PRINT: u16 = 0o351;
const SETTOP: u16 = 0o354;
/// R0 holds a code and a channel.
const SHORT_REQUEST: u16 = 0o374;
const PURGE: u16 = 3;
const SERR: u16 = 4;
const HERR: u16 = 5;
const CLOSE: u16 = 6;
const DATE: u16 = 0o12;
/// R0 points at a code and a channel, which the arguments follow.
const AREA_REQUEST: u16 = 0o375;
const TRPSET: u16 = 3;
const GTIM: u16 = 0o21;
const SCCA: u16 = 0o35;

/// `Err` says what the program did to make the monitor end it.
type Outcome = Result<Option<Stop>, String>;

#[derive(Default)]
pub(super) struct Monitor {
    base: u16,
    /// Of the line clock, since midnight.
    ticks: u32,
    /// Typed characters that the program may have.
    ready: VecDeque<u8>,
    /// The line being typed, outside special mode.
    line: Vec<u8>,
    trap_handler: u16,
    passes_control_c: bool,
    /// After .SERR, what would end the job is an error with a negative code.
    has_soft_errors: bool,
    files: FileService,
}

impl Monitor {
    pub fn start(cpu: &mut Cpu, bus: &mut Unibus, setup: &Setup, image: &Image) -> Result<Self, Error> {
        let base = setup.ram.end.min(0o160000).saturating_sub(MONITOR_SIZE);
        if image.end() > base {
            return Err(Error::NoMemory(setup.architecture.address(base)));
        }
        cpu.r[SP] = initial_stack(bus);
        cpu.status = 0;
        // An image that has not been through a save file lacks this word.
        bus.set_word(START, cpu.r[PC]);
        bus.set_word(MONITOR_BASE, base as u16);
        Ok(Self { base: base as u16, ..Self::default() })
    }

    pub fn tick(&mut self) {
        self.ticks = (self.ticks + 1) % TICKS_TO_A_DAY;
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
            TTINR => match self.key(bus) {
                Some(CONTROL_C) if !self.passes_control_c => return Ok(self.exit(cpu, bus)),
                Some(key) => cpu.r[0] = key.into(),
                None => (cpu.c, bus.starved) = (true, true),
            },
            TTOUTR => bus.io.output.push(argument as u8 & 0o177),
            DSTATUS | FETCH => {
                let (device, address) = (bus.word(argument), bus.word(cpu.r[SP]));
                cpu.r[SP] = cpu.r[SP].wrapping_add(2);
                let result = match number {
                    DSTATUS => self.files.describe(bus, device, address),
                    _ => self.files.fetch(device, address),
                };
                self.answer(cpu, bus, result)?;
            }
            EXIT if bus.bytes[USER_ERROR] & ERROR_BITS != 0 => return Ok(Some(Stop::Failed)),
            EXIT if argument == 0 => return Ok(Some(Stop::Exited)),
            EXIT => return Ok(self.exit(cpu, bus)),
            PRINT => print(bus, argument),
            SETTOP => {
                cpu.r[0] = argument.min(self.base.saturating_sub(2));
                bus.set_word(HIGH_LIMIT, cpu.r[0]);
            }
            SHORT_REQUEST => match argument >> 8 {
                code @ (PURGE | CLOSE) => {
                    let result = self.files.release(bus, argument & 0o377, code == CLOSE);
                    self.answer(cpu, bus, result)?;
                }
                code @ (SERR | HERR) => self.has_soft_errors = code == SERR,
                DATE => cpu.r[0] = DATE_WORD,
                code => return Err(not_emulated(number, code)),
            },
            AREA_REQUEST => match (bus.word(argument) >> 8, bus.word(argument.wrapping_add(2))) {
                (TRPSET, handler) => self.trap_handler = handler,
                (SCCA, status) => self.passes_control_c = status != 0,
                (GTIM, address) => {
                    bus.set_word(address, (self.ticks >> 16) as u16);
                    bus.set_word(address.wrapping_add(2), self.ticks as u16);
                }
                (code, _) => {
                    let result =
                        self.files.request(bus, argument).ok_or_else(|| not_emulated(number, code))?;
                    self.answer(cpu, bus, result)?;
                }
            },
            _ => return Err(format!("made RT-11 request {number:o}, which is not emulated")),
        }
        Ok(None)
    }

    /// Gives the program R0, or else the carry and a code.
    fn answer(&self, cpu: &mut Cpu, bus: &mut Unibus, result: Result<u16, Refusal>) -> Result<(), String> {
        match result {
            Ok(value) => cpu.r[0] = value,
            Err(Refusal::Fatal { message, .. }) if !self.has_soft_errors => {
                return Err(format!("was ended by RT-11: ?MON-F-{message}"));
            }
            Err(Refusal::Fatal { code, .. }) => (cpu.c, bus.bytes[ERROR_CODE]) = (true, code as u8),
            Err(Refusal::Error(code)) => (cpu.c, bus.bytes[ERROR_CODE]) = (true, code),
        }
        Ok(())
    }

    /// Ends the job, unless the next line that has been typed is `REENTER`. Then the job goes on with
    /// its memory, but without its channels, its handlers and its settings for the terminal.
    fn exit(&mut self, cpu: &mut Cpu, bus: &mut Unibus) -> Option<Stop> {
        let status = bus.word(JOB_STATUS);
        if status & MAY_REENTER == 0 || !bus.io.take_reenter() {
            return Some(Stop::Exited);
        }
        bus.set_word(JOB_STATUS, status & !(LOWER_CASE | SPECIAL_MODE));
        (cpu.r[SP], cpu.r[PC]) = (initial_stack(bus), bus.word(START).wrapping_sub(2));
        *self = Self { base: self.base, ticks: self.ticks, ..Self::default() };
        None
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

fn initial_stack(bus: &Unibus) -> u16 {
    Some(bus.word(INITIAL_STACK)).filter(|&stack| stack != 0).unwrap_or(0o1000)
}

fn not_emulated(request: u16, code: u16) -> String {
    format!("made RT-11 request {request:o} with code {code:o}, which is not emulated")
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
