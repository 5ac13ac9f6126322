//! Beginning items, and moving `HERE`.

use super::{Node, Region, Role, Section, Space};
use crate::base::{Explain, ItemId, Origin, Outcome, Value, code, throw};

const ITEM_STEPS: u64 = 200;
/// A negative count up to this was surely meant as one, and not as a great unsigned one.
const SMALL_RELEASE: i64 = 4096;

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
            self.begin_item(self.layout.selected(), Role::Unnamed);
        }
    }

    /// In a turnkey build, makes what follows an item of its own, which the part before needs.
    pub fn split_item(&mut self) {
        if self.layout.plan().is_some() {
            let first = self.layout.current();
            let second = self.begin_item(Section::Code, self.layout[first].role);
            self.add_need(first, self.layout[second].origin);
        }
    }

    pub fn set_role(&mut self, role: Role) {
        self.layout.current_mut().role = role;
    }

    /// Whenever `item` is kept, so is what `need` stands for.
    pub fn add_need(&mut self, item: ItemId, need: Origin) {
        self.layout.add_need(item, need);
    }

    /// The one item that an address points into, if it is known.
    pub fn item_of(&self, address: Value) -> Option<ItemId> {
        match self.origins.node(address.origin()) {
            Node::Item(item) => Some(item),
            _ => None,
        }
    }

    pub fn here(&self) -> Value {
        self.layout.here()
    }

    /// `HERE` for the program, which may now depend on how a definition is laid out.
    pub fn observe_here(&mut self) -> Value {
        self.observations += 1;
        self.layout.current_mut().observed |= !self.layout.in_host();
        self.here()
    }

    /// A number that changes whenever the program asks for `HERE`.
    pub fn observations(&self) -> u64 {
        self.observations
    }

    /// Takes `units` at `HERE`, and gives their address.
    pub fn reserve(&mut self, units: u32) -> Outcome<Value> {
        let (here, unused) = (self.here(), self.layout.unused());
        if units > unused {
            return self.outgrown(units - unused);
        }
        self.layout.set_next(here.address() + units);
        Ok(here)
    }

    /// Gives back the end of the current item, to lay it again.
    pub fn retract(&mut self, address: u32) {
        let freed = address..self.here().address();
        self.forwards.forget_cells(&freed);
        self.memory.clear(freed);
        self.layout.set_next(address);
    }

    #[cold]
    fn outgrown<T>(&self, excess: u32) -> Outcome<T> {
        let region = self.layout.active();
        let (what, help) = match region {
            Region::Host => ("the data of HOST words outgrows the host's memory", "put it in the image"),
            Region::Scratch => (
                "the program and the kernel together outgrow the address space",
                "take large buffers from HERE at run time",
            ),
            Region::Ram => ("the data outgrows RAM", "give a larger --ram, or put tables in ROM with CDATA"),
            Region::Main if self.layout.has_rom() => {
                ("the image outgrows ROM", "give a larger --rom, or strip the image with --entry")
            }
            Region::Main => (
                "the image outgrows memory",
                "start from kernel-core.fs, use --heads short, or strip the image with --entry",
            ),
        };
        let end = self.show(self.layout.bounds(region).end);
        throw(
            code::DICTIONARY_FULL,
            format!("{what}: it must end by {end}, and this goes {excess} past that"),
        )
        .help(help)
    }

    /// A negative count gives back part of the current item; any other count is unsigned.
    pub fn allot(&mut self, count: Value) -> Outcome {
        let floor = if self.layout.in_host() {
            self.layout.bounds(Region::Host).start
        } else {
            self.layout[self.layout.current()].range.start
        };
        let signed = self.geometry.signed(count);
        let next = i64::from(self.here().address()) + signed;
        if signed < 0 && next >= floor.into() {
            self.layout.set_next(next as u32);
            return Ok(());
        }
        if (-SMALL_RELEASE..0).contains(&signed) {
            return throw(code::DICTIONARY_FULL, "this gives back more than the latest word's data")
                .help("MARKER and FORGET take definitions away");
        }
        self.reserve(count.address()).map(drop)
    }

    /// A store to `DP`.
    pub(super) fn move_here(&mut self, address: Value) -> Outcome {
        let here = self.here();
        if self.layout.in_host() || address.origin() == here.origin() {
            self.allot(self.geometry.wrap(address.number() as i64 - here.number() as i64))
        } else {
            self.org(address)
        }
    }

    /// Moves the current section to a fixed address, or back to where `HERE` once was.
    pub fn org(&mut self, address: Value) -> Outcome {
        let relative_to = self.item_of(address);
        let stripped = relative_to.map(|item| &self.layout[item]).filter(|item| !item.kept);
        let next = stripped.map_or(address.address(), |item| item.section_next);
        let region = self.layout.region_of(self.layout[self.layout.current()].section);
        let bounds = self.layout.bounds(region);
        // Below the RAM of an image lie vectors, which a program may lay.
        let lowest = if self.layout.has_rom() && region == Region::Main { bounds.start } else { 0 };
        if self.layout.in_host() || !(lowest..=bounds.end).contains(&next) {
            return throw(code::BAD_ADDRESS, format!("{} is outside this section's memory", self.show(next)));
        }
        self.budget.charge(ITEM_STEPS);
        self.layout.add_at(next, relative_to, &mut self.origins);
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
