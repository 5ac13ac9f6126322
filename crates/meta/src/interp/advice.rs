//! Says why a word is missing.
//!
//! Advice that is followed must not make a wrong program. So what is known to be true comes first, and a
//! guess comes last, and only if it is a likely one.

use std::cmp::Reverse;

use forthmeta_forth::{Location, meant, parse_number, printable, typographic};

use super::Forth;
use super::look_ahead::{Mention, mentions};
use crate::base::{Outcome, WordId};
use crate::compile::Op;
use crate::contract::{Variable, file};
use crate::dict::{Home, INTERNALS, Word};

/// The words that take text, or that stand next to a name, and so are often written with no blank.
const OPENERS: [&str; 8] = [".\"", "S\"", "C\"", "ABORT\"", ".(", "(", "\\", ":"];
const CLOSERS: [&str; 4] = [";", "@", "!", "."];

pub(crate) struct Advice {
    pub text: String,
    /// The word that was probably meant.
    pub meant: Option<WordId>,
}

impl From<String> for Advice {
    fn from(text: String) -> Self {
        Self { text, meant: None }
    }
}

/// For a name that has just been parsed, and is not found.
pub(crate) fn advice(f: &mut Forth, name: &[u8]) -> Outcome<Advice> {
    // Several of these go through all the words.
    f.budget.spend(u64::from(f.dict.next_id().0) * 4)?;
    let (base, is_compiling) = (f.space.get(Variable::Base)?.number(), f.is_compiling()?);
    let later = mentions(f)?;
    let missing = Missing { f, name, shown: printable(name), later: &later };
    let mnemonic = || missing.mnemonic().filter(|_| f.defining.assembling().is_some());
    let fact = || {
        missing
            .mistyped()
            .or_else(|| missing.in_open_definition())
            .or_else(|| missing.further_down(is_compiling))
            .or_else(|| missing.number(base))
            .or_else(|| missing.hidden(Word::is_own))
            .or_else(|| missing.in_another_build())
            .or_else(|| missing.in_stock_kernel())
            .or_else(|| missing.in_library())
            .or_else(|| missing.hidden(|_| true))
            .or_else(|| missing.in_another_target())
    };
    let guess = || missing.run_together(base).map(Advice::from).or_else(|| missing.slip());
    let advice =
        mnemonic().or_else(|| fact().map(Advice::from)).or_else(|| missing.mnemonic()).or_else(guess);
    Ok(advice.unwrap_or_else(|| {
        "no definition of it is found in these sources or in the built-in libraries".to_owned().into()
    }))
}

/// The word of the assembler that has this name and a comma, if code is being assembled.
pub(crate) fn with_comma(f: &Forth, name: &[u8]) -> Option<WordId> {
    f.defining.assembling().and_then(|_| f.dict.find(&[name, b","].concat()))
}

pub(super) fn spelt_with_comma(f: &Forth, mnemonic: WordId) -> String {
    format!("the assembler spells it with a comma: {}", f.dict[mnemonic].label())
}

/// Whether the last word that was compiled is `:`, which means that a `;` is missing before it.
pub(crate) fn follows_colon(f: &Forth) -> bool {
    let last = f.form.ops().last().zip(f.form.provenance().last());
    matches!(last, Some((&Op::Call(word), step)) if *f.dict[word].name == *b":"
        && Some(step.owner) == f.compiler.open_word()
        && step.place.map(|place| place.line) == f.inputs.place().map(|place| place.line))
}

fn folder_of(path: &str) -> &str {
    path.split('/').next().unwrap_or_default()
}

struct Missing<'m, 'a> {
    f: &'m Forth<'a>,
    name: &'m [u8],
    shown: String,
    later: &'m [Mention],
}

