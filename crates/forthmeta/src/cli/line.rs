//! Joins a serial line to standard input and output.

use std::io::{self, IsTerminal};
use std::path::Path;
use std::time::Duration;

use anyhow::{Result, bail};
use clap::Args;
use forthmeta_emu::{Files, Monitor};
use forthmeta_forth::{Content, Diagnostic, Library, Place, Severity, SourceId};
use forthmeta_link::{Answer, Error, Port, Terminal, Typist};

use crate::cli::console::{BREAK_KEY, ESCAPE_KEY, INTERRUPT_KEY, Keyboard, RawMode, Signals, remark};
use crate::cli::files::HostFiles;
use crate::cli::interactive::{Operator, Request, interrupt_by_break};
use crate::cli::output::{note, print};

/// The longest line that the stock kernel takes.
const LINE_LIMIT: usize = 199;
const GLANCE: Duration = Duration::from_millis(10);
/// The time between the bytes of one key, beyond their time on the line.
const SEQUENCE_GAP: Duration = Duration::from_millis(8);
const LULL: Duration = Duration::from_millis(300);
/// How long a line may keep the target busy and silent.
const ANSWER_PATIENCE: Duration = Duration::from_secs(60);

#[derive(Args)]
pub struct PortOptions {
    /// A serial device, tcp:HOST:PORT, or emu for an emulated LSI-11
    #[arg(long)]
    port: String,
    /// The line's speed
    #[arg(long, value_name = "N", default_value_t = 9600, value_parser = clap::value_parser!(u32).range(50..=4_000_000))]
    baud: u32,
}

impl PortOptions {
    /// `has_rom` tells which machine `emu` is to be.
    pub fn open(&self, has_rom: bool) -> Result<Box<dyn Port>> {
        let emulated = if has_rom { Monitor::M9312 } else { Monitor::Odt1103 };
        Ok(forthmeta_link::open(&self.port, self.baud, emulated)?)
    }
}

/// The console would take a control character for an editing key, and has only seven bits.
pub fn keys(text: &[u8]) -> Vec<u8> {
    let key = |&byte: &u8| match byte {
        ..b' ' => b' ',
        0x7F.. => b'?',
        _ => byte,
    };
    text.iter().map(key).collect()
}

/// A source to type.
pub struct Script {
    library: Library,
    source: SourceId,
    /// Each line that is not blank, with its number.
    lines: Vec<(u32, Vec<u8>)>,
}

impl Script {
    pub fn read(path: &Path) -> Result<Self> {
        let mut library = Library::new(Vec::new(), &[]);
        let source = library.find(path, None)?;
        let Content::Text(text) = &library.source(source).content else {
            bail!(
                "{} is screens, which cannot be typed\n  help: serve them with --blocks, and LOAD them",
                path.display()
            );
        };
        let lines = (0..)
            .zip(text.lines().map(|line| keys(line).trim_ascii_end().to_vec()))
            .filter(|(_, line)| !line.is_empty())
            .collect();
        let script = Self { library, source, lines };
        match script.lines.iter().find(|(_, line)| line.len() > LINE_LIMIT) {
            Some(&(line, _)) => Err(script.error(
                line,
                LINE_LIMIT..LINE_LIMIT + 1,
                format!("the console takes at most {LINE_LIMIT} characters to a line"),
            )),
            None => Ok(script),
        }
    }

    fn error(&self, line: u32, columns: std::ops::Range<usize>, message: String) -> anyhow::Error {
        let place =
            Place { source: self.source, line, column: columns.start as u32, length: columns.len() as u32 };
        Diagnostic {
            severity: Severity::Error,
            message,
            place: Some(self.library.excerpt(place)),
            notes: Vec::new(),
            help: None,
        }
        .into()
    }

    fn send(&self, terminal: &mut Terminal) -> Result<()> {
        for (index, (number, line)) in self.lines.iter().enumerate() {
            let (word, message) = match terminal.type_line(line, ANSWER_PATIENCE) {
                Ok(Answer::Accepted) => continue,
                Ok(Answer::Halted) if index + 1 == self.lines.len() => continue,
                Ok(Answer::Refused(message)) => {
                    (message.split(' ').next().unwrap_or_default().to_owned(), message)
                }
                Ok(Answer::Halted) => (String::new(), "the machine has halted".into()),
                Ok(Answer::Silence) => (
                    String::new(),
                    format!("the target did not answer this line within {} s", ANSWER_PATIENCE.as_secs()),
                ),
                Err(error) => (String::new(), error.to_string()),
            };
            let words = line.split(|&byte| byte == b' ');
            let column = words.clone().any(|known| known == word.as_bytes()).then(|| {
                words.take_while(|&known| known != word.as_bytes()).map(|known| known.len() + 1).sum()
            });
            return Err(self.error(
                *number,
                column.map_or(0..0, |column| column..column + word.len()),
                message,
            ));
        }
        Ok(())
    }
}

/// A person's session with the machine at the far end of a line.
struct Interaction<'a> {
    terminal: Terminal<'a>,
    operator: Operator,
    /// Whether control-C may send a BREAK, to stop the kernel through ODT.
    may_have_odt: bool,
}

