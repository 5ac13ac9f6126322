//! Divides a script between the metacompiler and the machine's prompt.

use std::ops::Range;

use forthmeta_forth::Place;
use forthmeta_meta::Cue;

use crate::cli::line::keys;

/// Every kernel's console takes a line of this length.
const LINE_LIMIT: usize = 128;

/// Some words that the machine must run, and the words between them and the last such.
pub struct Batch {
    /// These can be built or typed.
    pub setup: Range<usize>,
    /// A test, or words that the host could not run.
    pub action: Range<usize>,
}

/// Where an action at `cue` begins: where an image can be made, at best with nothing on the stack.
fn beginning(cues: &[Cue], earliest: usize, cue: usize) -> usize {
    let typeable = (earliest..cue).rev().take_while(|&index| !cues[index].needs_build);
    let mut candidates = [cue].into_iter().chain(typeable);
    let empty = candidates.clone().find(|&index| cues[index].settled == Some(0));
    let settled = || candidates.find(|&index| cues[index].settled.is_some());
    empty.or_else(settled).unwrap_or(cue)
}

pub fn batches(cues: &[Cue]) -> Vec<Batch> {
    let (mut batches, mut done) = (Vec::new(), 0);
    while let Some(first) = (done..cues.len()).find(|&index| cues[index].starts_test || cues[index].missed) {
        let goes_on = |cue: &&Cue| cue.in_test || (cue.missed && !cue.starts_test);
        let start = beginning(cues, done, first);
        let end = first + 1 + cues[first + 1..].iter().take_while(goes_on).count();
        batches.push(Batch { setup: done..start, action: start..end });
        done = end;
    }
    batches
}

/// A line to type.
pub struct Line {
    /// Its first word.
    pub place: Place,
    pub text: Vec<u8>,
}

/// The lines of the source, broken between words where they are too long for the console.
pub fn lines(cues: &[Cue]) -> Vec<Line> {
    let mut lines: Vec<Line> = Vec::new();
    for cue in cues {
        for (index, part) in cue.text.split(|&byte| byte == b'\n').enumerate() {
            match lines.last_mut() {
                // A line that a word has read itself is typed even if it is empty.
                _ if index > 0 => lines.push(Line { place: cue.place, text: keys(part) }),
                Some(line) if !cue.starts_line && line.text.len() + part.len() <= LINE_LIMIT => {
                    line.text.extend(keys(part));
                }
                _ => lines.push(Line { place: cue.place, text: keys(part.trim_ascii_start()) }),
            }
        }
    }
    lines
}
