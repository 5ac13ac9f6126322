//! The debugger's commands.

use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

use anyhow::{Context, Result, anyhow, bail};
use forthmeta_emu::{Io, Machine, Stop, Waiting};
use forthmeta_forth::{Place, nearest, printable};
use forthmeta_meta::{Entry, EntryKind};

use crate::cli::options::number;
use crate::cli::output::print;
use crate::observe::{Calls, View};
use crate::report::listing::Lister;
use crate::report::symbols::SymbolMap;

const HELP: &str = "\
break WORD | [FILE:]LINE | *ADDRESS   stop there; alone, list the breakpoints
watch VARIABLE | ADDRESS              stop when that cell changes
delete [N]                            drop one of those, or all
continue                              run on
step [N]                              to the next word
next [N]                              the same, without going into a word
finish                                to the end of this word
stepi [N]                             one instruction
where                                 the words that are running
stack                                 both stacks
registers                             the processor's registers
memory VARIABLE | ADDRESS [N]         so many cells
disassemble [WORD | ADDRESS]          code, by default the word that is running
type TEXT                             give the program a line of input
quit
An address is written as the machine's are, or as 0o1000 or 0x100. A command's first letter will do.
";

/// In the order in which a first letter picks them.
const COMMANDS: [&str; 18] = [
    "break",
    "continue",
    "disassemble",
    "delete",
    "finish",
    "help",
    "memory",
    "next",
    "quit",
    "registers",
    "run",
    "step",
    "stepi",
    "stack",
    "type",
    "where",
    "watch",
    "backtrace",
];

enum Trap {
    /// At any of these addresses: of machine code, or of steps in threads.
    Break(Vec<u32>),
    /// A cell, and what it last held.
    Watch(u32, Option<u64>),
}

#[derive(Clone, Copy)]
enum Until {
    Trap,
    Instruction,
    /// A word is entered from no deeper than so many frames.
    Word(usize),
}

