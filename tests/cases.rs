//! Runs the cases in `tests/cases/`, each as a test named `FILE::TITLE`. A case is Forth source with comments
//! that say what to expect:
//!
//! | `\ case: TITLE`   | begins a case |
//! | `\ on: TARGETS`   | all of them, if this is left out |
//! | `\ with: OPTIONS` | for `forthmeta run`; without `--opt`, the case is run with each |
//! | `\ type: LINE`    | console input, in which `^[` is escape, `^?` rubout and so on |
//! | `\ prints: TEXT`  | what standard output must hold, in order, with the echo of the input left out |
//! | `\ says: TEXT`    | what standard error must hold |
//! | `\ fails: TEXT`   | the same, with exit status 1 |
//! | `\ main: TEXT`    | all that `MAIN` prints, apart from spacing, in every one of the [`MODES`] |
//! | `\ modes: NAMES`  | only these modes, or `no-rom` for all but those in ROM |
//!
//! `\ main: refused` demands status 1, with an error that has a place or with a stack fault. `\ main: TEXT or
//! refused` allows either.

#[allow(dead_code, reason = "the other tests use the rest")]
mod support;

use std::fs;
use std::process::ExitCode;

use libtest_mimic::{Arguments, Failed, Trial};

use crate::support::{Folder, Outcome, TARGETS, files_in};

/// The ways to build `MAIN`: each one's name and options. With no entry, `MAIN` is typed at the prompt.
const MODES: [(&str, &str); 5] = [
    ("plain", ""),
    ("entry", "--entry MAIN"),
    ("speed", "--entry MAIN --opt speed"),
    ("rom", "--entry MAIN --rom 0:32K --ram 32K:16K"),
    ("rom-speed", "--entry MAIN --opt speed --rom 0:32K --ram 32K:16K"),
];

/// The text of a case, from its title on.
struct Case(String);

impl Case {
    fn title(&self) -> &str {
        self.0.lines().next().unwrap_or_default()
    }

    /// What follows each comment of this name.
    fn fields(&self, name: &str) -> Vec<&str> {
        let prefix = format!("\\ {name}:");
        let rests = self.0.lines().filter_map(|line| line.strip_prefix(&prefix));
        rests.map(|rest| rest.strip_prefix(' ').unwrap_or(rest)).collect()
    }

    fn words(&self, name: &str) -> Vec<&str> {
        self.fields(name).into_iter().flat_map(str::split_whitespace).collect()
    }

    /// The options of each run on one target.
    fn variants(&self) -> Vec<&'static str> {
        if self.fields("main").is_empty() {
            let has_opt = self.words("with").contains(&"--opt");
            return if has_opt { vec![""] } else { vec!["--opt size", "--opt speed"] };
        }
        let names = match self.words("modes")[..] {
            [] => MODES.map(|(name, _)| name).to_vec(),
            ["no-rom"] => vec!["plain", "entry", "speed"],
            ref names => names.to_vec(),
        };
        let mode = |wanted| MODES.into_iter().find(|&(name, _)| name == wanted).expect("no such mode");
        names.into_iter().map(|name| mode(name).1).collect()
    }

    fn run(&self) -> Result<(), Failed> {
        let expectations = ["prints", "says", "fails", "main"];
        if expectations.iter().all(|name| self.fields(name).is_empty()) {
            return Err("this case expects nothing".into());
        }
        let on = self.words("on");
        let targets = if on.is_empty() { TARGETS } else { &on };
        for target in targets {
            for variant in self.variants() {
                self.run_once(&format!(
                    "run --target {target} {variant} {} case.fs",
                    self.words("with").join(" ")
                ))?;
            }
        }
        Ok(())
    }

    fn run_once(&self, arguments: &str) -> Result<(), String> {
        let main = self.fields("main").first().copied();
        let at_prompt = !arguments.contains("--entry");
        let mut typed: Vec<String> = self.fields("type").into_iter().map(keys).collect();
        if main.is_some() && at_prompt {
            typed.insert(0, "MAIN".into());
        }
        let input: String = typed.iter().map(|line| format!("{line}\n")).collect();
        let outcome = Folder::new().with("case.fs", format!("\\ {}", self.0)).forthmeta(arguments, input);
        let verdict = match main {
            Some(expected) => judge_main(expected, at_prompt, &outcome),
            None => self.judge_status(&typed, &outcome),
        };
        verdict
            .and_then(|()| self.judge_texts(&typed, &outcome))
            .map_err(|fault| format!("forthmeta {arguments}: {fault}\n{}{}", outcome.stdout, outcome.stderr))
    }

    /// Nothing may go wrong but what the case names.
    fn judge_status(&self, typed: &[String], outcome: &Outcome) -> Result<(), String> {
        let status = if self.fields("fails").is_empty() { 0 } else { 1 };
        if outcome.status != Some(status) {
            return Err(format!("status {:?}", outcome.status));
        }
        let prints = self.fields("prints");
        let is_error = |line: &&str| {
            line.split(' ').nth(1) == Some("?") && !typed.iter().any(|typed| line.starts_with(typed))
        };
        let is_expected = |line: &&str| prints.iter().any(|text| text.contains(" ? ") && line.contains(text));
        if let Some(line) = outcome.stdout.lines().filter(is_error).find(|line| !is_expected(line)) {
            return Err(format!("an error at the prompt: {line}"));
        }
        if self.fields("says").is_empty() && outcome.stderr.contains("warning") {
            return Err("a warning".into());
        }
        Ok(())
    }

    fn judge_texts(&self, typed: &[String], outcome: &Outcome) -> Result<(), String> {
        let printed = without_echo(&outcome.stdout, typed);
        let mut rest = printed.as_str();
        for text in self.fields("prints") {
            (_, rest) = rest.split_once(text).ok_or(format!("it does not print {text:?}"))?;
        }
        let said = [self.fields("says"), self.fields("fails")].concat();
        match said.iter().find(|text| !outcome.stderr.contains(**text)) {
            Some(text) => Err(format!("it does not say {text:?}")),
            None => Ok(()),
        }
    }
}

