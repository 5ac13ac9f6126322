//! Runs `T{ ... -> ... }T` tests at the prompt of an emulated machine.
//!
//! What comes before the first test is built into an image. From there on the source is typed, as
//! long as the prompt can do the job. Where it cannot (an include, a `CODE` word, a definition that
//! is to be optimized), or after a crash, a new image is built from all that came before.

mod plan;
mod prompt;
mod verdict;

use std::ops::{AddAssign, Range};

use anyhow::{Result, bail};
use forthmeta_emu::{Io, Machine};
use forthmeta_forth::{Diagnostic, Library, Place, Severity, printable};
use forthmeta_meta::{Cue, Needs, Product};

use self::plan::Batch;
use self::prompt::{Failure, await_prompt};
use self::verdict::{Report, reports};
use crate::builder::{Builder, Recorder};
use crate::cli::output::{note, print};
use crate::observe::{View, guard_stacks};
use crate::report::symbols::SymbolMap;
use crate::session::End;
use crate::setup::settings::{Platform, Settings};

/// How many of its last lines of output are shown with a failed test.
const OUTPUT_SHOWN: usize = 10;

#[derive(Clone, Copy, Default)]
pub struct Tally {
    pub passed: usize,
    pub failed: usize,
    /// Failures outside any test.
    pub errors: usize,
}

impl AddAssign for Tally {
    fn add_assign(&mut self, other: Self) {
        self.passed += other.passed;
        self.failed += other.failed;
        self.errors += other.errors;
    }
}

/// How tests are run.
#[derive(Clone, Copy)]
pub struct TestOptions {
    /// The instructions that one line may take.
    pub steps: u64,
    /// Whether to show all that passes on the console.
    pub transcript: bool,
}

/// A machine at its prompt, and the build that it started from.
struct Booted {
    machine: Box<dyn Machine>,
    product: Product,
}

/// What the machine made of some lines.
#[derive(Default)]
struct Answer {
    reports: Vec<Report>,
    /// What the lines printed, less their echo and the prompts.
    printed: Vec<String>,
    /// The line that went wrong, and how.
    failure: Option<(Place, Failure)>,
}

/// The tests of some sources on one target.
pub struct Suite {
    settings: Settings,
    platform: Platform,
    library: Library,
    options: TestOptions,
    tally: Tally,
    cues: Vec<Cue>,
    /// Every image has what any test needs, since later tests are typed at its prompt.
    needs: Needs,
    pub warnings: Vec<Diagnostic>,
}

impl Suite {
    /// Reads the sources through.
    pub fn new(builder: &Builder, options: TestOptions) -> Result<Self> {
        let (settings, library) = builder.prepare()?;
        let mut suite = Self {
            platform: settings.platform()?.clone(),
            settings,
            library,
            options,
            tally: Tally::default(),
            cues: Vec::new(),
            needs: Needs::default(),
            warnings: Vec::new(),
        };
        let Product { build, needs, .. } = suite.build(usize::MAX)?;
        (suite.cues, suite.warnings, suite.needs) = (build.script.cues, build.warnings, needs);
        Ok(suite)
    }

    /// For each file of the command line, whether it has tests. A file before the last may define
    /// something for them instead.
    pub fn useful_files(&self) -> impl Iterator<Item = bool> {
        let files = &self.settings.options.files;
        files.iter().enumerate().map(move |(index, &file)| {
            let mut cues = self.cues.iter().filter(|cue| cue.file == file).peekable();
            if index + 1 == files.len() {
                return cues.any(|cue| cue.starts_test);
            }
            // A kernel is read before the script begins.
            let is_kernel =
                index == 0 && cues.peek().is_none() && self.library.source(file).line(0).is_some();
            is_kernel || cues.any(|cue| !cue.text.trim_ascii().is_empty())
        })
    }

    fn build(&mut self, words: usize) -> Result<Product> {
        self.settings.options.rehearse = Some(words);
        // What the sources print here is dropped. It is the machine's console that counts.
        self.settings.compile_with(self.needs.clone(), &mut self.library, &mut Recorder::default())
    }

