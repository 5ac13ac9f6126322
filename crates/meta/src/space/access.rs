//! Fetching and storing: with a program's checks, and without them for the emulator and the passes.

use std::ops::Range;

use super::memory::Bank;
use super::{Item, Location, Node, Space};
use crate::base::{Area, Explain, Geometry, ItemId, Outcome, Value, code, fatal, throw};
use crate::contract::Variable;

/// How far above `HERE` machine code is taken to work in free memory.
const NEAR_HERE: u32 = 1024;

impl Space {
    /// Where an address points. Its origin tells the bank.
    #[inline]
    pub fn locate(&self, address: Value) -> Location {
        let bank = match self.origins.node(address.origin()) {
            _ if address.is_in(Area::Host) => Bank::HOST,
            Node::Item(item) => self.layout[item].bank,
            Node::Nothing | Node::Transient(_) | Node::Forward(_) => Bank::IMAGE,
            Node::Everything | Node::Both(..) | Node::Span(..) => self.bank_of_computed(address),
        };
        Location { bank, address: address.address() }
    }

    fn bank_of_computed(&self, address: Value) -> Bank {
        if address.is_in(Area::Window) || self.window.range().contains(&address.address()) {
            return Bank::IMAGE;
        }
        let source = self.source_containing(address).map(|item| self.layout[item].bank);
        source.or_else(|| self.layout.scratch_at(address.address())).unwrap_or(Bank::IMAGE)
    }

    /// What tells an execution token from all others. Those of host words are numbers in the window.
    #[inline]
    pub fn token_key(&self, token: Value) -> u64 {
        if self.window.range().contains(&token.address()) { token.number() } else { self.locate(token).key() }
    }

    /// Where machine code finds an address, if it lies in one of the items that the code knows of, or
    /// just above `HERE` if it knows that.
    pub fn locate_among(&self, address: u32, known: &[ItemId]) -> Option<Location> {
        let holds = |&&id: &&ItemId| {
            let Range { start, end } = self.layout[id].range;
            (start..if id == self.layout.current() { end + NEAR_HERE } else { end }).contains(&address)
        };
        let item = known.iter().find(holds).filter(|_| !self.window.range().contains(&address))?;
        Some(Location { bank: self.layout[*item].bank, address })
    }

    /// Where machine code reads any other address, which it may have come to by running on.
    pub fn locate_unknown(&self, address: u32) -> Location {
        let is_stored = self.memory.absolute().get(address as usize) == Some(&true);
        Location {
            bank: self.layout.scratch_at(address).filter(|_| !is_stored).unwrap_or(Bank::IMAGE),
            address,
        }
    }

    /// The units from an address on, unless one is a device or lies outside memory.
    #[inline]
    fn units(&mut self, address: Value, count: u32) -> Option<&mut [u64]> {
        let at = self.locate(address);
        let may_be_device = at.bank == Bank::IMAGE && !address.is_in(Area::Window);
        if may_be_device && self.memory.has_device_in(at.address..at.plus(count).address) {
            return None;
        }
        self.memory.units(at, count)
    }

    #[cold]
    fn refuse<T>(&self, address: Value, count: u32) -> Outcome<T> {
        let start = address.address();
        let end = start.saturating_add(count).min(self.geometry.address_space());
        match (start..end).find(|&at| self.memory.has_device_in(at..at + 1)) {
            Some(device) => fatal(format!("the device at {} is touched at build time", self.show(device)))
                .help("do this in a word that runs on the target"),
            None => throw(
                code::BAD_ADDRESS,
                format!("the address {} is outside memory", self.geometry.signed(address)),
            ),
        }
    }

    #[inline]
    fn check_alignment(&self, address: Value) -> Outcome {
        if address.number() & u64::from(self.geometry.alignment - 1) == 0 {
            return Ok(());
        }
        let message = format!("a cell is used at the unaligned address {}", self.show(address.address()));
        throw(code::BAD_ADDRESS, message).help("put ALIGN after data that is counted in characters")
    }

    /// `>IN` and `DP` have addresses, but their values are the host's own.
    #[inline]
    pub fn is_variable(&self, address: Value, variable: Variable) -> bool {
        let own = self.variable(variable);
        address.number() == own.number() && self.locate(address) == self.locate(own)
    }

    #[inline]
    pub fn fetch(&mut self, address: Value) -> Outcome<Value> {
        if self.is_variable(address, Variable::Dp) {
            return Ok(self.observe_here());
        }
        self.check_alignment(address)?;
        let Geometry { cell, unit_bits, .. } = self.geometry;
        if self.units(address, cell).is_none() {
            return self.refuse(address, cell);
        }
        let at = self.locate(address);
        let mut value = self.memory.unit(at);
        for index in 1..cell {
            let unit = self.memory.unit(at.plus(index));
            let origin = self.origins.join(value.origin(), unit.origin());
            value =
                value.with_number(value.number() | unit.number() << (index * unit_bits)).with_origin(origin);
        }
        Ok(value)
    }

    #[inline]
    pub fn store(&mut self, address: Value, value: Value) -> Outcome {
        if self.is_variable(address, Variable::Dp) {
            return self.move_here(value);
        }
        self.check_alignment(address)?;
        let value = self.note_forward(address, value)?;
        let geometry = self.geometry;
        for (index, unit) in (0..).zip(self.writable(address, geometry.cell)?) {
            *unit = geometry.unit_of(value, index).to_bits();
        }
        Ok(())
    }

