//! Instructions, blocks and the graph.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::{Address, Bits, ByValue, Interval, Op, Operand, Test, Value};

index_vec::define_index_type! {
    /// A block's place in its graph.
    pub(crate) struct BlockId = u32;
    DISPLAY_FORMAT = "b{}";
}

impl BlockId {
    pub const ENTRY: Self = Self::from_raw_unchecked(0);
}

pub(crate) type ByBlock<T> = index_vec::IndexVec<BlockId, T>;
pub(crate) type Operands = SmallVec<[Operand; 2]>;
pub(crate) type Results = SmallVec<[Value; 4]>;

#[derive(Clone, Debug)]
pub(crate) struct Instruction {
    pub op: Op,
    pub operands: Operands,
    pub results: Results,
    /// The step of the definition that it comes from.
    pub step: usize,
}

impl Instruction {
    pub fn new(op: Op, operands: &[Operand], results: &[Value], step: usize) -> Self {
        Self { op, operands: Operands::from_slice(operands), results: Results::from_slice(results), step }
    }

    /// Whether it may be dropped, repeated or moved.
    pub fn is_pure(&self) -> bool {
        matches!(self.op, Op::Binary(_) | Op::Flag(_))
            && !self.operands.iter().any(|operand| operand.is_memory())
    }

    /// The values that it reads.
    pub fn uses(&self) -> impl Iterator<Item = Value> + '_ {
        self.operands.iter().filter_map(|operand| operand.value())
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Edge {
    pub to: BlockId,
    pub arguments: Vec<Operand>,
}

impl Edge {
    /// To a block with no parameters.
    pub fn plain(to: BlockId) -> Self {
        Self { to, arguments: Vec::new() }
    }
}

/// Names an edge: the block that it leaves, and which of that block's edges it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct EdgeId {
    pub from: BlockId,
    pub index: usize,
}

/// A block's terminator.
#[derive(Clone, Debug, Default)]
pub(crate) enum Exit {
    Jump(Edge),
    /// By the first edge if the test holds.
    Branch(Test, [Edge; 2]),
    /// A jump table. The operand is a place in the list, which holds numbers of edges.
    Table(Operand, Vec<usize>, Vec<Edge>),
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
            Self::Table(.., edges) => edges,
            Self::Return(_) | Self::Never => &[],
        }
    }

    pub fn edges_mut(&mut self) -> &mut [Edge] {
        match self {
            Self::Jump(edge) => std::slice::from_mut(edge),
            Self::Branch(_, edges) => edges,
            Self::Table(.., edges) => edges,
            Self::Return(_) | Self::Never => &mut [],
        }
    }

    /// What it uses itself, apart from the arguments of its edges.
    pub fn operands(&self) -> &[Operand] {
        match self {
            Self::Branch(test, _) => &test.operands,
            Self::Table(index, ..) => std::slice::from_ref(index),
            Self::Return(results) => results,
            Self::Jump(_) | Self::Never => &[],
        }
    }

    pub fn change_operands(&mut self, mut change: impl FnMut(&mut Operand)) {
        match self {
            Self::Branch(test, _) => test.operands.iter_mut().for_each(&mut change),
            Self::Table(index, ..) => change(index),
            Self::Return(results) => results.iter_mut().for_each(&mut change),
            Self::Jump(_) | Self::Never => {}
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
    /// Whether it is there for a case that seldom comes.
    pub is_rare: bool,
}

impl Block {
    /// Every operand: of its instructions, of its exit, and on its edges.
    pub fn operands(&self) -> impl Iterator<Item = Operand> + '_ {
        let computed = self.instructions.iter().flat_map(|instruction| &instruction.operands);
        let passed = self.exit.edges().iter().flat_map(|edge| &edge.arguments);
        computed.chain(self.exit.operands()).chain(passed).copied()
    }

    pub fn change_operands(&mut self, mut change: impl FnMut(&mut Operand)) {
        self.instructions.iter_mut().flat_map(|instruction| &mut instruction.operands).for_each(&mut change);
        self.exit.change_operands(change);
    }

    /// The values that it defines.
    pub fn definitions(&self) -> impl Iterator<Item = Value> + '_ {
        let results = self.instructions.iter().flat_map(|instruction| &instruction.results);
        self.parameters.iter().chain(results).copied()
    }

    pub fn successors(&self) -> impl Iterator<Item = BlockId> + '_ {
        self.exit.edges().iter().map(|edge| edge.to)
    }
}

