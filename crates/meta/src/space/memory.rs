//! The address units of the target's memory, the host's, and scratch.

use std::ops::Range;

use crate::base::{Geometry, Value};

/// An address space of its own. An address's origin tells which bank it is in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Bank(u8);

impl Bank {
    /// The target's memory, with the window.
    pub const IMAGE: Self = Self(0);
    pub const HOST: Self = Self(1);
    /// What the items that are forgotten last held.
    pub const FORGOTTEN: Self = Self(2);
    pub const FIRST_SCRATCH: Self = Self(3);
    const LAST_SCRATCH: Self = Self(66);

    pub fn next(self) -> Option<Self> {
        (self < Self::LAST_SCRATCH).then_some(Self(self.0 + 1))
    }
}

/// An address in a bank.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Location {
    pub(super) bank: Bank,
    pub address: u32,
}

impl Location {
    /// One number that tells it from all others.
    pub fn key(self) -> u64 {
        u64::from(self.bank.0) << u32::BITS | u64::from(self.address)
    }

    pub fn plus(self, units: u32) -> Self {
        Self { address: self.address.saturating_add(units), ..self }
    }
}

/// Each address unit is kept as a [`Value`], so that it remembers its origin.
pub(super) struct Memory {
    size: usize,
    /// Each is empty until it is first used.
    banks: Vec<Vec<u64>>,
    devices: Vec<Range<u32>>,
    /// For each address of the target's, whether what was stored there is kept even if it lies in
    /// no item, as interrupt vectors are.
    absolute: Vec<bool>,
}

impl Memory {
    pub fn new(geometry: Geometry, devices: Vec<Range<u32>>) -> Self {
        let size = geometry.address_space() as usize;
        let banks = vec![Vec::new(); usize::from(Bank::LAST_SCRATCH.0) + 1];
        Self { size, banks, devices, absolute: vec![false; size] }
    }

    #[inline]
    fn bank_mut(&mut self, bank: Bank) -> &mut [u64] {
        let units = &mut self.banks[usize::from(bank.0)];
        if units.is_empty() {
            *units = vec![0; self.size];
        }
        units
    }

    /// A unit, with no checks.
    pub fn unit(&self, at: Location) -> Value {
        let units = &self.banks[usize::from(at.bank.0)];
        Value::from_bits(units.get(at.address as usize).copied().unwrap_or_default())
    }

    pub fn set_unit(&mut self, at: Location, unit: Value) {
        if let Some(slot) = self.bank_mut(at.bank).get_mut(at.address as usize) {
            *slot = unit.to_bits();
        }
    }

    pub fn clear(&mut self, bank: Bank, addresses: Range<u32>) {
        addresses.for_each(|address| self.set_unit(Location { bank, address }, Value::ZERO));
    }

    /// Clears the units, and keeps what they held in [`Bank::FORGOTTEN`].
    pub fn forget(&mut self, bank: Bank, addresses: Range<u32>) {
        for address in addresses.clone() {
            self.set_unit(Location { bank: Bank::FORGOTTEN, address }, self.unit(Location { bank, address }));
        }
        self.clear(bank, addresses);
    }

    pub fn devices(&self) -> &[Range<u32>] {
        &self.devices
    }

    pub fn add_devices(&mut self, addresses: Range<u32>) {
        self.devices.push(addresses);
    }

    #[inline]
    pub fn has_device_in(&self, addresses: Range<u32>) -> bool {
        self.devices.iter().any(|devices| addresses.start < devices.end && devices.start < addresses.end)
    }

    pub fn absolute(&self) -> &[bool] {
        &self.absolute
    }

    pub fn mark_absolute(&mut self, addresses: Range<u32>) {
        if let Some(marks) = self.absolute.get_mut(addresses.start as usize..addresses.end as usize) {
            marks.fill(true);
        }
    }

    /// The units from `at` on, unless one lies outside memory.
    #[inline]
    pub fn units(&mut self, at: Location, count: u32) -> Option<&mut [u64]> {
        let end = at.address.checked_add(count)?;
        self.bank_mut(at.bank).get_mut(at.address as usize..end as usize)
    }
}
