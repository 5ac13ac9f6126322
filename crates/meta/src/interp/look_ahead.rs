//! Reads the sources that are still to come without running them, to explain a missing word.

use std::path::Path;

use forthmeta_forth::{Content, Input, Place, Position, SourceId};
use rustc_hash::FxHashSet;

use super::Forth;
use crate::base::{Outcome, WordId};
use crate::compile::Op;
use crate::dict::Kind;

/// The standard words, and the metacompiler's, that make a word of the next name.
const DEFINERS: &str = ": I: ?: CODE ICODE LABEL CREATE <BUILDS VARIABLE 2VARIABLE FVARIABLE CVARIABLE CONSTANT \
    2CONSTANT FCONSTANT EQU VALUE 2VALUE FVALUE DEFER BUFFER: VOCABULARY MARKER SYNONYM BEGIN-STRUCTURE +FIELD \
    FIELD: CFIELD:";

/// A word of a source that is neither comment nor string.
pub(super) struct Mention {
    /// In upper case.
    pub name: Vec<u8>,
    pub place: Place,
    /// Whether it is the name that a defining word takes.
    pub is_definition: bool,
}

struct Scanner<'f, 'a> {
    f: &'f mut Forth<'a>,
    mentions: Vec<Mention>,
    seen: FxHashSet<SourceId>,
    /// The colon definition that is being passed over. It has no name if it began before the scan.
    within: Option<Vec<u8>>,
    /// The defining words that have been passed over.
    definers: FxHashSet<Vec<u8>>,
}

/// The words after the one that is being interpreted, in the order in which they would be read.
pub(super) fn mentions(f: &mut Forth) -> Outcome<Vec<Mention>> {
    let open: Vec<(SourceId, Position, usize)> = f
        .inputs
        .files()
        .rev()
        .map(|frame| (frame.input.place().source, frame.input.position(), frame.input.offset))
        .collect();
    let within = f.compiler.open_word().map(|_| Vec::new());
    let definers = DEFINERS.split_whitespace().map(Vec::from).collect();
    let seen = open.iter().map(|&(source, ..)| source).collect();
    let mut scanner = Scanner { f, mentions: Vec::new(), seen, within, definers };
    for (source, position, offset) in open {
        scanner.scan(source, position, offset)?;
    }
    for &file in &scanner.f.options().files {
        scanner.scan_unread(file)?;
    }
    Ok(scanner.mentions)
}

impl Scanner<'_, '_> {
    fn scan_unread(&mut self, source: SourceId) -> Outcome {
        if self.f.inputs.has_included(source) || !self.seen.insert(source) {
            return Ok(());
        }
        let first = match self.f.library.source(source).content {
            Content::Text(_) => Position::Line(0),
            Content::Screens(_) => Position::Screen(1),
        };
        self.f.calls.nest()?;
        let outcome = self.scan(source, first, 0);
        self.f.calls.unnest();
        outcome
    }

    /// From an offset in a line or a screen to the end of the source.
    fn scan(&mut self, id: SourceId, from: Position, offset: usize) -> Outcome {
        let source = self.f.library.source(id).clone();
        let mut starts = vec![(from, offset)];
        if let (Position::Screen(first), Content::Screens(screens)) = (from, &source.content) {
            let later = screens.iter().map(|(number, _)| number).filter(|&number| number > first);
            starts.extend(later.map(|number| (Position::Screen(number), 0)));
        }
        let mut input = Input::text(id, source);
        for (position, offset) in starts {
            if input.seek(position) {
                input.offset = offset;
                self.scan_input(&mut input)?;
            }
        }
        Ok(())
    }

    fn scan_input(&mut self, input: &mut Input) -> Outcome {
        while let Some(name) = next_name(input) {
            self.f.budget.spend(10)?;
            self.mentions.push(Mention { name: name.clone(), place: input.place(), is_definition: false });
            match &*name {
                b"\\" => input.skip_line(),
                b"(" | b".(" => while !input.parse(b')').1 && input.next_line() {},
                [_, .., b'"'] => drop(input.parse(b'"')),
                b"CHAR" | b"[CHAR]" | b"'" | b"[']" | b"POSTPONE" | b"[COMPILE]" => drop(next_name(input)),
                // The definition before it may lack its end.
                b":" if input.place().column == 0 => {
                    self.within = None;
                    self.define(&name, input);
                }
                b":NONAME" => self.within = Some(Vec::new()),
                b";" | b";CODE" => self.within = None,
                b"INCLUDE" | b"REQUIRE" if self.within.is_none() => self.include(input)?,
                _ if self.is_definer(&name) => self.define(&name, input),
                _ => {}
            }
        }
        Ok(())
    }

    fn include(&mut self, input: &mut Input) -> Outcome {
        let range = input.parse_word(b' ');
        let path = String::from_utf8_lossy(&input.buffer()[range]);
        match self.f.library.find(Path::new(&*path), Some(input.place().source)) {
            Ok(source) => self.scan_unread(source),
            Err(_) => Ok(()),
        }
    }

    /// Inside a definition a defining word takes no name, and makes that definition one too.
    fn define(&mut self, definer: &[u8], input: &mut Input) {
        if let Some(within) = &self.within {
            self.definers.insert(within.clone());
        } else if let Some(name) = next_name(input) {
            self.within = matches!(definer, b":" | b"I:" | b"?:").then(|| name.clone());
            self.mentions.push(Mention { name, place: input.place(), is_definition: true });
        }
    }

    fn is_definer(&self, name: &[u8]) -> bool {
        let Forth { dict, form, .. } = &*self.f;
        let calls_definer = |word: WordId| {
            let Kind::Colon(first) = dict[word].kind else { return false };
            let defines =
                |op: &Op| op.callee().is_some_and(|callee| self.definers.contains(&*dict[callee].name));
            first < form.next_step() && form.ops()[form.rest_of_definition(first)].iter().any(defines)
        };
        self.definers.contains(name) || dict.find(name).is_some_and(calls_definer)
    }
}

/// In upper case.
fn next_name(input: &mut Input) -> Option<Vec<u8>> {
    loop {
        let range = input.parse_word(b' ');
        if !range.is_empty() {
            return Some(input.buffer()[range].to_ascii_uppercase());
        }
        if !input.next_line() {
            return None;
        }
    }
}
