//! The options and the sources of a build.

use std::collections::VecDeque;
use std::ops::Range;
use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow};
use forthmeta_forth::{Content, Input, Library, LoadError, SourceId};
use forthmeta_image::Format;
use forthmeta_meta::{Heads, Terminal};

use crate::built::Built;
use crate::checked::Checked;
use crate::error::Error;
use crate::setup::block_file::{Blocks, blocks_in};
use crate::setup::image_file::read_file;
use crate::setup::settings::{Choices, Opt, Settings};
use crate::setup::usage::wrong;

/// Where a source is to be had.
#[derive(Clone, Debug)]
enum Source {
    File(PathBuf),
    /// The name of one of the builder's texts.
    Text(String),
}

/// Describes a build. It has a method for each option of `forthmeta build`, and [`build`](Self::build) checks
/// them all. Sources are compiled in the order in which they are given, on top of the stock kernel.
#[derive(Clone, Debug)]
#[must_use]
pub struct Builder {
    pub(crate) choices: Choices,
    sources: Vec<Source>,
    /// The sources that are in memory, with their names.
    texts: Vec<(String, Vec<u8>)>,
    input: Vec<u8>,
}

impl Builder {
    /// A build for `pdp11`, `8080`, `pdp10`, or a target of your own in a [`folder`](Self::folder).
    pub fn new(target: impl Into<String>) -> Self {
        let choices = Choices { target: target.into(), ..Choices::default() };
        Self { choices, sources: Vec::new(), texts: Vec::new(), input: Vec::new() }
    }

    /// Compiles this text. Diagnostics show it under `name`, and other sources can include it by that name.
    pub fn source(self, name: impl Into<String>, text: impl AsRef<[u8]>) -> Self {
        let name = name.into();
        let mut builder = self.includable(name.clone(), text);
        builder.sources.push(Source::Text(name));
        builder
    }

    /// Offers this text under `name`, to be compiled only if a source includes it.
    pub fn includable(mut self, name: impl Into<String>, text: impl AsRef<[u8]>) -> Self {
        self.texts.push((name.into(), text.as_ref().into()));
        self
    }

    /// Compiles a file, or a built-in source such as `strings.fs`.
    pub fn file(mut self, path: impl AsRef<Path>) -> Self {
        self.sources.push(Source::File(path.as_ref().into()));
        self
    }

    /// `-I`: looks for sources, boards and targets in this folder too.
    pub fn folder(mut self, path: impl AsRef<Path>) -> Self {
        self.choices.folders.push(path.as_ref().into());
        self
    }

    /// `--board`: the devices or the operating system to run on.
    pub fn board(mut self, name: impl Into<String>) -> Self {
        self.choices.board = Some(name.into());
        self
    }

    /// `--cpu`: the model of processor.
    pub fn cpu(mut self, model: impl Into<String>) -> Self {
        self.choices.cpu = Some(model.into());
        self
    }

    /// `--format`: the format of [`Built::bytes`], such as `lda` or `hex`. It may pick the board.
    pub fn format(mut self, name: impl Into<String>) -> Self {
        self.choices.format = Some(name.into());
        self
    }

    /// `--memory`: how much the machine has, in bytes, or in words on the PDP-10.
    pub fn memory(mut self, size: u32) -> Self {
        self.choices.memory = Some(size);
        self
    }

    /// `--opt`: threaded code, or machine code.
    pub fn opt(mut self, opt: Opt) -> Self {
        self.choices.opt = opt;
        self
    }

    /// `--entry`: makes a turnkey image, which runs this word and holds only what that needs.
    pub fn entry(mut self, word: impl Into<String>) -> Self {
        self.choices.entry = Some(word.into());
        self
    }

    /// `--heads`: how much of each name the image keeps.
    pub fn heads(mut self, heads: Heads) -> Self {
        self.choices.heads = heads;
        self
    }

    /// `--rom`: puts code and constants at these addresses. It needs [`ram`](Self::ram).
    pub fn rom(mut self, addresses: Range<u32>) -> Self {
        self.choices.rom = Some(addresses);
        self
    }

    /// `--ram`: the RAM beside the ROM.
    pub fn ram(mut self, addresses: Range<u32>) -> Self {
        self.choices.ram = Some(addresses);
        self
    }

    /// `--stack`: how many cells the data stack holds.
    pub fn stack(mut self, cells: u32) -> Self {
        self.choices.stacks.data = Some(cells);
        self
    }

    /// `--return-stack`: how many cells the return stack holds.
    pub fn return_stack(mut self, cells: u32) -> Self {
        self.choices.stacks.returns = Some(cells);
        self
    }

    /// `--load`: the screen to load from a block file, if not 1.
    pub fn load(mut self, screen: u32) -> Self {
        self.choices.screen = Some(screen);
        self
    }

    /// `--blocks`: what a bootable medium holds after the system. It is a block file, a listing of screens or
    /// another medium, on disk or [`includable`](Self::includable).
    pub fn blocks(mut self, path: impl AsRef<Path>) -> Self {
        self.choices.blocks = Some(path.as_ref().into());
        self
    }

    /// `--packing`: the bytes to a word in a PDP-10's `sav` or `exe`, 5 or 8.
    pub fn packing(mut self, bytes: u32) -> Self {
        self.choices.packing = Some(bytes);
        self
    }

    /// `--ir`: keeps the native compiler's intermediate form, for [`Built::ir`].
    pub fn keep_ir(mut self) -> Self {
        self.choices.keeps_ir = true;
        self
    }

