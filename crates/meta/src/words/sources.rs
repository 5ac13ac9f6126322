//! Words that change the input source.

use forthmeta_forth::{Content, Input, Position};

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
    if !matches!(f.library.source(source).content, Content::Screens(_)) {
        return f.throw(code::BAD_BLOCK, format!("{} is not a block file", f.library.source(source).name));
    }
    f.screens = Some(source);
    Ok(())
}

fn load(f: &mut Forth, screen: u32) -> Outcome {
    let Some(source) = f.screens else {
        return f
            .throw(code::BAD_BLOCK, "there is no block file to load from")
            .help("name one first with USE");
    };
    f.open(source, screen).and_then(|input| f.interpret(input.into()))
}

fn next_screen(f: &mut Forth) -> Outcome {
    if !matches!(f.input().position(), Position::Screen(_)) {
        return f.throw(code::BAD_BLOCK, "--> can only be used in a screen");
    }
    if f.move_input(Input::refill)? { Ok(()) } else { f.throw(code::BAD_BLOCK, "there is no next screen") }
}
