//! Tests of the `forthmeta` command as its users run it.

mod forth;
mod harness;
mod kernel;
mod outside;
mod random;
mod support;
