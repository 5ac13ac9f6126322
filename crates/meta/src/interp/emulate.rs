//! Running machine code at build time, in the emulator, on the memory that is being built.

use std::ops::Range;

use forthmeta_emu::{self as emu, Processor};

use super::Forth;
use super::bus::{Bus, Sources};
use super::stacks::Stack;
use crate::base::{Area, Explain, Origin, Outcome, Pointer, Value, VirtualMachine, WordId, fatal};
use crate::contract::Variable;
use crate::dict::Kind;
use crate::space::{Location, Space, part};

/// An emulated instruction costs about as much time as this many steps of the recorded form.
const INSTRUCTION_STEPS: u64 = 8;
/// And so does lending the stacks to the emulator, apart from their cells.
const ENTRY_STEPS: u64 = 60;
/// Cells kept free beyond each end of a stack's copy.
const SLACK: u32 = 4;
/// How far down the stack a result is looked for, to see if the code only moved it.
const MOVED_WITHIN: usize = 4;
/// How many cells below those that are lent are known not to be anything else.
const GUARD_CELLS: u32 = 64;

#[derive(Default)]
pub(crate) struct Emulator {
    machine: Option<VirtualMachine>,
    /// The addresses of the cells that it names, with their origins.
    cells: Vec<Value>,
    /// Made when it is first needed.
    processor: Option<Box<dyn Processor>>,
}

impl Emulator {
    pub fn machine(&self) -> Option<VirtualMachine> {
        self.machine
    }

    pub fn describe(&mut self, machine: VirtualMachine, cells: Vec<Value>) {
        (self.machine, self.cells) = (Some(machine), cells);
    }
}

/// The processor, with the cells that the Forth machine uses as registers.
struct Registers<'a> {
    processor: &'a mut dyn Processor,
    cells: Vec<Location>,
}

impl Registers<'_> {
    fn cell(&self, space: &Space, address: u32) -> Location {
        let known = self.cells.iter().find(|cell| cell.address == address);
        known.copied().unwrap_or_else(|| space.locate(Value::plain(address)))
    }

    fn get(&self, space: &Space, pointer: Pointer) -> u64 {
        match pointer {
            Pointer::Register(number) => self.processor.register(number),
            Pointer::Cell(address) => space.raw_cell(self.cell(space, address)),
        }
    }

    /// A pointer may have more in it than an address, as the PDP-10's have a count.
    fn address_in(&self, space: &Space, pointer: Pointer) -> u64 {
        self.get(space, pointer) % u64::from(space.geometry().address_space())
    }

    fn set(&mut self, space: &mut Space, pointer: Pointer, number: u64) {
        match pointer {
            Pointer::Register(register) => self.processor.set_register(register, number),
            Pointer::Cell(address) => space.set_raw_cell(self.cell(space, address), Value::plain(number)),
        }
    }
}

/// The top of one of the host's stacks, which is lent to machine code in a part of the window.
struct LentStack {
    pointer: Pointer,
    /// Where the machine keeps the top cell, if not with the rest.
    top: Option<Pointer>,
    /// The address of the deepest cell.
    bottom: i64,
    /// From one cell to the one above it.
    stride: i64,
    cells: Vec<Value>,
    capacity: i64,
}

impl LentStack {
    fn new(space: &Space, part: Range<u32>, stack: &mut Stack, pointer: Pointer, grows_up: bool) -> Self {
        let cell = space.geometry().cell;
        let capacity = part.len() as u32 / cell - 2 * SLACK;
        let (offset, direction) =
            if grows_up { (part.start + SLACK * cell, 1) } else { (part.end - SLACK * cell, -1) };
        Self {
            pointer,
            top: None,
            bottom: space.window().address(offset).number() as i64,
            stride: direction * i64::from(cell),
            cells: stack.take_up_to(capacity as usize * 4 / 5),
            capacity: capacity.into(),
        }
    }

    fn address(&self, index: i64) -> Value {
        Value::plain((self.bottom + index * self.stride) as u64).in_area(Area::Window)
    }

    /// Where the cells would lie that are deeper than those lent, if the stack has any.
    fn too_deep(&self, rest: &Stack) -> Range<u32> {
        let count = i64::from(GUARD_CELLS).min(rest.depth() as i64);
        let (near, far) = (self.address(-1).address(), self.address(-count).address());
        if count == 0 { 0..0 } else { near.min(far)..near.max(far) + 1 }
    }

