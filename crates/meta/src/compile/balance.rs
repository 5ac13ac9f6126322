//! Finds the words that play with their callers' return addresses.
//!
//! A word's reach is how many return addresses of its callers it may look at or change. A caller
//! within that reach must be laid as the plain thread that the word expects to find.

use std::ops::Range;

use super::{Form, Op};
use crate::base::{Step, WordId};
use crate::contract::return_stack_effect;
use crate::dict::{Dictionary, Kind};

/// The reach of a word whose use of the return stack cannot be followed.
const UNBOUNDED: u8 = u8::MAX;

pub(crate) fn reach(dict: &Dictionary, form: &Form, word: WordId) -> u8 {
    match dict[word].kind {
        Kind::Created { does: Some(action), .. } => form[action].reach,
        Kind::Forward(Some(defined)) => reach(dict, form, defined),
        Kind::Defer(_) | Kind::Forward(None) => dict.indirect_reach(),
        _ if matches!(dict[word].action, Kind::Execute) => dict.indirect_reach(),
        _ => dict[word].reach,
    }
}

/// The first word that the steps call which reaches into them.
pub(super) fn reaching_callee(dict: &Dictionary, form: &Form, steps: Range<Step>) -> Option<WordId> {
    form.ops()[steps].iter().filter_map(|op| op.callee()).find(|&callee| reach(dict, form, callee) > 0)
}

/// How many cells of the return stack a step looks at, and how many it leaves in their place.
fn return_effect(dict: &Dictionary, form: &Form, op: Op) -> (i32, i32) {
    match op {
        Op::Do | Op::QueryDo(_) => (0, 2),
        Op::Loop(_) | Op::PlusLoop(_) | Op::Unloop => (2, 0),
        Op::Call(word) | Op::CallFromThread(word, _) => {
            // The first address that a callee reaches is the one that this call pushes.
            let beyond = i32::from(reach(dict, form, word).saturating_sub(1));
            dict[word].standard_name().and_then(return_stack_effect).unwrap_or((beyond, beyond))
        }
        _ => (0, 0),
    }
}

/// How many cells a definition may touch on the return stack that it did not put there. Leaving
/// cells there counts as one, since it then returns somewhere else than to its caller.
pub(super) fn reach_of_steps(dict: &Dictionary, form: &Form, steps: Range<Step>) -> u8 {
    let mut depths = vec![None; steps.len()];
    let mut pending = vec![(steps.start, 0)];
    let mut reach = 0;
    while let Some((step, depth)) = pending.pop() {
        let Some(known) = depths.get_mut(step.wrapping_sub(steps.start)) else { continue };
        match known.replace(depth) {
            None => {}
            Some(earlier) if earlier == depth => continue,
            Some(_) => return UNBOUNDED,
        }
        let op = form.ops()[step];
        let (taken, left) = return_effect(dict, form, op);
        reach = reach.max(taken - depth);
        if matches!(op, Op::Exit | Op::Does(_)) && depth != 0 {
            // Having dropped its own return address, a word returns through its caller's.
            reach = reach.max(1).max(-depth);
        }
        let after = depth - taken + left;
        if let Some(target) = op.target() {
            let in_or_before_loop = matches!(op, Op::QueryDo(_) | Op::Loop(_) | Op::PlusLoop(_));
            pending.push((target, if in_or_before_loop { depth } else { after }));
        }
        if op.falls_through() {
            pending.push((step + 1, after));
        }
    }
    u8::try_from(reach).unwrap_or(UNBOUNDED)
}
