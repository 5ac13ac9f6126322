//! Finds the loops of a graph, and guesses how often each block runs.

use std::cmp::Ordering;

use smallvec::{SmallVec, smallvec};

use super::{BlockId, ByBlock, EdgeId, Exit, Graph};

/// How many rounds every loop is taken to run.
pub(crate) const ROUNDS: u64 = 8;
/// The frequency of the entry, which leaves room for fractions of it.
const ONCE: u64 = 1 << 10;
/// How seldom a branch to a cold block is taken.
const SELDOM: u64 = 64;
const MOST_OFTEN: u64 = 1 << 40;

pub(crate) struct Loop {
    pub header: BlockId,
    /// For each block of the graph, whether it is in the loop.
    pub contains: ByBlock<bool>,
}

impl Loop {
    pub fn blocks(&self) -> impl Iterator<Item = BlockId> + '_ {
        self.contains.indices().filter(|&block| self.contains[block])
    }

    /// The edge into it, if it has only one, and that goes to its header.
    pub fn only_entry(&self, graph: &Graph) -> Option<EdgeId> {
        let mut entries = graph.edges().filter(|&edge| !self.has(edge.from) && self.has(graph.edge(edge).to));
        entries.next().filter(|&edge| graph.edge(edge).to == self.header && entries.next().is_none())
    }

    /// A block that was made after the loop was found is not in it.
    pub fn has(&self, block: BlockId) -> bool {
        self.contains.get(block) == Some(&true)
    }
}

/// The loops, inner ones first.
pub(crate) fn find(graph: &Graph) -> Vec<Loop> {
    let predecessors = graph.predecessors();
    let sources = |block: BlockId| predecessors[block].iter().map(|edge| edge.from);
    let mut loops = Vec::new();
    for header in graph.blocks.indices().rev() {
        // The body is what leads to a back edge without passing the header.
        let mut pending: Vec<BlockId> = sources(header).filter(|&from| from >= header).collect();
        if pending.is_empty() {
            continue;
        }
        let mut contains = graph.by_block(false);
        contains[header] = true;
        while let Some(block) = pending.pop() {
            if block > header && !contains[block] {
                contains[block] = true;
                pending.extend(sources(block));
            }
        }
        loops.push(Loop { header, contains });
    }
    loops
}

/// How many loops each block is in.
pub(crate) fn depths(graph: &Graph) -> ByBlock<u32> {
    let mut depths = graph.by_block(0);
    for found in find(graph) {
        found.blocks().for_each(|block| depths[block] += 1);
    }
    depths
}

/// Which blocks are seldom run: the rare ones, and those that lead only to an error.
pub(crate) fn cold_blocks(graph: &Graph) -> ByBlock<bool> {
    let mut is_doomed = graph.by_block(false);
    for (id, block) in graph.blocks.iter_enumerated().rev() {
        is_doomed[id] = !matches!(block.exit, Exit::Return(_)) && block.successors().all(|to| is_doomed[to]);
    }
    // Where every way ends so, none is the exception.
    let is_exception = !is_doomed[BlockId::ENTRY];
    graph
        .blocks
        .iter()
        .zip(is_doomed)
        .map(|(block, is_doomed)| block.is_rare || is_doomed && is_exception)
        .collect()
}

/// A guess at how often each block runs, and each of its edges is taken.
pub(crate) struct Frequencies {
    pub is_cold: ByBlock<bool>,
    pub blocks: ByBlock<u64>,
    pub edges: ByBlock<SmallVec<[u64; 2]>>,
}

/// A branch is likelier to stay in a loop than to leave it, and to enter one than to pass it by. That
/// must not depend on whether a block comes before the loop, or attempts could not be compared.
fn attraction(graph: &Graph, depths: &ByBlock<u32>, from: BlockId, to: BlockId) -> (u32, bool) {
    let beyond = if let Exit::Jump(onward) = &graph.blocks[to].exit { onward.to } else { to };
    (depths[to].min(depths[from]), depths[to].max(depths[beyond]) > depths[from])
}

/// Any other branch is taken to go each way as often.
pub(crate) fn frequencies(graph: &Graph, depths: &ByBlock<u32>) -> Frequencies {
    let predecessors = graph.predecessors();
    let mut found =
        Frequencies { is_cold: cold_blocks(graph), blocks: ByBlock::new(), edges: ByBlock::new() };
    for (id, block) in graph.blocks.iter_enumerated() {
        let forward = predecessors[id].iter().filter(|edge| edge.from < id);
        let arriving: u64 = forward.map(|edge| found.edges[edge.from][edge.index]).sum();
        let is_header = predecessors[id].iter().any(|edge| edge.from >= id);
        let here = if id == BlockId::ENTRY { ONCE } else { arriving * if is_header { ROUNDS } else { 1 } };
        let here = here.clamp(2, MOST_OFTEN);
        found.blocks.push(here);
        found.edges.push(match block.exit.edges() {
            [a, b] => {
                let first =
                    match attraction(graph, depths, id, a.to).cmp(&attraction(graph, depths, id, b.to)) {
                        _ if found.is_cold[a.to] && !found.is_cold[b.to] => here / SELDOM,
                        _ if found.is_cold[b.to] && !found.is_cold[a.to] => here - here / SELDOM,
                        Ordering::Less => here / ROUNDS,
                        Ordering::Equal => here / 2,
                        Ordering::Greater => here - here / ROUNDS,
                    };
                smallvec![first, here - first]
            }
            edges => smallvec![here / edges.len().max(1) as u64; edges.len()],
        });
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_inner_loop_runs_more_often() {
        let graph = Graph::parse(
            "b0(v0):
               jump b1
             b1:
               jump b2
             b2:
               branch less v0, 1, b2, b3
             b3:
               branch less v0, 2, b1, b4
             b4:
               return",
        );
        let depths = depths(&graph);
        assert_eq!(depths.raw, [0, 1, 2, 1, 0]);
        assert_eq!(frequencies(&graph, &depths).blocks.raw, [1, 8, 64, 8, 1].map(|times| times * ONCE));
    }
}
