//! The deepest that the stacks of a turnkey image can get.
//!
//! A thread is followed in its recorded form, and is charged for the primitives that were laid for it. All
//! machine code, native definitions included, is followed instruction by instruction.

use std::rc::Rc;

use forthmeta_image::Architecture;
use rustc_hash::FxHashMap;

use super::machine_code::Routine;
use super::rise::{Cells, Rise, Summary};
use super::state::{Cell, Fact, State, add_effect};
use super::vectors::Vectors;
use super::walk::Obstacle;
use super::{Program, standard};
use crate::base::{VirtualMachine, WordId};
use crate::compile::Op;
use crate::contract::name;
use crate::dict::{INTERNALS, Kind};
use crate::space::{Item, Role};

/// How many words may wait for each other's summaries. Those that are defined before their callers never do.
const NESTING_LIMIT: usize = 100;
/// How far down the stack a word that uses `EXECUTE` is told of execution tokens.
const TOKENS_PASSED: usize = 6;
/// The return address, the data stack's pointer and the frame before.
const CATCH_FRAME: Cells = Cells { data: 0, returns: 3 };

/// The deepest that one stack can get, in cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Depth {
    /// On any way through the program.
    pub at_most: u32,
    /// The same, leaving out the report of an error that nothing catches.
    pub without_errors: u32,
}

/// The deepest that the stacks of a turnkey image can get. Interrupts and the operating system push more.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct StackDepths {
    /// The data stack.
    pub data: Depth,
    /// The return stack.
    pub returns: Depth,
    /// How many cells the program takes from its empty data stack, on the way to its end that takes fewest.
    pub missing: u32,
}

pub(super) type Found<T> = Result<Rc<T>, Obstacle>;

/// Works out summaries, and keeps them.
pub(super) struct Gauge<'a> {
    pub program: Program<'a>,
    pub architecture: Architecture,
    pub machine: VirtualMachine,
    /// Those in the image, in order of address.
    items: Vec<&'a Item>,
    pub vectors: Vectors<'a>,
    /// By word, and by the execution tokens that it is given.
    words: FxHashMap<(WordId, Vec<Fact>), Found<Summary>>,
    /// By address.
    pub routines: FxHashMap<u32, Found<Routine>>,
    nesting: usize,
    /// What `THROW` runs when there is no `CATCH`.
    pub handler: Option<WordId>,
}

/// The deepest that the stacks can get, or why that is not known. It gives `None` for an image that does not
/// start as the stock kernel does.
pub(crate) fn deepest(
    program: Program,
    architecture: Architecture,
    machine: VirtualMachine,
) -> Option<Result<StackDepths, String>> {
    let Program { space, dict, .. } = program;
    let Kind::Constant(thread) = dict[dict.lists().find_in(INTERNALS, name::BOOT_THREAD.as_bytes())?].kind
    else {
        return None;
    };
    let word_in =
        |index: u32| dict.word_at(space.image_cell(thread.address() + index * space.geometry().cell));
    let (entry, last) = (word_in(0)?, word_in(1)?);
    let mut items: Vec<&Item> = space.layout().items().iter().filter(|item| item.is_in_image()).collect();
    items.sort_by_key(|item| item.range.start);
    let (words, routines, vectors) = (FxHashMap::default(), FxHashMap::default(), Vectors::new(program));
    let mut gauge =
        Gauge { program, architecture, machine, items, vectors, words, routines, nesting: 0, handler: None };
    gauge.summarize_in_order();
    Some(gauge.measure(entry, last).map_err(|obstacle| explain(program, obstacle)))
}

/// Reads as the end of "the depths are not known, because".
fn explain(program: Program, obstacle: Obstacle) -> String {
    let (word, reason) = match obstacle {
        Obstacle::Recursive(word) => (word, "is recursive"),
        Obstacle::Piles(word) => (word, "has a loop that changes the depth of a stack"),
        Obstacle::Executes(word) => (word, "executes a word that is chosen when it runs"),
        Obstacle::Deferred(word) => (word, "is deferred, and may be set to any word"),
        Obstacle::ReturnAddress(word) => (word, "plays with its return address"),
        Obstacle::LaysThread(word) => (word, "compiles words, or has cells of its own in its thread"),
        Obstacle::MovesStack(word) => (word, "sets a stack pointer"),
        Obstacle::Opaque(word) => (word, "has machine code that cannot be followed"),
        Obstacle::Intricate(word) => (word, "has too many ways through it"),
    };
    format!("{} {reason}", program.dict[word].label())
}

