//! The console at build time, which is the user's terminal.

use super::Table;
use crate::fault::{Cause, Outcome};
use crate::forth::Forth;

/// What a character of output counts for against the limit on steps, which so bounds the output.
const CHARACTER_STEPS: u64 = 20;

pub(super) const WORDS: Table = &[
    ("EMIT", |f| f.pop().and_then(|character| print(f, &[character.number() as u8]))),
    ("TYPE", |f| f.pop_text().and_then(|text| print(f, &text))),
    ("CR", |f| print(f, b"\n")),
    ("KEY", key),
    ("ACCEPT", accept),
    ("BYE", leave),
    ("QUIT", leave),
];

fn print(f: &mut Forth, text: &[u8]) -> Outcome {
    f.spend(CHARACTER_STEPS * text.len() as u64)?;
    f.terminal.write(text);
    Ok(())
}

fn key(f: &mut Forth) -> Outcome {
    match f.terminal.read() {
        Some(byte) => f.spend(CHARACTER_STEPS).and_then(|()| f.push_number(byte.into())),
        None => f.fatal("KEY is run at build time, and standard input has ended"),
    }
}

fn accept(f: &mut Forth) -> Outcome {
    let [address, room] = f.take()?;
    let mut line = Vec::new();
    while let Some(byte) = f.terminal.read().filter(|&byte| byte != b'\n') {
        f.spend(CHARACTER_STEPS)?;
        line.extend((byte != b'\r' && line.len() < room.address() as usize).then_some(byte));
    }
    f.spend(CHARACTER_STEPS)?;
    f.store_text(address, &line)?;
    f.push_number(line.len() as i64)
}

fn leave(f: &mut Forth) -> Outcome {
    Err(f.fault(Cause::Leave, String::new()))
}
