//! The words that the host supplies in Rust. The rest are Forth: `host/supplied.fs`.

mod arithmetic;
mod compiling;
mod console;
mod defining;
mod directives;
mod libraries;
mod machine;
mod memory;
mod optimizing;
mod parsing;
mod search;
mod sources;
mod stack;

use crate::define::Hook;
use crate::forth::Forth;
use crate::word::{Home, Kind, Primitive, WordId};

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

const TABLES: [(Table, Home, Mode); 22] = [
    (stack::WORDS, Home::Supplied, Mode::Ordinary),
    (stack::RETURN_STACK, Home::Supplied, Mode::Inside),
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
    (optimizing::WORDS, Home::Host, Mode::Ordinary),
    (optimizing::INTERNAL, Home::Host, Mode::Internal),
    (machine::ASSEMBLY, Home::Macro, Mode::Internal),
];

impl Forth<'_> {
    fn supply(&mut self, name: &str, home: Home, kind: Kind, mode: Mode) -> WordId {
        self.defining.hide_next = mode == Mode::Internal;
        let word = self.add_word(name.as_bytes(), home, kind);
        self[word].immediate = matches!(mode, Mode::Immediate | Mode::Compiling);
        self[word].compile_only = matches!(mode, Mode::Inside | Mode::Compiling);
        self.names.insert(self[word].list, name.as_bytes(), word);
        if home == Home::Supplied {
            self.defining.supplied.insert(name.as_bytes().into(), word);
        }
        word
    }

    pub fn supply_words(&mut self) {
        for (table, home, mode) in TABLES {
            for &(name, primitive) in table {
                self.supply(name, home, Kind::Primitive(primitive), mode);
            }
        }
        self.supply("EXECUTE", Home::Supplied, Kind::Execute, Mode::Ordinary);
        self.supply("EXIT", Home::Supplied, Kind::Exit, Mode::Inside);
        for (name, _) in Hook::NAMED {
            // Room for the widest cell, since the target has not been described yet.
            let cell = self.reserve(4).unwrap_or_default();
            self.defining.hooks.push(cell);
            self.supply(name, Home::Host, Kind::Defer(cell), Mode::Internal);
        }
    }
}
