//! The standard words that the optimizer understands.

use crate::Effect;
use crate::graph::Binary::{self, Add, And, Halve, Left, Multiply, Or, Right, Subtract, Xor};
use crate::graph::Condition::{self, Above, Below, Equal, Greater, Less, Unequal};

/// A word that is compiled in line, as an operation on values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Primitive(pub(crate) Action);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Action {
    /// Takes so many cells, and leaves those with these numbers, counted from the deepest.
    Shuffle(usize, &'static [usize]),
    /// With the count that the literal before gave, if there is one.
    Pick(Option<usize>),
    Roll(Option<usize>),
    DupUnlessZero,
    Binary(Binary),
    With(Binary, i64),
    /// The same, with the size of a cell.
    WithCell(Binary),
    Negate,
    Absolute,
    AddDoubles,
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
    /// Copies so many cells of the return stack, from so far down.
    PeekReturns(usize, usize),
    Unloop,
}

pub(crate) const NOTHING: Primitive = Primitive(Action::Shuffle(0, &[]));

impl Primitive {
    /// `@`
    pub const FETCH: Self = Self(Action::Fetch { character: false });
    /// `UNLOOP`
    pub const UNLOOP: Self = Self(Action::Unloop);

    /// The primitive with this standard name, in upper case.
    pub fn named(name: &[u8]) -> Option<Self> {
        Some(Self(match name {
            b"CHARS" => NOTHING.0,
            b"DUP" => Action::Shuffle(1, &[0, 0]),
            b"DROP" => Action::Shuffle(1, &[]),
            b"SWAP" => Action::Shuffle(2, &[1, 0]),
            b"OVER" => Action::Shuffle(2, &[0, 1, 0]),
            b"NIP" => Action::Shuffle(2, &[1]),
            b"TUCK" => Action::Shuffle(2, &[1, 0, 1]),
            b"ROT" => Action::Shuffle(3, &[1, 2, 0]),
            b"2DUP" => Action::Shuffle(2, &[0, 1, 0, 1]),
            b"2DROP" => Action::Shuffle(2, &[]),
            b"PICK" => Action::Pick(None),
            b"ROLL" => Action::Roll(None),
            b"?DUP" => Action::DupUnlessZero,
            b"+" => Action::Binary(Add),
            b"-" => Action::Binary(Subtract),
            b"*" => Action::Binary(Multiply),
            b"AND" => Action::Binary(And),
            b"OR" => Action::Binary(Or),
            b"XOR" => Action::Binary(Xor),
            b"LSHIFT" => Action::Binary(Left),
            b"RSHIFT" => Action::Binary(Right),
            b"1+" | b"CHAR+" => Action::With(Add, 1),
            b"1-" => Action::With(Add, -1),
            b"2*" => Action::With(Left, 1),
            b"2/" => Action::With(Halve, 1),
            b"INVERT" => Action::With(Xor, -1),
            b"CELL+" => Action::WithCell(Add),
            b"CELLS" => Action::WithCell(Multiply),

            b"NEGATE" => Action::Negate,
            b"ABS" => Action::Absolute,
            b"D+" => Action::AddDoubles,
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
            b"R@" | b"I" => Action::PeekReturns(1, 0),
            b"2R@" => Action::PeekReturns(2, 0),
            b"J" => Action::PeekReturns(1, 2),
            b"UNLOOP" => Action::Unloop,
            _ => return None,
        }))
    }

    /// The effects on the data stack and on the return stack, if they are fixed.
    pub(crate) fn effects(self) -> Option<[Effect; 2]> {
        let (data, returns) = match self.0 {
            Action::Shuffle(takes, leaves) => ((takes, leaves.len()), (0, 0)),
            Action::Pick(count) => ((count? + 1, count? + 2), (0, 0)),
            Action::Roll(count) => ((count? + 1, count? + 1), (0, 0)),
            Action::DupUnlessZero => return None,
            Action::Binary(_) | Action::Compare(_) => ((2, 1), (0, 0)),
            Action::AddDoubles => ((4, 2), (0, 0)),
            Action::Store { .. } | Action::AddTo => ((2, 0), (0, 0)),
            Action::ToReturns(count) => ((count, 0), (0, count)),
            Action::FromReturns(count) => ((0, count), (count, 0)),
            Action::PeekReturns(count, above) => ((0, count), (count + above, count + above)),
            Action::Unloop => ((0, 0), (2, 0)),
            _ => ((1, 1), (0, 0)),
        };
        Some([data, returns].map(|(takes, leaves)| Effect { takes, leaves }))
    }
}
