//! Why some passes gave no image.

use forthmeta_forth::{Diagnostic, Severity};

use super::report;
use crate::base::{Cause, Fault, Needs, Scrutiny, code};
use crate::interp::{Forth, diagnose};

pub(super) struct Failure {
    pub diagnostic: Box<Diagnostic>,
    /// What might let the passes succeed.
    pub greater_needs: Option<Needs>,
    /// Whether a fetched library itself failed, as it may with a small kernel or memory.
    pub is_in_library: bool,
    /// Whether the image outgrew its memory.
    pub is_too_large: bool,
    /// Whether the source might build if nothing were stripped.
    pub may_build_whole: bool,
    /// Those of a pass that went on from errors.
    pub findings: Option<Findings>,
}

pub(super) struct Findings {
    /// Those that it went on from.
    pub errors: Vec<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
    /// Whether it got to the end, so that its failure is no further error.
    pub is_complete: bool,
    /// Whether it stopped in the middle of a source.
    pub has_unread: bool,
}

impl Failure {
    pub fn new(message: String) -> Self {
        let (severity, notes) = (Severity::Error, Vec::new());
        let diagnostic = Box::new(Diagnostic { severity, message, place: None, notes, help: None });
        Self {
            diagnostic,
            greater_needs: None,
            is_in_library: false,
            is_too_large: false,
            may_build_whole: true,
            findings: None,
        }
    }

    pub fn of(f: &Forth, fault: Fault) -> Self {
        let greater_needs = f.fetching.greater_needs().cloned();
        let fails_anyway = matches!(fault.cause, Cause::Throw(code::UNDEFINED | code::UNBALANCED))
            || f.budget.is_spent()
            || greater_needs.is_some();
        let findings = (f.request.scrutiny == Scrutiny::EveryError).then(|| Findings {
            errors: f.mistakes.errors().to_vec(),
            warnings: report::warnings(f),
            is_complete: fault.cause == Cause::Leave,
            has_unread: !fault.places.is_empty(),
        });
        Self {
            findings,
            diagnostic: diagnose::diagnostic(f, fault),
            greater_needs,
            is_in_library: f.fetching.is_loading(),
            is_too_large: false,
            may_build_whole: !fails_anyway,
        }
    }
}
