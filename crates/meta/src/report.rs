//! The result of a build: the image, and what is where in it.

use std::ops::Range;

use forthmeta_forth::{Diagnostic, Place};
use forthmeta_image::Image;

use crate::fault::{Explain, Outcome};
use crate::forth::Forth;
use crate::layout::{Item, MAIN, RAM, Role};
use crate::origin::Node;
use crate::rehearse::Script;
use crate::strip::Reason;
use crate::value::{Space, Value};
use crate::word::Kind;

/// Where the Forth machine keeps one of its pointers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pointer {
    /// In the processor's register of this number.
    Register(usize),
    /// In the cell at this address.
    Cell(u32),
}

/// How a kernel uses the processor. A stack's pointer holds the address of its top cell in memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct VirtualMachine {
    /// The instruction counter: the address of the next cell of the thread.
    pub thread: Pointer,
    /// The data stack.
    pub data_stack: Pointer,
    /// The return stack.
    pub return_stack: Pointer,
    /// The top of the data stack, if that is not kept with the rest.
    pub top: Option<Pointer>,
    /// Whether pushing raises the pointers.
    pub stacks_grow_up: bool,
}

/// What a stretch of the image holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EntryKind {
    /// A word's name and link.
    Head,
    /// A colon definition.
    Colon,
    /// Machine code.
    Code,
    /// Machine code that is no word.
    Label,
    /// The machine code through which threads call a native definition.
    Entry,
    /// A colon definition as a machine-code subroutine.
    Native,
    /// The code field of a word with a body.
    Field,
    /// A word's body, or data with no name.
    Data,
}

/// A stretch of the image: one line of the map.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Entry {
    /// The word that it belongs to, or a description in parentheses.
    pub name: String,
    /// What it holds.
    pub kind: EntryKind,
    /// Its addresses. A word's execution token is the start of its code or code field.
    pub range: Range<u32>,
    /// Where it was defined.
    pub place: Option<Place>,
    /// Why a turnkey image has it.
    pub reason: Option<String>,
    /// Whether the kernel defined it, and not the user.
    pub is_system: bool,
    /// Why it is a thread, if it was to be machine code.
    pub refusal: Option<String>,
}

/// How full one kind of memory is, in address units.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Usage {
    /// "memory", "ROM" or "RAM".
    pub name: &'static str,
    /// Taken by the image.
    pub used: u32,
    /// Left after it, not counting what the board sets aside for stacks and buffers.
    pub free: u32,
}

/// What a build made.
#[derive(Debug)]
pub struct Build {
    /// The image.
    pub image: Image,
    /// Everything in it, in order of address.
    pub entries: Vec<Entry>,
    /// The source of each step of each definition, and of each line of assembly, in order of address.
    pub steps: Vec<(u32, Place)>,
    /// How full memory is.
    pub usage: Vec<Usage>,
    /// How the kernel uses the processor, if it said.
    pub machine: Option<VirtualMachine>,
    /// What deserves a look but did not stop the build.
    pub warnings: Vec<Diagnostic>,
    /// What a rehearsal read.
    pub script: Script,
}

