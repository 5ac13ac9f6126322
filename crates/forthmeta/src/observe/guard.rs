//! Stops a machine when a Forth stack overflows or underflows. The image has no code for this.
//!
//! The emulator's [`Fence`] bars every value to both pointers, and stops the machine when one is taken. The
//! guard then looks at where the pointer is:
//!
//! - within the main stack or the running task's: all of that stack is allowed;
//! - just past an end of one of those: a fault;
//! - anywhere else: a stack of the program's own, such as an interrupt's. That one value is allowed.
//!
//! So a sound program is stopped only a few times. A kernel's interpreter tests the main data stack itself
//! after each word, and recovers. A fault of that stack is therefore held back while it may yet do so, unless
//! it is in a word from the user's sources and nobody is typing.

use std::ops::Range;
use std::time::Duration;

use forthmeta_emu::{Console, Crash, Fence, Holder, Io, Machine, Registers, Stop};
use forthmeta_forth::{Location, Place};
use forthmeta_meta::{Entry, EntryKind, Pointer};

use super::bounds::{Bounds, Kernel, Pair, Stack};
use super::snapshot::Snapshot;
use crate::report::symbols::SymbolMap;

/// A pointer that is at most so many cells past an end has run off it, and was not put there on purpose.
const REACH: i64 = 32;
/// How many cells the data stack may overflow by before the interpreter's buffers are in danger.
const RECOVERABLE: i64 = 100;
/// How many callers are looked at to find out whose fault it was.
const CALLERS: i64 = 16;

/// An overflow or an underflow, and the machine as it then was.
struct Fault {
    crash: Crash,
    state: Snapshot,
}

enum State {
    Sound,
    /// The main data stack has been passed, and the interpreter may yet notice. If it does not, there is
    /// this to report, unless the fault is of a kind to forgive.
    HeldBack {
        fault: Fault,
        is_forgiven: bool,
    },
    Failed(Fault),
}

/// What is needed to leave a fault to a kernel's interpreter.
#[derive(Default)]
struct Interpreter {
    /// The code of `SP!`, which it runs to recover.
    recovery: Option<u32>,
    /// Where the kernel's code is, and all the rest of the image's.
    system: Vec<Range<u32>>,
    users: Vec<Range<u32>>,
    /// What of the rest is from no built-in library.
    program: Vec<Range<u32>>,
    /// Whether every fault that mends itself may pass. So it is when a person is typing, whose session a
    /// harmless slip should not end.
    forgives_all: bool,
}

struct Guarded {
    machine: Box<dyn Machine>,
    kernel: Kernel,
    interpreter: Option<Interpreter>,
    /// The main stacks, and the values of start-up that they were worked out from.
    main: Option<(Pair, [u32; 2])>,
    state: State,
}

/// The same machine, which now crashes at a fault of a stack; if it can be told where the stacks are.
pub fn guard_stacks(
    mut machine: Box<dyn Machine>,
    symbols: &SymbolMap,
    is_attended: bool,
) -> Box<dyn Machine> {
    let kernel = match symbols.library {
        Some(_) => Kernel::of(symbols),
        None => Kernel::recognize(symbols.notation, &*machine),
    };
    let (Some(kernel), Some(fence)) = (kernel, machine.fence()) else { return machine };
    enclose(fence, &kernel);
    let interpreter = Interpreter::of(symbols, is_attended);
    Box::new(Guarded { machine, kernel, interpreter, main: None, state: State::Sound })
}

fn enclose(fence: &mut Fence, kernel: &Kernel) {
    fence.enclose([kernel.pointers.data_stack, kernel.pointers.return_stack].map(|pointer| match pointer {
        Pointer::Register(number) => Holder::Register(number),
        Pointer::Cell(address) => Holder::Cell(address),
    }));
}

impl Interpreter {
    fn of(symbols: &SymbolMap, is_attended: bool) -> Option<Self> {
        let Some(library) = symbols.library else {
            // An image may have an interpreter, and its recovery cannot be told from luck.
            return Some(Self { forgives_all: true, ..Self::default() });
        };
        symbols.kernel_word("INTERPRET")?;
        let code = |is_wanted: &dyn Fn(&Entry) -> bool| {
            let entries =
                symbols.entries.iter().filter(|entry| entry.kind != EntryKind::Data && is_wanted(entry));
            entries.map(|entry| entry.range.clone()).collect()
        };
        let is_in_users_file =
            |place: Place| !matches!(library.source(place.source).location, Location::BuiltIn(_));
        Some(Self {
            recovery: Some(symbols.kernel_word("SP!")?.range.start),
            system: code(&|entry| entry.is_system),
            users: code(&|entry| !entry.is_system),
            program: code(&|entry| !entry.is_system && entry.place.is_some_and(is_in_users_file)),
            forgives_all: is_attended,
        })
    }

