//! Reading sources that hold tests.
//!
//! Tests are judged on a machine, not here. The host reads the sources, with their includes and
//! conditions, and writes down each word for typing at the machine's prompt. It runs the tests too,
//! but only for what they define and store, so that a build can be stopped at any word and give the
//! image which the machine would have had by then.

use std::mem;
use std::ops::Range;

use forthmeta_forth::{Diagnostic, Input, Place, Position, SourceId};

use crate::define::Scope;
use crate::fault::{Cause, Explain, Fault, Outcome};
use crate::forth::{Forth, INTERNALS};
use crate::value::Value;
use crate::window::Variable;
use crate::word::{Home, Kind, Word, WordId};

const TESTER: &str = "host/tester.fs";
/// A test that takes the host longer than this is left to the machine.
const TEST_STEPS: u64 = 20_000_000;
/// With fewer steps left than this, a fault is taken to be the step limit's.
const FEW_STEPS: u64 = 100_000;

const COMMENTS: &[&str] = &["\\", "(", "-->", ";S", "TESTING"];
/// The machine may have these too, but it does not have the host's files.
const INCLUDES: &[&str] = &["INCLUDE", "INCLUDED", "REQUIRE", "REQUIRED", "USE", "LOAD", "THRU"];
/// Their answer is typed in their stead.
const QUERIES: &[&str] = &["[TARGET]", "[BOARD]", "[CPU]", "ROM?", "TURNKEY?", "SHORT-HEADS?"];

/// One word that the text interpreter met after the kernel.
#[derive(Clone, Debug, Default)]
pub struct Cue {
    /// The word.
    pub place: Place,
    /// The file on the command line that led to it.
    pub file: SourceId,
    /// What to type for it and for what it parsed, with the blanks before. A line feed parts lines.
    pub text: Vec<u8>,
    /// Whether it is the first word of a line.
    pub starts_line: bool,
    /// Whether it is the `T{` of a test, or a word that ran tests.
    pub starts_test: bool,
    /// Whether it follows a `T{`, up to and with the `}T`.
    pub in_test: bool,
    /// The depth of the stack before it, if an image can be made at this point.
    pub settled: Option<usize>,
    /// Whether only the metacompiler can do what it does.
    pub needs_build: bool,
    /// Whether it ended a colon definition.
    pub defines: bool,
    /// Whether the host did not run it, because it or a word before it failed.
    pub missed: bool,
    /// How it failed.
    pub failure: Option<Box<Diagnostic>>,
}

/// What a build with [`Options::rehearse`](crate::Options::rehearse) read.
#[derive(Debug, Default)]
pub struct Script {
    /// Every word, in order.
    pub cues: Vec<Cue>,
    /// The stack where the reading stopped, the top last. An image does not keep it.
    pub stack: Vec<u64>,
    /// The base there, which an image does not keep either.
    pub base: u64,
    /// How far `HERE` then was from the aligned address that an image starts with.
    pub padding: u32,
}

#[derive(Debug, Default)]
pub(crate) struct Rehearsal {
    pub script: Script,
    /// The tester's count of the tests begun, once the tester is loaded.
    counter: Option<Value>,
    /// Whether the host has missed a word, so that later ones may fail for that reason alone.
    astray: bool,
    /// While a test is open, the steps that the rest of the build has left.
    open_test: Option<u64>,
}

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

