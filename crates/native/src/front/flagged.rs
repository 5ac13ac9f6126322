//! Words such as `( -- x true | false )`, whose flag tells how many cells they leave. In line before a
//! branch on that flag, such a word need not make its caller an open definition.

use super::inlining::is_worth_copying;
use super::{Definition, Primitive, Step};
use crate::interface::{Callee, Effect};

/// A definition that is padded to leave as many cells on every way.
#[derive(Debug)]
#[non_exhaustive]
pub struct Flagged {
    /// It must go in line, before a [`Step::BranchDropping`].
    pub definition: Definition,
    /// How many cells of padding lie beneath the flag if that is zero, and if it is not.
    pub padding: [usize; 2],
}

/// A literal that is the last thing that a way through the steps leaves.
struct Ending {
    step: usize,
    flag: u64,
    /// How many loops are left between it and the exit.
    unloops: usize,
}

fn ending_at(steps: &[Step], step: usize) -> Option<Ending> {
    let Step::Literal(flag) = steps[step] else { return None };
    let (mut next, mut unloops) = (step + 1, 0);
    loop {
        match *steps.get(next)? {
            Step::Exit => return Some(Ending { step, flag, unloops }),
            Step::Branch(to) if to > next => next = to,
            Step::Primitive(Primitive::UNLOOP) => (next, unloops) = (next + 1, unloops + 1),
            _ => return None,
        }
    }
}

/// How deep the stack is beneath a flag of zero and beneath any other, if every way has such an ending.
fn depths_beneath(steps: &[Step], endings: &[Ending]) -> Option<[i64; 2]> {
    let mut cut_short = steps.to_vec();
    endings.iter().for_each(|ending| cut_short[ending.step] = Step::Leave(Callee::Execute, Effect::NONE));
    let trial = Definition::new(cut_short).ok().filter(|trial| !trial.returns())?;
    let mut depths = [None; 2];
    for ending in endings {
        if let Some(depth) = trial.depths.before[ending.step]
            && *depths[usize::from(ending.flag != 0)].get_or_insert(depth.data) != depth.data
        {
            return None;
        }
    }
    Some([depths[0]?, depths[1]?])
}

impl Flagged {
    /// Gives `None` if the steps are not of this kind, or are too long to copy to so many calls.
    pub fn new(mut steps: Vec<Step>, calls: usize) -> Option<Self> {
        let endings: Vec<Ending> = (0..steps.len()).filter_map(|step| ending_at(&steps, step)).collect();
        let depths = depths_beneath(&steps, &endings)?;
        let padding = depths.map(|depth| (depths[0].max(depths[1]) - depth) as usize);
        for Ending { step, flag, unloops } in endings {
            steps[step] = Step::Branch(steps.len());
            steps.extend(vec![Step::Primitive(Primitive::UNLOOP); unloops]);
            steps.extend(vec![Step::Literal(0); padding[usize::from(flag != 0)]]);
            steps.extend([Step::Literal(flag), Step::Exit]);
        }
        let definition = Definition::new(steps).ok()?;
        is_worth_copying(&definition, calls).then_some(Self { definition, padding })
    }
}

#[test]
fn the_shorter_way_is_padded() {
    let flagged =
        |text| Flagged::new(super::tests::steps(text), 1).map(|it| (it.definition.effect(), it.padding));
    assert_eq!(flagged("DUP 0branch:5 DUP 1 branch:7 DROP 0 ;"), Some((Effect::new(1, 3), [2, 0])));
    assert_eq!(flagged("0branch:4 5 0 ; 7 ;"), Some((Effect::new(1, 2), [0, 1])));
    // The same flag comes with two depths, or one way has no flag.
    assert_eq!(flagged("0branch:4 5 1 ; 1 ;"), None);
    assert_eq!(flagged("DUP 0branch:4 1 ; 1+ ;"), None);
}
