//! The build options, and what they come to once they are checked and the defaults are filled in.

use std::ops::Range;
use std::path::{Path, PathBuf};

use anyhow::Result;
use forthmeta_emu::{Console, Setup};
use forthmeta_forth::{Library, SourceId};
use forthmeta_image::{Board, Format, Packing, TARGETS, Target};
use forthmeta_meta::{Heads, Needs, Options, Product, Request, Terminal};

use crate::setup::stack_sizes::StackSizes;
use crate::setup::usage::{choose, wrong};
use crate::setup::{own_board, own_target};

/// What colon definitions are compiled to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Opt {
    /// Threaded code.
    #[default]
    Size,
    /// Machine code.
    Speed,
}

/// The options as they were given.
#[derive(Clone, Debug, Default)]
pub struct Choices {
    pub target: String,
    pub board: Option<String>,
    pub cpu: Option<String>,
    pub format: Option<String>,
    pub memory: Option<u32>,
    pub opt: Opt,
    pub entry: Option<String>,
    pub heads: Heads,
    pub rom: Option<Range<u32>>,
    pub ram: Option<Range<u32>>,
    pub stacks: StackSizes,
    pub folders: Vec<PathBuf>,
    pub screen: Option<u32>,
    pub blocks: Option<PathBuf>,
    pub packing: Option<u32>,
    pub keeps_ir: bool,
}

/// One build, fully chosen.
pub struct Settings {
    /// `None` for a target of the user's own.
    platform: Option<Platform>,
    pub format: Format,
    pub packing: Packing,
    /// The source that a bootable medium adds to those that were asked for.
    pub driver: Option<SourceId>,
    pub options: Options,
    pub stacks: StackSizes,
    keeps_ir: bool,
}

/// The computer that an image is for.
#[derive(Clone)]
pub struct Platform {
    pub target: &'static Target,
    /// The built-in board, or the one that the user's own is like.
    pub board: &'static Board,
    pub has_own_board: bool,
    pub cpu: &'static str,
    pub ram: Range<u32>,
    /// Often empty.
    pub rom: Range<u32>,
}

pub fn target_named(name: &str) -> Result<&'static Target> {
    let names: Vec<&str> = TARGETS.iter().map(|target| target.name).collect();
    Ok(&TARGETS[choose("target", name, &names)?])
}

/// The format of this name, among a target's.
pub fn format_named(target: &Target, name: &str) -> Result<Format> {
    let names: Vec<&str> = target.formats.iter().map(|format| format.name()).collect();
    Ok(target.formats[choose(&format!("{} format", target.name), name, &names)?])
}

/// The format that a file's extension names.
pub fn format_of(target: &Target, path: &Path) -> Option<Format> {
    format_named(target, path.extension()?.to_str()?).ok()
}

/// The packing of so many bytes to a word.
pub fn packing_for(format: Format, bytes: Option<u32>) -> Result<Packing> {
    match bytes {
        None => Ok(Packing::default()),
        Some(_) if !format.has_packing() => wrong(format!(
            "the format {} has no choice of packing\n  help: --packing is for the PDP-10's sav and exe",
            format.name()
        )),
        Some(5) => Ok(Packing::Five),
        Some(8) => Ok(Packing::Eight),
        Some(_) => wrong("--packing must be 5 or 8"),
    }
}

