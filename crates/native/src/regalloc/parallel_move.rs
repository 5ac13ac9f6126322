//! Makes several moves as if at once.

use super::{Code, Moves, Place, RegisterSet, Source};
use crate::interface::{Refusal, Result};

#[derive(Clone, Copy, Debug)]
pub(super) struct Move {
    pub to: Place,
    pub from: Source,
}

impl Move {
    pub fn is_idle(self) -> bool {
        self.from == self.to.into()
    }
}

struct Resolver<'a> {
    machine: &'a dyn Moves,
    code: &'a mut Code,
    pending: Vec<Move>,
    /// The registers that hold what they are to hold at the end.
    settled: RegisterSet,
}

impl Resolver<'_> {
    fn free(&self) -> RegisterSet {
        let read: RegisterSet = self.pending.iter().filter_map(|step| step.from.register()).collect();
        RegisterSet::ALL - self.settled - read
    }

    fn is_read(&self, source: Source) -> bool {
        self.pending.iter().any(|step| step.from == source)
    }

    fn drop_idle_moves(&mut self) {
        for idle in self.pending.extract_if(.., |step| step.is_idle()) {
            self.settled |= idle.to.register();
        }
    }

    fn grow_stack(&mut self, depth: usize) -> Result<()> {
        while self.code.depth < depth {
            let wanted = self.pending.iter().position(|step| step.to == Place::Cell(self.code.depth));
            // A cell that no move fills is a gap, which anything may fill.
            let from = wanted.map_or(Source::Constant(0), |index| self.pending.remove(index).from);
            self.machine.push(self.code, from, self.free())?;
        }
        Ok(())
    }

    /// A move whose destination nothing still needs. Constants come last, so that their registers
    /// are free for as long as can be.
    fn take_ready(&mut self) -> Option<Move> {
        let ready = (0..self.pending.len()).filter(|&index| !self.is_read(self.pending[index].to.into()));
        let index = ready.min_by_key(|&index| self.pending[index].from.place().is_none())?;
        Some(self.pending.remove(index))
    }

    fn make(&mut self, Move { to, from }: Move, depth: usize) -> Result<()> {
        let is_surplus_top = self.code.depth > depth && from == Place::Cell(self.code.depth - 1).into();
        if is_surplus_top && !self.is_read(from) {
            self.machine.pop(self.code, to, self.free())?;
        } else {
            self.machine.copy(self.code, to, from, self.free())?;
        }
        self.settled |= to.register();
        Ok(())
    }

    /// Only cycles are left. One value of one is exchanged into its place, or set aside on the stack.
    fn break_cycle(&mut self) -> Result<()> {
        let to = self.pending[0].to;
        let from =
            self.pending[0].from.place().ok_or(Refusal::Internal("a constant is in a cycle of moves"))?;
        let elsewhere = if self.machine.exchange(self.code, to, from) {
            self.pending.remove(0);
            self.settled |= to.register();
            from
        } else {
            self.machine.push(self.code, to.into(), RegisterSet::NONE)?;
            Place::Cell(self.code.depth - 1)
        };
        for step in self.pending.iter_mut().filter(|step| step.from == to.into()) {
            step.from = elsewhere.into();
        }
        self.drop_idle_moves();
        Ok(())
    }
}

/// Leaves the machine's stack `depth` cells deep. The registers in `kept` hold values that stay.
pub(super) fn parallel_move(
    machine: &dyn Moves,
    code: &mut Code,
    moves: Vec<Move>,
    kept: RegisterSet,
    depth: usize,
) -> Result<()> {
    let mut resolver = Resolver { machine, code, pending: moves, settled: kept };
    resolver.drop_idle_moves();
    resolver.code.changes |=
        resolver.pending.iter().filter_map(|step| step.to.register()).collect::<RegisterSet>();
    resolver.grow_stack(depth)?;
    while !resolver.pending.is_empty() {
        match resolver.take_ready() {
            Some(ready) => resolver.make(ready, depth)?,
            None => resolver.break_cycle()?,
        }
    }
    if code.depth > depth {
        machine.drop_cells(code, code.depth - depth);
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use std::cell::RefCell;

    use proptest::prelude::*;

    use super::super::Register;
    use super::*;

    const REGISTERS: usize = 4;
    const SPOILT: u64 = 999;

    /// Makes the moves, and spoils every register that it is allowed to.
    struct Model {
        exchanges: bool,
        /// The registers, and then the stack.
        contents: RefCell<Vec<u64>>,
    }

    fn slot(place: Place) -> usize {
        match place {
            Place::Register(register) => register.index(),
            Place::Cell(cell) => REGISTERS + cell,
        }
    }

    fn place(slot: usize) -> Place {
        slot.checked_sub(REGISTERS).map_or(Register::new(slot).into(), Place::Cell)
    }

    impl Model {
        fn read(&self, from: Source, free: RegisterSet) -> u64 {
            let mut contents = self.contents.borrow_mut();
            let number = match from {
                Source::Constant(number) => number,
                Source::Place(place) => contents[slot(place)],
            };
            (free & RegisterSet::first(REGISTERS))
                .iter()
                .for_each(|register| contents[register.index()] = SPOILT);
            number
        }
    }

    impl Moves for Model {
        fn copy(&self, _: &mut Code, to: Place, from: Source, free: RegisterSet) -> Result<()> {
            let number = self.read(from, free);
            self.contents.borrow_mut()[slot(to)] = number;
            Ok(())
        }

        fn push(&self, code: &mut Code, from: Source, free: RegisterSet) -> Result<()> {
            let number = self.read(from, free);
            self.contents.borrow_mut().push(number);
            code.depth += 1;
            Ok(())
        }

        fn pop(&self, code: &mut Code, to: Place, free: RegisterSet) -> Result<()> {
            self.copy(code, to, Place::Cell(code.depth - 1).into(), free)?;
            self.drop_cells(code, 1);
            Ok(())
        }

        fn drop_cells(&self, code: &mut Code, count: usize) {
            code.depth -= count;
            self.contents.borrow_mut().truncate(REGISTERS + code.depth);
        }

        fn exchange(&self, _: &mut Code, a: Place, b: Place) -> bool {
            if self.exchanges {
                self.contents.borrow_mut().swap(slot(a), slot(b));
            }
            self.exchanges
        }
    }

    proptest! {
        #[test]
        fn every_place_gets_what_its_source_had(
            exchanges: bool,
            depth_before in 0..3_usize,
            wanted in prop::collection::vec(prop::option::weighted(0.8, 0..8_usize), REGISTERS..REGISTERS + 3),
        ) {
            // Each place begins by holding its own number. A greater number is a constant.
            let places = REGISTERS + depth_before;
            let model = Model { exchanges, contents: RefCell::new((0..places as u64).collect()) };
            let source = |number| if number < places { place(number).into() } else { Source::Constant(number as u64) };
            let moves = wanted.iter().enumerate().filter_map(|(to, &from)| Some(Move { to: place(to), from: source(from?) }));
            let mut code = Code { depth: depth_before, ..Code::default() };
            parallel_move(&model, &mut code, moves.collect(), RegisterSet::NONE, wanted.len() - REGISTERS).unwrap();
            let contents = model.contents.into_inner();
            prop_assert_eq!(contents.len(), wanted.len());
            for (held, wanted) in contents.into_iter().zip(wanted) {
                prop_assert!(wanted.is_none_or(|wanted| held == wanted as u64));
            }
        }
    }
}
