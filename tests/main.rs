//! Tests of the `forthmeta` command as its users run it.

mod kernel;
mod outside;
mod support;
