//! Line editing and history, on rustyline's line buffer and history. Its own `readline` is not used: that
//! blocks, and here the machine must run, and may print or stop, while a line is being typed.

use std::collections::VecDeque;
use std::time::Duration;

use anyhow::Result;
use crossterm::terminal;
use rustyline::history::{History, MemHistory, SearchDirection};
use rustyline::line_buffer::{ChangeListener, DeleteListener, Direction, LineBuffer};
use rustyline::{At, Config, Word};

use super::keys::{self, Key, control};
use crate::cli::console::{Keyboard, RawMode};
use crate::cli::output::print;

const HISTORY_LINES: usize = 1000;
const LONGEST_LINE: usize = 4096;
/// How often a wait for a key looks whether a signal has come.
const GLANCE: Duration = Duration::from_millis(100);

/// Keeps the text that an edit removed last.
#[derive(Default)]
struct Removed(String);

impl DeleteListener for Removed {
    fn delete(&mut self, _: usize, text: &str, _: Direction) {
        self.0 = text.into();
    }
}

impl ChangeListener for Removed {
    fn insert_char(&mut self, _: usize, _: char) {}
    fn insert_str(&mut self, _: usize, _: &str) {}
    fn replace(&mut self, _: usize, _: &str, _: &str) {}
}

/// A line that begins at the left margin, with the lines before it. What changes the screen gives the
/// text to write there.
pub struct Editor {
    prompt: &'static str,
    line: LineBuffer,
    history: MemHistory,
    /// Which line of the history is shown, and the line that was being typed before.
    recalled: Option<(usize, String)>,
    /// What was cut last.
    cut: Removed,
}

fn screen_width() -> usize {
    terminal::window_size().ok().map(|size| size.columns.into()).filter(|&width| width > 0).unwrap_or(80)
}

impl Editor {
    pub fn new(prompt: &'static str) -> Self {
        let config = Config::builder().max_history_size(HISTORY_LINES).unwrap_or_default().build();
        Self {
            prompt,
            line: LineBuffer::with_capacity(LONGEST_LINE),
            history: MemHistory::with_config(&config),
            recalled: None,
            cut: Removed::default(),
        }
    }

    /// Takes over a line that the screen already shows, with the cursor at its end.
    pub fn begin(&mut self, text: &str) {
        self.recalled = None;
        self.replace(text);
    }

    pub fn text(&self) -> &str {
        self.line.as_str()
    }

    pub fn remember(&mut self, line: &str) {
        if !line.trim().is_empty() {
            // A history in memory cannot fail.
            _ = self.history.add(line);
        }
    }

    fn replace(&mut self, text: &str) {
        self.line.update(text, text.len(), &mut Removed::default());
    }

    /// Shows a line of the history. After its newest comes the line that was being typed.
    fn recall(&mut self, index: usize) {
        let draft = self.recalled.take().map_or_else(|| self.text().to_owned(), |(_, draft)| draft);
        match self.history.get(index, SearchDirection::Reverse).ok().flatten() {
            Some(found) => {
                let text = found.entry.into_owned();
                self.replace(&text);
                self.recalled = Some((index, draft));
            }
            None => self.replace(&draft),
        }
    }

    fn browse(&mut self, key: Key) -> Option<()> {
        let (shown, draft) = match &self.recalled {
            Some((index, draft)) => (*index, draft.as_str()),
            None => (self.history.len(), self.text()),
        };
        let index = match key {
            Key::Newer => self.recalled.is_some().then_some(shown + 1)?,
            Key::Search if !draft.is_empty() => {
                self.history.search(draft, shown.checked_sub(1)?, SearchDirection::Reverse).ok()??.idx
            }
            _ => shown.checked_sub(1)?,
        };
        self.recall(index);
        Some(())
    }

    fn apply(&mut self, key: Key) {
        let (line, cut, unkept) = (&mut self.line, &mut self.cut, &mut Removed::default());
        match key {
            Key::Character(byte) => _ = line.insert(byte.into(), 1, unkept),
            Key::Left => _ = line.move_backward(1),
            Key::Right => _ = line.move_forward(1),
            Key::WordLeft => _ = line.move_to_prev_word(Word::Big, 1),
            Key::WordRight => _ = line.move_to_next_word(At::AfterEnd, Word::Big, 1),
            Key::Home => _ = line.move_home(),
            Key::End | Key::Return => _ = line.move_end(),
            Key::Rubout => _ = line.backspace(1, unkept),
            Key::Delete => _ = line.delete(1, unkept),
            Key::CutWord => _ = line.delete_prev_word(Word::Big, 1, cut),
            Key::CutToStart => _ = line.discard_line(cut),
            Key::CutToEnd => _ = line.kill_line(cut),
            Key::Paste => _ = line.yank(&cut.0, 1, unkept),
            Key::Transpose => _ = line.transpose_chars(unkept),
            Key::Older | Key::Newer | Key::Search => _ = self.browse(key),
            Key::Cancel => self.begin(""),
            Key::Other => {}
        }
    }

    /// Edits the line, and shows the change.
    pub fn edit(&mut self, key: Key) -> String {
        let (was_at_end, before, erasure) = (self.line.is_cursor_at_end(), self.line.len(), self.erase());
        self.apply(key);
        let is_at_margin = (self.prompt.len() + self.line.len()).is_multiple_of(screen_width());
        match key {
            Key::Character(byte) if was_at_end && self.line.len() > before && !is_at_margin => {
                char::from(byte).into()
            }
            Key::Return if was_at_end => String::new(),
            _ => erasure + &self.draw(),
        }
    }

    /// Takes the line off the screen, and leaves the cursor where it began.
    pub fn erase(&self) -> String {
        "\x1b[A".repeat((self.prompt.len() + self.line.pos()) / screen_width()) + "\r\x1b[J"
    }

    /// Puts the line on the screen, from the left margin.
    pub fn draw(&self) -> String {
        let width = screen_width();
        let [cursor, end] = [self.line.pos(), self.line.len()].map(|offset| self.prompt.len() + offset);
        let mut text = format!("{}{}", self.prompt, self.text());
        // A terminal does not leave a full row until something more is written.
        if end > 0 && end.is_multiple_of(width) {
            text += "\r\n";
        }
        if cursor < end {
            text += &("\x1b[A".repeat(end / width - cursor / width) + "\r");
            text.extend((cursor % width > 0).then(|| format!("\x1b[{}C", cursor % width)));
        }
        text
    }

    /// Reads a whole line. There is none after control-D on an empty line, or a signal.
    pub fn read_line(&mut self, keyboard: &mut Keyboard, raw: &RawMode) -> Result<Option<String>> {
        self.begin("");
        print(self.prompt)?;
        let mut typed = VecDeque::new();
        while !raw.signalled() && !keyboard.ended() {
            let Some(length) = keys::length(&typed) else {
                typed.extend(keyboard.take(GLANCE));
                continue;
            };
            let bytes: Vec<u8> = typed.drain(..length).collect();
            if bytes == [control(b'D')] && self.text().is_empty() {
                break;
            }
            let key = keys::meaning(&bytes);
            print(self.edit(key))?;
            if key == Key::Return {
                let line = self.text().to_owned();
                self.remember(&line);
                keyboard.put_back(typed);
                return print("\r\n").map(|()| Some(line));
            }
        }
        print("\r\n").map(|()| None)
    }
}
