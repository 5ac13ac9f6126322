//! Gets an image: by building sources, or by reading a file.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow};
use clap::Args;
use forthmeta_emu::{Console, Io, Machine, Setup};
use forthmeta_image::{Format, Image, Medium, TARGETS, Target};
use forthmeta_meta::Terminal;

use crate::builder::{Builder, Recorder};
use crate::built::Built;
use crate::cli::files::FileOptions;
use crate::cli::options::{BuildOptions, number};
use crate::cli::output::note;
use crate::observe::guard_stacks;
use crate::report::symbols::SymbolMap;
use crate::setup::image_file::ImageFile;
use crate::setup::settings::Platform;
use crate::setup::usage::wrong;

/// Prints the warnings of a build, and the libraries that were fetched.
pub fn announce(built: &Built) {
    built.warnings().iter().for_each(note);
    let fetched: Vec<_> = built.fetched().collect();
    if !fetched.is_empty() {
        note(format_args!("fetched {}", fetched.join(", ")));
    }
}

fn platform(builder: &Builder) -> Result<Platform> {
    builder.choices.settle(&mut builder.library()?)?.platform().cloned()
}

/// The target that the image among some files is for.
fn target_of(files: &[PathBuf]) -> Result<&'static Target> {
    match files.iter().find(|file| TARGETS.iter().any(|target| ImageFile::is_one(file, target))) {
        Some(image) => Ok(ImageFile::read(image, None, 0)?.target),
        None => {
            let names: Vec<_> = TARGETS.iter().map(|target| target.name).collect();
            wrong(format!(
                "only an image can do without --target\n  help: the choices are {}",
                names.join(", ")
            ))
        }
    }
}

/// An image does not say where its console is, so the smallest kernel is built for the board to find out.
fn console_of_board(builder: &Builder, platform: &Platform) -> Result<Option<Console>> {
    let mut kernel = Builder::new(platform.target.name)
        .file("kernel-core.fs")
        .board(builder.choices.board.clone().unwrap_or_default());
    kernel = builder.choices.folders.iter().fold(kernel, Builder::folder);
    Ok(platform.console(&kernel.cpu(platform.cpu).build_at(&mut Recorder::default())?.product))
}

/// What to run, and on what.
#[derive(Args)]
pub struct ProgramOptions {
    /// pdp11, 8080 or pdp10; not needed for an image that shows which it is for
    #[arg(long)]
    target: Option<String>,
    /// Sources to build first, or one image
    #[arg(value_name = "FILE")]
    sources: Vec<PathBuf>,
    /// Stop after this many instructions
    #[arg(long, value_name = "N", value_parser = number::<u64>)]
    pub max_steps: Option<u64>,
    /// Start an image here, whatever its file says
    #[arg(long, value_name = "ADDR", value_parser = number::<u32>)]
    start: Option<u32>,
    /// Let the program run off the ends of its stacks, as a real machine would
    #[arg(long)]
    no_stack_check: bool,
    #[command(flatten)]
    pub files: FileOptions,
    /// What follows the program's name in its CP/M command
    #[arg(long, value_name = "TEXT", default_value = "", hide_default_value = true)]
    arguments: String,
    #[command(flatten)]
    build: BuildOptions,
}

impl ProgramOptions {
    /// Every file that the command line names as an input.
    pub fn given(&self) -> impl Iterator<Item = &Path> {
        self.sources.iter().chain(&self.files.blocks).chain(&self.files.files).map(PathBuf::as_path)
    }
}

enum Origin {
    Sources(Box<Built>),
    File(Image),
}

/// Something to run.
pub struct Program {
    setup: Setup,
    /// Where the board's source puts it.
    console: Option<Console>,
    checks_stacks: bool,
    origin: Origin,
    medium: Option<BootMedium>,
}

/// A file that is booted, and that the program may write to.
struct BootMedium {
    kind: Medium,
    path: PathBuf,
    bytes: Vec<u8>,
}

impl BootMedium {
    fn of(path: &Path, file: &mut ImageFile, options: &ProgramOptions) -> Result<Option<Self>> {
        let Format::Medium(kind) = file.format else { return Ok(None) };
        if options.start.is_some() {
            return wrong(format!(
                "{} is started by its boot block, so it cannot take --start",
                path.display()
            ));
        }
        if options.files.blocks.is_some() && Medium::driven_by(&file.image).is_some() {
            return wrong(format!(
                "{} holds its own blocks\n  help: give --blocks to `forthmeta build`",
                path.display()
            ));
        }
        Ok(Some(Self { kind, path: path.into(), bytes: std::mem::take(&mut file.bytes) }))
    }
}

