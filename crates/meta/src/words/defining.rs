//! Words that define words, and that reach into their bodies.

use super::Table;
use super::directives::equate;
use crate::define::Hook;
use crate::fault::{Outcome, code};
use crate::form::Op;
use crate::forth::Forth;
use crate::layout::Section;
use crate::value::Value;
use crate::word::{Home, Kind, WordId};

pub(super) const WORDS: Table = &[
    (":", |f| f.parse_new_name().and_then(|name| f.begin_definition(&name)).map(drop)),
    (":NONAME", |f| f.begin_definition(b"").and_then(|word| f.token(word)).and_then(|token| f.push(token))),
    ("CREATE", |f| create(f, f.layout.selected, 0)),
    ("VARIABLE", |f| create(f, writable(f), f.geometry.cell)),
    ("BUFFER:", |f| f.pop().and_then(|size| create(f, writable(f), size.address()))),
    ("CONSTANT", constant),
    ("VALUE", |f| f.pop().and_then(|value| one_cell(f, Section::Data, Hook::Value, value, Kind::Value))),
    ("DEFER", |f| one_cell(f, Section::Data, Hook::Defer, Value::ZERO, Kind::Defer)),
    ("IMMEDIATE", |f| mark_latest(f, Hook::Immediate).map(|word| f[word].immediate = true)),
    ("COMPILE-ONLY", |f| mark_latest(f, Hook::CompileOnly).map(|word| f[word].compile_only = true)),
    (">BODY", |f| pop_body(f).and_then(|body| f.push(body))),
    ("MARKER", |f| f.define_marker()),
    ("FORGET", |f| f.parse_word().and_then(|word| f.forget(word))),
];

pub(super) const IMMEDIATE: Table = &[("TO", store_in_next), ("IS", store_in_next), ("ACTION-OF", action_of)];

/// The section for data that the program changes, which `CDATA` does not move to ROM.
pub(super) fn writable(f: &Forth) -> Section {
    if f.layout.selected == Section::Code { Section::Data } else { f.layout.selected }
}

pub(super) fn create(f: &mut Forth, section: Section, size: u32) -> Outcome {
    let word = f.define_with_body(section, Hook::Create, |body| Kind::Created { body, does: None })?;
    f.reserve(size).and_then(|body| f.fill(body, size, Value::ZERO))?;
    if f.layout.region_of(section) != f.layout.region_of(f.layout.selected) {
        f.end_item();
    }
    f.reveal(word)
}

fn constant(f: &mut Forth) -> Outcome {
    let value = f.pop()?;
    if f.layout.in_host || f.has_hook(Hook::Constant)? {
        one_cell(f, Section::Code, Hook::Constant, value, |_| Kind::Constant(value))
    } else {
        equate(f, value)
    }
}

fn one_cell(
    f: &mut Forth,
    section: Section,
    hook: Hook,
    value: Value,
    kind: impl Fn(Value) -> Kind,
) -> Outcome {
    let word = f.define_with_body(section, hook, kind)?;
    f.comma(value)?;
    f.end_item();
    f.reveal(word)
}

fn mark_latest(f: &mut Forth, hook: Hook) -> Outcome<WordId> {
    let Some(word) = f.defining.latest.filter(|&word| f.defining.in_kernel || !f[word].system) else {
        return f.fatal("there is no new definition for this to change");
    };
    f[word].head.map_or(Ok(()), |(head, _)| f.hook(hook, [head]))?;
    Ok(word)
}

fn pop_body(f: &mut Forth) -> Outcome<Value> {
    let word = f.pop().and_then(|token| f.word_of(token))?;
    match f[word].kind {
        Kind::Created { body, .. } | Kind::Value(body) | Kind::Defer(body) => Ok(body),
        Kind::Constant(_) if f[word].home == Home::Image => f.token(word).map(|token| f.body_after(token)),
        _ => f.throw(
            code::NOT_CREATED,
            format!("{} has no body, since it was not made by CREATE", f[word].label()),
        ),
    }
}

/// Applies a standard word to the body of `word`, now or when the open definition runs.
fn access(f: &mut Forth, body: Value, accessor: &str) -> Outcome {
    if f.compiling()? {
        return f.record(Op::Literal(body)).and_then(|_| f.compile_supplied(accessor));
    }
    let accessor = f
        .defining
        .supplied
        .get(accessor.as_bytes())
        .map_or_else(|| f.kernel_word(accessor), |&word| Ok(word))?;
    f.push(body).and_then(|()| f.execute(accessor))
}

fn store_in_next(f: &mut Forth) -> Outcome {
    let word = f.parse_word()?;
    match f[word].kind {
        Kind::Value(body) | Kind::Defer(body) => access(f, body, "!"),
        Kind::Created { body, does: Some(action) }
            if f[f.form.actions[action as usize].definer].standard_name() == Some(b"2VALUE") =>
        {
            access(f, body, "2!")
        }
        _ => f.throw(code::BAD_NAME, format!("{} is not a VALUE or a DEFER", f[word].label())),
    }
}

fn action_of(f: &mut Forth) -> Outcome {
    let word = f.parse_word()?;
    match f[word].kind {
        Kind::Defer(body) => access(f, body, "@"),
        _ => f.throw(code::BAD_NAME, format!("{} is not a DEFER", f[word].label())),
    }
}
