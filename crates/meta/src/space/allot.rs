//! Beginning items, and moving `HERE`.

use super::{Access, Assumed, Node, Position, Region, Role, Section, Space};
use crate::base::{Explain, ItemId, Origin, Outcome, Value, code, throw};

const ITEM_STEPS: u64 = 200;
/// A negative count up to this was surely meant as one, and not as a great unsigned one.
const SMALL_RELEASE: i64 = 4096;
/// How many of the items that an address was computed from are tried, to find where it points.
const SOURCES_SEARCHED: usize = 256;

impl Space {
    /// Puts `HERE` in the host's memory or the target's, and tells whether it was in the host's.
    pub fn use_host(&mut self, in_host: bool) -> bool {
        let was = self.layout.in_host();
        self.layout.set_in_host(in_host);
        was
    }

    /// Does something with `HERE` in the host's memory.
    pub fn on_host<T>(&mut self, action: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        let was = self.use_host(true);
        let outcome = action(self);
        self.use_host(was);
        outcome
    }

    /// Takes aligned room in the host's memory.
    pub fn reserve_on_host(&mut self, units: u32) -> Outcome<Value> {
        self.on_host(|space| {
            space.align()?;
            space.reserve(units)
        })
    }

    /// Chooses where `CREATE` and `,` put data from the next item on.
    pub fn select(&mut self, section: Section) {
        self.layout.select(section);
    }

    /// Ends the current item and begins another, aligned. In the host's memory it only aligns.
    pub fn begin_item(&mut self, section: Section, role: Role) -> ItemId {
        self.budget.charge(ITEM_STEPS);
        if self.layout.in_host() && role != Role::Unnamed {
            self.layout.set_next(self.geometry.aligned(self.here().address()));
        } else {
            self.layout.add(section, role, self.geometry.alignment, &mut self.origins);
        }
        self.layout.current()
    }

    /// Ends a definition's item, so that data which follows is not taken for part of it.
    pub fn end_item(&mut self) {
        if !self.layout.in_host() {
            let sequel = self.begin_item(self.layout.selected(), Role::Unnamed);
            self.layout.item_mut(sequel).is_sequel = true;
        }
    }

    /// In a turnkey build, makes what follows an item of its own, which the part before needs.
    pub fn split_item(&mut self) {
        if self.layout.is_stripping() {
            let first = self.layout.current();
            let second = self.begin_item(Section::Code, self.layout[first].role);
            self.add_need(first, self.layout[second].origin);
        }
    }

    pub fn set_role(&mut self, role: Role) {
        self.layout.item_mut(self.layout.current()).role = role;
    }

    /// Notes what the compiler assumes of the items from `first` to the current one.
    pub fn assume(&mut self, first: ItemId, assumed: Assumed) {
        (first.0..=self.layout.current().0)
            .for_each(|item| self.layout.item_mut(ItemId(item)).assumed = assumed);
    }

    /// Whenever `item` is kept, so is what `need` stands for.
    pub fn add_need(&mut self, item: ItemId, need: Origin) {
        self.layout.item_mut(item).needs.push(need);
    }

    /// The one item that an address points into, if it is known.
    pub fn item_of(&self, address: Value) -> Option<ItemId> {
        match self.origins.node(address.origin()) {
            Node::Item(item) => Some(item),
            _ => None,
        }
    }

    /// Of the items that a value was computed from, one that it points into.
    pub(super) fn source_containing(&self, address: Value) -> Option<ItemId> {
        let sources = || self.origins.items_in([address.origin()]).take(SOURCES_SEARCHED);
        let inside = sources().find(|&item| self.layout[item].range.contains(&address.address()));
        inside.or_else(|| sources().find(|&item| self.layout[item].reaches(address.address())))
    }

    /// The latest of the items that a value was computed from.
    pub(super) fn latest_source(&self, address: Value) -> Option<ItemId> {
        self.origins.items_in([address.origin()]).take(SOURCES_SEARCHED).max()
    }

    pub fn here(&self) -> Value {
        self.layout.here()
    }

    /// `HERE` for the program, which may now depend on how a definition is laid out.
    pub fn observe_here(&mut self) -> Value {
        self.observations += 1;
        if !self.layout.in_host() {
            self.layout.item_mut(self.layout.current()).observed = true;
        }
        self.here()
    }

    /// A number that changes whenever the program asks for `HERE`.
    pub fn observations(&self) -> u64 {
        self.observations
    }

    /// Takes `units` at `HERE`, and gives their address.
    pub fn reserve(&mut self, units: u32) -> Outcome<Value> {
        let here = self.here();
        if units > self.layout.room() {
            return self.outgrown();
        }
        self.layout.set_next(here.address() + units);
        Ok(here)
    }

    /// Gives back the end of the current item, to lay it again.
    pub fn retract(&mut self, address: u32) {
        let freed = address..self.here().address();
        let item = &self.layout[self.layout.current()];
        self.forwards.forget_cells(item.origin, &freed);
        self.memory.clear(item.bank, freed);
        self.layout.set_next(address);
    }

    /// The region that last had too little room, and for which item.
    pub fn overflow(&self) -> Option<(Region, Position)> {
        self.overflow
    }

    #[cold]
    fn outgrown<T>(&mut self) -> Outcome<T> {
        let region = self.layout.active();
        self.overflow = Some((region, self.layout[self.layout.current()].position));
        let (message, help) = match region {
            Region::Host => {
                ("the data of HOST words outgrows the host's memory".into(), "put it in the image")
            }
            Region::Scratch => {
                ("this outgrows the address space".into(), "take large buffers from HERE at run time")
            }
            Region::Main | Region::Ram => {
                let (what, help) = self.describe_overflow(region);
                (format!("{what}: it must end by {}", self.show(self.layout.bounds(region).end)), help)
            }
        };
        throw(code::DICTIONARY_FULL, message).help(help)
    }

