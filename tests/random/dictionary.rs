//! Random programs that treat the dictionary as a row of memory print the same in every kind of image as
//! when they are typed at the prompt.

use fastrand::Rng;
use forthmeta::{Builder, Opt};

use crate::support::seeds;

/// The prompt has no `ORG`, and this is what it means there.
const PRELUDE: &str = ": ORG DP ! ;\n";

struct Program {
    rng: Rng,
    lines: Vec<String>,
    names: usize,
    /// Phrases that give the address of a cell which has a value, and which may be stored into at run time.
    cells: Vec<String>,
    /// The same for cells in threads, which lie in ROM.
    slots: Vec<String>,
    /// Phrases that give a number which depends on no address.
    numbers: Vec<String>,
}

impl Program {
    /// All have one length, so that heads have one size.
    fn name(&mut self) -> String {
        self.names += 1;
        format!("N{:03}", self.names)
    }

    fn literal(&mut self) -> u8 {
        self.rng.u8(2..100)
    }

    fn number(&mut self) -> String {
        let known = self.rng.choice(&self.numbers).filter(|_| self.rng.u8(..4) > 0);
        known.cloned().unwrap_or_else(|| self.literal().to_string())
    }

    fn add_cell(&mut self, address: String) {
        self.numbers.push(format!("{address} @"));
        self.cells.push(address);
    }

    /// Something that nothing will use.
    fn noise(&mut self) -> String {
        let (name, size) = (self.name(), self.rng.u32(1..40));
        match self.rng.u8(..4) {
            0 => format!(": {name} 1 2 + DROP ;"),
            1 => format!("CREATE {name} {size} ALLOT ALIGN"),
            2 => format!("{size} CONSTANT {name}"),
            _ => format!("VARIABLE {name}"),
        }
    }

    /// Text that leaves `HERE` where it was.
    fn interlude(&mut self) -> String {
        let (name, noise) = (self.name(), self.noise());
        match self.rng.u8(..5) {
            0 => format!("MARKER {name} {noise} {name}"),
            1 => format!("VARIABLE {name} {noise} FORGET {name}"),
            2 => "HERE 9 , DP !".into(),
            3 => "3 CELLS ALLOT -3 CELLS ALLOT".into(),
            _ => String::new(),
        }
    }

    /// Two cells in a row, which begin in one of many ways.
    fn table(&mut self) -> String {
        let (name, other, interlude) = (self.name(), self.name(), self.interlude());
        let (first, second) = (self.number(), self.number());
        let body = format!("[ ' {name} >BODY ] LITERAL");
        let (text, address) = match self.rng.u8(..7) {
            0 => (format!("CREATE {name} {first} , {interlude} {second} ,"), name.clone()),
            1 => (format!("HERE {first} , {interlude} {second} , CONSTANT {name}"), name.clone()),
            2 => (format!("{first} CONSTANT {name} {interlude} {second} , : {other} {body} ;"), other),
            3 => (format!("{first} VALUE {name} {interlude} {second} , : {other} ['] {name} >BODY ;"), other),
            4 => (format!(": {other} CONSTANT , DOES> ; {second} {first} {other} {name}"), name.clone()),
            5 => (format!("{first} CONSTANT {name} HERE {second} , 1 CELLS - CONSTANT {other}"), other),
            _ => (
                format!("1 CONSTANT {name} -1 CELLS ALLOT HERE {first} , {second} , CONSTANT {other}"),
                other,
            ),
        };
        if address != name {
            self.numbers.push(format!("{name} 1 +"));
        }
        self.add_cell(format!("{address} CELL+"));
        self.add_cell(address);
        text
    }

    /// Variables of which the last is known only by its distance from the others.
    fn stride(&mut self) -> String {
        let [a, b, c, stride] = [(); 4].map(|()| self.name());
        let value = self.number();
        self.add_cell(format!("{a} {stride} 2* +"));
        self.numbers.push(format!("{a} {b} U<"));
        format!("VARIABLE {a} VARIABLE {b} VARIABLE {c} {value} {c} ! {b} {a} - CONSTANT {stride}")
    }

    /// Something that lies at a round address.
    fn aligned(&mut self) -> String {
        let (name, value) = (self.name(), self.number());
        let padding =
            ["HERE NEGATE 31 AND ALLOT", "HERE 31 + -32 AND ORG", "HERE 31 OR 1+ DP !"][self.rng.usize(..3)];
        self.numbers.push(format!("{name} 31 AND"));
        self.add_cell(name.clone());
        format!("{padding} HERE {value} , CONSTANT {name}")
    }

