//! The Rust library.

use forthmeta::{Builder, Error, Heads, Opt};

use crate::support::{Folder, TARGETS, has};

fn turnkey(target: &str, source: &str) -> Builder {
    Builder::new(target).source("app.fs", source).entry("MAIN")
}

/// The example of `docs/library.md`.
#[test]
fn a_listing_is_kept_as_a_snapshot() -> Result<(), Error> {
    let built = Builder::new("pdp11").source("app.fs", ": MAIN 6 7 * . ;").entry("MAIN").build()?;
    let listing = built.listing();
    let main = listing.split("\n\n").find(|word| word.starts_with("MAIN "));
    insta::assert_snapshot!(main.unwrap());
    assert_eq!(built.run("")?.output.trim(), "42");
    Ok(())
}

#[test]
fn it_makes_what_the_command_writes() {
    let source = ": MAIN 6 7 * . ;";
    let app = |target| Builder::new(target).source("app.fs", source);
    for (builder, options) in [
        (
            app("pdp11").cpu("11/40").opt(Opt::Speed).entry("MAIN"),
            "pdp11 --cpu 11/40 --opt speed --entry MAIN",
        ),
        (app("pdp11").format("sav").heads(Heads::Short), "pdp11 --format sav --heads short"),
        (app("8080").board("cpm").format("elf").memory(32768), "8080 --board cpm --format elf --memory 32K"),
        (app("pdp10").rom(0..0x8000).ram(0x8000..0xC000), "pdp10 --rom 0:32K --ram 32K:16K"),
    ] {
        let (built, folder) = (builder.build().unwrap(), Folder::new().with("app.fs", source));
        folder.forthmeta(&format!("build --target {options} app.fs --listing l --map m"), "").ok();
        assert!(built.bytes() == folder.read(&format!("app.{}", built.format())), "{options}");
        assert!(built.listing() == folder.text("l") && built.map() == folder.text("m"), "{options}");
    }
}

#[test]
fn wrong_options_are_refused() {
    let pdp11 = || Builder::new("pdp11");
    for (builder, message) in [
        (Builder::new("pdp12"), "there is no target pdp12"),
        (pdp11().cpu("11/99"), "there is no pdp11 CPU 11/99"),
        (pdp11().board("altair"), "there is no pdp11 board altair"),
        (pdp11().format("com"), "there is no pdp11 format com"),
        (pdp11().format("sav").board("bare"), "the format sav is for the board rt11"),
        (pdp11().memory(0), "--memory must be from 1"),
        (pdp11().rom(0..8192), "must be given together"),
        (pdp11().rom(0..8192).ram(4096..16384), "overlap"),
        (pdp11().rom(0..0).ram(4096..16384), "empty"),
        (pdp11().rom(0..8192).ram(8192..16384).memory(8192), "--memory cannot be given with"),
        (pdp11().source("a.fs", "1").source("a.fs", "2"), "there are two sources named a.fs"),
    ] {
        let error = builder.build().unwrap_err();
        has(&error.to_string(), message);
        assert!(error.is_usage(), "{error}");
    }
}

#[test]
fn sources_in_memory_include_each_other() {
    let built = Builder::new("8080")
        .includable("parts/six.fs", "REQUIRE two.fs  : SIX TWO 3 * ;")
        .includable("parts/two.fs", ".( once) 2 CONSTANT TWO")
        .includable("unused.fs", "nonsense")
        .source("app.fs", "REQUIRE parts/six.fs  REQUIRE parts/two.fs  : MAIN SIX [ KEY ] LITERAL * . ;")
        .input([7])
        .entry("MAIN")
        .build()
        .unwrap();
    assert_eq!(built.output(), "once");
    assert_eq!(built.run("").unwrap().output, "42 ");
    // The tests run in a folder that has this file.
    has(&turnkey("8080", "INCLUDE Cargo.toml").build().unwrap_err().to_string(), "cannot find Cargo.toml");
}

#[test]
fn an_error_has_its_place_and_what_was_printed() {
    let error = turnkey("pdp10", ".( so far)\n: MAIN DUPP ;").build().unwrap_err();
    assert!(error.to_string().starts_with("app.fs:2:8: error: undefined word DUPP"), "{error}");
    assert_eq!(error.diagnostic().unwrap().place.as_ref().unwrap().line, 2);
    assert_eq!((error.output(), error.is_usage()), ("so far", false));
}

#[test]
fn a_run_has_a_console_and_blocks_of_its_own() {
    for (target, board) in [("pdp11", "bare"), ("8080", "cpm")] {
        let built = Builder::new(target).board(board).build().unwrap();
        let input = "1 BLOCK C@ . 65 1 BLOCK C! UPDATE FLUSH 1 BLOCK C@ .\n";
        let first = built.run(input).unwrap();
        has(&first.output, " 32 65  ok\r\n");
        assert_eq!(built.run(input).unwrap(), first);
    }
}

#[test]
fn a_run_that_goes_wrong_is_an_error() {
    for target in TARGETS {
        let built =
            turnkey(target, ": MAIN .\" a\" KEY 'x' = ABORT\" no tea\" BEGIN AGAIN ;").build().unwrap();
        has(&built.run("x").unwrap_err().to_string(), "no tea");
        // The limit falls on each instruction of the loop in turn.
        for limit in 10_000..10_012 {
            let error = built.run_within("y", limit).unwrap_err();
            has(&error.to_string(), "the step limit was reached");
            has(&error.to_string(), "MAIN at app.fs:1:");
            assert_eq!(error.output(), "a");
        }
    }
}

#[test]
fn the_intermediate_form_is_kept_when_it_is_asked_for() {
    let builder = Builder::new("pdp11").opt(forthmeta::Opt::Speed).source("app.fs", ": TWICE DUP + 1+ ;");
    assert_eq!(builder.build().unwrap().ir(), "");
    let built = builder.keep_ir().build().unwrap();
    crate::support::has(built.ir(), "TWICE\nb0(v0):\n  v1 = add v0, v0\n  v2 = add v1, 1\n  return v2\n");
}