    fn cell_bits(&self) -> u32 {
        self.platform.target.cell_bits
    }

    /// Starts a machine that has read so many words of the sources.
    fn boot(&mut self, words: usize) -> Result<Booted> {
        let product = self.build(words)?;
        let build = &product.build;
        let mut machine = forthmeta_emu::boot(&self.platform.setup(), &build.image)?;
        if let Some(console) = self.platform.console(&product) {
            machine.move_console(console);
        }
        let symbols = SymbolMap::of_build(self.settings.options.architecture, &product, &self.library);
        let machine = guard_stacks(machine, &symbols, false);
        let mut lines = vec![format!("#{} BASE !", build.script.base)];
        if build.script.padding > 0 && self.settings.options.rom_and_ram.is_none() {
            lines.push(format!("#-{} ALLOT", build.script.padding));
        }
        lines.extend(build.script.stack.iter().map(|cell| format!("#{cell}")));
        let mut booted = Booted { machine, product };
        for line in lines {
            let mut io = Io::default();
            io.input.extend(line.bytes().chain([b'\r']));
            if let Err(failure) = await_prompt(&mut *booted.machine, &mut io, self.options.steps) {
                let (message, notes) = self.explain(&booted, failure);
                let notes: String = notes.iter().map(|note| format!("\n  {note}")).collect();
                bail!("the {} image does not reach its prompt: {message}{notes}", self.platform.target.name);
            }
        }
        Ok(booted)
    }

    fn type_words(&self, booted: &mut Booted, cues: Range<usize>) -> Result<Answer> {
        let mut answer = Answer::default();
        for line in plan::lines(&self.cues[cues]) {
            let mut io = Io::default();
            io.input.extend(line.text.iter().chain(b"\r"));
            let outcome = await_prompt(&mut *booted.machine, &mut io, self.options.steps);
            let (reports, output) = reports(&io.output, self.cell_bits());
            if self.options.transcript {
                print(&output)?;
            }
            answer.reports.extend(reports);
            let output = String::from_utf8_lossy(output.strip_prefix(&*line.text).unwrap_or(&output));
            let ending = match &outcome {
                Err(Failure::Error(message)) => message,
                _ => " ok",
            };
            let output = output.trim_end().trim_end_matches(ending).trim_end_matches(" compiled");
            let printed = output.lines().map(str::trim).filter(|line| !line.is_empty());
            answer.printed.extend(printed.map(|line| format!("printed: {}", printable(line.as_bytes()))));
            answer.printed.drain(..answer.printed.len().saturating_sub(OUTPUT_SHOWN));
            if let Err(failure) = outcome {
                answer.failure = Some((line.place, failure));
                break;
            }
        }
        Ok(answer)
    }

    fn explain(&self, booted: &Booted, failure: Failure) -> (String, Vec<String>) {
        let symbols = SymbolMap::of_build(self.settings.options.architecture, &booted.product, &self.library);
        let view = View { symbols: &symbols, machine: &*booted.machine };
        let notes = match &failure {
            Failure::Ended(End::Crashed(crash)) => view.crash_site(crash.address),
            Failure::Ended(End::StepLimit) => view.backtrace(&view.running()),
            _ => Vec::new(),
        };
        let message = match failure {
            Failure::Error(message) => message,
            Failure::WaitsForKey => "it waits for a key".into(),
            Failure::Ended(End::Finished | End::Failed) => "the machine halted".into(),
            Failure::Ended(End::Crashed(crash)) => crash.cause,
            Failure::Ended(End::StepLimit) => {
                format!("it hangs: no answer within {} instructions", self.options.steps)
            }
        };
        (message, notes)
    }

    fn diagnostic(&self, place: Place, message: String, notes: Vec<String>) -> Diagnostic {
        let place = Some(self.library.excerpt(place));
        Diagnostic { severity: Severity::Error, message, place, notes, help: None }
    }

