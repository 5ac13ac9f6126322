//! A target of the user's own: a folder with a `machine.fs`. Only its word sizes are known here, and those
//! only once it has been built.

use anyhow::Result;
use forthmeta_image::{Format, Image, Packing, TARGETS, Target};
use forthmeta_meta::WordSize;

use crate::setup::usage::{choose, wrong};

/// The formats that hold memory and little else. The rest need a known processor or operating system.
const FORMATS: [Format; 6] =
    [Format::Bin, Format::Hex, Format::Lda, Format::Pdp10Sav, Format::Rim, Format::Exe];

pub fn format_named(target: &str, name: &str) -> Result<Format> {
    let names = FORMATS.map(Format::name);
    let is_named = |known: &str| known.eq_ignore_ascii_case(name);
    let mut built_in = TARGETS.iter().flat_map(|target| target.formats);
    if !names.into_iter().any(is_named) && built_in.any(|format| is_named(format.name())) {
        return wrong(format!(
            "the format {name} is tied to a built-in processor, so the target {target} cannot have it\n  \
             help: the choices are {}",
            names.join(", ")
        ));
    }
    Ok(FORMATS[choose("format", name, &names)?])
}

/// A raw binary suits any word size. Another format suits those of the targets that have it.
fn suits(format: Format, size: WordSize) -> bool {
    let is_alike =
        |target: &Target| target.unit_bits == size.unit_bits && target.address_bits >= size.address_bits;
    format == Format::Bin || TARGETS.iter().any(|target| is_alike(target) && target.formats.contains(&format))
}

pub fn write(
    target: &str,
    image: &Image,
    size: WordSize,
    format: Format,
    packing: Packing,
) -> Result<Vec<u8>> {
    if !suits(format, size) {
        let suitable: Vec<&str> =
            FORMATS.into_iter().filter(|&format| suits(format, size)).map(Format::name).collect();
        return wrong(format!(
            "the format {} cannot hold the {}-bit units and {}-bit addresses of the target {target}\n  \
             help: the choices are {}",
            format.name(),
            size.unit_bits,
            size.address_bits,
            suitable.join(", ")
        ));
    }
    Ok(if format == Format::Bin {
        raw(image, size.unit_bits)
    } else {
        format.write_packed(image, packing)?
    })
}

/// From the lowest address on, each unit in 1, 2, 4 or 8 bytes, the least significant first.
fn raw(image: &Image, unit_bits: u32) -> Vec<u8> {
    let width = unit_bits.div_ceil(8).next_power_of_two() as usize;
    let lowest = image.segments.first().map_or(0, |segment| segment.address);
    let mut bytes = Vec::new();
    for (address, unit) in image.units() {
        bytes.resize((address - lowest) as usize * width, 0);
        bytes.extend(&unit.to_le_bytes()[..width]);
    }
    bytes
}
