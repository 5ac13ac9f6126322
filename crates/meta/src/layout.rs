//! Where things go in the target's memory.
//!
//! The image is a sequence of items: a head, a definition's code, its data. An item is the unit of
//! stripping. One that the [`Plan`] does not keep is laid at scratch addresses, where it can still
//! run at build time.

use std::ops::Range;

use crate::fault::{Explain, Outcome, code};
use crate::forth::Forth;
use crate::origin::{Node, Origin, Origins};
use crate::value::{Space, Value};
use crate::word::WordId;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct ItemId(pub usize);

/// The kinds of memory. Without ROM they are all one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Section {
    /// `CDATA`
    Code,
    /// `IDATA`
    Data,
    /// `UDATA`
    Uninitialized,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Head(WordId),
    /// What the word's token points at.
    Code(WordId),
    /// The same for a native word: the code that calls its subroutine.
    Entry(WordId),
    /// That subroutine.
    Native(WordId),
    /// The data field, which is often wanted when the token is not.
    Body(WordId),
    WordList,
    /// The table from which start-up fills RAM.
    RamTable,
    Unnamed,
}

impl Role {
    pub fn word(self) -> Option<WordId> {
        match self {
            Self::Head(word)
            | Self::Code(word)
            | Self::Entry(word)
            | Self::Native(word)
            | Self::Body(word) => Some(word),
            _ => None,
        }
    }
}

#[derive(Debug)]
pub(crate) struct Item {
    pub range: Range<u32>,
    pub section: Section,
    pub role: Role,
    pub origin: Origin,
    /// What it needs besides what its cells refer to.
    pub needs: Vec<Origin>,
    pub kept: bool,
    /// The address that `ORG` chose for it. Such an item is always kept.
    pub fixed: Option<u32>,
    /// The number of the latest item before it that has a fixed address, or 0.
    pub anchor: usize,
    /// Whether the program asked for an address in it.
    pub observed: bool,
    /// Where its section had got to when it was begun.
    section_next: u32,
}

/// What a pass of a turnkey build keeps.
#[derive(Clone, Debug, Default)]
pub(crate) struct Plan {
    /// By item, in the order of their making. The first pass keeps none.
    pub kept: Vec<bool>,
    /// Addresses that the kept items are expected to take, which scratch must avoid.
    pub taken: Vec<Range<u32>>,
}

/// A range of addresses that is filled from its start.
#[derive(Clone, Debug, Default)]
pub(crate) struct Region {
    pub bounds: Range<u32>,
    pub next: u32,
    /// The [`Item::anchor`] of what is laid next.
    anchor: usize,
}

impl Region {
    fn new(bounds: Range<u32>) -> Self {
        Self { next: bounds.start, bounds, anchor: 0 }
    }
}

pub(crate) const MAIN: usize = 0;
pub(crate) const RAM: usize = 1;
const SCRATCH: usize = 2;
const HOST: usize = 3;

const ITEM_STEPS: u64 = 200;
/// A negative count up to this was surely meant as one, and not as a great unsigned one.
const SMALL_RELEASE: i64 = 4096;

pub(crate) struct Layout {
    pub items: Vec<Item>,
    /// The image or its ROM, RAM beside ROM, scratch, and the host's own data.
    pub regions: [Region; 4],
    pub plan: Option<Plan>,
    pub has_rom: bool,
    /// Where `CREATE` and `,` put data.
    pub selected: Section,
    /// Whether `HERE` is in the host's memory.
    pub in_host: bool,
}

impl Layout {
    pub fn new(plan: Option<Plan>, origins: &mut Origins) -> Self {
        let mut layout = Self {
            items: Vec::new(),
            regions: Default::default(),
            plan,
            has_rom: false,
            selected: Section::Data,
            in_host: true,
        };
        // No host address is small, so none is taken for a flag or a character.
        layout.regions[HOST] = Region::new(0x400..0xC000);
        layout.add(Section::Data, Role::Unnamed, 1, origins);
        layout
    }

    /// The region that the items of a section go to when they are kept.
    pub fn region_of(&self, section: Section) -> usize {
        if self.has_rom && section != Section::Code { RAM } else { MAIN }
    }

    fn region_for(&self, item: &Item) -> usize {
        if item.kept { self.region_of(item.section) } else { SCRATCH }
    }

    pub fn current(&self) -> &Item {
        &self.items[self.items.len() - 1]
    }

    pub fn current_mut(&mut self) -> &mut Item {
        let last = self.items.len() - 1;
        &mut self.items[last]
    }

    fn active(&self) -> usize {
        if self.in_host { HOST } else { self.region_for(self.current()) }
    }

