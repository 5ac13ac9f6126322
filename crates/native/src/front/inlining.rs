//! Which words are compiled in line. The hotter a call is likely to be, the more code it may cost.

use super::primitive::Action;
use super::{Data, Definition, Inlining, Primitive, Step};

/// How much may be compiled in line in one definition. Weights are about counts of instructions.
pub(super) const BUDGET: usize = 900;
/// What a call weighs, with the moves round it. A word no heavier is always in line.
const CALL_WEIGHT: usize = 4;
const BRANCH_WEIGHT: usize = 2;
/// Where the calls of a word have not been counted, the weights up to which it is compiled in line:
/// anywhere, and in a loop.
const LIGHT: usize = 12;
pub(super) const LIGHT_IN_LOOP: usize = 60;
/// The same in a hurried definition, such as the kernel's, where room counts for more than time.
const LIGHT_IF_HURRIED: usize = 8;
/// The most that a word with one call may weigh, and still not be a subroutine.
const HEAVY: usize = 500;
/// By heat, how much the copies of one word may add to the program.
const GROWTH: [usize; 4] = [0, 8, 30, 48];
/// A recursive word up to this weight is put in line in itself, once.
const LIGHT_RECURSION: usize = 16;

/// Where a call is.
#[derive(Clone, Copy)]
pub(super) struct Site {
    /// How many loops of the caller it is in.
    pub loops: u32,
    /// How many loops the caller is likely to be called from within.
    pub heat: u32,
    pub room: usize,
    pub is_hurried: bool,
}

const COLD: Site = Site { loops: 0, heat: 0, room: 1, is_hurried: false };

pub(super) fn pays(word: &Definition, inlining: Inlining, site: Site) -> bool {
    let is_light_enough = match inlining {
        Inlining::Always => true,
        Inlining::Maybe if site.is_hurried => word.weight <= LIGHT_IF_HURRIED,
        Inlining::Maybe => word.weight <= if site.loops > 0 { LIGHT_IN_LOOP } else { LIGHT },
        // Beside a loop the call costs little, and each loop makes its caller slower to compile.
        Inlining::Counted(..=1) => word.weight <= HEAVY && (site.loops > 0 || !word.has_own_loop()),
        Inlining::Counted(calls) => {
            let heat = site.loops + site.heat;
            let (heat, weight) = if word.has_own_loop() || word.has_calls() {
                // Its own call is then a small part of its time.
                (heat.saturating_sub(1).min(1), word.weight)
            } else {
                // In a loop, its private variables are likely to be in registers.
                (heat, word.weight - if heat > 0 { private_accesses(word) } else { 0 })
            };
            let growth = weight.saturating_sub(CALL_WEIGHT) * (calls - 1);
            growth <= GROWTH[(heat as usize).min(GROWTH.len() - 1)] * site.room
        }
    };
    is_light_enough && word.can_be_inlined()
}

/// For a word whose callers would all be slower if it were not in line.
pub(super) fn is_worth_copying(word: &Definition, calls: usize) -> bool {
    word.can_be_inlined() && word.weight * calls <= HEAVY
}

fn private_accesses(word: &Definition) -> usize {
    let is_access = |pair: &&[Step]| {
        matches!(
            pair,
            [
                Step::Data(Data::Private(..)),
                Step::Primitive(Primitive(Action::Fetch { .. } | Action::Store { .. }))
            ]
        )
    };
    word.steps.windows(2).filter(is_access).count()
}

/// Half of its calls, and most of those that only meet its base case, then go.
pub(super) fn is_unrolled(word: &Definition) -> bool {
    word.weight <= LIGHT_RECURSION && !word.has_own_loop()
}

/// The word that a step takes in line wherever it stands.
fn always_in_line(step: &Step) -> Option<&Definition> {
    match step {
        Step::Word(callee, word, inlining) if callee.is_none() || pays(word, *inlining, COLD) => Some(word),
        _ => None,
    }
}

fn is_call(step: &Step) -> bool {
    matches!(step, Step::Call(..) | Step::Leave(..) | Step::Word(..) | Step::Run(_) | Step::CallToken(..))
}

pub(super) fn stays_a_call(step: &Step) -> bool {
    always_in_line(step).map_or_else(|| is_call(step), Definition::has_calls)
}

/// Of some steps, and of the return.
pub(super) fn weight(steps: &[Step]) -> usize {
    let is_folded = |pair: &&[Step]| {
        matches!(
            pair,
            [
                Step::Literal(_),
                Step::Primitive(Primitive(Action::With(..) | Action::WithCell(_) | Action::Negate))
            ]
        )
    };
    steps.iter().map(weight_of_step).fold(1, usize::saturating_add)
        - steps.windows(2).filter(is_folded).count()
}

fn weight_of_step(step: &Step) -> usize {
    match step {
        // Each weight has one for the return.
        _ if let Some(word) = always_in_line(step) => word.weight - 1,
        _ if is_call(step) => CALL_WEIGHT,
        Step::Recurse => CALL_WEIGHT,
        Step::Primitive(primitive) => usize::from(!primitive.is_free()),
        Step::BranchIfZero(_) | Step::BranchKeeping(..) | Step::BranchDropping(..) => BRANCH_WEIGHT,
        Step::Do | Step::QueryDo(_) | Step::Loop(_) | Step::PlusLoop(_) => BRANCH_WEIGHT,
        _ => 0,
    }
}
