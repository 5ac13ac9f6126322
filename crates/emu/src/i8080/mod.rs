//! Intel's 8080, with exact flags and T-states.

mod computer;
mod cpm;
mod cpm_files;
mod cpu;
mod disassemble;

pub(crate) use computer::Computer;
pub(crate) use cpu::Cpu;
pub(crate) use disassemble::disassemble;
