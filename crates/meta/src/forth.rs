//! The state of one pass over the sources, and its stacks.

use std::ops::{Index, IndexMut};

use forthmeta_emu::Processor;
use forthmeta_forth::{Diagnostic, Library, ListId, Place, SourceId, WordLists};
use rustc_hash::FxHashMap;

use crate::define::Defining;
use crate::fault::{Explain, Outcome, code};
use crate::forget::Marker;
use crate::form::Form;
use crate::fuse::Fusion;
use crate::interpret::Frame;
use crate::layout::{Layout, Plan};
use crate::memory::Memory;
use crate::optimize::Optimizer;
use crate::options::{Options, Terminal};
use crate::origin::Origins;
use crate::record::Definition;
use crate::rehearse::Rehearsal;
use crate::report::VirtualMachine;
use crate::value::{Geometry, Value};
use crate::window::Window;
use crate::word::{Word, WordId};

/// The most cells that either stack holds.
pub(crate) const STACK_LIMIT: usize = 1 << 16;
/// The most steps in one pass.
const STEP_LIMIT: u64 = 300_000_000;

/// The list of the words that `|` hides.
pub(crate) const INTERNALS: ListId = ListId(1);

/// What the metacompiler keeps beside a word list's names.
#[derive(Clone, Copy, Debug)]
pub(crate) struct List {
    /// Its identifier. That of a list in the image is its address.
    pub wid: Option<Value>,
    pub in_image: bool,
}

pub(crate) struct Forth<'a> {
    pub options: &'a Options,
    pub library: &'a mut Library,
    pub terminal: &'a mut dyn Terminal,
    pub warnings: Vec<Diagnostic>,

    pub geometry: Geometry,
    pub memory: Memory,
    pub origins: Origins,
    pub layout: Layout,
    pub window: Window,

    pub data: Vec<Value>,
    pub returns: Vec<Value>,
    /// Where to go on when the machine code that is running comes back.
    pub suspended: Vec<Value>,
    pub steps_left: u64,
    /// How deep `CATCH`, `EVALUATE`, includes and hooks are within each other.
    pub nesting: usize,
    /// The message of the last `ABORT"`, for when it is caught and thrown again.
    pub abort_message: String,

    /// The first frame stands for no input at all.
    pub inputs: Vec<Frame>,
    pub included: Vec<SourceId>,
    /// The block file that `LOAD` reads.
    pub screens: Option<SourceId>,
    /// Where `BLOCK` has put its last two screens.
    pub block_buffers: Option<[Value; 2]>,

    pub words: Vec<Word>,
    pub names: WordLists<WordId>,
    pub lists: Vec<List>,
    pub wids: Vec<(Value, ListId)>,
    pub tokens: FxHashMap<u64, WordId>,
    pub defining: Defining,
    pub definition: Option<Definition>,
    pub form: Form,
    pub fusions: Vec<Fusion>,
    pub optimizer: Optimizer,
    pub markers: Vec<Marker>,
    pub rehearsal: Rehearsal,

    /// Where the image starts.
    pub start: Option<Value>,
    /// The cell that is to hold the address of the table from which start-up fills RAM.
    pub ram_table_cell: Option<Value>,
    pub machine: Option<VirtualMachine>,
    pub processor: Option<Box<dyn Processor>>,
}

impl Index<WordId> for Forth<'_> {
    type Output = Word;

    fn index(&self, word: WordId) -> &Word {
        &self.words[word.0 as usize]
    }
}

impl IndexMut<WordId> for Forth<'_> {
    fn index_mut(&mut self, word: WordId) -> &mut Word {
        &mut self.words[word.0 as usize]
    }
}

