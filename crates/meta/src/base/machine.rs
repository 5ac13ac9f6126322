//! How a kernel uses the processor, as `VIRTUAL-MACHINE` tells it.

/// Where the Forth machine keeps one of its pointers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pointer {
    /// In the processor's register of this number.
    Register(usize),
    /// In the cell at this address.
    Cell(u32),
}

/// How a kernel uses the processor. A stack's pointer holds the address of its top cell in memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct VirtualMachine {
    /// The instruction counter: the address of the next cell of the thread.
    pub thread: Pointer,
    /// The data stack.
    pub data_stack: Pointer,
    /// The return stack.
    pub return_stack: Pointer,
    /// The top of the data stack, if that is not kept with the rest.
    pub top: Option<Pointer>,
    /// Whether pushing raises the pointers.
    pub stacks_grow_up: bool,
}
