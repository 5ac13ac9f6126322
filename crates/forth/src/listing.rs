//! Screens as text: numbered listings, headed blocks, plain runs of 16 lines, and what `unpack` writes.
//!
//! That last is headed blocks. Under a heading that says `(escaped)`, `{1F}` is a byte in hex and
//! `{00*40}` a run of 40. Under one that says `(even parity)`, each character has that in bit 7.

use std::fmt::Write;

use crate::screens::{Flaw, LINES, Screen};
use crate::text::has_parity;
use crate::{LINE_LENGTH, SCREEN_SIZE, Screens, Text};

const BLOCK_HEADING: &str = "\\ *** Block No.";
const ESCAPED: &str = "(escaped)";
const PARITY: &str = "(even parity)";
/// No 16-bit Forth has a screen with a greater number.
const HIGHEST: u32 = 0xFFFF;

/// A line of the file, and its number.
type Line<'a> = (u32, &'a [u8]);

fn after_prefix<'a>(line: &'a [u8], prefix: &str) -> Option<&'a [u8]> {
    line.split_at_checked(prefix.len())
        .filter(|(start, _)| start.eq_ignore_ascii_case(prefix.as_bytes()))
        .map(|(_, rest)| rest)
}

fn leading(text: &[u8], wanted: fn(&u8) -> bool) -> &str {
    str::from_utf8(&text[..text.iter().take_while(|byte| wanted(byte)).count()]).unwrap_or_default()
}

/// The digits of the number in a heading of either kind.
fn block_heading(line: &[u8]) -> Option<&str> {
    let digits = leading(after_prefix(line, BLOCK_HEADING)?.trim_ascii_start(), u8::is_ascii_digit);
    (!digits.is_empty()).then_some(digits)
}

fn screen_heading(line: &[u8]) -> Option<&str> {
    let rest = ["SCREEN", "SCR"]
        .iter()
        .find_map(|word| after_prefix(line.trim_ascii_start(), word))?
        .trim_ascii_start();
    let rest = rest.strip_prefix(b"#")?.trim_ascii_start();
    let digits = leading(rest, u8::is_ascii_hexdigit);
    (!digits.is_empty() && rest.get(digits.len()).is_none_or(u8::is_ascii_whitespace)).then_some(digits)
}

/// The number that a line of a numbered listing begins with, and the offset after it.
fn line_number(line: &[u8]) -> Option<(usize, usize)> {
    let digits = leading(line.trim_ascii_start(), u8::is_ascii_hexdigit);
    let end = line.len() - line.trim_ascii_start().len() + digits.len();
    let radix = if digits.len() == 1 || digits.contains(char::is_alphabetic) { 16 } else { 10 };
    let number = usize::from_str_radix(digits, radix).ok()?;
    let stands_alone = line.get(end).is_none_or(|byte| b" \t:|".contains(byte));
    (digits.len() <= 2 && number <= LINES && stands_alone).then_some((number, end))
}

fn unescape(mut text: &[u8]) -> Option<Vec<u8>> {
    let mut bytes = Vec::new();
    while let Some(open) = text.iter().position(|&byte| byte == b'{') {
        let close = open + text[open..].iter().position(|&byte| byte == b'}')?;
        let code = str::from_utf8(&text[open + 1..close]).ok()?;
        let (byte, count) = code.split_once('*').unwrap_or((code, "1"));
        let (byte, count) = (u8::from_str_radix(byte, 16).ok()?, count.parse::<u8>().ok()?);
        bytes.extend(&text[..open]);
        bytes.extend(std::iter::repeat_n(byte, count.into()));
        text = &text[close + 1..];
    }
    Some([&bytes, text].concat())
}

fn escape(line: &[u8]) -> String {
    let mut text = String::new();
    for run in line.chunk_by(|a, b| a == b) {
        let looks_like_heading = text.is_empty() && block_heading(line).is_some();
        let _ = match run {
            [b' '..=b'~', ..] if run[0] != b'{' && !looks_like_heading => {
                write!(text, "{}", String::from_utf8_lossy(run))
            }
            [byte] => write!(text, "{{{byte:02X}}}"),
            _ => write!(text, "{{{:02X}*{}}}", run[0], run.len()),
        };
    }
    text
}

