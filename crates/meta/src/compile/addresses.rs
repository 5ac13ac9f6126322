//! What a definition will do with the addresses that it names, as far as that is plain to see.
//!
//! At build time the space sees every use of an address. Of run time, only this look at the steps tells.

use std::ops::Range;

use super::{Context, Op};
use crate::base::{Origin, Step, Value};
use crate::contract::name;
use crate::space::Access;

/// Goes through straight runs of steps, and works out what is done with literals and constants.
pub(super) fn note_uses(cx: &mut Context, steps: Range<Step>) {
    // The top of the stack, as far down as it is known.
    let mut known: Vec<Value> = Vec::new();
    for step in steps {
        let (pushed, word) = match cx.form.ops()[step] {
            Op::Literal(value) => (Some(value), None),
            Op::Call(word) => (cx.dict.first_value_of(word), cx.dict.of_kernel(word)),
            _ => (None, None),
        };
        let name = word.map(|word| cx.dict[word].label()).unwrap_or_default();
        match pushed.or_else(|| apply(cx, &name, &mut known)) {
            Some(value) => {
                cx.space.note_kept(value);
                known.push(value);
            }
            None => known.clear(),
        }
    }
}

/// The result of a word on known operands, which are taken off `known`.
fn apply(cx: &mut Context, name: &str, known: &mut Vec<Value>) -> Option<Value> {
    let (geometry, top) = (cx.space.geometry(), known.pop()?);
    let moved = |value: Value, distance: i64| {
        value.with_number(geometry.wrap(value.number() as i64 + distance).number())
    };
    match name {
        "1+" => Some(moved(top, 1)),
        "1-" => Some(moved(top, -1)),
        "CELL+" => Some(moved(top, geometry.cell.into())),
        ">BODY" => cx.dict.word_at(cx.space.token_key(top)).and_then(|word| cx.dict.body_of(word)),
        "CELLS" if top.is_plain() => Some(geometry.wrap(geometry.signed(top) * i64::from(geometry.cell))),
        name::FETCH | "C@" => {
            // Only a fetch from a thread matters here, and that cannot fail.
            cx.space.note_access(top, 1, Access::Fetch).ok();
            None
        }
        "+" | "-" => {
            let below = known.pop()?;
            match (below.origin(), top.origin(), name) {
                (_, Origin::NONE, "-") => Some(moved(below, -geometry.signed(top))),
                (_, Origin::NONE, _) => Some(moved(below, geometry.signed(top))),
                (Origin::NONE, _, "+") => Some(moved(top, geometry.signed(below))),
                _ => {
                    cx.space.note_distance(below, top);
                    None
                }
            }
        }
        "U<" | "U>" | "<" | ">" => {
            cx.space.note_order(known.pop()?, top);
            None
        }
        _ => None,
    }
}
