//! Exceptions, which are faults on the host.

use forthmeta_forth::printable;

use super::Table;
use crate::base::{Cause, Outcome, Value, code, throw};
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
    f.push_number(code)
}

fn throw_code(f: &mut Forth) -> Outcome {
    match f.pop_signed()? {
        0 => Ok(()),
        -1 => throw(-1, "the source ran ABORT"),
        code::ABORT_MESSAGE if !f.calls.abort_message().is_empty() => {
            throw(code::ABORT_MESSAGE, f.calls.abort_message())
        }
        code::UNBALANCED => throw(code::UNBALANCED, "unbalanced control structure"),
        code => {
            f.files.failure_behind(code).map_or_else(|| throw(code, format!("uncaught THROW {code}")), Err)
        }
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
