//! Follows the stack pointers through machine code.

mod tokens;

use std::collections::{BTreeMap, BTreeSet};

use forthmeta_emu::{Change, Holder, Successor, outline};
use forthmeta_image::Architecture;

use super::depths::{Found, Gauge};
use super::rise::{Cells, Rise};
use super::walk::Obstacle;
use crate::base::{Pointer, WordId};
use crate::space::Role;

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
    pending: BTreeSet<(u32, Offsets)>,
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
        self.go_to(start, Registers { known })?;
        while let Some((address, offsets)) = self.pending.pop_first() {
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
        Registers { known: known.collect() }
    }

    fn go_to(&mut self, address: u32, registers: Registers) -> Result<(), Obstacle> {
        let offsets = self.offsets(&registers)?;
        let states = self.seen.entry(address).or_default();
        if let Some(known) = states.get_mut(&offsets) {
            let count = known.known.len();
            known.known.retain(|&holder, held| registers.get(holder) == Some(*held));
            if known.known.len() == count {
                return Ok(());
            }
        } else if states.len() == DEPTHS_AT_ONE_ADDRESS {
            return Err(Obstacle::Piles(self.word));
        } else {
            states.insert(offsets, registers);
        }
        self.pending.insert((address, offsets));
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
                Successor::At(next) if next == outline.next && item.range.contains(&next) => {
                    self.go_to(next, registers.clone())?
                }
                Successor::At(to) => self.jump(to, outline.next, &registers)?,
                Successor::AfterRequest(next) if item.range.contains(&next) => {
                    self.go_to(next, registers.clone())?
                }
                Successor::AfterRequest(_) => {}
                // So the 8080 calls an address that is in a register.
                Successor::Call { address, stack }
                    if is_native && address > item.range.start && address < item.range.end =>
                {
                    self.routine
                        .rise
                        .reach(self.cells(&registers)? + self.cell_on(stack) + self.cell_on(stack));
                    self.call_chosen(item, stack, outline.next, &registers)?
                }
                Successor::Call { address, stack } => self.call(address, stack, outline.next, &registers)?,
                // The compiler may know that a call does not come back, and then what follows belongs to another way.
                // Or else the 8080 has pushed an address to jump to.
                Successor::Return(stack) if is_native && !self.is_at_return_address(stack, &registers)? => {
                    let Cells { data, returns } = self.cell_on(stack);
                    self.tail_call(
                        item,
                        &self.after_callee(&registers, Cells { data: -data, returns: -returns }),
                    )?;
                }
                Successor::Return(stack) => self.leave_subroutine(stack, &registers)?,
                Successor::Through(_) | Successor::Thread(_) | Successor::Computed if self.is_field => {}
                Successor::Thread(pointer) if !self.is_next(pointer) && is_native => {
                    self.dispatch(item, outline.next, &registers)?
                }
                Successor::Thread(pointer)
                    if !self.is_next(pointer) && self.gauge.program.dict[self.word].is_own() =>
                {
                    return Err(Obstacle::Opaque(self.word));
                }
                Successor::Thread(pointer) if !matches!(registers.get(pointer), Some(Held::Number(_))) => {
                    self.routine.ends.insert(self.cells(&registers)?);
                }
                Successor::Through(_) | Successor::Computed if is_native => {
                    self.dispatch(item, outline.next, &registers)?
                }
                Successor::IndirectCall if is_native => {
                    self.call_chosen(item, self.stacks[1], outline.next, &registers)?
                }
                // So a board asks its system for something, which may skip.
                Successor::Executed if !self.gauge.program.dict[self.word].is_own() => (outline.next
                    ..=outline.next + 1)
                    .try_for_each(|next| self.go_to(next, registers.clone()))?,
                Successor::Executed => return Err(Obstacle::Opaque(self.word)),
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

    /// Whether a jump through the cell that this points to goes on with the thread. The 8080 can do that only
    /// through a copy of the thread's pointer.
    fn is_next(&self, pointer: Holder) -> bool {
        pointer == holder(self.gauge.machine.thread) || self.gauge.architecture == Architecture::I8080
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

    fn is_at_return_address(&self, stack: Holder, registers: &Registers) -> Result<bool, Obstacle> {
        let (cells, used) = (self.cells(registers)?, self.cell_on(stack));
        Ok(cells.data * used.data + cells.returns * used.returns == 0)
    }

    fn leave_subroutine(&mut self, stack: Holder, registers: &Registers) -> Result<(), Obstacle> {
        if !self.is_at_return_address(stack, registers)? {
            return Err(Obstacle::ReturnAddress(self.word));
        }
        self.routine.returns.insert(self.cells(registers)?);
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
        self.resume(next, registers, callee.returns.iter().copied())
    }

    /// Goes on after a callee, which may have moved the stacks in any of some ways.
    fn resume(
        &mut self,
        next: u32,
        registers: &Registers,
        mut moves: impl Iterator<Item = Cells>,
    ) -> Result<(), Obstacle> {
        let item = self.gauge.item_at(next - 1).filter(|item| matches!(item.role, Role::Native(_)));
        if item.is_some_and(|item| item.range.end == next) {
            return Ok(());
        }
        moves.try_for_each(|moved| self.go_to(next, self.after_callee(registers, moved)))
    }
}
