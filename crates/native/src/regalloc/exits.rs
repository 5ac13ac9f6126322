//! Writes the ends of blocks, once the state at the start of every block is known.

use super::edges::Arrival;
use super::emit::{Prepared, Written};
use super::parallel_move::{Move, parallel_move};
use super::{Frame, Item, Label, RegisterSet};
use crate::interface::{Refusal, Result};
use crate::ir::loops::ROUNDS;
use crate::ir::{BlockId, ByBlock, Edge, Exit, Test};

/// An edge, with what it takes to cross it.
struct Crossing {
    to: BlockId,
    closes_loop: bool,
    moves: Vec<Move>,
    /// Of the machine's stack, after it.
    depth: usize,
    frequency: u64,
}

/// The moves of an edge that a branch jumps to. They are laid when all the blocks have been.
struct Landing {
    to: BlockId,
    closes_loop: bool,
    frequency: u64,
    items: Vec<Item>,
}

/// How the blocks that have been laid are entered.
#[derive(Default)]
pub(super) struct Entrances {
    landings: Vec<Landing>,
    /// The blocks that the code before them runs on into.
    fallen_into: Vec<BlockId>,
}

impl Frame<'_> {
    fn crossing(
        &self,
        from: BlockId,
        edge: &Edge,
        written: &ByBlock<Written>,
        frequency: u64,
    ) -> Result<Crossing> {
        let wanted = &written[edge.to].start;
        let moves = Arrival { state: &self.state, edge }.moves(self.graph, wanted)?;
        Ok(Crossing {
            to: edge.to,
            closes_loop: edge.to <= from,
            moves,
            depth: wanted.cells.len(),
            frequency,
        })
    }

    /// Whether a jump alone crosses it.
    fn is_direct(&self, crossing: &Crossing) -> bool {
        crossing.depth == self.state.cells.len() && crossing.moves.iter().all(|step| step.is_idle())
    }

    fn make_moves(&mut self, crossing: Crossing) -> Result<()> {
        (self.code.frequency, self.code.depth) = (crossing.frequency, self.state.cells.len());
        parallel_move(self.machine, &mut self.code, crossing.moves, RegisterSet::NONE, crossing.depth)
    }

    /// `next` is the block whose code follows, if any does.
    fn cross(&mut self, crossing: Crossing, next: Option<BlockId>) -> Result<()> {
        let to = crossing.to;
        self.make_moves(crossing)?;
        if next == Some(to) {
            self.entrances.fallen_into.push(to);
        } else {
            self.machine.jump(&mut self.code, to.into());
        }
        Ok(())
    }

    /// Where to jump to cross an edge: its block, or a landing.
    fn label_for(&mut self, crossing: Crossing) -> Result<Label> {
        if self.is_direct(&crossing) {
            return Ok(crossing.to.into());
        }
        let (label, here) = (self.code.new_label(), self.code.frequency);
        let Crossing { to, closes_loop, frequency, .. } = crossing;
        let so_far = std::mem::replace(&mut self.code.items, vec![Item::Label(label)]);
        self.make_moves(crossing)?;
        let items = std::mem::replace(&mut self.code.items, so_far);
        self.entrances.landings.push(Landing { to, closes_loop, frequency, items });
        (self.code.frequency, self.code.depth) = (here, self.state.cells.len());
        Ok(label)
    }

    /// The likeliest landing of a block goes just before it, where it needs no jump. If code runs on
    /// into the block, that must then jump instead, which pays only at the top of a loop.
    pub(super) fn lay_landings(&mut self) -> Result<()> {
        let Entrances { mut landings, fallen_into } = std::mem::take(&mut self.entrances);
        landings.sort_by_key(|landing| std::cmp::Reverse(landing.frequency));
        let mut preceded = Vec::new();
        for Landing { to, closes_loop, frequency, mut items } in landings {
            if preceded.contains(&to) || fallen_into.contains(&to) && !closes_loop {
                self.code.items.append(&mut items);
                self.code.frequency = frequency;
                self.machine.jump(&mut self.code, to.into());
                continue;
            }
            let start = self.code.items.iter().position(|item| *item == Item::Label(to.into()));
            let rest = self.code.items.split_off(start.ok_or(Refusal::Internal("a block was not laid"))?);
            if fallen_into.contains(&to) {
                self.code.frequency = frequency / ROUNDS;
                self.machine.jump(&mut self.code, to.into());
            }
            self.code.items.extend(items.into_iter().chain(rest));
            preceded.push(to);
        }
        Ok(())
    }

    /// Whether a branch can take an edge with no more jumps than its own.
    fn needs_no_jump(&self, crossing: &Crossing) -> bool {
        crossing.closes_loop || self.is_direct(crossing)
    }

    /// How often an extra jump is made, if the branch is taken by one edge and the other goes on.
    fn extra_jumps(&self, taken: &Crossing, other: &Crossing, next: Option<BlockId>) -> u64 {
        let after_moves = if self.needs_no_jump(taken) { 0 } else { taken.frequency + 1 };
        after_moves + if next == Some(other.to) { 0 } else { other.frequency + 1 }
    }

    fn branch(&mut self, test: Test, yes: Crossing, no: Crossing, next: Option<BlockId>) -> Result<()> {
        let turns_round = self.extra_jumps(&no, &yes, next) < self.extra_jumps(&yes, &no, next);
        let (test, taken, other) = if turns_round { (test.opposite(), no, yes) } else { (test, yes, no) };
        let label = self.label_for(taken)?;
        self.machine.jump_if(self, test, label)?;
        self.cross(other, next)
    }

    /// `frequencies` are those of the block's edges.
    pub(super) fn exit(
        &mut self,
        block: BlockId,
        next: Option<BlockId>,
        written: &ByBlock<Written>,
        frequencies: &[u64],
    ) -> Result<()> {
        match (&self.graph.blocks[block].exit, &written[block].prepared) {
            (Exit::Jump(edge), _) => self.cross(self.crossing(block, edge, written, frequencies[0])?, next),
            (Exit::Branch(_, [yes, no]), &Prepared::Test(test)) => {
                let yes = self.crossing(block, yes, written, frequencies[0])?;
                let no = self.crossing(block, no, written, frequencies[1])?;
                self.branch(test, yes, no, next)
            }
            (Exit::Table(_, slots, edges), Prepared::Table { jump, table }) => {
                let mut labels = Vec::new();
                for (edge, &frequency) in edges.iter().zip(frequencies) {
                    labels.push(self.label_for(self.crossing(block, edge, written, frequency)?)?);
                }
                self.code.items.extend([jump.clone(), Item::Label(*table)]);
                self.code.items.extend(slots.iter().map(|&slot| Item::Address(labels[slot])));
                Ok(())
            }
            (Exit::Return(results), _) => {
                let moves = self.moves_in_order(results)?;
                parallel_move(self.machine, &mut self.code, moves, RegisterSet::NONE, 0)?;
                if self.graph.is_open {
                    self.machine.open_leave(&mut self.code)?;
                    self.code.items.push(Item::Verbatim(self.next.into()));
                    return Ok(());
                }
                self.code.results = results.len();
                self.machine.leave(&mut self.code);
                Ok(())
            }
            (Exit::Never, _) => Ok(()),
            _ => Err(Refusal::Internal("the end of a block was not prepared")),
        }
    }
}
