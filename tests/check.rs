//! `forthmeta check`, and what is said of a missing word.

use std::fs;
use std::path::PathBuf;

use forthmeta::{Builder, Opt};
use forthmeta_image::TARGETS;

use crate::support::{Folder, files_in, has, repository};

fn check(source: &str) -> forthmeta::Checked {
    Builder::new("pdp11").source("a.fs", source).check().unwrap()
}

#[test]
fn a_missing_word_is_explained() {
    let nowhere = "no definition of it is found";
    for (source, help) in [
        (": A DUPP ;", "did you mean DUP?"),
        ("VARIABLE COUNTER : A CUONTER ;", "did you mean COUNTER?"),
        (": A FROBNICATE ;", nowhere),
        (": A 5DUP ;", nowhere),
        (": A <=> ;", nowhere),
        (": A MOV ;", "the assembler has MOV, with a comma"),
        ("CODE A 0 1 MOV NEXT, END-CODE", "spells it with a comma: MOV,"),
        ("CODE A NEXT END-CODE", "spells it with a comma: NEXT,"),
        ("CODE A EQ IF END-CODE", "spells it with a comma: IF,"),
        ("0 1 MOV,", "it is a word of the assembler"),
        ("CODE A LXI, END-CODE", "it is a word of the target 8080"),
        (": A B2 ;\n: B2 ;", "further down, at a.fs:2:3; move that up, or declare it first with FORWARD B2"),
        ("B2\nVARIABLE B2", "further down, at a.fs:2:10; move that up, since it is used here at once"),
        (": A BINS ; : TABLE CREATE ; TABLE BINS", "further down, at a.fs:1:35"),
        (": A LATE ; INCLUDE late.fs", "further down, at late.fs:1:3"),
        (": A LATE ; \\ : LATE ;\n( : LATE ; ) : C .\" : LATE \" CREATE LATE ;", nowhere),
        (": A 1\n: LATE ;", "the definition of A is not finished"),
        (": A ELSE ;", "there is no IF for this to go with"),
        (": A A ;", "A calls itself with RECURSE"),
        (": A TIME&DATE ;", "it needs a board that knows the date"),
        ("CREATE-BLOCKS", "it needs a board with an operating system"),
        (": A SAVE-SYSTEM ;", "it needs a bootable medium"),
        (": A -DUP ;", "fig.fs"),
        (": A -DUP PFA NFA ID. ;", "it is in fig.fs"),
        (": A >MARK ;", "it is in forth83.fs"),
        ("1 2 +THRU", "it is in forth83.fs"),
        ("79-STANDARD", "forth79.fs"),
        (": A SIZED-TASK ;", "it is in tasks.fs; name that before your source"),
        ("VOCABULARY V ALSO V DEFINITIONS : W2 ; PREVIOUS W2", "at a.fs:1:35, in a vocabulary that is not"),
        ("MARKER M : W2 ; M W2", "has been forgotten since"),
        ("100000", "it needs wider cells, such as the 36 bits of the pdp10; or end it with a point"),
        ("1000000000000", "wider cells than any built-in target has"),
        ("OCTAL 19", "write #19"),
        ("HEX 1.5E-3", "read only in DECIMAL"),
        ("0FFH", "write $0FF"),
        (": A .\"hello\" ;", "needs a blank after it"),
        (": A DROP;", "needs a blank before it"),
    ] {
        let builder = Builder::new("pdp11").includable("late.fs", ": LATE ;").source("a.fs", source);
        let error = builder.build().expect_err(source).to_string();
        has(&error, help);
        assert_eq!(
            error.contains("FORWARD"),
            source.starts_with(": A") && help.contains("further down"),
            "{error}"
        );
    }
    let small =
        Builder::new("pdp11").file("kernel-core.fs").source("a.fs", ": A DUMP ;").build().unwrap_err();
    has(&small.to_string(), "this kernel is built without it; it is in the built-in source common/tools.fs");
}

