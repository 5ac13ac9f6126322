//! A terminal that serves blocks, and can type lines at the pace of the target's echo.

use std::time::Duration;

use forthmeta_emu::{Files, Listener};

use crate::{BlockServer, Error, Port};

pub(crate) const ECHO_PATIENCE: Duration = Duration::from_secs(2);
/// A line that looks like an error is one if nothing follows it for this long.
pub(crate) const LULL: Duration = Duration::from_millis(300);
const ATTEMPTS: usize = 4;
const ERASE_LINE: u8 = 0x15;

/// How the kernel answered a line.
#[derive(Debug, PartialEq, Eq)]
pub enum Answer {
    /// With ` ok` or ` compiled`.
    Accepted,
    /// With this message.
    Refused(String),
    /// The machine halted into ODT.
    Halted,
    /// Not in time.
    Silence,
}

/// The answer that some output of the target ends with, if any.
pub(crate) fn answer(heard: &str) -> Option<Answer> {
    if heard.ends_with("\n@") {
        return Some(Answer::Halted);
    }
    let lines = heard.strip_suffix("\r\n")?;
    if [" ok", " OK", " compiled"].iter().any(|prompt| lines.ends_with(prompt)) {
        return Some(Answer::Accepted);
    }
    let (_, last) = lines.rsplit_once('\n')?;
    (last.split(' ').nth(1) == Some("?")).then(|| Answer::Refused(last.into()))
}

/// The host's end of a target's console.
pub struct Terminal<'a> {
    port: &'a mut dyn Port,
    files: Option<&'a mut dyn Files>,
    server: BlockServer,
    /// It is given all that the target prints.
    screen: &'a mut dyn FnMut(&[u8]),
    /// The last request's reply, and how often it has had to be sent again.
    repeats: (Vec<u8>, u32),
}

impl<'a> Terminal<'a> {
    /// With no files, it leaves requests for blocks unanswered, as a plain terminal does.
    pub fn new(
        port: &'a mut dyn Port,
        files: Option<&'a mut dyn Files>,
        screen: &'a mut dyn FnMut(&[u8]),
    ) -> Self {
        Self { port, files, server: BlockServer::default(), screen, repeats: (Vec::new(), 0) }
    }

    /// The line itself.
    pub fn port(&mut self) -> &mut dyn Port {
        self.port
    }

    /// A target that asks again may have been too slow for the line, so it gets gaps.
    fn reply(&mut self, reply: Vec<u8>) -> Result<(), Error> {
        self.repeats = (reply.clone(), if reply == self.repeats.0 { self.repeats.1 + 1 } else { 0 });
        if self.repeats.1 < 2 {
            return Ok(self.port.send(&reply)?);
        }
        for byte in reply {
            self.port.send(&[byte])?;
            self.port.receive(self.port.character_time() + Duration::from_millis(2))?;
        }
        Ok(())
    }

    /// Waits so long for the target to send something, and gives what of that was shown.
    pub fn listen(&mut self, patience: Duration) -> Result<Option<Vec<u8>>, Error> {
        let Some(byte) = self.port.receive(patience)? else { return Ok(None) };
        let mut shown = Vec::new();
        match self.files.as_deref_mut() {
            Some(files) => self
                .server
                .hear(byte & 0x7F, &mut shown, Some(files))
                .map_or(Ok(()), |reply| self.reply(reply))?,
            None => shown.push(byte & 0x7F),
        }
        shown.retain(|&byte| byte != 0);
        (self.screen)(&shown);
        Ok(Some(shown))
    }

    /// Shows what comes until the line has been quiet for so long, or for as long as a screenful takes.
    pub fn settle(&mut self, quiet: Duration) -> Result<(), Error> {
        let deadline = self.port.clock() + quiet + self.port.character_time() * 4000 + ECHO_PATIENCE;
        while self.port.clock() < deadline && self.listen(quiet + self.port.character_time() * 2)?.is_some() {
        }
        Ok(())
    }

    /// Types some keys, each after the echo of the last. Tells whether the echoes were right.
    fn echoes(&mut self, keys: &[u8]) -> Result<Option<bool>, Error> {
        for &key in keys {
            self.port.send(&[key])?;
            match self.listen(ECHO_PATIENCE + self.port.character_time() * 2)? {
                Some(echo) if echo == [key] => {}
                echo => return Ok(echo.map(|_| false)),
            }
        }
        Ok(Some(true))
    }

    /// Types printable text and a return, and waits until the target has been silent for `patience`
    /// or has answered. A line whose echo is wrong is erased and typed again.
    pub fn type_line(&mut self, text: &[u8], patience: Duration) -> Result<Answer, Error> {
        let mut attempts = 0;
        while let echo @ (None | Some(false)) = self.echoes(text)? {
            attempts += 1;
            if attempts == ATTEMPTS {
                return Err(Error::NoAnswer(if echo.is_none() {
                    "the target does not echo"
                } else {
                    "the target's echo stays wrong"
                }));
            }
            self.port.send(&[ERASE_LINE])?;
            self.settle(LULL)?;
        }
        self.port.send(b"\r")?;
        let mut heard = String::new();
        loop {
            let likely = answer(&heard);
            // A program may print what looks like an answer, and go on.
            let wait = match likely {
                Some(Answer::Accepted) => self.port.character_time() * 3,
                Some(_) => LULL,
                None => patience,
            };
            let Some(shown) = self.listen(wait)? else { return Ok(likely.unwrap_or(Answer::Silence)) };
            heard.extend(shown.into_iter().map(char::from));
            heard.drain(..heard.len().saturating_sub(400));
        }
    }
}
