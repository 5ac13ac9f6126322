//! Addresses for the cells of the host's data stack, for programs that index the stack from `SP@`.
//!
//! The addresses lie in the window. A cell is copied there before the program uses its address, and
//! copied back after it stores through that.

use std::ops::Range;

use super::Forth;
use crate::base::{Area, Explain, Outcome, Value, fatal};
use crate::space::part;

/// What `SP@` gives when the stack holds `depth` cells, which is the address of the top one.
pub(crate) fn of_depth(f: &Forth, depth: usize) -> Outcome<Value> {
    let Some(machine) = f.emulator.machine() else {
        return fatal("this kernel has not said which way its stack grows");
    };
    let (cell, Range { start, end }) = (f.geometry().cell, part::DATA_STACK);
    let capacity = (end - start) / cell - 1;
    let Some(depth) = u32::try_from(depth).ok().filter(|&depth| depth <= capacity) else {
        return fatal(format!("at build time only {capacity} cells of the stack have addresses"))
            .help("do this in a word that runs on the target");
    };
    let offset = if machine.stacks_grow_up { start + depth * cell } else { end - (depth + 1) * cell };
    Ok(f.space.window().address(offset))
}

#[inline]
fn is_in_stack(f: &Forth, address: Value) -> bool {
    address.is_in(Area::Window)
        && part::DATA_STACK.contains(&address.address().wrapping_sub(f.space.window().range().start))
}

/// The cells among `count` units from `address`, each with its index from the bottom and its address.
fn cells_among(f: &mut Forth, address: Value, count: u32) -> Outcome<Vec<(usize, Value)>> {
    f.budget.spend(f.data.depth() as u64)?;
    let first = address.address().saturating_sub(f.geometry().cell - 1);
    let wanted = first..address.address().saturating_add(count);
    let cells = (0..f.data.depth()).map_while(|index| Some((index, of_depth(f, index + 1).ok()?)));
    Ok(cells.filter(|(_, at)| wanted.contains(&at.address())).collect())
}

/// Brings the copy up to date, if the program is about to use it.
#[inline]
pub(super) fn before_access(f: &mut Forth, address: Value, count: u32) -> Outcome {
    if is_in_stack(f, address) {
        for (index, at) in cells_among(f, address, count)? {
            f.space.store(at, f.data.cells()[index])?;
        }
    }
    Ok(())
}

/// Brings the stack up to date, if the program has stored into the copy.
#[inline]
pub(crate) fn after_store(f: &mut Forth, address: Value, count: u32) -> Outcome {
    if is_in_stack(f, address) {
        for (index, at) in cells_among(f, address, count)? {
            let above = f.data.depth() - 1 - index;
            f.data.top_mut(above)?[0] = f.space.fetch(at)?;
        }
    }
    Ok(())
}
