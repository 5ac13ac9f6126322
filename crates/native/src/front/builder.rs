//! Builds a graph by running words on stacks of operands. Every block has a parameter for each cell
//! of both stacks, so that it uses no value of another block's and can be copied anywhere.

use super::primitive::Action;
use super::{Data, Primitive};
use crate::interface::{Callee, Effect, Refusal, Result};
use crate::ir::Binary::{self, Subtract};
use crate::ir::{
    Address, Bits, Block, BlockId, Condition, Edge, Exit, Graph, Instruction, Op, Operand, Results, Test,
    Wide,
};

const UNDERFLOW: Refusal = Refusal::Internal("a stack is not as deep as was worked out");

/// The operands that stand for the cells of a stack, the top last.
#[derive(Default)]
pub(super) struct Stack(pub Vec<Operand>);

impl Stack {
    pub fn depth(&self) -> usize {
        self.0.len()
    }

    pub fn push(&mut self, operand: Operand) {
        self.0.push(operand);
    }

    pub fn pop_many(&mut self, count: usize) -> Result<Vec<Operand>> {
        let rest = self.depth().checked_sub(count).ok_or(UNDERFLOW)?;
        Ok(self.0.split_off(rest))
    }

    /// The deepest first.
    pub fn pop<const COUNT: usize>(&mut self) -> Result<[Operand; COUNT]> {
        let top = *self.0.last_chunk().ok_or(UNDERFLOW)?;
        self.0.truncate(self.depth() - COUNT);
        Ok(top)
    }

    /// Where the cell below so many others is.
    fn position(&self, below: usize) -> Result<usize> {
        self.depth().checked_sub(below + 1).ok_or(UNDERFLOW)
    }
}

pub(super) struct Builder {
    pub graph: Graph,
    pub data: Stack,
    pub returns: Stack,
    /// The step of the outermost definition that instructions are put down to.
    pub step: usize,
    /// The block being filled, unless this step cannot be reached.
    current: Option<BlockId>,
    blocks_begun: usize,
}

impl Builder {
    pub fn new(bits: Bits) -> Self {
        let (data, returns) = Default::default();
        Self { graph: Graph::new(bits), data, returns, step: 0, current: None, blocks_begun: 0 }
    }

    pub fn is_reachable(&self) -> bool {
        self.current.is_some()
    }

    /// How many cells both stacks have.
    pub fn cells(&self) -> usize {
        self.data.depth() + self.returns.depth()
    }

    pub fn new_block(&mut self, cells: usize) -> BlockId {
        let parameters = (0..cells).map(|_| self.graph.new_value()).collect();
        self.graph.blocks.push(Block { parameters, ..Block::default() })
    }

    /// Goes on in a block, so many of whose parameters are the return stack.
    pub fn begin(&mut self, id: BlockId, returns: usize) {
        let rank = self.next_rank();
        let block = &mut self.graph.blocks[id];
        self.data.0 = block.parameters.iter().map(|&value| value.into()).collect();
        self.returns.0 = self.data.0.split_off(block.parameters.len() - returns);
        block.rank = rank;
        self.current = Some(id);
    }

    pub fn next_rank(&mut self) -> usize {
        self.blocks_begun += 1;
        self.blocks_begun
    }

    pub fn end(&mut self, exit: Exit) {
        if let Some(id) = self.current.take() {
            let block = &mut self.graph.blocks[id];
            (block.exit, block.step) = (exit, self.step);
        }
    }

    /// An edge that passes on the stacks as they are.
    pub fn edge(&self, to: BlockId) -> Edge {
        Edge { to, arguments: [&self.data.0[..], &self.returns.0].concat() }
    }

    /// Leaves by `away` if the test holds, and otherwise goes on with the stacks as they are.
    pub fn branch(&mut self, test: Test, away: Edge) {
        let next = self.new_block(self.cells());
        self.end(Exit::Branch(test, [away, self.edge(next)]));
        self.begin(next, self.returns.depth());
    }

    pub fn add(&mut self, op: Op, operands: &[Operand], results: usize) -> Results {
        let results: Results = (0..results).map(|_| self.graph.new_value()).collect();
        if let Some(block) = self.current {
            self.graph.blocks[block].instructions.push(Instruction::new(op, operands, &results, self.step));
        }
        results
    }

    pub fn compute(&mut self, op: Op, operands: &[Operand]) -> Operand {
        self.add(op, operands, 1)[0].into()
    }

    pub fn binary(&mut self, op: Binary, a: Operand, b: Operand) -> Operand {
        match (a, b) {
            (Operand::Constant(a), Operand::Constant(b)) => {
                Operand::Constant(op.evaluate(self.graph.bits, a, b))
            }
            _ => self.compute(Op::Binary(op), &[a, b]),
        }
    }

