//! Looking at a running machine in Forth's terms.

mod bounds;
mod calls;
mod guard;
mod profile;
mod snapshot;
mod stacks;

pub use bounds::Stack;
pub use calls::Calls;
pub use guard::guard_stacks;
pub use profile::Profile;
pub use stacks::View;
