//! A whole build: one pass over the sources, or several for a turnkey image.

use forthmeta_forth::{Diagnostic, Input, Library, Severity};

use super::fetch::{Failure, produce};
use super::replay::Replay;
use super::{Build, Product, pass, report, strip};
use crate::base::{Needs, Options, Request, Terminal};
use crate::contract::file;
use crate::interp::{Fetching, Forth, Inputs};
use crate::space::Plan;

/// A turnkey build takes two passes unless what the program does depends on where things lie.
const PASS_LIMIT: usize = 12;

fn error(message: String) -> Failure {
    let diagnostic =
        Diagnostic { severity: Severity::Error, message, place: None, notes: Vec::new(), help: None };
    Failure { diagnostic: diagnostic.into(), greater_needs: None, is_in_library: false }
}

/// Compiles `options.files`, which `library` found, and makes the image.
pub fn build(
    options: &Options,
    library: &mut Library,
    terminal: &mut dyn Terminal,
) -> Result<Build, Box<Diagnostic>> {
    produce(&options.clone().into(), library, terminal).map(|product| product.build)
}

/// The passes of a build that is given these libraries and this heap.
pub(super) fn passes(
    request: &Request,
    library: &mut Library,
    replay: &mut Replay,
    needs: &Needs,
) -> Result<Product, Failure> {
    let Some(stock) = library.find_built_in(file::STOCK_KERNEL) else {
        return Err(error(format!("{} is not built in", file::STOCK_KERNEL)));
    };
    let mut plan = request.options.entry.as_ref().map(|_| Plan::default());
    for _ in 0..PASS_LIMIT {
        let inputs = Inputs::new(Input::text(stock, library.source(stock).clone()));
        let mut f = Forth::new(request, library, replay, inputs, plan);
        f.fetching = Fetching::new(needs.clone());
        let outcome = match pass::run(&mut f, stock) {
            Err(fault) if f.fetching.greater_needs().is_some() => return Err(Failure::of(&f, *fault)),
            outcome => outcome,
        };
        plan = if outcome.is_ok() { strip::better_plan(&f) } else { strip::plan_with_failed_code(&f) };
        if plan.is_none() {
            let product = outcome.and_then(|script| report::product(&mut f, script));
            return product.map_err(|fault| Failure::of(&f, *fault));
        }
        replay.begin_again();
    }
    Err(error(
        "what the source defines depends on where things lie in memory, so it cannot be stripped".into(),
    ))
}
