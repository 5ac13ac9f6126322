//! What a check found.

use std::fmt;

use forthmeta_forth::Diagnostic;

/// The errors and warnings that [`Builder::check`](crate::Builder::check) found. It displays as
/// `forthmeta check` prints them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Checked(pub(crate) Vec<Diagnostic>);

impl Checked {
    /// The errors, in the order in which the sources are read, and then the warnings.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.0
    }

    /// There are none if the sources build.
    pub fn errors(&self) -> impl Iterator<Item = &Diagnostic> {
        self.0.iter().filter(|diagnostic| diagnostic.is_error())
    }

    /// Those of a build, and those about stack effects.
    pub fn warnings(&self) -> impl Iterator<Item = &Diagnostic> {
        self.0.iter().filter(|diagnostic| !diagnostic.is_error())
    }
}

impl fmt::Display for Checked {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.0.iter().try_for_each(|diagnostic| writeln!(out, "{diagnostic}"))
    }
}
