//! The control structures of the open definition.
//!
//! A control-flow entry on the stack is a structure's number and its [`Flow`].

use forthmeta_forth::Place;

use super::{Op, Recorder};
use crate::base::{Explain, Fault, Outcome, Step, Value, code, fatal, throw};
use crate::contract::Flow;
use crate::dict::Home;

/// How deep control structures may be within each other.
const DEPTH_LIMIT: usize = 1000;

#[derive(Debug)]
struct Structure {
    flow: Flow,
    /// The branch to resolve, or the step to go back to.
    step: Step,
    /// Where `HERE` was just after that branch, or before that step.
    address: Value,
    place: Option<Place>,
    is_open: bool,
    /// The branches that go to the end of a loop.
    leaves: Vec<(Step, Value)>,
}

/// Every structure of a definition, in the order of their opening.
#[derive(Debug, Default)]
pub(super) struct Structures {
    all: Vec<Structure>,
    depth: usize,
}

impl Structures {
    fn innermost(&self) -> Option<&Structure> {
        self.all.iter().rev().find(|structure| structure.is_open)
    }

    fn close(&mut self, flow: Flow, [number, tag]: [Value; 2]) -> Outcome<Structure> {
        let index = (number.number() as usize).wrapping_sub(1);
        // A destination may have been copied by CS-PICK, and so be used again.
        let can_close = |found: &&mut Structure| found.flow == flow && (found.is_open || flow == Flow::Dest);
        if let Some(structure) = self.all.get_mut(index).filter(can_close)
            && tag.number() == flow as u64
        {
            self.depth -= usize::from(std::mem::take(&mut structure.is_open));
            return Ok(Structure { leaves: std::mem::take(&mut structure.leaves), ..*structure });
        }
        let opener = match flow {
            Flow::Orig => "IF, ELSE or WHILE",
            Flow::Dest => "BEGIN",
            Flow::Do => "DO",
            Flow::Case => "CASE",
        };
        let unbalanced = throw(
            code::UNBALANCED,
            format!("unbalanced control structure: there is no {opener} for this to close"),
        );
        match self.innermost().and_then(|open| open.place) {
            Some(place) => unbalanced.help_at("first close the structure that begins at", place),
            None => unbalanced,
        }
    }

    pub fn check_closed(&self) -> Outcome {
        self.never_closed().pop().map_or(Ok(()), |fault| Err(fault.into()))
    }

    /// The error for each structure that is open. The branches of a `CASE` are part of that.
    fn never_closed(&self) -> Vec<Fault> {
        let (mut faults, mut around) = (Vec::new(), None);
        for open in self.all.iter().filter(|structure| structure.is_open) {
            let closer = match (open.flow, around) {
                (Flow::Orig, Some(Flow::Case)) => continue,
                (Flow::Orig, Some(Flow::Dest)) => "THEN, or REPEAT if it is a WHILE,",
                (Flow::Orig, _) => "THEN",
                (Flow::Dest, _) => "UNTIL, AGAIN or REPEAT",
                (Flow::Do, _) => "LOOP or +LOOP",
                (Flow::Case, _) => "ENDCASE, and an ENDOF for each OF,",
            };
            let unclosed: Outcome =
                throw(code::UNBALANCED, "unbalanced control structure: this is never closed")
                    .at(open.place)
                    .help(format!("it needs {closer} before the end of the definition"));
            faults.extend(unclosed.err().map(|fault| *fault));
            around = Some(open.flow);
        }
        faults
    }
}

impl Recorder<'_> {
    /// Records `op`, if any, and gives a control-flow entry: for that branch, or for the place after it.
    pub fn open_structure(&mut self, flow: Flow, op: Option<Op>) -> Outcome<[Value; 2]> {
        self.cx.budget.spend(100)?;
        let recorded = op.map(|op| self.record_step(op)).transpose()?;
        self.note_own_cells()?;
        let step = recorded.filter(|_| flow == Flow::Orig).unwrap_or(self.cx.form.next_step());
        let address = self.cx.space.here();
        let leaves = recorded.filter(|_| matches!(op, Some(Op::QueryDo(_)))).map(|branch| (branch, address));
        let leaves = leaves.into_iter().collect();
        let (place, greatest) = (self.cx.place, self.cx.space.geometry().mask());
        let structures = &mut self.definition()?.structures;
        structures.all.push(Structure { flow, step, address, place, is_open: true, leaves });
        structures.depth += 1;
        if structures.depth > DEPTH_LIMIT || structures.all.len() as u64 > greatest {
            return fatal(format!(
                "control structures are nested more than {DEPTH_LIMIT} deep, or there are too many"
            ));
        }
        Ok([Value::count(structures.all.len()), Value::plain(flow as u64)])
    }

    /// `THEN`
    pub fn close_forwards(&mut self, entry: [Value; 2]) -> Outcome {
        let Structure { step, address, .. } = self.definition()?.structures.close(Flow::Orig, entry)?;
        self.resolve((step, address))
    }

    /// Ends a loop with a branch back to its start.
    pub fn close_backwards(&mut self, flow: Flow, entry: [Value; 2], branch: fn(Step) -> Op) -> Outcome {
        let Structure { step, address, leaves, .. } = self.definition()?.structures.close(flow, entry)?;
        self.record(branch(step))?;
        self.set_operand(self.cx.space.here(), address)?;
        leaves.into_iter().try_for_each(|leave| self.resolve(leave))
    }

    pub fn close_case(&mut self, entry: [Value; 2]) -> Outcome {
        self.definition()?.structures.close(Flow::Case, entry).map(drop)
    }

    /// Closes every open structure in some way, and gives the error for each.
    pub fn close_structures(&mut self) -> Outcome<Vec<Fault>> {
        let structures = std::mem::take(&mut self.definition()?.structures);
        let faults = structures.never_closed();
        for open in structures.all.into_iter().filter(|structure| structure.is_open) {
            let own_branch = (open.flow == Flow::Orig).then_some((open.step, open.address));
            own_branch.into_iter().chain(open.leaves).try_for_each(|branch| self.resolve(branch))?;
        }
        Ok(faults)
    }

    pub fn compile_leave(&mut self) -> Outcome {
        let is_open_loop = |structure: &Structure| structure.is_open && structure.flow == Flow::Do;
        let Some(innermost) = self.definition()?.structures.all.iter().rposition(is_open_loop) else {
            return throw(code::UNBALANCED, "LEAVE is outside any DO loop");
        };
        self.record(Op::Unloop)?;
        let branch = self.record_step(Op::Branch(Op::UNRESOLVED))?;
        let after = self.cx.space.here();
        self.definition()?.structures.all[innermost].leaves.push((branch, after));
        Ok(())
    }

    /// Makes a forward branch, whose cells end at `after`, go to the next step.
    fn resolve(&mut self, (branch, after): (Step, Value)) -> Outcome {
        self.note_own_cells()?;
        self.cx.form.resolve(branch);
        self.set_operand(after, self.cx.space.here())
    }

    /// Fills in a branch of the plain thread at once, as the prompt does: the program may yet change it.
    fn set_operand(&mut self, after: Value, destination: Value) -> Outcome {
        let word = self.open_word()?;
        if self.cx.dict[word].home != Home::Image {
            return Ok(());
        }
        self.cx.space.store(after.with_number(after.address() - self.cx.space.geometry().cell), destination)
    }
}
