//! Memory as text: each source line above its addresses, code and disassembly.

use std::fmt::Write;
use std::ops::Range;

use forthmeta_forth::Place;
use forthmeta_image::Image;
use forthmeta_meta::{Entry, EntryKind};

use crate::report::notation::CODE_COLUMNS;
use crate::report::symbols::{SymbolMap, kind_name};

/// So many zeros outside any word are no instructions.
const LONG_RUN: u32 = 24;

pub struct Lister<'a> {
    pub symbols: &'a SymbolMap<'a>,
    pub peek: &'a dyn Fn(u32) -> Option<u64>,
    pub text: String,
    /// The source line that was shown last.
    shown: Option<Place>,
}

/// Reads an image as a machine's memory is read.
pub fn peek_image(image: &Image) -> impl Fn(u32) -> Option<u64> {
    |address| {
        let segment =
            image.segments.get(image.segments.partition_point(|segment| segment.end() <= address))?;
        segment.units.get(address.checked_sub(segment.address)? as usize).copied()
    }
}

impl<'a> Lister<'a> {
    pub fn new(symbols: &'a SymbolMap<'a>, peek: &'a dyn Fn(u32) -> Option<u64>) -> Self {
        Self { symbols, peek, text: String::new(), shown: None }
    }

    fn row(&mut self, range: Range<u32>, meaning: &str) {
        let notation = self.symbols.notation;
        let (address, code) = (notation.address(range.start), notation.code(self.peek, range));
        let row = format!("  {address}  {code:<CODE_COLUMNS$}  {meaning}");
        self.text += row.trim_end();
        self.text.push('\n');
    }

    fn source(&mut self, place: Option<Place>) {
        let line = place.map(|place| Place { column: 0, length: 0, ..place });
        if let Some(text) =
            line.filter(|_| line != self.shown).and_then(|line| self.symbols.source_line(line))
        {
            let _ = writeln!(self.text, "{text}");
            self.shown = line;
        }
    }

    /// Lists one instruction, cut short at `end`, and gives the address after it.
    pub fn instruction(&mut self, address: u32, end: u32) -> u32 {
        let instruction = self.symbols.notation.instruction(self.peek, address);
        let names: Vec<String> =
            instruction.addresses.iter().filter_map(|&address| self.symbols.name_at(address)).collect();
        let next = end.min(address + instruction.length);
        let comment = if names.is_empty() { "" } else { "; " };
        self.row(address..next, &format!("{:<24}{comment}{}", instruction.text, names.join(", ")));
        next
    }

    pub fn instructions(&mut self, Range { mut start, end }: Range<u32>) {
        while start < end {
            start = self.instruction(start, end);
        }
    }

    /// Lists data, with its characters. A long run of zeros takes one row.
    pub fn data(&mut self, Range { mut start, end }: Range<u32>) {
        let (width, peek) = (self.symbols.notation.units_in_row(), self.peek);
        while start < end {
            let zeros =
                (start..end).take_while(|&address| peek(address) == Some(0)).count() as u32 / width * width;
            let row = start..end.min(start + width);
            if zeros > 2 * width {
                self.row(start..start, &format!("{zeros} {} of zero", self.symbols.notation.units()));
                start += zeros;
                continue;
            }
            let character = |address| {
                peek(address)
                    .and_then(|unit| u8::try_from(unit).ok())
                    .filter(|byte| (b' '..=b'~').contains(byte))
            };
            let text: String =
                row.clone().map(|address| character(address).map_or('.', char::from)).collect();
            self.row(row.clone(), &text);
            start = row.end;
        }
    }

    /// One step of a thread: a token, and what it reads.
    fn step(&mut self, range: Range<u32>) {
        let (symbols, cell) = (self.symbols, self.symbols.cell());
        let name = |value: u64| u32::try_from(value).ok().and_then(|address| symbols.name_at(address));
        let token = symbols.cell_at(self.peek, range.start).and_then(name).unwrap_or_default();
        let rest = (range.start + cell).min(range.end)..range.end;
        self.row(range.start..rest.start, &token);
        match &*token {
            "(S\")" => self.data(rest),
            "(DOES>)" => self.instructions(rest),
            _ => {
                for address in rest.step_by(cell as usize) {
                    let value = symbols.cell_at(self.peek, address).unwrap_or(0);
                    let comment = name(value).map(|name| format!("; {name}")).unwrap_or_default();
                    let meaning = format!("  {:<22}{comment}", symbols.signed(value));
                    self.row(address..range.end.min(address + cell), &meaning);
                }
            }
        }
    }

    pub fn entry(&mut self, entry: &Entry) {
        let (steps, Range { start, end }) = (self.symbols.steps_in(&entry.range), entry.range.clone());
        let refusal = entry
            .refusal
            .as_ref()
            .map(|reason| format!(", stays threaded because {reason}"))
            .unwrap_or_default();
        let _ = writeln!(self.text, "\n{} ({}{refusal})", entry.name, kind_name(entry.kind));
        self.source(entry.place);
        if matches!(entry.kind, EntryKind::Head | EntryKind::Data) {
            return self.data(start..end);
        }
        self.instructions(start..steps.first().map_or(end, |&(address, _)| address));
        for (index, &(address, place)) in steps.iter().enumerate() {
            let range = address..steps.get(index + 1).map_or(end, |&(next, _)| next);
            self.source(Some(place));
            if entry.kind == EntryKind::Colon
                && self.symbols.cell_at(self.peek, address).is_some_and(|token| self.is_token(token))
            {
                self.step(range);
            } else {
                self.instructions(range);
            }
        }
    }

    fn is_token(&self, cell: u64) -> bool {
        u32::try_from(cell).is_ok_and(|address| {
            self.symbols.entry_at(address).is_some_and(|entry| entry.range.start == address)
        })
    }
}

/// All of an image. What belongs to no word is taken for instructions, unless it is zeros.
pub fn listing(symbols: &SymbolMap, image: &Image) -> String {
    let peek = peek_image(image);
    let mut lister = Lister::new(symbols, &peek);
    if symbols.notation.target.is_none() {
        lister.text += "There is no disassembler for this target, so its machine code is shown as numbers.\n";
    }
    for segment in &image.segments {
        let mut address = segment.address;
        while address < segment.end() {
            if let Some(entry) = symbols.entry_at(address).filter(|entry| entry.range.start == address) {
                lister.entry(entry);
                address = entry.range.end;
                continue;
            }
            let next =
                symbols.entries.get(symbols.entries.partition_point(|entry| entry.range.start <= address));
            let end = next.map_or(segment.end(), |entry| entry.range.start.min(segment.end()));
            let zeros = (address..end).take_while(|&address| peek(address) == Some(0)).count() as u32;
            if zeros >= LONG_RUN || (address + zeros == end && !symbols.entries.is_empty()) {
                let zeros =
                    if address + zeros == end { zeros } else { zeros / symbols.cell() * symbols.cell() };
                lister.data(address..address + zeros);
                address += zeros;
            } else {
                address = lister.instruction(address, end);
            }
        }
    }
    lister.text
}
