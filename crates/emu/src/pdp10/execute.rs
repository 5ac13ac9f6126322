//! What each instruction does. The PC is passed in and out, so that it can stay in a register.

use seq_macro::seq;

use super::cpu::{Bus, CHAIN_LIMIT, Cpu, Event, Model, Step, flag};
use super::words::{LEFT, RIGHT, SIGN, WORD, halves, holds, signed, swapped};

const XCT: u64 = 0o256;
const BOTH_HALVES: u64 = 0o1000001;

/// An instruction whose effective address has been worked out.
#[derive(Clone, Copy)]
pub(super) struct Operands {
    pub opcode: usize,
    pub ac: u64,
    pub address: u64,
}

impl Operands {
    /// The operand of an instruction whose modes are basic, immediate, memory, and self or both.
    #[inline(always)]
    pub fn fetch(self, bus: &mut impl Bus) -> u64 {
        if self.opcode & 3 == 1 { self.address } else { bus.read(self.address) }
    }

    /// Stores a result by the modes basic, immediate, memory and both.
    #[inline(always)]
    pub fn deliver(self, bus: &mut impl Bus, result: u64) -> Step {
        if self.opcode & 2 != 0 {
            bus.write(self.address, result)?;
        }
        if self.opcode & 3 != 2 {
            bus.set_ac(self.ac, result);
        }
        Ok(())
    }

    /// Moves by the modes basic, immediate, memory and self. `change` gets the source and the old
    /// destination.
    #[inline(always)]
    fn transfer(self, bus: &mut impl Bus, change: impl FnOnce(u64, u64) -> u64) -> Step {
        let (ac, operand) = (bus.ac(self.ac), self.fetch(bus));
        let result = match self.opcode & 3 {
            0 | 1 => change(operand, ac),
            2 => change(ac, operand),
            _ => change(operand, operand),
        };
        if self.opcode & 2 != 0 {
            bus.write(self.address, result)?;
        }
        if self.opcode & 2 == 0 || (self.opcode & 3 == 3 && self.ac != 0) {
            bus.set_ac(self.ac, result);
        }
        Ok(())
    }
}

#[inline(always)]
fn boolean(opcode: usize, ac: u64, operand: u64) -> u64 {
    let term = |bit: usize, bits: u64| if opcode & bit != 0 { bits } else { 0 };
    (term(4, ac & operand)
        | term(0o10, !ac & operand)
        | term(0o20, ac & !operand)
        | term(0o40, !ac & !operand))
        & WORD
}

#[inline(always)]
fn half_word(opcode: usize, source: u64, destination: u64) -> u64 {
    let half = if opcode & 0o40 == 0 { LEFT } else { RIGHT };
    let moved = (if opcode & 4 == 0 { source } else { swapped(source) }) & half;
    let negative = moved & (SIGN | SIGN >> 18) != 0;
    moved | [destination, 0, WORD, if negative { WORD } else { 0 }][opcode >> 3 & 3] & !half
}

/// Tests bits of an accumulator, changes them, and tells whether to skip.
#[inline(always)]
fn test(bus: &mut impl Bus, Operands { opcode, ac, address }: Operands) -> bool {
    let mask = if opcode & 0o10 == 0 { address } else { bus.read(address) };
    let (mask, value) = (if opcode & 1 == 0 { mask } else { swapped(mask) }, bus.ac(ac));
    bus.set_ac(ac, [value, value & !mask, value ^ mask, value | mask][opcode >> 4 & 3]);
    holds(opcode & 6, (value & mask) as i64, 0)
}

impl Cpu {
    /// Goes on at `next`, unless an accumulator has just been given a stack pointer that it may not hold.
    #[inline(always)]
    fn unless_barred(&mut self, bus: &impl Bus, ac: u64, pointer: u64, next: u64) -> Step<u64> {
        if bus.bars(ac, pointer) {
            std::hint::cold_path();
            self.pc = next & RIGHT;
            return Err(Event::Barred);
        }
        Ok(next)
    }

