//! The words through which a program steers the metacompiler. They never reach the image.

use super::Table;
use super::defining::{create, writable};
use super::sources::include;
use crate::define::Scope;
use crate::fault::Outcome;
use crate::forth::{Forth, INTERNALS};
use crate::layout::{Role, Section};
use crate::options::Heads;
use crate::value::Value;
use crate::word::{Home, Kind};

pub(super) const WORDS: Table = &[
    ("NEW-KERNEL", |f| f.begin_kernel()),
    ("HOST", |f| scope(f, Scope::Host)),
    ("INTERPRETER", |f| scope(f, Scope::Host)),
    ("COMPILER", |f| scope(f, Scope::Compiler)),
    ("TARGET", |f| scope(f, Scope::Target)),
    ("SYMBOL-DIC", |f| scope(f, Scope::Host)),
    ("MAIN-DIC", |f| scope(f, Scope::Target)),
    ("FORGET-SYMBOLS", forget_symbols),
    ("DROP-HEADS", |f| drop_heads(f, true)),
    ("COMPILE-HEADS", |f| drop_heads(f, false)),
    ("|", |f| {
        f.defining.hide_next = true;
        Ok(())
    }),
    ("INTERNALS-WORDLIST", |f| f.wid(INTERNALS).and_then(|wid| f.push(wid))),
    ("FORWARD", |f| f.declare_forward()),
    ("EQU", |f| f.pop().and_then(|value| equate(f, value))),
    ("CDATA", |f| select(f, Section::Code)),
    ("IDATA", |f| select(f, Section::Data)),
    ("UDATA", |f| select(f, Section::Uninitialized)),
    ("ORG", |f| f.pop().and_then(|address| f.org(address))),
    ("RESERVE", reserve),
    ("CVARIABLE", |f| create(f, writable(f), 1)),
    ("INCLUDE-TARGET", |f| f.parse_name().and_then(|name| include_from_target(f, &name))),
    ("INCLUDE-BOARD", |f| include_from_target(f, format!("{}.fs", f.options.board).as_bytes())),
    ("TARGET-NAME", |f| f.push_transient(f.options.target.as_bytes())),
    ("BOARD-NAME", |f| f.push_transient(f.options.board.as_bytes())),
    ("CPU-NAME", |f| f.push_transient(f.options.cpu.as_bytes())),
    ("TURNKEY?", |f| f.push_flag(f.options.entry.is_some())),
    ("ROM?", |f| f.push_flag(f.options.rom_and_ram.is_some())),
    ("SHORT-HEADS?", |f| f.push_flag(f.options.heads == Heads::Short)),
];

pub(super) const IMMEDIATE: Table = &[
    ("[TARGET]", |f| next_is(f, &f.options.target)),
    ("[BOARD]", |f| next_is(f, &f.options.board)),
    ("[CPU]", |f| next_is(f, &f.options.cpu)),
];

fn scope(f: &mut Forth, scope: Scope) -> Outcome {
    f.check_closed().map(|()| f.set_scope(scope))
}

fn drop_heads(f: &mut Forth, drop: bool) -> Outcome {
    f.defining.drop_heads = drop;
    Ok(())
}

/// The words stay for those that use them, but their names no longer hide older ones.
fn forget_symbols(f: &mut Forth) -> Outcome {
    for word in std::mem::take(&mut f.defining.symbols).into_iter().rev() {
        let (list, name) = (f[word].list, f[word].name.clone());
        f.names.remove(list, &name, word);
    }
    Ok(())
}

/// Defines a constant that takes no room in the image and is a literal in definitions.
pub(super) fn equate(f: &mut Forth, value: Value) -> Outcome {
    let name = f.parse_new_name()?;
    let word = f.add_word(&name, Home::Host, Kind::Constant(value));
    f[word].immediate = false;
    f.reveal(word)
}

fn select(f: &mut Forth, section: Section) -> Outcome {
    f.check_closed()?;
    f.layout.selected = section;
    f.begin_item(section, Role::Unnamed);
    Ok(())
}

fn reserve(f: &mut Forth) -> Outcome {
    let size = f.pop()?;
    f.check_closed()?;
    f.begin_item(Section::Uninitialized, Role::Unnamed);
    let address = f.observe_here();
    f.reserve(size.address())?;
    f.end_item();
    f.push(address)
}

pub(super) fn include_from_target(f: &mut Forth, name: &[u8]) -> Outcome {
    let path = [f.options.target.as_bytes(), b"/", name].concat();
    // The target's folder is beside the kernel's own file, whichever part of the kernel asks.
    let kernel = f.inputs.iter().find(|frame| frame.holds_kernel).map(|frame| frame.input.place().source);
    let beside_kernel = kernel.and_then(|kernel| {
        f.library.find(String::from_utf8_lossy(&path).as_ref().as_ref(), Some(kernel)).ok()
    });
    match beside_kernel {
        Some(source) => f.include(source, 1),
        None => include(f, &path, false),
    }
}

fn next_is(f: &mut Forth, setting: &str) -> Outcome {
    f.parse_name().and_then(|name| f.push_flag(name.eq_ignore_ascii_case(setting.as_bytes())))
}
