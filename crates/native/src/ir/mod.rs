//! The intermediate representation: a graph of blocks in SSA form. Each value is assigned once.
//! Where ways join, a block has parameters and the edges to it have arguments, in place of phis.

mod demand;
mod dominators;
mod escape;
mod graph;
#[cfg(test)]
pub(crate) mod interpret;
mod knowledge;
pub(crate) mod loops;
mod operand;
mod operation;
#[cfg(test)]
mod parse;
mod print;
mod range;
mod rename;
mod verify;

pub(crate) use dominators::Dominators;
pub(crate) use graph::{Block, BlockId, ByBlock, Edge, EdgeId, Exit, Graph, Instruction, Operands, Results};
pub(crate) use knowledge::Knowledge;
pub(crate) use operand::{Address, Bits, ByValue, Operand, Value};
pub(crate) use operation::{Binary, Condition, Op, Test, Wide};
pub(crate) use range::Interval;
pub(crate) use rename::Renaming;
pub(crate) use verify::verify;
