//! How the models differ.

use crate::Error;

/// The differences between models that a program can see.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Model {
    Pdp1120,
    /// The LSI-11, with or without the KEV11 chip.
    Pdp1103 {
        eis: bool,
    },
    Pdp1123,
    Pdp1140,
    Pdp1173,
}

use Model::{Pdp1103, Pdp1120, Pdp1123, Pdp1140, Pdp1173};

impl Model {
    pub fn named(name: &str) -> Result<Self, Error> {
        Ok(match name {
            "11/03" => Pdp1103 { eis: false },
            "11/03+eis" => Pdp1103 { eis: true },
            "11/20" => Pdp1120,
            "11/23" => Pdp1123,
            "11/40" => Pdp1140,
            "11/73" => Pdp1173,
            _ => return Err(Error::Cpu(name.into())),
        })
    }

    /// SOB, XOR, SXT, MARK and RTT.
    pub fn has_sob(self) -> bool {
        self != Pdp1120
    }

    /// MUL, DIV, ASH and ASHC.
    pub fn has_eis(self) -> bool {
        !matches!(self, Pdp1120 | Pdp1103 { eis: false })
    }

    /// MTPS and MFPS.
    pub fn has_mtps(self) -> bool {
        !matches!(self, Pdp1120 | Pdp1140)
    }

    /// What MFPT answers, on the models that have it.
    pub fn processor_type(self) -> Option<u16> {
        match self {
            Pdp1123 => Some(3),
            Pdp1173 => Some(5),
            _ => None,
        }
    }

    pub fn is_lsi11(self) -> bool {
        matches!(self, Pdp1103 { .. })
    }

    pub fn has_switch_register(self) -> bool {
        matches!(self, Pdp1120 | Pdp1140)
    }

    /// Without the register, the line clock cannot be turned off.
    pub fn has_clock_register(self) -> bool {
        !matches!(self, Pdp1103 { .. } | Pdp1123)
    }

    pub fn traps_odd_addresses(self) -> bool {
        !matches!(self, Pdp1103 { .. } | Pdp1123)
    }
}
