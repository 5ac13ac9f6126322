//! `MARKER` and `FORGET` at build time: a mark is taken of every part, and each is rolled back to it.

use rustc_hash::FxHashSet;

use super::{Forth, define, execute, inputs, lists, parse};
use crate::base::{MarkerId, Outcome, Value, WordId, code, fatal, throw};
use crate::compile::FormMark;
use crate::contract::name;
use crate::dict::{self, Home, Kind, Order};
use crate::space::{self, Location};

/// How far every part had grown.
#[derive(Clone, Copy, Debug)]
struct Mark {
    space: space::Mark,
    dict: dict::Mark,
    form: FormMark,
    inputs: inputs::Mark,
    assignments: usize,
}

#[derive(Default)]
pub(super) struct History {
    /// By word: how things stood just before it was defined.
    marks: Vec<Mark>,
    /// By [`MarkerId`]: the word, and the search order that it restores.
    markers: Vec<(WordId, Order)>,
    /// The cells of the deferred words and the hooks.
    deferred: FxHashSet<Location>,
    /// Each store into one of those, with what it replaced.
    assignments: Vec<(Value, Value)>,
}

impl History {
    pub fn space_before(&self, word: WordId) -> space::Mark {
        self.marks[word.0 as usize].space
    }
}

/// Marks every part, for the word that is about to be added.
pub(super) fn mark(f: &mut Forth) {
    let mark = Mark {
        space: f.space.mark(),
        dict: f.dict.mark(),
        form: f.form.mark(),
        inputs: f.inputs.mark(),
        assignments: f.history.assignments.len(),
    };
    f.history.marks.push(mark);
}

/// Has the stores into the cell of a deferred word noted from now on.
pub(crate) fn watch_deferred(f: &mut Forth, cell: Value) {
    f.history.deferred.insert(f.space.locate(cell));
}

#[inline]
pub(super) fn note_store(f: &mut Forth, address: Value) -> Outcome {
    if f.history.deferred.contains(&f.space.locate(address)) {
        f.budget.spend(30)?;
        f.history.assignments.push((address, f.space.fetch(address)?));
    }
    Ok(())
}

/// A deferred word that would run a forgotten word goes back to what it ran before.
fn restore_deferred(f: &mut Forth, since: usize) -> Outcome {
    for (cell, old) in
        f.history.assignments.split_off(since.min(f.history.assignments.len())).into_iter().rev()
    {
        let token = f.space.fetch(cell)?;
        if execute::word_of(f, token).is_err() {
            f.space.store(cell, old)?;
        }
    }
    Ok(())
}

fn roll_back(f: &mut Forth, first: WordId) -> Outcome {
    let mark = f.history.marks[first.0 as usize];
    // Every part is named, so that a new one cannot be left out.
    let Forth {
        space,
        dict,
        form,
        compiler,
        inputs,
        // These stay as they are on the target too.
        data: _,
        returns: _,
        calls: _,
        defining: _,
        files: _,
        // These belong to the pass, or are settled before any word that can be forgotten.
        request: _,
        library: _,
        terminal: _,
        budget: _,
        warnings: _,
        mistakes: _,
        emulator: _,
        start_up: _,
        fetching: _,
        reader: _,
        supplied: _,
        history: _,
    } = f;
    dict.roll_back(mark.dict);
    form.roll_back(mark.form);
    compiler.roll_back(first);
    inputs.roll_back(mark.inputs);
    space.roll_back(mark.space)?;
    for forward in dict.forwards_to_reopen() {
        dict.declare(forward, space.placeholder(forward));
        space.reopen_forward(forward)?;
    }
    restore_deferred(f, mark.assignments)
}

/// Removes `first` and every later word.
pub(crate) fn forget(f: &mut Forth, first: WordId) -> Outcome {
    define::check_closed(f)?;
    let word = &f.dict[first];
    if word.forgotten || word.home == Home::Supplied || (word.system && !f.defining.in_kernel()) {
        return throw(code::BAD_FORGET, format!("{} is protected", word.label()));
    }
    // Each part goes through all that it has.
    f.budget.spend(u64::from(f.dict.next_id().0) * 4)?;
    roll_back(f, first)?;
    define::set_scope(f, f.defining.scope());
    f.context().restore_latest()
}

/// The kernel's own `MARKER` lays the word, so that it works on the target too.
pub(crate) fn define_marker(f: &mut Forth) -> Outcome {
    let (word, order) = (f.dict.next_id(), f.dict.lists().order());
    let action = Kind::Marker(MarkerId(f.history.markers.len() as u32));
    match f.dict.find_in_kernel(name::MARKER) {
        Some(definer) if !f.space.layout().in_host() => execute::as_on_target(f, definer)?,
        _ => {
            let name = parse::new_name(f)?;
            define::add_word(f, &name, Home::Host, action);
            define::reveal(f, word)?;
        }
    }
    if f.dict.get(word).is_none() {
        return fatal("the kernel's MARKER defined no word");
    }
    f.dict.set_action(word, action);
    f.history.markers.push((word, order));
    Ok(())
}

pub(super) fn run_marker(f: &mut Forth, marker: MarkerId) -> Outcome {
    let (word, order) = f.history.markers[marker.0 as usize].clone();
    forget(f, word)?;
    lists::set_order(f, order);
    Ok(())
}
