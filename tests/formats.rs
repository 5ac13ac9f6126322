//! Image files: written, read, converted and inspected.

pub mod media;

use forthmeta_image::{Format, Image};

use crate::support::{Folder, has};

const FORMATS: &[(&str, &str)] = &[
    ("pdp11", "lda"),
    ("pdp11", "sav"),
    ("pdp11", "bin"),
    ("pdp11", "elf"),
    ("8080", "hex"),
    ("8080", "com"),
    ("8080", "bin"),
    ("8080", "elf"),
    ("pdp10", "sav"),
    ("pdp10", "rim"),
    ("pdp10", "exe"),
    ("pdp10", "elf"),
    ("pdp10", "sblk"),
];

/// A folder that holds `hi` in that format.
pub fn greeting(target: &str, format: &str) -> Folder {
    let folder = Folder::new().with("hi.fs", ": MAIN .\" Hi\" ;");
    folder.forthmeta(&format!("build --target {target} --entry MAIN hi.fs -o hi.{format}"), "").ok();
    folder
}

/// Rows in the notation of the machine. Rows of zeros are left out.
fn dump(target: &str, format: &str, bytes: &[u8]) -> String {
    let number = |bytes: &[u8]| bytes.iter().rev().fold(0, |sum, &byte| sum << 8 | u64::from(byte));
    let row = |row: &[u8]| -> Vec<String> {
        match (target, format) {
            ("8080", _) | (_, "elf") => row.iter().map(|byte| format!("{byte:02X}")).collect(),
            ("pdp11", _) => row.chunks(2).map(|word| format!("{:06o}", number(word))).collect(),
            (_, "rim" | "sblk") => row.iter().map(|frame| format!("{frame:03o}")).collect(),
            _ => row.chunks(8).map(|word| format!("{:012o}", number(word))).collect(),
        }
    };
    let rows = bytes.chunks(24).enumerate().filter(|(_, row)| row.iter().any(|&byte| byte != 0));
    rows.map(|(index, bytes)| format!("{:5}: {}\n", index * 24, row(bytes).join(" "))).collect()
}

#[test]
fn every_format_is_written_and_runs() {
    for (target, format) in FORMATS {
        let (folder, name) = (greeting(target, format), format!("hi.{format}"));
        assert_eq!(folder.forthmeta(&format!("run --target {target} {name}"), "").ok(), "Hi");
        match folder.forthmeta(&format!("run {name}"), "") {
            outcome if *format == "bin" => has(&outcome.fails(2), "--target"),
            outcome => assert_eq!(outcome.ok(), "Hi"),
        }
        let contents =
            if *format == "hex" { folder.text(&name) } else { dump(target, format, &folder.read(&name)) };
        let description = folder.forthmeta(&format!("inspect --target {target} {name}"), "").ok();
        insta::assert_snapshot!(format!("{target}_{format}"), format!("{description}\n{contents}"));
    }
}

#[test]
fn a_converted_image_runs() {
    for (target, from, to) in
        [("pdp11", "elf", "lda"), ("pdp11", "lda", "bin"), ("8080", "com", "elf"), ("pdp10", "rim", "exe")]
    {
        let folder = greeting(target, from);
        folder.forthmeta(&format!("convert --target {target} hi.{from} -o out.{to}"), "").ok();
        assert_eq!(folder.forthmeta(&format!("run --target {target} out.{to}"), "").ok(), "Hi");
    }
}

#[test]
fn a_conversion_that_cannot_run_is_refused() {
    for (target, from, to) in [
        ("pdp11", "lda", "sav"),
        ("pdp11", "sav", "lda"),
        ("8080", "hex", "com"),
        ("pdp10", "sav", "sblk"),
        ("pdp10", "sblk", "rim"),
    ] {
        let folder = greeting(target, from);
        folder.forthmeta(&format!("convert --target {target} hi.{from} -o out.{to}"), "").fails(1);
        assert!(!folder.path(&format!("out.{to}")).exists());
    }
}