    /// The cell that goes into the register for the top of the stack, if there is one.
    fn top_cell(&self) -> Value {
        self.top.and(self.cells.last().copied()).unwrap_or_default()
    }

    fn lend(&self, space: &mut Space, registers: &mut Registers) -> Outcome {
        for (index, &cell) in (0..).zip(&self.cells) {
            space.store(self.address(index), cell)?;
        }
        let in_memory = self.cells.len() as i64 - i64::from(self.top.is_some());
        registers.set(space, self.pointer, self.address(in_memory - 1).number());
        if let Some(register) = self.top {
            registers.set(space, register, self.top_cell().number());
        }
        Ok(())
    }

    /// The numbers that the code left there, unless it left too many or too few.
    fn numbers_left(&self, space: &Space, registers: &Registers) -> Option<Vec<u64>> {
        let pointer = registers.address_in(space, self.pointer) as i64;
        let depth = (pointer - self.bottom) / self.stride + 1 + i64::from(self.top.is_some());
        let number = |index: i64| match self.top {
            Some(register) if index == depth - 1 => registers.get(space, register),
            _ => space.raw_cell(space.locate(self.address(index))),
        };
        (0..=self.capacity).contains(&depth).then(|| (0..depth).map(number).collect())
    }

    /// A cell that was left alone, or only moved, is still all that it was.
    fn old_cell(&self, index: usize, number: u64, mask: u64) -> Option<Value> {
        let is_same = |old: &&Value| old.number() & mask == number;
        let near_top = self.cells.iter().rev().take(MOVED_WITHIN);
        self.cells
            .get(index)
            .filter(is_same)
            .or_else(|| near_top.filter(|old| !old.is_plain()).find(is_same))
            .copied()
    }

    fn reclaim(
        &self,
        space: &mut Space,
        registers: &Registers,
        read: Sources,
        token: Value,
    ) -> Option<Vec<Value>> {
        let (numbers, mask) = (self.numbers_left(space, registers)?, space.geometry().mask());
        let cell = |(index, number)| {
            self.old_cell(index, number, mask).unwrap_or_else(|| result(space, number, read, token))
        };
        Some(numbers.into_iter().enumerate().map(cell).collect())
    }
}

/// A number that the code at `token` worked out, with what it may have come from.
fn result(space: &mut Space, number: u64, read: Sources, token: Value) -> Value {
    let value = Value::plain(number);
    if read.has_window_address && space.window().range().contains(&value.address()) {
        return space.window().buffer_address(value.address() - space.window().range().start);
    }
    // The code may also have taken an address in itself, or in its body, from the PC.
    let own = space.item_of(token).and_then(|code| {
        let mut code_and_body = space.layout().items()[code.0..].iter().take(2).rev();
        code_and_body.find(|item| item.reaches(value.address())).map(|item| item.origin)
    });
    let origin = space.origins_mut().join(read.origin, own.unwrap_or(Origin::NONE));
    value.with_origin(space.origins_mut().derive(origin))
}

/// Lends the processor, which is made when it is first needed.
pub(super) fn with_processor<T>(
    f: &mut Forth,
    word: WordId,
    action: impl FnOnce(&mut Forth, &mut dyn Processor, VirtualMachine) -> Outcome<T>,
) -> Outcome<T> {
    let options = f.options();
    let processor =
        f.emulator.processor.take().or_else(|| emu::processor(options.architecture?, &options.cpu).ok());
    let (Some(machine), Some(mut processor)) = (f.emulator.machine, processor) else {
        let name = f.dict[word].label();
        return fatal(format!("{name} is machine code, and this kernel cannot run that at build time"));
    };
    let outcome = action(f, &mut *processor, machine);
    f.emulator.processor = Some(processor);
    outcome
}

/// Runs `word` with its instruction counter at `thread`. If the code does not simply come back,
/// gives the word of the host's that it passed on to, and the instruction counter then.
pub(super) fn run(f: &mut Forth, word: WordId, thread: Value) -> Outcome<Option<(WordId, Value)>> {
    with_processor(f, word, |f, processor, machine| {
        let cells = f.emulator.cells.iter().map(|&cell| f.space.locate(cell)).collect();
        run_on(f, &mut Registers { processor, cells }, machine, word, thread)
    })
}

