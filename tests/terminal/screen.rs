//! The real command, on a pseudo-terminal.

use std::fs::File;
use std::io::{Read, Write};
use std::process::{Child, Command};
use std::time::{Duration, Instant};

use serialport::{SerialPort, TTYPort};

use crate::support::{FORTHMETA, Folder};

/// Only a hang takes this long.
const TIME_LIMIT: Duration = Duration::from_secs(60);

pub struct Screen {
    ours: TTYPort,
    /// This keeps what the command printed last from being lost when it ends.
    _theirs: TTYPort,
    command: Child,
    /// What has come since the last text that was expected.
    unread: String,
}

impl Screen {
    /// The arguments are parted by spaces.
    pub fn start(folder: &Folder, arguments: &str) -> Self {
        let (mut ours, theirs) = TTYPort::pair().unwrap();
        ours.set_timeout(Duration::from_millis(50)).unwrap();
        let name = theirs.name().unwrap();
        folder.tool("stty", &["-F", &name, "sane", "cols", "80", "rows", "24"], "").ok();
        let open = || File::options().read(true).write(true).open(&name).unwrap();
        // In a session of its own it gets the signals that keys make. It must not outlive a test that is killed.
        let command = Command::new("setsid")
            .args(["--ctty", "setpriv", "--pdeathsig", "KILL", FORTHMETA])
            .args(arguments.split_whitespace())
            .current_dir(folder.path(""))
            .stdin(open())
            .stdout(open())
            .stderr(open())
            .spawn()
            .unwrap();
        Self { ours, _theirs: theirs, command, unread: String::new() }
    }

    /// Sends keys all at once.
    pub fn press(&mut self, keys: &str) -> &mut Self {
        self.ours.write_all(keys.as_bytes()).unwrap();
        self
    }

    fn read(&mut self) {
        let mut buffer = [0; 4096];
        let count = self.ours.read(&mut buffer).unwrap_or(0);
        self.unread += &String::from_utf8_lossy(&buffer[..count]);
    }

    /// Waits for a text, and gives all that came up to its end.
    #[track_caller]
    pub fn expect(&mut self, text: &str) -> String {
        let began = Instant::now();
        loop {
            if let Some(start) = self.unread.find(text) {
                return self.unread.drain(..start + text.len()).collect();
            }
            assert!(began.elapsed() < TIME_LIMIT, "{text:?} did not come, but {:?}", self.unread);
            self.read();
        }
    }

    /// Waits for the command to end, and gives its status.
    #[track_caller]
    pub fn status(&mut self) -> Option<i32> {
        let began = Instant::now();
        loop {
            if let Some(status) = self.command.try_wait().unwrap() {
                return status.code();
            }
            assert!(began.elapsed() < TIME_LIMIT, "it does not end, after {:?}", self.unread);
            self.read();
        }
    }
}

impl Drop for Screen {
    fn drop(&mut self) {
        _ = self.command.kill();
        _ = self.command.wait();
    }
}
