//! The boards for operating systems, under our emulation of those, and what the bare boards find out.

use forthmeta::Builder;
use forthmeta_emu::{Memory, processor};
use forthmeta_image::{Architecture, Format};

use crate::support::{Folder, blocks, has};

const RT11: &str = "pdp11 --board rt11";
const CPM: &str = "8080 --board cpm";
const ITS: &str = "pdp10 --board its";
const TOPS10: &str = "pdp10 --board tops10";

/// Words that make the current drive, or the block file, read-only.
pub const CPM_CALLS: &str = "ALSO INTERNALS  : LOCK-DRIVE 0 28 BDOS DROP ;
    : LOCK-FILE CONTROLS 9 + DUP C@ 128 OR SWAP C!  0 30 IN-DIRECTORY DROP ;  PREVIOUS";

#[track_caller]
fn answers(folder: &Folder, arguments: &str, exchanges: &[(&str, &str)]) {
    let input: String = exchanges.iter().map(|(line, _)| format!("{line}\n")).collect();
    let transcript = folder.forthmeta(&format!("run --target {arguments}"), input).ok();
    for (line, answer) in exchanges {
        has(&transcript, &format!("{line} {answer}"));
    }
}

#[test]
fn work_goes_on_after_reenter() {
    for board in [RT11, TOPS10] {
        let folder = Folder::new().with("a.blk", blocks(&["", "6 7 * ."])).with("bye.fs", "BYE\r\n");
        let input = format!(
            "USE A.BLK 1 LOAD 0 BLOCK 66 SWAP C! UPDATE\n{}flush 1 load char a emit\n",
            "INCLUDE BYE.FS\nREENTER\n".repeat(5)
        );
        let transcript =
            folder.forthmeta(&format!("run --target {board} --file a.blk --file bye.fs"), input).ok();
        assert!(
            transcript.ends_with("REENTER\n\nforthmeta\nflush 1 load char a emit 42 a ok\n"),
            "{transcript}"
        );
        assert!(folder.read("a.blk") == blocks(&["B", "6 7 * ."]));
    }
}

#[test]
fn rt11_says_what_is_wrong_with_a_file() {
    let exchanges = [
        ("USE DX1:A.BLK", "\nDX1:A.BLK ? handler not loaded"),
        ("1 CREATE-BLOCKS DX:B.BLK", "\nDX:B.BLK ? handler not loaded"),
        ("15000 CREATE-BLOCKS B.BLK", "\nB.BLK ? disk full"),
        ("32768 CREATE-BLOCKS B.BLK", "\nB.BLK ? no such block"),
        ("USE .BLK", "\n.BLK ? no such file"),
        ("USE DL0:A.BLK 0 BLOCK C@ .", "65  ok"),
    ];
    let folder = Folder::new().with("a.blk", blocks(&["A"]));
    answers(&folder, &format!("{RT11} --file a.blk --file b.blk"), &exchanges);
    assert!(!folder.path("b.blk").exists());
}

#[test]
fn cpm_goes_on_after_any_fault_of_a_file() {
    let exchanges = [
        ("USE ?.BLK", "\n?.BLK ? no such file"),
        ("USE A.*", "\nA.* ? no such file"),
        ("USE A.BLK.X", "\nA.BLK.X ? no such file"),
        ("USE A.BLKS", "\nA.BLKS ? no such file"),
        ("USE P:A.BLK", "\nP:A.BLK ? no such drive"),
        ("32768 CREATE-BLOCKS B.BLK", "\nB.BLK ? no such block"),
        ("8190 CREATE-BLOCKS B.BLK", "\nB.BLK ? block write failed"),
        ("use b:a.blk 0 BLOCK C@ .", "65  ok"),
        ("USE LOCKED.BLK 0 BLOCK 66 SWAP C! UPDATE FLUSH", "\nFLUSH ? read only"),
        ("0 BLOCK C@ . EMPTY-BUFFERS", "66  ok"),
        ("USE A.BLK LOCK-DRIVE 0 BLOCK DROP UPDATE FLUSH", "\nFLUSH ? read only"),
        ("USE B:A.BLK", "\nUSE ? read only"),
        ("EMPTY-BUFFERS USE B:A.BLK 0 BLOCK DROP UPDATE FLUSH", " ok"),
    ];
    let folder = Folder::new()
        .with("a.blk", blocks(&["A"]))
        .with("locked.blk", blocks(&["L"]))
        .with("a.fs", CPM_CALLS);
    folder.lock("locked.blk");
    answers(&folder, &format!("{CPM} a.fs --file a.blk --file b.blk --file locked.blk"), &exchanges);
    assert!(!folder.path("b.blk").exists());
}