    /// Adds or subtracts one in both halves. Only the KA10 carries from one half into the other.
    #[inline(always)]
    fn count(&self, word: u64, up: bool) -> u64 {
        let step = if up { 1 } else { RIGHT };
        match self.model {
            Model::Ka10 => (if up { word + BOTH_HALVES } else { word.wrapping_sub(BOTH_HALVES) }) & WORD,
            Model::Ks10 => halves((word >> 18) + step, word + step),
        }
    }

    #[inline(always)]
    fn move_stack(&mut self, pointer: u64, up: bool) -> u64 {
        if pointer & LEFT == if up { LEFT } else { 0 } {
            self.flags |= flag::TRAP_2;
        }
        self.count(pointer, up)
    }

    /// The word that a call saves. It clears the flags that tell of an unfinished instruction.
    #[inline(always)]
    pub fn link(&mut self, pc: u64) -> u64 {
        let word = halves(self.visible_flags(), pc);
        self.flags &= !(flag::FIRST_PART_DONE | flag::ADDRESS_FAILURE_INHIBIT | flag::TRAP_1 | flag::TRAP_2);
        word
    }

    #[cold]
    pub fn raise<T>(&mut self, event: Event, Operands { opcode, ac, address }: Operands, pc: u64) -> Step<T> {
        (self.pending, self.pc) = ((opcode as u64) << 27 | ac << 23 | address, pc & RIGHT);
        Err(event)
    }

    pub fn is_restricted(&self) -> bool {
        self.flags & (flag::USER | flag::USER_IO) == flag::USER
    }

    /// A user's program can neither leave user mode nor give itself the right to do I/O.
    fn restore_flags(&mut self, word: u64) {
        let mut flags = word >> 18 & 0o777740;
        if self.flags & flag::USER != 0 {
            flags = (flags | flag::USER) & (self.flags | !flag::USER_IO);
        }
        self.flags = flags;
    }

    /// JRST with anything in its accumulator field.
    #[inline(never)]
    fn jump_and_restore(&mut self, bus: &mut impl Bus, operands: Operands, last: u64, pc: u64) -> Step<u64> {
        let Operands { ac, mut address, .. } = operands;
        let privileged = ac & 0o14 != 0 && (self.model, ac) != (Model::Ks10, 5);
        if privileged && self.is_restricted() {
            return self.raise(Event::Unimplemented, operands, pc);
        }
        let mut function = ac;
        if self.model == Model::Ks10 {
            match ac {
                1 => function = 0,
                2 | 4 | 0o10 | 0o12 => {}
                5..=7 => {
                    if ac == 7 {
                        bus.write(address, self.flags << 18)?;
                        bus.write(address + 1, pc & RIGHT)?;
                        address += 2;
                    }
                    self.restore_flags(bus.read(address));
                    (address, function) = (bus.read(address + 1) & RIGHT, if ac == 6 { 0o10 } else { 0 });
                }
                0o14 => return bus.write(address, self.flags << 18).map(|()| pc),
                _ => return self.raise(Event::Unimplemented, operands, pc),
            }
        }
        if function & 2 != 0 {
            self.restore_flags(last);
        }
        if function & 1 != 0 {
            self.flags |= flag::USER;
        }
        match function & 0o14 {
            0 => Ok(address),
            0o10 => self.raise(Event::Dismiss, operands, address),
            _ => self.raise(Event::Halt, Operands { address: (pc - 1) & RIGHT, ..operands }, address),
        }
    }

    #[inline(never)]
    fn transfer_block(&mut self, bus: &mut impl Bus, Operands { ac, address, .. }: Operands) -> Step {
        let pointer = bus.ac(ac);
        let (from, to) = (pointer >> 18, pointer & RIGHT);
        let count = address.saturating_sub(to) + 1;
        if self.model == Model::Ks10 {
            bus.set_ac(ac, halves(from + count, to + count));
        }
        self.moved += count - 1;
        (0..count).try_for_each(|offset| {
            let word = bus.read(from + offset);
            bus.write(to + offset, word)
        })
    }

