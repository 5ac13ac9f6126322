//! Words that add to the open definition.

use super::Table;
use super::exception::abort_with_message;
use super::parsing::compile_string;
use crate::base::{Outcome, Step, Value, WordId};
use crate::compile::Op;
use crate::contract::{Flow, Variable, name};
use crate::dict::Kind;
use crate::interp::{Forth, define, execute, fetch, parse};

pub(super) const WORDS: Table = &[("]", begin_compiling), ("COMPILE,", compile_token)];

pub(super) const INTERNAL: Table = &[
    ("OPEN-CASE", |f| open(f, Flow::Case, None)),
    ("CLOSE-CASE", close_case),
    (name::ABORT_MESSAGE, abort_with_message),
    ("KEEP-STRING", keep_string),
    ("LINK!", link),
    ("LATEST", |f| f.data.push(f.space.variable(Variable::Latest))),
    ("LATEST-XT", |f| f.data.push(f.space.variable(Variable::LatestXt))),
];

pub(super) const COMPILING: Table = &[
    ("[", |f| f.set_compiling(false)),
    (";", semicolon),
    ("DOES>", does),
    ("LITERAL", literal),
    ("[']", compile_tick),
    ("[CHAR]", compile_character),
    ("SLITERAL", string_literal),
    ("ABORT\"", compile_abort),
    ("RECURSE", recurse),
    ("POSTPONE", postpone),
    ("COMPILE", |f| on_next_word(f, compile_later)),
    ("[COMPILE]", |f| on_next_word(f, |f, word| f.recorder().compile(word))),
    ("IF", |f| open(f, Flow::Orig, Some(Op::BranchIfZero(Op::UNRESOLVED)))),
    ("AHEAD", |f| open(f, Flow::Orig, Some(Op::Branch(Op::UNRESOLVED)))),
    ("THEN", close_forwards),
    ("BEGIN", |f| open(f, Flow::Dest, None)),
    ("UNTIL", |f| close_backwards(f, Flow::Dest, Op::BranchIfZero)),
    ("AGAIN", |f| close_backwards(f, Flow::Dest, Op::Branch)),
    ("DO", |f| open(f, Flow::Do, Some(Op::Do))),
    ("?DO", |f| open(f, Flow::Do, Some(Op::QueryDo(Op::UNRESOLVED)))),
    ("LOOP", |f| close_backwards(f, Flow::Do, Op::Loop)),
    ("+LOOP", |f| close_backwards(f, Flow::Do, Op::PlusLoop)),
    ("LEAVE", |f| f.recorder().compile_leave()),
];

fn begin_compiling(f: &mut Forth) -> Outcome {
    f.compiler.note_bracket(f.inputs.place());
    f.set_compiling(true)
}

fn compile_token(f: &mut Forth) -> Outcome {
    let word = execute::pop_word(f)?;
    f.recorder().compile(word)
}

fn keep_string(f: &mut Forth) -> Outcome {
    let text = f.pop_text()?;
    f.push_text(&text)
}

fn link(f: &mut Forth) -> Outcome {
    let [value, address] = f.data.take()?;
    f.space.link(address, value)
}

fn semicolon(f: &mut Forth) -> Outcome {
    f.recorder().record(Op::Exit)?;
    define::end_colon(f)?;
    f.space.end_item();
    Ok(())
}

fn does(f: &mut Forth) -> Outcome {
    if f.compiler.open_word().is_none() {
        fetch::want_own_action(f);
    }
    define::compile_does(f, false)
}

fn literal(f: &mut Forth) -> Outcome {
    let value = f.pop_kept()?;
    f.recorder().record(Op::Literal(value))
}

fn compile_tick(f: &mut Forth) -> Outcome {
    let word = parse::word(f)?;
    let token = f.dict.token(word)?;
    f.recorder().record(Op::Literal(token))
}

fn compile_character(f: &mut Forth) -> Outcome {
    let name = parse::name(f)?;
    f.recorder().record(Op::Literal(Value::plain(name[0])))
}

fn string_literal(f: &mut Forth) -> Outcome {
    let text = f.pop_units()?;
    f.recorder().compile_text(text)
}

fn compile_abort(f: &mut Forth) -> Outcome {
    compile_string(f)?;
    f.recorder().compile_standard(name::ABORT_MESSAGE)
}

fn recurse(f: &mut Forth) -> Outcome {
    let mut recorder = f.recorder();
    let word = recorder.open_word()?;
    recorder.compile(word)
}

fn on_next_word(f: &mut Forth, action: fn(&mut Forth, WordId) -> Outcome) -> Outcome {
    let word = parse::word(f)?;
    action(f, word)
}

fn postpone(f: &mut Forth) -> Outcome {
    let word = parse::word(f)?;
    if f.dict[word].immediate { f.recorder().compile(word) } else { compile_later(f, word) }
}

/// An `EQU` has no token in the image, so what is postponed is its value.
fn compile_later(f: &mut Forth, word: WordId) -> Outcome {
    match f.dict[word].action {
        Kind::Constant(value) if f.dict.in_image(word).is_none() => {
            f.recorder().record(Op::Literal(value))?;
            f.recorder().compile_standard(name::COMPILE_LITERAL)
        }
        _ => f.recorder().record(Op::Compile(word)),
    }
}

fn open(f: &mut Forth, flow: Flow, op: Option<Op>) -> Outcome {
    let entry = f.recorder().open_structure(flow, op)?;
    f.data.push_all(entry)
}

/// An empty stack gives an entry that closes nothing, so the error is about the structure.
fn pop_entry(f: &mut Forth) -> [Value; 2] {
    f.data.take().unwrap_or_default()
}

fn close_forwards(f: &mut Forth) -> Outcome {
    let entry = pop_entry(f);
    f.recorder().close_forwards(entry)
}

fn close_backwards(f: &mut Forth, flow: Flow, branch: fn(Step) -> Op) -> Outcome {
    let entry = pop_entry(f);
    f.recorder().close_backwards(flow, entry, branch)
}

fn close_case(f: &mut Forth) -> Outcome {
    let entry = pop_entry(f);
    f.recorder().close_case(entry)
}
