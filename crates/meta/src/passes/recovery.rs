//! The text interpreter of a check, which notes an error and goes on.
//!
//! One mistake should give one error. So a word that is misspelt is taken as the word that was meant, a
//! definition that holds an error is still made, and an error that may only follow from another is left out.

use std::cell::Cell;
use std::ops::Range;

use forthmeta_forth::{Input, Location, Position};

use super::finish;
use crate::base::{Cause, Fault, Outcome, Step, Value, WordId, code, fatal, leave};
use crate::contract::name;
use crate::dict::Kind;
use crate::interp::{CallDepth, Forth, Reader, advice, define, diagnose, execute, parse, text};
use crate::words;

/// Nobody mends more than these at once, and each is dear to explain.
const ERROR_LIMIT: usize = 1000;
/// How many cells at the top of the stack are put back after a word has failed.
const RESTORED: usize = 32;
/// What stands for each result of a word that failed: harmless as a count, a divisor and a flag.
const FILLER: u64 = 1;
/// How many results such a word is taken to have, outside a definition.
const FILLERS: usize = 4;

#[derive(Default)]
pub(super) struct Recovery {
    /// Whether a word that was to run has failed, so that the stack and memory are not what was meant.
    is_astray: Cell<bool>,
    /// The definition whose structures can no longer be matched up.
    tangled: Cell<Option<WordId>>,
    /// How deep the stack was before the open definition.
    depth_outside: Cell<usize>,
}

/// A word of the source, and how things stood before it ran.
struct Attempt {
    name: Vec<u8>,
    range: Range<usize>,
    word: Option<WordId>,
    was_compiling: bool,
    calls: CallDepth,
    depth: usize,
    top: Vec<Value>,
    next_word: WordId,
    next_step: Step,
}

impl Attempt {
    fn begin(f: &mut Forth, range: Range<usize>) -> Outcome<Self> {
        let (name, depth) = (f.inputs.current().buffer()[range.clone()].to_vec(), f.data.depth());
        let top = f.data.cells()[depth.saturating_sub(RESTORED)..].to_vec();
        let (word, was_compiling, calls) = (f.dict.find(&name), f.is_compiling()?, f.call_depth());
        let (next_word, next_step) = (f.dict.next_id(), f.form.next_step());
        Ok(Self { name, range, word, was_compiling, calls, depth, top, next_word, next_step })
    }

    fn undo(&self, f: &mut Forth) -> Outcome {
        // What it has begun to define is not what was meant.
        (self.next_word.0..f.dict.next_id().0).for_each(|word| f.mistakes.note_flaw(WordId(word)));
        f.unwind(self.calls);
        f.data.set_depth(self.depth - self.top.len());
        self.top.iter().try_for_each(|&cell| f.data.push(cell))
    }

    /// Tries the word again, or another in its place, and tells whether that went well.
    fn retry(&self, f: &mut Forth, word: Option<WordId>) -> Outcome<bool> {
        let Some(word) = word else { return Ok(false) };
        match text::interpret_word(f, word) {
            Ok(()) => Ok(true),
            Err(fault) if is_final(f, &fault) => Err(fault),
            Err(_) => self.undo(f).map(|()| false),
        }
    }

    fn is_among(&self, names: &[&str]) -> bool {
        names.iter().any(|name| self.name.eq_ignore_ascii_case(name.as_bytes()))
    }
}

/// Whether there is no sense in going on. A missing file, for one, would make all its words undefined.
fn is_final(f: &Forth, fault: &Fault) -> bool {
    let came_from_another_file = !fault.places.is_empty();
    matches!(
        fault.cause,
        Cause::Leave | Cause::Throw(code::DICTIONARY_FULL | code::NO_FILE | code::BAD_BLOCK)
    ) || came_from_another_file
        || f.budget.is_spent()
        || f.fetching.greater_needs().is_some()
}

fn report(f: &mut Forth, fault: Fault) {
    let is_undefined = fault.cause == Cause::Throw(code::UNDEFINED);
    let error = *diagnose::diagnostic(f, fault);
    if is_undefined { f.mistakes.add_once(error) } else { f.mistakes.add(error) }
}