impl Interaction<'_> {
    fn listen(&mut self, patience: Duration) -> Result<(), Error> {
        match (self.terminal.listen(patience)?, self.terminal.port().clock()) {
            (Some(shown), now) if shown.is_empty() => self.operator.typist.hear_blocks(now),
            (Some(shown), now) => self.operator.heard(&shown, now),
            (None, _) => {}
        }
        let screen = self.operator.take_screen();
        if !screen.is_empty() {
            // The machine's blocks are still served if nobody reads what it prints.
            _ = print(screen);
        }
        Ok(())
    }

    fn send_key(&mut self, bytes: &[u8]) -> Result<(), Error> {
        for (index, &byte) in bytes.iter().enumerate() {
            let port = self.terminal.port();
            let due = port.clock() + port.character_time() + SEQUENCE_GAP;
            while index > 0 && self.terminal.port().clock() < due {
                self.listen(SEQUENCE_GAP / 4)?;
            }
            self.terminal.port().send(&[byte])?;
        }
        Ok(())
    }

    fn interrupt(&mut self) -> Result<(), Error> {
        if self.operator.is_at_prompt() {
            self.operator.cancel_line();
            return Ok(());
        }
        // Any other system may have its own use for the key.
        if !self.may_have_odt || !self.operator.typist.has_prompted() {
            return self.send_key(&[INTERRUPT_KEY]);
        }
        self.operator.start_afresh();
        match interrupt_by_break(self.terminal.port()) {
            Ok(Some(place)) => remark(&place),
            Ok(None) => {
                self.may_have_odt = false;
                remark("this is not the bare board's kernel, so control-C is passed on to it");
                self.send_key(&[INTERRUPT_KEY])?;
            }
            Err(error @ Error::Lost(_)) => return Err(error),
            Err(Error::Silent | Error::Running | Error::Garbage) => {
                remark(
                    "ODT did not answer the BREAK\n  help: it takes a PDP-11 whose console is set to halt on BREAK",
                );
            }
            Err(error) => remark(&error.to_string()),
        }
        Ok(())
    }

    fn run(&mut self, keyboard: &mut Keyboard, raw: &RawMode) -> Result<(), Error> {
        while !raw.signalled() && !keyboard.ended() {
            self.operator.typed(keyboard.take(Duration::ZERO));
            match self.operator.next(self.terminal.port().clock()) {
                Some(Request::Leave) => break,
                Some(Request::Key(bytes)) => self.send_key(&bytes)?,
                Some(Request::Interrupt) => self.interrupt()?,
                Some(Request::Break) => {
                    self.operator.start_afresh();
                    // Some devices, such as pseudo-terminals, have no BREAK.
                    _ = self.terminal.port().send_break();
                }
                None => {}
            }
            self.listen(GLANCE)?;
        }
        Ok(())
    }
}

/// Lines from a pipe wait for the target as those of a source do, but an error does not stop them.
fn relay(terminal: &mut Terminal, keyboard: &mut Keyboard) -> Result<(), Error> {
    let (mut line, mut last) = (Vec::new(), 0);
    while !keyboard.ended() {
        let typed = keyboard.take(Duration::ZERO);
        for key in typed.into_iter().chain((keyboard.ended() && !line.is_empty()).then_some(b'\r')) {
            match (std::mem::replace(&mut last, key), key) {
                (_, ESCAPE_KEY) => return Ok(()),
                (_, BREAK_KEY) => terminal.port().send_break().map_or(Ok(()), |()| terminal.settle(LULL))?,
                (b'\r', b'\n') => {}
                (_, b'\r' | b'\n') => {
                    drop(terminal.type_line(&keys(&std::mem::take(&mut line)), ANSWER_PATIENCE / 6)?)
                }
                _ => line.push(key),
            }
        }
        terminal.listen(GLANCE)?;
    }
    terminal.settle(LULL)
}

/// Types a script if there is one, and then whatever comes on standard input.
pub fn converse(
    port: &mut dyn Port,
    script: Option<&Script>,
    blocks: Option<&Path>,
    may_have_odt: bool,
) -> Result<()> {
    let mut files = blocks.map(|path| HostFiles::new(Some(path), &[])).transpose()?;
    let (mut typist, began) = (Typist::new(port.character_time()), port.clock());
    let mut screen = |bytes: &[u8]| {
        bytes.iter().for_each(|&byte| typist.hear(byte, began));
        _ = print(bytes);
    };
    let mut terminal = Terminal::new(port, files.as_mut().map(|files| files as &mut dyn Files), &mut screen);
    if script.is_some() || !io::stdin().is_terminal() {
        terminal.settle(LULL)?;
    }
    script.map_or(Ok(()), |script| script.send(&mut terminal))?;
    if !io::stdin().is_terminal() {
        return Ok(relay(&mut terminal, &mut Keyboard::default())?);
    }
    note("Type control-] to leave, control-C to interrupt, or control-B to send a BREAK.");
    // From here on the operator decides what is shown.
    let mut unshown = |_: &[u8]| ();
    let terminal = Terminal::new(port, files.as_mut().map(|files| files as &mut dyn Files), &mut unshown);
    let mut interaction = Interaction { terminal, operator: Operator::new(typist, true), may_have_odt };
    Ok(interaction.run(&mut Keyboard::default(), &Signals::watch(true)?.raw_mode()?)?)
}
