//! Follows the stack pointers through machine code.

use std::collections::{BTreeMap, BTreeSet};

use forthmeta_emu::{Change, Holder, Successor, outline};

use super::depths::{Found, Gauge};
use super::rise::{Cells, Rise};
use super::standard;
use super::state::State;
use super::walk::Obstacle;
use crate::base::{Pointer, WordId};
use crate::contract::name;
use crate::dict::Kind;
use crate::space::{Item, Role};

/// An instruction that is reached at more depths than this is in a loop that pushes or pops.
const DEPTHS_AT_ONE_ADDRESS: usize = 8;

/// How far the pointers to the data stack and the return stack have moved. There is none while the code has
/// another stack, as it may for a request to the system.
type Offsets = [Option<i64>; 2];

/// What some machine code does, up to where it leaves.
#[derive(Debug, Default)]
pub(super) struct Routine {
    pub rise: Rise,
    /// Where the stacks are when it has returned as a subroutine does.
    pub returns: BTreeSet<Cells>,
    /// Where they are when it goes on with the thread.
    pub ends: BTreeSet<Cells>,
}

/// What a register is known to hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Held {
    Number(i64),
    /// What this stack pointer held at the start, plus so many address units.
    Pointer(Holder, i64),
}

impl Held {
    fn plus(self, number: i64) -> Self {
        match self {
            Self::Number(held) => Self::Number(held.wrapping_add(number)),
            Self::Pointer(stack, offset) => Self::Pointer(stack, offset.wrapping_add(number)),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Registers {
    known: BTreeMap<Holder, Held>,
    /// Whether the way here leads through native code's call of a word that may throw. The compiler may have
    /// known that it does, and then what follows the call belongs to another way.
    is_tentative: bool,
}

impl Registers {
    fn get(&self, holder: Holder) -> Option<Held> {
        self.known.get(&holder).copied()
    }

    fn set(&mut self, holder: Holder, held: Option<Held>) {
        match held {
            Some(held) => self.known.insert(holder, held),
            None => self.known.remove(&holder),
        };
    }

    fn apply(&mut self, change: Change) {
        match change {
            Change::Set(to, number) => self.set(to, Some(Held::Number(number))),
            Change::Copy(to, from, number) => self.set(to, self.get(from).map(|held| held.plus(number))),
            Change::Spoil(to) => self.set(to, None),
            Change::Add(to, from) => {
                let sum = match (self.get(to), self.get(from)) {
                    (Some(Held::Number(number)), Some(held)) | (Some(held), Some(Held::Number(number))) => {
                        Some(held.plus(number))
                    }
                    _ => None,
                };
                self.set(to, sum);
            }
            Change::Exchange(a, b) => {
                let (in_a, in_b) = (self.get(a), self.get(b));
                self.set(a, in_b);
                self.set(b, in_a);
            }
        }
    }
}

fn holder(pointer: Pointer) -> Holder {
    match pointer {
        Pointer::Register(number) => Holder::Register(number),
        Pointer::Cell(address) => Holder::Cell(address),
    }
}

impl Gauge<'_> {
    /// The code at `address`, which is or serves `word`.
    pub fn routine(&mut self, address: u32, word: WordId) -> Found<Routine> {
        if let Some(found) = self.routines.get(&address) {
            return found.clone();
        }
        self.routines.insert(address, Err(Obstacle::Recursive(word)));
        let found = self.nested(word, |gauge| Follower::new(gauge, word, false).follow(address));
        self.routines.insert(address, found.clone());
        found
    }

    /// What is pushed from a word's token on, until it passes to another word.
    pub fn code_field(&mut self, word: WordId, token: u32) -> Result<Rise, Obstacle> {
        Ok(Follower::new(self, word, true).follow(token)?.rise)
    }
}

struct Follower<'g, 'a> {
    gauge: &'g mut Gauge<'a>,
    word: WordId,
    /// Whether this is a code field. Where that leads is known from the kind of its word.
    is_field: bool,
    /// The pointers to the data stack and to the return stack.
    stacks: [Holder; 2],
    /// By address, and by the offsets of those.
    seen: BTreeMap<u32, BTreeMap<Offsets, Registers>>,
    /// Tentative ways are taken last.
    pending: BTreeSet<(bool, u32, Offsets)>,
    routine: Routine,
}

impl<'g, 'a> Follower<'g, 'a> {
    fn new(gauge: &'g mut Gauge<'a>, word: WordId, is_field: bool) -> Self {
        let stacks = [gauge.machine.data_stack, gauge.machine.return_stack].map(holder);
        let (seen, pending, routine) = Default::default();
        Self { gauge, word, is_field, stacks, seen, pending, routine }
    }

    fn follow(mut self, start: u32) -> Result<Routine, Obstacle> {
        let known = self.stacks.map(|stack| (stack, Held::Pointer(stack, 0))).into();
        self.go_to(start, Registers { known, is_tentative: false })?;
        while let Some((_, address, offsets)) = self.pending.pop_first() {
            self.step(address, self.seen[&address][&offsets].clone())?;
        }
        Ok(self.routine)
    }

    fn offsets(&self, registers: &Registers) -> Result<Offsets, Obstacle> {
        let offset = |stack: Holder| match registers.get(stack) {
            Some(Held::Pointer(origin, offset)) if origin == stack => Ok(Some(offset)),
            Some(Held::Number(_)) => Ok(None),
            _ => Err(Obstacle::MovesStack(self.word)),
        };
        Ok([offset(self.stacks[0])?, offset(self.stacks[1])?])
    }

    /// How far a push moves a pointer.
    fn stride(&self) -> i64 {
        let cell = i64::from(self.gauge.program.space.geometry().cell);
        if self.gauge.machine.stacks_grow_up { cell } else { -cell }
    }

    /// How much the code has on the stacks that it is using. Part of a cell counts as a whole one.
    fn used(&self, registers: &Registers) -> Result<Cells, Obstacle> {
        let (size, sign) = (self.stride().abs(), self.stride().signum());
        let cells = |offset: Option<i64>| (offset.unwrap_or(0) * sign + size - 1).div_euclid(size) as i32;
        let [data, returns] = self.offsets(registers)?.map(cells);
        Ok(Cells { data, returns })
    }

    /// The same where the code passes to other code, which must be with Forth's own stacks.
    fn cells(&self, registers: &Registers) -> Result<Cells, Obstacle> {
        if self.offsets(registers)?.contains(&None) {
            return Err(Obstacle::MovesStack(self.word));
        }
        self.used(registers)
    }

    /// What is known after a callee has moved the stacks so.
    fn after_callee(&self, registers: &Registers, moved: Cells) -> Registers {
        let pointers = self.stacks.into_iter().zip([moved.data, moved.returns]);
        let known = pointers.filter_map(|(stack, cells)| {
            Some((stack, registers.get(stack)?.plus(i64::from(cells) * self.stride())))
        });
        Registers { known: known.collect(), ..*registers }
    }

    fn go_to(&mut self, address: u32, registers: Registers) -> Result<(), Obstacle> {
        let offsets = self.offsets(&registers)?;
        let states = self.seen.entry(address).or_default();
        let is_tentative = registers.is_tentative;
        if let Some(known) = states.get_mut(&offsets) {
            let count = known.known.len();
            known.known.retain(|&holder, held| registers.get(holder) == Some(*held));
            if known.known.len() == count {
                return Ok(());
            }
        } else if is_tentative && !states.is_empty() {
            // Native code has one depth at each instruction.
            return Ok(());
        } else if states.len() == DEPTHS_AT_ONE_ADDRESS {
            return Err(Obstacle::Piles(self.word));
        } else {
            states.insert(offsets, registers);
        }
        self.pending.insert((is_tentative, address, offsets));
        Ok(())
    }

    fn step(&mut self, address: u32, mut registers: Registers) -> Result<(), Obstacle> {
        let space = self.gauge.program.space;
        // Code outside the image is the system's. It is charged for the call alone.
        let Some(item) = self.gauge.item_at(address) else { return self.leave_image(&registers) };
        let outline =
            outline(self.gauge.architecture, address, &|address| space.image_unit(address).number());
        for &change in &outline.changes {
            registers.apply(change);
            self.routine.rise.reach(self.used(&registers)?);
        }
        // A variable may be changed through a pointer.
        registers
            .known
            .retain(|holder, _| matches!(holder, Holder::Register(_)) || self.stacks.contains(holder));
        let is_native = matches!(item.role, Role::Native(_));
        for successor in outline.successors {
            match successor {
                Successor::At(next)
                    if is_native
                        && next == item.range.end
                        && next == outline.next
                        && registers.is_tentative => {}
                Successor::At(next) if next == outline.next && item.range.contains(&next) => {
                    self.go_to(next, registers.clone())?
                }
                Successor::At(to) => self.jump(to, outline.next, &registers)?,
                Successor::AfterRequest(next) if item.range.contains(&next) => {
                    self.go_to(next, registers.clone())?
                }
                Successor::AfterRequest(_) => {}
                // So the 8080 calls an address that is in a register.
                Successor::Call { address, .. }
                    if is_native && address > item.range.start && address < item.range.end =>
                {
                    return Err(Obstacle::Executes(self.word));
                }
                Successor::Call { address, stack } => self.call(address, stack, outline.next, &registers)?,
                Successor::Return(stack) => self.leave_subroutine(stack, &registers)?,
                Successor::Through(_) | Successor::Thread(_) | Successor::Computed if self.is_field => {}
                Successor::Thread(pointer) if !matches!(registers.get(pointer), Some(Held::Number(_))) => {
                    self.routine.ends.insert(self.cells(&registers)?);
                }
                Successor::Through(_) | Successor::Computed if is_native => {
                    self.dispatch(item, outline.next, &registers)?
                }
                Successor::IndirectCall => return Err(Obstacle::Executes(self.word)),
                Successor::Through(register) => match registers.get(register) {
                    Some(Held::Number(to)) => self.jump(self.address(to), outline.next, &registers)?,
                    // So a board enters its system's table of jumps.
                    _ if self.is_boards_subroutine() => self.leave_image(&registers)?,
                    _ => return Err(Obstacle::Opaque(self.word)),
                },
                Successor::Thread(_) | Successor::Computed => return Err(Obstacle::Opaque(self.word)),
            }
        }
        Ok(())
    }

    fn address(&self, number: i64) -> u32 {
        number.rem_euclid(self.gauge.program.space.geometry().address_space().into()) as u32
    }

    fn is_subroutine(&self) -> bool {
        self.gauge.program.dict[self.word].token.is_none()
    }

    fn is_boards_subroutine(&self) -> bool {
        self.is_subroutine() && self.gauge.program.dict[self.word].system
    }

    /// A jump to the system ends the program, unless there is a caller for the system to return to.
    fn leave_image(&mut self, registers: &Registers) -> Result<(), Obstacle> {
        if self.is_subroutine() {
            self.routine.returns.insert(self.cells(registers)?);
        }
        Ok(())
    }

    /// One cell on the stack that this points to.
    fn cell_on(&self, stack: Holder) -> Cells {
        Cells { data: (stack == self.stacks[0]).into(), returns: (stack == self.stacks[1]).into() }
    }

    fn leave_subroutine(&mut self, stack: Holder, registers: &Registers) -> Result<(), Obstacle> {
        let (cells, used) = (self.cells(registers)?, self.cell_on(stack));
        if cells.data * used.data + cells.returns * used.returns != 0 {
            return Err(Obstacle::ReturnAddress(self.word));
        }
        self.routine.returns.insert(cells);
        Ok(())
    }

    fn call(
        &mut self,
        address: u32,
        stack: Holder,
        next: u32,
        registers: &Registers,
    ) -> Result<(), Obstacle> {
        let inside = self.after_callee(registers, self.cell_on(stack));
        let base = self.cells(&inside)?;
        self.routine.rise.reach(base);
        let Some(item) = self.gauge.item_at(address) else {
            return self.go_to(next, self.after_callee(registers, Cells::default()));
        };
        if self.is_field {
            return self.go_to(address, inside);
        }
        let callee = self.gauge.routine(address, item.role.word().unwrap_or(self.word))?;
        self.routine.rise.include(base, callee.rise);
        self.routine.ends.extend(callee.ends.iter().map(|&end| base + end));
        self.resume(next, registers, callee.returns.iter().copied(), callee.rise)
    }

    /// Goes on after a callee, which may have moved the stacks in any of some ways.
    fn resume(
        &mut self,
        next: u32,
        registers: &Registers,
        moves: impl Iterator<Item = Cells>,
        callee: Rise,
    ) -> Result<(), Obstacle> {
        let item = self.gauge.item_at(next - 1).filter(|item| matches!(item.role, Role::Native(_)));
        if item.is_some_and(|item| item.range.end == next) {
            return Ok(());
        }
        let is_tentative = registers.is_tentative || item.is_some() && callee.may_throw();
        for (index, moved) in moves.enumerate() {
            if is_tentative && index > 0 {
                return Err(Obstacle::Intricate(self.word));
            }
            self.go_to(next, Registers { is_tentative, ..self.after_callee(registers, moved) })?;
        }
        Ok(())
    }

    /// Native code runs a word from a thread of one cell, which follows the jump and says where to go on.
    fn has_own_thread(&self, after: u32, registers: &Registers) -> bool {
        let thread = registers.get(holder(self.gauge.machine.thread));
        matches!(thread, Some(Held::Number(thread)) if self.address(thread) == after)
    }

    /// A jump of native code to an address that it works out runs a word, or else goes by the table of
    /// addresses that follows it.
    fn dispatch(&mut self, code: &Item, after: u32, registers: &Registers) -> Result<(), Obstacle> {
        let space = self.gauge.program.space;
        let (mut slot, mut end) = (after, code.range.end);
        while slot < end && !self.has_own_thread(after, registers) {
            let Some(to) = u32::try_from(space.image_cell(slot)).ok().filter(|to| code.range.contains(to))
            else {
                break;
            };
            self.go_to(to, registers.clone())?;
            (slot, end) = (slot + space.geometry().cell, if to > slot { end.min(to) } else { end });
        }
        if slot == after { Err(Obstacle::Executes(self.word)) } else { Ok(()) }
    }

    /// `after` is the address that follows the jump.
    fn jump(&mut self, to: u32, after: u32, registers: &Registers) -> Result<(), Obstacle> {
        let (space, dict) = (self.gauge.program.space, self.gauge.program.dict);
        let Some(word) = dict.word_at(to.into()).filter(|_| self.gauge.item_at(to).is_some()) else {
            return self.go_to(to, registers.clone());
        };
        let has_own_thread = self.has_own_thread(after, registers);
        let is_named = |name: &str| standard::name_of(dict, word) == Some(name.as_bytes());
        if self.is_field {
            return Ok(());
        }
        if matches!(dict[word].kind, Kind::Code) && !has_own_thread && !is_named(name::THROW) {
            return self.go_to(to, registers.clone());
        }
        let summary = self.gauge.summary(word, &State::default()).map_err(|obstacle| match obstacle {
            Obstacle::Executes(callee) if callee == word && dict[word].system => {
                Obstacle::Executes(self.word)
            }
            _ => obstacle,
        })?;
        let base = self.cells(registers)?;
        self.routine.rise.include(base, summary.rise);
        let moves = summary.effects.iter().map(|effect| Cells { data: effect.depth(), returns: 0 });
        if has_own_thread {
            return self.resume(self.address(space.image_cell(after) as i64), registers, moves, summary.rise);
        }
        // The kernel's machine code throws no zero.
        let is_kernels = self
            .gauge
            .item_at(after - 1)
            .and_then(|item| item.role.word())
            .is_some_and(|word| dict[word].system);
        if !(is_named(name::THROW) && is_kernels) {
            self.routine.ends.extend(moves.map(|moved| base + moved));
        }
        Ok(())
    }
}
