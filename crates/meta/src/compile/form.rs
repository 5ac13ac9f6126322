//! The recorded form of colon definitions: what the host runs, threads and optimizes.

use std::ops::{Index, Range};

use forthmeta_forth::Place;
use rustc_hash::FxHashMap;

use crate::base::{ActionId, Step, Value, WordId};

/// A string in a definition.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct TextId(usize);

/// One step. A branch names the step that it goes to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Op {
    Call(WordId),
    Literal(Value),
    /// Pushes the address and length of a string.
    Text(TextId),
    /// Compiles a call, as `POSTPONE` of an ordinary word does.
    Compile(WordId),
    Branch(Step),
    BranchIfZero(Step),
    Do,
    QueryDo(Step),
    Loop(Step),
    PlusLoop(Step),
    Unloop,
    /// Makes so many slots for locals, until the definition exits. It is the first step, if it is there.
    Frame(u32),
    /// Pushes what a slot holds.
    Local(u32),
    /// Pops a cell into a slot.
    ToLocal(u32),
    Exit,
    /// Gives the latest word an action, and exits.
    Does(ActionId),
    /// A call whose return address is this real one, since the callee may read what is there.
    CallFromThread(WordId, u32),
    /// Stands for cells that the program laid at this address itself.
    Thread(u32),
}

impl Op {
    /// The target of a forward branch until it is resolved.
    pub const UNRESOLVED: Step = Step::MAX;

    pub fn target(mut self) -> Option<Step> {
        self.target_mut().copied()
    }

    /// The same branch, to another step.
    pub(super) fn going_to(mut self, step: Step) -> Self {
        self.target_mut().into_iter().for_each(|target| *target = step);
        self
    }

    fn target_mut(&mut self) -> Option<&mut Step> {
        match self {
            Self::Branch(to)
            | Self::BranchIfZero(to)
            | Self::QueryDo(to)
            | Self::Loop(to)
            | Self::PlusLoop(to) => Some(to),
            _ => None,
        }
    }

    pub fn callee(self) -> Option<WordId> {
        match self {
            Self::Call(word) | Self::CallFromThread(word, _) => Some(word),
            _ => None,
        }
    }

    /// Whether the next step can follow this one.
    pub fn falls_through(self) -> bool {
        !matches!(self, Self::Branch(_) | Self::Exit | Self::Does(_))
    }
}

/// Where a step came from, and where it went.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Provenance {
    pub owner: WordId,
    pub place: Option<Place>,
    /// Its address in the image, if it was laid there.
    pub address: Option<u32>,
    /// If it is in a part that is run from its real thread, where that begins.
    pub thread: Option<Value>,
}

#[derive(Debug)]
pub(crate) struct Text {
    pub characters: Vec<Value>,
    pub address: Value,
}

/// What follows `DOES>` or `;CODE`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Action {
    pub definer: WordId,
    /// The first step, or `None` for machine code.
    pub start: Option<Step>,
    /// Where its code is in the image. That of a host word is laid only if a child needs it.
    pub address: Option<Value>,
    /// As a word's reach, for the children.
    pub reach: u8,
}

/// The steps of every definition, end to end.
#[derive(Debug, Default)]
pub(crate) struct Form {
    ops: Vec<Op>,
    provenance: Vec<Provenance>,
    texts: Vec<Text>,
    actions: Vec<Action>,
    /// The steps of the pinned definitions, by the keys of their addresses.
    at_address: FxHashMap<u64, Step>,
    /// Where pieces of machine code begin, and the source of each.
    pieces: Vec<(Value, Place)>,
}

/// How far the form had grown.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Mark(Step);

impl Index<TextId> for Form {
    type Output = Text;

    fn index(&self, text: TextId) -> &Text {
        &self.texts[text.0]
    }
}

impl Index<ActionId> for Form {
    type Output = Action;

    fn index(&self, action: ActionId) -> &Action {
        &self.actions[action.0 as usize]
    }
}

impl Form {
    #[inline]
    pub fn ops(&self) -> &[Op] {
        &self.ops
    }

    /// By step.
    pub fn provenance(&self) -> &[Provenance] {
        &self.provenance
    }

    pub fn pieces(&self) -> &[(Value, Place)] {
        &self.pieces
    }

    pub fn next_step(&self) -> Step {
        self.ops.len()
    }

    /// The steps from `start` to the end of its definition.
    pub fn rest_of_definition(&self, start: Step) -> Range<Step> {
        let rest = &self.provenance[start..];
        start..start + rest.iter().take_while(|step| step.owner == rest[0].owner).count()
    }

    /// For each of the steps, whether a branch goes to it.
    pub fn branch_targets(&self, steps: Range<Step>) -> Vec<bool> {
        let mut is_target = vec![false; steps.len()];
        for target in self.ops[steps.clone()].iter().filter_map(|op| op.target()) {
            is_target[target - steps.start] = true;
        }
        is_target
    }

