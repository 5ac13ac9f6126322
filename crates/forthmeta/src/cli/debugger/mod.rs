//! The debugger: breakpoints, stepping, and looking at a stopped machine.

mod commands;

use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

use anyhow::{Context, Result, bail};
use forthmeta_emu::{Io, Machine, Stop, Waiting};
use forthmeta_forth::{Place, nearest, printable};
use forthmeta_meta::{Entry, EntryKind};

use self::commands::{Command, HELP};
use crate::cli::options::number;
use crate::cli::output::print;
use crate::observe::{Calls, View};
use crate::report::listing::Lister;
use crate::report::symbols::SymbolMap;

/// A breakpoint or a watch.
struct Breakpoint {
    number: usize,
    /// As it was asked for.
    description: String,
    condition: Condition,
}

enum Condition {
    /// At any of these addresses: of machine code, or of steps in threads.
    At(Vec<u32>),
    /// A cell, and what it last held.
    Changed(u32, Option<u64>),
}

#[derive(Clone, Copy)]
enum Until {
    Breakpoint,
    Instruction,
    /// A word is entered from no deeper than so many frames.
    Word(usize),
}

pub struct Debugger<'a> {
    symbols: &'a SymbolMap<'a>,
    machine: Box<dyn Machine>,
    io: Io,
    calls: Calls<'a>,
    breakpoints: Vec<Breakpoint>,
    last_number: usize,
    interrupted: &'a AtomicBool,
    steps: u64,
    /// How the program ended, if it has: whether well.
    pub ended: Option<bool>,
}

impl<'a> Debugger<'a> {
    pub fn new(
        symbols: &'a SymbolMap<'a>,
        machine: Box<dyn Machine>,
        io: Io,
        interrupted: &'a AtomicBool,
        steps: u64,
    ) -> Self {
        Self {
            symbols,
            machine,
            io,
            calls: Calls::new(symbols),
            breakpoints: Vec::new(),
            last_number: 0,
            interrupted,
            steps,
            ended: None,
        }
    }

