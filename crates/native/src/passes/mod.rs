//! The passes that improve a graph and fit it to a machine. [`FIRST`] and [`THEN`] list them in order.

mod dead_code;
mod duplicate_tails;
mod fold;
mod fold_fetches;
mod hoist;
mod induction;
mod jump_tables;
mod lower;
mod merge_blocks;
mod parameters;
mod rebase;
mod schedule;
mod sink;
mod split_flags;
#[cfg(test)]
mod testing;
mod thread_jumps;
mod unroll;
mod variables;
mod wide;

use crate::interface::{Refusal, Result, Target};
use crate::ir::{Bits, Graph, Op, Operand, Test, Wide, verify};
use crate::setting::Setting;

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
    /// The tests that must hold for it to do a wide operation in line, if it ever can.
    fn preconditions(&self, op: Wide, operands: &[Operand]) -> Option<Vec<Test>>;
    /// Whether making those tests at run time is much quicker than a call.
    fn guards(&self) -> bool;
    /// Whether it can shift left by a count in a register.
    fn shifts_by_register(&self) -> bool;
    /// Whether a fetch or store can step its pointer on, for little or nothing.
    fn post_increments(&self) -> bool;
}

/// The improvements that need more registers, and so may not pay.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Ambitions {
    pub variables: Variables,
    pub loops: Loops,
}

/// What is done with private variables.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Variables {
    #[default]
    InMemory,
    /// One is not fetched while its value is at hand.
    Forwarded,
    /// Nor is it stored until its loop ends.
    Promoted,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Loops {
    #[default]
    Plain,
    /// Invariants are moved out.
    Hoisted,
    /// Addresses are stepped too, and not worked out from the index.
    Reduced,
}

pub(crate) struct Context<'a> {
    pub machine: &'a dyn Capabilities,
    pub target: &'a Target,
    pub setting: &'a Setting,
    pub ambitions: Ambitions,
}

type Pass = fn(&mut Graph, &Context);

/// These do not depend on the [`Ambitions`], so their result serves several attempts.
const FIRST: &[Pass] =
    &[merge_blocks::run, duplicate_tails::run, merge_blocks::run, unroll::run, simplify, thread_jumps::run];

/// Each of these that makes work for [`simplify`] runs that itself.
const THEN: &[Pass] = &[
    variables::run,
    sink::run,
    jump_tables::run,
    hoist::run,
    rebase::run,
    induction::run,
    wide::run,
    split_flags::run,
    lower::run,
    fold_fetches::run,
    schedule::run,
];

/// What [`simplify`] runs before and after each round of folding.
const CLEAN_UP: &[Pass] = &[merge_blocks::run, parameters::run, dead_code::run];
const FOLDING_ROUNDS: usize = 8;

/// Folds and cleans up in turn, since each makes work for the other.
fn simplify(graph: &mut Graph, context: &Context) {
    let clean_up = |graph: &mut Graph| CLEAN_UP.iter().for_each(|pass| pass(graph, context));
    clean_up(graph);
    for _ in 0..FOLDING_ROUNDS {
        let size = graph.size();
        let changed = fold::round(graph, context);
        clean_up(graph);
        // A round that only drops a use may let the next do more.
        if !changed && graph.size() == size {
            break;
        }
    }
}

fn run(passes: &[Pass], graph: &mut Graph, context: &Context) -> Result<()> {
    for pass in passes {
        pass(graph, context);
        if cfg!(debug_assertions) {
            verify(graph)?;
        }
    }
    Ok(())
}

pub(crate) fn prepare(graph: &mut Graph, context: &Context) -> Result<()> {
    run(FIRST, graph, context)
}

pub(crate) fn finish(graph: &mut Graph, context: &Context) -> Result<()> {
    run(THEN, graph, context)?;
    if graph.lacks_helper { Err(Refusal::Internal("a primitive's helper was not offered")) } else { Ok(()) }
}
