//! The target's memory and the host's, as programs see them at build time.

use std::ops::Range;

use crate::fault::{Explain, Outcome, code};
use crate::forth::Forth;
use crate::origin::Node;
use crate::value::{Geometry, Space, Value};
use crate::window::Variable;
use crate::word::{Kind, WordId};

/// Each address unit is kept as a [`Value`], so that it remembers its origin.
pub(crate) struct Memory {
    target: Vec<u64>,
    host: Vec<u64>,
    pub devices: Vec<Range<u32>>,
    /// For each address, whether it was stored at by number, as interrupt vectors are.
    pub absolute: Vec<bool>,
    /// Cells that hold the token of a word which was not defined yet.
    pub awaiting: Vec<(WordId, Value)>,
}

impl Memory {
    pub fn new(geometry: Geometry) -> Self {
        let size = geometry.address_space() as usize;
        Self {
            target: vec![0; size],
            host: vec![0; size],
            devices: Vec::new(),
            absolute: vec![false; size],
            awaiting: Vec::new(),
        }
    }

    /// A unit of the target's memory, with no checks.
    pub fn unit(&self, address: u32) -> Value {
        Value(self.target.get(address as usize).copied().unwrap_or_default())
    }

    pub fn set_unit(&mut self, address: u32, unit: Value) {
        if let Some(slot) = self.target.get_mut(address as usize) {
            *slot = unit.0;
        }
    }

    pub fn is_device(&self, address: u32) -> bool {
        self.devices.iter().any(|range| range.contains(&address))
    }

    #[inline]
    fn units(&mut self, address: Value, count: u32) -> Option<&mut [u64]> {
        let start = address.address();
        let end = start.checked_add(count)?;
        if address.is_in(Space::Host) {
            return self.host.get_mut(start as usize..end as usize);
        }
        if !address.is_in(Space::Window)
            && self.devices.iter().any(|range| start < range.end && range.start < end)
        {
            return None;
        }
        self.target.get_mut(start as usize..end as usize)
    }
}

impl Forth<'_> {
    pub fn show_address(&self, address: u32) -> String {
        self.options.architecture.map_or_else(|| format!("{address:04X}"), |family| family.address(address))
    }

    #[cold]
    fn refuse<T>(&self, address: Value, count: u32) -> Outcome<T> {
        let start = address.address();
        match (start..start.saturating_add(count).min(self.geometry.address_space()))
            .find(|&at| self.memory.is_device(at))
        {
            Some(device) => self
                .fatal(format!("the device at {} is touched at build time", self.show_address(device)))
                .help("do this in a word that runs on the target"),
            None => self.throw(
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
        let message =
            format!("a cell is used at the unaligned address {}", self.show_address(address.address()));
        self.throw(code::BAD_ADDRESS, message).help("put ALIGN after data that is counted in characters")
    }

    /// `>IN` and `DP` have addresses, but their values are the host's own.
    #[inline]
    fn is_variable(&self, address: Value, variable: Variable) -> bool {
        address.number() == self.variable(variable).number() && !address.is_in(Space::Host)
    }

    #[inline]
    pub fn fetch(&mut self, address: Value) -> Outcome<Value> {
        if self.is_variable(address, Variable::In) {
            return Ok(self.geometry.wrap(self.input().offset as i64));
        }
        if self.is_variable(address, Variable::Dp) {
            return Ok(self.observe_here());
        }
        self.check_alignment(address)?;
        let Geometry { cell, unit_bits, .. } = self.geometry;
        let Some(units) = self.memory.units(address, cell) else { return self.refuse(address, cell) };
        let mut value = Value(units[0]);
        for (index, &unit) in units.iter().enumerate().skip(1) {
            let origin = self.origins.join(value.origin(), Value(unit).origin());
            value = value
                .with_number(value.number() | Value(unit).number() << (index as u32 * unit_bits))
                .with_origin(origin);
        }
        Ok(value)
    }

    #[inline]
    pub fn store(&mut self, address: Value, value: Value) -> Outcome {
        if self.is_variable(address, Variable::In) {
            self.input().offset = value.number() as usize;
            return Ok(());
        }
        if self.is_variable(address, Variable::Dp) {
            return self.move_here(value);
        }
        self.check_alignment(address)?;
        if let Node::Forward(word) = self.origins.node(value.origin()) {
            // A macro may still hold the stand-in after the word has been defined.
            if let (Kind::Forward(Some(_)), Some(token)) = (self[word].kind, self[word].token) {
                return self.store(
                    address,
                    token.with_number((token.number() + value.number()) & self.geometry.mask()),
                );
            }
            self.spend(30)?;
            self.memory.awaiting.push((word, address));
        }
        let geometry = self.geometry;
        for (index, unit) in self.writable(address, geometry.cell)?.iter_mut().enumerate() {
            *unit = value
                .with_number(value.number() >> (index as u32 * geometry.unit_bits) & geometry.unit_mask())
                .0;
        }
        Ok(())
    }

    #[inline]
    fn writable(&mut self, address: Value, count: u32) -> Outcome<&mut [u64]> {
        if self.memory.units(address, count).is_none() {
            return self.refuse(address, count);
        }
        if address.is_plain() {
            self.memory.absolute[address.address() as usize..][..count as usize].fill(true);
        }
        Ok(self.memory.units(address, count).unwrap_or_default())
    }

    #[inline]
    pub fn fetch_unit(&mut self, address: Value) -> Outcome<Value> {
        match self.memory.units(address, 1) {
            Some(units) => Ok(Value(units[0])),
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
            let unit = value.with_number(value.number() & self.geometry.unit_mask());
            self.spend(u64::from(count) / 2)?;
            self.writable(address, count)?.fill(unit.0);
        }
        Ok(())
    }

    pub fn fetch_units(&mut self, address: Value, count: u32) -> Outcome<Vec<Value>> {
        self.spend(count.into())?;
        match self.memory.units(address, count) {
            Some(units) => Ok(units.iter().copied().map(Value).collect()),
            None if count == 0 => Ok(Vec::new()),
            None => self.refuse(address, count),
        }
    }

    pub fn store_units(&mut self, address: Value, units: impl ExactSizeIterator<Item = Value>) -> Outcome {
        if units.len() > 0 {
            self.spend(units.len() as u64)?;
            self.writable(address, units.len() as u32)?
                .iter_mut()
                .zip(units)
                .for_each(|(slot, unit)| *slot = unit.0);
        }
        Ok(())
    }

    pub fn store_text(&mut self, address: Value, text: &[u8]) -> Outcome {
        self.store_units(address, text.iter().map(|&byte| Value::plain(byte)))
    }

    pub fn fetch_text(&mut self, address: Value, length: Value) -> Outcome<Vec<u8>> {
        Ok(self.fetch_units(address, length.address())?.iter().map(|unit| unit.number() as u8).collect())
    }

    /// Pops `c-addr u`.
    pub fn pop_text(&mut self) -> Outcome<Vec<u8>> {
        let [address, length] = self.take()?;
        self.fetch_text(address, length)
    }
}
