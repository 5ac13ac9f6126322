//! Writes the code for a graph: first each block's instructions, then the jumps between them.

use std::cmp::Reverse;
use std::mem;

use crate::code::{Code, Item, Label};
use crate::edges::shuffle;
use crate::frame::{Frame, State, Wish, members};
use crate::graph::{Edge, Exit, Graph, Instruction, Op, Operand, Test};
use crate::liveness::{Liveness, through};
use crate::loops::{Frequencies, frequencies};
use crate::machine::{Machine, Place, Source};
use crate::{Callee, Effect, Refusal};

/// How often the code is written. Each time, loops begin as they ended the time before.
const PASSES: usize = 3;

/// A block's code up to its jumps, and the states at its start and at its end.
#[derive(Default)]
struct Written {
    items: Vec<Item>,
    start: State,
    end: State,
}

fn changes(callee: &Callee) -> u32 {
    if let Callee::Routine { changes, .. } = callee { *changes } else { !0 }
}

/// Later uses are noted first, so that the earliest decides.
fn wishes(graph: &Graph) -> Vec<Option<Wish>> {
    let mut wishes = vec![None; graph.ranges.len()];
    let mut note =
        |operand: &Operand, wish| operand.value().into_iter().for_each(|value| wishes[value] = Some(wish));
    for block in graph.blocks.iter().rev() {
        for edge in block.exit.edges() {
            edge.arguments
                .iter()
                .zip(&graph.blocks[edge.to].parameters)
                .for_each(|(argument, &to)| note(argument, Wish::Like(to)));
        }
        if let Exit::Return(results) = &block.exit {
            results.iter().enumerate().for_each(|(index, result)| note(result, Wish::Register(index)));
        }
        for Instruction { op, operands, results, .. } in block.instructions.iter().rev() {
            match (op, &operands[..]) {
                (Op::Call(_), _) => operands
                    .iter()
                    .enumerate()
                    .for_each(|(index, operand)| note(operand, Wish::Register(index))),
                (Op::Binary(_), [first @ Operand::Value(_), _]) => note(first, Wish::Like(results[0])),
                _ => {}
            }
        }
    }
    wishes
}

