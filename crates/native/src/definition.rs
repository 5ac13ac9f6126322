//! A definition as the optimizer takes it, and the working out of its stack effect.

use std::rc::Rc;

use crate::graph::Condition;
use crate::primitive::{Action, NOTHING};
use crate::{Callee, Effect, Primitive, Refusal};

const STEP_LIMIT: usize = 1500;
const DEPTH_LIMIT: i64 = 64;
/// The weights up to which a word is compiled in line: anywhere, and in a loop.
const LIGHT: usize = 12;
const LIGHT_IN_LOOP: usize = 60;
/// What a call weighs, in operations.
const CALL_WEIGHT: usize = 4;

/// Whether a word is to be compiled in line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Inlining {
    /// If it is short.
    Maybe,
    /// Wherever that can be done.
    Always,
}

/// One step of a definition. A branch names the step that it goes to.
#[derive(Clone, Debug)]
pub enum Step {
    /// Pushes a number.
    Literal(u64),
    /// Pushes two.
    Literals(u64, u64),
    /// A word that the optimizer understands.
    Primitive(Primitive),
    /// Runs a word.
    Call(Callee, Effect),
    /// Runs a word that does not come back.
    Leave(Callee, Effect),
    /// Runs a word, or does its steps instead. With no callee it must do that.
    Word(Option<Callee>, Rc<Definition>, Inlining),
    /// `RECURSE`
    Recurse,
    /// Goes elsewhere.
    Branch(usize),
    /// Goes elsewhere if the top of the stack is zero.
    BranchIfZero(usize),
    /// `?DUP` and a branch: goes elsewhere if the top is zero, or if it is not, and drops a zero.
    BranchKeeping(usize, bool),
    /// `DO`
    Do,
    /// `?DO`
    QueryDo(usize),
    /// `LOOP`
    Loop(usize),
    /// `+LOOP`
    PlusLoop(usize),
    /// `EXIT`
    Exit,
}

impl Step {
    pub(crate) fn target(&self) -> Option<usize> {
        match *self {
            Self::Branch(to) | Self::BranchIfZero(to) | Self::BranchKeeping(to, _) => Some(to),
            Self::QueryDo(to) | Self::Loop(to) | Self::PlusLoop(to) => Some(to),
            _ => None,
        }
    }

    fn weight(&self) -> usize {
        match self {
            Self::Literal(_) | Self::Literals(..) | Self::Exit | Self::Branch(_) => 0,
            Self::Primitive(Primitive(Action::Shuffle(..) | Action::Pick(_) | Action::Roll(_))) => 0,
            Self::Primitive(primitive) => {
                usize::from(primitive.effects().is_none_or(|[_, returns]| returns == Effect::default()))
            }
            Self::Word(callee, definition, inlining)
                if callee.is_none() || definition.is_inlined(*inlining, false) =>
            {
                definition.weight
            }
            Self::Call(..) | Self::Leave(..) | Self::Word(..) | Self::Recurse => CALL_WEIGHT,
            _ => 2,
        }
    }
}

/// A definition whose stack effect is known.
#[derive(Debug)]
pub struct Definition {
    pub(crate) steps: Vec<Step>,
    /// Before each step that can be reached: the depths of both stacks, from where they began.
    pub(crate) depths: Vec<Option<(i64, i64)>>,
    /// Whether a branch goes to each step.
    pub(crate) entered: Vec<bool>,
    pub(crate) weight: usize,
    /// How deep the definitions within it go.
    nesting: usize,
    effect: Effect,
    pub(crate) returns: bool,
}

/// What following every way through a definition finds.
#[derive(Default)]
struct Survey {
    depths: Vec<Option<(i64, i64)>>,
    lowest: i64,
    at_exit: Option<i64>,
}

fn effect(takes: usize, leaves: usize) -> Effect {
    Effect { takes, leaves }
}

/// With no effect for a recursive call, the ways through one are not followed.
fn survey(steps: &[Step], recursive: Option<Effect>) -> Result<Survey, Refusal> {
    let mut found = Survey { depths: vec![None; steps.len()], ..Survey::default() };
    let mut pending = vec![(0, (0, 0))];
    while let Some((index, before)) = pending.pop() {
        match found.depths.get_mut(index).ok_or(Refusal::Unbalanced)?.replace(before) {
            None => {}
            Some(known) if known == before => continue,
            Some(known) => {
                return Err(if known.1 == before.1 { Refusal::Unbalanced } else { Refusal::ReturnStack });
            }
        }
        let mut go = |to: Option<usize>, data: Effect, returns: Effect| {
            let (depth, held) = (before.0 - data.takes as i64, before.1 - returns.takes as i64);
            found.lowest = found.lowest.min(depth);
            pending.extend(to.map(|to| (to, (depth + data.leaves as i64, held + returns.leaves as i64))));
            match (depth.abs() > DEPTH_LIMIT, held) {
                (true, _) => Err(Refusal::Crowded),
                (_, ..0) => Err(Refusal::ReturnStack),
                _ => Ok(()),
            }
        };
        let (next, none) = (Some(index + 1), Effect::default());
        match steps[index] {
            Step::Literal(_) => go(next, effect(0, 1), none),
            Step::Literals(..) => go(next, effect(0, 2), none),
            Step::Primitive(primitive) => primitive
                .effects()
                .ok_or(Refusal::Indefinite)
                .and_then(|[data, returns]| go(next, data, returns)),
            Step::Call(_, data) => go(next, data, none),
            Step::Leave(_, data) => go(None, data, none),
            Step::Word(_, ref word, _) => go(next.filter(|_| word.returns), word.effect, none),
            Step::Recurse => recursive.map_or(Ok(()), |data| go(next, data, none)),
            Step::Branch(to) => go(Some(to), none, none),
            Step::BranchIfZero(to) => go(Some(to), effect(1, 0), none).and(go(next, effect(1, 0), none)),
            Step::BranchKeeping(to, if_zero) => go(Some(to), effect(1, usize::from(!if_zero)), none).and(go(
                next,
                effect(1, if_zero.into()),
                none,
            )),
            Step::Do => go(next, effect(2, 0), effect(0, 2)),
            Step::QueryDo(to) => go(Some(to), effect(2, 0), none).and(go(next, effect(2, 0), effect(0, 2))),
            Step::Loop(to) | Step::PlusLoop(to) => {
                let data = effect(usize::from(matches!(steps[index], Step::PlusLoop(_))), 0);
                go(Some(to), data, effect(2, 2)).and(go(next, data, effect(2, 0)))
            }
            Step::Exit if before.1 != 0 => Err(Refusal::ReturnStack),
            Step::Exit if *found.at_exit.get_or_insert(before.0) != before.0 => Err(Refusal::Unbalanced),
            Step::Exit => Ok(()),
        }?;
    }
    Ok(found)
}

