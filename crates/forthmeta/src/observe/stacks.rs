//! The stacks of a stopped machine, and the words that it is in the middle of.

use forthmeta_emu::{Machine, disassemble};
use forthmeta_meta::{EntryKind, Pointer};

use crate::report::symbols::SymbolMap;

/// The most cells, and the most callers, that are shown.
const SHOWN: usize = 12;
/// The most cells of a stack that are looked at.
const SEARCHED: i64 = 4096;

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

    /// The address in a pointer. On the PDP-10 that is its right half.
    pub fn address(&self, pointer: Pointer) -> u32 {
        self.value(pointer) as u32 & 0o777777
    }

    /// From one cell of a stack to the one above it.
    pub fn stride(&self) -> i64 {
        i64::from(self.symbols.cell())
            * if self.symbols.machine.is_some_and(|machine| machine.stacks_grow_up) { 1 } else { -1 }
    }

    /// How many cells lie above the base that the kernel keeps in the variable `base`, and those cells
    /// from the top down.
    fn stack(&self, pointer: Pointer, base: &str) -> Option<(i64, impl Iterator<Item = u64>)> {
        let base = self.cell(self.symbols.word(base).last()?.range.start).filter(|&base| base != 0)?;
        let (top, stride) = (i64::from(self.address(pointer)), self.stride());
        let depth = (top - base as i64) / stride;
        Some((
            depth,
            (0..depth.min(SEARCHED))
                .map_while(move |index| self.cell(u32::try_from(top - index * stride).ok()?)),
        ))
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
        let ((depth, cells), top) =
            (self.stack(machine.data_stack, "SP0")?, machine.top.map(|top| self.value(top)));
        Some(self.show(depth + i64::from(top.is_some()), top.into_iter().chain(cells), |cell| {
            self.symbols.signed(cell).to_string()
        }))
    }

    pub fn return_stack(&self) -> Option<String> {
        let (depth, cells) = self.stack(self.symbols.machine?.return_stack, "RP0")?;
        let name = |cell: u64| self.returns_to(cell).and_then(|address| self.symbols.name_at(address + 1));
        Some(
            self.show(depth, cells, |cell| {
                name(cell).unwrap_or_else(|| self.symbols.signed(cell).to_string())
            }),
        )
    }

    fn follows_native_call(&self, address: u32) -> bool {
        let architecture = self.symbols.architecture;
        let call = &architecture.target().call;
        let Some(start) = address.checked_sub(call.length) else { return false };
        let instruction = disassemble(architecture, start, &|address| self.machine.peek(address));
        instruction.length == call.length && instruction.text.split(' ').next() == Some(call.mnemonic)
    }

    /// An address in the call that a cell would return from, if it looks like a return address.
    fn returns_to(&self, cell: u64) -> Option<u32> {
        let after = cell as u32 & 0o777777;
        let call = after.checked_sub(1)?;
        let is_call = match self.symbols.entry_at(call)?.kind {
            EntryKind::Colon => {
                let token = after
                    .checked_sub(self.symbols.cell())
                    .filter(|&token| !self.symbols.steps_in(&(token..token + 1)).is_empty());
                self.symbols.entry_at(self.cell(token?)? as u32)?.kind != EntryKind::Data
            }
            EntryKind::Native => self.follows_native_call(after),
            _ => false,
        };
        // Native code calls a thread's word with a thread of one cell, which names the next address.
        let is_thread = self.symbols.entry_at(call)?.kind == EntryKind::Native
            && self.cell(after) == Some((after + self.symbols.cell()).into());
        (is_call || is_thread).then_some(call)
    }

    /// Addresses in the words that are running, the innermost first. They are found by their return
    /// addresses, so a number on the return stack may pass for one.
    pub fn running(&self) -> Vec<u32> {
        let pc = self.machine.registers().pc();
        let Some(machine) = self.symbols.machine else { return vec![pc] };
        let kind = |address: u32| self.symbols.entry_at(address).map(|entry| entry.kind);
        let in_native = matches!(kind(pc), Some(EntryKind::Native | EntryKind::Entry));
        let thread = self.address(machine.thread).checked_sub(1).filter(|&thread| {
            !in_native && matches!(kind(thread), Some(EntryKind::Colon | EntryKind::Native))
        });
        // The 8080's native code keeps its return addresses on the data stack.
        let uses_data_stack = self.symbols.architecture.target().call.uses_data_stack
            && (in_native || thread.and_then(kind) == Some(EntryKind::Native));
        let data = self
            .stack(machine.data_stack, "SP0")
            .filter(|_| uses_data_stack)
            .into_iter()
            .flat_map(|(_, cells)| cells);
        let returns = self.stack(machine.return_stack, "RP0").into_iter().flat_map(|(_, cells)| cells);
        [pc].into_iter()
            .chain(thread)
            .chain(data.chain(returns).filter_map(|cell| self.returns_to(cell)))
            .collect()
    }

    /// The lines that say where the machine is. `running` is as [`running`](Self::running) gives it.
    pub fn whereabouts(&self, running: &[u32]) -> Vec<String> {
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
        lines.extend(
            running
                .iter()
                .find(is_users)
                .and_then(|&address| self.symbols.source_line(self.symbols.place_at(address)?)),
        );
        let in_native =
            self.symbols.entry_at(running[0]).is_some_and(|entry| entry.kind == EntryKind::Native);
        lines.extend(self.data_stack().filter(|_| !in_native).map(|stack| format!("stack: {stack}")));
        lines.extend(
            (in_native || self.symbols.machine.is_none()).then(|| format!("registers: {}", self.registers())),
        );
        lines
    }

    /// The same for a machine that stopped in the instruction at `address`.
    pub fn crash_site(&self, address: u32) -> Vec<String> {
        let mut running = self.running();
        running[0] = address;
        self.whereabouts(&running)
    }

    pub fn registers(&self) -> String {
        let (registers, target) = (self.machine.registers(), self.symbols.architecture.target());
        let show = |(number, name): (usize, &&str)| {
            format!("{name}={}", target.digits(registers.register(number), target.address_bits))
        };
        registers.names().iter().enumerate().map(show).collect::<Vec<_>>().join(" ")
    }
}
