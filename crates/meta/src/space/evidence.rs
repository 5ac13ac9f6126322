//! What the program has done that depends on the dictionary being one row of memory.
//!
//! Only the program's own doings are noted here, and not those of the kernel, the hooks or the
//! assembler. After the pass, `passes::precautions` works out what must be done about them.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use super::memory::Bank;
use super::{Assumed, Node, Role, Space};
use crate::base::{Area, Explain, ItemId, Origin, Outcome, Value, WordId, fatal};

/// What working out where a computed address points counts for against the limit on steps.
const SEARCH_STEPS: u64 = 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Access {
    Fetch,
    Store,
}

/// Stores above `HERE`, through addresses that come from one item.
#[derive(Clone, Debug)]
pub(crate) struct AboveHere {
    pub addresses: Range<u32>,
    /// The offset of `HERE` at the last of them.
    pub here: i64,
}

/// Offsets are those of [`Item::offset`](super::Item::offset).
#[derive(Debug, Default)]
pub(crate) struct Evidence {
    /// For each item, the offsets that were fetched or stored through its address, where they lie outside it.
    pub strays: BTreeMap<ItemId, Range<i64>>,
    /// Each address that was put in memory while it lay outside its item, as an offset.
    pub stray_pointers: BTreeSet<(ItemId, i64)>,
    /// The first and last of items that must lie in a row for some other reason.
    pub neighbours: BTreeSet<(ItemId, ItemId)>,
    /// The items whose size was worked out from an address, as it is to align what follows.
    pub pads: BTreeSet<ItemId>,
    /// Sums and differences of addresses that were used at build time.
    pub spans: BTreeSet<Origin>,
    /// The pairs of items whose addresses were compared.
    pub comparisons: BTreeSet<(ItemId, ItemId)>,
    /// What was printed or tested, and so must have its true address.
    pub examined: BTreeSet<Origin>,
    pub exposed: BTreeSet<WordId>,
    pub patched: BTreeSet<WordId>,
    /// The words whose execution tokens were put in memory.
    pub tokens: BTreeSet<WordId>,
    pub above_here: BTreeMap<ItemId, AboveHere>,
    /// The addresses that were used though they came from no item.
    pub absolute: BTreeSet<u32>,
}

fn widened<T: Ord + Copy>(old: &Range<T>, new: Range<T>) -> Range<T> {
    old.start.min(new.start)..old.end.max(new.end)
}

impl Space {
    pub fn evidence(&self) -> &Evidence {
        &self.evidence
    }

    /// Where `HERE` is in the row of all items.
    pub fn here_offset(&self) -> i64 {
        self.layout[self.layout.current()].end_offset()
    }

    /// Where an address that comes from an item is in that row. Addresses wrap around, so it is
    /// taken to lie at the shorter distance from the item.
    pub(super) fn offset_of(&self, item: ItemId, address: Value) -> i64 {
        let item = &self.layout[item];
        let from_end =
            self.geometry.signed(self.geometry.wrap(address.number() as i64 - i64::from(item.range.end)));
        let from_start = address.number() as i64 - i64::from(item.range.start);
        if item.reaches(address.address()) { item.offset + from_start } else { item.end_offset() + from_end }
    }

    /// Notes a fetch or a store of the program's. Gives the word whose code field it stores into, if any.
    #[inline]
    pub fn note_access(&mut self, address: Value, count: u32, access: Access) -> Outcome<Option<WordId>> {
        if let Node::Item(item) = self.origins.node(address.origin()) {
            let item = &self.layout[item];
            let is_inside =
                item.range.start <= address.address() && address.plus(count).address() <= item.range.end;
            if is_inside && item.assumed == Assumed::Nothing {
                return Ok(None);
            }
        }
        if count == 0 || address.is_in(Area::Host) {
            return Ok(None);
        }
        self.note_unusual_access(address, count, access)
    }

    fn note_unusual_access(&mut self, address: Value, count: u32, access: Access) -> Outcome<Option<WordId>> {
        if address.is_in(Area::Window) {
            self.note_window_access(address, count, access);
            return Ok(None);
        }
        if address.is_plain() {
            self.evidence.absolute.insert(address.address());
            return self.check_absolute(address.address(), count, access).map(|()| None);
        }
        let Some(id) = self.item_of(address).or_else(|| self.note_computed(address)) else { return Ok(None) };
        if self.layout[id].is_forgotten {
            return match access {
                Access::Fetch => Ok(None),
                Access::Store => fatal("this stores through the address of something that is forgotten")
                    .help("take the address from HERE again after MARKER or FORGET"),
            };
        }
        let first = self.offset_of(id, address);
        let (offsets, here) = (first..first + i64::from(count), self.here_offset());
        let item = &self.layout[id];
        if item.offset <= offsets.start && offsets.end <= item.end_offset() {
            return Ok(self.note_touched(id, access));
        }
        if offsets.end > here && access == Access::Store {
            let addresses = address.address()..address.plus(count).address();
            let above = self
                .evidence
                .above_here
                .entry(id)
                .or_insert(AboveHere { addresses: addresses.clone(), here });
            *above = AboveHere { addresses: widened(&above.addresses, addresses), here };
        }
        self.note_stray(id, offsets.start..offsets.end.min(here), access)
    }

    /// Notes an access to what lies at `offsets` through the address of another item.
    fn note_stray(&mut self, from: ItemId, offsets: Range<i64>, access: Access) -> Outcome<Option<WordId>> {
        if offsets.is_empty() {
            return Ok(None);
        }
        let strays = self.evidence.strays.entry(from).or_insert(offsets.clone());
        *strays = widened(strays, offsets.clone());
        self.budget.spend(self.layout.after_kernel().count() as u64 / 4)?;
        Ok(self.items_at(offsets).into_iter().filter_map(|item| self.note_touched(item, access)).last())
    }