impl Frame<'_> {
    fn check_count(&mut self, cells: usize) -> bool {
        self.overflowed |= cells > self.machine.traits().arguments;
        !self.overflowed
    }

    /// Brings operands out of a stack that the machine cannot reach into.
    fn surface(&mut self, operands: &[Operand]) {
        let buried = operands.iter().filter_map(|&operand| match self.state.source(operand) {
            Source::Place(Place::Cell(cell)) if !self.machine.traits().reaches_stack => Some(cell),
            _ => None,
        });
        buried.min().into_iter().for_each(|depth| self.unstack(depth));
    }

    fn in_order(&self, operands: &[Operand]) -> Vec<(Place, Source)> {
        let source = |(index, &operand): (usize, &Operand)| match self.register_of(operand, 1 << index) {
            Some(register) => (Place::Register(index), Source::Place(Place::Register(register))),
            None => (Place::Register(index), self.state.source(operand)),
        };
        operands.iter().enumerate().map(source).collect()
    }

    /// Arguments and results are in the first registers, the deepest first.
    fn call(&mut self, callee: &Callee, Instruction { operands, results, .. }: &Instruction) {
        let effect = Effect { takes: operands.len(), leaves: results.len() };
        if !self.check_count(effect.takes.max(effect.leaves)) {
            return;
        }
        let lost =
            changes(callee) | ((1 << effect.takes.max(effect.leaves)) - 1) | self.machine.traits().scratch;
        let is_safe = |place| !matches!(place, Place::Register(index) if lost >> index & 1 != 0);
        let mut survivors: Vec<_> = self.ahead.iter().map(|(&value, &distance)| (distance, value)).collect();
        survivors.retain(|&(_, value)| !results.contains(&value) && !self.state.places(value).any(is_safe));
        survivors.sort_unstable();
        let (mut shelters, mut moves) = (members(self.free() & self.fast() & !lost), Vec::new());
        let sheltered: Vec<_> = survivors.iter().map(|&(_, value)| (value, shelters.next())).collect();
        for &(value, shelter) in sheltered.iter().rev() {
            match shelter {
                Some(register) => {
                    moves.push((Place::Register(register), self.state.source(Operand::Value(value))))
                }
                None => self.stack(value, 0),
            }
        }
        moves.extend(self.in_order(operands));
        let kept = !self.state.free() & !lost;
        self.state.retain(|value| self.ahead.contains_key(&value));
        let reused = moves
            .iter()
            .any(|&(_, from)| from == Source::Place(Place::Cell(self.state.cells.len().wrapping_sub(1))));
        if reused {
            self.state.cells.pop_if(|top| top.is_none());
        }
        shuffle(self.machine, &mut self.code, moves, kept, self.state.cells.len());
        if let Callee::Routine { address, .. } | Callee::Token(address) = callee {
            self.code.calls.push(*address);
        }
        self.machine.call(&mut self.code, callee, effect);
        self.code.changes |= lost;
        members(lost)
            .take_while(|&index| index < self.machine.traits().registers)
            .for_each(|index| self.state.registers[index] = None);
        sheltered.into_iter().for_each(|(value, shelter)| {
            shelter.into_iter().for_each(|register| self.define(value, register))
        });
        results.iter().enumerate().for_each(|(register, &result)| self.define(result, register));
    }

    fn instruction(&mut self, instruction: &Instruction) {
        let Instruction { op, operands, results, step } = instruction;
        self.code.items.push(Item::Step(*step));
        self.surface(operands);
        match (op, &operands[..]) {
            (Op::Call(callee), _) => self.call(callee, instruction),
            (&Op::Flag(condition), &[a, b]) => {
                let test = self.machine.prepare(self, Test::new(condition, a, b));
                let (register, done) = (self.allocate(!0, Some(results[0])), self.code.new_label());
                self.copy(register, Source::Constant(self.graph.bits.mask()), 0);
                self.machine.jump_if(self, test, done);
                self.copy(register, Source::Constant(0), 0);
                self.code.place(done);
                self.define(results[0], register);
            }
            (&Op::Binary(op), &[a, b]) => {
                let (a, b) = if op.commutes() { self.arrange(a, b, results[0]) } else { (a, b) };
                let register = self.machine.binary(self, op, a, b, results[0]);
                self.define(results[0], register);
            }
            (Op::Fetch, &[Operand::Memory(address)]) => {
                let register = self.machine.fetch(self, address, results[0]);
                self.define(results[0], register);
            }
            (_, &[Operand::Memory(address), value]) => {
                self.machine.store(self, address, value, *op == Op::AddTo)
            }
            _ => self.overflowed = true,
        }
        self.state.retain(|value| self.ahead.contains_key(&value));
        self.held = 0;
    }

    /// Gives the test in the form that the machine will make it in.
    fn block(&mut self, index: usize, liveness: &Liveness) -> Option<Test> {
        let block = &self.graph.blocks[index];
        let mut distances = through(block, &liveness.at_end[index]).into_iter();
        self.ahead = distances.next().unwrap_or_default();
        self.state.retain(|value| self.ahead.contains_key(&value));
        for (instruction, ahead) in block.instructions.iter().zip(distances) {
            self.ahead = ahead;
            self.instruction(instruction);
        }
        self.code.items.push(Item::Step(block.step));
        if !self.machine.traits().reaches_stack && !matches!(block.exit, Exit::Never) {
            self.unstack(0);
        }
        let test = if let Exit::Branch(test, _) = block.exit {
            Some(self.machine.prepare(self, test))
        } else {
            None
        };
        self.held = 0;
        for edge in block.exit.edges() {
            for (&argument, &parameter) in
                edge.arguments.iter().zip(&self.graph.blocks[edge.to].parameters).filter(|_| edge.to > index)
            {
                self.wishes[parameter] =
                    self.register_of(argument, self.fast()).map(Wish::Register).or(self.wishes[parameter]);
            }
        }
        test
    }

    fn cross(&mut self, moves: Vec<(Place, Source)>, to: &State) {
        self.code.depth = self.state.cells.len();
        shuffle(self.machine, &mut self.code, moves, 0, to.cells.len());
    }

    /// Writes the end of a block. Each block's label is its number.
    fn exit(&mut self, index: usize, test: Option<Test>, written: &[Written], weights: [u64; 2]) {
        let graph = self.graph;
        let moves = |frame: &Self, edge: &Edge| frame.moves(&frame.state, edge, &written[edge.to].start);
        let follow = |frame: &mut Self, edge: &Edge, next: Option<Label>| {
            frame.code.weight = weights[usize::from(!std::ptr::eq(edge, graph.edge((index, 0))))];
            frame.cross(moves(frame, edge), &written[edge.to].start);
            if next != Some(edge.to) {
                frame.machine.jump(&mut frame.code, edge.to);
            }
        };
        match (&self.graph.blocks[index].exit, test) {
            (Exit::Jump(edge), _) => follow(self, edge, Some(index + 1)),
            (Exit::Branch(_, [yes, no]), Some(test)) => {
                let is_direct = |edge: &Edge| {
                    written[edge.to].start.cells.len() == self.state.cells.len()
                        && moves(self, edge).iter().all(|&(to, from)| from == Source::Place(to))
                };
                // The jump is best taken by an edge that needs no moves, and that could not fall through.
                let merit = |edge: &Edge| (is_direct(edge), (edge.to != index + 1) == is_direct(edge));
                let (test, taken, other) =
                    if merit(no) > merit(yes) { (test.opposite(), no, yes) } else { (test, yes, no) };
                if is_direct(taken) {
                    self.machine.jump_if(self, test, taken.to);
                    follow(self, other, Some(index + 1));
                } else {
                    let aside = self.code.new_label();
                    self.machine.jump_if(self, test, aside);
                    follow(self, other, None);
                    self.code.place(aside);
                    follow(self, taken, Some(index + 1));
                }
            }
            (Exit::Return(results), _) if self.check_count(results.len()) => {
                self.cross(self.in_order(results), &State::default());
                self.machine.leave(&mut self.code);
            }
            _ => {}
        }
    }
}

