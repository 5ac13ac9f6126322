//! The front end: works out the stack effect of a definition's steps, and turns them into a graph.

mod builder;
mod counted_loop;
mod definition;
mod depths;
mod flagged;
mod inlining;
mod open;
mod primitive;
mod step;
#[cfg(test)]
mod tests;
mod translate;

pub(crate) use counted_loop::Counting;
pub use definition::Definition;
pub use flagged::Flagged;
pub use primitive::Primitive;
pub use step::{Data, Inlining, Step};
pub(crate) use translate::{Choices, Conventions, translate};
