//! The exact counts of the benchmark programs, as a table. The tests keep the manual's copy current.

use std::fs;

use forthmeta::{Builder, Opt};
use forthmeta_emu::{Io, Setup, Stop, boot};
use forthmeta_image::{Architecture, Format};

use crate::support::{Folder, repository};

const COMPARED: [&str; 6] = ["bubble", "crc", "fib", "matrix", "queens", "sieve"];
const OTHERS: [&str; 4] = ["gcd", "hanoi", "search", "tak"];
/// These are written as applications are.
const APPLICATIONS: [&str; 9] = ["vm", "token", "format", "pi", "does", "qsort", "list", "catch", "hash"];

#[derive(Clone, Copy)]
struct Measure {
    title: &'static str,
    target: &'static str,
    /// How its line in `--stats` begins, and what the number there is multiplied by.
    figure: (&'static str, f64),
    /// Other systems' figures for the compared programs, with 0 for none. The first is the baseline.
    peers: &'static [(&'static str, [u32; 6])],
}

const MEASURES: [Measure; 4] = [
    Measure {
        title: "PDP-11 with EIS, instructions",
        target: "pdp11 --cpu 11/03+eis",
        figure: ("instructions", 1.0),
        peers: &[
            ("fig-FORTH 1.3.3", [898_118, 396_214, 733_349, 239_691, 550_923, 919_560]),
            ("assembly", [0, 0, 164_180, 0, 0, 119_931]),
        ],
    },
    Measure {
        title: "LSI-11 without EIS, milliseconds",
        target: "pdp11",
        figure: ("time", 1000.0),
        peers: &[],
    },
    Measure {
        title: "8080, thousands of T-states",
        target: "8080",
        figure: ("cycles", 0.001),
        peers: &[
            ("DX-Forth 1.0", [26_103, 12_197, 21_979, 11_910, 16_677, 23_985]),
            ("M4_FORTH, on a Z80", [5776, 2173, 3809, 2305, 4216, 4015]),
            ("assembly", [0, 0, 1795, 0, 0, 1568]),
        ],
    },
    Measure {
        title: "PDP-10, instructions",
        target: "pdp10",
        figure: ("instructions", 1.0),
        peers: &[
            ("plain threading", [689_547, 327_678, 591_062, 213_920, 461_003, 830_940]),
            ("assembly", [0, 0, 131_345, 0, 0, 82_854]),
        ],
    },
];

/// The best C compilers' figures for the compared programs and for the applications.
const AGAINST_C: [(Measure, [u32; 6], [u32; 9]); 3] = [
    (
        Measure { title: "LSI-11 with EIS, milliseconds", figure: ("time", 1000.0), ..MEASURES[0] },
        [327, 277, 1125, 122, 267, 728],
        [383, 330, 516, 1569, 174, 480, 392, 187, 542],
    ),
    (
        MEASURES[2],
        [4778, 2962, 5549, 1756, 3428, 4763],
        [3527, 2044, 7248, 25_912, 2538, 4426, 3957, 1086, 3621],
    ),
    (
        MEASURES[3],
        [75_918, 53_251, 240_792, 15_729, 44_652, 129_177],
        [85_633, 67_318, 61_720, 39_856, 31_922, 66_003, 79_882, 36_966, 78_327],
    ),
];

pub fn program(name: &str) -> String {
    fs::read_to_string(repository(&format!("benches/programs/{name}.fs"))).unwrap()
}

/// The figure for a whole run of a source's `MAIN`, which must print this result.
fn whole_run(measure: &Measure, opt: &str, source: &str, result: &str) -> f64 {
    let folder = Folder::new().with("a.fs", source);
    let outcome = folder
        .forthmeta(&format!("run --target {} --opt {opt} --entry MAIN a.fs --stats", measure.target), "");
    let line = outcome.stderr.lines().find(|line| line.starts_with(measure.figure.0)).unwrap_or_default();
    let figure = line.rsplit(' ').find_map(|word| word.parse::<f64>().ok());
    assert_eq!(outcome.ok(), format!("{result} "), "{source}");
    figure.unwrap() * measure.figure.1
}

/// What `BENCH .` costs, less what printing its result alone does.
fn cost(measure: &Measure, opt: &str, name: &str) -> f64 {
    let source = program(name);
    let result = source.split_once("BENCH leaves ").unwrap().1.split(['.', ' ']).next().unwrap();
    whole_run(measure, opt, &format!("{source}\n: MAIN BENCH . ;"), result)
        - whole_run(measure, opt, &format!(": MAIN {result} . ;"), result)
}

fn mean(figures: &[f64]) -> f64 {
    (figures.iter().map(|figure| figure.ln()).sum::<f64>() / figures.len() as f64).exp()
}

fn row(name: &str, figures: &[f64], baseline: Option<f64>) -> String {
    let cell = |&figure: &f64| if figure > 0.0 { format!(" {figure:.0} |") } else { " |".into() };
    let (compared, others) = figures.split_at(COMPARED.len());
    let ratio = baseline
        .filter(|_| mean(compared) > 0.0)
        .map(|baseline| format!(" {:.2}", baseline / mean(compared)));
    let cells = |figures: &[f64]| figures.iter().map(cell).collect::<String>();
    format!(
        "| {name} |{}{}{} |{}\n",
        cells(compared),
        cell(&mean(compared)),
        ratio.unwrap_or_default(),
        cells(others)
    )
}

