//! Arithmetic at the target's width. Every result keeps the origins of its operands.

use super::Table;
use crate::base::{Geometry, Origin, Outcome, Value, code, throw};
use crate::interp::Forth;

/// How far masking may move an address that is still to count as one.
const NEAR: u64 = 256;

pub(super) const WORDS: Table = &[
    ("+", add),
    ("-", subtract),
    ("1+", |f| add_constant(f, 1)),
    ("1-", |f| add_constant(f, -1)),
    ("CELL+", |f| add_constant(f, f.geometry().cell.into())),
    ("CELLS", |f| unary(f, |a, geometry| a * i64::from(geometry.cell))),
    ("ALIGNED", aligned),
    ("NEGATE", negate),
    ("INVERT", |f| unary(f, |a, _| !a)),
    ("2*", |f| unary(f, |a, _| a << 1)),
    ("2/", |f| unary(f, |a, _| a >> 1)),
    ("*", |f| binary(f, u64::wrapping_mul)),
    ("AND", |f| masking(f, |a, b| a & b)),
    ("OR", |f| masking(f, |a, b| a | b)),
    ("XOR", |f| binary(f, |a, b| a ^ b)),
    ("LSHIFT", |f| binary(f, |a, count| if count < 64 { a << count } else { 0 })),
    ("RSHIFT", |f| binary(f, |a, count| if count < 64 { a >> count } else { 0 })),
    ("0=", |f| test(f, |a| a == 0)),
    ("0<", |f| test(f, |a| a < 0)),
    ("=", equal),
    ("U<", |f| compare(f, |a, b, _| a.number() < b.number())),
    ("<", |f| compare(f, |a, b, geometry| geometry.signed(a) < geometry.signed(b))),
    (">", |f| compare(f, |a, b, geometry| geometry.signed(a) > geometry.signed(b))),
    ("UM*", multiply_to_double),
    ("D+", add_doubles),
    ("UM/MOD", divide),
];

/// A result that was computed from `operands`.
#[inline]
fn derived(f: &mut Forth, number: u64, operands: &[Value]) -> Value {
    let origins = f.space.origins_mut();
    let origin = operands.iter().fold(Origin::NONE, |sum, operand| origins.join(sum, operand.origin()));
    let origin = origins.derive(origin);
    Value::plain(number & f.geometry().mask()).with_origin(origin)
}

/// The origin of a sum or a difference.
#[inline]
fn combine(f: &mut Forth, a: Value, b: Value) -> Origin {
    let (is_program, origins) = (f.is_program(), f.space.origins_mut());
    if is_program { origins.span(a.origin(), b.origin()) } else { origins.join(a.origin(), b.origin()) }
}

#[inline]
fn push_sum(f: &mut Forth, a: Value, b: Value) -> Outcome {
    let sum = f.geometry().wrap((a.number() + b.number()) as i64).with_origin(combine(f, a, b));
    f.data.push(sum.in_area_of_sum(a, b))
}

fn add(f: &mut Forth) -> Outcome {
    let [a, b] = f.data.take()?;
    push_sum(f, a, b)
}

fn add_constant(f: &mut Forth, constant: i64) -> Outcome {
    let a = f.data.pop()?;
    push_sum(f, a, f.geometry().wrap(constant))
}

fn subtract(f: &mut Forth) -> Outcome {
    let [a, b] = f.data.take()?;
    let origin = match a.origin() {
        origin if f.space.origins().cancel(origin, b.origin()) => Origin::NONE,
        Origin::NONE => f.space.origins_mut().derive(b.origin()),
        _ => combine(f, a, b),
    };
    let difference = f.geometry().wrap(a.number() as i64 - b.number() as i64);
    f.data.push(difference.with_origin(origin).in_area_of_sum(a, b))
}

