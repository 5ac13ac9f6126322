//! The two stacks, and the calls that are not on them.

use super::Forth;
use crate::base::{Explain, Outcome, Value, code, fatal, throw};

/// The most cells that either stack holds.
const STACK_LIMIT: usize = 1 << 16;
/// How deep `CATCH`, `EVALUATE`, includes and hooks may be within each other, all together.
const NESTING_LIMIT: usize = 200;

pub(crate) struct Stack {
    cells: Vec<Value>,
    is_return_stack: bool,
}

impl Stack {
    pub(super) fn data() -> Self {
        Self { cells: Vec::new(), is_return_stack: false }
    }

    pub(super) fn returns() -> Self {
        Self { cells: Vec::new(), is_return_stack: true }
    }

    /// The top comes last.
    pub fn cells(&self) -> &[Value] {
        &self.cells
    }

    pub fn depth(&self) -> usize {
        self.cells.len()
    }

    #[cold]
    fn overflow(&self) -> Outcome {
        if self.is_return_stack {
            fatal(format!("the return stack holds more than {STACK_LIMIT} cells"))
                .help("look for an endless recursion")
        } else {
            fatal(format!("the stack holds more than {STACK_LIMIT} cells"))
        }
    }

    #[cold]
    fn underflow<T>(&self) -> Outcome<T> {
        if self.is_return_stack {
            throw(code::RETURN_STACK_UNDERFLOW, "return stack underflow")
        } else {
            throw(code::STACK_UNDERFLOW, "stack underflow")
        }
    }

    #[inline]
    pub fn push(&mut self, value: Value) -> Outcome {
        if self.cells.len() >= STACK_LIMIT {
            return self.overflow();
        }
        self.cells.push(value);
        Ok(())
    }

    #[inline]
    pub fn push_all(&mut self, values: impl IntoIterator<Item = Value>) -> Outcome {
        values.into_iter().try_for_each(|value| self.push(value))
    }

    /// The top `N` cells, in the order of a stack comment.
    #[inline]
    pub fn peek<const N: usize>(&self) -> Outcome<[Value; N]> {
        self.cells.last_chunk().map_or_else(|| self.underflow(), |&values| Ok(values))
    }

    /// Pops `N` cells, and gives them in the order of a stack comment.
    #[inline]
    pub fn take<const N: usize>(&mut self) -> Outcome<[Value; N]> {
        let values = self.peek()?;
        self.cells.truncate(self.cells.len() - N);
        Ok(values)
    }

    #[inline]
    pub fn pop(&mut self) -> Outcome<Value> {
        self.take().map(|[value]| value)
    }

    /// Pops `count` cells, or as many as there are.
    pub fn take_up_to(&mut self, count: usize) -> Vec<Value> {
        self.cells.split_off(self.cells.len().saturating_sub(count))
    }

    /// The cells from the one that has `above` others on it to the top.
    pub fn top_mut(&mut self, above: usize) -> Outcome<&mut [Value]> {
        match self.cells.len().checked_sub(above + 1) {
            Some(index) => Ok(&mut self.cells[index..]),
            None => self.underflow(),
        }
    }

    /// Cuts the stack back to this depth, or fills it up with zeros.
    pub fn set_depth(&mut self, depth: usize) {
        self.cells.resize(depth, Value::ZERO);
    }
}

/// The locals of the words that are running, the innermost last.
#[derive(Default)]
pub(super) struct Frames {
    slots: Vec<Value>,
    starts: Vec<usize>,
}

impl Frames {
    pub fn open_frame(&mut self, slots: u32) {
        self.starts.push(self.slots.len());
        self.slots.resize(self.slots.len() + slots as usize, Value::ZERO);
    }

    pub fn close_frame(&mut self) {
        self.keep(self.starts.len().saturating_sub(1));
    }

    fn keep(&mut self, frames: usize) {
        self.slots.truncate(self.starts.get(frames).copied().unwrap_or(usize::MAX));
        self.starts.truncate(frames);
    }

    pub fn slot(&mut self, slot: u32) -> Outcome<&mut Value> {
        let found = self.starts.last().and_then(|start| self.slots.get_mut(start + slot as usize));
        found.map_or_else(|| fatal("a local is used after its word has returned"), Ok)
    }
}

/// What is running, besides the return stack.
#[derive(Default)]
pub(crate) struct Calls {
    /// Where to go on when the machine code that is running comes back.
    suspended: Vec<Value>,
    /// How many calls from Rust are within each other.
    nesting: usize,
    /// The message of the last `ABORT"`, for when it is caught and thrown again.
    abort_message: String,
    pub(super) locals: Frames,
}

impl Calls {
    pub(super) fn suspend(&mut self, next: Value) {
        self.suspended.push(next);
    }

    pub(super) fn resume(&mut self) -> Outcome<Value> {
        self.suspended.pop().map_or_else(|| fatal("machine code came back twice"), Ok)
    }

    pub(super) fn nest(&mut self) -> Outcome {
        if self.nesting >= NESTING_LIMIT {
            return fatal(format!("includes, EVALUATE and CATCH are nested more than {NESTING_LIMIT} deep"))
                .help("look for a file or a word that uses itself");
        }
        self.nesting += 1;
        Ok(())
    }

    pub(super) fn unnest(&mut self) {
        self.nesting -= 1;
    }

    pub fn abort_message(&self) -> &str {
        &self.abort_message
    }

    pub fn set_abort_message(&mut self, message: String) {
        self.abort_message = message;
    }
}

/// How deep the calls were, to go back there after a fault.
#[derive(Clone, Copy)]
pub(crate) struct CallDepth {
    returns: usize,
    suspended: usize,
    frames: usize,
}

impl Forth<'_> {
    pub fn call_depth(&self) -> CallDepth {
        CallDepth {
            returns: self.returns.depth(),
            suspended: self.calls.suspended.len(),
            frames: self.calls.locals.starts.len(),
        }
    }

    pub fn unwind(&mut self, depth: CallDepth) {
        self.returns.cells.truncate(depth.returns);
        self.calls.suspended.truncate(depth.suspended);
        self.calls.locals.keep(depth.frames);
    }
}

#[cfg(test)]
mod tests {
    use super::{STACK_LIMIT, Stack};
    use crate::base::{Cause, Value, code};

    #[test]
    fn a_failed_take_leaves_the_stack_as_it_was() {
        let mut stack = Stack::returns();
        stack.push(Value::count(1)).unwrap();
        assert_eq!(stack.take::<2>().unwrap_err().cause, Cause::Throw(code::RETURN_STACK_UNDERFLOW));
        assert_eq!(stack.cells(), [Value::count(1)]);
    }

    #[test]
    fn an_overflow_cannot_be_caught() {
        let mut stack = Stack::data();
        stack.set_depth(STACK_LIMIT);
        assert_eq!(stack.push(Value::ZERO).unwrap_err().cause, Cause::Fatal);
    }
}
