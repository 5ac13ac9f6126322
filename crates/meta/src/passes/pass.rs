//! One pass over the sources.

use std::rc::Rc;

use forthmeta_forth::{Location, SourceId};

use super::finish;
use super::recovery::{self, Recovery};
use crate::base::{Cause, Outcome, Scrutiny};
use crate::contract::file;
use crate::interp::{Forth, fetch, sources};
use crate::test_script::{Rehearsal, Script};
use crate::words;

/// Reads the kernel and the user's files, and finishes the image. Gives what a rehearsal read.
pub(super) fn run(f: &mut Forth, stock_kernel: SourceId) -> Outcome<Script> {
    words::supply_all(f)?;
    f.space.reset_variables()?;
    let rehearsal = Rc::new(Rehearsal::default());
    let recovers = f.request.scrutiny == Scrutiny::EveryError;
    f.reader = Some(if recovers { Rc::new(Recovery::default()) } else { rehearsal.clone() });
    match read_files(f, stock_kernel, &rehearsal) {
        Err(fault) if fault.cause != Cause::Leave => return Err(fault),
        _ => {}
    }
    if recovers {
        recovery::conclude(f)?;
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
    let files: Vec<_> =
        (!has_own_kernel).then_some(&stock_kernel).into_iter().chain(files).copied().collect();
    let drivers = files[1..].iter().take_while(|&&file| is_driver(f, file)).count();
    for (index, file) in files.into_iter().enumerate() {
        sources::include(f, file, screen)?;
        if index == drivers {
            fetch::load(f)?;
        }
        rehearsal.begin(f)?;
    }
    Ok(())
}

/// A built-in file that is no library adds to the kernel, as that for a bootable medium does.
fn is_driver(f: &Forth, source: SourceId) -> bool {
    matches!(f.library.source(source).location, Location::BuiltIn(path) if !path.starts_with(file::LIBRARIES))
}