#[test]
fn a_block_that_was_passed_over_is_blank() {
    for board in [CPM, ITS, TOPS10] {
        let folder = Folder::new().with("a.blk", blocks(&["A"]));
        let exchange = ("USE A.BLK 3 BLOCK 66 SWAP C! UPDATE FLUSH 2 BLOCK C@ . 9 BLOCK C@ .", "32 32  ok");
        answers(&folder, &format!("{board} --file a.blk"), &[exchange]);
        assert!(folder.read("a.blk") == blocks(&["A", "", "", "B"]), "{board}");
    }
}

#[test]
fn cpm_heeds_control_s_and_control_c_while_it_prints() {
    let run = |builder: Builder, keys: &str| {
        let built = builder.source("a.fs", ": STARS KEY DROP 9 0 DO 42 EMIT LOOP ;").build().unwrap();
        built.run(keys).unwrap().output
    };
    let (kernel, turnkey) =
        (|| Builder::new("8080").board("cpm"), || Builder::new("8080").board("cpm").entry("STARS"));
    for (keys, printed) in
        [("x", "*********"), ("x\x13", "*"), ("x\x13\x11", "*********"), ("x\x13\x03", "*"), ("x\x03", "*")]
    {
        assert_eq!(run(turnkey(), keys), printed, "{keys:?}");
    }
    has(&run(kernel(), "STARS\rx\x036 7 * .\r"), "STARS *\r\nSTARS ? interrupted\r\n6 7 * . 42  ok");
}

#[test]
fn the_pdp10s_monitors_say_what_is_wrong_with_a_file() {
    let exchanges = [
        ("USE NONE.BLK", "\nNONE.BLK ? no such file"),
        ("USE TOOLONG.BLK", "\nTOOLONG.BLK ? no such file"),
        ("USE XYZ:A.BLK", "\nXYZ:A.BLK ? no such device"),
        ("1 CREATE-BLOCKS A.BLK", "\nA.BLK ? file exists"),
        ("100000 CREATE-BLOCKS B.BLK", "\nB.BLK ? no such block"),
        ("use dsk:a.blk 0 BLOCK 66 SWAP C! UPDATE FLUSH", "\nFLUSH ? read only"),
        ("0 BLOCK C@ . EMPTY-BUFFERS 100000 BUFFER DROP UPDATE FLUSH", "66 \nFLUSH ? no such block"),
    ];
    let folder = Folder::new().with("a.blk", blocks(&["A"]));
    folder.lock("a.blk");
    for board in [ITS, TOPS10] {
        answers(&folder, &format!("{board} --file a.blk --file b.blk"), &exchanges);
    }
    answers(&folder, &format!("{ITS} --file a.blk"), &[("USE DB;A.BLK 0 BLOCK C@ .", "65  ok")]);
}

#[test]
fn a_monitor_tells_the_time() {
    let exchanges = [
        ("TIME&DATE . . . . . .", "1980 6 15 0 0 0  ok"),
        // A PDP-11 waits by a timed loop, which agrees only roughly with the emulated ticks.
        ("UTIME 2500 MS UTIME 2SWAP D- 10000 UM/MOD NIP 240 400 WITHIN .", "-1  ok"),
        ("TIME&DATE 2DROP 2DROP DROP 2 4 WITHIN .", "-1  ok"),
    ];
    for board in [RT11, ITS, TOPS10] {
        answers(&Folder::new(), &format!("{board} facility.fs"), &exchanges);
    }
}

