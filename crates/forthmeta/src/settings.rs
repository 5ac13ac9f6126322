//! The build options, and what they come to once the defaults are filled in.

use std::ops::Range;
use std::path::{Path, PathBuf};

use anyhow::Result;
use clap::{Args, ValueEnum};
use forthmeta_emu::Setup;
use forthmeta_image::Format;
use forthmeta_meta::{Heads, Options};

use crate::catalog::{Board, Target};
use crate::usage::{choose, wrong};

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
enum Opt {
    #[default]
    Size,
    Speed,
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum HeadsOption {
    #[default]
    Full,
    Short,
    None,
}

#[derive(Args, Clone, Default)]
#[command(next_help_heading = "Build options")]
pub struct BuildOptions {
    /// The devices or operating system to run on; `forthmeta targets` lists them
    #[arg(long)]
    board: Option<String>,
    /// The model of processor
    #[arg(long, value_name = "MODEL")]
    cpu: Option<String>,
    /// How much memory the machine has, such as 8K: bytes, or words on the PDP-10
    #[arg(long, value_name = "SIZE", value_parser = number::<u32>, conflicts_with = "rom")]
    memory: Option<u32>,
    /// Threaded code, or machine code
    #[arg(long, value_enum, default_value_t)]
    opt: Opt,
    /// Make a turnkey image, which runs WORD and holds only what that needs
    #[arg(long, value_name = "WORD")]
    entry: Option<String>,
    /// How much of each name the image keeps
    #[arg(long, value_enum, default_value_t)]
    heads: HeadsOption,
    /// Put code and constants in this ROM
    #[arg(long, value_name = "ADDR:SIZE", value_parser = range, requires = "ram")]
    rom: Option<Range<u32>>,
    /// The RAM beside the ROM
    #[arg(long, value_name = "ADDR:SIZE", value_parser = range, requires = "rom")]
    ram: Option<Range<u32>>,
    /// Look for sources in this folder too
    #[arg(short = 'I', value_name = "DIR")]
    pub folders: Vec<PathBuf>,
    /// The screen to load from a block file [default: 1]
    #[arg(long, value_name = "SCREEN", value_parser = number::<u32>)]
    load: Option<u32>,
}

/// Reads a decimal number, or one such as `0o1000`, `0x100` or `8K`.
pub fn number<T: TryFrom<u64>>(text: &str) -> Result<T, String> {
    let text = text.to_ascii_lowercase();
    let (digits, scale) = text.strip_suffix('k').map_or((&*text, 1), |digits| (digits, 1024));
    let prefixed = [("0o", 8), ("0x", 16)]
        .into_iter()
        .find_map(|(prefix, base)| Some((digits.strip_prefix(prefix)?, base)));
    let (digits, base) = prefixed.unwrap_or((digits, 10));
    let value =
        u64::from_str_radix(digits, base).map_err(|_| "write a number such as 512, 0o1000, 0x200 or 8K")?;
    value
        .checked_mul(scale)
        .and_then(|value| value.try_into().ok())
        .ok_or_else(|| "the number is too great".into())
}

fn range(text: &str) -> Result<Range<u32>, String> {
    let (start, size) = text.split_once(':').ok_or("write an address and a size, such as 0x8000:4K")?;
    let start: u32 = number(start)?;
    match start.checked_add(number(size)?) {
        Some(end) if end > start => Ok(start..end),
        _ => Err("the size is zero, or too great".into()),
    }
}

/// The format of this name, among a target's.
pub fn format_named(target: &Target, name: &str) -> Result<Format> {
    let formats = Format::all(target.architecture);
    let names: Vec<&str> = formats.iter().map(|format| format.name()).collect();
    Ok(formats[choose(&format!("{} format", target.name), name, &names)?])
}

/// The format that a file's extension names.
pub fn format_of(target: &Target, path: &Path) -> Option<Format> {
    format_named(target, path.extension()?.to_str()?).ok()
}

/// One machine, fully chosen.
pub struct Settings {
    pub target: &'static Target,
    pub board: &'static Board,
    pub format: Format,
    /// All but the files.
    pub options: Options,
}

impl BuildOptions {
    /// Checks the options against a target. A format may choose the board.
    pub fn settle(&self, target: &'static Target, format: Option<Format>) -> Result<Settings> {
        let board = self.board(target, format)?;
        let cpu = self
            .cpu
            .as_ref()
            .map_or(Ok(0), |cpu| choose(&format!("{} CPU", target.name), cpu, target.cpus))?;
        self.check_memory(target, board)?;
        let options = Options {
            board: board.name.into(),
            cpu: target.cpus[cpu].into(),
            architecture: Some(target.architecture),
            ..self.options(target.name)
        };
        Ok(Settings {
            target,
            board,
            format: format.map_or_else(|| format_named(target, board.format), Ok)?,
            options,
        })
    }

