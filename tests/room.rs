//! How much fits in an image, and what is said when it does not.

use forthmeta::{Builder, Opt};

use crate::support::{TARGETS, has};

fn turnkey(target: &str, source: &str) -> Builder {
    Builder::new(target).source("app.fs", source).entry("MAIN")
}

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|index| line(index) + "\n").collect()
}

#[test]
fn what_is_stripped_takes_no_room() {
    let words = lines(2400, |n| format!(": WORD{n} ( n -- n ) DUP {n} + SWAP 3 * XOR S\" unused\" 2DROP ;"));
    let tables = lines(9, |n| format!("CREATE TABLE{n} 9000 ALLOT {n} TABLE{n} C!"));
    // What lies far apart still runs at build time.
    let main = "1 WORD5 WORD2399 TABLE1 C@ + TABLE8 C@ + CONSTANT K : MAIN K . 1 WORD5 WORD2399 9 + . ;";
    for target in ["pdp11", "8080"] {
        let built = turnkey(target, &format!("{words}{tables}{main}")).build().unwrap();
        assert_eq!(built.run("").unwrap().output.trim(), "2420 2420");
        assert!(built.usage()[0].used < 2000 && built.warnings().is_empty(), "{:?}", built.usage());
    }
}

#[test]
fn what_is_printed_comes_from_the_image() {
    for target in TARGETS {
        let source = ": UNUSED-WORD 1 2 3 ; VARIABLE V : MAIN V U. HERE U. ; V U. ALIGN HERE U. UNUSED U.";
        let built = turnkey(target, source).build().unwrap();
        let expected = format!("{} {}", built.run("").unwrap().output.trim(), built.usage()[0].free);
        assert_eq!(built.output().trim(), expected, "{target}");
    }
}

#[test]
fn an_error_gives_the_true_excess_and_the_largest_words() {
    let source = "CDATA CREATE BIG 900 ALLOT IDATA VARIABLE V 7 V ! : MAIN BIG V @ + C@ . ;";
    for target in TARGETS {
        let in_rom = |size: u32| turnkey(target, source).rom(0..size).ram(0x8000..0x9000).build();
        let needed = in_rom(0x4000).unwrap().usage()[0].used;
        let error = in_rom(1024).unwrap_err().to_string();
        has(&error, &format!("the image outgrows ROM by {} ", needed - 1024));
        has(&error, "the largest are BIG 90");
        assert!(!error.contains("built-in") && !error.contains("--entry"), "{error}");
    }
    let error =
        turnkey("8080", "CREATE BIG 9000 ALLOT : MAIN BIG C@ . ;").rom(0..0x4000).ram(0x8000..0x9000).build();
    has(&error.unwrap_err().to_string(), "the data outgrows RAM by ");
}

#[test]
fn compiling_does_not_count_as_running() {
    // This takes most of the limit on steps.
    let long_run = ": SPIN 7000 0 DO 10000 0 DO I DROP LOOP LOOP ; SPIN\n";
    let words = lines(900, |n| format!(": W{n} 0 SWAP 0 ?DO I {n} + + DUP 3 AND + LOOP ;"));
    let built =
        Builder::new("pdp10").opt(Opt::Speed).source("app.fs", [long_run, &words].concat()).build().unwrap();
    has(&built.run("3 W899 .\n").unwrap().output, " 2706 ");
}

#[test]
fn the_map_says_what_is_kept_together_and_why() {
    let source = "VARIABLE A VARIABLE B VARIABLE C B A - CONSTANT STRIDE 5 CONSTANT K 7 ' K >BODY ! \
        : MAIN A STRIDE 2* + @ K + . ;";
    let map = turnkey("pdp11", source).build().unwrap().map();
    let line_of = |name: &str| map.lines().find(|line| line.contains(&format!("data    {name} "))).unwrap();
    has(line_of("C"), "kept: in one row with ");
    has(line_of("K"), "not folded, since the source can store into it");
}

#[test]
fn a_marker_gives_back_the_buffers_of_blocks() {
    let screens = crate::support::blocks(&["", "Text"]);
    let source = "USE text.blk MARKER M 1 BLOCK DROP M HOST CREATE X 42 , 3000 ALLOT TARGET \
        1 BLOCK DROP 1 BLOCK C@ EMIT X @ .";
    let built =
        Builder::new("pdp11").includable("text.blk", screens).source("app.fs", source).build().unwrap();
    assert_eq!(built.output(), "T42 ");
}
