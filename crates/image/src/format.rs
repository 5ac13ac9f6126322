//! The list of formats, and the way to each one's reader and writer.

use crate::{Architecture, Error, Image, bin, lda, rt11};

/// A way of keeping an image in a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// A tape for the PDP-11's absolute loader.
    Lda,
    /// An RT-11 program.
    Rt11Sav,
    /// Bytes alone, from the image's lowest address.
    Bin,
}

impl Format {
    /// The formats of an architecture, the usual one first.
    pub fn all(architecture: Architecture) -> &'static [Self] {
        match architecture {
            Architecture::Pdp11 => &[Self::Lda, Self::Rt11Sav, Self::Bin],
            Architecture::I8080 => &[Self::Bin],
            Architecture::Pdp10 => &[],
        }
    }

    /// The format's name, which is also its file extension.
    pub fn name(self) -> &'static str {
        match self {
            Self::Lda => "lda",
            Self::Rt11Sav => "sav",
            Self::Bin => "bin",
        }
    }

    /// The contents of a file that holds `image`.
    pub fn write(self, image: &Image) -> Result<Vec<u8>, Error> {
        match self {
            Self::Lda => Ok(lda::write(image)),
            Self::Rt11Sav => rt11::write(image),
            Self::Bin => Ok(bin::write(image)),
        }
    }

    /// Reads a file. A format that holds no addresses is loaded, and started, at `base`.
    pub fn read(self, bytes: &[u8], base: u32) -> Result<Image, Error> {
        match self {
            Self::Lda => lda::read(bytes),
            Self::Rt11Sav => rt11::read(bytes),
            Self::Bin => bin::read(bytes, base),
        }
    }
}
