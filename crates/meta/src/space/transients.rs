//! The transient buffers: `WORD`'s, `PAD`, and those of strings outside definitions.
//!
//! They lie in the window, which is no part of the image. If the program keeps the address of one,
//! the image gets a copy of it.

use std::ops::Range;

use super::{Access, Node, Origins, Role, Section, Space, part};
use crate::base::{Area, Origin, Outcome, Value};

/// What keeping one unit of a string counts for against the limit on steps.
const UNIT_STEPS: u64 = 8;

#[derive(Debug)]
struct Buffer {
    /// Offsets in the window.
    offsets: Range<u32>,
    origin: Origin,
    is_kept: bool,
    /// What it held when its room was used again, if it is kept.
    contents: Option<Vec<Value>>,
}

#[derive(Debug)]
pub(super) struct Transients {
    /// By the number in their origins: `WORD`'s, `PAD`, and then every string.
    buffers: Vec<Buffer>,
    /// The offsets above `PAD` that were stored at, with the offset of `HERE` then.
    pad_stores: Option<(Range<u32>, i64)>,
}

/// How many of the buffers are no strings.
const FIXED: usize = 2;

impl Transients {
    pub fn new(origins: &mut Origins) -> Self {
        let mut transients = Self { buffers: Vec::new(), pad_stores: None };
        transients.add(part::WORD, origins);
        transients.add(part::AROUND_PAD, origins);
        transients
    }

    fn add(&mut self, offsets: Range<u32>, origins: &mut Origins) {
        let origin = origins.add(Node::Transient(self.buffers.len() as u32));
        self.buffers.push(Buffer { offsets, origin, is_kept: false, contents: None });
    }

    /// The origin of the buffer that is now at an offset.
    pub fn origin_at(&self, offset: u32) -> Option<Origin> {
        let mut live =
            self.buffers[FIXED..].iter().rev().take(part::STRINGS.len()).chain(&self.buffers[..FIXED]);
        live.find(|buffer| {
            (buffer.offsets.start..buffer.offsets.end.max(buffer.offsets.start + 1)).contains(&offset)
        })
        .map(|buffer| buffer.origin)
    }

    pub fn keep(&mut self, buffer: u32) {
        if let Some(buffer) = self.buffers.get_mut(buffer as usize) {
            buffer.is_kept = true;
        }
    }
}

impl Space {
    fn window_contents(&mut self, offsets: Range<u32>) -> Outcome<Vec<Value>> {
        self.budget.spend(UNIT_STEPS * offsets.len() as u64)?;
        self.fetch_units(self.window.address(offsets.start), offsets.len() as u32)
    }

    /// Makes a copy of the text that lasts until two more have been made, and gives its address.
    pub fn transient(&mut self, text: &[u8]) -> Outcome<Value> {
        self.budget.spend(100)?;
        let count = self.window.transients.buffers.len();
        let overwritten = count.checked_sub(part::STRINGS.len()).filter(|&index| index >= FIXED);
        if let Some(index) = overwritten.filter(|&index| self.window.transients.buffers[index].is_kept) {
            let contents = self.window_contents(self.window.transients.buffers[index].offsets.clone())?;
            self.window.transients.buffers[index].contents = Some(contents);
        }
        let room = part::STRINGS[count % part::STRINGS.len()].clone();
        let offsets = room.start..room.end.min(room.start + text.len() as u32);
        self.window.transients.add(offsets, &mut self.origins);
        self.place_in_window(room, text)
    }

    pub(super) fn note_window_access(&mut self, address: Value, count: u32, access: Access) {
        let (offset, here) = (address.address().wrapping_sub(self.window.range().start), self.here_offset());
        if access == Access::Store && (part::PAD..part::AROUND_PAD.end).contains(&offset) {
            let stores = &mut self.window.transients.pad_stores;
            let earlier =
                stores.take().filter(|&(_, then)| then == here).map_or(0, |(offsets, _)| offsets.end);
            *stores = Some((part::PAD..earlier.max(offset + count), here));
        }
    }

    /// What the program has stored in `PAD` since `HERE` last moved.
    pub fn pad_contents(&mut self) -> Outcome<Vec<Value>> {
        let stores =
            self.window.transients.pad_stores.clone().filter(|&(_, then)| then == self.here_offset());
        self.window_contents(stores.map_or(0..0, |(offsets, _)| offsets))
    }

    /// Lays a copy of each buffer that the program's cells point into, and points those at the copy.
    pub fn lay_kept_transients(&mut self) -> Outcome {
        let mut copies = vec![None; self.window.transients.buffers.len()];
        for cell in self.cells_with_window_addresses() {
            let pointer = self.fetch(cell)?;
            let Node::Transient(number) = self.origins.node(pointer.origin()) else { continue };
            let Some(buffer) = self.window.transients.buffers.get(number as usize) else { continue };
            let (offsets, saved) = (buffer.offsets.clone(), buffer.contents.clone());
            let distance = pointer.address().wrapping_sub(self.window.address(offsets.start).address());
            if distance as usize > offsets.len() {
                continue;
            }
            let copy = match copies[number as usize] {
                Some(copy) => copy,
                None => {
                    let contents = saved.map_or_else(|| self.window_contents(offsets), Ok)?;
                    self.begin_item(Section::Data, Role::Transient);
                    self.comma_units(contents.into_iter())?
                }
            };
            copies[number as usize] = Some(copy);
            self.store(cell, Value::plus(copy, distance))?;
        }
        Ok(())
    }

    fn cells_with_window_addresses(&self) -> Vec<Value> {
        let (cell, alignment) = (self.geometry.cell as usize, self.geometry.alignment);
        let mut cells = Vec::new();
        for (_, item) in self.layout.after_kernel() {
            let (units, mut index): (Vec<Value>, usize) = (self.contents(item).collect(), 0);
            while let Some(whole) = units.get(index..index + cell) {
                let address = item.start().plus(index as u32);
                let is_address =
                    whole.iter().all(|unit| unit.is_in(Area::Window) && unit.origin() == whole[0].origin());
                if is_address && address.address().is_multiple_of(alignment) {
                    cells.push(address);
                    index += cell;
                } else {
                    index += 1;
                }
            }
        }
        cells
    }
}
