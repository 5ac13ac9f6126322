//! A board of the user's own: `<target>/NAME.fs` in a search folder.
//!
//! It is a variant of one of the target's built-in boards, which says what is emulated, what format is
//! written, and where blocks are kept.

use std::collections::HashSet;

use anyhow::Result;
use forthmeta_forth::{Diagnostic, Library, Place, Severity, Source, SourceId, printable};
use forthmeta_image::{Board, Target};

/// What begins the comment that names the built-in board.
const DECLARATION: &[u8] = b"\\ Like:";

fn lines(source: &Source) -> impl Iterator<Item = Vec<u8>> {
    (0..).map_while(|number| source.line(number)).map(|line| line.trim_ascii().to_vec())
}

/// The built-in board that the user's board of this name is like, if they have one of that name.
pub fn find(target: &'static Target, name: &str, library: &mut Library) -> Result<Option<&'static Board>> {
    let Some(source) = library.find_own(format!("{}/{name}.fs", target.name))? else { return Ok(None) };
    let board = match declared(target, source, library)? {
        Some(board) => board,
        None => most_alike(target, source, library),
    };
    Ok(Some(board))
}

fn declared(target: &'static Target, source: SourceId, library: &Library) -> Result<Option<&'static Board>> {
    for (line, text) in (0..).zip(lines(library.source(source))) {
        let Some(name) = text.strip_prefix(DECLARATION).map(<[u8]>::trim_ascii) else { continue };
        if let Some(board) =
            target.boards.iter().find(|board| name.eq_ignore_ascii_case(board.name.as_bytes()))
        {
            return Ok(Some(board));
        }
        let diagnostic = Diagnostic {
            severity: Severity::Error,
            message: format!("there is no built-in {} board {}", target.name, printable(name)),
            place: Some(library.excerpt(Place { source, line, column: 0, length: text.len() as u32 })),
            notes: Vec::new(),
            help: Some(format!("the choices are {}", target.board_names().join(", "))),
        };
        return Err(diagnostic.into());
    }
    Ok(None)
}

/// An edited copy keeps lines that only its original has. A board with none is taken for the default.
fn most_alike(target: &'static Target, source: SourceId, library: &mut Library) -> &'static Board {
    let own: HashSet<Vec<u8>> = lines(library.source(source)).collect();
    let mut lines_of = |board: &Board| -> HashSet<Vec<u8>> {
        let found = library.find_built_in(&format!("{}/{}.fs", target.name, board.name));
        found.into_iter().flat_map(|found| lines(library.source(found))).collect()
    };
    let built_in: Vec<_> = target.boards.iter().map(&mut lines_of).collect();
    let is_telling = |line: &&Vec<u8>| built_in.iter().filter(|lines| lines.contains(*line)).count() == 1;
    let includes = |board: &Board| own.contains(format!("INCLUDE {}.fs", board.name).as_bytes());
    let score = |index: usize| {
        (includes(&target.boards[index]), built_in[index].intersection(&own).filter(is_telling).count())
    };
    // Of equals the last wins, so the default goes last.
    let best = (0..target.boards.len()).rev().max_by_key(|&index| score(index));
    &target.boards[best.unwrap_or(0)]
}
