//! Every format's reader, on the same bytes. What one takes must survive being written and read again.

#![no_main]

use forthmeta_image::{Format, Image, TARGETS, read_in_words};

/// Writing a larger image, mostly of zeros, would take all the time.
const WRITTEN_UP_TO: u32 = 1 << 13;

fn survives_writing(image: &Image, format: Format) {
    let Ok(bytes) = format.write(image) else { return };
    let base = image.segments[0].address;
    let again =
        format.read(&bytes, base).unwrap_or_else(|error| panic!("{format:?} refuses its own: {error}"));
    // A format may fill gaps, or leave zeros out.
    let mut kept = again.units();
    // RT-11 loads a program's header with it, and the writer fills that in.
    let header = if format == Format::Rt11Sav { 0..0o400 } else { 0..0 };
    for (address, unit) in image.units().filter(|(address, unit)| *unit != 0 && !header.contains(address)) {
        let found = kept.find(|&(known, _)| known >= address);
        assert_eq!(found, Some((address, unit)), "{format:?} has changed the image");
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    Format::recognize(bytes);
    read_in_words(bytes);
    for target in TARGETS {
        for &format in Format::all(target.architecture) {
            let Ok(image) = format.read(bytes, 0) else { continue };
            assert!(image.end() <= 1 << target.address_bits, "{format:?} gives addresses that do not exist");
            assert!(image.units().all(|(_, unit)| unit >> target.unit_bits == 0));
            // The target `disk` is for the media, whose files are megabytes.
            if !matches!(format, Format::Medium(_)) && image.size() > 0 && image.end() <= WRITTEN_UP_TO {
                survives_writing(&image, format);
            }
        }
    }
});
