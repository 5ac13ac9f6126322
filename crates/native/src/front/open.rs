//! Open definitions: those with no fixed effect. The values that stand for the data stack are then
//! only its top cells. More are popped from memory when a step needs them, and all are pushed before
//! a word whose effect is not known.

use super::builder::Builder;
use super::depths::{Depth, Depths, Way, ways};
use super::primitive::Action;
use super::{Primitive, Step};
use crate::interface::{Callee, Effect, Refusal, Result};
use crate::ir::{Condition, Edge, Exit, Instruction, Op, Operand, Test, Wide};

/// The most cells that are values where ways join.
const MOST_AT_JOIN: usize = 4;

/// Whether the whole stack is in memory after a step.
fn empties(step: &Step) -> bool {
    matches!(step, Step::Run(_) | Step::Primitive(Primitive(Action::DupUnlessZero)))
}

fn open_ways(step: &Step, index: usize) -> Result<impl Iterator<Item = Way>> {
    let takes = match step {
        Step::Recurse => return Err(Refusal::Unbalanced),
        Step::Run(callee) => usize::from(*callee == Callee::Execute),
        _ if empties(step) => 1,
        _ => return Ok(ways(step, index, None)?.into_iter().flatten()),
    };
    let onward = Way { to: Some(index + 1), data: Effect::new(takes, 0), returns: Effect::NONE };
    Ok([Some(onward), None].into_iter().flatten())
}

/// How many cells must be values before a step.
pub(super) fn takes(step: &Step) -> usize {
    open_ways(step, 0).into_iter().flatten().map(|way| way.data.takes).max().unwrap_or(0)
}

/// How many cells are sure to be used from each step on, whichever way is taken. To pop those early
/// cannot go past the bottom of the stack.
fn sure_uses(steps: &[Step]) -> Result<Vec<usize>> {
    let mut uses = vec![0_usize; steps.len()];
    loop {
        let mut changed = false;
        for (index, step) in steps.iter().enumerate().rev() {
            let through = |way: Way| {
                let later =
                    way.to.filter(|_| !empties(step)).and_then(|to| uses.get(to).copied()).unwrap_or(0);
                way.data.takes + later.saturating_sub(way.data.leaves)
            };
            let sure = open_ways(step, index)?.map(through).min().unwrap_or(0).min(MOST_AT_JOIN);
            changed |= std::mem::replace(&mut uses[index], sure) != sure;
        }
        if !changed {
            return Ok(uses);
        }
    }
}

/// Where ways join, as many cells are values as on the way that has fewest, or as are sure to be used.
pub(super) fn depths(steps: &[Step]) -> Result<Depths> {
    let sure_uses = sure_uses(steps)?;
    let mut is_join = vec![false; steps.len()];
    steps.iter().filter_map(Step::target).for_each(|to| is_join[to] = true);
    let mut found = Depths { before: vec![None; steps.len()], ..Depths::default() };
    let mut pending = vec![(0, Depth::default())];
    while let Some((index, mut before)) = pending.pop() {
        let known = found.before.get_mut(index).ok_or(Refusal::Unbalanced)?;
        if is_join[index] {
            before.data = before.data.clamp(sure_uses[index] as i64, MOST_AT_JOIN as i64);
        }
        match *known {
            Some(known) if known.returns != before.returns => return Err(Refusal::ReturnStack),
            Some(known) if known.data <= before.data => continue,
            _ => *known = Some(before),
        }
        if let Step::Exit = steps[index] {
            if before.returns != 0 {
                return Err(Refusal::ReturnStack);
            }
            found.at_exit = Some(0);
        }
        for way in open_ways(&steps[index], index)? {
            let returns = before.returns - way.returns.takes as i64;
            if returns < 0 {
                return Err(Refusal::ReturnStack);
            }
            let left = if empties(&steps[index]) { 0 } else { (before.data - way.data.takes as i64).max(0) };
            let after =
                Depth { data: left + way.data.leaves as i64, returns: returns + way.returns.leaves as i64 };
            pending.extend(way.to.map(|to| (to, after)));
        }
    }
    Ok(found)
}

