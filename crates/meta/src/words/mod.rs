//! The words that the host supplies in Rust. The rest are Forth: `host/supplied.fs`.

mod arithmetic;
mod assembly;
mod compiling;
mod console;
mod defining;
mod dialects;
mod directives;
mod exception;
mod files;
mod libraries;
mod locals;
mod machine;
mod memory;
mod optimizing;
mod parsing;
mod search;
mod sources;
mod stack;
#[cfg(test)]
mod tests;
mod word_sets;

pub(crate) use self::machine::entry;
use crate::base::Outcome;
use crate::dict::{Home, Kind};
use crate::interp::{Forth, Primitive};

type Table = &'static [(&'static str, Primitive)];

/// When a word of a table runs.
#[derive(Clone, Copy, PartialEq)]
enum Mode {
    Ordinary,
    Immediate,
    /// Compiled, and an error outside a definition.
    Inside,
    /// Immediate, and an error outside a definition.
    Compiling,
    /// Ordinary, and visible to kernels alone.
    Internal,
}

const TABLES: &[(Table, Home, Mode)] = &[
    (stack::WORDS, Home::Supplied, Mode::Ordinary),
    (stack::RETURN_STACK, Home::Supplied, Mode::Inside),
    (exception::WORDS, Home::Supplied, Mode::Ordinary),
    (arithmetic::WORDS, Home::Supplied, Mode::Ordinary),
    (memory::WORDS, Home::Supplied, Mode::Ordinary),
    (console::WORDS, Home::Supplied, Mode::Ordinary),
    (parsing::WORDS, Home::Supplied, Mode::Ordinary),
    (parsing::IMMEDIATE, Home::Supplied, Mode::Immediate),
    (sources::WORDS, Home::Supplied, Mode::Ordinary),
    (sources::IMMEDIATE, Home::Supplied, Mode::Immediate),
    (search::WORDS, Home::Supplied, Mode::Ordinary),
    (defining::WORDS, Home::Supplied, Mode::Ordinary),
    (defining::IMMEDIATE, Home::Supplied, Mode::Immediate),
    (compiling::WORDS, Home::Supplied, Mode::Ordinary),
    (compiling::COMPILING, Home::Supplied, Mode::Compiling),
    (directives::WORDS, Home::Host, Mode::Ordinary),
    (directives::IMMEDIATE, Home::Host, Mode::Immediate),
    (compiling::INTERNAL, Home::Supplied, Mode::Internal),
    (machine::WORDS, Home::Host, Mode::Internal),
    (libraries::WORDS, Home::Host, Mode::Internal),
    (files::INTERNAL, Home::Host, Mode::Internal),
    (locals::WORDS, Home::Host, Mode::Internal),
    (word_sets::WORDS, Home::Host, Mode::Internal),
    (dialects::WORDS, Home::Host, Mode::Internal),
    (optimizing::WORDS, Home::Host, Mode::Ordinary),
    (optimizing::INTERNAL, Home::Host, Mode::Internal),
    (assembly::WORDS, Home::Macro, Mode::Internal),
];

fn supply(f: &mut Forth, name: &str, home: Home, kind: Kind, mode: Mode) {
    if mode == Mode::Internal {
        f.defining.hide_next();
    }
    let word = f.supply(name, home, kind);
    f.dict.set_immediate(word, matches!(mode, Mode::Immediate | Mode::Compiling));
    if matches!(mode, Mode::Inside | Mode::Compiling) {
        f.dict.set_compile_only(word);
    }
}

pub(crate) fn supply_all(f: &mut Forth) -> Outcome {
    for &(table, home, mode) in TABLES {
        for &(name, primitive) in table {
            let kind = f.primitive(primitive);
            supply(f, name, home, kind, mode);
        }
    }
    supply(f, "EXECUTE", Home::Supplied, Kind::Execute, Mode::Ordinary);
    supply(f, "EXIT", Home::Supplied, Kind::Exit, Mode::Inside);
    f.supply_hooks()
}
