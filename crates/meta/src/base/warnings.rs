//! What deserves a look but does not stop the build.

use forthmeta_forth::{Diagnostic, Library, Place, Severity};

/// Showing a place takes as long as its line is, and nobody reads more than these.
const SHOWN: usize = 50;

#[derive(Debug, Default)]
pub(crate) struct Warnings {
    shown: Vec<(Option<Place>, String)>,
    has_more: bool,
}

impl Warnings {
    pub fn add(&mut self, place: Option<Place>, message: String) {
        if self.shown.len() < SHOWN {
            self.shown.push((place, message));
        } else {
            self.has_more = true;
        }
    }

    pub fn diagnostics(&self, library: &Library) -> Vec<Diagnostic> {
        let diagnose = |(index, (place, message)): (usize, &(Option<Place>, String))| Diagnostic {
            severity: Severity::Warning,
            message: message.clone(),
            place: place.map(|place| library.excerpt(place)),
            notes: Vec::new(),
            help: (self.has_more && index == SHOWN - 1).then(|| "later warnings are not shown".into()),
        };
        self.shown.iter().enumerate().map(diagnose).collect()
    }
}
