//! The calls of ITS and TOPS-10 that a program for the terminal, the disk and the clock makes.

mod files;
mod its;
mod tops10;

use forthmeta_image::Image;

use super::computer::Core;
use super::cpu::{Bus, Cpu};
use super::words::RIGHT;
use crate::{Error, Io, Setup, Stop};

/// How a call ends.
enum Reply {
    /// The program goes on with the next instruction.
    Next,
    /// With the one after that, which for most calls means success.
    Skip,
    /// As `Next`, after a look for a key that found none.
    NoKey,
    /// The call is made again when there is a key.
    WaitForKey,
    Jump(u64),
    Stop(Stop),
}

impl Reply {
    fn skip_if(skips: bool) -> Self {
        if skips { Self::Skip } else { Self::Next }
    }
}

/// `Err` says what the program did to make the monitor stop it.
type Outcome<T = Reply> = Result<T, String>;

/// An instruction that was left to the monitor, and the job that it is in.
struct Call<'a> {
    opcode: u64,
    /// The accumulator field, which may hold a channel or part of the call's number.
    ac: u64,
    address: u64,
    core: &'a mut Core,
    io: &'a mut Io,
    /// Since the system started, which was at midnight.
    milliseconds: u64,
}

impl Call<'_> {
    fn read(&mut self, address: u64) -> u64 {
        self.core.read(address)
    }

    fn read_row<const N: usize>(&mut self, address: u64) -> [u64; N] {
        std::array::from_fn(|index| self.read(address + index as u64))
    }

    fn write(&mut self, address: u64, word: u64) -> Outcome<()> {
        let refusal = |_| format!("gave the monitor {:06o}, where there is no memory", address & RIGHT);
        self.core.write(address, word).map_err(refusal)
    }

    fn not_emulated<T>(&self, monitor: &str) -> Outcome<T> {
        let word = self.opcode << 27 | self.ac << 23 | self.address;
        Err(format!("made the {monitor} call {word:012o}, which is not emulated"))
    }
}

/// The text of a word of SIXBIT, without the blanks after it.
fn sixbit(word: u64) -> String {
    let text: String =
        (0..6).rev().map(|place| char::from(b' ' + (word >> (6 * place)) as u8 % 64)).collect();
    text.trim_end().into()
}

pub(super) enum Monitor {
    Its(Box<its::Its>),
    Tops10(Box<tops10::Tops10>),
}

impl Monitor {
    /// The monitor that a board has, if any. It gives the job only the memory that the image needs.
    pub fn start(setup: &Setup, image: &Image, core: &mut Core) -> Result<Option<Self>, Error> {
        match setup.board.as_str() {
            "bare" => Ok(None),
            "its" => Ok(Some(Self::Its(its::Its::start(setup, image, core).into()))),
            "tops10" => Ok(Some(Self::Tops10(tops10::Tops10::start(setup, image, core).into()))),
            other => Err(Error::Board(other.into())),
        }
    }

    /// Whether an instruction that the processor does not run is for the monitor.
    pub fn takes(instruction: u64) -> bool {
        (0o40..0o100).contains(&(instruction >> 27))
    }

    /// Serves the processor's pending instruction.
    pub fn serve(
        &mut self,
        cpu: &mut Cpu,
        core: &mut Core,
        io: &mut Io,
        milliseconds: u64,
    ) -> Outcome<Option<Stop>> {
        let (opcode, ac, address) = (cpu.pending >> 27, cpu.pending >> 23 & 15, cpu.pending & RIGHT);
        let call = &mut Call { opcode, ac, address, core, io, milliseconds };
        let reply = match self {
            Self::Its(its) => its.serve(call)?,
            Self::Tops10(tops10) => tops10.serve(call)?,
        };
        let (pc, stop) = match reply {
            Reply::Next => (cpu.pc, None),
            Reply::Skip => (cpu.pc + 1, None),
            Reply::NoKey => (cpu.pc, Some(Stop::Starved)),
            Reply::WaitForKey => (cpu.pc.wrapping_sub(1), Some(Stop::Starved)),
            Reply::Jump(address) => (address, None),
            Reply::Stop(stop) => (cpu.pc, Some(stop)),
        };
        cpu.pc = pc & RIGHT;
        Ok(stop)
    }
}
