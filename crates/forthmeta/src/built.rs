//! What a build made, and what can be done with it.

use std::fmt;
use std::path::Path;

use anyhow::{Context, Result, anyhow};
use forthmeta_emu::{Io, Machine};
use forthmeta_forth::{Diagnostic, Library, Location};
use forthmeta_image::Format;
use forthmeta_link::BlockServer;
use forthmeta_meta::{Build, Product, StackDepths, Usage};

use crate::error::Error;
use crate::observe::{View, guard_stacks};
use crate::report::listing::listing;
use crate::report::map::map;
use crate::report::symbols::{SymbolMap, elf_symbols};
use crate::session::{End, Scratch, Scripted, run_session};
use crate::setup::own_target;
use crate::setup::settings::Settings;

/// The instructions that [`Built::run`] allows: some seconds of the host's time.
const STEP_LIMIT: u64 = 1_000_000_000;

/// An image, with all that is known about it.
pub struct Built {
    pub(crate) settings: Settings,
    pub(crate) product: Product,
    /// The sources that the build's places refer to.
    pub(crate) library: Library,
    bytes: Vec<u8>,
    output: String,
}

/// What a program did on the emulator.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Run {
    /// All that it printed, as `forthmeta run` writes it: lines end in CR LF, and a prompt echoes its input.
    pub output: String,
    /// How many instructions ran. The same image and input always give the same count.
    pub instructions: u64,
    /// How many clock states passed, on a processor whose manuals count them.
    pub cycles: Option<u64>,
}

fn file_contents(settings: &Settings, product: &mut Product, blocks: &[u8]) -> Result<Vec<u8>> {
    let &Settings { format, packing, ref options, .. } = settings;
    let Build { image, entries, .. } = &mut product.build;
    let Ok(platform) = settings.platform() else {
        return own_target::write(&options.target, image, product.word_size, format, packing);
    };
    if let Format::Elf(_) = format {
        image.symbols = elf_symbols(entries);
        image.board = Some(format!("{} {}", platform.board.name, platform.cpu));
    }
    let bytes = match format {
        Format::Medium(medium) => medium.write(image, blocks),
        _ => format.write_packed(image, packing),
    };
    bytes.with_context(|| format!("cannot write the image in the format {}", format.name()))
}

impl Built {
    pub(crate) fn new(
        settings: Settings,
        mut product: Product,
        library: Library,
        blocks: &[u8],
    ) -> Result<Self> {
        let bytes = file_contents(&settings, &mut product, blocks)?;
        Ok(Self { settings, product, library, bytes, output: String::new() })
    }

    pub(crate) fn with_output(self, printed: &[u8]) -> Self {
        Self { output: String::from_utf8_lossy(printed).into(), ..self }
    }

    /// What `forthmeta build` writes.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The name of the format of those bytes, which is also its file extension.
    pub fn format(&self) -> &'static str {
        self.settings.format.name()
    }

    /// What `--listing` writes: each source line above its addresses, code and disassembly.
    pub fn listing(&self) -> String {
        listing(&self.symbols(), &self.product.build.image)
    }

    /// What `--map` writes: the address and size of every word.
    pub fn map(&self) -> String {
        map(&self.symbols())
    }

    /// What `--ir` writes: the graph that each native word was written from. It is empty unless the build
    /// was told to [`keep_ir`](crate::Builder::keep_ir). Its form may change in any release.
    pub fn ir(&self) -> &str {
        &self.product.ir
    }

    /// How full memory is; or ROM, and then RAM.
    pub fn usage(&self) -> &[Usage] {
        &self.product.build.usage
    }

    /// The deepest that the stacks of a turnkey image can get; or why that is not known, such as
    /// "FIB is recursive".
    pub fn stack_depths(&self) -> Option<Result<StackDepths, &str>> {
        Some(self.product.stack_depths.as_ref()?.as_ref().copied().map_err(String::as_str))
    }

    /// What deserves a look but did not stop the build.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.product.build.warnings
    }

    /// The libraries that were loaded because the sources use their words.
    pub fn fetched(&self) -> impl Iterator<Item = &str> {
        self.product.needs.libraries.iter().copied()
    }

    /// What the sources printed while they were built.
    pub fn output(&self) -> &str {
        &self.output
    }

    /// Runs the image on a fresh emulated machine, with `input` typed at its console, until it halts or waits
    /// for more. Its blocks are kept in memory, and begin blank; a bootable medium is booted from a
    /// copy of its bytes.
    ///
    /// It is an error if the program crashes, runs off either end of a stack, ends in failure, or runs for a billion instructions.
    pub fn run(&self, input: impl AsRef<[u8]>) -> Result<Run, Error> {
        self.run_within(input, STEP_LIMIT)
    }

    /// The same, with another limit on the instructions.
    pub fn run_within(&self, input: impl AsRef<[u8]>, max_steps: u64) -> Result<Run, Error> {
        let mut console = Scripted::new(input.as_ref());
        self.run_at(&mut console, max_steps).map_err(|cause| Error::new(cause, &console.printed))
    }

    /// A fresh machine whose stacks are watched, and the world outside it.
    pub(crate) fn boot(&self) -> Result<(Box<dyn Machine>, Io)> {
        let platform = self.settings.platform()?;
        let setup = platform.setup();
        let (mut machine, files) = match self.settings.format {
            Format::Medium(medium) => {
                (forthmeta_emu::boot_medium(&setup, medium, &self.bytes)?, Scratch::with_medium(&self.bytes))
            }
            _ => (forthmeta_emu::boot(&setup, &self.product.build.image)?, Scratch::default()),
        };
        if let Some(console) = platform.console(&self.product) {
            machine.move_console(console);
        }
        let io = Io {
            files: Some(Box::new(files)),
            listener: Some(Box::new(BlockServer::default())),
            ..Io::default()
        };
        Ok((guard_stacks(machine, &self.symbols(), false), io))
    }

    fn run_at(&self, console: &mut Scripted, max_steps: u64) -> Result<Run> {
        let (mut machine, io) = self.boot()?;
        let end = run_session(&mut *machine, io, console, Some(max_steps), &mut |machine, io, budget| {
            machine.run(io, budget)
        })?;
        let output = String::from_utf8_lossy(&console.printed).into_owned();
        if end == End::Failed {
            let last_line = output.trim_end().lines().next_back().unwrap_or_default();
            return Err(anyhow!("the program ended in failure\n  it printed: {last_line}"));
        }
        end.check(View { symbols: &self.symbols(), machine: &*machine })?;
        Ok(Run { output, instructions: machine.instructions(), cycles: machine.cycles() })
    }

    pub(crate) fn symbols(&self) -> SymbolMap<'_> {
        SymbolMap::of_build(self.settings.options.architecture, &self.product, &self.library)
    }

    /// The files of the host that were read.
    pub(crate) fn inputs(&self) -> impl Iterator<Item = &Path> {
        self.library.sources().filter_map(|source| match &source.location {
            Location::Disk(path) => Some(path.as_path()),
            Location::BuiltIn(_) | Location::Memory(_) => None,
        })
    }
}

impl fmt::Debug for Built {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_struct("Built")
            .field("target", &self.settings.options.target)
            .field("format", &self.format())
            .field("usage", &self.usage())
            .finish_non_exhaustive()
    }
}
