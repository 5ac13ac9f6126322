//! Follows every way through a definition, to find how deep the stacks are before each step.

use super::Step;
use crate::interface::{Effect, Refusal, Result};

const DEPTH_LIMIT: i64 = 64;
/// A loop keeps its limit and its index on the return stack.
const LOOP_FRAME: usize = 2;

/// The depths of both stacks, from where they were when the definition began. In an open definition,
/// `data` is instead how many cells from the top of the stack are values and not in memory.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Depth {
    pub data: i64,
    pub returns: i64,
}

#[derive(Debug, Default)]
pub(super) struct Depths {
    /// Before each step that can be reached.
    pub before: Vec<Option<Depth>>,
    /// The deepest that any step reaches into the data stack.
    pub lowest: i64,
    /// `None` if it never returns.
    pub at_exit: Option<i64>,
}

/// One way out of a step, and what it does to the stacks.
pub(super) struct Way {
    pub to: Option<usize>,
    pub data: Effect,
    pub returns: Effect,
}

/// The ways out of the step at `index`. With no effect for a recursive call, there is none past it.
pub(super) fn ways(step: &Step, index: usize, recursive: Option<Effect>) -> Result<[Option<Way>; 2]> {
    let next = Some(index + 1);
    let way = |to, data, returns| Some(Way { to, data, returns });
    let plain = |to, data| way(to, data, Effect::NONE);
    let (takes, opens) = (|cells| Effect::new(cells, 0), Effect::new(0, LOOP_FRAME));
    Ok(match *step {
        Step::ToLocal(_) => [plain(next, takes(1)), None],
        Step::CallToken(Effect { takes, leaves }, _) => [plain(next, Effect::new(takes + 1, leaves)), None],
        Step::Run(_) => return Err(Refusal::Indefinite),
        Step::Literal(_) | Step::Data(_) | Step::Local(_) => [plain(next, Effect::new(0, 1)), None],
        Step::Literals(..) => [plain(next, Effect::new(0, 2)), None],
        Step::Primitive(primitive) => {
            let data = primitive.effect().ok_or(Refusal::Indefinite)?;
            [way(next, data, primitive.return_stack_effect()), None]
        }
        Step::Call(_, data) => [plain(next, data), None],
        Step::Leave(_, data) => [plain(None, data), None],
        Step::Word(_, ref word, _) => [plain(next.filter(|_| word.returns()), word.effect()), None],
        Step::Recurse => [recursive.and_then(|data| plain(next, data)), None],
        Step::Branch(to) => [plain(Some(to), Effect::NONE), None],
        Step::BranchIfZero(to) => [plain(Some(to), takes(1)), plain(next, takes(1))],
        Step::BranchDropping(to, [away, onward]) => {
            [plain(Some(to), takes(1 + away)), plain(next, takes(1 + onward))]
        }
        Step::BranchKeeping(to, if_zero) => {
            let keeping = |keeps: bool| Effect::new(1, keeps.into());
            [plain(Some(to), keeping(!if_zero)), plain(next, keeping(if_zero))]
        }
        Step::Do => [way(next, takes(2), opens), None],
        Step::QueryDo(to) => [plain(Some(to), takes(2)), way(next, takes(2), opens)],
        Step::Loop(to) | Step::PlusLoop(to) => {
            let data = takes(matches!(step, Step::PlusLoop(_)).into());
            [way(Some(to), data, Effect::new(LOOP_FRAME, LOOP_FRAME)), way(next, data, takes(LOOP_FRAME))]
        }
        Step::Exit => [None, None],
    })
}

impl Depths {
    pub fn of(steps: &[Step]) -> Result<Self> {
        let without_recursion = Self::follow(steps, None)?;
        if !steps.iter().any(|step| matches!(step, Step::Recurse)) {
            return Ok(without_recursion);
        }
        without_recursion.at_exit.ok_or(Refusal::Unbalanced)?;
        // The steps after a recursive call may reach deeper. If that feeds on itself, it has no end.
        let assumed = Self::follow(steps, Some(without_recursion.effect()))?.effect();
        let found = Self::follow(steps, Some(assumed))?;
        if found.effect() == assumed { Ok(found) } else { Err(Refusal::Unbalanced) }
    }

    pub fn effect(&self) -> Effect {
        Effect::new(-self.lowest as usize, self.at_exit.map_or(0, |depth| (depth - self.lowest) as usize))
    }

    fn follow(steps: &[Step], recursive: Option<Effect>) -> Result<Self> {
        let mut found = Self { before: vec![None; steps.len()], ..Self::default() };
        let mut pending = vec![(0, Depth::default())];
        while let Some((index, before)) = pending.pop() {
            match found.before.get_mut(index).ok_or(Refusal::Unbalanced)?.replace(before) {
                None => {}
                Some(known) if known == before => continue,
                Some(known) if known.returns == before.returns => return Err(Refusal::Unbalanced),
                Some(_) => return Err(Refusal::ReturnStack),
            }
            if let Step::Exit = steps[index] {
                found.note_exit(before)?;
            }
            for way in ways(&steps[index], index, recursive)?.into_iter().flatten() {
                let after = found.take(before, &way)?;
                pending.extend(way.to.map(|to| (to, after)));
            }
        }
        Ok(found)
    }

    fn take(&mut self, before: Depth, way: &Way) -> Result<Depth> {
        let data = before.data - way.data.takes as i64;
        let returns = before.returns - way.returns.takes as i64;
        if data.abs() > DEPTH_LIMIT {
            return Err(Refusal::Crowded);
        }
        if returns < 0 {
            return Err(Refusal::ReturnStack);
        }
        self.lowest = self.lowest.min(data);
        Ok(Depth { data: data + way.data.leaves as i64, returns: returns + way.returns.leaves as i64 })
    }

    fn note_exit(&mut self, depth: Depth) -> Result<()> {
        if depth.returns != 0 {
            return Err(Refusal::ReturnStack);
        }
        if *self.at_exit.get_or_insert(depth.data) != depth.data {
            return Err(Refusal::Unbalanced);
        }
        Ok(())
    }
}
