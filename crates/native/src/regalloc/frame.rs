//! Where each value is, while the code for a block is written. A machine asks for the registers
//! that an instruction needs, and the values that are used last make room.

use super::exits::Entrances;
use super::hints::Hints;
use super::liveness::{NextUses, PAST_CALL};
use super::state::State;
use super::{Code, Machine, Place, Register, RegisterFile, RegisterSet, Source, Style};
use crate::interface::{Refusal, Result};
use crate::ir::{ByValue, Graph, Interval, Operand, Value};

/// A value that has a second place is evicted as if its next use were so much further off.
const ALREADY_SPILT: u32 = 4;

pub(crate) struct Frame<'a> {
    pub graph: &'a Graph,
    pub code: Code,
    pub state: State,
    /// The registers that this instruction has been given.
    pub held: RegisterSet,
    pub style: Style,
    pub(super) machine: &'a dyn Machine,
    pub(super) registers: RegisterFile,
    /// The values that outlive this instruction.
    pub(super) ahead: &'a NextUses,
    pub(super) hints: Hints,
    /// The code for NEXT.
    pub(super) next: &'a [u64],
    pub(super) demanded: &'a ByValue<u32>,
    /// The registers that some call in the definition changes.
    pub(super) clobbered: RegisterSet,
    pub(super) entrances: Entrances,
}

