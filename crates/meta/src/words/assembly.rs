//! The words through which the assemblers begin and end machine code.

use super::Table;
use crate::base::{Explain, Outcome, Value, fatal};
use crate::contract::Hook;
use crate::dict::{Home, Kind, Scope};
use crate::interp::{Forth, define, execute, parse};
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
    f.compiler.optimizer_mut().note_code(&f.space, word);
    f.space.end_item();
    // A label and a defining word are findable already.
    let is_code_word = f.dict[word].home == Home::Image && matches!(f.dict[word].kind, Kind::Code);
    if is_code_word { define::reveal(f, word) } else { Ok(()) }
}

/// `( xt -- )`: runs a defining word so that what it defines is part of the assembler.
fn as_macro(f: &mut Forth) -> Outcome {
    let (definer, scope) = (execute::pop_word(f)?, f.defining.scope());
    define::set_scope(f, Scope::Macro);
    let outcome = execute::word(f, definer);
    define::set_scope(f, scope);
    outcome
}