/// The first block is the entry, and no edge goes to it. Between passes the blocks are in reverse
/// postorder, so an edge that does not go to a later block closes a loop.
#[derive(Clone, Debug)]
pub(crate) struct Graph {
    pub bits: Bits,
    pub blocks: ByBlock<Block>,
    /// What each value is known to lie within.
    pub ranges: ByValue<Interval>,
    /// The parameters that count loops, with their ranges.
    pub counters: FxHashMap<Value, Interval>,
    /// How many `DO` loops were translated.
    pub counted_loops: usize,
    /// The addresses of the cells that nothing can reach but this program's own fetches and stores
    /// at those very addresses.
    pub private: Vec<u64>,
    /// What the cells that never change hold, by address.
    pub constants: FxHashMap<u64, u64>,
    /// Whether it takes and leaves its cells on the data stack in memory, and returns to a thread.
    pub is_open: bool,
    /// Whether it has an operation that neither the machine nor a helper can do.
    pub lacks_helper: bool,
}

impl Graph {
    pub fn new(bits: Bits) -> Self {
        let (blocks, ranges, counters, private, constants) = Default::default();
        Self {
            bits,
            blocks,
            ranges,
            counters,
            counted_loops: 0,
            private,
            constants,
            is_open: false,
            lacks_helper: false,
        }
    }

    pub fn new_value(&mut self) -> Value {
        self.ranges.push(Interval::all(self.bits))
    }

    /// A table with the same entry for each value.
    pub fn by_value<T: Clone>(&self, entry: T) -> ByValue<T> {
        ByValue::from_vec(vec![entry; self.ranges.len()])
    }

    pub fn by_block<T: Clone>(&self, entry: T) -> ByBlock<T> {
        ByBlock::from_vec(vec![entry; self.blocks.len()])
    }

    /// A count of its parts, which tells whether a pass has removed any.
    pub fn size(&self) -> usize {
        self.blocks.iter().map(|block| 1 + block.parameters.len() + block.instructions.len()).sum()
    }

    pub fn instructions(&self) -> impl Iterator<Item = &Instruction> {
        self.blocks.iter().flat_map(|block| &block.instructions)
    }

    pub fn use_counts(&self) -> ByValue<usize> {
        let mut counts = self.by_value(0);
        let used = self.blocks.iter().flat_map(Block::operands).filter_map(Operand::value);
        used.for_each(|value| counts[value] += 1);
        counts
    }

    /// The edges into each block.
    pub fn predecessors(&self) -> ByBlock<SmallVec<[EdgeId; 2]>> {
        let mut predecessors = self.by_block(SmallVec::new());
        for (from, block) in self.blocks.iter_enumerated() {
            for (index, to) in block.successors().enumerate() {
                predecessors[to].push(EdgeId { from, index });
            }
        }
        predecessors
    }

    pub fn edges(&self) -> impl Iterator<Item = EdgeId> + '_ {
        let blocks = self.blocks.iter_enumerated();
        blocks
            .flat_map(|(from, block)| (0..block.exit.edges().len()).map(move |index| EdgeId { from, index }))
    }

    pub fn edge(&self, EdgeId { from, index }: EdgeId) -> &Edge {
        &self.blocks[from].exit.edges()[index]
    }

    pub fn edge_mut(&mut self, EdgeId { from, index }: EdgeId) -> &mut Edge {
        &mut self.blocks[from].exit.edges_mut()[index]
    }

    /// Puts an empty block on an edge. The blocks are then out of order.
    pub fn split_edge(&mut self, edge: EdgeId) -> BlockId {
        let to = self.blocks.next_idx();
        let onward = std::mem::replace(self.edge_mut(edge), Edge::plain(to));
        let (rank, step) = (self.blocks[onward.to].rank, self.blocks[edge.from].step);
        self.blocks.push(Block { exit: Exit::Jump(onward), rank, step, ..Block::default() })
    }

    /// The address of the private cell that an operand is, if it is one.
    pub fn private_cell(&self, operand: Operand) -> Option<u64> {
        let Operand::Memory(Address { base: None, offset, byte: false }) = operand else { return None };
        self.private.contains(&offset).then_some(offset)
    }

    /// Drops the blocks that cannot be reached, and puts the rest in reverse postorder.
    pub fn reorder(&mut self) {
        let mut postorder = Vec::with_capacity(self.blocks.len());
        let mut seen = self.by_block(false);
        let mut path = vec![BlockId::ENTRY];
        while let Some(&block) = path.last() {
            seen[block] = true;
            // What is visited first is placed last.
            let unseen = self.blocks[block].successors().filter(|&to| !seen[to]);
            match unseen.max_by_key(|&to| self.blocks[to].rank) {
                Some(next) => path.push(next),
                None => postorder.extend(path.pop()),
            }
        }
        if postorder.iter().rev().copied().eq(self.blocks.indices()) {
            return;
        }
        let mut renumbered = self.by_block(BlockId::ENTRY);
        let mut blocks = ByBlock::with_capacity(postorder.len());
        for &old in postorder.iter().rev() {
            renumbered[old] = blocks.push(std::mem::take(&mut self.blocks[old]));
        }
        for edge in blocks.iter_mut().flat_map(|block: &mut Block| block.exit.edges_mut()) {
            edge.to = renumbered[edge.to];
        }
        self.blocks = blocks;
    }
}
