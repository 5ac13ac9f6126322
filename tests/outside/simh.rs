//! Drives SIMH's simulators: `pdp11`, `altairz80` and `pdp10`.

use std::io::{Read, Write};
use std::os::fd::OwnedFd;
use std::os::unix::net::UnixStream;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::{Duration, Instant};

use crate::support::Folder;

/// Only a hang takes this long.
const TIME_LIMIT: Duration = Duration::from_secs(30);

fn write_script(folder: &Folder, commands: &str) {
    folder.write("simh.ini", format!("{commands}\nquit\n"));
}

/// Runs commands that end by themselves, with no typing, and gives all that the simulator printed.
pub fn script(folder: &Folder, simulator: &str, commands: &str) -> String {
    write_script(folder, commands);
    folder.tool(simulator, &["simh.ini"], "").ok()
}

/// A running simulator whose console is typed at. SIMH loses a key that the program has not read
/// when the next one comes, so type a line only after the answer to the last.
pub struct Simh {
    child: Child,
    keyboard: UnixStream,
    printed: Receiver<Vec<u8>>,
    /// Printed and not yet expected, without CR or NUL.
    unread: String,
}

impl Simh {
    /// Runs `commands` in the folder. They start the program, and the simulator quits after them.
    pub fn start(folder: &Folder, simulator: &str, commands: &str) -> Self {
        write_script(folder, commands);
        let mut command = Command::new(simulator);
        // SIMH would stop at an empty pipe until the next key came.
        let (keyboard, theirs) = UnixStream::pair().unwrap();
        theirs.set_nonblocking(true).unwrap();
        command
            .arg("simh.ini")
            .current_dir(folder.path(""))
            .stdin(OwnedFd::from(theirs))
            .stdout(Stdio::piped());
        let mut child = command.spawn().unwrap_or_else(|error| panic!("cannot run {simulator}: {error}"));
        let (mut stdout, (sender, printed)) = (child.stdout.take().unwrap(), mpsc::channel());
        thread::spawn(move || {
            let mut buffer = [0; 4096];
            while let Ok(count @ 1..) = stdout.read(&mut buffer) {
                let _ = sender.send(buffer[..count].to_vec());
            }
        });
        Self { child, keyboard, printed, unread: String::new() }
    }

    /// Waits for a simulator that has said goodbye to close its files.
    pub fn wait(mut self) {
        assert!(self.child.wait().unwrap().success());
    }

    /// Types without waiting.
    pub fn send(&mut self, keys: impl AsRef<[u8]>) {
        self.keyboard.write_all(keys.as_ref()).unwrap();
    }

    /// Waits until `end` finds the end of something in what has been printed, and takes that much.
    #[track_caller]
    fn take(&mut self, wanted: &str, end: impl Fn(&str) -> Option<usize>) -> String {
        let deadline = Instant::now() + TIME_LIMIT;
        loop {
            if let Some(end) = end(&self.unread) {
                return self.unread.drain(..end).collect();
            }
            let patience = deadline.checked_duration_since(Instant::now());
            let Some(bytes) = patience.and_then(|patience| self.printed.recv_timeout(patience).ok()) else {
                panic!("SIMH did not print {wanted:?}, but:\n{}", self.unread);
            };
            self.unread.extend(bytes.into_iter().map(char::from).filter(|key| !matches!(key, '\r' | '\0')));
        }
    }

    /// Waits for `text`, and gives what was printed up to its end. A new line is LF alone. SIMH's
    /// own messages come only when it quits.
    #[track_caller]
    pub fn expect(&mut self, text: &str) -> String {
        self.take(text, |printed| printed.find(text).map(|at| at + text.len()))
    }

    /// Types a line at the Forth prompt, and gives what follows its echo, to the end of the answer.
    #[track_caller]
    pub fn ask(&mut self, line: &str) -> String {
        self.send(format!("{line}\r"));
        self.expect(&format!("{line} "));
        self.take("an answer", |printed| {
            let mut end = 0;
            let found = printed.split_inclusive('\n').any(|line| {
                end += line.len();
                let is_error = line.ends_with('\n') && line.split(' ').nth(1) == Some("?");
                is_error || line.ends_with(" ok\n") || line.ends_with(" compiled\n")
            });
            found.then_some(end)
        })
    }
}

impl Drop for Simh {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
