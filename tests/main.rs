//! Tests of the `forthmeta` command as its users run it.

mod assemblers;
mod blocks;
mod command_line;
mod dialects;
mod docs;
mod examples;
mod file_access;
mod floats;
mod formats;
mod forth;
mod fractions;
mod fuzz;
mod harness;
mod kernel;
mod layers;
mod library;
mod line;
mod measures;
mod outside;
mod porting;
mod random;
mod room;
mod sources;
mod stacks;
mod support;
mod terminal;
