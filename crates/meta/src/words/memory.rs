//! Words that read, write and allot memory.

use super::Table;
use crate::fault::Outcome;
use crate::forth::Forth;
use crate::window::{Variable, part};

pub(super) const WORDS: Table = &[
    ("@", |f| f.pop().and_then(|address| f.fetch(address)).and_then(|value| f.push(value))),
    ("!", |f| f.take().and_then(|[value, address]| f.store(address, value))),
    ("C@", |f| f.pop().and_then(|address| f.fetch_unit(address)).and_then(|value| f.push(value))),
    ("C!", |f| f.take().and_then(|[value, address]| f.store_unit(address, value))),
    ("FILL", |f| f.take().and_then(|[address, count, value]| f.fill(address, count.address(), value))),
    ("CMOVE", |f| copy(f, false)),
    ("CMOVE>", |f| copy(f, true)),
    ("MOVE", move_units),
    ("HERE", |f| {
        let here = f.observe_here();
        f.push(here)
    }),
    ("UNUSED", |f| f.push_number(f.unused().into())),
    ("ALLOT", |f| f.pop().and_then(|count| f.allot(count))),
    ("ALIGN", |f| f.align()),
    (",", |f| f.pop().and_then(|value| f.comma(value))),
    ("C,", |f| f.pop().and_then(|value| f.comma_unit(value))),
    ("PAD", |f| f.push(f.window.address(part::PAD))),
    ("BASE", |f| f.push(f.variable(Variable::Base))),
    ("STATE", |f| f.push(f.variable(Variable::State))),
    (">IN", |f| f.push(f.variable(Variable::In))),
    ("DP", |f| f.push(f.variable(Variable::Dp))),
    ("BLK", |f| f.push(f.variable(Variable::Blk))),
];

/// Copies one unit at a time, so that overlapping areas repeat as they do on the target.
fn copy(f: &mut Forth, downwards: bool) -> Outcome {
    let [from, to, count] = f.take()?;
    for step in 0..count.address() {
        let offset = if downwards { count.address() - 1 - step } else { step };
        f.spend(2)?;
        f.fetch_unit(from.plus(offset)).and_then(|unit| f.store_unit(to.plus(offset), unit))?;
    }
    Ok(())
}

fn move_units(f: &mut Forth) -> Outcome {
    let [from, to, count] = f.take()?;
    f.fetch_units(from, count.address()).and_then(|units| f.store_units(to, units.into_iter()))
}
