//! The text interpreter, and the stack of sources that it reads.

use std::ops::Range;
use std::path::Path;

use forthmeta_forth::{
    Content, Input, LoadError, Number, Position, SourceId, nearest, parse_number, printable, typographic,
};

use crate::fault::{Explain, Outcome, code};
use crate::form::Op;
use crate::forth::{Forth, INTERNALS};
use crate::hook::Hook;
use crate::value::{Space, Value};
use crate::window::{Variable, part};
use crate::word::WordId;

/// What opening a screen counts for against the limit on steps.
const SCREEN_STEPS: u64 = 2000;

/// An input source, and where a program can see its buffer.
pub(crate) struct Frame {
    pub input: Input,
    /// The buffer's address. That of a file is made only when a program asks.
    pub address: Option<Value>,
    /// Whether it was this source that began the kernel, which then ends with it.
    pub holds_kernel: bool,
}

impl From<Input> for Frame {
    fn from(input: Input) -> Self {
        Self { input, address: None, holds_kernel: false }
    }
}

impl Forth<'_> {
    pub fn frame(&mut self) -> &mut Frame {
        let last = self.inputs.len() - 1;
        &mut self.inputs[last]
    }

    pub fn input(&mut self) -> &mut Input {
        &mut self.frame().input
    }

    /// Moves the input to another line or screen with `movement`, and tells whether it moved.
    pub fn move_input(&mut self, movement: impl FnOnce(&mut Input) -> bool) -> Outcome<bool> {
        let moved = movement(self.input());
        if moved {
            self.frame().address = None;
            self.spend(1)?;
            self.show_screen_number()?;
        }
        Ok(moved)
    }

    fn show_screen_number(&mut self) -> Outcome {
        let screen = if let Position::Screen(number) = self.input().position() { number } else { 0 };
        self.set(Variable::Blk, self.geometry.wrap(screen.into()))
    }

    /// The address of the input buffer: in the window if it fits, or else in the host's memory.
    pub fn source_address(&mut self) -> Outcome<Option<Value>> {
        if let Some(address) = self.frame().address {
            return Ok(Some(address));
        }
        let text = self.input().buffer().to_vec();
        let in_window = (self.window.address(part::SOURCES.start), part::SOURCES.len() as u32);
        let spare = self.layout.host_limit();
        let on_host =
            (Value::plain(spare).in_space(Space::Host), self.geometry.address_space().saturating_sub(spare));
        for (start, size) in [in_window, on_host] {
            let files = self.inputs.iter().filter(|frame| frame.input.position() != Position::Evaluated);
            let here = files.filter_map(|frame| Some((frame.address?, frame.input.buffer().len())));
            let used: usize = here
                .filter(|(at, _)| at.is_in(Space::Host) == start.is_in(Space::Host))
                .map(|(_, length)| length)
                .sum();
            if used + text.len() <= size as usize {
                let address = start.plus(used as u32);
                self.store_text(address, &text)?;
                self.frame().address = Some(address);
                return Ok(Some(address));
            }
        }
        Ok(None)
    }

    /// Pushes the address and length of a part of the input buffer.
    pub fn push_parsed(&mut self, range: Range<usize>) -> Outcome {
        match self.source_address()? {
            Some(address) => {
                self.push_all([address.plus(range.start as u32), Value::plain(range.len() as u64)])
            }
            None => {
                let text = self.input().buffer()[range].to_vec();
                self.push_transient(&text)
            }
        }
    }

    pub fn parse_text(&mut self, delimiter: u8) -> Outcome<Vec<u8>> {
        let (range, is_closed) = self.input().parse(delimiter);
        self.spend(range.len() as u64)?;
        let text = self.input().buffer()[range].to_vec();
        match typographic(&text).filter(|_| !is_closed) {
            Some(character) => self
                .fatal(format!("this string is not closed, and holds {character}"))
                .help("end it with a plain \""),
            None => Ok(text),
        }
    }

    /// Warns if a string or a name that goes into the image has more than the console's seven bits.
    pub fn check_characters(&mut self, what: &str, text: &[u8]) {
        if let Some(first) = text.iter().position(|byte| !byte.is_ascii()) {
            let shown = printable(&text[first..]).chars().next().unwrap_or_default();
            let character = typographic(text).map_or_else(|| format!("the character {shown}"), str::to_owned);
            self.warn(
                self.place(),
                format!("this {what} holds {character}, which the target's console cannot show"),
            );
        }
    }

    /// The next word, which must be there.
    pub fn parse_name(&mut self) -> Outcome<Vec<u8>> {
        let range = self.input().parse_word(b' ');
        if range.is_empty() {
            return self.throw(code::NO_NAME, "a name must follow this, on the same line");
        }
        self.spend(range.len() as u64)?;
        Ok(self.input().buffer()[range].to_vec())
    }

    /// The word that the next name means: `'`.
    pub fn parse_word(&mut self) -> Outcome<WordId> {
        let name = self.parse_name()?;
        self.names.find(&name).map_or_else(|| self.undefined(&name), Ok)
    }

    #[cold]
    pub fn undefined<T>(&mut self, name: &[u8]) -> Outcome<T> {
        self.spend(self.words.len() as u64 * 4)?;
        let shown = printable(name);
        let base = self.get(Variable::Base)?.number();
        if let Some(halves) =
            self.input().joined(name.len()).map(|(first, second)| [first, second].map(printable))
        {
            let help = format!(
                "column 64 touches the next line, which joins {} and {}; put a blank between them",
                halves[0], halves[1]
            );
            return self.throw(code::UNDEFINED, format!("undefined word {shown}")).help(help);
        }
        let help = if let Some(character) = typographic(name) {
            format!("it holds {character}; type the plain character in its place")
        } else if let Some(word) = self
            .definition
            .as_ref()
            .map(|open| &self[open.word])
            .filter(|word| word.name.eq_ignore_ascii_case(name))
        {
            format!("{} calls itself with RECURSE", word.label())
        } else if base != 10 && parse_number(name, 10).is_some() {
            format!("the base is {base}; write #{shown} for a decimal number")
        } else if self.names.find_in(INTERNALS, name).is_some() {
            "it is internal to the kernel; ALSO INTERNALS makes it visible at build time".into()
        } else if let Some(near) = nearest(&shown, self.names.names()) {
            format!("did you mean {near}?")
        } else {
            "define it before it is used, or declare it with FORWARD".into()
        };
        self.throw(code::UNDEFINED, format!("undefined word {shown}")).help(help)
    }

    pub fn compiling(&mut self) -> Outcome<bool> {
        Ok(self.get(Variable::State)?.number() != 0)
    }

    fn interpret_word(&mut self, word: WordId) -> Outcome {
        if !self.compiling()? {
            if self[word].compile_only {
                return self.throw(
                    code::COMPILE_ONLY,
                    format!("{} can only be used inside a definition", self[word].label()),
                );
            }
        } else if !self[word].immediate {
            return self.compile(word);
        }
        self.execute(word)
    }

    fn interpret_number(&mut self, Number { value, double }: Number) -> Outcome {
        let (cell_bits, cells) = (self.geometry.cell_bits, 1 + u32::from(double));
        let bits = cell_bits * cells;
        if !(-(1 << (bits - 1))..1 << bits).contains(&value) {
            let too_wide = self.throw(code::OUT_OF_RANGE, format!("this number does not fit in {bits} bits"));
            return if double {
                too_wide
            } else {
                too_wide.help("end it with a point to make a double number")
            };
        }
        for index in 0..cells {
            let cell = self.geometry.wrap((value >> (index * cell_bits)) as i64);
            if self.compiling()? { self.record(Op::Literal(cell)).map(drop)? } else { self.push(cell)? }
        }
        Ok(())
    }

    /// Interprets the word that has just been parsed.
    pub fn interpret_name(&mut self, range: Range<usize>) -> Outcome {
        self.spend(10 + range.len() as u64)?;
        self.note_assembly();
        self.follow_order_cells()?;
        let base = self.get(Variable::Base)?.number();
        let name = &self.inputs[self.inputs.len() - 1].input.buffer()[range];
        if let Some(word) = self.names.find(name) {
            self.interpret_word(word)
        } else if let Some(number) = parse_number(name, base) {
            self.interpret_number(number)
        } else {
            let name = name.to_vec();
            if self.other_number(&name)? { Ok(()) } else { self.undefined(&name) }
        }
    }

    /// Offers a word to the hook `( c-addr u -- i*x i )`, and tells whether it made cells of it.
    fn other_number(&mut self, name: &[u8]) -> Outcome<bool> {
        if !self.has_hook(Hook::Number)? || name.len() > part::NAME.len() {
            return Ok(false);
        }
        let address = self.place_in_window(part::NAME, name)?;
        self.hook(Hook::Number, [address, Value::plain(name.len() as u64)])?;
        let count = self.pop()?.address() as usize;
        if self.compiling()? {
            for cell in self.data.split_off(self.data.len().saturating_sub(count)) {
                self.record(Op::Literal(cell))?;
            }
        }
        Ok(count > 0)
    }

    fn interpret_input(&mut self) -> Outcome {
        if self.rehearsing() {
            return self.rehearse_input();
        }
        loop {
            let range = self.input().parse_word(b' ');
            if range.is_empty() {
                if self.move_input(Input::next_line)? {
                    continue;
                }
                return Ok(());
            }
            self.interpret_name(range)?;
        }
    }

    /// Interprets a source to its end.
    pub fn interpret(&mut self, frame: Frame) -> Outcome {
        self.inputs.push(frame);
        let outcome = self.show_screen_number().and_then(|()| self.interpret_input());
        if self.inputs.pop().is_some_and(|frame| frame.holds_kernel) {
            self.end_kernel();
        }
        outcome.and(self.show_screen_number())
    }

    /// Looks for a source by the rules for includes.
    pub fn find_source(&mut self, name: &[u8]) -> Outcome<SourceId> {
        self.spend(2000)?;
        let including = self.place().map(|place| place.source);
        self.library.find(Path::new(&*String::from_utf8_lossy(name)), including).or_else(|error| {
            let help = match &error {
                LoadError::NotFound { near: Some(near), .. } => format!("did you mean {near}?"),
                LoadError::NotFound { .. } => {
                    "files are looked for beside this one, then in the -I folders".into()
                }
                LoadError::Unreadable { .. } => "name a Forth source that you may read".into(),
            };
            let message =
                if name.len() > 200 { format!("cannot find {}", printable(name)) } else { error.to_string() };
            self.throw(code::NO_FILE, message).help(help)
        })
    }

    /// The input that reads a text file, or one screen of a block file.
    pub fn open(&mut self, id: SourceId, screen: u32) -> Outcome<Input> {
        let source = self.library.source(id).clone();
        let Content::Screens(screens) = &source.content else { return Ok(Input::text(id, source)) };
        self.screens = Some(id);
        self.spend(SCREEN_STEPS)?;
        let Some(found) = screens.screen(screen) else {
            let mut numbers = screens.iter().map(|(number, _)| number);
            let first = numbers.next();
            let has = first.map_or("none".into(), |first| {
                format!("screens {first} to {}", numbers.next_back().unwrap_or(first))
            });
            return self
                .throw(code::BAD_BLOCK, format!("{} has no screen {screen}; it has {has}", source.name))
                .help("--load chooses the first screen to load");
        };
        found.warnings.iter().for_each(|flaw| self.warn(Some(flaw.place(id)), flaw.message.clone()));
        match (&found.error, Input::screen(id, source.clone(), screen)) {
            (None, Some(input)) => Ok(input),
            (flaw, _) => self
                .fatal(flaw.as_ref().map_or("", |flaw| &flaw.message))
                .at(flaw.as_ref().map(|flaw| flaw.place(id))),
        }
    }

    /// Interprets a file; of a block file, the one screen.
    pub fn include(&mut self, id: SourceId, screen: u32) -> Outcome {
        if !self.included.contains(&id) {
            self.included.push(id);
        }
        let (outer_screens, was_open) =
            (self.screens, self.definition.is_some() || self.defining.assembling.is_some());
        let input = self.open(id, screen)?;
        let outcome = self.interpret(input.into());
        if matches!(self.input().position(), Position::Screen(_)) {
            self.screens = outer_screens;
        }
        outcome.and_then(|()| if was_open { Ok(()) } else { self.check_closed() })
    }
}