    /// The program's items that have some of these offsets.
    pub fn items_at(&self, offsets: Range<i64>) -> Vec<ItemId> {
        let overlapping = self.layout.after_kernel().filter(|(_, item)| {
            !item.range.is_empty() && item.offset < offsets.end && offsets.start < item.end_offset()
        });
        overlapping.map(|(id, _)| id).collect()
    }

    pub(super) fn note_touched(&mut self, item: ItemId, access: Access) -> Option<WordId> {
        let word = self.layout[item].role.word()?;
        match (self.layout[item].assumed, access) {
            (Assumed::SameAction, Access::Store) => {
                self.evidence.patched.insert(word);
                return Some(word);
            }
            (Assumed::OnlyRun, _) | (Assumed::SameValue, Access::Store) => self.note_exposed(word),
            _ => {}
        }
        None
    }

    /// Gives the item that an address which is no simple offset points into, if it comes from that
    /// item. One that lies elsewhere depends on the distances between its sources.
    fn note_computed(&mut self, address: Value) -> Option<ItemId> {
        self.budget.charge(SEARCH_STEPS);
        let item = self.source_containing(address);
        let is_span = matches!(self.origins.node(address.origin()), Node::Span(..));
        if item.is_none() && is_span {
            self.evidence.spans.insert(address.origin());
        }
        item.or_else(|| self.latest_source(address))
    }

    /// The window has addresses of the target's, so what is stored there by number would be lost.
    fn check_absolute(&self, address: u32, count: u32, access: Access) -> Outcome {
        let (window, addresses) = (self.window.range(), address..address.saturating_add(count));
        let is_in_window = addresses.start < window.end && window.start < addresses.end;
        if access == Access::Fetch || !is_in_window || self.memory.has_device_in(addresses) {
            return Ok(());
        }
        let (first, last) = (self.show(window.start), self.show(window.end - 1));
        fatal(format!("an image cannot hold what is stored from {first} to {last} at build time"))
            .help("do this in a word that runs on the target")
    }

    /// Notes a value that the program puts in memory or in a definition.
    #[inline]
    pub fn note_kept(&mut self, value: Value) {
        match self.origins.node(value.origin()) {
            Node::Item(item) => self.note_pointer(item, value),
            Node::Transient(buffer) => self.window.keep(buffer),
            _ => {}
        }
    }

    fn note_pointer(&mut self, id: ItemId, pointer: Value) {
        let item = &self.layout[id];
        if !item.reaches(pointer.address()) && !item.is_forgotten {
            self.evidence.stray_pointers.insert((id, self.offset_of(id, pointer)));
        }
        let is_token =
            pointer.address() == item.range.start && matches!(item.role, Role::Code(_) | Role::Entry(_));
        match item.role.word() {
            Some(word) if is_token => drop(self.evidence.tokens.insert(word)),
            Some(word) if matches!(item.assumed, Assumed::OnlyRun | Assumed::SameValue) => {
                self.note_exposed(word)
            }
            _ => {}
        }
    }

    /// Notes that the program can get at the cells of a constant or a colon definition.
    pub fn note_exposed(&mut self, word: WordId) {
        self.evidence.exposed.insert(word);
    }

    /// Notes that a colon definition has had its code field changed by `DOES>`, and its thread made a body.
    pub fn note_own_child(&mut self, word: WordId) {
        self.note_exposed(word);
        self.evidence.patched.insert(word);
    }

    /// Notes a value that the user sees, or that decides what the source does.
    #[inline]
    pub fn note_examined(&mut self, value: Value) {
        if value.origin() != Origin::NONE {
            self.evidence.examined.insert(value.origin());
        }
    }

    /// Notes that the source decides something by the order of two values.
    #[inline]
    pub fn note_compared(&mut self, a: Value, b: Value) {
        if !self.origins.cancel(a.origin(), b.origin()) {
            self.note_examined(a);
            self.note_examined(b);
            self.note_order(a, b);
        }
    }

    /// Notes that the order of two addresses matters.
    pub fn note_order(&mut self, a: Value, b: Value) {
        if let (Some(a), Some(b)) = (self.item_of(a), self.item_of(b)) {
            self.evidence.comparisons.insert((a.min(b), a.max(b)));
        }
    }

    /// Notes that the running program works out the distance between two addresses.
    pub fn note_distance(&mut self, a: Value, b: Value) {
        let span = self.origins.span(a.origin(), b.origin());
        self.evidence.spans.insert(span);
    }

    /// Whether two values are equal. Addresses in two banks are not, whatever their numbers.
    #[inline]
    pub fn note_equality(&mut self, a: Value, b: Value) -> bool {
        let is_equal = a.number() == b.number();
        let (true, Some(first), Some(second)) = (is_equal, self.item_of(a), self.item_of(b)) else {
            return is_equal;
        };
        let banks = [first, second].map(|item| self.layout[item].bank);
        if first == second || banks.contains(&Bank::FORGOTTEN) {
            return true;
        }
        // One item ends where the other begins.
        let is_adjacent = self.offset_of(first, a) == self.offset_of(second, b);
        if is_adjacent {
            self.evidence.neighbours.insert((first.min(second), first.max(second)));
        }
        is_adjacent || banks[0] == banks[1]
    }

    /// Makes what was stored above `HERE`, through the address of a kept item, part of the image.
    pub fn keep_above_here(&mut self, from: ItemId) {
        self.evidence.examined.insert(self.layout[from].origin);
        if let (Some(above), Bank::IMAGE) = (self.evidence.above_here.get(&from), self.layout[from].bank) {
            self.memory.mark_absolute(above.addresses.clone());
        }
    }
}
