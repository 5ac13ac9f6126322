//! What every part uses: cells, the target's sizes, faults and options.

mod budget;
mod fault;
mod geometry;
mod ids;
mod machine;
mod mistakes;
mod options;
mod stack_comment;
mod value;
mod warnings;

pub(crate) use budget::Budget;
pub(crate) use fault::{Cause, Explain, Fault, Outcome, code, fatal, internal, leave, throw};
pub(crate) use geometry::Geometry;
pub(crate) use ids::{ActionId, ItemId, MarkerId, Origin, PrimitiveId, Step, WordId};
pub use machine::{Pointer, VirtualMachine};
pub(crate) use mistakes::Mistakes;
pub(crate) use options::Scrutiny;
pub use options::{Heads, Needs, Options, Request, Terminal};
pub(crate) use stack_comment::StackComment;
pub(crate) use value::{Area, Value};
pub(crate) use warnings::Warnings;
