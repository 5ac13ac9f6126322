//! Our bootable disks in SIMH. Debian's has no TU58.

use super::simh::Simh;
use crate::formats::media::{MEDIA, blocks_on, built};
use crate::support::{Folder, blocks};

/// Boots a drive, such as `rk1`. The simulator ends at `BYE`.
fn boot(folder: &Folder, medium: &str, cpu: &str, drive: &str, settings: &str) -> Simh {
    let kind = if medium == "rl02" { format!("set {drive} rl02\n") } else { String::new() };
    let commands = format!(
        "set cpu {cpu}\nd tti time 5000\n{kind}attach {drive} app.{medium}\n{settings}\nboot {drive}"
    );
    let mut simh = Simh::start(folder, "pdp11", &commands);
    simh.expect("forthmeta\n");
    simh
}

/// SIMH writes the last of a disk only as it quits.
fn shut_down(mut simh: Simh) {
    simh.send("BYE\r");
    simh.expect("Goodbye");
    simh.wait();
}

#[test]
#[ignore = "needs SIMH"]
fn blocks_and_the_saved_system_are_there_at_the_next_boot() {
    for (medium, _, capacity) in &MEDIA[..3] {
        let (folder, device, last) = (built(medium, "--cpu 11/20", ""), &medium[..2], capacity - 1);
        let mut simh = boot(&folder, medium, "11/03", &format!("{device}1"), "");
        assert_eq!(simh.ask("1 LOAD CREATE BIG 30000 ALLOT 77 BIG 29999 + C!"), " ok\n");
        assert_eq!(
            simh.ask(&format!(": MARK BLOCK 66 SWAP C! UPDATE ; {last} MARK 0 MARK SAVE-SYSTEM")),
            " ok\n"
        );
        shut_down(simh);
        for cpu in ["11/20", "11/73"] {
            let mut simh = boot(&folder, medium, cpu, &format!("{device}0"), "");
            let answer = simh.ask(&format!("6 SQ . BIG 29999 + C@ . {last} BLOCK C@ . 0 BLOCK 4 TYPE"));
            assert_eq!(answer, "36 77 66 Bero ok\n", "{medium}");
            shut_down(simh);
        }
        let mut expected = vec![""; *capacity];
        (expected[0], expected[1], expected[last]) = ("Bero", ": SQ DUP * ;", "B");
        assert!(blocks_on(&folder, medium) == blocks(&expected), "{medium}");
    }
}

#[test]
#[ignore = "needs SIMH"]
fn a_locked_drive_throws() {
    for (medium, ..) in &MEDIA[..3] {
        let (folder, drive) = (built(medium, "", ""), format!("{}0", &medium[..2]));
        let mut simh = boot(&folder, medium, "11/40", &drive, &format!("set {drive} locked"));
        assert_eq!(simh.ask("SAVE-SYSTEM"), "\nSAVE-SYSTEM ? block write failed\n", "{medium}");
        assert_eq!(simh.ask("1 LOAD 6 SQ ."), "36  ok\n");
    }
}
