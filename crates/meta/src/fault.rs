//! What stops the interpretation of a source, and how it is reported.

use forthmeta_forth::{Diagnostic, Place, Position, Severity};

use crate::forth::Forth;
use crate::word::{Home, WordId};

pub(crate) type Outcome<T = ()> = Result<T, Box<Fault>>;

/// The standard's `THROW` codes that the host raises.
pub(crate) mod code {
    pub const ABORT_MESSAGE: i64 = -2;
    pub const STACK_UNDERFLOW: i64 = -4;
    pub const RETURN_STACK_UNDERFLOW: i64 = -6;
    pub const DICTIONARY_FULL: i64 = -8;
    pub const BAD_ADDRESS: i64 = -9;
    pub const DIVISION_BY_ZERO: i64 = -10;
    pub const OUT_OF_RANGE: i64 = -11;
    pub const UNDEFINED: i64 = -13;
    pub const COMPILE_ONLY: i64 = -14;
    pub const BAD_FORGET: i64 = -15;
    pub const NO_NAME: i64 = -16;
    pub const STRING_TOO_LONG: i64 = -18;
    pub const NAME_TOO_LONG: i64 = -19;
    pub const UNBALANCED: i64 = -22;
    pub const NESTED_DEFINITION: i64 = -29;
    pub const NOT_CREATED: i64 = -31;
    pub const BAD_NAME: i64 = -32;
    pub const BAD_BLOCK: i64 = -35;
    pub const NO_FILE: i64 = -38;
    pub const ORDER_OVERFLOW: i64 = -49;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    /// `CATCH` can take it.
    Throw(i64),
    /// Something that the target could do but the host cannot, or a limit of the host. A program
    /// that caught it would go on differently than on the target.
    Fatal,
    /// `BYE` or `QUIT`: no more source is read, and the image is made.
    Leave,
}

#[derive(Clone, Debug)]
pub(crate) struct Fault {
    pub cause: Cause,
    pub message: String,
    pub help: Option<String>,
    /// The word being interpreted, then the ones that included its source.
    pub places: Vec<Place>,
    /// The words that were running, innermost first.
    pub calls: Vec<(WordId, Option<Place>)>,
}

/// Additions to a fault that is being raised.
pub(crate) trait Explain {
    fn help(self, help: impl Into<String>) -> Self;
    /// Puts the blame on an earlier place than the word being interpreted.
    fn at(self, place: Option<Place>) -> Self;
}

impl<T> Explain for Outcome<T> {
    fn help(self, help: impl Into<String>) -> Self {
        self.map_err(|fault| Box::new(Fault { help: Some(help.into()), ..*fault }))
    }

    fn at(self, place: Option<Place>) -> Self {
        self.map_err(|mut fault| {
            if let Some(place) = place {
                let within = fault.places.iter().position(|including| including.source == place.source);
                fault.places.splice(..within.map_or(fault.places.len(), |index| index + 1), [place]);
            }
            fault
        })
    }
}

/// How many calls, and how many includes, a diagnostic lists.
const CHAIN_SHOWN: usize = 8;
const WARNINGS_SHOWN: usize = 50;

impl Forth<'_> {
    #[cold]
    pub fn fault(&self, cause: Cause, message: String) -> Box<Fault> {
        let files = self.inputs.iter().skip(1).filter(|frame| frame.input.position() != Position::Evaluated);
        let places = files.rev().map(|frame| frame.input.place()).collect();
        Box::new(Fault { cause, message, help: None, places, calls: Vec::new() })
    }

    #[cold]
    pub fn throw<T>(&self, code: i64, message: impl Into<String>) -> Outcome<T> {
        Err(self.fault(Cause::Throw(code), message.into()))
    }

    #[cold]
    pub fn fatal<T>(&self, message: impl Into<String>) -> Outcome<T> {
        Err(self.fault(Cause::Fatal, message.into()))
    }

    pub fn warn(&mut self, place: Option<Place>, message: String) {
        // Showing a place takes as long as its line is, and nobody reads more than these.
        if self.warnings.len() >= WARNINGS_SHOWN {
            return self.warnings[WARNINGS_SHOWN - 1].help = Some("later warnings are not shown".into());
        }
        let place = place.map(|place| self.library.excerpt(place));
        self.warnings.push(Diagnostic {
            severity: Severity::Warning,
            message,
            place,
            notes: Vec::new(),
            help: None,
        });
    }

    pub fn diagnose(&self, fault: Fault) -> Diagnostic {
        // The insides of the assembler and of the hooks would tell the user nothing.
        let calls =
            fault.calls.iter().filter(|&&(word, _)| self[word].home == Home::Image || !self[word].system);
        let mut calls: Vec<_> = calls.collect();
        calls.dedup();
        if calls.len() > CHAIN_SHOWN + 1 {
            calls.drain(CHAIN_SHOWN..calls.len() - 1);
        }
        let calls = calls.into_iter().map(|&(word, place)| match place {
            Some(place) => format!("in {} at {}", self[word].label(), self.library.excerpt(place)),
            None => format!("in {}", self[word].label()),
        });
        let includes = fault
            .places
            .iter()
            .skip(1)
            .map(|&place| format!("included from {}", self.library.excerpt(place)));
        Diagnostic {
            severity: Severity::Error,
            place: fault.places.first().map(|&place| self.library.excerpt(place)),
            notes: [shortened(calls.collect()), shortened(includes.collect())].concat(),
            message: fault.message,
            help: fault.help,
        }
    }
}

fn shortened(mut chain: Vec<String>) -> Vec<String> {
    chain.dedup();
    if chain.len() > CHAIN_SHOWN {
        chain.splice(CHAIN_SHOWN - 2..chain.len() - 1, ["...".to_owned()]);
    }
    chain
}
