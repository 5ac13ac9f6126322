//! The PDP-10, as a KS10 or a KA10, without paging, relocation or floating point.

mod arithmetic;
mod computer;
mod cpu;
mod devices;
mod disassemble;
mod execute;
mod extend;
mod monitors;
mod outline;
mod words;

pub(crate) use computer::Computer;
pub(crate) use cpu::{Alone, Model};
pub(crate) use disassemble::disassemble;
pub(crate) use outline::outline;
