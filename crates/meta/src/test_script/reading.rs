//! The text interpreter of a rehearsal, for one source.

use std::mem;
use std::ops::Range;

use forthmeta_forth::{Input, Place, Position};

use super::{Cue, Rehearsal};
use crate::base::{Cause, Explain, Fault, Outcome, WordId, fatal, leave};
use crate::dict::{Home, Kind, Scope, Word};
use crate::interp::{Forth, define, diagnose, forget, parse, text};

/// A test that takes the host longer than this is left to the machine.
const TEST_STEPS: u64 = 20_000_000;

const COMMENTS: &[&str] = &["\\", "(", "-->", ";S", "TESTING"];
/// The machine may have these too, but it does not have the host's files.
const INCLUDES: &[&str] = &["INCLUDE", "INCLUDED", "REQUIRE", "REQUIRED", "USE", "LOAD", "THRU"];
/// Their answer is typed in their stead.
const QUERIES: &[&str] = &["[TARGET]", "[BOARD]", "[CPU]", "ROM?", "TURNKEY?", "SHORT-HEADS?"];

/// What the host is passing over after a failure.
#[derive(Clone, Copy, PartialEq)]
enum Skipping {
    Nothing,
    Test,
    Definition,
    Line,
}

fn is_among(name: &[u8], names: &[&str]) -> bool {
    names.iter().any(|known| name.eq_ignore_ascii_case(known.as_bytes()))
}

pub(super) struct Reading<'a> {
    rehearsal: &'a Rehearsal,
    skipping: Skipping,
    /// The `T{` of the open test.
    test_place: Option<Place>,
    /// The line or screen, and the offset in it, up to which the input is written down.
    written: (Position, usize),
    /// The line of the last word.
    line: Option<u32>,
}

impl<'a> Reading<'a> {
    pub fn new(rehearsal: &'a Rehearsal, f: &Forth) -> Self {
        let written = (f.inputs.current().position(), 0);
        Self { rehearsal, skipping: Skipping::Nothing, test_place: None, written, line: None }
    }

    pub fn read(mut self, f: &mut Forth) -> Outcome {
        loop {
            let range = f.inputs.current_mut().parse_word(b' ');
            if !range.is_empty() {
                self.read_word(f, range)?;
            } else if parse::move_input(f, Input::next_line)? {
                self.written = (f.inputs.current().position(), 0);
            } else {
                return self.check_no_test_is_open();
            }
        }
    }

    fn check_no_test_is_open(&self) -> Outcome {
        self.test_place.map_or(Ok(()), |place| fatal("this test has no }T").at(Some(place)))
    }

    fn read_word(&mut self, f: &mut Forth, range: Range<usize>) -> Outcome {
        let index = self.rehearsal.cue_count();
        if f.options().rehearse == Some(index) {
            return leave();
        }
        let (name, compiling) =
            (f.inputs.current().buffer()[range.clone()].to_ascii_uppercase(), f.is_compiling()?);
        self.begin_cue(f, &name, compiling)?;
        let mut substitute = None;
        if self.skipping == Skipping::Nothing || is_among(&name, COMMENTS) {
            let depth = f.call_depth();
            match self.perform(f, index, &name, range) {
                Ok(text) => substitute = text,
                Err(fault) => {
                    self.skipping = self.recover(f, index, &name, fault)?;
                    f.unwind(depth);
                }
            }
        } else {
            self.skip(f, &name);
        }
        let parsed = self.take_text(f);
        self.rehearsal.change_cue(index, |cue| cue.text = substitute.unwrap_or(parsed));
        if name == b"}T" && !compiling && self.test_place.take().is_some() {
            if let Some(steps) = self.rehearsal.open_test.take() {
                f.budget.replace(steps);
            }
            self.skipping = Skipping::Nothing;
        }
        Ok(())
    }

    /// Writes down what is known of a word before it runs.
    fn begin_cue(&mut self, f: &Forth, name: &[u8], compiling: bool) -> Outcome {
        let place = f.inputs.current().place();
        let starts_line = self.line.replace(place.line) != Some(place.line);
        if self.skipping == Skipping::Line && (starts_line || name == b"T{") {
            self.skipping = Skipping::Nothing;
        }
        let (in_test, missed) = (self.test_place.is_some(), self.skipping != Skipping::Nothing);
        let starts_test = name == b"T{" && !compiling && self.skipping != Skipping::Definition;
        if starts_test {
            self.check_no_test_is_open()?;
            self.test_place = Some(place);
            self.rehearsal.open_test.set(Some(f.budget.replace(TEST_STEPS)));
        }
        let is_settled = !in_test && !compiling && !missed && can_make_image(f);
        self.rehearsal.script.borrow_mut().cues.push(Cue {
            place,
            file: f.inputs.frames().first().map_or(place, |outermost| outermost.input.place()).source,
            starts_line,
            starts_test,
            in_test,
            settled: is_settled.then_some(f.data.depth()),
            missed,
            ..Cue::default()
        });
        Ok(())
    }

