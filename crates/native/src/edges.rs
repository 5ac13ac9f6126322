//! Chooses where values are at the start of a block, and moves them there.

use crate::code::Code;
use crate::frame::{Frame, State, members};
use crate::graph::{Edge, Operand, Value};
use crate::liveness::Distances;
use crate::machine::{Machine, Place, Source};

/// Makes all the moves as if at once, and leaves the machine's stack `depth` cells deep. The
/// registers in `kept` hold values that stay where they are.
pub(crate) fn shuffle(
    machine: &dyn Machine,
    code: &mut Code,
    mut moves: Vec<(Place, Source)>,
    mut kept: u32,
    depth: usize,
) {
    let bit = |place: Place| if let Place::Register(index) = place { 1 << index } else { 0 };
    let read = |moves: &[(Place, Source)]| {
        moves.iter().fold(0, |mask, &(_, from)| mask | from.place().map_or(0, bit))
    };
    moves.retain(|&(to, from)| {
        kept |= if from == Source::Place(to) { bit(to) } else { 0 };
        from != Source::Place(to)
    });
    code.changes |= moves.iter().fold(0, |mask, &(to, _)| mask | bit(to));
    while code.depth < depth {
        let wanted = moves.iter().position(|&(to, _)| to == Place::Cell(code.depth));
        let from = wanted.map_or(Source::Constant(0), |index| moves.remove(index).1);
        machine.push(code, from, !(kept | read(&moves)));
    }
    while !moves.is_empty() {
        let is_read = |place| moves.iter().any(|&(_, from)| from == Source::Place(place));
        let ready = (0..moves.len()).filter(|&index| !is_read(moves[index].0));
        // Constants come last, so that their registers are free for as long as can be.
        if let Some(index) = ready.min_by_key(|&index| moves[index].1.place().is_none()) {
            let (to, from) = moves.remove(index);
            let free = !(kept | read(&moves));
            let is_top = code.depth > depth && from == Source::Place(Place::Cell(code.depth - 1));
            if is_top && !moves.iter().any(|&(_, other)| other == from) {
                machine.pop(code, to, free)
            } else {
                machine.copy(code, to, from, free)
            }
            kept |= bit(to);
            continue;
        }
        // Only cycles are left. One value of one is exchanged into its place, or set aside.
        let (to, Source::Place(from)) = moves[0] else { return };
        let elsewhere = if machine.exchange(code, to, from) {
            moves.remove(0);
            kept |= bit(to);
            from
        } else {
            machine.push(code, Source::Place(to), 0);
            Place::Cell(code.depth - 1)
        };
        moves
            .iter_mut()
            .filter(|(_, source)| *source == Source::Place(to))
            .for_each(|(_, source)| *source = Source::Place(elsewhere));
        moves.retain(|&(to, from)| {
            kept |= if from == Source::Place(to) { bit(to) } else { 0 };
            from != Source::Place(to)
        });
    }
    if code.depth > depth {
        machine.drop_cells(code, code.depth - depth);
    }
}

impl Frame<'_> {
    /// What a value of the block at the end of an edge is before it.
    fn before(&self, edge: &Edge, value: Value) -> Operand {
        let index = self.graph.blocks[edge.to].parameters.iter().position(|&parameter| parameter == value);
        index.map_or(Operand::Value(value), |index| edge.arguments[index])
    }

    fn places_before(&self, (state, edge): (&State, &Edge), value: Value) -> Vec<Place> {
        self.before(edge, value).value().map(|value| state.places(value).collect()).unwrap_or_default()
    }

    /// The moves that an edge needs.
    pub fn moves(&self, from: &State, edge: &Edge, to: &State) -> Vec<(Place, Source)> {
        let source = |(place, value): (Place, Value)| match self.before(edge, value) {
            Operand::Value(value) if from.get(place) == Some(value) => (place, Source::Place(place)),
            operand => (place, from.source(operand)),
        };
        to.contents().map(source).collect()
    }

    pub fn is_fast(&self, place: Place) -> bool {
        matches!(place, Place::Register(index) if self.fast() >> index & 1 != 0)
    }

    /// Where the values are to be at the start of a block: as far as can be where the ways into it
    /// have them, the likeliest first. For a loop, the registers are instead as its last round left
    /// them when the code was last written, if it has been.
    pub fn entry_state(
        &mut self,
        live: &Distances,
        arrivals: &[(&State, &Edge)],
        round: Option<(&State, &Edge)>,
    ) -> State {
        let parameters = &self.graph.blocks[arrivals[0].1.to].parameters;
        let mut values: Vec<Value> = live.keys().copied().collect();
        values.sort_by_key(|value| (parameters.contains(value), live[value], *value));
        let depth = arrivals.iter().map(|(state, _)| state.cells.len()).min().unwrap_or(0);
        let mut state =
            State { registers: vec![None; self.machine.traits().registers], cells: vec![None; depth] };
        let mut homeless = Vec::new();
        for &value in &values {
            let first = self.places_before(arrivals[0], value);
            let mut places: Vec<Place> = first.clone();
            places.retain(|place| {
                arrivals[1..].iter().all(|&other| self.places_before(other, value).contains(place))
            });
            if places.is_empty() {
                places.extend(
                    arrivals.iter().find_map(|&arrival| self.places_before(arrival, value).first().copied()),
                );
            }
            let mut wants_slow = false;
            if let Some(last) =
                round.map(|round| self.places_before(round, value)).filter(|last| !last.is_empty())
            {
                let fast = last.iter().copied().find(|&place| self.is_fast(place));
                wants_slow = fast.is_none()
                    || (!parameters.contains(&value) && last.iter().any(|&place| !self.is_fast(place)));
                places.retain(|&place| wants_slow && !self.is_fast(place));
                places.splice(..0, fast);
            }
            places.retain(|&place| state.get(place).is_none());
            // One fast place is enough, and a parameter that changes has no use for a second.
            let fast = places.iter().copied().find(|&place| self.is_fast(place));
            let slow = places
                .into_iter()
                .find(|&place| !self.is_fast(place))
                .filter(|_| fast.is_none() || !parameters.contains(&value));
            fast.into_iter().chain(slow).for_each(|place| state.set(place, value));
            if slow.is_none() && (fast.is_none() || wants_slow) {
                homeless.push((value, wants_slow));
            }
        }
        for (value, wants_slow) in homeless {
            let free = state.free() & if wants_slow { 0 } else { self.fast() };
            let place =
                match self.wish(value).filter(|wish| free >> wish & 1 != 0).or(members(free).next_back()) {
                    Some(register) => Place::Register(register),
                    None if self.machine.traits().reaches_stack => {
                        Place::Cell(state.cells.iter().position(Option::is_none).unwrap_or(state.cells.len()))
                    }
                    None => Place::Register(self.slow_register(&state)),
                };
            state.set(place, value);
        }
        state
    }
}
