//! Passes that change the shape of a graph.

use crate::graph::{Block, Edge, Exit, Graph, Operand, Renaming};

/// The most instructions in a loop's test that is copied to its end, and in a loop that is unrolled.
const SHORT_TEST: usize = 4;
const SHORT_LOOP: usize = 6;

/// Drops the blocks that cannot be reached, and puts the rest in an order in which each comes
/// before those that it leads to, loops apart.
pub(crate) fn order(graph: &mut Graph) {
    let (mut finished, mut seen, mut path) = (Vec::new(), vec![false; graph.blocks.len()], vec![0]);
    while let Some(&block) = path.last() {
        seen[block] = true;
        let unseen = graph.blocks[block].exit.edges().iter().map(|edge| edge.to).filter(|&to| !seen[to]);
        match unseen.max_by_key(|&to| graph.blocks[to].rank) {
            Some(next) => path.push(next),
            None => finished.extend(path.pop()),
        }
    }
    let mut numbers = vec![0; graph.blocks.len()];
    finished.iter().rev().enumerate().for_each(|(new, &old)| numbers[old] = new);
    graph.blocks = finished.iter().rev().map(|&old| std::mem::take(&mut graph.blocks[old])).collect();
    graph
        .blocks
        .iter_mut()
        .flat_map(|block| block.exit.edges_mut())
        .for_each(|edge| edge.to = numbers[edge.to]);
}

/// Replaces a jump with the block that it goes to. A copy needs new values, and may be made only
/// while no other block uses the old ones.
fn absorb(graph: &mut Graph, from: usize, edge: Edge, copy: bool) -> Renaming {
    let mut block =
        if copy { graph.blocks[edge.to].clone() } else { std::mem::take(&mut graph.blocks[edge.to]) };
    let mut renaming = Renaming(block.parameters.iter().copied().zip(edge.arguments).collect());
    for result in
        block.instructions.iter_mut().flat_map(|instruction| &mut instruction.results).filter(|_| copy)
    {
        let new = graph.new_value();
        renaming.0.insert(std::mem::replace(result, new), Operand::Value(new));
    }
    block.change_operands(|operand| renaming.apply(graph.bits, operand));
    let from = &mut graph.blocks[from];
    from.instructions.append(&mut block.instructions);
    (from.exit, from.step) = (block.exit, block.step);
    renaming
}

/// Joins each block to the one before, if that is the only way into it.
pub(crate) fn merge(graph: &mut Graph) {
    order(graph);
    let (entrances, mut renaming) = (graph.entrances(), Renaming::default());
    for from in 0..graph.blocks.len() {
        while let Exit::Jump(edge) = &graph.blocks[from].exit
            && entrances[edge.to].len() == 1
        {
            renaming.0.extend(absorb(graph, from, edge.clone(), false).0);
        }
    }
    rename(graph, &renaming);
    order(graph);
}

pub(crate) fn rename(graph: &mut Graph, renaming: &Renaming) {
    let bits = graph.bits;
    graph
        .blocks
        .iter_mut()
        .for_each(|block| block.change_operands(|operand| renaming.resolve(bits, operand)));
}

/// Saves jumps by copying blocks: a return, the test of a flag that is often known, a loop's test.
/// The graph must be as it was translated.
pub(crate) fn straighten(graph: &mut Graph, unroll: bool) {
    merge(graph);
    let entrances = graph.entrances();
    let heads_loop = |block: usize| entrances[block].iter().any(|&(from, _)| from >= block);
    for from in (0..graph.blocks.len()).rev() {
        let Exit::Jump(edge) = graph.blocks[from].exit.clone() else { continue };
        let Block { instructions, exit, parameters, .. } = &graph.blocks[edge.to];
        let counts = parameters.iter().any(|parameter| graph.counters.contains_key(parameter));
        let leaves_loop = exit.edges().iter().any(|edge| edge.to > from);
        let tests_at_top = edge.to < from && instructions.len() <= SHORT_TEST && leaves_loop && !counts;
        if tests_at_top || (instructions.is_empty() && !heads_loop(edge.to)) {
            absorb(graph, from, edge, true);
        }
    }
    merge(graph);
    for block in (0..graph.blocks.len()).filter(|_| unroll) {
        let (Block { instructions, exit, parameters, rank, .. }, second) =
            (&graph.blocks[block], graph.blocks.len());
        let is_counted = parameters.iter().any(|parameter| graph.counters.contains_key(parameter));
        if let Some(index) = exit.edges().iter().position(|edge| edge.to == block)
            && instructions.len() <= SHORT_LOOP
            && !is_counted
        {
            let (rank, parameters) =
                (*rank, parameters.clone().iter().map(|_| graph.new_value()).collect::<Vec<_>>());
            let arguments = parameters.iter().map(|&value| Operand::Value(value)).collect();
            graph.blocks.push(Block { parameters, rank, ..Block::default() });
            absorb(graph, second, Edge { to: block, arguments }, true);
            graph.blocks[block].exit.edges_mut()[index].to = second;
        }
    }
    order(graph);
}

