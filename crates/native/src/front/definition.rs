//! A definition as the optimizer takes it, and whether it is worth compiling in line.

use super::depths::Depths;
use super::primitive::Action;
use super::{Primitive, Step, inlining, open};
use crate::interface::{Effect, Refusal};
use crate::ir::Condition;

const STEP_LIMIT: usize = 1500;
const NESTING_LIMIT: usize = 12;

/// A definition, with the depths of the stacks at each of its steps.
#[derive(Debug)]
pub struct Definition {
    pub(super) steps: Vec<Step>,
    pub(super) depths: Depths,
    /// Whether a branch goes to each step.
    pub(super) is_target: Vec<bool>,
    /// About how many instructions it makes.
    pub(super) weight: usize,
    pub(super) locals: usize,
    /// How deep the definitions within it go.
    nesting: usize,
    is_open: bool,
    has_calls: bool,
    pub(super) may_throw: bool,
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

fn may_throw(step: &Step) -> bool {
    match step {
        Step::Primitive(Primitive(Action::Wide(op))) => op.may_throw(),
        Step::Word(_, word, _) => word.may_throw,
        _ => matches!(step, Step::Call(..) | Step::Leave(..) | Step::Run(_) | Step::CallToken(..)),
    }
}

fn goes_back(index: usize, step: &Step) -> bool {
    step.target().is_some_and(|to| to <= index)
}

impl Definition {
    /// Works out the stack effect of some steps, the last of which must not lead on.
    pub fn new(steps: Vec<Step>) -> Result<Self, Refusal> {
        Self::of(steps, false)
    }

    /// Takes steps that need have no fixed effect. Their code keeps the data stack in memory wherever
    /// its depth is not known, and is called by its token alone.
    pub fn open(steps: Vec<Step>) -> Result<Self, Refusal> {
        Self::of(steps, true)
    }

    fn of(mut steps: Vec<Step>, is_open: bool) -> Result<Self, Refusal> {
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
        let locals =
            |step: &Step| if let Step::Local(index) | Step::ToLocal(index) = step { index + 1 } else { 0 };
        Ok(Self {
            depths: if is_open { open::depths(&steps)? } else { Depths::of(&steps)? },
            locals: steps.iter().map(locals).max().unwrap_or(0),
            is_open,
            weight: inlining::weight(&steps),
            has_calls: steps.iter().any(inlining::stays_a_call),
            nesting: steps.iter().map(nesting).max().unwrap_or(0),
            may_throw: steps.iter().any(may_throw),
            is_target,
            steps,
        })
    }

    /// Its effect on the stack.
    pub fn effect(&self) -> Effect {
        self.depths.effect()
    }

    /// Whether any way through it comes back.
    pub fn returns(&self) -> bool {
        self.depths.at_exit.is_some()
    }

    /// Whether it was made by [`open`](Self::open).
    pub fn is_open(&self) -> bool {
        self.is_open
    }

    pub(super) fn has_own_loop(&self) -> bool {
        self.steps.iter().enumerate().any(|(index, step)| goes_back(index, step))
    }

    /// Whether it, or a word that it may take in line, has a loop.
    pub fn has_loop(&self) -> bool {
        let brings_loop = |step: &Step| matches!(step, Step::Word(_, word, _) if word.weight <= inlining::LIGHT_IN_LOOP && word.has_own_loop());
        self.has_own_loop() || self.steps.iter().any(brings_loop)
    }

    /// Whether it calls a word, or a subroutine, where it would not take that in line.
    pub fn has_calls(&self) -> bool {
        self.has_calls
    }

    pub(super) fn recurses(&self) -> bool {
        self.steps.iter().any(|step| matches!(step, Step::Recurse))
    }

    /// Whether its steps can be put in another's, and need not be a subroutine.
    pub fn can_be_inlined(&self) -> bool {
        self.nesting < NESTING_LIMIT && self.weight < STEP_LIMIT && !self.recurses() && !self.is_open
    }
}