    /// What becomes of a fault of the main data stack, by the words that are running.
    fn judge(&self, fault: Fault, machine: &dyn Machine, kernel: &Kernel, returns: Bounds) -> State {
        let is_in = |ranges: &[Range<u32>], address: u32| ranges.iter().any(|range| range.contains(&address));
        let running =
            [kernel.address_in(machine, kernel.pointers.thread).wrapping_sub(1), machine.registers().pc()];
        let (top, cell) = (kernel.pointer(machine, Stack::Return), i64::from(kernel.notation.cell()));
        let callers: Vec<u32> = (0..CALLERS)
            .map(|depth| Bounds { empty: top, ..returns }.pointer(-depth * cell))
            .take_while(|&address| address != returns.empty)
            .filter_map(|address| Some(kernel.address_at(machine, address)?.wrapping_sub(1)))
            .collect();
        if !self.forgives_all && running.iter().chain(&callers).any(|&address| is_in(&self.program, address))
        {
            return State::Failed(fault);
        }
        // A word such as `SWAP`, typed with too few items, mends its own fault.
        let is_kernels = running.iter().all(|&address| is_in(&self.system, address))
            && !callers.iter().any(|&caller| is_in(&self.users, caller));
        State::HeldBack { fault, is_forgiven: self.forgives_all || is_kernels }
    }
}

impl Guarded {
    fn cells(&self, count: i64) -> i64 {
        count * i64::from(self.kernel.notation.cell())
    }

    fn set_barred(&mut self, stack: Stack, addresses: impl IntoIterator<Item = u32>, barred: bool) {
        if let Some(fence) = self.machine.fence() {
            addresses.into_iter().for_each(|address| fence.set_barred(stack as usize, address, barred));
        }
    }

    fn allow(&mut self, stack: Stack, bounds: Bounds) {
        // Its ends may lie where a task that has been forgotten was allowed.
        let edge = self.cells(2);
        self.set_barred(stack, (-edge..=bounds.size + edge).map(|height| bounds.pointer(height)), true);
        self.set_barred(stack, (0..=bounds.size).map(|height| bounds.pointer(height)), false);
    }

    /// Takes the main stacks from the kernel, once it has started and again if it starts with others.
    fn find_main_stacks(&mut self) -> Option<Pair> {
        let values = self.kernel.start_up_values(&*self.machine)?;
        if self.main.is_none_or(|(_, known)| known != values) {
            let stacks = self.kernel.main_stacks(&*self.machine)?;
            // The variables may hold what they did when the system was saved, before start-up has run.
            let excess = |stack| stacks.of(stack).excess(self.kernel.pointer(&*self.machine, stack)).abs();
            if excess(Stack::Data).max(excess(Stack::Return)) > self.cells(REACH) {
                return None;
            }
            enclose(self.machine.fence()?, &self.kernel);
            self.main = Some((stacks, values));
        }
        self.main.map(|(stacks, _)| stacks)
    }

    fn fault(&self, stack: Stack, bounds: Bounds, is_overflow: bool) -> Fault {
        let is_main = self.main.is_some_and(|(main, _)| main.of(stack) == bounds);
        let whose = if is_main { "" } else { " in a task" };
        let mut cause = format!("{} underflow{whose}", stack.name());
        if is_overflow {
            let remedy = if is_main { stack.option() } else { "SIZED-TASK" };
            let room = bounds.size / self.cells(1);
            cause = format!(
                "{} overflow{whose}: it holds {room} cells, and {remedy} gives it more",
                stack.name()
            );
            if stack == Stack::Data
                && self.kernel.notation.target.is_some_and(|target| target.call.uses_data_stack)
            {
                cause += "\n  note: native code keeps its calls there, and not on the return stack";
            }
        }
        let crash = Crash { cause, address: self.machine.registers().pc() };
        Fault { crash, state: Snapshot::of(&*self.machine, self.kernel.notation.address_space()) }
    }

    /// Deals with a pointer that may have a barred value.
    fn inspect(&mut self, stack: Stack) {
        let (main, pointer) = (self.find_main_stacks(), self.kernel.pointer(&*self.machine, stack));
        if !self.machine.fence().is_some_and(|fence| fence.is_barred(stack as usize, pointer)) {
            return;
        }
        let task = main.and_then(|_| self.kernel.task_stacks(&*self.machine));
        let known = main.into_iter().chain(task).map(|pair| pair.of(stack));
        let nearest =
            known.map(|bounds| (bounds, bounds.excess(pointer))).min_by_key(|(_, excess)| excess.abs());
        match nearest {
            Some((bounds, 0)) => self.allow(stack, bounds),
            Some((bounds, excess)) if excess.abs() <= self.cells(REACH) => {
                let fault = self.fault(stack, bounds, excess > 0);
                self.state = match (&self.interpreter, main) {
                    (Some(interpreter), Some(main)) if bounds == main.of(Stack::Data) => {
                        interpreter.judge(fault, &*self.machine, &self.kernel, main.of(Stack::Return))
                    }
                    _ => State::Failed(fault),
                };
            }
            _ => self.set_barred(stack, [pointer], false),
        }
    }

