//! The PDP-11, without memory management or floating point.

mod alone;
mod computer;
mod cpu;
mod disassemble;
mod drives;
mod execute;
mod model;
mod monitors;
mod outline;
mod rt11;
mod rt11_files;
mod timing;
mod unibus;
mod wired;

pub(crate) use computer::Computer;
pub(crate) use cpu::Cpu;
pub(crate) use disassemble::disassemble;
pub(crate) use model::Model;
pub use monitors::Monitor;
pub(crate) use outline::outline;
pub use wired::Wired;
