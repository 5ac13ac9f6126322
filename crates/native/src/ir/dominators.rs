//! Dominance: one block dominates another if every way to that passes through it.

use super::{BlockId, ByBlock, Graph};

/// Each block's immediate dominator. The entry stands for its own.
pub(crate) struct Dominators(ByBlock<BlockId>);

impl Dominators {
    /// By the method of Cooper, Harvey and Kennedy. The blocks must be in reverse postorder.
    pub fn of(graph: &Graph) -> Self {
        let predecessors = graph.predecessors();
        let mut found = Self(graph.by_block(BlockId::ENTRY));
        // The first round has yet to see the sources of back edges.
        for round in 0.. {
            let mut changed = false;
            for block in graph.blocks.indices().skip(1) {
                let sources = predecessors[block].iter().map(|edge| edge.from);
                let known = sources.filter(|&from| round > 0 || from < block);
                let common = known.reduce(|a, b| found.common(a, b)).unwrap_or(BlockId::ENTRY);
                changed |= std::mem::replace(&mut found.0[block], common) != common;
            }
            if round > 0 && !changed {
                break;
            }
        }
        found
    }

    pub fn immediate(&self, block: BlockId) -> BlockId {
        self.0[block]
    }

    /// The nearest block that dominates both.
    pub fn common(&self, mut a: BlockId, mut b: BlockId) -> BlockId {
        while a != b {
            if a > b { a = self.0[a] } else { b = self.0[b] }
        }
        a
    }

    pub fn dominates(&self, a: BlockId, b: BlockId) -> bool {
        self.common(a, b) == a
    }
}