/// Each source has a `^` before every word at which there must be an error, and there may be no other.
#[test]
fn each_mistake_gives_one_error() {
    for marked in [
        ": A ^FOO ^BAR ; : B A ^BAZ ; ^QUX ' ^NOPE DROP : C POSTPONE ^GONE ;",
        ": A ^IF ; : B ^THEN ; : C ^BEGIN ^DO ; : D A B C ;",
        ": A 3 0 DO IF ^LOOP ; : B ^THEN ^IF ; : C ^CASE 1 OF ENDOF 2 OF ENDOF ; : D ^LEAVE ^ENDOF ;",
        ": A ^FOO ^IF ;",
        ": A 1 ^ELSE 2 ; : B 1 ^WHILE ; : C 1 ^OF ;",
        ": FIELD CREATE ^FOO DOES> @ + ; FIELD >X : A ( addr -- n ) >X @ ;",
        "^VARAIBLE V : A V @ IF ^THNE ; A",
        "^SIZE CONSTANT N CREATE T N ALLOT : A T N ^FOO ;",
        ": TABLE CREATE ^CELS ALLOT ^IF DOES> + ; 3 TABLE T : A T ^FOO ;",
        ": ^A 1 : B A ^FOO ; : ^C B",
        ": A BEGIN ^FOO UNTIL ; A : B ^SAY\" one two\" ^100000 ;",
        ": A [ ^FOO ] LITERAL ; ^IF : B A ;",
        "CODE A 0 1 ^MOV ^FOO NEXT, END-CODE CODE B 0 TST, EQ IF, NEXT, END-CODE : C A B ^BAR ;",
        "CODE B 0 TST, EQ IF, NEXT, ^END-CODE : C B ^BAR ;",
        ": A ^FOO 1 2 <= ; : B {: x :} x ALLOCATE ^BAR ;",
        "FORWARD ^LOST : A LOST ^FOO ;",
        "1 0 ^/ : A ^FOO ;",
        "^FOO INCLUDE ^missing.fs BAR",
    ] {
        let source = marked.replace('^', "");
        let expected: Vec<u32> =
            marked.match_indices('^').zip(0..).map(|((at, _), before)| at as u32 + 1 - before).collect();
        let checked = check(&source);
        let mut columns: Vec<u32> =
            checked.errors().map(|error| error.place.as_ref().unwrap().column).collect();
        columns.sort_unstable();
        assert_eq!((columns, checked.warnings().count()), (expected, 0), "{checked}");
    }
}

#[test]
fn a_wrong_effect_is_warned_of() {
    for (source, warning) in [
        (
            ": A ( n -- n*n ) DUP DUP * ;",
            "A takes 1 cell and leaves 2 cells, but its stack comment is ( n -- n*n )",
        ),
        (": A ( a b -- c ) + + ;", "takes 3 cells and leaves 1 cell"),
        (": B DUP + ; : A ( n -- ) B ;", "A takes 1 cell and leaves 1 cell"),
        (": A ( d1 d2 -- d3 ) D+ DROP ;", "takes 4 cells and leaves 1 cell"),
        (": A ( n -- ) 0 ?DO I . LOOP 1 ;", "takes 1 cell and leaves 1 cell"),
        (": A ( n -- ) {: x :} x ;", "takes 1 cell and leaves 1 cell"),
        (": A ( n -- n! ) DUP 1 > IF DUP 1- RECURSE * ELSE 1 THEN ;", "A takes 1 cell and leaves 2 cells"),
        (": A CREATE , DOES> ( addr -- n ) @ DUP DUP ;", "the DOES> part of A"),
        (
            ": A ( flag -- n ) IF 1 2 ELSE 3 THEN ;",
            "the branches of A leave different depths on the stack, 1 cell apart",
        ),
        (": A IF 1 THEN ;", "the branches of A"),
        (": A ( n -- ) DUP 0< IF EXIT THEN . ;", "the branches of A"),
        (": A ( -- ) 9 0 DO KEY IF I THEN LOOP ;", "the branches of A"),
    ] {
        let checked = check(source);
        assert_eq!((checked.errors().count(), checked.warnings().count()), (0, 1), "{source}\n{checked}");
        has(&checked.to_string(), warning);
    }
}

