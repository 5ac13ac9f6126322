//! Words for dialects, whose programs know how the interpreter, heads and threads of their day worked.

use forthmeta_forth::Position;

use super::Table;
use crate::base::{Area, Outcome, Value, WordId, fatal};
use crate::contract::Variable;
use crate::dict::{Home, Kind};
use crate::interp::stack_addresses::Which;
use crate::interp::{Forth, define, execute, parse, text};
use crate::space::Role;

pub(super) const WORDS: Table = &[
    ("EXACT-CASE", |f| {
        f.dict.heed_case();
        Ok(())
    }),
    ("LATEST-SHOWN?", |f| f.push_flag(shown_latest(f).is_some())),
    ("SHOW-LATEST", |f| f.dict.latest().map_or(Ok(()), |word| define::reveal(f, word))),
    ("HIDE-LATEST", hide_latest),
    ("TOKEN-OF-HEAD", token_of_head),
    ("HEAD-NEAR", head_near),
    ("DEFINITION-OPEN?", |f| f.push_flag(f.compiler.open_word().is_some())),
    ("LAYS-THREAD?", lays_thread),
    ("DEFINITION-CALLS?", definition_calls),
    ("STAND-IN!", stand_in),
    ("SAME-STEPS", same_steps),
    ("KEEPS-EFFECT", keeps_effect),
    ("READ-BACK", read_back),
    ("ALIGN-REAL-RETURN", align_real_return),
    ("INTERPRET-BUFFER", text::interpret_buffer),
    ("REPLACE-BUFFER", replace_buffer),
    ("HOST-SP0", |f| Which::Data.push_bottom(f)),
    ("HOST-SP@", |f| Which::Data.push_pointer(f)),
    ("HOST-SP!", |f| Which::Data.set_pointer(f)),
    ("HOST-RP0", |f| Which::Return.push_bottom(f)),
    ("HOST-RP@", |f| Which::Return.push_pointer(f)),
    ("HOST-RP!", |f| Which::Return.set_pointer(f)),
    ("USE-OWN-SCREENS", use_own_screens),
];

fn shown_latest(f: &Forth) -> Option<WordId> {
    f.dict.latest().filter(|&word| f.dict.is_shown(word))
}

/// `( older -- )`: the latest word can no longer be found. If it has a head, `older` takes its place.
fn hide_latest(f: &mut Forth) -> Outcome {
    let older = f.data.pop()?;
    let Some(word) = shown_latest(f) else { return Ok(()) };
    f.dict.hide(word);
    f.dict[word].head.map_or(Ok(()), |head| f.space.link(head.chain, older))
}

/// `( head -- xt )`. In an image without heads, the latest word's is taken to be 0.
fn token_of_head(f: &mut Forth) -> Outcome {
    let head = f.data.pop()?;
    f.budget.spend(u64::from(f.dict.next_id().0) / 8)?;
    let mut newest_first = f.dict.words().rev().map(|(_, word)| word);
    let owner = newest_first
        .find(|word| word.head.is_some_and(|own| f.space.locate(own.address) == f.space.locate(head)));
    let token = match owner.and_then(|word| word.token) {
        Some(token) => token,
        None if head.number() == 0 => f.space.get(Variable::LatestXt)?,
        None => return fatal(format!("there is no word's head at {}", f.space.show(head.address()))),
    };
    f.data.push(token)
}

/// `( addr u -- head | 0 )`: of the word whose token or body is less than `u` from the address.
fn head_near(f: &mut Forth) -> Outcome {
    let [address, nearness] = f.data.take()?;
    // While a turnkey image is built, a body may lie apart from its token.
    let by_body = f.space.item_of(address).map(|item| &f.space.layout()[item]).and_then(|item| {
        let is_near = item.range.start.abs_diff(address.address()) < nearness.address();
        if let (Role::Body(word), true) = (item.role, is_near) { Some(word) } else { None }
    });
    let by_token = || {
        (0..nearness.number()).find_map(|back| {
            let token = address.with_number(address.number().checked_sub(back)?);
            f.dict.word_at(f.space.token_key(token))
        })
    };
    let head = by_body.or_else(by_token).and_then(|word| f.dict[word].head);
    f.data.push(head.map_or(Value::ZERO, |head| head.address))
}

