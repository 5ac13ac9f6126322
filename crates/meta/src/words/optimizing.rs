//! The words that choose between threaded and native code, and that describe a target's support for
//! native code.

use super::Table;
use super::defining::colon;
use crate::base::{Explain, Outcome, Value, fatal};
use crate::compile::Optimizer;
use crate::contract::{Variable, feature, file};
use crate::dict::{FORTH, INTERNALS, Order, Scope};
use crate::interp::{Forth, define, parse, sources};

pub(super) const WORDS: Table = &[
    ("OPT-SPEED", |f| choose(f, Some(true))),
    ("OPT-SIZE", |f| choose(f, Some(false))),
    ("OPT-DEFAULT", |f| choose(f, None)),
    ("I:", |f| colon(f).map(|word| f.compiler.optimizer_mut().ask_in_line(word))),
];

pub(super) const INTERNAL: Table = &[
    ("SPEED?", |f| f.push_flag(f.options().speed)),
    ("BEGIN-THREADED", begin_threaded),
    ("END-THREADED", end_threaded),
    ("SPARE-CELLS", |f| f.push_number(Optimizer::SPARE_CELLS.into())),
    ("NATIVE-CODE", describe_support),
    ("WITH-SOB", |f| f.push_number(feature::SOB as i64)),
    ("WITH-EIS", |f| f.push_number(feature::EIS as i64)),
    ("NATIVE-NEXT", |f| f.data.pop().map(|code| f.compiler.optimizer_mut().describe_next(&f.space, code))),
    ("NATIVE-RETURN-STACK", |f| {
        f.data.pop().map(|cell| f.compiler.optimizer_mut().describe_return_stack(cell))
    }),
    ("STANDS-FOR", stands_for),
    ("IN-LINE", declare_effect),
];

fn choose(f: &mut Forth, speed: Option<bool>) -> Outcome {
    define::check_closed(f)?;
    f.compiler.optimizer_mut().choose(speed);
    if !f.compiler.optimizer().needs_support(f.options()) {
        return Ok(());
    }
    if f.compiler.fusions().is_empty() {
        return fatal("native code needs the stock primitives, whose registers it shares")
            .help("use --opt size");
    }
    f.compiler.optimizer_mut().begin_support(f.dict.next_id());
    include_as_kernel(f, file::NATIVE)?;
    let (compiler, mut context) = f.compiler_and_context();
    compiler.optimizer_mut().note_earlier_words(&mut context);
    Ok(())
}

/// The choices, by the numbers that stand for them on the stack.
const CHOICES: [Option<bool>; 3] = [None, Some(false), Some(true)];

/// `( -- choice )`: `OPT-SIZE`, for a part of a library that is not worth the room of native code.
fn begin_threaded(f: &mut Forth) -> Outcome {
    let choice = f.compiler.optimizer().choice();
    f.data.push(Value::count(CHOICES.iter().take_while(|&&other| other != choice).count()))?;
    choose(f, Some(false))
}

/// `( choice -- )`: goes back to what the user had chosen.
fn end_threaded(f: &mut Forth) -> Outcome {
    match CHOICES.get(f.data.pop()?.address() as usize) {
        Some(&choice) => choose(f, choice),
        None => fatal("the stack does not hold what BEGIN-THREADED left"),
    }
}

/// Reads a file of the target's as if it were part of the kernel, whatever the user has done since.
fn include_as_kernel(f: &mut Forth, name: &str) -> Outcome {
    let (base, scope, order) = (f.space.get(Variable::Base)?, f.defining.scope(), f.dict.lists().order());
    let in_kernel = f.defining.set_in_kernel(true);
    f.dict.lists_mut().set_order(Order { searched: vec![INTERNALS, FORTH], current: FORTH });
    define::set_scope(f, Scope::Target);
    f.space.set(Variable::Base, Value::count(10))?;
    let hidden = f.dict.hide_user_words();

    let included = sources::include_from_target(f, name.as_bytes());

    hidden.into_iter().for_each(|word| f.dict.show(word));
    f.dict.lists_mut().set_order(order);
    f.defining.set_in_kernel(in_kernel);
    define::set_scope(f, scope);
    included.and(f.space.set(Variable::Base, base))
}

/// `( spare features -- )`: the 8080's spare cells, and a PDP-11's features.
fn describe_support(f: &mut Forth) -> Outcome {
    let ([spare, features], options) = (f.data.take()?, f.options());
    f.compiler.optimizer_mut().describe_support(options, spare, features.number());
    Ok(())
}

/// `( address changes "name" -- )`
fn stands_for(f: &mut Forth) -> Outcome {
    let ([address, changes], name) = (f.data.take()?, parse::name(f)?);
    f.compiler.optimizer_mut().add_routine(name, address, changes.address());
    Ok(())
}

/// Takes the stack comment of the `ICODE` word that has just begun as its effect.
fn declare_effect(f: &mut Forth) -> Outcome {
    if let Some(word) = f.defining.assembling()
        && let Some(effect) = f.dict[word].comment.as_ref().and_then(|comment| comment.effect())
    {
        f.compiler.optimizer_mut().declare_effect(word, effect);
    }
    Ok(())
}