    /// A definition that uses what there is, and whose literal may be patched.
    fn definition(&mut self) -> String {
        let (name, slot, a, b) = (self.name(), self.name(), self.number(), self.literal());
        self.numbers.push(name.clone());
        match self.rng.u8(..3) {
            0 => format!(": {name} {a} {b} + ;"),
            1 => format!(": {name} {a} {b} + NEGATE [ -1 CELLS ALLOT ] ;"),
            _ => {
                self.slots.push(format!("{slot} @"));
                format!("VARIABLE {slot} : {name} {a} [ HERE CELL+ {slot} ! ] {b} + ;")
            }
        }
    }

    /// Changes a cell while the program is built.
    fn store(&mut self) -> String {
        let (value, in_thread) = (self.number(), self.rng.u8(..4) == 0);
        let Some(cell) = self.rng.choice(if in_thread { &self.slots } else { &self.cells }) else {
            return String::new();
        };
        match self.rng.u8(..4) {
            0 => format!("HERE {cell} DP ! {value} , DP !"),
            1 => format!("HERE {cell} ORG {value} , ORG"),
            2 => format!("{value} {cell} +!"),
            _ => format!("{value} {cell} !"),
        }
    }

    /// Keeps what something gave while the program was built.
    fn snapshot(&mut self) -> String {
        let (name, value) = (self.name(), self.number());
        self.numbers.push(name.clone());
        format!("{value} CONSTANT {name}")
    }

    fn main(&mut self) {
        self.lines.push(": MAIN CR 61 EMIT".into());
        for _ in 0..self.rng.u8(1..6) {
            let (value, shown) = (self.literal(), self.number());
            let store = self
                .rng
                .choice(&self.cells)
                .filter(|_| self.rng.bool())
                .map(|cell| format!("{value} {cell} !"));
            self.lines.push(format!("{} {shown} .", store.unwrap_or_default()));
        }
        self.lines.push("CR ;".into());
    }
}

fn program(seed: u64) -> String {
    let (lines, cells, slots, numbers) = Default::default();
    let mut program = Program { rng: Rng::with_seed(seed), lines, names: 0, cells, slots, numbers };
    for _ in 0..program.rng.u8(3..16) {
        let line = match program.rng.u8(..16) {
            0..4 => program.table(),
            4 => program.stride(),
            5 => program.aligned(),
            6..9 => program.definition(),
            9..12 => program.store(),
            12 => program.snapshot(),
            _ => program.noise(),
        };
        program.lines.push(line);
    }
    program.main();
    program.lines.join("\n") + "\n"
}

/// The line that `MAIN` prints. The build must have needed no last resort.
fn answer(builder: &Builder, input: &str) -> Result<String, String> {
    let built = builder.build().map_err(|error| error.to_string())?;
    if let Some(warning) = built.warnings().first() {
        return Err(warning.to_string());
    }
    let output = built.run(input).map_err(|error| error.to_string())?.output;
    let line = output.lines().find(|line| line.starts_with('=')).filter(|_| !output.contains(" ? "));
    line.map(|line| line.trim().to_owned()).ok_or(output.clone())
}

fn agree(target: &str) {
    for seed in seeds(8) {
        let source = program(seed);
        let typed = answer(&Builder::new(target), &format!("{PRELUDE}{source}MAIN\n"));
        assert!(typed.is_ok(), "seed {seed} at the prompt: {typed:?}");
        let plain = || Builder::new(target).source("program.fs", &source);
        let in_rom = || plain().rom(0..0x8000).ram(0x8000..0xC000);
        for (mode, builder, input) in [
            ("plain", plain(), "MAIN\n"),
            ("entry", plain().entry("MAIN"), ""),
            ("speed", plain().entry("MAIN").opt(Opt::Speed), ""),
            ("rom", in_rom().entry("MAIN"), ""),
            ("plain in rom", in_rom(), "MAIN\n"),
        ] {
            assert_eq!(answer(&builder, input), typed, "seed {seed}, {target}, {mode}:\n{source}");
        }
    }
}

#[test]
fn on_the_pdp_11() {
    agree("pdp11");
}

#[test]
fn on_the_8080() {
    agree("8080");
}

#[test]
fn on_the_pdp_10() {
    agree("pdp10");
}
