//! One pass over the sources.

use std::rc::Rc;

use forthmeta_forth::SourceId;

use super::finish;
use crate::base::{Cause, Outcome};
use crate::interp::{Forth, sources};
use crate::test_script::{Rehearsal, Script};
use crate::words;

/// Reads the kernel and the user's files, and finishes the image. Gives what a rehearsal read.
pub(super) fn run(f: &mut Forth, stock_kernel: SourceId) -> Outcome<Script> {
    words::supply_all(f)?;
    f.space.reset_variables()?;
    let rehearsal = Rc::new(Rehearsal::default());
    f.reader = Some(rehearsal.clone());
    match read_files(f, stock_kernel, &rehearsal) {
        Err(fault) if fault.cause != Cause::Leave => return Err(fault),
        _ => {}
    }
    let script = rehearsal.end(f)?;
    finish::finish(f)?;
    Ok(script)
}

fn read_files(f: &mut Forth, stock_kernel: SourceId, rehearsal: &Rehearsal) -> Outcome {
    let (files, screen) = (&f.options().files, f.options().screen.unwrap_or(1));
    let has_own_kernel = match files.first() {
        Some(&first) => sources::open(f, first, screen)?.begins_kernel(),
        None => false,
    };
    for &file in (!has_own_kernel).then_some(&stock_kernel).into_iter().chain(files) {
        sources::include(f, file, screen)?;
        rehearsal.begin(f)?;
    }
    Ok(())
}
