//! Control-C: says where a runaway word was, and has the kernel do `ABORT`. The kernel has no code for this.
//! An emulated machine is simply made to jump, and a real PDP-11 is through ODT.

use std::time::Duration;

use forthmeta_emu::Machine;
use forthmeta_image::{Architecture, Target};
use forthmeta_link::{Error, Halted, Port};
use forthmeta_meta::{EntryKind, Pointer};

use super::heads::Heads;
use crate::observe::View;
use crate::report::symbols::SymbolMap;

/// The most words that are named.
const SHOWN: usize = 8;
/// The most cells of the return stack that are searched for callers.
const SEARCHED: u32 = 24;
/// How long ODT may be kept busy in search of a name.
const NAMING_PATIENCE: Duration = Duration::from_secs(4);
const PDP11_THREAD: u8 = 5;
const PDP11_PC: u8 = 7;

/// Interrupts an emulated machine.
pub struct Interrupter<'a> {
    symbols: &'a SymbolMap<'a>,
    target: &'static Target,
}

impl<'a> Interrupter<'a> {
    pub fn new(symbols: &'a SymbolMap<'a>) -> Option<Self> {
        Some(Self { symbols, target: symbols.notation.target? })
    }

    /// The execution token of one of the kernel's words.
    pub fn token(&self, machine: &dyn Machine, name: &str) -> Option<u32> {
        let mut entries = self.symbols.entries.iter();
        match entries.find(|entry| entry.name == name && entry.kind != EntryKind::Head) {
            Some(entry) => Some(entry.range.start),
            None => self.with_heads(machine, |heads| heads.token(name)),
        }
    }

    fn with_heads<T>(&self, machine: &dyn Machine, work: impl FnOnce(&mut Heads) -> T) -> T {
        work(&mut Heads { target: self.target, peek: &mut |address| machine.peek(address) })
    }

    /// Addresses in the code and the thread that are running, and in their callers. Some may be mere numbers.
    fn continuations(&self, view: View) -> (Vec<u32>, Vec<u32>) {
        let stock = &self.target.stock;
        let (thread, returns, grows_up) = match self.symbols.machine {
            Some(machine) => (machine.thread, Some(machine.return_stack), machine.stacks_grow_up),
            None => (
                Pointer::Register(stock.thread),
                stock.return_stack.map(Pointer::Register),
                stock.stacks_grow_up,
            ),
        };
        let cell = self.symbols.cell();
        let stacked = returns.into_iter().flat_map(|pointer| {
            let top = view.address(pointer);
            let below =
                move |depth: u32| if grows_up { top.checked_sub(depth) } else { Some(top + depth * cell) };
            (0..SEARCHED).map_while(move |depth| u32::try_from(view.cell(below(depth)?)?).ok())
        });
        let follows_a_token = |address: u32| {
            let token = address.checked_sub(cell).and_then(|before| view.cell(before));
            token.is_some_and(|token| token != 0 && view.machine.peek(token as u32).is_some())
        };
        let in_call = |address: u32| follows_a_token(address).then(|| address - 1);
        let current = [view.machine.registers().pc()].into_iter().chain(in_call(view.address(thread)));
        (current.collect(), stacked.filter_map(in_call).collect())
    }

    /// The user's words that are running, the innermost first. `kernel_end` is an address after the kernel's
    /// interpreter, whose words have no heads.
    pub fn running_words(&self, machine: &dyn Machine, kernel_end: u32) -> Vec<String> {
        let view = View { symbols: self.symbols, machine };
        let is_users = |&address: &u32| self.symbols.entry_at(address).is_some_and(|entry| !entry.is_system);
        let built = view.running().into_iter().filter(is_users).filter(|_| self.symbols.machine.is_some());
        let name = |address| match self.symbols.entry_at(address) {
            _ if address <= kernel_end => None,
            Some(entry) => self.symbols.machine.is_none().then(|| entry.name.clone()),
            None => self.with_heads(machine, |heads| heads.word_at(address)),
        };
        // Words from the prompt are the callers of those that were built, unless one of them is running now.
        let (current, stacked) = self.continuations(view);
        let mut words: Vec<String> = current.into_iter().filter_map(name).collect();
        words.extend(built.map(|address| self.symbols.describe(address)));
        words.extend(stacked.into_iter().filter_map(name));
        words.dedup_by(|next, last| next.split(' ').next() == last.split(' ').next());
        words.truncate(SHOWN);
        words
    }
}

fn word_at(halted: &mut Halted, address: u16) -> Option<String> {
    let (deadline, mut known) = (halted.clock() + NAMING_PATIENCE, std::collections::HashMap::new());
    let mut peek = |address: u32| {
        let even = u16::try_from(address & !1).ok()?;
        let fetch = || (halted.clock() < deadline).then(|| halted.word(even).ok()).flatten();
        let word: u16 = (*known.entry(even).or_insert_with(fetch))?;
        Some(word.to_le_bytes()[address as usize & 1].into())
    };
    Heads { target: Architecture::Pdp11.target(), peek: &mut peek }.word_at(address.into())
}

/// Interrupts a PDP-11 on a line. Says where it was, unless it does not run the bare kernel; then it goes on.
pub fn interrupt_by_break(port: &mut dyn Port) -> Result<Option<String>, Error> {
    let mut halted = Halted::by_break(port)?;
    let (pc, thread) = (halted.register(PDP11_PC)?, halted.register(PDP11_THREAD)?);
    // Memory is read only where the kernel is known to run: elsewhere R5 may point at a device.
    let word = if halted.runs_kernel()? { word_at(&mut halted, thread) } else { None };
    let word = word.map(|name| format!(" in or after {name}")).unwrap_or_default();
    Ok(halted.abort()?.then(|| format!("interrupted{word}: PC {pc:06o}, thread {thread:06o}")))
}