#[test]
fn a_program_for_a_monitor_is_known_by_its_file_and_can_fail() {
    let folder = Folder::new().with("a.fs", ": MAIN KEY? . KEY EMIT KEY? . 5 THROW ;");
    for (options, name) in
        [("", "a.sblk"), ("--board tops10 --packing 5", "a.sav"), ("--board tops10", "a.exe")]
    {
        folder
            .forthmeta(&format!("build --target pdp10 --entry MAIN --opt speed a.fs {options} -o {name}"), "")
            .ok();
        let outcome = folder.forthmeta(&format!("run {name}"), "x");
        assert!(
            outcome.stdout.ends_with(" x0 \nerror 5\n") && outcome.status == Some(1),
            "{name}: {outcome:?}"
        );
    }
}

#[test]
fn tops10_gets_its_job_data_and_gaps_between_blocks() {
    let built =
        Builder::new("pdp10").board("tops10").source("a.fs", "CREATE BIG 70000 ALLOT 1 ,").build().unwrap();
    let image = Format::Pdp10Sav.read(built.bytes(), 0).unwrap();
    let word = |address| image.units().find(|&(found, _)| found == address).unwrap().1;
    let (end, start) = (u64::from(image.end()), u64::from(image.start.unwrap()));
    assert_eq!([word(0o120), word(0o121), word(0o124)], [end << 18 | start, end, start]);
    assert!(end > 70000 && image.segments.iter().all(|segment| segment.units.len() <= 1 << 16));
}

#[test]
fn tops10_makes_do_with_the_core_that_it_is_given() {
    let folder = Folder::new();
    folder.forthmeta("build --target pdp10 --board tops10 -o k.sav", "").ok();
    has(&folder.forthmeta("run k.sav --memory 32K", "UNUSED 10000 32768 WITHIN .\n").ok(), "-1  ok");
    folder.forthmeta("run k.sav --memory 12K", "").fails(1);
}

/// 16K bytes of RAM, and above that no bus error but zeros.
struct SilentBus(Vec<u8>);

impl Memory for SilentBus {
    fn read(&mut self, address: u32) -> Option<u64> {
        Some(self.0.get(address as usize).map_or(0, |&byte| byte.into()))
    }

    fn write(&mut self, address: u32, unit: u64) -> Option<()> {
        self.0.get_mut(address as usize).into_iter().for_each(|byte| *byte = unit as u8);
        Some(())
    }
}

#[test]
fn the_bare_pdp11_takes_only_memory_that_reads_back() {
    let mut memory = SilentBus(Builder::new("pdp11").format("bin").build().unwrap().bytes().into());
    memory.0.resize(16 << 10, 0);
    let mut cpu = processor(Architecture::Pdp11, "11/03").unwrap();
    cpu.set_pc(0);
    (0..1000).for_each(|_| cpu.step(&mut memory).unwrap());
    assert!((15 << 10..16 << 10).contains(&cpu.register(6)), "SP is {:o}", cpu.register(6));
}

#[test]
fn the_bare_pdp11_has_vectors_for_power_and_parity() {
    let source =
        "CODE TRAP-TO ( vector -- )  T S )+ MOV,  R -) 2 T I) MOV,  R -) PC MOV,  PC T ) MOV,  END-CODE";
    let built = Builder::new("pdp11").source("a.fs", source).build().unwrap();
    let output = built.run("OCTAL 114 TRAP-TO\r: A 7 . ; 24 TRAP-TO\rA\r").unwrap().output;
    ["TRAP-TO ? parity error", "TRAP-TO \r\nforthmeta\r\nA 7  ok"].iter().for_each(|part| has(&output, part));
}

#[test]
fn the_altair_sets_two_stop_bits() {
    let built = Builder::new("8080").format("bin").build().unwrap();
    // MVI A,3; OUT 10h; MVI A,11h; OUT 10h
    assert!(built.bytes().windows(8).any(|code| code == [0x3E, 3, 0xD3, 0x10, 0x3E, 0x11, 0xD3, 0x10]));
}
