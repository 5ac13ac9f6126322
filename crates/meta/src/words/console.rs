//! The console at build time, which is the user's terminal.

use super::Table;
use crate::base::{Outcome, Value, fatal, leave};
use crate::interp::Forth;

/// What a character counts for against the limit on steps, which so bounds the output.
const CHARACTER_STEPS: u64 = 20;

pub(super) const WORDS: Table = &[
    ("EMIT", emit),
    ("TYPE", type_text),
    ("CR", |f| print(f, b"\n")),
    ("KEY", key),
    ("ACCEPT", accept),
    ("BYE", |_| leave()),
    ("QUIT", |_| leave()),
];

pub(super) fn print(f: &mut Forth, text: &[u8]) -> Outcome {
    f.budget.spend(CHARACTER_STEPS * text.len() as u64)?;
    f.terminal.write(text);
    Ok(())
}

fn emit(f: &mut Forth) -> Outcome {
    let character = f.data.pop()?;
    print_units(f, &[character])
}

fn type_text(f: &mut Forth) -> Outcome {
    let text = f.pop_units()?;
    print_units(f, &text)
}

/// An address that the user sees must be the one that the image has.
fn print_units(f: &mut Forth, units: &[Value]) -> Outcome {
    units.iter().for_each(|&unit| f.space.note_examined(unit));
    print(f, &units.iter().map(|unit| unit.number() as u8).collect::<Vec<u8>>())
}

pub(super) fn read_key(f: &mut Forth) -> Outcome<Option<u8>> {
    f.budget.spend(CHARACTER_STEPS)?;
    Ok(f.terminal.read())
}

fn key(f: &mut Forth) -> Outcome {
    match read_key(f)? {
        Some(byte) => f.push_number(byte.into()),
        None => fatal("KEY is run at build time, and standard input has ended"),
    }
}

/// As much of the next line as there is room for, or `None` if standard input has ended.
pub(super) fn read_line(f: &mut Forth, room: usize) -> Outcome<Option<Vec<u8>>> {
    let Some(first) = read_key(f)? else { return Ok(None) };
    let (mut line, mut next) = (Vec::new(), Some(first));
    while let Some(byte) = next.filter(|&byte| byte != b'\n') {
        if byte != b'\r' && line.len() < room {
            line.push(byte);
        }
        next = read_key(f)?;
    }
    Ok(Some(line))
}

fn accept(f: &mut Forth) -> Outcome {
    let [address, room] = f.data.take()?;
    let line = read_line(f, room.address() as usize)?.unwrap_or_default();
    f.space.store_text(address, &line)?;
    f.push_number(line.len() as i64)
}