impl Builder {
    /// Pops from memory until so many cells are values.
    pub fn pull(&mut self, count: usize) {
        while self.data.depth() < count {
            let value = self.compute(Op::Pop, &[]);
            self.data.0.insert(0, value);
        }
    }

    fn push_all(&mut self, cells: Vec<Operand>) {
        cells.into_iter().for_each(|cell| _ = self.add(Op::Push, &[cell], 0));
    }

    /// Whether a primitive is a division that may throw, with the stack as it is.
    pub fn may_throw(&self, Primitive(action): Primitive) -> bool {
        match (action, &self.data.0[..]) {
            (Action::Wide(Wide::Quotient), [.., Operand::Constant(1..)]) => false,
            (Action::Wide(op), _) => op.may_throw(),
            _ => false,
        }
    }

    /// Pushes a copy of every cell, and tells how many that is.
    pub fn push_copies(&mut self) -> usize {
        self.push_all(self.data.0.clone());
        self.data.depth()
    }

    /// Pushes all but so many cells.
    pub fn spill_beneath(&mut self, kept: usize) -> Result<()> {
        let top = self.data.pop_many(kept)?;
        let rest = std::mem::replace(&mut self.data.0, top);
        self.push_all(rest);
        Ok(())
    }

    /// Runs a word on so many cells, and on what is in memory beneath them.
    fn run_on(&mut self, callee: &Callee, cells: usize) -> Result<()> {
        let mut cells = self.data.pop_many(cells)?;
        let token = cells.pop_if(|_| *callee == Callee::Execute);
        self.push_all(cells);
        self.add(Op::Run(callee.clone()), token.as_slice(), 0);
        Ok(())
    }

    pub fn run(&mut self, callee: &Callee) -> Result<()> {
        self.run_on(callee, self.data.depth())
    }

    /// Calls a word that has too many arguments or results for the registers.
    pub fn call_through_memory(&mut self, callee: &Callee, effect: Effect) -> Result<()> {
        self.run_on(callee, effect.takes)?;
        let results: Vec<Operand> = (0..effect.leaves).map(|_| self.compute(Op::Pop, &[])).collect();
        self.data.0.extend(results.into_iter().rev());
        Ok(())
    }

    /// `?DUP`, where no branch follows it.
    pub fn dup_unless_zero(&mut self) -> Result<()> {
        let [top] = self.data.pop()?;
        let cells = std::mem::take(&mut self.data.0);
        self.push_all(cells);
        self.push_all(vec![top]);
        let join = self.new_block(self.cells());
        let if_zero = self.edge(join);
        self.data.push(top);
        self.branch(Test::new(Condition::Equal, top, Operand::ZERO), if_zero);
        let edge = self.fitted(self.edge(join));
        self.end(Exit::Jump(edge));
        self.begin(join, self.returns.depth());
        Ok(())
    }

    /// An edge with as many arguments as its block takes. If this one has not, that goes by a new
    /// block, which pushes or pops the deepest cells.
    pub fn fitted(&mut self, edge: Edge) -> Edge {
        let wanted = self.graph.blocks[edge.to].parameters.len();
        if edge.arguments.len() == wanted {
            return edge;
        }
        let adapter = self.new_block(edge.arguments.len());
        let mut cells: Vec<Operand> =
            self.graph.blocks[adapter].parameters.iter().map(|&value| value.into()).collect();
        let mut instructions = Vec::new();
        while cells.len() > wanted {
            instructions.push(Instruction::new(Op::Push, &[cells.remove(0)], &[], self.step));
        }
        while cells.len() < wanted {
            let value = self.graph.new_value();
            instructions.push(Instruction::new(Op::Pop, &[], &[value], self.step));
            cells.insert(0, value.into());
        }
        let rank = self.next_rank();
        let block = &mut self.graph.blocks[adapter];
        (block.instructions, block.step, block.rank) = (instructions, self.step, rank);
        block.exit = Exit::Jump(Edge { to: edge.to, arguments: cells });
        Edge { to: adapter, arguments: edge.arguments }
    }
}