impl<'a> Forth<'a> {
    pub fn new(
        options: &'a Options,
        library: &'a mut Library,
        terminal: &'a mut dyn Terminal,
        no_input: Frame,
        plan: Option<Plan>,
    ) -> Self {
        let (geometry, mut origins, mut names) =
            (Geometry::default(), Origins::default(), WordLists::default());
        names.add_list();
        let mut forth = Self {
            options,
            library,
            terminal,
            warnings: Vec::new(),
            geometry,
            memory: Memory::new(geometry),
            layout: Layout::new(plan, &mut origins),
            origins,
            window: Window::at(geometry.address_space() - Window::SIZE, geometry),
            data: Vec::new(),
            returns: Vec::new(),
            suspended: Vec::new(),
            steps_left: STEP_LIMIT,
            nesting: 0,
            abort_message: String::new(),
            inputs: vec![no_input],
            included: Vec::new(),
            screens: None,
            block_buffers: None,
            words: Vec::new(),
            names,
            lists: vec![List { wid: None, in_image: true }; 2],
            wids: Vec::new(),
            tokens: FxHashMap::default(),
            defining: Defining::default(),
            definition: None,
            form: Form::default(),
            fusions: Vec::new(),
            optimizer: Optimizer::default(),
            markers: Vec::new(),
            rehearsal: Rehearsal::default(),
            start: None,
            ram_table_cell: None,
            machine: None,
            processor: None,
        };
        forth.supply_words();
        forth
    }

    /// The word that the text interpreter is at.
    pub fn place(&self) -> Option<Place> {
        self.inputs[1..].last().map(|frame| frame.input.place())
    }

    /// Counts work against the limit on steps.
    #[inline]
    pub fn spend(&mut self, steps: u64) -> Outcome {
        match self.steps_left.checked_sub(steps) {
            Some(left) => self.steps_left = left,
            None => {
                let message =
                    format!("the source ran for more than {} million steps", STEP_LIMIT / 1_000_000);
                return self.fatal(message).help("look for an endless loop; a program that is meant to run on the target is named with --entry");
            }
        }
        Ok(())
    }

    /// Counts work that cannot fail. Whatever takes memory is counted dearly, so that the limit on
    /// steps bounds memory too.
    pub fn charge(&mut self, steps: u64) {
        self.steps_left = self.steps_left.saturating_sub(steps);
    }

    #[inline]
    pub fn push(&mut self, value: Value) -> Outcome {
        if self.data.len() >= STACK_LIMIT {
            return self.fatal(format!("the stack holds more than {STACK_LIMIT} cells"));
        }
        self.data.push(value);
        Ok(())
    }

    pub fn push_all(&mut self, values: impl IntoIterator<Item = Value>) -> Outcome {
        values.into_iter().try_for_each(|value| self.push(value))
    }

    pub fn push_number(&mut self, number: i64) -> Outcome {
        self.push(self.geometry.wrap(number))
    }

    pub fn push_flag(&mut self, flag: bool) -> Outcome {
        self.push_number(-i64::from(flag))
    }

    #[inline]
    pub fn pop(&mut self) -> Outcome<Value> {
        self.take().map(|[value]| value)
    }

    /// Pops `N` cells, and gives them in the order of a stack comment.
    #[inline]
    pub fn take<const N: usize>(&mut self) -> Outcome<[Value; N]> {
        let Some(&values) = self.data.last_chunk() else {
            return self.throw(code::STACK_UNDERFLOW, "stack underflow");
        };
        self.data.truncate(self.data.len() - N);
        Ok(values)
    }

    pub fn pop_signed(&mut self) -> Outcome<i64> {
        self.pop().map(|value| self.geometry.signed(value))
    }

    pub fn pop_flag(&mut self) -> Outcome<bool> {
        self.pop().map(|value| value.number() != 0)
    }

    #[inline]
    pub fn push_return(&mut self, value: Value) -> Outcome {
        if self.returns.len() >= STACK_LIMIT {
            return self
                .fatal(format!("the return stack holds more than {STACK_LIMIT} cells"))
                .help("look for an endless recursion");
        }
        self.returns.push(value);
        Ok(())
    }

    /// The top `N` cells of the return stack, the top last.
    #[inline]
    pub fn peek_returns<const N: usize>(&self) -> Outcome<[Value; N]> {
        match self.returns.last_chunk() {
            Some(&values) => Ok(values),
            None => self.throw(code::RETURN_STACK_UNDERFLOW, "return stack underflow"),
        }
    }

    #[inline]
    pub fn take_returns<const N: usize>(&mut self) -> Outcome<[Value; N]> {
        let values = self.peek_returns()?;
        self.returns.truncate(self.returns.len() - N);
        Ok(values)
    }
}
