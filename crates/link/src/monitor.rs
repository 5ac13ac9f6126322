//! Talking to ODT, or to the ROM of an M9301 or M9312. Neither has a buffer, so each character waits
//! for the echo of the last, and whatever does not come back as it should is done again.

use std::time::Duration;

use crate::{Error, Port};

const ATTEMPTS: usize = 12;
const PATIENCE: Duration = Duration::from_secs(1);
/// Beyond two echoes, what a first attempt waits for a character. So one that is lost costs little.
const SHORT_PATIENCE: Duration = Duration::from_millis(100);
const LULL: Duration = Duration::from_millis(150);
/// No reply is longer than this.
const REPLY_LIMIT: usize = 300;

/// Why a command was broken off.
enum Trouble {
    /// It may work the next time.
    Garbled,
    /// The monitor said `?`.
    Refused,
    Fatal(Error),
}

impl From<std::io::Error> for Trouble {
    fn from(error: std::io::Error) -> Self {
        Self::Fatal(error.into())
    }
}

type Attempt<T = ()> = Result<T, Trouble>;

pub(crate) struct Console<'a> {
    port: &'a mut dyn Port,
    /// Whether it is a ROM, and not ODT.
    is_rom: bool,
    /// The address that the next value goes to without being named.
    next: Option<u32>,
    /// The shortest time that an echo has taken.
    pub round_trip: Duration,
    is_first_attempt: bool,
}

fn is_prompt(byte: u8) -> bool {
    matches!(byte, b'@' | b'$')
}

/// Takes all that comes until the line is quiet.
pub(crate) fn drain(port: &mut dyn Port, patience: Duration) -> Result<Vec<u8>, Error> {
    let (mut heard, lull) = (Vec::new(), LULL + port.character_time() * 4);
    while heard.len() < REPLY_LIMIT
        && let Some(byte) =
            port.receive(if heard.is_empty() { patience + port.character_time() * 4 } else { lull })?
    {
        heard.push(byte);
    }
    Ok(heard)
}

impl<'a> Console<'a> {
    pub fn find(port: &'a mut dyn Port, is_rom: bool) -> Result<Self, Error> {
        drain(port, LULL)?;
        let mut console = Self { port, is_rom, next: None, round_trip: PATIENCE, is_first_attempt: true };
        console.get_prompt(b'\r')?;
        Ok(console)
    }

    /// A return would store any digits that have been typed, so after trouble a `?` is sent instead.
    fn get_prompt(&mut self, key: u8) -> Result<(), Error> {
        let mut heard = Vec::new();
        self.next = None;
        for _ in 0..4 {
            self.port.send(&[key])?;
            let reply = drain(self.port, PATIENCE)?;
            if reply.iter().rfind(|&&byte| byte & 0x7F > b' ').is_some_and(|&last| is_prompt(last & 0x7F)) {
                return Ok(());
            }
            heard.extend(reply);
        }
        let text = heard.iter().filter(|&&byte| matches!(byte & 0x7F, b'\r' | b'\n' | b' '..=b'~'));
        let is_text = text.count() * 10 >= heard.len() * 9
            && heard.iter().any(|&byte| matches!(byte & 0x7F, b'\r' | b'\n' | b' '));
        Err(match (heard.is_empty(), is_text) {
            (true, _) => Error::Silent,
            (_, true) => Error::Running,
            _ => Error::Garbage,
        })
    }

    fn patience(&self) -> Duration {
        let short = PATIENCE.min(self.round_trip * 2 + SHORT_PATIENCE);
        (if self.is_first_attempt { short } else { PATIENCE }) + self.port.character_time() * 4
    }

    /// The next character that is not padding or part of a new line.
    fn hear(&mut self) -> Attempt<u8> {
        for _ in 0..REPLY_LIMIT {
            match self.port.receive(self.patience())?.ok_or(Trouble::Garbled)? & 0x7F {
                0 | b'\r' | b'\n' => {}
                byte => return Ok(byte),
            }
        }
        Err(Trouble::Garbled)
    }

    fn expect(&mut self, wanted: impl Fn(u8) -> bool) -> Attempt {
        match self.hear()? {
            byte if wanted(byte) => Ok(()),
            b'?' => Err(Trouble::Refused),
            _ => Err(Trouble::Garbled),
        }
    }

    fn say(&mut self, text: &str) -> Attempt {
        for key in text.bytes() {
            let began = self.port.clock();
            self.port.send(&[key])?;
            self.expect(|echo| echo == key)
                .map_err(|trouble| if let Trouble::Refused = trouble { Trouble::Garbled } else { trouble })?;
            self.round_trip = self.round_trip.min(self.port.clock() - began);
        }
        Ok(())
    }

    /// Reads octal digits up to `end`. An 11/23 or 11/73 may prompt before an address.
    fn number(&mut self, end: u8) -> Attempt<u32> {
        let mut value = None;
        for _ in 0..12 {
            match (self.hear()?, value) {
                (digit @ b'0'..=b'7', _) => {
                    value = Some(value.unwrap_or(0_u32) << 3 | u32::from(digit - b'0'))
                }
                (byte, Some(value)) if byte == end => return Ok(value),
                (b'@', None) if end == b'/' => {}
                (b'?', None) => return Err(Trouble::Refused),
                _ => break,
            }
        }
        Err(Trouble::Garbled)
    }

    fn end_line(&mut self) -> Attempt {
        self.next = None;
        self.port.send(b"\r")?;
        self.expect(is_prompt)
    }

