//! The table in ROM from which start-up gives RAM its values.
//!
//! It is the address and size of an area to clear; then any number of records, each a size, an
//! address and that many units, aligned; and then a size of zero.

use std::ops::Range;

use crate::base::{Explain, Outcome, Value, fatal};
use crate::space::{Region, Role, Section, Space};

/// Lays the table, and stores its address in `cell`. A board without that cell leaves RAM as it is.
pub(super) fn lay(space: &mut Space, cell: Option<Value>) -> Outcome {
    let Some(cell) = cell else {
        let mut units = space.layout().kept_in(Region::Ram).flat_map(|item| space.contents(item));
        if units.any(|unit| unit.number() != 0) {
            return fatal("this kernel or board cannot give RAM its values").help("build without --rom");
        }
        return Ok(());
    };
    let cleared = space.layout().extent(Region::Ram);
    let runs = runs_to_fill(space, &cleared);
    space.begin_item(Section::Code, Role::RamTable);
    space.store(cell, space.here())?;
    space.comma(Value::plain(cleared.start))?;
    space.comma(Value::count(cleared.len()))?;
    for run in runs {
        space.comma(Value::count(run.len()))?;
        space.comma(Value::plain(run.start))?;
        let units: Vec<Value> = run.map(|address| Value::plain(space.image_unit(address).number())).collect();
        space.comma_units(units.into_iter())?;
        space.align()?;
    }
    space.comma(Value::ZERO)
}

fn runs_to_fill(space: &Space, cleared: &Range<u32>) -> Vec<Range<u32>> {
    let rom = space.layout().bounds(Region::Main);
    let mut wanted: Vec<u32> =
        space.layout().kept_in(Region::Ram).flat_map(|item| item.range.clone()).collect();
    wanted.extend(space.absolute_addresses().into_iter().filter(|address| !rom.contains(address)));
    wanted.retain(|&address| space.image_unit(address).number() != 0 || !cleared.contains(&address));
    wanted.sort_unstable();
    wanted.dedup();
    // A gap of zeros is worth skipping when it is longer than the two cells that begin a record.
    let gap = 2 * space.geometry().cell + 1;
    let joins =
        |&a: &u32, &b: &u32| b == a + 1 || (b - a <= gap && cleared.contains(&a) && cleared.contains(&b));
    wanted.chunk_by(joins).map(|run| run[0]..run[run.len() - 1] + 1).collect()
}
