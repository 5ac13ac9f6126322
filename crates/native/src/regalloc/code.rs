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

/// What a word of code counts for, against a unit of time in code that runs once, which is 1024.
const ROOM_COST: u64 = 512;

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
    /// How many results it returns.
    pub results: usize,
    /// The addresses that it calls.
    pub calls: Vec<u32>,
    /// Pieces that are seldom run, or are reached only by a call. They follow the rest.
    pub aside: Vec<Item>,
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
        let words = if let Item::Instruction(words) = &item { words.len() as u64 } else { 1 };
        self.cost += self.frequency * cost + ROOM_COST * words;
        self.items.push(item);
    }

    fn last_index(&self) -> Option<usize> {
        self.items.iter().rposition(|item| !matches!(item, Item::Step(_)))
    }

    /// The latest instruction, unless a label follows it.
    pub fn last(&self) -> Option<&[u64]> {
        if let Item::Instruction(words) = &self.items[self.last_index()?] { Some(words) } else { None }
    }

    pub fn last_mut(&mut self) -> Option<&mut Words> {
        let index = self.last_index()?;
        if let Item::Instruction(words) = &mut self.items[index] { Some(words) } else { None }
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
    pub fn run_token(&mut self, set_thread: u64, jump: Item) {
        let (thread, after) = (self.new_label(), self.new_label());
        self.items.extend([Item::Linked(set_thread, thread), jump]);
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

    /// Drops the labels that nothing refers to, and then the code that cannot be reached.
    pub fn drop_unreachable(&mut self, ends_flow: impl Fn(&Item) -> bool) {
        let mut is_used = index_vec![false; self.labels];
        self.items.iter().filter_map(Item::target).for_each(|label: Label| is_used[label] = true);
        let mut is_reached = true;
        self.items.retain(|item| match *item {
            Item::Label(label) => {
                is_reached |= is_used[label];
                is_used[label]
            }
            _ => {
                let was_reached = is_reached;
                is_reached &= !ends_flow(item);
                was_reached
            }
        });
    }

    /// Drops each copy of an instruction that ends the flow, where the next is another.
    pub fn drop_repeats_of(&mut self, instruction: &[u64]) {
        for index in (0..self.items.len()).rev() {
            let is_repeated =
                || self.next_real(index + 1).is_some_and(|next| self.items[next].is(instruction));
            if self.items[index].is(instruction) && is_repeated() {
                self.items.remove(index);
            }
        }
    }

    /// Where the first item is, from `index` on, that takes room.
    pub fn next_real(&self, index: usize) -> Option<usize> {
        (index..self.items.len()).find(|&index| self.items[index].takes_room())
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
