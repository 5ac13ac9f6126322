//! The names of the debugger's commands.

use anyhow::{Result, bail};
use forthmeta_forth::{nearest, printable};

pub const HELP: &str = "\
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

#[derive(Clone, Copy)]
pub enum Command {
    Break,
    Continue,
    Delete,
    Disassemble,
    Finish,
    Help,
    Memory,
    Next,
    Quit,
    Registers,
    Stack,
    Step,
    StepInstruction,
    Type,
    Watch,
    Where,
}

/// In the order in which a first letter picks them.
const NAMES: [(&str, Command); 18] = [
    ("break", Command::Break),
    ("continue", Command::Continue),
    ("disassemble", Command::Disassemble),
    ("delete", Command::Delete),
    ("finish", Command::Finish),
    ("help", Command::Help),
    ("memory", Command::Memory),
    ("next", Command::Next),
    ("quit", Command::Quit),
    ("registers", Command::Registers),
    ("run", Command::Continue),
    ("step", Command::Step),
    ("stepi", Command::StepInstruction),
    ("stack", Command::Stack),
    ("type", Command::Type),
    ("where", Command::Where),
    ("watch", Command::Watch),
    ("backtrace", Command::Where),
];

/// These must be written in full.
const ALIASES: [(&str, Command); 5] = [
    ("si", Command::StepInstruction),
    ("bt", Command::Where),
    ("x", Command::Memory),
    ("regs", Command::Registers),
    ("stacks", Command::Stack),
];

impl Command {
    /// The command of this name, or else the first whose name begins so.
    pub fn named(name: &str) -> Result<Self> {
        let name = name.to_ascii_lowercase();
        let exact = ALIASES.iter().chain(&NAMES).find(|(known, _)| *known == name);
        if let Some(&(_, command)) =
            exact.or_else(|| NAMES.iter().find(|(known, _)| known.starts_with(&name)))
        {
            return Ok(command);
        }
        let help = match nearest(&name, NAMES.map(|(known, _)| known)) {
            Some(near) => format!("did you mean {near}?"),
            None => "help lists them".into(),
        };
        bail!("there is no command {}\n  help: {help}", printable(name.as_bytes()))
    }
}
