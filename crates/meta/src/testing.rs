//! What the unit tests share: an interpreter with the host's own words and no kernel.

use forthmeta_forth::{Input, Library, SourceId};

use crate::base::{Outcome, Request, Terminal};
use crate::dict::Scope;
use crate::interp::{Forth, Inputs, define, sources};
use crate::space::Plan;
use crate::words;

/// Only counts the tests, which is all that a rehearsal needs of it.
const TESTER: &[u8] = b"HOST | VARIABLE #TESTS  HERE 2 - CONSTANT N  : T{ N @ 1 + N ! ;  : }T ;  TARGET";

struct Silence;

impl Terminal for Silence {
    fn write(&mut self, _: &[u8]) {}

    fn read(&mut self) -> Option<u8> {
        None
    }
}

/// Gives `action` an interpreter as at the first pass of a turnkey build, and a source that holds `text`.
pub fn with_source<T>(request: &Request, text: &str, action: impl FnOnce(&mut Forth, SourceId) -> T) -> T {
    let (mut library, mut terminal) = (Library::new(Vec::new(), &[("host/tester.fs", TESTER)]), Silence);
    library.offer("test.fs", text.into());
    let source = library.find("test.fs".as_ref(), None).unwrap();
    let inputs = Inputs::new(Input::text(source, library.source(source).clone()));
    let mut f = Forth::new(request, &mut library, &mut terminal, inputs, Plan::keeping_nothing());
    words::supply_all(&mut f).unwrap();
    f.space.reset_variables().unwrap();
    define::set_scope(&mut f, Scope::Target);
    f.space.set_image_space(0x100..0xE000);
    f.space.end_kernel();
    action(&mut f, source)
}

/// Interprets a text, and looks at what came of it.
pub fn after<T>(text: &str, look: impl FnOnce(&Forth, Outcome) -> T) -> T {
    with_source(&Request::default(), text, |f, source| {
        let outcome = sources::include(f, source, 1);
        look(f, outcome)
    })
}

pub fn stack_after(text: &str) -> Vec<i64> {
    after(text, |f, outcome| {
        outcome.unwrap();
        f.data.cells().iter().map(|&cell| f.geometry().signed(cell)).collect()
    })
}
