//! Runs a graph, so that tests can check that a pass keeps its meaning.

use std::collections::BTreeMap;

use super::print::WIDES;
use super::{
    Address, Binary, Bits, BlockId, ByValue, Condition, Exit, Graph, Instruction, Interval, Op, Operand,
    Value, Wide,
};
use crate::interface::Callee;

/// The address at which the interpreter has a subroutine for a wide operation.
pub(crate) fn routine_for(op: Wide) -> Callee {
    let address = WIDES.iter().position(|&(known, _)| known == op).unwrap() as u32;
    Callee::Routine { address, changes: 7 }
}

const BLOCK_LIMIT: usize = 100_000;

pub(crate) fn holds(bits: Bits, condition: Condition, a: u64, b: u64) -> bool {
    match condition {
        Condition::Less => bits.signed(a) < bits.signed(b),
        Condition::Greater => bits.signed(a) > bits.signed(b),
        Condition::Below => a < b,
        Condition::Above => a > b,
        Condition::Equal => a == b,
        Condition::Overlap => a & b != 0,
        _ => !holds(bits, condition.opposite(), a, b),
    }
}

/// What can be seen from outside.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Event {
    Read(u64),
    Write(u64, u64),
    Call(String, Vec<u64>),
    Return(Vec<u64>),
}

struct Interpreter<'a> {
    graph: &'a Graph,
    values: ByValue<u64>,
    /// A cell or a byte at each address. They do not overlap.
    memory: BTreeMap<u64, u64>,
    events: Vec<Event>,
}

impl Interpreter<'_> {
    fn locate(&self, address: Address) -> (u64, u64) {
        let mask = self.graph.bits.mask();
        let at = (address.base.map_or(0, |base| self.values[base]) + address.offset) & mask;
        (at, if address.byte { 0xFF } else { mask })
    }

    fn cell(&self, at: u64) -> u64 {
        self.memory.get(&at).copied().unwrap_or(at * 40_503 + 1) & self.graph.bits.mask()
    }

    /// A callee, or the caller, may look at the private cells and change them.
    fn expose_private_cells(&mut self) {
        for &at in &self.graph.private {
            self.events.push(Event::Write(at, self.cell(at)));
            self.memory.insert(at, self.cell(at) ^ 1);
        }
    }

    fn read(&mut self, operand: Operand) -> u64 {
        match operand {
            Operand::Value(value) => self.values[value],
            Operand::Constant(number) => number,
            Operand::Memory(address) => {
                let (at, mask) = self.locate(address);
                self.events.extend(self.graph.private_cell(operand).is_none().then_some(Event::Read(at)));
                self.cell(at) & mask
            }
        }
    }

    fn read_all(&mut self, operands: &[Operand]) -> Vec<u64> {
        operands.iter().map(|&operand| self.read(operand)).collect()
    }

    fn write(&mut self, to: Operand, number: u64) {
        let Operand::Memory(address) = to else { panic!("a store to {to:?}") };
        let (at, mask) = self.locate(address);
        self.events.extend(self.graph.private_cell(to).is_none().then_some(Event::Write(at, number & mask)));
        self.memory.insert(at, number & mask);
    }

    fn assign(&mut self, values: &[Value], numbers: Vec<u64>) {
        for (&value, number) in values.iter().zip(numbers) {
            let range = self.graph.ranges[value];
            let is_in_range = Interval::exactly(self.graph.bits.signed(number)).within(range);
            assert!(is_in_range, "{number} is outside {range:?} in\n{}", self.graph);
            self.values[value] = number;
        }
    }

    fn execute(&mut self, Instruction { op, operands, results, .. }: &Instruction) {
        let bits = self.graph.bits;
        let numbers = match op {
            Op::Binary(op) => vec![op.evaluate(bits, self.read(operands[0]), self.read(operands[1]))],
            Op::Flag(condition) => {
                let truth = holds(bits, *condition, self.read(operands[0]), self.read(operands[1]));
                vec![u64::from(truth) * bits.mask()]
            }
            Op::Fetch => vec![self.read(operands[0])],
            Op::Store => {
                let number = self.read(operands[1]);
                return self.write(operands[0], number);
            }
            Op::AddTo => {
                let sum = Binary::Add.evaluate(bits, self.read(operands[1]), self.read(operands[0]));
                return self.write(operands[0], sum);
            }
            Op::Wide(op) => op.evaluate(bits, &self.read_all(operands)).map_or(vec![0, 0], Vec::from),
            Op::Call(Callee::Routine { address, .. })
                if let Some(&(op, _)) = WIDES.get(*address as usize) =>
            {
                op.evaluate(bits, &self.read_all(operands)).map_or(vec![0, 0], Vec::from)
            }
            Op::Call(_) | Op::Run(_) | Op::Push | Op::Pop => {
                self.expose_private_cells();
                let arguments = self.read_all(operands);
                let mixed = arguments.iter().fold(7, |mixed, argument| (mixed * 31 + argument) & bits.mask());
                self.events.push(Event::Call(op.to_string(), arguments));
                vec![mixed; results.len()]
            }
        };
        self.assign(results, numbers);
    }
}

/// Everything that a run does, in order. A value outside its range is a panic.
pub(crate) fn run(graph: &Graph, arguments: &[u64]) -> Vec<Event> {
    let mut machine =
        Interpreter { graph, values: graph.by_value(0), memory: BTreeMap::new(), events: Vec::new() };
    let (mut at, mut arguments) = (BlockId::ENTRY, arguments.to_vec());
    for _ in 0..BLOCK_LIMIT {
        let block = &graph.blocks[at];
        machine.assign(&block.parameters, arguments);
        block.instructions.iter().for_each(|instruction| machine.execute(instruction));
        let read = machine.read_all(block.exit.operands());
        let edge = match &block.exit {
            Exit::Jump(edge) => edge,
            Exit::Branch(test, [yes, _]) if holds(graph.bits, test.condition, read[0], read[1]) => yes,
            Exit::Branch(_, [_, no]) => no,
            Exit::Table(_, slots, edges) => &edges[slots[read[0] as usize]],
            Exit::Return(_) | Exit::Never => {
                machine.expose_private_cells();
                machine.events.push(Event::Return(read));
                return machine.events;
            }
        };
        (at, arguments) = (edge.to, machine.read_all(&edge.arguments));
    }
    panic!("no end to\n{graph}");
}
