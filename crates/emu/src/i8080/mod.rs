//! Intel's 8080, with exact flags and T-states.

mod computer;
mod cpm;
mod cpm_files;
mod cpu;
mod disassemble;
mod outline;

pub(crate) use computer::Computer;
pub(crate) use cpu::Cpu;
pub(crate) use disassemble::disassemble;
pub(crate) use outline::outline;
