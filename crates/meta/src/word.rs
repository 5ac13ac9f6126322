//! What the host knows of a word.

use forthmeta_forth::{ListId, Place, printable};

use crate::fault::Outcome;
use crate::forget::Mark;
use crate::forth::Forth;
use crate::value::Value;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct WordId(pub u32);

pub(crate) type Primitive = fn(&mut Forth) -> Outcome;

/// What a word does.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Kind {
    Primitive(Primitive),
    Execute,
    Exit,
    /// Its recorded form starts at this step.
    Colon(u32),
    Code,
    Constant(Value),
    /// Made by `CREATE` or `VARIABLE`; `does` is an index of [`Forth::actions`].
    Created {
        body: Value,
        does: Option<u32>,
    },
    Value(Value),
    Defer(Value),
    /// Declared by `FORWARD`, and defined as this word if that has happened.
    Forward(Option<WordId>),
    /// Made by `MARKER`; an index of [`Forth::markers`].
    Marker(u32),
}

/// Where a word exists.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Home {
    /// The host supplies it, and a kernel may give it a twin in the image.
    Supplied,
    /// On the host alone.
    Host,
    /// On the host alone, as part of the assembler. A definition that uses one is a macro too.
    Macro,
    Image,
}

#[derive(Debug)]
pub(crate) struct Word {
    pub name: Box<[u8]>,
    pub list: ListId,
    pub place: Option<Place>,
    pub home: Home,
    /// What it does on the target.
    pub kind: Kind,
    /// What it does at build time: the same, unless the host's twin stands in for it.
    pub action: Kind,
    /// A supplied word and the kernel's definition of it name each other here.
    pub twin: Option<WordId>,
    pub immediate: bool,
    pub compile_only: bool,
    /// Its execution token. A host word gets one when it is first asked for.
    pub token: Option<Value>,
    /// Its head in the image, and the cell that starts the thread which the head goes into.
    pub head: Option<(Value, Value)>,
    /// How many return addresses of its callers it may look at or change.
    pub reach: u8,
    /// Whether the kernel or the host defined it, and not the user.
    pub system: bool,
    pub forgotten: bool,
    /// How things stood just before it was defined.
    pub mark: Mark,
}

impl Word {
    /// The name as diagnostics and maps show it.
    pub fn label(&self) -> String {
        if self.name.is_empty() { ":NONAME".into() } else { printable(&self.name) }
    }

    /// Its name, if it is a word that the host supplies or the kernel's twin of one, and so has
    /// the standard meaning.
    pub fn standard_name(&self) -> Option<&[u8]> {
        (self.home == Home::Supplied || self.twin.is_some()).then_some(&self.name)
    }
}
