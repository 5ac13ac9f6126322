//! What stands in for the words of `lib/file-access.fs` at build time. Each throws its ior.

use forthmeta_forth::{Position, printable};

use super::Table;
use super::console::{self, read_key};
use crate::base::{Explain, Outcome, Value, code, throw};
use crate::contract::file_access::{STDIN, WRITE_MODE};
use crate::interp::{Forth, OpenFile, Primitive, define, sources, text};

pub(super) const INTERNAL: Table = &[
    ("HOST-OPEN-FILE", |f| noting_failure(f, open)),
    ("HOST-CLOSE-FILE", |f| noting_failure(f, close)),
    ("HOST-READ-FILE", |f| noting_failure(f, read)),
    ("HOST-READ-LINE", |f| noting_failure(f, read_line)),
    ("HOST-FILE-POSITION", |f| noting_failure(f, position)),
    ("HOST-FILE-SIZE", |f| noting_failure(f, size)),
    ("HOST-REPOSITION-FILE", |f| noting_failure(f, reposition)),
    ("HOST-REFUSE-CHANGE", |f| noting_failure(f, |_| refuse("no file can be changed at build time".into()))),
    ("HOST-INCLUDE-FILE", include),
];

/// It is far past the end of any source, and positive as a double number on any target.
const LAST_POSITION: u128 = i32::MAX as u128;

/// The library makes an ior of the fault. If the source throws that, the reason is still known.
fn noting_failure(f: &mut Forth, word: Primitive) -> Outcome {
    word(f).inspect_err(|fault| f.files.note_failure(fault))
}

fn refuse(message: String) -> Outcome {
    throw(code::READ_ONLY, message).help("files are read-only there; write in a word that runs on the target")
}

fn pop_file<'f>(f: &'f mut Forth) -> Outcome<&'f mut OpenFile> {
    let id = f.data.pop()?.number();
    f.files.get(id)
}

fn push_double(f: &mut Forth, number: u64) -> Outcome {
    f.push_number(number as i64)?;
    f.push_number((number >> f.geometry().cell_bits) as i64)
}

/// `( c-addr u fam -- fileid )`
fn open(f: &mut Forth) -> Outcome {
    let (mode, name) = (f.data.pop()?.number(), f.pop_text()?);
    if mode & WRITE_MODE != 0 {
        return refuse(format!("{} cannot be opened for writing at build time", printable(&name)));
    }
    let source = sources::find(f, &name)?;
    let bytes = f.library.bytes(source).or_else(|error| throw(code::FILE_ERROR, error.to_string()))?;
    let id = f.files.open(OpenFile { source, bytes, position: 0 })?;
    f.data.push(Value::plain(id))
}

/// `( fileid -- )`
fn close(f: &mut Forth) -> Outcome {
    let id = f.data.pop()?.number();
    f.files.close(id).map(drop)
}

/// Stores what was read, and pushes its length.
fn deliver(f: &mut Forth, address: Value, text: &[u8]) -> Outcome {
    f.budget.spend(text.len() as u64)?;
    f.space.store_text(address, text)?;
    f.data.push(Value::count(text.len()))
}

/// `( c-addr u1 fileid -- u2 )`
fn read(f: &mut Forth) -> Outcome {
    let [address, room, id] = f.data.take()?;
    let room = room.address() as usize;
    let mut text = Vec::new();
    if f.geometry().signed(id) == STDIN {
        while text.len() < room
            && let Some(byte) = read_key(f)?
        {
            text.push(byte);
        }
    } else {
        let file = f.files.get(id.number())?;
        text.extend(file.rest().iter().take(room));
        file.position += text.len() as u64;
    }
    deliver(f, address, &text)
}

/// The next line, and how many bytes it takes up. A line that fills the room leaves its end to be read.
fn first_line(text: &[u8], room: usize) -> (&[u8], usize) {
    let length = text.iter().take(room).take_while(|&&byte| byte != b'\n').count();
    let (line, rest) = text.split_at(length);
    match (line.strip_suffix(b"\r"), rest.starts_with(b"\n")) {
        (Some(line), true) => (line, length + 1),
        (None, true) if length < room => (line, length + 1),
        _ => (line, length),
    }
}

/// `( c-addr u1 fileid -- u2 more? )`
fn read_line(f: &mut Forth) -> Outcome {
    let [address, room, id] = f.data.take()?;
    let room = room.address() as usize;
    let line = if f.geometry().signed(id) == STDIN {
        console::read_line(f, room)?
    } else {
        let file = f.files.get(id.number())?;
        let (line, taken) = first_line(file.rest(), room);
        let line = (!file.rest().is_empty()).then(|| line.to_vec());
        file.position += taken as u64;
        line
    };
    deliver(f, address, line.as_deref().unwrap_or_default())?;
    f.push_flag(line.is_some())
}

/// `( fileid -- ud )`
fn position(f: &mut Forth) -> Outcome {
    let position = pop_file(f)?.position;
    push_double(f, position)
}

/// `( fileid -- ud )`
fn size(f: &mut Forth) -> Outcome {
    let size = pop_file(f)?.bytes.len();
    push_double(f, size as u64)
}

/// `( ud fileid -- )`
fn reposition(f: &mut Forth) -> Outcome {
    let [low, high, id] = f.data.take()?.map(Value::number);
    let position = u128::from(high) << f.geometry().cell_bits | u128::from(low);
    if position > LAST_POSITION {
        return throw(code::BAD_POSITION, format!("no file has the position {position}"));
    }
    f.files.get(id)?.position = position as u64;
    Ok(())
}

/// `( i*x fileid -- j*x )`: interprets the source from the line and column that reading has got to.
fn include(f: &mut Forth) -> Outcome {
    let id = f.data.pop()?.number();
    let file = f.files.close(id)?;
    let done = &file.bytes[..file.bytes.len() - file.rest().len()];
    f.budget.spend(done.len() as u64)?;
    let (mut input, was_closed) = (sources::open(f, file.source, 1)?, define::is_closed(f));
    if matches!(input.position(), Position::Line(_)) {
        let line = done.iter().filter(|&&byte| byte == b'\n').count();
        if !input.seek(Position::Line(line as u32)) {
            return Ok(());
        }
        input.offset = done.iter().rev().take_while(|&&byte| byte != b'\n').count();
    }
    text::interpret(f, input.into())?;
    if was_closed { define::check_closed(f) } else { Ok(()) }
}
