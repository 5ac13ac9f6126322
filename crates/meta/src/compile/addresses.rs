//! What a definition will do with the addresses that it names, as far as that is plain to see.
//!
//! At build time the space sees every use of an address. Of run time, only this partial evaluation of
//! the steps tells. It goes straight through them, whatever the branches. A wrong guess only makes the
//! build more careful than it need be.

use std::ops::Range;

use forthmeta_native::Primitive;

use super::{Context, Op};
use crate::base::{Origin, Step, Value, WordId};
use crate::contract::name;
use crate::dict::Kind;
use crate::space::Access;

/// How deep calls of the program's own words are followed, and for how many steps from one definition.
const CALL_DEPTH: u32 = 3;
const CALLED_STEPS: usize = 400;

/// What a cell will hold when the definition runs.
#[derive(Clone, Copy, Default)]
enum Cell {
    #[default]
    Unknown,
    Known(Value),
    /// It comes from memory, which holds this now.
    Likely(Value),
}

impl Cell {
    fn value(self) -> Option<Value> {
        match self {
            Self::Known(value) | Self::Likely(value) => Some(value),
            Self::Unknown => None,
        }
    }

    fn map(self, change: impl FnOnce(Value) -> Option<Value>) -> Self {
        match self {
            Self::Known(value) => change(value).map_or(Self::Unknown, Self::Known),
            Self::Likely(value) => change(value).map_or(Self::Unknown, Self::Likely),
            Self::Unknown => Self::Unknown,
        }
    }
}

struct Evaluation<'a, 'c> {
    cx: &'a mut Context<'c>,
    /// The tops of the two stacks. All below is unknown.
    data: Vec<Cell>,
    returns: Vec<Cell>,
    called_steps_left: usize,
}

/// Tells the space which addresses the steps will keep, fetch from, compare and subtract.
pub(super) fn note_uses(cx: &mut Context, steps: Range<Step>) {
    Evaluation { cx, data: Vec::new(), returns: Vec::new(), called_steps_left: CALLED_STEPS }.run(steps, 0);
}

impl Evaluation<'_, '_> {
    fn pop(&mut self) -> Cell {
        self.data.pop().unwrap_or_default()
    }

    fn push(&mut self, cell: Cell) {
        if let Cell::Known(value) = cell {
            self.cx.space.note_kept(value);
        }
        self.data.push(cell);
    }

    fn run(&mut self, steps: Range<Step>, depth: u32) {
        for step in steps {
            match self.cx.form.ops()[step] {
                Op::Literal(value) => self.push(Cell::Known(value)),
                Op::Call(word) => self.call(word, depth),
                Op::Exit if depth > 0 => return,
                _ => self.data.clear(),
            }
        }
    }

    fn call(&mut self, word: WordId, depth: u32) {
        if let Some(value) = self.cx.dict.first_value_of(word) {
            return self.push(Cell::Known(value));
        }
        if let Some(standard) = self.cx.dict.of_kernel(word) {
            let name = self.cx.dict[standard].label();
            return self.apply(&name);
        }
        match self.cx.dict[word].kind {
            Kind::Value(body) => self.push_contents(Cell::Known(body)),
            Kind::Colon(start) if self.cx.dict[word].is_own() && depth < CALL_DEPTH => {
                let steps = self.cx.form.rest_of_definition(start);
                match self.called_steps_left.checked_sub(steps.len()) {
                    Some(left) => {
                        self.called_steps_left = left;
                        self.run(steps, depth + 1);
                    }
                    None => self.data.clear(),
                }
            }
            _ => self.data.clear(),
        }
    }

    /// Does what a word of the kernel does.
    fn apply(&mut self, name: &str) {
        if let Some((takes, leaves)) = Primitive::named(name.as_bytes()).and_then(Primitive::shuffle) {
            let taken: Vec<Cell> = (0..takes).map(|_| self.pop()).collect();
            return self.data.extend(leaves.iter().map(|index| taken[takes - 1 - index]));
        }
        let (geometry, top) = (self.cx.space.geometry(), self.pop());
        let result = match name {
            "1+" => self.moved(top, 1),
            "1-" => self.moved(top, -1),
            "CELL+" => self.moved(top, geometry.cell.into()),
            ">BODY" => {
                top.map(|token| self.cx.dict.body_of(self.cx.dict.word_at(self.cx.space.token_key(token))?))
            }
            "CELLS" => top.map(|count| {
                count.is_plain().then(|| geometry.wrap(geometry.signed(count) * i64::from(geometry.cell)))
            }),
            "+" | "-" => {
                let below = self.pop();
                self.sum(below, top, if name == "-" { -1 } else { 1 })
            }
            "U<" | "U>" | "<" | ">" => {
                if let (Some(below), Some(top)) = (self.pop().value(), top.value()) {
                    self.cx.space.note_order(below, top);
                }
                Cell::Unknown
            }
            "C@" => {
                self.note_fetch(top);
                Cell::Unknown
            }
            name::FETCH => {
                self.note_fetch(top);
                return self.push_contents(top);
            }
            ">R" => return self.returns.push(top),
            "R>" => {
                self.data.push(top);
                self.returns.pop().unwrap_or_default()
            }
            _ => return self.data.clear(),
        };
        self.push(result);
    }

    fn note_fetch(&mut self, address: Cell) {
        if let Cell::Known(address) = address {
            // Only a fetch from a thread matters here, and that cannot fail.
            self.cx.space.note_access(address, 1, Access::Fetch).ok();
        }
    }

    fn push_contents(&mut self, address: Cell) {
        let contents = address.value().and_then(|address| self.cx.space.cell_in_item(address));
        self.data.push(contents.map_or(Cell::Unknown, Cell::Likely));
    }

    fn moved(&self, cell: Cell, distance: i64) -> Cell {
        let geometry = self.cx.space.geometry();
        cell.map(|value| Some(value.with_number(geometry.wrap(value.number() as i64 + distance).number())))
    }

    /// `below` and `sign` times `top`.
    fn sum(&mut self, below: Cell, top: Cell, sign: i64) -> Cell {
        let (Some(a), Some(b)) = (below.value(), top.value()) else { return Cell::Unknown };
        let geometry = self.cx.space.geometry();
        let sum = match (a.origin(), b.origin()) {
            (_, Origin::NONE) => self.moved(below, sign * geometry.signed(b)),
            (Origin::NONE, _) if sign > 0 => self.moved(top, geometry.signed(a)),
            _ => {
                self.cx.space.note_distance(a, b);
                Cell::Unknown
            }
        };
        match (below, top) {
            (Cell::Known(_), Cell::Known(_)) => sum,
            _ => sum.value().map_or(Cell::Unknown, Cell::Likely),
        }
    }
}
