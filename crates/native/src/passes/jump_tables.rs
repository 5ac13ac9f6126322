//! Makes a jump table of a chain of comparisons with close numbers, such as a `CASE` gives.

use super::Context;
use crate::ir::{
    Binary, Block, BlockId, Condition, Edge, Exit, Graph, Instruction, Interval, Op, Operand, Test,
};

/// Fewer comparisons than this are as quick, on average.
const FEWEST_CASES: usize = 6;
const MOST_SLOTS_TO_A_CASE: i64 = 3;
/// A table that would begin so near zero begins there, which saves a subtraction.
const NEAR_ZERO: i64 = 2;

/// A branch on whether an operand is one number.
struct Comparison<'a> {
    selector: Operand,
    number: i64,
    if_equal: &'a Edge,
    otherwise: &'a Edge,
}

fn comparison(graph: &Graph, block: BlockId) -> Option<Comparison<'_>> {
    let Exit::Branch(Test { condition, operands: [selector, number] }, [yes, no]) = &graph.blocks[block].exit
    else {
        return None;
    };
    let (if_equal, otherwise) = match condition {
        Condition::Equal => (yes, no),
        Condition::Unequal => (no, yes),
        _ => return None,
    };
    Some(Comparison {
        selector: *selector,
        number: graph.bits.signed(number.constant()?),
        if_equal,
        otherwise,
    })
}

/// The comparisons that follow one another from a block on, with nothing between them.
fn chain(graph: &Graph, first: BlockId, has_one_way_in: impl Fn(BlockId) -> bool) -> Vec<Comparison<'_>> {
    let next = |last: &Comparison| {
        let (id, block) = (last.otherwise.to, &graph.blocks[last.otherwise.to]);
        let is_bare = has_one_way_in(id) && block.instructions.is_empty() && block.parameters.is_empty();
        comparison(graph, id).filter(|next| is_bare && next.selector == last.selector)
    };
    std::iter::successors(comparison(graph, first), next).collect()
}

fn span(cases: &[Comparison]) -> Interval {
    let numbers = cases.iter().map(|case| Interval::exactly(case.number));
    let span = numbers.reduce(Interval::union).unwrap_or(Interval::exactly(0));
    Interval::new(if (0..=NEAR_ZERO).contains(&span.least) { 0 } else { span.least }, span.most)
}

fn is_dense(cases: &[Comparison]) -> bool {
    span(cases).most - span(cases).least < MOST_SLOTS_TO_A_CASE * cases.len() as i64
}

/// The table for the longest dense start of a chain.
struct Table {
    selector: Operand,
    span: Interval,
    slots: Vec<usize>,
    edges: Vec<Edge>,
    default: Edge,
}

impl Table {
    fn of(chain: &[Comparison]) -> Option<Self> {
        let cases = (FEWEST_CASES..=chain.len())
            .rev()
            .map(|length| &chain[..length])
            .find(|cases| is_dense(cases))?;
        let (span, default) = (span(cases), cases.last()?.otherwise.clone());
        let slot = |number| cases.iter().position(|case| case.number == number).unwrap_or(cases.len());
        let slots: Vec<usize> = (span.least..=span.most).map(slot).collect();
        let mut edges: Vec<Edge> = cases.iter().map(|case| case.if_equal.clone()).collect();
        edges.extend(slots.contains(&cases.len()).then(|| default.clone()));
        Some(Self { selector: cases[0].selector, span, slots, edges, default })
    }

    fn replace_exit(self, graph: &mut Graph, id: BlockId) {
        let Block { rank, step, .. } = graph.blocks[id];
        let mut index = self.selector;
        if self.span.least != 0 {
            let (operands, result) = ([index, graph.bits.constant(-self.span.least)], graph.new_value());
            graph.blocks[id].instructions.push(Instruction::new(
                Op::Binary(Binary::Add),
                &operands,
                &[result],
                step,
            ));
            index = result.into();
        }
        let is_within = Test::new(Condition::Below, index, Operand::Constant(self.slots.len() as u64));
        let exit = Exit::Table(index, self.slots, self.edges);
        graph.blocks[id].exit = if graph.range(self.selector).within(self.span) {
            exit
        } else {
            let table = graph.blocks.push(Block { exit, rank, step, ..Block::default() });
            Exit::Branch(is_within, [Edge::plain(table), self.default])
        };
    }
}

pub(super) fn run(graph: &mut Graph, _: &Context) {
    while graph.blocks.len() > FEWEST_CASES {
        let predecessors = graph.predecessors();
        let table_at = |id| Some((id, Table::of(&chain(graph, id, |block| predecessors[block].len() == 1))?));
        let Some((id, table)) = graph.blocks.indices().find_map(table_at) else { break };
        table.replace_exit(graph, id);
        graph.reorder();
    }
}

#[test]
fn a_gap_in_the_cases_goes_to_the_default() {
    let cases = [4, 5, 7, 8, 9, 10].iter().enumerate();
    let chain = cases
        .map(|(index, number)| format!("branch equal v0, {number}, b7({index}), b{0}\nb{0}:\n", index + 1));
    super::testing::check(
        run,
        &format!("b0(v0):\n{}jump b7(-1)\nb7(v1):\nreturn v1", chain.collect::<String>()),
        "b0(v0):
           v1 = add v0, -4
           branch below v1, 7, b1, b2
         b1:
           table v1, b3(0), b3(1), b2, b3(2), b3(3), b3(4), b3(5)
         b2:
           jump b3(-1)
         b3(v2):
           return v2",
    );
}