    /// What to say when a region of the image is too small, and what to advise.
    pub fn describe_overflow(&self, region: Region) -> (&'static str, &'static str) {
        let (in_rom, is_turnkey) = (self.layout.has_rom(), self.is_turnkey);
        match region {
            Region::Ram => ("the data outgrows RAM", "give a larger --ram, or put tables in ROM with CDATA"),
            _ if in_rom && is_turnkey => ("the image outgrows ROM", "give a larger --rom"),
            _ if in_rom => ("the image outgrows ROM", "give a larger --rom, or strip the image with --entry"),
            _ if is_turnkey => ("the image outgrows memory", "take large buffers from HERE at run time"),
            _ => (
                "the image outgrows memory",
                "start from kernel-core.fs, use --heads short, or strip the image with --entry",
            ),
        }
    }

    /// A negative count gives memory back; any other count is unsigned.
    pub fn allot(&mut self, count: Value) -> Outcome {
        let (signed, current) = (self.geometry.signed(count), self.layout.current());
        let next = i64::from(self.here().address()) + signed;
        let floor = if self.layout.in_host() {
            self.layout.bounds(Region::Host).start
        } else {
            self.layout[current].range.start
        };
        if count.origin() != Origin::NONE && !self.layout.in_host() {
            self.note_pad(count);
        }
        if signed < 0 && next >= floor.into() {
            self.layout.set_next(next as u32);
            return Ok(());
        }
        let offset = self.here_offset() + signed;
        if signed < 0
            && self.can_jump_to(offset)
            && (signed >= -SMALL_RELEASE || count.origin() != Origin::NONE)
        {
            return self.jump_to(offset);
        }
        if (-SMALL_RELEASE..0).contains(&signed) {
            return throw(code::DICTIONARY_FULL, "this gives back more than the program has taken")
                .help("the kernel's words cannot be given back");
        }
        self.reserve(count.address()).map(drop)
    }

    /// Notes that the size of the current item comes from addresses, and so places what follows it.
    fn note_pad(&mut self, size: Value) {
        self.add_need(self.layout.current(), size.origin());
        self.evidence.pads.insert(self.layout.current());
    }

    fn can_jump_to(&self, offset: i64) -> bool {
        let first = self.layout.after_kernel().next();
        !self.layout.in_host() && first.is_some_and(|(_, first)| first.offset <= offset)
    }

    /// Moves `HERE` over other items, to an offset in the row of all.
    fn jump_to(&mut self, offset: i64) -> Outcome {
        self.budget.spend(ITEM_STEPS + self.layout.after_kernel().count() as u64)?;
        let (left, from) = (self.layout.current(), self.here_offset());
        let passed = self.items_at(offset.min(from)..offset.max(from));
        // What is laid from now on overwrites what lies there, and not through its addresses.
        if let Some(&first) = passed.first().filter(|_| offset < from) {
            self.note_touched(first, Access::Store);
        }
        let is_within = self.layout.add_in_row(offset, &mut self.origins);
        let (first, landed) = (passed.first().map_or(left, |&first| first.min(left)), self.layout.current());
        self.evidence.neighbours.insert((first, landed));
        self.evidence.pads.insert(landed);
        if is_within {
            Ok(())
        } else {
            throw(code::BAD_ADDRESS, "this moves HERE outside its section's memory")
        }
    }

    /// A store to `DP`.
    pub(super) fn move_here(&mut self, address: Value) -> Outcome {
        let here = self.here();
        let distance = address.number() as i64 - here.number() as i64;
        let is_in_item = address.origin() == here.origin()
            && address.address() >= self.layout[self.layout.current()].range.start;
        match u32::try_from(distance) {
            Ok(forwards) if self.layout.in_host() || is_in_item => self.reserve(forwards).map(drop),
            _ if self.layout.in_host() || is_in_item => self.allot(self.geometry.wrap(distance)),
            _ => self.org(address),
        }
    }

    /// Moves the current section to a fixed address, or to one that comes from an item's.
    pub fn org(&mut self, address: Value) -> Outcome {
        let source = self
            .item_of(address)
            .or_else(|| self.source_containing(address))
            .or_else(|| self.latest_source(address));
        let current = &self.layout[self.layout.current()];
        if let Some(source) = source.filter(|&source| self.layout[source].anchor == current.anchor)
            && self.can_jump_to(self.offset_of(source, address))
        {
            let left = self.layout.current();
            self.jump_to(self.offset_of(source, address))?;
            self.evidence.neighbours.insert((source.min(left), self.layout.current()));
            self.add_need(self.layout.current(), address.origin());
            return Ok(());
        }
        // Otherwise the source goes back to where it was before a fixed address.
        let stripped = source.map(|item| &self.layout[item]).filter(|item| !item.kept);
        let next = stripped.map_or(address.address(), |item| item.region_next);
        let region = self.layout.region_of(current.section);
        let bounds = self.layout.bounds(region);
        // Below the RAM of an image lie vectors, which a program may lay.
        let lowest = if self.layout.has_rom() && region == Region::Main { bounds.start } else { 0 };
        if self.layout.in_host() || !(lowest..=bounds.end).contains(&next) {
            return throw(code::BAD_ADDRESS, format!("{} is outside this section's memory", self.show(next)));
        }
        self.budget.charge(ITEM_STEPS);
        self.layout.add_at(next, source, &mut self.origins);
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

    /// Lays a row of address units, and gives its address.
    pub fn comma_units(&mut self, units: impl ExactSizeIterator<Item = Value>) -> Outcome<Value> {
        let address = self.reserve(units.len() as u32)?;
        self.store_units(address, units)?;
        Ok(address)
    }
}
