//! The interpreter. It holds the parts of one pass together, and is the only one that runs Forth.

pub(crate) mod advice;
mod bus;
pub(crate) mod define;
pub(crate) mod diagnose;
mod emulate;
pub(crate) mod execute;
pub(crate) mod fetch;
pub(crate) mod forget;
mod host_files;
mod inputs;
pub(crate) mod lists;
mod look_ahead;
pub(crate) mod parse;
pub(crate) mod probe;
pub(crate) mod sources;
pub(crate) mod stack_addresses;
mod stacks;
mod supplied;
pub(crate) mod text;
mod threads;

use std::rc::Rc;

use forthmeta_forth::Library;

use self::emulate::Emulator;
pub(crate) use self::fetch::Fetching;
use self::forget::History;
use self::host_files::HostFiles;
pub(crate) use self::host_files::OpenFile;
pub(crate) use self::inputs::{Frame, Inputs};
pub(crate) use self::stacks::CallDepth;
use self::stacks::{Calls, Stack};
pub(crate) use self::supplied::Primitive;
use self::supplied::Supplied;
pub(crate) use self::text::Reader;
use crate::base::{Budget, Geometry, Mistakes, Options, Outcome, Request, Terminal, Value, Warnings};
use crate::compile::{Compiler, Context, Form, Recorder};
use crate::contract::Variable;
use crate::dict::{Defining, Dictionary, Kind};
use crate::effects::Program;
use crate::space::{Access, Plan, Space};

/// The addresses that a board names for its start-up code.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct StartUp {
    /// Where the image starts.
    pub start: Option<Value>,
    /// The cell that is to hold the address of the table from which start-up fills RAM.
    pub ram_table_cell: Option<Value>,
}

/// The parts of one pass over the sources. Each keeps its own state.
pub(crate) struct Forth<'a> {
    pub request: &'a Request,
    pub library: &'a mut Library,
    pub terminal: &'a mut dyn Terminal,
    pub budget: Budget,
    pub warnings: Warnings,
    pub mistakes: Mistakes,

    pub space: Space,
    pub dict: Dictionary,
    pub defining: Defining,
    pub form: Form,
    pub compiler: Compiler,

    pub data: Stack,
    pub returns: Stack,
    pub calls: Calls,
    pub inputs: Inputs,
    pub files: HostFiles,
    pub emulator: Emulator,
    pub start_up: StartUp,
    pub fetching: Fetching,
    /// What reads the sources in place of the text interpreter, when it wants to.
    pub reader: Option<Rc<dyn Reader>>,
    supplied: Supplied,
    history: History,
}

impl<'a> Forth<'a> {
    /// An interpreter with no words.
    pub fn new(
        request: &'a Request,
        library: &'a mut Library,
        terminal: &'a mut dyn Terminal,
        inputs: Inputs,
        plan: Plan,
    ) -> Self {
        let budget = Budget::default();
        let (space, mut dict) = (Space::new(&request.options, plan, budget.clone()), Dictionary::default());
        dict.set_host_tokens(space.window().host_tokens());
        Self {
            request,
            library,
            terminal,
            budget,
            warnings: Warnings::default(),
            mistakes: Mistakes::default(),
            space,
            dict,
            defining: Defining::default(),
            form: Form::default(),
            compiler: Compiler::default(),
            data: Stack::data(),
            returns: Stack::returns(),
            calls: Calls::default(),
            inputs,
            files: HostFiles::default(),
            emulator: Emulator::default(),
            start_up: StartUp::default(),
            fetching: Fetching::default(),
            reader: None,
            supplied: Supplied::default(),
            history: History::default(),
        }
    }

