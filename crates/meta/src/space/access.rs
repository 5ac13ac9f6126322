//! Fetching and storing: with a program's checks, and without them for the emulator and the passes.

use std::ops::Range;

use super::{Item, Section, Space};
use crate::base::{Area, Explain, Geometry, Outcome, Value, code, fatal, throw};
use crate::contract::Variable;

impl Space {
    #[cold]
    fn refuse<T>(&self, address: Value, count: u32) -> Outcome<T> {
        let start = address.address();
        let end = start.saturating_add(count).min(self.geometry.address_space());
        match (start..end).find(|&at| self.memory.is_device(at)) {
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
        address.number() == self.variable(variable).number() && !address.is_in(Area::Host)
    }

    #[inline]
    pub fn fetch(&mut self, address: Value) -> Outcome<Value> {
        if self.is_variable(address, Variable::Dp) {
            return Ok(self.observe_here());
        }
        self.check_alignment(address)?;
        let Geometry { cell, unit_bits, .. } = self.geometry;
        let Some(units) = self.memory.units(address, cell) else { return self.refuse(address, cell) };
        let mut value = Value::from_bits(units[0]);
        for (index, &unit) in (1..).zip(&units[1..]) {
            let unit = Value::from_bits(unit);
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
        if self.memory.units(address, count).is_none() {
            return self.refuse(address, count);
        }
        if address.is_plain() {
            self.memory.mark_absolute(address.address()..address.address() + count);
        }
        Ok(self.memory.units(address, count).unwrap_or_default())
    }

    #[inline]
    pub fn fetch_unit(&mut self, address: Value) -> Outcome<Value> {
        match self.memory.units(address, 1) {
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
        match self.memory.units(address, count) {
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

    /// Whether machine code would reach a device at this address.
    pub fn is_device(&self, address: u32) -> bool {
        self.memory.is_device(address) && !self.window.range().contains(&address)
    }

    /// A unit of the target's memory, with no checks.
    pub fn raw_unit(&self, address: u32) -> Value {
        self.memory.unit(address)
    }

    /// A store by machine code. What lies below the image's data is vectors, which the image keeps.
    pub fn store_from_code(&mut self, address: u32, unit: Value) {
        if address < self.layout.bounds(self.layout.region_of(Section::Data)).start {
            self.memory.mark_absolute(address..address + 1);
        }
        self.memory.set_unit(address, unit);
    }

    pub fn raw_cell(&self, address: u32) -> u64 {
        let Geometry { cell, unit_bits, .. } = self.geometry;
        (0..cell).map(|index| self.memory.unit(address + index).number() << (index * unit_bits)).sum()
    }

    pub fn set_raw_cell(&mut self, address: u32, value: Value) {
        for index in 0..self.geometry.cell {
            self.memory.set_unit(address + index, self.geometry.unit_of(value, index));
        }
    }

    /// The units of an item.
    pub fn contents(&self, item: &Item) -> impl Iterator<Item = Value> + use<'_> {
        item.range.clone().map(|address| self.memory.unit(address))
    }

    /// The addresses outside every item that the source stored at by number.
    pub fn absolute_addresses(&self) -> Vec<u32> {
        let mut marks = self.memory.absolute().to_vec();
        let items = self.layout.items().iter().map(|item| item.range.clone());
        for Range { start, end } in items.chain([self.window.range()]) {
            marks.get_mut(start as usize..end as usize).unwrap_or_default().fill(false);
        }
        (0..).zip(marks).filter_map(|(address, marked)| marked.then_some(address)).collect()
    }
}
