//! The data space at build time: the target's memory and the host's, and what lies where in them.
//!
//! The image is a row of items: a head, a definition's code, its data. An item is the unit of
//! stripping. One that the [`Plan`] does not keep is laid at scratch addresses, where it can still
//! run at build time.

mod access;
mod allot;
mod evidence;
mod forwards;
mod item;
mod layout;
mod memory;
mod origins;
mod plan;
#[cfg(test)]
mod tests;
mod transients;
mod window;

use std::ops::Range;

use forthmeta_image::Architecture;

pub(crate) use self::evidence::Access;
use self::evidence::Evidence;
use self::forwards::Forwards;
pub(crate) use self::item::{Assumed, Item, Role, Section};
pub(crate) use self::layout::{Layout, Region};
pub(crate) use self::memory::Location;
use self::memory::Memory;
pub(crate) use self::origins::{Node, Origins};
pub(crate) use self::plan::{Part, Plan, Position, Row, Stripping, Width};
pub(crate) use self::window::{Window, part};
use crate::base::{Budget, Geometry, Options, Outcome, Value};

pub(crate) struct Space {
    geometry: Geometry,
    /// How addresses are shown.
    architecture: Option<Architecture>,
    rom_and_ram: Option<(Range<u32>, Range<u32>)>,
    /// Where the machine's RAM ends, if the user said.
    ram_end: Option<u32>,
    is_turnkey: bool,
    memory: Memory,
    origins: Origins,
    layout: Layout,
    window: Window,
    forwards: Forwards,
    /// The stores that link the dictionary, each with what it replaced.
    links: Vec<(Value, Value)>,
    /// How often the program has asked for `HERE`.
    observations: u64,
    evidence: Evidence,
    /// The region that last had too little room, and for which item.
    overflow: Option<(Region, Position)>,
    budget: Budget,
}

/// How far the space had grown.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Mark {
    layout: layout::Mark,
    links: usize,
}

impl Space {
    pub fn new(options: &Options, plan: Plan, budget: Budget) -> Self {
        let (geometry, mut origins) = (Geometry::default(), Origins::default());
        Self {
            geometry,
            architecture: options.architecture,
            rom_and_ram: options.rom_and_ram.clone(),
            ram_end: options.ram().map(|ram| ram.end).or(options.memory),
            is_turnkey: options.entry.is_some(),
            memory: Memory::new(geometry, Vec::new()),
            layout: Layout::new(plan, &mut origins),
            window: Window::at(geometry.address_space() - Window::SIZE, geometry, &mut origins),
            origins,
            forwards: Forwards::default(),
            links: Vec::new(),
            observations: 0,
            evidence: Evidence::default(),
            overflow: None,
            budget,
        }
    }

    #[inline]
    pub fn geometry(&self) -> Geometry {
        self.geometry
    }

    pub fn layout(&self) -> &Layout {
        &self.layout
    }

    pub fn window(&self) -> &Window {
        &self.window
    }

    pub fn origins(&self) -> &Origins {
        &self.origins
    }

    /// For arithmetic, which makes new origins of old.
    #[inline]
    pub fn origins_mut(&mut self) -> &mut Origins {
        &mut self.origins
    }

    pub fn show(&self, address: u32) -> String {
        self.architecture.map_or_else(|| format!("{address:04X}"), |family| family.address(address))
    }

    pub fn ram_end(&self) -> u32 {
        self.ram_end.unwrap_or(u32::MAX).min(self.geometry.address_space())
    }

    /// Where memory ends for a program that knows no board: at the first device.
    pub fn end_of_plain_memory(&self) -> u32 {
        self.memory.devices().iter().map(|devices| devices.start).fold(self.ram_end(), u32::min)
    }

    pub fn add_devices(&mut self, addresses: Range<u32>) {
        self.memory.add_devices(addresses);
    }

    /// Starts on empty memory of the real target's shape.
    pub fn describe_machine(&mut self, geometry: Geometry) -> Outcome {
        // A ROM may lie among the devices.
        let rom = self.rom_and_ram.as_ref().map_or(0..0, |(rom, _)| rom.clone());
        let around_rom =
            |range: &Range<u32>| [range.start..range.end.min(rom.start), range.start.max(rom.end)..range.end];
        let devices = self.memory.devices().iter().flat_map(around_rom).filter(|range| !range.is_empty());
        self.memory = Memory::new(geometry, devices.collect());
        self.geometry = geometry;
        let top_is_device = self.memory.has_device_in(geometry.address_space() - 1..geometry.address_space());
        self.window =
            Window::at(Window::start_clear_of(&rom, top_is_device, geometry), geometry, &mut self.origins);
        self.reset_variables()
    }

    /// Sets where the image may lie, or with ROM its data.
    pub fn set_image_space(&mut self, space: Range<u32>) {
        let window = self.window.range();
        let mut unusable = self.memory.devices().to_vec();
        unusable.push(window.clone());
        self.layout.place_scratch(space.start..self.geometry.address_space(), unusable);
        let below_window = |range: Range<u32>| {
            let end = if range.start < window.end { range.end.min(window.start) } else { range.end };
            range.start..end.max(range.start)
        };
        match self.rom_and_ram.clone() {
            Some((rom, ram)) => {
                let ram = ram.start.max(space.start)..space.end;
                self.layout.place_image(below_window(rom), Some(below_window(ram)));
            }
            None => self.layout.place_image(below_window(space), None),
        }
        self.begin_item(self.layout.selected(), Role::Unnamed);
    }

    /// Notes that what follows is not the kernel's.
    pub fn end_kernel(&mut self) {
        self.layout.set_fence();
    }

    /// A store that [`roll_back`](Self::roll_back) undoes.
    pub fn link(&mut self, address: Value, value: Value) -> Outcome {
        self.budget.spend(30)?;
        let old = self.fetch(address)?;
        self.links.push((address, old));
        self.store(address, value)
    }

    pub fn mark(&self) -> Mark {
        Mark { layout: self.layout.mark(), links: self.links.len() }
    }

    /// Undoes the links and gives back the memory that were made since `mark`.
    pub fn roll_back(&mut self, mark: Mark) -> Outcome {
        for (address, old) in self.links.split_off(mark.links.min(self.links.len())).into_iter().rev() {
            self.store(address, old)?;
        }
        let freed = self.layout.roll_back(mark.layout);
        self.budget.spend(freed.len() as u64)?;
        for (bank, addresses) in freed {
            self.memory.forget(bank, addresses);
        }
        if self.layout[self.layout.current()].section != self.layout.selected() {
            self.begin_item(self.layout.selected(), Role::Unnamed);
        }
        Ok(())
    }
}