    fn add(&mut self, section: Section, role: Role, alignment: u32, origins: &mut Origins) {
        let kept = self.plan.as_ref().is_none_or(|plan| plan.kept.get(self.items.len()) == Some(&true));
        let origin = origins.add(Node::Item(ItemId(self.items.len())));
        let Region { next: section_next, anchor, .. } = self.regions[self.region_of(section)];
        let mut item = Item {
            range: 0..0,
            section,
            role,
            origin,
            needs: Vec::new(),
            kept,
            fixed: None,
            anchor,
            observed: false,
            section_next,
        };
        let region = &mut self.regions[self.region_for(&item)];
        region.next = region.next.next_multiple_of(alignment);
        item.range = region.next..region.next;
        self.items.push(item);
    }

    pub fn is_host_data(&self, address: u32) -> bool {
        (self.regions[HOST].bounds.start..=self.regions[HOST].next).contains(&address)
    }

    /// What lies below this is vectors, or belongs to a monitor.
    pub fn lowest_address(&self) -> u32 {
        self.regions[self.region_of(Section::Data)].bounds.start
    }

    /// Where the host's data must end; what lies above is free for transient use.
    pub fn host_limit(&self) -> u32 {
        self.regions[HOST].bounds.end
    }
}

/// The longest stretch of `whole` that touches nothing in `taken`.
fn widest_gap(whole: Range<u32>, taken: &[Range<u32>]) -> Range<u32> {
    let starts = taken.iter().map(|range| range.end).chain([whole.start]);
    let free =
        starts.filter(|start| whole.contains(start) && !taken.iter().any(|range| range.contains(start)));
    free.map(|start| {
        start..taken.iter().map(|range| range.start).filter(|&end| end > start).fold(whole.end, u32::min)
    })
    .max_by_key(|gap| gap.len())
    .unwrap_or_default()
}

