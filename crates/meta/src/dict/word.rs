//! What the host knows of a word.

use forthmeta_forth::{ListId, Place, printable};

use crate::base::{ActionId, MarkerId, PrimitiveId, StackComment, Step, Value, WordId};

/// What a word does.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Kind {
    Primitive(PrimitiveId),
    Execute,
    Exit,
    /// Its recorded form starts at this step.
    Colon(Step),
    Code,
    Constant(Value),
    /// Made by `CREATE` or `VARIABLE`.
    Created {
        body: Value,
        does: Option<ActionId>,
    },
    Value(Value),
    Defer(Value),
    /// Declared by `FORWARD`, and defined as this word if that has happened.
    Forward(Option<WordId>),
    /// Made by `MARKER`.
    Marker(MarkerId),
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

/// A word's head in the image.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Head {
    pub address: Value,
    /// The cell that starts the chain of heads which this one goes into.
    pub chain: Value,
}

#[derive(Debug)]
pub(crate) struct Word {
    pub name: Box<[u8]>,
    pub list: ListId,
    pub place: Option<Place>,
    pub comment: Option<StackComment>,
    pub home: Home,
    /// What it does on the target.
    pub kind: Kind,
    /// What it does at build time: the same, unless a word of the host's stands in for it.
    pub action: Kind,
    /// A supplied word and the kernel's definition of it name each other here.
    pub twin: Option<WordId>,
    pub immediate: bool,
    pub compile_only: bool,
    /// Its execution token. A host word gets one when it is first asked for.
    pub token: Option<Value>,
    pub head: Option<Head>,
    /// Its data field, if it was made with one.
    pub body: Option<Value>,
    /// What `CONSTANT` was given, if that made it. One that the program may store into is of the kind
    /// [`Kind::Value`].
    pub first_value: Option<Value>,
    /// How many return addresses of its callers it may look at or change.
    pub reach: u8,
    /// Whether the kernel or the host defined it, and not the user.
    pub system: bool,
    /// Whether the host or a built-in source defined it.
    pub is_built_in: bool,
    pub forgotten: bool,
}

impl Word {
    /// A user's ordinary word, with no place yet.
    pub fn new(name: &[u8], list: ListId, home: Home, kind: Kind) -> Self {
        Self {
            name: name.into(),
            list,
            place: None,
            comment: None,
            home,
            kind,
            action: kind,
            twin: None,
            immediate: false,
            compile_only: false,
            token: None,
            head: None,
            body: None,
            first_value: None,
            reach: 0,
            system: false,
            is_built_in: false,
            forgotten: false,
        }
    }

    /// Whether it is the program's own: neither the kernel's nor a built-in library's.
    pub fn is_own(&self) -> bool {
        !self.system && !self.is_built_in
    }

    /// Whether `LABEL` made it.
    pub fn is_label(&self) -> bool {
        matches!((self.kind, self.action), (Kind::Code, Kind::Constant(_))) && self.home != Home::Image
    }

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
