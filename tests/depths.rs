//! The depths in a turnkey build's summary, against those that the emulator reaches.

use forthmeta::{Builder, Opt};
use forthmeta_emu::{Io, Machine, Setup, Stop};
use forthmeta_image::{Format, TARGETS, Target};

use crate::random::generator;
use crate::support::{Folder, files_in, has, repository, seeds};

/// A program is followed for so many instructions.
const STEPS: u64 = 100_000;

/// Each of these goes its deepest way when it is run, and raises no error, so its depths must be exact.
const EXACT: &[&str] = &[
    ": MAIN ;",
    "VARIABLE V  : A V @ DUP DUP + + V ! ;  : B A A ;  : MAIN 1 2 3 >R B R> + + V ! ;",
    "VARIABLE V  : MAIN 3 0 DO 4 0 DO I J + V +! LOOP LOOP ;",
    ": LIST CREATE , DOES> @ 1 2 + + ;  5 LIST L  : MAIN L EMIT .\" done\" CR ;",
    "VARIABLE V  : F {: a b | c :} a b + TO c c V ! ;  : MAIN 1 2 F ;",
];

/// The depths of these must be known, and no less than a run reaches.
const BOUNDED: &[&str] = &[
    ": MAIN 1234 . -5 7 .R 100000. D. 7 3 /MOD U. U. 9 8 7 */ . ;",
    "VARIABLE Z  : A 1 2 3 Z @ / ;  : MAIN 4 5 A . ;",
    ": A 1 2 TRUE ABORT\" no\" ;  : MAIN 3 >R A R> ;",
    "VARIABLE Z  : A {: x :} DROP DROP x Z @ / ;  : MAIN 1 2 3 A . ;",
    ": F? DUP 2 > IF 7 TRUE ELSE DROP FALSE THEN ;  : MAIN 5 0 DO I F? IF . . THEN I ?DUP IF . THEN LOOP ;",
    ": C CASE 0 OF 1 . ENDOF 1 OF CR ENDOF 2 OF 2. D. ENDOF 3 OF ENDOF 4 OF SPACE ENDOF 5 OF 5 . ENDOF
       6 OF 1 2 3 + + 4 .R ENDOF ENDCASE ;  : MAIN 8 0 DO I C LOOP ;",
    ": MAIN PAD 9 ACCEPT PAD SWAP TYPE KEY EMIT ;",
    "FORWARD B  : A 1 B ;  : B 2 + . ;  : MAIN A 1 2 3 4 3 ROLL 2 PICK . ;",
    ": MAIN 1.5E0 FSQRT F. 3 4 AT-XY ;",
    ": A 1 2 3 -7 THROW ;  : MAIN ['] A CATCH . ;",
    ": A KEY 0= THROW 1 2 3 + + . ;  : B ['] A CATCH ;  : MAIN 1 ['] B CATCH . . . ;",
    "DEFER D  : A ;  : B 1 2 3 4 + + + . ;  ' A IS D  : MAIN D ['] B IS D D KEY DROP ;",
    "DEFER D  : A 1 ;  : B 1 2 3 4 5 6 7 8 9 ;  ' A IS D  : MAIN D ['] B IS D D . ;",
    ": MAIN KEY KEY 0= ABORT\" no\" 7 . IF 1 2 3 4 5 6 7 8 9 THEN 8 . ;",
    "DEFER D  : A ;  : B 12345 . ;  ' A IS D  : C 1 . D ;  : MAIN C ['] B IS D C C ;",
    ": MAIN 100 ALLOCATE THROW FREE THROW 1. 3 4 M*/ D. ;",
];

/// The same, but native code may do these things in a way that cannot be followed.
const BOUNDED_IN_THREADS: &[&str] = &[
    ": MAIN S\" a.txt\" R/O OPEN-FILE . . ;",
    ": A 1 2 3 + + . ;  : TWICE DUP >R EXECUTE R> EXECUTE ;  : MAIN ['] A TWICE ;",
    ": MAIN 40 0 DO I LOOP 40 0 DO EMIT LOOP ;",
];

fn builders(board: Option<usize>) -> impl Iterator<Item = (&'static Target, Builder)> {
    let boards =
        TARGETS.iter().flat_map(|target| target.boards.iter().enumerate().map(move |board| (target, board)));
    let boards = boards.filter(move |(_, (index, _))| board.is_none_or(|wanted| wanted == *index));
    boards.map(|(target, (_, board))| {
        (target, Builder::new(target.name).board(board.name).format("elf").entry("MAIN"))
    })
}

