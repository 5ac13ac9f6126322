//! A whole build: as many passes over the sources as it takes to learn how they must be laid.

use std::collections::BTreeSet;

use forthmeta_forth::{Diagnostic, Input, Library, Severity};
use forthmeta_image::Image;

use super::failure::Failure;
use super::fetch::produce;
use super::replay::Replay;
use super::{Build, Product, pass, precautions, report, room, strip};
use crate::base::{Needs, Options, Outcome, Request, Terminal};
use crate::compile::Survey;
use crate::contract::file;
use crate::interp::{Fetching, Forth, Inputs};
use crate::space::{Plan, Region, Stripping};
use crate::test_script::Script;

/// Each pass learns something new. Few sources need more than three, but a large one may need one for
/// each bank of scratch.
const PASS_LIMIT: usize = 80;
/// How far scratch is moved to check an image. It changes every byte of an address, and the lowest bit
/// if alignment allows.
const SCRATCH_SHIFT: u32 = 0x1A5;

/// Compiles `options.files`, which `library` found, and makes the image.
pub fn build(
    options: &Options,
    library: &mut Library,
    terminal: &mut dyn Terminal,
) -> Result<Build, Box<Diagnostic>> {
    produce(&options.clone().into(), library, terminal).map(|product| product.build)
}

/// The last of some passes.
pub(super) struct Attempt {
    pub result: Result<Product, Failure>,
    /// What it printed, which the user has not seen.
    pub output: Vec<u8>,
    plan: Plan,
    survey: Survey,
    /// As in its evidence.
    absolute: BTreeSet<u32>,
}

/// The passes of a build that is given certain libraries and a certain heap.
pub(super) struct Passes<'a, 't> {
    pub request: &'a Request,
    pub needs: &'a Needs,
    pub library: &'a mut Library,
    pub replay: &'a mut Replay<'t>,
}

impl Passes<'_, '_> {
    /// A turnkey image is stripped if that can be seen to do no harm, and is kept whole otherwise.
    pub fn run(&mut self) -> Attempt {
        if self.request.options.entry.is_none() {
            return self.settle(Plan::default(), Survey::Open);
        }
        let stripped =
            self.settle(Plan { stripping: Some(Stripping::default()), ..Plan::default() }, Survey::Pending);
        let doubt = match &stripped.result {
            Ok(product) => match self.check(product, &stripped) {
                Some(doubt) => doubt,
                None => return stripped,
            },
            Err(failure) if failure.may_build_whole => (*failure.diagnostic).clone(),
            Err(_) => return stripped,
        };
        // An address has lost its origin, so native code may assume nothing of who has it.
        let mut whole = self.settle(Plan::default(), Survey::Open);
        let doubt = unstripped(doubt);
        match &mut whole.result {
            Ok(product) => product.build.warnings.insert(0, doubt),
            Err(failure) if failure.greater_needs.is_some() => {}
            Err(_) if stripped.result.is_err() => return stripped,
            Err(failure) => failure.diagnostic.notes.push(doubt.message),
        }
        whole
    }

    /// Builds again with scratch elsewhere. A unit of the image that then changes comes from the address
    /// of something stripped, by a way that lost its origin.
    fn check(&mut self, product: &Product, first: &Attempt) -> Option<Diagnostic> {
        let second =
            self.settle(Plan { scratch_shift: SCRATCH_SHIFT, ..first.plan.clone() }, first.survey.clone());
        let moved = match second.result {
            Ok(moved) => moved,
            Err(failure) => return Some(*failure.diagnostic),
        };
        if second.absolute != first.absolute {
            return Some(
                *Failure::new("the source would use the address of something stripped".into()).diagnostic,
            );
        }
        let address = first_difference(&product.build.image, &moved.build.image)?;
        let entry = product.build.entries.iter().find(|entry| entry.range.contains(&address));
        let name = entry.map_or("the image", |entry| &entry.name);
        let mut doubt =
            *Failure::new(format!("{name} would depend on the address of something stripped")).diagnostic;
        doubt.place = entry.and_then(|entry| entry.place).map(|place| self.library.excerpt(place));
        Some(doubt)
    }

