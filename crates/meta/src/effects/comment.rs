//! Reads stack comments as people write them.
//!
//! Nothing says how many cells an item stands for, so a comment has many readings, and a definition contradicts
//! it only if it fits none. What looks like prose, or like a row of any length, allows everything.

use std::ops::RangeInclusive;

use forthmeta_forth::{Library, Place};

/// No side of a comment is taken for more cells than this.
const MANY: i32 = 1000;

/// A word that is longer than this, before a letter, may only describe that.
const ADJECTIVE: usize = 6;

/// Words that show a side to be prose or a formula.
const PROSE: &str = "the an of to is are if in on at as by or and with from for into not no it its then else \
    when that this etc mod nothing none void any some varies various whatever stuff stack maybe optional since per \
    than after before";
/// The names that always stand for one cell, without their digits and primes.
const ALWAYS_SINGLE: &str =
    "flag true false addr adr a-addr c-addr caddr f-addr char ch xt nt ior len wid fileid";
/// Those that do unless the definition works with doubles.
const NUMBERS: &str = "n u +n w x m i j k";
/// What the name of a string may hold.
const STRINGS: [&str; 8] = ["str", "$", "name", "text", "txt", "msg", "path", "file"];

/// What a definition is seen to work with, which tells how loosely its comment may be meant.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Habits {
    pub doubles: bool,
    pub floats: bool,
    /// Strings, or other things of two cells.
    pub pairs: bool,
    /// `2DUP` or `2DROP`, which are used on single cells too.
    pub twos: bool,
    pub parses: bool,
}

impl Habits {
    pub fn with(self, other: Self) -> Self {
        Self {
            doubles: self.doubles || other.doubles,
            floats: self.floats || other.floats,
            pairs: self.pairs || other.pairs,
            twos: self.twos || other.twos,
            parses: self.parses || other.parses,
        }
    }
}

/// The comments that follow a word's name, or `DOES>`.
#[derive(Clone, Debug, Default)]
pub(super) struct Comments {
    /// The text of each, in lower case.
    texts: Vec<String>,
    /// The first, as it is written.
    pub shown: String,
    /// Whether there is other comment in which the effect may be told.
    has_remarks: bool,
}

/// What comments say of the data stack.
pub(super) enum Claim {
    Nothing,
    /// Something that cannot be held against the definition.
    Vague,
    /// That it has one of these effects.
    OneOf(Vec<Reading>),
}

/// How many cells a word may take and leave.
pub(super) struct Reading {
    takes: RangeInclusive<i32>,
    leaves: RangeInclusive<i32>,
    /// Whether it tells of more than one outcome.
    pub has_alternatives: bool,
}

impl Reading {
    pub fn is_exact(&self) -> bool {
        self.takes.start() == self.takes.end() && self.leaves.start() == self.leaves.end()
    }

    /// Whether a word may reach so many cells, and change the depth by so many.
    pub fn allows(&self, reached: i32, change: i32) -> bool {
        let least = reached.max(*self.takes.start()).max(self.leaves.start() - change);
        least <= (*self.takes.end()).min(self.leaves.end() - change)
    }
}

impl Comments {
    /// Those after the word at `place`, if that is `name`.
    pub fn after(library: &Library, place: Place, name: &[u8]) -> Self {
        let source = library.source(place.source);
        let line =
            |number: u32| String::from_utf8_lossy(&source.line(number).unwrap_or_default()).into_owned();
        let bytes = source.line(place.line).unwrap_or_default();
        let is_name = |(found, _): &(&[u8], _)| found.eq_ignore_ascii_case(name);
        let from_name = bytes.get(place.column as usize..).and_then(|rest| rest.split_at_checked(name.len()));
        let Some((_, rest)) = from_name.filter(is_name) else {
            // Another word made it, and may have given it any comment.
            return Self { has_remarks: true, ..Self::default() };
        };
        let rest = String::from_utf8_lossy(rest);
        let mut comments = Self::at_start_of(&rest);
        let (next, above) =
            (line(place.line + 1), (1..=4).filter_map(|back| place.line.checked_sub(back)).map(line));
        if rest.trim().is_empty() {
            comments = Self::at_start_of(&next);
        }
        let is_comment = |text: &String| text.trim_start().starts_with(['\\', '(']);
        let mut near =
            above.take_while(is_comment).chain([rest.into_owned()]).chain(Some(next).filter(is_comment));
        comments.has_remarks |=
            comments.texts.is_empty() && near.any(|text| text.contains("--") || text.contains("->"));
        comments
    }

    fn at_start_of(mut text: &str) -> Self {
        let mut comments = Self::default();
        while let Some(open) =
            text.trim_start().strip_prefix('(').filter(|open| open.starts_with([' ', '\t']))
        {
            let Some((inside, rest)) = open.split_once(')').filter(|(inside, _)| inside.contains("--"))
            else {
                comments.has_remarks = true;
                break;
            };
            if comments.texts.is_empty() {
                comments.shown = format!("( {} )", inside.split_whitespace().collect::<Vec<_>>().join(" "));
            }
            comments.texts.push(inside.to_lowercase());
            text = rest;
        }
        comments
    }