/// How many cells each stack gets above where it is when `MAIN` starts, looking after every instruction.
fn reached(target: &Target, elf: &[u8]) -> [u32; 2] {
    let image = Format::Elf(target.architecture).read(elf, 0).unwrap();
    let symbol = |names: &[&str]| {
        let found = names.iter().find_map(|name| image.symbols.iter().rfind(|symbol| symbol.name == *name));
        found.unwrap().range.start
    };
    let (board, cpu) = image.board.as_ref().unwrap().split_once(' ').unwrap();
    let (board, cpu, architecture) = (board.into(), cpu.into(), target.architecture);
    let setup = Setup {
        architecture,
        cpu,
        board,
        ram: 0..target.memory,
        rom: 0..0,
        arguments: String::new(),
        tape: None,
    };
    let mut machine = forthmeta_emu::boot(&setup, &image).unwrap();
    let mut io = Io { input: b"abc\x7f\rd".iter().copied().collect(), ..Io::default() };
    let cell = target.stock.return_stack.is_none().then(|| symbol(&["RP.data", "RP"]));
    let pointers = |machine: &dyn Machine| {
        let register = |number| machine.registers().register(number) % u64::from(target.address_space());
        let in_memory = cell.map(|cell| machine.peek(cell).unwrap() | machine.peek(cell + 1).unwrap() << 8);
        [Some(register(target.stock.data_stack)), target.stock.return_stack.map(register).or(in_memory)]
            .map(|pointer| pointer.unwrap() as i64)
    };
    let main = symbol(&["MAIN"]);
    while machine.registers().pc() != main {
        assert_eq!(machine.run(&mut io, 1), Stop::Budget);
    }
    let (empty, mut deepest) = (pointers(&*machine), [0; 2]);
    let direction = if target.stock.stacks_grow_up { 1 } else { -1 };
    while machine.instructions() < STEPS && matches!(machine.run(&mut io, 1), Stop::Budget | Stop::Starved) {
        for (stack, pointer) in pointers(&*machine).into_iter().enumerate() {
            deepest[stack] = deepest[stack].max((pointer - empty[stack]) * direction);
        }
    }
    deepest.map(|units| (units as u32).div_ceil(target.cell_units()))
}

/// Gives the depths that the build tells and those that a run reaches, or why the first are not known.
fn compare(target: &Target, builder: Builder) -> Result<[[u32; 2]; 2], String> {
    let built = builder.build().unwrap();
    let depths = built.stack_depths().unwrap().map_err(|reason| format!("{reason}\n{builder:?}"))?;
    assert_eq!(depths.missing, 0, "{builder:?}");
    let (told, reached) = ([depths.data.at_most, depths.returns.at_most], reached(target, built.bytes()));
    assert!(told[0] >= reached[0] && told[1] >= reached[1], "{told:?}, but {reached:?} in {builder:?}");
    Ok([told, reached])
}

#[test]
fn a_program_with_one_way_through_it_is_measured_exactly() {
    for (target, builder) in builders(Some(0)) {
        for (source, opt) in EXACT.iter().flat_map(|source| [(source, Opt::Size), (source, Opt::Speed)]) {
            let [told, reached] = compare(target, builder.clone().opt(opt).source("a.fs", source)).unwrap();
            assert_eq!(told, reached, "{} {opt:?} {source}", target.name);
        }
    }
}

#[test]
fn no_run_goes_deeper() {
    for (target, builder) in builders(Some(0)) {
        for (source, opt) in
            [BOUNDED, BOUNDED_IN_THREADS].concat().iter().flat_map(|s| [(s, Opt::Size), (s, Opt::Speed)])
        {
            if let Err(reason) = compare(target, builder.clone().opt(opt).source("a.fs", source)) {
                assert!(opt == Opt::Speed && BOUNDED_IN_THREADS.contains(source), "{reason}");
            }
        }
    }
}

#[test]
fn nor_does_one_on_any_board() {
    for (target, builder) in builders(None) {
        for opt in [Opt::Size, Opt::Speed] {
            compare(target, builder.clone().opt(opt).file(repository("examples/nim.fs"))).unwrap();
        }
    }
}

#[test]
fn nor_does_a_benchmark() {
    for (target, builder) in builders(Some(0)) {
        for builder in [Opt::Size, Opt::Speed].map(|opt| builder.clone().opt(opt)) {
            for file in files_in("benches/programs", "fs") {
                if let Err(reason) =
                    compare(target, builder.clone().file(file).source("a.fs", ": MAIN BENCH . ;"))
                {
                    assert!(reason.contains("is recursive") || reason.contains("is deferred"), "{reason}");
                }
            }
        }
    }
}

