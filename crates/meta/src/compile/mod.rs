//! Compiling: colon definitions are recorded, and laid as threads or as machine code.
//!
//! Nothing here runs Forth. Where a hook must lay something, the interpreter runs it between calls.

mod addresses;
mod balance;
mod form;
mod fuse;
mod locals;
mod native;
mod read_back;
mod record;
mod structures;
#[cfg(test)]
mod tests;
mod thread;

use forthmeta_forth::Place;

pub(crate) use self::balance::reach;
pub(crate) use self::form::{Form, Mark as FormMark, Op, Provenance};
pub(crate) use self::fuse::Fusions;
pub(crate) use self::locals::Local;
pub(crate) use self::native::{Optimizer, Survey};
use self::read_back::Models;
use self::record::Definition;
pub(crate) use self::record::Recorder;
use crate::base::{Budget, Options, Outcome, WordId};
use crate::contract::Variable;
use crate::dict::{Dictionary, Home};
use crate::space::Space;

/// The parts that compiling reads and changes.
pub(crate) struct Context<'a> {
    pub options: &'a Options,
    pub space: &'a mut Space,
    pub dict: &'a mut Dictionary,
    pub form: &'a mut Form,
    pub budget: &'a Budget,
    /// The word that the text interpreter is at.
    pub place: Option<Place>,
}

impl Context<'_> {
    /// Points the kernel's variables at the newest word that is still in the image.
    pub fn restore_latest(&mut self) -> Outcome {
        let newest_first = self.dict.words().rev().map(|(_, word)| word);
        let mut in_image = newest_first.filter(|word| word.home == Home::Image);
        let token = in_image.clone().find_map(|word| word.token);
        let head = in_image.find_map(|word| word.head).map(|head| head.address);
        self.space.set(Variable::LatestXt, token.unwrap_or_default())?;
        self.space.set(Variable::Latest, head.unwrap_or_default())
    }
}

#[derive(Default)]
pub(crate) struct Compiler {
    open: Option<Definition>,
    fusions: Fusions,
    optimizer: Optimizer,
    models: Models,
    /// Where `]` last ran.
    bracket: Option<Place>,
}

impl Compiler {
    /// The colon definition that is being compiled.
    pub fn open_word(&self) -> Option<WordId> {
        self.open.as_ref().map(|definition| definition.word)
    }

    /// Gives up the open definition.
    pub fn abandon(&mut self) -> Option<WordId> {
        self.open.take().map(|definition| definition.word)
    }

    pub fn fusions(&self) -> &Fusions {
        &self.fusions
    }

    pub fn fusions_mut(&mut self) -> &mut Fusions {
        &mut self.fusions
    }

    pub fn models_mut(&mut self) -> &mut Models {
        &mut self.models
    }

    pub fn optimizer(&self) -> &Optimizer {
        &self.optimizer
    }

    pub fn optimizer_mut(&mut self) -> &mut Optimizer {
        &mut self.optimizer
    }

    pub fn bracket(&self) -> Option<Place> {
        self.bracket
    }

    pub fn note_bracket(&mut self, place: Option<Place>) {
        self.bracket = place;
    }

    /// Forgets what it knows of `first` and of every later word. No definition is open then.
    pub fn roll_back(&mut self, first: WordId) {
        let Self { open: _, bracket: _, fusions, optimizer, models } = self;
        models.retain(|&word, _| word < first);
        fusions.roll_back(first);
        optimizer.roll_back(first);
    }
}
