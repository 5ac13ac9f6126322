//! Running machine code at build time, in the emulator, on the memory that is being built.

use std::ops::Range;

use forthmeta_emu as emu;

use crate::fault::{Explain, Outcome};
use crate::forth::Forth;
use crate::origin::{Node, Origin};
use crate::report::{Pointer, VirtualMachine};
use crate::value::{Space, Value};
use crate::window::{Variable, part};
use crate::word::{Kind, WordId};

/// An emulated instruction costs about as much time as this many steps of the recorded form.
const INSTRUCTION_STEPS: u64 = 8;
/// And so does lending the stacks to the emulator, apart from their cells.
const ENTRY_STEPS: u64 = 60;
/// Cells kept free beyond each end of a stack's copy.
const SLACK: u32 = 4;

/// The emulator's view of memory. Whatever the code writes may come from whatever it has read.
struct Bus<'f, 'a> {
    forth: &'f mut Forth<'a>,
    read: Origin,
    read_window: bool,
    refused: Option<String>,
}

impl Bus<'_, '_> {
    fn check(&mut self, address: u32) -> Option<()> {
        let forth = &*self.forth;
        if forth.memory.is_device(address) && !forth.window.range().contains(&address) {
            self.refused = Some(format!("touched the device at {}", forth.show_address(address)));
            return None;
        }
        Some(())
    }

    fn note(&mut self, value: Value) {
        self.read = self.forth.origins.join(self.read, value.origin());
        self.read_window |= value.is_in(Space::Window);
    }
}

impl emu::Memory for Bus<'_, '_> {
    fn read(&mut self, address: u32) -> Option<u64> {
        self.check(address)?;
        let unit = self.forth.memory.unit(address);
        self.note(unit);
        Some(unit.number())
    }

    fn write(&mut self, address: u32, unit: u64) -> Option<()> {
        self.check(address)?;
        if address < self.forth.layout.lowest_address() {
            self.forth.memory.absolute[address as usize] = true;
        }
        self.forth.memory.set_unit(address, Value::plain(unit).with_origin(self.read));
        Some(())
    }
}

/// The top of one of the host's stacks, copied to the window.
struct StackCopy {
    /// The address of the deepest cell.
    bottom: i64,
    /// From one cell to the one above it.
    stride: i64,
    cells: Vec<Value>,
    capacity: i64,
}

impl StackCopy {
    fn new(forth: &Forth, part: Range<u32>, stack: &mut Vec<Value>, grows_up: bool) -> Self {
        let cell = forth.geometry.cell;
        let capacity = part.len() as u32 / cell - 2 * SLACK;
        let (offset, stride) =
            if grows_up { (part.start + SLACK * cell, 1) } else { (part.end - SLACK * cell, -1) };
        Self {
            bottom: forth.window.address(offset).number() as i64,
            stride: stride * i64::from(cell),
            cells: stack.split_off(stack.len().saturating_sub(capacity as usize / 2)),
            capacity: capacity.into(),
        }
    }

    fn address(&self, index: i64) -> Value {
        Value::plain((self.bottom + index * self.stride) as u64).in_space(Space::Window)
    }
}