impl<'a> Gauge<'a> {
    /// Callees mostly come first, so a long chain of calls is then no long recursion here.
    fn summarize_in_order(&mut self) {
        for item in self.program.space.layout().items().iter().filter(|item| item.is_in_image()) {
            match item.role {
                Role::Code(word) => drop(self.summary(word, &State::default())),
                Role::Native(word) => drop(self.routine(item.range.start, word)),
                _ => {}
            }
        }
    }

    /// Of a program that runs `entry`, and then `last`.
    fn measure(&mut self, entry: WordId, last: WordId) -> Result<StackDepths, Obstacle> {
        let (main, ending) =
            (self.summary(entry, &State::default())?, self.summary(last, &State::default())?);
        let mut rise = main.rise;
        main.effects.iter().for_each(|effect| rise.include(Cells::of(effect), ending.rise));
        let without_errors = rise.peak;
        if let (Some(base), Some(handler)) = (rise.uncaught, self.handler) {
            // The report prints one number, in decimal, so it raises no error of its own.
            rise.reach(base + self.summary(handler, &State::default())?.rise.peak);
        }
        let depth = |of: fn(Cells) -> i32| Depth {
            at_most: of(rise.peak) as u32,
            without_errors: of(without_errors) as u32,
        };
        let missing = main.effects.iter().map(|effect| effect.arguments.len() as u32).min().unwrap_or(0);
        Ok(StackDepths { data: depth(|cells| cells.data), returns: depth(|cells| cells.returns), missing })
    }

