//! `float.fs` against the host's floating point. `--nocapture` shows the errors that the manual gives.

use std::ops::RangeInclusive;

use fastrand::Rng;

use crate::support::{Folder, TARGETS};

/// `.D` prints the bits of an IEEE double, and `.S` those of a single.
const HELPERS: &str = "CREATE OCTETS 8 ALLOT
: .OCTETS ( n -- ) HEX 0 SWAP 1- DO OCTETS I + C@ 0 <# # # #> TYPE -1 +LOOP DECIMAL SPACE ;
: .D OCTETS DF! 8 .OCTETS ;  : .S OCTETS SF! 4 .OCTETS ;
: OCTETS! ( x1 ... xn n -- ) 0 DO OCTETS I + C! LOOP ;";

/// One target for each size of cell, with the bits in its mantissa.
const PRECISIONS: [(&str, u32); 2] = [("pdp11", 32), ("pdp10", 53)];

/// The powers of two that an argument lies between, and whether it may be negative.
type Domain = (RangeInclusive<i32>, bool);

struct Function {
    word: &'static str,
    domains: Vec<Domain>,
    exact: fn(&[f64]) -> f64,
    /// In units of the last of 32 bits.
    error: f64,
}

const NEAREST: f64 = 0.5;

fn functions() -> Vec<Function> {
    let function =
        |word, domains: &[Domain], exact, error| Function { word, domains: domains.into(), exact, error };
    let (signed, positive) = (|powers| (powers, true), |powers| (powers, false));
    let two = [signed(-3..=3), signed(-3..=3)];
    let far_apart = [signed(-40..=40), signed(-40..=40)];
    vec![
        function("F+", &two, |x| x[0] + x[1], NEAREST),
        function("F+", &far_apart, |x| x[0] + x[1], NEAREST),
        function("F-", &two, |x| x[0] - x[1], NEAREST),
        function("F*", &far_apart, |x| x[0] * x[1], NEAREST),
        function("F/", &far_apart, |x| x[0] / x[1], NEAREST),
        function("FSQRT", &[positive(-900..=900)], |x| x[0].sqrt(), NEAREST),
        function("FLOOR", &[signed(-3..=56)], |x| x[0].floor(), 0.0),
        function("FTRUNC", &[signed(-3..=56)], |x| x[0].trunc(), 0.0),
        function("FROUND", &[signed(-3..=56)], |x| x[0].round_ties_even(), 0.0),
        function("FMOD", &[signed(-3..=12), signed(-3..=3)], |x| x[0] % x[1], 0.0),
        function("FEXP", &[signed(-6..=8)], |x| x[0].exp(), 2.0),
        function("FEXPM1", &[signed(-12..=3)], |x| x[0].exp_m1(), 2.0),
        function("FALOG", &[signed(-6..=7)], |x| 10f64.powf(x[0]), 3.0),
        function("FLN", &[positive(-3..=3)], |x| x[0].ln(), 2.0),
        function("FLN", &[positive(-900..=900)], |x| x[0].ln(), 2.0),
        function("FLNP1", &[signed(-40..=-1)], |x| x[0].ln_1p(), 2.0),
        function("FLOG", &[positive(-9..=9)], |x| x[0].log10(), 3.0),
        function("F**", &[positive(-30..=30), signed(-3..=1)], |x| x[0].powf(x[1]), 3.0),
        function("FSIN", &[signed(-4..=14)], |x| x[0].sin(), 2.0),
        function("FCOS", &[signed(-4..=14)], |x| x[0].cos(), 2.0),
        function("FTAN", &[signed(-4..=14)], |x| x[0].tan(), 3.0),
        function("FASIN", &[signed(-5..=-1)], |x| x[0].asin(), 3.0),
        function("FACOS", &[signed(-5..=-1)], |x| x[0].acos(), 3.0),
        function("FATAN", &[signed(-5..=5)], |x| x[0].atan(), 2.0),
        function("FATAN2", &two, |x| x[0].atan2(x[1]), 2.0),
        function("FSINH", &[signed(-6..=6)], |x| x[0].sinh(), 3.0),
        function("FCOSH", &[signed(-6..=6)], |x| x[0].cosh(), 3.0),
        function("FTANH", &[signed(-6..=4)], |x| x[0].tanh(), 3.0),
        // Rust's own inverse functions lose bits near the ends of their domains.
        function("FASINH", &[signed(-6..=6)], |x| x[0].asinh(), 3.0),
        function("FACOSH", &[positive(0..=6)], |x| acosh(x[0]), 3.0),
        function("FATANH", &[signed(-6..=-1)], |x| x[0].abs().atanh().copysign(x[0]), 3.0),
    ]
}

