//! `forthmeta test`

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use clap::Args;
use forthmeta_image::{TARGETS, Target};
use forthmeta_meta::Heads;

use crate::builder::Builder;
use crate::cli::options::{BuildOptions, number};
use crate::cli::output::{note, print};
use crate::cli::testing::{Suite, Tally, TestOptions};
use crate::error::describe;

/// Run T{ ... -> ... }T tests on the emulated machines
#[derive(Args)]
#[command(after_help = "Example:\n  forthmeta test --target all app.fs app-tests.fs")]
pub struct Test {
    /// pdp11, 8080, pdp10 or all
    #[arg(long)]
    target: String,
    /// Sources, compiled in order on top of the stock kernel; the last must hold tests
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// Take a line that runs for more instructions than this to hang
    #[arg(long, value_name = "N", value_parser = number::<u64>, default_value = "300000000")]
    max_steps: u64,
    /// Show all that is typed and printed on the console
    #[arg(long)]
    transcript: bool,
    #[command(flatten)]
    options: BuildOptions,
}

fn count(name: &str, Tally { passed, failed, errors }: Tally) -> String {
    let plural = |count: usize| if count == 1 { "" } else { "s" };
    let errors = if errors > 0 { format!(", {errors} other error{}", plural(errors)) } else { String::new() };
    format!(
        "{name}: {} test{}, {passed} passed, {failed} failed{errors}\n",
        passed + failed,
        plural(passed + failed)
    )
}

/// Whether a board or a CPU is not this target's but another's.
fn is_anothers(name: &str, target: &Target, names: fn(&Target) -> Vec<&'static str>) -> bool {
    let has = |target: &Target| names(target).iter().any(|known| known.eq_ignore_ascii_case(name));
    !has(target) && TARGETS.iter().any(has)
}

impl Test {
    /// The builder for one target of `--target all`, without a board or a CPU that only another has.
    fn among_all(&self, target: &Target) -> Builder {
        let mut builder = self.options.builder(target.name, &self.files);
        builder.choices.board.take_if(|board| is_anothers(board, target, Target::board_names));
        builder.choices.cpu.take_if(|cpu| is_anothers(cpu, target, |target| target.cpus.to_vec()));
        builder
    }

    /// A builder for each target, with its options checked.
    fn builders(&self) -> Result<Vec<Builder>> {
        let mut all: Vec<Builder> = match self.target.eq_ignore_ascii_case("all") {
            true => TARGETS.iter().map(|target| self.among_all(target)).collect(),
            false => vec![self.options.builder(&self.target, &self.files)],
        };
        for builder in &all {
            builder.choices.settle(&mut builder.library()?)?.platform()?;
        }
        if all[0].choices.entry.is_some() || all[0].choices.heads == Heads::None {
            note("note: tests are typed at the prompt, so the image keeps the prompt and the names");
        }
        for Builder { choices, .. } in &mut all {
            choices.entry = None;
            if choices.heads == Heads::None {
                choices.heads = Heads::Full;
            }
        }
        Ok(all)
    }

    pub fn run(self) -> Result<ExitCode> {
        let options = TestOptions { steps: self.max_steps, transcript: self.transcript };
        let (all, mut total, mut warned) = (self.builders()?, Tally::default(), Vec::new());
        // A file may have tests for only some of the targets.
        let (mut useful, mut read) = (vec![false; self.files.len()], false);
        let mut counts = String::new();
        let several = all.len() > 1;
        for builder in all {
            let name = &builder.choices.target;
            let outcome = Suite::new(&builder, options).and_then(|suite| {
                for warning in suite.warnings.iter().filter(|warning| !warned.contains(*warning)) {
                    note(warning);
                }
                warned.extend(suite.warnings.iter().cloned());
                useful.iter_mut().zip(suite.useful_files()).for_each(|(useful, here)| *useful |= here);
                read = true;
                suite.run()
            });
            let tally = outcome.unwrap_or_else(|error| {
                note(describe(&error));
                Tally { errors: 1, ..Tally::default() }
            });
            counts += &count(name, tally);
            total += tally;
        }
        for (file, _) in self.files.iter().zip(useful).filter(|&(_, useful)| read && !useful) {
            note(format_args!(
                "error: {} has no tests\n  help: a test is written T{{ 1 2 + -> 3 }}T",
                file.display()
            ));
            total.errors += 1;
        }
        print(if several { counts + &count("all", total) } else { count(&self.target, total) })?;
        Ok(if total.failed + total.errors == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE })
    }
}
