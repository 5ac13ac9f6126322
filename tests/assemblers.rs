//! The assemblers, against the words in `tests/assemblers/`.

use std::fs;

use forthmeta_image::{Architecture, Format};

use crate::support::{Folder, repository};

/// Assembles lines with no kernel, and gives the units that each one laid, the first at 1000 octal.
pub fn assemble(target: &str, lines: &[String]) -> (Folder, Vec<Vec<u64>>) {
    let (architecture, options) = match target {
        "pdp11" => (Architecture::Pdp11, "--cpu 11/73"),
        "8080" => (Architecture::I8080, ""),
        _ => (Architecture::Pdp10, ""),
    };
    let code: String = lines.iter().map(|line| format!("{line}\nHERE #0 U.R CR\n")).collect();
    let source = format!("NEW-KERNEL OCTAL 1000 ORG LABEL START\n{code}END-CODE START STARTS-AT");
    let folder = Folder::new().with("a.fs", source);
    let ends = folder.forthmeta(&format!("build --target {target} {options} a.fs -o a.elf"), "").ok();
    let image = Format::Elf(architecture).read(&folder.read("a.elf"), 0).unwrap();
    let (mut units, mut start) = (image.units().map(|(_, unit)| unit), 0o1000);
    let laid = ends.lines().map(|end| {
        let end = usize::from_str_radix(end, 8).unwrap();
        units.by_ref().take(end - std::mem::replace(&mut start, end)).collect()
    });
    let laid = laid.collect();
    (folder, laid)
}

#[test]
fn each_line_lays_the_octal_beside_it() {
    for (target, units_to_a_word) in [("pdp11", 2), ("8080", 1), ("pdp10", 1)] {
        let table = fs::read_to_string(repository(&format!("tests/assemblers/{target}.txt"))).unwrap();
        for (source, expected) in table.lines().map(|line| line.split_once(" => ").unwrap()) {
            let (_, laid) = assemble(target, &[source.into()]);
            let word =
                |units: &[u64]| format!("{:o}", units.iter().rev().fold(0, |sum, unit| sum << 8 | unit));
            let words: Vec<String> = laid[0].chunks(units_to_a_word).map(word).collect();
            assert_eq!(words.join(" "), expected, "{source}");
        }
    }
}
