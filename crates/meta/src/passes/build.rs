//! A whole build: one pass over the sources, or several for a turnkey image.

use forthmeta_forth::{Diagnostic, Input, Library, Severity};

use super::replay::Replay;
use super::{Build, Product, pass, report, strip};
use crate::base::{Options, Request, Terminal};
use crate::contract::file;
use crate::interp::{Forth, Inputs, diagnose};
use crate::space::Plan;

/// A turnkey build takes two passes unless what the program does depends on where things lie.
const PASS_LIMIT: usize = 12;

fn error(message: String) -> Box<Diagnostic> {
    Box::new(Diagnostic { severity: Severity::Error, message, place: None, notes: Vec::new(), help: None })
}

/// Compiles `options.files`, which `library` found, and makes the image.
pub fn build(
    options: &Options,
    library: &mut Library,
    terminal: &mut dyn Terminal,
) -> Result<Build, Box<Diagnostic>> {
    produce(&options.clone().into(), library, terminal).map(|product| product.build)
}

/// As [`build`], with every setting and every finding.
pub fn produce(
    request: &Request,
    library: &mut Library,
    terminal: &mut dyn Terminal,
) -> Result<Product, Box<Diagnostic>> {
    let Some(stock) = library.find_built_in(file::STOCK_KERNEL) else {
        return Err(error(format!("{} is not built in", file::STOCK_KERNEL)));
    };
    let mut replay = Replay::new(terminal);
    let mut plan = request.options.entry.as_ref().map(|_| Plan::default());
    for _ in 0..PASS_LIMIT {
        let inputs = Inputs::new(Input::text(stock, library.source(stock).clone()));
        let mut f = Forth::new(request, library, &mut replay, inputs, plan);
        let outcome = pass::run(&mut f, stock);
        plan = if outcome.is_ok() { strip::better_plan(&f) } else { strip::plan_with_failed_code(&f) };
        if plan.is_none() {
            let product = outcome.and_then(|script| report::product(&mut f, script));
            return product.map_err(|fault| diagnose::diagnostic(&f, *fault));
        }
        replay.begin_again();
    }
    Err(error(
        "what the source defines depends on where things lie in memory, so it cannot be stripped".into(),
    ))
}