    /// Interprets a word, and gives what is to be typed if that is not its own text.
    fn perform(
        &self,
        f: &mut Forth,
        index: usize,
        name: &[u8],
        range: Range<usize>,
    ) -> Outcome<Option<Vec<u8>>> {
        let (tests, compiling) = (self.rehearsal.tests_begun(f)?, f.is_compiling()?);
        let (word, was_defining) = (f.dict.find(name), f.compiler.open_word().is_some());
        let has_head = |word: WordId| f.dict.in_image(word).is_some_and(|word| f.dict[word].head.is_some());
        let is_unknown_there = word.is_some_and(|word| !has_head(word));
        let is_supplied = word.is_some_and(|word| f.dict[word].system);
        let is_comment = is_among(name, COMMENTS) && (is_supplied || name == b"TESTING");
        let is_value = word.is_some_and(|word| match f.dict[word] {
            Word { kind: Kind::Constant(value), home: Home::Host, .. } => value.is_plain(),
            _ => is_supplied && is_among(name, QUERIES),
        });
        let needs_build = is_among(name, INCLUDES)
            || f.defining.scope() != Scope::Target
            || (is_unknown_there && (compiling || !is_value));
        self.rehearsal.change_cue(index, |cue| cue.needs_build = needs_build && !is_comment);

        text::interpret_name(f, range)?;

        let ran_tests = self.rehearsal.tests_begun(f)? != tests;
        let read_a_file = self.rehearsal.cue_count() > index + 1;
        self.rehearsal.change_cue(index, |cue| {
            cue.defines = was_defining && f.compiler.open_word().is_none();
            cue.needs_build |= read_a_file;
            cue.starts_test |= ran_tests && !read_a_file && !cue.in_test;
        });
        Ok(match f.data.cells().last() {
            _ if is_comment => Some(b" ".to_vec()),
            Some(value) if is_value && !compiling => Some(format!(" #{} ", value.number()).into_bytes()),
            _ => None,
        })
    }

    /// Goes on after a fault, unless the machine could do no better.
    fn recover(&self, f: &mut Forth, index: usize, name: &[u8], fault: Box<Fault>) -> Outcome<Skipping> {
        let in_test = self.rehearsal.open_test.get().is_some();
        let is_left_to_machine = match fault.cause {
            _ if f.fetching.greater_needs().is_some() => false,
            _ if self.rehearsal.cue_count() > index + 1 => false,
            _ if in_test => true,
            Cause::Leave => false,
            Cause::Fatal => !f.budget.is_spent(),
            Cause::Throw(_) => self.rehearsal.is_astray.get(),
        };
        if !is_left_to_machine || f.defining.assembling().is_some() || f.defining.scope() != Scope::Target {
            return Err(fault);
        }
        let failure = diagnose::diagnostic(f, *fault);
        self.rehearsal.change_cue(index, |cue| (cue.failure, cue.missed) = (Some(failure), true));
        self.rehearsal.is_astray.set(true);
        if in_test {
            f.budget.replace(f.budget.left().max(TEST_STEPS));
        }
        f.data.set_depth(0);
        f.set_compiling(false)?;
        let unfinished = f.compiler.abandon();
        if let Some(word) = unfinished {
            forget::forget(f, word)?;
        }
        Ok(match unfinished {
            _ if in_test => Skipping::Test,
            Some(_) if name != b";" => Skipping::Definition,
            _ => Skipping::Line,
        })
    }

    /// Passes over a word, and over its text if it is one of the standard words that parse.
    fn skip(&mut self, f: &mut Forth, name: &[u8]) {
        let input = f.inputs.current_mut();
        match name {
            [.., b'"'] => drop(input.parse(b'"')),
            b".(" => drop(input.parse(b')')),
            b"CHAR" | b"[CHAR]" | b"'" | b"[']" | b"POSTPONE" => drop(input.parse_word(b' ')),
            b":" | b":NONAME" if self.skipping == Skipping::Line => self.skipping = Skipping::Definition,
            b";" if self.skipping == Skipping::Definition => self.skipping = Skipping::Line,
            _ => {}
        }
    }

    /// The input from what is written down to the parse area. A program that goes back in its input
    /// will do so on the machine too, so nothing is written twice.
    fn take_text(&mut self, f: &Forth) -> Vec<u8> {
        let input = f.inputs.current();
        let (position, offset) = (input.position(), input.offset.min(input.buffer().len()));
        let mut text = Vec::new();
        if let (Position::Line(first), Position::Line(last)) = (self.written.0, position) {
            if last < first {
                return text;
            }
            let source = f.library.source(input.place().source);
            for line in (first..last).filter_map(|number| source.line(number)) {
                text.extend_from_slice(line.get(mem::take(&mut self.written.1)..).unwrap_or_default());
                text.push(b'\n');
            }
        }
        let from = if self.written.0 == position { self.written.1 } else { 0 };
        text.extend(input.buffer().get(from..offset).unwrap_or_default());
        self.written = (position, from.max(offset));
        text
    }
}

fn can_make_image(f: &Forth) -> bool {
    define::is_closed(f) && f.defining.scope() == Scope::Target && f.dict.undefined_forwards().is_empty()
}
