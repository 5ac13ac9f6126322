//! Words that read, write and allot memory.

use super::Table;
use crate::base::Outcome;
use crate::contract::Variable;
use crate::interp::Forth;
use crate::space::part;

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
    (",", |f| f.space.comma(f.data.pop()?)),
    ("C,", |f| f.space.comma_unit(f.data.pop()?)),
    ("PAD", |f| f.data.push(f.space.window().address(part::PAD))),
    ("BASE", |f| f.data.push(f.space.variable(Variable::Base))),
    ("STATE", |f| f.data.push(f.space.variable(Variable::State))),
    (">IN", |f| f.data.push(f.space.variable(Variable::In))),
    ("DP", |f| f.data.push(f.space.variable(Variable::Dp))),
    ("BLK", |f| f.data.push(f.space.variable(Variable::Blk))),
];

fn fetch(f: &mut Forth) -> Outcome {
    let address = f.data.pop()?;
    let value = f.fetch(address)?;
    f.data.push(value)
}

fn store(f: &mut Forth) -> Outcome {
    let [value, address] = f.data.take()?;
    f.store(address, value)
}

fn fetch_unit(f: &mut Forth) -> Outcome {
    let address = f.data.pop()?;
    f.data.push(f.space.fetch_unit(address)?)
}

fn store_unit(f: &mut Forth) -> Outcome {
    let [value, address] = f.data.take()?;
    f.space.store_unit(address, value)
}

fn fill(f: &mut Forth) -> Outcome {
    let [address, count, value] = f.data.take()?;
    f.space.fill(address, count.address(), value)
}

/// Copies one unit at a time, so that overlapping areas repeat as they do on the target.
fn copy(f: &mut Forth, downwards: bool) -> Outcome {
    let [from, to, count] = f.data.take()?;
    for step in 0..count.address() {
        let offset = if downwards { count.address() - 1 - step } else { step };
        f.budget.spend(2)?;
        let unit = f.space.fetch_unit(from.plus(offset))?;
        f.space.store_unit(to.plus(offset), unit)?;
    }
    Ok(())
}

fn move_units(f: &mut Forth) -> Outcome {
    let [from, to, count] = f.data.take()?;
    let units = f.space.fetch_units(from, count.address())?;
    f.space.store_units(to, units.into_iter())
}