    pub fn call(&mut self, callee: &Callee, effect: Effect) -> Result<()> {
        let arguments = self.data.pop_many(effect.takes)?;
        let results = self.add(Op::Call(callee.clone()), &arguments, effect.leaves);
        self.data.0.extend(results.into_iter().map(Operand::Value));
        Ok(())
    }

    /// Pushes an address, and notes what is known of the cells there.
    pub fn data(&mut self, data: &Data) {
        let graph = &mut self.graph;
        let (Data::Private(address, _) | Data::Constant(address, _)) = *data;
        let cells = (address..).step_by(graph.bits.cell() as usize);
        match data {
            Data::Private(..) if graph.private.contains(&address) => {}
            Data::Private(_, count) => graph.private.extend(cells.take(*count)),
            Data::Constant(_, numbers) => graph.constants.extend(cells.zip(numbers.iter().copied())),
        }
        self.data.push(Operand::Constant(address));
    }

    /// Takes an address from the stack.
    fn memory(&mut self, character: bool) -> Result<Operand> {
        let [address] = self.data.pop()?;
        let byte = character && self.graph.bits.has_bytes();
        Ok(Operand::Memory(Address { base: address.value(), offset: address.constant().unwrap_or(0), byte }))
    }

    fn store(&mut self, op: Op, character: bool) -> Result<()> {
        let to = self.memory(character)?;
        let [value] = self.data.pop()?;
        self.add(op, &[to, value], 0);
        Ok(())
    }

    /// Replaces the top of the stack with what `make` makes of it.
    fn unary(&mut self, make: impl FnOnce(&mut Self, Operand) -> Operand) -> Result<()> {
        let [top] = self.data.pop()?;
        let result = make(self, top);
        self.data.push(result);
        Ok(())
    }

    fn absolute(&mut self) -> Result<()> {
        let top = self.data.0[self.data.position(0)?];
        let join = self.new_block(self.cells());
        self.branch(Test::new(Condition::NotLess, top, Operand::ZERO), self.edge(join));
        self.primitive(Primitive(Action::Negate))?;
        self.end(Exit::Jump(self.edge(join)));
        self.begin(join, self.returns.depth());
        Ok(())
    }

    fn wide(&mut self, op: Wide) -> Result<()> {
        let operands = self.data.pop_many(op.operands())?;
        let results = self.add(Op::Wide(op), &operands, 2);
        self.data.0.extend(results.into_iter().map(Operand::Value));
        Ok(())
    }

    pub fn primitive(&mut self, Primitive(action): Primitive) -> Result<()> {
        let bits = self.graph.bits;
        match action {
            Action::Shuffle(takes, order) => {
                let taken = self.data.pop_many(takes)?;
                self.data.0.extend(order.iter().map(|&index| taken[index]));
            }
            Action::Pick(Some(below)) => self.data.push(self.data.0[self.data.position(below)?]),
            Action::Roll(Some(below)) => {
                let position = self.data.position(below)?;
                self.data.0[position..].rotate_left(1);
            }
            Action::DupUnlessZero => self.dup_unless_zero()?,
            Action::Pick(None) | Action::Roll(None) => return Err(Refusal::Indefinite),
            Action::Binary(op) => {
                let [b] = self.data.pop()?;
                self.unary(|this, a| this.binary(op, a, b))?;
            }
            Action::With(op, number) => self.unary(|this, a| this.binary(op, a, bits.constant(number)))?,
            Action::WithCell(op) => {
                self.unary(|this, a| this.binary(op, a, Operand::Constant(bits.cell())))?
            }
            Action::Negate => self.unary(|this, a| this.binary(Subtract, Operand::ZERO, a))?,
            Action::Absolute => self.absolute()?,
            Action::Wide(op) => self.wide(op)?,
            Action::Compare(condition) => {
                let [b] = self.data.pop()?;
                self.unary(|this, a| this.compute(Op::Flag(condition), &[a, b]))?;
            }
            Action::CompareWithZero(condition) => {
                self.unary(|this, a| this.compute(Op::Flag(condition), &[a, Operand::ZERO]))?;
            }
            Action::Fetch { character } => {
                let from = self.memory(character)?;
                let value = self.compute(Op::Fetch, &[from]);
                self.data.push(value);
            }
            Action::Store { character } => self.store(Op::Store, character)?,
            Action::AddTo => self.store(Op::AddTo, false)?,
            Action::ToReturns(count) => self.returns.0.extend(self.data.pop_many(count)?),
            Action::FromReturns(count) => self.data.0.extend(self.returns.pop_many(count)?),
            Action::PeekReturns { count, below } => {
                let first = self.returns.position(below + count - 1)?;
                self.data.0.extend(&self.returns.0[first..first + count]);
            }
            Action::Unloop => _ = self.returns.pop::<2>()?,
        }
        Ok(())
    }
}
