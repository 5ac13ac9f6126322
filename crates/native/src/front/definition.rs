//! A definition as the optimizer takes it, and whether it is worth compiling in line.

use super::depths::Depths;
use super::primitive::Action;
use super::{Inlining, Primitive, Step};
use crate::interface::{Effect, Refusal};
use crate::ir::Condition;

const STEP_LIMIT: usize = 1500;
const NESTING_LIMIT: usize = 8;
/// The weights up to which a word is compiled in line: anywhere, and in a loop.
const LIGHT: usize = 12;
const LIGHT_IN_LOOP: usize = 60;
/// What a call and a branch weigh, in operations.
const CALL_WEIGHT: usize = 4;
const BRANCH_WEIGHT: usize = 2;

/// A definition whose stack effect is known.
#[derive(Debug)]
pub struct Definition {
    pub(super) steps: Vec<Step>,
    pub(super) depths: Depths,
    /// Whether a branch goes to each step.
    pub(super) is_target: Vec<bool>,
    /// About how many instructions it makes.
    pub(super) weight: usize,
    /// How deep the definitions within it go.
    nesting: usize,
}

fn weight(step: &Step) -> usize {
    match step {
        Step::Literal(_) | Step::Literals(..) | Step::Exit | Step::Branch(_) => 0,
        Step::Primitive(primitive) => usize::from(!primitive.is_free()),
        Step::Word(callee, word, inlining) if callee.is_none() || word.is_inlined(*inlining, false) => {
            word.weight
        }
        Step::Call(..) | Step::Leave(..) | Step::Word(..) | Step::Recurse => CALL_WEIGHT,
        Step::BranchIfZero(_) | Step::BranchKeeping(..) => BRANCH_WEIGHT,
        Step::Do | Step::QueryDo(_) | Step::Loop(_) | Step::PlusLoop(_) => BRANCH_WEIGHT,
    }
}

/// Gives `PICK`, `ROLL` and `?DUP` fixed effects, if they begin or follow a run of steps that allows it.
fn fuse_idiom(run: &mut [Step]) {
    const NOTHING: Step = Step::Primitive(Primitive::NOTHING);
    const QUERY_DUP: Primitive = Primitive(Action::DupUnlessZero);
    const IS_ZERO: Primitive = Primitive(Action::CompareWithZero(Condition::Equal));
    match *run {
        [
            Step::Literal(number @ ..32),
            Step::Primitive(Primitive(Action::Pick(ref mut count) | Action::Roll(ref mut count))),
            ..,
        ] => {
            *count = Some(number as usize);
            run[0] = NOTHING;
        }
        [Step::Primitive(QUERY_DUP), Step::BranchIfZero(to), ..] => {
            run[..2].clone_from_slice(&[NOTHING, Step::BranchKeeping(to, true)]);
        }
        [Step::Primitive(QUERY_DUP), Step::Primitive(IS_ZERO), Step::BranchIfZero(to)] => {
            run.clone_from_slice(&[NOTHING, NOTHING, Step::BranchKeeping(to, false)]);
        }
        _ => {}
    }
}

fn goes_back(index: usize, step: &Step) -> bool {
    step.target().is_some_and(|to| to <= index)
}

impl Definition {
    /// Works out the stack effect of some steps, the last of which must not lead on.
    pub fn new(mut steps: Vec<Step>) -> Result<Self, Refusal> {
        if steps.len() > STEP_LIMIT {
            return Err(Refusal::Long);
        }
        let mut is_target = vec![false; steps.len()];
        for to in steps.iter().filter_map(Step::target) {
            *is_target.get_mut(to).ok_or(Refusal::Unbalanced)? = true;
        }
        for index in 0..steps.len() {
            // No branch may go into the middle of an idiom.
            let following =
                is_target[index + 1..].iter().take(2).take_while(|&&is_target| !is_target).count();
            fuse_idiom(&mut steps[index..=index + following]);
        }
        let nesting = |step: &Step| if let Step::Word(_, word, _) = step { word.nesting + 1 } else { 0 };
        Ok(Self {
            depths: Depths::of(&steps)?,
            weight: steps.iter().map(weight).fold(1, usize::saturating_add),
            nesting: steps.iter().map(nesting).max().unwrap_or(0),
            is_target,
            steps,
        })
    }

    /// Its effect on the stack.
    pub fn effect(&self) -> Effect {
        self.depths.effect()
    }

    pub(super) fn returns(&self) -> bool {
        self.depths.at_exit.is_some()
    }

    fn has_own_loop(&self) -> bool {
        self.steps.iter().enumerate().any(|(index, step)| goes_back(index, step))
    }

    /// Whether it, or a word that it may take in line, has a loop.
    pub fn has_loop(&self) -> bool {
        let brings_loop = |step: &Step| matches!(step, Step::Word(_, word, _) if word.weight <= LIGHT_IN_LOOP && word.has_own_loop());
        self.has_own_loop() || self.steps.iter().any(brings_loop)
    }

    /// Whether its steps can be put in another's, and need not be a subroutine.
    pub fn can_be_inlined(&self) -> bool {
        let recurses = self.steps.iter().any(|step| matches!(step, Step::Recurse));
        self.nesting < NESTING_LIMIT && self.weight < STEP_LIMIT && !recurses
    }

    pub(super) fn is_inlined(&self, inlining: Inlining, in_loop: bool) -> bool {
        let limit = if in_loop { LIGHT_IN_LOOP } else { LIGHT };
        (inlining == Inlining::Always || self.weight <= limit) && self.can_be_inlined()
    }
}
