//! `forthmeta load`

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Result, bail};
use clap::{Args, ValueEnum};
use forthmeta_image::Architecture;
use forthmeta_link::{Loading, Monitor, load};
use indicatif::{ProgressBar, ProgressStyle};

use crate::cli::line::{PortOptions, converse};
use crate::cli::output::note;
use crate::setup::image_file::ImageFile;
use crate::setup::settings::target_named;

#[derive(Clone, Copy, Default, ValueEnum)]
enum MonitorOption {
    /// The ODT of an 11/03, 11/23 or 11/73
    #[default]
    Odt,
    /// The console emulator of an M9301 or M9312
    M9312,
    /// An absolute loader that is waiting for a tape
    Tape,
}

/// Load an image into a halted PDP-11 over its console line, and start it
#[derive(Args)]
#[command(after_help = "Examples:
  forthmeta load --port /dev/ttyUSB0 kernel.lda --term
  forthmeta load --port emu kernel.lda --term")]
pub struct Load {
    /// A PDP-11 image in any format
    image: PathBuf,
    #[command(flatten)]
    port: PortOptions,
    /// What is listening on the console
    #[arg(long, value_enum, default_value_t)]
    monitor: MonitorOption,
    /// Only load it
    #[arg(long)]
    no_start: bool,
    /// Deposit every word through the monitor: slow, but it needs only 7 data bits
    #[arg(long)]
    deposit: bool,
    /// Then be the machine's terminal
    #[arg(long)]
    term: bool,
    /// Serve the machine's blocks from this file
    #[arg(long, value_name = "FILE", requires = "term")]
    blocks: Option<PathBuf>,
}

impl Load {
    pub fn run(self) -> Result<ExitCode> {
        let is_raw = self.image.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("bin"));
        let ImageFile { target, image, .. } =
            ImageFile::read(&self.image, is_raw.then(|| target_named("pdp11")).transpose()?, 0)?;
        if target.architecture != Architecture::Pdp11 {
            bail!("{} is for the {}, and only a PDP-11 can be loaded", self.image.display(), target.name);
        }
        let monitor = match self.monitor {
            MonitorOption::Odt => Monitor::Odt,
            MonitorOption::M9312 => Monitor::Rom,
            MonitorOption::Tape => Monitor::Tape,
        };
        let (mut port, how) = (
            self.port.open(monitor == Monitor::Rom)?,
            Loading { monitor, start: !self.no_start, deposit: self.deposit },
        );
        let bar = ProgressBar::new(image.size() as u64).with_style(ProgressStyle::with_template(
            "{wide_bar} {pos}/{len} bytes, {bytes_per_sec}, {eta} left",
        )?);
        bar.tick();
        let (began, outcome) =
            (port.clock(), load(&mut *port, &image, how, &mut |done| bar.set_position(done as u64)));
        bar.finish_and_clear();
        let report = outcome?;
        let manner = match report.retries {
            _ if report.deposited => ", word by word".into(),
            0 => String::new(),
            retries => format!(", with {retries} sent again"),
        };
        let start = image
            .start
            .filter(|_| how.start)
            .map_or("not started".into(), |start| format!("started at {start:06o}"));
        note(format_args!(
            "{}: {} bytes in {:.1} s{manner}; {start}",
            self.image.display(),
            image.size(),
            (port.clock() - began).as_secs_f64()
        ));
        if self.term {
            converse(&mut *port, None, self.blocks.as_deref(), monitor != Monitor::Rom)?;
        }
        Ok(ExitCode::SUCCESS)
    }
}