    /// What `KEY` and `ACCEPT` read while the sources are built.
    pub fn input(mut self, keys: impl AsRef<[u8]>) -> Self {
        self.input = keys.as_ref().into();
        self
    }

    /// Checks the options, compiles the sources, and makes the image.
    pub fn build(&self) -> Result<Built, Error> {
        let mut console = Recorder { keys: self.input.clone().into(), printed: Vec::new() };
        match self.build_at(&mut console).and_then(Built::with_room_checked) {
            Ok(built) => Ok(built.with_output(&console.printed)),
            Err(cause) => Err(Error::new(cause, &console.printed)),
        }
    }

    /// What `forthmeta check` does: finds every error that it can, and warns of stack effects that seem wrong.
    /// It is an `Err` only if there is nothing to check, as when an option is wrong or a file is missing.
    pub fn check(&self) -> Result<Checked, Error> {
        let mut console = Recorder { keys: self.input.clone().into(), printed: Vec::new() };
        self.check_at(&mut console).map_err(|cause| Error::new(cause, &[]))
    }

    pub(crate) fn check_at(&self, terminal: &mut dyn Terminal) -> Result<Checked> {
        let (settings, mut library) = self.prepare()?;
        let product = match forthmeta_meta::check(&settings.request(), &mut library, terminal) {
            Ok(product) => product,
            Err(diagnostics) => return Ok(Checked(diagnostics)),
        };
        settings.stacks.check_taken(&product)?;
        let built = Built::new(settings, product, library, &self.read_blocks()?.bytes)?;
        let mut diagnostics = [built.warnings(), &built.stack_faults()].concat();
        diagnostics.sort_by_key(|diagnostic| !diagnostic.is_error());
        Ok(Checked(diagnostics))
    }

    /// Builds, with the sources reading and printing at a terminal. It does not ask whether the stacks suffice.
    pub(crate) fn build_at(&self, terminal: &mut dyn Terminal) -> Result<Built> {
        let (settings, mut library) = self.prepare()?;
        let blocks = self.read_blocks()?;
        let mut product = settings.compile(&mut library, terminal)?;
        product.build.warnings.extend(blocks.warnings);
        Built::new(settings, product, library, &blocks.bytes)
    }

    fn read_blocks(&self) -> Result<Blocks> {
        let Some(path) = &self.choices.blocks else { return Ok(Blocks::default()) };
        match self.texts.iter().find(|(name, _)| Path::new(name) == path) {
            Some((_, text)) => blocks_in(path, text.clone()),
            None => blocks_in(path, read_file(path)?),
        }
    }

    /// Checks the options, and finds the sources.
    pub(crate) fn prepare(&self) -> Result<(Settings, Library)> {
        let mut library = self.library()?;
        let mut settings = self.choices.settle(&mut library)?;
        settings.options.files = self.find_sources(&mut library)?;
        if let Format::Medium(medium) = settings.format {
            // The medium's driver comes straight after the kernel, so that the sources can use it.
            let driver = library.find(Path::new(&format!("pdp11/media/{}.fs", medium.name())), None)?;
            let files = &mut settings.options.files;
            let has_own_kernel = files.first().is_some_and(|&first| self.is_kernel(&library, first));
            files.insert(has_own_kernel.into(), driver);
            settings.driver = Some(driver);
        }
        Ok((settings, library))
    }

    fn is_kernel(&self, library: &Library, file: SourceId) -> bool {
        let source = library.source(file).clone();
        let input = match source.content {
            Content::Text(_) => Some(Input::text(file, source)),
            Content::Screens(_) => Input::screen(file, source, self.choices.screen.unwrap_or(1)),
        };
        input.is_some_and(Input::begins_kernel)
    }

    /// Where sources are looked for.
    pub(crate) fn library(&self) -> Result<Library> {
        let mut library = Library::new(self.choices.folders.clone(), forthmeta_targets::FILES);
        for (name, text) in &self.texts {
            if self.texts.iter().any(|(other_name, other_text)| other_name == name && other_text != text) {
                return wrong(format!("there are two sources named {name}"));
            }
            library.offer(name, text.clone());
        }
        Ok(library)
    }

    fn find_sources(&self, library: &mut Library) -> Result<Vec<SourceId>> {
        let mut files = Vec::new();
        for source in &self.sources {
            let found = match source {
                Source::File(path) => library.find(path, None),
                Source::Text(name) => library.find_offered(name),
            };
            files.push(found.map_err(|error| match &error {
                LoadError::NotFound { near: Some(near), .. } => {
                    anyhow!("{error}\n  help: did you mean {near}?")
                }
                _ => error.into(),
            })?);
        }
        // To ask for a screen is to say that there are screens, even in what looks like plain text.
        let has_screens =
            files.iter().any(|&file| matches!(library.source(file).content, Content::Screens(_)));
        if self.choices.screen.is_some()
            && !has_screens
            && let Some(last) = files.last_mut()
        {
            *last = library.as_screens(*last);
        }
        Ok(files)
    }
}

/// The terminal of a build that nobody attends.
#[derive(Default)]
pub(crate) struct Recorder {
    keys: VecDeque<u8>,
    printed: Vec<u8>,
}

impl Terminal for Recorder {
    fn write(&mut self, bytes: &[u8]) {
        self.printed.extend(bytes);
    }

    fn read(&mut self) -> Option<u8> {
        self.keys.pop_front()
    }
}
