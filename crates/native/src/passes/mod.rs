//! The passes that improve a graph and fit it to a machine. [`PIPELINE`] lists them in order.

mod dead_code;
mod duplicate_tails;
mod fold;
mod fold_fetches;
mod hoist;
mod lower;
mod merge_blocks;
mod parameters;
#[cfg(test)]
mod testing;
mod unroll;

use crate::interface::{Result, Target};
use crate::ir::{Bits, Graph, Op, Operand, verify};

/// What the passes need to know of a processor.
pub(crate) trait Capabilities {
    fn bits(&self) -> Bits;
    /// Whether it can branch on the order of unsigned numbers.
    fn compares_unsigned(&self) -> bool;
    /// Whether a branch that is not taken is cheap enough to make unrolling pay.
    fn unrolls(&self) -> bool;
    /// How many shifts and sums an instruction that multiplies is worth, if there is one.
    fn multiply_cost(&self, cannot_overflow: bool) -> Option<usize>;
    /// Whether an operation can take one operand straight from memory.
    fn takes_memory(&self, op: &Op, memory: Operand, other: Operand) -> bool;
}

pub(crate) struct Context<'a> {
    pub machine: &'a dyn Capabilities,
    pub target: &'a Target,
    /// Whether loop invariants are moved out, which needs more registers.
    pub hoist: bool,
}

type Pass = fn(&mut Graph, &Context);

const PIPELINE: &[Pass] = &[
    merge_blocks::run,
    duplicate_tails::run,
    merge_blocks::run,
    unroll::run,
    simplify,
    hoist::run,
    lower::run,
    fold_fetches::run,
];

/// What [`simplify`] runs before and after each round of folding.
const CLEAN_UP: &[Pass] = &[merge_blocks::run, parameters::run, dead_code::run];
const FOLDING_ROUNDS: usize = 8;

/// Folds and cleans up in turn, since each makes work for the other.
fn simplify(graph: &mut Graph, context: &Context) {
    let clean_up = |graph: &mut Graph| CLEAN_UP.iter().for_each(|pass| pass(graph, context));
    let mut quiet_rounds = 0;
    for _ in 0..FOLDING_ROUNDS {
        clean_up(graph);
        // A round that only drops a use may let the next do more.
        quiet_rounds = if fold::round(graph) { 0 } else { quiet_rounds + 1 };
        if quiet_rounds == 2 {
            break;
        }
    }
    clean_up(graph);
}

pub(crate) fn run(graph: &mut Graph, context: &Context) -> Result<()> {
    for pass in PIPELINE {
        pass(graph, context);
        if cfg!(debug_assertions) {
            verify(graph)?;
        }
    }
    Ok(())
}
