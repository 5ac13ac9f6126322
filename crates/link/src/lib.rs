//! Serial lines: loading a PDP-11 through its console, typing at a target, and serving it blocks.
//! This crate knows images, and of Forth only how the kernel's console answers.

mod blocks;
mod halted;
mod load;
mod loader;
mod monitor;
mod port;
mod sums;
mod telnet;
mod terminal;
mod typist;

pub use blocks::BlockServer;
pub use halted::Halted;
pub use load::{Loading, Monitor, Report, load};
pub use loader::Loader;
pub use port::{Emulated, Port, open};
pub use terminal::{Answer, Terminal};
pub use typist::Typist;

/// What went wrong on a line. Each message ends with what to check.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// The port could not be opened.
    #[error("cannot open {port}: {cause}\n  help: {help}")]
    Open {
        /// Its name.
        port: String,
        /// What the system said.
        cause: String,
        /// What to check.
        help: &'static str,
    },
    /// The port failed, or its far end closed it.
    #[error("the line is lost: {0}")]
    Lost(std::io::Error),
    /// Nothing came back.
    #[error(
        "the line is silent\n  help: check the cable and the port, and that the machine is on and halted"
    )]
    Silent,
    /// What came back was not text.
    #[error(
        "the line gives garbage\n  help: check the baud rate, and that the line has 8 data bits and no parity"
    )]
    Garbage,
    /// Text came back, but no prompt.
    #[error(
        "there is no @ prompt, so the machine is running a program\n  help: halt it, with its switch or with a BREAK"
    )]
    Running,
    /// The machine lacks memory that the image needs.
    #[error("the machine has no memory at {0:06o}\n  help: build a smaller image, with --memory")]
    NoMemory(u32),
    /// Bit 7 does not get through.
    #[error(
        "the line has only 7 data bits\n  help: set 8 bits and no parity at both ends, or halt the machine and use --deposit"
    )]
    SevenBits,
    /// The loader was deposited, but does not answer.
    #[error(
        "the loader does not answer\n  help: check that the HALT switch is off, and the console is at 177560"
    )]
    NoLoader,
    /// The same thing failed again and again.
    #[error(
        "the line is too noisy: {0}, so memory is not to be trusted\n  help: check the cable and --monitor, or use a lower baud rate"
    )]
    Noisy(String),
    /// ODT answered a tape.
    #[error(
        "the machine is in ODT, and not in the absolute loader\n  help: start the loader first; if it was running, it has halted at a bad checksum"
    )]
    NoTapeLoader,
    /// The target did not echo, or did not answer.
    #[error("{0}\n  help: check that the target is at its Forth prompt")]
    NoAnswer(&'static str),
}

/// The cause is in the message. As a source too, it would be printed twice.
impl From<std::io::Error> for Error {
    fn from(cause: std::io::Error) -> Self {
        Self::Lost(cause)
    }
}