/// Drops the parameters of which `keep` says no, with their arguments.
fn retain_parameters(graph: &mut Graph, keep: impl Fn(usize) -> bool) {
    let kept: Vec<Vec<bool>> = graph
        .blocks
        .iter()
        .map(|block| block.parameters.iter().map(|&value| keep(value)).collect())
        .collect();
    for edge in graph.blocks.iter_mut().flat_map(|block| block.exit.edges_mut()) {
        let mut kept = kept[edge.to].iter();
        edge.arguments.retain(|_| kept.next() == Some(&true));
    }
    graph.blocks[1..].iter_mut().for_each(|block| block.parameters.retain(|&value| keep(value)));
}

/// Replaces each parameter that can only ever be one operand.
pub(crate) fn settle_parameters(graph: &mut Graph) {
    let (entrances, mut renaming) = (graph.entrances(), Renaming::default());
    let mut settled = usize::MAX;
    while std::mem::replace(&mut settled, renaming.0.len()) != renaming.0.len() {
        for (block, entrances) in graph.blocks.iter().zip(&entrances).skip(1) {
            for (index, &parameter) in block.parameters.iter().enumerate() {
                let arguments = entrances.iter().map(|&entrance| {
                    let mut argument = graph.edge(entrance).arguments[index];
                    renaming.resolve(graph.bits, &mut argument);
                    argument
                });
                let mut others = arguments.filter(|&argument| argument != Operand::Value(parameter));
                let only = others.next().filter(|&first| others.all(|other| other == first));
                if let Some(only) = only {
                    renaming.0.entry(parameter).or_insert(only);
                }
            }
        }
    }
    retain_parameters(graph, |value| !renaming.0.contains_key(&value));
    rename(graph, &renaming);
}

/// Drops the values that nothing depends on, and sends edges past blocks that are left empty.
pub(crate) fn sweep(graph: &mut Graph) {
    let mut sources = vec![Vec::new(); graph.ranges.len()];
    let mut pending: Vec<Operand> = Vec::new();
    for block in &graph.blocks {
        for instruction in &block.instructions {
            if instruction.is_pure() { &mut sources[instruction.results[0]] } else { &mut pending }
                .extend(&instruction.operands);
        }
        pending.extend(block.exit.operands());
        for edge in block.exit.edges() {
            graph.blocks[edge.to]
                .parameters
                .iter()
                .zip(&edge.arguments)
                .for_each(|(&to, &from)| sources[to].push(from));
        }
    }
    let mut needed = vec![false; sources.len()];
    while let Some(operand) = pending.pop() {
        if let Some(value) = operand.value() {
            needed[value] = true;
            pending.append(&mut sources[value]);
        }
    }
    retain_parameters(graph, |value| needed[value]);
    for block in &mut graph.blocks {
        block.instructions.retain(|instruction| !instruction.is_pure() || needed[instruction.results[0]]);
    }
    for from in (0..graph.blocks.len()).rev() {
        for index in 0..graph.blocks[from].exit.edges().len() {
            let next = &graph.blocks[graph.edge((from, index)).to];
            if let (Exit::Jump(onward), [], []) = (&next.exit, &next.instructions[..], &next.parameters[..]) {
                graph.blocks[from].exit.edges_mut()[index] = onward.clone();
            }
        }
    }
    order(graph);
}
