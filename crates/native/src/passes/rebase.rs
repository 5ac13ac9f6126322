//! Makes a pointer of an index that a loop uses only to reach one array and to see whether to go on.
//! Unlike strength reduction, this takes no more registers, and the stride need not be a constant.

use super::{Context, Loops};
use crate::ir::Binary::{Add, Subtract};
use crate::ir::Operand::{self, Constant};
use crate::ir::loops::{self, Loop};
use crate::ir::{Condition, EdgeId, Exit, Graph, Instruction, Interval, Knowledge, Op, Test, Value};

/// A parameter of a loop's header, which the loop's last test compares with a constant once it is stepped.
struct Index {
    position: usize,
    /// The parameter, and its sum with the stride.
    values: [Value; 2],
    stride: Operand,
    /// It holds while the loop goes on.
    condition: Condition,
    limit: u64,
}

impl Index {
    fn tested_by(graph: &Graph, found: &Loop, back: EdgeId) -> Option<Self> {
        let Exit::Branch(test, _) = graph.blocks[back.from].exit else { return None };
        let Test { condition, operands: [Operand::Value(next), Constant(limit)] } =
            (if back.index == 0 { test } else { test.opposite() })
        else {
            return None;
        };
        let position = graph.edge(back).arguments.iter().position(|&argument| argument == next.into())?;
        let parameter = graph.blocks[found.header].parameters[position];
        let sum = graph.instructions().find(|it| it.results.contains(&next) && it.op == Op::Binary(Add))?;
        let stride = match sum.operands[..] {
            [own, stride] | [stride, own] if own == parameter.into() => stride,
            _ => return None,
        };
        Some(Self { position, values: [parameter, next], stride, condition, limit })
    }

    /// The offset of its first access, if it has no other uses than accesses, its step and its test.
    fn array(&self, graph: &Graph) -> Option<u64> {
        let uses = || {
            let operands = graph.blocks.iter().flat_map(|block| block.operands());
            operands.filter(|operand| operand.value().is_some_and(|value| self.values.contains(&value)))
        };
        // In the sum, in the test, and on the back edge.
        let is_only_an_index = uses().filter(|operand| operand.is_value()).count() == 3;
        let offset =
            |operand| if let Operand::Memory(address) = operand { Some(address.offset) } else { None };
        uses().find_map(offset).filter(|&offset| is_only_an_index && offset != 0)
    }

    /// The condition on the pointer. An order carries over only if neither it nor the index can wrap round.
    fn condition_from(&self, graph: &Graph, entry: EdgeId, array: u64) -> Option<Condition> {
        if self.condition == Condition::Unequal {
            return Some(self.condition);
        }
        let known = Knowledge::of_blocks(graph)[entry.from].along(graph, entry);
        let first = known.range(graph, graph.edge(entry).arguments[self.position]);
        let (stride, limit) = (graph.range(self.stride), graph.range(Constant(self.limit)));
        let reached = Interval::new(0, first.most.max(limit.most) + stride.most);
        let rises = matches!(self.condition.signed(), Condition::Less | Condition::NotGreater)
            && [first, stride, limit].into_iter().all(Interval::is_natural);
        (rises && reached.fits(graph.bits) && reached.most as u64 + array <= graph.bits.mask())
            .then(|| self.condition.unsigned())
    }
}

fn rebase(graph: &mut Graph, found: &Loop) -> Option<()> {
    let (bits, entry) = (graph.bits, found.only_entry(graph)?);
    let back_edges: Vec<EdgeId> =
        graph.edges().filter(|&edge| edge != entry && graph.edge(edge).to == found.header).collect();
    let [back] = back_edges[..] else { return None };
    let index = Index::tested_by(graph, found, back)?;
    let array = index.array(graph)?;
    let condition = index.condition_from(graph, entry, array)?;

    let goes_on =
        Test::new(condition, index.values[1].into(), Constant(Add.evaluate(bits, index.limit, array)));
    if let Exit::Branch(test, _) = &mut graph.blocks[back.from].exit {
        *test = if back.index == 0 { goes_on } else { goes_on.opposite() };
    }
    for operand in
        graph.blocks.iter_mut().flat_map(|block| &mut block.instructions).flat_map(|it| &mut it.operands)
    {
        if let Operand::Memory(address) = operand
            && address.base.is_some_and(|base| index.values.contains(&base))
        {
            address.offset = Subtract.evaluate(bits, address.offset, array);
        }
    }
    for value in index.values {
        graph.ranges[value] = Interval::all(bits);
        graph.counters.remove(&value);
    }
    graph.edge_mut(entry).arguments[index.position] = match graph.edge(entry).arguments[index.position] {
        Constant(first) => Constant(Add.evaluate(bits, first, array)),
        first => {
            let (start, step) = (graph.new_value(), graph.blocks[entry.from].step);
            let sum = Instruction::new(Op::Binary(Add), &[first, Constant(array)], &[start], step);
            graph.blocks[entry.from].instructions.push(sum);
            start.into()
        }
    };
    Some(())
}

pub(super) fn run(graph: &mut Graph, context: &Context) {
    if context.ambitions.loops != Loops::Plain && context.machine.post_increments() {
        loops::find(graph).iter().for_each(|found| _ = rebase(graph, found));
    }
}

#[cfg(test)]
mod tests {
    use super::super::testing::check;
    use super::super::{Context, simplify};
    use crate::ir::Graph;

    fn with_ranges(graph: &mut Graph, context: &Context) {
        simplify(graph, context);
        super::run(graph, context);
    }

    fn striding(array: u32) -> String {
        format!(
            "b0(v0):
               v1 = and v0, 7
               v2 = add v1, 1
               jump b1(3)
             b1(v3):
               store byte[v3+{array}], 0
               v4 = add v3, v2
               branch less v4, 50, b1(v4), b2
             b2:
               return v2"
        )
    }

    #[test]
    fn an_index_with_any_stride_becomes_a_pointer() {
        check(
            with_ranges,
            &striding(1000),
            "b0(v0):
               v1 = and v0, 7
               v2 = add v1, 1
               jump b1(1003)
             b1(v3):
               store byte[v3], 0
               v4 = add v3, v2
               branch below v4, 1050, b1(v4), b2
             b2:
               return v2",
        );
    }

    #[test]
    fn a_pointer_that_could_wrap_round_is_not_made() {
        check(with_ranges, &striding(65480), &striding(65480).replace("+65480", "-56"));
    }
}
