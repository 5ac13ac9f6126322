//! The words through which the assemblers begin and end machine code.

use super::Table;
use crate::base::{Explain, Outcome, StackComment, Value, WordId, fatal};
use crate::contract::Hook;
use crate::dict::{Home, Kind, Scope};
use crate::interp::{Forth, define, execute, parse, probe};
use crate::space::{Role, Section};

pub(super) const WORDS: Table = &[
    ("OPEN-CODE", open_code),
    ("OPEN-LABEL", open_label),
    ("OPEN-DOES-CODE", open_does_code),
    ("CLOSE-CODE", close_code),
    ("AS-MACRO", as_macro),
];

fn check_in_image(f: &Forth) -> Outcome {
    if f.space.layout().in_host() {
        return fatal("machine code can only go into the image")
            .help("put TARGET and FORTH DEFINITIONS before it");
    }
    Ok(())
}

fn open_code(f: &mut Forth) -> Outcome {
    let name = parse::new_name(f)?;
    begin_code(f, &name).map(drop)
}

/// Gives the new word's token.
pub(super) fn begin_code(f: &mut Forth, name: &[u8]) -> Outcome<Value> {
    check_in_image(f)?;
    let word = define::begin_word(f, name, Section::Code, Kind::Code)?;
    f.defining.begin_assembly(word);
    f.hook(Hook::Code, [])?;
    f.dict.token(word)
}

/// Names `HERE`. Outside other code it also begins a piece of code that has no head.
fn open_label(f: &mut Forth) -> Outcome {
    check_in_image(f)?;
    let name = parse::new_name(f)?;
    let label = define::add_word(f, &name, Home::Host, Kind::Code);
    if f.defining.assembling().is_none() {
        define::check_closed(f)?;
        f.space.begin_item(Section::Code, Role::Code(label));
        f.defining.begin_assembly(label);
    }
    f.dict.set_action(label, Kind::Constant(f.space.here()));
    define::reveal(f, label)
}

fn open_does_code(f: &mut Forth) -> Outcome {
    check_in_image(f)?;
    define::compile_does(f, true)?;
    let definer = define::end_colon(f)?;
    f.defining.begin_assembly(definer);
    Ok(())
}

fn close_code(f: &mut Forth) -> Outcome {
    let Some(word) = f.defining.end_assembly() else {
        return fatal("there is no CODE or LABEL for this to end");
    };
    let is_code_word = f.dict[word].home == Home::Image && matches!(f.dict[word].kind, Kind::Code);
    if is_code_word && f.dict[word].is_own() {
        examine(f, word)?;
    }
    f.compiler.optimizer_mut().note_code(&f.space, word);
    f.space.end_item();
    // A label and a defining word are findable already.
    if is_code_word { define::reveal(f, word) } else { Ok(()) }
}

/// Finds out what a `CODE` word of the user's may do to its callers. Any may read on in its caller's
/// thread, unless `ICODE` has promised otherwise, and then the trials must bear out its stack comment.
fn examine(f: &mut Forth, word: WordId) -> Outcome {
    let findings = probe::probe(f, word)?;
    let is_in_line = f.compiler.optimizer_mut().withdraw_effect(word);
    f.dict.set_reach(word, findings.reach.max(u8::from(!is_in_line)));
    let readings = f.dict[word].comment.as_ref().map(StackComment::readings).unwrap_or_default();
    let fits = |&(takes, leaves): &(usize, usize)| {
        findings.growths.iter().all(|&growth| growth == leaves as i64 - takes as i64)
    };
    let is_decided = !findings.growths.is_empty() || readings.len() == 1;
    if let Some(effect) =
        readings.into_iter().find(fits).filter(|_| is_in_line && is_decided && findings.reach == 0)
    {
        f.compiler.optimizer_mut().declare_effect(word, effect);
    }
    Ok(())
}

/// `( xt -- )`: runs a defining word so that what it defines is part of the assembler.
fn as_macro(f: &mut Forth) -> Outcome {
    let (definer, scope) = (execute::pop_word(f)?, f.defining.scope());
    define::set_scope(f, Scope::Macro);
    let outcome = execute::word(f, definer);
    define::set_scope(f, scope);
    outcome
}
