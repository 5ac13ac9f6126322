//! Telling the user what went wrong, and where.

use forthmeta_forth::{Diagnostic, Place, Severity, printable};

use super::{Forth, advice};
use crate::base::{Cause, Explain, Fault, Outcome, WordId, code, throw};
use crate::dict::Home;

/// How many calls, and how many includes, a diagnostic lists.
const CHAIN_SHOWN: usize = 8;

#[cold]
pub(crate) fn undefined<T>(f: &mut Forth, name: &[u8]) -> Outcome<T> {
    let advice = advice::advice(f, name)?;
    throw(code::UNDEFINED, format!("undefined word {}", printable(name))).help(advice.text)
}

#[cold]
pub(super) fn compile_only<T>(f: &Forth, word: WordId) -> Outcome<T> {
    let fault =
        throw(code::COMPILE_ONLY, format!("{} can only be used inside a definition", f.dict[word].label()));
    match advice::with_comma(f, &f.dict[word].name) {
        Some(mnemonic) => fault.help(advice::spelt_with_comma(f, mnemonic)),
        None => fault,
    }
}

/// The control words that are written in Forth fail in ways that tell the user little.
#[cold]
pub(super) fn of_compiling_word(f: &Forth, word: WordId, mut fault: Box<Fault>) -> Box<Fault> {
    let opener = match f.dict[word].standard_name() {
        Some(b"ELSE") => "IF",
        Some(b"WHILE") => "BEGIN",
        Some(b"OF") => "CASE",
        Some(b"ENDOF") => "OF",
        _ => return fault,
    };
    if matches!(fault.cause, Cause::Throw(code::STACK_UNDERFLOW | code::UNBALANCED)) {
        fault.cause = Cause::Throw(code::UNBALANCED);
        fault.message = format!("unbalanced control structure: there is no {opener} for this to go with");
        fault.calls.clear();
    }
    fault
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