impl Missing<'_, '_> {
    /// The words of a name, in any list or none, the newest first.
    fn namesakes<'s>(&'s self, name: &'s [u8]) -> impl Iterator<Item = WordId> {
        let dict = &self.f.dict;
        (0..dict.next_id().0)
            .rev()
            .map(WordId)
            .filter(move |&word| dict[word].name.eq_ignore_ascii_case(name))
    }

    fn mistyped(&self) -> Option<String> {
        if let Some((first, second)) = self.f.inputs.current().joined(self.name.len()) {
            let (first, second) = (printable(first), printable(second));
            return Some(format!(
                "column 64 touches the next line, which joins {first} and {second}; put a blank between them"
            ));
        }
        typographic(self.name)
            .map(|character| format!("it holds {character}; type the plain character in its place"))
    }

    fn in_open_definition(&self) -> Option<String> {
        let open = &self.f.dict[self.f.compiler.open_word()?];
        if follows_colon(self.f) {
            return Some(format!("the definition of {} is not finished; end it with ;", open.label()));
        }
        open.name
            .eq_ignore_ascii_case(self.name)
            .then(|| format!("{} calls itself with RECURSE", open.label()))
    }

    fn further_down(&self, is_compiling: bool) -> Option<String> {
        let defines =
            |mention: &&Mention| mention.is_definition && mention.name.eq_ignore_ascii_case(self.name);
        let place = self.later.iter().find(defines)?.place;
        let (excerpt, shown) = (self.f.library.excerpt(place), &self.shown);
        Some(match self.f.library.source(place.source).location {
            Location::BuiltIn(path) if !self.f.defining.in_kernel() => {
                format!("it is in {}, which is loaded only later", path.trim_start_matches(file::LIBRARIES))
            }
            _ if is_compiling => {
                format!(
                    "it is defined further down, at {excerpt}; move that up, or declare it first with FORWARD {shown}"
                )
            }
            _ => format!(
                "it is defined further down, at {excerpt}; move that up, since it is used here at once"
            ),
        })
    }

    fn number(&self, base: u64) -> Option<String> {
        let (name, shown) = (self.name, &self.shown);
        let has_digit = name.iter().any(u8::is_ascii_digit);
        let is_named = !self.f.library.index().definitions(name).is_empty();
        let hex_digits = name.strip_suffix(b"H").or(name.strip_suffix(b"h")).unwrap_or(name);
        if base != 10 && parse_number(name, 10).is_some() {
            Some(format!("the base is {base}; write #{shown} for a decimal number"))
        } else if base != 10 && super::fetch::is_float(name) {
            Some(format!("the base is {base}, and a floating-point number is read only in DECIMAL"))
        } else if base < 16 && has_digit && !is_named && parse_number(hex_digits, 16).is_some() {
            Some(format!(
                "the base is {base}; if it is a hexadecimal number, write ${}",
                printable(hex_digits)
            ))
        } else {
            None
        }
    }

    /// A word that the dictionary has, or had, where the search does not find it.
    fn hidden(&self, counts: fn(&Word) -> bool) -> Option<String> {
        let dict = &self.f.dict;
        let word = self
            .namesakes(self.name)
            .find(|&word| counts(&dict[word]) && (dict.is_shown(word) || dict[word].is_own()))?;
        let at = dict[word]
            .place
            .map(|place| format!(" at {}", self.f.library.excerpt(place)))
            .unwrap_or_default();
        Some(match dict[word] {
            Word { forgotten: true, .. } => format!("it was defined{at}, and has been forgotten since"),
            _ if !dict.is_shown(word) => format!("it is defined{at}, but its name is hidden here"),
            Word { list: INTERNALS, .. } => {
                "it is internal to the kernel; ALSO INTERNALS makes it visible at build time".into()
            }
            Word { home: Home::Macro, .. } => {
                "it is a word of the assembler, for use between CODE and END-CODE".into()
            }
            _ => format!("it is defined{at}, in a vocabulary that is not in the search order"),
        })
    }

    fn in_another_build(&self) -> Option<String> {
        let is_fetched = |path: &str| path.starts_with(file::LIBRARIES) && self.f.defining.in_kernel();
        let definitions = self.f.library.index().definitions(self.name).iter();
        let needs = definitions.filter(|word| !is_fetched(word.path)).find_map(|word| word.needs)?;
        Some(format!("it needs {needs}"))
    }

    fn in_library(&self) -> Option<String> {
        let index = self.f.library.index();
        let mut suppliers = index.suppliers(self.name).to_vec();
        suppliers.retain(|supplier| supplier.name != file::ASSEMBLER_LIBRARY);
        if let Some(fetched) = suppliers.iter().find(|supplier| supplier.is_fetched) {
            let why = if self.f.defining.in_kernel() {
                "cannot be fetched into a kernel"
            } else {
                "does not have it for this build"
            };
            return Some(format!("it belongs to {}, which {why}", fetched.name));
        }
        // The likeliest is the one that has most of the other words that will be missed.
        let mut missed: Vec<&[u8]> = self.later.iter().map(|mention| &*mention.name).collect();
        missed.sort_unstable();
        missed.dedup();
        missed.retain(|name| self.f.dict.find(name).is_none());
        suppliers.sort_by_cached_key(|supplier| {
            Reverse(missed.iter().filter(|name| index.suppliers(name).contains(supplier)).count())
        });
        let names: Vec<&str> = suppliers.iter().map(|supplier| supplier.name).collect();
        Some(match names[..] {
            [] => return None,
            [only] => format!("it is in {only}; name that before your source, or REQUIRE it"),
            [first, ref others @ ..] => format!(
                "it is in {first}, and also in {}; name the one that your source is written for before it, or REQUIRE that",
                others.join(", ")
            ),
        })
    }

    fn built_in_paths(&self) -> impl Iterator<Item = &'static str> {
        self.f.library.index().definitions(self.name).iter().map(|word| word.path)
    }

    fn in_stock_kernel(&self) -> Option<String> {
        let is_kernels = |path: &&str| ["common", &self.f.options().target].contains(&folder_of(path));
        let path =
            self.built_in_paths().find(is_kernels).filter(|_| self.namesakes(self.name).next().is_none())?;
        Some(format!("this kernel is built without it; it is in the built-in source {path}"))
    }

    fn in_another_target(&self) -> Option<String> {
        let is_foreign =
            |folder: &&str| !["common", "host", "lib", &self.f.options().target].contains(folder);
        let target = self.built_in_paths().map(folder_of).find(is_foreign)?;
        Some(format!("it is a word of the target {target}"))
    }

    fn mnemonic(&self) -> Option<Advice> {
        if let Some(word) = with_comma(self.f, self.name) {
            return Some(Advice { text: spelt_with_comma(self.f, word), meant: Some(word) });
        }
        let (dict, name) = (&self.f.dict, [self.name, b","].concat());
        let word = self
            .namesakes(&name)
            .find(|&word| dict[word].home == Home::Macro && dict[word].list != INTERNALS)?;
        Some(
            format!(
                "the assembler has {} with a comma, for use between CODE and END-CODE",
                dict[word].label()
            )
            .into(),
        )
    }

    /// Such as `."Hello"` and `DROP;`
    fn run_together(&self, base: u64) -> Option<String> {
        let name = self.name.to_ascii_uppercase();
        let is_known = |part: &[u8]| self.f.dict.find(part).is_some() || parse_number(part, base).is_some();
        // A name such as (EMIT) is meant as one.
        let opens =
            |opener: &&str| name.starts_with(opener.as_bytes()) && !(*opener == "(" && name.ends_with(b")"));
        if let Some(opener) = OPENERS.into_iter().find(opens) {
            return Some(format!("{opener} is a word, so if that is meant it needs a blank after it"));
        }
        let is_variable = |part: &[u8]| self.f.dict.find(part).is_some_and(|word| self.f.dict[word].is_own());
        let closes = |closer: &&str| {
            name.strip_suffix(closer.as_bytes())
                .is_some_and(|first| if *closer == ";" { is_known(first) } else { is_variable(first) })
        };
        let closer = CLOSERS.into_iter().find(closes)?;
        Some(format!("{closer} is a word, so if that is meant it needs a blank before it"))
    }

    fn slip(&self) -> Option<Advice> {
        let near = meant(&self.shown, self.f.dict.lists().visible_names())?;
        Some(Advice { text: format!("did you mean {near}?"), meant: self.f.dict.find(near.as_bytes()) })
    }
}
