//! Where the stacks of a running kernel begin and end.
//!
//! The kernel's start-up code leaves that in `SP0`, `RP0` and `LIMIT`, and `tasks.fs` in the head of each
//! task. A base is what `SP@` or `RP@` gives when the stack is empty.

use forthmeta_emu::Machine;
use forthmeta_meta::{Pointer, VirtualMachine};

use crate::report::notation::Notation;
use crate::report::symbols::SymbolMap;

/// How many instructions of an image are searched for the end of its start-up code.
const START_UP: usize = 200;
/// No code field has more address units.
const LONGEST_FIELD: u32 = 4;
/// The cell of a task at which the base and the size of its data stack lie. Those of its return stack follow.
const TASK_STACKS: u32 = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stack {
    Data,
    Return,
}

impl Stack {
    pub fn name(self) -> &'static str {
        match self {
            Self::Data => "data stack",
            Self::Return => "return stack",
        }
    }

    /// The option that sizes it.
    pub fn option(self) -> &'static str {
        match self {
            Self::Data => "--stack",
            Self::Return => "--return-stack",
        }
    }
}

/// The values that a stack's pointer may take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bounds {
    /// The pointer when the stack is empty.
    pub empty: u32,
    /// In address units.
    pub size: i64,
    /// 1 if pushing raises the pointer, or else -1.
    pub direction: i64,
    /// A pointer wraps round at the end of the address space.
    pub space: i64,
}

impl Bounds {
    /// The pointer when the stack holds so many address units.
    pub fn pointer(self, height: i64) -> u32 {
        (i64::from(self.empty) + height * self.direction).rem_euclid(self.space) as u32
    }

    /// How many address units a pointer is past the nearer end: above zero for an overflow, below for an
    /// underflow, and zero within the stack.
    pub fn excess(self, pointer: u32) -> i64 {
        let height = ((i64::from(pointer) - i64::from(self.empty)) * self.direction).rem_euclid(self.space);
        let (over, under) = (height - self.size, self.space - height);
        if over <= under { over.max(0) } else { -under }
    }
}

/// The bounds of a data stack and its return stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pair {
    data: Bounds,
    returns: Bounds,
}

impl Pair {
    pub fn of(self, stack: Stack) -> Bounds {
        match stack {
            Stack::Data => self.data,
            Stack::Return => self.returns,
        }
    }
}

/// Where a kernel keeps what it knows of its stacks.
#[derive(Clone, Copy)]
pub struct Kernel {
    pub notation: Notation,
    pub pointers: VirtualMachine,
    data_base: u32,
    return_base: u32,
    limit: u32,
    running_task: Option<u32>,
    /// What the sources set aside for the return stack, in address units, if they said.
    return_size: Option<i64>,
}

impl Kernel {
    pub fn of(symbols: &SymbolMap) -> Option<Self> {
        Some(Self {
            notation: symbols.notation,
            pointers: symbols.machine?,
            data_base: symbols.variable("SP0")?,
            return_base: symbols.variable("RP0")?,
            limit: symbols.variable("LIMIT")?,
            running_task: symbols.variable("RUNNING-TASK"),
            return_size: symbols.constant("/RETURN-STACK").map(|size| size as i64),
        })
    }

    /// Recognizes the stock start-up code in a machine that is about to run it. That names `RP0`, the return
    /// stack's pointer if that is in memory, `SP0` and `LIMIT` in turn, and the three lie evenly spaced.
    pub fn recognize(notation: Notation, machine: &dyn Machine) -> Option<Self> {
        let target = notation.target?;
        let (peek, mut address) = (|address| machine.peek(address), machine.registers().pc());
        let begins_with =
            |jump: &[u8]| (address..).zip(jump).all(|(at, &byte)| peek(at) == Some(byte.into()));
        if target.jump.is_some_and(begins_with) {
            address = *notation.instruction(&peek, address).addresses.first()?;
        }
        let mut named = Vec::new();
        for _ in 0..START_UP {
            let instruction = notation.instruction(&peek, address);
            named.extend(instruction.addresses);
            address += instruction.length;
        }
        let (stock, cell) = (&target.stock, notation.cell());
        (0..named.len()).find_map(|index| {
            // Sizes are named too, where they cannot be told from addresses.
            let (&return_base, later) = named[index..named.len().min(index + 8)].split_first()?;
            let is_next = |spacing: &u32| {
                later.contains(&return_base.wrapping_sub(*spacing))
                    && later.contains(&(return_base + spacing))
            };
            let spacing = (cell..=cell + LONGEST_FIELD).find(is_next)?;
            let pointers = VirtualMachine {
                thread: Pointer::Register(stock.thread),
                data_stack: Pointer::Register(stock.data_stack),
                return_stack: stock.return_stack.map_or(Pointer::Cell(*later.first()?), Pointer::Register),
                top: stock.top.map(Pointer::Register),
                stacks_grow_up: stock.stacks_grow_up,
            };
            let (data_base, limit) = (return_base - spacing, return_base + spacing);
            Some(Self {
                notation,
                pointers,
                data_base,
                return_base,
                limit,
                running_task: None,
                return_size: None,
            })
        })
    }