fn aligned(f: &mut Forth) -> Outcome {
    let (a, geometry) = (f.data.pop()?, f.geometry());
    f.data.push(a.with_number(a.number().next_multiple_of(geometry.alignment.into()) & geometry.mask()))
}

/// It stays in its area, so that adding another address there gives a plain distance.
fn negate(f: &mut Forth) -> Outcome {
    let a = f.data.pop()?;
    let negated = derived(f, a.number().wrapping_neg(), &[a]);
    f.data.push(negated.in_area_of_sum(a, Value::ZERO))
}

#[inline]
fn unary(f: &mut Forth, operation: impl Fn(i64, Geometry) -> i64) -> Outcome {
    let (a, geometry) = (f.data.pop()?, f.geometry());
    let result = derived(f, operation(geometry.signed(a), geometry) as u64, &[a]);
    f.data.push(result)
}

#[inline]
fn binary(f: &mut Forth, operation: impl Fn(u64, u64) -> u64) -> Outcome {
    let [a, b] = f.data.take()?;
    let result = derived(f, operation(a.number(), b.number()), &[a, b]);
    f.data.push(result)
}

/// An address stays an address when only its low bits change, as in aligning it.
#[inline]
fn masking(f: &mut Forth, operation: impl Fn(u64, u64) -> u64) -> Outcome {
    let [a, b] = f.data.take()?;
    let result = derived(f, operation(a.number(), b.number()), &[a, b]);
    let if_near = |operand: Value| {
        if operand.number().abs_diff(result.number()) < NEAR { operand } else { Value::ZERO }
    };
    f.data.push(result.in_area_of_sum(if_near(a), if_near(b)))
}

#[inline]
fn test(f: &mut Forth, holds: impl Fn(i64) -> bool) -> Outcome {
    let a = f.pop_signed()?;
    f.push_flag(holds(a))
}

#[inline]
fn compare(f: &mut Forth, holds: impl Fn(Value, Value, Geometry) -> bool) -> Outcome {
    let [a, b] = f.data.take()?;
    if !(a.is_plain() && b.is_plain()) && f.is_program() {
        f.space.note_compared(a, b);
    }
    f.push_flag(holds(a, b, f.geometry()))
}

fn equal(f: &mut Forth) -> Outcome {
    let [a, b] = f.data.take()?;
    let is_equal = if f.is_program() { f.space.note_equality(a, b) } else { a.number() == b.number() };
    f.push_flag(is_equal)
}

fn double(f: &Forth, low: Value, high: Value) -> u128 {
    u128::from(high.number()) << f.geometry().cell_bits | u128::from(low.number())
}

fn push_results(f: &mut Forth, results: [u128; 2], operands: &[Value]) -> Outcome {
    let cells = results.map(|cell| derived(f, cell as u64, operands));
    f.data.push_all(cells)
}

fn push_double(f: &mut Forth, number: u128, operands: &[Value]) -> Outcome {
    push_results(f, [number, number >> f.geometry().cell_bits], operands)
}

fn multiply_to_double(f: &mut Forth) -> Outcome {
    let [a, b] = f.data.take()?;
    push_double(f, u128::from(a.number()) * u128::from(b.number()), &[a, b])
}

fn add_doubles(f: &mut Forth) -> Outcome {
    let operands @ [a_low, a_high, b_low, b_high] = f.data.take()?;
    push_double(f, double(f, a_low, a_high) + double(f, b_low, b_high), &operands)
}

fn divide(f: &mut Forth) -> Outcome {
    let operands @ [low, high, divisor] = f.data.take()?;
    if divisor.number() == 0 {
        return throw(code::DIVISION_BY_ZERO, "division by zero");
    }
    if high.number() >= divisor.number() {
        return throw(code::OUT_OF_RANGE, "the quotient does not fit in a cell");
    }
    let (dividend, divisor) = (double(f, low, high), u128::from(divisor.number()));
    push_results(f, [dividend % divisor, dividend / divisor], &operands)
}
