//! Our PDP-11 tapes in SIMH and in srecord.

use super::simh::{self, Simh};
use crate::support::Folder;

/// Builds with `options`, and boots the tape on the machine that SIMH's `set cpu` makes of `cpu`.
fn boot(folder: &Folder, options: &str, cpu: &str) -> Simh {
    folder.forthmeta(&format!("build --target pdp11 -o tape.lda {options}"), "").ok();
    let settings: String = cpu.split(' ').map(|setting| format!("set cpu {setting}\n")).collect();
    let mut simh = Simh::start(folder, "pdp11", &format!("{settings}d tti time 5000\nload tape.lda\ngo"));
    simh.expect("forthmeta\n");
    simh
}

#[track_caller]
fn works(simh: &mut Simh) {
    assert_eq!(simh.ask(": F 1 SWAP 1+ 1 DO I * LOOP ;"), " ok\n");
    assert_eq!(
        simh.ask("7 F .  -7 2 / .  65535 DUP UM* 65535 UM/MOD U. .  5 3 XOR ."),
        "5040 -3 65535 0 6  ok\n"
    );
}

#[test]
#[ignore = "needs SIMH"]
fn the_kernel_boots_on_every_model() {
    let machines = [
        ("", "11/03"),
        ("", "11/23"),
        ("", "11/40"),
        ("", "11/73"),
        ("--cpu 11/03+eis", "11/03 eis"),
        ("--cpu 11/20", "11/20"),
        ("--cpu 11/40", "11/40"),
    ];
    for (options, cpu) in machines {
        let mut simh = boot(&Folder::new(), options, cpu);
        works(&mut simh);
        simh.send("BYE\r");
        simh.expect("HALT instruction");
    }
}

#[test]
#[ignore = "needs SIMH"]
fn the_core_kernel_works_in_4k_words() {
    // SIMH's least memory is twice that, so the kernel finds the top with the rest filled by a mark.
    let folder = Folder::new();
    folder.forthmeta("build --target pdp11 kernel-core.fs --memory 8K", "").ok();
    let find_top = simh::script(&folder, "pdp11", "load kernel-core.lda\ne -m 0-20000");
    let top = find_top.lines().find(|line| line.contains("MOV #163500,R4")).expect("no search for the top");
    let operand = u16::from_str_radix(top.split(':').next().unwrap(), 8).unwrap() + 2;
    let commands = format!(
        "set cpu 11/03\nset cpu 16k\nd tti time 5000\nd 20000-37776 125252\nload kernel-core.lda\n\
         d {operand:o} 23500\ngo\ne 20000-37776"
    );
    let mut simh = Simh::start(&folder, "pdp11", &commands);
    simh.expect("forthmeta\n");
    works(&mut simh);
    simh.send("BYE\r");
    assert_eq!(simh.expect("Goodbye").matches(":\t125252\n").count(), 4096);
}

#[test]
#[ignore = "needs SIMH"]
fn a_rom_image_boots_with_rubbish_in_ram_and_leaves_its_rom_alone() {
    let folder = Folder::new();
    folder.forthmeta("build --target pdp11 --rom 0o100000:24K --ram 0:16K -o rom.lda", "").ok();
    let commands = "set cpu 11/03\nd tti time 5000\nd 0-37776 125252\nload rom.lda\n\
                    e @before 40000-157776\ngo 100000\ne @after 40000-157776";
    let mut simh = Simh::start(&folder, "pdp11", commands);
    simh.expect("forthmeta\n");
    works(&mut simh);
    simh.send("BYE\r");
    simh.expect("Goodbye");
    assert!(folder.read("before").len() > 100_000 && folder.read("before") == folder.read("after"));
}

#[test]
#[ignore = "needs SIMH"]
fn the_kernel_survives_the_clock() {
    // The handler counts ticks, and goes on to the kernel's own.
    let source = "VARIABLE TICKS  VARIABLE OLD
        LABEL TICK  TICKS @# INC,  OLD @P JMP,  END-CODE
        CODE INTERRUPTS-ON  0 # MTPS,  NEXT,  END-CODE
        : WATCH  64 @ OLD !  TICK 64 !  INTERRUPTS-ON  BEGIN TICKS @ 3 > UNTIL ;";
    let mut simh = boot(&Folder::new().with("clock.fs", source), "clock.fs", "11/03");
    assert_eq!(simh.ask("WATCH"), " ok\n");
    works(&mut simh);
}

#[test]
#[ignore = "needs SIMH"]
fn a_trap_gives_a_message_and_the_prompt() {
    let folder = Folder::new().with("traps.fs", "CODE RESERVED  63 ,  NEXT,  END-CODE");
    for (options, cpu) in [("", "11/03"), ("", "11/40"), ("--cpu 11/20", "11/20")] {
        let mut simh = boot(&folder, &format!("traps.fs {options}"), cpu);
        assert_eq!(simh.ask("57344 @"), "\n@ ? bus error\n");
        assert_eq!(simh.ask("RESERVED"), "\nRESERVED ? illegal instruction\n");
        assert_eq!(simh.ask("1 @ DROP"), if cpu == "11/03" { " ok\n" } else { "\n@ ? bus error\n" });
        works(&mut simh);
    }
}

#[test]
#[ignore = "needs srecord"]
fn srec_cat_reads_the_tape() {
    let folder = Folder::new();
    folder.forthmeta("build --target pdp11 -o kernel.lda", "").ok();
    folder.forthmeta("build --target pdp11 -o kernel.bin", "").ok();
    folder.tool("srec_cat", &["kernel.lda", "-Dec_Binary", "-o", "theirs.bin", "-Binary"], "").ok();
    assert!(folder.read("theirs.bin") == folder.read("kernel.bin"));
}

#[test]
#[ignore = "needs SIMH"]
fn priority_levels_run_on_simhs_clock() {
    let source = "VARIABLE A  VARIABLE B  : FAST 1 A +! ;  : SLOW 1 B +! ;  ' FAST 1 LEVEL  ' SLOW 5 LEVEL\n\
                  : WAIT BEGIN A @ 22 > UNTIL ;";
    for (opt, cpu) in [("size", "11/03"), ("speed", "11/40")] {
        let mut simh =
            boot(&Folder::new().with("a.fs", source), &format!("--opt {opt} priority.fs a.fs"), cpu);
        assert_eq!(simh.ask("START-CLOCK WAIT STOP-CLOCK A @ 5 / B @ = ."), "-1  ok\n");
    }
}
