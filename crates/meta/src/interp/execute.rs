//! Running words on the host.
//!
//! Where execution goes on is a [`Value`]: a step of the recorded form, the address of a cell in a
//! real thread, or [`Value::DONE`].

use super::{Forth, define, emulate, forget, threads};
use crate::base::{Area, Explain, Fault, Outcome, Step, Value, WordId, fatal};
use crate::compile::Op;
use crate::dict::Kind;
use crate::space::part;

/// A fault lists at most so many of the calls of one run.
const CALLS_NOTED: usize = 200;

fn at_step(step: Step) -> Value {
    Value::count(step).in_area(Area::Form)
}

pub(crate) fn word(f: &mut Forth, word: WordId) -> Outcome {
    nested(f, |f| {
        let next = enter(f, word, Value::DONE)?;
        resume(f, next)
    })
}

/// Runs a colon definition as the target has it, whatever stands in for it.
pub(crate) fn as_on_target(f: &mut Forth, word: WordId) -> Outcome {
    let Kind::Colon(start) = f.dict[word].kind else { return fatal("only a colon definition can run here") };
    nested(f, |f| {
        let first = call(f, start, Value::DONE)?;
        resume(f, first)
    })
}

pub(crate) fn word_of(f: &Forth, token: Value) -> Outcome<WordId> {
    match f.space.forward_of(token).or_else(|| f.dict.word_at(f.space.token_key(token))) {
        Some(word) => Ok(word),
        None => fatal(format!("{} is not an execution token", f.geometry().signed(token))),
    }
}

/// Pops an execution token.
pub(crate) fn pop_word(f: &mut Forth) -> Outcome<WordId> {
    let token = f.data.pop()?;
    word_of(f, token)
}

fn nested(f: &mut Forth, action: impl FnOnce(&mut Forth) -> Outcome) -> Outcome {
    f.calls.nest()?;
    let outcome = action(f);
    f.calls.unnest();
    outcome
}

fn resume(f: &mut Forth, mut at: Value) -> Outcome {
    let floor = f.returns.depth().saturating_sub(1);
    while at != Value::DONE {
        at = advance(f, at).map_err(|fault| note_calls(f, fault, at, floor))?;
    }
    Ok(())
}

/// Adds the words that this run of `resume` was in the middle of.
#[cold]
fn note_calls(f: &Forth, mut fault: Box<Fault>, at: Value, floor: usize) -> Box<Fault> {
    let returns = f.returns.cells().get(floor..).unwrap_or_default().iter().rev().take(CALLS_NOTED);
    // A call is the step before the one that it returns to.
    let calls =
        returns.take_while(|&&cell| cell != Value::DONE).filter_map(|&cell| step_at(f, cell)?.checked_sub(1));
    let steps = step_at(f, at).into_iter().chain(calls).filter_map(|step| f.form.provenance().get(step));
    fault.calls.extend(steps.map(|step| (step.owner, step.place)));
    fault
}

fn step_at(f: &Forth, at: Value) -> Option<Step> {
    if at.is_in(Area::Form) { Some(at.number() as Step) } else { f.form.step_at(f.space.locate(at).key()) }
}

/// Starts a word, and says where execution goes on.
#[inline]
pub(super) fn enter(f: &mut Forth, mut word: WordId, next: Value) -> Outcome<Value> {
    loop {
        match f.dict[word].action {
            Kind::Primitive(primitive) => f.supplied.primitive(primitive)(f)?,
            Kind::Constant(value) | Kind::Created { body: value, does: None } => f.data.push(value)?,
            Kind::Value(body) => f.data.push(f.space.fetch(body)?)?,
            Kind::Marker(marker) => forget::run_marker(f, marker)?,
            Kind::Colon(start) => return call(f, start, next),
            Kind::Created { body, does: Some(action) } => {
                let Some(start) = f.form[action].start else { return enter_code(f, word, next) };
                f.data.push(body)?;
                return call(f, start, next);
            }
            Kind::Code => return enter_code(f, word, next),
            Kind::Exit => return f.returns.pop(),
            Kind::Execute | Kind::Defer(_) | Kind::Forward(_) => {
                word = passed_on_to(f, word)?;
                f.budget.spend(1)?;
                continue;
            }
        }
        return Ok(next);
    }
}

#[inline]
fn call(f: &mut Forth, start: Step, next: Value) -> Outcome<Value> {
    f.returns.push(next)?;
    Ok(f.form.provenance().get(start).and_then(|step| step.thread).unwrap_or(at_step(start)))
}

