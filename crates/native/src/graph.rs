//! A definition as blocks of instructions. Each value is assigned once; where ways join, a block
//! has parameters, and the edges to it have arguments.

use rustc_hash::FxHashMap;

use crate::Callee;
use crate::ranges::Interval;

pub(crate) type Value = usize;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Address {
    pub base: Option<Value>,
    pub offset: u64,
    /// Whether a byte lies there, and not a cell.
    pub byte: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Operand {
    Value(Value),
    Constant(u64),
    Memory(Address),
}

impl Operand {
    pub const ZERO: Self = Self::Constant(0);

    /// The value that must be at hand to use this.
    pub fn value(self) -> Option<Value> {
        match self {
            Self::Value(value) => Some(value),
            Self::Memory(address) => address.base,
            Self::Constant(_) => None,
        }
    }

    pub fn is_byte(self) -> bool {
        matches!(self, Self::Memory(Address { byte: true, .. }))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Binary {
    Add,
    Subtract,
    Multiply,
    And,
    Or,
    Xor,
    Left,
    Right,
    /// A shift to the right that keeps the sign.
    Halve,
}

impl Binary {
    pub fn commutes(self) -> bool {
        matches!(self, Self::Add | Self::Multiply | Self::And | Self::Or | Self::Xor)
    }
}

/// They are in pairs of opposites. The third and fourth pairs are for unsigned numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Condition {
    Less,
    NotLess,
    Greater,
    NotGreater,
    Below,
    NotBelow,
    Above,
    NotAbove,
    Equal,
    Unequal,
    /// Some bit is set in both.
    Overlap,
    Disjoint,
}

impl Condition {
    const ALL: [Self; 12] = {
        use Condition::*;
        [
            Less, NotLess, Greater, NotGreater, Below, NotBelow, Above, NotAbove, Equal, Unequal, Overlap,
            Disjoint,
        ]
    };

    pub fn opposite(self) -> Self {
        Self::ALL[self as usize ^ 1]
    }

    /// The same for the operands the other way round.
    pub fn reversed(self) -> Self {
        if self.is_order() { Self::ALL[self as usize ^ 2] } else { self }
    }

    pub fn is_order(self) -> bool {
        (self as usize) < 8
    }

    pub fn is_unsigned(self) -> bool {
        (4..8).contains(&(self as usize))
    }

    /// The same order, for signed or for unsigned numbers.
    pub fn signed(self, signed: bool) -> Self {
        if self.is_order() { Self::ALL[self as usize & 3 | if signed { 0 } else { 4 }] } else { self }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Op {
    Binary(Binary),
    /// All ones if the condition holds, and otherwise zero.
    Flag(Condition),
    Fetch,
    /// To the first operand, from the second.
    Store,
    AddTo,
    Call(Callee),
}

#[derive(Clone, Debug)]
pub(crate) struct Instruction {
    pub op: Op,
    pub operands: Vec<Operand>,
    pub results: Vec<Value>,
    /// The step of the definition that it comes from.
    pub step: usize,
}

impl Instruction {
    /// Whether it may be dropped, repeated or moved.
    pub fn is_pure(&self) -> bool {
        matches!(self.op, Op::Binary(_) | Op::Flag(_))
            && !self.operands.iter().any(|operand| matches!(operand, Operand::Memory(_)))
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Edge {
    pub to: usize,
    pub arguments: Vec<Operand>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Test {
    pub condition: Condition,
    pub operands: [Operand; 2],
}

impl Test {
    pub fn new(condition: Condition, a: Operand, b: Operand) -> Self {
        Self { condition, operands: [a, b] }
    }

    pub fn opposite(self) -> Self {
        Self { condition: self.condition.opposite(), ..self }
    }

    pub fn reversed(self) -> Self {
        Self::new(self.condition.reversed(), self.operands[1], self.operands[0])
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) enum Exit {
    Jump(Edge),
    /// By the first edge if the test holds.
    Branch(Test, [Edge; 2]),
    Return(Vec<Operand>),
    /// The last instruction does not come back.
    #[default]
    Never,
}

impl Exit {
    pub fn edges(&self) -> &[Edge] {
        match self {
            Self::Jump(edge) => std::slice::from_ref(edge),
            Self::Branch(_, edges) => edges,
            _ => &[],
        }
    }

    pub fn edges_mut(&mut self) -> &mut [Edge] {
        match self {
            Self::Jump(edge) => std::slice::from_mut(edge),
            Self::Branch(_, edges) => edges,
            _ => &mut [],
        }
    }

    /// What it uses itself, apart from the arguments of its edges.
    pub fn operands(&self) -> &[Operand] {
        match self {
            Self::Branch(test, _) => &test.operands,
            Self::Return(results) => results,
            _ => &[],
        }
    }

    pub fn change_operands(&mut self, mut change: impl FnMut(&mut Operand)) {
        match self {
            Self::Branch(test, _) => test.operands.iter_mut().for_each(&mut change),
            Self::Return(results) => results.iter_mut().for_each(&mut change),
            _ => {}
        }
        self.edges_mut().iter_mut().flat_map(|edge| &mut edge.arguments).for_each(change);
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Block {
    pub parameters: Vec<Value>,
    pub instructions: Vec<Instruction>,
    pub exit: Exit,
    /// The step that the exit comes from.
    pub step: usize,
    /// Where its code belongs among that of the others: about the order of the source.
    pub rank: usize,
}

impl Block {
    pub fn operands(&self) -> impl Iterator<Item = Operand> + '_ {
        let passed = self.exit.edges().iter().flat_map(|edge| &edge.arguments);
        self.instructions
            .iter()
            .flat_map(|instruction| &instruction.operands)
            .chain(self.exit.operands())
            .chain(passed)
            .copied()
    }

    pub fn change_operands(&mut self, mut change: impl FnMut(&mut Operand)) {
        self.instructions.iter_mut().flat_map(|instruction| &mut instruction.operands).for_each(&mut change);
        self.exit.change_operands(change);
    }
}

/// The width of a cell.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bits(pub u32);

impl Bits {
    pub fn mask(self) -> u64 {
        (1 << self.0) - 1
    }

    pub fn signed(self, number: u64) -> i64 {
        (number << (64 - self.0)) as i64 >> (64 - self.0)
    }

    pub fn constant(self, number: i64) -> Operand {
        Operand::Constant(number as u64 & self.mask())
    }
}

/// The first block is the entry, and no edge goes to it.
#[derive(Clone, Debug)]
pub(crate) struct Graph {
    pub bits: Bits,
    pub blocks: Vec<Block>,
    /// What each value is known to lie within.
    pub ranges: Vec<Interval>,
    /// The parameters that count loops, with their ranges.
    pub counters: FxHashMap<Value, Interval>,
    pub counted_loops: usize,
}

impl Graph {
    pub fn new_value(&mut self) -> Value {
        self.ranges.push(Interval::all(self.bits));
        self.ranges.len() - 1
    }

    /// How often each value is used.
    pub fn uses(&self) -> Vec<usize> {
        let mut uses = vec![0; self.ranges.len()];
        self.blocks
            .iter()
            .flat_map(Block::operands)
            .filter_map(Operand::value)
            .for_each(|value| uses[value] += 1);
        uses
    }

    /// The ways into each block: the block that they come from, and the number of its edge.
    pub fn entrances(&self) -> Vec<Vec<(usize, usize)>> {
        let mut entrances = vec![Vec::new(); self.blocks.len()];
        for (from, block) in self.blocks.iter().enumerate() {
            block
                .exit
                .edges()
                .iter()
                .enumerate()
                .for_each(|(index, edge)| entrances[edge.to].push((from, index)));
        }
        entrances
    }

    pub fn edge(&self, (from, index): (usize, usize)) -> &Edge {
        &self.blocks[from].exit.edges()[index]
    }
}

/// Values that stand for other operands.
#[derive(Default)]
pub(crate) struct Renaming(pub FxHashMap<Value, Operand>);

impl Renaming {
    /// Replaces a value once.
    pub fn apply(&self, bits: Bits, operand: &mut Operand) {
        let Some(&new) = operand.value().and_then(|value| self.0.get(&value)) else { return };
        *operand = match (*operand, new) {
            (Operand::Memory(address), Operand::Constant(base)) => Operand::Memory(Address {
                base: None,
                offset: (base + address.offset) & bits.mask(),
                ..address
            }),
            (Operand::Memory(address), _) => Operand::Memory(Address { base: new.value(), ..address }),
            _ => new,
        };
    }

    /// Replaces a value until it stands for no other.
    pub fn resolve(&self, bits: Bits, operand: &mut Operand) {
        while operand.value().is_some_and(|value| self.0.contains_key(&value)) {
            self.apply(bits, operand);
        }
    }
}
