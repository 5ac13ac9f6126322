//! Checks that a graph is well formed. A build with debug assertions does that after every pass.

use super::{BlockId, ByValue, Dominators, Exit, Graph, Instruction, Op, Operand};
use crate::interface::{Refusal, Result};

fn require(holds: bool, fault: &'static str) -> Result<()> {
    if holds { Ok(()) } else { Err(Refusal::Internal(fault)) }
}

fn check_shape(Instruction { op, operands, results, .. }: &Instruction) -> Result<()> {
    let in_memory = operands.iter().filter(|operand| operand.is_memory()).count();
    let is_right = match (op, &operands[..], results.len()) {
        (Op::Binary(_) | Op::Flag(_), [_, _], 1) => in_memory <= 1,
        (Op::Fetch, [Operand::Memory(_)], 1) => true,
        (Op::Store | Op::AddTo, [Operand::Memory(_), _], 0) => true,
        (Op::Wide(op), _, 2) => operands.len() == op.operands() && in_memory == 0,
        (Op::Call(_), ..) | (Op::Push, [_], 0) | (Op::Pop, [], 1) | (Op::Run(_), [] | [_], 0) => {
            in_memory == 0
        }
        _ => false,
    };
    require(is_right, "an instruction has the wrong operands or results")
}

fn check_edges(graph: &Graph) -> Result<()> {
    let mut result_counts = Vec::new();
    for block in &graph.blocks {
        for edge in block.exit.edges() {
            require(edge.to != BlockId::ENTRY && edge.to < graph.blocks.len(), "an edge leads nowhere")?;
            let matches = edge.arguments.len() == graph.blocks[edge.to].parameters.len();
            require(matches, "an edge's arguments do not match its block's parameters")?;
            require(!edge.arguments.iter().any(|argument| argument.is_memory()), "an edge reads memory")?;
        }
        if let Exit::Table(_, slots, edges) = &block.exit {
            require(slots.iter().all(|&slot| slot < edges.len()), "a table names no edge")?;
        }
        if let Exit::Return(results) = &block.exit {
            result_counts.push(results.len());
        }
    }
    require(result_counts.windows(2).all(|pair| pair[0] == pair[1]), "two returns differ in their results")
}

fn check_order(graph: &Graph) -> Result<()> {
    let predecessors = graph.predecessors();
    let is_reached = |block: BlockId| predecessors[block].iter().any(|edge| edge.from < block);
    require(graph.blocks.indices().skip(1).all(is_reached), "a block comes before every way into it")
}

fn check_values(graph: &Graph) -> Result<()> {
    let dominators = Dominators::of(graph);
    let mut homes: ByValue<Option<BlockId>> = graph.by_value(None);
    for (id, block) in graph.blocks.iter_enumerated() {
        let check_use = |homes: &ByValue<Option<BlockId>>, operand: &Operand| {
            let fits = operand.constant().is_none_or(|number| number <= graph.bits.mask());
            require(fits, "a constant is wider than a cell")?;
            let dominates = |home| dominators.dominates(home, id);
            let is_defined = operand.value().is_none_or(|value| homes[value].is_some_and(dominates));
            require(is_defined, "a value is used where its definition may not have run")
        };
        let define = |homes: &mut ByValue<Option<BlockId>>, &value| {
            let home: &mut Option<BlockId> = &mut homes[value];
            require(home.replace(id).is_none(), "a value is defined twice")
        };
        block.parameters.iter().try_for_each(|value| define(&mut homes, value))?;
        for instruction in &block.instructions {
            check_shape(instruction)?;
            instruction.operands.iter().try_for_each(|operand| check_use(&homes, operand))?;
            instruction.results.iter().try_for_each(|value| define(&mut homes, value))?;
        }
        let passed = block.exit.edges().iter().flat_map(|edge| &edge.arguments);
        block.exit.operands().iter().chain(passed).try_for_each(|operand| check_use(&homes, operand))?;
    }
    Ok(())
}

pub(crate) fn verify(graph: &Graph) -> Result<()> {
    check_edges(graph)?;
    check_order(graph)?;
    check_values(graph)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_kind_of_fault_is_found() {
        for (text, fault) in [
            ("b0:\n jump b0", "leads nowhere"),
            ("b0:\n jump b1(1)\n b1:\n return", "do not match"),
            ("b0:\n jump b1([8])\n b1(v0):\n return", "reads memory"),
            ("b0(v0):\n branch less v0, 1, b1, b2\n b1:\n return\n b2:\n return 1", "returns differ"),
            ("b0:\n jump b2\n b1:\n return\n b2:\n jump b1", "comes before"),
            ("b0(v0):\n v0 = add v0, 1\n return", "defined twice"),
            ("b0(v0):\n v1 = add v1, 1\n return", "may not have run"),
            (
                "b0(v0):\n branch less v0, 1, b1, b2\n b1:\n v1 = add v0, 1\n jump b2\n b2:\n return v1",
                "may not",
            ),
            ("b0(v0):\n v1 = fetch v0\n return", "wrong operands"),
        ] {
            let found = verify(&Graph::parse(text)).unwrap_err().to_string();
            assert!(found.contains(fault), "{text}: {found}");
        }
    }
}
