//! What the tests share.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use assert_cmd::Command;
use tempfile::TempDir;

pub const FORTHMETA: &str = env!("CARGO_BIN_EXE_forthmeta");

/// What follows `--target` for each board.
pub const BOARDS: &[&str] = &[
    "pdp11",
    "pdp11 --board rt11",
    "8080",
    "8080 --board cpm",
    "pdp10",
    "pdp10 --board its",
    "pdp10 --board tops10",
];

pub const TARGETS: &[&str] = &["pdp11", "8080", "pdp10"];

/// Only a hang takes this long.
const TIME_LIMIT: Duration = Duration::from_secs(90);

/// A file of the repository.
pub fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(path)
}

/// The files in a folder of the repository that have this extension, in order. There must be some.
pub fn files_in(folder: &str, extension: &str) -> Vec<PathBuf> {
    let files = fs::read_dir(repository(folder)).unwrap().map(|entry| entry.unwrap().path());
    let mut files: Vec<_> = files.filter(|path| path.extension() == Some(extension.as_ref())).collect();
    assert!(!files.is_empty(), "{folder} has no .{extension} files");
    files.sort();
    files
}

/// A block file of these screens, whose lines end in LF here.
pub fn blocks(screens: &[&str]) -> Vec<u8> {
    let screen = |text: &&str| text.lines().map(|line| format!("{line:64}")).collect::<String>();
    screens.iter().flat_map(|text| format!("{:1024}", screen(text)).into_bytes()).collect()
}

#[track_caller]
pub fn has(text: &str, part: &str) {
    assert!(text.contains(part), "{part:?} is not in:\n{text}");
}

/// Cuts the line and column from each place in a built-in source, so that a new comment there moves no snapshot.
pub fn without_built_in_lines(text: &str) -> String {
    let mut parts = text.split("<built-in>");
    let mut result = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let (path, rest) = part.split_at(part.find([':', '\n']).unwrap_or(part.len()));
        result.extend([
            "<built-in>",
            path,
            rest.trim_start_matches(|c: char| c == ':' || c.is_ascii_digit()),
        ]);
    }
    result
}

/// How a command ended. The console's CR LF is LF here.
#[derive(Debug)]
pub struct Outcome {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Outcome {
    /// The standard output of a command that must have succeeded.
    #[track_caller]
    pub fn ok(self) -> String {
        assert_eq!(self.status, Some(0), "{}\n{}", self.stdout, self.stderr);
        self.stdout
    }

    /// The standard error of a command that must have ended with this status.
    #[track_caller]
    pub fn fails(self, status: i32) -> String {
        assert_eq!(self.status, Some(status), "{}\n{}", self.stdout, self.stderr);
        self.stderr
    }
}

/// An empty folder to run commands in.
pub struct Folder(TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn with(self, name: &str, contents: impl AsRef<[u8]>) -> Self {
        self.write(name, contents);
        self
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), contents).unwrap();
    }

    /// Makes a file read-only.
    pub fn lock(&self, name: &str) {
        let mut permissions = fs::metadata(self.path(name)).unwrap().permissions();
        permissions.set_readonly(true);
        fs::set_permissions(self.path(name), permissions).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
    }

    pub fn text(&self, name: &str) -> String {
        String::from_utf8(self.read(name)).unwrap()
    }

    /// Runs `forthmeta` once for each pair of arguments and input, and gives all that a user sees.
    pub fn transcript(&self, commands: &[(&str, &str)]) -> String {
        let one = |(arguments, input): &(&str, &str)| {
            let Outcome { status, stdout, stderr } = self.forthmeta(arguments, input);
            format!("$ forthmeta {arguments}\n{stdout}{stderr}[status {}]\n\n", status.unwrap())
        };
        without_built_in_lines(&commands.iter().map(one).collect::<String>())
    }

    /// Runs any program here, with a time limit. It is a failure if the program is missing.
    pub fn tool(&self, program: &str, arguments: &[&str], input: impl AsRef<[u8]>) -> Outcome {
        let mut command = Command::new(program);
        command.current_dir(self.0.path()).args(arguments).write_stdin(input.as_ref()).timeout(TIME_LIMIT);
        let output = command.output().unwrap_or_else(|error| panic!("cannot run {program}: {error}"));
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).replace("\r\n", "\n");
        Outcome { status: output.status.code(), stdout: text(&output.stdout), stderr: text(&output.stderr) }
    }

    /// Runs `forthmeta` here. The arguments are parted by spaces.
    pub fn forthmeta(&self, arguments: &str, input: impl AsRef<[u8]>) -> Outcome {
        self.tool(FORTHMETA, &arguments.split_whitespace().collect::<Vec<_>>(), input)
    }
}

/// The source of `T{ -> }T`, and of `VERDICT`, which prints the count.
pub const TESTER: &str = include_str!("tester.fs");

/// Checks a transcript that ends with `VERDICT`, and gives the number of tests that ran.
#[track_caller]
pub fn verdict(transcript: &str) -> usize {
    let is_error = |line: &&str| line.starts_with("WRONG: ") || line.split(' ').nth(1) == Some("?");
    let errors: Vec<&str> = transcript.lines().filter(is_error).collect();
    assert!(errors.is_empty(), "{errors:#?}");
    let count = transcript.lines().rev().find_map(|line| line.strip_suffix(" tests, 0 failed")?.parse().ok());
    count.filter(|&count| count > 0).unwrap_or_else(|| panic!("no verdict in:\n{transcript}"))
}

/// The seeds of a random test: so many, unless `FORTHMETA_SEEDS` names others.
pub fn seeds(count: u64) -> std::ops::Range<u64> {
    let Ok(range) = std::env::var("FORTHMETA_SEEDS") else { return 0..count };
    let (first, end) = range.split_once("..").expect("write FORTHMETA_SEEDS=FIRST..END");
    first.parse().unwrap()..end.parse().unwrap()
}
