//! What the branches on the way to a place have shown to be true.

use smallvec::SmallVec;

use super::{ByBlock, Condition, Dominators, EdgeId, Exit, Graph, Interval, Operand, Test};

/// Older tests are forgotten, so that the time taken stays in proportion.
const REMEMBERED: usize = 12;

/// Tests that hold, the oldest first.
#[derive(Clone, Default)]
pub(crate) struct Knowledge(SmallVec<[Test; 2]>);

/// What is left of a range where its value compares so with one in another.
fn narrowed(range: Interval, condition: Condition, other: Interval) -> Interval {
    let Interval { least, most } = range;
    let narrower = match condition {
        Condition::Less => Interval::new(least, most.min(other.most - 1)),
        Condition::NotGreater => Interval::new(least, most.min(other.most)),
        Condition::Greater => Interval::new(least.max(other.least + 1), most),
        Condition::NotLess => Interval::new(least.max(other.least), most),
        Condition::Equal => Interval::new(least.max(other.least), most.min(other.most)),
        Condition::Unequal if other.single() == Some(least) => Interval::new(least + 1, most),
        Condition::Unequal if other.single() == Some(most) => Interval::new(least, most - 1),
        Condition::Below | Condition::NotAbove if other.is_natural() => {
            narrowed(Interval::new(least.max(0), most), condition.signed(), other)
        }
        Condition::Above | Condition::NotBelow if other.is_natural() && range.is_natural() => {
            narrowed(range, condition.signed(), other)
        }
        _ => range,
    };
    // Nothing is left only where the code cannot be reached.
    if narrower.least <= narrower.most { narrower } else { range }
}

impl Knowledge {
    /// With what taking an edge shows.
    pub fn along(&self, graph: &Graph, edge: EdgeId) -> Self {
        let mut known = self.clone();
        if let Exit::Branch(test, _) = graph.blocks[edge.from].exit
            && !test.operands.iter().any(|operand| operand.is_memory())
        {
            if known.0.len() == REMEMBERED {
                known.0.remove(0);
            }
            known.0.push(if edge.index == 0 { test } else { test.opposite() });
        }
        known
    }

    /// At the start of each block.
    pub fn of_blocks(graph: &Graph) -> ByBlock<Self> {
        let dominators = Dominators::of(graph);
        let mut known = ByBlock::<Self>::new();
        for (block, edges) in graph.predecessors().iter_enumerated() {
            known.push(match edges[..] {
                [] => Self::default(),
                [edge] => known[edge.from].along(graph, edge),
                _ => known[dominators.immediate(block)].clone(),
            });
        }
        known
    }

    pub fn range(&self, graph: &Graph, operand: Operand) -> Interval {
        let mut range = graph.range(operand);
        for test in self.0.iter().filter(|_| operand.is_value()) {
            match test.operands {
                [a, b] if a == operand => range = narrowed(range, test.condition, graph.range(b)),
                [a, b] if b == operand => range = narrowed(range, test.condition.reversed(), graph.range(a)),
                _ => {}
            }
        }
        range
    }

    /// Whether a test holds, if that is known.
    pub fn decide(&self, graph: &Graph, test: Test) -> Option<bool> {
        let is_known = |test: Test| self.0.contains(&test) || self.0.contains(&test.reversed());
        let [a, b] = test.operands;
        if is_known(test) || is_known(test.opposite()) {
            return Some(is_known(test));
        }
        if a == b && a.is_value() && !test.condition.tests_bits() {
            return Interval::decide(test.condition, Interval::exactly(0), Interval::exactly(0));
        }
        Interval::decide(test.condition, self.range(graph, a), self.range(graph, b))
    }
}

#[cfg(test)]
proptest::proptest! {
    #[test]
    fn a_value_that_passes_a_test_stays_in_the_narrowed_range(
        (condition, _) in proptest::sample::select(super::print::CONDITIONS),
        [a, b] in [-4..4_i64, -4..4_i64],
        [below_a, above_a, below_b, above_b] in [0..3_i64, 0..3, 0..3, 0..3],
    ) {
        if super::interpret::holds(super::Bits(16), condition, a as u64 & 0xFFFF, b as u64 & 0xFFFF) {
            let (range, other) = (Interval::new(a - below_a, a + above_a), Interval::new(b - below_b, b + above_b));
            assert!(Interval::exactly(a).within(narrowed(range, condition, other)));
        }
    }
}
