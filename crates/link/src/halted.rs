//! Stopping a PDP-11 with a BREAK, and sending the kernel back to its prompt through ODT.

use std::time::Duration;

use crate::monitor::Console;
use crate::{Error, Port};

const BUS_ERROR_VECTOR: u32 = 4;
/// The kernel's handler of bus errors begins with `MOV #-9,R0`, and then throws whatever R0 holds.
const HANDLER_START: [u16; 2] = [0o012700, -9_i16 as u16];
/// The code that `ABORT` throws.
const ABORT: u16 = -1_i16 as u16;

/// A PDP-11 that a BREAK has halted into ODT.
pub struct Halted<'a>(Console<'a>);

impl<'a> Halted<'a> {
    /// Sends a BREAK, and waits for ODT's prompt.
    pub fn by_break(port: &'a mut dyn Port) -> Result<Self, Error> {
        port.send_break()?;
        Console::find(port, false).map(Self)
    }

    /// The time on the line's clock.
    pub fn clock(&self) -> Duration {
        self.0.clock()
    }

    /// One of R0 to R7.
    pub fn register(&mut self, number: u8) -> Result<u16, Error> {
        self.0.register(&format!("R{number}"))
    }

    /// The word at an even address.
    pub fn word(&mut self, address: u16) -> Result<u16, Error> {
        self.0.examine(address.into())
    }

    /// The address just after the first instruction of the kernel's handler, if that is what the vector names.
    fn thrower(&mut self) -> Result<Option<u32>, Error> {
        let handler = u32::from(self.0.examine(BUS_ERROR_VECTOR)?);
        for (address, expected) in (handler & !1..).step_by(2).zip(HANDLER_START) {
            match self.0.examine(address) {
                Ok(word) if word == expected => {}
                Ok(_) | Err(Error::NoMemory(_)) => return Ok(None),
                Err(error) => return Err(error),
            }
        }
        Ok(Some(handler + 4))
    }

    /// Whether the program is a kernel for the bare board.
    pub fn runs_kernel(&mut self) -> Result<bool, Error> {
        Ok(self.thrower()?.is_some())
    }

    /// Lets the machine run again, and tells whether it could be made to do `ABORT`. That takes the bare
    /// board's handler of traps; any other program goes on from where it was.
    pub fn abort(mut self) -> Result<bool, Error> {
        let thrower = self.thrower()?;
        if let Some(thrower) = thrower {
            // The handler ends with RTI, so the stack must hold what a trap leaves there.
            let (frame, status) = (self.register(6)?.wrapping_sub(4), self.0.register("RS")?);
            self.0.deposit(frame.into(), &[0, status], &mut || ())?;
            self.0.set_register("R6", frame.into())?;
            self.0.set_register("R0", ABORT.into())?;
            self.0.set_register("R7", thrower)?;
        }
        self.0.proceed().map(|()| thrower.is_some())
    }
}
