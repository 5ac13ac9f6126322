//! Checks against other people's tools. They are ignored unless asked for, and then fail if their
//! tool is missing. `.ci/run` installs the tools and runs them.

mod cpm;
mod disassembly;
mod gforth;
mod instructions;
mod media;
mod other_boots;
mod pdp11_boot;
mod port;
mod simh;
