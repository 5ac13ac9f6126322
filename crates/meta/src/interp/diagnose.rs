//! Telling the user what went wrong, and where.

use forthmeta_forth::{Diagnostic, Place, Severity, nearest, parse_number, printable, typographic};

use super::Forth;
use crate::base::{Explain, Fault, Outcome, WordId, code, throw};
use crate::contract::Variable;
use crate::dict::{Home, INTERNALS};

/// How many calls, and how many includes, a diagnostic lists.
const CHAIN_SHOWN: usize = 8;

#[cold]
pub(crate) fn undefined<T>(f: &mut Forth, name: &[u8]) -> Outcome<T> {
    // Looking for a near name goes through them all.
    f.budget.spend(u64::from(f.dict.next_id().0) * 4)?;
    let base = f.space.get(Variable::Base)?.number();
    throw(code::UNDEFINED, format!("undefined word {}", printable(name))).help(advice(f, name, base))
}

/// What is most likely wrong with a name that is not found.
fn advice(f: &Forth, name: &[u8], base: u64) -> String {
    let shown = printable(name);
    let open = f.compiler.open_word().map(|word| &f.dict[word]);
    if let Some((first, second)) = f.inputs.current().joined(name.len()) {
        let (first, second) = (printable(first), printable(second));
        format!("column 64 touches the next line, which joins {first} and {second}; put a blank between them")
    } else if let Some(character) = typographic(name) {
        format!("it holds {character}; type the plain character in its place")
    } else if let Some(word) = open.filter(|word| word.name.eq_ignore_ascii_case(name)) {
        format!("{} calls itself with RECURSE", word.label())
    } else if base != 10 && parse_number(name, 10).is_some() {
        format!("the base is {base}; write #{shown} for a decimal number")
    } else if f.dict.lists().find_in(INTERNALS, name).is_some() {
        "it is internal to the kernel; ALSO INTERNALS makes it visible at build time".into()
    } else if let Some(near) = nearest(&shown, f.dict.lists().visible_names()) {
        format!("did you mean {near}?")
    } else {
        "define it before it is used, or declare it with FORWARD".into()
    }
}

pub(crate) fn diagnostic(f: &Forth, fault: Fault) -> Box<Diagnostic> {
    let places = places(f, &fault);
    let includes = places.iter().skip(1).map(|&place| format!("included from {}", f.library.excerpt(place)));
    let help = match (fault.help, fault.help_place) {
        (Some(help), Some(place)) => Some(format!("{help} {}", f.library.excerpt(place))),
        (help, _) => help,
    };
    Box::new(Diagnostic {
        severity: Severity::Error,
        place: places.first().map(|&place| f.library.excerpt(place)),
        notes: [shortened(calls(f, &fault.calls)), shortened(includes.collect())].concat(),
        message: fault.message,
        help,
    })
}

/// The place to blame, and then those that included its source.
fn places(f: &Forth, fault: &Fault) -> Vec<Place> {
    let still_open = f.inputs.files().rev().map(|frame| frame.input.place());
    let mut places: Vec<Place> = fault.places.iter().copied().chain(still_open).collect();
    if let Some(blamed) = fault.blamed {
        let within = places.iter().position(|including| including.source == blamed.source);
        places.splice(..within.map_or(places.len(), |index| index + 1), [blamed]);
    }
    places
}

fn calls(f: &Forth, calls: &[(WordId, Option<Place>)]) -> Vec<String> {
    // The insides of the assembler and of the hooks would tell the user nothing.
    let tells_something =
        |&&(word, _): &&(WordId, _)| f.dict[word].home == Home::Image || !f.dict[word].system;
    let mut calls: Vec<_> = calls.iter().filter(tells_something).collect();
    calls.dedup();
    if calls.len() > CHAIN_SHOWN + 1 {
        calls.drain(CHAIN_SHOWN..calls.len() - 1);
    }
    let describe = |&(word, place): &(WordId, Option<Place>)| match place {
        Some(place) => format!("in {} at {}", f.dict[word].label(), f.library.excerpt(place)),
        None => format!("in {}", f.dict[word].label()),
    };
    calls.into_iter().map(describe).collect()
}

fn shortened(mut chain: Vec<String>) -> Vec<String> {
    chain.dedup();
    if chain.len() > CHAIN_SHOWN {
        chain.splice(CHAIN_SHOWN - 2..chain.len() - 1, ["...".to_owned()]);
    }
    chain
}