    /// What a caller of the word works with, if the comments keep to the standard's names.
    pub fn habits(&self) -> Habits {
        let mut items = self.texts.iter().flat_map(|text| text.split_whitespace());
        Habits {
            doubles: items.clone().any(is_double),
            floats: items.clone().any(|item| item == "f:"),
            pairs: items
                .clone()
                .zip(items.clone().skip(1))
                .any(|(a, b)| stem(a) == "c-addr" && stem(b) == "u"),
            twos: false,
            parses: items.any(is_parsed),
        }
    }

    /// How many cells the word takes and leaves, if the comments keep to the standard's names and fix that.
    pub fn conventional_effect(&self) -> Option<(usize, usize)> {
        let size = |item: &&str| match *item {
            _ if is_parsed(item) => Some(0),
            _ if is_open_ended(item) || item.contains('|') => None,
            _ if stem(item) == "ut" => Some(3),
            _ => Some(1 + usize::from(is_double(item))),
        };
        let Some([before, after]) = self.texts.iter().find_map(|text| sides(text)) else {
            let is_of_floats =
                !self.texts.is_empty() && self.texts.iter().all(|text| text.trim_start().starts_with("f:"));
            return is_of_floats.then_some((0, 0));
        };
        Some((before.iter().map(size).sum::<Option<_>>()?, after.iter().map(size).sum::<Option<_>>()?))
    }

    pub fn claim(&self, habits: Habits) -> Claim {
        if self.texts.is_empty() && !self.has_remarks {
            return Claim::Nothing;
        }
        let mut readings = Vec::new();
        for [before, after] in self.texts.iter().filter_map(|text| sides(text)) {
            // One who calls a double d does not call another n.
            let names_doubles = before.iter().chain(&after).any(|item| is_double(item));
            for d_size in [2, 1] {
                let habits = Habits { doubles: habits.doubles && (!names_doubles || d_size == 1), ..habits };
                let sizes = Sizes { habits, d_size };
                let (Some(takes), Some(leaves)) =
                    (sizes.of_side(&before, true), sizes.of_side(&after, false))
                else {
                    return Claim::Vague;
                };
                let has_alternatives =
                    before.iter().chain(&after).any(|item| item.contains(['|', '/']) || is_optional(item));
                readings.push(Reading { takes, leaves, has_alternatives });
            }
        }
        if readings.is_empty() { Claim::Vague } else { Claim::OneOf(readings) }
    }
}

/// The items before and after the dashes, if the comment is of the data stack.
fn sides(text: &str) -> Option<[Vec<&str>; 2]> {
    let (before, after) = text.split_once("--")?;
    let after = after.trim_start_matches('-');
    let after = after.strip_prefix("> ").unwrap_or(after);
    let is_label = |item: &&str| item.ends_with(':') && item.len() == 2;
    let is_data_label = |item: &&str| *item == "d:";
    if before.split_whitespace().next().is_some_and(|first| is_label(&first) && !is_data_label(&first)) {
        return None;
    }
    let items = |side| {
        let words = str::split_whitespace(side).skip_while(is_data_label);
        words.take_while(|item| !is_label(item)).collect::<Vec<_>>()
    };
    // A remark may follow a semicolon.
    let end = [" ;", "; "].iter().filter_map(|mark| after.find(mark)).min().unwrap_or(after.len());
    Some([items(before), items(&after[..end])])
}

fn is_among(list: &str, item: &str) -> bool {
    list.split(' ').any(|listed| listed == item)
}

/// An item without its number, its primes, and a comma after it.
fn stem(item: &str) -> &str {
    item.trim_end_matches(|character: char| character.is_ascii_digit() || matches!(character, '\'' | ','))
}

fn is_double(item: &str) -> bool {
    matches!(stem(item), "d" | "ud" | "xd" | "+d" | "-d")
}

fn is_parsed(item: &str) -> bool {
    let is_within =
        |open: char, close: char| item.len() > 2 && item.starts_with(open) && item.ends_with(close);
    is_within('"', '"') || is_within('<', '>') || is_within('\'', '\'') || item.starts_with("ccc")
}

/// Such as `x?`. A longer name with a question mark is a flag.
fn is_optional(item: &str) -> bool {
    item.len() == 2 && item.contains('?')
}

fn is_open_ended(item: &str) -> bool {
    let has_name = item.contains(char::is_alphanumeric);
    let is_row =
        item.contains("..") || item.contains('…') || stem(item).ends_with("*x") || item.ends_with('*');
    let is_control = item.ends_with("sys") || is_among("orig dest", stem(item));
    let is_bracketed = item.starts_with(['[', '{', '(', '*'])
        || item.contains(['(', ';', '\\'])
        || item.ends_with([':', '.']);
    !has_name && item != "|"
        || is_row
        || is_control
        || is_bracketed
        || item.contains("--")
        || item.contains('"')
}

/// How many cells items stand for, in one reading.
struct Sizes {
    habits: Habits,
    /// That of an item named `d`.
    d_size: i32,
}