impl Choices {
    /// Checks the options against each other and against the target. A format may choose the board.
    pub fn settle(&self, library: &mut Library) -> Result<Settings> {
        self.check_rom_and_ram()?;
        self.stacks.check_least(self.entry.is_none())?;
        let target = match target_named(&self.target) {
            Err(_) if library.find_own(format!("{}/machine.fs", self.target))?.is_some() => {
                return self.for_own_target();
            }
            target => target?,
        };
        let format = self.format.as_deref().map(|name| format_named(target, name)).transpose()?;
        let (board, own_board) = self.board(target, format, library)?;
        let cpu = match &self.cpu {
            Some(cpu) => target.cpus[choose(&format!("{} CPU", target.name), cpu, target.cpus)?],
            None => target.cpus[0],
        };
        self.check_memory(target, board)?;
        let all_ram = 0..self.memory.unwrap_or(u32::MAX).min(target.memory);
        let (rom, ram) = (self.rom.clone().unwrap_or(0..0), self.ram.clone().unwrap_or(all_ram));
        self.stacks.check_most(target, ram.len() as u32, self.opt == Opt::Speed)?;
        let options = Options {
            target: target.name.into(),
            board: own_board.unwrap_or(board.name).into(),
            cpu: cpu.into(),
            architecture: Some(target.architecture),
            ..self.options()
        };
        let platform = Some(Platform { target, board, has_own_board: own_board.is_some(), cpu, ram, rom });
        self.with_format(platform, format.unwrap_or(board.format), options)
    }

    fn for_own_target(&self) -> Result<Settings> {
        if self.opt == Opt::Speed {
            return wrong(format!(
                "there is no code generator for the target {}, so it cannot take --opt speed",
                self.target
            ));
        }
        let format = self.format.as_deref().map(|name| own_target::format_named(&self.target, name));
        self.with_format(None, format.transpose()?.unwrap_or(Format::Bin), self.options())
    }

    /// Checks the options that only some formats have.
    fn with_format(&self, platform: Option<Platform>, format: Format, options: Options) -> Result<Settings> {
        let name = format.name();
        match (format, &platform) {
            (Format::Medium(_), Some(Platform { board, .. })) if board.hosted => wrong(format!(
                "the format {name} boots a bare machine, so it is not for the board {}",
                board.name
            )),
            (Format::Pdp10Sav | Format::Exe | Format::Rim, Some(Platform { board, .. }))
                if board.format == Format::Sblk || (board.hosted && format == Format::Rim) =>
            {
                wrong(format!(
                    "{} cannot load the format {name}\n  help: use {}",
                    board.name,
                    board.format.name()
                ))
            }
            (Format::Medium(_), _) if self.rom.is_some() => {
                wrong(format!("the format {name} is loaded into RAM, so it cannot take --rom"))
            }
            _ if self.blocks.is_some() && !matches!(format, Format::Medium(_)) => wrong(format!(
                "the format {name} holds no blocks\n  help: --blocks is for rk05, rl02, rx01 and tu58"
            )),
            _ => Ok(Settings {
                platform,
                format,
                packing: packing_for(format, self.packing)?,
                driver: None,
                stacks: self.stacks,
                keeps_ir: self.keeps_ir,
                options,
            }),
        }
    }

    /// The options as they were given, which is all that is known of a target of the user's own.
    fn options(&self) -> Options {
        Options {
            target: self.target.clone(),
            board: self.board.clone().unwrap_or_else(|| "bare".into()),
            cpu: self.cpu.clone().unwrap_or_default(),
            architecture: None,
            memory: self.memory,
            rom_and_ram: self.rom.clone().zip(self.ram.clone()),
            speed: self.opt == Opt::Speed,
            entry: self.entry.clone(),
            heads: self.heads,
            files: Vec::new(),
            screen: self.screen,
            rehearse: None,
        }
    }

    /// The built-in board, and the name of the user's own if one is meant.
    fn board(
        &self,
        target: &'static Target,
        format: Option<Format>,
        library: &mut Library,
    ) -> Result<(&'static Board, Option<&str>)> {
        let owner =
            target.boards.iter().find(|board| Some(board.format) == format).filter(|board| board.hosted);
        let Some(name) = &self.board else { return Ok((owner.unwrap_or(&target.boards[0]), None)) };
        let (board, own_name) = match choose(&format!("{} board", target.name), name, &target.board_names()) {
            Ok(index) => (&target.boards[index], None),
            Err(unknown) => match own_board::find(target, name, library)? {
                Some(board) => (board, Some(name.as_str())),
                None => {
                    return wrong(format!("{unknown}, or your own {}/NAME.fs in an -I folder", target.name));
                }
            },
        };
        match owner {
            Some(owner) if owner.name != board.name => wrong(format!(
                "the format {} is for the board {}, not {}",
                owner.format.name(),
                owner.name,
                own_name.unwrap_or(board.name)
            )),
            _ => Ok((board, own_name)),
        }
    }