/// `( -- flag )`: whether cells laid at `HERE` become part of what is being compiled.
fn lays_thread(f: &mut Forth) -> Outcome {
    f.push_flag(f.compiler.open_word().is_none_or(|word| f.dict[word].home == Home::Image))
}

/// `( xt -- flag )`: whether the open definition calls that word so far, itself or through others.
fn definition_calls(f: &mut Forth) -> Outcome {
    let wanted = execute::pop_word(f)?;
    let mut reached: Vec<WordId> = f.compiler.open_word().into_iter().collect();
    let mut next = 0;
    while let Some(&word) = reached.get(next) {
        next += 1;
        let Kind::Colon(start) = f.dict[word].kind else { continue };
        if start == f.form.next_step() {
            continue;
        }
        for callee in f.form.ops()[f.form.rest_of_definition(start)].iter().filter_map(|op| op.callee()) {
            f.budget.spend(1 + reached.len() as u64 / 8)?;
            let callee = f.dict.in_image(callee).unwrap_or(callee);
            if !reached.contains(&callee) {
                reached.push(callee);
            }
        }
    }
    f.push_flag(reached.contains(&wanted))
}

/// `( xt1 xt2 -- )`: at build time the second word does what the first does.
fn stand_in(f: &mut Forth) -> Outcome {
    let (word, stand_in) = (execute::pop_word(f)?, execute::pop_word(f)?);
    f.dict.set_action(word, f.dict[stand_in].action);
    Ok(())
}

/// `( xt1 xt2 -- )`: the second word does what the steps of the first would do in its place.
fn same_steps(f: &mut Forth) -> Outcome {
    let (word, model) = (execute::pop_word(f)?, execute::pop_word(f)?);
    let Kind::Colon(start) = f.dict[model].kind else { return fatal("only a colon definition has steps") };
    f.compiler.models_mut().insert(word, f.form.rest_of_definition(start));
    Ok(())
}

/// `( -- )`: whatever the latest word is deferred to has the effect of its stack comment, so native code may
/// call it.
fn keeps_effect(f: &mut Forth) -> Outcome {
    let declared = f.dict.latest().and_then(|word| Some((word, f.dict[word].comment.as_ref()?.effect()?)));
    let Some((word, effect)) = declared else { return fatal("the latest word has no fixed stack comment") };
    f.compiler.optimizer_mut().declare_effect(word, effect);
    Ok(())
}

/// `( -- )`: the open definition may go native although the program has laid its cells, unless the program
/// still holds an address in it.
fn read_back(f: &mut Forth) -> Outcome {
    let stacks = [f.data.cells(), f.returns.cells()].concat();
    f.recorder().offer_to_read_back(&stacks)
}

/// `( -- ) ( R: addr1 -- addr2 )`: aligns a return address, unless it is one of the host's own.
fn align_real_return(f: &mut Forth) -> Outcome {
    let address = f.returns.pop()?;
    if address.is_in(Area::Form) {
        return f.returns.push(address);
    }
    let geometry = f.geometry();
    let aligned = geometry.wrap(address.number().next_multiple_of(geometry.alignment.into()) as i64);
    f.returns.push(address.with_number(aligned.number()))
}

/// `( c-addr u -- )`: the text takes the place of the line or screen that is being interpreted.
fn replace_buffer(f: &mut Forth) -> Outcome {
    let text = f.pop_text()?;
    parse::move_input(f, |input| input.replace_buffer(&text)).map(drop)
}

/// `( -- )`: if the input is a screen, its file is again the one that `LOAD` reads.
fn use_own_screens(f: &mut Forth) -> Outcome {
    if let Position::Screen(_) = f.inputs.current().position() {
        f.inputs.use_screens(Some(f.inputs.current().place().source));
    }
    Ok(())
}
