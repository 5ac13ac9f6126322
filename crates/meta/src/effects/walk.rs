//! Follows every way through a definition.
//!
//! Ways that reach a step at one depth are joined, and others are kept apart. So the flag of a word such as
//! `( -- x true | false )` still tells the depth when it is tested, and `?DUP IF` needs no rule of its own.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet};

use super::Program;
use super::standard::{self, Transfer};
use super::state::{Cell, Fact, State, add_effect};
use crate::base::{Step, WordId};
use crate::compile::Op;

/// The most cells that are looked at for one definition.
const WORK_LIMIT: usize = 20_000_000;
/// A loop with a known count is followed round by round while it piles up no more cells than this.
const PILE_LIMIT: i32 = 1200;

/// Why a word's effect cannot be worked out. Each names the word at fault.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Obstacle {
    Recursive(WordId),
    Piles(WordId),
    Executes(WordId),
    /// A deferred word that the program may set to anything.
    Deferred(WordId),
    ReturnAddress(WordId),
    LaysThread(WordId),
    MovesStack(WordId),
    /// Machine code that jumps to an address that it works out, or a word of which nothing is known.
    Opaque(WordId),
    Intricate(WordId),
}

/// What a walk does not know by itself.
pub(super) trait Callees {
    /// Is told of each state in which a step is taken.
    fn visit(&mut self, _step: Step, _state: &State) -> Result<(), Obstacle> {
        Ok(())
    }

    /// The effects that the call at `step` may have.
    fn call(&mut self, step: Step, word: WordId, state: &State) -> Result<Vec<State>, Obstacle>;
}

/// A way round a loop that changes the depth of a stack.
pub(super) struct Pile {
    pub head: Step,
    /// From the nearest depth of the data stack that the loop has begun with.
    pub change: i32,
    pub state: State,
}

/// What a walk found.
#[derive(Default)]
pub(super) struct Ways {
    /// One for each depth, the least first. They leave out what follows a pile.
    pub effects: Vec<State>,
    pub piles: Vec<Pile>,
    /// The first steps of the loops that have a way round which changes no depth.
    pub level_loops: BTreeSet<Step>,
}

/// A step, and the depths of the two stacks.
type Point = (Step, i32, usize);

fn point(step: Step, state: &State) -> Point {
    (step, state.depth(), state.returns.len())
}

struct Walk<'a, 'c> {
    program: Program<'a>,
    callees: &'c mut dyn Callees,
    owner: WordId,
    /// The steps that branches go to.
    joins: BTreeSet<Step>,
    /// All that has reached those.
    seen: BTreeMap<Point, State>,
    /// The earliest step is taken first, so that the ways to a step are joined before it is taken.
    pending: BTreeMap<Point, State>,
    ways: Ways,
}

/// Follows a definition, or its part after `DOES>`, from its first step.
pub(super) fn walk(
    program: Program,
    first: Step,
    state: State,
    callees: &mut dyn Callees,
) -> Result<Ways, Obstacle> {
    let (form, owner) = (program.form, program.form.provenance()[first].owner);
    let steps = form.rest_of_definition(first);
    let joins = form.ops()[steps.clone()].iter().filter_map(|op| op.target()).collect();
    let (seen, pending, ways) = Default::default();
    let mut walk = Walk { program, callees, owner, joins, seen, pending, ways };
    walk.go_to(first, state);
    let mut work = 0;
    while let Some(((step, ..), state)) = walk.pending.pop_first() {
        work += 50 + state.data.len() + state.returns.len() + state.locals.len() + state.choices.len();
        if work > WORK_LIMIT || !steps.contains(&step) {
            return Err(Obstacle::Intricate(owner));
        }
        walk.take(step, state)?;
    }
    Ok(walk.ways)
}

/// Puts a state at a point, and gives all that is now there if that is news.
fn merge(states: &mut BTreeMap<Point, State>, point: Point, state: State) -> Option<&State> {
    match states.entry(point) {
        Entry::Vacant(entry) => Some(entry.insert(state)),
        Entry::Occupied(entry) => {
            let known = entry.into_mut();
            known.join(state).then_some(known)
        }
    }
}

impl Walk<'_, '_> {
    fn go_to(&mut self, step: Step, state: State) {
        let point = point(step, &state);
        if !self.joins.contains(&step) {
            merge(&mut self.pending, point, state);
        } else if let Some(joined) = merge(&mut self.seen, point, state) {
            self.pending.insert(point, joined.clone());
        }
    }

    fn branch(&mut self, from: Step, to: Step, state: State) {
        if to <= from {
            if !self.seen.contains_key(&point(to, &state)) {
                let at_head = self.seen.range((to, i32::MIN, 0)..(to + 1, i32::MIN, 0));
                let change = at_head
                    .map(|(&(_, depth, _), _)| state.depth() - depth)
                    .min_by_key(|change| change.abs());
                return self.ways.piles.push(Pile { head: to, change: change.unwrap_or(0), state });
            }
            self.ways.level_loops.insert(to);
        }
        self.go_to(to, state);
    }

