//! Finds what a turnkey image needs, for the next pass to keep.

use std::collections::VecDeque;
use std::ops::Range;

use crate::base::{ItemId, Origin, Value};
use crate::interp::Forth;
use crate::space::{Item, Node, Plan, Region, Role, Section, Space};

/// Room beyond a section's size in one pass, since items may be longer in the next.
const SLACK: u32 = 512;

/// Why an item is needed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Reason {
    Start,
    /// It lies at a fixed address, or a cell there refers to it.
    Fixed,
    UsedBy(ItemId),
}

/// Why each item is needed, by the shortest way from the start; `None` for those that are not.
pub(super) fn reachable(space: &Space, start: Option<Value>) -> Vec<Option<Reason>> {
    let items = space.layout().items();
    let mut reasons = vec![None; items.len()];
    let mut seen = vec![false; space.origins().len()];
    let fixed_items = items.iter().filter(|item| item.fixed.is_some()).map(|item| item.origin);
    let fixed_cells = space.absolute_addresses().into_iter().map(|address| space.raw_unit(address).origin());
    let mut pending: VecDeque<(Origin, Reason)> =
        start.iter().map(|start| (start.origin(), Reason::Start)).collect();
    pending.extend(fixed_items.chain(fixed_cells).map(|origin| (origin, Reason::Fixed)));
    while let Some((origin, reason)) = pending.pop_front() {
        if std::mem::replace(&mut seen[origin.0 as usize], true) {
            continue;
        }
        match space.origins().node(origin) {
            Node::Nothing | Node::Forward(_) => {}
            Node::Everything => pending.extend(items.iter().map(|item| (item.origin, reason))),
            Node::Both(a, b) => pending.extend([(a, reason), (b, reason)]),
            Node::Item(id) => {
                reasons[id.0] = Some(reason);
                pending.extend(needed_by(space, id).map(|origin| (origin, Reason::UsedBy(id))));
            }
        }
    }
    reasons
}

fn needed_by(space: &Space, id: ItemId) -> impl Iterator<Item = Origin> {
    let (item, later) = (&space.layout()[id], &space.layout().items()[id.0 + 1..]);
    let in_cells = space.contents(item).map(Value::origin).filter(|&origin| origin != Origin::NONE);
    // Data whose address nobody asked for can only be reached from what lies before it.
    let unobserved = later.iter().take_while(|next| next.role == Role::Unnamed && !next.observed);
    let sequels = unobserved.filter(|next| !next.range.is_empty()).map(|next| next.origin);
    in_cells.chain(item.needs.iter().copied()).chain(sequels)
}

/// The plan for another pass, if this one left out something that is needed.
pub(super) fn better_plan(f: &Forth) -> Option<Plan> {
    f.space.layout().plan()?;
    let (items, reasons) = (f.space.layout().items(), reachable(&f.space, f.start_up.start));
    let kept: Vec<bool> =
        items.iter().zip(reasons).map(|(item, reason)| item.kept || reason.is_some()).collect();
    let missed_some = items.iter().zip(&kept).any(|(item, &needed)| needed && !item.kept);
    missed_some.then(|| Plan { taken: addresses_for(&f.space, &kept), kept })
}

/// Stripped machine code may fail to assemble, since it lies far from the code that it
/// branches to. Then it is kept.
pub(super) fn plan_with_failed_code(f: &Forth) -> Option<Plan> {
    f.defining.assembling()?;
    let mut plan = f.space.layout().plan()?.clone();
    let kept = plan.kept.get_mut(f.space.layout().current().0).filter(|kept| !**kept)?;
    *kept = true;
    plan.taken.iter_mut().for_each(|range| range.end += SLACK);
    Some(plan)
}

/// Where the kept items can be expected to lie.
fn addresses_for(space: &Space, kept: &[bool]) -> Vec<Range<u32>> {
    let (layout, geometry) = (space.layout(), space.geometry());
    let mut taken = Vec::new();
    // For each region: from the last fixed address on, and from its start as if there were none,
    // since after a fixed address the source may go back to where it was.
    let mut growing =
        [Region::Main, Region::Ram].map(|region| layout.bounds(region).start).map(|start| start..start);
    let mut resumed = growing.clone();
    for item in layout.items().iter().zip(kept).filter_map(|(item, &kept)| kept.then_some(item)) {
        let region = layout.region_of(item.section);
        if let Some(address) = item.fixed {
            taken.push(std::mem::replace(&mut growing[region as usize], address..address));
        }
        let size = geometry.aligned(item.range.len() as u32);
        let size = if item.section == Section::Code { size + size / 8 } else { size };
        growing[region as usize].end += size;
        resumed[region as usize].end += size;
        if region == Region::Ram {
            resumed[Region::Main as usize].end += room_in_ram_table(space, item, size);
        }
    }
    let regions = if layout.has_rom() { 2 } else { 1 };
    taken.extend(growing.into_iter().take(regions).chain(resumed.into_iter().take(regions)));
    taken.into_iter().map(|range| range.start..geometry.aligned(range.end + SLACK)).collect()
}

/// The most ROM that the values of an item in RAM can take: at worst, a record for each unit.
fn room_in_ram_table(space: &Space, item: &Item, size: u32) -> u32 {
    let cell = space.geometry().cell;
    match space.contents(item).filter(|unit| unit.number() != 0).count() as u32 {
        0 => 0,
        filled => size.min(filled * 3 * cell) + 2 * cell,
    }
}
