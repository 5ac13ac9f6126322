//! Runs the cases in `tests/cases/`. A case is Forth source with comments that say what to expect:
//!
//! | `\ case: TEXT`   | begins a case |
//! | `\ on: TARGETS`  | all of them, if this is left out |
//! | `\ with: OPTIONS`| for `forthmeta run`; without `--opt`, the case is run with each |
//! | `\ type: LINE`   | console input, in which `^[` is escape, `^?` rubout and so on |
//! | `\ prints: TEXT` | what standard output must hold, in order |
//! | `\ says: TEXT`   | what standard error must hold |
//! | `\ fails: TEXT`  | the same, with exit status 1 |

use std::fs;

use crate::support::{Folder, Outcome, TARGETS, files_in};

fn fields<'a>(case: &'a str, name: &str) -> Vec<&'a str> {
    let prefix = format!("\\ {name}:");
    let rests = case.lines().filter_map(|line| line.strip_prefix(&prefix));
    rests.map(|rest| rest.strip_prefix(' ').unwrap_or(rest)).collect()
}

fn keys(line: &str) -> Vec<u8> {
    let (mut keys, mut bytes) = (Vec::new(), line.bytes().peekable());
    while let Some(byte) = bytes.next() {
        let control = bytes.next_if(|next| byte == b'^' && (b'?'..=b'_').contains(next));
        keys.push(control.map_or(byte, |letter| letter ^ 0x40));
    }
    [keys, vec![b'\n']].concat()
}

fn judge(case: &str, outcome: &Outcome) -> Result<(), String> {
    let (prints, says, fails) = (fields(case, "prints"), fields(case, "says"), fields(case, "fails"));
    assert!(prints.len() + says.len() + fails.len() > 0, "this case expects nothing:\n{case}");
    if outcome.status != Some((!fails.is_empty()).into()) {
        return Err(format!("status {:?}", outcome.status));
    }
    let mut rest = outcome.stdout.as_str();
    for text in &prints {
        rest = rest.split_once(text).ok_or(format!("it does not print {text:?}"))?.1;
    }
    if let Some(text) = says.iter().chain(&fails).find(|text| !outcome.stderr.contains(**text)) {
        return Err(format!("it does not say {text:?}"));
    }
    let typed = fields(case, "type");
    let is_error =
        |line: &&str| line.split(' ').nth(1) == Some("?") && !typed.iter().any(|t| line.starts_with(t));
    let is_expected = |line: &&str| prints.iter().any(|text| text.contains(" ? ") && line.contains(text));
    match outcome.stdout.lines().filter(is_error).find(|line| !is_expected(line)) {
        Some(line) => Err(format!("an error at the prompt: {line}")),
        None if says.is_empty() && outcome.stderr.contains("warning") => Err("a warning".into()),
        None => Ok(()),
    }
}

/// What went wrong first, if anything did.
fn run(case: &str) -> Option<String> {
    let (on, with) = (fields(case, "on").concat(), fields(case, "with").join(" "));
    let opts: &[&str] = if with.contains("--opt") { &[""] } else { &["--opt size", "--opt speed"] };
    let input: Vec<u8> = fields(case, "type").into_iter().flat_map(keys).collect();
    let targets = if on.is_empty() { TARGETS.to_vec() } else { on.split(' ').collect() };
    targets.iter().flat_map(|target| opts.iter().map(move |opt| (target, opt))).find_map(|(target, opt)| {
        let arguments = format!("run --target {target} {opt} {with} case.fs");
        let outcome = Folder::new().with("case.fs", format!("\\ {case}")).forthmeta(&arguments, &input);
        let (title, fault) = (case.lines().next().unwrap(), judge(case, &outcome).err()?);
        Some(format!("== {title} ({arguments}): {fault}\n{}{}", outcome.stdout, outcome.stderr))
    })
}

/// `FORTHMETA_CASES=WORD` runs only the files whose names hold that word.
#[test]
fn every_case_does_what_it_says() {
    let wanted = std::env::var("FORTHMETA_CASES").unwrap_or_default();
    let files = files_in("tests/cases", "fs").into_iter();
    let files = files.filter(|file| file.file_name().unwrap().to_string_lossy().contains(&wanted));
    let texts: Vec<String> = files.map(|file| fs::read_to_string(file).unwrap()).collect();
    let cases: Vec<&str> = texts.iter().flat_map(|text| text.split("\\ case: ").skip(1)).collect();
    assert!(!cases.is_empty());
    let faults: Vec<String> = std::thread::scope(|scope| {
        let share =
            |first| cases.iter().skip(first).step_by(2).filter_map(|case| run(case)).collect::<Vec<_>>();
        [0, 1].map(|first| scope.spawn(move || share(first))).map(|half| half.join().unwrap()).concat()
    });
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