fn acosh(x: f64) -> f64 {
    let excess = x - 1.0;
    (excess + (excess * (x + 1.0)).sqrt()).ln_1p()
}

/// A number with so many bits. Some have long runs of like bits, which is where carries and ties are.
fn argument(random: &mut Rng, bits: u32, (powers, signed): &Domain) -> f64 {
    let runs = (0..3).fold(0, |runs, _| runs ^ ((1 << random.u32(..bits)) - 1));
    let fraction = if random.u32(..3) == 0 { runs } else { random.u64(..1 << (bits - 1)) };
    let mantissa = (fraction | 1 << (bits - 1)) as f64 / 2f64.powi(bits as i32 - 1);
    let sign = if *signed && random.bool() { -1.0 } else { 1.0 };
    sign * mantissa * 2f64.powi(random.i32(powers.clone()))
}

/// Each call's arguments, and a line of Forth that prints its result.
fn calls(function: &Function, bits: u32, count: usize, random: &mut Rng) -> Vec<(Vec<f64>, String)> {
    let call = |_| {
        let arguments: Vec<f64> =
            function.domains.iter().map(|domain| argument(random, bits, domain)).collect();
        let literals: String = arguments.iter().map(|number| format!("{number:E} ")).collect();
        (arguments, format!("{literals}{} .D\n", function.word))
    };
    (0..count).map(call).collect()
}

/// The words that a source prints while it is built.
fn at_build_time(target: &str, source: &str) -> Vec<String> {
    let folder = Folder::new().with("helpers.fs", HELPERS).with("a.fs", source);
    let output = folder.forthmeta(&format!("build --target {target} float.fs helpers.fs a.fs"), "").ok();
    output.split_whitespace().map(str::to_owned).collect()
}

fn double(hex: &str) -> f64 {
    f64::from_bits(u64::from_str_radix(hex, 16).unwrap())
}

/// The error in units of the last place of a mantissa of so many bits.
fn error(ours: f64, exact: f64, bits: u32) -> f64 {
    let power = (exact.abs().to_bits() >> 52) as i32 - 1023;
    if ours == exact { 0.0 } else { (ours - exact).abs() / 2f64.powi(power) * 2f64.powi(bits as i32 - 1) }
}

#[test]
fn the_errors_are_as_the_manual_states() {
    for (target, bits) in PRECISIONS {
        let (functions, mut random) = (functions(), Rng::with_seed(1));
        let calls: Vec<_> =
            functions.iter().map(|function| calls(function, bits, 250, &mut random)).collect();
        let source: String = calls.iter().flatten().map(|(_, line)| line.as_str()).collect();
        let mut results = at_build_time(target, &source).into_iter();
        for (function, calls) in functions.iter().zip(calls) {
            // The host's own functions are not always nearest, and its arithmetic has rounded once already.
            let limit = match (bits, function.error <= NEAREST) {
                (53, true) => 0.0,
                (53, false) => 2.0,
                _ => function.error + 1e-6,
            };
            let mut worst = 0f64;
            for (arguments, line) in calls {
                let error = error(double(&results.next().unwrap()), (function.exact)(&arguments), bits);
                assert!(error <= limit, "{target}: {line} is wrong by {error} of its last bit");
                worst = worst.max(error);
            }
            println!("{target} {} {worst:.2}", function.word);
        }
    }
}

