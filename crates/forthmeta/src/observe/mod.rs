//! Looking at a running machine in Forth's terms.

mod calls;
mod profile;
mod stacks;

pub use calls::Calls;
pub use profile::Profile;
pub use stacks::View;
