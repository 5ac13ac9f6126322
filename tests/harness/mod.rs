//! `test`, and the ways of watching a program run.

mod observe;
mod test;
