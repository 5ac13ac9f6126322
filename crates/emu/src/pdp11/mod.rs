//! The PDP-11, without memory management or floating point.

mod alone;
mod computer;
mod cpu;
mod execute;
mod model;
mod rt11;
mod unibus;

pub(crate) use computer::Computer;
pub(crate) use cpu::Cpu;
pub(crate) use model::Model;
