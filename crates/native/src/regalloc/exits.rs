//! Writes the ends of blocks, once the state at the start of every block is known.

use super::edges::Arrival;
use super::emit::Written;
use super::parallel_move::{Move, parallel_move};
use super::{Frame, RegisterSet};
use crate::interface::{Refusal, Result};
use crate::ir::{BlockId, ByBlock, Edge, Exit, Test};

/// An edge, with what it takes to cross it.
struct Crossing {
    to: BlockId,
    moves: Vec<Move>,
    /// Of the machine's stack, after it.
    depth: usize,
    frequency: u64,
}

impl Frame<'_> {
    fn crossing(&self, edge: &Edge, written: &ByBlock<Written>, frequency: u64) -> Result<Crossing> {
        let wanted = &written[edge.to].start;
        let moves = Arrival { state: &self.state, edge }.moves(self.graph, wanted)?;
        Ok(Crossing { to: edge.to, moves, depth: wanted.cells.len(), frequency })
    }

    /// Whether a jump alone crosses it.
    fn is_direct(&self, crossing: &Crossing) -> bool {
        crossing.depth == self.state.cells.len() && crossing.moves.iter().all(|step| step.is_idle())
    }

    /// `next` is the block whose code follows, if any does.
    fn cross(&mut self, crossing: Crossing, next: Option<BlockId>) -> Result<()> {
        (self.code.frequency, self.code.depth) = (crossing.frequency, self.state.cells.len());
        parallel_move(self.machine, &mut self.code, crossing.moves, RegisterSet::NONE, crossing.depth)?;
        if next != Some(crossing.to) {
            self.machine.jump(&mut self.code, crossing.to.into());
        }
        Ok(())
    }

    fn branch(&mut self, test: Test, yes: Crossing, no: Crossing, next: BlockId) -> Result<()> {
        // The jump is best taken by an edge that needs no moves, and that could not fall through.
        let merit = |way: &Crossing| (self.is_direct(way), (way.to != next) == self.is_direct(way));
        let (test, taken, other) =
            if merit(&no) > merit(&yes) { (test.opposite(), no, yes) } else { (test, yes, no) };
        if self.is_direct(&taken) {
            self.machine.jump_if(self, test, taken.to.into())?;
            return self.cross(other, Some(next));
        }
        let aside = self.code.new_label();
        self.machine.jump_if(self, test, aside)?;
        self.cross(other, None)?;
        self.code.place(aside);
        self.cross(taken, Some(next))
    }

    /// `frequencies` are those of the block's edges.
    pub(super) fn exit(
        &mut self,
        block: BlockId,
        written: &ByBlock<Written>,
        frequencies: &[u64],
    ) -> Result<()> {
        match &self.graph.blocks[block].exit {
            Exit::Jump(edge) => self.cross(self.crossing(edge, written, frequencies[0])?, Some(block + 1)),
            Exit::Branch(_, [yes, no]) => {
                let test =
                    written[block].test.ok_or(Refusal::Internal("a branch's test was not prepared"))?;
                let yes = self.crossing(yes, written, frequencies[0])?;
                let no = self.crossing(no, written, frequencies[1])?;
                self.branch(test, yes, no, block + 1)
            }
            Exit::Return(results) => {
                let moves = self.moves_in_order(results)?;
                parallel_move(self.machine, &mut self.code, moves, RegisterSet::NONE, 0)?;
                self.machine.leave(&mut self.code);
                Ok(())
            }
            Exit::Never => Ok(()),
        }
    }
}