#[test]
fn images_are_read_as_they_are_found() {
    let runs = |target: &str, format: &str, change: &dyn Fn(Vec<u8>) -> Vec<u8>| {
        let (folder, name) = (greeting(target, format), format!("hi.{format}"));
        folder.write(&name, change(folder.read(&name)));
        assert_eq!(folder.forthmeta(&format!("run --target {target} {name}"), "").ok(), "Hi");
    };
    runs("pdp11", "lda", &|tape| [vec![0; 300], tape, vec![0; 77]].concat());
    runs("8080", "hex", &|text| [b":020000040000FA\n", &text.to_ascii_lowercase()[..], b"\x1ajunk"].concat());
    for (mark, bytes) in
        [("\u{feff}", u16::to_le_bytes as fn(_) -> _), ("\u{feff}", u16::to_be_bytes), ("", u16::to_le_bytes)]
    {
        let marked = |text| format!("{mark}{}", String::from_utf8(text).unwrap());
        runs("8080", "hex", &|text| marked(text).encode_utf16().flat_map(bytes).collect());
    }
}

#[test]
fn a_damaged_image_is_refused_with_the_offset() {
    for (target, format) in [("pdp11", "lda"), ("8080", "hex"), ("pdp10", "rim"), ("pdp10", "sblk")] {
        let (folder, name) = (greeting(target, format), format!("hi.{format}"));
        let mut bytes = folder.read(&name);
        let digit = (bytes.len() * 3 / 4..).find(|&at| format != "hex" || bytes[at] == b'2').unwrap();
        bytes[digit] ^= 1;
        folder.write(&name, bytes);
        for command in ["run", "inspect"] {
            has(&folder.forthmeta(&format!("{command} --target {target} {name}"), "").fails(1), "offset");
        }
    }
}

#[test]
fn a_tape_with_no_start_block_is_started_by_hand() {
    let folder = greeting("pdp11", "lda");
    let tape = folder.read("hi.lda");
    folder.write("hi.lda", &tape[..tape.len() - 7]);
    has(&folder.forthmeta("run --target pdp11 hi.lda", "").fails(1), "--start");
    assert_eq!(folder.forthmeta("run --target pdp11 hi.lda --start 0", "").ok(), "Hi");
}

#[test]
fn a_save_file_has_either_packing() {
    for format in ["sav", "exe"] {
        let folder = greeting("pdp10", format);
        folder
            .forthmeta(&format!("build --target pdp10 --entry MAIN hi.fs --packing 5 -o five.{format}"), "")
            .ok();
        let (eight, five) = (folder.read(&format!("hi.{format}")), folder.read(&format!("five.{format}")));
        let words = eight.chunks(8).map(|word| u64::from_le_bytes(word.try_into().unwrap()));
        assert!(
            words
                .flat_map(|word| [word >> 28, word >> 20, word >> 12, word >> 4, word & 15])
                .map(|byte| byte as u8)
                .eq(five)
        );
        assert_eq!(folder.forthmeta(&format!("run --target pdp10 five.{format}"), "").ok(), "Hi");
        folder.forthmeta(&format!("convert five.{format} --packing 8 -o eight.{format}"), "").ok();
        assert!(folder.read(&format!("eight.{format}")) == eight);
        has(
            &folder.forthmeta(&format!("convert hi.{format} --packing 5 -o a.rim"), "").fails(2),
            "no choice",
        );
        has(&folder.forthmeta(&format!("convert hi.{format} --packing 6 -o a.sav"), "").fails(2), "5 or 8");
    }
}

#[test]
fn an_sblk_file_may_have_words_of_text() {
    let text =
        |characters: &[u8; 5]| characters.iter().fold(0, |word, &byte| word << 7 | u64::from(byte)) << 1;
    let image = Image::from_units([(0o100, text(b"a\r\nb\x7f")), (0o101, text(b"\nc\rde"))], Some(0o100));
    let mut file = Format::Sblk.write(&image).unwrap();
    // The byte 215 stands for the DEL that ends one word and the LF that begins the next.
    file.splice(10..20, *b"a\nb\x8dc\xeede");
    assert_eq!(Format::Sblk.read(&file, 0), Ok(image));
}
