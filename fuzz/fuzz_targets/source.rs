//! Source text, through a whole build. The first byte picks the target and the options.

#![no_main]

use std::path::Path;

use forthmeta_forth::Library;
use forthmeta_image::TARGETS;
use forthmeta_meta::{Heads, Options, Terminal};

struct Silent;

impl Terminal for Silent {
    fn write(&mut self, _: &[u8]) {}

    fn read(&mut self) -> Option<u8> {
        None
    }
}

/// Whether a source seems to name a file outside the folder that the fuzzer runs in.
fn names_a_path(text: &[u8]) -> bool {
    text.windows(3).any(|part| matches!(part, b"../" | [..=b' ' | b'"', b'/', b'a'..=b'z' | b'.' | b'/']))
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let [choice, text @ ..] = bytes else { return };
    if names_a_path(text) {
        return;
    }
    let (target, has) = (&TARGETS[usize::from(choice & 3) % TARGETS.len()], |bit: u8| choice & bit != 0);
    // Without the kernel a build takes a tenth of the time, and the host's words are all there.
    let prefix: &[u8] = if has(4) { b"NEW-KERNEL " } else { b"" };
    let mut library = Library::new(Vec::new(), forthmeta_targets::FILES);
    library.offer("a.fs", [prefix, text].concat());
    let options = Options {
        target: target.name.into(),
        board: target.boards[0].name.into(),
        cpu: target.cpus[0].into(),
        architecture: Some(target.architecture),
        speed: has(8),
        entry: has(16).then(|| "MAIN".into()),
        rom_and_ram: has(32).then_some((0..0x8000, 0x8000..0xC000)),
        heads: if has(64) { Heads::Short } else { Heads::Full },
        files: vec![library.find(Path::new("a.fs"), None).unwrap()],
        ..Options::default()
    };
    if let Err(diagnostic) = forthmeta_meta::build(&options, &mut library, &mut Silent) {
        let message = diagnostic.to_string();
        assert!(!diagnostic.message.starts_with("internal error"), "{message}");
    }
});
