//! Finding the word that a value or a step stands for.

use std::ops::Range;

use crate::base::{Step, Value, WordId};
use crate::compile::{Context, Op};
use crate::dict::Kind;
use crate::space::Role;

/// The steps from `start` to the end of its definition, or to the next `DOES>`.
pub(super) fn part_from(cx: &Context, start: Step) -> Range<Step> {
    let rest = cx.form.rest_of_definition(start);
    let does = rest.clone().find(|&step| matches!(cx.form.ops()[step], Op::Does(_)));
    start..does.map_or(rest.end, |does| does + 1)
}

/// The word whose token a value is.
pub(super) fn word_of_token(cx: &Context, value: Value) -> Option<WordId> {
    let (Role::Code(word) | Role::Entry(word)) = cx.space.layout()[cx.space.item_of(value)?].role else {
        return None;
    };
    (cx.dict[word].token?.number() == value.number()).then_some(word)
}

pub(super) fn body_of(kind: Kind) -> Option<Value> {
    if let Kind::Created { body, .. } | Kind::Value(body) | Kind::Defer(body) = kind {
        Some(body)
    } else {
        None
    }
}

/// The word whose body begins at an address.
pub(super) fn word_of_body(cx: &Context, value: Value) -> Option<WordId> {
    let Role::Body(word) = cx.space.layout()[cx.space.item_of(value)?].role else { return None };
    (body_of(cx.dict[word].kind)?.number() == value.number()).then_some(word)
}

/// The word in the image that a call runs.
pub(super) fn resolve(cx: &Context, word: WordId) -> Option<WordId> {
    if let Kind::Forward(defined) = cx.dict[word].kind { defined } else { cx.dict.in_image(word) }
}

/// The name of the kernel's word that a step calls.
pub(super) fn kernel_name<'a>(cx: &'a Context, op: Option<&Op>) -> Option<&'a str> {
    std::str::from_utf8(&cx.dict[cx.dict.of_kernel(op?.callee()?)?].name).ok()
}

/// Whether a word has the name that a turnkey program starts with.
pub(super) fn is_entry(cx: &Context, word: WordId) -> bool {
    cx.options.entry.as_ref().is_some_and(|entry| cx.dict[word].name.eq_ignore_ascii_case(entry.as_bytes()))
}
