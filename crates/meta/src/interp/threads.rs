//! Running a real thread, from the target's memory.
//!
//! A definition whose thread the program can see or change is run this way and not from its recorded
//! form, so it does whatever its cells now say.

use super::execute::{begin_loop_unless_empty, enter, step_loop, word_of};
use super::{Forth, define};
use crate::base::{Explain, Outcome, Value, WordId, fatal};
use crate::compile::Op;
use crate::contract::name;

/// Runs the cell at `at`, and says where execution goes on.
pub(super) fn run_cell(f: &mut Forth, at: Value) -> Outcome<Value> {
    let Ok(word) = f.space.fetch(at).and_then(|token| word_of(f, token)) else {
        return fatal(format!(
            "a word returned to {}, where there is no compiled code",
            f.space.show(at.address())
        ))
        .help("balance every >R with R>, and use UNLOOP before EXIT in a loop");
    };
    let next = at.plus(f.geometry().cell);
    match run_structure(f, word, at, next)? {
        Some(onward) => Ok(onward),
        None => enter(f, word, next),
    }
}

/// Does what `word` does, if it is one of the kernel's words that threads are made of.
fn run_structure(f: &mut Forth, word: WordId, at: Value, operand: Value) -> Outcome<Option<Value>> {
    let (geometry, after) = (f.geometry(), operand.plus(f.geometry().cell));
    let branch_if = |f: &mut Forth, taken: bool| if taken { f.space.fetch(operand) } else { Ok(after) };
    let Some(name) = name::STRUCTURES.into_iter().find(|name| name.as_bytes() == &*f.dict[word].name) else {
        return Ok(None);
    };
    Ok(Some(match name {
        _ if f.dict.of_kernel(word).is_none() => return Ok(None),
        name::LITERAL => {
            f.data.push(f.space.fetch(operand)?)?;
            after
        }
        name::STRING => {
            let length = f.space.fetch_unit(operand)?;
            f.data.push_all([operand.plus(1), length])?;
            operand.with_number(geometry.aligned(operand.address() + 1 + length.address()))
        }
        name::COMPILE => {
            let token = f.space.fetch(operand)?;
            let compiled = word_of(f, token)?;
            f.recorder().compile(compiled)?;
            after
        }
        name::BRANCH => branch_if(f, true)?,
        name::BRANCH_IF_ZERO => {
            let flag = f.pop_flag()?;
            branch_if(f, !flag)?
        }
        name::DO => {
            f.returns.push_all(f.data.take::<2>()?)?;
            operand
        }
        name::QUERY_DO => {
            let runs = begin_loop_unless_empty(f)?;
            branch_if(f, !runs)?
        }
        name::LOOP | name::PLUS_LOOP => {
            let increment = if name == name::LOOP { 1 } else { f.pop_signed()? };
            let goes_on = step_loop(f, increment)?;
            branch_if(f, goes_on)?
        }
        // The host must know which action this is, so it must be one that the host compiled.
        _ => match f.form.step_at(f.space.locate(at).key()).map(|step| f.form.ops()[step]) {
            Some(Op::Does(action)) => {
                define::give_action(f, action)?;
                f.returns.pop()?
            }
            _ => {
                return fatal("the host cannot follow a DOES> that the program laid by hand")
                    .help("use POSTPONE DOES>");
            }
        },
    }))
}
