//! What is done to the target's memory after the last source.

use std::ops::Range;

use crate::define::{Hook, Scope};
use crate::fault::{Explain, Outcome};
use crate::forth::Forth;
use crate::layout::{Item, MAIN, RAM, Role, Section};
use crate::options::Heads;
use crate::value::Value;
use crate::window::Variable;
use crate::word::{Home, Kind, Word, WordId};

impl Forth<'_> {
    pub fn reset_variables(&mut self) -> Outcome {
        self.set(Variable::Base, Value::plain(10_u32))?;
        self.set(Variable::State, Value::ZERO)?;
        self.set(Variable::Blk, Value::ZERO)
    }

    /// The word that `--entry` names.
    pub fn entry(&mut self) -> Outcome<Option<WordId>> {
        let Some(name) = &self.options.entry else { return Ok(None) };
        let Some(word) = self.names.find(name.as_bytes()) else {
            return self.undefined(name.as_bytes()).map_err(|mut fault| {
                fault.message.insert_str(0, "--entry names the ");
                fault.help.take_if(|help| !help.starts_with("did you mean"));
                fault
            });
        };
        match self.in_image(word) {
            None => self
                .fatal(format!("{} exists only at build time, so it cannot be the entry", self[word].label()))
                .at(self[word].place),
            word => Ok(word),
        }
    }

    pub fn finish(&mut self) -> Outcome {
        self.check_closed()?;
        self.check_interpreting()?;
        if let Some(&forward) = self.defining.forwards.first() {
            return self
                .fatal(format!("{} is declared but never defined", self[forward].label()))
                .at(self[forward].place);
        }
        if !self.data.is_empty() {
            let cells =
                if self.data.len() == 1 { "1 cell".into() } else { format!("{} cells", self.data.len()) };
            self.warn(None, format!("the source leaves {cells} on the stack, which the image will not have"));
        }
        if self.options.heads == Heads::None && self.options.entry.is_none() {
            self.warn(None, "with --heads none the prompt finds no word; --entry names one to run".into());
        }
        self.names.order.retain(|list| self.lists[list.0].in_image && *list != crate::forth::INTERNALS);
        if !self.lists[self.names.current.0].in_image {
            self.names.current = forthmeta_forth::WordLists::<WordId>::FORTH;
        }
        self.layout.selected = Section::Data;
        self.set_scope(Scope::Target);
        self.lay_host_actions()?;
        self.entry()?;
        self.guard_unset_defers()?;
        self.hook(Hook::Finish, [])?;
        self.reset_variables()?;
        self.check_uninitialized()?;
        let end = self.extent(self.layout.region_of(Section::Data)).end;
        for (variable, value) in [(Variable::Dp, self.geometry.aligned(end)), (Variable::In, 0)] {
            self.set_raw_cell(self.variable(variable).address(), Value::plain(value));
        }
        if self.start.is_none() {
            self.start = Some(self.default_start()?);
        }
        if self.layout.has_rom {
            self.lay_ram_table()?;
        }
        self.check_overlaps()
    }

    /// With no `STARTS-AT`, a program in assembly starts at its entry or its first code.
    fn default_start(&mut self) -> Outcome<Value> {
        if let Some(word) = self.entry()? {
            return self.token(word);
        }
        let is_code =
            |item: &&Item| matches!(item.role, Role::Code(word) if matches!(self[word].kind, Kind::Code));
        match self.layout.items.iter().find(is_code) {
            Some(item) => Ok(Value::plain(item.range.start).with_origin(item.origin)),
            None => self
                .fatal("the image has no machine code to start at")
                .help("after NEW-KERNEL there is only the assembler; begin with CODE or LABEL"),
        }
    }

    /// Refuses an image in which `ORG` has put one thing on top of another.
    fn check_overlaps(&self) -> Outcome {
        let mut items: Vec<(usize, &Item)> = self
            .layout
            .items
            .iter()
            .enumerate()
            .filter(|(_, item)| item.kept && !item.range.is_empty())
            .collect();
        items.sort_by_key(|(_, item)| item.range.start);
        let Some(mut furthest) = items.first().copied() else { return Ok(()) };
        for next in items {
            if next.1.range.start < furthest.1.range.end && next.1.anchor != furthest.1.anchor {
                let (old, new) =
                    if next.0 < furthest.0 { (next.1, furthest.1) } else { (furthest.1, next.1) };
                let at = self.show_address(next.1.range.start);
                let later = &self.layout.items[next.0.max(furthest.0)..];
                return self
                    .fatal(format!(
                        "{} is laid on top of {}, at {at}",
                        self.describe(new),
                        self.describe(old)
                    ))
                    .at(later.iter().find_map(|item| self.place_of(item)))
                    .help("give ORG an address that is free; --map shows what is where");
            }
            if next.1.range.end > furthest.1.range.end {
                furthest = next;
            }
        }
        Ok(())
    }

    /// Points each deferred word that was never set at the kernel's word for reporting that.
    fn guard_unset_defers(&mut self) -> Outcome {
        let Ok(guard) = self.kernel_word("(UNSET)").and_then(|word| self.token(word)) else { return Ok(()) };
        for index in 0..self.words.len() {
            if let Word { kind: Kind::Defer(body), home: Home::Image, forgotten: false, .. } =
                self.words[index]
                && self.fetch(body)? == Value::ZERO
            {
                self.store(body, guard)?;
            }
        }
        Ok(())
    }

    /// The items that are part of the image, in one region.
    pub fn kept_in(&self, region: usize) -> impl Iterator<Item = &Item> {
        let layout = &self.layout;
        layout.items.iter().filter(move |item| {
            item.kept && !item.range.is_empty() && layout.region_of(item.section) == region
        })
    }

    /// From the start of a region to the end of the last item in it.
    pub fn extent(&self, region: usize) -> Range<u32> {
        let start = self.layout.regions[region].bounds.start;
        start..self.kept_in(region).map(|item| item.range.end).fold(start, u32::max)
    }

    /// The addresses outside every item that the source stored at by number.
    pub fn absolute_addresses(&self) -> Vec<u32> {
        let mut marks = self.memory.absolute.clone();
        for range in self.layout.items.iter().map(|item| item.range.clone()).chain([self.window.range()]) {
            marks.get_mut(range.start as usize..range.end as usize).unwrap_or_default().fill(false);
        }
        (0..).zip(marks).filter_map(|(address, marked)| marked.then_some(address)).collect()
    }

    fn check_uninitialized(&self) -> Outcome {
        let filled = |item: &&Item| item.range.clone().any(|address| self.memory.unit(address).number() != 0);
        let bodies = self.layout.items.iter().filter(|item| item.section == Section::Uninitialized);
        match bodies.filter(|item| matches!(item.role, Role::Body(_) | Role::Unnamed)).find(filled) {
            Some(item) => self
                .fatal(format!("{} is in UDATA, but is given a value at build time", self.describe(item)))
                .at(self.place_of(item))
                .help("define it after IDATA"),
            None => Ok(()),
        }
    }

    /// Lays in ROM what start-up puts in RAM: the address and size of an area to clear, then any
    /// number of size, address and contents, aligned, and a size of zero.
    fn lay_ram_table(&mut self) -> Outcome {
        let Some(cell) = self.ram_table_cell else {
            let unfilled =
                |item: &Item| item.range.clone().all(|address| self.memory.unit(address).number() == 0);
            return if self.kept_in(RAM).all(unfilled) {
                Ok(())
            } else {
                self.fatal("this kernel or board cannot give RAM its values").help("build without --rom")
            };
        };
        let (cleared, rom) = (self.extent(RAM), self.layout.regions[MAIN].bounds.clone());
        let mut wanted: Vec<u32> = self.kept_in(RAM).flat_map(|item| item.range.clone()).collect();
        wanted.extend(self.absolute_addresses().into_iter().filter(|address| !rom.contains(address)));
        wanted.retain(|&address| self.memory.unit(address).number() != 0 || !cleared.contains(&address));
        wanted.sort_unstable();
        wanted.dedup();
        // A gap of zeros is worth skipping when it is longer than the two cells that begin a record.
        let gap = 2 * self.geometry.cell + 1;
        let joins =
            |&a: &u32, &b: &u32| b == a + 1 || (b - a <= gap && cleared.contains(&a) && cleared.contains(&b));
        let runs: Vec<Range<u32>> =
            wanted.chunk_by(joins).map(|run| run[0]..run[run.len() - 1] + 1).collect();

        self.begin_item(Section::Code, Role::RamTable);
        self.store(cell, self.here())?;
        self.comma(Value::plain(cleared.start))?;
        self.comma(Value::plain(cleared.len() as u64))?;
        for run in runs {
            self.comma(Value::plain(run.len() as u64))?;
            self.comma(Value::plain(run.start))?;
            run.into_iter()
                .try_for_each(|address| self.comma_unit(Value::plain(self.memory.unit(address).number())))?;
            self.align()?;
        }
        self.comma(Value::ZERO)
    }
}
