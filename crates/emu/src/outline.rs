//! What an instruction does to pointers and to the flow of control, for following code without running it.

use crate::Holder;

/// One change that an instruction makes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    /// It is given this number.
    Set(Holder, i64),
    /// The first is given the value of the second, plus the number.
    Copy(Holder, Holder, i64),
    /// The second is added to the first.
    Add(Holder, Holder),
    /// The two trade values.
    Exchange(Holder, Holder),
    /// It is given a value that only running would tell.
    Spoil(Holder),
}

/// Where an instruction may go on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Successor {
    /// At this address.
    At(u32),
    /// At this address, if the system comes back from the request that the instruction makes.
    AfterRequest(u32),
    /// In a subroutine, which returns to the next instruction.
    Call {
        /// Where the subroutine starts.
        address: u32,
        /// The pointer to the stack that takes the return address.
        stack: Holder,
    },
    /// In a subroutine whose address only running would tell.
    IndirectCall,
    /// At an address that is popped from this stack.
    Return(Holder),
    /// At the address in a register.
    Through(Holder),
    /// At the address in the word that a register points to, as threaded code does.
    Thread(Holder),
    /// Wherever the instruction goes that it executes.
    Executed,
    /// At some other address that only running would tell.
    Computed,
}

/// An instruction, as far as pointers and the flow of control go.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outline {
    /// The address of the next instruction in memory.
    pub next: u32,
    /// In order. Stores through a pointer are left out, and so is the return address of a call or a return.
    pub changes: Vec<Change>,
    /// None if it halts, or is no instruction.
    pub successors: Vec<Successor>,
}

impl Outline {
    pub(crate) fn add(&mut self, holder: Holder, number: i64) {
        self.changes.push(Change::Copy(holder, holder, number));
    }

    pub(crate) fn spoil(&mut self, holder: Holder) {
        self.changes.push(Change::Spoil(holder));
    }
}
