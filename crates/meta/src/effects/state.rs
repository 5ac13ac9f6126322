//! What is known of the stacks at one point of a definition.

use crate::base::Step;

/// What is known of a cell's value.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) enum Fact {
    #[default]
    Any,
    NonZero,
    Number(u64),
}

impl Fact {
    pub const ZERO: Self = Self::Number(0);

    pub fn is_true(self) -> bool {
        !matches!(self, Self::Any | Self::ZERO)
    }

    /// What is known of a cell that is one or the other.
    fn join(self, other: Self) -> Self {
        match self {
            _ if self == other => self,
            _ if self.is_true() && other.is_true() => Self::NonZero,
            _ => Self::Any,
        }
    }

    /// What is known of a cell that is both, if one can be.
    fn meet(self, other: Self) -> Option<Self> {
        match (self, other) {
            (Self::Any, fact) | (fact, Self::Any) => Some(fact),
            (Self::NonZero, fact) | (fact, Self::NonZero) => fact.is_true().then_some(fact),
            _ => (self == other).then_some(self),
        }
    }
}

/// Cells of one name are equal, so a test of one tells of them all.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Name {
    /// It lay so far below the top when the definition began.
    Argument(usize),
    /// This step copied it, from so far below the top.
    Copied(Step, usize),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Cell {
    pub fact: Fact,
    pub name: Option<Name>,
}

impl Cell {
    pub fn argument(index: usize) -> Self {
        Self { fact: Fact::Any, name: Some(Name::Argument(index)) }
    }

    fn join(self, other: Self) -> Self {
        Self { fact: self.fact.join(other.fact), name: self.name.filter(|_| self.name == other.name) }
    }
}

impl From<Fact> for Cell {
    fn from(fact: Fact) -> Self {
        Self { fact, name: None }
    }
}

/// The stacks on some of the ways to a step. At the end of a definition it is an effect of the word.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct State {
    /// The caller's cells that have been reached, the top first, and what they must be to come this way.
    pub arguments: Vec<Fact>,
    /// What lies in their place, the top last.
    pub data: Vec<Cell>,
    pub returns: Vec<Cell>,
    pub locals: Vec<Cell>,
    /// Whether cells beyond the arguments may have been changed.
    pub is_scrambled: bool,
    /// Whether the depth rests on which of several effects a callee had.
    pub is_doubtful: bool,
    /// Whether the author may know that no way here is taken: each passes a `THROW` whose code is not known, or
    /// the end of a `CASE` that has no default.
    pub may_be_dead: bool,
    /// The conditional branches that all these ways pass, and whether they jump.
    pub choices: Vec<(Step, bool)>,
}

impl State {
    /// The effect of a word that takes some cells and leaves others, of which nothing is known.
    pub fn effect(takes: usize, leaves: usize) -> Self {
        Self { arguments: vec![Fact::Any; takes], data: vec![Cell::default(); leaves], ..Self::default() }
    }

    /// How many more cells there are than at the start.
    pub fn depth(&self) -> i32 {
        self.data.len() as i32 - self.arguments.len() as i32
    }

    /// What is known of the cell so far below the top.
    pub fn fact(&self, index: usize) -> Fact {
        self.data.iter().rev().nth(index).map_or(Fact::Any, |cell| cell.fact)
    }

    /// Reaches one cell further into the caller's stack.
    fn deepen(&mut self) {
        let cell = if self.is_scrambled { Cell::default() } else { Cell::argument(self.arguments.len()) };
        self.arguments.push(Fact::Any);
        self.data.insert(0, cell);
    }

    pub fn pop(&mut self) -> Cell {
        if self.data.is_empty() {
            self.deepen();
        }
        self.data.pop().unwrap_or_default()
    }

    /// Learns more of a cell, and of its copies. Gives `None` if that cannot be so.
    pub fn assume(&mut self, cell: Cell, fact: Fact) -> Option<Cell> {
        let fact = cell.fact.meet(fact)?;
        if let Some(name) = cell.name {
            let copies = self
                .data
                .iter_mut()
                .chain(&mut self.returns)
                .chain(&mut self.locals)
                .filter(|copy| copy.name == cell.name);
            for known in copies.map(|copy| &mut copy.fact) {
                *known = known.meet(fact)?;
            }
            if let Name::Argument(index) = name {
                self.arguments[index] = self.arguments[index].meet(fact)?;
            }
        }
        Some(Cell { fact, ..cell })
    }

    /// The state after `step` has had an effect, if it can have that one.
    pub fn after(mut self, step: Step, effect: &Self) -> Option<Self> {
        // The copies that this step made in an earlier round are of other cells.
        for cell in self.data.iter_mut().chain(&mut self.returns).chain(&mut self.locals) {
            cell.name.take_if(|name| matches!(name, Name::Copied(copier, _) if *copier == step));
        }
        let mut taken = Vec::new();
        for (index, &demand) in effect.arguments.iter().enumerate() {
            let cell = self.pop();
            let mut cell = self.assume(cell, demand)?;
            if effect.data.iter().filter(|left| left.name == Some(Name::Argument(index))).count() > 1 {
                cell.name.get_or_insert(Name::Copied(step, index));
            }
            taken.push(cell);
        }
        if effect.is_scrambled {
            self.data.fill(Cell::default());
            self.is_scrambled = true;
        }
        self.data.extend(effect.data.iter().map(|left| match left.name {
            Some(Name::Argument(index)) => taken[index],
            _ => left.fact.into(),
        }));
        self.is_doubtful |= effect.is_doubtful;
        self.may_be_dead |= effect.may_be_dead;
        Some(self)
    }

    /// Takes in other ways to the same step, on which the stacks are as deep. Tells whether less is now known.
    pub fn join(&mut self, mut other: Self) -> bool {
        let shared = self.choices.iter().zip(&other.choices).take_while(|(a, b)| a == b).count();
        self.choices.truncate(shared);
        let before = self.clone();
        while self.arguments.len() < other.arguments.len() {
            self.deepen();
        }
        while other.arguments.len() < self.arguments.len() {
            other.deepen();
        }
        self.arguments.iter_mut().zip(other.arguments).for_each(|(fact, other)| *fact = fact.join(other));
        let (cells, others) = (
            self.data.iter_mut().chain(&mut self.returns).chain(&mut self.locals),
            [other.data, other.returns, other.locals].concat(),
        );
        cells.zip(others).for_each(|(cell, other)| *cell = cell.join(other));
        self.is_scrambled |= other.is_scrambled;
        self.is_doubtful |= other.is_doubtful;
        self.may_be_dead &= other.may_be_dead;
        *self != before
    }
}

/// Adds an effect to those of a word, which has one for each depth.
pub(super) fn add_effect(effects: &mut Vec<State>, effect: State) {
    match effects.binary_search_by_key(&effect.depth(), State::depth) {
        Ok(index) => drop(effects[index].join(effect)),
        Err(index) => effects.insert(index, effect),
    }
}