    /// Runs passes until one learns nothing that calls for another.
    fn settle(&mut self, mut plan: Plan, mut survey: Survey) -> Attempt {
        let failed = |failure, plan| Attempt {
            result: Err(failure),
            output: Vec::new(),
            plan,
            survey: Survey::Open,
            absolute: BTreeSet::new(),
        };
        let Some(stock) = self.library.find_built_in(file::STOCK_KERNEL) else {
            return failed(Failure::new(format!("{} is not built in", file::STOCK_KERNEL)), plan);
        };
        // Once the image has overflowed, the passes only measure it.
        let mut overflow: Option<Failure> = None;
        for _ in 0..PASS_LIMIT {
            let inputs = Inputs::new(Input::text(stock, self.library.source(stock).clone()));
            let mut f = Forth::new(self.request, self.library, self.replay, inputs, plan.clone());
            f.fetching = Fetching::new(self.needs.clone());
            f.compiler.optimizer_mut().begin_pass(survey.clone(), self.request.shows_ir);
            let outcome = pass::run(&mut f, stock);
            let needs_more = outcome.is_err() && f.fetching.greater_needs().is_some();
            if let Err(fault) = &outcome
                && matches!(room::overflowed(&f.space, fault), Some(Region::Main | Region::Ram))
            {
                overflow.get_or_insert_with(|| Failure::of(&f, (**fault).clone()));
            }
            if !needs_more && let Some(better) = better_plan(&mut f, &outcome, &survey) {
                (plan, survey) = better;
                self.replay.end_pass();
                continue;
            }
            let result = match overflow.filter(|_| !plan.spills.is_empty() && !needs_more) {
                Some(overflow) => Err(measured(&f, overflow, outcome.is_ok())),
                None => outcome
                    .and_then(|script| report::product(&mut f, script))
                    .map_err(|fault| Failure::of(&f, *fault)),
            };
            let absolute = f.space.evidence().absolute.clone();
            return Attempt { result, output: self.replay.end_pass(), plan, survey, absolute };
        }
        failed(Failure::new("what the source defines depends on where things lie in memory".into()), plan)
    }
}

/// The plan for a pass in which words are compiled in another way, so that what is known of items no
/// longer holds.
fn without_items(mut plan: Plan) -> Plan {
    plan.stripping = plan.stripping.map(|_| Stripping::default());
    plan.spills.clear();
    plan
}

/// What native code may assume in another pass, if this one assumed nothing or too much.
fn better_survey(f: &mut Forth, plan: &Plan) -> Option<Survey> {
    if !f.compiler.optimizer().surveys() {
        return None;
    }
    let start = f.start_up.start;
    let needed: Vec<bool> = strip::reach(&f.space, start, plan).reasons.iter().map(Option::is_some).collect();
    let (compiler, mut context) = f.compiler_and_context();
    compiler.optimizer_mut().better_survey(&mut context, start, &needed, plan)
}

/// The plan and the survey for another pass, if this one was not laid as it must be.
fn better_plan(f: &mut Forth, outcome: &Outcome<Script>, survey: &Survey) -> Option<(Plan, Survey)> {
    let (old, mut plan) = (f.space.layout().plan(), precautions::learn(f));
    if (&plan.exposed, &plan.patched, plan.indirect_reach) != (&old.exposed, &old.patched, old.indirect_reach)
    {
        return Some((without_items(plan), survey.withdrawn()));
    }
    let has_more_rows = plan.rows != old.rows;
    if let Some(better) = outcome.is_ok().then(|| better_survey(f, &plan)).flatten() {
        return Some((without_items(plan), better));
    }
    let has_more_room = match outcome {
        Err(fault) if room::overflowed(&f.space, fault).is_some() => room::make_room(&f.space, &mut plan),
        _ => false,
    };
    let more_kept = if outcome.is_ok() { strip::keep_more(f, &plan) } else { strip::keep_failed_code(f) };
    let is_better = has_more_room || more_kept.is_some() || has_more_rows;
    plan.stripping = more_kept.or(plan.stripping);
    is_better.then(|| (plan, survey.clone()))
}

/// The error for an image that is too large, with its size if the last pass got to the end.
fn measured(f: &Forth, mut overflow: Failure, is_complete: bool) -> Failure {
    let units = f.options().architecture.map_or("address units", |architecture| architecture.units());
    if let Some(excess) = room::excess(&f.space, &f.dict, units).filter(|_| is_complete) {
        let diagnostic = &mut overflow.diagnostic;
        // No line of the kernel is to blame.
        diagnostic.place.take_if(|place| place.file.starts_with("<built-in>"));
        (diagnostic.message, diagnostic.notes, diagnostic.help) =
            (excess.message, vec![excess.note], Some(excess.help.into()));
    }
    Failure { may_build_whole: false, is_too_large: true, ..overflow }
}

fn first_difference(a: &Image, b: &Image) -> Option<u32> {
    let differing = a.units().zip(b.units()).find(|(a, b)| a != b).map(|((address, _), _)| address);
    differing.or((a.size() != b.size() || a.start != b.start).then(|| a.end()))
}

/// The warning that says why a turnkey image is whole.
fn unstripped(doubt: Diagnostic) -> Diagnostic {
    Diagnostic {
        severity: Severity::Warning,
        message: format!("nothing is stripped, since otherwise: {}", doubt.message),
        help: Some(
            "an address keeps its origin through arithmetic and memory, but not through tests and branches"
                .into(),
        ),
        ..doubt
    }
}
