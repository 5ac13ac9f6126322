//! Words that read the input buffer.

use forthmeta_forth::{Input, Position};

use super::Table;
use crate::fault::{Explain, Outcome, code};
use crate::form::Op;
use crate::forth::Forth;
use crate::value::Value;
use crate::window::part;
use crate::word::Home;

pub(super) const WORDS: Table = &[
    ("SOURCE", source),
    ("SOURCE-ID", |f| {
        let id = match f.input().position() {
            Position::Line(_) => f.inputs.len() as i64,
            Position::Screen(_) => 0,
            Position::Evaluated => -1,
        };
        f.push_number(id)
    }),
    ("REFILL", |f| f.move_input(Input::refill).and_then(|moved| f.push_flag(moved))),
    ("SAVE-INPUT", save_input),
    ("RESTORE-INPUT", restore_input),
    ("PARSE", |f| {
        let delimiter = f.pop()?.number() as u8;
        let (range, _) = f.input().parse(delimiter);
        f.spend(range.len() as u64).and_then(|()| f.push_parsed(range))
    }),
    ("PARSE-NAME", |f| {
        let range = f.input().parse_word(b' ');
        f.spend(range.len() as u64).and_then(|()| f.push_parsed(range))
    }),
    ("WORD", word),
    ("CHAR", |f| f.parse_name().and_then(|name| f.push(Value::plain(name[0])))),
];

pub(super) const IMMEDIATE: Table = &[
    ("\\", |f| {
        f.input().skip_line();
        Ok(())
    }),
    ("(", comment),
    ("S\"", string),
    (".\"", print_string),
    ("[IF]", |f| if f.pop_flag()? { Ok(()) } else { skip_branch(f, true) }),
    ("[ELSE]", |f| skip_branch(f, false)),
    ("[THEN]", |_| Ok(())),
    ("[DEFINED]", |f| is_defined(f).and_then(|defined| f.push_flag(defined))),
    ("[UNDEFINED]", |f| is_defined(f).and_then(|defined| f.push_flag(!defined))),
];

fn source(f: &mut Forth) -> Outcome {
    let length = f.input().buffer().len() as u64;
    match f.source_address()? {
        Some(address) => f.push_all([address, Value::plain(length)]),
        None => f
            .fatal(format!("this line has {length} characters, too many for SOURCE"))
            .help("break it into shorter lines"),
    }
}

/// Three cells: the line or screen in two halves, since a file may be long, and `>IN`.
fn save_input(f: &mut Forth) -> Outcome {
    let (Position::Line(number) | Position::Screen(number)) = f.input().position() else {
        let offset = f.input().offset as u64;
        return f.push_all([0, 0, offset, 3].map(Value::plain));
    };
    let offset = f.input().offset as u32 & 0xFFFF;
    f.push_all([number >> 16, number & 0xFFFF, offset, 3].map(Value::plain))
}

fn restore_input(f: &mut Forth) -> Outcome {
    let [high, low, offset, _] = f.take()?.map(Value::address);
    let wanted = match f.input().position() {
        Position::Line(_) => Position::Line(high << 16 | low),
        Position::Screen(_) => Position::Screen(low),
        Position::Evaluated => Position::Evaluated,
    };
    let there = f.input().position() == wanted || f.move_input(|input| input.seek(wanted))?;
    if there {
        f.input().offset = offset as usize;
    }
    f.push_flag(!there)
}

fn word(f: &mut Forth) -> Outcome {
    let delimiter = f.pop()?.number() as u8;
    let range = f.input().parse_word(delimiter);
    let Ok(count) = u8::try_from(range.len()) else {
        return f.throw(code::STRING_TOO_LONG, "WORD takes at most 255 characters");
    };
    let counted = [&[count], &f.input().buffer()[range], b" "].concat();
    f.place_in_window(part::WORD, &counted).and_then(|address| f.push(address))
}

/// In a text file a comment may go on over several lines.
fn comment(f: &mut Forth) -> Outcome {
    let start = f.place();
    loop {
        let (range, closed) = f.input().parse(b')');
        f.spend(range.len() as u64)?;
        if closed || !matches!(f.input().position(), Position::Line(_)) {
            return Ok(());
        }
        if !f.move_input(Input::next_line)? {
            return f.fatal("this comment is never closed").at(start).help("end it with )");
        }
    }
}

pub(super) fn compile_string(f: &mut Forth) -> Outcome {
    let text = f.parse_text(b'"')?;
    f.check_characters("string", &text);
    f.compile_text(text.into_iter().map(Value::plain).collect())
}

fn string(f: &mut Forth) -> Outcome {
    if f.compiling()? {
        compile_string(f)
    } else {
        f.parse_text(b'"').and_then(|text| f.push_transient(&text))
    }
}

fn print_string(f: &mut Forth) -> Outcome {
    if f.compiling()? {
        return compile_string(f).and_then(|()| f.compile_supplied("TYPE"));
    }
    let text = f.parse_text(b'"')?;
    f.spend(20 * text.len() as u64)?;
    f.terminal.write(&text);
    Ok(())
}

pub(super) fn compile_character(f: &mut Forth) -> Outcome {
    f.parse_name().and_then(|name| f.record(Op::Literal(Value::plain(name[0])))).map(drop)
}

fn skip_branch(f: &mut Forth, stop_at_else: bool) -> Outcome {
    let (start, mut depth) = (f.place(), 0_u32);
    loop {
        let range = f.input().parse_word(b' ');
        f.spend(1 + range.len() as u64)?;
        let word = &f.input().buffer()[range];
        if word.eq_ignore_ascii_case(b"[IF]") {
            depth += 1;
        } else if word.eq_ignore_ascii_case(b"[THEN]")
            || (depth == 0 && stop_at_else && word.eq_ignore_ascii_case(b"[ELSE]"))
        {
            let Some(outer) = depth.checked_sub(1) else { return Ok(()) };
            depth = outer;
        } else if word.is_empty() && !f.move_input(Input::refill)? {
            return f.throw(code::UNBALANCED, "this is never closed by [THEN]").at(start);
        }
    }
}

/// For the image, a word that only the host supplies is not defined: it could not be compiled.
fn is_defined(f: &mut Forth) -> Outcome<bool> {
    let name = f.parse_name()?;
    let for_image = f.home_of_new_words() == Home::Image;
    Ok(f.names.find(&name).is_some_and(|word| !for_image || f[word].home != Home::Supplied))
}
