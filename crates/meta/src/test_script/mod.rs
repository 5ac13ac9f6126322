//! Reading sources that hold tests.
//!
//! Tests are judged on a machine, not here. The host reads the sources, with their includes and
//! conditions, and writes down each word for typing at the machine's prompt. It runs the tests too,
//! but only for what they define and store, so that a build can be stopped at any word and give the
//! image which the machine would have had by then.

mod cue;
mod reading;

use std::cell::{Cell, RefCell};

pub use self::cue::{Cue, Script};
use self::reading::Reading;
use crate::base::{Outcome, Value, fatal};
use crate::contract::{Variable, file, name};
use crate::dict::{INTERNALS, Kind};
use crate::interp::{Forth, Reader, define, sources};

/// The state that the readings of nested sources share.
#[derive(Debug, Default)]
pub(crate) struct Rehearsal {
    script: RefCell<Script>,
    /// The tester's count of the tests begun, once the tester is loaded.
    counter: Cell<Option<Value>>,
    /// Whether the host has missed a word, so that later ones may fail for that reason alone.
    is_astray: Cell<bool>,
    /// While a test is open, the steps that the rest of the build has left.
    open_test: Cell<Option<u64>>,
}

impl Rehearsal {
    /// Loads the tester, if this build is a rehearsal and has not done so yet.
    pub fn begin(&self, f: &mut Forth) -> Outcome {
        if f.options().rehearse.is_none() || self.counter.get().is_some() {
            return Ok(());
        }
        let Some(tester) = f.library.find_built_in(file::TESTER) else {
            return fatal(format!("{} is not built in", file::TESTER));
        };
        let base = f.space.get(Variable::Base)?;
        f.space.set(Variable::Base, Value::count(10))?;
        sources::include(f, tester, 1)?;
        // Left to the end, these would lie between the last definition and HERE.
        define::lay_host_actions(f)?;
        let counter = f.dict.lists().find_in(INTERNALS, name::TEST_COUNT.as_bytes());
        if let Some(Kind::Created { body, .. }) = counter.map(|word| f.dict[word].kind) {
            self.counter.set(Some(body));
        }
        f.space.set(Variable::Base, base)
    }

    /// Gives what was read, with what the image will not keep of the state where the reading stopped.
    pub fn end(&self, f: &mut Forth) -> Outcome<Script> {
        let mut script = self.script.take();
        if self.counter.take().is_some() {
            script.stack = f.data.take_up_to(usize::MAX).into_iter().map(Value::number).collect();
            script.base = f.space.get(Variable::Base)?.number();
            let here = f.space.here().address();
            script.padding = f.geometry().aligned(here) - here;
        }
        Ok(script)
    }

    fn cue_count(&self) -> usize {
        self.script.borrow().cues.len()
    }

    fn change_cue(&self, index: usize, change: impl FnOnce(&mut Cue)) {
        change(&mut self.script.borrow_mut().cues[index]);
    }

    fn tests_begun(&self, f: &mut Forth) -> Outcome<u64> {
        let count = self.counter.get().map(|counter| f.space.fetch(counter)).transpose()?;
        Ok(count.unwrap_or_default().number())
    }
}

impl Reader for Rehearsal {
    /// What a test or `EVALUATE` reads is not written down: the machine will read that by itself.
    fn read(&self, f: &mut Forth) -> Option<Outcome> {
        let is_in_files = f.inputs.files().count() == f.inputs.frames().len();
        let is_written = self.counter.get().is_some() && self.open_test.get().is_none() && is_in_files;
        is_written.then(|| Reading::new(self, f).read(f))
    }
}

#[cfg(test)]
mod tests {
    use std::rc::Rc;

    use super::{Rehearsal, Script};
    use crate::base::Options;
    use crate::interp::sources;
    use crate::testing::with_source;

    fn rehearse(text: &str) -> Script {
        with_source(
            &Options { rehearse: Some(usize::MAX), ..Options::default() }.into(),
            text,
            |f, source| {
                let rehearsal = Rc::new(Rehearsal::default());
                f.reader = Some(rehearsal.clone());
                rehearsal.begin(f).unwrap();
                sources::include(f, source, 1).unwrap();
                rehearsal.end(f).unwrap()
            },
        )
    }

    #[test]
    fn each_word_is_written_down_with_what_it_parses() {
        let script = rehearse("7 T{ CHAR A DROP }T");
        let cues: Vec<_> = script.cues.iter().map(|cue| (cue.text.trim_ascii(), cue.starts_test)).collect();
        assert_eq!(
            cues,
            [(&b"7"[..], false), (b"T{", true), (b"CHAR A", false), (b"DROP", false), (b"}T", false)]
        );
        assert_eq!(script.stack, [7]);
    }
}
