//! Whole builds: the passes over the sources, and what is done to the image after each.

mod build;
mod fetch;
mod finish;
mod pass;
mod product;
mod ram_table;
mod replay;
mod report;
mod strip;

pub use self::build::build;
pub use self::fetch::produce;
pub use self::product::{Build, Entry, EntryKind, Product, Usage, WordSize};
