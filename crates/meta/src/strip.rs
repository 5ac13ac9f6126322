//! Finds what a turnkey image needs, for the next pass to keep.

use std::collections::VecDeque;
use std::ops::Range;

use crate::forth::Forth;
use crate::layout::{ItemId, MAIN, Plan, RAM, Role, Section};
use crate::origin::{Node, Origin};

/// Room beyond a section's size in one pass, since items may be longer in the next.
const SLACK: u32 = 512;

/// Why an item is needed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reason {
    Start,
    /// It lies at a fixed address, or a cell there refers to it.
    Fixed,
    UsedBy(ItemId),
}

impl Forth<'_> {
    /// Why each item is needed, by the shortest way from the start; `None` for those that are not.
    pub fn reachable(&self) -> Vec<Option<Reason>> {
        let items = &self.layout.items;
        let mut reasons = vec![None; items.len()];
        let mut seen = vec![false; self.origins.len()];
        let mut pending: VecDeque<(Origin, Reason)> =
            self.start.map(|start| (start.origin(), Reason::Start)).into_iter().collect();
        pending.extend(
            items.iter().filter(|item| item.fixed.is_some()).map(|item| (item.origin, Reason::Fixed)),
        );
        pending.extend(
            self.absolute_addresses()
                .into_iter()
                .map(|address| (self.memory.unit(address).origin(), Reason::Fixed)),
        );
        while let Some((origin, reason)) = pending.pop_front() {
            if std::mem::replace(&mut seen[origin.0 as usize], true) {
                continue;
            }
            match self.origins.node(origin) {
                Node::Nothing | Node::Forward(_) => {}
                Node::Everything => pending.extend(items.iter().map(|item| (item.origin, reason))),
                Node::Both(a, b) => pending.extend([(a, reason), (b, reason)]),
                Node::Item(id) => {
                    reasons[id.0] = Some(reason);
                    pending.extend(self.needed_by(id).map(|origin| (origin, Reason::UsedBy(id))));
                }
            }
        }
        reasons
    }

    /// Makes what follows `DOES>` an item of its own, so that a child can be kept without the
    /// defining word, and so without the compiler.
    pub fn part_from_definer(&mut self) {
        if self.layout.plan.is_some() {
            let definer = self.layout.items.len() - 1;
            self.begin_item(Section::Code, self.layout.current().role);
            let action = self.layout.current().origin;
            self.layout.items[definer].needs.push(action);
        }
    }

    fn needed_by(&self, id: ItemId) -> impl Iterator<Item = Origin> {
        let item = &self.layout.items[id.0];
        // Data whose address nobody asked for can only be reached from what lies before it.
        let after = self.layout.items[id.0 + 1..]
            .iter()
            .take_while(|next| next.role == Role::Unnamed && !next.observed);
        let cells = item.range.clone().map(|address| self.memory.unit(address).origin());
        let sequels = after.filter(|next| !next.range.is_empty()).map(|next| next.origin);
        cells.filter(|&origin| origin != Origin::NONE).chain(item.needs.iter().copied()).chain(sequels)
    }

    /// The plan for another pass, if this one left out something that is needed.
    pub fn better_plan(&self) -> Option<Plan> {
        self.layout.plan.as_ref()?;
        let kept: Vec<bool> = self
            .reachable()
            .iter()
            .zip(&self.layout.items)
            .map(|(reason, item)| reason.is_some() || item.kept)
            .collect();
        let missed = kept.iter().zip(&self.layout.items).any(|(&needed, item)| needed && !item.kept);
        missed.then(|| Plan { taken: self.addresses_for(&kept), kept })
    }

    /// Stripped machine code may fail to assemble, since it lies far from the code that it
    /// branches to. Then it is kept.
    pub fn plan_with_failed_code(&self) -> Option<Plan> {
        let mut plan = self.layout.plan.clone().filter(|plan| !plan.kept.is_empty())?;
        self.defining.assembling?;
        let kept = plan.kept.get_mut(self.layout.items.len() - 1).filter(|kept| !**kept)?;
        *kept = true;
        plan.taken.iter_mut().for_each(|range| range.end += SLACK);
        Some(plan)
    }

    /// Where the kept items can be expected to lie.
    fn addresses_for(&self, kept: &[bool]) -> Vec<Range<u32>> {
        let mut taken = Vec::new();
        let mut growing =
            [MAIN, RAM].map(|region| self.layout.regions[region].bounds.start).map(|start| start..start);
        let mut resumed = growing.clone();
        for item in self.layout.items.iter().zip(kept).filter_map(|(item, &kept)| kept.then_some(item)) {
            let region = self.layout.region_of(item.section);
            if let Some(address) = item.fixed {
                taken.push(std::mem::replace(&mut growing[region], address..address));
            }
            let size = self.geometry.aligned(item.range.len() as u32);
            let size = if item.section == Section::Code { size + size / 8 } else { size };
            growing[region].end += size;
            // After a fixed address the source may go back to where it was.
            resumed[region].end += size;
            if region == RAM && item.range.clone().any(|address| self.memory.unit(address).number() != 0) {
                let filled =
                    item.range.clone().filter(|&address| self.memory.unit(address).number() != 0).count()
                        as u32;
                resumed[MAIN].end += size.min(filled * 3 * self.geometry.cell) + 2 * self.geometry.cell;
            }
        }
        let regions = if self.layout.has_rom { 2 } else { 1 };
        taken.extend(growing.into_iter().take(regions).chain(resumed.into_iter().take(regions)));
        taken.into_iter().map(|range| range.start..self.geometry.aligned(range.end + SLACK)).collect()
    }
}
