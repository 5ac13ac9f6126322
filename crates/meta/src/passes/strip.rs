//! Finds what a turnkey image needs, for the next pass to keep.

use std::collections::VecDeque;
use std::ops::Range;

use crate::base::{ItemId, Origin, Value};
use crate::interp::Forth;
use crate::space::{Item, Node, Plan, Region, Role, Section, Space, Stripping};

/// Room beyond a section's size in one pass, since items may be longer in the next.
const SLACK: u32 = 512;

/// Why an item is needed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Reason {
    Start,
    /// It lies at a fixed address, or a cell there refers to it.
    Fixed,
    UsedBy(ItemId),
    InRowWith(ItemId),
    /// The source printed or tested its address.
    Examined,
    /// Nothing is stripped, or an earlier pass needed it.
    Kept,
}

pub(super) struct Reach {
    /// Why each item is needed, by the shortest way from the start; `None` for those that are not.
    pub reasons: Vec<Option<Reason>>,
    /// The distances between addresses that the needed items hold.
    pub spans: Vec<Origin>,
}

/// A breadth-first search of the graph of origins.
struct Search<'a> {
    space: &'a Space,
    plan: &'a Plan,
    seen: Vec<bool>,
    /// By item: whether its row has been gone through.
    is_row_done: Vec<bool>,
    pending: VecDeque<(Origin, Reason)>,
    found: Reach,
}

impl Search<'_> {
    fn follow(&mut self, roots: impl IntoIterator<Item = Origin>, reason: Reason) {
        self.pending.extend(roots.into_iter().map(|origin| (origin, reason)));
        while let Some((origin, reason)) = self.pending.pop_front() {
            if std::mem::replace(&mut self.seen[origin.0 as usize], true) {
                continue;
            }
            match self.space.origins().node(origin) {
                Node::Nothing | Node::Forward(_) | Node::Transient(_) => {}
                Node::Everything => {
                    self.pending.extend(self.space.layout().items().iter().map(|item| (item.origin, reason)));
                }
                Node::Both(a, b) => self.pending.extend([(a, reason), (b, reason)]),
                Node::Span(a, b) => {
                    self.found.spans.push(origin);
                    self.pending.extend([(a, reason), (b, reason)]);
                }
                Node::Item(id) => {
                    self.found.reasons[id.0] = Some(reason);
                    self.pending.extend(needed_by(self.space, id).map(|origin| (origin, Reason::UsedBy(id))));
                    self.add_row_of(id);
                }
            }
        }
    }

    /// A head in a row only takes its room: its link is not followed, or it would keep every older word.
    fn add_row_of(&mut self, id: ItemId) {
        let items = self.space.layout().items();
        let Some(row) = self.plan.row_at(items[id.0].position).filter(|_| !self.is_row_done[id.0]) else {
            return;
        };
        let first = items.partition_point(|item| item.position < *row.positions.start());
        let members =
            (first..).zip(&items[first..]).take_while(|(_, item)| row.positions.contains(&item.position));
        for (index, item) in members {
            self.is_row_done[index] = true;
            if matches!(item.role, Role::Head(_)) {
                self.found.reasons[index].get_or_insert(Reason::InRowWith(id));
            } else {
                self.pending.push_back((item.origin, Reason::InRowWith(id)));
            }
        }
    }
}

pub(super) fn reach(space: &Space, start: Option<Value>, plan: &Plan) -> Reach {
    let items = space.layout().items();
    let mut search = Search {
        space,
        plan,
        seen: vec![false; space.origins().len()],
        is_row_done: vec![false; items.len()],
        pending: VecDeque::new(),
        found: Reach { reasons: vec![None; items.len()], spans: Vec::new() },
    };
    search.follow(start.map(Value::origin), Reason::Start);
    search.follow(items.iter().filter(|item| item.fixed.is_some()).map(|item| item.origin), Reason::Fixed);
    search.follow(
        space.absolute_addresses().into_iter().map(|at| space.image_unit(at).origin()),
        Reason::Fixed,
    );
    // A distance that was only looked at needs its ends, and not what lies between them.
    let examined = space.origins().items_in(space.evidence().examined.iter().copied());
    search.follow(examined.map(|item| items[item.0].origin), Reason::Examined);
    let kept = items.iter().filter(|item| item.kept && !matches!(item.role, Role::Head(_)));
    search.follow(kept.map(|item| item.origin), Reason::Kept);
    search.found
}