impl Forth<'_> {
    /// Runs `word` with its instruction counter at `thread`. Gives the word of the host's that the
    /// code passed on to, if it did not simply come back, and the instruction counter then.
    pub fn emulate(&mut self, word: WordId, thread: Value) -> Outcome<(Option<WordId>, Value)> {
        self.spend(ENTRY_STEPS + 4 * (self.data.len().min(100) + self.returns.len().min(100)) as u64)?;
        let processor = self
            .processor
            .take()
            .or_else(|| emu::processor(self.options.architecture?, &self.options.cpu).ok());
        let (Some(machine), Some(mut processor)) = (self.machine, processor) else {
            return self.fatal(format!(
                "{} is machine code, and this kernel cannot run that at build time",
                self[word].label()
            ));
        };
        let outcome = self.emulate_on(&mut *processor, machine, word, thread);
        self.processor = Some(processor);
        outcome
    }

    fn emulate_on(
        &mut self,
        processor: &mut dyn emu::Processor,
        machine: VirtualMachine,
        word: WordId,
        thread: Value,
    ) -> Outcome<(Option<WordId>, Value)> {
        let (mut data, mut returns) = (std::mem::take(&mut self.data), std::mem::take(&mut self.returns));
        let data_copy = StackCopy::new(self, part::DATA_STACK, &mut data, machine.stacks_grow_up);
        let return_copy = StackCopy::new(self, part::RETURN_STACK, &mut returns, machine.stacks_grow_up);
        (self.data, self.returns) = (data, returns);
        let top = self.lend_stack(processor, &data_copy, machine.data_stack, machine.top)?;
        self.lend_stack(processor, &return_copy, machine.return_stack, None)?;
        let way_back = self.window.address(part::WAY_BACK);
        self.store(way_back, way_back)?;
        self.set_pointer(processor, machine.thread, thread.number());
        let here = self.lend_variable(Variable::Dp)?;
        let offset = self.lend_variable(Variable::In)?;

        let token = self.token(word)?;
        processor.set_pc(token.address());
        let mut bus = Bus { forth: self, read: Origin::NONE, read_window: false, refused: None };
        bus.note(top);
        let reached = run(&mut bus, processor, word, way_back.address())?;
        let made = Made { origin: bus.read, from_window: bus.read_window, token };

        self.reclaim_variable(Variable::Dp, here)?;
        self.reclaim_variable(Variable::In, offset)?;
        let data = self.reclaim_stack(processor, &data_copy, machine.data_stack, machine.top, made)?;
        let returns = self.reclaim_stack(processor, &return_copy, machine.return_stack, None, made)?;
        let (Some(data), Some(returns)) = (data, returns) else {
            return self
                .fatal(format!("{} left a stack too full or too empty at build time", self[word].label()));
        };
        self.push_all(data)?;
        returns.into_iter().try_for_each(|cell| self.push_return(cell))?;
        let counter = self.pointer(processor, machine.thread) % u64::from(self.geometry.address_space());
        Ok((
            reached,
            if thread == way_back && counter != thread.number() { token } else { thread }
                .with_number(counter),
        ))
    }

    pub fn raw_cell(&self, address: u32) -> u64 {
        let units = (0..self.geometry.cell)
            .map(|index| self.memory.unit(address + index).number() << (index * self.geometry.unit_bits));
        units.sum()
    }

    pub fn set_raw_cell(&mut self, address: u32, value: Value) {
        for index in 0..self.geometry.cell {
            let unit = value.number() >> (index * self.geometry.unit_bits) & self.geometry.unit_mask();
            self.memory.set_unit(address + index, value.with_number(unit));
        }
    }

    fn pointer(&self, processor: &dyn emu::Processor, pointer: Pointer) -> u64 {
        match pointer {
            Pointer::Register(number) => processor.register(number),
            Pointer::Cell(address) => self.raw_cell(address),
        }
    }

    fn set_pointer(&mut self, processor: &mut dyn emu::Processor, pointer: Pointer, value: u64) {
        match pointer {
            Pointer::Register(number) => processor.set_register(number, value),
            Pointer::Cell(address) => self.set_raw_cell(address, Value::plain(value)),
        }
    }

    /// Puts the value of `DP` or `>IN` where machine code looks for it.
    fn lend_variable(&mut self, variable: Variable) -> Outcome<Value> {
        let value = if variable == Variable::Dp { self.here() } else { self.get(variable)? };
        self.set_raw_cell(self.variable(variable).address(), value);
        Ok(value)
    }

    fn reclaim_variable(&mut self, variable: Variable, lent: Value) -> Outcome {
        let now = self.raw_cell(self.variable(variable).address());
        if now == lent.number() { Ok(()) } else { self.set(variable, lent.with_number(now)) }
    }

    /// Gives the cell that went into the register for the top of the stack, if there is one.
    fn lend_stack(
        &mut self,
        processor: &mut dyn emu::Processor,
        copy: &StackCopy,
        pointer: Pointer,
        top: Option<Pointer>,
    ) -> Outcome<Value> {
        for (index, &cell) in copy.cells.iter().enumerate() {
            self.store(copy.address(index as i64), cell)?;
        }
        let in_memory = copy.cells.len() as i64 - i64::from(top.is_some());
        self.set_pointer(processor, pointer, copy.address(in_memory - 1).number());
        let Some(register) = top else { return Ok(Value::ZERO) };
        let cell = copy.cells.last().copied().unwrap_or_default();
        self.set_pointer(processor, register, cell.number());
        Ok(cell)
    }

    fn reclaim_stack(
        &mut self,
        processor: &dyn emu::Processor,
        copy: &StackCopy,
        pointer: Pointer,
        top: Option<Pointer>,
        made: Made,
    ) -> Outcome<Option<Vec<Value>>> {
        let pointer = self.pointer(processor, pointer) % u64::from(self.geometry.address_space());
        let depth = (pointer as i64 - copy.bottom) / copy.stride + 1 + i64::from(top.is_some());
        if !(0..=copy.capacity).contains(&depth) {
            return Ok(None);
        }
        let mut cells = Vec::new();
        for index in 0..depth {
            let number = match top {
                Some(register) if index == depth - 1 => self.pointer(processor, register),
                _ => self.raw_cell(copy.address(index).address()),
            };
            // A cell that was left alone, or only moved, is still all that it was.
            let same = |old: &&Value| old.number() & self.geometry.mask() == number;
            let in_place = copy.cells.get(index as usize).filter(same);
            let moved = || copy.cells.iter().rev().take(4).filter(|old| !old.is_plain()).find(same);
            cells.push(in_place.or_else(moved).copied().unwrap_or_else(|| self.result_of_code(number, made)));
        }
        Ok(Some(cells))
    }

    fn result_of_code(&mut self, number: u64, made: Made) -> Value {
        let value = Value::plain(number);
        if made.from_window && self.window.range().contains(&value.address()) {
            return value.in_space(Space::Window);
        }
        // The code may also have taken an address in itself, or in its body, from the PC.
        let own = match self.origins.node(made.token.origin()) {
            Node::Item(item) => self.layout.items[item.0..]
                .iter()
                .take(2)
                .find(|item| (item.range.start..=item.range.end).contains(&value.address())),
            _ => None,
        };
        let own = own.map_or(Origin::NONE, |_| made.token.origin());
        value.with_origin(self.origins.join(made.origin, own))
    }
}

/// What the results of one run of machine code may have come from.
#[derive(Clone, Copy)]
struct Made {
    origin: Origin,
    from_window: bool,
    token: Value,
}

fn run(
    bus: &mut Bus,
    processor: &mut dyn emu::Processor,
    word: WordId,
    way_back: u32,
) -> Outcome<Option<WordId>> {
    loop {
        bus.forth.spend(INSTRUCTION_STEPS)?;
        if let Err(what) = processor.step(bus) {
            let what = bus.refused.take().unwrap_or(what);
            return bus
                .forth
                .fatal(format!("{} {what} at build time", bus.forth[word].label()))
                .help("do this in a word that runs on the target");
        }
        if processor.pc() == way_back {
            return Ok(None);
        }
        if let Some(&reached) = bus.forth.tokens.get(&processor.pc().into())
            && !bus.forth.is_machine_code(reached)
        {
            return Ok(Some(reached));
        }
    }
}

impl Forth<'_> {
    fn is_machine_code(&self, word: WordId) -> bool {
        match self[word].action {
            Kind::Created { does: Some(action), .. } => self.form.actions[action as usize].start.is_none(),
            action => matches!(action, Kind::Code),
        }
    }
}
