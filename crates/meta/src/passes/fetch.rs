//! Beginning a build again until it has the libraries and the heap that its sources need.

use forthmeta_forth::{Diagnostic, Library};

use super::Product;
use super::build::{Attempt, Passes};
use super::failure::Failure;
use super::replay::Replay;
use crate::base::{Request, Terminal};

/// As [`build`](super::build()), with every setting and every finding.
pub fn produce(
    request: &Request,
    library: &mut Library,
    terminal: &mut dyn Terminal,
) -> Result<Product, Box<Diagnostic>> {
    let mut replay = Replay::new(terminal);
    let (result, output) = with_needs_met(request, library, &mut replay);
    replay.show(&output);
    result.map_err(|failure| failure.diagnostic)
}

/// Also gives what the sources printed, which the user has not seen.
pub(super) fn with_needs_met(
    request: &Request,
    library: &mut Library,
    replay: &mut Replay,
) -> (Result<Product, Failure>, Vec<u8>) {
    let mut needs = request.needs.clone();
    let mut reason_to_fetch: Option<Failure> = None;
    // Needs only grow, and both the libraries and memory have an end.
    loop {
        let Attempt { result, output, .. } = Passes { request, needs: &needs, library, replay }.run();
        let result = match (result, reason_to_fetch) {
            (Err(failure), Some(reason)) if failure.is_in_library => {
                let diagnostic = if failure.is_too_large {
                    outgrown(&reason.diagnostic, failure.diagnostic)
                } else {
                    unfetched(reason.diagnostic, &failure.diagnostic)
                };
                Err(Failure { diagnostic, ..reason })
            }
            (Err(mut failure), _) => {
                let Some(greater) = failure.greater_needs.take() else { return (Err(failure), output) };
                needs = greater;
                reason_to_fetch = Some(failure);
                continue;
            }
            (result, _) => result,
        };
        return (result, output);
    }
}

/// The library is there, and the trouble is its size. The place is that of the word which wanted it.
fn outgrown(reason: &Diagnostic, mut overflow: Box<Diagnostic>) -> Box<Diagnostic> {
    overflow.place = reason.place.clone();
    overflow.notes.insert(0, "that is with what this word needs from the libraries".into());
    overflow
}

/// The user is told of the place in the source, and then of why its library was no help.
fn unfetched(mut reason: Box<Diagnostic>, in_library: &Diagnostic) -> Box<Diagnostic> {
    let place = in_library.place.as_ref().map(|place| format!("{place}: ")).unwrap_or_default();
    reason.notes.insert(0, format!("its library cannot be loaded: {place}{}", in_library.message));
    reason.help = in_library.help.clone();
    reason
}
