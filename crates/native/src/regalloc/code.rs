//! Machine code with labels, and its assembly.

use std::rc::Rc;

use index_vec::{IndexVec, index_vec};
use smallvec::SmallVec;

use super::{Layout, RegisterSet};
use crate::interface::Assembled;
use crate::ir::BlockId;

index_vec::define_index_type! {
    /// The first labels are those of the blocks, by their numbers.
    pub(crate) struct Label = u32;
}

impl Label {
    /// The subroutine's start.
    pub const START: Self = Self::from_raw_unchecked(0);
}

impl From<BlockId> for Label {
    fn from(block: BlockId) -> Self {
        Self::new(block.index())
    }
}

/// An instruction, in the processor's own words: bytes on the 8080.
pub(crate) type Words = SmallVec<[u64; 3]>;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Item {
    Instruction(Words),
    /// An instruction, by its opcode, that refers to a label.
    Linked(u64, Label),
    /// A cell that holds a label's address.
    Address(Label),
    /// Address units that are not to be looked into: the user's machine code, or data.
    Verbatim(Rc<[u64]>),
    Label(Label),
    /// The code for this step of the definition begins.
    Step(usize),
}

impl Item {
    pub fn instruction(words: &[u64]) -> Self {
        Self::Instruction(Words::from_slice(words))
    }

    pub fn takes_room(&self) -> bool {
        !matches!(self, Self::Label(_) | Self::Step(_))
    }

    pub fn is(&self, instruction: &[u64]) -> bool {
        matches!(self, Self::Instruction(words) if words[..] == *instruction)
    }

    /// The label that it refers to.
    pub fn target(&self) -> Option<Label> {
        if let Self::Linked(_, label) | Self::Address(label) = *self { Some(label) } else { None }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Code {
    pub items: Vec<Item>,
    /// How many labels there are.
    pub labels: usize,
    /// An estimate of the time that it takes.
    pub cost: u64,
    /// How often what is being added now will run.
    pub frequency: u64,
    /// How many cells it has pushed at this point.
    pub depth: usize,
    pub changes: RegisterSet,
    /// The addresses that it calls.
    pub calls: Vec<u32>,
    /// Constants that follow the code.
    pub pool: Vec<(Label, u64)>,
}

impl Code {
    pub fn new_label(&mut self) -> Label {
        self.labels += 1;
        Label::new(self.labels - 1)
    }

    pub fn place(&mut self, label: Label) {
        self.items.push(Item::Label(label));
    }

    pub fn add(&mut self, item: Item, cost: u64) {
        self.cost += self.frequency * cost;
        self.items.push(item);
    }

    fn last_index(&self) -> Option<usize> {
        self.items.iter().rposition(|item| !matches!(item, Item::Step(_)))
    }

    /// The latest instruction, unless a label follows it.
    pub fn last(&self) -> Option<&[u64]> {
        if let Item::Instruction(words) = &self.items[self.last_index()?] { Some(words) } else { None }
    }

    /// Takes back what [`last`](Self::last) gave.
    pub fn retract(&mut self, cost: u64) {
        if let Some(index) = self.last_index() {
            self.items.remove(index);
            self.cost = self.cost.saturating_sub(self.frequency * cost);
        }
    }

    /// Runs a word by its token, from a thread of one cell that names the code after it.
    /// `set_thread` is the opcode that points the thread register at a label.
    pub fn run_token(&mut self, set_thread: u64, jump: &[u64]) {
        let (thread, after) = (self.new_label(), self.new_label());
        self.items.extend([Item::Linked(set_thread, thread), Item::instruction(jump)]);
        self.items.extend([Item::Label(thread), Item::Address(after), Item::Label(after)]);
    }

    /// For each label, where it is among the items.
    pub fn label_positions(&self) -> IndexVec<Label, usize> {
        let mut positions = index_vec![self.items.len(); self.labels];
        for (index, item) in self.items.iter().enumerate() {
            if let Item::Label(label) = *item {
                positions[label] = index;
            }
        }
        positions
    }

    /// Branch relaxation: starts with short branches, and lengthens those that do not reach.
    pub fn assemble(&self, machine: &dyn Layout, origin: u32) -> Assembled {
        let mut is_long = vec![false; self.items.len()];
        let mut addresses: IndexVec<Label, Option<u32>> = index_vec![None; self.labels];
        loop {
            let (mut assembled, mut found) = (Assembled::default(), addresses.clone());
            let mut lengthened = false;
            for (item, is_long) in self.items.iter().zip(&mut is_long) {
                let here = origin + assembled.units.len() as u32;
                // In the first round no label has an address, and every branch reaches.
                let address = |label: Label| addresses[label].unwrap_or(here);
                match *item {
                    Item::Instruction(ref words) => machine.lay(words, &mut assembled.units),
                    Item::Verbatim(ref units) => assembled.units.extend(&**units),
                    Item::Address(label) => {
                        machine.lay(&machine.address(address(label)), &mut assembled.units)
                    }
                    Item::Label(label) => found[label] = Some(here),
                    Item::Step(step) => {
                        assembled.steps.pop_if(|(address, _)| *address == here);
                        assembled.steps.push((here, step));
                    }
                    Item::Linked(opcode, label) => {
                        let short = machine.link_short(opcode, here, address(label)).filter(|_| !*is_long);
                        lengthened |= short.is_none() && !*is_long;
                        *is_long = short.is_none();
                        let words = short.unwrap_or_else(|| machine.link(opcode, address(label)));
                        machine.lay(&words, &mut assembled.units);
                    }
                }
            }
            if found == addresses && !lengthened {
                return assembled;
            }
            addresses = found;
        }
    }
}
