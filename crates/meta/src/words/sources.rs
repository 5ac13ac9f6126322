//! Words that change the input source.

use forthmeta_forth::{Input, Position};

use super::Table;
use crate::fault::{Explain, Outcome, code};
use crate::forth::Forth;
use crate::interpret::Frame;

pub(super) const WORDS: Table = &[
    ("EVALUATE", evaluate),
    ("INCLUDE", |f| parse_file_name(f).and_then(|name| include(f, &name, false))),
    ("INCLUDED", |f| f.pop_text().and_then(|name| include(f, &name, false))),
    ("REQUIRE", |f| parse_file_name(f).and_then(|name| include(f, &name, true))),
    ("REQUIRED", |f| f.pop_text().and_then(|name| include(f, &name, true))),
    ("USE", use_screens),
    ("BLOCK", block),
    ("LOAD", |f| f.pop().and_then(|screen| load(f, screen.address()))),
    ("THRU", |f| {
        f.take().and_then(|[first, last]| {
            (first.address()..=last.address()).try_for_each(|screen| load(f, screen))
        })
    }),
    (";S", |f| {
        f.input().end();
        Ok(())
    }),
];

pub(super) const IMMEDIATE: Table = &[("-->", next_screen)];

fn evaluate(f: &mut Forth) -> Outcome {
    let [address, length] = f.take()?;
    let text = f.fetch_text(address, length)?;
    let input = f.input().nested_string(text);
    f.interpret(Frame { address: Some(address), ..input.into() })
}

/// A name in double quotes may hold spaces.
fn parse_file_name(f: &mut Forth) -> Outcome<Vec<u8>> {
    let mut name = f.parse_name()?;
    if name[0] == b'"' {
        name.remove(0);
        if name.pop_if(|last| *last == b'"').is_none() {
            name.push(b' ');
            name.extend(f.parse_text(b'"')?);
        }
    }
    Ok(name)
}

pub(super) fn include(f: &mut Forth, name: &[u8], once: bool) -> Outcome {
    let source = f.find_source(name)?;
    if once && f.included.contains(&source) { Ok(()) } else { f.include(source, 1) }
}

fn use_screens(f: &mut Forth) -> Outcome {
    let source = parse_file_name(f).and_then(|name| f.find_source(&name))?;
    f.screens = Some(f.library.as_screens(source));
    Ok(())
}

fn open(f: &mut Forth, screen: u32) -> Outcome<Input> {
    let Some(source) = f.screens else {
        return f
            .throw(code::BAD_BLOCK, "there is no block file to load from")
            .help("name one first with USE");
    };
    f.open(source, screen)
}

fn load(f: &mut Forth, screen: u32) -> Outcome {
    open(f, screen).and_then(|input| f.interpret(input.into()))
}

/// At build time a block is a copy of a screen of the file in use, and is never written back.
fn block(f: &mut Forth) -> Outcome {
    let text = f.pop().and_then(|screen| open(f, screen.address()))?.buffer().to_vec();
    let mut buffers = match f.block_buffers {
        Some(buffers) => buffers,
        None => f
            .on_host(|f| f.align().and_then(|()| f.reserve(2 * text.len() as u32)))
            .map(|first| [first, first.plus(text.len() as u32)])?,
    };
    buffers.reverse();
    f.block_buffers = Some(buffers);
    f.store_text(buffers[0], &text).and_then(|()| f.push(buffers[0]))
}

fn next_screen(f: &mut Forth) -> Outcome {
    let Position::Screen(number) = f.input().position() else {
        return f
            .throw(code::BAD_BLOCK, "--> can only be used in a screen")
            .help("--load 1 takes a text as runs of 16 lines");
    };
    let (source, in_use) = (f.input().place().source, f.screens);
    let opened = f.open(source, number + 1);
    f.screens = in_use;
    opened.and_then(|_| f.move_input(Input::refill)).map(drop)
}