    #[inline(never)]
    fn execute_at(&mut self, bus: &mut impl Bus, mut address: u64, pc: u64) -> Step<u64> {
        for _ in 0..CHAIN_LIMIT {
            let word = bus.read(address);
            if word >> 27 != XCT {
                return self.execute_apart(bus, word, pc);
            }
            address = bus.effective(word)?.0;
        }
        Err(Event::Endless)
    }

    /// The instructions that seldom run.
    #[inline(never)]
    fn other(&mut self, bus: &mut impl Bus, operands: Operands, pc: u64) -> Step<u64> {
        let Operands { opcode, ac, address } = operands;
        match (opcode, self.model) {
            (0o105, Model::Ks10) => {
                let (old, step) = (bus.ac(ac), signed(address << 18) >> 18);
                let new = halves((old >> 18) + address, old + address);
                if (old ^ new) & SIGN != 0 && (new & SIGN == 0) == (step >= 0) {
                    self.flags |= flag::TRAP_2;
                }
                bus.set_ac(ac, new);
            }
            (0o114..=0o117 | 0o120 | 0o121 | 0o124 | 0o125, Model::Ks10) => self.double(bus, operands)?,
            (0o123, Model::Ks10) => return self.extend(bus, operands, pc),
            (0o110..=0o113 | 0o122 | 0o126 | 0o127, Model::Ks10) | (0o130..=0o132 | 0o140..=0o177, _) => {
                return self.raise(Event::Floating, operands, pc);
            }
            (0o133..=0o137, _) => self.byte(bus, operands)?,
            (0o230..=0o237, _) => self.divide(bus, operands)?,
            (0o243, _) => {
                let value = bus.ac(ac);
                bus.set_ac(ac + 1, if value == 0 { 0 } else { u64::from(value.leading_zeros()) - 28 });
                return Ok(if value == 0 { pc } else { address });
            }
            (0o240..=0o246, _) => self.shift(bus, operands),
            (0o247 | 0o257, Model::Ka10) => {}
            (0o700.., _) if !self.is_restricted() => return self.raise(Event::InOut, operands, pc),
            _ => return self.raise(Event::Unimplemented, operands, pc),
        }
        Ok(pc)
    }

