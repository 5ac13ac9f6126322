//! Exceptions, which are faults on the host.

use forthmeta_forth::printable;

use super::Table;
use crate::base::{Cause, Fault, Outcome, Value, code, throw};
use crate::interp::{Forth, execute};

pub(super) const WORDS: Table = &[("CATCH", catch), ("THROW", throw_code)];

fn catch(f: &mut Forth) -> Outcome {
    let word = execute::pop_word(f)?;
    let (data_depth, call_depth) = (f.data.depth(), f.call_depth());
    let Err(fault) = execute::word(f, word) else { return f.data.push(Value::ZERO) };
    let Cause::Throw(code) = fault.cause else { return Err(fault) };
    f.budget.spend(50 + fault.calls.len() as u64)?;
    f.data.set_depth(data_depth);
    f.unwind(call_depth);
    f.data.push(f.geometry().wrap(code).with_origin(fault.origin))
}

fn throw_code(f: &mut Forth) -> Outcome {
    let thrown = f.data.pop()?;
    match f.geometry().signed(thrown) {
        0 => Ok(()),
        -1 => throw(-1, "the source ran ABORT"),
        code::ABORT_MESSAGE if !f.calls.abort_message().is_empty() => {
            throw(code::ABORT_MESSAGE, f.calls.abort_message())
        }
        code::UNBALANCED => throw(code::UNBALANCED, "unbalanced control structure"),
        code => match f.files.failure_behind(code) {
            Some(failure) => Err(failure),
            None => throw(code, format!("uncaught THROW {code}"))
                .map_err(|fault| Box::new(Fault { origin: thrown.origin(), ..*fault })),
        },
    }
}

pub(super) fn abort_with_message(f: &mut Forth) -> Outcome {
    let [flag, address, length] = f.data.take()?;
    if flag.number() == 0 {
        return Ok(());
    }
    let text = f.space.fetch_text(address, length)?;
    // Each piece is short enough for `printable` to show whole.
    f.calls.set_abort_message(text.chunks(50).take(6).map(printable).collect());
    throw(code::ABORT_MESSAGE, f.calls.abort_message())
}
