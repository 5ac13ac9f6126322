//! Words that define words, and that reach into their bodies.

use super::Table;
use crate::base::{ActionId, Outcome, Value, WordId, code, fatal, throw};
use crate::compile::Op;
use crate::contract::{Hook, name};
use crate::dict::{Home, Kind};
use crate::interp::{Forth, define, diagnose, execute, forget, parse};
use crate::space::{Assumed, Section};

pub(super) const WORDS: Table = &[
    (":", |f| colon(f).map(drop)),
    (":NONAME", nameless),
    ("CREATE", |f| create(f, f.space.layout().selected(), 0)),
    ("VARIABLE", |f| variable(f, f.geometry().cell)),
    ("BUFFER:", buffer),
    ("CONSTANT", constant),
    ("VALUE", value),
    ("DEFER", deferred),
    ("IMMEDIATE", |f| mark_latest(f, Hook::Immediate).map(|word| f.dict.set_immediate(word, true))),
    ("COMPILE-ONLY", |f| mark_latest(f, Hook::CompileOnly).map(|word| f.dict.set_compile_only(word))),
    (">BODY", to_body),
    ("MARKER", forget::define_marker),
    ("FORGET", forget_next),
];

pub(super) const IMMEDIATE: Table = &[("TO", store_in_next), ("IS", store_in_next), ("ACTION-OF", action_of)];

pub(super) fn colon(f: &mut Forth) -> Outcome<WordId> {
    let name = parse::new_name(f)?;
    define::begin_colon(f, &name)
}

fn nameless(f: &mut Forth) -> Outcome {
    let word = define::begin_colon(f, b"")?;
    f.data.push(f.dict.token(word)?)
}

fn create(f: &mut Forth, section: Section, size: u32) -> Outcome {
    let (word, body) = define::with_body(f, section, Hook::Create)?;
    define::set_kind(f, word, Kind::Created { body, does: None });
    f.space.reserve(size)?;
    f.space.fill(body, size, Value::ZERO)?;
    let layout = f.space.layout();
    if layout.region_of(section) != layout.region_of(layout.selected()) {
        f.space.end_item();
    }
    define::reveal(f, word)
}

/// Data that the program changes, which `CDATA` does not move to ROM.
pub(super) fn variable(f: &mut Forth, size: u32) -> Outcome {
    let selected = f.space.layout().selected();
    create(f, if selected == Section::Code { Section::Data } else { selected }, size)
}

fn buffer(f: &mut Forth) -> Outcome {
    let size = f.data.pop()?;
    variable(f, size.address())
}

fn constant(f: &mut Forth) -> Outcome {
    if !f.space.layout().in_host() && !f.has_hook(Hook::Constant)? {
        return equate(f);
    }
    let value = f.pop_kept()?;
    // Laying the actions of host words may come first, but defines no word.
    let is_exposed = f.space.layout().plan().exposed.contains(&f.dict.next_id());
    let (word, body) =
        define::with_body(f, if is_exposed { Section::Data } else { Section::Code }, Hook::Constant)?;
    f.dict.set_first_value(word, value);
    // At a prompt the user can store into any constant, but gives that up by asking for speed.
    let has_prompt = f.options().entry.is_none() && f.dict[word].is_own() && f.dict[word].head.is_some();
    if is_exposed || has_prompt && !f.compiler.optimizer().wants_speed(f.options()) {
        return finish_cell(f, word, value, Kind::Value(body));
    }
    if f.dict[word].home == Home::Image {
        f.space.assume(f.space.layout().current(), Assumed::SameValue);
    }
    finish_cell(f, word, value, Kind::Constant(value))
}

/// Defines a constant that takes no room in the image and is a literal in definitions.
pub(super) fn equate(f: &mut Forth) -> Outcome {
    let (value, name) = (f.data.pop()?, parse::new_name(f)?);
    let word = define::add_word(f, &name, Home::Host, Kind::Constant(value));
    f.dict.set_immediate(word, false);
    define::reveal(f, word)
}

fn value(f: &mut Forth) -> Outcome {
    let value = f.pop_kept()?;
    let (word, body) = define::with_body(f, Section::Data, Hook::Value)?;
    finish_cell(f, word, value, Kind::Value(body))
}

fn deferred(f: &mut Forth) -> Outcome {
    let (word, body) = define::with_body(f, Section::Data, Hook::Defer)?;
    forget::watch_deferred(f, body);
    finish_cell(f, word, Value::ZERO, Kind::Defer(body))
}

/// Finishes a word whose body is one cell.
fn finish_cell(f: &mut Forth, word: WordId, value: Value, kind: Kind) -> Outcome {
    define::set_kind(f, word, kind);
    f.space.comma(value)?;
    f.space.end_item();
    define::reveal(f, word)
}

/// Sets a flag in the head of the latest word, and gives that word.
fn mark_latest(f: &mut Forth, hook: Hook) -> Outcome<WordId> {
    let Some(word) = f.dict.latest().filter(|&word| f.defining.in_kernel() || !f.dict[word].system) else {
        return fatal("there is no new definition for this to change");
    };
    if let Some(head) = f.dict[word].head {
        f.hook(hook, [head.address])?;
    }
    Ok(word)
}

fn to_body(f: &mut Forth) -> Outcome {
    let word = execute::pop_word(f)?;
    let Some(body) = f.dict.body_of(word) else {
        let message = format!("{} has no body, since it was not made by CREATE", f.dict[word].label());
        return throw(code::NOT_CREATED, message);
    };
    if let Kind::Constant(_) = f.dict[word].kind {
        // This pass must see a store at once, or a loop that waits for one would never end.
        f.dict.set_action(word, Kind::Value(body));
    }
    f.space.note_kept(body);
    f.data.push(body)
}

fn forget_next(f: &mut Forth) -> Outcome {
    // Neither a synonym nor a missing name may stand for an older word here.
    let name = parse::name(f)?;
    let word = f.dict.lists().find(&name).map_or_else(|| diagnose::undefined(f, &name), Ok)?;
    forget::forget(f, word)?;
    // On the target, HERE goes back to where the head was.
    f.space.align()
}

/// Applies a standard word to a body, now or when the open definition runs.
fn access(f: &mut Forth, body: Value, accessor: &str) -> Outcome {
    if f.is_compiling()? {
        f.recorder().record(Op::Literal(body))?;
        return f.recorder().compile_standard(accessor);
    }
    f.data.push(body)?;
    execute::word(f, f.dict.standard_word(accessor)?)
}

fn store_in_next(f: &mut Forth) -> Outcome {
    let word = parse::word(f)?;
    let is_pair_value = |action: ActionId| {
        f.dict[f.form[action].definer].standard_name() == Some(name::PAIR_VALUE.as_bytes())
    };
    match f.dict[word].kind {
        Kind::Value(body) | Kind::Defer(body) if f.dict[word].first_value.is_none() => {
            access(f, body, name::STORE)
        }
        Kind::Created { body, does: Some(action) } if is_pair_value(action) => {
            access(f, body, name::STORE_PAIR)
        }
        _ => throw(code::BAD_NAME, format!("{} is not a VALUE or a DEFER", f.dict[word].label())),
    }
}

fn action_of(f: &mut Forth) -> Outcome {
    let word = parse::word(f)?;
    match f.dict[word].kind {
        Kind::Defer(body) => access(f, body, name::FETCH),
        _ => throw(code::BAD_NAME, format!("{} is not a DEFER", f.dict[word].label())),
    }
}