    /// Makes `address` the next to be stored at, and gives what it holds.
    fn open(&mut self, address: u32) -> Attempt<u32> {
        if self.is_rom {
            self.say(&format!("L {address:o}"))?;
            self.end_line()?;
            return Ok(0);
        }
        if self.next.is_some() {
            self.end_line()?;
        }
        self.say(&format!("{address:o}/"))?;
        self.number(b' ')
    }

    fn store(&mut self, address: u32, word: u16, more: bool) -> Attempt {
        if self.next != Some(address) {
            self.open(address)?;
        }
        self.say(&format!("{}{word:o}", if self.is_rom { "D " } else { "" }))?;
        if self.is_rom || !more {
            self.end_line()?;
        } else {
            self.port.send(b"\n")?;
            if self.number(b'/')? != address + 2 {
                return Err(Trouble::Garbled);
            }
            self.number(b' ')?;
        }
        self.next = more.then_some(address + 2);
        Ok(())
    }

    /// Tries something until it works. A refusal that is repeated means that there is no memory.
    fn persist<T>(&mut self, address: u32, attempt: impl Fn(&mut Self) -> Attempt<T>) -> Result<T, Error> {
        let mut refusals = 0;
        for number in 0..ATTEMPTS {
            self.is_first_attempt = number == 0;
            match attempt(self) {
                Ok(value) => return Ok(value),
                Err(Trouble::Fatal(error)) => return Err(error),
                Err(Trouble::Refused) if refusals == 2 => return Err(Error::NoMemory(address)),
                Err(trouble) => refusals += usize::from(matches!(trouble, Trouble::Refused)),
            }
            drain(self.port, LULL)?;
            // A ROM halts the machine at an address that is not there.
            self.get_prompt(b'?').map_err(|error| match error {
                Error::Silent if self.is_rom => Error::NoMemory(address),
                error => error,
            })?;
        }
        Err(Error::Noisy(format!("the monitor's replies about {address:06o} stay wrong")))
    }

    /// Stores words, and calls `progress` after each.
    pub fn deposit(&mut self, address: u32, words: &[u16], progress: &mut dyn FnMut()) -> Result<(), Error> {
        for (index, (address, &word)) in (address..).step_by(2).zip(words).enumerate() {
            self.persist(address, |console| console.store(address, word, index + 1 < words.len()))?;
            progress();
        }
        Ok(())
    }

    fn fetch(&mut self, address: u32) -> Attempt<u16> {
        let mut word = self.open(address)?;
        if self.is_rom {
            self.say("E ")?;
            word = self.number(b' ').and_then(|_| self.number(b' '))?;
            self.expect(is_prompt)?;
        } else {
            self.end_line()?;
        }
        Ok(word as u16)
    }

    /// Reads a word twice, so that the line cannot have changed it.
    pub fn examine(&mut self, address: u32) -> Result<u16, Error> {
        self.persist(address, |console| {
            let word = console.fetch(address)?;
            (console.fetch(address)? == word).then_some(word).ok_or(Trouble::Garbled)
        })
    }

    /// Makes sure that there is memory at an address, and spoils it. Some models read zero where
    /// there is none, and ROM reads well, so it is written.
    pub fn probe(&mut self, address: u32) -> Result<(), Error> {
        self.persist(address, |console| {
            console.store(address, 5, false)?;
            (console.fetch(address)? == 5).then_some(()).ok_or(Trouble::Refused)
        })
    }

    /// Reads a register through ODT, twice.
    pub fn register(&mut self, name: &str) -> Result<u16, Error> {
        let read = |console: &mut Self| {
            console.say(&format!("{name}/"))?;
            let value = console.number(b' ')?;
            console.end_line()?;
            Attempt::Ok(value as u16)
        };
        self.persist(0, |console| {
            let value = read(console)?;
            (read(console)? == value).then_some(value).ok_or(Trouble::Garbled)
        })
    }

    /// Lets the processor go on from ODT. It may do so even if the echo is spoilt, so that is not checked.
    pub fn proceed(&mut self) -> Result<(), Error> {
        self.port.send(b"P")?;
        self.port.receive(PATIENCE)?;
        Ok(())
    }

    pub fn clock(&self) -> Duration {
        self.port.clock()
    }

    /// Sets a register through ODT.
    pub fn set_register(&mut self, name: &str, value: u32) -> Result<(), Error> {
        self.persist(0, |console| {
            console.say(&format!("{name}/"))?;
            console.number(b' ')?;
            console.say(&format!("{value:o}"))?;
            console.end_line()
        })
    }

    /// Starts the processor. With ODT, `resume` keeps interrupts off.
    pub fn start(&mut self, address: u32, resume: bool) -> Result<(), Error> {
        let (command, key) = match (self.is_rom, resume) {
            (true, _) => ("S".into(), b'\r'),
            (_, true) => (String::new(), b'P'),
            _ => (format!("{address:o}"), b'G'),
        };
        if key == b'P' {
            self.set_register("RS", 0o340)?;
            self.set_register("R7", address)?;
        }
        self.persist(address, |console| {
            if console.is_rom {
                console.open(address)?;
            }
            console.say(&command)
        })?;
        // The echo is no part of what the program prints. With none, the key was lost.
        self.port.send(&[key])?;
        if self.port.receive(PATIENCE / 2 + self.round_trip)?.is_none() {
            self.port.send(&[key])?;
            self.port.receive(self.patience())?;
        }
        Ok(())
    }
}
