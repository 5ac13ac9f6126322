//! Reading a finished thread back into steps, so that it can go native.
//!
//! A dialect's compiler lays branches and strings itself, cell by cell, as its programs expect. The recorded
//! form knows nothing of those cells. But if each turns out to be a token or the operand of one, and the
//! program has kept no address among them, the thread means no more than the steps that it spells.

use std::collections::BTreeSet;
use std::ops::Range;

use forthmeta_forth::Place;
use rustc_hash::FxHashMap;

use super::form::Provenance;
use super::{Context, Op, Optimizer, balance};
use crate::base::{ActionId, Origin, Outcome, Step, Value, WordId};
use crate::contract::{Variable, name};
use crate::space::{Node, Space};

/// For a word that the optimizer cannot look into, the steps that would do the same in its place.
///
/// Among those, a branch to the first step stands for one to where the word's operand says, which is a
/// distance. A string stands for the counted one that is its operand.
pub(crate) type Models = FxHashMap<WordId, Range<Step>>;

/// Where a branch goes, until every step has its number.
#[derive(Clone, Copy)]
enum Target {
    Address(u32),
    /// Counted from the first step that was read.
    Step(usize),
}

/// Whether an address with the origin `outer` may have been worked out from one with the origin `inner`.
fn comes_from(space: &Space, outer: Origin, inner: Origin) -> bool {
    if outer < inner {
        return matches!(space.origins().node(outer), Node::Everything);
    }
    // A mixture is newer than its parts.
    let mut pending = BTreeSet::from([outer]);
    while let Some(origin) = pending.pop_last() {
        match space.origins().node(origin) {
            Node::Everything => return true,
            _ if origin == inner => return true,
            Node::Both(a, b) if origin > inner => pending.extend([a, b]),
            _ => {}
        }
    }
    false
}

/// Whether the stacks, or memory outside the current item, hold an address in that item.
pub(super) fn is_address_held(space: &Space, stacks: &[Value]) -> bool {
    let own = space.here().origin();
    let points_here = |cell: Value| comes_from(space, cell.origin(), own);
    let of_interpreter = [Variable::LatestXt, Variable::Dp]
        .map(|variable| space.variable(variable).address())
        .map(|start| start..start + space.geometry().cell);
    let others = space.layout().items().iter().filter(|item| item.origin != own);
    let mut units = others.flat_map(|item| item.range.clone().zip(space.contents(item)));
    stacks.iter().copied().any(points_here)
        || units.any(|(at, unit)| points_here(unit) && !of_interpreter.iter().any(|cell| cell.contains(&at)))
}

/// The steps that the thread from `start` to `HERE` spells, numbered as if they took the place of `recorded`.
fn read(
    cx: &mut Context,
    models: &Models,
    start: u32,
    recorded: Range<Step>,
) -> Option<Vec<(Op, Option<Place>)>> {
    let end = cx.space.here();
    let places: Vec<_> = cx.form.provenance()[recorded.clone()]
        .iter()
        .filter_map(|step| Some((step.address?, step.place)))
        .collect();
    let mut reader = Reader { cx, models, at: end.with_number(start), steps: Vec::new() };
    // The first step of each token, and the place in the source of each step.
    let (mut step_at, mut step_places) = (FxHashMap::default(), Vec::new());
    while reader.at.address() < end.address() {
        let address = reader.at.address();
        step_at.insert(address, reader.steps.len());
        reader.token()?;
        let next_recorded = places.partition_point(|&(laid_at, _)| laid_at < address);
        step_places.resize(reader.steps.len(), places.get(next_recorded).and_then(|&(_, place)| place));
    }
    let count = reader.steps.len();
    let resolve = |(op, target): (Op, Option<Target>)| {
        let step = match target {
            None => return Some(op),
            Some(Target::Address(address)) => *step_at.get(&address)?,
            Some(Target::Step(step)) => step,
        };
        (step < count).then(|| op.going_to(recorded.start + step))
    };
    let ops: Vec<Op> = reader.steps.into_iter().map(resolve).collect::<Option<_>>()?;
    (reader.at.address() == end.address() && ops.last() == Some(&Op::Exit))
        .then(|| ops.into_iter().zip(step_places).collect())
}

/// Each of its methods gives `None` if the cells are not what they should be.
struct Reader<'a, 'c> {
    cx: &'a mut Context<'c>,
    models: &'a Models,
    at: Value,
    steps: Vec<(Op, Option<Target>)>,
}

impl Reader<'_, '_> {
    fn cell(&mut self) -> Option<Value> {
        let cell = self.cx.space.fetch(self.at).ok()?;
        self.at = self.at.plus(self.cx.space.geometry().cell);
        Some(cell)
    }

    fn literal(&mut self) -> Option<Op> {
        let value = self.cell()?;
        (!comes_from(self.cx.space, value.origin(), self.at.origin())).then_some(Op::Literal(value))
    }

