//! What the registers and the cells of the machine's stack hold. A value may be in several.

use super::{Place, Register, RegisterSet, Source};
use crate::interface::{Refusal, Result};
use crate::ir::{Operand, Value};

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct State {
    registers: Vec<Option<Value>>,
    pub cells: Vec<Option<Value>>,
}

impl State {
    pub fn empty(registers: usize, cells: usize) -> Self {
        Self { registers: vec![None; registers], cells: vec![None; cells] }
    }

    /// The registers first, and the fast ones first among those.
    pub fn contents(&self) -> impl Iterator<Item = (Place, Value)> + '_ {
        let in_register =
            |(index, &value): (usize, &Option<Value>)| Some((Register::new(index).into(), value?));
        let in_cell = |(index, &value): (usize, &Option<Value>)| Some((Place::Cell(index), value?));
        let registers = self.registers.iter().enumerate().filter_map(in_register);
        registers.chain(self.cells.iter().enumerate().filter_map(in_cell))
    }

    pub fn places(&self, value: Value) -> impl Iterator<Item = Place> + '_ {
        self.contents().filter(move |&(_, held)| held == value).map(|(place, _)| place)
    }

    pub fn get(&self, place: impl Into<Place>) -> Option<Value> {
        match place.into() {
            Place::Register(register) => self.registers.get(register.index()).copied().flatten(),
            Place::Cell(index) => self.cells.get(index).copied().flatten(),
        }
    }

    pub fn set(&mut self, place: impl Into<Place>, value: Value) {
        match place.into() {
            Place::Register(register) => self.registers[register.index()] = Some(value),
            Place::Cell(index) => {
                self.cells.resize(self.cells.len().max(index + 1), None);
                self.cells[index] = Some(value);
            }
        }
    }

    pub fn clear(&mut self, registers: impl Into<RegisterSet>) {
        for register in (registers.into() & RegisterSet::first(self.registers.len())).iter() {
            self.registers[register.index()] = None;
        }
    }

    pub fn swap(&mut self, a: Register, b: Register) {
        self.registers.swap(a.index(), b.index());
    }

    pub fn retain(&mut self, keep: impl Fn(Value) -> bool) {
        for slot in self.registers.iter_mut().chain(&mut self.cells) {
            slot.take_if(|&mut value| !keep(value));
        }
    }

    fn registers_with(&self, content: Option<Value>) -> RegisterSet {
        let matching = self.registers.iter().enumerate().filter(|&(_, &held)| held == content);
        matching.map(|(index, _)| Register::new(index)).collect()
    }

    pub fn empty_registers(&self) -> RegisterSet {
        self.registers_with(None)
    }

    pub fn registers_of(&self, value: Value) -> RegisterSet {
        self.registers_with(Some(value))
    }

    /// The best place to read a value or a constant from.
    pub fn source(&self, operand: Operand) -> Result<Source> {
        match operand {
            Operand::Constant(number) => Ok(Source::Constant(number)),
            Operand::Value(value) => self
                .places(value)
                .next()
                .map(Source::Place)
                .ok_or(Refusal::Internal("a live value is nowhere")),
            Operand::Memory(_) => Err(Refusal::Internal("an operand in memory is taken for a value")),
        }
    }
}
