//! What stops the interpretation of a source. A fault is plain data: the interpreter adds its place
//! and its calls while it unwinds.

use forthmeta_forth::Place;

use super::{Origin, WordId};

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
    pub const BAD_POSITION: i64 = -36;
    pub const FILE_ERROR: i64 = -37;
    pub const NO_FILE: i64 = -38;
    pub const ORDER_OVERFLOW: i64 = -49;
    // These are the system's own, and are the same on the target.
    pub const READ_ONLY: i64 = -262;
    pub const NOT_OPEN: i64 = -265;
    pub const TOO_MANY_FILES: i64 = -266;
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
    /// What the code that was thrown came from, as it may be an address.
    pub origin: Origin,
    pub help: Option<String>,
    /// A place that the help ends by naming.
    pub help_place: Option<Place>,
    /// The place to show, if not the word being interpreted.
    pub blamed: Option<Place>,
    /// Where each source that it has unwound had got to, innermost first.
    pub places: Vec<Place>,
    /// The words that were running, innermost first.
    pub calls: Vec<(WordId, Option<Place>)>,
}

#[cold]
fn raise<T>(cause: Cause, message: String) -> Outcome<T> {
    let (places, calls) = (Vec::new(), Vec::new());
    Err(Box::new(Fault {
        cause,
        message,
        origin: Origin::NONE,
        help: None,
        help_place: None,
        blamed: None,
        places,
        calls,
    }))
}

pub(crate) fn throw<T>(code: i64, message: impl Into<String>) -> Outcome<T> {
    raise(Cause::Throw(code), message.into())
}

pub(crate) fn fatal<T>(message: impl Into<String>) -> Outcome<T> {
    raise(Cause::Fatal, message.into())
}

/// For a case that no source should be able to bring about.
pub(crate) fn internal<T>(what: &str) -> Outcome<T> {
    fatal(format!("internal error: {what}")).help("this is a fault of forthmeta; please report it")
}

pub(crate) fn leave<T>() -> Outcome<T> {
    raise(Cause::Leave, String::new())
}

/// Additions to a fault that is being raised.
pub(crate) trait Explain {
    fn help(self, help: impl Into<String>) -> Self;
    /// Help that ends with a place.
    fn help_at(self, help: impl Into<String>, place: Place) -> Self;
    /// Puts the blame on an earlier place than the word being interpreted.
    fn at(self, place: Option<Place>) -> Self;
}

impl<T> Explain for Outcome<T> {
    fn help(self, help: impl Into<String>) -> Self {
        self.map_err(|fault| Box::new(Fault { help: Some(help.into()), help_place: None, ..*fault }))
    }

    fn help_at(self, help: impl Into<String>, place: Place) -> Self {
        self.map_err(|fault| Box::new(Fault { help: Some(help.into()), help_place: Some(place), ..*fault }))
    }

    fn at(self, place: Option<Place>) -> Self {
        self.map_err(|fault| Box::new(Fault { blamed: place.or(fault.blamed), ..*fault }))
    }
}
