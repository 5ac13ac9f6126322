//! The list of formats, and the way to each one's reader and writer.

use crate::{
    Architecture, Error, Image, Medium, Packing, bin, com, elf, exe, hex, lda, rim, rt11, sav, sblk,
};

/// A way of keeping an image in a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// A tape for the PDP-11's absolute loader.
    Lda,
    /// An RT-11 program.
    Rt11Sav,
    /// Bytes alone, from the image's lowest address.
    Bin,
    /// Intel HEX.
    Hex,
    /// A CP/M program.
    Com,
    /// A PDP-10 program, as runs of words.
    Pdp10Sav,
    /// A RIM10B tape for the PDP-10.
    Rim,
    /// A PDP-10 program, as pages.
    Exe,
    /// An ELF executable, with symbols.
    Elf(Architecture),
    /// A disk or a tape that boots a PDP-11.
    Medium(Medium),
    /// An ITS program.
    Sblk,
}

impl Format {
    /// The formats of an architecture, the usual one first.
    pub fn all(architecture: Architecture) -> &'static [Self] {
        architecture.target().formats
    }

    /// The format's name, which is also its file extension.
    pub fn name(self) -> &'static str {
        match self {
            Self::Lda => "lda",
            Self::Rt11Sav | Self::Pdp10Sav => "sav",
            Self::Bin => "bin",
            Self::Hex => "hex",
            Self::Com => "com",
            Self::Rim => "rim",
            Self::Exe => "exe",
            Self::Elf(_) => "elf",
            Self::Medium(medium) => medium.name(),
            Self::Sblk => "sblk",
        }
    }

    /// What the format is, and what it has that reading checks.
    pub fn description(self) -> (&'static str, Option<&'static str>) {
        match self {
            Self::Lda => ("PDP-11 absolute loader tape", Some("one to a block")),
            Self::Rt11Sav => ("RT-11 program", None),
            Self::Bin => ("raw binary", None),
            Self::Hex => ("Intel HEX", Some("one to a record")),
            Self::Com => ("CP/M program", None),
            Self::Pdp10Sav => ("PDP-10 save file", None),
            Self::Rim => ("PDP-10 RIM10B tape", Some("one to a block")),
            Self::Exe => ("PDP-10 sharable save file", None),
            Self::Elf(_) => ("ELF executable", None),
            Self::Medium(medium) => (medium.description(), None),
            Self::Sblk => ("ITS program", Some("one to a block")),
        }
    }

    /// The format that a file's contents show it to have. Raw binaries and CP/M programs show nothing.
    pub fn recognize(bytes: &[u8]) -> Option<(Architecture, Self)> {
        if let Some(architecture) = elf::architecture(bytes) {
            return Some((architecture, Self::Elf(architecture)));
        }
        if let Some(medium) = Medium::of_file(bytes) {
            return Some((Architecture::Pdp11, Self::Medium(medium)));
        }
        if let Some(image) = hex::read(bytes).ok().filter(|image| image.size() > 0) {
            // The format is Intel's, and so is the processor unless the first instruction is another's.
            return Some((image.first_jump().map_or(Architecture::I8080, |(shown, _)| shown), Self::Hex));
        }
        let likely = [
            (Architecture::Pdp10, Self::Exe),
            (Architecture::Pdp10, Self::Sblk),
            (Architecture::Pdp10, Self::Rim),
            (Architecture::Pdp10, Self::Pdp10Sav),
            (Architecture::Pdp11, Self::Lda),
            (Architecture::Pdp11, Self::Rt11Sav),
        ];
        let fits = |format: Self| match format {
            Self::Rt11Sav => rt11::is_likely(bytes),
            Self::Lda => lda::is_likely(bytes),
            _ => format.read(bytes, 0).is_ok_and(|image| image.size() > 0),
        };
        likely.into_iter().find(|&(_, format)| fits(format))
    }

    /// The contents of a file that holds `image`.
    pub fn write(self, image: &Image) -> Result<Vec<u8>, Error> {
        self.write_packed(image, Packing::default())
    }

    /// Whether the format leaves it open how words are packed into bytes.
    pub fn has_packing(self) -> bool {
        matches!(self, Self::Pdp10Sav | Self::Exe)
    }

    /// Like [`write`](Self::write), with that packing if the format [has one](Self::has_packing).
    pub fn write_packed(self, image: &Image, packing: Packing) -> Result<Vec<u8>, Error> {
        match self {
            Self::Lda => Ok(lda::write(image)),
            Self::Rt11Sav => rt11::write(image),
            Self::Bin => Ok(bin::write(image)),
            Self::Hex => hex::write(image),
            Self::Com => com::write(image),
            Self::Pdp10Sav => sav::write(image, packing),
            Self::Rim => rim::write(image),
            Self::Exe => exe::write(image, packing),
            Self::Elf(architecture) => elf::write(image, architecture),
            Self::Medium(medium) => medium.write(image, &[]),
            Self::Sblk => sblk::write(image),
        }
    }

    /// Reads a file. A format that holds no addresses is loaded, and started, at `base`.
    pub fn read(self, bytes: &[u8], base: u32) -> Result<Image, Error> {
        match self {
            Self::Lda => lda::read(bytes),
            Self::Rt11Sav => rt11::read(bytes),
            Self::Bin => bin::read(bytes, base),
            Self::Hex => hex::read(bytes),
            Self::Com => bin::read(bytes, com::ORIGIN),
            Self::Pdp10Sav => sav::read(bytes),
            Self::Rim => rim::read(bytes),
            Self::Exe => exe::read(bytes),
            Self::Elf(architecture) => elf::read(bytes, architecture),
            Self::Medium(medium) => medium.read(bytes),
            Self::Sblk => sblk::read(bytes),
        }
    }
}
