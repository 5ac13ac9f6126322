//! Our images and block files in the other simulators and tools.

use std::net::TcpListener;
use std::time::Duration;

use forthmeta_image::Format;
use forthmeta_link::Loader;

use super::gforth::standard_tests;
use super::simh::{self, Simh};
use crate::support::{Folder, TARGETS, TESTER, blocks, has, verdict};

#[test]
#[ignore = "needs SIMH, srecord and gforth"]
fn the_8080_kernel_passes_the_standard_tests_in_altairz80() {
    for (cpu, opt) in [("8080", "size"), ("8080", "speed"), ("z80", "size"), ("z80", "speed")] {
        let folder = Folder::new().with("tester.fs", TESTER);
        folder.forthmeta(&format!("build --target 8080 --opt {opt} tester.fs -o k.hex"), "").ok();
        folder.tool("srec_cat", &["k.hex", "-intel", "-o", "k.bin", "-binary"], "").ok();
        let setup = "set cpu itrap\nset cpu noaltairrom\nset sio nomap\nload k.bin 0\ngo 0\nquit\n";
        folder.write("a.ini", format!("set cpu {cpu}\n{setup}"));
        let typed = (standard_tests("8080") + "BYE\n").replace('\n', "\r");
        assert!(verdict(&folder.tool("altairz80", &["a.ini"], typed).ok()) > 700);
    }
}

#[test]
#[ignore = "needs SIMH"]
fn the_pdp10_kernel_boots() {
    for (format, opt) in [("sav", "size"), ("exe", "size"), ("sav", "speed")] {
        let folder = Folder::new();
        folder.forthmeta(&format!("build --target pdp10 --opt {opt} -o k.{format}"), "").ok();
        let mut simh = Simh::start(&folder, "pdp10", &format!("load k.{format}\ngo"));
        simh.expect("forthmeta\n");
        let answer = simh.ask(": F 1 SWAP 1+ 1 DO I * LOOP ; 13 F . -1 DUP UM* -1 UM/MOD U. . -7 2 / .");
        assert_eq!(answer, "6227020800 68719476735 0 -3  ok\n");
        simh.send("BYE\r");
        simh.expect("HALT instruction");
    }
}

#[test]
#[ignore = "needs SIMH"]
fn blocks_are_on_simhs_rk05() {
    let mut screens = [""; 40];
    screens[31] = "6 7 * .";
    let source = ": MAIN 31 LOAD  19 BLOCK 66 SWAP C! UPDATE FLUSH ;";
    let folder = Folder::new().with("a.fs", source).with("a.rk", blocks(&screens));
    folder.forthmeta("build --target pdp11 rk05.fs a.fs --entry MAIN", "").ok();
    has(&simh::script(&folder, "pdp11", "set cpu 11/40\nattach rk0 a.rk\nload a.lda\ngo"), "42 ");
    screens[19] = "B";
    assert!(folder.read("a.rk") == blocks(&screens));
}

#[test]
#[ignore = "needs gforth"]
fn gforth_shares_block_files() {
    for target in TARGETS {
        let folder = Folder::new();
        let theirs = "use a.blk 1 block dup 1024 bl fill s\" 6 7 * .\" rot swap move update flush bye";
        folder.tool("gforth", &["-e", theirs], "").ok();
        let ours = "1 LOAD 2 BLOCK S\" 8 9 * .\" ROT SWAP MOVE UPDATE FLUSH\n";
        has(&folder.forthmeta(&format!("run --target {target} --blocks a.blk"), ours).ok(), "42  ok");
        assert_eq!(folder.tool("gforth", &["-e", "use a.blk 2 load bye"], "").ok(), "72 ");
    }
}

#[test]
#[ignore = "needs binutils"]
fn readelf_has_no_complaint() {
    for target in TARGETS {
        let folder = Folder::new();
        folder.forthmeta(&format!("build --target {target} -o k.elf"), "").ok();
        let outcome = folder.tool("readelf", &["--all", "--wide", "k.elf"], "");
        assert_eq!(outcome.stderr, "");
        has(&outcome.ok(), " EVALUATE\n");
    }
}

/// SIMH has no ODT, so its own commands deposit the loader. Its console is then on a telnet port.
#[test]
#[ignore = "needs SIMH"]
fn the_binary_stage_loads_simhs_lsi11() {
    let folder = Folder::new();
    folder.forthmeta("build --target pdp11", "").ok();
    let image = Format::Lda.read(&folder.read("kernel.lda"), 0).unwrap();
    let port = TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap().port();
    let words = (0o100000..).step_by(2).zip(Loader { address: 0o100000 }.words(true));
    let deposits: String = words.map(|(address, word)| format!("d {address:o} {word:o}\n")).collect();
    let setup = format!("set cpu 11/03\nset tti 8b\nset tto 8b\nd tti time 2000\nset console telnet={port}");
    let _simh = Simh::start(&folder, "pdp11", &format!("{setup}\n{deposits}d psw 340\nd sp 1000\ngo 100000"));
    let connect = |_| {
        std::thread::sleep(Duration::from_millis(100));
        forthmeta_link::open(&format!("tcp:127.0.0.1:{port}"), 9600, forthmeta_emu::Monitor::Odt1103).ok()
    };
    let mut line = (0..300).find_map(connect).expect("SIMH does not listen");
    while line.receive(Duration::from_secs(2)).unwrap().is_some() {}
    let bytes = |units: &[u64]| units.iter().map(|&unit| unit as u8).collect();
    let segments: Vec<_> = image.segments.iter().map(|part| (part.address, bytes(&part.units))).collect();
    Loader::send(&mut *line, Duration::from_millis(2), &segments, image.start, &mut |_| ()).unwrap();
    let (mut shown, patience) = (Vec::new(), Duration::from_secs(30));
    let mut screen = |bytes: &[u8]| shown.extend_from_slice(bytes);
    let mut terminal = forthmeta_link::Terminal::new(&mut *line, None, &mut screen);
    terminal.settle(Duration::from_secs(1)).unwrap();
    terminal.type_line(b"6 7 * .", patience).unwrap();
    has(&String::from_utf8_lossy(&shown), "42  ok");
}
