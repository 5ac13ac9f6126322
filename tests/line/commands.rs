//! The real commands, over pseudo-terminals and loopback.

use std::io::{Read, Write};
use std::net::TcpListener;
use std::thread;

use forthmeta_emu::Monitor;

use super::bench::{Cable, connected, machine};
use crate::formats::greeting;
use crate::support::{Folder, blocks, has};

#[test]
fn every_monitor_loads_over_a_noisy_line() {
    let folder = greeting("pdp11", "lda");
    for (seed, monitor) in (0..).zip([Monitor::Odt1103, Monitor::Odt1123, Monitor::Odt1173, Monitor::M9312]) {
        let option = if monitor == Monitor::M9312 { "--monitor m9312" } else { "" };
        let mut random = fastrand::Rng::with_seed(seed);
        let mut cable = |byte| vec![if random.u32(..300) == 0 { byte ^ 2 } else { byte }];
        let outcome = connected(&mut machine(monitor, 0o160000), &mut cable, |port| {
            folder.forthmeta(&format!("load {port} {option} hi.lda --term"), "")
        });
        has(&outcome.ok(), "Hi");
    }
}

#[test]
fn from_a_halted_machine_to_sources_and_blocks() {
    let folder = Folder::new()
        .with("a.blk", blocks(&["", ": SQ DUP * ;"]))
        .with("good.fs", ": SLOW 9000 0 DO LOOP ;\nSLOW 1 LOAD\n12 SQ .\n2 BLOCK 66 SWAP C! UPDATE FLUSH\n")
        .with("bad.fs", "1 .\n\n2 DUPP\n333 .\n");
    folder.forthmeta("build --target pdp11", "").ok();
    // The noise is saved for the block server's frames.
    let (mut random, mut recent) = (fastrand::Rng::with_seed(1), Vec::new());
    let mut cable = |byte: u8| {
        recent.push(byte);
        let is_frame = recent
            .last_chunk::<6>()
            .is_some_and(|last| last[0] == 2 && last[1..].iter().all(u8::is_ascii_lowercase));
        vec![if is_frame && random.u8(..8) == 0 { byte ^ 1 } else { byte }]
    };
    connected(&mut machine(Monitor::Odt1103, 0o160000), &mut cable, |port| {
        folder.forthmeta(&format!("load {port} kernel.lda"), "").ok();
        has(&folder.forthmeta(&format!("term {port} --send good.fs --blocks a.blk"), "").ok(), "144  ok");
        let outcome = folder.forthmeta(&format!("term {port} --send bad.fs"), "");
        assert!(!outcome.stdout.contains("333"));
        has(&outcome.fails(1), "bad.fs:3:3: error: DUPP ? undefined word");
        has(&folder.forthmeta(&format!("term {port}"), "1 PATIENCE ! 7 BLOCK\n").ok(), "BLOCK ? ");
    });
    assert!(folder.read("a.blk") == blocks(&["", ": SQ DUP * ;", "B"]));
}

#[test]
fn each_fault_is_named() {
    let folder = Folder::new();
    folder.forthmeta("build --target pdp11", "").ok();
    let load = |memory, cable: Cable| {
        let mut machine = machine(Monitor::Odt1103, memory);
        connected(&mut machine, cable, |port| {
            folder.forthmeta(&format!("load {port} kernel.lda"), "").fails(1)
        })
    };
    has(&load(0o160000, &mut |_| Vec::new()), "silent");
    has(&load(0o160000, &mut |byte| vec![byte & 0x7F]), "7 data bits");
    has(&load(0o20000, &mut |byte| vec![byte]), "no memory at");
    has(&folder.forthmeta("load --port ./nothing kernel.lda", "").fails(1), "cannot open");
}

/// Runs `load` against a server that answers all that it hears with `reply`, and gives what it heard.
fn against(folder: &Folder, options: &str, reply: &'static [u8]) -> (String, Vec<u8>) {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = listener.local_addr().unwrap();
    let server = thread::spawn(move || {
        let ((mut stream, _), mut heard, mut buffer) = (listener.accept().unwrap(), Vec::new(), [0; 256]);
        while let Ok(count @ 1..) = stream.read(&mut buffer) {
            heard.extend(&buffer[..count]);
            let _ = stream.write_all(reply);
        }
        heard
    });
    (
        folder.forthmeta(&format!("load --port tcp:{address} {options} hi.lda"), "").stderr,
        server.join().unwrap(),
    )
}

#[test]
fn what_is_not_odt_is_told_apart() {
    let folder = greeting("pdp11", "lda");
    has(&against(&folder, "", b" ok\r\n").0, "no @ prompt");
    has(&against(&folder, "", b"\x80\xf8\x00\x1c\xe0").0, "baud rate");
    assert!(against(&folder, "--monitor tape", b"").1.ends_with(&folder.read("hi.lda")));
}

#[test]
fn anyone_can_try_it() {
    let folder = Folder::new();
    folder.forthmeta("build --target pdp11", "").ok();
    for monitor in ["odt", "m9312"] {
        let arguments = format!("load --port emu --monitor {monitor} kernel.lda --term");
        has(&folder.forthmeta(&arguments, "6 7 * .\n").ok(), "42  ok");
    }
}

#[test]
fn a_deposited_program_prints_only_its_own_output() {
    for monitor in ["odt", "m9312"] {
        let arguments = format!("load --port emu --monitor {monitor} --deposit hi.lda --term");
        let shown = greeting("pdp11", "lda").forthmeta(&arguments, "").ok();
        assert!(shown.starts_with("Hi"), "{shown:?}");
    }
}

#[test]
fn a_line_that_is_lost_is_reported_once() {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let arguments = format!("load --port tcp:{} hi.lda", listener.local_addr().unwrap());
    let server = thread::spawn(move || listener.accept().unwrap().0.read(&mut [0; 64]).unwrap());
    let message = greeting("pdp11", "lda").forthmeta(&arguments, "").fails(1);
    server.join().unwrap();
    assert_eq!(message, "error: the line is lost: the other end has closed it\n");
}
