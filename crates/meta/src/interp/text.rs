//! The text interpreter.

use std::ops::Range;

use forthmeta_forth::{Input, Number, Position, parse_number};

use super::{Forth, Frame, advice, diagnose, execute, fetch, lists, parse};
use crate::base::{Explain, Origin, Outcome, Value, WordId, code, throw};
use crate::compile::Op;
use crate::contract::{Hook, Variable};
use crate::dict::INTERNALS;

/// No longer word is offered to [`Hook::Number`], which may make a counted string of it.
const LONGEST_NUMBER: usize = 255;

/// The bits in a cell of the PDP-10.
const WIDEST_CELL: u32 = 36;

/// Another way of going through a source, word by word.
pub(crate) trait Reader {
    /// Reads the current source to its end, or gives `None` to leave it to the text interpreter.
    fn read(&self, f: &mut Forth) -> Option<Outcome>;
}

/// Interprets a source to its end.
pub(crate) fn interpret(f: &mut Forth, frame: Frame) -> Outcome {
    with_input(f, frame, read)
}

/// Does something with another source as the input.
pub(crate) fn with_input(f: &mut Forth, frame: Frame, action: impl FnOnce(&mut Forth) -> Outcome) -> Outcome {
    f.inputs.push(frame);
    let mut outcome = parse::show_screen_number(f).and_then(|()| action(f));
    if let Some(frame) = f.inputs.pop() {
        if let (Err(fault), false) = (&mut outcome, frame.input.position() == Position::Evaluated) {
            fault.places.push(frame.input.place());
        }
        if frame.holds_kernel {
            end_kernel(f);
        }
    }
    outcome.and(parse::show_screen_number(f))
}

fn end_kernel(f: &mut Forth) {
    f.defining.end_kernel();
    let mut order = f.dict.lists().order();
    order.searched.retain(|&list| list != INTERNALS);
    f.dict.lists_mut().set_order(order);
    f.dict.remember_meanings();
    f.dict.set_indirect_reach(f.space.layout().plan().indirect_reach);
    f.space.end_kernel();
}

fn read(f: &mut Forth) -> Outcome {
    if let Some(outcome) = f.reader.clone().and_then(|reader| reader.read(f)) {
        return outcome;
    }
    loop {
        interpret_buffer(f)?;
        if !parse::move_input(f, Input::next_line)? {
            return Ok(());
        }
    }
}

/// Interprets what is left of the line or screen.
pub(crate) fn interpret_buffer(f: &mut Forth) -> Outcome {
    loop {
        let range = f.inputs.current_mut().parse_word(b' ');
        if range.is_empty() {
            return Ok(());
        }
        interpret_name(f, range)?;
    }
}

/// Interprets the word that has just been parsed.
pub(crate) fn interpret_name(f: &mut Forth, range: Range<usize>) -> Outcome {
    if !f.defining.in_kernel() && f.inputs.is_at_new_word() {
        f.budget.allow_for_new_word();
    }
    f.budget.spend(10 + range.len() as u64)?;
    if f.defining.assembling().is_some()
        && let Some(place) = f.inputs.place()
    {
        f.form.note_assembly(f.space.here(), place);
    }
    lists::follow_mirrors(f)?;
    f.hook(Hook::BeforeName, [])?;
    let base = f.space.get(Variable::Base)?.number();
    let is_compiling = f.is_compiling()?;
    let name = &f.inputs.current().buffer()[range.clone()];
    if let Some(local) = f.compiler.find_local(name).filter(|_| is_compiling) {
        f.data.push_all(local.arguments)?;
        execute::word(f, local.compiler)
    } else if let Some(word) = f.dict.find(name) {
        interpret_word(f, word)
    } else if let Some(number) = parse_number(name, base) {
        f.hook(Hook::NumberRead, [f.geometry().flag(number.double)])?;
        let origin = origin_of_digits(f, range)?;
        interpret_number(f, number, origin)
    } else {
        let name = name.to_vec();
        if other_number(f, range)? { Ok(()) } else { interpret_unknown(f, &name, base) }
    }
}

