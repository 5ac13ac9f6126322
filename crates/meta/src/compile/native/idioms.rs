//! Small definitions that native code takes in line in place of a call of the kernel's.

use std::rc::Rc;

use forthmeta_native::{Callee, Definition, Effect, Inlining, Primitive, Step};

use crate::base::Geometry;

fn primitive(name: &str) -> Option<Step> {
    Primitive::named(name.as_bytes()).map(Step::Primitive)
}

/// One step that does these.
pub(super) fn in_line(steps: impl IntoIterator<Item = Step>) -> Option<Step> {
    let definition = Definition::new(steps.into_iter().chain([Step::Exit]).collect()).ok()?;
    Some(Step::Word(None, Rc::new(definition), Inlining::Always))
}

/// `THROW` is a test, and a call only if the code is not zero.
pub(super) fn throw(callee: Callee) -> Option<Step> {
    in_line([Step::BranchKeeping(2, true), Step::Leave(callee, Effect { takes: 1, leaves: 0 })])
}

/// `?THROW`
pub(super) fn throw_if(callee: Callee) -> Option<Step> {
    in_line([primitive("AND")?, throw(callee)?])
}

/// `ALIGNED`
pub(super) fn aligned(geometry: Geometry) -> Option<Step> {
    let alignment = i64::from(geometry.alignment);
    let literal = |number| Step::Literal(geometry.wrap(number).number());
    in_line([literal(alignment - 1), primitive("+")?, literal(-alignment), primitive("AND")?])
}

/// `COMPARE`, where it only matters whether the result is zero. Strings of different lengths need
/// no look at their characters.
pub(super) fn strings_differ(differ: Callee) -> Option<Step> {
    const UNLIKE_LENGTHS: usize = 6;
    let lengths =
        [primitive("ROT")?, primitive("OVER")?, primitive("=")?, Step::BranchIfZero(UNLIKE_LENGTHS)];
    let alike = [Step::Call(differ, Effect { takes: 3, leaves: 1 }), Step::Exit];
    let unlike = [primitive("2DROP")?, primitive("DROP")?, Step::Literal(1)];
    in_line(lengths.into_iter().chain(alike).chain(unlike))
}
