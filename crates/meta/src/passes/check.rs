//! A check: a build that looks for more faults than it must, and does not stop at the first.

use forthmeta_forth::{Diagnostic, Library};

use super::Product;
use super::failure::Failure;
use super::fetch::with_needs_met;
use super::replay::Replay;
use crate::base::{Request, Scrutiny, Terminal};

/// Builds as [`produce`](super::produce) does, and also warns of definitions whose stack effects seem wrong.
/// If the build fails, it gives every error that it can find, and the warnings.
pub fn check(
    request: &Request,
    library: &mut Library,
    terminal: &mut dyn Terminal,
) -> Result<Product, Vec<Diagnostic>> {
    let mut replay = Replay::new(terminal);
    let mut attempt =
        |scrutiny| with_needs_met(&Request { scrutiny, ..request.clone() }, library, &mut replay).0;
    // A source may catch an error that going on would report, so only a plain build can tell whether there is one.
    let first = match attempt(Scrutiny::Effects) {
        Ok(product) => return Ok(product),
        Err(failure) => *failure.diagnostic,
    };
    let Err(Failure { diagnostic: mut last, findings: Some(findings), .. }) = attempt(Scrutiny::EveryError)
    else {
        return Err(vec![first]);
    };
    let mut errors = findings.errors;
    if findings.has_unread && last.place.is_some() {
        last.notes.push("what comes after this is not checked".into());
    }
    errors.extend((!findings.is_complete).then_some(*last));
    Err([errors, findings.warnings].concat())
}
