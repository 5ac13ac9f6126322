//! Words for libraries that change the dictionary, which at build time the host keeps.

use super::Table;
use super::machine::begin_code;
use crate::fault::Outcome;
use crate::forth::Forth;
use crate::value::Value;
use crate::word::{Home, Kind, WordId};

pub(super) const WORDS: Table = &[
    ("STANDS-IN-FOR", stand_in),
    ("OPEN-NAMELESS", |f| begin_code(f, b"").and_then(|token| f.push(token))),
    ("HEADS-DROPPED?", |f| f.push_flag(f.defining.drop_heads)),
    ("WORD-MARK", word_mark),
    ("FORGET-FROM", |f| pop_mark(f).and_then(|mark| f.forget(mark))),
    ("HIDE-BETWEEN", hide_between),
    ("MIRROR-ORDER", mirror_order),
    ("LAY-ACTIONS", |f| f.lay_host_actions()),
];

/// `( xt "name" -- )`: at build time that word of the image does what `xt` does.
fn stand_in(f: &mut Forth) -> Outcome {
    let (double, word) = (f.pop().and_then(|token| f.word_of(token))?, f.parse_word()?);
    f[word].action = f[double].action;
    Ok(())
}

/// `( -- mark )`: a place among the words.
fn word_mark(f: &mut Forth) -> Outcome {
    f.check_closed()?;
    f.lay_host_actions()?;
    let mark = f.add_word(b"", Home::Host, Kind::Constant(Value::ZERO));
    if u64::from(mark.0) > f.geometry.mask() {
        return f.fatal("there are too many words for a cell to mark a place among them");
    }
    f.push(Value::plain(mark.0))
}

fn pop_mark(f: &mut Forth) -> Outcome<WordId> {
    let mark = f.pop()?.number();
    match f.words.get(mark as usize) {
        Some(word) if word.name.is_empty() && word.home == Home::Host => Ok(WordId(mark as u32)),
        _ => f.throw(crate::fault::code::UNBALANCED, "the stack does not hold the mark that this needs"),
    }
}

/// `( mark1 mark2 -- )`: the words between can no longer be found.
fn hide_between(f: &mut Forth) -> Outcome {
    let (last, first) = (pop_mark(f)?, pop_mark(f)?);
    f.spend(last.0.saturating_sub(first.0).into())?;
    for word in (first.0..last.0).rev().map(WordId) {
        let (list, name) = (f[word].list, f[word].name.clone());
        f.names.remove(list, &name, word);
    }
    Ok(())
}

/// `( context current -- )`: from now on those cells show and set the search order, as on the target.
fn mirror_order(f: &mut Forth) -> Outcome {
    let cells = f.take::<2>()?;
    cells.iter().try_for_each(|&cell| f.store(cell, Value::ZERO))?;
    f.defining.order_cells = Some(cells.map(|cell| (cell, Value::ZERO)));
    Ok(())
}
