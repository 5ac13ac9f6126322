//! Words that change the input source.

use forthmeta_forth::{Input, Position};

use super::Table;
use crate::base::{Explain, Outcome, code, throw};
use crate::interp::{Forth, Frame, parse, sources, text};

pub(super) const WORDS: Table = &[
    ("EVALUATE", evaluate),
    ("INCLUDE", |f| include(f, parse_file_name)),
    ("INCLUDED", |f| include(f, |f| f.pop_text())),
    ("REQUIRE", |f| require(f, parse_file_name)),
    ("REQUIRED", |f| require(f, |f| f.pop_text())),
    ("USE", use_screens),
    ("BLOCK", block),
    ("LOAD", load),
    ("THRU", load_through),
    (";S", end_source),
];

pub(super) const IMMEDIATE: Table = &[("-->", next_screen)];

/// A way to get the name of a file.
type Namer = fn(&mut Forth) -> Outcome<Vec<u8>>;

fn evaluate(f: &mut Forth) -> Outcome {
    let [address, length] = f.data.take()?;
    let string = f.space.fetch_text(address, length)?;
    let input = f.inputs.current().nested_string(string);
    text::interpret(f, Frame { address: Some(address), ..input.into() })
}

/// A name in double quotes may hold spaces.
fn parse_file_name(f: &mut Forth) -> Outcome<Vec<u8>> {
    let mut name = parse::name(f)?;
    if name[0] == b'"' {
        name.remove(0);
        if name.pop_if(|last| *last == b'"').is_none() {
            name.push(b' ');
            name.extend(parse::string(f)?);
        }
    }
    Ok(name)
}

fn include(f: &mut Forth, namer: Namer) -> Outcome {
    let name = namer(f)?;
    let source = sources::find(f, &name)?;
    sources::include(f, source, 1)
}

fn require(f: &mut Forth, namer: Namer) -> Outcome {
    let name = namer(f)?;
    let source = sources::find(f, &name)?;
    sources::require(f, source)
}

fn use_screens(f: &mut Forth) -> Outcome {
    let name = parse_file_name(f)?;
    let source = sources::find(f, &name)?;
    f.inputs.use_screens(Some(f.library.as_screens(source)));
    Ok(())
}

fn open_screen(f: &mut Forth, screen: u32) -> Outcome<Input> {
    match f.inputs.screens() {
        Some(source) => sources::open(f, source, screen),
        None => throw(code::BAD_BLOCK, "there is no block file to load from").help("name one first with USE"),
    }
}

fn load_screen(f: &mut Forth, screen: u32) -> Outcome {
    let input = open_screen(f, screen)?;
    text::interpret(f, input.into())
}

fn load(f: &mut Forth) -> Outcome {
    let screen = f.data.pop()?;
    load_screen(f, screen.address())
}

fn load_through(f: &mut Forth) -> Outcome {
    let [first, last] = f.data.take()?;
    (first.address()..=last.address()).try_for_each(|screen| load_screen(f, screen))
}

fn end_source(f: &mut Forth) -> Outcome {
    f.inputs.current_mut().end();
    Ok(())
}

/// At build time a block is a copy of a screen of the file in use, and is never written back.
fn block(f: &mut Forth) -> Outcome {
    let screen = f.data.pop()?;
    let text = open_screen(f, screen.address())?.buffer().to_vec();
    let [latest, older] = match f.inputs.block_buffers() {
        Some(buffers) => buffers,
        None => {
            let first = f.space.reserve_on_host(2 * text.len() as u32)?;
            [first, first.plus(text.len() as u32)]
        }
    };
    f.inputs.set_block_buffers([older, latest]);
    f.space.store_text(older, &text)?;
    f.data.push(older)
}

fn next_screen(f: &mut Forth) -> Outcome {
    let Position::Screen(number) = f.inputs.current().position() else {
        return throw(code::BAD_BLOCK, "--> can only be used in a screen")
            .help("--load 1 takes a text as runs of 16 lines");
    };
    // Opening it checks it, and must not change the file in use.
    let (source, in_use) = (f.inputs.current().place().source, f.inputs.screens());
    let opened = sources::open(f, source, number + 1);
    f.inputs.use_screens(in_use);
    opened?;
    parse::move_input(f, Input::refill).map(drop)
}