    fn view(&self) -> View<'_> {
        View { symbols: self.symbols, machine: &*self.machine }
    }

    fn word(&self, name: &str) -> Result<Vec<&'a Entry>> {
        let parts = self.symbols.word(name);
        if !parts.is_empty() {
            return Ok(parts);
        }
        let help = match nearest(name, self.symbols.entries.iter().map(|entry| &*entry.name)) {
            Some(near) => format!("did you mean {near}?"),
            None => "--entry strips what is not called, and --opt speed puts short words in line".into(),
        };
        bail!("the image has no word {}\n  help: {help}", printable(name.as_bytes()))
    }

    /// A word's data if it has any, or else its code; or a number.
    fn address(&self, text: &str) -> Result<u32> {
        let no_word = match self.word(text) {
            Ok(parts) => return Ok(parts[parts.len() - 1].range.start),
            Err(error) => error,
        };
        let (notation, digits) = (self.symbols.notation, text.trim_start_matches('*'));
        let address = match digits.starts_with("0o") || digits.starts_with("0x") {
            true => number(digits).ok(),
            false => u32::from_str_radix(digits, notation.radix).ok(),
        };
        address.filter(|&address| address < notation.address_space()).ok_or(no_word)
    }

    /// The first step of a line in each word, or of the next line that has code.
    fn line(&self, file: Option<&str>, line: u32) -> Result<Vec<u32>> {
        let library = self.symbols.library.context("an image has no source lines; debug its sources")?;
        let fits = |&&(address, place): &&(u32, Place)| match file {
            Some(file) => Path::new(&library.source(place.source).name).ends_with(file),
            None => self.symbols.entry_at(address).is_some_and(|entry| !entry.is_system),
        };
        let steps = self.symbols.steps.iter().filter(|(_, place)| place.line + 1 >= line).filter(fits);
        let first = steps
            .clone()
            .map(|(_, place)| place.line)
            .min()
            .context("there is no code at or after that line")?;
        let mut addresses: Vec<u32> =
            steps.filter(|(_, place)| place.line == first).map(|&(address, _)| address).collect();
        addresses.dedup_by_key(|address| self.symbols.index_at(*address));
        Ok(addresses)
    }

    fn breakpoint(&self, text: &str) -> Result<Condition> {
        let (file, line) = text.rsplit_once(':').map_or((None, text), |(file, line)| (Some(file), line));
        Ok(Condition::At(match (self.word(text), line.parse()) {
            (Ok(parts), _) => {
                let code = parts.iter().rfind(|part| part.kind == EntryKind::Native).unwrap_or(&parts[0]);
                vec![code.range.start]
            }
            (_, Ok(line)) => self.line(file, line)?,
            (Err(error), _) if !text.starts_with('*') => return Err(error),
            _ => vec![self.address(text)?],
        }))
    }

    fn add(&mut self, description: String, condition: Condition) -> String {
        self.last_number += 1;
        let answer = format!("{}: {description}\n", self.last_number);
        self.breakpoints.push(Breakpoint { number: self.last_number, description, condition });
        answer
    }

    /// Drops the breakpoint or watch of this number, or with none given all of them.
    fn delete(&mut self, number: &str) -> Result<String> {
        let before = self.breakpoints.len();
        self.breakpoints.retain(|kept| !number.is_empty() && kept.number.to_string() != number);
        if self.breakpoints.len() == before {
            bail!("there is no such breakpoint or watch");
        }
        Ok(String::new())
    }

    /// The step of a thread whose word has just been entered.
    fn current_step(&self) -> Option<u32> {
        let step = self.view().address(self.symbols.machine?.thread).checked_sub(self.symbols.cell())?;
        (self.symbols.entry_at(step)?.kind == EntryKind::Colon).then_some(step)
    }

    /// The breakpoint or watch that the machine has just come to, if any.
    fn hit(&mut self, entered: bool) -> Option<String> {
        let step = if entered { self.current_step() } else { None };
        let view = View { symbols: self.symbols, machine: &*self.machine };
        let pc = view.machine.registers().pc();
        let show =
            |cell: Option<u64>| cell.map_or("nothing".into(), |cell| self.symbols.signed(cell).to_string());
        for Breakpoint { number, description, condition } in &mut self.breakpoints {
            match condition {
                Condition::At(places) if places.iter().any(|&at| at == pc || Some(at) == step) => {
                    return Some(format!("{number}: {description}"));
                }
                Condition::Changed(address, last) if *last != view.cell(*address) => {
                    let old = std::mem::replace(last, view.cell(*address));
                    return Some(format!("{number}: {description}: {} -> {}", show(old), show(*last)));
                }
                _ => {}
            }
        }
        None
    }

    /// Runs, and says why it stopped if that was not for having done what was asked.
    fn advance(&mut self, until: Until) -> Result<Option<String>> {
        let (mut waiting, deadline) =
            (Waiting::default(), self.machine.instructions().saturating_add(self.steps));
        loop {
            let stop = self.machine.run(&mut self.io, 1);
            if !self.io.output.is_empty() {
                print(std::mem::take(&mut self.io.output))?;
                waiting.reset();
            }
            let entered = self.calls.follow(View { symbols: self.symbols, machine: &*self.machine });
            let arrived = match until {
                Until::Breakpoint => false,
                Until::Instruction => true,
                Until::Word(depth) => entered
                    .is_some_and(|entered| self.calls.kept <= depth && self.calls.is_of_interest(entered)),
            };
            let (reason, ended) = match stop {
                Stop::Exited => ("the program has ended".into(), Some(true)),
                Stop::Failed => ("the program has ended in failure".into(), Some(false)),
                Stop::Crashed(crash) => (crash.cause, Some(false)),
                _ if let Some(hit) = self.hit(entered.is_some()) => (format!("stopped at {hit}"), None),
                _ if arrived => return Ok(None),
                Stop::Starved if waiting.starved(&*self.machine) => {
                    ("the program waits for a key; give it some with type".into(), None)
                }
                _ if self.interrupted.swap(false, Ordering::Relaxed) => ("interrupted".into(), None),
                _ if self.machine.instructions() >= deadline => ("the step limit was reached".into(), None),
                _ => continue,
            };
            self.ended = ended;
            return Ok(Some(reason));
        }
    }

    fn resume(&mut self, until: impl Fn(&Calls) -> Until, times: &str) -> Result<String> {
        if self.ended.is_some() {
            bail!("the program has ended");
        }
        let times = if times.is_empty() { 1 } else { number::<u64>(times).map_err(anyhow::Error::msg)? };
        let mut text = String::new();
        for _ in 0..times {
            if let Some(reason) = self.advance(until(&self.calls))? {
                text = format!("\n{reason}\n");
                break;
            }
        }
        if self.ended == Some(true) {
            return Ok(text);
        }
        let running = self.view().running();
        // After a crash, all the callers are of interest.
        let shown = if self.ended.is_some() { running.len() } else { running.len().min(2) };
        text += &lines(self.view().backtrace(&running[..shown]));
        if let Until::Instruction = until(&self.calls) {
            text += &self.list(|lister| _ = lister.instruction(running[0], u32::MAX));
        }
        Ok(text)
    }

    fn list(&self, what: impl FnOnce(&mut Lister)) -> String {
        let peek = |address| self.machine.peek(address);
        let mut lister = Lister::new(self.symbols, &peek);
        what(&mut lister);
        lister.text.trim_start_matches('\n').into()
    }

    fn disassemble(&self, what: &str) -> Result<String> {
        let pc = self.machine.registers().pc();
        let parts = if what.is_empty() {
            self.symbols.entry_at(pc).into_iter().collect()
        } else {
            self.symbols.word(what)
        };
        if !parts.is_empty() {
            return Ok(self.list(|lister| parts.into_iter().for_each(|part| lister.entry(part))));
        }
        let start = if what.is_empty() { pc } else { self.address(what)? };
        Ok(self.list(|lister| _ = (0..10).fold(start, |address, _| lister.instruction(address, u32::MAX))))
    }

    fn memory(&self, arguments: &str) -> Result<String> {
        let (place, count) = arguments.split_once(' ').unwrap_or((arguments, "8"));
        let (start, count) = (self.address(place)?, number::<u16>(count.trim()).map_err(anyhow::Error::msg)?);
        let mut text = String::new();
        for address in (start..).step_by(self.symbols.cell() as usize).take(count.into()) {
            let Some(cell) = self.view().cell(address) else { break };
            let row = self.list(|lister| lister.data(address..address + self.symbols.cell()));
            text += &format!("{:<38}{:>13}\n", row.trim_end(), self.symbols.signed(cell));
        }
        if text.is_empty() {
            bail!("there is no memory there");
        }
        Ok(text)
    }

    fn stacks(&self) -> Result<String> {
        match (self.view().data_stack(), self.view().return_stack()) {
            (Some(data), Some(returns)) => Ok(format!("stack: {data}\nreturn stack: {returns}\n")),
            _ => bail!("the stacks are not set up, or not known"),
        }
    }

    /// Does a command, and gives its answer; or nothing, if it was to quit.
    pub fn command(&mut self, line: &str) -> Result<Option<String>> {
        let (name, rest) = line.trim().split_once(' ').unwrap_or((line.trim(), ""));
        let rest = rest.trim();
        if name.is_empty() {
            return Ok(Some(String::new()));
        }
        let answer = match Command::named(name)? {
            Command::Break | Command::Watch if rest.is_empty() => {
                lines(self.breakpoints.iter().map(|each| format!("{}: {}", each.number, each.description)))
            }
            Command::Break => self.add(format!("breakpoint {rest}"), self.breakpoint(rest)?),
            Command::Watch => {
                let address = self.address(rest)?;
                self.add(format!("watch {rest}"), Condition::Changed(address, self.view().cell(address)))
            }
            Command::Delete => self.delete(rest)?,
            Command::Continue => self.resume(|_| Until::Breakpoint, rest)?,
            Command::Step => self.resume(|_| Until::Word(usize::MAX), rest)?,
            Command::Next => self.resume(|calls| Until::Word(calls.kept), rest)?,
            Command::Finish => self.resume(|calls| Until::Word(calls.frames.len().saturating_sub(1)), "")?,
            Command::StepInstruction => self.resume(|_| Until::Instruction, rest)?,
            Command::Where => lines(self.view().backtrace(&self.view().running())),
            Command::Stack => self.stacks()?,
            Command::Registers => self.view().registers() + "\n",
            Command::Memory => self.memory(rest)?,
            Command::Disassemble => self.disassemble(rest)?,
            Command::Type => {
                self.io.input.extend(rest.bytes().chain([b'\r']));
                String::new()
            }
            Command::Help => HELP.into(),
            Command::Quit => return Ok(None),
        };
        Ok(Some(answer))
    }
}

fn lines(lines: impl IntoIterator<Item = String>) -> String {
    lines.into_iter().map(|line| line + "\n").collect()
}
