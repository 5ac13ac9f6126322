//! Emulated computers. This crate knows no Forth and does no I/O of its own: the caller moves the
//! console's bytes in and out of an [`Io`] between calls of [`Machine::run`].

mod calendar;
mod console;
mod fence;
mod flow;
mod i8080;
mod io;
mod outline;
mod pdp10;
mod pdp11;
mod waiting;

use std::ops::Range;
use std::time::Duration;

use forthmeta_image::{Architecture, Format, Image, Medium};

pub use console::Console;
pub use fence::{Fence, Holder};
pub use flow::runs_off_end;
pub use io::{BLOCK_FILE, BOOT_MEDIUM, Files, Io, Listener};
pub use outline::{Change, Outline, Successor};
pub use pdp11::{Monitor, Wired};
pub use waiting::Waiting;

/// Which computer to emulate.
#[derive(Clone, Debug)]
pub struct Setup {
    /// The processor family.
    pub architecture: Architecture,
    /// The model, as `--cpu` names it.
    pub cpu: String,
    /// The devices or the operating system, as `--board` names them.
    pub board: String,
    /// The addresses of RAM.
    pub ram: Range<u32>,
    /// The addresses of ROM, often none. Where it overlaps `ram`, it wins.
    pub rom: Range<u32>,
    /// What follows the program's name in the command that starts it, under CP/M.
    pub arguments: String,
    /// The words of the tape that holds the image, which a KA10 then loads by read-in.
    pub tape: Option<Vec<u64>>,
}

/// Why a machine could not be set up.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// No such model is emulated.
    #[error("there is no emulator for the CPU {0}")]
    Cpu(String),
    /// No such board is emulated.
    #[error("there is no emulator for the board {0}")]
    Board(String),
    /// The image loads where the machine has no memory.
    #[error("the image loads at {0}, where this machine has no memory")]
    NoMemory(String),
    /// The image does not say where it starts.
    #[error("the image has no start address")]
    NoStart,
}

/// Why [`Machine::run`] returned.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Stop {
    /// It ran all the instructions that it was asked to, or its [`Fence`] was hit.
    Budget,
    /// The program looked for a key and found none. It can go on.
    Starved,
    /// The program halted, or returned to its operating system.
    Exited,
    /// The same, and the program signalled that it had failed.
    Failed,
    /// The program did something that it cannot go on from.
    Crashed(Crash),
}

/// The end of a program that went wrong.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Crash {
    /// What happened, in the machine's terms.
    pub cause: String,
    /// An address in the instruction at fault.
    pub address: u32,
}

/// A processor's registers. They are numbered as [`names`](Self::names) lists them.
pub trait Registers {
    /// The name of each register, the flags included.
    fn names(&self) -> &'static [&'static str];
    /// The address of the next instruction.
    fn pc(&self) -> u32;
    /// Jumps.
    fn set_pc(&mut self, address: u32);
    /// A register; 0 if there is none of that number.
    fn register(&self, number: usize) -> u64;
    /// Sets a register, if there is one of that number.
    fn set_register(&mut self, number: usize, value: u64);
}

/// A whole computer with a program loaded.
pub trait Machine {
    /// Runs at most `budget` instructions.
    fn run(&mut self, io: &mut Io, budget: u64) -> Stop;
    /// How many instructions have run.
    fn instructions(&self) -> u64;
    /// How many clock states have passed, on a processor whose manuals count them.
    fn cycles(&self) -> Option<u64> {
        None
    }
    /// How long a real machine would have taken, and what machine that is, where this is known.
    fn real_time(&self) -> Option<(Duration, &'static str)> {
        None
    }
    /// Puts the console's registers at other addresses. An operating system's console is not affected.
    fn move_console(&mut self, _console: Console) {}
    /// What stops the machine when a stack pointer strays.
    fn fence(&mut self) -> Option<&mut Fence> {
        None
    }
    /// The processor's registers.
    fn registers(&self) -> &dyn Registers;
    /// The same, to change them.
    fn registers_mut(&mut self) -> &mut dyn Registers;
    /// One address unit of memory. Devices are not read.
    fn peek(&self, address: u32) -> Option<u64>;
    /// A hash of the registers, flags and memory, and of nothing that merely counts time.
    fn fingerprint(&self) -> u64;
}

