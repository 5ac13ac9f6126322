//! Running machine code at build time, in the emulator, on the memory that is being built.

use std::ops::Range;

use forthmeta_emu::{self as emu, Processor};

use super::Forth;
use super::stacks::Stack;
use crate::base::{Area, Explain, Origin, Outcome, Pointer, Value, VirtualMachine, WordId, fatal};
use crate::contract::Variable;
use crate::dict::Kind;
use crate::space::{Space, part};

/// An emulated instruction costs about as much time as this many steps of the recorded form.
const INSTRUCTION_STEPS: u64 = 8;
/// And so does lending the stacks to the emulator, apart from their cells.
const ENTRY_STEPS: u64 = 60;
/// Cells kept free beyond each end of a stack's copy.
const SLACK: u32 = 4;
/// How far down the stack a result is looked for, to see if the code only moved it.
const MOVED_WITHIN: usize = 4;

#[derive(Default)]
pub(crate) struct Emulator {
    machine: Option<VirtualMachine>,
    /// Made when it is first needed.
    processor: Option<Box<dyn Processor>>,
}

impl Emulator {
    pub fn machine(&self) -> Option<VirtualMachine> {
        self.machine
    }

    pub fn describe(&mut self, machine: VirtualMachine) {
        self.machine = Some(machine);
    }
}

/// What the code has read. Whatever it writes or leaves may come from any of that.
#[derive(Clone, Copy, Default)]
struct Sources {
    origin: Origin,
    has_window_address: bool,
}

/// The emulator's view of memory.
struct Bus<'a> {
    space: &'a mut Space,
    read: Sources,
    refused: Option<String>,
}

impl Bus<'_> {
    fn check(&mut self, address: u32) -> Option<()> {
        if self.space.is_device(address) {
            self.refused = Some(format!("touched the device at {}", self.space.show(address)));
            return None;
        }
        Some(())
    }

    fn note(&mut self, value: Value) {
        self.read.origin = self.space.origins_mut().join(self.read.origin, value.origin());
        self.read.has_window_address |= value.is_in(Area::Window);
    }
}

impl emu::Memory for Bus<'_> {
    fn read(&mut self, address: u32) -> Option<u64> {
        self.check(address)?;
        let unit = self.space.raw_unit(address);
        self.note(unit);
        Some(unit.number())
    }

    fn write(&mut self, address: u32, unit: u64) -> Option<()> {
        self.check(address)?;
        self.space.store_from_code(address, Value::plain(unit).with_origin(self.read.origin));
        Some(())
    }
}

fn get(space: &Space, processor: &dyn Processor, pointer: Pointer) -> u64 {
    match pointer {
        Pointer::Register(number) => processor.register(number),
        Pointer::Cell(address) => space.raw_cell(address),
    }
}

/// A pointer may have more in it than an address, as the PDP-10's have a count.
fn get_address(space: &Space, processor: &dyn Processor, pointer: Pointer) -> u64 {
    get(space, processor, pointer) % u64::from(space.geometry().address_space())
}

fn set(space: &mut Space, processor: &mut dyn Processor, pointer: Pointer, number: u64) {
    match pointer {
        Pointer::Register(register) => processor.set_register(register, number),
        Pointer::Cell(address) => space.set_raw_cell(address, Value::plain(number)),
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
            cells: stack.take_up_to(capacity as usize / 2),
            capacity: capacity.into(),
        }
    }

    fn address(&self, index: i64) -> Value {
        Value::plain((self.bottom + index * self.stride) as u64).in_area(Area::Window)
    }

    /// The cell that goes into the register for the top of the stack, if there is one.
    fn top_cell(&self) -> Value {
        self.top.and(self.cells.last().copied()).unwrap_or_default()
    }

    fn lend(&self, space: &mut Space, processor: &mut dyn Processor) -> Outcome {
        for (index, &cell) in (0..).zip(&self.cells) {
            space.store(self.address(index), cell)?;
        }
        let in_memory = self.cells.len() as i64 - i64::from(self.top.is_some());
        set(space, processor, self.pointer, self.address(in_memory - 1).number());
        if let Some(register) = self.top {
            set(space, processor, register, self.top_cell().number());
        }
        Ok(())
    }

    /// The numbers that the code left there, unless it left too many or too few.
    fn numbers_left(&self, space: &Space, processor: &dyn Processor) -> Option<Vec<u64>> {
        let pointer = get_address(space, processor, self.pointer) as i64;
        let depth = (pointer - self.bottom) / self.stride + 1 + i64::from(self.top.is_some());
        let number = |index: i64| match self.top {
            Some(register) if index == depth - 1 => get(space, processor, register),
            _ => space.raw_cell(self.address(index).address()),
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
        processor: &dyn Processor,
        read: Sources,
        token: Value,
    ) -> Option<Vec<Value>> {
        let (numbers, mask) = (self.numbers_left(space, processor)?, space.geometry().mask());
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
        return value.in_area(Area::Window);
    }
    // The code may also have taken an address in itself, or in its body, from the PC.
    let is_own = space.item_of(token).is_some_and(|code| {
        let mut code_and_body = space.layout().items()[code.0..].iter().take(2);
        code_and_body.any(|item| (item.range.start..=item.range.end).contains(&value.address()))
    });
    let own = if is_own { token.origin() } else { Origin::NONE };
    value.with_origin(space.origins_mut().join(read.origin, own))
}

