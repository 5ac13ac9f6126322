//! The words that choose between threaded and native code, and that describe a target's support for
//! native code.

use forthmeta_forth::WordLists;
use forthmeta_image::Architecture;
use forthmeta_native::{Callee, Cpu, Effect, Inlining};

use super::Table;
use super::directives::include_from_target;
use crate::define::Scope;
use crate::fault::{Explain, Outcome};
use crate::forth::{Forth, INTERNALS};
use crate::origin::Origin;
use crate::value::Value;
use crate::window::Variable;
use crate::word::WordId;

pub(super) const WORDS: Table = &[
    ("OPT-SPEED", |f| choose(f, Some(true))),
    ("OPT-SIZE", |f| choose(f, Some(false))),
    ("OPT-DEFAULT", |f| choose(f, None)),
    ("I:", |f| {
        let word = f.parse_new_name().and_then(|name| f.begin_definition(&name))?;
        f.optimizer.callees.insert(word, (None, Some(Inlining::Always)));
        Ok(())
    }),
];

pub(super) const INTERNAL: Table = &[
    ("SPEED?", |f| f.push_flag(f.options.speed)),
    ("SPARE-CELLS", |f| f.push_number(Cpu::SPARE_CELLS.into())),
    ("NATIVE-CODE", describe_support),
    ("STANDS-FOR", |f| {
        let ([address, changes], name) = (f.take()?, f.parse_name()?);
        f.optimizer.called.insert(address.address(), address.origin());
        f.optimizer
            .routines
            .insert(name, Callee::Routine { address: address.address(), changes: changes.address() });
        Ok(())
    }),
    ("IN-LINE", declare_effect),
];

/// Loads the target's support when it is first needed, as if it were part of the kernel.
fn choose(f: &mut Forth, speed: Option<bool>) -> Outcome {
    f.check_closed()?;
    f.optimizer.speed = speed;
    if !f.wants_speed() || f.optimizer.cpu.is_some() || f.options.architecture.is_none() {
        return Ok(());
    }
    if f.fusions.is_empty() {
        return f
            .fatal("native code needs the stock primitives, whose registers it shares")
            .help("use --opt size");
    }
    let forth = WordLists::<WordId>::FORTH;
    let (base, scope, in_kernel) =
        (f.get(Variable::Base)?, f.defining.scope, std::mem::replace(&mut f.defining.in_kernel, true));
    let lists = (
        std::mem::replace(&mut f.names.order, vec![INTERNALS, forth]),
        std::mem::replace(&mut f.names.current, forth),
    );
    f.set_scope(Scope::Target);
    f.set(Variable::Base, Value::plain(10_u32))?;
    f.optimizer.loaded_at = Some(WordId(f.words.len() as u32));
    let hidden = f.hide_user_words();
    let loaded = include_from_target(f, b"native.fs");
    hidden.into_iter().for_each(|word| f.names.insert(forth, &f.words[word.0 as usize].name, word));
    ((f.names.order, f.names.current), f.defining.in_kernel) = (lists, in_kernel);
    f.set_scope(scope);
    f.note_earlier_effects();
    loaded.and(f.set(Variable::Base, base))
}

/// `( spare features -- )`: the 8080's spare cells, and whether a PDP-11 has SOB (1) and EIS (2).
fn describe_support(f: &mut Forth) -> Outcome {
    let [spare, features] = f.take()?;
    f.optimizer.spare = spare.origin();
    f.optimizer.cpu = f.options.architecture.map(|architecture| match architecture {
        Architecture::Pdp11 => {
            Cpu::Pdp11 { sob: features.number() & 1 != 0, eis: features.number() & 2 != 0 }
        }
        Architecture::I8080 => Cpu::I8080 { spare: spare.address() },
        Architecture::Pdp10 => Cpu::Pdp10,
    });
    Ok(())
}

/// How many cells one side of a stack comment names, if that is fixed.
fn cells(names: &str) -> Option<usize> {
    let size =
        |name: &str| match name.trim_end_matches(|letter: char| letter.is_ascii_digit() || letter == '\'') {
            "d" | "ud" | "xd" => Some(2),
            _ => (!name.contains(['|', '*', '.', '"'])).then_some(1),
        };
    names.split_whitespace().map(size).sum()
}

/// Takes the stack comment after the name of an `ICODE` word as its effect.
fn declare_effect(f: &mut Forth) -> Outcome {
    let input = f.input();
    let rest = String::from_utf8_lossy(input.buffer().get(input.offset..).unwrap_or_default()).to_lowercase();
    let sides =
        rest.trim_start().strip_prefix("( ").and_then(|comment| comment.split_once(')')?.0.split_once("--"));
    let effect = sides.and_then(|(takes, leaves)| {
        Some(Effect { takes: cells(takes)?, leaves: cells(leaves.trim_start_matches('-'))? })
    });
    f.optimizer.effects.extend(f.defining.assembling.zip(effect));
    Ok(())
}

impl Forth<'_> {
    /// Takes the user's names out of the main list, so that a source of the kernel's means the same.
    fn hide_user_words(&mut self) -> Vec<WordId> {
        let forth = WordLists::<WordId>::FORTH;
        let mut hidden = Vec::new();
        for word in (0..self.words.len() as u32).rev().map(WordId) {
            if !self[word].system && self.names.find_in(forth, &self[word].name) == Some(word) {
                self.names.remove(forth, &self.words[word.0 as usize].name, word);
                hidden.push(word);
            }
        }
        hidden.reverse();
        hidden
    }

    /// Notes the code of an `ICODE` word for copying, if it ends with its only NEXT and holds no
    /// address within itself.
    pub fn note_in_line_code(&mut self, word: WordId) {
        let (Some(cpu), true) = (self.optimizer.cpu, self.optimizer.effects.contains_key(&word)) else {
            return;
        };
        let units: Vec<Value> =
            self.layout.current().range.clone().map(|address| self.memory.unit(address)).collect();
        let (numbers, next): (Vec<u64>, _) = (units.iter().map(|unit| unit.number()).collect(), cpu.next());
        let is_movable = units.iter().all(|unit| unit.origin() == Origin::NONE);
        if let Some(code) = numbers
            .strip_suffix(&*next)
            .filter(|code| is_movable && !code.windows(next.len()).any(|part| part == next))
        {
            self.optimizer.callees.insert(word, (Some(Callee::Code(code.into())), None));
        }
    }
}
