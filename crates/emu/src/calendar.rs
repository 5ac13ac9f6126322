//! The time under an emulated operating system. It starts at midnight of one day, and goes by the
//! instructions that have run, so that a run can be repeated. The date does not turn over.

pub(crate) const YEAR: u16 = 1980;
pub(crate) const MONTH: u16 = 6;
pub(crate) const DAY: u16 = 15;

pub(crate) const SECONDS_TO_A_DAY: u64 = 24 * 60 * 60;
