//! Texts and screens as people have them.

use crate::support::{FORTHMETA, Folder, blocks, has};

fn image(name: &str, source: &[u8]) -> Vec<u8> {
    let folder = Folder::new().with(name, source);
    folder.tool(FORTHMETA, &["build", "--target", "8080", name, "-o", "out.bin"], "").ok();
    folder.read("out.bin")
}

const TEXT: &str = "\\ Squares\n: SQ DUP * ;\n: CUBE DUP SQ * ; ( done )\n";

#[test]
fn ordinary_texts_give_the_same_image() {
    let (clean, bytes) = (image("a.fs", TEXT.as_bytes()), TEXT.as_bytes());
    let utf16 = format!("\u{feff}{TEXT}").encode_utf16().collect::<Vec<_>>();
    for variant in [
        TEXT.replace('\n', "\r\n").into_bytes(),
        TEXT.replace('\n', "\r").into_bytes(),
        TEXT.replace('\n', "\n\x0c").replace(' ', "\t").into_bytes(),
        TEXT.trim_end().to_lowercase().into_bytes(),
        format!("\u{feff}{TEXT}").into_bytes(),
        utf16.iter().flat_map(|unit| unit.to_le_bytes()).collect(),
        utf16.iter().flat_map(|unit| unit.to_be_bytes()).collect(),
        [b"\\ caf\xe9\n", bytes].concat(),
        [bytes, b"\x1ajunk\xe5\xe5"].concat(),
        [bytes, &[0; 1024][bytes.len()..]].concat(),
        [bytes, b";S\njunk"].concat(),
    ] {
        assert!(image("my file.fs", &variant) == clean, "{variant:?}");
    }
}

#[test]
fn a_text_is_not_screens_for_having_32_lines_and_a_load() {
    let long = format!("\\ {}\n", "a long comment ".repeat(5)).repeat(30);
    assert!(image("a.fs", format!("{long}: A\n1 LOAD ;\n").as_bytes()) == image("a.fs", b": A 1 LOAD ;"));
}

const SCREENS: &[&str] = &["notes", "\\ Squares\n: SQ DUP * ;\n-->", ": CUBE DUP SQ * ; ;S junk"];

#[test]
fn ordinary_screens_give_the_same_image() {
    let (clean, raw) = (image("a.fs", TEXT.as_bytes()), blocks(SCREENS));
    let changed = |at: usize, byte| [&raw[..at], &[byte], &raw[at + 1..]].concat();
    let listed = |line: &dyn Fn(usize, &str) -> String, heading: &str| -> Vec<u8> {
        let screen = |(number, text): (usize, &&str)| {
            let lines =
                text.lines().chain([""; 16]).take(16).enumerate().map(|(index, text)| line(index, text));
            heading.replace('N', &number.to_string()).replace('n', "N") + &lines.collect::<String>()
        };
        SCREENS.iter().enumerate().map(screen).collect::<String>().into_bytes()
    };
    for (name, variant) in [
        ("a.blk", raw.clone()),
        ("A.FTH", raw.clone()),
        ("a.blk", changed(1024 + 63, b'x')),
        ("a.blk", changed(1024 + 20, 0xE9)),
        ("a.blk", changed(1024 + 100, 0)),
        ("a.blk", [&raw[..2100], b"\x1a"].concat()),
        ("a.blk", [&raw[..2048 + 128], &[0xE5; 1920]].concat()),
        ("a.blk", raw.iter().map(|byte| byte | (byte.count_ones() as u8 & 1) << 7).collect()),
        ("a.txt", listed(&|index, text| format!("{index:3} {text}\n"), "\nSCR # N\n")),
        ("a.txt", listed(&|index, text| format!("{index:3X} {text}\n"), "\nSCR # N\n")),
        ("a.txt", listed(&|_, text| format!("{text}\n"), "\\ *** Block no. N\n")),
    ] {
        assert!(image(name, &variant) == clean, "{}", String::from_utf8_lossy(&variant));
    }
}

#[test]
fn unpacking_and_packing_keeps_every_byte() {
    let mut random = fastrand::Rng::with_seed(1);
    let noise: Vec<u8> = (0..2048).map(|_| random.u8(..)).collect();
    let awkward = blocks(&["\\ *** Block No. 7\nSCR # 3\n{1F}\ttab", ""]);
    let original = [blocks(SCREENS), noise, vec![0; 1024], awkward].concat();
    let folder = Folder::new().with("a.blk", &original);
    folder.forthmeta("screens unpack a.blk -o a.txt", "").ok();
    folder.forthmeta("screens pack a.txt -o b.blk", "").ok();
    assert!(folder.read("b.blk") == original);
    assert!(image("a.txt", &folder.read("a.txt")) == image("a.blk", &original));
    let shown = folder.forthmeta("screens list a.blk", "").ok() + &folder.text("a.txt");
    assert!(!shown.chars().any(|shown| shown.is_control() && shown != '\n'));
}

#[test]
fn nothing_is_cut_or_joined_in_silence() {
    let folder = Folder::new()
        .with("long.txt", format!("SCR # 1\n 0 {}\n", "1 DROP ".repeat(10)))
        .with("twice.txt", "SCR # 1\n 0 : A ;\nSCR # 1\n 0 : B ;\n")
        .with("joined.blk", blocks(&["", &format!("{:>64}\nDROP", "1 DUP")]));
    insta::assert_snapshot!(folder.transcript(&[
        ("screens pack long.txt -o out.blk", ""),
        ("build --target 8080 long.txt", ""),
        ("screens pack twice.txt -o out.blk", ""),
        ("build --target 8080 joined.blk", ""),
    ]));
}

#[test]
fn sources_find_each_other() {
    let folder = Folder::new()
        .with("app/main.fs", "REQUIRE near.fs REQUIRE near.fs INCLUDE far.fs USE s.blk 1 2 THRU")
        .with("app/near.fs", ".( near )")
        .with("app/s.blk", blocks(&["", ".( one )", ".( two ) 3 LOAD", ".( three )"]))
        .with("lib/far.fs", ".( far )")
        .with("lib/near.fs", "WRONG");
    has(&folder.forthmeta("build --target pdp11 -I lib app/main.fs", "").ok(), "near far one two three");
    assert_eq!(folder.forthmeta("build --target pdp11 app/s.blk --load 3", "").ok().trim(), "three");
}