    fn string(&mut self) -> Option<Op> {
        let (length, address) = (self.cx.space.fetch_unit(self.at).ok()?.address(), self.at.plus(1));
        let text = self.cx.form.add_text(self.cx.space.fetch_units(address, length).ok()?);
        self.cx.form.set_text_address(text, address);
        self.at = address.with_number(self.cx.space.geometry().aligned(address.address() + length));
        Some(Op::Text(text))
    }

    fn absolute_branch(&mut self, branch: fn(Step) -> Op) -> Option<(Op, Option<Target>)> {
        Some((branch(Op::UNRESOLVED), Some(Target::Address(self.cell()?.address()))))
    }

    fn relative_target(&mut self) -> Option<Target> {
        let (geometry, from) = (self.cx.space.geometry(), i64::from(self.at.address()));
        let distance = geometry.signed(self.cell()?);
        Some(Target::Address(geometry.wrap(from + distance).address()))
    }

    /// Reads a token and its operand.
    fn token(&mut self) -> Option<()> {
        let token = self.cell()?;
        let key = self.cx.space.token_key(token);
        let word = self.cx.dict.word_at(key).filter(|_| self.cx.space.forward_of(token).is_none())?;
        if let Some(model) = self.models.get(&word) {
            return self.copy_model(model.clone());
        }
        let kernel_name = self.cx.dict.of_kernel(word).map(|word| self.cx.dict[word].label());
        let step = match kernel_name.as_deref() {
            Some(name::LITERAL) => (self.literal()?, None),
            Some(name::STRING) => (self.string()?, None),
            Some(name::BRANCH) => self.absolute_branch(Op::Branch)?,
            Some(name::BRANCH_IF_ZERO) => self.absolute_branch(Op::BranchIfZero)?,
            Some(name::QUERY_DO) => self.absolute_branch(Op::QueryDo)?,
            Some(name::LOOP) => self.absolute_branch(Op::Loop)?,
            Some(name::PLUS_LOOP) => self.absolute_branch(Op::PlusLoop)?,
            Some(name::DO) => (Op::Do, None),
            Some(name::UNLOOP) => (Op::Unloop, None),
            Some(name::EXIT) => (Op::Exit, None),
            Some(name::DOES | name::COMPILE) => return None,
            _ => (Op::Call(word), None),
        };
        self.steps.push(step);
        Some(())
    }

    fn copy_model(&mut self, model: Range<Step>) -> Option<()> {
        let (first, exit) = (self.steps.len(), model.end - 1);
        for step in model.start..exit {
            let op = self.cx.form.ops()[step];
            let copy = match (op, op.target()) {
                (Op::Text(_), _) => (self.string()?, None),
                (Op::Exit, _) => return None,
                (_, Some(to)) if to == model.start => (op, Some(self.relative_target()?)),
                (_, to) => (op, to.map(|to| Target::Step(first + to - model.start))),
            };
            self.steps.push(copy);
        }
        Some(())
    }
}

/// What came of reading a thread back.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reading {
    Failed,
    /// It stays as it is, and the optimizer knows what it does.
    Understood,
    Native,
}

/// Reads back the part of a definition that begins at `address` and has the steps `recorded`, and hands it to
/// the optimizer. `action` is the part's, if it follows `DOES>`.
pub(super) fn offer(
    cx: &mut Context,
    optimizer: &mut Optimizer,
    models: &Models,
    action: Option<ActionId>,
    address: u32,
    recorded: Range<Step>,
) -> Outcome<Reading> {
    if matches!(cx.form.ops()[recorded.start], Op::Frame(_)) {
        return Ok(Reading::Failed);
    }
    let word = cx.form.provenance()[recorded.start].owner;
    let Some(read) = read(cx, models, address, recorded.clone()) else { return Ok(Reading::Failed) };
    let read = read
        .into_iter()
        .map(|(op, place)| (op, Provenance { owner: word, place, address: None, thread: None }));
    let as_recorded = cx.form.replace_from(recorded.start, read.collect());
    let steps = recorded.start..cx.form.next_step();

    // The recorded steps left out the branches, so what they showed of the return stack was a guess.
    let reach = balance::reach_of_steps(cx.dict, cx.form, steps.clone());
    match action {
        Some(action) => cx.form.set_action_reach(action, reach),
        None => cx.dict.set_reach(word, reach),
    }
    let mut reading = Reading::Failed;
    if reach == 0 && balance::reaching_callee(cx.dict, cx.form, steps.clone()).is_none() {
        optimizer.note_choice(word);
        if action.is_none() && optimizer.lay(cx, word, steps.clone())? {
            return Ok(Reading::Native);
        }
        optimizer.note_threaded(cx, steps);
        reading = Reading::Understood;
    }
    cx.form.replace_from(recorded.start, as_recorded);
    Ok(reading)
}
