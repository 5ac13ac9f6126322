//! Trying a `CODE` word on made-up stacks, to see what it does to them. Nothing that it stores lasts.

use std::ops::Range;

use forthmeta_emu::{self as emu, Processor};
use rustc_hash::FxHashMap;

use super::Forth;
use super::bus::Known;
use super::emulate::with_processor;
use crate::base::{Outcome, Pointer, Value, VirtualMachine, WordId};
use crate::space::{Space, part};

/// A trial that takes more instructions than this shows nothing.
const INSTRUCTION_LIMIT: u64 = 2000;
/// How many cells of each stack, and of the thread, are made up and watched.
const CELLS: u32 = 12;

/// What the trials showed. Code may do more on paths that they did not take.
#[derive(Debug, Default)]
pub(crate) struct Findings {
    /// As a word's reach: 1 if it read on in its caller's thread, 2 if it used the return stack.
    pub reach: u8,
    /// How much deeper the data stack was after each trial that came back.
    pub growths: Vec<i64>,
}

struct Sandbox<'a> {
    space: &'a Space,
    known: Known,
    stored: FxHashMap<u32, u64>,
    /// What every device reads as.
    filler: u64,
    /// Addresses that show a reach when they are used.
    watched: [(Range<u32>, u8); 2],
    reach: u8,
}

impl Sandbox<'_> {
    fn watch(&mut self, address: u32) {
        let shown = self.watched.iter().filter(|(addresses, _)| addresses.contains(&address));
        self.reach = shown.map(|&(_, reach)| reach).fold(self.reach, u8::max);
    }

    fn set_cell(&mut self, address: u32, number: u64) {
        let geometry = self.space.geometry();
        let unit = |index| (address + index, geometry.unit_of(Value::plain(number), index).number());
        self.stored.extend((0..geometry.cell).map(unit));
    }

    fn set(&mut self, processor: &mut dyn Processor, pointer: Pointer, number: u64) {
        match pointer {
            Pointer::Register(register) => processor.set_register(register, number),
            Pointer::Cell(address) => self.set_cell(address, number),
        }
    }

    fn address_in(&self, processor: &dyn Processor, pointer: Pointer) -> i64 {
        let geometry = self.space.geometry();
        let unit = |address| self.stored.get(&address).copied().unwrap_or_default();
        let number: u64 = match pointer {
            Pointer::Register(register) => processor.register(register),
            Pointer::Cell(at) => {
                (0..geometry.cell).map(|index| unit(at + index) << (index * geometry.unit_bits)).sum()
            }
        };
        (number % u64::from(geometry.address_space())) as i64
    }
}

impl emu::Memory for Sandbox<'_> {
    fn read(&mut self, address: u32) -> Option<u64> {
        self.watch(address);
        let at = self.known.locate(self.space, address);
        let unit = self.space.raw_unit(at);
        self.known.note(self.space, unit);
        let unstored = if self.space.is_device(at) {
            self.filler & self.space.geometry().unit_mask()
        } else {
            unit.number()
        };
        Some(self.stored.get(&address).copied().unwrap_or(unstored))
    }

    fn write(&mut self, address: u32, unit: u64) -> Option<()> {
        self.watch(address);
        self.stored.insert(address, unit);
        Some(())
    }
}

pub(crate) fn probe(f: &mut Forth, word: WordId) -> Outcome<Findings> {
    let mut findings = Findings::default();
    if f.emulator.machine().is_none() || f.options().architecture.is_none() {
        return Ok(findings);
    }
    let token = f.dict.token(word)?;
    let an_address = f.space.window().address(part::PAD).number();
    for filler in [0, f.geometry().mask(), 2, an_address] {
        with_processor(f, word, |f, processor, machine| {
            trial(f, processor, machine, token, filler, &mut findings)
        })?;
    }
    Ok(findings)
}

/// Runs the code with `filler` in every cell of the data stack.
fn trial(
    f: &Forth,
    processor: &mut dyn Processor,
    machine: VirtualMachine,
    token: Value,
    filler: u64,
    findings: &mut Findings,
) -> Outcome {
    let (cell, in_window) = (f.geometry().cell, |offset: u32| f.space.window().address(offset).address());
    let middle = |part: Range<u32>| in_window((part.start + part.len() as u32 / 2).next_multiple_of(cell));
    let (data, returns, thread) =
        (middle(part::DATA_STACK), middle(part::RETURN_STACK), middle(part::SOURCES));
    let callers_cells = if machine.stacks_grow_up {
        returns - CELLS * cell..returns + cell
    } else {
        returns..returns + CELLS * cell
    };
    let watched = [(thread + cell..thread + CELLS * cell, 1), (callers_cells, 2)];
    let mut sandbox = Sandbox {
        space: &f.space,
        known: Known::default(),
        stored: FxHashMap::default(),
        filler,
        watched,
        reach: 0,
    };
    sandbox.known.note(&f.space, token);

    let way_back = in_window(part::WAY_BACK);
    for index in 0..2 * CELLS {
        sandbox.set_cell(data - CELLS * cell + index * cell, filler);
        sandbox.set_cell(thread + index * cell, way_back.into());
    }
    let pointers = [(machine.data_stack, data), (machine.return_stack, returns), (machine.thread, thread)];
    pointers.into_iter().for_each(|(pointer, address)| sandbox.set(processor, pointer, address.into()));
    machine.top.into_iter().for_each(|top| sandbox.set(processor, top, filler));

    processor.set_pc(token.address());
    for _ in 0..INSTRUCTION_LIMIT {
        f.budget.spend(8)?;
        if processor.step(&mut sandbox).is_err() {
            break;
        }
        if processor.pc() == way_back {
            let moved = |pointer, from: u32| {
                (sandbox.address_in(processor, pointer) - i64::from(from)) / i64::from(cell)
            };
            let direction = if machine.stacks_grow_up { 1 } else { -1 };
            findings.growths.push(moved(machine.data_stack, data) * direction);
            findings.reach =
                findings.reach.max(if moved(machine.return_stack, returns) == 0 { 0 } else { 2 });
            break;
        }
    }
    findings.reach = findings.reach.max(sandbox.reach);
    Ok(())
}
