//! Whether the stacks of a turnkey image are large enough for it.
//!
//! A depth is that of the worst way through the program, which may never be taken. So before an image is
//! refused it is tried: a program that reads no key runs in just one way.

use anyhow::Result;
use forthmeta_emu::Stop;
use forthmeta_forth::{Diagnostic, Severity};
use forthmeta_meta::Depth;

use crate::built::Built;
use crate::observe::{Stack, View};

/// The instructions that a trial may take: a fraction of a second.
const TRIAL_STEPS: u64 = 30_000_000;

/// What is known of one stack.
struct Room {
    stack: Stack,
    depth: Depth,
    /// How many cells it holds, if the kernel says.
    size: Option<u32>,
    is_users_choice: bool,
}

/// What a run showed, in which every key was Return.
enum Trial {
    /// What the emulator said, line by line.
    Overflowed(Stack, Vec<String>),
    /// It came to its end, and never looked for a key.
    Ended,
    Undecided,
}

impl Room {
    fn is_short(&self) -> bool {
        self.size.is_some_and(|size| self.depth.at_most > size)
    }

    fn diagnostic(&self, trial: &Trial) -> Diagnostic {
        let (name, size, Depth { at_most, without_errors, .. }) =
            (self.stack.name(), self.size.unwrap_or(0), self.depth);
        let (severity, notes) = match trial {
            Trial::Overflowed(stack, lines) if *stack == self.stack => (Severity::Error, lines.clone()),
            _ if without_errors <= size => {
                (Severity::Warning, vec!["only the report of an uncaught error needs so many".into()])
            }
            Trial::Ended => (Severity::Warning, vec!["a run on the emulator did not go that way".into()]),
            _ if self.is_users_choice => (Severity::Error, Vec::new()),
            _ => (Severity::Warning, Vec::new()),
        };
        Diagnostic {
            severity,
            message: format!("the {name} can get {at_most} cells deep, and holds {size}"),
            place: None,
            notes,
            help: Some(format!("{} {at_most} gives it enough", self.stack.option())),
        }
    }
}

impl Built {
    fn rooms(&self) -> Option<Result<[Room; 2], &str>> {
        let constant = |name: &str| self.product.constants.get(name).map(|&value| value as u32);
        let cell = (self.product.word_size.cell_bits / self.product.word_size.unit_bits).max(1);
        let size = |cells: &str, units: &str| match constant("MEASURED-STACKS?")? {
            0 => Some(constant(units)? / cell),
            _ => constant(cells),
        };
        let asked = self.settings.stacks;
        let room = |stack, depth, size, asked: Option<u32>| Room {
            stack,
            depth,
            size,
            is_users_choice: asked.is_some(),
        };
        Some(self.stack_depths()?.map(|depths| {
            [
                room(Stack::Data, depths.data, size("DATA-CELLS", "/DATA-STACK"), asked.data),
                room(Stack::Return, depths.returns, size("RETURN-CELLS", "/RETURN-STACK"), asked.returns),
            ]
        }))
    }

    /// The line of a turnkey build's summary.
    pub(crate) fn stack_summary(&self) -> Option<String> {
        let describe = |Room { stack, depth, size, .. }: Room| {
            let of = size.map(|size| format!(" of {size}")).unwrap_or_default();
            let cells = if depth.at_most == 1 { "cell" } else { "cells" };
            format!("{} at most {} {cells}{of}", stack.name(), depth.at_most)
        };
        Some(match self.rooms()? {
            Ok(rooms) => rooms.map(describe).join("; "),
            Err(reason) => {
                format!("the depths of the data stack and return stack are not known, since {reason}")
            }
        })
    }

    /// The errors and warnings about the stacks.
    pub(crate) fn stack_faults(&self) -> Vec<Diagnostic> {
        self.short_stacks().into_iter().chain(self.underflow()).collect()
    }

    fn underflow(&self) -> Option<Diagnostic> {
        let (entry, missing) = (self.settings.options.entry.as_ref()?, self.stack_depths()?.ok()?.missing);
        let cells = if missing == 1 { "cell" } else { "cells" };
        let word = self.product.build.entries.iter().rfind(|word| word.name.eq_ignore_ascii_case(entry));
        (missing > 0).then(|| Diagnostic {
            severity: Severity::Warning,
            message: format!(
                "{entry} takes {missing} {cells} from the data stack, which is empty when it starts"
            ),
            place: word.and_then(|word| word.place).map(|place| self.library.excerpt(place)),
            notes: Vec::new(),
            help: None,
        })
    }

    /// An error or a warning for each stack that can get deeper than it is large.
    fn short_stacks(&self) -> Vec<Diagnostic> {
        let short: Vec<Room> =
            self.rooms().and_then(Result::ok).into_iter().flatten().filter(Room::is_short).collect();
        if short.is_empty() {
            return Vec::new();
        }
        let trial = self.trial();
        short.iter().map(|room| room.diagnostic(&trial)).collect()
    }

    /// Refuses an image for such an error, and adds such warnings.
    pub(crate) fn with_room_checked(mut self) -> Result<Self> {
        let (errors, warnings): (Vec<_>, _) = self.stack_faults().into_iter().partition(Diagnostic::is_error);
        self.product.build.warnings.extend(warnings);
        errors.into_iter().reduce(both).map_or(Ok(self), |error| Err(error.into()))
    }

    fn trial(&self) -> Trial {
        let Ok((mut machine, mut io)) = self.boot() else { return Trial::Undecided };
        let mut has_read = false;
        let crash = loop {
            match machine.run(&mut io, TRIAL_STEPS.saturating_sub(machine.instructions())) {
                Stop::Crashed(crash) => break crash,
                Stop::Exited | Stop::Failed if !has_read => return Trial::Ended,
                Stop::Starved if machine.instructions() < TRIAL_STEPS => io.input.push_back(b'\r'),
                _ => return Trial::Undecided,
            }
            has_read = true;
        };
        let overflowed = |stack: &Stack| crash.cause.starts_with(&format!("{} overflow", stack.name()));
        let Some(stack) = [Stack::Data, Stack::Return].into_iter().find(overflowed) else {
            return Trial::Undecided;
        };
        let mut lines = vec![format!("a run on the emulator ends in {} overflow", stack.name())];
        lines.extend(View { symbols: &self.symbols(), machine: &*machine }.crash_site(crash.address));
        Trial::Overflowed(stack, lines)
    }
}

/// One error for both stacks.
fn both(mut first: Diagnostic, second: Diagnostic) -> Diagnostic {
    first.message = format!("{}; {}", first.message, second.message);
    first.notes.extend(second.notes);
    first.help = first.help.zip(second.help).map(|(first, second)| format!("{first}; {second}"));
    first
}