    fn check_rom_and_ram(&self) -> Result<()> {
        match (&self.rom, &self.ram) {
            (None, None) => Ok(()),
            (Some(_), None) | (None, Some(_)) => wrong("--rom and --ram must be given together"),
            _ if self.memory.is_some() => wrong("--memory cannot be given with --rom and --ram"),
            (Some(rom), Some(ram)) if rom.is_empty() || ram.is_empty() => {
                wrong("neither --rom nor --ram may be empty")
            }
            (Some(rom), Some(ram)) if rom.start < ram.end && ram.start < rom.end => {
                wrong("--rom and --ram overlap")
            }
            _ => Ok(()),
        }
    }

    fn check_memory(&self, target: &Target, board: &Board) -> Result<()> {
        let (space, units) = (target.address_space(), target.architecture.units());
        if self.memory.is_some_and(|memory| memory == 0 || memory > space) {
            return wrong(format!("--memory must be from 1 to {space} {units}"));
        }
        let (Some(rom), Some(ram)) = (&self.rom, &self.ram) else { return Ok(()) };
        if board.hosted {
            wrong(format!("a program for {} is loaded into RAM, so it cannot take --rom", board.name))
        } else if rom.end > space || ram.end > target.memory {
            wrong(format!("--rom must end within {space} {units}, and --ram within {}", target.memory))
        } else {
            Ok(())
        }
    }
}

impl Settings {
    /// Runs the metacompiler.
    pub fn compile(&self, library: &mut Library, terminal: &mut dyn Terminal) -> Result<Product> {
        self.compile_with(Needs::default(), library, terminal)
    }

    /// The same, with what an earlier build found that the sources need.
    pub fn compile_with(
        &self,
        needs: Needs,
        library: &mut Library,
        terminal: &mut dyn Terminal,
    ) -> Result<Product> {
        let mut request = self.request();
        (request.needs, request.shows_ir) = (needs, self.keeps_ir);
        let product =
            forthmeta_meta::produce(&request, library, terminal).map_err(|diagnostic| *diagnostic)?;
        self.stacks.check_taken(&product)?;
        Ok(product)
    }

    /// What the metacompiler is asked for.
    pub fn request(&self) -> Request {
        let mut request = Request::from(self.options.clone());
        request.board_like = self.platform.as_ref().map(|platform| platform.board.name.into());
        (request.stack_cells, request.return_stack_cells) = (self.stacks.data, self.stacks.returns);
        request
    }

    /// The computer to emulate, if there is an emulator for it.
    pub fn platform(&self) -> Result<&Platform> {
        match &self.platform {
            Some(platform) => Ok(platform),
            None => wrong(format!(
                "there is no emulator for the target {}, so it can only be built",
                self.options.target
            )),
        }
    }
}

impl Platform {
    pub fn setup(&self) -> Setup {
        Setup {
            architecture: self.target.architecture,
            cpu: self.cpu.into(),
            board: self.board.name.into(),
            ram: self.ram.clone(),
            rom: self.rom.clone(),
            arguments: String::new(),
            tape: None,
        }
    }

    /// Where the board's source says that the console is.
    pub fn console(&self, product: &Product) -> Option<Console> {
        let constant = |name: &str| product.constants.get(name).copied();
        let [first, second, third, fourth] = self.target.console_constants.map(constant);
        let mut console = Console::at([first?, second?, third?, fourth?].map(|address| address as u32));
        if let (Some(received), Some(may_send)) = (constant("RECEIVED"), constant("MAY-SEND")) {
            console.status_bits = [received as u8, may_send as u8];
        }
        Some(console)
    }

    /// Where a raw binary is loaded.
    pub fn origin(&self) -> u32 {
        if self.rom.is_empty() { self.board.origin } else { self.rom.start }
    }
}