/// Gives `PICK`, `ROLL` and `?DUP` fixed effects, where the steps beside them allow.
fn settle(steps: &mut [Step], entered: &[bool]) {
    for index in 0..steps.len() {
        let length = 1 + entered[index + 1..].iter().take(2).take_while(|&&entered| !entered).count();
        match &mut steps[index..index + length] {
            [
                first @ Step::Literal(..32),
                Step::Primitive(Primitive(Action::Pick(count) | Action::Roll(count))),
                ..,
            ] => {
                if let Step::Literal(number) = std::mem::replace(first, Step::Primitive(NOTHING)) {
                    *count = Some(number as usize);
                }
            }
            [Step::Primitive(first @ Primitive(Action::DupUnlessZero)), rest @ ..] => match rest {
                [Step::BranchIfZero(to), ..] => (*first, rest[0]) = (NOTHING, Step::BranchKeeping(*to, true)),
                [
                    Step::Primitive(Primitive(Action::CompareWithZero(Condition::Equal))),
                    Step::BranchIfZero(to),
                ] => {
                    (*first, rest[1], rest[0]) =
                        (NOTHING, Step::BranchKeeping(*to, false), Step::Primitive(NOTHING));
                }
                _ => {}
            },
            _ => {}
        }
    }
}

impl Definition {
    /// Works out the stack effect of some steps, the last of which must not lead on.
    pub fn new(mut steps: Vec<Step>) -> Result<Self, Refusal> {
        if steps.len() > STEP_LIMIT {
            return Err(Refusal::Long);
        }
        let mut entered = vec![false; steps.len()];
        for to in steps.iter().filter_map(Step::target) {
            *entered.get_mut(to).ok_or(Refusal::Unbalanced)? = true;
        }
        settle(&mut steps, &entered);
        let mut found = survey(&steps, None)?;
        let effect_of = |found: &Survey| {
            effect(-found.lowest as usize, found.at_exit.map_or(0, |depth| (depth - found.lowest) as usize))
        };
        if steps.iter().any(|step| matches!(step, Step::Recurse)) {
            found.at_exit.ok_or(Refusal::Unbalanced)?;
            // The steps after a recursive call may reach deeper. If that feeds on itself, it has no end.
            let assumed = effect_of(&survey(&steps, Some(effect_of(&found)))?);
            found = Some(survey(&steps, Some(assumed))?)
                .filter(|found| effect_of(found) == assumed)
                .ok_or(Refusal::Unbalanced)?;
        }
        let within = steps
            .iter()
            .filter_map(|step| if let Step::Word(_, word, _) = step { Some(word.nesting + 1) } else { None });
        Ok(Self {
            weight: steps.iter().map(Step::weight).fold(1, usize::saturating_add),
            nesting: within.max().unwrap_or(0),
            effect: effect_of(&found),
            returns: found.at_exit.is_some(),
            depths: found.depths,
            entered,
            steps,
        })
    }

    /// Its effect on the stack.
    pub fn effect(&self) -> Effect {
        self.effect
    }

    /// Whether it, or a word that it may take in line, has a loop.
    pub fn has_loop(&self) -> bool {
        self.steps.iter().enumerate().any(|(index, step)| match step {
            Step::Word(_, word, _) => {
                word.weight <= LIGHT_IN_LOOP
                    && word
                        .steps
                        .iter()
                        .enumerate()
                        .any(|(index, step)| step.target().is_some_and(|to| to <= index))
            }
            _ => step.target().is_some_and(|to| to <= index),
        })
    }

    /// Whether its steps can be put in another's, and need not be a subroutine.
    pub fn can_be_inlined(&self) -> bool {
        self.nesting < 8
            && self.weight < STEP_LIMIT
            && !self.steps.iter().any(|step| matches!(step, Step::Recurse))
    }

    pub(crate) fn is_inlined(&self, inlining: Inlining, in_loop: bool) -> bool {
        (inlining == Inlining::Always || self.weight <= if in_loop { LIGHT_IN_LOOP } else { LIGHT })
            && self.can_be_inlined()
    }
}
