//! Where a bare machine's console is.

/// The addresses of a console's registers: in memory, as ports or as device codes, whichever the machine has.
/// Several registers may share one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Console {
    /// The receiver's status and data, and then the transmitter's.
    pub registers: [u32; 4],
    /// On the 8080, the status bits that say that a byte has come, and that one may be sent.
    pub status_bits: [u8; 2],
}

impl Console {
    /// A console there, with the status bits of an 88-2SIO.
    pub const fn at(registers: [u32; 4]) -> Self {
        Self { registers, status_bits: [1, 2] }
    }

    /// What an address would be on a machine with the `usual` console, whose own addresses are then vacant.
    pub(crate) fn as_on(self, usual: Self, address: u32) -> Option<u32> {
        match self.registers.iter().position(|&register| register == address) {
            Some(index) => Some(usual.registers[index]),
            None => (!usual.registers.contains(&address)).then_some(address),
        }
    }
}
