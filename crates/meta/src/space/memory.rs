//! The address units of the target's memory and the host's.

use std::ops::Range;

use crate::base::{Area, Geometry, Value};

/// Each address unit is kept as a [`Value`], so that it remembers its origin.
pub(super) struct Memory {
    target: Vec<u64>,
    host: Vec<u64>,
    devices: Vec<Range<u32>>,
    /// For each address, whether it was stored at by number, as interrupt vectors are.
    absolute: Vec<bool>,
}

impl Memory {
    pub fn new(geometry: Geometry, devices: Vec<Range<u32>>) -> Self {
        let size = geometry.address_space() as usize;
        Self { target: vec![0; size], host: vec![0; size], devices, absolute: vec![false; size] }
    }

    /// A unit of the target's memory, with no checks.
    pub fn unit(&self, address: u32) -> Value {
        Value::from_bits(self.target.get(address as usize).copied().unwrap_or_default())
    }

    pub fn set_unit(&mut self, address: u32, unit: Value) {
        if let Some(slot) = self.target.get_mut(address as usize) {
            *slot = unit.to_bits();
        }
    }

    pub fn clear(&mut self, addresses: Range<u32>) {
        addresses.for_each(|address| self.set_unit(address, Value::ZERO));
    }

    pub fn devices(&self) -> &[Range<u32>] {
        &self.devices
    }

    pub fn add_devices(&mut self, addresses: Range<u32>) {
        self.devices.push(addresses);
    }

    pub fn is_device(&self, address: u32) -> bool {
        self.devices.iter().any(|range| range.contains(&address))
    }

    pub fn absolute(&self) -> &[bool] {
        &self.absolute
    }

    pub fn mark_absolute(&mut self, addresses: Range<u32>) {
        if let Some(marks) = self.absolute.get_mut(addresses.start as usize..addresses.end as usize) {
            marks.fill(true);
        }
    }

    /// The units from `address` on, unless one is a device or lies outside memory.
    #[inline]
    pub fn units(&mut self, address: Value, count: u32) -> Option<&mut [u64]> {
        let start = address.address();
        let end = start.checked_add(count)?;
        if address.is_in(Area::Host) {
            return self.host.get_mut(start as usize..end as usize);
        }
        let touches = |devices: &Range<u32>| start < devices.end && devices.start < end;
        if !address.is_in(Area::Window) && self.devices.iter().any(touches) {
            return None;
        }
        self.target.get_mut(start as usize..end as usize)
    }
}
