//! The words through which a program steers the metacompiler. They never reach the image.

use super::Table;
use super::defining::{equate, variable};
use super::machine::begin_kernel;
use super::search::push_wid;
use crate::base::{Heads, Outcome};
use crate::contract::name;
use crate::dict::{Home, INTERNALS, Kind, Scope};
use crate::interp::{Forth, define, parse, sources};
use crate::space::{Role, Section};

pub(super) const WORDS: Table = &[
    (name::NEW_KERNEL, begin_kernel),
    ("HOST", |f| scope(f, Scope::Host)),
    ("INTERPRETER", |f| scope(f, Scope::Host)),
    ("COMPILER", |f| scope(f, Scope::Compiler)),
    ("TARGET", |f| scope(f, Scope::Target)),
    ("SYMBOL-DIC", |f| scope(f, Scope::Host)),
    ("MAIN-DIC", |f| scope(f, Scope::Target)),
    ("FORGET-SYMBOLS", forget_symbols),
    ("DROP-HEADS", |f| drop_heads(f, true)),
    ("COMPILE-HEADS", |f| drop_heads(f, false)),
    ("|", hide_next),
    ("INTERNALS-WORDLIST", |f| push_wid(f, INTERNALS)),
    ("FORWARD", forward),
    ("EQU", equate),
    ("CDATA", |f| select(f, Section::Code)),
    ("IDATA", |f| select(f, Section::Data)),
    ("UDATA", |f| select(f, Section::Uninitialized)),
    ("ORG", |f| f.space.org(f.data.pop()?)),
    ("RESERVE", reserve),
    ("CVARIABLE", |f| variable(f, 1)),
    ("INCLUDE-TARGET", include_target),
    ("INCLUDE-BOARD", |f| sources::include_from_target(f, format!("{}.fs", f.options().board).as_bytes())),
    ("TARGET-NAME", |f| f.push_text(f.options().target.as_bytes())),
    ("BOARD-NAME", |f| f.push_text(f.options().board.as_bytes())),
    ("CPU-NAME", |f| f.push_text(f.options().cpu.as_bytes())),
    ("ASKED-STACKS", asked_stacks),
    ("TURNKEY?", |f| f.push_flag(f.options().entry.is_some())),
    ("ROM?", |f| f.push_flag(f.options().rom().is_some())),
    ("SHORT-HEADS?", |f| f.push_flag(f.options().heads == Heads::Short)),
];

pub(super) const IMMEDIATE: Table = &[
    ("[TARGET]", |f| next_is(f, &f.options().target)),
    ("[BOARD]", is_board),
    ("[CPU]", |f| next_is(f, &f.options().cpu)),
];

fn scope(f: &mut Forth, scope: Scope) -> Outcome {
    define::check_closed(f)?;
    define::set_scope(f, scope);
    Ok(())
}

fn forget_symbols(f: &mut Forth) -> Outcome {
    f.dict.hide_symbols();
    Ok(())
}

fn drop_heads(f: &mut Forth, drops: bool) -> Outcome {
    f.defining.set_drops_heads(drops);
    Ok(())
}

fn hide_next(f: &mut Forth) -> Outcome {
    f.defining.hide_next();
    Ok(())
}

fn forward(f: &mut Forth) -> Outcome {
    let name = parse::new_name(f)?;
    let word = define::add_word(f, &name, Home::Image, Kind::Forward(None));
    f.dict.declare(word, f.space.placeholder(word));
    f.dict.show(word);
    Ok(())
}

fn select(f: &mut Forth, section: Section) -> Outcome {
    define::check_closed(f)?;
    f.space.select(section);
    f.space.begin_item(section, Role::Unnamed);
    Ok(())
}

fn reserve(f: &mut Forth) -> Outcome {
    let size = f.data.pop()?;
    define::check_closed(f)?;
    f.space.begin_item(Section::Uninitialized, Role::Unnamed);
    let address = f.space.observe_here();
    f.space.reserve(size.address())?;
    f.space.end_item();
    f.data.push(address)
}

fn include_target(f: &mut Forth) -> Outcome {
    let name = parse::name(f)?;
    sources::include_from_target(f, &name)
}

fn is_board(f: &mut Forth) -> Outcome {
    let name = parse::name(f)?;
    let mut boards = f.request.board_like.iter().chain([&f.options().board]);
    f.push_flag(boards.any(|board| name.eq_ignore_ascii_case(board.as_bytes())))
}

fn asked_stacks(f: &mut Forth) -> Outcome {
    f.push_number(f.request.stack_cells.unwrap_or(0).into())?;
    f.push_number(f.request.return_stack_cells.unwrap_or(0).into())
}

fn next_is(f: &mut Forth, setting: &str) -> Outcome {
    let name = parse::name(f)?;
    f.push_flag(name.eq_ignore_ascii_case(setting.as_bytes()))
}
