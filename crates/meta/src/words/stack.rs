//! Words that move cells on the stacks, and exceptions, which unwind them.

use forthmeta_forth::printable;

use super::Table;
use crate::fault::{Cause, Outcome, code};
use crate::forth::Forth;
use crate::value::Value;

pub(super) const WORDS: Table = &[
    ("DUP", |f| f.take().and_then(|[a]| f.push_all([a, a]))),
    ("?DUP", |f| f.take().and_then(|[a]| if a.number() == 0 { f.push(a) } else { f.push_all([a, a]) })),
    ("DROP", |f| f.pop().map(drop)),
    ("SWAP", |f| f.take().and_then(|[a, b]| f.push_all([b, a]))),
    ("OVER", |f| f.take().and_then(|[a, b]| f.push_all([a, b, a]))),
    ("ROT", |f| f.take().and_then(|[a, b, c]| f.push_all([b, c, a]))),
    ("2DUP", |f| f.take().and_then(|[a, b]| f.push_all([a, b, a, b]))),
    ("2DROP", |f| f.take::<2>().map(drop)),
    ("DEPTH", |f| f.push_number(f.data.len() as i64)),
    ("PICK", |f| pop_index(f).and_then(|index| f.push(f.data[index]))),
    ("ROLL", roll),
    ("CATCH", catch),
    ("THROW", throw),
];

pub(super) const RETURN_STACK: Table = &[
    (">R", |f| f.pop().and_then(|a| f.push_return(a))),
    ("R>", |f| f.take_returns::<1>().and_then(|top| f.push_all(top))),
    ("R@", |f| f.peek_returns::<1>().and_then(|top| f.push_all(top))),
    ("2>R", |f| f.take().and_then(|[a, b]| f.push_return(a).and_then(|()| f.push_return(b)))),
    ("2R>", |f| f.take_returns::<2>().and_then(|top| f.push_all(top))),
    ("2R@", |f| f.peek_returns::<2>().and_then(|top| f.push_all(top))),
    ("I", |f| f.peek_returns::<1>().and_then(|top| f.push_all(top))),
    ("J", |f| f.peek_returns().and_then(|[outer, _, _]| f.push(outer))),
    ("UNLOOP", |f| f.take_returns::<2>().map(drop)),
];

/// Pops a count of cells from the top, and gives that cell's index from the bottom.
fn pop_index(f: &mut Forth) -> Outcome<usize> {
    let from_top = f.pop()?.number() as usize;
    f.data
        .len()
        .checked_sub(from_top + 1)
        .map_or_else(|| f.throw(code::STACK_UNDERFLOW, "stack underflow"), Ok)
}

fn roll(f: &mut Forth) -> Outcome {
    let index = pop_index(f)?;
    f.data[index..].rotate_left(1);
    f.spend((f.data.len() - index) as u64 / 4)
}

fn catch(f: &mut Forth) -> Outcome {
    let word = f.pop().and_then(|token| f.word_of(token))?;
    let depths = (f.data.len(), f.returns.len(), f.suspended.len());
    match f.execute(word) {
        Ok(()) => f.push(Value::ZERO),
        Err(fault) => {
            let Cause::Throw(code) = fault.cause else { return Err(fault) };
            f.spend(50 + fault.calls.len() as u64)?;
            f.data.resize(depths.0, Value::ZERO);
            f.returns.truncate(depths.1);
            f.suspended.truncate(depths.2);
            f.push_number(code)
        }
    }
}

fn throw(f: &mut Forth) -> Outcome {
    match f.pop_signed()? {
        0 => Ok(()),
        -1 => f.throw(-1, "the source ran ABORT"),
        code::ABORT_MESSAGE if !f.abort_message.is_empty() => {
            f.throw(code::ABORT_MESSAGE, f.abort_message.clone())
        }
        code::UNBALANCED => f.throw(code::UNBALANCED, "unbalanced control structure"),
        code => f.throw(code, format!("uncaught THROW {code}")),
    }
}

pub(super) fn abort_with_message(f: &mut Forth) -> Outcome {
    let [flag, address, length] = f.take()?;
    if flag.number() == 0 {
        return Ok(());
    }
    let text = f.fetch_text(address, length)?;
    f.abort_message = text.chunks(50).take(6).map(printable).collect();
    f.throw(code::ABORT_MESSAGE, f.abort_message.clone())
}
