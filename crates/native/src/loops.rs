//! Finds loops, and moves out of them the arithmetic that is the same in every round.

use crate::graph::{Graph, Operand};

pub(crate) struct Loop {
    pub head: usize,
    /// For each block of the graph, whether it is in the loop.
    pub body: Vec<bool>,
}

/// The loops, inner ones first.
pub(crate) fn find(graph: &Graph) -> Vec<Loop> {
    let entrances = graph.entrances();
    let body_of = |head: usize| {
        let mut pending: Vec<usize> =
            entrances[head].iter().map(|&(from, _)| from).filter(|&from| from >= head).collect();
        let mut body = (!pending.is_empty()).then(|| vec![false; graph.blocks.len()])?;
        body[head] = true;
        while let Some(block) = pending.pop() {
            if block > head && !std::mem::replace(&mut body[block], true) {
                pending.extend(entrances[block].iter().map(|&(from, _)| from));
            }
        }
        Some(Loop { head, body })
    };
    (0..graph.blocks.len()).rev().filter_map(body_of).collect()
}

/// How many loops each block is in.
pub(crate) fn depths(graph: &Graph) -> Vec<u32> {
    let loops = find(graph);
    (0..graph.blocks.len())
        .map(|block| loops.iter().filter(|found| found.body[block]).count() as u32)
        .collect()
}

/// A guess at how often each edge is taken, by block and by the number of its edge.
pub(crate) struct Frequencies {
    pub blocks: Vec<u64>,
    pub edges: Vec<[u64; 2]>,
}

/// Every loop is taken to run so many rounds, and every other branch to go each way as often.
pub(crate) fn frequencies(graph: &Graph) -> Frequencies {
    const ROUNDS: u64 = 8;
    const GREATEST: u64 = 1 << 40;
    let (depths, entrances) = (depths(graph), graph.entrances());
    let mut found = Frequencies { blocks: Vec::new(), edges: Vec::new() };
    for (index, block) in graph.blocks.iter().enumerate() {
        let (forward, backward): (Vec<_>, Vec<&(usize, usize)>) =
            entrances[index].iter().partition(|&&(from, _)| from < index);
        let arriving = if index == 0 {
            1 << 10
        } else {
            forward.iter().map(|&&(from, edge)| found.edges[from][edge]).sum::<u64>()
        };
        let here = (arriving * if backward.is_empty() { 1 } else { ROUNDS }).clamp(2, GREATEST);
        found.blocks.push(here);
        found.edges.push(match block.exit.edges() {
            [a, b] => {
                let first = [here / ROUNDS, here / 2, here - here / ROUNDS]
                    [(depths[a.to].cmp(&depths[b.to]) as isize + 1) as usize];
                [first, here - first]
            }
            _ => [here; 2],
        });
    }
    found
}

pub(crate) fn hoist(graph: &mut Graph) {
    let entrances = graph.entrances();
    for Loop { head, body } in find(graph) {
        let blocks: Vec<usize> = (head..body.len()).filter(|&block| body[block]).collect();
        let ways_in = blocks.iter().flat_map(|&block| &entrances[block]).filter(|&&(from, _)| !body[from]);
        let [&(before, _)] = ways_in.collect::<Vec<_>>()[..] else { continue };
        let mut varies = vec![false; graph.ranges.len()];
        for block in blocks {
            graph.blocks[block].parameters.iter().for_each(|&parameter| varies[parameter] = true);
            for instruction in std::mem::take(&mut graph.blocks[block].instructions) {
                let stays = !instruction.is_pure()
                    || instruction
                        .operands
                        .iter()
                        .copied()
                        .filter_map(Operand::value)
                        .any(|value| varies[value]);
                instruction.results.iter().for_each(|&result| varies[result] = stays);
                graph.blocks[if stays { block } else { before }].instructions.push(instruction);
            }
        }
    }
}