impl Screen {
    fn blank(heading: u32) -> Self {
        Self { bytes: vec![b' '; SCREEN_SIZE], origins: [(heading, 0); LINES], ..Self::default() }
    }

    fn fail(&mut self, line: u32, column: usize, message: impl Into<String>) {
        self.error.get_or_insert(Flaw { line, column: column as u32, message: message.into() });
    }

    /// Sets a line from the text at `offset` in a line of the file.
    fn put(&mut self, index: usize, (line, text): Line, offset: usize, escaped: bool) {
        let text = text.get(offset..).unwrap_or_default().trim_ascii_end();
        // A letter is one column, and one byte, however the listing is encoded.
        let letters = str::from_utf8(text)
            .ok()
            .and_then(|text| text.chars().map(|letter| u8::try_from(letter).ok()).collect());
        let bytes: Vec<u8> = letters.unwrap_or_else(|| text.to_vec());
        match if escaped { unescape(&bytes) } else { Some(bytes) } {
            Some(bytes) if index >= LINES && bytes.is_empty() => {}
            _ if index >= LINES => self.fail(line, offset, format!("a screen has only {LINES} lines")),
            None => self.fail(line, offset, "an escape is written {1F} or {00*40}"),
            Some(bytes) if bytes.len() > LINE_LENGTH => {
                self.fail(
                    line,
                    offset + LINE_LENGTH,
                    format!("this line has {} columns, and a screen has only {LINE_LENGTH}", bytes.len()),
                );
            }
            Some(bytes) => self.bytes[index * LINE_LENGTH..][..bytes.len()].copy_from_slice(&bytes),
        }
        if let Some(origin) = self.origins.get_mut(index) {
            *origin = (line, offset as u32);
        }
    }

    fn headed((at, heading): Line, lines: &[Line]) -> Self {
        let (mut screen, heading) = (Self::blank(at), String::from_utf8_lossy(heading));
        for (index, &line) in lines.iter().enumerate() {
            screen.put(index, line, 0, heading.contains(ESCAPED));
        }
        if heading.contains(PARITY) {
            screen.bytes.iter_mut().for_each(|byte| *byte |= (byte.count_ones() as u8 & 1) << 7);
        }
        screen
    }

    /// Also gives the lines after the screen's last.
    fn numbered(heading: u32, lines: &[Line]) -> (Self, Vec<u32>) {
        let (mut screen, mut strays) = (Self::blank(heading), Vec::new());
        let (mut last, mut column) = (None, None);
        for &(line, text) in lines.iter().filter(|(_, text)| !text.trim_ascii().is_empty()) {
            // A footer may begin with a number too, but hardly in the same column.
            let in_line = |&(_, end): &(usize, usize)| column.get_or_insert(end).abs_diff(end) <= 1;
            match line_number(text)
                .filter(in_line)
                .filter(|&(index, _)| last != Some(LINES - 1) || index == LINES)
            {
                None => strays.push(line),
                Some((index, _)) if last >= Some(index) => {
                    screen.fail(line, 0, format!("line {index} is out of order"))
                }
                Some((index, end)) => {
                    let has_bar = matches!(text[end..], [b':' | b'|', b' ', ..]);
                    screen.put(index, (line, text), end + 1 + usize::from(has_bar), false);
                    let message = "this line has no number, so it is left out of the screen";
                    screen.warnings.extend(strays.drain(..).map(|line| Flaw {
                        line,
                        column: 0,
                        message: message.into(),
                    }));
                    last = Some(index);
                }
            }
        }
        (screen, strays)
    }
}

impl Screens {
    fn add(&mut self, number: Option<u32>, heading: u32, mut screen: Screen) {
        let number = number.filter(|&number| number <= HIGHEST).unwrap_or_else(|| {
            screen.fail(heading, 0, format!("a screen's number may be at most {HIGHEST}"));
            HIGHEST
        });
        match self.screens.get_mut(&number) {
            Some(first) => first.fail(heading, 0, format!("screen {number} is given twice")),
            None => drop(self.screens.insert(number, screen)),
        }
    }

    /// Whether a text has the headings of a listing, before anything that would be Forth.
    pub(crate) fn has_headings(text: &Text) -> bool {
        let mut lines = text.lines().filter(|line| !line.trim_ascii().is_empty());
        let numbered = lines
            .clone()
            .zip(lines.clone().skip(1))
            .any(|(line, next)| screen_heading(line).is_some() && line_number(next).is_some());
        let first = lines.find(|line| block_heading(line).is_some() || !line.starts_with(b"\\"));
        numbered || first.and_then(block_heading).is_some()
    }

