//! The first line of a public word in the built-in sources, from which the glossary and the index are made.

/// The words that take a name and make a word of it.
const DEFINERS: &[&str] = &[
    ":",
    "?:",
    "I:",
    "N:",
    "CODE",
    "ICODE",
    "CREATE",
    "BUFFER:",
    "DEFER",
    "VOCABULARY",
    "VARIABLE",
    "2VARIABLE",
    "FVARIABLE",
    "CONSTANT",
    "2CONSTANT",
    "FCONSTANT",
    "VALUE",
    "2VALUE",
    "FVALUE",
    "SYNONYM",
    "KNOWN-AS",
];

/// A word's name and stack comments, and what follows them on the line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Heading<'a> {
    /// As it is written.
    pub name: &'a str,
    /// With their parentheses.
    pub stack: &'a str,
    /// The rest of the line.
    pub rest: &'a str,
}

impl<'a> Heading<'a> {
    /// That of the word which a line defines, if that word is public. The defining word may come after
    /// the values that it takes.
    pub fn defined(line: &'a str) -> Option<Self> {
        let mut rest = line;
        loop {
            let (first, after) = rest.trim_start().split_once(' ')?;
            match first {
                "|" | "\\" | "(" | ":NONAME" => return None,
                _ if DEFINERS.contains(&first) => return Self::parse(after.trim_start()),
                _ => rest = after,
            }
        }
    }

    /// That of a line `\ Word: NAME ( stack ) Purpose.`
    pub fn described(line: &'a str) -> Option<Self> {
        Self::parse(line.strip_prefix("\\ Word: ")?)
    }

    /// There must be a stack comment.
    fn parse(text: &'a str) -> Option<Self> {
        let (name, comments) = text.split_once(' ')?;
        let mut rest = comments;
        while let Some((_, after)) =
            rest.trim_start().strip_prefix("( ").and_then(|open| open.split_once(" )"))
        {
            rest = after;
        }
        let stack = comments[..comments.len() - rest.len()].trim();
        stack.contains("--").then_some(Self { name, stack, rest })
    }
}
