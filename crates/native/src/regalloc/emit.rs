//! Writes the code for a graph: first each block's instructions, then the jumps between them.

use std::cmp::Reverse;
use std::mem;

use smallvec::SmallVec;

use super::edges::Arrival;
use super::exits::Entrances;
use super::hints::Hints;
use super::liveness::Liveness;
use super::state::State;
use super::{Code, Frame, Item, Label, Machine, Place, RegisterSet, Source, Style, calls};
use crate::interface::{Refusal, Result};
use crate::ir::loops::{self, Frequencies};
use crate::ir::{BlockId, ByBlock, ByValue, EdgeId, Exit, Graph, Instruction, Op, Operand, Test, Value};
use crate::setting::Setting;

/// How often code with a loop is written. Each time, loops begin as they ended the time before.
const WALKS: usize = 3;

/// A block's code up to its jumps, and the states at its start and at its end.
pub(super) struct Written {
    items: Vec<Item>,
    pub start: State,
    end: State,
    pub prepared: Prepared,
}

/// The end of a block, in the form that the machine will make it in.
pub(super) enum Prepared {
    Nothing,
    Test(Test),
    Table { jump: Item, table: Label },
}

/// What is worked out once for all the walks over a graph.
struct Analysis<'a> {
    graph: &'a Graph,
    machine: &'a dyn Machine,
    liveness: Liveness,
    frequencies: Frequencies,
    predecessors: ByBlock<SmallVec<[EdgeId; 2]>>,
    hints: Hints,
    next: Vec<u64>,
    demanded: ByValue<u32>,
}

impl<'a> Frame<'a> {
    fn new(analysis: &'a Analysis, style: Style) -> Result<Self> {
        let Analysis { graph, machine, .. } = *analysis;
        let registers = machine.registers();
        let mut clobbered = RegisterSet::NONE;
        for callee in graph.instructions().filter_map(|instruction| instruction.op.callee()) {
            clobbered |= calls::changes(callee);
        }
        let mut frame = Frame {
            graph,
            machine,
            registers,
            code: Code { labels: graph.blocks.len(), changes: registers.scratch, ..Code::default() },
            state: State::empty(registers.count, 0),
            ahead: &analysis.liveness.at_start[BlockId::ENTRY],
            held: RegisterSet::NONE,
            hints: analysis.hints.clone(),
            demanded: &analysis.demanded,
            next: &analysis.next,
            clobbered,
            style,
            entrances: Entrances::default(),
        };
        let arguments = &graph.blocks[BlockId::ENTRY].parameters;
        for (register, &argument) in frame.argument_registers(arguments.len())?.iter().zip(arguments) {
            frame.define(argument, register);
        }
        Ok(frame)
    }

    /// Brings operands out of a stack that the machine cannot reach into.
    fn surface(&mut self, instruction: &Instruction) -> Result<()> {
        let buried = instruction.uses().filter_map(|value| match self.state.places(value).next() {
            Some(Place::Cell(cell)) if !self.registers.reaches_stack => Some(cell),
            _ => None,
        });
        buried.min().map_or(Ok(()), |depth| self.unstack(depth))
    }

    fn flag(&mut self, test: Test, result: Value) -> Result<()> {
        let test = self.machine.prepare(self, test)?;
        let register = self.allocate(RegisterSet::ALL, Some(result))?;
        let done = self.code.new_label();
        self.copy(register, Source::Constant(self.graph.bits.mask()), RegisterSet::NONE)?;
        self.machine.jump_if(self, test, done)?;
        self.copy(register, Source::Constant(0), RegisterSet::NONE)?;
        self.code.place(done);
        self.define(result, register);
        Ok(())
    }

    fn instruction(&mut self, instruction: &Instruction) -> Result<()> {
        let Instruction { op, operands, results, step } = instruction;
        let machine = self.machine;
        self.code.items.push(Item::Step(*step));
        self.surface(instruction)?;
        match (op, &operands[..], &results[..]) {
            (Op::Call(callee), ..) => self.call(callee, operands, results)?,
            (Op::Run(callee), _, []) => self.run(callee, operands)?,
            (Op::Push, &[operand], []) => self.push_data(operand)?,
            (Op::Pop, [], &[result]) => self.pop_data(result)?,
            (&Op::Wide(op), _, &[first, second]) => {
                let registers = machine.wide(self, op, operands)?;
                self.define(first, registers[0]);
                self.define(second, registers[1]);
            }
            (&Op::Flag(condition), &[a, b], &[result]) => self.flag(Test::new(condition, a, b), result)?,
            (&Op::Binary(op), &[a, b], &[result]) => {
                let (a, b) = if op.commutes() { self.arrange(a, b, result) } else { (a, b) };
                let register = machine.binary(self, op, a, b, result)?;
                self.define(result, register);
            }
            (Op::Fetch, &[Operand::Memory(address)], &[result]) => {
                let register = machine.fetch(self, address, result)?;
                self.define(result, register);
            }
            (Op::Store, &[Operand::Memory(address), value], []) => machine.store(self, address, value)?,
            (Op::AddTo, &[Operand::Memory(address), value], []) => machine.add_to(self, address, value)?,
            _ => return Err(Refusal::Internal("an instruction has the wrong operands or results")),
        }
        self.release_dead();
        self.held = RegisterSet::NONE;
        Ok(())
    }

