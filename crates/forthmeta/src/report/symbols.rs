//! What is known of the addresses of an image: words, source lines, and the Forth machine's registers.

use std::collections::BTreeMap;
use std::ops::Range;

use forthmeta_forth::{Library, Place, visible};
use forthmeta_image::{Architecture, Image, Symbol};
use forthmeta_meta::{Entry, EntryKind, Product, VirtualMachine};

use crate::report::notation::Notation;

pub struct SymbolMap<'a> {
    pub notation: Notation,
    /// In order of address.
    pub entries: Vec<Entry>,
    pub steps: &'a [(u32, Place)],
    pub machine: Option<VirtualMachine>,
    pub library: Option<&'a Library>,
    constants: Option<&'a BTreeMap<String, u64>>,
}

/// A symbol for every part of every word. The first has the word's name, and the others a suffix.
pub fn elf_symbols(entries: &[Entry]) -> Vec<Symbol> {
    let parts: Vec<&Entry> =
        entries.iter().filter(|entry| entry.kind != EntryKind::Head && entry.place.is_some()).collect();
    let mut symbols = Vec::new();
    for (index, entry) in parts.iter().enumerate() {
        let is_same_word = |before: &&Entry| (before.place, &before.name) == (entry.place, &entry.name);
        let name = match parts[..index].last().is_some_and(is_same_word) {
            true => format!("{}.{}", entry.name, kind_name(entry.kind)),
            false => entry.name.clone(),
        };
        let is_code = !matches!(entry.kind, EntryKind::Colon | EntryKind::Data);
        symbols.push(Symbol { name, range: entry.range.clone(), is_code });
    }
    symbols
}

pub fn kind_name(kind: EntryKind) -> &'static str {
    match kind {
        EntryKind::Head => "head",
        EntryKind::Colon => "colon",
        EntryKind::Code | EntryKind::Label => "code",
        EntryKind::Entry => "entry",
        EntryKind::Native => "native",
        EntryKind::Field => "field",
        EntryKind::Data => "data",
    }
}

impl<'a> SymbolMap<'a> {
    /// `architecture` is `None` for a target of the user's own.
    pub fn of_build(architecture: Option<Architecture>, product: &'a Product, library: &'a Library) -> Self {
        let build = &product.build;
        Self {
            notation: architecture.map_or(product.word_size.into(), Notation::from),
            entries: build.entries.clone(),
            steps: &build.steps,
            machine: build.machine,
            library: Some(library),
            constants: Some(&product.constants),
        }
    }

    pub fn of_image(architecture: Architecture, image: &Image) -> Self {
        let entry = |Symbol { name, range, is_code }: &Symbol| Entry {
            name: name.clone(),
            kind: if *is_code { EntryKind::Code } else { EntryKind::Data },
            range: range.clone(),
            place: None,
            reason: None,
            is_system: false,
            refusal: None,
        };
        Self {
            notation: architecture.into(),
            entries: image.symbols.iter().map(entry).collect(),
            steps: &[],
            machine: None,
            library: None,
            constants: None,
        }
    }

    /// The address units in a cell.
    pub fn cell(&self) -> u32 {
        self.notation.cell()
    }

    pub fn index_at(&self, address: u32) -> Option<usize> {
        let index = self.entries.partition_point(|entry| entry.range.start <= address).checked_sub(1)?;
        self.entries[index].range.contains(&address).then_some(index)
    }

    pub fn entry_at(&self, address: u32) -> Option<&Entry> {
        self.index_at(address).map(|index| &self.entries[index])
    }

    /// The parts of the newest word of this name, without its head.
    pub fn word(&self, name: &str) -> Vec<&Entry> {
        let named = self
            .entries
            .iter()
            .filter(|entry| entry.kind != EntryKind::Head && entry.name.eq_ignore_ascii_case(name));
        let newest =
            named.clone().max_by_key(|entry| (!entry.is_system, entry.range.start)).map(|entry| entry.place);
        named.filter(|entry| Some(entry.place) == newest).collect()
    }

    /// The first part of the kernel's word of this name, after its head.
    pub fn kernel_word(&self, name: &str) -> Option<&Entry> {
        self.entries
            .iter()
            .find(|entry| entry.is_system && entry.kind != EntryKind::Head && entry.name == name)
    }

    /// The address of a variable of the kernel, or failing that of a library.
    pub fn variable(&self, name: &str) -> Option<u32> {
        let named = self.entries.iter().filter(|entry| entry.kind == EntryKind::Data && entry.name == name);
        named.min_by_key(|entry| !entry.is_system).map(|entry| entry.range.start)
    }

    /// One of the kernel's internal constants.
    pub fn constant(&self, name: &str) -> Option<u64> {
        self.constants?.get(name).copied()
    }

    pub fn steps_in(&self, range: &Range<u32>) -> &[(u32, Place)] {
        let index = |bound: u32| self.steps.partition_point(|&(address, _)| address < bound);
        &self.steps[index(range.start)..index(range.end)]
    }

    /// The source of the code at an address.
    pub fn place_at(&self, address: u32) -> Option<Place> {
        let entry = self.entry_at(address)?;
        self.steps_in(&(entry.range.start..address + 1)).last().map(|&(_, place)| place).or(entry.place)
    }

    /// A word and an offset.
    pub fn name_at(&self, address: u32) -> Option<String> {
        let entry = self.entry_at(address).filter(|entry| {
            entry.kind != EntryKind::Head && (entry.place.is_some() || self.library.is_none())
        })?;
        Some(match address - entry.range.start {
            0 => entry.name.clone(),
            offset => format!("{}+{offset}", entry.name),
        })
    }

    /// The word at an address, and where that is in the source.
    pub fn describe(&self, address: u32) -> String {
        let Some(entry) = self.entry_at(address) else {
            return format!("the code at {}", self.notation.address(address));
        };
        match self.library.zip(self.place_at(address)) {
            Some((library, place)) => format!("{} at {}", entry.name, library.excerpt(place)),
            None => entry.name.clone(),
        }
    }

    /// The line that a place is on, after its file and number.
    pub fn source_line(&self, place: Place) -> Option<String> {
        let source = self.library?.source(place.source);
        let line = source.line(place.line)?;
        let text = visible(&line[..line.len().min(200)]);
        Some(format!("{}:{}: {}", visible(source.name.as_bytes()), place.line + 1, text.trim_end()))
    }

    /// A cell of some memory.
    pub fn cell_at(&self, peek: &dyn Fn(u32) -> Option<u64>, address: u32) -> Option<u64> {
        self.notation.join(peek, address, self.cell())
    }

    pub fn signed(&self, cell: u64) -> i64 {
        let unused = u64::BITS - self.notation.cell_bits;
        (cell << unused) as i64 >> unused
    }
}