/// Runs `word` with its instruction counter at `thread`. If the code does not simply come back,
/// gives the word of the host's that it passed on to, and the instruction counter then.
pub(super) fn run(f: &mut Forth, word: WordId, thread: Value) -> Outcome<Option<(WordId, Value)>> {
    f.budget.spend(ENTRY_STEPS + 4 * (f.data.depth().min(100) + f.returns.depth().min(100)) as u64)?;
    let options = f.options();
    let processor =
        f.emulator.processor.take().or_else(|| emu::processor(options.architecture?, &options.cpu).ok());
    let (Some(machine), Some(mut processor)) = (f.emulator.machine, processor) else {
        let name = f.dict[word].label();
        return fatal(format!("{name} is machine code, and this kernel cannot run that at build time"));
    };
    let outcome = run_on(f, &mut *processor, machine, word, thread);
    f.emulator.processor = Some(processor);
    outcome
}

fn run_on(
    f: &mut Forth,
    processor: &mut dyn Processor,
    machine: VirtualMachine,
    word: WordId,
    thread: Value,
) -> Outcome<Option<(WordId, Value)>> {
    let grows_up = machine.stacks_grow_up;
    let data = LentStack::new(&f.space, part::DATA_STACK, &mut f.data, machine.data_stack, grows_up);
    let data = LentStack { top: machine.top, ..data };
    let returns =
        LentStack::new(&f.space, part::RETURN_STACK, &mut f.returns, machine.return_stack, grows_up);
    data.lend(&mut f.space, processor)?;
    returns.lend(&mut f.space, processor)?;
    let way_back = f.space.window().address(part::WAY_BACK);
    f.space.store(way_back, way_back)?;
    set(&mut f.space, processor, machine.thread, thread.number());
    let variables = lend_variables(f)?;

    let token = f.dict.token(word)?;
    processor.set_pc(token.address());
    let (reached, read) = run_instructions(f, processor, word, data.top_cell())?;

    reclaim_variables(f, variables)?;
    let data = data.reclaim(&mut f.space, processor, read, token);
    let returns = returns.reclaim(&mut f.space, processor, read, token);
    let (Some(data), Some(returns)) = (data, returns) else {
        return fatal(format!("{} left a stack too full or too empty at build time", f.dict[word].label()));
    };
    f.data.push_all(data)?;
    f.returns.push_all(returns)?;
    // Code that began with no real thread, and has one now, has entered its own body.
    let counter = get_address(&f.space, processor, machine.thread);
    let within = if thread == way_back && counter != thread.number() { token } else { thread };
    Ok(reached.map(|reached| (reached, within.with_number(counter))))
}

/// Puts the values of `DP` and `>IN` where machine code looks for them, and gives those cells and values.
fn lend_variables(f: &mut Forth) -> Outcome<[(Value, Value); 2]> {
    let (dp, offset) = (f.space.variable(Variable::Dp), f.space.variable(Variable::In));
    let lent = [(dp, f.space.here()), (offset, f.fetch(offset)?)];
    for (cell, value) in lent {
        f.space.set_raw_cell(cell.address(), value);
    }
    Ok(lent)
}

fn reclaim_variables(f: &mut Forth, lent: [(Value, Value); 2]) -> Outcome {
    for (cell, value) in lent {
        let now = f.space.raw_cell(cell.address());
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
    top: Value,
) -> Outcome<(Option<WordId>, Sources)> {
    let way_back = f.space.window().address(part::WAY_BACK).address();
    let is_machine_code = |word: WordId| match f.dict[word].action {
        Kind::Created { does: Some(action), .. } => f.form[action].start.is_none(),
        action => matches!(action, Kind::Code),
    };
    let mut bus = Bus { space: &mut f.space, read: Sources::default(), refused: None };
    bus.note(top);
    loop {
        f.budget.spend(INSTRUCTION_STEPS)?;
        if let Err(what) = processor.step(&mut bus) {
            let what = bus.refused.unwrap_or(what);
            return fatal(format!("{} {what} at build time", f.dict[word].label()))
                .help("do this in a word that runs on the target");
        }
        if processor.pc() == way_back {
            return Ok((None, bus.read));
        }
        if let Some(reached) = f.dict.word_at(processor.pc().into()).filter(|&word| !is_machine_code(word)) {
            return Ok((Some(reached), bus.read));
        }
    }
}