    #[inline]
    fn writable(&mut self, address: Value, count: u32) -> Outcome<&mut [u64]> {
        if self.units(address, count).is_none() {
            return self.refuse(address, count);
        }
        if address.is_plain() {
            self.memory.mark_absolute(address.address()..address.address() + count);
        }
        Ok(self.units(address, count).unwrap_or_default())
    }

    #[inline]
    pub fn fetch_unit(&mut self, address: Value) -> Outcome<Value> {
        match self.units(address, 1) {
            Some(units) => Ok(Value::from_bits(units[0])),
            None => self.refuse(address, 1),
        }
    }

    #[inline]
    pub fn store_unit(&mut self, address: Value, value: Value) -> Outcome {
        self.fill(address, 1, value)
    }

    #[inline]
    pub fn fill(&mut self, address: Value, count: u32, value: Value) -> Outcome {
        if count > 0 {
            let unit = self.geometry.unit_of(value, 0);
            self.budget.spend(u64::from(count) / 2)?;
            self.writable(address, count)?.fill(unit.to_bits());
        }
        Ok(())
    }

    pub fn fetch_units(&mut self, address: Value, count: u32) -> Outcome<Vec<Value>> {
        self.budget.spend(count.into())?;
        match self.units(address, count) {
            Some(units) => Ok(units.iter().copied().map(Value::from_bits).collect()),
            None if count == 0 => Ok(Vec::new()),
            None => self.refuse(address, count),
        }
    }

    pub fn store_units(&mut self, address: Value, units: impl ExactSizeIterator<Item = Value>) -> Outcome {
        if units.len() > 0 {
            self.budget.spend(units.len() as u64)?;
            for (slot, unit) in self.writable(address, units.len() as u32)?.iter_mut().zip(units) {
                *slot = unit.to_bits();
            }
        }
        Ok(())
    }

    pub fn store_text(&mut self, address: Value, text: &[u8]) -> Outcome {
        self.store_units(address, text.iter().map(|&byte| Value::plain(byte)))
    }

    pub fn fetch_text(&mut self, address: Value, length: Value) -> Outcome<Vec<u8>> {
        let units = self.fetch_units(address, length.address())?;
        Ok(units.iter().map(|unit| unit.number() as u8).collect())
    }

    /// Whether machine code would reach a device there.
    pub fn is_device(&self, at: Location) -> bool {
        let is_device = self.memory.has_device_in(at.address..at.plus(1).address);
        is_device && at.bank == Bank::IMAGE && !self.window.range().contains(&at.address)
    }

    /// A unit, with no checks.
    pub fn raw_unit(&self, at: Location) -> Value {
        self.memory.unit(at)
    }

    /// A unit of the target's memory, with no checks.
    pub fn image_unit(&self, address: u32) -> Value {
        self.memory.unit(Location { bank: Bank::IMAGE, address })
    }

    /// The same for a cell.
    pub fn image_cell(&self, address: u32) -> u64 {
        self.raw_cell(Location { bank: Bank::IMAGE, address })
    }

    pub fn set_raw_unit(&mut self, at: Location, unit: Value) {
        self.memory.set_unit(at, unit);
    }

    /// A store by machine code at an address that comes from no item. The image keeps it.
    pub fn store_absolute(&mut self, address: u32, unit: Value) {
        self.memory.mark_absolute(address..address + 1);
        self.memory.set_unit(Location { bank: Bank::IMAGE, address }, unit);
    }

    pub fn raw_cell(&self, at: Location) -> u64 {
        let Geometry { cell, unit_bits, .. } = self.geometry;
        (0..cell).map(|index| self.memory.unit(at.plus(index)).number() << (index * unit_bits)).sum()
    }

    pub fn set_raw_cell(&mut self, at: Location, value: Value) {
        for index in 0..self.geometry.cell {
            self.memory.set_unit(at.plus(index), self.geometry.unit_of(value, index));
        }
    }

    /// Where each unit of an item is.
    pub fn locations(item: &Item) -> impl Iterator<Item = Location> + use<> {
        let bank = item.bank;
        item.range.clone().map(move |address| Location { bank, address })
    }

    /// The units of an item.
    pub fn contents(&self, item: &Item) -> impl Iterator<Item = Value> + use<'_> {
        Self::locations(item).map(|at| self.memory.unit(at))
    }

    /// The cell at an address, if it lies wholly in the item that the address comes from. Its origin is
    /// that of its first unit.
    pub fn cell_in_item(&self, address: Value) -> Option<Value> {
        let (range, at) = (&self.layout[self.item_of(address)?].range, self.locate(address));
        let is_inside = range.start <= at.address && at.address + self.geometry.cell <= range.end;
        is_inside.then(|| self.memory.unit(at).with_number(self.raw_cell(at)))
    }

    /// The cell at each address of an item where one fits.
    pub fn cells(&self, item: &Item) -> impl Iterator<Item = Value> + use<'_> {
        let start = item.start();
        (0..item.range.len() as u32).filter_map(move |offset| self.cell_in_item(start.plus(offset)))
    }

    /// The addresses outside every item of the image whose contents it keeps.
    pub fn absolute_addresses(&self) -> Vec<u32> {
        let mut marks = self.memory.absolute().to_vec();
        let items = self.layout.items().iter().filter(|item| item.bank == Bank::IMAGE);
        for Range { start, end } in items.map(|item| item.range.clone()).chain([self.window.range()]) {
            marks.get_mut(start as usize..end as usize).unwrap_or_default().fill(false);
        }
        (0..).zip(marks).filter_map(|(address, marked)| marked.then_some(address)).collect()
    }
}