    fn transfer(&self, transfer: Transfer, state: &mut State) -> Result<(), Obstacle> {
        transfer.apply(state).ok_or(Obstacle::ReturnAddress(self.owner))
    }

    fn take(&mut self, step: Step, mut state: State) -> Result<(), Obstacle> {
        self.callees.visit(step, &state)?;
        match self.program.form.ops()[step] {
            Op::Call(word) | Op::CallFromThread(word, _) => {
                match standard::name_of(self.program.dict, word).and_then(standard::transfer) {
                    Some(transfer) => self.transfer(transfer, &mut state)?,
                    None => return self.call(step, word, state),
                }
            }
            Op::Literal(value) => {
                let token =
                    self.program.space.forward_of(value).and_then(|word| self.program.dict[word].token);
                state.data.push(Fact::Number(token.unwrap_or(value).number()).into());
            }
            Op::Text(_) => state.data.extend([Cell::default(); 2]),
            Op::Frame(slots) => state.locals = vec![Cell::default(); slots as usize],
            Op::Local(slot) => state.data.push(state.locals.get(slot as usize).copied().unwrap_or_default()),
            Op::ToLocal(slot) => {
                let cell = state.pop();
                state.locals.get_mut(slot as usize).into_iter().for_each(|local| *local = cell);
            }
            Op::Do => self.transfer(Transfer::To(2), &mut state)?,
            Op::Unloop => self.transfer(Transfer::Drop(2), &mut state)?,
            Op::QueryDo(to) => return self.query_do(step, to, state),
            Op::Loop(to) => return self.end_round(step, to, Fact::Number(1), state),
            Op::PlusLoop(to) => return self.end_round(step, to, state.pop().fact, state),
            Op::Branch(to) => {
                self.branch(step, to, state);
                return Ok(());
            }
            Op::BranchIfZero(to) => {
                self.choose(step, to, state);
                return Ok(());
            }
            Op::Exit | Op::Does(_) if state.returns.is_empty() => {
                add_effect(&mut self.ways.effects, State { locals: Vec::new(), ..state });
                return Ok(());
            }
            Op::Exit | Op::Does(_) => return Err(Obstacle::ReturnAddress(self.owner)),
            Op::Compile(_) | Op::Thread(_) => return Err(Obstacle::LaysThread(self.owner)),
        }
        self.go_to(step + 1, state);
        Ok(())
    }

    fn call(&mut self, step: Step, word: WordId, mut state: State) -> Result<(), Obstacle> {
        let effects = self.callees.call(step, word, &state)?;
        if let [only] = &*effects {
            let is_unproven =
                |(index, &demand): (usize, &Fact)| demand == Fact::ZERO && state.fact(index) != demand;
            state.may_be_dead |= only.arguments.iter().enumerate().any(is_unproven);
        }
        for effect in &effects {
            if let Some(after) = state.clone().after(step, effect) {
                self.go_to(step + 1, after);
            }
        }
        Ok(())
    }

    fn choose(&mut self, step: Step, to: Step, mut state: State) {
        let flag = state.pop();
        for (fact, next) in [(Fact::ZERO, to), (Fact::NonZero, step + 1)] {
            let mut state = state.clone();
            if state.assume(flag, fact).is_some() {
                state.choices.push((step, fact == Fact::ZERO));
                self.branch(step, next, state);
            }
        }
    }

    fn query_do(&mut self, step: Step, end: Step, mut state: State) -> Result<(), Obstacle> {
        let is_empty = match (state.fact(0), state.fact(1)) {
            (Fact::Number(index), Fact::Number(limit)) => Some(index == limit),
            _ => None,
        };
        self.transfer(Transfer::To(2), &mut state)?;
        if is_empty != Some(true) {
            self.go_to(step + 1, state.clone());
        }
        if is_empty != Some(false) {
            self.leave_loop(end, state)?;
        }
        Ok(())
    }

    fn leave_loop(&mut self, next: Step, mut state: State) -> Result<(), Obstacle> {
        self.transfer(Transfer::Drop(2), &mut state)?;
        self.go_to(next, state);
        Ok(())
    }

    /// `LOOP` and `+LOOP`. Rounds at one depth are joined, and then the index is no longer known.
    fn end_round(
        &mut self,
        step: Step,
        head: Step,
        increment: Fact,
        mut state: State,
    ) -> Result<(), Obstacle> {
        let is_low = state.depth().abs() <= PILE_LIMIT;
        let [.., limit, index] = &mut *state.returns else { return Err(Obstacle::ReturnAddress(self.owner)) };
        let (Fact::Number(limit), Fact::Number(old), Fact::Number(increment), true) =
            (limit.fact, index.fact, increment, is_low)
        else {
            *index = Cell::default();
            self.branch(step, head, state.clone());
            return self.leave_loop(step + 1, state);
        };
        let geometry = self.program.space.geometry();
        let signed = |number: u64| geometry.signed(geometry.wrap(number as i64));
        let distance = signed(old.wrapping_sub(limit));
        if (distance < 0) != (distance + signed(increment) < 0) {
            return self.leave_loop(step + 1, state);
        }
        *index = Fact::Number((old + increment) & geometry.mask()).into();
        self.go_to(head, state);
        Ok(())
    }
}