    /// The address in a cell.
    pub fn address_at(&self, machine: &dyn Machine, address: u32) -> Option<u32> {
        let cell = self.notation.join(&|address| machine.peek(address), address, self.notation.cell())?;
        Some(cell as u32 % self.notation.address_space())
    }

    pub fn address_in(&self, machine: &dyn Machine, pointer: Pointer) -> u32 {
        match pointer {
            Pointer::Register(number) => {
                machine.registers().register(number) as u32 % self.notation.address_space()
            }
            Pointer::Cell(address) => self.address_at(machine, address).unwrap_or(0),
        }
    }

    pub fn pointer(&self, machine: &dyn Machine, stack: Stack) -> u32 {
        match stack {
            Stack::Data => self.address_in(machine, self.pointers.data_stack),
            Stack::Return => self.address_in(machine, self.pointers.return_stack),
        }
    }

    fn pair(&self, data_base: u32, data_size: i64, return_base: u32, return_size: i64) -> Pair {
        let direction = if self.pointers.stacks_grow_up { 1 } else { -1 };
        let bounds =
            |empty, size| Bounds { empty, size, direction, space: self.notation.address_space().into() };
        // Where a register holds the top item, SP@ pushes it. The pointer is then a cell short of the base.
        let short = if self.pointers.top.is_some() { self.notation.cell().into() } else { 0 };
        let data = bounds(bounds(data_base, 0).pointer(-short), data_size);
        Pair { data, returns: bounds(return_base, return_size) }
    }

    /// `RP0` and `LIMIT`, which only start-up changes. `None` until it has set them.
    pub fn start_up_values(&self, machine: &dyn Machine) -> Option<[u32; 2]> {
        let values = [self.address_at(machine, self.return_base)?, self.address_at(machine, self.limit)?];
        (!values.contains(&0)).then_some(values)
    }

    /// The stacks that start-up made. This must be asked before any task runs, since a task changes `SP0`.
    pub fn main_stacks(&self, machine: &dyn Machine) -> Option<Pair> {
        let [return_base, limit] = self.start_up_values(machine)?;
        let data_base = self.address_at(machine, self.data_base)?;
        let distance = |low: u32, high: u32| i64::from(high) - i64::from(low);
        let (data_size, return_size) = if self.pointers.stacks_grow_up {
            // From the bottom: LIMIT, the data stack, the return stack.
            let to_the_end =
                || (return_base + 1..).take_while(|&address| machine.peek(address).is_some()).count();
            (distance(data_base, return_base), self.return_size.unwrap_or_else(|| to_the_end() as i64))
        } else {
            // The same order, but each begins at its upper end.
            let between = self.pair(data_base, 0, 0, 0).data.empty;
            (distance(limit, between), distance(between, return_base))
        };
        (data_size > 0 && return_size > 0).then(|| self.pair(data_base, data_size, return_base, return_size))
    }

    /// The stacks of the task that is running, unless that is the main one.
    pub fn task_stacks(&self, machine: &dyn Machine) -> Option<Pair> {
        let task = self.address_at(machine, self.running_task?).filter(|&task| task != 0)?;
        let field =
            |index: u32| self.address_at(machine, task + (TASK_STACKS + index) * self.notation.cell());
        let data_base = field(0).filter(|&base| base != 0)?;
        Some(self.pair(data_base, field(1)?.into(), field(2)?, field(3)?.into()))
    }
}
