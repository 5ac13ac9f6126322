//! What the libraries of the other word sets need of the host: mostly words that stand in for theirs.

use super::Table;
use crate::base::{Outcome, Value, WordId, fatal};
use crate::contract::Hook;
use crate::dict::{Home, Kind};
use crate::interp::{Forth, Frame, define, execute, parse, text};

pub(super) const WORDS: Table = &[
    ("ARENA-SIZE", |f| f.data.push(Value::plain(f.fetching.given().arena))),
    ("BEGIN-AGAIN-WITH-ARENA", begin_again_with_arena),
    ("FUSION", fusion),
    ("HOST-EXECUTE-PARSING", execute_parsing),
    ("HOST-FIND-NAME", find_name),
    ("HOST-NAME>XT", name_to_token),
    ("HOST-OWN-ACTION", define::begin_own_action),
    ("HOST-RECURSIVE", show_open_word),
    ("HOST-SYNONYM", synonym),
];

/// `( u -- )`: ends the pass. In the next, `ARENA-SIZE` gives `u`.
fn begin_again_with_arena(f: &mut Forth) -> Outcome {
    let units = f.data.pop()?.address();
    f.fetching.want_arena(units);
    fatal("the heap has no more room at build time")
}

/// `( n -- xt c-addr u true | false )`: a fused primitive, and what follows its `FUSES`.
fn fusion(f: &mut Forth) -> Outcome {
    let index = f.data.pop()?.address() as usize;
    let Some((word, steps)) = f.compiler.fusions().describe(index) else { return f.push_flag(false) };
    let steps = steps.to_vec();
    f.data.push(f.dict.token(word)?)?;
    f.push_text(&steps)?;
    f.push_flag(true)
}

/// `( i*x c-addr u xt -- j*x )`
fn execute_parsing(f: &mut Forth) -> Outcome {
    let (word, [address, length]) = (execute::pop_word(f)?, f.data.take()?);
    let string = f.space.fetch_text(address, length)?;
    let input = f.inputs.current().nested_string(string);
    text::with_input(f, Frame { address: Some(address), ..input.into() }, |f| execute::word(f, word))
}

/// `( c-addr u -- head | 0 )`
fn find_name(f: &mut Forth) -> Outcome {
    let name = f.pop_text()?;
    let head = f.dict.lists().find(&name).and_then(|word| f.dict[f.dict.in_image(word)?].head);
    f.data.push(head.map_or(Value::ZERO, |head| head.address))
}

/// `( head -- xt )`
fn name_to_token(f: &mut Forth) -> Outcome {
    let head = f.data.pop()?;
    f.budget.spend(u64::from(f.dict.next_id().0) / 16)?;
    let has_it = |word: WordId| f.dict[word].head.is_some_and(|own| own.address.number() == head.number());
    let Some(word) = f.dict.words().rev().map(|(word, _)| word).find(|&word| has_it(word)) else {
        return fatal(format!("{} is not a name token", f.geometry().signed(head)));
    };
    f.data.push(f.dict.token(word)?)
}

fn show_open_word(f: &mut Forth) -> Outcome {
    let word = f.recorder().open_word()?;
    f.dict.hide(word);
    f.dict.show(word);
    Ok(())
}

/// `( value-definer definer "new" "old" -- )`. Each definer is `( xt "name" -- )`, and lays the word that
/// the target's prompt will find. At build time the new name means the old word itself.
fn synonym(f: &mut Forth) -> Outcome {
    let (definer, value_definer) = (execute::pop_word(f)?, execute::pop_word(f)?);
    let start = f.inputs.current().offset;
    let (name, old) = (parse::new_name(f)?, parse::word(f)?);
    let end = std::mem::replace(&mut f.inputs.current_mut().offset, start);
    if f.dict.in_image(old).is_some() {
        let takes_to = matches!(f.dict[old].kind, Kind::Value(_) | Kind::Defer(_) | Kind::Created { .. });
        f.data.push(f.dict.token(old)?)?;
        execute::word(f, if takes_to { value_definer } else { definer })?;
    } else {
        define::check_closed(f)?;
        let word = define::add_word(f, &name, Home::Host, Kind::Forward(Some(old)));
        f.dict.set_latest(word);
        define::reveal(f, word)?;
    }
    f.inputs.current_mut().offset = end;
    let Some(new) = f.dict.latest() else { return fatal("no synonym was defined") };
    f.dict.note_synonym(new, old);
    let flags = [(f.dict[old].immediate, Hook::Immediate), (f.dict[old].compile_only, Hook::CompileOnly)];
    for (_, hook) in flags.into_iter().filter(|&(is_set, _)| is_set) {
        f.dict[new].head.map_or(Ok(()), |head| f.hook(hook, [head.address]))?;
    }
    Ok(())
}