    /// Each opcode gets a copy of this, from which the compiler removes the decoding.
    #[inline(always)]
    fn perform<const OPCODE: usize>(&mut self, bus: &mut impl Bus, word: u64, pc: u64) -> Step<u64> {
        let ((address, last), ac) = (bus.effective(word)?, word >> 23 & 15);
        let operands = Operands { opcode: OPCODE, ac, address };
        let skip_if = |skips: bool| Ok(if skips { pc + 1 } else { pc });
        let jump_if = |jumps: bool| Ok(if jumps { address } else { pc });
        match OPCODE {
            0o200..=0o203 => operands.transfer(bus, |source, _| source)?,
            0o204..=0o207 => operands.transfer(bus, |source, _| swapped(source))?,
            0o210..=0o213 => operands.transfer(bus, |source, _| self.subtract(0, source))?,
            0o214..=0o217 => {
                operands.transfer(
                    bus,
                    |source, _| if source & SIGN == 0 { source } else { self.subtract(0, source) },
                )?;
            }
            0o220..=0o227 => self.multiply(bus, operands)?,
            0o242 => {
                let (value, count) = (bus.ac(ac), super::arithmetic::shift_count(address));
                let moved = if count < 0 {
                    value.unbounded_shr(count.unsigned_abs())
                } else {
                    value.unbounded_shl(count as u32)
                };
                bus.set_ac(ac, moved & WORD);
            }
            0o250 => {
                let (old, new) = (bus.ac(ac), bus.read(address));
                bus.write(address, old)?;
                bus.set_ac(ac, new);
            }
            0o251 => self.transfer_block(bus, operands)?,
            0o252 | 0o253 => {
                let counted = self.count(bus.ac(ac), true);
                bus.set_ac(ac, counted);
                return jump_if((counted & SIGN != 0) == (OPCODE == 0o253));
            }
            0o254 if ac == 0 => return Ok(address),
            0o254 => return self.jump_and_restore(bus, operands, last, pc),
            0o255 => {
                let chosen = self.flags & ac << 14;
                self.flags ^= chosen;
                return jump_if(chosen != 0);
            }
            0o256 => return self.execute_at(bus, address, pc),
            0o260 | 0o261 => {
                let pushed = if OPCODE == 0o260 { self.link(pc) } else { bus.read(address) };
                let pointer = self.move_stack(bus.ac(ac), true);
                bus.write(pointer, pushed)?;
                bus.set_ac(ac, pointer);
                return self.unless_barred(bus, ac, pointer, if OPCODE == 0o260 { address } else { pc });
            }
            0o262 | 0o263 => {
                let pointer = bus.ac(ac);
                let popped = bus.read(pointer);
                if OPCODE == 0o262 {
                    bus.write(address, popped)?;
                }
                let pointer = self.move_stack(pointer, false);
                bus.set_ac(ac, pointer);
                return self.unless_barred(
                    bus,
                    ac,
                    pointer,
                    if OPCODE == 0o262 { pc } else { popped & RIGHT },
                );
            }
            0o264 => return bus.write(address, self.link(pc)).map(|()| address + 1),
            0o265 => {
                bus.set_ac(ac, self.link(pc));
                return Ok(address);
            }
            0o266 => {
                let old = bus.ac(ac);
                bus.write(address, old)?;
                bus.set_ac(ac, halves(address, pc));
                return Ok(address + 1);
            }
            0o267 => {
                let saved = bus.ac(ac) >> 18;
                let old = bus.read(saved);
                bus.set_ac(ac, old);
                return Ok(address);
            }
            0o270..=0o277 => {
                let (left, right) = (bus.ac(ac), operands.fetch(bus));
                operands.deliver(
                    bus,
                    if OPCODE & 4 == 0 { self.add(left, right, 0) } else { self.subtract(left, right) },
                )?;
            }
            0o300..=0o307 => return skip_if(holds(OPCODE, signed(bus.ac(ac)), address as i64)),
            0o310..=0o317 => return skip_if(holds(OPCODE, signed(bus.ac(ac)), signed(bus.read(address)))),
            0o320..=0o377 => {
                let in_memory = OPCODE & 0o10 != 0;
                let mut value = if in_memory { bus.read(address) } else { bus.ac(ac) };
                if OPCODE >= 0o340 {
                    value = self.add(value, if OPCODE < 0o360 { 1 } else { WORD }, 0);
                    if in_memory {
                        bus.write(address, value)?;
                    }
                }
                if !in_memory || ac != 0 {
                    bus.set_ac(ac, value);
                }
                let holds = holds(OPCODE, signed(value), 0);
                return if in_memory { skip_if(holds) } else { jump_if(holds) };
            }
            0o400..=0o477 => {
                let result = boolean(OPCODE, bus.ac(ac), operands.fetch(bus));
                operands.deliver(bus, result)?;
            }
            0o500..=0o577 => operands.transfer(bus, |source, old| half_word(OPCODE, source, old))?,
            0o600..=0o677 => return skip_if(test(bus, operands)),
            _ => return self.other(bus, operands, pc),
        }
        Ok(pc)
    }

    /// Runs an instruction, with `pc` already past it, and gives the next PC.
    #[inline(always)]
    pub fn execute(&mut self, bus: &mut impl Bus, word: u64, pc: u64) -> Step<u64> {
        seq!(N in 128..448 {
            match word >> 27 {
                #(N => self.perform::<N>(bus, word, pc),)*
                opcode => {
                    let operands = Operands { opcode: opcode as usize, ac: word >> 23 & 15, address: bus.effective(word)?.0 };
                    self.other(bus, operands, pc)
                }
            }
        })
    }

    /// The same, outside the main loop.
    #[inline(never)]
    pub fn execute_apart(&mut self, bus: &mut impl Bus, word: u64, pc: u64) -> Step<u64> {
        self.execute(bus, word, pc)
    }
}