/// A line of input, with `^X` turned into the control character.
fn keys(line: &str) -> String {
    let (mut keys, mut characters) = (String::new(), line.chars().peekable());
    while let Some(character) = characters.next() {
        let control = characters.next_if(|next| character == '^' && ('?'..='_').contains(next));
        keys.push(control.map_or(character, |letter| char::from(letter as u8 ^ 0x40)));
    }
    keys
}

/// Takes each typed line out of the output once. Control keys are not echoed as they are typed, so they part
/// a line into pieces. A piece is looked for at the start of a line, where the prompt echoes it, and failing
/// that at the start of any word, where a program that has asked for it does.
fn without_echo(output: &str, typed: &[String]) -> String {
    let mut output = format!("\n{output}");
    let pieces = typed.iter().flat_map(|line| line.split(char::is_control)).filter(|piece| !piece.is_empty());
    for piece in pieces {
        let after = |before: fn(char) -> bool| {
            let mut starts = output.match_indices(piece).map(|(start, _)| start);
            starts.find(|&start| {
                output[..start].ends_with(before) && output[start + piece.len()..].starts_with([' ', '\n'])
            })
        };
        if let Some(start) =
            after(|before| before == '\n').or_else(|| after(|before| !before.is_alphanumeric()))
        {
            output.replace_range(start..start + piece.len(), "");
        }
    }
    output
}

fn judge_main(expected: &str, at_prompt: bool, outcome: &Outcome) -> Result<(), String> {
    let (text, may_refuse) = match expected.strip_suffix("refused") {
        Some("") => (None, true),
        Some(rest) if rest.ends_with(" or ") => (rest.strip_suffix(" or "), true),
        _ => (Some(expected), false),
    };
    if may_refuse && is_refusal(outcome) {
        return Ok(());
    }
    let text = text.ok_or("it is not refused")?;
    let printed = match at_prompt {
        true => answer_to_main(&outcome.stdout).ok_or("MAIN is not answered with ok")?,
        false => &outcome.stdout,
    };
    if outcome.status != Some(0) {
        Err(format!("status {:?}", outcome.status))
    } else if !printed.split_whitespace().eq(text.split_whitespace()) {
        Err(format!("MAIN prints {:?}, not {text:?}", printed.trim()))
    } else {
        Ok(())
    }
}

fn answer_to_main(transcript: &str) -> Option<&str> {
    let (_, answer) = transcript.split_once("\nMAIN ")?;
    answer.strip_suffix(" ok\n")
}

/// A prompt that reports a stack fault goes on, so there the status is 0.
fn is_refusal(outcome: &Outcome) -> bool {
    let has_place = |line: &str| line.split_once(": error: ").is_some_and(|(place, _)| place.contains(':'));
    let is_stack_fault = |line: &str| line.contains("stack overflow") || line.contains("stack underflow");
    outcome.status == Some(1) && outcome.stderr.lines().any(|line| has_place(line) || is_stack_fault(line))
}

fn the_echo_is_left_out() -> Result<(), Failed> {
    let typed = ["1 . .( 1 .)".into(), "Ann\u{1a}2 .".into()];
    assert_eq!(
        without_echo("1 . .( 1 .) 1 1 . ok\nName? Ann\n2 . 2  ok\n", &typed),
        "\n 1 1 . ok\nName? \n 2  ok\n"
    );
    Ok(())
}

fn main() -> ExitCode {
    let mut trials = vec![Trial::test("the_echo_is_left_out", the_echo_is_left_out)];
    for file in files_in("tests/cases", "fs") {
        let (text, stem) = (fs::read_to_string(&file).unwrap(), file.file_stem().unwrap().to_string_lossy());
        assert!(text.contains("\\ case: "), "{} has no cases", file.display());
        for case in text.split("\\ case: ").skip(1).map(|text| Case(text.into())) {
            trials.push(Trial::test(format!("{stem}::{}", case.title()), move || case.run()));
        }
    }
    libtest_mimic::run(&Arguments::from_args(), trials).exit_code()
}
