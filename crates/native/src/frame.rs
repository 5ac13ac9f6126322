//! Where each value is, while the code for a block is written. A machine asks for the registers
//! that an instruction needs, and the values that are used last make room.

use crate::code::Code;
use crate::graph::{Graph, Operand, Value};
use crate::liveness::{Distances, PAST_CALL};
use crate::machine::{Machine, Place, Source};
use crate::ranges::Interval;

/// What the registers and the cells of the machine's stack hold. A value may be in several.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct State {
    pub registers: Vec<Option<Value>>,
    pub cells: Vec<Option<Value>>,
}

impl State {
    /// The registers first, and the fast ones first among those.
    pub fn places(&self, value: Value) -> impl Iterator<Item = Place> + '_ {
        self.contents().filter(move |&(_, held)| held == value).map(|(place, _)| place)
    }

    pub fn contents(&self) -> impl Iterator<Item = (Place, Value)> + '_ {
        let registers = self
            .registers
            .iter()
            .enumerate()
            .filter_map(|(index, &value)| Some((Place::Register(index), value?)));
        registers.chain(
            self.cells.iter().enumerate().filter_map(|(index, &value)| Some((Place::Cell(index), value?))),
        )
    }

    pub fn get(&self, place: Place) -> Option<Value> {
        match place {
            Place::Register(index) => self.registers[index],
            Place::Cell(index) => self.cells.get(index).copied().flatten(),
        }
    }

    pub fn set(&mut self, place: Place, value: Value) {
        match place {
            Place::Register(index) => self.registers[index] = Some(value),
            Place::Cell(index) => {
                self.cells.resize(self.cells.len().max(index + 1), None);
                self.cells[index] = Some(value);
            }
        }
    }

    pub fn retain(&mut self, keep: impl Fn(Value) -> bool) {
        self.registers
            .iter_mut()
            .chain(&mut self.cells)
            .for_each(|slot| *slot = slot.filter(|&value| keep(value)));
    }

    /// A bit for each empty register.
    pub fn free(&self) -> u32 {
        self.registers.iter().enumerate().map(|(index, value)| u32::from(value.is_none()) << index).sum()
    }

    pub fn source(&self, operand: Operand) -> Source {
        match (operand, operand.value().and_then(|value| self.places(value).next())) {
            (_, Some(place)) => Source::Place(place),
            (Operand::Constant(number), _) => Source::Constant(number),
            _ => Source::Constant(0),
        }
    }
}

/// Where a value would best be made.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Wish {
    Register(usize),
    Like(Value),
}

pub(crate) struct Frame<'a> {
    pub graph: &'a Graph,
    pub machine: &'a dyn Machine,
    pub code: Code,
    pub state: State,
    /// To the next use of each value that outlives this instruction.
    pub ahead: Distances,
    /// The registers that this instruction has been given.
    pub held: u32,
    pub wishes: Vec<Option<Wish>>,
    /// The registers that some call in the definition changes.
    pub unsafe_registers: u32,
    /// Whether, of registers that are otherwise as good, the last is taken and not the first.
    pub from_top: bool,
    /// There was nowhere to keep a value, so the code is useless.
    pub overflowed: bool,
}

pub(crate) fn members(mask: u32) -> impl DoubleEndedIterator<Item = usize> {
    (0..32).filter(move |index| mask >> index & 1 != 0)
}

