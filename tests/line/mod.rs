//! `load` and `term`, against emulated machines on paced lines.

mod bench;
mod commands;
mod damage;