/// Each program's own `MAIN` empties the stack in a loop, so some of its words are run by themselves.
#[test]
fn nor_does_a_random_word() {
    let mut known = 0;
    for ((target, builder), seed) in
        builders(Some(0)).flat_map(|pair| seeds(2).map(move |seed| (pair.clone(), seed)))
    {
        let program = generator::program(seed, if target.name == "pdp10" { 36 } else { 16 });
        for (word, opt) in [(23, Opt::Size), (23, Opt::Speed), (seed % 23, Opt::Speed)] {
            let main = format!(": MAIN RESET 1 2 3 4 5 6 7 8 9 10 11 12 W{word} ;");
            let builder = builder.clone().opt(opt).source("a.fs", &program).source("main.fs", main);
            known += usize::from(compare(target, builder).is_ok());
        }
    }
    assert!(known >= 6, "the depths of only {known} were known");
}

#[test]
fn the_summary_names_the_word_that_hides_the_depths() {
    let folder = Folder::new();
    for (source, summary) in [
        (": MAIN 1 2 3 ;", "data stack at most 3 cells of 4223; return stack at most 1 cell of 4223"),
        (": F DUP IF 1- RECURSE 1+ THEN ; : MAIN 3 F ;", "not known, since F is recursive"),
        ("FORWARD G : F DUP IF G 1+ THEN ; : G 1- F 1+ ; : MAIN 3 F ;", "since F is recursive"),
        (": F 0 ?DO I LOOP ; : MAIN KEY F ;", "since F has a loop that changes the depth"),
        ("VARIABLE V : F V @ EXECUTE ; : MAIN F ;", "since F executes a word that is chosen when it runs"),
        ("DEFER D : SET IS D ; : MAIN KEY SET D ;", "since D is deferred"),
        (": F R> DROP ; : MAIN F ;", "since F plays with its return address"),
    ] {
        folder.write("a.fs", source);
        let outcome = folder.forthmeta("build --target pdp10 a.fs --entry MAIN", "");
        has(&outcome.stderr, summary);
        outcome.ok();
    }
}

#[test]
fn a_depth_that_does_not_fit_is_an_error() {
    let folder = Folder::new()
        .with("pile.fs", ": MAIN 600 0 DO I LOOP ;")
        .with("nest.fs", ": MAIN 123 . ;")
        .with("asks.fs", ": MAIN KEY 'y' = IF 30 0 DO I LOOP 30 0 DO EMIT LOOP THEN ;");
    for (arguments, error) in [
        ("pile.fs", "error: the data stack can get 600 cells deep, and holds 510"),
        ("pile.fs --stack 599", "MAIN at pile.fs:1"),
        ("pile.fs --stack 700 --return-stack 2", "error: the return stack can get 3 cells deep, and holds 2"),
        ("nest.fs --return-stack 1 --opt speed", "error: the return stack can get"),
        ("asks.fs --stack 20", "help: --stack 32 gives it enough"),
    ] {
        for command in ["build -o a.lda", "check"] {
            has(
                &folder.forthmeta(&format!("{command} --target pdp11 --entry MAIN {arguments}"), "").fails(1),
                error,
            );
        }
    }
    assert!(!folder.path("a.lda").exists());
    folder.forthmeta("build --target pdp11 --entry MAIN asks.fs --stack 32", "").ok();
}

#[test]
fn an_entry_that_takes_cells_is_warned_of() {
    let built = Builder::new("8080").source("a.fs", ": MAIN DUP . ;").entry("MAIN").build().unwrap();
    has(&built.warnings()[0].to_string(), "a.fs:1:3: warning: MAIN takes 1 cell from the data stack");
}

#[test]
fn a_program_that_would_run_is_only_warned_of() {
    let deep = "30 0 DO I LOOP 30 0 DO EMIT LOOP";
    for (builder, source, note) in [
        (
            Builder::new("pdp11").stack(20),
            format!("VARIABLE V : MAIN V @ IF {deep} THEN ;"),
            "did not go that way",
        ),
        (Builder::new("pdp11").stack(10), ": MAIN KEY . ;".into(), "only the report of an uncaught error"),
        (
            Builder::new("pdp11").rom(0..8192).ram(32768..33024),
            format!(": MAIN KEY 'y' = IF {deep} THEN ;"),
            "holds 16",
        ),
    ] {
        let built = builder.source("a.fs", source).entry("MAIN").build().unwrap();
        has(&built.warnings()[0].to_string(), note);
        built.run("n").unwrap();
    }
}
