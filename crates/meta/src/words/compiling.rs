//! Words that add to the open definition.

use super::Table;
use super::parsing::{compile_character, compile_string};
use super::stack::abort_with_message;
use crate::fault::Outcome;
use crate::form::Op;
use crate::forth::Forth;
use crate::record::Flow;
use crate::value::Value;
use crate::window::Variable;
use crate::word::{Kind, WordId};

/// The target of a branch that has not been resolved.
const AHEAD: u32 = u32::MAX;

pub(super) const WORDS: Table = &[
    ("]", |f| {
        f.defining.bracket = f.place();
        f.set(Variable::State, f.geometry.wrap(-1))
    }),
    ("COMPILE,", |f| f.pop().and_then(|token| f.word_of(token)).and_then(|word| f.compile(word))),
];

pub(super) const INTERNAL: Table = &[
    ("OPEN-CASE", |f| f.open_structure(Flow::Case, None)),
    ("CLOSE-CASE", |f| f.close_structure(Flow::Case).map(drop)),
    ("(ABORT\")", abort_with_message),
    ("KEEP-STRING", |f| f.pop_text().and_then(|text| f.push_transient(&text))),
    ("LINK!", |f| f.take().and_then(|[value, address]| f.link(address, value))),
    ("LATEST", |f| f.push(f.variable(Variable::Latest))),
    ("LATEST-XT", |f| f.push(f.variable(Variable::LatestXt))),
];

pub(super) const COMPILING: Table = &[
    ("[", |f| f.set(Variable::State, Value::ZERO)),
    (";", |f| f.record(Op::Exit).and_then(|_| f.end_definition()).map(|_| f.end_item())),
    ("DOES>", |f| f.compile_does(false)),
    ("LITERAL", |f| f.pop().and_then(|value| record(f, Op::Literal(value)))),
    ("[']", |f| {
        f.parse_word().and_then(|word| f.token(word)).and_then(|token| record(f, Op::Literal(token)))
    }),
    ("[CHAR]", compile_character),
    ("SLITERAL", |f| {
        f.take()
            .and_then(|[address, length]| f.fetch_units(address, length.address()))
            .and_then(|text| f.compile_text(text))
    }),
    ("ABORT\"", |f| compile_string(f).and_then(|()| f.compile_supplied("(ABORT\")"))),
    ("RECURSE", |f| f.definition().map(|open| open.word).and_then(|word| f.compile(word))),
    ("POSTPONE", |f| {
        f.parse_word().and_then(|word| if f[word].immediate { f.compile(word) } else { postpone(f, word) })
    }),
    ("COMPILE", |f| f.parse_word().and_then(|word| postpone(f, word))),
    ("[COMPILE]", |f| f.parse_word().and_then(|word| f.compile(word))),
    ("IF", |f| f.open_structure(Flow::Orig, Some(Op::BranchIfZero(AHEAD)))),
    ("AHEAD", |f| f.open_structure(Flow::Orig, Some(Op::Branch(AHEAD)))),
    ("THEN", |f| f.close_structure(Flow::Orig).and_then(|(branch, _)| f.resolve(branch))),
    ("BEGIN", |f| f.open_structure(Flow::Dest, None)),
    ("UNTIL", |f| close_backwards(f, Flow::Dest, Op::BranchIfZero)),
    ("AGAIN", |f| close_backwards(f, Flow::Dest, Op::Branch)),
    ("DO", |f| f.open_structure(Flow::Do, Some(Op::Do))),
    ("?DO", |f| f.open_structure(Flow::Do, Some(Op::QueryDo(AHEAD)))),
    ("LOOP", |f| close_backwards(f, Flow::Do, Op::Loop)),
    ("+LOOP", |f| close_backwards(f, Flow::Do, Op::PlusLoop)),
    ("LEAVE", |f| f.compile_leave()),
];

fn record(f: &mut Forth, op: Op) -> Outcome {
    f.record(op).map(drop)
}

/// An `EQU` has no token in the image, so what is postponed is its value.
fn postpone(f: &mut Forth, word: WordId) -> Outcome {
    match f[word].action {
        Kind::Constant(value) if f.in_image(word).is_none() => {
            record(f, Op::Literal(value)).and_then(|()| f.compile_supplied("LITERAL"))
        }
        _ => record(f, Op::Compile(word)),
    }
}

fn close_backwards(f: &mut Forth, flow: Flow, branch: fn(u32) -> Op) -> Outcome {
    let (start, leaves) = f.close_structure(flow)?;
    f.record(branch(start))?;
    leaves.into_iter().try_for_each(|leave| f.resolve(leave))
}