    pub fn item_at(&self, address: u32) -> Option<&'a Item> {
        let begun = self.items.partition_point(|item| item.range.start <= address);
        self.items[..begun].last().copied().filter(|item| item.range.contains(&address))
    }

    /// Where a native word's subroutine starts.
    pub fn subroutine_of(&self, word: WordId) -> Option<u32> {
        self.items.iter().find(|item| item.role == Role::Native(word)).map(|item| item.range.start)
    }

    /// Does some work that another word waits for.
    pub fn nested<T>(
        &mut self,
        word: WordId,
        work: impl FnOnce(&mut Self) -> Result<T, Obstacle>,
    ) -> Found<T> {
        self.nesting += 1;
        let found = if self.nesting > NESTING_LIMIT { Err(Obstacle::Intricate(word)) } else { work(self) };
        self.nesting -= 1;
        found.map(Rc::new)
    }

    /// Of a call in this state.
    pub fn summary(&mut self, word: WordId, state: &State) -> Found<Summary> {
        // It is recursive, to the depth of its argument.
        if standard::name_of(self.program.dict, word) == Some(b"ROLL")
            && let depth @ Fact::Number(..standard::REACH_LIMIT) = state.fact(0)
        {
            return self.summary_given(word, vec![depth]);
        }
        let general = self.summary_given(word, Vec::new());
        let Err(Obstacle::Executes(_)) = general else { return general };
        let facts: Vec<Fact> = (0..TOKENS_PASSED).map(|index| state.fact(index)).collect();
        let is_token = |fact: &Fact| matches!(*fact, Fact::Number(number) if self.program.dict.word_at(number).is_some());
        match facts.iter().rposition(is_token) {
            Some(deepest) => self.summary_given(word, facts[..=deepest].to_vec()),
            None => general,
        }
    }

    fn summary_given(&mut self, word: WordId, arguments: Vec<Fact>) -> Found<Summary> {
        let key = (word, arguments.clone());
        if let Some(found) = self.words.get(&key) {
            return found.clone();
        }
        self.words.insert(key.clone(), Err(Obstacle::Recursive(word)));
        let cell = |(index, &fact)| Cell { fact, ..Cell::argument(index) };
        let data = arguments.iter().enumerate().rev().map(cell).collect();
        let found =
            self.nested(word, |gauge| gauge.work_out(word, State { arguments, data, ..State::default() }));
        self.words.insert(key, found.clone());
        found
    }

    fn work_out(&mut self, word: WordId, mut state: State) -> Result<Summary, Obstacle> {
        let Program { dict, form, .. } = self.program;
        let standard_name = standard::name_of(dict, word).unwrap_or_default();
        if let Kind::Forward(Some(defined)) = dict[word].kind {
            return Ok((*self.summary(defined, &state)?).clone());
        }
        let token = dict[word].token.ok_or(Obstacle::Opaque(word))?.address();
        let is_native = self.item_at(token).is_some_and(|item| matches!(item.role, Role::Entry(_)));
        let mut summary = match dict[word].kind {
            Kind::Code if standard_name == name::THROW.as_bytes() => return Ok(self.throw_in_code()),
            Kind::Code if standard_name == name::CATCH.as_bytes() => return self.catch_in_code(word, state),
            _ if standard_name == name::EXECUTE.as_bytes() => self.execute(word, state)?,
            Kind::Colon(first) if !is_native => self.thread(word, first, state)?,
            Kind::Created { does: Some(action), .. } if !is_native && form[action].start.is_some() => {
                state.data.push(Fact::NonZero.into());
                self.thread(word, form[action].start.unwrap_or_default(), state)?
            }
            Kind::Constant(_) | Kind::Value(_) | Kind::Created { does: None, .. } => {
                Summary { effects: vec![self.pushed_by(word)], rise: Rise::default() }
            }
            Kind::Defer(_) => self.deferred(word, &state)?,
            _ => return self.machine_code(word, token),
        };
        summary.rise.include(Cells::default(), self.code_field(word, token)?);
        if standard_name == name::CATCH.as_bytes() {
            summary.catch();
        }
        Ok(summary)
    }

    /// `THROW` in machine code pushes nothing. It sets the stack pointers, so it cannot be followed.
    fn throw_in_code(&mut self) -> Summary {
        let Program { space, dict, .. } = self.program;
        self.handler = dict.find_in_kernel(name::UNCAUGHT);
        let effects = standard::effects(name::THROW.as_bytes(), &State::default(), space.geometry());
        Summary { effects: effects.unwrap_or_default(), rise: Rise::THROWING }
    }

    /// `CATCH` in machine code has the frame that it has in Forth.
    fn catch_in_code(&mut self, catch: WordId, state: State) -> Result<Summary, Obstacle> {
        let inner = self.execute(catch, state)?;
        let mut summary = Summary::default();
        summary.rise.include(CATCH_FRAME, inner.rise);
        for mut effect in inner.effects {
            effect.data.push(Fact::ZERO.into());
            summary.rise.reach(Cells::of(&effect) + CATCH_FRAME);
            summary.effects.push(effect);
        }
        summary.catch();
        Ok(summary)
    }

    /// The effect of a constant or the like.
    pub fn pushed_by(&self, word: WordId) -> State {
        let fact = self.program.dict.value_of(word).map_or(Fact::Any, |value| Fact::Number(value.number()));
        State { data: vec![fact.into()], ..State::default() }
    }

    fn execute(&mut self, execute: WordId, mut state: State) -> Result<Summary, Obstacle> {
        let Fact::Number(token) = state.pop().fact else { return Err(Obstacle::Executes(execute)) };
        let word = self.program.dict.word_at(token).ok_or(Obstacle::Executes(execute))?;
        let mut summary = Summary::default();
        self.pass_on(&mut summary, word, &state)?;
        Ok(summary)
    }

    fn deferred(&mut self, defer: WordId, state: &State) -> Result<Summary, Obstacle> {
        let mut summary = Summary::default();
        for word in self.vectors.targets(defer).ok_or(Obstacle::Deferred(defer))? {
            self.pass_on(&mut summary, word, state)?;
        }
        Ok(summary)
    }

    /// Adds a way on which `word` runs in this state, and is the last thing done.
    fn pass_on(&mut self, summary: &mut Summary, word: WordId, state: &State) -> Result<(), Obstacle> {
        let inner = self.summary(word, state)?;
        summary.rise.include(Cells::of(state), inner.rise);
        let effects = inner.effects.iter().filter_map(|effect| state.clone().after(Op::UNRESOLVED, effect));
        effects.for_each(|effect| add_effect(&mut summary.effects, effect));
        Ok(())
    }

    /// The depths are those of the code. A kernel's comment tells only which cells are left alone.
    fn machine_code(&mut self, word: WordId, token: u32) -> Result<Summary, Obstacle> {
        let routine = self.routine(token, word)?;
        if !routine.returns.is_empty() || routine.ends.iter().any(|end| end.returns != 0) {
            return Err(Obstacle::ReturnAddress(word));
        }
        let is_believed = !self.program.dict[word].is_own();
        let declared = self.declared(word, &State::default()).filter(|_| is_believed).unwrap_or_default();
        let effect = |end: &Cells| match declared.iter().find(|effect| effect.depth() == end.data) {
            Some(effect) if declared.len() == routine.ends.len() => effect.clone(),
            _ => {
                let (takes, leaves) = (-end.data.min(0) as usize, end.data.max(0) as usize);
                State { is_scrambled: true, ..State::effect(takes, leaves) }
            }
        };
        Ok(Summary { effects: routine.ends.iter().map(effect).collect(), rise: routine.rise })
    }

    /// The effects of a word of the kernel, as the standard or its comment has them.
    pub fn declared(&self, word: WordId, state: &State) -> Option<Vec<State>> {
        let Program { space, dict, .. } = self.program;
        standard::effects(standard::name_of(dict, word)?, state, space.geometry()).or_else(|| {
            let (takes, leaves) = dict[word].comment.as_ref()?.effect()?;
            Some(vec![State::effect(takes, leaves)])
        })
    }
}