impl Forth<'_> {
    /// Loads the tester, if this build is a rehearsal and has not done so yet.
    pub fn begin_rehearsal(&mut self) -> Outcome {
        if self.options.rehearse.is_none() || self.rehearsal.counter.is_some() {
            return Ok(());
        }
        let Some(tester) = self.library.find_built_in(TESTER) else {
            return self.fatal(format!("{TESTER} is not built in"));
        };
        let base = self.get(Variable::Base)?;
        self.set(Variable::Base, Value::plain(10_u32))?;
        self.include(tester, 1)?;
        // Left to the end, these would lie between the last definition and HERE.
        self.lay_host_actions()?;
        if let Some(Kind::Created { body, .. }) =
            self.names.find_in(INTERNALS, b"#TESTS").map(|word| self[word].kind)
        {
            self.rehearsal.counter = Some(body);
        }
        self.set(Variable::Base, base)
    }

    pub fn end_rehearsal(&mut self) -> Outcome {
        if self.rehearsal.counter.take().is_some() {
            self.rehearsal.script.stack = self.data.drain(..).map(Value::number).collect();
            self.rehearsal.script.base = self.get(Variable::Base)?.number();
            let here = self.here().address();
            self.rehearsal.script.padding = self.geometry.aligned(here) - here;
        }
        Ok(())
    }

    /// Whether the words of the present input are to be written down.
    pub fn rehearsing(&mut self) -> bool {
        self.rehearsal.counter.is_some()
            && self.rehearsal.open_test.is_none()
            && self.inputs[1..].iter().all(|frame| frame.input.position() != Position::Evaluated)
    }

    /// The text interpreter of a rehearsal.
    pub fn rehearse_input(&mut self) -> Outcome {
        let (mut skipping, mut test_place) = (Skipping::Nothing, None);
        let (mut written, mut line) = ((self.input().position(), 0), None);
        loop {
            let range = self.input().parse_word(b' ');
            if range.is_empty() {
                if !self.move_input(Input::next_line)? {
                    break;
                }
                written = (self.input().position(), 0);
                continue;
            }
            let (index, place) = (self.rehearsal.script.cues.len(), self.input().place());
            if self.options.rehearse == Some(index) {
                return Err(self.fault(Cause::Leave, String::new()));
            }
            let name = self.input().buffer()[range.clone()].to_ascii_uppercase();
            let starts_line = line.replace(place.line) != Some(place.line);
            let (in_test, compiling) = (test_place.is_some(), self.compiling()?);
            if skipping == Skipping::Line && (starts_line || name == b"T{") {
                skipping = Skipping::Nothing;
            }
            let starts_test = name == b"T{" && !compiling && skipping != Skipping::Definition;
            if starts_test && in_test {
                break;
            }
            let settled = !in_test && !compiling && skipping == Skipping::Nothing && self.is_settled();
            self.rehearsal.script.cues.push(Cue {
                place,
                file: self.inputs[1].input.place().source,
                starts_line,
                starts_test,
                in_test,
                settled: settled.then_some(self.data.len()),
                missed: skipping != Skipping::Nothing,
                ..Cue::default()
            });
            if starts_test {
                test_place = Some(place);
                self.rehearsal.open_test = Some(mem::replace(&mut self.steps_left, TEST_STEPS));
            }
            let mut substitute = None;
            if skipping == Skipping::Nothing || is_among(&name, COMMENTS) {
                let depths = (self.returns.len(), self.suspended.len());
                match self.perform(index, &name, range) {
                    Ok(text) => substitute = text,
                    Err(fault) => {
                        skipping = self.recover(index, &name, fault)?;
                        self.returns.truncate(depths.0);
                        self.suspended.truncate(depths.1);
                    }
                }
            } else {
                skipping = self.skip(&name, skipping);
            }
            let parsed = self.text_since(&mut written);
            self.rehearsal.script.cues[index].text = substitute.unwrap_or(parsed);
            if name == b"}T" && !compiling && test_place.take().is_some() {
                self.steps_left = self.rehearsal.open_test.take().unwrap_or(self.steps_left);
                skipping = Skipping::Nothing;
            }
        }
        test_place.map_or(Ok(()), |_| self.fatal("this test has no }T").at(test_place))
    }

    fn is_settled(&self) -> bool {
        self.definition.is_none()
            && self.defining.assembling.is_none()
            && self.defining.scope == Scope::Target
            && self.defining.forwards.is_empty()
    }

    fn tests_begun(&mut self) -> Outcome<u64> {
        self.rehearsal.counter.map_or(Ok(0), |counter| self.fetch(counter).map(Value::number))
    }

    /// Interprets a word, and gives what is to be typed if that is not its own text.
    fn perform(&mut self, index: usize, name: &[u8], range: Range<usize>) -> Outcome<Option<Vec<u8>>> {
        let word = self.names.find(name);
        let (tests, was_defining, compiling) =
            (self.tests_begun()?, self.definition.is_some(), self.compiling()?);
        let has_head = |word: WordId| self.in_image(word).is_some_and(|word| self[word].head.is_some());
        let unknown_there = word.is_some_and(|word| !has_head(word));
        let supplied = word.is_some_and(|word| self[word].system);
        let is_comment = is_among(name, COMMENTS) && (supplied || name == b"TESTING");
        let is_value = word.is_some_and(|word| match self[word] {
            Word { kind: Kind::Constant(value), home: Home::Host, .. } => value.is_plain(),
            _ => supplied && is_among(name, QUERIES),
        });
        self.rehearsal.script.cues[index].needs_build = !is_comment
            && (is_among(name, INCLUDES)
                || self.defining.scope != Scope::Target
                || (unknown_there && (compiling || !is_value)));
        self.interpret_name(range)?;
        let (ran_tests, defines) = (self.tests_begun()? != tests, was_defining && self.definition.is_none());
        let read_a_file = self.rehearsal.script.cues.len() > index + 1;
        let cue = &mut self.rehearsal.script.cues[index];
        cue.defines = defines;
        cue.needs_build |= read_a_file;
        cue.starts_test |= ran_tests && !read_a_file && !cue.in_test;
        Ok(match self.data.last() {
            _ if is_comment => Some(b" ".to_vec()),
            Some(value) if is_value && !compiling => Some(format!(" #{} ", value.number()).into_bytes()),
            _ => None,
        })
    }

    /// Goes on after a fault, unless the machine could do no better.
    fn recover(&mut self, index: usize, name: &[u8], fault: Box<Fault>) -> Outcome<Skipping> {
        let in_test = self.rehearsal.open_test.is_some();
        let left_to_machine = match fault.cause {
            _ if self.rehearsal.script.cues.len() > index + 1 => false,
            _ if in_test => true,
            Cause::Leave => false,
            Cause::Fatal => self.steps_left > FEW_STEPS,
            Cause::Throw(_) => self.rehearsal.astray,
        };
        if !left_to_machine || self.defining.assembling.is_some() || self.defining.scope != Scope::Target {
            return Err(fault);
        }
        let failure = Some(Box::new(self.diagnose(*fault)));
        let cue = &mut self.rehearsal.script.cues[index];
        (cue.failure, cue.missed, self.rehearsal.astray) = (failure, true, true);
        self.steps_left = self.steps_left.max(TEST_STEPS * u64::from(in_test));
        self.data.clear();
        self.set(Variable::State, Value::ZERO)?;
        let unfinished = self.definition.take().map(|definition| definition.word);
        unfinished.map_or(Ok(()), |word| self.forget(word))?;
        Ok(match unfinished {
            _ if in_test => Skipping::Test,
            Some(_) if name != b";" => Skipping::Definition,
            _ => Skipping::Line,
        })
    }

    /// Passes over a word, and over its text if it is one of the standard words that parse.
    fn skip(&mut self, name: &[u8], skipping: Skipping) -> Skipping {
        match name {
            [.., b'"'] => drop(self.input().parse(b'"')),
            b".(" => drop(self.input().parse(b')')),
            b"CHAR" | b"[CHAR]" | b"'" | b"[']" | b"POSTPONE" => drop(self.input().parse_word(b' ')),
            b":" | b":NONAME" if skipping == Skipping::Line => return Skipping::Definition,
            b";" if skipping == Skipping::Definition => return Skipping::Line,
            _ => {}
        }
        skipping
    }

    /// The input from `written` to the parse area, where `written` then moves. A program that goes
    /// back in its input will do so on the machine too, so nothing is written twice.
    fn text_since(&mut self, written: &mut (Position, usize)) -> Vec<u8> {
        let input = self.input();
        let (position, offset) = (input.position(), input.offset.min(input.buffer().len()));
        let mut text = Vec::new();
        if let (Position::Line(first), Position::Line(last)) = (written.0, position) {
            if last < first {
                return text;
            }
            let source = input.place().source;
            for line in (first..last).filter_map(|number| self.library.source(source).line(number)) {
                text.extend_from_slice(line.get(mem::take(&mut written.1)..).unwrap_or_default());
                text.push(b'\n');
            }
        }
        let from = if written.0 == position { written.1 } else { 0 };
        text.extend(self.input().buffer().get(from..offset).unwrap_or_default());
        *written = (position, from.max(offset));
        text
    }
}