impl Reader for Recovery {
    /// An error in a string or in a built-in source is one of the word that read that.
    fn read(&self, f: &mut Forth) -> Option<Outcome> {
        let input = f.inputs.current();
        let is_built_in = matches!(f.library.source(input.place().source).location, Location::BuiltIn(_));
        (!is_built_in && input.position() != Position::Evaluated).then(|| self.read_file(f))
    }
}

impl Recovery {
    fn read_file(&self, f: &mut Forth) -> Outcome {
        loop {
            let range = f.inputs.current_mut().parse_word(b' ');
            if !range.is_empty() {
                self.read_word(f, range)?;
            } else if !parse::move_input(f, Input::next_line)? {
                break;
            }
        }
        match define::check_closed(f) {
            Err(fault) if f.inputs.frames().len() == 1 => {
                report(f, *fault);
                self.end_definition(f)
            }
            _ => Ok(()),
        }
    }

    fn read_word(&self, f: &mut Forth, range: Range<usize>) -> Outcome {
        if f.compiler.open_word().is_none() {
            self.depth_outside.set(f.data.depth());
        }
        let attempt = Attempt::begin(f, range.clone())?;
        let Err(fault) = text::interpret_name(f, range) else { return Ok(()) };
        if is_final(f, &fault) {
            return Err(fault);
        }
        if f.mistakes.count() >= ERROR_LIMIT {
            return fatal(format!("there are more than {ERROR_LIMIT} errors"));
        }
        attempt.undo(f)?;
        match fault.cause {
            Cause::Throw(code::UNDEFINED) if attempt.word.is_none() => {
                self.pass_undefined(f, &attempt, *fault)
            }
            Cause::Throw(code::NESTED_DEFINITION) => {
                report(f, *fault);
                self.end_definition(f)?;
                attempt.retry(f, attempt.word).map(drop)
            }
            _ if f.compiler.open_word().is_some() && attempt.is_among(&[";", "DOES>", ";CODE"]) => {
                self.pass_failed_end(f, &attempt, *fault)
            }
            _ => self.pass_failed(f, &attempt, *fault),
        }
    }

    fn is_tangled(&self, f: &Forth) -> bool {
        f.compiler.open_word().is_some_and(|word| self.tangled.get() == Some(word))
    }

    fn pass_undefined(&self, f: &mut Forth, attempt: &Attempt, fault: Fault) -> Outcome {
        if advice::follows_colon(f) {
            return self.pass_missing_semicolon(f, attempt);
        }
        report(f, fault);
        let meant = advice::advice(f, &attempt.name)?.meant;
        if let Some(word) = f.compiler.open_word() {
            f.mistakes.note_flaw(word);
        }
        if attempt.retry(f, meant)? {
            return Ok(());
        }
        let (name, input) = (&attempt.name, f.inputs.current_mut());
        match name.iter().filter(|&&byte| byte == b'"').count() {
            1 => drop(input.parse(b'"')),
            _ if name.contains(&b'(') && !name.contains(&b')') => drop(input.parse(b')')),
            _ if name.starts_with(b"\\") => input.skip_line(),
            _ => {}
        }
        self.stand_in(f, attempt)?;
        if attempt.was_compiling && name.ends_with(b";") { self.end_definition(f) } else { Ok(()) }
    }

    /// The name after `:` has been taken for a word to compile.
    fn pass_missing_semicolon(&self, f: &mut Forth, attempt: &Attempt) -> Outcome {
        if let Err(fault) = define::check_closed(f) {
            report(f, *fault);
        }
        self.end_definition(f)?;
        f.inputs.current_mut().offset = attempt.range.start;
        f.dict.find(b":").map_or(Ok(()), |colon| execute::word(f, colon))
    }