fn check_memory(setup: &Setup, image: &Image) -> Result<(), Error> {
    let absent = |address: &u32| !setup.ram.contains(address) && !setup.rom.contains(address);
    match image.units().map(|(address, _)| address).find(absent) {
        Some(address) => Err(Error::NoMemory(setup.architecture.address(address))),
        None => Ok(()),
    }
}

/// Makes a PDP-11 that is about to run the boot block of `file`. The rest of that is read, and written,
/// as the file [`BOOT_MEDIUM`] of the machine's [`Io`].
pub fn boot_medium(setup: &Setup, medium: Medium, file: &[u8]) -> Result<Box<dyn Machine>, Error> {
    if let Ok(system) = Format::Medium(medium).read(file, 0) {
        check_memory(setup, &system)?;
    }
    Ok(Box::new(pdp11::Computer::boot_medium(setup, medium, file)?))
}

/// Makes a machine, loads `image`, and leaves it about to run the first instruction.
pub fn boot(setup: &Setup, image: &Image) -> Result<Box<dyn Machine>, Error> {
    check_memory(setup, image)?;
    match setup.architecture {
        Architecture::Pdp11 => Ok(Box::new(pdp11::Computer::boot(setup, image)?)),
        Architecture::I8080 => Ok(Box::new(i8080::Computer::boot(setup, image)?)),
        Architecture::Pdp10 => Ok(Box::new(pdp10::Computer::boot(setup, image)?)),
    }
}

/// One instruction, as its manufacturer's assembler writes it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Instruction {
    /// The mnemonic and operands, or a data directive if it is no instruction.
    pub text: String,
    /// In address units, at least one.
    pub length: u32,
    /// The addresses that its operands name, for the caller to put names to.
    pub addresses: Vec<u32>,
}

/// Decodes the instruction at `address`. `peek` gives one address unit, or `None` past the end.
pub fn disassemble(
    architecture: Architecture,
    address: u32,
    peek: &dyn Fn(u32) -> Option<u64>,
) -> Instruction {
    match architecture {
        Architecture::Pdp11 => pdp11::disassemble(address, peek),

        Architecture::I8080 => i8080::disassemble(address, peek),
        Architecture::Pdp10 => pdp10::disassemble(peek(address).unwrap_or(0)),
    }
}

/// Memory that the caller keeps, by address unit. It has no devices.
pub trait Memory {
    /// `None` refuses the access.
    fn read(&mut self, address: u32) -> Option<u64>;
    /// `None` refuses the access.
    fn write(&mut self, address: u32, unit: u64) -> Option<()>;
}

/// A processor alone, working on the caller's memory.
pub trait Processor: Registers {
    /// Runs one instruction. A halt, a trap, I/O or a refused access is an error, worded to follow
    /// the name of the code that did it: "halted".
    fn step(&mut self, memory: &mut dyn Memory) -> Result<(), String>;
}

/// Makes a processor of the model that `--cpu` names.
pub fn processor(architecture: Architecture, cpu: &str) -> Result<Box<dyn Processor>, Error> {
    match architecture {
        Architecture::Pdp11 => Ok(Box::new(pdp11::Cpu::new(pdp11::Model::named(cpu)?))),
        Architecture::I8080 => Ok(Box::new(i8080::Cpu::default())),
        Architecture::Pdp10 => Ok(Box::new(pdp10::Alone::new(pdp10::Model::named(cpu)?))),
    }
}

/// Outlines the instruction at `address`. `peek` gives one address unit.
pub fn outline(architecture: Architecture, address: u32, peek: &dyn Fn(u32) -> u64) -> Outline {
    match architecture {
        Architecture::Pdp11 => pdp11::outline(address, peek),
        Architecture::I8080 => i8080::outline(address, peek),
        Architecture::Pdp10 => pdp10::outline(address, peek(address)),
    }
}