impl Forth<'_> {
    pub fn describe(&self, item: &Item) -> String {
        match item.role {
            Role::Head(word)
            | Role::Code(word)
            | Role::Entry(word)
            | Role::Native(word)
            | Role::Body(word) => self[word].label(),
            Role::WordList => "(word list)".into(),
            Role::RamTable => "(initial RAM)".into(),
            Role::Unnamed => "(unnamed data)".into(),
        }
    }

    /// Notes where the code for a new line of assembly begins.
    pub fn note_assembly(&mut self) {
        let (Some(_), Some(place), here) = (self.defining.assembling, self.place(), self.here()) else {
            return;
        };
        let is_noted = |&(at, last): &(Value, Place)| {
            (at.origin(), last.source, last.line) == (here.origin(), place.source, place.line)
        };
        if !self.form.pieces.last().is_some_and(is_noted) {
            self.form.pieces.pop_if(|(at, _)| *at == here);
            self.form.pieces.push((here, place));
        }
    }

    pub fn place_of(&self, item: &Item) -> Option<Place> {
        self[item.role.word()?].place
    }

    fn entry_for(&self, item: &Item, reason: Option<Reason>) -> Entry {
        let kind = match item.role {
            Role::Head(_) => EntryKind::Head,
            Role::Entry(_) => EntryKind::Entry,
            Role::Native(_) => EntryKind::Native,
            Role::Code(word) => match self[word].kind {
                Kind::Colon(_) => EntryKind::Colon,
                Kind::Code if self[word].token.is_none() => EntryKind::Label,
                Kind::Code => EntryKind::Code,
                _ => EntryKind::Field,
            },
            _ => EntryKind::Data,
        };
        let reason = reason.map(|reason| match reason {
            Reason::Start => "start-up".into(),
            Reason::Fixed => "fixed address".into(),
            Reason::UsedBy(user) => match &self.layout.items[user.0] {
                user @ Item { role: Role::Head(_), .. } => {
                    format!("found by name, through {}", self.describe(user))
                }
                Item { role: Role::Unnamed, .. } => "used by start-up, or by data with no name".into(),
                user => format!("used by {}", self.describe(user)),
            },
        });
        Entry {
            name: self.describe(item),
            kind,
            range: item.range.clone(),
            place: self.place_of(item),
            reason,
            is_system: item.role.word().is_none_or(|word| self[word].system),
            refusal: item
                .role
                .word()
                .filter(|_| kind == EntryKind::Colon)
                .and_then(|word| self.optimizer.refusals.get(&word).cloned()),
        }
    }

    /// Refuses an image that holds an address which means nothing on the target.
    fn check_contents(&mut self) -> Outcome {
        let mut transient = Vec::new();
        for item in self.layout.items.iter().filter(|item| item.kept) {
            let (name, place) = (|| self.describe(item), self.place_of(item));
            for address in item.range.clone().filter(|&address| !self.memory.unit(address).is_plain()) {
                let (unit, cell) =
                    (self.memory.unit(address), Value::plain(self.raw_cell(address)).address());
                if let Some(forward) = self.origins.forward_in(unit.origin()) {
                    return self
                        .fatal(format!(
                            "{} computes with the address of {} before that is defined",
                            name(),
                            self[forward].label()
                        ))
                        .at(place)
                        .help("a forward reference can only be stored whole, in one cell");
                }
                let in_window = self.window.range().contains(&cell);
                if unit.is_in(Space::Host) && (in_window || self.layout.is_host_data(cell)) {
                    let what = self
                        .tokens
                        .get(&cell.into())
                        .filter(|_| in_window)
                        .map_or("HOST data".into(), |&word| self[word].label());
                    return self
                        .fatal(format!("{} refers to {what}, which exists only at build time", name()))
                        .at(place);
                }
                if unit.is_in(Space::Window) && in_window {
                    transient.push((
                        place,
                        format!("{} holds the address of a buffer that exists only at build time", name()),
                    ));
                    break;
                }
            }
        }
        transient.into_iter().for_each(|(place, message)| self.warn(place, message));
        Ok(())
    }

    fn usage(&self, region: usize, name: &'static str) -> Usage {
        let extent = self.extent(region);
        Usage {
            name,
            used: extent.len() as u32,
            free: self.layout.regions[region].bounds.end.saturating_sub(extent.end),
        }
    }

    fn image(&self) -> Image {
        let rom = &self.layout.regions[MAIN].bounds;
        let mut addresses = self.absolute_addresses();
        addresses.retain(|address| !self.layout.has_rom || rom.contains(address));
        // The odd unit after an item is loaded too, so that the image is not broken into pieces.
        addresses.extend(
            self.kept_in(MAIN).flat_map(|item| item.range.start..self.geometry.aligned(item.range.end)),
        );
        Image::from_units(
            addresses.into_iter().map(|address| (address, self.memory.unit(address).number())),
            self.start.map(Value::address),
        )
    }

    pub fn report(&mut self) -> Outcome<Build> {
        self.check_contents()?;
        let reasons =
            if self.layout.plan.is_some() { self.reachable() } else { vec![None; self.layout.items.len()] };
        let items =
            self.layout.items.iter().zip(reasons).filter(|(item, _)| item.kept && !item.range.is_empty());
        let mut entries: Vec<Entry> = items.map(|(item, reason)| self.entry_for(item, reason)).collect();
        entries.sort_by_key(|entry| entry.range.start);
        let in_image = |address: u32| {
            entries[..entries.partition_point(|entry| entry.range.start <= address)]
                .last()
                .is_some_and(|entry| entry.range.contains(&address))
        };
        let is_alive = |at: Value| matches!(self.origins.node(at.origin()), Node::Item(item) if self.layout.items[item.0].range.contains(&at.address()));
        let pieces = self
            .form
            .pieces
            .iter()
            .filter(|&&(at, _)| is_alive(at))
            .map(|&(at, place)| (at.address(), place));
        let steps =
            self.form.provenance.iter().filter_map(|step| Some((step.address?, step.place?))).chain(pieces);
        let mut steps: Vec<(u32, Place)> = steps.filter(|&(address, _)| in_image(address)).collect();
        steps.sort_by_key(|&(address, _)| address);
        let usage = if self.layout.has_rom {
            vec![self.usage(MAIN, "ROM"), self.usage(RAM, "RAM")]
        } else {
            vec![self.usage(MAIN, "memory")]
        };
        Ok(Build {
            image: self.image(),
            entries,
            steps,
            usage,
            machine: self.machine,
            warnings: std::mem::take(&mut self.warnings),
            script: std::mem::take(&mut self.rehearsal.script),
        })
    }
}