impl Forth<'_> {
    pub fn ram_end(&self) -> u32 {
        let given = self.options.rom_and_ram.as_ref().map(|(_, ram)| ram.end).or(self.options.memory);
        given.unwrap_or(u32::MAX).min(self.geometry.address_space())
    }

    /// Sets where the image may lie, or with ROM its data.
    pub fn set_image_space(&mut self, start: u32, end: u32) {
        let space = start..end;
        let window = self.window.range();
        let clip = |range: Range<u32>| {
            let end = if range.start < window.end { range.end.min(window.start) } else { range.end };
            Region::new(range.start..end.max(range.start))
        };
        let mut taken = [vec![window.clone()], self.memory.devices.clone()].concat();
        taken.extend(self.layout.plan.iter().flat_map(|plan| plan.taken.clone()));
        self.layout.regions[SCRATCH] =
            Region::new(widest_gap(space.start..self.geometry.address_space(), &taken));
        self.layout.has_rom = self.options.rom_and_ram.is_some();
        if let Some((rom, ram)) = self.options.rom_and_ram.clone() {
            self.layout.regions[MAIN] = clip(rom);
            self.layout.regions[RAM] = clip(ram.start.max(space.start)..space.end);
        } else {
            self.layout.regions[MAIN] = clip(space);
        }
        self.begin_item(self.layout.selected, Role::Unnamed);
    }

    /// Ends the current item and begins another, aligned. In the host's memory it only aligns.
    pub fn begin_item(&mut self, section: Section, role: Role) {
        self.charge(ITEM_STEPS);
        if self.layout.in_host && role != Role::Unnamed {
            self.layout.regions[HOST].next = self.geometry.aligned(self.layout.regions[HOST].next);
        } else {
            self.layout.add(section, role, self.geometry.alignment, &mut self.origins);
        }
    }

    /// Ends a definition's item, so that data which follows is not taken for part of it.
    pub fn end_item(&mut self) {
        if !self.layout.in_host {
            self.begin_item(self.layout.selected, Role::Unnamed);
        }
    }

    pub fn here(&self) -> Value {
        let next = Value::plain(self.layout.regions[self.layout.active()].next);
        if self.layout.in_host {
            next.in_space(Space::Host)
        } else {
            next.with_origin(self.layout.current().origin)
        }
    }

    /// `HERE` for the program, which may now depend on how a definition is laid out.
    pub fn observe_here(&mut self) -> Value {
        if let Some(definition) = &mut self.definition {
            definition.pinned = true;
        }
        self.layout.current_mut().observed |= !self.layout.in_host;
        self.here()
    }

    pub fn unused(&self) -> u32 {
        let region = &self.layout.regions[self.layout.active()];
        region.bounds.end.saturating_sub(region.next)
    }

    /// Takes `units` at `HERE`, and gives their address.
    pub fn reserve(&mut self, units: u32) -> Outcome<Value> {
        let here = self.here();
        if units > self.unused() {
            return self.outgrown(units - self.unused());
        }
        self.set_next(here.address() + units);
        Ok(here)
    }

    fn set_next(&mut self, next: u32) {
        self.layout.regions[self.layout.active()].next = next;
        if !self.layout.in_host {
            self.layout.current_mut().range.end = next;
        }
    }

    /// Gives back the end of the current item, to lay it again.
    pub fn retract(&mut self, address: u32) {
        (address..self.here().address()).for_each(|address| self.memory.set_unit(address, Value::ZERO));
        self.memory
            .awaiting
            .retain(|(_, cell)| !(address..self.layout.current().range.end).contains(&cell.address()));
        self.set_next(address);
    }

    #[cold]
    fn outgrown<T>(&self, excess: u32) -> Outcome<T> {
        let (what, help) = match self.layout.active() {
            HOST => ("the data of HOST words outgrows the host's memory", "put it in the image"),
            SCRATCH => (
                "the program and the kernel together outgrow the address space",
                "take large buffers from HERE at run time",
            ),
            RAM => ("the data outgrows RAM", "give a larger --ram, or put tables in ROM with CDATA"),
            _ if self.layout.has_rom => {
                ("the image outgrows ROM", "give a larger --rom, or strip the image with --entry")
            }
            _ => (
                "the image outgrows memory",
                "start from kernel-core.fs, use --heads short, or strip the image with --entry",
            ),
        };
        let end = self.layout.regions[self.layout.active()].bounds.end;
        self.throw(
            code::DICTIONARY_FULL,
            format!("{what}: it must end by {}, and this goes {excess} past that", self.show_address(end)),
        )
        .help(help)
    }

    /// A negative count gives back part of the current item; any other count is unsigned.
    pub fn allot(&mut self, count: Value) -> Outcome {
        let floor = if self.layout.in_host {
            self.layout.regions[HOST].bounds.start
        } else {
            self.layout.current().range.start
        };
        let next = i64::from(self.here().address()) + self.geometry.signed(count);
        if self.geometry.signed(count) < 0 && next >= floor.into() {
            self.set_next(next as u32);
            return Ok(());
        }
        if (-SMALL_RELEASE..0).contains(&self.geometry.signed(count)) {
            return self
                .throw(code::DICTIONARY_FULL, "this gives back more than the latest word's data")
                .help("MARKER and FORGET take definitions away");
        }
        self.reserve(count.address()).map(drop)
    }

    /// A store to `DP`.
    pub fn move_here(&mut self, address: Value) -> Outcome {
        let here = self.here();
        if self.layout.in_host || address.origin() == here.origin() {
            self.allot(self.geometry.wrap(address.number() as i64 - here.number() as i64))
        } else {
            self.org(address)
        }
    }

    /// Moves the current section to a fixed address, or back to where `HERE` once was.
    pub fn org(&mut self, address: Value) -> Outcome {
        let (section, mut next) = (self.layout.current().section, address.address());
        let relative = match self.origins.node(address.origin()) {
            Node::Item(ItemId(item)) => Some(&self.layout.items[item]),
            _ => None,
        };
        if let Some(item) = relative.filter(|item| !item.kept) {
            next = item.section_next;
        }
        let fixed = relative.is_none().then_some(next);
        let anchor = relative.map_or(self.layout.items.len(), |item| item.anchor);
        let region = self.layout.region_of(section);
        let lowest =
            if self.layout.has_rom && region == MAIN { self.layout.regions[MAIN].bounds.start } else { 0 };
        if self.layout.in_host || !(lowest..=self.layout.regions[region].bounds.end).contains(&next) {
            return self.throw(
                code::BAD_ADDRESS,
                format!("{} is outside this section's memory", self.show_address(next)),
            );
        }
        self.charge(ITEM_STEPS);
        (self.layout.regions[region].next, self.layout.regions[region].anchor) = (next, anchor);
        self.layout.add(section, Role::Unnamed, 1, &mut self.origins);
        self.layout.current_mut().fixed = fixed;
        Ok(())
    }

    pub fn align(&mut self) -> Outcome {
        let here = self.here().address();
        (here..self.geometry.aligned(here)).try_for_each(|_| self.comma_unit(Value::ZERO))
    }

    pub fn comma(&mut self, value: Value) -> Outcome {
        let address = self.reserve(self.geometry.cell)?;
        self.store(address, value)
    }

    pub fn comma_unit(&mut self, value: Value) -> Outcome {
        let address = self.reserve(1)?;
        self.store_unit(address, value)
    }
}
