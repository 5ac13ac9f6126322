//! Tells a program that waits for a key from one that looks for a key while it works.

use crate::Machine;

/// Empty looks before the first comparison, since a fingerprint costs as much as many of them.
const PATIENCE: u64 = 256;
/// Looks between comparisons. A prime, so that it falls into step with a loop of any short period.
const STRIDE: u64 = 61;
/// A waiting loop may also stir a random seed or run other tasks, and then no state recurs.
const LIMIT: u64 = 2_000_000;

/// Watches the looks that find no key. A program waits if its whole state recurs between two of
/// them, or if it looks very many times; both with nothing printed or read meanwhile.
#[derive(Debug, Default)]
pub struct Waiting {
    looks: u64,
    /// The state to compare with. It is renewed at doubling intervals (Brent's cycle finding).
    state: Option<u64>,
    recurred: bool,
}

impl Waiting {
    /// Starts afresh, because the program printed or read something.
    pub fn reset(&mut self) {
        *self = Self::default();
    }

    /// Notes a [`Stop::Starved`](crate::Stop::Starved), and tells whether the program is waiting.
    pub fn starved(&mut self, machine: &dyn Machine) -> bool {
        self.looks += 1;
        let since_renewal = self.looks - (1 << self.looks.ilog2());
        if self.looks >= PATIENCE && !self.recurred {
            if since_renewal == 0 {
                self.state = Some(machine.fingerprint());
            } else if since_renewal.is_multiple_of(STRIDE) && since_renewal <= STRIDE * 64 {
                self.recurred = self.state == Some(machine.fingerprint());
            }
        }
        self.recurred || self.looks >= LIMIT
    }
}
