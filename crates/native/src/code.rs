//! Machine code with labels, and its assembly.

use crate::Assembled;
use crate::machine::Machine;

pub(crate) type Label = usize;

/// The label of the subroutine's start.
pub(crate) const START: Label = 0;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Item {
    /// One instruction.
    Units(Vec<u64>),
    /// One that refers to a label. The machine knows what the number means.
    Linked(u64, Label),
    Label(Label),
    /// The code for this step of the definition begins.
    Step(usize),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Code {
    pub items: Vec<Item>,
    /// How many labels there are.
    pub labels: usize,
    /// An estimate of the time that it takes, and how often what is being added now will run.
    pub cost: u64,
    pub weight: u64,
    /// How many cells it has pushed at this point.
    pub depth: usize,
    pub changes: u32,
    pub calls: Vec<u32>,
    /// Constants that follow the code.
    pub pool: Vec<(Label, u64)>,
}

impl Code {
    pub fn new_label(&mut self) -> Label {
        self.labels += 1;
        self.labels - 1
    }

    pub fn place(&mut self, label: Label) {
        self.items.push(Item::Label(label));
    }

    pub fn add(&mut self, item: Item, cost: u64) {
        self.cost += self.weight * cost;
        self.items.push(item);
    }

    /// The latest instruction, unless a label follows it.
    pub fn last(&self) -> Option<&[u64]> {
        match self.items.iter().rfind(|item| !matches!(item, Item::Step(_)))? {
            Item::Units(units) => Some(units),
            _ => None,
        }
    }

    /// Takes back what [`last`](Self::last) gave.
    pub fn retract(&mut self, cost: u64) {
        if let Some(index) = self.items.iter().rposition(|item| !matches!(item, Item::Step(_))) {
            self.items.remove(index);
            self.cost = self.cost.saturating_sub(self.weight * cost);
        }
    }

    /// Lays the code out with short branches, lengthening those that do not reach.
    pub fn assemble(&self, machine: &dyn Machine, origin: u32) -> Assembled {
        let (mut long, mut addresses) = (vec![false; self.items.len()], vec![None; self.labels]);
        loop {
            let (mut assembled, mut found, mut lengthened) = (Assembled::default(), addresses.clone(), false);
            for (item, long) in self.items.iter().zip(&mut long) {
                let here = origin + assembled.units.len() as u32;
                match *item {
                    Item::Units(ref units) => assembled.units.extend(units),
                    Item::Label(label) => found[label] = Some(here),
                    Item::Step(step) => {
                        assembled.steps.pop_if(|(address, _)| *address == here);
                        assembled.steps.push((here, step));
                    }
                    Item::Linked(kind, label) => {
                        let to = addresses[label].unwrap_or(here);
                        let short = if *long { None } else { machine.link_short(kind, here, to) };
                        lengthened |= short.is_none() && !std::mem::replace(long, true);
                        assembled.units.extend(short.unwrap_or_else(|| machine.link(kind, to)));
                    }
                }
            }
            if std::mem::replace(&mut addresses, found) == addresses && !lengthened {
                return assembled;
            }
        }
    }
}
