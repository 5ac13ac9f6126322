//! Beginning a build again until it has the libraries and the heap that its sources need.

use forthmeta_forth::{Diagnostic, Library};

use super::Product;
use super::build::passes;
use super::replay::Replay;
use crate::base::{Fault, Needs, Request, Terminal};
use crate::interp::{Forth, diagnose};

/// Why the passes with some needs gave no image.
pub(super) struct Failure {
    pub diagnostic: Box<Diagnostic>,
    /// What might let them succeed.
    pub greater_needs: Option<Needs>,
    /// Whether a fetched library itself failed, as it may with a small kernel or memory.
    pub is_in_library: bool,
}

impl Failure {
    pub fn of(f: &Forth, fault: Fault) -> Self {
        let (greater_needs, is_in_library) = (f.fetching.greater_needs().cloned(), f.fetching.is_loading());
        Self { diagnostic: diagnose::diagnostic(f, fault), greater_needs, is_in_library }
    }
}

/// As [`build`](super::build), with every setting and every finding.
pub fn produce(
    request: &Request,
    library: &mut Library,
    terminal: &mut dyn Terminal,
) -> Result<Product, Box<Diagnostic>> {
    let (mut replay, mut needs) = (Replay::new(terminal), request.needs.clone());
    let mut reason_to_fetch: Option<Box<Diagnostic>> = None;
    // Needs only grow, and both the libraries and memory have an end.
    loop {
        let failure = match passes(request, library, &mut replay, &needs) {
            Ok(product) => return Ok(product),
            Err(failure) => failure,
        };
        match (failure.greater_needs, reason_to_fetch) {
            (_, Some(reason)) if failure.is_in_library => return Err(unfetched(reason, &failure.diagnostic)),
            (None, _) => return Err(failure.diagnostic),
            (Some(greater), _) => (needs, reason_to_fetch) = (greater, Some(failure.diagnostic)),
        }
        replay.start_over();
    }
}

/// The user is told of the place in the source, and then of why its library was no help.
fn unfetched(mut reason: Box<Diagnostic>, in_library: &Diagnostic) -> Box<Diagnostic> {
    let place = in_library.place.as_ref().map(|place| format!("{place}: ")).unwrap_or_default();
    reason.notes.insert(0, format!("its library cannot be loaded: {place}{}", in_library.message));
    reason.help = in_library.help.clone();
    reason
}
