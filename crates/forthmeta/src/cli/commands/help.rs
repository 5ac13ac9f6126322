//! `forthmeta help`

use std::process::ExitCode;

use anyhow::Result;
use clap::{Args, CommandFactory};
use forthmeta_forth::{nearest, printable};
use forthmeta_targets::{Word, glossary};

use crate::cli::Cli;
use crate::cli::output::print;
use crate::setup::usage::wrong;

/// Describe a command, a Forth word, or the words of a word set or library
#[derive(Args)]
#[command(after_help = "Examples:
  forthmeta help build
  forthmeta help '*/MOD' LOAD
  forthmeta help strings.fs

A name in lower case is first taken for a command, so `load` is the command and `LOAD` the word.")]
pub struct Help {
    /// A command; or words, word sets and libraries
    #[arg(value_name = "NAME", allow_hyphen_values = true)]
    names: Vec<String>,
}

fn entry(word: &Word) -> String {
    let library = word.library().map(|library| format!(", in {library}")).unwrap_or_default();
    format!("{} {}\n    {}\n    {}{library}\n", word.name, word.stack, word.purpose, word.set)
}

/// Every meaning of a name, the kernel's first; or else the words of the set or library with that name.
fn look_up(words: &[Word], name: &str) -> Result<String> {
    let mut meanings: Vec<&Word> = words.iter().filter(|word| word.name.eq_ignore_ascii_case(name)).collect();
    meanings.sort_by_key(|word| word.library().is_some());
    if !meanings.is_empty() {
        return Ok(meanings.into_iter().map(entry).collect());
    }
    let belongs = |word: &&Word| {
        word.set.eq_ignore_ascii_case(name) || (name.ends_with(".fs") && word.library() == Some(name))
    };
    let line = |word: &Word| format!("{:<48} {}\n", format!("{} {}", word.name, word.stack), word.purpose);
    let lines: String = words.iter().filter(belongs).map(line).collect();
    if !lines.is_empty() {
        return Ok(lines);
    }
    let command = Cli::command();
    let known =
        command.get_subcommands().map(|command| command.get_name()).chain(words.iter().map(|word| word.name));
    let help = match nearest(name, known) {
        _ if name.ends_with(',') => "an assembler's mnemonics are on its target's page of the manual".into(),
        Some(near) => format!("did you mean {near}?"),
        None => "`forthmeta help` lists the commands, and `forthmeta help Core` the Core words".into(),
    };
    wrong(format!("there is no command or word {}\n  help: {help}", printable(name.as_bytes())))
}

impl Help {
    pub fn run(self) -> Result<ExitCode> {
        let command = Cli::command();
        if self.names.first().is_none_or(|first| command.find_subcommand(first).is_some()) {
            let arguments = ["forthmeta"].into_iter().chain(self.names.iter().map(String::as_str));
            // The parser gives its help in the form of an error, which knows how to print itself.
            if let Err(help) = command.try_get_matches_from(arguments.chain(["--help"])) {
                help.exit();
            }
        }
        let words = glossary();
        for name in &self.names {
            print(look_up(&words, name)?)?;
        }
        Ok(ExitCode::SUCCESS)
    }
}
