//! Words for libraries that change the dictionary, which at build time the host keeps.

use super::Table;
use super::assembly::begin_code;
use crate::base::{Outcome, Value, WordId, code, fatal, throw};
use crate::dict::{Home, Kind};
use crate::interp::{Forth, define, execute, forget, parse};

pub(super) const WORDS: Table = &[
    ("STANDS-IN-FOR", stand_in),
    ("OPEN-NAMELESS", open_nameless),
    ("HEADS-DROPPED?", |f| f.push_flag(f.defining.drops_heads())),
    ("WORD-MARK", word_mark),
    ("FORGET-FROM", forget_from),
    ("HIDE-BETWEEN", hide_between),
    ("MIRROR-ORDER", mirror_order),
    ("SAME-DOES?", same_does),
    ("HAS-BODY?", has_body),
    ("THROW-SAYING", throw_saying),
    ("WARN-SAYING", warn_saying),
    ("LAY-ACTIONS", define::lay_host_actions),
];

/// `( xt "name" -- )`: at build time that word of the image does what `xt` does.
fn stand_in(f: &mut Forth) -> Outcome {
    let (stand_in, word) = (execute::pop_word(f)?, parse::word(f)?);
    f.dict.stand_in(word, f.dict[stand_in].action);
    Ok(())
}

/// `( xt -- flag )`: whether the word was made with a body, as a colon definition is not.
fn has_body(f: &mut Forth) -> Outcome {
    let word = execute::pop_word(f)?;
    f.push_flag(f.dict[word].body.is_some())
}

/// `( -- xt )`: begins machine code that has no name.
fn open_nameless(f: &mut Forth) -> Outcome {
    let token = begin_code(f, b"")?;
    f.data.push(token)
}

/// `( -- mark )`: a place among the words.
fn word_mark(f: &mut Forth) -> Outcome {
    define::check_closed(f)?;
    define::lay_host_actions(f)?;
    let mark = define::add_word(f, b"", Home::Host, Kind::Constant(Value::ZERO));
    if u64::from(mark.0) > f.geometry().mask() {
        return fatal("there are too many words for a cell to mark a place among them");
    }
    f.data.push(Value::plain(mark.0))
}

fn pop_mark(f: &mut Forth) -> Outcome<WordId> {
    let mark = WordId(f.data.pop()?.address());
    match f.dict.get(mark) {
        Some(word) if word.name.is_empty() && word.home == Home::Host => Ok(mark),
        _ => throw(code::UNBALANCED, "the stack does not hold the mark that this needs"),
    }
}

/// `( mark -- )`
fn forget_from(f: &mut Forth) -> Outcome {
    let mark = pop_mark(f)?;
    forget::forget(f, mark)
}

/// `( mark1 mark2 -- )`: the words between can no longer be found.
fn hide_between(f: &mut Forth) -> Outcome {
    let (last, first) = (pop_mark(f)?, pop_mark(f)?);
    f.budget.spend(last.0.saturating_sub(first.0).into())?;
    (first.0..last.0).rev().for_each(|word| f.dict.hide(WordId(word)));
    Ok(())
}

/// `( context current -- )`: from now on those cells show and set the search order, as on the target.
fn mirror_order(f: &mut Forth) -> Outcome {
    let cells = f.data.take::<2>()?;
    cells.iter().try_for_each(|&cell| f.space.store(cell, Value::ZERO))?;
    f.dict.lists_mut().set_mirrors(cells.map(|cell| (cell, Value::ZERO)));
    Ok(())
}

/// `( xt1 xt2 -- flag )`: whether one `DOES>` part serves both words. A host word has no code field to look at.
fn same_does(f: &mut Forth) -> Outcome {
    let words = [execute::pop_word(f)?, execute::pop_word(f)?];
    let same = match words.map(|word| f.dict[word].kind) {
        [Kind::Created { does: Some(first), .. }, Kind::Created { does: Some(second), .. }] => {
            first == second
        }
        _ => false,
    };
    f.push_flag(same)
}

/// `( c-addr u -- )`: gives a warning about the build as a whole.
fn warn_saying(f: &mut Forth) -> Outcome {
    let message = String::from_utf8_lossy(&f.pop_text()?).into_owned();
    f.warnings.add(None, message);
    Ok(())
}

/// `( n c-addr u -- )`: throws, with the message that is shown if nothing catches it.
fn throw_saying(f: &mut Forth) -> Outcome {
    let message = String::from_utf8_lossy(&f.pop_text()?).into_owned();
    throw(f.pop_signed()?, message)
}