    /// `;` and its like fail if a structure is still open.
    fn pass_failed_end(&self, f: &mut Forth, attempt: &Attempt, fault: Fault) -> Outcome {
        let mut unclosed = f.recorder().close_structures()?;
        if unclosed.is_empty() {
            unclosed.push(fault);
        }
        if !self.is_tangled(f) {
            unclosed.into_iter().for_each(|fault| report(f, fault));
        }
        let word = f.recorder().open_word()?;
        f.mistakes.note_flaw(word);
        f.data.set_depth(self.depth_outside.get());
        if attempt.retry(f, attempt.word)? { Ok(()) } else { self.end_definition(f) }
    }

    fn pass_failed(&self, f: &mut Forth, attempt: &Attempt, fault: Fault) -> Outcome {
        let ran_flaw = fault
            .calls
            .iter()
            .map(|&(word, _)| word)
            .chain(attempt.word)
            .any(|word| f.mistakes.is_flawed(word));
        let follows_from_another = match fault.cause {
            Cause::Throw(code::UNDEFINED | code::COMPILE_ONLY) => false,
            _ if attempt.was_compiling => ran_flaw || self.is_tangled(f),
            _ => ran_flaw || self.is_astray.get() && attempt.word.is_some(),
        };
        let is_mismatch =
            attempt.was_compiling && fault.cause != Cause::Throw(code::UNDEFINED) && attempt.word.is_some();
        if !follows_from_another {
            report(f, fault);
        }
        // A closing word that found the wrong structure may have been meant for it, or may be one too many.
        // One that has compiled something may have opened a structure of its own.
        if is_mismatch && (attempt.depth > self.depth_outside.get() || f.form.next_step() > attempt.next_step)
        {
            self.tangled.set(f.compiler.open_word());
        }
        if attempt.is_among(&[name::END_CODE, "CODE"]) && f.defining.assembling().is_some() {
            self.end_definition(f)?;
            return attempt.retry(f, attempt.word.filter(|_| attempt.is_among(&["CODE"]))).map(drop);
        }
        self.stand_in(f, attempt)
    }

    /// Does something in the place of a word that failed.
    fn stand_in(&self, f: &mut Forth, attempt: &Attempt) -> Outcome {
        let open = f.compiler.open_word();
        open.into_iter().for_each(|word| f.mistakes.note_flaw(word));
        if attempt.was_compiling {
            // If the definition is run, it must go no further than this.
            return f.dict.find_in_kernel(name::ABORT).map_or(Ok(()), |abort| f.recorder().compile(abort));
        }
        self.is_astray.set(true);
        self.tangled.set(open);
        let count = if open.is_some() { 1 } else { FILLERS };
        (0..count).try_for_each(|_| f.data.push(Value::plain(FILLER)))
    }

    /// Ends whatever is open, and lets its name be found.
    fn end_definition(&self, f: &mut Forth) -> Outcome {
        if let Some(word) = f.compiler.abandon() {
            f.mistakes.note_flaw(word);
            f.data.set_depth(self.depth_outside.get());
            f.set_compiling(false)?;
            f.space.end_item();
            if let Some(abort) = f.dict.find_in_kernel(name::ABORT) {
                f.dict.set_kind(word, Kind::Forward(Some(abort)));
            }
            return define::reveal(f, word);
        }
        let (Some(word), Some(end)) = (f.defining.assembling(), f.dict.find(name::END_CODE.as_bytes()))
        else {
            return Ok(());
        };
        f.mistakes.note_flaw(word);
        // An assembler that has complained of the stack then expects it to be empty.
        execute::word(f, end).or_else(|_| {
            f.data.set_depth(0);
            execute::word(f, end)
        })
    }
}

/// Fails if there were errors, since an image is not finished then. It first adds those of finishing that
/// are about missing words.
pub(super) fn conclude(f: &mut Forth) -> Outcome {
    for forward in f.dict.undefined_forwards().to_vec() {
        if let Err(fault) = finish::never_defined(&f.dict[forward]) {
            report(f, *fault);
        }
    }
    if f.mistakes.count() == 0 {
        return Ok(());
    }
    if let Err(fault) = words::entry(f) {
        report(f, *fault);
    }
    leave()
}
