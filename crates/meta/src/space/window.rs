//! The window: target addresses that hold transient buffers at build time and are no part of the
//! image. They are real addresses, so that machine code can use them too.

use std::ops::Range;

use super::transients::Transients;
use super::{Node, Origins, Space};
use crate::base::{Area, Geometry, Origin, Outcome, Value, code, throw};
use crate::contract::Variable;

/// The parts of the window, as offsets.
pub(crate) mod part {
    use std::ops::Range;

    /// A thread of one cell, through which machine code comes back to the host.
    pub const WAY_BACK: u32 = 48;
    /// A name on its way to a hook.
    pub const NAME: Range<u32> = 60..96;
    pub const WORD: Range<u32> = 96..360;
    /// Pictured numbers grow down from `PAD`, and the program has what lies above it.
    pub const AROUND_PAD: Range<u32> = 360..792;
    pub const PAD: u32 = 516;
    pub const STRINGS: [Range<u32>; 2] = [792..1092, 1092..1392];
    pub const DATA_STACK: Range<u32> = 1392..2700;
    pub const RETURN_STACK: Range<u32> = 2700..3000;
    /// The input buffers, as far as they fit.
    pub const SOURCES: Range<u32> = 3000..4096;
}

#[derive(Debug)]
pub(crate) struct Window {
    start: u32,
    /// The address of each variable: at the start of the window, until the kernel defines it.
    variables: [Value; Variable::ALL.len()],
    /// The origin of the addresses in no transient buffer, which are then no plain numbers either.
    origin: Origin,
    pub(super) transients: Transients,
}

impl Window {
    pub const SIZE: u32 = 4096;

    pub(super) fn at(start: u32, geometry: Geometry, origins: &mut Origins) -> Self {
        let address = |variable| Value::plain(start + variable as u32 * geometry.cell).in_area(Area::Window);
        let origin = origins.add(Node::Transient(u32::MAX));
        Self { start, variables: Variable::ALL.map(address), origin, transients: Transients::new(origins) }
    }

    /// The highest place for the window that is clear of ROM. On a machine whose devices are memory, the top page
    /// holds the busiest of them, which machine code must not take for the window.
    pub(super) fn start_clear_of(rom: &Range<u32>, top_is_device: bool, geometry: Geometry) -> u32 {
        let pages = geometry.address_space() / Self::SIZE - u32::from(top_is_device);
        let mut starts = (1..pages).rev().map(|page| page * Self::SIZE);
        starts.find(|&start| start >= rom.end || start + Self::SIZE <= rom.start).unwrap_or(0)
    }

    pub fn range(&self) -> Range<u32> {
        self.start..self.start + Self::SIZE
    }

    pub fn address(&self, offset: u32) -> Value {
        Value::plain(self.start + offset).in_area(Area::Window)
    }

    /// An address that is handed to the program, whose origin tells which buffer it is in.
    pub fn buffer_address(&self, offset: u32) -> Value {
        self.address(offset).with_origin(self.transients.origin_at(offset).unwrap_or(self.origin))
    }

    pub(super) fn keep(&mut self, buffer: u32) {
        self.transients.keep(buffer);
    }

    /// The numbers that serve as the execution tokens of host words. No word of the image has them.
    pub fn host_tokens(&self) -> Range<u32> {
        self.start + part::WAY_BACK + 2..self.start + Self::SIZE
    }
}

impl Space {
    #[inline]
    pub fn variable(&self, variable: Variable) -> Value {
        self.window.variables[variable as usize]
    }

    pub fn get(&mut self, variable: Variable) -> Outcome<Value> {
        self.fetch(self.variable(variable))
    }

    pub fn set(&mut self, variable: Variable, value: Value) -> Outcome {
        self.store(self.variable(variable), value)
    }

    /// Gives the interpreter's variables the values that a machine starts with.
    pub fn reset_variables(&mut self) -> Outcome {
        self.set(Variable::Base, Value::count(10))?;
        self.set(Variable::State, Value::ZERO)?;
        self.set(Variable::Blk, Value::ZERO)
    }

    /// Moves a variable to its place in the kernel.
    pub fn move_variable(&mut self, variable: Variable, address: Value) -> Outcome {
        if !matches!(variable, Variable::In | Variable::Dp) {
            let value = self.get(variable)?;
            self.store(address, value)?;
        }
        self.window.variables[variable as usize] = address;
        Ok(())
    }

    /// Copies text to a part of the window, and gives its address.
    pub fn place_in_window(&mut self, part: Range<u32>, text: &[u8]) -> Outcome<Value> {
        if text.len() > part.len() {
            return throw(
                code::STRING_TOO_LONG,
                format!("the string is longer than {} characters", part.len()),
            );
        }
        let address = self.window.buffer_address(part.start);
        self.store_text(address, text)?;
        Ok(address)
    }
}
