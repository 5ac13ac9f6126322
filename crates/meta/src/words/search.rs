//! Words that look words up, and the search order.

use forthmeta_forth::ListId;

use super::Table;
use crate::base::{Outcome, Value, WordId, code, throw};
use crate::dict::{FORTH, Home, Order, Word};
use crate::interp::{Forth, lists, parse};

/// The most lists in the search order. The kernel holds fewer, and checks that when it is finished.
const ORDER_LIMIT: i64 = 16;

pub(super) const WORDS: Table = &[
    ("'", tick),
    ("FIND", find),
    ("SEARCH-WORDLIST", search_list),
    ("FORTH-WORDLIST", |f| push_wid(f, FORTH)),
    ("WORDLIST", new_list),
    ("GET-CURRENT", |f| push_wid(f, f.dict.lists().current())),
    ("SET-CURRENT", set_current),
    ("GET-ORDER", get_order),
    ("SET-ORDER", set_order),
];

pub(super) fn push_wid(f: &mut Forth, list: ListId) -> Outcome {
    let wid = lists::wid(f, list)?;
    f.data.push(wid)
}

fn pop_list(f: &mut Forth) -> Outcome<ListId> {
    let wid = f.data.pop()?;
    lists::list_of(f, wid)
}

fn tick(f: &mut Forth) -> Outcome {
    let word = parse::word(f)?;
    f.data.push(f.dict.token(word)?)
}

/// Whether a word is one that steers the metacompiler, and the program is not to see it: the prompt has no such word.
pub(super) fn is_directive(f: &Forth, word: WordId) -> bool {
    let Word { system, list, home, .. } = f.dict[word];
    system
        && list == FORTH
        && matches!(home, Home::Host | Home::Macro)
        && f.is_program()
        && !f.space.layout().in_host()
}

fn push_found(f: &mut Forth, word: WordId) -> Outcome {
    f.data.push(f.dict.token(word)?)?;
    f.push_number(if f.dict[word].immediate { 1 } else { -1 })
}

fn find(f: &mut Forth) -> Outcome {
    let counted = f.data.pop()?;
    let length = f.space.fetch_unit(counted)?;
    let name = f.space.fetch_text(counted.plus(1), length)?;
    match f.dict.find(&name).filter(|&word| !is_directive(f, word)) {
        Some(word) => push_found(f, word),
        None => f.data.push_all([counted, Value::ZERO]),
    }
}

fn search_list(f: &mut Forth) -> Outcome {
    let (list, name) = (pop_list(f)?, f.pop_text()?);
    match f.dict.lists().find_in(list, &name).filter(|&word| !is_directive(f, word)) {
        Some(word) => push_found(f, word),
        None => f.data.push(Value::ZERO),
    }
}

fn new_list(f: &mut Forth) -> Outcome {
    let list = f.dict.lists_mut().add(!f.space.layout().in_host());
    push_wid(f, list)
}

fn set_current(f: &mut Forth) -> Outcome {
    let current = pop_list(f)?;
    lists::set_order(f, Order { current, ..f.dict.lists().order() });
    lists::follow_mirrors(f)
}

fn get_order(f: &mut Forth) -> Outcome {
    let searched = f.dict.lists().order().searched;
    searched.iter().try_for_each(|&list| push_wid(f, list))?;
    f.push_number(searched.len() as i64)
}

fn set_order(f: &mut Forth) -> Outcome {
    let mut searched = match f.pop_signed()? {
        -1 => vec![FORTH; 2],
        count @ 0..=ORDER_LIMIT => (0..count).map(|_| pop_list(f)).collect::<Outcome<_>>()?,
        _ => return throw(code::ORDER_OVERFLOW, "there are too many lists in the search order"),
    };
    searched.reverse();
    lists::set_order(f, Order { searched, current: f.dict.lists().current() });
    lists::follow_mirrors(f)
}
