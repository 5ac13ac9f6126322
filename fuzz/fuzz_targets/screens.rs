//! Block files, listings and text, under both kinds of name. `unpack` must lose no byte of any screen.

#![no_main]

use forthmeta_forth::{Content, Location, Place, Screens, Source, SourceId};

fn read(name: &str, bytes: Vec<u8>) -> Source {
    Source::new(name.into(), Location::Disk(name.into()), bytes)
}

fn check(source: &Source, screens: &Screens) {
    for (_, screen) in screens.iter() {
        screen.text();
        for flaw in screen.error.iter().chain(&screen.warnings) {
            source.excerpt(flaw.place(SourceId::default())).to_string();
        }
    }
    if screens.iter().next().is_none() {
        return;
    }
    let Content::Screens(again) = read("a.txt", screens.unpacked().into_bytes()).content else {
        panic!("what unpack wrote is not taken for screens");
    };
    let contents = |screens: &Screens| -> Vec<_> {
        screens.iter().map(|(number, screen)| (number, screen.bytes.clone())).collect()
    };
    assert!(contents(screens) == contents(&again), "unpack has lost something");
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for name in ["a.blk", "a.fs"] {
        let source = read(name, bytes.to_vec());
        source.excerpt(Place { line: 1, column: 3, length: 200, ..Place::default() }).to_string();
        if let Content::Screens(screens) = &source.content {
            check(&source, screens);
        }
    }
});
