//! The settings that say what kind of word the next definition makes.

use crate::base::WordId;

/// Where new definitions go.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Scope {
    /// The host, as words that a kernel may give twins.
    #[default]
    Supplied,
    Host,
    /// The host, as immediate words.
    Compiler,
    /// The host, as part of the assembler.
    Macro,
    Target,
}

/// A marker restores none of these, as it does not restore `BASE`.
#[derive(Debug, Default)]
pub(crate) struct Defining {
    scope: Scope,
    /// Whether the source being read is the kernel's, whose definitions may be twins.
    in_kernel: bool,
    drops_heads: bool,
    /// Names that get no head when the kernel comes to define them.
    headless: Vec<Vec<u8>>,
    /// `|` has asked to hide the next word.
    hides_next: bool,
    /// The `CODE` word, label or definer whose assembly has not been ended.
    assembling: Option<WordId>,
}

impl Defining {
    pub fn scope(&self) -> Scope {
        self.scope
    }

    pub fn set_scope(&mut self, scope: Scope) {
        self.scope = scope;
    }

    pub fn in_kernel(&self) -> bool {
        self.in_kernel
    }

    /// Tells what it was before.
    pub fn set_in_kernel(&mut self, in_kernel: bool) -> bool {
        std::mem::replace(&mut self.in_kernel, in_kernel)
    }

    pub fn end_kernel(&mut self) {
        self.in_kernel = false;
        self.headless.clear();
    }

    pub fn drops_heads(&self) -> bool {
        self.drops_heads
    }

    pub fn set_drops_heads(&mut self, drops: bool) {
        self.drops_heads = drops;
    }

    pub fn add_headless(&mut self, name: Vec<u8>) {
        self.headless.push(name);
    }

    pub fn wants_head(&self, name: &[u8]) -> bool {
        !name.is_empty()
            && !self.drops_heads
            && !self.headless.iter().any(|known| known.eq_ignore_ascii_case(name))
    }

    pub fn hide_next(&mut self) {
        self.hides_next = true;
    }

    /// Whether the word that is now being defined is to be hidden.
    pub fn take_hidden(&mut self) -> bool {
        std::mem::take(&mut self.hides_next)
    }

    pub fn assembling(&self) -> Option<WordId> {
        self.assembling
    }

    pub fn begin_assembly(&mut self, word: WordId) {
        self.assembling = Some(word);
    }

    pub fn end_assembly(&mut self) -> Option<WordId> {
        self.assembling.take()
    }
}