/// The word that runs in place of `EXECUTE`, a deferred word or a declared one.
fn passed_on_to(f: &mut Forth, word: WordId) -> Outcome<WordId> {
    match f.dict[word].action {
        Kind::Defer(body) => match f.space.fetch(body)? {
            Value::ZERO => {
                fatal(format!("{} is run before it is set", f.dict[word].label())).help("set it with IS")
            }
            token => word_of(f, token),
        },
        Kind::Forward(Some(defined)) => Ok(defined),
        // A kernel may use a standard word at build time while it has only declared its own.
        Kind::Forward(None) => match f.dict.supplied(&f.dict[word].name) {
            Some(supplied) if f.defining.in_kernel() => Ok(supplied),
            _ => fatal(format!("{} is run before it is defined", f.dict[word].label())),
        },
        _ => pop_word(f),
    }
}

/// Runs machine code until it passes on to a word that the host can run.
fn enter_code(f: &mut Forth, word: WordId, next: Value) -> Outcome<Value> {
    let way_back = f.space.window().address(part::WAY_BACK);
    // Machine code needs a real thread to go on with.
    let thread = if next.is_in(Area::Form) {
        f.calls.suspend(next);
        way_back
    } else {
        next
    };
    match emulate::run(f, word, thread)? {
        Some((reached, thread)) => enter(f, reached, thread),
        None => Ok(way_back),
    }
}

/// Runs one cell of a real thread.
fn follow_thread(f: &mut Forth, at: Value) -> Outcome<Value> {
    if at.number() == f.space.window().address(part::WAY_BACK).number() {
        return f.calls.resume();
    }
    match step_at(f, at).filter(|&step| f.form.provenance()[step].thread.is_none()) {
        Some(step) => Ok(at_step(step)),
        None => threads::run_cell(f, at),
    }
}

#[inline]
fn advance(f: &mut Forth, at: Value) -> Outcome<Value> {
    f.budget.spend(1)?;
    if !at.is_in(Area::Form) {
        return follow_thread(f, at);
    }
    let step = at.number() as Step;
    let Some(&op) = f.form.ops().get(step) else {
        if at != Value::LEAVE_FRAME {
            return fatal("a definition is run before it is finished");
        }
        f.calls.locals.close_frame();
        return f.returns.pop();
    };
    let next = at.plus(1);
    let branch_if = |taken: bool, to: Step| Ok(if taken { at_step(to) } else { next });
    match op {
        Op::Call(word) => return enter(f, word, next),
        Op::CallFromThread(word, address) => return enter(f, word, in_thread(f, step, address)),
        Op::Thread(address) => return Ok(in_thread(f, step, address)),
        Op::Literal(value) => f.data.push(value)?,
        Op::Text(text) => {
            f.data.push_all([f.form[text].address, Value::count(f.form[text].characters.len())])?
        }
        Op::Compile(word) => f.recorder().compile(word)?,
        Op::Branch(to) => return Ok(at_step(to)),
        Op::BranchIfZero(to) => return branch_if(!f.pop_flag()?, to),
        Op::Do => f.returns.push_all(f.data.take::<2>()?)?,
        Op::QueryDo(to) => return branch_if(!begin_loop_unless_empty(f)?, to),
        Op::Loop(to) => return branch_if(step_loop(f, 1)?, to),
        Op::PlusLoop(to) => {
            let increment = f.pop_signed()?;
            return branch_if(step_loop(f, increment)?, to);
        }
        Op::Unloop => drop(f.returns.take::<2>()?),
        Op::Frame(slots) => {
            f.calls.locals.open_frame(slots);
            f.returns.push(Value::LEAVE_FRAME)?;
        }
        Op::Local(slot) => f.data.push(*f.calls.locals.slot(slot)?)?,
        Op::ToLocal(slot) => *f.calls.locals.slot(slot)? = f.data.pop()?,
        Op::Exit => return f.returns.pop(),
        Op::Does(action) => {
            define::give_action(f, action)?;
            return f.returns.pop();
        }
    }
    Ok(next)
}

/// An address in the thread of the definition that a step belongs to.
fn in_thread(f: &Forth, step: Step, address: u32) -> Value {
    f.dict[f.form.provenance()[step].owner].token.unwrap_or_default().with_number(address)
}

/// `?DO`, which tells whether the loop runs.
pub(super) fn begin_loop_unless_empty(f: &mut Forth) -> Outcome<bool> {
    let [limit, index] = f.data.take()?;
    let runs = limit.number() != index.number();
    if runs {
        f.returns.push_all([limit, index])?;
    }
    Ok(runs)
}

/// Steps the innermost loop, and tells whether it goes on.
#[inline]
pub(super) fn step_loop(f: &mut Forth, increment: i64) -> Outcome<bool> {
    let (geometry, [limit, index]) = (f.geometry(), f.returns.take()?);
    let distance = geometry.signed(geometry.wrap(index.number() as i64 - limit.number() as i64));
    let crosses_limit = (distance < 0) != (distance + increment < 0);
    if !crosses_limit {
        let stepped = geometry.wrap(index.number() as i64 + increment);
        f.returns.push_all([limit, index.with_number(stepped.number())])?;
    }
    Ok(!crosses_limit)
}
