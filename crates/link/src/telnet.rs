//! A TCP connection. It carries plain bytes, unless the other end begins by speaking telnet.

use std::collections::VecDeque;
use std::io::{self, Write};
use std::net::TcpStream;
use std::time::{Duration, Instant};

use crate::Port;
use crate::port::{STALL, read_byte};

const COMMAND: u8 = 255;
const DONT: u8 = 254;
const DO: u8 = 253;
const WONT: u8 = 252;
const WILL: u8 = 251;
const BEGIN_OPTION: u8 = 250;
const BREAK: u8 = 243;
const END_OPTION: u8 = 240;
const BINARY: u8 = 0;
const ECHO: u8 = 1;
const SUPPRESS_GO_AHEAD: u8 = 3;
/// How long a server gets to show that it speaks telnet.
const GREETING: Duration = Duration::from_millis(1200);
const LULL: Duration = Duration::from_millis(100);

pub(crate) struct Telnet {
    stream: TcpStream,
    unread: VecDeque<u8>,
    speaks: bool,
    /// Without binary mode, telnet sends CR as CR NUL.
    binary: bool,
    answered: Vec<[u8; 2]>,
    character: Duration,
    opened: Instant,
}

impl Telnet {
    pub fn new(stream: TcpStream, character: Duration) -> io::Result<Self> {
        stream.set_nodelay(true)?;
        stream.set_write_timeout(Some(STALL))?;
        let (unread, answered, opened) = (VecDeque::new(), Vec::new(), Instant::now());
        let mut port = Self { stream, unread, speaks: false, binary: false, answered, character, opened };
        match port.byte(GREETING)? {
            Some(COMMAND) => {
                port.speaks = true;
                let mut next = port.command()?;
                while port.unread.len() < 256 && opened.elapsed() < STALL {
                    port.unread.extend(next);
                    let Some(byte) = port.byte(LULL)? else { break };
                    next = if byte == COMMAND { port.command()? } else { Some(byte) };
                }
            }
            first => port.unread.extend(first),
        }
        Ok(port)
    }

    fn byte(&mut self, patience: Duration) -> io::Result<Option<u8>> {
        self.stream.set_read_timeout(Some(patience.max(Duration::from_micros(100))))?;
        read_byte(&mut self.stream)
    }

    /// Reads the rest of a command. It may stand for a byte of data.
    fn command(&mut self) -> io::Result<Option<u8>> {
        match self.byte(GREETING)? {
            Some(COMMAND) => return Ok(Some(COMMAND)),
            Some(verb @ WILL..=DONT) => {
                let option = self.byte(GREETING)?.unwrap_or(COMMAND);
                let reply = match (verb, option) {
                    (WILL, BINARY | ECHO | SUPPRESS_GO_AHEAD) => DO,
                    (DO, BINARY | SUPPRESS_GO_AHEAD) => WILL,
                    (WILL | WONT, _) => DONT,
                    _ => WONT,
                };
                self.binary |= (reply, option) == (WILL, BINARY);
                if !self.answered.contains(&[reply, option]) {
                    self.answered.push([reply, option]);
                    self.stream.write_all(&[COMMAND, reply, option])?;
                }
            }
            Some(BEGIN_OPTION) => {
                for _ in 0..256 {
                    if self.byte(GREETING)?.is_none_or(|byte| byte == END_OPTION) {
                        break;
                    }
                }
            }
            _ => {}
        }
        Ok(None)
    }
}

impl Port for Telnet {
    fn send(&mut self, bytes: &[u8]) -> io::Result<()> {
        let escaped = bytes.iter().flat_map(|&byte| match byte {
            COMMAND if self.speaks => vec![COMMAND; 2],
            b'\r' if self.speaks && !self.binary => vec![b'\r', 0],
            _ => vec![byte],
        });
        self.stream.write_all(&escaped.collect::<Vec<u8>>())
    }

    fn receive(&mut self, patience: Duration) -> io::Result<Option<u8>> {
        let began = Instant::now();
        while self.unread.is_empty() {
            match self.byte(patience.saturating_sub(began.elapsed()))? {
                Some(COMMAND) if self.speaks => self.command().map(|byte| self.unread.extend(byte))?,
                byte => return Ok(byte),
            }
            if began.elapsed() > patience {
                break;
            }
        }
        Ok(self.unread.pop_front())
    }

    fn send_break(&mut self) -> io::Result<()> {
        if self.speaks { self.stream.write_all(&[COMMAND, BREAK]) } else { Ok(()) }
    }

    fn character_time(&self) -> Duration {
        self.character
    }

    fn clock(&self) -> Duration {
        self.opened.elapsed()
    }
}
