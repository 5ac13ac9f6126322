//! The host's words in Rust, and the hooks through which a kernel says how its structures are laid.

use super::{Forth, define, execute, forget};
use crate::base::{Explain, Outcome, PrimitiveId, Value, WordId, fatal};
use crate::contract::Hook;
use crate::dict::{Home, Kind};

pub(crate) type Primitive = fn(&mut Forth) -> Outcome;

/// The room for a hook's cell. It is taken before the target is described, so it is for the widest.
const HOOK_UNITS: u32 = 4;

#[derive(Default)]
pub(super) struct Supplied {
    primitives: Vec<Primitive>,
    /// The cell of each hook.
    hooks: [Value; Hook::ALL.len()],
    is_in_hook: bool,
}

impl Supplied {
    #[inline]
    pub fn is_in_hook(&self) -> bool {
        self.is_in_hook
    }

    #[inline]
    pub fn primitive(&self, id: PrimitiveId) -> Primitive {
        self.primitives[id.0 as usize]
    }
}

impl Forth<'_> {
    /// The kind of a word that runs this Rust.
    pub fn primitive(&mut self, primitive: Primitive) -> Kind {
        self.supplied.primitives.push(primitive);
        Kind::Primitive(PrimitiveId(self.supplied.primitives.len() as u32 - 1))
    }

    /// Adds a word of the host's own.
    pub fn supply(&mut self, name: &str, home: Home, kind: Kind) -> WordId {
        let word = define::add_word(self, name.as_bytes(), home, kind);
        self.dict.show(word);
        self.dict.note_system_word(word, false);
        word
    }

    pub fn supply_hooks(&mut self) -> Outcome {
        for hook in Hook::ALL {
            let cell = self.space.reserve(HOOK_UNITS)?;
            self.supplied.hooks[hook as usize] = cell;
            forget::watch_deferred(self, cell);
            self.defining.hide_next();
            let word = self.supply(hook.name(), Home::Host, Kind::Defer(cell));
            self.dict.set_body(word, cell, None);
        }
        Ok(())
    }

    fn hook_token(&mut self, hook: Hook) -> Outcome<Option<Value>> {
        let token = self.space.fetch(self.supplied.hooks[hook as usize])?;
        Ok((token.number() != 0).then_some(token))
    }

    pub fn has_hook(&mut self, hook: Hook) -> Outcome<bool> {
        Ok(self.hook_token(hook)?.is_some())
    }

    pub fn hook<const N: usize>(&mut self, hook: Hook, arguments: [Value; N]) -> Outcome {
        match self.hook_token(hook)? {
            Some(token) => {
                self.data.push_all(arguments)?;
                let word = execute::word_of(self, token)?;
                let was_in_hook = std::mem::replace(&mut self.supplied.is_in_hook, true);
                let outcome = execute::word(self, word);
                self.supplied.is_in_hook = was_in_hook;
                outcome
            }
            None if hook.is_optional() => Ok(()),
            None => fatal(format!("this kernel has not set {}, which is needed here", hook.name()))
                .help("docs/porting.md lists the hooks; the stock kernel.fs shows them being set"),
        }
    }
}