fn interpret_unknown(f: &mut Forth, name: &[u8], base: u64) -> Outcome {
    // In machine code, NEXT is a slip for NEXT, and no reason to fetch the NEXT of FOR.
    if advice::with_comma(f, name).is_some() {
        return diagnose::undefined(f, name);
    }
    if let Some(word) = fetch::wake(f, name) {
        return interpret_word(f, word);
    }
    fetch::want_word_or_number(f, name, base);
    diagnose::undefined(f, name)
}

pub(crate) fn interpret_word(f: &mut Forth, word: WordId) -> Outcome {
    match f.is_compiling()? {
        true if !f.dict[word].immediate => f.recorder().compile(word),
        false if f.dict[word].compile_only => {
            fetch::want_interpretation(f, word);
            diagnose::compile_only(f, word)
        }
        true => execute::word(f, word).map_err(|fault| diagnose::of_compiling_word(f, word, fault)),
        false => execute::word(f, word),
    }
}

/// Pushes a cell, or compiles it as a literal.
fn interpret_cell(f: &mut Forth, cell: Value) -> Outcome {
    if f.is_compiling()? { f.recorder().record(Op::Literal(cell)) } else { f.data.push(cell) }
}

/// A string that the program made for `EVALUATE` may spell out an address.
fn origin_of_digits(f: &mut Forth, range: Range<usize>) -> Outcome<Origin> {
    let is_string = f.inputs.current().position() == Position::Evaluated;
    let Some(address) = f.inputs.frame().address.filter(|_| is_string) else { return Ok(Origin::NONE) };
    let digits = f.space.fetch_units(address.plus(range.start as u32), range.len() as u32)?;
    Ok(digits.iter().fold(Origin::NONE, |origin, digit| f.space.origins_mut().join(origin, digit.origin())))
}

/// Signed or unsigned.
fn fits(value: i128, bits: u32) -> bool {
    (-(1 << (bits - 1))..1 << bits).contains(&value)
}

/// What could hold a number that is too wide for so many cells.
fn wider_numbers(cell_bits: u32, cells: u32, value: i128) -> String {
    let elsewhere = match fits(value, WIDEST_CELL * cells) {
        true => format!("it needs wider cells, such as the {WIDEST_CELL} bits of the pdp10"),
        false => "it needs wider cells than any built-in target has".into(),
    };
    match cells == 1 && fits(value, 2 * cell_bits) {
        true => format!(
            "{elsewhere}; or end it with a point to make a double number, and use the words for those"
        ),
        false => elsewhere,
    }
}

fn interpret_number(f: &mut Forth, Number { value, double }: Number, origin: Origin) -> Outcome {
    let geometry = f.geometry();
    let cells = 1 + u32::from(double);
    let bits = geometry.cell_bits * cells;
    if !fits(value, bits) {
        let too_wide = throw(code::OUT_OF_RANGE, format!("this number does not fit in {bits} bits"));
        return too_wide.help(wider_numbers(geometry.cell_bits, cells, value));
    }
    (0..cells).try_for_each(|index| {
        interpret_cell(f, geometry.wrap((value >> (index * geometry.cell_bits)) as i64).with_origin(origin))
    })
}

/// Offers a word to [`Hook::Number`], and tells whether that knew it.
fn other_number(f: &mut Forth, range: Range<usize>) -> Outcome<bool> {
    if !f.has_hook(Hook::Number)? || range.len() > LONGEST_NUMBER {
        return Ok(false);
    }
    parse::push_parsed(f, range)?;
    f.hook(Hook::Number, [])?;
    // A negative count says that the hook has pushed or compiled the literal itself.
    let Ok(count) = usize::try_from(f.pop_signed()?) else { return Ok(true) };
    f.data.take_up_to(count).into_iter().try_for_each(|cell| interpret_cell(f, cell))?;
    Ok(count > 0)
}
