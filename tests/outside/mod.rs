//! Checks against other people's tools. They are ignored unless asked for, and then fail if their
//! tool is missing. `.ci/run` installs the tools and runs them.

mod gforth;
mod pdp11_boot;
mod simh;
