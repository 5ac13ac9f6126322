//! Calls. Arguments and results are in the first registers, the deepest first, and the caller saves
//! what the callee changes.

use super::parallel_move::{Move, parallel_move};
use super::{Frame, Place, Register, RegisterSet};
use crate::interface::{Callee, Effect, Refusal, Result};
use crate::ir::{Operand, Value};

pub(super) fn changes(callee: &Callee) -> RegisterSet {
    match *callee {
        Callee::Routine { changes, .. } | Callee::Indirect { changes } => RegisterSet::from_bits(changes),
        _ => RegisterSet::ALL,
    }
}

impl Frame<'_> {
    /// The registers for so many arguments or results.
    pub(super) fn argument_registers(&self, count: usize) -> Result<RegisterSet> {
        if count <= self.registers.arguments { Ok(RegisterSet::first(count)) } else { Err(Refusal::Crowded) }
    }

    /// The moves that put operands in the first registers.
    pub(super) fn moves_in_order(&self, operands: &[Operand]) -> Result<Vec<Move>> {
        let registers = self.argument_registers(operands.len())?.iter();
        let to_register = |(register, &operand): (Register, &Operand)| {
            let is_there = self.register_of(operand, register).is_some();
            let from = if is_there { register.into() } else { self.state.source(operand)? };
            Ok(Move { to: register.into(), from })
        };
        registers.zip(operands).map(to_register).collect()
    }

    /// The values that outlive a call and are only in registers that it changes, the nearest use first.
    fn endangered(&self, lost: RegisterSet, results: &[Value]) -> Vec<Value> {
        let is_safe = |place: Place| (lost & place.register()).is_empty();
        let mut values: Vec<(Value, u32)> = self.ahead.iter().collect();
        values.retain(|&(value, _)| !results.contains(&value) && !self.state.places(value).any(is_safe));
        values.sort_unstable_by_key(|&(value, distance)| (distance, value));
        values.into_iter().map(|(value, _)| value).collect()
    }

    /// Clears the way to the data stack, on a machine that spills to that.
    fn uncover_data_stack(&mut self) -> Result<()> {
        if self.registers.shares_stack { self.unstack(0) } else { Ok(()) }
    }

    pub(super) fn push_data(&mut self, operand: Operand) -> Result<()> {
        self.uncover_data_stack()?;
        let (from, free) = (self.state.source(operand)?, self.free());
        self.machine.push_data(&mut self.code, from, free)
    }

    pub(super) fn pop_data(&mut self, result: Value) -> Result<()> {
        self.uncover_data_stack()?;
        let register = self.allocate(RegisterSet::ALL, Some(result))?;
        self.machine.pop_data(&mut self.code, register);
        self.define(result, register);
        Ok(())
    }

    /// Runs a word that may leave the data stack at any depth, so nothing can be spilt to that.
    pub(super) fn run(&mut self, callee: &Callee, token: &[Operand]) -> Result<()> {
        self.uncover_data_stack()?;
        let mut saved = RegisterSet::NONE;
        for value in self.endangered(RegisterSet::ALL, &[]).into_iter().rev() {
            if self.registers.shares_stack {
                saved |= self.shelve(value)?;
            } else {
                self.spill_to_stack(value, RegisterSet::NONE)?;
            }
        }
        let moves = self.moves_in_order(token)?;
        parallel_move(self.machine, &mut self.code, moves, saved, self.state.cells.len())?;
        self.note_call(callee);
        self.machine.run(&mut self.code, callee, saved)?;
        self.code.changes = RegisterSet::ALL;
        self.state.clear(RegisterSet::ALL - saved);
        Ok(())
    }

    /// Has a value in a slow register, which leaves the fast ones to save it with.
    fn shelve(&mut self, value: Value) -> Result<Register> {
        if let Some(register) = self.register_of(value.into(), RegisterSet::ALL - self.fast()) {
            return Ok(register);
        }
        let register = self.slow_register(self.state.empty_registers())?;
        self.fill(register, value.into())?;
        self.state.set(register, value);
        Ok(register)
    }

    fn note_call(&mut self, callee: &Callee) {
        if let Callee::Routine { address, .. } | Callee::Token(address) = *callee {
            self.code.calls.push(address);
        }
    }

    pub(super) fn call(&mut self, callee: &Callee, arguments: &[Operand], results: &[Value]) -> Result<()> {
        let effect = Effect::new(arguments.len(), results.len());
        let lost = changes(callee)
            | self.argument_registers(effect.takes.max(effect.leaves))?
            | self.registers.scratch;
        let mut safe_registers = ((self.free() & self.fast()) - lost).iter();
        let endangered = self.endangered(lost, results).into_iter();
        let saved: Vec<(Value, Option<Register>)> =
            endangered.map(|value| (value, safe_registers.next())).collect();
        // What is needed first is pushed last.
        let mut moves = Vec::new();
        for &(value, register) in saved.iter().rev() {
            match register {
                Some(register) => {
                    moves.push(Move { to: register.into(), from: self.state.source(value.into())? })
                }
                None => self.spill_to_stack(value, RegisterSet::NONE)?,
            }
        }
        moves.extend(self.moves_in_order(arguments)?);
        let kept = RegisterSet::ALL - self.state.empty_registers() - lost;
        self.release_dead();
        // An argument on top of the stack is popped, if this is its last use.
        let top = self.state.cells.len().checked_sub(1).map(Place::Cell);
        if top.is_some() && moves.iter().any(|step| step.from.place() == top) {
            self.state.cells.pop_if(|top| top.is_none());
        }
        parallel_move(self.machine, &mut self.code, moves, kept, self.state.cells.len())?;

        self.note_call(callee);
        self.machine.call(&mut self.code, callee, effect);
        self.code.changes |= lost;
        self.state.clear(lost);
        for (value, register) in saved {
            register.into_iter().for_each(|register| self.define(value, register));
        }
        results
            .iter()
            .zip(RegisterSet::ALL.iter())
            .for_each(|(&result, register)| self.define(result, register));
        Ok(())
    }
}
