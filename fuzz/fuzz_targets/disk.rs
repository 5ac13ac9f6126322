//! Disk and tape images. Their files are too large to be inputs, so an input is damage to a sound one: a byte
//! that picks the medium, two that may cut the file short, and then offsets of two bytes with a byte for each.

#![no_main]

use std::sync::LazyLock;

use forthmeta_image::{Format, Image, Medium};

const MEDIA: [Medium; 4] = [Medium::Rk05, Medium::Rl02, Medium::Rx01, Medium::Tu58];
/// This much of a file holds the boot block, the system and some blocks.
const KEPT: usize = 0x10000;

static SOUND: LazyLock<[Vec<u8>; 4]> = LazyLock::new(|| {
    let system = Image::from_units((0o1000..0o1100).zip(1..), Some(0o1000));
    MEDIA.map(|medium| medium.write(&system, b": A ;").unwrap()[..KEPT].to_vec())
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let &[choice, low, high, ref damage @ ..] = bytes else { return };
    let index = usize::from(choice) % MEDIA.len();
    let mut file = SOUND[index].clone();
    for &[low, high, byte] in damage.as_chunks().0 {
        // Counted from where the boot block begins.
        let offset = MEDIA[index].loaded_by_rom().start + usize::from(u16::from_le_bytes([low, high]));
        file[offset % KEPT] = byte;
    }
    file.truncate(KEPT - usize::from(u16::from_le_bytes([low, high])));
    let Some(medium) = Medium::of_file(&file) else { return };
    _ = medium.blocks(&file);
    if let Ok(system) = Format::Medium(medium).read(&file, 0) {
        assert!(system.start.is_some_and(|start| start < system.end()) && system.end() <= 0o160000);
    }
});
