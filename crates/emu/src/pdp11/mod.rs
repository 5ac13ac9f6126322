//! The PDP-11, without memory management or floating point.

mod alone;
mod computer;
mod cpu;
mod disassemble;
mod execute;
mod model;
mod rt11;
mod timing;
mod unibus;

pub(crate) use computer::Computer;
pub(crate) use cpu::Cpu;
pub(crate) use disassemble::disassemble;
pub(crate) use model::Model;
