//! What stands in at build time for the words of `lib/parts/frames.fs`.

use super::Table;
use crate::base::{Outcome, Value, code, throw};
use crate::compile::{Local, Op};
use crate::contract::NAME_LIMIT;
use crate::interp::{Forth, execute};

pub(super) const WORDS: Table = &[
    ("HOST-NEW-SLOTS", new_slots),
    ("HOST-SLOT@,", |f| use_slot(f, Op::Local)),
    ("HOST-SLOT!,", |f| use_slot(f, Op::ToLocal)),
    ("HOST-NAME-LOCAL", name_local),
    ("HOST-FIND-LOCAL", find_local),
];

/// `( u -- slot )`
fn new_slots(f: &mut Forth) -> Outcome {
    let count = f.data.pop()?.address();
    let first = f.recorder().add_slots(count)?;
    f.data.push(Value::plain(first))
}

/// `( slot -- )`
fn use_slot(f: &mut Forth, access: fn(u32) -> Op) -> Outcome {
    let slot = f.data.pop()?.address();
    f.recorder().use_slot(access, slot)
}

/// `( c-addr u slot type xt -- )`
fn name_local(f: &mut Forth) -> Outcome {
    let (compiler, arguments, name) = (execute::pop_word(f)?, f.data.take()?, f.pop_text()?);
    if name.len() > NAME_LIMIT {
        return throw(code::NAME_TOO_LONG, format!("a name may have at most {NAME_LIMIT} characters"));
    }
    f.recorder().name_local(name, Local { arguments, compiler })
}

/// `( c-addr u -- slot type | 0 )`
fn find_local(f: &mut Forth) -> Outcome {
    let name = f.pop_text()?;
    match f.compiler.find_local(&name) {
        Some(local) if f.is_compiling()? => f.data.push_all(local.arguments),
        _ => f.data.push(Value::ZERO),
    }
}