/// The T-states from each line's CR to the next look for a key, while the 8080 compiles a program.
fn compiling(name: &str) -> u64 {
    let folder = Folder::new();
    folder.forthmeta("build --target 8080", "").ok();
    let (architecture, cpu, board) = (Architecture::I8080, "8080".into(), "altair".into());
    let setup =
        Setup { architecture, cpu, board, ram: 0..1 << 16, rom: 0..0, arguments: String::new(), tape: None };
    let mut machine = boot(&setup, &Format::Hex.read(&folder.read("kernel.hex"), 0).unwrap()).unwrap();
    let mut io = Io::default();
    let mut press = |keys: &str| {
        let before = machine.cycles().unwrap();
        io.input.extend(keys.bytes());
        assert_eq!(machine.run(&mut io, 10_000_000), Stop::Starved);
        machine.cycles().unwrap() - before
    };
    program(name).lines().map(|line| (press(line), press("\r")).1).sum()
}

fn against_c(measure: &Measure, names: &[&str], in_c: &[u32]) -> String {
    let ours: Vec<f64> = names.iter().map(|name| cost(measure, "speed", name)).collect();
    let theirs: Vec<f64> = in_c.iter().copied().map(f64::from).collect();
    let ratios: Vec<f64> = ours.iter().zip(&theirs).map(|(ours, theirs)| ours / theirs).collect();
    let mut table = format!("| {} | {} | mean |\n", measure.title, names.join(" | "));
    table += &format!("|---|{}\n", "--:|".repeat(names.len() + 1));
    for (name, figures, places) in
        [("`--opt speed`", ours, 0), ("C", theirs, 0), ("ours over C's", ratios, 2)]
    {
        let cells =
            figures.iter().copied().chain([mean(&figures)]).map(|figure| format!(" {figure:.places$} |"));
        table += &format!("| {name} |{}\n", cells.collect::<String>());
    }
    table
}

pub fn table_against_c() -> String {
    let of_machine = |(measure, compared, applications): &(Measure, [u32; 6], [u32; 9])| {
        [against_c(measure, &COMPARED, compared), against_c(measure, &APPLICATIONS, applications)]
    };
    AGAINST_C.iter().flat_map(of_machine).collect::<Vec<_>>().join("\n")
}

/// The bytes of a turnkey image for an LSI-11 with EIS, without the program's variables and arrays.
fn code_size(source: &str) -> u32 {
    let builder = Builder::new("pdp11").cpu("11/03+eis").opt(Opt::Speed).entry("MAIN");
    let built = builder.source("a.fs", source).build().unwrap();
    let map = built.map();
    let rows: Vec<Vec<&str>> = map.lines().map(|line| line.split_whitespace().collect()).collect();
    // The strings of a native word are listed as its data, and count as code.
    let is_native = |name: &str| rows.iter().any(|row| row[2..4] == ["native", name]);
    let data = rows.iter().filter(|row| row[2] == "data" && row[4].starts_with("a.fs") && !is_native(row[3]));
    built.usage()[0].used - data.map(|row| row[1].parse::<u32>().unwrap()).sum::<u32>()
}

pub fn code_sizes() -> String {
    let empty = code_size(": MAIN 42 . ;");
    let sizes = APPLICATIONS.map(|name| code_size(&(program(name) + ": MAIN BENCH . ;")) - empty);
    format!(
        "| PDP-11 | {} | in all |\n|---|{}\n| bytes of code | {} | {} |\n",
        APPLICATIONS.join(" | "),
        "--:|".repeat(sizes.len() + 1),
        sizes.map(|size| size.to_string()).join(" | "),
        sizes.iter().sum::<u32>()
    )
}

pub fn table() -> String {
    let mut table = String::new();
    for measure in &MEASURES {
        let (compared, others) = (COMPARED.join(" | "), OTHERS.join(" | "));
        table += &format!("| {} | {compared} | mean | times as fast | {others} |\n", measure.title);
        table += &format!("|---|{}\n", "--:|".repeat(COMPARED.len() + OTHERS.len() + 2));
        let baseline = measure.peers.first().map(|(_, figures)| mean(&figures.map(f64::from)));
        for opt in ["size", "speed"] {
            let figures: Vec<f64> =
                COMPARED.iter().chain(&OTHERS).map(|name| cost(measure, opt, name)).collect();
            table += &row(&format!("`--opt {opt}`"), &figures, baseline);
        }
        for (name, figures) in measure.peers {
            table += &row(name, &[&figures.map(f64::from)[..], &[0.0; OTHERS.len()]].concat(), baseline);
        }
        table += "\n";
    }
    let thousands = compiling("queens") / 1000;
    table
        + &format!(
            "The 8080 kernel compiles `queens.fs` in {thousands} thousand T-states; VolksForth takes 6301.\n"
        )
}
