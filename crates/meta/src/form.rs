//! The recorded form of colon definitions: what the host runs, threads and optimizes.

use std::ops::Range;

use forthmeta_forth::Place;
use rustc_hash::FxHashMap;

use crate::value::Value;
use crate::word::WordId;

/// One step. A branch names the step that it goes to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Op {
    Call(WordId),
    Literal(Value),
    /// Pushes the address and length of one of [`Form::texts`].
    Text(u32),
    /// Compiles a call, as `POSTPONE` of an ordinary word does.
    Compile(WordId),
    Branch(u32),
    BranchIfZero(u32),
    Do,
    QueryDo(u32),
    Loop(u32),
    PlusLoop(u32),
    Unloop,
    Exit,
    /// Gives the latest word one of [`Form::actions`], and exits.
    Does(u32),
    /// A call whose return address is this real one, since the callee may read what is there.
    CallFromThread(WordId, u32),
    /// Goes on with cells that the program laid at this address itself.
    Thread(u32),
}

impl Op {
    pub fn target(mut self) -> Option<u32> {
        self.target_mut().copied()
    }

    pub fn target_mut(&mut self) -> Option<&mut u32> {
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
}

#[derive(Debug)]
pub(crate) struct Text {
    pub characters: Vec<Value>,
    pub address: Value,
}

/// What follows `DOES>` or `;CODE`.
#[derive(Debug)]
pub(crate) struct Action {
    pub definer: WordId,
    /// The first step, or `None` for machine code.
    pub start: Option<u32>,
    /// Where its code is in the image. That of a host word is laid only if a child needs it.
    pub address: Option<Value>,
    /// As [`Word::reach`](crate::word::Word::reach), for the children.
    pub reach: u8,
}

/// The steps of every definition, end to end.
#[derive(Debug, Default)]
pub(crate) struct Form {
    pub ops: Vec<Op>,
    pub provenance: Vec<Provenance>,
    pub texts: Vec<Text>,
    pub actions: Vec<Action>,
    /// The step at each address of the definitions that are run with real return addresses.
    pub at_address: FxHashMap<u32, u32>,
    /// Where pieces of machine code begin, and the source of each.
    pub pieces: Vec<(Value, Place)>,
}

impl Form {
    /// The steps from `start` to the end of its definition.
    pub fn rest_of_definition(&self, start: u32) -> Range<usize> {
        let rest = &self.provenance[start as usize..];
        start as usize..start as usize + rest.iter().take_while(|step| step.owner == rest[0].owner).count()
    }
}