pub struct Debugger<'a> {
    symbols: &'a SymbolMap<'a>,
    machine: Box<dyn Machine>,
    io: Io,
    calls: Calls<'a>,
    /// With their numbers, and as they were asked for.
    traps: Vec<(usize, String, Trap)>,
    traps_made: usize,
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
            traps: Vec::new(),
            traps_made: 0,
            interrupted,
            steps,
            ended: None,
        }
    }

    fn view(&self) -> View<'_> {
        View { symbols: self.symbols, machine: &*self.machine }
    }

    fn word(&self, name: &str) -> Result<Vec<&'a Entry>> {
        Some(self.symbols.word(name)).filter(|parts| !parts.is_empty()).ok_or_else(|| {
            let near = nearest(name, self.symbols.entries.iter().map(|entry| &*entry.name))
                .map(|near| format!("did you mean {near}?"));
            let help = near.unwrap_or_else(|| {
                "--entry strips what is not called, and --opt speed puts short words in line".into()
            });
            anyhow!("the image has no word {}\n  help: {help}", printable(name.as_bytes()))
        })
    }

    /// A word's data if it has any, or else its code; or a number.
    fn address(&self, text: &str) -> Result<u32> {
        let base = self.symbols.architecture.target().radix;
        let digits = text.trim_start_matches('*');
        let given = u32::from_str_radix(digits, base)
            .ok()
            .or(number(digits).ok().filter(|_| digits.starts_with("0o") || digits.starts_with("0x")));
        self.word(text)
            .map(|parts| parts[parts.len() - 1].range.start)
            .or_else(|error| given.filter(|&address| address < 1 << 18).ok_or(error))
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

    fn breakpoint(&self, text: &str) -> Result<Trap> {
        let (file, line) = text.rsplit_once(':').map_or((None, text), |(file, line)| (Some(file), line));
        Ok(Trap::Break(match (self.word(text), line.parse()) {
            (Ok(parts), _) => {
                let code = parts.iter().rfind(|part| part.kind == EntryKind::Native).unwrap_or(&parts[0]);
                vec![code.range.start]
            }
            (_, Ok(line)) => self.line(file, line)?,
            (Err(error), _) if !text.starts_with('*') => return Err(error),
            _ => vec![self.address(text)?],
        }))
    }

    fn add_trap(&mut self, description: String, trap: Trap) -> String {
        self.traps_made += 1;
        self.traps.push((self.traps_made, description.clone(), trap));
        format!("{}: {description}\n", self.traps_made)
    }

    /// The trap that the machine has just come to, if any.
    fn sprung(&mut self, entered: bool) -> Option<String> {
        let view = View { symbols: self.symbols, machine: &*self.machine };
        let step = self
            .symbols
            .machine
            .filter(|_| entered)
            .and_then(|machine| view.address(machine.thread).checked_sub(self.symbols.cell()));
        let step = step
            .filter(|&step| self.symbols.entry_at(step).is_some_and(|entry| entry.kind == EntryKind::Colon));
        let show =
            |cell: Option<u64>| cell.map_or("nothing".into(), |cell| self.symbols.signed(cell).to_string());
        self.traps.iter_mut().find_map(|(number, description, trap)| match trap {
            Trap::Break(places) => places
                .iter()
                .any(|&at| at == view.machine.registers().pc() || Some(at) == step)
                .then(|| format!("{number}: {description}")),
            Trap::Watch(address, last) => {
                let (old, new) = (std::mem::replace(last, view.cell(*address)), *last);
                (old != new).then(|| format!("{number}: {description}: {} -> {}", show(old), show(new)))
            }
        })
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
                Until::Trap => false,
                Until::Instruction => true,
                Until::Word(depth) => entered
                    .is_some_and(|entered| self.calls.kept <= depth && self.calls.is_of_interest(entered)),
            };
            let (reason, ended) = match stop {
                Stop::Exited => ("the program has ended".into(), Some(true)),
                Stop::Failed => ("the program has ended in failure".into(), Some(false)),
                Stop::Crashed(crash) => (crash.cause, Some(false)),
                _ if let Some(trap) = self.sprung(entered.is_some()) => (format!("stopped at {trap}"), None),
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
        let (times, mut text) = (
            if times.is_empty() { 1 } else { number::<u64>(times).map_err(anyhow::Error::msg)? },
            String::new(),
        );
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
        text.extend(
            self.view().whereabouts(&running[..running.len().min(2)]).iter().map(|line| format!("{line}\n")),
        );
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
        let addresses = (start..).step_by(self.symbols.cell() as usize).take(count.into());
        let rows = addresses.map_while(|address| Some((address, self.view().cell(address)?))).map(
            |(address, cell)| {
                let row = self.list(|lister| lister.data(address..address + self.symbols.cell()));
                format!("{:<38}{:>13}\n", row.trim_end(), self.symbols.signed(cell))
            },
        );
        Some(rows.collect::<String>()).filter(|text| !text.is_empty()).context("there is no memory there")
    }

    /// Does a command, and gives its answer; or nothing, if it was to quit.
    pub fn command(&mut self, line: &str) -> Result<Option<String>> {
        let (name, rest) =
            line.trim().split_once(' ').map_or((line.trim(), ""), |(name, rest)| (name, rest.trim()));
        let name = name.to_ascii_lowercase();
        let alias =
            [("si", "stepi"), ("bt", "where"), ("x", "memory"), ("regs", "registers"), ("stacks", "stack")]
                .into_iter()
                .find(|&(short, _)| short == name);
        let exact =
            alias.map(|(_, command)| command).or(COMMANDS.into_iter().find(|&command| command == name));
        let lines = |lines: Vec<String>| lines.iter().map(|line| format!("{line}\n")).collect();
        Ok(Some(match exact.or(COMMANDS.into_iter().find(|command| command.starts_with(&name))) {
            _ if name.is_empty() => String::new(),
            Some("break" | "watch") if rest.is_empty() => {
                lines(self.traps.iter().map(|(number, what, _)| format!("{number}: {what}")).collect())
            }
            Some("break") => {
                self.breakpoint(rest).map(|trap| self.add_trap(format!("breakpoint {rest}"), trap))?
            }
            Some("watch") => self
                .address(rest)
                .map(|at| self.add_trap(format!("watch {rest}"), Trap::Watch(at, self.view().cell(at))))?,
            Some("delete") => {
                let gone = self
                    .traps
                    .extract_if(.., |(number, ..)| rest.is_empty() || number.to_string() == rest)
                    .count();
                (gone > 0).then(String::new).context("there is no such breakpoint or watch")?
            }
            Some("continue" | "run") => self.resume(|_| Until::Trap, rest)?,
            Some("step") => self.resume(|_| Until::Word(usize::MAX), rest)?,
            Some("next") => self.resume(|calls| Until::Word(calls.kept), rest)?,
            Some("finish") => self.resume(|calls| Until::Word(calls.frames.len().saturating_sub(1)), "")?,
            Some("stepi") => self.resume(|_| Until::Instruction, rest)?,
            Some("where" | "backtrace") => lines(self.view().whereabouts(&self.view().running())),
            Some("stack") => {
                let (data, returns) = self
                    .view()
                    .data_stack()
                    .zip(self.view().return_stack())
                    .context("the stacks are not set up, or not known")?;
                format!("stack: {data}\nreturn stack: {returns}\n")
            }
            Some("registers") => self.view().registers() + "\n",
            Some("memory") => self.memory(rest)?,
            Some("disassemble") => self.disassemble(rest)?,
            Some("type") => {
                self.io.input.extend(rest.bytes().chain([b'\r']));
                String::new()
            }
            Some("help") => HELP.into(),
            Some(_) => return Ok(None),
            None => {
                let near = nearest(&name, COMMANDS)
                    .map_or("help lists them".into(), |near| format!("did you mean {near}?"));
                bail!("there is no command {}\n  help: {near}", printable(name.as_bytes()))
            }
        }))
    }
}
