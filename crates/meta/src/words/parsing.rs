//! Words that read the input buffer.

use forthmeta_forth::{Input, Position};

use super::Table;
use super::console::print;
use super::search::is_directive;
use crate::base::{Explain, Outcome, Value, code, fatal, throw};
use crate::contract::name;
use crate::dict::Home;
use crate::interp::{Forth, define, fetch, parse};
use crate::space::part;

pub(super) const WORDS: Table = &[
    ("SOURCE", source),
    ("SOURCE-ID", source_id),
    ("REFILL", refill),
    ("SAVE-INPUT", save_input),
    ("RESTORE-INPUT", restore_input),
    ("PARSE", parse_delimited),
    ("PARSE-NAME", parse_name),
    ("WORD", word),
    ("CHAR", character),
];

pub(super) const IMMEDIATE: Table = &[
    ("\\", skip_line),
    ("(", comment),
    ("S\"", string),
    (".\"", print_string),
    ("[IF]", |f| if f.pop_flag()? { Ok(()) } else { skip_branch(f, true) }),
    ("[ELSE]", |f| skip_branch(f, false)),
    ("[THEN]", |_| Ok(())),
    ("[DEFINED]", |f| push_if_defined(f, true)),
    ("[UNDEFINED]", |f| push_if_defined(f, false)),
];

fn source(f: &mut Forth) -> Outcome {
    let length = f.inputs.current().buffer().len();
    match parse::source_address(f)? {
        Some(address) => f.data.push_all([address, Value::count(length)]),
        None => fatal(format!("this line has {length} characters, too many for SOURCE"))
            .help("break it into shorter lines"),
    }
}

fn source_id(f: &mut Forth) -> Outcome {
    f.push_number(match f.inputs.current().position() {
        Position::Line(_) => f.inputs.frames().len() as i64 + 1,
        Position::Screen(_) => 0,
        Position::Evaluated => -1,
    })
}

fn refill(f: &mut Forth) -> Outcome {
    let moved = parse::move_input(f, Input::refill)?;
    f.push_flag(moved)
}

/// Three cells: the line or screen in two halves, since a file may be long, and `>IN`.
fn save_input(f: &mut Forth) -> Outcome {
    let input = f.inputs.current();
    let number = match input.position() {
        Position::Line(number) | Position::Screen(number) => number,
        Position::Evaluated => 0,
    };
    let offset = f.geometry().wrap(input.offset as i64);
    f.data.push_all([Value::plain(number >> 16), Value::plain(number & 0xFFFF), offset, Value::count(3)])
}

fn restore_input(f: &mut Forth) -> Outcome {
    let [high, low, offset, _] = f.data.take()?.map(Value::address);
    let now = f.inputs.current().position();
    let wanted = match now {
        Position::Line(_) => Position::Line(high << 16 | low),
        Position::Screen(_) => Position::Screen(low),
        Position::Evaluated => Position::Evaluated,
    };
    let is_there = now == wanted || parse::move_input(f, |input| input.seek(wanted))?;
    if is_there {
        f.inputs.current_mut().offset = offset as usize;
    }
    f.push_flag(!is_there)
}

fn parse_delimited(f: &mut Forth) -> Outcome {
    let delimiter = f.data.pop()?.number() as u8;
    let (range, _) = f.inputs.current_mut().parse(delimiter);
    parse::push_parsed(f, range)
}

fn parse_name(f: &mut Forth) -> Outcome {
    let range = f.inputs.current_mut().parse_word(b' ');
    parse::push_parsed(f, range)
}

fn word(f: &mut Forth) -> Outcome {
    let delimiter = f.data.pop()?.number() as u8;
    let range = f.inputs.current_mut().parse_word(delimiter);
    let Ok(count) = u8::try_from(range.len()) else {
        return throw(code::STRING_TOO_LONG, "WORD takes at most 255 characters");
    };
    let counted = [&[count], &f.inputs.current().buffer()[range], b" "].concat();
    f.data.push(f.space.place_in_window(part::WORD, &counted)?)
}

fn character(f: &mut Forth) -> Outcome {
    let name = parse::name(f)?;
    f.data.push(Value::plain(name[0]))
}

fn skip_line(f: &mut Forth) -> Outcome {
    f.inputs.current_mut().skip_line();
    Ok(())
}

/// In a text file a comment may go on over several lines.
fn comment(f: &mut Forth) -> Outcome {
    let start = f.inputs.place();
    loop {
        let (range, is_closed) = f.inputs.current_mut().parse(b')');
        f.budget.spend(range.len() as u64)?;
        if is_closed || !matches!(f.inputs.current().position(), Position::Line(_)) {
            return Ok(());
        }
        if !parse::move_input(f, Input::next_line)? {
            return fatal("this comment is never closed").at(start).help("end it with )");
        }
    }
}

pub(super) fn compile_string(f: &mut Forth) -> Outcome {
    let text = parse::string(f)?;
    parse::check_characters(f, "string", &text);
    f.recorder().compile_text(text.into_iter().map(Value::plain).collect())
}

fn string(f: &mut Forth) -> Outcome {
    if f.is_compiling()? {
        return compile_string(f);
    }
    let text = parse::string(f)?;
    f.push_text(&text)
}

fn print_string(f: &mut Forth) -> Outcome {
    if f.is_compiling()? {
        compile_string(f)?;
        return f.recorder().compile_standard(name::TYPE);
    }
    let text = parse::string(f)?;
    print(f, &text)
}

fn skip_branch(f: &mut Forth, stop_at_else: bool) -> Outcome {
    let (start, mut depth) = (f.inputs.place(), 0_u32);
    loop {
        let range = f.inputs.current_mut().parse_word(b' ');
        f.budget.spend(1 + range.len() as u64)?;
        let word = &f.inputs.current().buffer()[range];
        let is = |name: &[u8]| word.eq_ignore_ascii_case(name);
        if is(b"[IF]") {
            depth += 1;
        } else if is(b"[THEN]") || (depth == 0 && stop_at_else && is(b"[ELSE]")) {
            let Some(outer) = depth.checked_sub(1) else { return Ok(()) };
            depth = outer;
        } else if is(b"[IFDEF]") || is(b"[IFUNDEF]") || is(b"[ENDIF]") {
            // The library that has these words counts them too.
            fetch::want_word(f, b"[IFDEF]");
        } else if word.is_empty() && !parse::move_input(f, Input::refill)? {
            return throw(code::UNBALANCED, "this is never closed by [THEN]").at(start);
        }
    }
}

/// For the image, a word that only the host has is not defined: it could not be compiled.
fn push_if_defined(f: &mut Forth, wanted: bool) -> Outcome {
    let name = parse::name(f)?;
    let is_for_image = define::home_of_new_words(f) == Home::Image;
    let is_defined = f
        .dict
        .find(&name)
        .is_some_and(|word| !is_for_image || f.dict[word].home != Home::Supplied && !is_directive(f, word));
    f.push_flag(is_defined == wanted)
}