impl Frame<'_> {
    pub fn fast(&self) -> u32 {
        (1 << self.machine.traits().fast) - 1
    }

    pub fn range(&self, operand: Operand) -> Interval {
        self.graph.range(operand)
    }

    /// The registers that hold nothing, and that this instruction has not been given.
    pub fn free(&self) -> u32 {
        self.state.free() & !self.held
    }

    pub fn wish(&self, mut value: Value) -> Option<usize> {
        for _ in 0..8 {
            match self.wishes[value]? {
                Wish::Register(register) => return Some(register),
                Wish::Like(other) => value = other,
            }
        }
        None
    }

    /// A register among `allowed` that holds an operand.
    pub fn register_of(&self, operand: Operand, allowed: u32) -> Option<usize> {
        let Operand::Value(value) = operand else { return None };
        members(allowed).find(|&index| self.state.registers.get(index) == Some(&Some(value)))
    }

    /// Whether an operand is a value that nothing after this instruction uses.
    pub fn dies(&self, operand: Operand) -> bool {
        matches!(operand, Operand::Value(value) if !self.ahead.contains_key(&value))
    }

    fn distance(&self, register: usize) -> u32 {
        self.state.registers[register].and_then(|value| self.ahead.get(&value).copied()).unwrap_or(0)
    }

    /// Copies, and notes that the register is changed. `dead` is what else may be changed.
    pub fn copy(&mut self, to: usize, from: Source, dead: u32) {
        let free = self.free() | dead;
        self.code.changes |= 1 << to;
        self.machine.copy(&mut self.code, Place::Register(to), from, free);
    }

    /// Puts a copy of a value on the machine's stack.
    pub fn stack(&mut self, value: Value, dead: u32) {
        let (from, free) = (self.state.source(Operand::Value(value)), self.free() | dead);
        let hole = self
            .state
            .cells
            .iter()
            .rposition(Option::is_none)
            .filter(|_| self.machine.traits().reaches_stack);
        match hole {
            Some(cell) => self.machine.copy(&mut self.code, Place::Cell(cell), from, free),
            None => self.machine.push(&mut self.code, from, free),
        }
        self.state.set(Place::Cell(hole.unwrap_or(self.state.cells.len())), value);
    }

    /// An empty register among the slow ones, at best one that no call changes.
    pub fn slow_register(&mut self, state: &State) -> usize {
        let slow = state.free() & !self.fast();
        let found = members(slow & !self.unsafe_registers).next().or(members(slow).next_back());
        self.overflowed |= found.is_none();
        found.unwrap_or(state.registers.len() - 1)
    }

    /// Makes sure that the value in a register is also somewhere that is not fast.
    fn spill(&mut self, register: usize, dead: u32) {
        let Some(value) = self.state.registers[register] else { return };
        if self.state.places(value).any(|place| place != Place::Register(register)) {
            return;
        }
        if self.machine.traits().reaches_stack {
            return self.stack(value, dead);
        }
        let slow = self.slow_register(&self.state.clone());
        self.copy(slow, Source::Place(Place::Register(register)), dead);
        self.state.registers[slow] = Some(value);
    }

    /// Finds another place for the value in a register. Unless `intact`, that may spoil the register.
    fn rehouse(&mut self, register: usize, intact: bool) {
        let Some(value) = self.state.registers[register] else { return };
        let (dead, others) = (u32::from(!intact) << register, self.fast() & !self.held & !(1 << register));
        let (distance, copies) = (
            self.distance(register),
            self.register_of(Operand::Value(value), self.fast() & !(1 << register)),
        );
        let across_call = distance >= PAST_CALL && self.machine.traits().reaches_stack;
        let empty = self
            .wish(value)
            .filter(|wish| (others & self.free()) >> wish & 1 != 0)
            .or(members(others & self.free()).next());
        let colder = members(others)
            .max_by_key(|&other| self.distance(other))
            .filter(|&other| self.distance(other) > distance + PAST_CALL / 2);
        if let (None, Some(other), false) = (copies, empty.or(colder), across_call) {
            self.spill(other, 1 << other);
            self.copy(other, Source::Place(Place::Register(register)), dead);
            self.state.registers[other] = Some(value);
        }
        self.spill(register, dead);
        self.state.registers[register] = None;
    }

    /// Empties a register for this instruction.
    pub fn claim(&mut self, register: usize) {
        self.rehouse(register, false);
        self.held |= 1 << register;
        self.code.changes |= 1 << register;
    }

    /// Empties one of the `allowed` registers for this instruction, or for the value that it makes.
    pub fn allocate(&mut self, allowed: u32, purpose: Option<Value>) -> usize {
        let (wish, allowed) =
            (purpose.and_then(|value| self.wish(value)), allowed & self.fast() & !self.held);
        let outlasts_call =
            purpose.and_then(|value| self.ahead.get(&value)).is_some_and(|&distance| distance >= PAST_CALL);
        let chosen = members(allowed).max_by_key(|&register| {
            let value = self.state.registers[register];
            let copies = value.map_or(0, |value| self.state.places(value).count());
            let is_safe = outlasts_call && self.unsafe_registers >> register & 1 == 0;
            let is_spare = value.is_some_and(|value| {
                self.register_of(Operand::Value(value), self.fast() & !(1 << register)).is_some()
            });
            let distance = self.distance(register).saturating_add(if copies > 1 { 4 } else { 0 });
            (
                value.is_none() || is_spare,
                value.is_none() && is_safe,
                value.is_none() && wish == Some(register),
                value.is_none(),
                distance,
                if self.from_top { register } else { !register },
            )
        });
        self.overflowed |= chosen.is_none();
        let register = chosen.unwrap_or(0);
        self.claim(register);
        register
    }

    /// The same for a result that is written only after the operands are read, and so can take the
    /// register of one that is not needed again.
    pub fn allocate_over(&mut self, allowed: u32, result: Value) -> usize {
        let allowed = allowed & self.fast();
        let dying = members(allowed).filter(|&index| {
            self.state.registers[index].is_some_and(|value| self.dies(Operand::Value(value)))
        });
        let wish = self.wish(result);
        match dying.min_by_key(|&register| wish != Some(register)) {
            Some(register)
                if wish.is_none_or(|wish| wish == register || (allowed & self.free()) >> wish & 1 == 0) =>
            {
                register
            }
            _ => self.allocate(allowed, Some(result)),
        }
    }

    /// Has a value or a constant in one of the `allowed` registers, for this instruction to read.
    pub fn load(&mut self, operand: Operand, allowed: u32) -> usize {
        let register = self.register_of(operand, allowed & self.fast()).unwrap_or_else(|| {
            let register = self.allocate(allowed, operand.value());
            self.copy(register, self.state.source(operand), 0);
            self.state.registers[register] = operand.value();
            register
        });
        self.held |= 1 << register;
        register
    }

    /// Keeps an operand in the register that it is in, if any, and loads the base of an address.
    pub fn hold(&mut self, operand: Operand) {
        match operand {
            Operand::Memory(address) => {
                address.base.into_iter().for_each(|base| _ = self.load(Operand::Value(base), !0))
            }
            _ => self.held |= self.register_of(operand, self.fast()).map_or(0, |register| 1 << register),
        }
    }

    /// Has a value or a constant in one of the `allowed` registers, for this instruction to change.
    pub fn consume(&mut self, operand: Operand, allowed: u32, purpose: Option<Value>) -> usize {
        let (allowed, wish) = (allowed & self.fast(), purpose.and_then(|value| self.wish(value)));
        let wished = wish.and_then(|wish| self.register_of(operand, allowed & 1 << wish));
        let register = match wished.or(self.register_of(operand, allowed)) {
            Some(register) if self.dies(operand) => register,
            Some(register)
                if wished.is_some() || allowed & self.free() == 0 && self.is_coldest(register, allowed) =>
            {
                self.held |= 1 << register;
                self.rehouse(register, true);
                register
            }
            _ => {
                let register = self.allocate(allowed, purpose);
                self.copy(register, self.state.source(operand), 0);
                register
            }
        };
        self.held |= 1 << register;
        self.code.changes |= 1 << register;
        register
    }

    fn is_coldest(&self, register: usize, allowed: u32) -> bool {
        members(allowed & !self.held).all(|other| self.distance(other) <= self.distance(register))
    }

    /// For an operation that may take its operands either way round, puts first the one whose
    /// register the result should have.
    pub fn arrange(&self, a: Operand, b: Operand, result: Value) -> (Operand, Operand) {
        let merit = |operand| {
            let register = self.register_of(operand, self.fast());
            let spent = register.is_some() && self.dies(operand);
            (matches!(operand, Operand::Value(_)), spent && register == self.wish(result), spent)
        };
        if merit(b) > merit(a) { (b, a) } else { (a, b) }
    }

    pub fn define(&mut self, value: Value, register: usize) {
        self.code.changes |= 1 << register;
        self.state.registers[register] = Some(value);
    }

    /// Pops the machine's stack down to so many cells, on a machine that cannot reach into it.
    pub fn unstack(&mut self, depth: usize) {
        while self.state.cells.len() > depth {
            match self.state.cells.pop().flatten().filter(|&value| self.state.places(value).next().is_none())
            {
                None => self.machine.drop_cells(&mut self.code, 1),
                Some(value) => {
                    let free = self.free();
                    let fast = self
                        .wish(value)
                        .filter(|wish| (free & self.fast()) >> wish & 1 != 0)
                        .or(members(free & self.fast()).next());
                    let register = fast.unwrap_or_else(|| self.slow_register(&self.state.clone()));
                    self.machine.pop(&mut self.code, Place::Register(register), free);
                    self.define(value, register);
                }
            }
        }
    }
}
