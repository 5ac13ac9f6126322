//! Stands between a person's keyboard and screen and a target's console.
//!
//! Keys go to the target, as fast as it takes them. Only at the kernel's prompt, and only from the first key
//! that the kernel would not understand, is the line edited here; Return then types it at the target. So a
//! program that reads single keys gets them all.

use std::collections::VecDeque;
use std::time::Duration;

use forthmeta_link::Typist;

use super::editor::Editor;
use super::keys::{self, ESCAPE, Key, RUBOUT, control};
use crate::cli::console::{BREAK_KEY, ESCAPE_KEY, INTERRUPT_KEY};

const ERASE_LINE: u8 = control(b'U');
/// What the kernel prints for each character that it rubs out.
const RUBBING: &[u8] = b"\x08 \x08";

/// What the person wants done next.
pub enum Request {
    /// The bytes of one key, for the target.
    Key(Vec<u8>),
    Interrupt,
    Break,
    Leave,
}

pub struct Operator {
    pub typist: Typist,
    /// Whether the line can carry a BREAK, so that there is a key for one.
    has_break: bool,
    /// Typed, and not yet dealt with.
    backlog: VecDeque<u8>,
    /// A request that does not wait its turn.
    urgent: Option<Request>,
    editor: Editor,
    /// While the line is being edited here: how many characters the target's own line holds.
    editing: Option<usize>,
    /// What is left to send of a line that was edited here.
    edited: VecDeque<u8>,
    /// The echo that would rub out text which the editor has already taken off the screen.
    hidden: VecDeque<u8>,
    screen: Vec<u8>,
}

impl Operator {
    pub fn new(typist: Typist, has_break: bool) -> Self {
        Self {
            typist,
            has_break,
            backlog: VecDeque::new(),
            urgent: None,
            editor: Editor::new(""),
            editing: None,
            edited: VecDeque::new(),
            hidden: VecDeque::new(),
            screen: Vec::new(),
        }
    }

    /// What is to be written to the screen.
    pub fn take_screen(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.screen)
    }

    fn command(&self, key: u8) -> Option<Request> {
        match key {
            ESCAPE_KEY => Some(Request::Leave),
            INTERRUPT_KEY => Some(Request::Interrupt),
            BREAK_KEY if self.has_break => Some(Request::Break),
            _ => None,
        }
    }

    /// Takes what came from the keyboard in one piece. A command that comes by itself was pressed just now,
    /// so it goes before all that waits, and cancels that. Within pasted text it waits its turn.
    pub fn typed(&mut self, keys: VecDeque<u8>) {
        let is_alone = keys.iter().all(|&key| self.command(key).is_some());
        match keys.back().and_then(|&key| self.command(key)).filter(|_| is_alone) {
            Some(request) => {
                self.backlog.clear();
                self.edited.clear();
                self.urgent = Some(request);
            }
            None => self.backlog.extend(keys),
        }
    }

    /// Takes what the target printed.
    pub fn heard(&mut self, bytes: &[u8], now: Duration) {
        let mut shown = Vec::new();
        for &byte in bytes {
            self.typist.hear(byte, now);
            if self.hidden.pop_front() != Some(byte) {
                self.hidden.clear();
                shown.push(byte);
            }
        }
        // What another task prints goes above the line that is being edited.
        if self.editing.is_some() && !shown.is_empty() {
            let end = if shown.ends_with(b"\n") { "\r" } else { "\r\n" };
            shown = [self.editor.erase().as_bytes(), &shown, end.as_bytes(), self.editor.draw().as_bytes()]
                .concat();
        }
        self.screen.extend(shown);
    }

    /// Whether the kernel is at its prompt, as far as is known.
    pub fn is_at_prompt(&self) -> bool {
        self.editing.is_some() || self.typist.line().is_some()
    }

    /// Throws away the line that is being typed at the prompt.
    pub fn cancel_line(&mut self) {
        match self.editing {
            Some(_) => self.screen.extend(self.editor.edit(Key::Cancel).bytes()),
            None => self.backlog.push_front(ERASE_LINE),
        }
    }

    /// Forgets what the target was doing, since it has been stopped.
    pub fn start_afresh(&mut self) {
        self.editing = None;
        self.typist.forget();
    }

    /// Whether the next key begins a line that is all there, as in pasted text.
    fn lines_wait(&self) -> bool {
        !self.edited.is_empty() || self.backlog.iter().skip(1).any(|key| matches!(key, b'\r' | b'\n'))
    }

    pub fn next(&mut self, now: Duration) -> Option<Request> {
        if self.urgent.is_some() {
            return self.urgent.take();
        }
        while !(self.backlog.is_empty() && self.edited.is_empty())
            && self.typist.is_ready(now, self.lines_wait())
        {
            let key = if let Some(key) = self.typist.take_lost().or_else(|| self.edited.pop_front()) {
                Some(vec![key])
            } else if let Some(request) = self.command(self.backlog[0]) {
                self.backlog.pop_front();
                return Some(request);
            } else if self.is_at_prompt() {
                let bytes: Vec<u8> = self.backlog.drain(..keys::length(&self.backlog)?).collect();
                // Pasted text may end its lines with both.
                self.backlog.pop_front_if(|next| bytes == b"\r" && *next == b'\n');
                self.edit(keys::meaning(&bytes)).map(|key| vec![key])
            } else if self.backlog[0] == ESCAPE && !self.typist.has_paused(now) {
                // The bytes of an arrow cannot wait for each other, or they are taken for the escape key.
                return None;
            } else {
                let length = keys::length(&self.backlog).filter(|_| self.backlog[0] == ESCAPE);
                Some(self.backlog.drain(..length.unwrap_or(1)).collect())
            };
            if let Some(bytes @ [.., last]) = key.as_deref() {
                self.typist.sent(*last, now);
                return Some(Request::Key(bytes.into()));
            }
        }
        None
    }

    /// Deals with a key at the prompt, and gives what to send for it.
    fn edit(&mut self, key: Key) -> Option<u8> {
        if self.editing.is_none() {
            let line = self.typist.line()?;
            match key {
                Key::Character(byte) => return Some(byte),
                Key::Rubout => return (!line.is_empty()).then_some(RUBOUT),
                Key::CutToStart => return (!line.is_empty()).then_some(ERASE_LINE),
                Key::Return => {
                    self.editor.remember(line);
                    return Some(b'\r');
                }
                Key::Other => return None,
                _ => {
                    self.editing = Some(line.len());
                    self.editor.begin(line);
                }
            }
        }
        match key {
            Key::Return => self.hand_over(),
            _ => self.screen.extend(self.editor.edit(key).bytes()),
        }
        None
    }

    /// Has the edited line typed at the target, in place of what that holds. Its echo shows it again.
    fn hand_over(&mut self) {
        let (held, line) = (self.editing.take().unwrap_or(0), self.editor.text().to_owned());
        self.screen.extend(self.editor.erase().bytes());
        self.hidden = RUBBING.repeat(held).into();
        self.edited.extend((held > 0).then_some(ERASE_LINE));
        self.edited.extend(line.bytes().chain([b'\r']));
        self.editor.remember(&line);
    }
}