    pub fn options(&self) -> &'a Options {
        &self.request.options
    }

    #[inline]
    pub fn geometry(&self) -> Geometry {
        self.space.geometry()
    }

    pub fn program(&self) -> Program<'_> {
        Program { space: &self.space, dict: &self.dict, form: &self.form }
    }

    /// The compiler, and apart from it what it works on.
    pub fn compiler_and_context(&mut self) -> (&mut Compiler, Context<'_>) {
        let Self { request, space, dict, form, budget, compiler, inputs, .. } = self;
        (compiler, Context { options: &request.options, space, dict, form, budget, place: inputs.place() })
    }

    pub fn context(&mut self) -> Context<'_> {
        self.compiler_and_context().1
    }

    pub fn recorder(&mut self) -> Recorder<'_> {
        let (compiler, context) = self.compiler_and_context();
        Recorder::new(compiler, context)
    }

    pub fn is_compiling(&mut self) -> Outcome<bool> {
        Ok(self.space.get(Variable::State)?.number() != 0)
    }

    pub fn set_compiling(&mut self, compiling: bool) -> Outcome {
        self.space.set(Variable::State, self.geometry().flag(compiling))
    }

    /// Whether what runs is the program's own doing. The kernel, the hooks and the assemblers know how
    /// items are laid, and what they do with addresses is safe.
    #[inline]
    pub fn is_program(&self) -> bool {
        !self.defining.in_kernel() && self.defining.assembling().is_none() && !self.supplied.is_in_hook()
    }

    /// Prepares for a fetch or a store, and tells the space of it if it is the program's.
    #[inline]
    pub fn note_access(&mut self, address: Value, count: u32, access: Access) -> Outcome {
        stack_addresses::before_access(self, address, count)?;
        if self.is_program()
            && let Some(patched) = self.space.note_access(address, count, access)?
        {
            // Only the processor can tell what its code field now does.
            self.dict.set_action(patched, Kind::Code);
        }
        Ok(())
    }

    /// Pops a value that is to go into memory.
    #[inline]
    pub fn pop_kept(&mut self) -> Outcome<Value> {
        let value = self.data.pop()?;
        if self.is_program() {
            self.space.note_kept(value);
        }
        Ok(value)
    }

    /// Pops `c-addr u`, and gives the characters with their origins.
    pub fn pop_units(&mut self) -> Outcome<Vec<Value>> {
        let [address, length] = self.data.take()?;
        self.note_access(address, length.address(), Access::Fetch)?;
        self.space.fetch_units(address, length.address())
    }

    /// `@`, which finds the value of `>IN` in the input.
    #[inline]
    pub fn fetch(&mut self, address: Value) -> Outcome<Value> {
        if self.space.is_variable(address, Variable::In) {
            return Ok(self.geometry().wrap(self.inputs.current().offset as i64));
        }
        self.space.fetch(address)
    }

    /// `!`. A store into `>IN` or `BLK` moves the input, and one into a mirror changes the search order.
    #[inline]
    pub fn store(&mut self, address: Value, value: Value) -> Outcome {
        if self.space.is_variable(address, Variable::In) {
            self.inputs.current_mut().offset = value.number() as usize;
            return Ok(());
        }
        if !value.is_plain() {
            forget::note_store(self, address)?;
        }
        if self.space.is_variable(address, Variable::Blk) {
            parse::follow_screen_number(self, value.address())?;
        }
        self.space.store(address, value)?;
        if self.dict.lists().is_mirror(address) { lists::follow_mirrors(self) } else { Ok(()) }
    }

    pub fn push_number(&mut self, number: i64) -> Outcome {
        self.data.push(self.geometry().wrap(number))
    }

    pub fn push_flag(&mut self, flag: bool) -> Outcome {
        self.data.push(self.geometry().flag(flag))
    }

    pub fn pop_signed(&mut self) -> Outcome<i64> {
        Ok(self.space.geometry().signed(self.data.pop()?))
    }

    pub fn pop_flag(&mut self) -> Outcome<bool> {
        Ok(self.data.pop()?.number() != 0)
    }

    /// Pops `c-addr u`.
    pub fn pop_text(&mut self) -> Outcome<Vec<u8>> {
        Ok(self.pop_units()?.iter().map(|unit| unit.number() as u8).collect())
    }

    /// Pushes a copy of the text that lasts until two more have been made.
    pub fn push_text(&mut self, text: &[u8]) -> Outcome {
        let address = self.space.transient(text)?;
        self.data.push_all([address, Value::count(text.len())])
    }
}
