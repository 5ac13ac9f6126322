//! Words that move cells on the stacks.

use super::Table;
use crate::base::{Outcome, Value};
use crate::interp::Forth;

pub(super) const WORDS: Table = &[
    ("DUP", |f| shuffle(f, |[a]| [a, a])),
    ("?DUP", duplicate_unless_zero),
    ("DROP", |f| shuffle(f, |[_]| [])),
    ("SWAP", |f| shuffle(f, |[a, b]| [b, a])),
    ("OVER", |f| shuffle(f, |[a, b]| [a, b, a])),
    ("ROT", |f| shuffle(f, |[a, b, c]| [b, c, a])),
    ("2DUP", |f| shuffle(f, |[a, b]| [a, b, a, b])),
    ("2DROP", |f| shuffle(f, |[_, _]| [])),
    ("DEPTH", |f| f.push_number(f.data.depth() as i64)),
    ("PICK", pick),
    ("ROLL", roll),
];

pub(super) const RETURN_STACK: Table = &[
    (">R", |f| f.returns.push(f.data.pop()?)),
    ("R>", |f| f.data.push(f.returns.pop()?)),
    ("R@", |f| f.data.push_all(f.returns.peek::<1>()?)),
    ("2>R", |f| f.returns.push_all(f.data.take::<2>()?)),
    ("2R>", |f| f.data.push_all(f.returns.take::<2>()?)),
    ("2R@", |f| f.data.push_all(f.returns.peek::<2>()?)),
    ("I", |f| f.data.push_all(f.returns.peek::<1>()?)),
    ("J", |f| f.data.push(f.returns.peek::<3>()?[0])),
    ("UNLOOP", |f| f.returns.take::<2>().map(drop)),
];

#[inline]
fn shuffle<const TAKES: usize, const LEAVES: usize>(
    f: &mut Forth,
    arrange: impl Fn([Value; TAKES]) -> [Value; LEAVES],
) -> Outcome {
    let taken = f.data.take()?;
    f.data.push_all(arrange(taken))
}

fn duplicate_unless_zero(f: &mut Forth) -> Outcome {
    let [top] = f.data.peek()?;
    if top.number() == 0 { Ok(()) } else { f.data.push(top) }
}

fn pick(f: &mut Forth) -> Outcome {
    let above = f.data.pop()?.number() as usize;
    let picked = f.data.top_mut(above)?[0];
    f.data.push(picked)
}

fn roll(f: &mut Forth) -> Outcome {
    let above = f.data.pop()?.number();
    f.data.top_mut(above as usize)?.rotate_left(1);
    f.budget.spend(above / 4)
}