    /// Decides what becomes of a fault that is held back, after one more instruction.
    fn follow(&mut self, stop: &Stop) {
        let (State::HeldBack { is_forgiven, .. }, Some((main, _))) = (&self.state, self.main) else { return };
        let excess = main.of(Stack::Data).excess(self.kernel.pointer(&*self.machine, Stack::Data));
        // An underflow only reads, at first, so it may go further.
        let deepest = main.of(Stack::Return).size.max(self.cells(RECOVERABLE));
        let is_recovering = self
            .interpreter
            .as_ref()
            .is_some_and(|known| known.recovery == Some(self.machine.registers().pc()));
        if is_recovering || (*is_forgiven && excess == 0) {
            self.state = State::Sound;
            return;
        }
        let is_too_late = match stop {
            Stop::Budget => false,
            Stop::Starved => !is_forgiven,
            Stop::Exited | Stop::Failed | Stop::Crashed(_) => true,
        };
        if (is_too_late || !(-deepest..=self.cells(RECOVERABLE)).contains(&excess))
            && let State::HeldBack { fault, .. } = std::mem::replace(&mut self.state, State::Sound)
        {
            self.state = State::Failed(fault);
        }
    }

    /// A stack that ends where memory does cannot be passed without a crash.
    fn explain_crash(&mut self) {
        let Some((main, _)) = self.main else { return };
        let (returns, pointer) = (main.of(Stack::Return), self.kernel.pointer(&*self.machine, Stack::Return));
        let excess = returns.excess(pointer);
        let is_full = pointer == returns.pointer(returns.size);
        if is_full || (excess != 0 && excess.abs() <= self.cells(REACH)) {
            self.state = State::Failed(self.fault(Stack::Return, returns, is_full || excess > 0));
        }
    }

    /// Runs until the fence or anything else stops the machine.
    fn advance(&mut self, io: &mut Io, budget: u64) -> Stop {
        let is_held_back = matches!(self.state, State::HeldBack { .. });
        let stop = self.machine.run(io, if is_held_back { budget.min(1) } else { budget });
        if self.machine.fence().is_some_and(Fence::take_hit) {
            self.inspect(Stack::Return);
            if matches!(self.state, State::Sound) {
                self.inspect(Stack::Data);
            }
        }
        match (&self.state, &stop) {
            (State::Sound, Stop::Crashed(_)) => self.explain_crash(),
            _ => self.follow(&stop),
        }
        stop
    }

    /// After a fault, the machine is shown as it was when that happened.
    fn frozen(&self) -> Option<&Snapshot> {
        match &self.state {
            State::Failed(fault) => Some(&fault.state),
            State::Sound | State::HeldBack { .. } => None,
        }
    }
}

impl Machine for Guarded {
    fn run(&mut self, io: &mut Io, budget: u64) -> Stop {
        let end = self.machine.instructions().saturating_add(budget);
        let mut stop = Stop::Budget;
        loop {
            if let State::Failed(fault) = &self.state {
                return Stop::Crashed(fault.crash.clone());
            }
            if stop != Stop::Budget || self.machine.instructions() >= end {
                return stop;
            }
            stop = self.advance(io, end - self.machine.instructions());
        }
    }

    fn instructions(&self) -> u64 {
        self.machine.instructions()
    }

    fn cycles(&self) -> Option<u64> {
        self.machine.cycles()
    }

    fn real_time(&self) -> Option<(Duration, &'static str)> {
        self.machine.real_time()
    }

    fn move_console(&mut self, console: Console) {
        self.machine.move_console(console);
    }

    fn registers(&self) -> &dyn Registers {
        match self.frozen() {
            Some(state) => state,
            None => self.machine.registers(),
        }
    }

    fn registers_mut(&mut self) -> &mut dyn Registers {
        self.machine.registers_mut()
    }

    fn peek(&self, address: u32) -> Option<u64> {
        match self.frozen() {
            Some(state) => state.peek(address),
            None => self.machine.peek(address),
        }
    }

    fn fingerprint(&self) -> u64 {
        self.machine.fingerprint()
    }
}