fn needed_by(space: &Space, id: ItemId) -> impl Iterator<Item = Origin> {
    let (item, later) = (&space.layout()[id], &space.layout().items()[id.0 + 1..]);
    let in_cells = space.contents(item).map(Value::origin).filter(|&origin| origin != Origin::NONE);
    // Data whose address nobody asked for can only be reached from what lies before it.
    let unobserved = later.iter().take_while(|next| next.role == Role::Unnamed && !next.observed);
    let sequels = unobserved.filter(|next| !next.range.is_empty()).map(|next| next.origin);
    in_cells.chain(item.needs.iter().copied()).chain(sequels)
}

/// Clears the links of the heads that only take their room in a row.
pub(super) fn unlink_unneeded_heads(space: &mut Space, start: Option<Value>) {
    let layout = space.layout();
    if !layout.is_stripping() || layout.plan().rows.is_empty() {
        return;
    }
    let reasons = reach(space, start, layout.plan()).reasons;
    let unneeded = layout.items().iter().zip(reasons).filter(|(item, reason)| {
        item.kept && matches!(item.role, Role::Head(_)) && matches!(reason, None | Some(Reason::InRowWith(_)))
    });
    let units = unneeded.flat_map(|(item, _)| Space::locations(item));
    for link in units.filter(|&at| !space.raw_unit(at).is_plain()).collect::<Vec<_>>() {
        space.set_raw_unit(link, Value::ZERO);
    }
}

/// What the next pass is to keep, if this one left out something that is needed.
pub(super) fn keep_more(f: &Forth, plan: &Plan) -> Option<Stripping> {
    plan.stripping.as_ref()?;
    let (items, reasons) = (f.space.layout().items(), reach(&f.space, f.start_up.start, plan).reasons);
    let kept: Vec<bool> =
        items.iter().zip(reasons).map(|(item, reason)| item.kept || reason.is_some()).collect();
    let missed_some = items.iter().zip(&kept).any(|(item, &needed)| needed && !item.kept);
    missed_some.then(|| Stripping { taken: addresses_for(&f.space, &kept, plan), kept })
}

/// Stripped machine code may fail to assemble, since it lies far from the code that it
/// branches to. Then it is kept.
pub(super) fn keep_failed_code(f: &Forth) -> Option<Stripping> {
    f.defining.assembling()?;
    let mut stripping = f.space.layout().plan().stripping.clone()?;
    let kept = stripping.kept.get_mut(f.space.layout().current().0).filter(|kept| !**kept)?;
    *kept = true;
    stripping.taken.iter_mut().for_each(|range| range.end += SLACK);
    Some(stripping)
}

/// Where the kept items can be expected to lie.
fn addresses_for(space: &Space, kept: &[bool], plan: &Plan) -> Vec<Range<u32>> {
    let (layout, geometry) = (space.layout(), space.geometry());
    let mut taken = Vec::new();
    // For each region: from the last fixed address on, and from its start as if there were none,
    // since after a fixed address the source may go back to where it was.
    let mut growing =
        [Region::Main, Region::Ram].map(|region| layout.bounds(region).start).map(|start| start..start);
    let mut resumed = growing.clone();
    for item in layout.items().iter().zip(kept).filter_map(|(item, &kept)| kept.then_some(item)) {
        let goes_to_ram = layout.has_rom() && plan.takes_to_ram(item.position);
        let region = if goes_to_ram { Region::Ram } else { item.region };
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
