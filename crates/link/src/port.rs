//! The kinds of line: a serial device, a TCP connection, and an emulated LSI-11.

use std::io::{self, ErrorKind, Read, Write};
use std::net::{TcpStream, ToSocketAddrs};
use std::thread;
use std::time::{Duration, Instant};

use forthmeta_emu::{Monitor, Wired};
use serialport::SerialPort;

use crate::Error;
use crate::telnet::Telnet;

const BITS_TO_A_CHARACTER: u32 = 10;
const BREAK: Duration = Duration::from_millis(250);
/// The longest that connecting, or handing over characters, may take.
pub(crate) const STALL: Duration = Duration::from_secs(10);

/// A line that carries bytes of eight bits.
pub trait Port {
    /// Hands bytes over for sending.
    fn send(&mut self, bytes: &[u8]) -> io::Result<()>;
    /// The next byte, if one comes in time.
    fn receive(&mut self, patience: Duration) -> io::Result<Option<u8>>;
    /// Holds the line at space for longer than a character.
    fn send_break(&mut self) -> io::Result<()>;
    /// How long a character takes, as far as is known.
    fn character_time(&self) -> Duration;
    /// The time since some moment.
    fn clock(&self) -> Duration;
}

/// Reads one byte from something whose time limit has been set.
pub(crate) fn read_byte(reader: &mut impl Read) -> io::Result<Option<u8>> {
    let mut byte = [0];
    match reader.read(&mut byte) {
        Ok(0) => Err(io::Error::new(ErrorKind::UnexpectedEof, "the other end has closed it")),
        Ok(_) => Ok(Some(byte[0])),
        Err(error)
            if matches!(
                error.kind(),
                ErrorKind::TimedOut | ErrorKind::WouldBlock | ErrorKind::Interrupted
            ) =>
        {
            Ok(None)
        }
        Err(error) => Err(error),
    }
}

struct Serial {
    device: Box<dyn SerialPort>,
    character: Duration,
    opened: Instant,
}

impl Port for Serial {
    fn send(&mut self, bytes: &[u8]) -> io::Result<()> {
        // The device may block until all of a write has room, so each is kept short.
        self.device.set_timeout(STALL + self.character * 4096)?;
        bytes.chunks(64).try_for_each(|part| self.device.write_all(part))
    }

    fn receive(&mut self, patience: Duration) -> io::Result<Option<u8>> {
        self.device.set_timeout(patience)?;
        read_byte(&mut self.device)
    }

    fn send_break(&mut self) -> io::Result<()> {
        self.device.set_break()?;
        thread::sleep(BREAK);
        Ok(self.device.clear_break()?)
    }

    fn character_time(&self) -> Duration {
        self.character
    }

    fn clock(&self) -> Duration {
        self.opened.elapsed()
    }
}

/// A line to an emulated machine, which runs while it is listened to.
pub struct Emulated {
    /// The machine.
    pub machine: Wired,
    /// The time of a character on its line.
    pub character: Duration,
    /// Whether a wait in which nothing comes takes as long as it would with a real machine.
    pub waits: bool,
}

impl Port for Emulated {
    fn send(&mut self, bytes: &[u8]) -> io::Result<()> {
        bytes.iter().for_each(|&byte| self.machine.send(byte));
        Ok(())
    }

    fn receive(&mut self, patience: Duration) -> io::Result<Option<u8>> {
        let (began, byte) = (Instant::now(), self.machine.advance(self.machine.now() + patience));
        if byte.is_none() && self.waits {
            thread::sleep(patience.saturating_sub(began.elapsed()));
        }
        Ok(byte)
    }

    fn send_break(&mut self) -> io::Result<()> {
        self.machine.halt();
        Ok(())
    }

    fn character_time(&self) -> Duration {
        self.character
    }

    fn clock(&self) -> Duration {
        self.machine.now()
    }
}

fn connect(address: &str) -> io::Result<TcpStream> {
    let mut attempts = address.to_socket_addrs()?.map(|address| TcpStream::connect_timeout(&address, STALL));
    let first = attempts.next().unwrap_or_else(|| Err(ErrorKind::NotFound.into()));
    first.or_else(|error| attempts.find(Result::is_ok).unwrap_or(Err(error)))
}

/// Opens a serial device, `tcp:HOST:PORT`, or `emu`, which is an emulated machine with that monitor.
pub fn open(name: &str, baud: u32, emulated: Monitor) -> Result<Box<dyn Port>, Error> {
    let character = Duration::from_secs(BITS_TO_A_CHARACTER.into()) / baud.max(1);
    let failure =
        |cause: &dyn ToString, help| Error::Open { port: name.into(), cause: cause.to_string(), help };
    if name == "emu" {
        let machine =
            Wired::new(emulated, 0o160000, character).map_err(|error| failure(&error, "use another port"))?;
        return Ok(Box::new(Emulated { machine, character, waits: true }));
    }
    if let Some(address) = name.strip_prefix("tcp:") {
        let help = "write tcp:HOST:PORT, and check that the simulator or server is listening there";
        return Ok(Box::new(
            connect(address)
                .and_then(|stream| Telnet::new(stream, character))
                .map_err(|error| failure(&error, help))?,
        ));
    }
    let device = serialport::new(name, baud).open().map_err(|error| {
        let help = match error.kind() {
            serialport::ErrorKind::Io(ErrorKind::PermissionDenied) => {
                "you are not permitted to use it; join the group that owns it, often dialout"
            }
            serialport::ErrorKind::Io(ErrorKind::NotFound) => {
                "check that the adapter is plugged in, and its name"
            }
            serialport::ErrorKind::NoDevice => {
                "the port is busy or gone; close any terminal program that has it open"
            }
            _ => "name a serial device, tcp:HOST:PORT or emu",
        };
        failure(&error, help)
    })?;
    Ok(Box::new(Serial { device, character, opened: Instant::now() }))
}
