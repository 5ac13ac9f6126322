//! Addresses for the cells of the host's stacks, for programs that index them from `SP@` or `RP@`.
//!
//! The addresses lie in the window. A cell is copied there before the program uses its address, and
//! copied back after it stores through that.

use std::ops::Range;

use super::Forth;
use super::stacks::Stack;
use crate::base::{Area, Explain, Origin, Outcome, Value, fatal};
use crate::space::part;

#[derive(Clone, Copy)]
pub(crate) enum Which {
    Data,
    Return,
}

impl Which {
    fn part(self) -> Range<u32> {
        match self {
            Self::Data => part::DATA_STACK,
            Self::Return => part::RETURN_STACK,
        }
    }

    fn stack<'f>(self, f: &'f mut Forth) -> &'f mut Stack {
        match self {
            Self::Data => &mut f.data,
            Self::Return => &mut f.returns,
        }
    }

    /// The stack that an address points into. One that has run on from `PAD` has that buffer's origin.
    #[inline]
    fn at(f: &Forth, address: Value) -> Option<Self> {
        if !address.is_in(Area::Window) || address.origin() != Origin::NONE {
            return None;
        }
        let offset = address.address().wrapping_sub(f.space.window().range().start);
        [Self::Data, Self::Return].into_iter().find(|which| which.part().contains(&offset))
    }

    /// What the stack's pointer is at each depth that has an address, from empty on.
    fn pointers(self, f: &Forth) -> impl Iterator<Item = Value> + use<> {
        let (cell, Range { start, end }) = (f.geometry().cell, self.part());
        let grows_up = f.emulator.machine().is_some_and(|machine| machine.stacks_grow_up);
        let window = f.space.window().address(0);
        (0..(end - start) / cell).map(move |depth| {
            window.plus(if grows_up { start + depth * cell } else { end - (depth + 1) * cell })
        })
    }

    fn pointer_at(self, f: &Forth, depth: usize) -> Outcome<Value> {
        self.pointers(f).nth(depth).map_or_else(
            || {
                let count = self.pointers(f).count() - 1;
                fatal(format!("at build time only {count} cells of this stack have addresses"))
                    .help("do this in a word that runs on the target")
            },
            Ok,
        )
    }

    /// `( -- addr )`: the pointer of the empty stack.
    pub fn push_bottom(self, f: &mut Forth) -> Outcome {
        f.data.push(self.pointer_at(f, 0)?)
    }

    /// `( -- addr )`: the address of the top cell.
    pub fn push_pointer(self, f: &mut Forth) -> Outcome {
        let depth = self.stack(f).depth();
        f.data.push(self.pointer_at(f, depth)?)
    }

    /// `( addr -- )`
    pub fn set_pointer(self, f: &mut Forth) -> Outcome {
        let wanted = f.data.pop()?;
        let Some(depth) = self.pointers(f).position(|pointer| pointer.number() == wanted.number()) else {
            return fatal("at build time a stack cannot be moved elsewhere")
                .help("do this in a word that runs on the target");
        };
        self.stack(f).set_depth(depth);
        Ok(())
    }

    /// The cells among `count` units from `address`, each with its index from the bottom and its address.
    fn cells_among(self, f: &mut Forth, address: Value, count: u32) -> Outcome<Vec<(usize, Value)>> {
        let depth = self.stack(f).depth();
        f.budget.spend(depth as u64)?;
        let first = address.address().saturating_sub(f.geometry().cell - 1);
        let wanted = first..address.address().saturating_add(count);
        let cells = (0..depth).zip(self.pointers(f).skip(1));
        Ok(cells.filter(|(_, at)| wanted.contains(&at.address())).collect())
    }
}

/// Brings the copy up to date, if the program is about to use it.
#[inline]
pub(super) fn before_access(f: &mut Forth, address: Value, count: u32) -> Outcome {
    let Some(which) = Which::at(f, address) else { return Ok(()) };
    for (index, at) in which.cells_among(f, address, count)? {
        let cell = which.stack(f).cells()[index];
        f.space.store(at, cell)?;
    }
    Ok(())
}

/// Brings the stack up to date, if the program has stored into the copy.
#[inline]
pub(crate) fn after_store(f: &mut Forth, address: Value, count: u32) -> Outcome {
    let Some(which) = Which::at(f, address) else { return Ok(()) };
    for (index, at) in which.cells_among(f, address, count)? {
        let (cell, stack) = (f.space.fetch(at)?, which.stack(f));
        stack.top_mut(stack.depth() - 1 - index)?[0] = cell;
    }
    Ok(())
}