    /// Whether a text is runs of 16 lines that would make no sense as an ordinary source.
    pub(crate) fn is_runs(text: &Text) -> bool {
        let words = || {
            text.lines().flat_map(|line| {
                line.split(u8::is_ascii_whitespace).take_while(|word| !matches!(*word, b"\\" | b"(" | b":"))
            })
        };
        let has = |names: &[&str]| {
            words().any(|word| names.iter().any(|name| word.eq_ignore_ascii_case(name.as_bytes())))
        };
        let lines = text.lines().len();
        let is_padded = || text.lines().all(|line| line.len() == LINE_LENGTH);
        // Screens may have a slip, which is then reported. Many long lines show an ordinary source.
        let long_lines = text.lines().filter(|line| line.trim_ascii_end().len() > LINE_LENGTH).count();
        lines > LINES
            && lines.is_multiple_of(LINES)
            && long_lines < lines / LINES
            && (is_padded() || has(&["-->"]) || (has(&["LOAD", "THRU"]) && !has(&["USE"])))
    }

    /// Reads a listing. With no headings, it is runs of 16 lines from screen 0.
    pub fn listed(text: Text) -> Self {
        let (mut screens, lines) = (Self::default(), (0..).zip(text.lines()).collect::<Vec<Line>>());
        let is_blank = |(_, text): &Line| text.trim_ascii().is_empty();
        let is_headed = lines.iter().any(|(_, text)| block_heading(text).is_some());
        let heading: fn(&[u8]) -> Option<&str> = if is_headed { block_heading } else { screen_heading };
        if !is_headed && !Self::has_headings(&text) {
            for (number, run) in (0..).zip(lines.chunks(LINES)) {
                let (first_line, _) = run[0];
                screens.add(Some(number), first_line, Screen::headed((first_line, b""), run));
            }
            return Self { listing: Some(text), ..screens };
        }
        let sections = || lines.chunk_by(|_, (_, next)| heading(next).is_none());
        let is_hex = sections()
            .filter_map(|section| heading(section[0].1))
            .any(|digits| digits.contains(char::is_alphabetic));
        // Some tools put a blank line on each side of a heading.
        let is_spaced = sections().any(|section| {
            section.len() == LINES + 3 && is_blank(&section[1]) && is_blank(&section[LINES + 2])
        });
        for section in sections() {
            let (Some(digits), [first, rest @ ..]) = (heading(section[0].1), section) else {
                screens.outside.extend(section.iter().filter(|line| !is_blank(line)).map(|(line, _)| line));
                continue;
            };
            let screen = if is_headed {
                let spacing = rest.first().is_some_and(is_blank)
                    && (is_spaced || rest.get(LINES).is_some_and(|last| !is_blank(last)));
                Screen::headed(*first, &rest[usize::from(spacing)..])
            } else {
                let (screen, footers) = Screen::numbered(first.0, rest);
                screens.outside.extend(footers);
                screen
            };
            screens.add(u32::from_str_radix(digits, if is_hex { 16 } else { 10 }).ok(), first.0, screen);
        }
        Self { listing: Some(text), ..screens }
    }

    /// A listing from which every byte can be had back.
    pub fn unpacked(&self) -> String {
        let mut text = String::new();
        for (number, screen) in self.iter() {
            let parity = has_parity(&screen.bytes);
            let bytes: Vec<u8> =
                screen.bytes.iter().map(|byte| byte & if parity { 0x7F } else { 0xFF }).collect();
            let lines = || bytes.chunks(LINE_LENGTH);
            let escaped = lines().any(|line| {
                block_heading(line).is_some() || line.iter().any(|byte| !(b' '..=b'~').contains(byte))
            });
            text += &format!("{BLOCK_HEADING} {number}");
            if parity {
                text.extend([" ", PARITY]);
            }
            if escaped {
                text.extend([" ", ESCAPED]);
            }
            text.push('\n');
            for line in lines() {
                let line = if escaped { escape(line) } else { String::from_utf8_lossy(line).into() };
                text += line.trim_end_matches(' ');
                text.push('\n');
            }
        }
        text
    }
}
