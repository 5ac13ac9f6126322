//! Whole builds: the passes over the sources, and what is done to the image after each.

mod build;
mod check;
mod failure;
mod fetch;
mod finish;
mod pass;
mod precautions;
mod product;
mod ram_table;
mod recovery;
mod replay;
mod report;
mod room;
mod strip;
#[cfg(test)]
mod tests;

pub use self::build::build;
pub use self::check::check;
pub use self::fetch::produce;
pub use self::product::{Build, Entry, EntryKind, Product, Usage, WordSize};
