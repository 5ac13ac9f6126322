//! Seeded mutations of every kind of input. `FORTHMETA_SEEDS` makes the run longer.

use std::fs;
use std::io;
use std::time::Duration;

use fastrand::Rng;
use forthmeta_emu::Listener;
use forthmeta_image::{Architecture, Format, Image};
use forthmeta_link::{BlockServer, Loading, Monitor, Port, Terminal, load};

use crate::formats::greeting;
use crate::support::{Folder, TARGETS, blocks, files_in, has, seeds};

fn mutated(original: &[u8], random: &mut Rng) -> Vec<u8> {
    let mut bytes = original.to_vec();
    for _ in 0..random.usize(1..6) {
        let near = if random.bool() { 128 } else { usize::MAX };
        let at = random.usize(..=bytes.len().min(near));
        let end = (at + random.usize(1..9)).min(bytes.len());
        match random.u8(..8) {
            0 => bytes.truncate(at),
            1 => _ = bytes.drain(at..end),
            2 => bytes.insert(at, random.u8(..)),
            3 => bytes[at..end].fill(0xFF),
            4 => bytes[at..end].fill(0),
            _ => bytes[at..end].iter_mut().take(1).for_each(|byte| *byte = random.u8(..)),
        }
    }
    bytes
}

/// The command must end by itself, with a result or a refusal.
#[track_caller]
fn survives(folder: &Folder, arguments: &str, seed: u64) {
    let outcome = folder.forthmeta(arguments, "");
    assert!(matches!(outcome.status, Some(0 | 1)), "seed {seed}, {arguments}: {}", outcome.stderr);
}

#[test]
fn image_readers() {
    let architectures = [Architecture::Pdp11, Architecture::I8080, Architecture::Pdp10];
    for (target, architecture) in TARGETS.iter().zip(architectures) {
        for format in Format::all(architecture) {
            let original = greeting(target, format.name()).read(&format!("hi.{}", format.name()));
            for seed in seeds(300) {
                let bytes = mutated(&original, &mut Rng::with_seed(seed));
                Format::recognize(&bytes);
                let Ok(image) = format.read(&bytes, 0) else { continue };
                assert!(image.end() <= 1 << 18, "seed {seed}");
                Format::all(architecture).iter().for_each(|other| _ = other.write(&image));
            }
        }
    }
}

#[test]
fn source_reader_and_screen_tools() {
    let samples = [
        blocks(&["", "\\ title\n: A 1 ; -->", "A DROP"]),
        b"SCR # 1\n 0 : A 1 ;\n 1 -->\nSCR # 2\n A A DROP\n".to_vec(),
        b"\\ *** Block No. 1 (escaped)\n{00*40}: A .\" x\" ;\n".to_vec(),
        b"\xff\xfe:\0 \0A\0 \0;\0".to_vec(),
    ];
    for seed in seeds(60) {
        let name = ["a.blk", "a.fs", "a.txt"][seed as usize % 3];
        let folder =
            Folder::new().with(name, mutated(&samples[seed as usize % 4], &mut Rng::with_seed(seed)));
        for command in ["screens list", "screens unpack", "screens pack -o b.blk", "build --target 8080"] {
            survives(&folder, &format!("{command} {name}"), seed);
        }
    }
}

/// Words in any order. Each line is under `CATCH`, so that the first error is not the last.
#[test]
fn host_interpreter() {
    let texts = [files_in("tests/forth", "fs"), files_in("tests/cases", "fs")].concat();
    let text: String = texts.iter().map(|file| fs::read_to_string(file).unwrap()).collect();
    let lines = text.lines().filter(|line| !line.starts_with('\\'));
    let usable = |word: &&str| !word.contains('"') && !["T{", "}T", "->", "AGAIN"].contains(word);
    let words: Vec<&str> = lines.flat_map(str::split_whitespace).filter(usable).collect();
    for seed in seeds(60) {
        let mut random = Rng::with_seed(seed);
        let mut line = || {
            let start = random.usize(..words.len() - 12);
            let mut line = words[start..start + random.usize(1..12)].to_vec();
            line.insert(random.usize(..line.len()), words[random.usize(..words.len())]);
            format!("1 2 3 4 S\" {}\" TRY\n", line.join(" "))
        };
        let lines: String = (0..30).map(|_| line()).collect();
        let source = format!(": TRY ['] EVALUATE CATCH DROP POSTPONE [ DECIMAL ;  : MAIN ;\n{lines}");
        let options = ["", "--opt speed", "--entry MAIN", "--rom 0:32K --ram 32K:16K"][seed as usize % 4];
        let arguments = format!("build --target {} {options} a.fs --listing l", TARGETS[seed as usize % 3]);
        survives(&Folder::new().with("a.fs", source), &arguments, seed);
    }
}

