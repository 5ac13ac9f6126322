//! Follows the words that a machine enters and leaves, when it is run one instruction at a time.

use forthmeta_meta::{Entry, EntryKind};

use super::View;
use crate::report::symbols::SymbolMap;

/// A word that has been entered.
#[derive(Clone, Copy)]
pub struct Frame {
    /// Its index in the symbol map.
    pub entry: usize,
    /// How high its stack of return addresses then stood.
    height: i64,
    /// Where a native word returns to.
    caller: u32,
}

pub struct Calls<'a> {
    symbols: &'a SymbolMap<'a>,
    /// The outermost first. The kernel's primitives are not among them.
    pub frames: Vec<Frame>,
    /// How many of them the last instruction left as they were.
    pub kept: usize,
    /// Whether any word is the user's. If so, the insides of the kernel are of no interest.
    has_users: bool,
}

fn is_word(entry: &Entry) -> bool {
    !matches!(entry.kind, EntryKind::Head | EntryKind::Label | EntryKind::Data)
}

impl<'a> Calls<'a> {
    pub fn new(symbols: &'a SymbolMap<'a>) -> Self {
        Self {
            symbols,
            frames: Vec::new(),
            kept: 0,
            has_users: symbols.entries.iter().any(|entry| !entry.is_system),
        }
    }

    /// Looks at a machine that is about to run an instruction, and gives the word that begins there.
    pub fn follow(&mut self, view: View) -> Option<&'a Entry> {
        let (symbols, pc) = (self.symbols, view.machine.registers().pc());
        let index = symbols.index_at(pc);
        let here = index.map(|index| &symbols.entries[index]);
        let entered = here.filter(|entry| entry.range.start == pc && is_word(entry));
        let Some(machine) = symbols.machine else {
            // With no threads to follow, there is only the word that the instruction is in.
            self.frames = index.map(|entry| Frame { entry, height: 0, caller: 0 }).into_iter().collect();
            self.kept = 0;
            return entered;
        };
        let hardware = if symbols.architecture.target().call.uses_data_stack {
            machine.data_stack
        } else {
            machine.return_stack
        };
        let [height, native_height] =
            [machine.return_stack, hardware].map(|stack| i64::from(view.address(stack)) / view.stride());
        while let [.., frame] = self.frames[..] {
            let entry = &symbols.entries[frame.entry];
            let is_recursive = self.frames.iter().nth_back(1).is_some_and(|outer| outer.entry == frame.entry);
            let is_over = match entry.kind {
                EntryKind::Native => {
                    native_height < frame.height - 1 || (native_height < frame.height && pc == frame.caller)
                }
                _ if entered.is_none() => {
                    here.is_some_and(|here| here.kind == EntryKind::Native)
                        && height <= frame.height
                        && self.frames.iter().any(|outer| Some(outer.entry) == index)
                }
                _ if entered.is_some_and(|entered| entered.kind == EntryKind::Native)
                    && height > frame.height =>
                {
                    false
                }
                EntryKind::Code => true,
                // A word may hold its own return address for a moment.
                _ => {
                    height < frame.height
                        || (height == frame.height
                            && (is_recursive
                                || !entry.range.contains(&view.address(machine.thread).wrapping_sub(1))))
                }
            };
            if !is_over {
                break;
            }
            self.frames.pop();
        }
        self.kept = self.frames.len();
        let frame = match (index?, entered?) {
            (entry, Entry { kind: EntryKind::Native, .. }) => {
                let frame = Frame {
                    entry,
                    height: native_height,
                    caller: view.cell(view.address(hardware)).unwrap_or(0) as u32 & 0o777777,
                };
                // A loop may go back to the first instruction.
                self.frames
                    .last()
                    .is_none_or(|last| (last.entry, last.height) != (entry, native_height))
                    .then_some(frame)?
            }
            (
                entry,
                Entry { kind: EntryKind::Colon, .. }
                | Entry { kind: EntryKind::Code | EntryKind::Field, is_system: false, .. },
            ) => Frame { entry, height, caller: 0 },
            _ => return entered,
        };
        self.frames.push(frame);
        entered
    }

    /// Whether a word that has just been entered is the user's, or is called by one of the user's.
    pub fn is_of_interest(&self, entered: &Entry) -> bool {
        let caller = self.frames[..self.kept].last().map(|frame| &self.symbols.entries[frame.entry]);
        entered.kind != EntryKind::Entry
            && (!self.has_users || !entered.is_system || caller.is_some_and(|caller| !caller.is_system))
    }

    /// A line of a trace: the word, and the stack that it gets. A native word's is in registers.
    pub fn trace(&self, view: View, entered: &Entry) -> String {
        let depth = self.frames[..self.kept]
            .iter()
            .filter(|frame| !self.has_users || !self.symbols.entries[frame.entry].is_system)
            .count();
        let stack = view
            .data_stack()
            .filter(|_| entered.kind != EntryKind::Native)
            .unwrap_or_else(|| view.registers());
        format!("{:<28} {stack}", format!("{}{}", "  ".repeat(depth.min(20)), entered.name))
    }
}
