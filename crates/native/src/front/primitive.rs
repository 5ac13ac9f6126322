//! The standard words that the optimizer understands.

use crate::interface::Effect;
use crate::ir::Binary::{self, Add, And, Multiply, Or, ShiftLeft, ShiftRight, ShiftSigned, Subtract, Xor};
use crate::ir::Condition::{self, Above, Below, Equal, Greater, Less, Unequal};
use crate::ir::Wide;
use crate::setting::Helper;

/// A word that is compiled in line, as an operation on values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Primitive(pub(super) Action);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Action {
    /// Takes so many cells, and leaves those with these numbers, counted from the deepest.
    Shuffle(usize, &'static [usize]),
    /// With the count that the literal before gave, if there is one.
    Pick(Option<usize>),
    Roll(Option<usize>),
    DupUnlessZero,
    Binary(Binary),
    /// With this number for the second operand.
    With(Binary, i64),
    /// The same, with the size of a cell.
    WithCell(Binary),
    Negate,
    Absolute,
    Wide(Wide),
    Compare(Condition),
    CompareWithZero(Condition),
    Fetch {
        character: bool,
    },
    Store {
        character: bool,
    },
    AddTo,
    ToReturns(usize),
    FromReturns(usize),
    /// Copies cells of the return stack, from below so many others.
    PeekReturns {
        count: usize,
        below: usize,
    },
    Unloop,
}

impl Primitive {
    /// `@`
    pub const FETCH: Self = Self(Action::Fetch { character: false });
    /// `UNLOOP`
    pub const UNLOOP: Self = Self(Action::Unloop);
    /// Does nothing.
    pub const NOTHING: Self = Self(Action::Shuffle(0, &[]));

    /// The primitive that may go in line where the [`Setting`](crate::Setting) has this helper for
    /// the cases that cannot.
    pub fn backed_by(helper: Helper) -> Option<Self> {
        Some(Self(Action::Wide(match helper {
            Helper::Product => Wide::Product,
            Helper::UnsignedProduct => Wide::UnsignedProduct,
            Helper::Quotient => Wide::Quotient,
            Helper::UnsignedQuotient => Wide::UnsignedQuotient,
            _ => return None,
        })))
    }

    /// If it only moves cells about: how many it takes, and which of those it leaves, counted from the deepest.
    pub fn shuffle(self) -> Option<(usize, &'static [usize])> {
        match self.0 {
            Action::Shuffle(takes @ 1.., leaves) => Some((takes, leaves)),
            _ => None,
        }
    }

    /// The primitive with this standard name, in upper case.
    pub fn named(name: &[u8]) -> Option<Self> {
        Some(Self(match name {
            b"CHARS" => Self::NOTHING.0,
            b"DUP" => Action::Shuffle(1, &[0, 0]),
            b"DROP" => Action::Shuffle(1, &[]),
            b"SWAP" => Action::Shuffle(2, &[1, 0]),
            b"OVER" => Action::Shuffle(2, &[0, 1, 0]),
            b"NIP" => Action::Shuffle(2, &[1]),
            b"TUCK" => Action::Shuffle(2, &[1, 0, 1]),
            b"ROT" => Action::Shuffle(3, &[1, 2, 0]),
            b"2DUP" => Action::Shuffle(2, &[0, 1, 0, 1]),
            b"2DROP" => Action::Shuffle(2, &[]),
            b"2SWAP" => Action::Shuffle(4, &[2, 3, 0, 1]),
            b"2OVER" => Action::Shuffle(4, &[0, 1, 2, 3, 0, 1]),
            b"PICK" => Action::Pick(None),
            b"ROLL" => Action::Roll(None),
            b"?DUP" => Action::DupUnlessZero,
            b"+" => Action::Binary(Add),
            b"-" => Action::Binary(Subtract),
            b"*" => Action::Binary(Multiply),
            b"AND" => Action::Binary(And),
            b"OR" => Action::Binary(Or),
            b"XOR" => Action::Binary(Xor),
            b"LSHIFT" => Action::Binary(ShiftLeft),
            b"RSHIFT" => Action::Binary(ShiftRight),
            b"1+" | b"CHAR+" => Action::With(Add, 1),
            b"1-" => Action::With(Add, -1),
            b"2*" => Action::With(ShiftLeft, 1),
            b"2/" => Action::With(ShiftSigned, 1),
            b"INVERT" => Action::With(Xor, -1),
            b"CELL+" => Action::WithCell(Add),
            b"CELLS" => Action::WithCell(Multiply),
            b"NEGATE" => Action::Negate,
            b"ABS" => Action::Absolute,
            b"D+" => Action::Wide(Wide::Sum),
            b"=" => Action::Compare(Equal),
            b"<>" => Action::Compare(Unequal),
            b"<" => Action::Compare(Less),
            b">" => Action::Compare(Greater),
            b"U<" => Action::Compare(Below),
            b"U>" => Action::Compare(Above),
            b"0=" => Action::CompareWithZero(Equal),
            b"0<>" => Action::CompareWithZero(Unequal),
            b"0<" => Action::CompareWithZero(Less),
            b"0>" => Action::CompareWithZero(Greater),
            b"@" => Action::Fetch { character: false },
            b"C@" => Action::Fetch { character: true },
            b"!" => Action::Store { character: false },
            b"C!" => Action::Store { character: true },
            b"+!" => Action::AddTo,
            b">R" => Action::ToReturns(1),
            b"2>R" => Action::ToReturns(2),
            b"R>" => Action::FromReturns(1),
            b"2R>" => Action::FromReturns(2),
            b"R@" | b"I" => Action::PeekReturns { count: 1, below: 0 },
            b"2R@" => Action::PeekReturns { count: 2, below: 0 },
            b"J" => Action::PeekReturns { count: 1, below: 2 },
            b"UNLOOP" => Action::Unloop,
            _ => return None,
        }))
    }

    /// The effect on the data stack, if it is fixed.
    pub(super) fn effect(self) -> Option<Effect> {
        let (takes, leaves) = match self.0 {
            Action::Shuffle(takes, leaves) => (takes, leaves.len()),
            Action::Pick(count) => (count? + 1, count? + 2),
            Action::Roll(count) => (count? + 1, count? + 1),
            Action::DupUnlessZero => return None,
            Action::With(..) | Action::WithCell(_) | Action::Negate | Action::Absolute => (1, 1),
            Action::CompareWithZero(_) | Action::Fetch { .. } => (1, 1),
            Action::Binary(_) | Action::Compare(_) => (2, 1),
            Action::Wide(op) => (op.operands(), 2),
            Action::Store { .. } | Action::AddTo => (2, 0),
            Action::ToReturns(count) => (count, 0),
            Action::FromReturns(count) | Action::PeekReturns { count, .. } => (0, count),
            Action::Unloop => (0, 0),
        };
        Some(Effect::new(takes, leaves))
    }

    pub(super) fn return_stack_effect(self) -> Effect {
        match self.0 {
            Action::ToReturns(count) => Effect::new(0, count),
            Action::FromReturns(count) => Effect::new(count, 0),
            Action::PeekReturns { count, below } => Effect::new(count + below, count + below),
            Action::Unloop => Effect::new(2, 0),
            _ => Effect::NONE,
        }
    }

    /// Whether it only moves cells within and between the stacks, which takes no code.
    pub(super) fn is_free(self) -> bool {
        matches!(self.0, Action::Shuffle(..) | Action::Pick(_) | Action::Roll(_))
            || self.return_stack_effect() != Effect::NONE
    }
}
