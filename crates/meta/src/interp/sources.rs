//! Finding and opening files and screens.

use std::path::Path;

use forthmeta_forth::{Content, Input, LoadError, Position, Screens, SourceId, printable};

use super::{Forth, define, fetch, text};
use crate::base::{Explain, Outcome, code, fatal, internal, throw};

/// What looking for a file, or opening a screen, counts for against the limit on steps.
const OPEN_STEPS: u64 = 2000;
/// A longer name of a file is cut short in a message.
const NAME_SHOWN: usize = 200;

/// Looks for a source by the rules for includes.
pub(crate) fn find(f: &mut Forth, name: &[u8]) -> Outcome<SourceId> {
    f.budget.spend(OPEN_STEPS)?;
    let including = f.inputs.place().map(|place| place.source);
    f.library.find(Path::new(&*String::from_utf8_lossy(name)), including).or_else(|error| {
        let help = match &error {
            LoadError::NotFound { near: Some(near), .. } => format!("did you mean {near}?"),
            LoadError::NotFound { .. } => {
                "files are looked for beside this one, then in the -I folders".into()
            }
            LoadError::Unreadable { .. } => "name a Forth source that you may read".into(),
        };
        let message = if name.len() > NAME_SHOWN {
            format!("cannot find {}", printable(name))
        } else {
            error.to_string()
        };
        throw(code::NO_FILE, message).help(help)
    })
}

/// The input that reads a text file, or one screen of a block file, which is then the one in use.
pub(crate) fn open(f: &mut Forth, id: SourceId, screen: u32) -> Outcome<Input> {
    let source = f.library.source(id).clone();
    let Content::Screens(screens) = &source.content else { return Ok(Input::text(id, source)) };
    f.inputs.use_screens(Some(id));
    f.budget.spend(OPEN_STEPS)?;
    let Some(found) = screens.screen(screen) else {
        let message = format!("{} has no screen {screen}; it has {}", source.name, numbers_of(screens));
        return throw(code::BAD_BLOCK, message).help("--load chooses the first screen to load");
    };
    for flaw in &found.warnings {
        f.warnings.add(Some(flaw.place(id)), flaw.message.clone());
    }
    if let Some(flaw) = &found.error {
        return fatal(&flaw.message).at(Some(flaw.place(id)));
    }
    Input::screen(id, source.clone(), screen).map_or_else(|| internal("a sound screen cannot be read"), Ok)
}

fn numbers_of(screens: &Screens) -> String {
    let mut numbers = screens.iter().map(|(number, _)| number);
    match numbers.next() {
        Some(first) => format!("screens {first} to {}", numbers.next_back().unwrap_or(first)),
        None => "none".into(),
    }
}

/// Interprets a file; of a block file, the one screen.
pub(crate) fn include(f: &mut Forth, id: SourceId, screen: u32) -> Outcome {
    if fetch::stands_for_reading(f, id) {
        return Ok(());
    }
    f.inputs.note_included(id);
    let (outer_screens, was_open) = (f.inputs.screens(), !define::is_closed(f));
    let input = open(f, id, screen)?;
    let outcome = text::interpret(f, input.into());
    if matches!(f.inputs.current().position(), Position::Screen(_)) {
        f.inputs.use_screens(outer_screens);
    }
    outcome?;
    if was_open { Ok(()) } else { define::check_closed(f) }
}

/// The same, unless that has been done.
pub(crate) fn require(f: &mut Forth, id: SourceId) -> Outcome {
    if !f.inputs.has_included(id) {
        return include(f, id, 1);
    }
    fetch::stands_for_reading(f, id);
    Ok(())
}

/// Interprets a file in the target's folder.
pub(crate) fn include_from_target(f: &mut Forth, name: &[u8]) -> Outcome {
    let path = [f.options().target.as_bytes(), b"/", name].concat();
    // The target's folder is beside the kernel's own file, whichever part of the kernel asks.
    let kernel =
        f.inputs.frames().iter().find(|frame| frame.holds_kernel).map(|frame| frame.input.place().source);
    let shown = String::from_utf8_lossy(&path);
    let beside_kernel = kernel.and_then(|kernel| f.library.find(Path::new(&*shown), Some(kernel)).ok());
    let source = beside_kernel.map_or_else(|| find(f, &path), Ok)?;
    include(f, source, 1)
}
