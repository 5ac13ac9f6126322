//! Simplifies tests, and the flags and branches that make them.

use super::Folder;
use crate::ir::Binary::{Add, And, Or, Subtract, Xor};
use crate::ir::Condition::{Equal, Overlap, Unequal};
use crate::ir::Operand::{self, Constant};
use crate::ir::{Block, BlockId, Edge, Exit, Interval, Op, Test};

enum Outcome {
    Known(bool),
    Depends(Test),
}

/// A test of two flags that are joined by AND or OR.
struct Compound {
    flags: [Operand; 2],
    needs_both: bool,
    /// Whether the test holds when the joined flag is true.
    sense: bool,
}

impl Folder<'_> {
    fn test(&mut self, test: Test) -> Outcome {
        let Test { condition, operands: [a, b] } = test;
        if let Some(holds) = self.known.decide(self.graph, test) {
            return Outcome::Known(holds);
        }
        // A flag has all its bits alike.
        if condition.tests_bits() && b.constant().is_some() && self.comparison(a).is_some() {
            return self.test(Test::new(
                if condition == Overlap { Unequal } else { Equal },
                a,
                Operand::ZERO,
            ));
        }
        let (Equal | Unequal, Constant(number)) = (condition, b) else {
            return if let Constant(_) = a { self.test(test.reversed()) } else { Outcome::Depends(test) };
        };
        let if_unequal = |test: Test| if condition == Unequal { test } else { test.opposite() };
        let simpler = match (self.comparison(a), self.parts(a).filter(|_| self.is_used_once(a)), number) {
            (Some(inner), _, 0) => if_unequal(inner),
            (_, _, 0)
                if let Some((And, x, mask @ Constant(_))) = self.parts(a)
                    && self.comparison(x).is_some() =>
            {
                if_unequal(Test::new(Overlap, x, mask))
            }
            (_, Some((And, x, y)), 0) => if_unequal(Test::new(Overlap, x, y)),
            (_, Some((Subtract | Xor, x, y)), 0) => Test::new(condition, x, y),
            (_, Some((Add, x, offset @ Constant(_))), _) => {
                Test::new(condition, x, self.binary(Subtract, b, offset))
            }
            _ => return Outcome::Depends(test),
        };
        self.test(simpler)
    }

    pub fn flag(&mut self, test: Test) -> Operand {
        match self.test(test) {
            Outcome::Depends(test) => self.compute(Op::Flag(test.condition), test.operands, Interval::FLAG),
            Outcome::Known(holds) => self.graph.bits.constant(-i64::from(holds)),
        }
    }

    fn is_flag(&self, operand: Operand) -> bool {
        self.comparison(operand).is_some() || self.graph.range(operand) == Interval::FLAG
    }

    fn compound(&self, Test { condition, operands }: Test) -> Option<Compound> {
        match (condition, operands, self.parts(operands[0])) {
            (Equal | Unequal, [joined, Constant(0)], Some((Or, a, b)))
                if self.is_used_once(joined) && (self.is_flag(a) || self.is_flag(b)) =>
            {
                Some(Compound { flags: [a, b], needs_both: false, sense: condition == Unequal })
            }
            (_, [a, b], _) if condition.tests_bits() && self.is_flag(a) && self.is_flag(b) => {
                Some(Compound { flags: [a, b], needs_both: true, sense: condition == Overlap })
            }
            _ => None,
        }
    }

    /// Short-circuit evaluation: the second flag is tested in a new block, if the first does not decide.
    fn split(&mut self, block: BlockId, compound: Compound, [yes, no]: [Edge; 2]) -> Exit {
        let [first, second] = compound.flags.map(|flag| Test::new(Unequal, flag, Operand::ZERO));
        let [if_true, if_false] = if compound.sense { [yes, no] } else { [no, yes] };
        let Block { rank, step, .. } = self.graph.blocks[block];
        let exit = Exit::Branch(second, [if_true.clone(), if_false.clone()]);
        let to = self.graph.blocks.push(Block { exit, rank, step, ..Block::default() });
        let undecided = Edge::plain(to);
        self.reshaped = true;
        Exit::Branch(first, if compound.needs_both { [undecided, if_false] } else { [if_true, undecided] })
    }

    pub fn branch(&mut self, block: BlockId, test: Test, [yes, no]: [Edge; 2]) -> Exit {
        let goes_one_way = yes.to == no.to && yes.arguments == no.arguments;
        match if goes_one_way { Outcome::Known(true) } else { self.test(test) } {
            Outcome::Known(holds) => {
                self.reshaped = true;
                Exit::Jump(if holds { yes } else { no })
            }
            Outcome::Depends(test) => match self.compound(test) {
                Some(compound) => self.split(block, compound, [yes, no]),
                None => Exit::Branch(test, [yes, no]),
            },
        }
    }
}