impl Frame<'_> {
    pub fn fast(&self) -> RegisterSet {
        self.registers.fast
    }

    pub(super) fn is_fast(&self, place: Place) -> bool {
        place.register().is_some_and(|register| self.fast().contains(register))
    }

    pub fn range(&self, operand: impl Into<Operand>) -> Interval {
        self.graph.range(operand.into())
    }

    /// How many of a value's low bits must be right.
    pub fn demanded_bits(&self, value: Value) -> u32 {
        self.demanded[value]
    }

    /// The registers that hold nothing, and that this instruction has not been given.
    pub fn free(&self) -> RegisterSet {
        self.state.empty_registers() - self.held
    }

    pub fn hint(&self, value: Value) -> Option<Register> {
        self.hints.get(value)
    }

    /// The hinted register if it is among these, and otherwise the first of them.
    fn pick(&self, value: Value, among: RegisterSet) -> Option<Register> {
        (among & self.hint(value)).lowest().or(among.lowest())
    }

    /// A register among `allowed` that holds an operand.
    pub fn register_of(&self, operand: Operand, allowed: impl Into<RegisterSet>) -> Option<Register> {
        let Operand::Value(value) = operand else { return None };
        (self.state.registers_of(value) & allowed).lowest()
    }

    pub fn fast_register_of(&self, operand: Operand) -> Option<Register> {
        self.register_of(operand, self.fast())
    }

    /// Whether an operand is a value that nothing after this instruction uses.
    pub fn dies(&self, operand: Operand) -> bool {
        matches!(operand, Operand::Value(value) if !self.ahead.is_live(value))
    }

    /// Whether the very next instruction uses a value.
    pub fn is_used_next(&self, value: Value) -> bool {
        self.ahead.distance(value) == Some(0)
    }

    /// Forgets the values that nothing after this instruction uses.
    pub fn release_dead(&mut self) {
        self.state.retain(|value| self.ahead.is_live(value));
    }

    fn distance(&self, register: Register) -> u32 {
        self.state.get(register).and_then(|value| self.ahead.distance(value)).unwrap_or(0)
    }

    /// Copies, and notes that the register is changed. `dead` is what else may be changed.
    pub fn copy(&mut self, to: Register, from: Source, dead: RegisterSet) -> Result<()> {
        let free = self.free() | dead;
        self.code.changes |= to;
        self.machine.copy(&mut self.code, to.into(), from, free)
    }

    pub(super) fn fill(&mut self, to: Register, operand: Operand) -> Result<()> {
        let from = self.state.source(operand)?;
        self.copy(to, from, RegisterSet::NONE)
    }

    /// Puts a copy of a value on the machine's stack.
    pub(super) fn spill_to_stack(&mut self, value: Value, dead: RegisterSet) -> Result<()> {
        let (from, free) = (self.state.source(value.into())?, self.free() | dead);
        let gap = self.state.cells.iter().rposition(Option::is_none).filter(|_| self.registers.reaches_stack);
        match gap {
            Some(cell) => self.machine.copy(&mut self.code, Place::Cell(cell), from, free)?,
            None => self.machine.push(&mut self.code, from, free)?,
        }
        self.state.set(Place::Cell(gap.unwrap_or(self.state.cells.len())), value);
        Ok(())
    }

    /// A slow one among these empty registers, at best one that no call changes.
    pub(super) fn slow_register(&self, empty: RegisterSet) -> Result<Register> {
        let slow = empty - self.fast();
        (slow - self.clobbered).lowest().or(slow.highest()).ok_or(Refusal::Crowded)
    }

    /// Makes sure that the value in a register is also somewhere else.
    fn spill(&mut self, register: Register, dead: RegisterSet) -> Result<()> {
        let Some(value) = self.state.get(register) else { return Ok(()) };
        if self.state.places(value).any(|place| place != register.into()) {
            return Ok(());
        }
        if self.registers.reaches_stack {
            return self.spill_to_stack(value, dead);
        }
        let slow = self.slow_register(self.state.empty_registers())?;
        self.copy(slow, register.into(), dead)?;
        self.state.set(slow, value);
        Ok(())
    }

    /// Another fast register for the value that is to leave this one, if it is worth one.
    fn refuge(&self, register: Register, value: Value) -> Option<Register> {
        let distance = self.distance(register);
        let must_be_spilt_anyway = distance >= PAST_CALL && self.registers.reaches_stack;
        if must_be_spilt_anyway || self.register_of(value.into(), self.fast() - register).is_some() {
            return None;
        }
        let others = self.fast() - self.held - register;
        let coldest = others.iter().max_by_key(|&other| self.distance(other));
        let much_colder = coldest.filter(|&other| self.distance(other) > distance + PAST_CALL / 2);
        self.pick(value, others & self.free()).or(much_colder)
    }

    /// Finds another place for the value in a register. Doing so may spoil what is `dead`.
    fn evict(&mut self, register: Register, dead: RegisterSet) -> Result<()> {
        let Some(value) = self.state.get(register) else { return Ok(()) };
        if let Some(other) = self.refuge(register, value) {
            self.spill(other, other.only())?;
            self.copy(other, register.into(), dead)?;
            self.state.set(other, value);
        }
        self.spill(register, dead)?;
        self.state.clear(register);
        Ok(())
    }

    /// Empties a register for this instruction.
    pub fn claim(&mut self, register: Register) -> Result<()> {
        self.evict(register, register.only())?;
        self.held |= register;
        self.code.changes |= register;
        Ok(())
    }

    /// Empties one of the `allowed` registers for this instruction, or for the value that it makes.
    pub fn allocate(&mut self, allowed: RegisterSet, purpose: Option<Value>) -> Result<Register> {
        let hint = purpose.and_then(|value| self.hint(value));
        let outlasts_call = purpose.and_then(|value| self.ahead.distance(value)) >= Some(PAST_CALL);
        let merit = |&register: &Register| {
            let tie_break = if self.style.from_top { register.index() } else { !register.index() };
            let Some(value) = self.state.get(register) else {
                let survives = outlasts_call && !self.clobbered.contains(register);
                return (true, survives, hint == Some(register), true, 0, tie_break);
            };
            let is_duplicate = self.register_of(value.into(), self.fast() - register).is_some();
            let bonus = if self.state.places(value).count() > 1 { ALREADY_SPILT } else { 0 };
            (is_duplicate, false, false, false, self.distance(register).saturating_add(bonus), tie_break)
        };
        let register =
            ((allowed & self.fast()) - self.held).iter().max_by_key(merit).ok_or(Refusal::Crowded)?;
        self.claim(register)?;
        Ok(register)
    }

    /// A register for a result that is written only after the operands are read, and so can be that
    /// of one which is not needed again.
    pub fn allocate_over(&mut self, result: Value) -> Result<Register> {
        let is_dying =
            |&register: &Register| self.state.get(register).is_some_and(|value| self.dies(value.into()));
        let dying = self.fast().iter().filter(is_dying).collect();
        let hint_is_free = !(self.fast() & self.free() & self.hint(result)).is_empty();
        match self.pick(result, dying) {
            Some(register) if !hint_is_free => Ok(register),
            _ => self.allocate(RegisterSet::ALL, Some(result)),
        }
    }

    /// Has a value or a constant in one of the `allowed` registers, for this instruction to read.
    pub fn load(&mut self, operand: Operand, allowed: RegisterSet) -> Result<Register> {
        if let Some(register) = self.register_of(operand, allowed & self.fast()) {
            self.held |= register;
            return Ok(register);
        }
        let register = self.allocate(allowed, operand.value())?;
        self.fill(register, operand)?;
        if let Some(value) = operand.value() {
            self.state.set(register, value);
        }
        Ok(register)
    }

    /// Keeps an operand in the register that it is in, if any, and loads the base of an address.
    pub fn hold(&mut self, operand: Operand) -> Result<()> {
        match (operand, operand.value()) {
            (Operand::Memory(_), Some(base)) => _ = self.load(base.into(), RegisterSet::ALL)?,
            _ => self.held |= self.fast_register_of(operand),
        }
        Ok(())
    }

    /// Has a value or a constant in one of the `allowed` registers, for this instruction to change.
    pub fn consume(
        &mut self,
        operand: Operand,
        allowed: RegisterSet,
        purpose: Option<Value>,
    ) -> Result<Register> {
        let allowed = allowed & self.fast();
        let hinted = self.register_of(operand, allowed & purpose.and_then(|value| self.hint(value)));
        let would_be_evicted =
            |register| (allowed & self.free()).is_empty() && self.is_coldest(register, allowed);
        let register = match hinted.or(self.register_of(operand, allowed)) {
            Some(register) if self.dies(operand) => register,
            // The operand is worked on where it is, and it is the copy that lives on.
            Some(register) if hinted.is_some() || would_be_evicted(register) => {
                self.held |= register;
                self.evict(register, RegisterSet::NONE)?;
                register
            }
            _ => {
                let register = self.allocate(allowed, purpose)?;
                self.fill(register, operand)?;
                register
            }
        };
        self.held |= register;
        self.code.changes |= register;
        Ok(register)
    }

    /// Takes the cheapest of some pairs of registers for this instruction, with an operand in the
    /// one at `position`. It is dearer if it holds `other`, which the instruction reads.
    pub fn consume_pair(
        &mut self,
        pairs: impl Iterator<Item = [Register; 2]>,
        (operand, position): (Operand, usize),
        other: Operand,
    ) -> Result<[Register; 2]> {
        let cost_of =
            |register: Register, is_wanted_there: bool| match self.state.get(register).map(Operand::Value) {
                Some(held) if held == operand && self.dies(held) => u32::from(!is_wanted_there) * 3,
                Some(held) if held == other => 5,
                Some(_) => 4,
                None => u32::from(is_wanted_there),
            };
        let cost = |pair: &[Register; 2]| cost_of(pair[position], true) + cost_of(pair[1 - position], false);
        let pair = pairs.min_by_key(cost).ok_or(Refusal::Internal("the machine has no pair of registers"))?;
        let partner = pair[1 - position];
        // What leaves the one must not go to the other.
        self.held |= partner;
        self.consume(operand, pair[position].only(), None)?;
        if self
            .state
            .get(partner)
            .is_some_and(|held| operand == held.into() && operand != other && self.dies(operand))
        {
            self.state.clear(partner);
        }
        // Its old register is about to change, so that is no place for it to be found.
        if operand != other {
            self.state.clear(pair[position]);
        }
        self.claim(partner)?;
        Ok(pair)
    }

    fn is_coldest(&self, register: Register, allowed: RegisterSet) -> bool {
        (allowed - self.held).iter().all(|other| self.distance(other) <= self.distance(register))
    }

    /// For an operation that may take its operands either way round, puts first the one whose
    /// register the result should have.
    pub(super) fn arrange(&self, a: Operand, b: Operand, result: Value) -> (Operand, Operand) {
        let merit = |operand: Operand| {
            let register = self.fast_register_of(operand);
            let is_spent = register.is_some() && self.dies(operand);
            (operand.is_value(), is_spent && register == self.hint(result), is_spent)
        };
        if merit(b) > merit(a) { (b, a) } else { (a, b) }
    }

    pub fn define(&mut self, value: Value, register: Register) {
        self.code.changes |= register;
        self.state.set(register, value);
    }

    /// Pops the machine's stack down to so many cells, on a machine that cannot reach into it.
    pub(super) fn unstack(&mut self, depth: usize) -> Result<()> {
        while self.state.cells.len() > depth {
            let top = self.state.cells.pop().flatten();
            let Some(value) = top.filter(|&value| self.state.places(value).next().is_none()) else {
                self.machine.drop_cells(&mut self.code, 1);
                continue;
            };
            let free = self.free();
            let register = match self.pick(value, free & self.fast()) {
                Some(fast) => fast,
                None => self.slow_register(self.state.empty_registers())?,
            };
            self.machine.pop(&mut self.code, register.into(), free)?;
            self.define(value, register);
        }
        Ok(())
    }
}
