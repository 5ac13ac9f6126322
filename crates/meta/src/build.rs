//! A whole build: one pass over the sources, or several for a turnkey image.

use forthmeta_forth::{Diagnostic, Input, Library, Severity, SourceId, WordLists};

use crate::define::Scope;
use crate::fault::{Cause, Explain, Outcome};
use crate::forth::{Forth, INTERNALS};
use crate::layout::{MAIN, Plan};
use crate::options::{Options, Terminal};
use crate::report::Build;
use crate::word::{Kind, WordId};

const STOCK_KERNEL: &str = "kernel.fs";
/// A turnkey build takes two passes unless what the program does depends on where things lie.
const PASS_LIMIT: usize = 12;

/// Lets the first pass talk to the user, and plays what it read to the later ones.
struct Replay<'a> {
    terminal: &'a mut dyn Terminal,
    live: bool,
    typed: Vec<u8>,
    replayed: usize,
}

impl Terminal for Replay<'_> {
    fn write(&mut self, bytes: &[u8]) {
        if self.live {
            self.terminal.write(bytes);
        }
    }

    fn read(&mut self) -> Option<u8> {
        if self.live {
            self.typed.extend(self.terminal.read());
        }
        let byte = self.typed.get(self.replayed).copied();
        self.replayed += usize::from(byte.is_some());
        byte
    }
}

fn error(message: String) -> Box<Diagnostic> {
    Box::new(Diagnostic { severity: Severity::Error, message, place: None, notes: Vec::new(), help: None })
}

/// Compiles `options.files`, which `library` found, and makes the image.
pub fn build(
    options: &Options,
    library: &mut Library,
    terminal: &mut dyn Terminal,
) -> Result<Build, Box<Diagnostic>> {
    let stock = library
        .find_built_in(STOCK_KERNEL)
        .ok_or_else(|| error(format!("{STOCK_KERNEL} is not built in")))?;
    let mut replay = Replay { terminal, live: true, typed: Vec::new(), replayed: 0 };
    let mut plan = options.entry.as_ref().map(|_| Plan::default());
    for _ in 0..PASS_LIMIT {
        let mut no_input = Input::text(stock, library.source(stock).clone());
        no_input.end();
        let mut forth = Forth::new(options, library, &mut replay, no_input.into(), plan.clone());
        plan = match forth.pass(stock) {
            Ok(()) => match forth.better_plan() {
                None => return forth.report().map_err(|fault| Box::new(forth.diagnose(*fault))),
                better => better,
            },
            Err(fault) => match forth.plan_with_failed_code() {
                None => return Err(Box::new(forth.diagnose(*fault))),
                better => better,
            },
        };
        (replay.live, replay.replayed) = (false, 0);
    }
    Err(error(
        "what the source defines depends on where things lie in memory, so it cannot be stripped".into(),
    ))
}

impl Forth<'_> {
    fn pass(&mut self, stock: SourceId) -> Outcome {
        self.reset_variables()?;
        let screen = self.options.screen.unwrap_or(1);
        let own_kernel = match self.options.files.first() {
            Some(&first) => begins_kernel(self.open(first, screen)?),
            None => false,
        };
        let mut files = (!own_kernel).then_some(stock).into_iter().chain(self.options.files.iter().copied());
        match files.try_for_each(|file| self.include(file, screen).and_then(|()| self.begin_rehearsal())) {
            Err(fault) if fault.cause != Cause::Leave => Err(fault),
            _ => self.end_rehearsal().and_then(|()| self.finish()),
        }
    }

    /// `NEW-KERNEL`: loads what the metacompiler needs for the target, and starts on empty memory.
    pub fn begin_kernel(&mut self) -> Outcome {
        if self.defining.scope != Scope::Supplied || self.defining.in_kernel {
            return self
                .fatal("NEW-KERNEL must be the first word of the first file")
                .help("name the kernel's file first on the command line");
        }
        (self.defining.in_kernel, self.frame().holds_kernel) = (true, true);
        self.names.order.insert(0, INTERNALS);
        let target = &self.options.target;
        for (name, scope) in [
            (format!("{target}/machine.fs"), Scope::Host),
            ("host/supplied.fs".into(), Scope::Supplied),
            ("common/assembler.fs".into(), Scope::Macro),
        ] {
            self.set_scope(scope);
            let source = self.find_source(name.as_bytes())?;
            self.include(source, 1)?;
        }
        self.set_scope(Scope::Target);
        if self.layout.regions[MAIN].bounds.is_empty() {
            let devices = self.memory.devices.iter().map(|devices| devices.start);
            let end = devices.fold(self.ram_end(), u32::min);
            let origin = match self.names.find_in(INTERNALS, b"DEFAULT-ORIGIN").map(|word| self[word].kind) {
                Some(Kind::Constant(origin)) => origin.address(),
                _ => 0,
            };
            self.set_image_space(origin, end);
        }
        Ok(())
    }

    pub fn end_kernel(&mut self) {
        self.defining.in_kernel = false;
        self.defining.headless.clear();
        self.names.order.retain(|&list| list != INTERNALS);
        // So a library gets the kernel's meanings, whatever has been redefined since.
        for (id, word) in (0..).map(WordId).zip(&self.words) {
            let is_meant = self.names.find_in(WordLists::<WordId>::FORTH, &word.name) == Some(id);
            if is_meant && self.names.find_in(INTERNALS, &word.name).is_none() {
                self.names.insert(INTERNALS, &word.name, id);
            }
        }
    }
}

/// Whether the first word that is no comment is `NEW-KERNEL`.
fn begins_kernel(mut input: Input) -> bool {
    loop {
        let range = input.parse_word(b' ');
        match &input.buffer()[range] {
            b"" => {
                if !input.next_line() {
                    return false;
                }
            }
            b"\\" => input.skip_line(),
            b"(" => while !input.parse(b')').1 && input.next_line() {},
            word => return word.eq_ignore_ascii_case(b"NEW-KERNEL"),
        }
    }
}
