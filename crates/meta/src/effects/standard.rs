//! The standard words whose effects say more than their stack comments do: those that move cells about, test
//! them, or do not come back.

use forthmeta_native::Primitive;

use super::state::{Cell, Fact, State};
use crate::base::{Geometry, WordId};
use crate::dict::{Dictionary, Home};

/// A greater argument of `PICK` or `ROLL` is taken as not known.
pub(super) const REACH_LIMIT: u64 = 64;

/// The word's name, if it is the host's or the kernel's first of that name.
pub(super) fn name_of(dict: &Dictionary, word: WordId) -> Option<&[u8]> {
    let is_standard = dict[word].home == Home::Supplied || dict.of_kernel(word).is_some();
    is_standard.then_some(&dict[word].name)
}

/// Takes so many cells, and leaves those of them that lay at these distances from the top.
fn shuffle(takes: usize, leaves: impl IntoIterator<Item = usize>) -> State {
    State { data: leaves.into_iter().map(Cell::argument).collect(), ..State::effect(takes, 0) }
}

/// An effect that the word has only if the top cell is so.
fn provided(top: Fact, mut effect: State) -> State {
    effect.arguments[0] = top;
    effect
}

/// Takes so many cells, and leaves one.
fn gives(takes: usize, fact: Fact) -> State {
    State { data: vec![fact.into()], ..State::effect(takes, 0) }
}

/// The effects that a word may have in this state, if it is one of these.
pub(super) fn effects(name: &[u8], state: &State, geometry: Geometry) -> Option<Vec<State>> {
    let flag = |flag: bool| Fact::Number(geometry.flag(flag).number());
    let test = |when_zero: bool| {
        vec![
            provided(Fact::ZERO, gives(1, flag(when_zero))),
            provided(Fact::NonZero, gives(1, flag(!when_zero))),
        ]
    };
    // The comment of a word that only drops cells says all there is.
    if let Some((takes, leaves @ [_, ..])) = Primitive::named(name).and_then(Primitive::shuffle) {
        return Some(vec![shuffle(takes, leaves.iter().map(|from_deepest| takes - 1 - from_deepest))]);
    }
    let effect = match (name, state.fact(1), state.fact(0)) {
        (b"PICK", _, Fact::Number(index @ ..REACH_LIMIT)) => {
            let picked = index as usize + 1;
            shuffle(picked + 1, (1..=picked).rev().chain([picked]))
        }
        (b"PICK", ..) => State::effect(1, 1),
        (b"ROLL", _, Fact::Number(index @ ..REACH_LIMIT)) => {
            let rolled = index as usize + 1;
            shuffle(rolled + 1, (1..rolled).rev().chain([rolled]))
        }
        (b"ROLL", ..) => State { is_scrambled: true, ..State::effect(1, 0) },
        (b"=", Fact::Number(a), Fact::Number(b)) => gives(2, flag(a == b)),
        (b"AND", Fact::Number(a), Fact::Number(b)) => gives(2, Fact::Number(a & b)),
        (b"AND", Fact::Number(a), Fact::NonZero) | (b"AND", Fact::NonZero, Fact::Number(a))
            if a == geometry.mask() =>
        {
            gives(2, Fact::NonZero)
        }
        (b"1-", _, Fact::Number(a @ 1..)) => gives(1, Fact::Number(a - 1)),
        (b"INVERT", _, Fact::Number(a)) => gives(1, Fact::Number(!a & geometry.mask())),
        (b"TRUE", ..) => gives(0, flag(true)),
        (b"FALSE", ..) => gives(0, Fact::ZERO),
        (b"THROW", ..) => provided(Fact::ZERO, State::effect(1, 0)),
        (b"?DUP", ..) => {
            return Some(vec![
                provided(Fact::ZERO, shuffle(1, [0])),
                provided(Fact::NonZero, shuffle(1, [0, 0])),
            ]);
        }
        (b"0=", ..) => return Some(test(true)),
        (b"0<>", ..) => return Some(test(false)),
        (b"BYE" | b"QUIT", ..) => return Some(Vec::new()),
        _ => return None,
    };
    Some(vec![effect])
}

/// A standard word that moves cells between the stacks.
#[derive(Clone, Copy)]
pub(super) enum Transfer {
    /// So many go to the return stack.
    To(usize),
    /// So many come back.
    From(usize),
    /// So many are copied from under so many others.
    Copy(usize, usize),
    /// So many are dropped.
    Drop(usize),
}

pub(super) fn transfer(name: &[u8]) -> Option<Transfer> {
    match name {
        b">R" => Some(Transfer::To(1)),
        b"2>R" => Some(Transfer::To(2)),
        b"R>" => Some(Transfer::From(1)),
        b"2R>" => Some(Transfer::From(2)),
        b"R@" | b"I" => Some(Transfer::Copy(1, 0)),
        b"2R@" => Some(Transfer::Copy(2, 0)),
        b"J" => Some(Transfer::Copy(1, 2)),
        b"UNLOOP" => Some(Transfer::Drop(2)),
        _ => None,
    }
}

impl Transfer {
    /// Gives `None` if it reaches cells that the definition did not put there.
    pub fn apply(self, state: &mut State) -> Option<()> {
        let below_top = |count: usize| state.returns.len().checked_sub(count);
        match self {
            Self::To(count) => {
                let cells: Vec<Cell> = (0..count).map(|_| state.pop()).collect();
                state.returns.extend(cells.into_iter().rev());
            }
            Self::From(count) => state.data.extend(state.returns.split_off(below_top(count)?)),
            Self::Copy(count, under) => {
                state.data.extend(&state.returns[below_top(count + under)?..][..count])
            }
            Self::Drop(count) => state.returns.truncate(below_top(count)?),
        }
        Some(())
    }
}
