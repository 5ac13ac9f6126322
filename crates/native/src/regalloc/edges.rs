//! Chooses where values are at the start of a block, and finds the moves that take them there.

use smallvec::SmallVec;

use super::liveness::NextUses;
use super::parallel_move::Move;
use super::state::State;
use super::{Frame, Place, RegisterSet};
use crate::interface::Result;
use crate::ir::{Edge, Graph, Operand, Value};

type Places = SmallVec<[Place; 4]>;

/// An edge, and where the values are before it.
#[derive(Clone, Copy)]
pub(super) struct Arrival<'a> {
    pub state: &'a State,
    pub edge: &'a Edge,
}

impl Arrival<'_> {
    /// What a value of the block at the end of the edge is before it.
    fn operand(self, graph: &Graph, value: Value) -> Operand {
        let index = graph.blocks[self.edge.to].parameters.iter().position(|&parameter| parameter == value);
        index.map_or(value.into(), |index| self.edge.arguments[index])
    }

    fn places(self, graph: &Graph, value: Value) -> Places {
        self.operand(graph, value).value().map(|value| self.state.places(value).collect()).unwrap_or_default()
    }

    pub fn moves(self, graph: &Graph, wanted: &State) -> Result<Vec<Move>> {
        let fill = |(to, value): (Place, Value)| match self.operand(graph, value) {
            Operand::Value(value) if self.state.get(to) == Some(value) => Ok(Move { to, from: to.into() }),
            operand => Ok(Move { to, from: self.state.source(operand)? }),
        };
        wanted.contents().map(fill).collect()
    }
}

/// Where a value is on every way in, or else its best place on the likeliest that has it.
fn agreed_places(graph: &Graph, arrivals: &[Arrival], value: Value) -> Places {
    let mut each = arrivals.iter().map(|arrival| arrival.places(graph, value));
    let mut places = each.next().unwrap_or_default();
    each.for_each(|others| places.retain(|place| others.contains(place)));
    if places.is_empty() {
        places.extend(arrivals.iter().find_map(|arrival| arrival.places(graph, value).first().copied()));
    }
    places
}

impl Frame<'_> {
    /// Where the values are to be at the start of a block: as far as can be where the ways into it
    /// have them, the likeliest first. For a loop, the registers are instead as its `back_edge` had
    /// them when the code was last written, if it has been.
    pub(super) fn entry_state(
        &self,
        parameters: &[Value],
        live: &NextUses,
        arrivals: &[Arrival],
        back_edge: Option<Arrival>,
    ) -> Result<State> {
        let mut values: Vec<(Value, u32)> = live.iter().collect();
        values.sort_by_key(|&(value, distance)| (parameters.contains(&value), distance, value));
        let depth = arrivals.iter().map(|arrival| arrival.state.cells.len()).min().unwrap_or(0);
        let mut state = State::empty(self.registers.count, depth);
        let mut unplaced = Vec::new();
        for (value, _) in values {
            let is_parameter = parameters.contains(&value);
            let mut places = agreed_places(self.graph, arrivals, value);
            let in_loop = back_edge.map(|edge| edge.places(self.graph, value)).unwrap_or_default();
            let fast_in_loop = in_loop.iter().copied().find(|&place| self.is_fast(place));
            // What the loop would spill is spilt once, before it.
            let is_spilt = in_loop.iter().any(|&place| !self.is_fast(place));
            let wants_slow = is_spilt && (fast_in_loop.is_none() || !is_parameter);
            if !in_loop.is_empty() {
                places.retain(|place| wants_slow && !self.is_fast(*place));
                places.insert_many(0, fast_in_loop);
            }
            places.retain(|place| state.get(*place).is_none());
            // One fast place is enough, and a parameter that changes has no use for a second.
            let fast = places.iter().copied().find(|&place| self.is_fast(place));
            let slow = places.into_iter().find(|&place| !self.is_fast(place));
            let slow = slow.filter(|_| fast.is_none() || !is_parameter);
            fast.into_iter().chain(slow).for_each(|place| state.set(place, value));
            if slow.is_none() && (fast.is_none() || wants_slow) {
                unplaced.push((value, if wants_slow { RegisterSet::NONE } else { self.fast() }));
            }
        }
        for (value, allowed) in unplaced {
            let place = self.new_place(&state, value, allowed)?;
            state.set(place, value);
        }
        Ok(state)
    }

    /// An empty one of the `allowed` registers, or else a place in memory.
    fn new_place(&self, state: &State, value: Value, allowed: RegisterSet) -> Result<Place> {
        let empty = state.empty_registers() & allowed;
        Ok(match (empty & self.hint(value)).lowest().or(empty.highest()) {
            Some(register) => register.into(),
            None if self.registers.reaches_stack => {
                Place::Cell(state.cells.iter().position(Option::is_none).unwrap_or(state.cells.len()))
            }
            None => self.slow_register(state.empty_registers())?.into(),
        })
    }
}