/// Programs with words changed. A check goes on where a build stops, and must come to the same verdict.
#[test]
fn checker() {
    let programs = [files_in("benches/programs", "fs"), files_in("examples", "fs")].concat();
    let odd = ": ; IF ELSE THEN DO LOOP BEGIN WHILE REPEAT CASE OF ENDOF [ ] DOES> CODE END-CODE ;CODE EXIT R> >R \
        RECURSE IMMEDIATE ' {: :} DROP 0 NOPE :NONAME CREATE FORWARD LEAVE ?DUP EXECUTE CATCH HERE ,";
    let odd: Vec<&str> = odd.split_whitespace().collect();
    for seed in seeds(12) {
        let mut random = Rng::with_seed(seed);
        let text = fs::read_to_string(&programs[random.usize(..programs.len())]).unwrap();
        let mut words: Vec<&str> = text.split(' ').collect();
        for _ in 0..random.usize(1..6) {
            let at = random.usize(..words.len());
            words[at] = if random.bool() { odd[random.usize(..odd.len())] } else { "" };
        }
        let entry = if text.contains(": BENCH") { "BENCH" } else { "MAIN" };
        let (target, opt) = (TARGETS[seed as usize % 3], ["size", "speed"][seed as usize % 2]);
        let folder = Folder::new().with("a.fs", words.join(" "));
        let [built, checked] = ["build", "check"].map(|command| {
            folder.forthmeta(&format!("{command} --target {target} --opt {opt} --entry {entry} a.fs"), "")
        });
        let agrees = matches!(built.status, Some(0 | 1)) && built.status == checked.status;
        assert!(agrees && !checked.stderr.contains("internal error"), "seed {seed}: {built:?}\n{checked:?}");
    }
}

/// A far end that echoes, or says anything that ODT, a loader or a kernel might.
struct Babbler {
    random: Rng,
    last: u8,
    clock: Duration,
}

impl Port for Babbler {
    fn send(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.last = bytes.last().copied().unwrap_or(self.last);
        Ok(())
    }

    fn receive(&mut self, patience: Duration) -> io::Result<Option<u8>> {
        let likely = self.random.choice(*b"@@\r\n01234567/? ok\x02\x03abcp");
        let byte = [None, Some(self.last), Some(self.random.u8(..)), likely, likely][self.random.usize(..5)];
        self.clock += byte.map_or(patience, |_| self.character_time());
        assert!(self.clock < Duration::from_secs(3600), "it never gives up");
        Ok(byte)
    }

    fn send_break(&mut self) -> io::Result<()> {
        Ok(())
    }

    fn character_time(&self) -> Duration {
        Duration::from_millis(1)
    }

    fn clock(&self) -> Duration {
        self.clock
    }
}

#[test]
fn serial_protocols() {
    let image = Format::Lda.read(&greeting("pdp11", "lda").read("hi.lda"), 0).unwrap();
    for seed in seeds(200) {
        let mut port = Babbler { random: Rng::with_seed(seed), last: 0, clock: Duration::ZERO };
        let monitor = [Monitor::Odt, Monitor::Rom][seed as usize % 2];
        assert!(
            load(&mut port, &image, Loading { monitor, start: true, deposit: false }, &mut |_| ()).is_err()
        );
        _ = Terminal::new(&mut port, None, &mut |_| ()).type_line(b"1 .", Duration::from_secs(1));
        let mut server = BlockServer::default();
        for byte in mutated(b"\x02abaaaaaaacai\x03", &mut port.random) {
            server.hear(byte, &mut Vec::new(), None);
        }
    }
}

// What the fuzzers in `fuzz/` have found.

#[test]
fn an_rt11_program_holds_its_start_address() {
    let mut file = vec![0; 512];
    file[0o40..0o42].copy_from_slice(&0o2000_u16.to_le_bytes());
    file[0o50..0o52].copy_from_slice(&0o4000_u16.to_le_bytes());
    has(&Format::Rt11Sav.read(&file, 0).unwrap_err().to_string(), "ends before its start address");
    let image = Image::from_units([(0o1000, 1)], Some(0o2000));
    has(&Format::Rt11Sav.write(&image).unwrap_err().to_string(), "not a word of the program");
}