#[test]
fn a_sound_definition_is_not() {
    let source = r#"
        : A ( n -- n true | false ) DUP IF TRUE THEN ;
        : B ( n -- ) A IF . THEN  KEY ?DUP IF . THEN ;
        : C ( n -- 0 | n n ) ?DUP ;
        : D ( x1 .. xn n -- ) 0 ?DO DROP LOOP ;
        : E ( n -- n ) DUP 0< IF DROP -1 THROW THEN  DUP 9 > IF 1 2 TRUE ABORT" big" THEN ;
        : F ( a b c d -- sum ) + + + ;
        : G ( d1 d2 -- d3 ) D+ ;
        : H ( "name" -- ) CREATE 0 , DOES> ( -- n ) @ ;
        : J2 ( -- c-addr u ) S" text" ;
        : K2 ( string -- ) TYPE ;
        : L ( F: r1 r2 -- r3 ) F+ ;
        : M ( r1 r2 -- r3 ) F* ;
        : N ( n -- n! ) DUP 1 > IF DUP 1- RECURSE * THEN ;
        : O ( n -- char ) CASE 1 OF 'a' ENDOF 2 OF 'b' ENDOF ENDCASE ;
        : P ( -- prints a greeting to the user ) ." hello" ;
        : Q ( flag -- ) DUP >R IF 1 THEN R> IF DROP THEN ;
        : R2 ( xt -- n ) EXECUTE ;
        : S2 ( c -- printable c ) 32 MAX ;
        : U2 ( a -- a;next char ) COUNT ;
        : T2 ( n -- ) >R ( R: n ) R> DROP ;"#;
    assert_eq!(check(source).to_string(), "");
}

#[test]
fn the_command_writes_nothing_and_tells_by_its_status() {
    let folder = Folder::new()
        .with("good.fs", ".( loading) : MAIN ( -- ) 1 . ;")
        .with("odd.fs", ": MAIN ( -- ) 1 ;")
        .with("bad.fs", ": TWICE ( n -- n ) DUPP + ;\nINCLUDE odd.fs\n: SHOW IF LATER ;\n: LAST DUPP")
        .with("later.fs", ": LATER ( n -- ) 0< IF 1 THEN ;");
    insta::assert_snapshot!(folder.transcript(&[
        ("check --target 8080 good.fs --entry MAIN", ""),
        ("check --target 8080 odd.fs", ""),
        ("check --target pdp10 bad.fs later.fs --entry NONE", ""),
        ("check --target pdp11 absent.fs", ""),
        ("check --target pdp11 good.fs --stack 1", ""),
    ]));
    assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 4);
}

#[test]
fn an_error_that_the_source_catches_is_none() {
    let builder = Builder::new("8080")
        .includable("b.fs", "FOO")
        .source("a.fs", "S\" b.fs\" ' INCLUDED CATCH DROP 2DROP");
    assert_eq!(builder.check().unwrap().to_string(), "");
}

/// A built-in source is never warned of, so these are read from the repository.
fn from_repository(target: &str) -> Builder {
    Builder::new(target)
        .folder(repository("targets"))
        .folder(repository("targets/lib"))
        .file(repository("targets/kernel.fs"))
}

#[track_caller]
fn is_clean(builder: Builder) {
    assert_eq!(builder.check().unwrap().to_string(), "", "{builder:?}");
}

#[test]
fn the_kernels_are_clean() {
    for target in TARGETS {
        for builder in target.boards.iter().map(|board| from_repository(target.name).board(board.name)) {
            is_clean(builder.clone());
            is_clean(builder.opt(Opt::Speed).entry("BYE"));
        }
        is_clean(
            Builder::new(target.name)
                .folder(repository("targets"))
                .file(repository("targets/kernel-core.fs")),
        );
    }
    // A kernel that is not built in is looked at.
    let spoilt = fs::read_to_string(repository("targets/kernel.fs")).unwrap() + ": SPOILT ( -- ) 1 ;";
    has(&Builder::new("pdp11").source("k.fs", spoilt).check().unwrap().to_string(), "SPOILT takes nothing");
}

#[test]
fn the_libraries_are_clean() {
    let libraries =
        ["lib", "lib/standard", "lib/usage"].map(|folder| files_in(&format!("targets/{folder}"), "fs"));
    for library in libraries.concat() {
        is_clean(from_repository("pdp11").file(library));
    }
    for target in TARGETS {
        let builder = from_repository(target.name).board(target.boards.last().unwrap().name);
        for library in ["standard.fs", "fig.fs", "forth83.fs", "caltech.fs", "tasks.fs"] {
            is_clean(builder.clone().file(library));
        }
    }
    for medium in ["rk05", "rl02", "rx01", "tu58"] {
        is_clean(from_repository("pdp11").format(medium));
    }
}

#[test]
fn the_examples_and_the_benchmarks_are_clean() {
    let moore: PathBuf = repository("examples/moore/moore.fs");
    for file in [files_in("examples", "fs"), files_in("benches/programs", "fs"), vec![moore]].concat() {
        is_clean(Builder::new("pdp11").file(file));
    }
    is_clean(Builder::new("6502").folder(repository("examples/port")));
}