#[test]
fn the_target_gives_the_same_bits_as_the_build() {
    for target in TARGETS {
        let (bits, mut random) = (if *target == "pdp10" { 53 } else { 32 }, Rng::with_seed(2));
        let source: String = functions()
            .iter()
            .flat_map(|function| calls(function, bits, 8, &mut random))
            .map(|call| call.1)
            .collect();
        let built = at_build_time(target, &source);
        for opt in ["size", "speed"] {
            let command = format!("run --target {target} --opt {opt} float.fs helpers.fs");
            let output = Folder::new().with("helpers.fs", HELPERS).forthmeta(&command, &source).ok();
            let answers = output.lines().filter_map(|line| line.split_once(" .D ")?.1.split(' ').next());
            assert_eq!(answers.collect::<Vec<_>>(), built, "{target}, --opt {opt}");
        }
    }
}

#[test]
fn a_turnkey_image_holds_only_the_functions_that_it_uses() {
    let folder = Folder::new().with("a.fs", ": MAIN 1.5E0 FSIN F>S . ;");
    for target in TARGETS {
        folder
            .forthmeta(&format!("build --target {target} standard.fs a.fs --entry MAIN --map map"), "")
            .ok();
        let map = folder.text("map");
        let holds = |word| map.lines().any(|line| line.split_whitespace().nth(3) == Some(word));
        let held =
            ["FSIN", "FEXP", "FLN", "FATAN", "FSQRT", "F.", ">FLOAT"].into_iter().filter(|&word| holds(word));
        assert_eq!(held.collect::<Vec<_>>(), ["FSIN"], "{target}");
    }
}

#[test]
fn a_literal_is_the_nearest_float() {
    let mut random = Rng::with_seed(3);
    let mut literal = |_| {
        let digits: String = (0..random.usize(0..40)).map(|_| random.digit(10)).collect();
        format!("{}.{digits}E{}", random.u32(1..1000), random.i32(-300..300) >> random.u32(..8))
    };
    let literals: Vec<String> = (0..1000).map(&mut literal).collect();
    for (target, bits) in PRECISIONS {
        let results = at_build_time(target, &(literals.join(" .D\n") + " .D"));
        assert_eq!(results.len(), literals.len());
        for (literal, result) in literals.iter().zip(results) {
            let limit = if bits == 53 { 0.0 } else { NEAREST + 1e-6 };
            assert!(error(double(&result), literal.parse().unwrap(), bits) <= limit, "{target}: {literal}");
        }
    }
}

#[test]
fn printed_digits_are_rounded_from_the_exact_value() {
    for ((target, bits), most) in PRECISIONS.into_iter().zip([11, 17]) {
        let mut random = Rng::with_seed(4);
        // Short mantissas make ties.
        let mut case = |_| {
            let (bits, powers) = if random.bool() { (bits, -1000..=1000) } else { (8, -4..=12) };
            (argument(&mut random, bits, &(powers, true)), random.usize(2..=most))
        };
        let cases: Vec<(f64, usize)> = (0..1000).map(&mut case).collect();
        let source: String =
            cases.iter().map(|(number, digits)| format!("{digits} SET-PRECISION {number:E} FS.\n")).collect();
        let expected: Vec<String> =
            cases.iter().map(|(number, digits)| format!("{number:.*E}", digits - 1)).collect();
        assert_eq!(at_build_time(target, &source), expected, "{target}");
    }
}

#[test]
fn singles_and_doubles_are_the_hosts() {
    let octets = |bytes: &[u8]| {
        bytes.iter().rev().map(|byte| format!("{byte} ")).collect::<String>()
            + &format!("{} OCTETS! OCTETS", bytes.len())
    };
    for (target, bits) in PRECISIONS {
        let mut random = Rng::with_seed(5);
        let edges = [0.0, -0.0, f64::INFINITY, f64::NEG_INFINITY, f64::NAN, 2f64.powi(-1022) / 8.0];
        let numbers = (0..500).map(|_| argument(&mut random, bits, &(-155..=130, true))).chain(edges);
        let (mut source, mut expected) = (String::new(), Vec::new());
        for number in numbers {
            let single = number as f32;
            source += &format!("{} DF@ FDUP .D .S\n", octets(&number.to_le_bytes()));
            source += &format!("{} SF@ .D\n", octets(&single.to_le_bytes()));
            let hex = |double: f64| format!("{:016X}", double.to_bits());
            expected.extend([hex(number), format!("{:08X}", single.to_bits()), hex(single.into())]);
        }
        assert_eq!(at_build_time(target, &source), expected, "{target}");
    }
}
