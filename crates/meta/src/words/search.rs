//! Words that look words up, and the search order.

use forthmeta_forth::WordLists;

use super::Table;
use crate::fault::{Outcome, code};
use crate::forth::Forth;
use crate::value::Value;
use crate::word::WordId;

/// The most lists in the search order. The kernel holds fewer, and checks that when it is finished.
const ORDER_LIMIT: i64 = 16;

pub(super) const WORDS: Table = &[
    ("'", |f| f.parse_word().and_then(|word| f.token(word)).and_then(|token| f.push(token))),
    ("FIND", find),
    ("SEARCH-WORDLIST", search_list),
    ("FORTH-WORDLIST", |f| f.wid(WordLists::<WordId>::FORTH).and_then(|wid| f.push(wid))),
    ("WORDLIST", |f| f.new_list().and_then(|wid| f.push(wid))),
    ("GET-CURRENT", |f| f.wid(f.names.current).and_then(|wid| f.push(wid))),
    ("SET-CURRENT", |f| {
        f.names.current = f.pop().and_then(|wid| f.list_of(wid))?;
        f.set_scope(f.defining.scope);
        Ok(())
    }),
    ("GET-ORDER", get_order),
    ("SET-ORDER", set_order),
];

fn push_found(f: &mut Forth, word: WordId) -> Outcome {
    f.token(word).and_then(|token| f.push(token))?;
    f.push_number(if f[word].immediate { 1 } else { -1 })
}

fn find(f: &mut Forth) -> Outcome {
    let counted = f.pop()?;
    let name = f.fetch_unit(counted).and_then(|length| f.fetch_text(counted.plus(1), length))?;
    match f.names.find(&name) {
        Some(word) => push_found(f, word),
        None => f.push_all([counted, Value::ZERO]),
    }
}

fn search_list(f: &mut Forth) -> Outcome {
    let list = f.pop().and_then(|wid| f.list_of(wid))?;
    let name = f.pop_text()?;
    match f.names.find_in(list, &name) {
        Some(word) => push_found(f, word),
        None => f.push(Value::ZERO),
    }
}

fn get_order(f: &mut Forth) -> Outcome {
    for list in f.names.order.clone() {
        f.wid(list).and_then(|wid| f.push(wid))?;
    }
    f.push_number(f.names.order.len() as i64)
}

fn set_order(f: &mut Forth) -> Outcome {
    f.names.order = match f.pop_signed()? {
        -1 => vec![WordLists::<WordId>::FORTH; 2],
        count @ 0..=ORDER_LIMIT => {
            let mut order =
                (0..count).map(|_| f.pop().and_then(|wid| f.list_of(wid))).collect::<Outcome<Vec<_>>>()?;
            order.reverse();
            order
        }
        _ => return f.throw(code::ORDER_OVERFLOW, "there are too many lists in the search order"),
    };
    Ok(())
}
