//! Which addresses each item gets.

use std::ops::{Index, Range};

use super::{Item, Node, Origins, Role, Section};
use crate::base::{Area, ItemId, Origin, Value};

/// No host address is small, so none is taken for a flag or a character.
const HOST_DATA: Range<u32> = 0x400..0xC000;

/// What a pass of a turnkey build keeps.
#[derive(Clone, Debug, Default)]
pub(crate) struct Plan {
    /// By item. The first pass keeps none.
    pub kept: Vec<bool>,
    /// Addresses that the kept items are expected to take, which scratch must avoid.
    pub taken: Vec<Range<u32>>,
}

/// A range of addresses that is filled from its start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Region {
    /// The image, or its ROM.
    Main,
    /// The RAM beside a ROM.
    Ram,
    /// What a turnkey image does not keep.
    Scratch,
    /// The data of `HOST` words.
    Host,
}

/// How far a region is filled.
#[derive(Clone, Debug, Default)]
struct Fill {
    bounds: Range<u32>,
    next: u32,
    /// The [`Item::anchor`] of what is laid next.
    anchor: Option<ItemId>,
}

impl From<Range<u32>> for Fill {
    fn from(bounds: Range<u32>) -> Self {
        Self { next: bounds.start, bounds, anchor: None }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Mark {
    next: [u32; 4],
    items: usize,
}

pub(crate) struct Layout {
    /// Never empty.
    items: Vec<Item>,
    /// By [`Region`].
    fills: [Fill; 4],
    plan: Option<Plan>,
    has_rom: bool,
    /// Where `CREATE` and `,` put data.
    selected: Section,
    /// Whether `HERE` is in the host's memory.
    in_host: bool,
}

impl Index<ItemId> for Layout {
    type Output = Item;

    fn index(&self, item: ItemId) -> &Item {
        &self.items[item.0]
    }
}

impl Layout {
    pub(super) fn new(plan: Option<Plan>, origins: &mut Origins) -> Self {
        let mut layout = Self {
            items: Vec::new(),
            fills: Default::default(),
            plan,
            has_rom: false,
            selected: Section::Data,
            in_host: true,
        };
        layout.fills[Region::Host as usize] = HOST_DATA.into();
        layout.add(Section::Data, Role::Unnamed, 1, origins);
        layout
    }

    /// Every item, in the order of their making.
    pub fn items(&self) -> &[Item] {
        &self.items
    }

    /// The item that `HERE` is in, unless it is in the host's memory.
    pub fn current(&self) -> ItemId {
        ItemId(self.items.len() - 1)
    }

    pub fn plan(&self) -> Option<&Plan> {
        self.plan.as_ref()
    }

    pub fn has_rom(&self) -> bool {
        self.has_rom
    }

    pub fn selected(&self) -> Section {
        self.selected
    }

    pub fn in_host(&self) -> bool {
        self.in_host
    }

    pub fn bounds(&self, region: Region) -> Range<u32> {
        self.fills[region as usize].bounds.clone()
    }

    /// The region that the items of a section go to when they are kept.
    pub fn region_of(&self, section: Section) -> Region {
        if self.has_rom && section != Section::Code { Region::Ram } else { Region::Main }
    }

    /// The items that are part of the image, in one region.
    pub fn kept_in(&self, region: Region) -> impl Iterator<Item = &Item> {
        self.items.iter().filter(move |item| item.is_in_image() && self.region_of(item.section) == region)
    }

    /// From the start of a region to the end of the last item in it.
    pub fn extent(&self, region: Region) -> Range<u32> {
        let start = self.bounds(region).start;
        start..self.kept_in(region).map(|item| item.range.end).fold(start, u32::max)
    }

    pub fn is_host_data(&self, address: u32) -> bool {
        (HOST_DATA.start..=self.fills[Region::Host as usize].next).contains(&address)
    }

    pub fn here(&self) -> Value {
        let next = Value::plain(self.fills[self.active() as usize].next);
        if self.in_host { next.in_area(Area::Host) } else { next.with_origin(self[self.current()].origin) }
    }

    pub fn unused(&self) -> u32 {
        let fill = &self.fills[self.active() as usize];
        fill.bounds.end.saturating_sub(fill.next)
    }

    /// The region that `HERE` is in.
    pub(super) fn active(&self) -> Region {
        let item = &self[self.current()];
        if self.in_host { Region::Host } else { self.region_for(item.section, item.kept) }
    }

    fn region_for(&self, section: Section, kept: bool) -> Region {
        if kept { self.region_of(section) } else { Region::Scratch }
    }

    pub(super) fn place_image(&mut self, main: Range<u32>, ram: Option<Range<u32>>) {
        self.has_rom = ram.is_some();
        self.fills[Region::Main as usize] = main.into();
        self.fills[Region::Ram as usize] = ram.unwrap_or_default().into();
    }

    /// Gives scratch the widest part of `memory` that neither the image nor anything else takes.
    pub(super) fn place_scratch(&mut self, memory: Range<u32>, mut unusable: Vec<Range<u32>>) {
        unusable.extend(self.plan.iter().flat_map(|plan| plan.taken.clone()));
        self.fills[Region::Scratch as usize] = widest_gap(memory, &unusable).into();
    }

    pub(super) fn select(&mut self, section: Section) {
        self.selected = section;
    }

    pub(super) fn set_in_host(&mut self, in_host: bool) {
        self.in_host = in_host;
    }

    pub(super) fn add(&mut self, section: Section, role: Role, alignment: u32, origins: &mut Origins) {
        let id = ItemId(self.items.len());
        let kept = self.plan.as_ref().is_none_or(|plan| plan.kept.get(id.0) == Some(&true));
        let Fill { next: section_next, anchor, .. } = self.fills[self.region_of(section) as usize];
        let fill = &mut self.fills[self.region_for(section, kept) as usize];
        fill.next = fill.next.next_multiple_of(alignment);
        self.items.push(Item {
            range: fill.next..fill.next,
            section,
            role,
            origin: origins.add(Node::Item(id)),
            needs: Vec::new(),
            kept,
            fixed: None,
            anchor,
            observed: false,
            section_next,
        });
    }

    /// Begins an item at `address`: a fixed one, or else one that lies with the item `relative_to`.
    pub(super) fn add_at(&mut self, address: u32, relative_to: Option<ItemId>, origins: &mut Origins) {
        let section = self[self.current()].section;
        let anchor = relative_to.map_or(Some(ItemId(self.items.len())), |item| self[item].anchor);
        let fill = &mut self.fills[self.region_of(section) as usize];
        (fill.next, fill.anchor) = (address, anchor);
        self.add(section, Role::Unnamed, 1, origins);
        self.current_mut().fixed = relative_to.is_none().then_some(address);
    }

    /// Moves `HERE`, and with it the end of the current item.
    pub(super) fn set_next(&mut self, next: u32) {
        self.fills[self.active() as usize].next = next;
        if !self.in_host {
            self.current_mut().range.end = next;
        }
    }

    pub(super) fn current_mut(&mut self) -> &mut Item {
        let current = self.current();
        &mut self.items[current.0]
    }

    pub(super) fn add_need(&mut self, item: ItemId, need: Origin) {
        self.items[item.0].needs.push(need);
    }

    pub(super) fn mark(&self) -> Mark {
        Mark { next: self.fills.each_ref().map(|fill| fill.next), items: self.items.len() }
    }

    /// Empties the items made since `mark`, and gives the addresses that they had. They keep their
    /// numbers, which a later pass goes by.
    pub(super) fn roll_back(&mut self, mark: Mark) -> Vec<Range<u32>> {
        for (fill, next) in self.fills.iter_mut().zip(mark.next) {
            fill.next = next;
        }
        let empty = |item: &mut Item| {
            let freed = item.range.clone();
            (item.range.end, item.role, item.fixed) = (item.range.start, Role::Unnamed, None);
            item.needs.clear();
            freed
        };
        self.items[mark.items..].iter_mut().map(empty).collect()
    }
}

/// The longest stretch of `whole` that touches nothing in `taken`.
fn widest_gap(whole: Range<u32>, taken: &[Range<u32>]) -> Range<u32> {
    let is_free =
        |address: &u32| whole.contains(address) && !taken.iter().any(|range| range.contains(address));
    let gap_from = |start: u32| {
        let later = taken.iter().map(|range| range.start).filter(|&next| next > start);
        start..later.fold(whole.end, u32::min)
    };
    let starts = taken.iter().map(|range| range.end).chain([whole.start]);
    starts.filter(is_free).map(gap_from).max_by_key(|gap| gap.len()).unwrap_or_default()
}
