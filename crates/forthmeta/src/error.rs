//! The library's error.

use std::fmt;

use forthmeta_forth::Diagnostic;

use crate::setup::usage::WrongUsage;

/// Why a build or a run failed. It displays as the command line would print it, which for a fault in a source
/// begins with `file:line:column`.
pub struct Error {
    cause: anyhow::Error,
    output: String,
}

impl Error {
    pub(crate) fn new(cause: anyhow::Error, printed: &[u8]) -> Self {
        Self { cause, output: String::from_utf8_lossy(printed).into() }
    }

    /// The parts of the message, if the fault is in a source.
    pub fn diagnostic(&self) -> Option<&Diagnostic> {
        self.cause.downcast_ref()
    }

    /// Whether the options are at fault, so that no source would build with them.
    pub fn is_usage(&self) -> bool {
        self.cause.is::<WrongUsage>()
    }

    /// What the build or the program had printed by then.
    pub fn output(&self) -> &str {
        &self.output
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&describe(&self.cause))
    }
}

/// The same as `Display`, since this is what `unwrap` and a failed test show.
impl fmt::Debug for Error {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

impl std::error::Error for Error {}

/// An error as the user reads it.
pub(crate) fn describe(error: &anyhow::Error) -> String {
    match error.downcast_ref::<Diagnostic>() {
        Some(diagnostic) => diagnostic.to_string(),
        None => format!("error: {error:#}"),
    }
}
