//! Reading the input buffer, and moving on to other lines.

use std::ops::Range;

use forthmeta_forth::{Input, Position, printable, typographic};

use super::{Forth, diagnose, fetch};
use crate::base::{Area, Explain, Outcome, Value, WordId, code, fatal, throw};
use crate::contract::{NAME_LIMIT, Variable};
use crate::space::{Region, part};

/// Moves the input to another line or screen with `movement`, and tells whether it moved.
pub(crate) fn move_input(f: &mut Forth, movement: impl FnOnce(&mut Input) -> bool) -> Outcome<bool> {
    let moved = movement(f.inputs.current_mut());
    if moved {
        f.inputs.frame_mut().address = None;
        f.budget.spend(1)?;
        show_screen_number(f)?;
    }
    Ok(moved)
}

/// Sets `BLK`.
pub(super) fn show_screen_number(f: &mut Forth) -> Outcome {
    let screen = if let Position::Screen(number) = f.inputs.current().position() { number } else { 0 };
    f.space.set(Variable::Blk, f.geometry().wrap(screen.into()))
}

/// A store into `BLK` takes the input from one screen to the same offset in another.
pub(super) fn follow_screen_number(f: &mut Forth, screen: u32) -> Outcome {
    let (position, offset) = (f.inputs.current().position(), f.inputs.current().offset);
    if screen == 0 || !matches!(position, Position::Screen(now) if now != screen) {
        return Ok(());
    }
    if !move_input(f, |input| input.seek(Position::Screen(screen)))? {
        return throw(
            code::BAD_BLOCK,
            format!("BLK is set to {screen}, and there is no such screen to read"),
        );
    }
    f.inputs.current_mut().offset = offset;
    Ok(())
}

/// The address of the input buffer: in the window if it fits, or else above the host's data.
pub(crate) fn source_address(f: &mut Forth) -> Outcome<Option<Value>> {
    if let Some(address) = f.inputs.frame().address {
        return Ok(Some(address));
    }
    let text = f.inputs.current().buffer().to_vec();
    let in_window = (f.space.window().buffer_address(part::SOURCES.start), part::SOURCES.len());
    let spare = f.space.layout().bounds(Region::Host).end..f.geometry().address_space();
    let on_host = (Value::plain(spare.start).in_area(Area::Host), spare.len());
    for (start, room) in [in_window, on_host] {
        let lies_there = |address: Value| address.is_in(Area::Host) == start.is_in(Area::Host);
        let outer = f.inputs.files().filter(|frame| frame.address.is_some_and(lies_there));
        let used: usize = outer.map(|frame| frame.input.buffer().len()).sum();
        if used + text.len() <= room {
            let address = start.plus(used as u32);
            f.space.store_text(address, &text)?;
            f.inputs.frame_mut().address = Some(address);
            return Ok(Some(address));
        }
    }
    Ok(None)
}

/// Pushes the address and length of a part of the input buffer.
pub(crate) fn push_parsed(f: &mut Forth, range: Range<usize>) -> Outcome {
    f.budget.spend(range.len() as u64)?;
    match source_address(f)? {
        Some(address) => f.data.push_all([address.plus(range.start as u32), Value::count(range.len())]),
        None => {
            let text = f.inputs.current().buffer()[range].to_vec();
            f.push_text(&text)
        }
    }
}

/// The text up to a double quote.
pub(crate) fn string(f: &mut Forth) -> Outcome<Vec<u8>> {
    let (range, is_closed) = f.inputs.current_mut().parse(b'"');
    f.budget.spend(range.len() as u64)?;
    let text = f.inputs.current().buffer()[range].to_vec();
    match typographic(&text).filter(|_| !is_closed) {
        Some(character) => {
            fatal(format!("this string is not closed, and holds {character}")).help("end it with a plain \"")
        }
        None => Ok(text),
    }
}

/// Warns if a string or a name that goes into the image has more than the console's seven bits.
pub(crate) fn check_characters(f: &mut Forth, what: &str, text: &[u8]) {
    if let Some(first) = text.iter().position(|byte| !byte.is_ascii()) {
        let shown = printable(&text[first..]).chars().next().unwrap_or_default();
        let character = typographic(text).map_or_else(|| format!("the character {shown}"), str::to_owned);
        let message = format!("this {what} holds {character}, which the target's console cannot show");
        f.warnings.add(f.inputs.place(), message);
    }
}

/// The next word, which must be there.
pub(crate) fn name(f: &mut Forth) -> Outcome<Vec<u8>> {
    let range = f.inputs.current_mut().parse_word(b' ');
    if range.is_empty() {
        return throw(code::NO_NAME, "a name must follow this, on the same line");
    }
    f.budget.spend(range.len() as u64)?;
    Ok(f.inputs.current().buffer()[range].to_vec())
}

/// The words on the rest of the line.
pub(crate) fn names(f: &mut Forth) -> Vec<Vec<u8>> {
    std::iter::from_fn(|| name(f).ok()).collect()
}

/// The name of a word that is being defined.
pub(crate) fn new_name(f: &mut Forth) -> Outcome<Vec<u8>> {
    let name = name(f)?;
    if name.len() > NAME_LIMIT {
        return throw(code::NAME_TOO_LONG, format!("a name may have at most {NAME_LIMIT} characters"));
    }
    if let Some(space) = typographic(&name).filter(|character| character.ends_with("space")) {
        return fatal(format!("this name holds {space}")).help("type a plain space in its place");
    }
    check_characters(f, "name", &name);
    Ok(name)
}

/// The word that the next name means: `'`.
pub(crate) fn word(f: &mut Forth) -> Outcome<WordId> {
    let name = name(f)?;
    if f.compiler.find_local(&name).is_some() && f.is_compiling()? {
        return throw(
            code::BAD_NAME,
            format!("{} is a local, so it has no execution token", printable(&name)),
        );
    }
    if let Some(word) = f.dict.find(&name).or_else(|| fetch::wake(f, &name)) {
        return Ok(word);
    }
    fetch::want_word(f, &name);
    diagnose::undefined(f, &name)
}