fn pass(
    graph: &Graph,
    machine: &dyn Machine,
    liveness: &Liveness,
    earlier: &[Written],
    from_top: bool,
) -> Option<(Code, Vec<Written>)> {
    let calls = graph.blocks.iter().flat_map(|block| &block.instructions);
    let unsafe_registers =
        calls.fold(0, |mask, call| mask | if let Op::Call(callee) = &call.op { changes(callee) } else { 0 });
    let (arguments, entrances) = (&graph.blocks[0].parameters, graph.entrances());
    let code = Code {
        labels: graph.blocks.len(),
        changes: ((1 << arguments.len().min(31)) - 1) | machine.traits().scratch,
        ..Code::default()
    };
    let state = State {
        registers: (0..machine.traits().registers).map(|index| arguments.get(index).copied()).collect(),
        cells: Vec::new(),
    };
    let mut frame = Frame {
        graph,
        machine,
        code,
        state,
        ahead: Default::default(),
        held: 0,
        wishes: wishes(graph),
        unsafe_registers,
        from_top,
        overflowed: false,
    };
    frame.check_count(arguments.len());
    let Frequencies { blocks: weights, edges } = frequencies(graph);
    let (mut written, mut tests): (Vec<Written>, _) = (Vec::new(), Vec::new());
    for (index, entrances) in entrances.iter().enumerate() {
        let (mut forward, backward): (Vec<_>, Vec<_>) =
            entrances.iter().partition(|&&(from, _)| from < index);
        let in_memory = |state: &State| state.contents().filter(|&(place, _)| !frame.is_fast(place)).count();
        forward.sort_by_key(|&(from, edge)| {
            (Reverse(edges[from][edge].max(1).ilog2()), in_memory(&written[from].end), Reverse(from))
        });
        let arrivals: Vec<_> = forward.iter().map(|&way| (&written[way.0].end, graph.edge(way))).collect();
        match (&arrivals[..], backward.last()) {
            ([], _) => {}
            ([(state, edge)], None) if edge.arguments.is_empty() => frame.state = (*state).clone(),
            (_, last) => {
                let round = last.and_then(|&way| Some((&earlier.get(way.0)?.end, graph.edge(way))));
                frame.state = frame.entry_state(&liveness.at_start[index], &arrivals, round);
            }
        }
        frame.state.retain(|value| liveness.at_start[index].contains_key(&value));
        for &parameter in graph.blocks[index].parameters.iter().filter(|_| !backward.is_empty()) {
            frame.wishes[parameter] =
                frame.register_of(Operand::Value(parameter), frame.fast()).map(Wish::Register);
        }
        (frame.code.depth, frame.code.weight) = (frame.state.cells.len(), weights[index]);
        let start = frame.state.clone();
        tests.push(frame.block(index, liveness));
        written.push(Written { items: mem::take(&mut frame.code.items), start, end: frame.state.clone() });
    }
    for (index, test) in tests.into_iter().enumerate() {
        frame.code.place(index);
        frame.code.items.append(&mut written[index].items);
        frame.state = written[index].end.clone();
        (frame.code.depth, frame.code.weight) = (frame.state.cells.len(), weights[index]);
        frame.exit(index, test, &written, edges[index]);
    }
    machine.finish(&mut frame.code);
    (!frame.overflowed).then_some((frame.code, written))
}

pub(crate) fn emit(graph: &Graph, machine: &dyn Machine) -> Result<Code, Refusal> {
    let liveness = Liveness::of(graph);
    let has_loop = liveness.depths.iter().any(|&depth| depth > 0);
    let mut attempts = Vec::new();
    for from_top in [false, true].into_iter().take(if machine.traits().fast < 4 { 2 } else { 1 }) {
        let mut written = Vec::new();
        for _ in 0..if has_loop { PASSES } else { 1 } {
            let Some((code, again)) = pass(graph, machine, &liveness, &written, from_top) else { break };
            written = again;
            attempts.push(code);
        }
    }
    attempts.into_iter().min_by_key(|code| code.cost).ok_or(Refusal::Crowded)
}