    /// These options, with the board and the CPU that an image names if they name none.
    pub fn or(&self, board: Option<&Board>, cpu: Option<&str>) -> Self {
        let board = board.filter(|_| self.rom.is_none()).map(|board| board.name.into());
        Self {
            board: self.board.clone().or(board),
            cpu: self.cpu.clone().or(cpu.map(str::to_owned)),
            ..self.clone()
        }
    }

    /// The options for one of several targets: a board or a CPU that only another has is left out.
    pub fn among(&self, target: &Target, all: &[&Target]) -> Self {
        let applies = |name: &String, names: fn(&Target) -> Vec<&'static str>| {
            let has = |target: &Target| names(target).iter().any(|known| known.eq_ignore_ascii_case(name));
            has(target) || !all.iter().any(|other| has(other))
        };
        Self {
            board: self.board.clone().filter(|name| applies(name, Target::board_names)),
            cpu: self.cpu.clone().filter(|name| applies(name, |target| target.cpus.to_vec())),
            ..self.clone()
        }
    }

    /// The options as they were given, which is all that is known of a target of the user's own.
    pub fn options(&self, target: &str) -> Options {
        Options {
            target: target.into(),
            board: self.board.clone().unwrap_or_else(|| "bare".into()),
            cpu: self.cpu.clone().unwrap_or_default(),
            architecture: None,
            memory: self.memory,
            rom_and_ram: self.rom.clone().zip(self.ram.clone()),
            speed: self.opt == Opt::Speed,
            entry: self.entry.clone(),
            heads: [Heads::Full, Heads::Short, Heads::None][self.heads as usize],
            files: Vec::new(),
            screen: self.load,
            rehearse: None,
        }
    }

    fn board(&self, target: &'static Target, format: Option<Format>) -> Result<&'static Board> {
        let format = format.map(Format::name);
        let owner = target.boards.iter().find(|board| board.hosted && Some(board.format) == format);
        let Some(name) = &self.board else { return Ok(owner.unwrap_or(&target.boards[0])) };
        let board = &target.boards[choose(&format!("{} board", target.name), name, &target.board_names())?];
        match owner {
            Some(owner) if owner.name != board.name => wrong(format!(
                "the format {} is for the board {}, not {}",
                owner.format, owner.name, board.name
            )),
            _ => Ok(board),
        }
    }

    fn check_memory(&self, target: &Target, board: &Board) -> Result<()> {
        let (space, units) = (target.memory.next_power_of_two(), target.architecture.units());
        if self.memory.is_some_and(|memory| memory == 0 || memory > space) {
            return wrong(format!("--memory must be from 1 to {space} {units}"));
        }
        let Some((rom, ram)) = self.rom.as_ref().zip(self.ram.as_ref()) else { return Ok(()) };
        if board.hosted {
            wrong(format!("a program for {} is loaded into RAM, so it cannot take --rom", board.name))
        } else if rom.end > space || ram.end > target.memory {
            wrong(format!("--rom must end within {space} {units}, and --ram within {}", target.memory))
        } else if rom.start < ram.end && ram.start < rom.end {
            wrong("--rom and --ram overlap")
        } else {
            Ok(())
        }
    }
}

impl Settings {
    /// The emulated computer that an image with these settings runs on.
    pub fn setup(&self) -> Setup {
        let memory = self.options.memory.unwrap_or(u32::MAX).min(self.target.memory);
        let (rom, ram) = self.options.rom_and_ram.clone().unwrap_or((0..0, 0..memory));
        Setup {
            architecture: self.target.architecture,
            cpu: self.options.cpu.clone(),
            board: self.board.name.into(),
            ram,
            rom,
            arguments: String::new(),
            tape: None,
        }
    }

    /// Where a raw binary is loaded.
    pub fn origin(&self) -> u32 {
        self.options.rom_and_ram.as_ref().map_or(self.board.origin, |(rom, _)| rom.start)
    }
}
