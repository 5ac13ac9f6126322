//! Words that read, write and allot memory.

use super::Table;
use crate::base::{Outcome, Value};
use crate::contract::Variable;
use crate::interp::{Forth, stack_addresses};
use crate::space::{Access, part};

pub(super) const WORDS: Table = &[
    ("@", fetch),
    ("!", store),
    ("C@", fetch_unit),
    ("C!", store_unit),
    ("FILL", fill),
    ("CMOVE", |f| copy(f, false)),
    ("CMOVE>", |f| copy(f, true)),
    ("MOVE", move_units),
    ("HERE", |f| f.data.push(f.space.observe_here())),
    ("UNUSED", |f| f.push_number(f.space.layout().unused().into())),
    ("ALLOT", |f| f.space.allot(f.data.pop()?)),
    ("ALIGN", |f| f.space.align()),
    (",", comma),
    ("C,", |f| f.space.comma_unit(f.data.pop()?)),
    ("PAD", |f| f.data.push(f.space.window().buffer_address(part::PAD))),
    ("BASE", |f| f.data.push(f.space.variable(Variable::Base))),
    ("STATE", |f| f.data.push(f.space.variable(Variable::State))),
    (">IN", |f| f.data.push(f.space.variable(Variable::In))),
    ("DP", |f| f.data.push(f.space.variable(Variable::Dp))),
    ("BLK", |f| f.data.push(f.space.variable(Variable::Blk))),
];

fn comma(f: &mut Forth) -> Outcome {
    let value = f.pop_kept()?;
    f.space.comma(value)
}

#[inline]
fn pop_address(f: &mut Forth, count: u32, access: Access) -> Outcome<Value> {
    let address = f.data.pop()?;
    f.note_access(address, count, access)?;
    Ok(address)
}

fn fetch(f: &mut Forth) -> Outcome {
    let address = pop_address(f, f.geometry().cell, Access::Fetch)?;
    let value = f.fetch(address)?;
    f.data.push(value)
}

fn store(f: &mut Forth) -> Outcome {
    let (address, value) = (pop_address(f, f.geometry().cell, Access::Store)?, f.pop_kept()?);
    f.store(address, value)?;
    stack_addresses::after_store(f, address, f.geometry().cell)
}

fn fetch_unit(f: &mut Forth) -> Outcome {
    let address = pop_address(f, 1, Access::Fetch)?;
    f.data.push(f.space.fetch_unit(address)?)
}

fn store_unit(f: &mut Forth) -> Outcome {
    let address = pop_address(f, 1, Access::Store)?;
    f.space.store_unit(address, f.data.pop()?)?;
    stack_addresses::after_store(f, address, 1)
}

fn fill(f: &mut Forth) -> Outcome {
    let [count, value] = f.data.take()?;
    let address = pop_address(f, count.address(), Access::Store)?;
    f.space.fill(address, count.address(), value)?;
    stack_addresses::after_store(f, address, count.address())
}

/// Pops `from to count`.
fn pop_move(f: &mut Forth) -> Outcome<(Value, Value, u32)> {
    let count = f.data.pop()?.address();
    let (to, from) = (pop_address(f, count, Access::Store)?, pop_address(f, count, Access::Fetch)?);
    Ok((from, to, count))
}

/// Copies one unit at a time, so that overlapping areas repeat as they do on the target.
fn copy(f: &mut Forth, downwards: bool) -> Outcome {
    let (from, to, count) = pop_move(f)?;
    for step in 0..count {
        let offset = if downwards { count - 1 - step } else { step };
        f.budget.spend(2)?;
        let unit = f.space.fetch_unit(from.plus(offset))?;
        f.space.store_unit(to.plus(offset), unit)?;
    }
    stack_addresses::after_store(f, to, count)
}

fn move_units(f: &mut Forth) -> Outcome {
    let (from, to, count) = pop_move(f)?;
    let units = f.space.fetch_units(from, count)?;
    f.space.store_units(to, units.into_iter())?;
    stack_addresses::after_store(f, to, count)
}
