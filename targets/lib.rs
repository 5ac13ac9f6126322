//! The Forth sources that are built into `forthmeta`.

mod glossary;

pub use glossary::{Word, glossary};

include!(concat!(env!("OUT_DIR"), "/files.rs"));
