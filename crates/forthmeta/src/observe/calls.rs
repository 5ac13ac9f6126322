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

/// Where a machine is, between two instructions.
struct Moment {
    pc: u32,
    /// The index of what the PC is in.
    index: Option<usize>,
    /// The kind of the word that begins at the PC.
    entered: Option<EntryKind>,
    thread: u32,
    /// How high the return stack stands, and the stack that native calls use.
    height: i64,
    native_height: i64,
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
        let native_stack = match view.native_calls_use_data_stack() {
            true => machine.data_stack,
            false => machine.return_stack,
        };
        let height = |stack| i64::from(view.address(stack)) / view.stride();
        let now = Moment {
            pc,
            index,
            entered: entered.map(|entry| entry.kind),
            thread: view.address(machine.thread),
            height: height(machine.return_stack),
            native_height: height(native_stack),
        };
        while self.frames.last().is_some_and(|&frame| self.has_ended(frame, &now)) {
            self.frames.pop();
        }
        self.kept = self.frames.len();
        let (entry, word) = index.zip(entered)?;
        match word.kind {
            EntryKind::Native => {
                let height = now.native_height;
                // A loop may go back to the first instruction.
                if self.frames.last().is_some_and(|last| (last.entry, last.height) == (entry, height)) {
                    return None;
                }
                let caller = view.cell(view.address(native_stack)).map_or(0, |cell| view.address_in(cell));
                self.frames.push(Frame { entry, height, caller });
            }
            EntryKind::Code | EntryKind::Field if word.is_system => {}
            EntryKind::Colon | EntryKind::Code | EntryKind::Field => {
                self.frames.push(Frame { entry, height: now.height, caller: 0 });
            }
            _ => {}
        }
        entered
    }

    /// Whether the innermost word has returned.
    fn has_ended(&self, frame: Frame, now: &Moment) -> bool {
        let entry = &self.symbols.entries[frame.entry];
        if entry.kind == EntryKind::Native {
            // It may have taken its return address off the stack and not yet have jumped to it.
            let popped = frame.height - now.native_height;
            return popped > 1 || (popped == 1 && now.pc == frame.caller);
        }
        // A thread is seen to have ended when another word begins, or when its native caller goes on.
        let Some(entered) = now.entered else {
            let is_in_native_caller = self.frames.iter().any(|outer| {
                Some(outer.entry) == now.index && self.symbols.entries[outer.entry].kind == EntryKind::Native
            });
            return is_in_native_caller && now.height <= frame.height;
        };
        if entered == EntryKind::Native && now.height > frame.height {
            return false;
        }
        if entry.kind == EntryKind::Code || now.height < frame.height {
            return true;
        }
        // A word may hold its own return address for a moment, and then the thread is still its own.
        let is_recursive = self.frames.iter().nth_back(1).is_some_and(|outer| outer.entry == frame.entry);
        now.height == frame.height && (is_recursive || !entry.range.contains(&now.thread.wrapping_sub(1)))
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
