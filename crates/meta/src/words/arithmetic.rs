//! Arithmetic at the target's width. Every result keeps the origins of its operands.

use super::Table;
use crate::fault::{Outcome, code};
use crate::forth::Forth;
use crate::value::Value;

pub(super) const WORDS: Table = &[
    ("+", |f| f.take().and_then(|[a, b]| add(f, a, b))),
    ("-", subtract),
    ("1+", |f| add_constant(f, 1)),
    ("1-", |f| add_constant(f, -1)),
    ("CELL+", |f| add_constant(f, f.geometry.cell.into())),
    ("CELLS", |f| unary(f, |a, cell| a * cell)),
    ("ALIGNED", |f| {
        f.pop().and_then(|a| {
            f.push(
                a.with_number(a.number().next_multiple_of(f.geometry.alignment.into()) & f.geometry.mask()),
            )
        })
    }),
    ("NEGATE", |f| {
        f.pop().and_then(|a| f.push(a.with_number(a.number().wrapping_neg() & f.geometry.mask())))
    }),
    ("INVERT", |f| unary(f, |a, _| !a)),
    ("2*", |f| unary(f, |a, _| a << 1)),
    ("2/", |f| unary(f, |a, _| a >> 1)),
    ("*", |f| binary(f, u64::wrapping_mul)),
    ("AND", |f| masking(f, |a, b| a & b)),
    ("OR", |f| masking(f, |a, b| a | b)),
    ("XOR", |f| binary(f, |a, b| a ^ b)),
    ("LSHIFT", |f| binary(f, |a, count| if count < 64 { a << count } else { 0 })),
    ("RSHIFT", |f| binary(f, |a, count| if count < 64 { a >> count } else { 0 })),
    ("0=", |f| f.pop_signed().and_then(|a| f.push_flag(a == 0))),
    ("0<", |f| f.pop_signed().and_then(|a| f.push_flag(a < 0))),
    ("=", |f| f.take().and_then(|[a, b]| f.push_flag(a.number() == b.number()))),
    ("U<", |f| f.take().and_then(|[a, b]| f.push_flag(a.number() < b.number()))),
    ("<", |f| f.take().and_then(|[a, b]| f.push_flag(f.geometry.signed(a) < f.geometry.signed(b)))),
    (">", |f| f.take().and_then(|[a, b]| f.push_flag(f.geometry.signed(a) > f.geometry.signed(b)))),
    ("UM*", |f| {
        f.take().and_then(|[a, b]| push_double(f, u128::from(a.number()) * u128::from(b.number()), &[a, b]))
    }),
    ("D+", |f| {
        f.take().and_then(|[a, b, c, d]| push_double(f, double(f, a, b) + double(f, c, d), &[a, b, c, d]))
    }),
    ("UM/MOD", divide),
];

/// A result that was computed from `operands`.
#[inline]
fn derived(f: &mut Forth, number: u64, operands: &[Value]) -> Value {
    let origin = operands.iter().map(|operand| operand.origin()).reduce(|a, b| f.origins.join(a, b));
    Value::plain(number & f.geometry.mask()).with_origin(origin.unwrap_or_default())
}

#[inline]
fn add(f: &mut Forth, a: Value, b: Value) -> Outcome {
    let sum = derived(f, a.number() + b.number(), &[a, b]);
    f.push(sum.in_space_of_sum(a, b))
}

fn add_constant(f: &mut Forth, constant: i64) -> Outcome {
    f.pop().and_then(|a| add(f, a, f.geometry.wrap(constant)))
}

fn subtract(f: &mut Forth) -> Outcome {
    let [a, b] = f.take()?;
    let origin = f.origins.difference(a.origin(), b.origin());
    f.push(f.geometry.wrap(a.number() as i64 - b.number() as i64).with_origin(origin).in_space_of_sum(a, b))
}

/// `operation` gets the signed operand and the size of a cell.
#[inline]
fn unary(f: &mut Forth, operation: impl Fn(i64, i64) -> i64) -> Outcome {
    let a = f.pop()?;
    let result = derived(f, operation(f.geometry.signed(a), f.geometry.cell.into()) as u64, &[a]);
    f.push(result)
}

#[inline]
fn binary(f: &mut Forth, operation: impl Fn(u64, u64) -> u64) -> Outcome {
    let [a, b] = f.take()?;
    let result = derived(f, operation(a.number(), b.number()), &[a, b]);
    f.push(result)
}

/// An address stays an address when only its low bits change, as in aligning it.
#[inline]
fn masking(f: &mut Forth, operation: impl Fn(u64, u64) -> u64) -> Outcome {
    let [a, b] = f.take()?;
    let result = derived(f, operation(a.number(), b.number()), &[a, b]);
    let if_near =
        |operand: Value| if operand.number().abs_diff(result.number()) < 256 { operand } else { Value::ZERO };
    f.push(result.in_space_of_sum(if_near(a), if_near(b)))
}

fn double(f: &Forth, low: Value, high: Value) -> u128 {
    u128::from(high.number()) << f.geometry.cell_bits | u128::from(low.number())
}

fn push_double(f: &mut Forth, number: u128, operands: &[Value]) -> Outcome {
    let cells = [number, number >> f.geometry.cell_bits].map(|cell| derived(f, cell as u64, operands));
    f.push_all(cells)
}

fn divide(f: &mut Forth) -> Outcome {
    let operands @ [low, high, divisor] = f.take()?;
    if divisor.number() == 0 {
        return f.throw(code::DIVISION_BY_ZERO, "division by zero");
    }
    if high.number() >= divisor.number() {
        return f.throw(code::OUT_OF_RANGE, "the quotient does not fit in a cell");
    }
    let (dividend, divisor) = (double(f, low, high), u128::from(divisor.number()));
    let results = [dividend % divisor, dividend / divisor].map(|cell| derived(f, cell as u64, &operands));
    f.push_all(results)
}
