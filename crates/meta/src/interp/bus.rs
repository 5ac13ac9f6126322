//! Memory as machine code sees it at build time.
//!
//! The processor has only numbers for addresses. It finds a stripped item by its number if it has
//! read an address that comes from that item.

use std::ops::Range;

use forthmeta_emu as emu;
use rustc_hash::FxHashSet;

use crate::base::{Area, ItemId, Origin, Value};
use crate::space::{Location, Space};

/// How many items one value makes known, at the most.
const ITEMS_TO_A_VALUE: usize = 16;
/// How many items are known at one time. The oldest are forgotten first, but not the code's own.
const ITEMS_KNOWN: usize = 64;

/// The items that a run of machine code can address.
#[derive(Default)]
pub(super) struct Known {
    /// The newest first.
    items: Vec<ItemId>,
    origins: FxHashSet<Origin>,
}

impl Known {
    pub fn note(&mut self, space: &Space, value: Value) {
        if value.origin() == Origin::NONE || !self.origins.insert(value.origin()) {
            return;
        }
        if self.items.len() > ITEMS_KNOWN {
            self.items.drain(ITEMS_KNOWN / 2..self.items.len() - 2);
            self.origins.clear();
        }
        for item in space.origins().items_in([value.origin()]).take(ITEMS_TO_A_VALUE) {
            // A code field needs its body.
            let needs = space.layout()[item]
                .needs
                .first()
                .and_then(|&need| space.item_of(Value::ZERO.with_origin(need)));
            self.items.splice(..0, needs.into_iter().chain([item]));
        }
    }

    pub fn locate(&self, space: &Space, address: u32) -> Location {
        space.locate_among(address, &self.items).unwrap_or_else(|| space.locate_unknown(address))
    }
}

/// What the code has read. Whatever it writes or leaves may come from any of that.
#[derive(Clone, Copy, Default)]
pub(super) struct Sources {
    pub origin: Origin,
    pub has_window_address: bool,
}

pub(super) struct Bus<'a> {
    space: &'a mut Space,
    known: Known,
    read: Sources,
    /// Where the cells of the data stack that were not lent would lie.
    too_deep: Range<u32>,
    refused: Option<String>,
}

impl<'a> Bus<'a> {
    /// For code that starts with these addresses in its counters, and `top` in a register.
    pub fn new(space: &'a mut Space, counters: [Value; 2], top: Value, too_deep: Range<u32>) -> Self {
        let mut bus =
            Self { space, known: Known::default(), read: Sources::default(), too_deep, refused: None };
        counters.into_iter().for_each(|counter| bus.known.note(bus.space, counter));
        bus.note(top);
        bus
    }

    pub fn sources(&self) -> Sources {
        self.read
    }

    /// Why the last fetch or store failed, if it was not the processor's own doing.
    pub fn take_refusal(&mut self) -> Option<String> {
        self.refused.take()
    }

    /// What tells an execution token at this address from all others.
    pub fn token_key(&self, address: u32) -> u64 {
        self.known.locate(self.space, address).key()
    }

    fn check(&mut self, at: Location) -> Option<()> {
        if self.space.is_device(at) {
            self.refused = Some(format!("touched the device at {}", self.space.show(at.address)));
        } else if self.too_deep.contains(&at.address) {
            self.refused = Some("went deeper into the stack than machine code can".into());
        } else {
            return Some(());
        }
        None
    }

    fn note(&mut self, value: Value) {
        self.known.note(self.space, value);
        self.read.origin = self.space.origins_mut().join(self.read.origin, value.origin());
        self.read.has_window_address |= value.is_in(Area::Window);
    }
}

impl emu::Memory for Bus<'_> {
    fn read(&mut self, address: u32) -> Option<u64> {
        let at = self.known.locate(self.space, address);
        self.check(at)?;
        let unit = self.space.raw_unit(at);
        self.note(unit);
        Some(unit.number())
    }

    fn write(&mut self, address: u32, unit: u64) -> Option<()> {
        let unit = Value::plain(unit).with_origin(self.space.origins_mut().derive(self.read.origin));
        let in_item = self.space.locate_among(address, &self.known.items);
        self.check(in_item.unwrap_or_else(|| self.space.locate(Value::plain(address))))?;
        match in_item {
            Some(at) => self.space.set_raw_unit(at, unit),
            None => self.space.store_absolute(address, unit),
        }
        Some(())
    }
}