    /// Counts and reports the tests of an action, and tells whether the machine can go on.
    fn judge(&mut self, booted: &Booted, action: Range<usize>, answer: Answer) -> Result<bool> {
        let (target, bits) = (self.platform.target.name, self.cell_bits());
        let test = self.cues[action.clone()].iter().find(|cue| cue.starts_test).map(|cue| cue.place);
        let count = answer.reports.iter().filter(|report| matches!(report, Report::Begun)).count();
        let (mut failures, mut number, mut actual, mut ended) = (Vec::new(), 0, None, 0);
        for report in answer.reports {
            match report {
                Report::Begun => (number, actual) = (number + 1, None),
                Report::Actual(results) => actual = Some(results),
                Report::Expected(expected) => {
                    ended += 1;
                    let which = if count > 1 { format!("test {number} of {count}") } else { "test".into() };
                    let fault = match actual.take() {
                        Some(actual) if actual.matches(&expected) => continue,
                        Some(actual) => {
                            format!("expected {}, actual {}", expected.show(bits), actual.show(bits))
                        }
                        None => "it has no ->".into(),
                    };
                    failures.push((format!("{which} failed on {target}: {fault}"), Vec::new()));
                }
            }
        }
        self.tally.passed += ended - failures.len();
        let usable = matches!(answer.failure, None | Some((_, Failure::Error(_))));
        let mut place = test.unwrap_or(self.cues[action.start].place);
        if let Some((line, failure)) = answer.failure {
            let (message, mut notes) = self.explain(booted, failure);
            let on_host = self.cues[action].iter().find_map(|cue| cue.failure.as_deref());
            if usable && let Some(help) = on_host.and_then(|diagnostic| diagnostic.help.as_ref()) {
                notes.push(format!("help: {help}"));
            }
            place = test.unwrap_or(line);
            let what = if test.is_some() { "test" } else { "this" };
            failures.push((format!("{what} failed on {target}: {message}"), notes));
        } else if test.is_some() && ended < count.max(1) {
            let help = "help: forthmeta test supplies T{ -> }T, so the sources must not define them";
            failures.push((format!("test failed on {target}: it never reached }}T"), vec![help.into()]));
        }
        match test {
            Some(_) => self.tally.failed += failures.len(),
            None => self.tally.errors += failures.len(),
        }
        for (message, notes) in failures {
            print(format!("{}\n", self.diagnostic(place, message, [&answer.printed[..], &notes].concat())))?;
        }
        Ok(usable)
    }

    /// Types a batch's setup, if that serves, and tells whether it did.
    fn type_setup(&self, booted: &mut Booted, batch: &Batch) -> Result<bool> {
        let cues = &self.cues[batch.setup.clone()];
        // Once the host has missed a word, a new image might lack what that did.
        let faithful = || !self.cues[..batch.setup.end].iter().any(|cue| cue.missed);
        let optimize = self.settings.options.speed && cues.iter().any(|cue| cue.defines) && faithful();
        let can_build = self.cues[batch.action.start].settled.is_some();
        if cues.iter().any(|cue| cue.needs_build) || (optimize && can_build) {
            return Ok(false);
        }
        let Some((place, failure)) = self.type_words(booted, batch.setup.clone())?.failure else {
            return Ok(true);
        };
        let (message, notes) = self.explain(booted, failure);
        let message =
            format!("this builds, but fails at the {} prompt: {message}", self.platform.target.name);
        note(Diagnostic { severity: Severity::Warning, ..self.diagnostic(place, message, notes) });
        Ok(false)
    }

    pub fn run(mut self) -> Result<Tally> {
        let mut running: Option<Booted> = None;
        for batch in plan::batches(&self.cues) {
            let is_ready = match &mut running {
                Some(booted) => self.type_setup(booted, &batch)?,
                None => false,
            };
            let mut booted = match running.take() {
                Some(booted) if is_ready => booted,
                _ => self.boot(batch.action.start)?,
            };
            let answer = self.type_words(&mut booted, batch.action.clone())?;
            running = self.judge(&booted, batch.action, answer)?.then_some(booted);
        }
        Ok(self.tally)
    }
}
