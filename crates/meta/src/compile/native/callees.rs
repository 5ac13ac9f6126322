//! What a call through a token does, as far as the words that the token may be agree.

use std::rc::Rc;

use forthmeta_native::{Callee, Effect};
use rustc_hash::FxHashMap;

use super::Optimizer;
use super::lookup::part_from;
use super::survey::{Program, Survey};
use super::walk::Findings;
use crate::base::{Step, WordId};
use crate::compile::Context;

/// Deferred words whose effects depend on one another's are given up after so many rounds.
const EFFECT_ROUNDS: usize = 5;

/// Where a token that is run comes from.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Source {
    Deferred(WordId),
    Stack,
}

/// What the words that a token may be have in common.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Callees {
    /// While effects are being worked out: none has yet been found to return.
    Undecided,
    /// Each leaves the stack as a word with this effect does.
    Alike(Effect),
    /// Each is native, has just this effect, and changes no other registers than these.
    Native(Effect, u32),
}

/// What running a word does to the stack.
#[derive(Clone, Copy)]
pub(super) enum Behaviour {
    Unknown,
    /// It takes so many cells.
    NeverReturns(usize),
    Returns(Effect),
}

/// The words that a token from one source may be.
pub(super) struct Candidates {
    pub words: Vec<WordId>,
    /// Whether each is named where it is stored. Otherwise they are all the tokens that the program
    /// holds, which may be meant for other calls, with fewer or more cells on the stack.
    are_named: bool,
}

/// For each source where they are known.
pub(super) fn candidates(found: &Findings) -> FxHashMap<Source, Candidates> {
    let held: Option<Vec<WordId>> = (!found.computes_tokens).then(|| found.tokens.iter().copied().collect());
    let mut candidates = FxHashMap::default();
    for (&word, stored) in &found.deferred {
        let are_named = !stored.contains(&None) && !found.escaped.contains(&word);
        if let Some(held) = if are_named { Some(&[][..]) } else { held.as_deref() } {
            let words = stored.iter().flatten().chain(held).copied().collect();
            candidates.insert(Source::Deferred(word), Candidates { words, are_named });
        }
    }
    candidates.extend(held.map(|words| (Source::Stack, Candidates { words, are_named: false })));
    candidates
}

/// The least effect that covers all of some words' effects, if they change the depth alike. Unless
/// it `may_widen`, it must be that of each word which returns.
fn common(behaviours: &[Behaviour], may_widen: bool) -> Option<Callees> {
    let (mut effects, mut takes) = (Vec::new(), 0);
    for &behaviour in behaviours {
        takes = takes.max(match behaviour {
            Behaviour::Unknown => return None,
            Behaviour::NeverReturns(cells) => cells,
            Behaviour::Returns(effect) => {
                effects.push(effect);
                effect.takes
            }
        });
    }
    let widened = |effect: &Effect| Effect { takes, leaves: effect.leaves + takes - effect.takes };
    let Some(first) = effects.first().map(widened) else { return Some(Callees::Undecided) };
    let agrees = |effect: &Effect| widened(effect) == first && (may_widen || *effect == first);
    effects.iter().all(agrees).then_some(Callees::Alike(first))
}

impl Optimizer {
    fn behaviours(&mut self, cx: &mut Context, candidates: &Candidates) -> Vec<Behaviour> {
        candidates.words.iter().map(|&word| self.behaviour(cx, word)).collect()
    }

    /// Works out the effects of the tokens from each source. A word may call itself through a deferred
    /// word, so this starts from the guess that no such call returns, and goes on until nothing changes.
    pub(super) fn infer_callees(
        &mut self,
        cx: &mut Context,
        mut parts: Vec<Step>,
        candidates: &FxHashMap<Source, Candidates>,
    ) -> FxHashMap<Source, Callees> {
        parts.retain(|start| !self.pinned.contains(start) && cx.form.provenance()[*start].thread.is_none());
        parts.sort_unstable();
        let mut guess: FxHashMap<_, _> =
            candidates.keys().map(|&source| (source, Callees::Undecided)).collect();
        for _ in 0..EFFECT_ROUNDS {
            self.survey = Survey::Made(Rc::new(Program { callees: guess.clone(), ..Program::default() }));
            parts.iter().for_each(|start| _ = self.known.remove(start));
            for &start in &parts {
                let known = self.analyse(cx, part_from(cx, start));
                self.known.insert(start, known);
            }
            let mut found = FxHashMap::default();
            for (&source, candidates) in candidates.iter().filter(|(source, _)| guess.contains_key(source)) {
                let common = common(&self.behaviours(cx, candidates), candidates.are_named);
                found.extend(common.map(|common| (source, common)));
            }
            if found == guess {
                let hoped = |(source, callees)| match callees {
                    Callees::Alike(effect) => Some((source, Callees::Native(effect, 0))),
                    _ => None,
                };
                return found.into_iter().filter_map(hoped).collect();
            }
            guess = found;
        }
        FxHashMap::default()
    }

    /// The registers that a word changes, if native code can call it through its token with this effect.
    fn changes_through_token(&self, word: WordId, behaviour: Behaviour, effect: Effect) -> Option<u32> {
        let Some(Callee::Routine { changes, .. }) = self.linkages.get(&word)?.callee else { return None };
        let suits = match behaviour {
            Behaviour::Returns(own) => own == effect,
            // Its arguments must be in the registers where it looks for them.
            Behaviour::NeverReturns(takes) => takes == 0 || takes == effect.takes,
            Behaviour::Unknown => false,
        };
        (suits && self.program()?.indirect.contains(&word)).then_some(changes)
    }

    /// What this pass has shown of an assumption about some words: it, a weaker one, or none.
    pub(super) fn confirm(
        &mut self,
        cx: &mut Context,
        assumed: Callees,
        candidates: &Candidates,
    ) -> Option<Callees> {
        let (Callees::Alike(effect) | Callees::Native(effect, _)) = assumed else { return None };
        let mut behaviours = self.behaviours(cx, candidates);
        behaviours.push(Behaviour::Returns(effect));
        common(&behaviours, candidates.are_named).filter(|&all| all == Callees::Alike(effect))?;
        let Callees::Native(_, allowed) = assumed else { return Some(assumed) };
        let mut changed = allowed;
        for (&word, behaviour) in candidates.words.iter().zip(behaviours) {
            match (self.changes_through_token(word, behaviour, effect), behaviour) {
                (None, _) => return Some(Callees::Alike(effect)),
                (Some(_), Behaviour::NeverReturns(_)) => {}
                (Some(changes), _) => changed |= changes,
            }
        }
        // The first answer is used. If that feeds on itself, there is no telling where it would stop.
        Some(Callees::Native(effect, if allowed == 0 || changed == allowed { changed } else { u32::MAX }))
    }
}

#[test]
fn an_effect_is_widened_only_for_words_that_are_named() {
    let effect = |takes, leaves| Effect { takes, leaves };
    let [nothing, unary, binary] = [effect(0, 0), effect(1, 1), effect(2, 1)].map(Behaviour::Returns);
    assert!(common(&[nothing, unary], true) == Some(Callees::Alike(effect(1, 1))));
    assert!(common(&[nothing, Behaviour::NeverReturns(2)], true) == Some(Callees::Alike(effect(2, 2))));
    assert!(common(&[unary, Behaviour::NeverReturns(0)], false) == Some(Callees::Alike(effect(1, 1))));
    assert!(common(&[nothing, unary], false).is_none());
    assert!(common(&[unary, binary], true).is_none());
}