impl Sizes {
    fn of_side(&self, items: &[&str], is_before: bool) -> Option<RangeInclusive<i32>> {
        if items.iter().any(|item| !is_parsed(item) && (is_open_ended(item) || is_among(PROSE, item))) {
            return None;
        }
        // A bar may part whole sides or single items, so the least is that of one part, and the most that of all.
        let text = items.join(" ");
        let parts = text.split('|').map(|part| self.of_items(part, is_before));
        let (least, most) = parts.fold((MANY, 0), |(least, most), part| (least.min(part.0), most + part.1));
        Some(
            least
                ..=most
                    - text.matches('|').count() as i32
                        * i32::from(!text.split('|').any(|part| part.trim().is_empty())),
        )
    }

    fn of_items(&self, items: &str, is_before: bool) -> (i32, i32) {
        let (mut least, mut most, mut follows_a_word, mut previous) = (0, 0, false, "");
        for item in items.split_whitespace() {
            let (low, high) = self.of_item(item, is_before);
            // Two words of English may be one item, as "square root" and "printable c" are.
            let is_word = item.len() > 2 && item.chars().all(char::is_alphabetic);
            let is_qualified = follows_a_word && (is_word || item.len() == 1 && previous.len() > ADJECTIVE);
            least += if is_qualified { 0 } else { low };
            previous = item;
            most += high;
            follows_a_word = is_word && !is_among(ALWAYS_SINGLE, item);
        }
        (least, most)
    }

    fn of_item(&self, item: &str, is_before: bool) -> (i32, i32) {
        let (Habits { doubles, floats, pairs, twos, parses }, name) = (self.habits, stem(item));
        let is_string = name == "s" || STRINGS.iter().any(|part| name.contains(part));
        let is_plural = name.len() > 1 && name.ends_with('s') && !name.ends_with("ss");
        let may_be_double = name.starts_with('d')
            || name.starts_with("ud")
            || name.ends_with(".d")
            || item.contains([',', '/']);
        let (least, most) = match name {
            _ if is_parsed(item) => (0, if parses { 0 } else { 2 }),
            _ if is_among(ALWAYS_SINGLE, name) => return (1, 1),
            "ud" | "xd" => (2, 2),
            "ut" | "+t" => (3, 3),
            "uq" => (4, 4),
            "t" | "q" if doubles => (1, 4),
            _ if is_double(item) => (self.d_size, self.d_size),
            _ if is_optional(item) => (0, 1),
            _ if is_among(NUMBERS, name) || name.is_empty() => (1, 1 + i32::from(doubles)),
            _ if is_string || may_be_double => (i32::from(!(parses && is_before)), 2),
            _ if name.len() == 1 => (1, 1 + i32::from(doubles || pairs)),
            _ if is_plural => (i32::from(!(parses && is_before)), MANY),
            _ => (i32::from(!(parses && is_before)), 1 + i32::from(doubles || pairs || twos)),
        };
        (if floats { 0 } else { least }, most)
    }
}

#[cfg(test)]
mod tests {
    use super::{Claim, Comments, Habits};

    /// Whether a word that takes and leaves so many cells agrees with the comments.
    fn agrees(text: &str, takes: i32, leaves: i32) -> bool {
        match Comments::at_start_of(text).claim(Habits::default()) {
            Claim::OneOf(readings) => readings.iter().any(|reading| reading.allows(takes, leaves - takes)),
            Claim::Nothing | Claim::Vague => true,
        }
    }

    #[test]
    fn plain_items_are_counted() {
        assert!(
            agrees("( a b -- c )", 2, 1)
                && agrees("( a b -- a c )", 1, 1)
                && agrees("( n --- ; prints it )", 1, 0)
        );
        assert!(
            !agrees("( a b -- c )", 2, 2)
                && !agrees("( n -- n*n )", 1, 2)
                && !agrees("( width height -- area )", 2, 2)
        );
        assert!(!agrees("( F: r -- ) ( n -- )", 0, 0) && !agrees("( n -- n' R: x -- )", 1, 0));
    }

    #[test]
    fn d_is_single_or_double_throughout() {
        assert!(
            agrees("( d1 d2 -- d3 )", 4, 2)
                && agrees("( d1 d2 -- d3 )", 2, 1)
                && agrees("( a b c d -- )", 4, 0)
        );
        assert!(!agrees("( d1 d2 -- d3 )", 4, 1) && !agrees("( ud -- )", 1, 0));
    }

    #[test]
    fn a_bar_parts_sides_or_items() {
        assert!(
            agrees("( -- x true | false )", 0, 2)
                && agrees("( -- x true | false )", 0, 1)
                && agrees("( -- a n|u )", 0, 2)
        );
        assert!(agrees("( -- x | )", 0, 1) && !agrees("( -- char | 0 )", 0, 2));
    }

    #[test]
    fn prose_and_rows_allow_anything() {
        for text in [
            "( -- prints the board )",
            "( i*x -- j*x )",
            "( x1 .. xn n -- )",
            "( a b -- a + b )",
            "( n )",
            "( R: x -- )",
        ] {
            assert!(agrees(text, 7, 3), "{text}");
        }
    }
}
