//! Joins a serial line to standard input and output.

use std::io::{self, IsTerminal};
use std::path::Path;
use std::time::Duration;

use anyhow::{Result, bail};
use clap::Args;
use forthmeta_emu::{Files, Monitor};
use forthmeta_forth::{Content, Diagnostic, Library, Place, Severity, SourceId};
use forthmeta_link::{Answer, Error, Port, Terminal};

use crate::cli::console::{ESCAPE_KEY, Keyboard, RawMode};
use crate::cli::files::HostFiles;
use crate::cli::output::{note, print};

/// Control-B.
const BREAK_KEY: u8 = 2;
/// The longest line that the stock kernel takes.
const LINE_LIMIT: usize = 199;
const GLANCE: Duration = Duration::from_millis(10);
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

fn interact(terminal: &mut Terminal, keyboard: &mut Keyboard, raw: &RawMode) -> Result<(), Error> {
    while !raw.signalled() && !keyboard.ended() {
        for key in keyboard.take(Duration::ZERO) {
            match key {
                ESCAPE_KEY => return Ok(()),
                // Some devices, such as pseudo-terminals, have no BREAK.
                BREAK_KEY => drop(terminal.port().send_break()),
                _ => terminal.port().send(&[key])?,
            }
        }
        terminal.listen(GLANCE)?;
    }
    Ok(())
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
pub fn converse(port: &mut dyn Port, script: Option<&Script>, blocks: Option<&Path>) -> Result<()> {
    let mut files = blocks.map(|path| HostFiles::new(Some(path), &[])).transpose()?;
    let mut screen = |bytes: &[u8]| drop(print(bytes));
    let mut terminal = Terminal::new(port, files.as_mut().map(|files| files as &mut dyn Files), &mut screen);
    if script.is_some() || !io::stdin().is_terminal() {
        terminal.settle(LULL)?;
    }
    script.map_or(Ok(()), |script| script.send(&mut terminal))?;
    if io::stdin().is_terminal() {
        note("Type control-] to leave, or control-B to send a BREAK.");
    }
    Ok(match RawMode::enter()? {
        Some(raw) => interact(&mut terminal, &mut Keyboard::default(), &raw),
        None => relay(&mut terminal, &mut Keyboard::default()),
    }?)
}
