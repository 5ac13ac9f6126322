//! The stacks of a stopped machine, and the words that it is in the middle of.

use forthmeta_emu::Machine;
use forthmeta_meta::{EntryKind, Pointer};

use super::bounds::{Kernel, Stack};
use crate::report::symbols::SymbolMap;

/// The most cells, and the most callers, that are shown.
const SHOWN: usize = 12;

#[derive(Clone, Copy)]
pub struct View<'a> {
    pub symbols: &'a SymbolMap<'a>,
    pub machine: &'a dyn Machine,
}

impl View<'_> {
    pub fn cell(&self, address: u32) -> Option<u64> {
        self.symbols.cell_at(&|address| self.machine.peek(address), address)
    }

    fn value(&self, pointer: Pointer) -> u64 {
        match pointer {
            Pointer::Register(number) => self.machine.registers().register(number),
            Pointer::Cell(address) => self.cell(address).unwrap_or(0),
        }
    }

    /// The address in a cell. On the PDP-10 that is its right half.
    pub fn address_in(&self, cell: u64) -> u32 {
        cell as u32 % self.symbols.notation.address_space()
    }

    pub fn address(&self, pointer: Pointer) -> u32 {
        self.address_in(self.value(pointer))
    }

    /// From one cell of a stack to the one above it.
    pub fn stride(&self) -> i64 {
        let cell = i64::from(self.symbols.cell());
        if self.symbols.machine.is_some_and(|machine| machine.stacks_grow_up) { cell } else { -cell }
    }

    /// What `SP@` or `RP@` would give if the stack that is in use were empty.
    fn base(&self, stack: Stack) -> Option<u64> {
        let task = Kernel::of(self.symbols).and_then(|kernel| kernel.task_stacks(self.machine));
        match (stack, task) {
            (Stack::Data, _) => self.cell(self.symbols.variable("SP0")?),
            (Stack::Return, Some(task)) => Some(task.of(stack).empty.into()),
            (Stack::Return, None) => self.cell(self.symbols.variable("RP0")?),
        }
    }

    /// How many cells lie above the base of a stack, and those cells from the top down.
    fn stack(&self, pointer: Pointer, stack: Stack) -> Option<(i64, impl Iterator<Item = u64>)> {
        let base = self.base(stack).filter(|&base| base != 0)?;
        let (top, stride) = (i64::from(self.address(pointer)), self.stride());
        // A stack at the end of memory overflows into its beginning.
        let space = i64::from(self.symbols.notation.address_space());
        let slack = if stride > 0 { space / 8 } else { space - space / 8 };
        let depth = ((top - base as i64 + slack).rem_euclid(space) - slack) / stride;
        let cell = move |index: i64| self.cell((top - index * stride).rem_euclid(space) as u32);
        Some((depth, (0..depth).map_while(cell)))
    }

    fn show(&self, depth: i64, top_first: impl Iterator<Item = u64>, show: impl Fn(u64) -> String) -> String {
        let mut cells: Vec<String> = top_first.take(SHOWN.min(depth.max(0) as usize)).map(show).collect();
        cells.extend((depth > SHOWN as i64).then(|| "...".into()));
        cells.push(format!("<{depth}>"));
        cells.reverse();
        cells.join(" ")
    }

    /// As `.S` shows it.
    pub fn data_stack(&self) -> Option<String> {
        let machine = self.symbols.machine?;
        let (in_memory, cells) = self.stack(machine.data_stack, Stack::Data)?;
        let top = machine.top.map(|top| self.value(top));
        let depth = in_memory + i64::from(top.is_some());
        Some(self.show(depth, top.into_iter().chain(cells), |cell| self.symbols.signed(cell).to_string()))
    }

    pub fn return_stack(&self) -> Option<String> {
        let (depth, cells) = self.stack(self.symbols.machine?.return_stack, Stack::Return)?;
        let show = |cell: u64| {
            let name = self.returns_to(cell).and_then(|address| self.symbols.name_at(address + 1));
            name.unwrap_or_else(|| self.symbols.signed(cell).to_string())
        };
        Some(self.show(depth, cells, show))
    }

    pub fn native_calls_use_data_stack(&self) -> bool {
        self.symbols.notation.target.is_some_and(|target| target.call.uses_data_stack)
    }

    fn follows_native_call(&self, address: u32) -> bool {
        let notation = self.symbols.notation;
        let Some(call) = notation.target.map(|target| &target.call) else { return false };
        let Some(start) = address.checked_sub(call.length) else { return false };
        let instruction = notation.instruction(&|address| self.machine.peek(address), start);
        instruction.length == call.length && instruction.text.split(' ').next() == Some(call.mnemonic)
    }

    /// An address in the call that a cell would return from, if it looks like a return address.
    fn returns_to(&self, cell: u64) -> Option<u32> {
        let after = self.address_in(cell);
        let call = after.checked_sub(1)?;
        let is_call = match self.symbols.entry_at(call)?.kind {
            EntryKind::Colon => self.follows_token(after),
            // Native code calls a thread's word with a thread of one cell, which names the next address.
            EntryKind::Native if self.cell(after) == Some((after + self.symbols.cell()).into()) => true,
            EntryKind::Native => self.follows_native_call(after),
            _ => false,
        };
        is_call.then_some(call)
    }

    fn follows_token(&self, address: u32) -> bool {
        let Some(step) = address.checked_sub(self.symbols.cell()) else { return false };
        let is_step = !self.symbols.steps_in(&(step..step + 1)).is_empty();
        let callee = self.cell(step).and_then(|token| self.symbols.entry_at(token as u32));
        is_step && callee.is_some_and(|callee| callee.kind != EntryKind::Data)
    }

    /// An address in the step of a thread that is running.
    fn place_in_thread(&self, thread: Pointer) -> Option<u32> {
        let behind = |pointer| {
            let address = self.address(pointer).checked_sub(1)?;
            let kind = self.symbols.entry_at(address)?.kind;
            matches!(kind, EntryKind::Colon | EntryKind::Native).then_some(address)
        };
        let is_no_token = |&address: &u32| {
            self.symbols.entry_at(address + 1).is_none_or(|next| next.range.start <= address)
        };
        let in_next = self.symbols.notation.target.and_then(|target| target.thread_in_next);
        // During NEXT the usual register may hold the next token instead.
        let while_in_next =
            in_next.and_then(|register| behind(Pointer::Register(register))).filter(is_no_token);
        behind(thread).filter(is_no_token).or(while_in_next).or(behind(thread))
    }

    /// Addresses in the words that are running, the innermost first. They are found by their return
    /// addresses, so a number on the return stack may pass for one.
    pub fn running(&self) -> Vec<u32> {
        let pc = self.machine.registers().pc();
        let Some(machine) = self.symbols.machine else { return vec![pc] };
        let kind = |address: u32| self.symbols.entry_at(address).map(|entry| entry.kind);
        let in_native = matches!(kind(pc), Some(EntryKind::Native | EntryKind::Entry));
        let thread = self.place_in_thread(machine.thread).filter(|_| !in_native);
        // The 8080's native code keeps its return addresses on the data stack.
        let uses_data_stack = self.native_calls_use_data_stack()
            && (in_native || thread.and_then(kind) == Some(EntryKind::Native));
        let mut cells = Vec::new();
        if uses_data_stack && let Some((_, data)) = self.stack(machine.data_stack, Stack::Data) {
            cells.extend(data);
        }
        if let Some((_, returns)) = self.stack(machine.return_stack, Stack::Return) {
            cells.extend(returns);
        }
        let callers = cells.into_iter().filter_map(|cell| self.returns_to(cell));
        [pc].into_iter().chain(thread).chain(callers).collect()
    }

    /// The lines that say where the machine is. `running` is as [`running`](Self::running) gives it.
    pub fn backtrace(&self, running: &[u32]) -> Vec<String> {
        let mut lines: Vec<String> = Vec::new();
        for run in running.chunk_by(|a, b| a == b) {
            let verb = if lines.is_empty() { "in" } else { "called from" };
            let times = if run.len() > 1 { format!(", {} times", run.len()) } else { String::new() };
            lines.push(format!("{verb} {}{times}", self.symbols.describe(run[0])));
        }
        if lines.len() > SHOWN {
            lines.splice(SHOWN - 2..lines.len() - 1, ["...".to_owned()]);
        }
        let is_users =
            |&&address: &&u32| self.symbols.entry_at(address).is_some_and(|entry| !entry.is_system);
        if let Some(place) = running.iter().find(is_users).and_then(|&address| self.symbols.place_at(address))
        {
            lines.extend(self.symbols.source_line(place));
        }
        // Native code keeps its items in registers.
        let in_native =
            self.symbols.entry_at(running[0]).is_some_and(|entry| entry.kind == EntryKind::Native);
        if in_native || self.symbols.machine.is_none() {
            lines.push(format!("registers: {}", self.registers()));
        } else if let Some(stack) = self.data_stack() {
            lines.push(format!("stack: {stack}"));
        }
        lines
    }

    /// The same for a machine that stopped in the instruction at `address`.
    pub fn crash_site(&self, address: u32) -> Vec<String> {
        let mut running = self.running();
        running[0] = address;
        self.backtrace(&running)
    }

    pub fn registers(&self) -> String {
        let (registers, notation) = (self.machine.registers(), self.symbols.notation);
        let show = |(number, name): (usize, &&str)| {
            format!("{name}={}", notation.address(registers.register(number)))
        };
        registers.names().iter().enumerate().map(show).collect::<Vec<_>>().join(" ")
    }
}
