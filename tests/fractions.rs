//! The accuracy of `DSIN`, `DCOS` and `DATAN`, against the host's floating point.

use std::f64::consts::TAU;

use forthmeta::Builder;

use crate::support::TARGETS;

/// The greatest error of each, in units of the last place of a 32-bit number.
fn errors(target: &str) -> [f64; 3] {
    let extra_bits = if target == "pdp10" { 40 } else { 0 };
    let mut random = fastrand::Rng::with_seed(1);
    let edges = (0..8).flat_map(|eighth: i32| [-1, 0, 1].map(|off| (eighth << 29).wrapping_add(off)));
    let numbers: Vec<i32> = edges.chain((0..1000).map(|_| random.i32(..) >> random.u32(..3))).collect();
    let wide = |number: i32| i128::from(number) << extra_bits;
    let line = |pair: &[i32]| {
        let (first, second) = (wide(pair[0]), wide(pair[1]));
        format!("{first}. 2DUP DSIN D. 2DUP DCOS D. {second}. DATAN D. CR\n")
    };
    let source: String = numbers.windows(2).map(line).collect();
    let built = Builder::new(target).file("caltech.fs").source("a.fs", source).build().unwrap();
    let output = built.output();
    assert_eq!(output.lines().count(), numbers.len() - 1);
    let mut worst = [0f64; 3];
    for (pair, line) in numbers.windows(2).zip(output.lines()) {
        let (angle, half) = (f64::from(pair[0]) / 2f64.powi(32) * TAU, 2f64.powi(31));
        let arc = f64::from(pair[0]).atan2(pair[1].into()) / TAU * 2.0;
        for (index, (exact, ours)) in [angle.sin(), angle.cos(), arc].iter().zip(line.split(' ')).enumerate()
        {
            let error = (ours.parse::<f64>().unwrap() / 2f64.powi(extra_bits) - exact * half).abs();
            // Half a turn either way is the same angle.
            worst[index] =
                worst[index].max(if index == 2 { error.min((error - 2.0 * half).abs()) } else { error });
        }
    }
    worst
}

#[test]
fn the_errors_are_as_the_manual_states() {
    for target in TARGETS {
        let limit = if *target == "pdp10" { 0.00001 } else { 4.0 };
        let errors = errors(target);
        assert!(errors.iter().all(|&error| error <= limit), "{target}: {errors:?}");
    }
}