    /// Sets the state for the start of a block. `earlier` is what the walk before this one wrote.
    fn enter(
        &mut self,
        id: BlockId,
        analysis: &'a Analysis,
        written: &ByBlock<Written>,
        earlier: &ByBlock<Written>,
    ) -> Result<()> {
        let (graph, parameters) = (self.graph, &self.graph.blocks[id].parameters);
        let (mut forward, backward): (SmallVec<[EdgeId; 2]>, SmallVec<[EdgeId; 2]>) =
            analysis.predecessors[id].iter().copied().partition(|edge| edge.from < id);
        // The likeliest first, by order of magnitude, and then the one that has spilt least.
        forward.sort_by_key(|edge| {
            let magnitude = analysis.frequencies.edges[edge.from][edge.index].max(1).ilog2();
            let spilt = written[edge.from].end.contents().filter(|&(place, _)| !self.is_fast(place)).count();
            (Reverse(magnitude), spilt, Reverse(edge.from))
        });
        let arrival = |edge: EdgeId| Arrival { state: &written[edge.from].end, edge: graph.edge(edge) };
        let arrivals: SmallVec<[Arrival; 2]> = forward.into_iter().map(arrival).collect();
        self.ahead = &analysis.liveness.at_start[id];
        match (&arrivals[..], backward.last()) {
            ([], _) => {}
            ([only], None) if parameters.is_empty() => self.state.clone_from(only.state),
            (_, last) => {
                let back_edge = last.and_then(|&edge| {
                    Some(Arrival { state: &earlier.get(edge.from)?.end, edge: graph.edge(edge) })
                });
                self.state = self.entry_state(parameters, self.ahead, &arrivals, back_edge)?;
            }
        }
        self.release_dead();
        // A loop should end each round with its parameters where they began.
        for &parameter in parameters.iter().filter(|_| !backward.is_empty()) {
            self.hints.set(parameter, self.fast_register_of(parameter.into()));
        }
        Ok(())
    }

    fn block(&mut self, id: BlockId, analysis: &'a Analysis) -> Result<Written> {
        let block = &self.graph.blocks[id];
        let start = self.state.clone();
        (self.code.depth, self.code.frequency) = (start.cells.len(), analysis.frequencies.blocks[id]);
        for (instruction, ahead) in block.instructions.iter().zip(&analysis.liveness.after[id]) {
            self.ahead = ahead;
            self.instruction(instruction)?;
        }
        self.code.items.push(Item::Step(block.step));
        if !self.registers.reaches_stack && !matches!(block.exit, Exit::Never) {
            self.unstack(0)?;
        }
        let prepared = match block.exit {
            Exit::Branch(test, _) => Prepared::Test(self.machine.prepare(self, test)?),
            Exit::Table(index, ..) => {
                self.ahead = &analysis.liveness.at_end[id];
                let table = self.code.new_label();
                let jump = self.machine.prepare_table(self, index, table)?;
                self.release_dead();
                Prepared::Table { jump, table }
            }
            _ => Prepared::Nothing,
        };
        self.held = RegisterSet::NONE;
        // The other ways to a join should make its parameters where this one has.
        for edge in block.exit.edges().iter().filter(|edge| edge.to > id) {
            for (&argument, &parameter) in edge.arguments.iter().zip(&self.graph.blocks[edge.to].parameters) {
                if let Some(register) = self.fast_register_of(argument) {
                    self.hints.set(parameter, Some(register));
                }
            }
        }
        Ok(Written { items: mem::take(&mut self.code.items), start, end: self.state.clone(), prepared })
    }
}

fn walk(analysis: &Analysis, earlier: &ByBlock<Written>, style: Style) -> Result<(Code, ByBlock<Written>)> {
    let mut frame = Frame::new(analysis, style)?;
    let mut written = ByBlock::new();
    for id in analysis.graph.blocks.indices() {
        frame.enter(id, analysis, &written, earlier)?;
        written.push(frame.block(id, analysis)?);
    }
    let mut order: Vec<BlockId> = analysis.graph.blocks.indices().collect();
    order.sort_by_key(|&id| analysis.frequencies.is_cold[id]);
    for (position, &id) in order.iter().enumerate() {
        frame.code.place(id.into());
        frame.code.items.append(&mut written[id].items);
        frame.state.clone_from(&written[id].end);
        (frame.code.depth, frame.code.frequency) = (frame.state.cells.len(), analysis.frequencies.blocks[id]);
        frame.exit(id, order.get(position + 1).copied(), &written, &analysis.frequencies.edges[id])?;
    }
    frame.lay_landings()?;
    frame.code.items.append(&mut frame.code.aside);
    Ok((frame.code, written))
}

/// The cheapest code that several walks over the graph give. The machine has yet to finish it.
pub(crate) fn emit(graph: &Graph, machine: &dyn Machine, setting: &Setting) -> Result<Code> {
    let hurried = setting.hurried;
    let depths = loops::depths(graph);
    let analysis = Analysis {
        graph,
        machine,
        liveness: Liveness::of(graph, &depths),
        frequencies: loops::frequencies(graph, &depths),
        predecessors: graph.predecessors(),
        hints: Hints::of(graph),
        next: setting.next.as_deref().map_or_else(|| machine.next(), Vec::from),
        demanded: graph.demanded_bits(machine.registers().tests_bytes),
    };
    let walks = if depths.iter().any(|&depth| depth > 0) { WALKS - usize::from(hurried) } else { 1 };
    let styles = if hurried { vec![Style::default()] } else { machine.styles(graph) };
    let mut best: Option<Code> = None;
    for style in styles {
        let mut earlier = ByBlock::new();
        for _ in 0..walks {
            let (code, written) = match walk(&analysis, &earlier, style) {
                Err(Refusal::Crowded) => break,
                outcome => outcome?,
            };
            earlier = written;
            if best.as_ref().is_none_or(|best| code.cost < best.cost) {
                best = Some(code);
            }
        }
    }
    best.ok_or(Refusal::Crowded)
}
