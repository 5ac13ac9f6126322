//! Words that define words, and that reach into their bodies.

use super::Table;
use crate::base::{ActionId, Outcome, Value, WordId, code, fatal, internal, throw};
use crate::compile::Op;
use crate::contract::{Hook, name};
use crate::dict::{Home, Kind};
use crate::interp::{Forth, define, diagnose, execute, forget, parse};
use crate::space::Section;

pub(super) const WORDS: Table = &[
    (":", |f| colon(f).map(drop)),
    (":NONAME", nameless),
    ("CREATE", |f| create(f, f.space.layout().selected(), 0)),
    ("VARIABLE", |f| variable(f, f.geometry().cell)),
    ("BUFFER:", buffer),
    ("CONSTANT", constant),
    ("VALUE", value),
    ("DEFER", |f| one_cell(f, Section::Data, Hook::Defer, Value::ZERO, Kind::Defer)),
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
    let word = define::with_body(f, section, Hook::Create, |body| Kind::Created { body, does: None })?;
    let body = f.space.reserve(size)?;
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
    let value = f.data.pop()?;
    one_cell(f, Section::Code, Hook::Constant, value, |_| Kind::Constant(value))
}

/// Defines a constant that takes no room in the image and is a literal in definitions.
pub(super) fn equate(f: &mut Forth) -> Outcome {
    let (value, name) = (f.data.pop()?, parse::new_name(f)?);
    let word = define::add_word(f, &name, Home::Host, Kind::Constant(value));
    f.dict.set_immediate(word, false);
    define::reveal(f, word)
}

fn value(f: &mut Forth) -> Outcome {
    let value = f.data.pop()?;
    one_cell(f, Section::Data, Hook::Value, value, Kind::Value)
}

fn one_cell(
    f: &mut Forth,
    section: Section,
    hook: Hook,
    value: Value,
    kind: impl Fn(Value) -> Kind,
) -> Outcome {
    let word = define::with_body(f, section, hook, kind)?;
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
    let body = match f.dict[word].kind {
        Kind::Created { body, .. } | Kind::Value(body) | Kind::Defer(body) => body,
        Kind::Constant(_) if f.dict[word].home == Home::Image => {
            let token = f.dict.token(word)?;
            let Some(field) = f.space.item_of(token) else { return internal("a token lies in no item") };
            token.with_number(f.space.layout()[field].range.end)
        }
        _ => {
            let message = format!("{} has no body, since it was not made by CREATE", f.dict[word].label());
            return throw(code::NOT_CREATED, message);
        }
    };
    f.data.push(body)
}

fn forget_next(f: &mut Forth) -> Outcome {
    // Neither a synonym nor a missing name may stand for an older word here.
    let name = parse::name(f)?;
    let word = f.dict.lists().find(&name).map_or_else(|| diagnose::undefined(f, &name), Ok)?;
    forget::forget(f, word)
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
        Kind::Value(body) | Kind::Defer(body) => access(f, body, name::STORE),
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
