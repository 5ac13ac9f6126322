//! Running the recorded form on the host.

use crate::fault::{Explain, Fault, Outcome};
use crate::form::Op;
use crate::forth::Forth;
use crate::value::{Space, Value};
use crate::window::part;
use crate::word::{Kind, WordId};

/// How deep `CATCH`, `EVALUATE` and includes may be within each other, all together.
const NESTING_LIMIT: usize = 200;

/// Where execution goes on is a [`Value`]: a step of the recorded form, or the address of a cell in
/// a real thread. This one goes back to Rust.
const DONE: Value = Value(u32::MAX as u64).in_space(Space::Form);

fn step(index: u32) -> Value {
    Value::plain(index).in_space(Space::Form)
}

impl Forth<'_> {
    pub fn execute(&mut self, word: WordId) -> Outcome {
        match self[word].action {
            Kind::Primitive(primitive) => self.nested(primitive),
            _ => self.nested(|forth| forth.enter(word, DONE).and_then(|next| forth.resume(next))),
        }
    }

    /// Runs a colon definition as the target has it, whatever its twin does.
    pub fn run(&mut self, kind: Kind) -> Outcome {
        let Kind::Colon(start) = kind else { return self.fatal("only a colon definition can run here") };
        self.nested(|forth| forth.push_return(DONE).and_then(|()| forth.resume(step(start))))
    }

    fn nested(&mut self, action: impl FnOnce(&mut Self) -> Outcome) -> Outcome {
        if self.nesting >= NESTING_LIMIT {
            return self
                .fatal(format!("includes, EVALUATE and CATCH are nested more than {NESTING_LIMIT} deep"))
                .help("look for a file or a word that uses itself");
        }
        self.nesting += 1;
        let outcome = action(self);
        self.nesting -= 1;
        outcome
    }

    fn resume(&mut self, mut at: Value) -> Outcome {
        let floor = self.returns.len().saturating_sub(1);
        while at != DONE {
            match self.advance(at) {
                Ok(next) => at = next,
                Err(fault) => return Err(self.note_calls(fault, at, floor)),
            }
        }
        Ok(())
    }

    /// Adds the words that this run of `resume` was in the middle of.
    #[cold]
    fn note_calls(&self, mut fault: Box<Fault>, at: Value, floor: usize) -> Box<Fault> {
        let callers = self.returns.get(floor..).unwrap_or_default().iter().rev().take(200);
        let callers =
            callers.take_while(|&&cell| cell != DONE).filter_map(|&cell| self.step_at(cell)?.checked_sub(1));
        let steps = self
            .step_at(at)
            .into_iter()
            .chain(callers)
            .filter_map(|index| self.form.provenance.get(index as usize));
        fault.calls.extend(steps.map(|step| (step.owner, step.place)));
        fault
    }

    fn step_at(&self, at: Value) -> Option<u32> {
        if at.is_in(Space::Form) {
            Some(at.address())
        } else {
            self.form.at_address.get(&at.address()).copied()
        }
    }

    /// Starts a word, and says where execution goes on.
    #[inline]
    fn enter(&mut self, mut word: WordId, next: Value) -> Outcome<Value> {
        loop {
            word = match self[word].action {
                Kind::Primitive(primitive) => return primitive(self).map(|()| next),
                Kind::Colon(start) => return self.push_return(next).map(|()| step(start)),
                Kind::Constant(value) => return self.push(value).map(|()| next),
                Kind::Created { body, does: None } => return self.push(body).map(|()| next),
                Kind::Created { body, does: Some(action) } => {
                    let Some(start) = self.form.actions[action as usize].start else {
                        return self.enter_code(word, next);
                    };
                    return self.push(body).and_then(|()| self.push_return(next)).map(|()| step(start));
                }
                Kind::Value(body) => {
                    return self.fetch(body).and_then(|value| self.push(value)).map(|()| next);
                }
                Kind::Code => return self.enter_code(word, next),
                Kind::Exit => return self.take_returns().map(|[caller]| caller),
                Kind::Marker(marker) => return self.run_marker(marker).map(|()| next),
                Kind::Execute => self.pop().and_then(|token| self.word_of(token))?,
                Kind::Defer(body) => self.deferred(word, body)?,
                Kind::Forward(Some(defined)) => defined,
                Kind::Forward(None) => self.supplied_for(word)?,
            };
            self.spend(1)?;
        }
    }

    fn deferred(&mut self, word: WordId, body: Value) -> Outcome<WordId> {
        match self.fetch(body)? {
            Value::ZERO => {
                self.fatal(format!("{} is run before it is set", self[word].label())).help("set it with IS")
            }
            token => self.word_of(token),
        }
    }

    /// A kernel may use a standard word at build time while it has only declared its own.
    fn supplied_for(&self, forward: WordId) -> Outcome<WordId> {
        match self.defining.supplied.get(&*self[forward].name.to_ascii_uppercase()) {
            Some(&supplied) if self.defining.in_kernel => Ok(supplied),
            _ => self.fatal(format!("{} is run before it is defined", self[forward].label())),
        }
    }

    /// Runs machine code until it passes on to a word that the host can run.
    fn enter_code(&mut self, word: WordId, next: Value) -> Outcome<Value> {
        let way_back = self.window.address(part::WAY_BACK);
        if next.is_in(Space::Form) {
            self.suspended.push(next);
        }
        let (reached, thread) = self.emulate(word, if next.is_in(Space::Form) { way_back } else { next })?;
        match reached {
            Some(word) => self.enter(word, thread),
            None => Ok(way_back),
        }
    }

    /// Runs one cell of a real thread.
    fn follow_thread(&mut self, at: Value) -> Outcome<Value> {
        if at.number() == self.window.address(part::WAY_BACK).number() {
            return self.suspended.pop().map_or_else(|| self.fatal("machine code came back twice"), Ok);
        }
        if let Some(index) = self.step_at(at) {
            return Ok(step(index));
        }
        let Ok(word) = self.fetch(at).and_then(|token| self.word_of(token)) else {
            return self
                .fatal(format!(
                    "a word returned to {}, where there is no compiled code",
                    self.show_address(at.address())
                ))
                .help("balance every >R with R>, and use UNLOOP before EXIT in a loop");
        };
        self.enter(word, at.plus(self.geometry.cell))
    }

    #[inline]
    fn advance(&mut self, at: Value) -> Outcome<Value> {
        self.spend(1)?;
        if !at.is_in(Space::Form) {
            return self.follow_thread(at);
        }
        let Some(&op) = self.form.ops.get(at.number() as usize) else {
            return self.fatal("a definition is run before it is finished");
        };
        let next = at.plus(1);
        match op {
            Op::Call(word) => return self.enter(word, next),
            Op::CallFromThread(word, address) => return self.enter(word, self.in_thread(at, address)),
            Op::Thread(address) => return Ok(self.in_thread(at, address)),
            Op::Literal(value) => self.push(value)?,
            Op::Text(text) => {
                let text = &self.form.texts[text as usize];
                self.push_all([text.address, Value::plain(text.characters.len() as u64)])?;
            }
            Op::Compile(word) => self.compile(word)?,
            Op::Branch(to) => return Ok(step(to)),
            Op::BranchIfZero(to) => return Ok(if self.pop_flag()? { next } else { step(to) }),
            Op::Do | Op::QueryDo(_) => match (op, self.take()?) {
                (Op::QueryDo(to), [limit, index]) if limit.number() == index.number() => return Ok(step(to)),
                (_, [limit, index]) => self.push_return(limit).and_then(|()| self.push_return(index))?,
            },
            Op::Loop(to) => return Ok(if self.count(1)? { step(to) } else { next }),
            Op::PlusLoop(to) => {
                let increment = self.pop_signed()?;
                return Ok(if self.count(increment)? { step(to) } else { next });
            }
            Op::Unloop => drop(self.take_returns::<2>()?),
            Op::Exit => return self.take_returns().map(|[caller]| caller),
            Op::Does(action) => {
                return self.give_action(action).and_then(|()| self.take_returns()).map(|[caller]| caller);
            }
        }
        Ok(next)
    }

    /// An address in the thread of the definition that the step `at` belongs to.
    fn in_thread(&self, at: Value, address: u32) -> Value {
        let owner = self.form.provenance[at.number() as usize].owner;
        self[owner].token.unwrap_or_default().with_number(address)
    }

    /// Steps the innermost loop, and tells whether it goes on.
    #[inline]
    fn count(&mut self, increment: i64) -> Outcome<bool> {
        let [limit, index] = self.take_returns()?;
        let before = self.geometry.signed(self.geometry.wrap(index.number() as i64 - limit.number() as i64));
        let crossed = (before < 0) != (before + increment < 0);
        if !crossed {
            self.returns.extend([
                limit,
                index.with_number(self.geometry.wrap(index.number() as i64 + increment).number()),
            ]);
        }
        Ok(!crossed)
    }
}