impl Program {
    pub fn get(options: &ProgramOptions, terminal: &mut dyn Terminal) -> Result<Self> {
        let ProgramOptions { target, sources, build, arguments, .. } = options;
        let builder = match target {
            Some(target) => build.builder(target, sources),
            None => build.builder(target_of(sources)?.name, sources),
        };
        let platform = platform(&builder)?;
        let mut program = match sources.iter().find(|file| ImageFile::is_one(file, platform.target)) {
            Some(file) if sources.len() > 1 => {
                return wrong(format!("{} is an image, so it must be the only file", file.display()));
            }
            Some(path) => {
                let mut file = ImageFile::read(path, Some(platform.target), platform.origin())?;
                let medium = BootMedium::of(path, &mut file, options)?;
                Self { medium, ..Self::of_image(file, builder, options.start)? }
            }
            None if options.start.is_some() => return wrong("--start is for an image, not for sources"),
            None => {
                // A stack that is too small is left to the run, which shows how it came to overflow.
                let built = builder.build_at(terminal)?;
                announce(&built);
                let console = platform.console(&built.product);
                Self {
                    setup: platform.setup(),
                    console,
                    checks_stacks: true,
                    origin: Origin::Sources(built.into()),
                    medium: None,
                }
            }
        };
        program.setup.arguments = arguments.clone();
        program.checks_stacks = !options.no_stack_check;
        Ok(program)
    }

    /// Where the options name no board or CPU, the file may.
    fn of_image(file: ImageFile, mut builder: Builder, start: Option<u32>) -> Result<Self> {
        let choices = &mut builder.choices;
        if choices.board.is_none() && choices.rom.is_none() {
            choices.board = file.board().map(|board| board.name.into());
        }
        if choices.cpu.is_none() {
            choices.cpu = file.cpu().map(str::to_owned);
        }
        let builder = builder.format(file.format.name());
        let platform = platform(&builder)?;
        let console = if platform.has_own_board { console_of_board(&builder, &platform)? } else { None };
        let image = Image { start: start.or(file.image.start), ..file.image };
        let tape = file.tape.filter(|_| start.is_none());
        Ok(Self {
            setup: Setup { tape, ..platform.setup() },
            console,
            checks_stacks: true,
            origin: Origin::File(image),
            medium: None,
        })
    }

    /// The world outside its machine.
    pub fn io(&self, files: &FileOptions) -> Result<Io> {
        files.io(self.medium.as_ref().map(|medium| &*medium.path))
    }

    pub fn boot(&self) -> Result<Box<dyn Machine>> {
        let mut machine = self.load()?;
        if let Some(console) = self.console {
            machine.move_console(console);
        }
        Ok(if self.checks_stacks {
            guard_stacks(machine, &self.symbols(), io::stdin().is_terminal())
        } else {
            machine
        })
    }

    fn load(&self) -> Result<Box<dyn Machine>> {
        if let Some(BootMedium { kind, bytes, .. }) = &self.medium {
            return Ok(forthmeta_emu::boot_medium(&self.setup, *kind, bytes)?);
        }
        let image = match &self.origin {
            Origin::Sources(built) => &built.product.build.image,
            Origin::File(image) => image,
        };
        forthmeta_emu::boot(&self.setup, image).map_err(|error| match error {
            forthmeta_emu::Error::NoStart => anyhow!("{error}\n  help: give one with --start"),
            _ => error.into(),
        })
    }

    pub fn symbols(&self) -> SymbolMap<'_> {
        match &self.origin {
            Origin::Sources(built) => built.symbols(),
            Origin::File(image) => SymbolMap::of_image(self.setup.architecture, image),
        }
    }

    /// The sources that were read.
    pub fn inputs(&self) -> impl Iterator<Item = &Path> {
        let built = match &self.origin {
            Origin::Sources(built) => Some(built),
            Origin::File(_) => None,
        };
        built.into_iter().flat_map(|built| built.inputs())
    }
}
