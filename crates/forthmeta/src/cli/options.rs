//! The build options, as the command line spells them.

use std::ops::Range;
use std::path::PathBuf;

use clap::{Args, ValueEnum};
use forthmeta_meta::Heads;

use crate::builder::Builder;
use crate::setup::settings::Opt;

#[derive(Clone, Copy, Default, ValueEnum)]
enum OptOption {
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
    /// The devices or operating system to run on; `forthmeta targets` lists them, and an -I folder may add more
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
    opt: OptOption,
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
    /// How many cells the data stack holds [default: a share of memory]
    #[arg(long, value_name = "CELLS", value_parser = number::<u32>)]
    stack: Option<u32>,
    /// How many cells the return stack holds [default: a share of memory]
    #[arg(long, value_name = "CELLS", value_parser = number::<u32>)]
    return_stack: Option<u32>,
    /// Look for sources in this folder too
    #[arg(short = 'I', value_name = "DIR")]
    folders: Vec<PathBuf>,
    /// The screen to load from a block file [default: 1]
    #[arg(long, value_name = "SCREEN", value_parser = number::<u32>)]
    load: Option<u32>,
}

impl BuildOptions {
    /// A builder with these options, which compiles `files`.
    pub fn builder(&self, target: &str, files: &[PathBuf]) -> Builder {
        let opt = match self.opt {
            OptOption::Size => Opt::Size,
            OptOption::Speed => Opt::Speed,
        };
        let heads = match self.heads {
            HeadsOption::Full => Heads::Full,
            HeadsOption::Short => Heads::Short,
            HeadsOption::None => Heads::None,
        };
        // Each of these calls its method once for each time that the option was given.
        let mut builder = Builder::new(target).opt(opt).heads(heads);
        builder = self.board.iter().fold(builder, Builder::board);
        builder = self.cpu.iter().fold(builder, Builder::cpu);
        builder = self.memory.into_iter().fold(builder, Builder::memory);
        builder = self.entry.iter().fold(builder, Builder::entry);
        builder = self.rom.iter().cloned().fold(builder, Builder::rom);
        builder = self.ram.iter().cloned().fold(builder, Builder::ram);
        builder = self.stack.into_iter().fold(builder, Builder::stack);
        builder = self.return_stack.into_iter().fold(builder, Builder::return_stack);
        builder = self.load.into_iter().fold(builder, Builder::load);
        builder = self.folders.iter().fold(builder, Builder::folder);
        files.iter().fold(builder, Builder::file)
    }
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
