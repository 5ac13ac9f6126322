//! The window: target addresses that hold transient buffers at build time and are no part of the
//! image. They are real addresses, so that machine code can use them too.

use std::ops::Range;

use crate::fault::{Outcome, code};
use crate::forth::Forth;
use crate::value::{Geometry, Space, Value};

/// A variable of the text interpreter. It lives in the window until the kernel defines it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Variable {
    Base,
    State,
    In,
    Dp,
    Blk,
    /// The newest head.
    Latest,
    /// The newest execution token.
    LatestXt,
}

impl Variable {
    pub const NAMED: [(&str, Self); 7] = [
        ("BASE", Self::Base),
        ("STATE", Self::State),
        (">IN", Self::In),
        ("DP", Self::Dp),
        ("BLK", Self::Blk),
        ("LATEST", Self::Latest),
        ("LATEST-XT", Self::LatestXt),
    ];
}

/// The parts of the window, as offsets.
pub(crate) mod part {
    use std::ops::Range;

    /// A thread of one cell, through which machine code comes back to the host.
    pub const WAY_BACK: u32 = 48;
    /// A name on its way to a hook.
    pub const NAME: Range<u32> = 60..96;
    pub const WORD: Range<u32> = 96..360;
    /// Pictured numbers grow down from here.
    pub const PAD: u32 = 516;
    pub const STRINGS: [Range<u32>; 2] = [792..1092, 1092..1392];
    pub const DATA_STACK: Range<u32> = 1392..1800;
    pub const RETURN_STACK: Range<u32> = 1800..2100;
    /// The input buffers, as far as they fit.
    pub const SOURCES: Range<u32> = 2100..4096;
}

#[derive(Debug)]
pub(crate) struct Window {
    start: u32,
    pub variables: [Value; Variable::NAMED.len()],
    next_string: usize,
    /// How many host words have been given a token. Those are numbers in the window too.
    tokens: u32,
}

impl Window {
    pub const SIZE: u32 = 4096;

    pub fn at(start: u32, geometry: Geometry) -> Self {
        let variables = std::array::from_fn(|index| {
            Value::plain(start + index as u32 * geometry.cell).in_space(Space::Window)
        });
        Self { start, variables, next_string: 0, tokens: part::WAY_BACK + 1 }
    }

    pub fn range(&self) -> Range<u32> {
        self.start..self.start + Self::SIZE
    }

    pub fn address(&self, offset: u32) -> Value {
        Value::plain(self.start + offset).in_space(Space::Window)
    }

    pub fn new_token(&mut self) -> Option<Value> {
        self.tokens += 1;
        (self.tokens < Self::SIZE).then(|| Value::plain(self.start + self.tokens).in_space(Space::Host))
    }
}

impl Forth<'_> {
    pub fn variable(&self, variable: Variable) -> Value {
        self.window.variables[variable as usize]
    }

    pub fn get(&mut self, variable: Variable) -> Outcome<Value> {
        self.fetch(self.variable(variable))
    }

    pub fn set(&mut self, variable: Variable, value: Value) -> Outcome {
        self.store(self.variable(variable), value)
    }

    /// Moves a variable to its place in the kernel.
    pub fn move_variable(&mut self, variable: Variable, address: Value) -> Outcome {
        let value = self.get(variable)?;
        self.window.variables[variable as usize] = address;
        if matches!(variable, Variable::In | Variable::Dp) { Ok(()) } else { self.set(variable, value) }
    }

    /// Copies text to a part of the window, and gives its address.
    pub fn place_in_window(&mut self, part: Range<u32>, text: &[u8]) -> Outcome<Value> {
        if text.len() > part.len() {
            return self.throw(
                code::STRING_TOO_LONG,
                format!("the string is longer than {} characters", part.len()),
            );
        }
        let address = self.window.address(part.start);
        self.store_text(address, text)?;
        Ok(address)
    }

    /// Pushes a copy of the text that lasts until two more have been made.
    pub fn push_transient(&mut self, text: &[u8]) -> Outcome {
        self.window.next_string ^= 1;
        let address = self.place_in_window(part::STRINGS[self.window.next_string].clone(), text)?;
        self.push_all([address, Value::plain(text.len() as u64)])
    }
}
