//! The hooks through which a kernel says how its structures are laid.

use crate::fault::{Explain, Outcome};
use crate::forth::Forth;
use crate::value::Value;

/// A deferred host word through which Forth source says how the target's structures are laid.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Hook {
    Head,
    NameKey,
    Immediate,
    CompileOnly,
    WordList,
    Colon,
    Code,
    Create,
    Constant,
    Value,
    Defer,
    Does,
    SetAction,
    Number,
    Finish,
}

impl Hook {
    pub const NAMED: [(&str, Self); 15] = [
        ("LAY-HEAD", Self::Head),
        ("NAME-KEY", Self::NameKey),
        ("MARK-IMMEDIATE", Self::Immediate),
        ("MARK-COMPILE-ONLY", Self::CompileOnly),
        ("LAY-WORDLIST", Self::WordList),
        ("LAY-COLON", Self::Colon),
        ("LAY-CODE", Self::Code),
        ("LAY-CREATE", Self::Create),
        ("LAY-CONSTANT", Self::Constant),
        ("LAY-VALUE", Self::Value),
        ("LAY-DEFER", Self::Defer),
        ("LAY-DOES", Self::Does),
        ("SET-ACTION", Self::SetAction),
        ("OTHER-NUMBER", Self::Number),
        ("FINISH", Self::Finish),
    ];

    fn is_optional(self) -> bool {
        matches!(self, Self::CompileOnly | Self::Colon | Self::Code | Self::Finish)
    }
}

impl Forth<'_> {
    fn hook_token(&mut self, hook: Hook) -> Outcome<Option<Value>> {
        Ok(Some(self.fetch(self.defining.hooks[hook as usize])?).filter(|token| token.number() != 0))
    }

    pub fn has_hook(&mut self, hook: Hook) -> Outcome<bool> {
        Ok(self.hook_token(hook)?.is_some())
    }

    pub fn hook<const N: usize>(&mut self, hook: Hook, arguments: [Value; N]) -> Outcome {
        match self.hook_token(hook)? {
            Some(token) => {
                self.push_all(arguments)?;
                self.execute(self.word_of(token)?)
            }
            None if hook.is_optional() => Ok(()),
            None => self
                .fatal(format!(
                    "this kernel has not set {}, which is needed here",
                    Hook::NAMED[hook as usize].0
                ))
                .help("docs/porting.md lists the hooks; the stock kernel.fs shows them being set"),
        }
    }
}
