//! What is known of a whole turnkey program, and so may be assumed while its words are compiled.
//!
//! A definition is laid before the rest of the program is read, so the facts come from the pass
//! before. The first pass lays only threads. Every later one ends by checking what it assumed, and
//! is repeated, assuming less, if anything failed.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Optimizer;
use super::callees::{Callees, Source, candidates};
use super::lookup::{body_of, is_entry};
use super::walk::{Findings, Walk};
use crate::base::{Step, Value, WordId};
use crate::compile::Context;
use crate::contract::Variable;
use crate::dict::Kind;
use crate::space::Plan;

/// How many cells from the start of a body may be taken for constants.
const CONSTANT_CELLS: usize = 4;
/// A word that is run by its token is taken to be called from within so many loops.
const TOKEN_HEAT: u32 = 2;

/// How far a build has got in learning about its program.
#[derive(Clone, Default)]
pub(crate) enum Survey {
    /// Anything may be done with any word, as at a prompt.
    #[default]
    Open,
    Pending,
    Made(Rc<Program>),
}

impl Survey {
    /// What is left of it when the program's words are to be compiled in another way.
    pub fn withdrawn(&self) -> Self {
        if let Self::Open = self { Self::Open } else { Self::Pending }
    }
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Usage {
    pub calls: usize,
    /// How many loops it is likely to be called from within.
    pub heat: u32,
}

#[derive(Clone, PartialEq)]
pub(super) enum Cells {
    /// So many cells that are reached by name alone.
    Private(usize),
    Constant(Rc<[u64]>),
}

#[derive(Clone, Default, PartialEq)]
pub(crate) struct Program {
    /// The parts that can run, by their first steps.
    pub(super) parts: FxHashMap<Step, Usage>,
    pub(super) cells: FxHashMap<WordId, Cells>,
    pub(super) callees: FxHashMap<Source, Callees>,
    /// The words that native code may call through their tokens.
    pub(super) indirect: FxHashSet<WordId>,
}

fn usages(cx: &Context, found: &Findings) -> FxHashMap<Step, Usage> {
    let mut parts: FxHashMap<Step, Usage> =
        found.parts.iter().map(|&start| (start, Usage::default())).collect();
    for &word in &found.executed {
        if let Kind::Colon(start) = cx.dict[word].kind {
            let is_indirect = !cx.dict[word].system && !is_entry(cx, word);
            parts.insert(start, Usage { calls: 1, heat: if is_indirect { TOKEN_HEAT } else { 0 } });
        }
    }
    // A word's callers come after it, and a recursive word's own calls count as a loop round the rest.
    let mut calls: Vec<_> = found.calls.iter().collect();
    calls.sort_by_key(|call| (std::cmp::Reverse(call.from), call.to != call.from));
    let mut recursive = None;
    for call in calls {
        let heat = parts.get(&call.from).map_or(0, |caller| caller.heat);
        let callee = parts.entry(call.to).or_default();
        let is_new_recursion = call.to == call.from && recursive.replace(call.to) != Some(call.to);
        let more = if call.to == call.from { is_new_recursion.into() } else { call.loops };
        *callee = Usage { calls: callee.calls + 1, heat: callee.heat.max(heat + more) };
    }
    parts
}

/// What a body's first cells hold, as far as they are plain numbers. An address may yet move.
fn plain_cells(cx: &Context, body: Value) -> Rc<[u64]> {
    let (space, cell) = (&*cx.space, cx.space.geometry().cell);
    let end = space.item_of(body).map_or(0, |item| space.layout()[item].range.end);
    let first = space.locate(body);
    let is_plain = |&offset: &u32| {
        body.address() + offset + cell <= end
            && (offset..offset + cell).all(|unit| space.raw_unit(first.plus(unit)).is_plain())
    };
    let offsets = (0..).step_by(cell as usize).take(CONSTANT_CELLS).take_while(is_plain);
    offsets.map(|offset| space.raw_cell(first.plus(offset))).collect()
}

fn cells(cx: &Context, found: &Findings) -> FxHashMap<WordId, Cells> {
    // An interrupt handler may run any word whose token is about.
    let is_forth = |&word: &WordId| !matches!(cx.dict[word].kind, Kind::Code);
    let may_be_interrupted =
        found.kernel_calls_back || found.has_machine_code && found.tokens.iter().any(is_forth);
    let mut cells = FxHashMap::default();
    for (&word, access) in found.accesses.iter().filter(|(word, _)| !found.escaped.contains(word)) {
        let Some(body) = body_of(cx.dict[word].kind) else { continue };
        // The metacompiler sets the kernel's other variables by where things lie.
        let is_settled = !cx.dict[word].system || cx.space.is_variable(body, Variable::Base);
        let numbers = Some(plain_cells(cx, body)).filter(|numbers| !numbers.is_empty());
        match (cx.dict[word].kind, numbers) {
            (Kind::Defer(_), _) => {}
            (_, Some(numbers)) if !access.is_written && is_settled => {
                _ = cells.insert(word, Cells::Constant(numbers))
            }
            _ if !access.by_action && !may_be_interrupted => {
                _ = cells.insert(word, Cells::Private(access.cells))
            }
            _ => {}
        }
    }
    cells
}

impl Optimizer {
    /// The survey for another pass, if this one had none or assumed something that is not so.
    /// `needed` says which items stripping would keep, under this plan.
    pub fn better_survey(
        &mut self,
        cx: &mut Context,
        start: Option<Value>,
        needed: &[bool],
        plan: &Plan,
    ) -> Option<Survey> {
        let assumed = match self.survey.clone() {
            Survey::Open => return None,
            Survey::Pending => None,
            Survey::Made(assumed) => Some(assumed),
        };
        let found = Walk::from(self, cx, start, needed, plan);
        let (cells, candidates) = (cells(cx, &found), candidates(&found));
        let Some(assumed) = assumed else {
            let callees = self.infer_callees(cx, found.parts.iter().copied().collect(), &candidates);
            let indirect = callees.keys().flat_map(|source| &candidates[source].words).copied().collect();
            let program = Program { parts: usages(cx, &found), cells, callees, indirect };
            return Some(Survey::Made(program.into()));
        };
        let mut program = Program::clone(&assumed);
        program.cells.retain(|word, assumed| cells.get(word) == Some(assumed) || !found.uses(*word));
        program.callees.clear();
        for (&source, &callees) in &assumed.callees {
            let confirmed =
                candidates.get(&source).and_then(|candidates| self.confirm(cx, callees, candidates));
            program.callees.extend(confirmed.map(|callees| (source, callees)));
        }
        (program != *assumed).then(|| Survey::Made(program.into()))
    }
}

impl Findings {
    fn uses(&self, word: WordId) -> bool {
        self.accesses.contains_key(&word) || self.escaped.contains(&word)
    }
}