    pub fn texts_in(&self, steps: Range<Step>) -> Vec<TextId> {
        let text = |op: &Op| if let Op::Text(text) = *op { Some(text) } else { None };
        self.ops[steps].iter().filter_map(text).collect()
    }

    pub fn step_at(&self, key: u64) -> Option<Step> {
        self.at_address.get(&key).copied()
    }

    pub(super) fn push(&mut self, op: Op, owner: WordId, place: Option<Place>) -> Step {
        self.ops.push(op);
        self.provenance.push(Provenance { owner, place, address: None, thread: None });
        self.ops.len() - 1
    }

    /// Puts a step before the last ones, whose branches are resolved and go only to each other.
    pub(super) fn insert(&mut self, step: Step, op: Op, owner: WordId) {
        self.ops[step..].iter_mut().filter_map(Op::target_mut).for_each(|target| *target += 1);
        let place = self.provenance.get(step).and_then(|later| later.place);
        self.ops.insert(step, op);
        self.provenance.insert(step, Provenance { owner, place, address: None, thread: None });
    }

    pub(super) fn replace(&mut self, step: Step, op: Op) {
        self.ops[step] = op;
    }

    /// Puts other steps in the place of those from `first` on, and gives the old ones.
    pub(super) fn replace_from(
        &mut self,
        first: Step,
        steps: Vec<(Op, Provenance)>,
    ) -> Vec<(Op, Provenance)> {
        let old = self.ops.drain(first..).zip(self.provenance.drain(first..)).collect();
        for (op, provenance) in steps {
            self.ops.push(op);
            self.provenance.push(provenance);
        }
        old
    }

    /// Makes a forward branch go to the next step.
    pub(super) fn resolve(&mut self, branch: Step) {
        let next = self.next_step();
        if let Some(target) = self.ops[branch].target_mut() {
            *target = next;
        }
    }

    pub(super) fn set_address(&mut self, step: Step, address: u32) {
        self.provenance[step].address = Some(address);
    }

    /// Notes that the steps no longer lie in the image.
    pub(super) fn clear_addresses(&mut self, steps: Range<Step>) {
        self.provenance[steps].iter_mut().for_each(|step| step.address = None);
    }

    /// Has the steps run with real return addresses, which their callees can read through; and from
    /// their real `thread`, if that is given. `key_of` gives the space's key for an address there.
    pub(super) fn pin(
        &mut self,
        steps: Range<Step>,
        thread: Option<Value>,
        cell: u32,
        key_of: impl Fn(u32) -> u64,
    ) {
        for step in steps {
            self.provenance[step].thread = thread;
            let Some(address) = self.provenance[step].address else { continue };
            self.at_address.insert(key_of(address), step);
            if let Op::Call(word) = self.ops[step] {
                self.ops[step] = Op::CallFromThread(word, address + cell);
            }
        }
    }

    pub(super) fn add_text(&mut self, characters: Vec<Value>) -> TextId {
        self.texts.push(Text { characters, address: Value::ZERO });
        TextId(self.texts.len() - 1)
    }

    pub(super) fn set_text_address(&mut self, text: TextId, address: Value) {
        self.texts[text.0].address = address;
    }

    pub(super) fn add_action(&mut self, definer: WordId, start: Option<Step>) -> ActionId {
        self.actions.push(Action { definer, start, address: None, reach: 0 });
        ActionId(self.actions.len() as u32 - 1)
    }

    pub fn set_action_address(&mut self, action: ActionId, address: Value) {
        self.actions[action.0 as usize].address = Some(address);
    }

    pub(super) fn set_action_reach(&mut self, action: ActionId, reach: u8) {
        self.actions[action.0 as usize].reach = reach;
    }

    pub(super) fn add_piece(&mut self, address: Value, place: Place) {
        self.pieces.push((address, place));
    }

    /// Notes where the code for a line of assembly begins, if that line has no piece yet.
    pub fn note_assembly(&mut self, here: Value, place: Place) {
        let is_noted = |&(at, last): &(Value, Place)| {
            (at.origin(), last.source, last.line) == (here.origin(), place.source, place.line)
        };
        if !self.pieces.last().is_some_and(is_noted) {
            // The line before laid nothing.
            self.pieces.pop_if(|(at, _)| *at == here);
            self.pieces.push((here, place));
        }
    }

    pub fn mark(&self) -> Mark {
        Mark(self.next_step())
    }

    /// Takes the steps since `mark` out of the image. They stay in the form, since the word that is
    /// forgetting may be among them.
    pub fn roll_back(&mut self, mark: Mark) {
        self.at_address.retain(|_, step| *step < mark.0);
        self.clear_addresses(mark.0..self.next_step());
    }
}
