//! What one pass has learnt for the next: what to keep, and what must stay as the prompt would lay it.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::{Range, RangeInclusive};

use super::Region;
use crate::base::{ItemId, WordId};

/// A place in the order of definition. Unlike an item's number, it is the same in every pass,
/// however the words are compiled.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Position {
    /// The newest word that has an item there.
    pub word: Option<WordId>,
    pub part: Part,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Part {
    Head,
    /// Its code and its body.
    Word,
    /// Whatever comes before the next word.
    #[default]
    After,
}

/// Items that the program takes for one stretch of memory. They are all kept or all stripped, and
/// lie in one region, in order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Row {
    pub positions: RangeInclusive<Position>,
    /// Whether some of them belong in RAM, so that all must go there.
    pub in_ram: bool,
}

/// What a pass of a turnkey build keeps.
#[derive(Clone, Debug, Default)]
pub(crate) struct Stripping {
    /// By item. The first pass keeps none.
    pub kept: Vec<bool>,
    /// Addresses that the kept items are expected to take, which scratch avoids.
    pub taken: Vec<Range<u32>>,
}

/// Which addresses a bank of scratch has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Width {
    /// Those that the image does not.
    Gap,
    /// All of them.
    Whole,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Plan {
    /// `None` keeps everything.
    pub stripping: Option<Stripping>,
    /// In order, and apart from each other.
    pub rows: Vec<Row>,
    /// The constants and colon definitions whose cells the program may read or change. They are
    /// laid just as the prompt lays them, and nothing is assumed of their contents.
    pub exposed: BTreeSet<WordId>,
    /// The words whose code fields the program stores into.
    pub patched: BTreeSet<WordId>,
    /// The greatest reach of a word whose token the program keeps, and so of any indirect call.
    pub indirect_reach: u8,
    /// Where a new bank of scratch must begin, because the old one had too little room.
    pub new_banks: BTreeMap<Position, Width>,
    /// How far up scratch is moved, to see that the image does not depend on it.
    pub scratch_shift: u32,
    /// The regions that are known to overflow, each with the position from which its items are laid
    /// in scratch, only to be measured.
    pub spills: BTreeMap<Region, Position>,
}

impl Plan {
    pub fn keeps(&self, item: ItemId) -> bool {
        self.stripping.as_ref().is_none_or(|stripping| stripping.kept.get(item.0) == Some(&true))
    }

    pub fn row_at(&self, position: Position) -> Option<&Row> {
        let begun = self.rows.partition_point(|row| *row.positions.start() <= position);
        self.rows[..begun].last().filter(|row| row.positions.contains(&position))
    }

    /// Whether a row takes an item to RAM. A head goes with its word's code, which is found by lying after it.
    pub fn takes_to_ram(&self, position: Position) -> bool {
        let parts = if position.part == Part::After { [Part::After; 2] } else { [Part::Head, Part::Word] };
        parts.into_iter().any(|part| self.row_at(Position { part, ..position }).is_some_and(|row| row.in_ram))
    }

    /// Where what must lie together with this position begins: at its row's start, or its word's head.
    pub fn start_of_group(&self, position: Position) -> Position {
        let head =
            if position.part == Part::Word { Position { part: Part::Head, ..position } } else { position };
        let row = self.row_at(position).or(self.row_at(head)).filter(|row| *row.positions.start() < head);
        row.map_or(head, |row| self.start_of_group(*row.positions.start()))
    }

    /// Adds rows, and joins those that overlap.
    pub fn add_rows(&mut self, rows: impl IntoIterator<Item = Row>) {
        let mut all: Vec<Row> = self.rows.drain(..).chain(rows).collect();
        all.sort_by_key(|row| *row.positions.start());
        for row in all {
            match self.rows.last_mut().filter(|last| row.positions.start() <= last.positions.end()) {
                Some(last) => {
                    last.positions = *last.positions.start()..=*last.positions.end().max(row.positions.end());
                    last.in_ram |= row.in_ram;
                }
                None => self.rows.push(row),
            }
        }
    }
}
