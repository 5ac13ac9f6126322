//! Which addresses each item gets.

use std::ops::{Index, Range};

use super::memory::Bank;
use super::{Assumed, Item, Node, Origins, Part, Plan, Position, Role, Section, Width};
use crate::base::{Area, ItemId, Value};

/// No host address is small, so none is taken for a flag or a character.
const HOST_DATA: Range<u32> = 0x400..0xC000;
/// A word is begun in a new bank of scratch if less than this is left. Most words then fit.
const SCRATCH_RESERVE: u32 = 2048;

/// A range of addresses that is filled from its start.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Region {
    /// The image, or its ROM.
    Main,
    /// The RAM beside a ROM.
    Ram,
    /// What a turnkey image does not keep. It has as many banks as that takes.
    Scratch,
    /// The data of `HOST` words.
    Host,
}

/// How far a region is filled.
#[derive(Clone, Copy, Debug, Default)]
struct Fill {
    bank: Bank,
    start: u32,
    next: u32,
    end: u32,
    /// The [`Item::anchor`] of what is laid next.
    anchor: Option<ItemId>,
}

impl Fill {
    fn new(bank: Bank, Range { start, end }: Range<u32>) -> Self {
        Self { bank, start, next: start, end, anchor: None }
    }

    fn unused(&self) -> u32 {
        self.end.saturating_sub(self.next)
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Mark {
    fills: [Fill; 4],
    items: usize,
    current: ItemId,
}

pub(crate) struct Layout {
    /// Never empty.
    items: Vec<Item>,
    current: ItemId,
    /// The first item that is not the kernel's.
    fence: Option<ItemId>,
    /// By [`Region`].
    fills: [Fill; 4],
    /// The addresses of a bank of scratch, by [`Width`].
    scratch: [Range<u32>; 2],
    /// The position of the latest item, and the start of the group of the latest one in scratch.
    position: Position,
    scratch_group: Position,
    plan: Plan,
    has_rom: bool,
    /// Where `CREATE` and `,` put data.
    selected: Section,
    /// Whether `HERE` is in the host's memory.
    in_host: bool,
}

impl Index<ItemId> for Layout {
    type Output = Item;

    #[inline]
    fn index(&self, item: ItemId) -> &Item {
        &self.items[item.0]
    }
}

impl Layout {
    pub(super) fn new(plan: Plan, origins: &mut Origins) -> Self {
        let mut layout = Self {
            items: Vec::new(),
            current: ItemId(0),
            fence: None,
            fills: Default::default(),
            scratch: Default::default(),
            position: Position::default(),
            scratch_group: Position::default(),
            plan,
            has_rom: false,
            selected: Section::Data,
            in_host: true,
        };
        layout.fills[Region::Host as usize] = Fill::new(Bank::HOST, HOST_DATA);
        layout.fills[Region::Scratch as usize].bank = Bank::FIRST_SCRATCH;
        layout.add(Section::Data, Role::Unnamed, 1, origins);
        layout
    }

    /// Every item, in the order of their making.
    pub fn items(&self) -> &[Item] {
        &self.items
    }

    /// The items that came after the kernel.
    pub fn after_kernel(&self) -> impl DoubleEndedIterator<Item = (ItemId, &Item)> + Clone {
        let first = self.fence.map_or(self.items.len(), |fence| fence.0);
        (first..self.items.len()).map(|index| (ItemId(index), &self.items[index]))
    }

    pub fn is_after_kernel(&self, item: ItemId) -> bool {
        self.fence.is_some_and(|fence| fence <= item)
    }

    /// The item that `HERE` is in, unless it is in the host's memory.
    pub fn current(&self) -> ItemId {
        self.current
    }

    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    pub fn is_stripping(&self) -> bool {
        self.plan.stripping.is_some()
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
        self.fills[region as usize].start..self.fills[region as usize].end
    }

    /// The region that the items of a section go to, unless a row takes them to RAM.
    pub fn region_of(&self, section: Section) -> Region {
        if self.has_rom && section != Section::Code { Region::Ram } else { Region::Main }
    }

    /// The items that are part of the image, in one region.
    pub fn kept_in(&self, region: Region) -> impl Iterator<Item = &Item> {
        self.items
            .iter()
            .filter(move |item| item.is_in_image() && !item.is_spilled() && item.region == region)
    }

    /// From the start of a region to the end of the last item in it.
    pub fn extent(&self, region: Region) -> Range<u32> {
        let start = self.bounds(region).start;
        start..self.kept_in(region).map(|item| item.range.end).fold(start, u32::max)
    }

    pub fn is_host_data(&self, address: u32) -> bool {
        (HOST_DATA.start..=self.fills[Region::Host as usize].next).contains(&address)
    }

    /// The bank of scratch that has something at an address which the image does not use.
    pub(super) fn scratch_at(&self, address: u32) -> Option<Bank> {
        let fill = &self.fills[Region::Scratch as usize];
        let is_filled = fill.bank > Bank::FIRST_SCRATCH || address < fill.next;
        (self.is_stripping() && is_filled && self.scratch[Width::Gap as usize].contains(&address))
            .then_some(Bank::FIRST_SCRATCH)
    }

    pub fn here(&self) -> Value {
        let next = Value::plain(self.fills[self.active() as usize].next);
        if self.in_host { next.in_area(Area::Host) } else { next.with_origin(self[self.current].origin) }
    }

    /// How much can be laid at `HERE`.
    pub(super) fn room(&self) -> u32 {
        self.fills[self.active() as usize].unused()
    }

    /// `UNUSED`: what is left in the image, even while `HERE` is in scratch.
    pub fn unused(&self) -> u32 {
        let region = if self.in_host { Region::Host } else { self[self.current].region };
        self.fills[region as usize].unused()
    }

    /// The region that `HERE` is in.
    pub(super) fn active(&self) -> Region {
        match &self[self.current] {
            _ if self.in_host => Region::Host,
            Item { bank: Bank::IMAGE, region, .. } => *region,
            _ => Region::Scratch,
        }
    }

    pub(super) fn place_image(&mut self, main: Range<u32>, ram: Option<Range<u32>>) {
        self.has_rom = ram.is_some();
        self.fills[Region::Main as usize] = Fill::new(Bank::IMAGE, main);
        self.fills[Region::Ram as usize] = Fill::new(Bank::IMAGE, ram.unwrap_or_default());
    }

    /// Gives scratch the widest part of `memory` that neither the image nor anything else takes, so
    /// that its addresses differ from the image's. If that is little, it has the image's too.
    pub(super) fn place_scratch(&mut self, memory: Range<u32>, mut unusable: Vec<Range<u32>>) {
        let shifted = |range: Range<u32>| (range.start + self.plan.scratch_shift).min(range.end)..range.end;
        let whole = shifted(widest_gap(memory.clone(), &unusable));
        unusable.extend(self.plan.stripping.iter().flat_map(|stripping| stripping.taken.clone()));
        self.scratch = [shifted(widest_gap(memory, &unusable)), whole];
        self.fills[Region::Scratch as usize] =
            Fill::new(Bank::FIRST_SCRATCH, self.bank_addresses(Width::Gap));
    }

    fn bank_addresses(&self, width: Width) -> Range<u32> {
        let is_too_narrow = self.scratch[width as usize].len() < 4 * SCRATCH_RESERVE as usize;
        self.scratch[if is_too_narrow { Width::Whole } else { width } as usize].clone()
    }

    /// Begins another bank of scratch before a group of items, if the group may not fit.
    fn make_room_in_scratch(&mut self) {
        let group = self.plan.start_of_group(self.position);
        if std::mem::replace(&mut self.scratch_group, group) == group {
            return;
        }
        let fill = &self.fills[Region::Scratch as usize];
        let is_nearly_full = fill.unused() < SCRATCH_RESERVE && group.part == Part::Head;
        let width = self.plan.new_banks.get(&group).copied().or(is_nearly_full.then_some(Width::Gap));
        if let (Some(width), Some(bank)) = (width, fill.bank.next()) {
            self.fills[Region::Scratch as usize] = Fill::new(bank, self.bank_addresses(width));
        }
    }

    pub(super) fn set_fence(&mut self) {
        self.fence = Some(self.current);
        // Whatever fixed addresses the kernel used, the program's items begin as one row.
        self.fills.iter_mut().for_each(|fill| fill.anchor = None);
        self.items[self.current.0].anchor = None;
    }

    pub(super) fn select(&mut self, section: Section) {
        self.selected = section;
    }

    pub(super) fn set_in_host(&mut self, in_host: bool) {
        self.in_host = in_host;
    }

    pub(super) fn add(&mut self, section: Section, role: Role, alignment: u32, origins: &mut Origins) {
        if role.word().is_some() {
            self.part_from_next_word(alignment);
        }
        let part = if matches!(role, Role::Head(_)) { Part::Head } else { Part::Word };
        let after = Position { part: Part::After, ..self.position };
        let own = Some(Position { word: role.word(), part })
            .filter(|own| own.word.is_some() && *own >= self.position);
        self.position = own.unwrap_or(after);
        let is_in_ram_row = self.has_rom && role != Role::RamTable && self.plan.takes_to_ram(self.position);
        let region = if is_in_ram_row { Region::Ram } else { self.region_of(section) };
        self.add_in(region, section, role, alignment, origins);
    }

    /// An empty item has the address of whatever is laid next. At the prompt that is the next word's head,
    /// which here may be stripped or lie in ROM. A gap then keeps the address from being another word's.
    fn part_from_next_word(&mut self, gap: u32) {
        let item = &self.items[self.current.0];
        let has_address = item.observed || matches!(item.role, Role::Body(_));
        let is_loose = (self.is_stripping() || self.has_rom) && self.plan.row_at(item.position).is_none();
        let is_empty = item.range.is_empty() && item.bank == Bank::IMAGE && item.fixed.is_none();
        if has_address && is_loose && is_empty && self.is_after_kernel(self.current) {
            let fill = &mut self.fills[item.region as usize];
            fill.next = (fill.next + gap).min(fill.end).max(fill.next);
        }
    }

    fn add_in(
        &mut self,
        region: Region,
        section: Section,
        role: Role,
        alignment: u32,
        origins: &mut Origins,
    ) {
        let id = ItemId(self.items.len());
        let kept = self.plan.keeps(id);
        let has_room = self.plan.spills.get(&region).is_none_or(|&from| self.position < from);
        if !(kept && has_room) {
            self.make_room_in_scratch();
        }
        let Fill { next: region_next, anchor, .. } = self.fills[region as usize];
        let fill = &mut self.fills[if kept && has_room { region } else { Region::Scratch } as usize];
        fill.next = fill.next.next_multiple_of(alignment);
        let offset = self.items.get(self.current.0).map_or(0, Item::end_offset);
        self.items.push(Item {
            range: fill.next..fill.next,
            section,
            region,
            role,
            position: self.position,
            offset: offset + (-offset).rem_euclid(alignment.into()),
            origin: origins.add(Node::Item(id)),
            needs: Vec::new(),
            kept,
            fixed: None,
            anchor,
            observed: false,
            is_sequel: false,
            is_forgotten: false,
            assumed: Assumed::Nothing,
            bank: fill.bank,
            region_next,
        });
        self.current = id;
    }

    /// Moves the current section to `address`: a fixed one, or else where it was with the item `resumed`.
    pub(super) fn add_at(&mut self, address: u32, resumed: Option<ItemId>, origins: &mut Origins) {
        let (section, id) = (self[self.current].section, ItemId(self.items.len()));
        let (region, anchor) = (self.region_of(section), resumed.map_or(Some(id), |item| self[item].anchor));
        let fill = &mut self.fills[region as usize];
        (fill.next, fill.anchor) = (address, anchor);
        self.position.part = Part::After;
        self.add_in(region, section, Role::Unnamed, 1, origins);
        self.items[id.0].fixed = resumed.is_none().then_some(address);
    }

    /// Begins an item at an offset in the row of all items, and tells whether that is within its
    /// region. It is at the right place only if the items from there to `HERE` lie in a row.
    pub(super) fn add_in_row(&mut self, offset: i64, origins: &mut Origins) -> bool {
        self.add(self[self.current].section, Role::Unnamed, 1, origins);
        let (fill, item) = (self.active() as usize, &mut self.items[self.current.0]);
        let address = i64::from(item.range.start) + offset - item.offset;
        item.offset = offset;
        let fill = &mut self.fills[fill];
        let is_within = (i64::from(fill.start)..=fill.end.into()).contains(&address);
        if is_within {
            fill.next = address as u32;
            item.range = fill.next..fill.next;
        }
        is_within
    }

    /// Moves `HERE`, and with it the end of the current item.
    pub(super) fn set_next(&mut self, next: u32) {
        self.fills[self.active() as usize].next = next;
        if !self.in_host {
            self.items[self.current.0].range.end = next;
        }
    }

    pub(super) fn item_mut(&mut self, item: ItemId) -> &mut Item {
        &mut self.items[item.0]
    }

    pub(super) fn mark(&self) -> Mark {
        Mark { fills: self.fills, items: self.items.len(), current: self.current }
    }

    /// Empties the items made since `mark`, and gives the bank and addresses that each had. They keep
    /// their numbers, which a later pass goes by. `HERE` is then in the item that it was in.
    pub(super) fn roll_back(&mut self, mark: Mark) -> Vec<(Bank, Range<u32>)> {
        (self.fills, self.current) = (mark.fills, mark.current);
        let empty = |item: &mut Item| {
            let freed = (std::mem::replace(&mut item.bank, Bank::FORGOTTEN), item.range.clone());
            (item.range.end, item.role, item.fixed) = (item.range.start, Role::Unnamed, None);
            (item.is_forgotten, item.assumed) = (true, Assumed::Nothing);
            item.needs.clear();
            freed
        };
        let mut freed: Vec<_> = self.items[mark.items..].iter_mut().map(empty).collect();
        let in_host = std::mem::replace(&mut self.in_host, false);
        let (resumed, next) = (&self[self.current], self.fills[self.active() as usize].next);
        freed.push((resumed.bank, next..resumed.range.end));
        self.set_next(next);
        self.in_host = in_host;
        freed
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
