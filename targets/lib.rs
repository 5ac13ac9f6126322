//! The Forth sources that are built into `forthmeta`.

include!(concat!(env!("OUT_DIR"), "/files.rs"));