fn run_on(
    f: &mut Forth,
    registers: &mut Registers,
    machine: VirtualMachine,
    word: WordId,
    thread: Value,
) -> Outcome<Option<(WordId, Value)>> {
    let grows_up = machine.stacks_grow_up;
    let data = LentStack::new(&f.space, part::DATA_STACK, &mut f.data, machine.data_stack, grows_up);
    let data = LentStack { top: machine.top, ..data };
    let returns =
        LentStack::new(&f.space, part::RETURN_STACK, &mut f.returns, machine.return_stack, grows_up);
    f.budget.spend(ENTRY_STEPS + 4 * (data.cells.len() + returns.cells.len()) as u64)?;
    data.lend(&mut f.space, registers)?;
    returns.lend(&mut f.space, registers)?;
    let way_back = f.space.window().address(part::WAY_BACK);
    f.space.store(way_back, way_back)?;
    registers.set(&mut f.space, machine.thread, thread.number());
    let variables = lend_variables(f)?;

    let token = f.dict.token(word)?;
    registers.processor.set_pc(token.address());
    let (reached, read) = run_instructions(f, registers.processor, word, &data, thread)?;

    reclaim_variables(f, variables)?;
    let data = data.reclaim(&mut f.space, registers, read, token);
    let returns = returns.reclaim(&mut f.space, registers, read, token);
    let (Some(data), Some(returns)) = (data, returns) else {
        return fatal(format!("{} left a stack too full or too empty at build time", f.dict[word].label()));
    };
    f.data.push_all(data)?;
    f.returns.push_all(returns)?;
    let counter = registers.address_in(&f.space, machine.thread);
    // The code may have gone on in another thread, such as its own body.
    let is_in_thread =
        f.space.item_of(thread).is_some_and(|item| f.space.layout()[item].reaches(counter as u32));
    let thread = if is_in_thread || counter == thread.number() {
        thread.with_number(counter)
    } else {
        result(&mut f.space, counter, read, token)
    };
    Ok(reached.map(|reached| (reached, thread)))
}

/// Puts the values of `DP` and `>IN` where machine code looks for them, and gives those cells and values.
fn lend_variables(f: &mut Forth) -> Outcome<[(Value, Value); 2]> {
    let (dp, offset) = (f.space.variable(Variable::Dp), f.space.variable(Variable::In));
    let lent = [(dp, f.space.here()), (offset, f.fetch(offset)?)];
    for (cell, value) in lent {
        f.space.set_raw_cell(f.space.locate(cell), value);
    }
    Ok(lent)
}

fn reclaim_variables(f: &mut Forth, lent: [(Value, Value); 2]) -> Outcome {
    for (cell, value) in lent {
        let now = f.space.raw_cell(f.space.locate(cell));
        if now != value.number() {
            f.store(cell, value.with_number(now))?;
        }
    }
    Ok(())
}

/// Steps the processor until it comes back, or reaches a word that the host runs.
fn run_instructions(
    f: &mut Forth,
    processor: &mut dyn Processor,
    word: WordId,
    data: &LentStack,
    thread: Value,
) -> Outcome<(Option<WordId>, Sources)> {
    let (way_back, token) = (f.space.window().address(part::WAY_BACK).address(), f.dict.token(word)?);
    let is_machine_code = |word: WordId| match f.dict[word].action {
        Kind::Created { does: Some(action), .. } => f.form[action].start.is_none(),
        action => matches!(action, Kind::Code),
    };
    let mut bus = Bus::new(&mut f.space, [token, thread], data.top_cell(), data.too_deep(&f.data));
    loop {
        f.budget.spend(INSTRUCTION_STEPS)?;
        if let Err(what) = processor.step(&mut bus) {
            let what = bus.take_refusal().unwrap_or(what);
            return fatal(format!("{} {what} at build time", f.dict[word].label()))
                .help("do this in a word that runs on the target");
        }
        if processor.pc() == way_back {
            return Ok((None, bus.sources()));
        }
        let reached = f.dict.word_at(bus.token_key(processor.pc()));
        if let Some(reached) = reached.filter(|&word| !is_machine_code(word)) {
            return Ok((Some(reached), bus.sources()));
        }
    }
}
