//! What each instruction does.

use seq_macro::seq;

use super::cpu::{BREAKPOINT, BUS_ERROR, Bus, Cpu, EMT, Event, Operand, PC, RESERVED, SP, Step, TRACE_BIT};
use super::{Model, timing};

const ILLEGAL: Step = Err(Event::Trap(RESERVED));

const fn sign<const BYTE: bool>() -> u16 {
    if BYTE { 0x80 } else { 0x8000 }
}

const fn mask<const BYTE: bool>() -> u16 {
    if BYTE { 0xFF } else { 0xFFFF }
}

/// The register that bits 8 to 6 name.
fn high_register(instruction: u16) -> usize {
    usize::from(instruction >> 6 & 7)
}

/// What the upper byte of an instruction tells of it.
enum Group {
    Branch,
    Move,
    MoveByte,
    Double,
    DoubleByte,
    Single,
    SingleByte,
    Call,
    CountDown,
    Other,
}

const fn group(upper: u16) -> Group {
    match upper {
        0x01..=0x07 | 0x80..=0x87 => Group::Branch,
        0x08..=0x09 => Group::Call,
        0x0A..=0x0C => Group::Single,
        0x8A..=0x8C => Group::SingleByte,
        0x10..=0x1F => Group::Move,
        0x90..=0x9F => Group::MoveByte,
        0x20..=0x6F | 0xE0..=0xEF => Group::Double,
        0xA0..=0xDF => Group::DoubleByte,
        0x7E..=0x7F => Group::CountDown,
        _ => Group::Other,
    }
}

impl Cpu {
    /// The same as `execute`. Each value of the top seven bits gets a copy, from which the compiler
    /// removes that much of the decoding.
    #[inline(always)]
    pub(super) fn execute_quickly(&mut self, bus: &mut impl Bus, instruction: u16) -> Step {
        // Threaded code spends much of its time on JMP @(Rn)+.
        if instruction >> 3 == 0o13 {
            return self.jump(bus, 0o130 | instruction & 7);
        }
        let rest = instruction & 0o777;
        seq!(N in 0..128 { match instruction >> 9 { #(N => self.with_top::<N>(bus, rest),)* _ => ILLEGAL } })
    }

    #[inline(always)]
    fn with_top<const TOP: u16>(&mut self, bus: &mut impl Bus, rest: u16) -> Step {
        let instruction = TOP << 9 | rest;
        match const { group(TOP << 1) } {
            Group::Branch => self.branch(instruction),
            Group::Move => self.transfer::<false>(bus, instruction),
            Group::MoveByte => self.transfer::<true>(bus, instruction),
            Group::Double => self.double::<false>(bus, instruction),
            Group::Single if TOP == 5 || rest < 0o400 => self.single::<false>(bus, instruction),
            Group::SingleByte if TOP == 0o105 => self.single::<true>(bus, instruction),
            Group::Call => self.call(bus, instruction),
            Group::CountDown if self.model.has_sob() => self.count_down(instruction),
            Group::Other if TOP == 0 && rest >= 0o400 => self.branch(instruction),
            Group::Other if TOP == 0 && rest >> 3 == 0o20 => self.return_from(bus, usize::from(rest & 7)),
            _ => self.execute(bus, instruction),
        }
    }

    #[inline(never)]
    pub(super) fn execute(&mut self, bus: &mut impl Bus, instruction: u16) -> Step {
        match group(instruction >> 8) {
            Group::Branch => self.branch(instruction),
            Group::Move => self.transfer::<false>(bus, instruction),
            Group::MoveByte => self.transfer::<true>(bus, instruction),
            Group::Double => self.double::<false>(bus, instruction),
            Group::DoubleByte => self.double::<true>(bus, instruction),
            Group::Single => self.single::<false>(bus, instruction),
            Group::SingleByte => self.single::<true>(bus, instruction),
            Group::Call => self.call(bus, instruction),
            Group::CountDown if self.model.has_sob() => self.count_down(instruction),
            Group::CountDown | Group::Other => self.other(bus, instruction),
        }
    }

    #[inline(always)]
    fn other(&mut self, bus: &mut impl Bus, instruction: u16) -> Step {
        let model = self.model;
        match instruction >> 6 {
            0o0000 => self.control(bus, instruction),
            0o0001 => self.jump(bus, instruction),
            0o0002 => self.return_or_flags(bus, instruction),
            0o0003 => self.swap_bytes(bus, instruction),
            0o0064 if model.has_sob() => self.mark(bus, instruction),
            0o0067 if model.has_sob() => self.extend_sign(bus, instruction),
            0o0700..=0o0737 if model.has_eis() => self.extended(bus, instruction),
            0o0740..=0o0747 if model.has_sob() => self.exclusive_or(bus, instruction),
            0o1040..=0o1043 => Err(Event::Trap(EMT)),
            0o1044..=0o1047 => Err(Event::Trap(0o34)),
            0o1064 if model.has_mtps() => {
                let source = self.operand::<true>(bus, instruction)?;
                self.load::<true>(bus, source).map(|psw| self.store_psw(bus, psw))
            }
            0o1067 if model.has_mtps() => {
                let destination = self.operand::<true>(bus, instruction)?;
                self.deliver::<true>(bus, destination, self.psw())
            }
            _ => ILLEGAL,
        }
    }

    #[inline(always)]
    fn test<const BYTE: bool>(&mut self, value: u16, overflow: bool) {
        (self.n, self.z, self.v) = (value & sign::<BYTE>() != 0, value & mask::<BYTE>() == 0, overflow);
    }

    fn control(&mut self, bus: &mut impl Bus, instruction: u16) -> Step {
        self.time += timing::CONTROL.get(usize::from(instruction)).unwrap_or(&0);
        match instruction {
            0 => Err(Event::Halt),
            1 => Err(Event::Wait),
            2 | 6 if instruction == 2 || self.model.has_sob() => {
                self.r[PC] = self.pop(bus)?;
                let psw = self.pop(bus)?;
                self.set_psw(bus, psw);
                // RTT lets one instruction run before the trace trap, and so does the 11/20's RTI.
                self.traced =
                    instruction == 2 && self.model.has_sob() && (self.traced || psw & TRACE_BIT != 0);
                Ok(())
            }
            3 => Err(Event::Trap(BREAKPOINT)),
            4 => Err(Event::Trap(0o20)),
            5 => Err(Event::Reset),
            7 => self.model.processor_type().map_or(ILLEGAL, |kind| {
                self.r[0] = kind;
                Ok(())
            }),
            _ => ILLEGAL,
        }
    }

    #[inline(always)]
    fn jump_target(&mut self, bus: &mut impl Bus, instruction: u16) -> Step<u16> {
        match self.operand::<false>(bus, instruction)? {
            Operand::Register(_) => {
                Err(Event::Trap(if self.model == Model::Pdp1173 { RESERVED } else { BUS_ERROR }))
            }
            Operand::Memory(_) if instruction & 0o70 == 0o20 && self.model == Model::Pdp1120 => {
                Ok(self.r[usize::from(instruction & 7)])
            }
            Operand::Memory(address) => Ok(address),
        }
    }

    #[inline(always)]
    fn jump(&mut self, bus: &mut impl Bus, instruction: u16) -> Step {
        self.r[PC] = self.jump_target(bus, instruction)?;
        bus.jumped(&self.r);
        Ok(())
    }

    #[inline(always)]
    fn call(&mut self, bus: &mut impl Bus, instruction: u16) -> Step {
        let (target, link) = (self.jump_target(bus, instruction)?, high_register(instruction));
        // The stack pointer has moved by the time that it is itself stored.
        self.push(bus, self.r[link].wrapping_sub(if link == SP { 2 } else { 0 }))?;
        self.r[link] = self.r[PC];
        self.r[PC] = target;
        bus.jumped(&self.r);
        Ok(())
    }

    #[inline(always)]
    fn return_from(&mut self, bus: &mut impl Bus, link: usize) -> Step {
        self.r[PC] = self.r[link];
        self.r[link] = self.pop(bus)?;
        bus.jumped(&self.r);
        Ok(())
    }

    #[inline(always)]
    fn return_or_flags(&mut self, bus: &mut impl Bus, instruction: u16) -> Step {
        match instruction {
            0o200..=0o207 => return self.return_from(bus, usize::from(instruction & 7)),
            0o230..=0o237 if self.model == Model::Pdp1173 => {
                self.set_psw(bus, self.psw() & !0o340 | (instruction & 7) << 5);
            }
            0o240..=0o277 => {
                for (flag, bit) in [(&mut self.n, 8), (&mut self.z, 4), (&mut self.v, 2), (&mut self.c, 1)] {
                    if instruction & bit != 0 {
                        *flag = instruction & 0o20 != 0;
                    }
                }
            }
            _ => return ILLEGAL,
        }
        Ok(())
    }

    fn mark(&mut self, bus: &mut impl Bus, instruction: u16) -> Step {
        self.r[SP] = self.r[PC].wrapping_add(2 * (instruction & 0o77));
        self.return_from(bus, 5)
    }

    #[inline(always)]
    fn branch(&mut self, instruction: u16) -> Step {
        let holds = match instruction >> 9 {
            0o000 => true,
            0o001 => self.z,
            0o002 => self.n != self.v,
            0o003 => self.z || self.n != self.v,
            0o100 => self.n,
            0o101 => self.c || self.z,
            0o102 => self.v,
            _ => self.c,
        };
        // Bit 8 tells whether the branch is taken when that holds, or when it does not.
        if holds == (instruction & 0o400 != 0) {
            self.r[PC] = self.r[PC].wrapping_add_signed(2 * i16::from(instruction as i8));
        }
        Ok(())
    }

    #[inline(always)]
    fn count_down(&mut self, instruction: u16) -> Step {
        let register = high_register(instruction);
        self.r[register] = self.r[register].wrapping_sub(1);
        if self.r[register] != 0 {
            self.time += timing::SOB_TAKEN;
            self.r[PC] = self.r[PC].wrapping_sub(2 * (instruction & 0o77));
        }
        Ok(())
    }

    fn swap_bytes(&mut self, bus: &mut impl Bus, instruction: u16) -> Step {
        let operand = self.operand::<false>(bus, instruction)?;
        let result = self.load::<false>(bus, operand)?.swap_bytes();
        self.test::<true>(result, self.v && self.model == Model::Pdp1120);
        self.c = false;
        self.store::<false>(bus, operand, result)
    }

    fn extend_sign(&mut self, bus: &mut impl Bus, instruction: u16) -> Step {
        let operand = self.operand::<false>(bus, instruction)?;
        self.deliver::<false>(bus, operand, if self.n { 0xFFFF } else { 0 })
    }

    /// CLR to ASL, and their byte forms.
    #[inline(always)]
    fn single<const BYTE: bool>(&mut self, bus: &mut impl Bus, instruction: u16) -> Step {
        let (sign, mask, kind) = (sign::<BYTE>(), mask::<BYTE>(), instruction >> 6 & 0o77);
        let operand = self.operand::<BYTE>(bus, instruction)?;
        let old = if kind == 0o50 { 0 } else { self.load::<BYTE>(bus, operand)? };
        let shifted = |result: u16, carry: bool| (result, (result & sign != 0) != carry, carry);
        let (result, overflow, carry) = match kind {
            0o50 | 0o57 => (old, false, false),
            0o51 => (!old, false, true),
            0o52 => (old.wrapping_add(1), old == sign - 1, self.c),
            0o53 => (old.wrapping_sub(1), old == sign, self.c),
            0o54 => (old.wrapping_neg(), old == sign, old != 0),
            0o55 => (old.wrapping_add(self.c.into()), self.c && old == sign - 1, self.c && old == mask),
            0o56 => (old.wrapping_sub(self.c.into()), self.c && old == sign, self.c && old == 0),
            0o60 => shifted(old >> 1 | if self.c { sign } else { 0 }, old & 1 != 0),
            0o61 => shifted(old << 1 | u16::from(self.c), old & sign != 0),
            0o62 => shifted(old >> 1 | old & sign, old & 1 != 0),
            _ => shifted(old << 1, old & sign != 0),
        };
        self.test::<BYTE>(result, overflow);
        self.c = carry;
        if kind == 0o57 { Ok(()) } else { self.store::<BYTE>(bus, operand, result) }
    }

    /// The source's value and the destination's place.
    #[inline(always)]
    fn operands<const BYTE: bool>(
        &mut self,
        bus: &mut impl Bus,
        source: u16,
        field: u16,
    ) -> Step<(u16, Operand)> {
        let source = self.operand::<BYTE>(bus, source)?;
        let mut value = self.load::<BYTE>(bus, source)?;
        let destination = self.operand::<BYTE>(bus, field)?;
        // All but the LSI-11 read a source register only after working out the destination.
        if matches!(source, Operand::Register(_)) && !self.model.is_lsi11() {
            value = self.load::<BYTE>(bus, source)?;
        }
        Ok((value, destination))
    }

    /// Finishes a move. A byte that goes to a register has its sign extended.
    #[inline(always)]
    fn deliver<const BYTE: bool>(&mut self, bus: &mut impl Bus, destination: Operand, value: u16) -> Step {
        self.test::<BYTE>(value, false);
        match destination {
            Operand::Register(_) if BYTE => self.store::<false>(bus, destination, value as i8 as u16),
            _ => self.store::<BYTE>(bus, destination, value),
        }
    }

    #[inline(always)]
    fn transfer<const BYTE: bool>(&mut self, bus: &mut impl Bus, instruction: u16) -> Step {
        let (value, destination) = self.operands::<BYTE>(bus, instruction >> 6, instruction)?;
        self.deliver::<BYTE>(bus, destination, value)
    }

    fn exclusive_or(&mut self, bus: &mut impl Bus, instruction: u16) -> Step {
        let (value, destination) = self.operands::<false>(bus, instruction >> 6 & 7, instruction)?;
        let result = value ^ self.load::<false>(bus, destination)?;
        self.deliver::<false>(bus, destination, result)
    }

    #[inline(always)]
    fn subtract<const BYTE: bool>(&mut self, left: u16, right: u16) -> u16 {
        let result = left.wrapping_sub(right);
        self.test::<BYTE>(result, (left ^ right) & (left ^ result) & sign::<BYTE>() != 0);
        self.c = left < right;
        result
    }

    /// CMP, BIT, BIC, BIS, ADD and SUB, and their byte forms.
    #[inline(always)]
    fn double<const BYTE: bool>(&mut self, bus: &mut impl Bus, instruction: u16) -> Step {
        let (source, destination) = self.operands::<BYTE>(bus, instruction >> 6, instruction)?;
        let old = self.load::<BYTE>(bus, destination)?;
        let result = match instruction >> 12 {
            0o02 | 0o12 => {
                self.subtract::<BYTE>(source, old);
                return Ok(());
            }
            0o03 | 0o13 => {
                self.test::<BYTE>(source & old, false);
                return Ok(());
            }
            0o06 => {
                let sum;
                (sum, self.c) = old.overflowing_add(source);
                self.test::<false>(sum, !(old ^ source) & (old ^ sum) & 0x8000 != 0);
                sum
            }
            0o16 => self.subtract::<false>(old, source),
            kind => {
                let result = if kind & 1 == 0 { old & !source } else { old | source };
                self.test::<BYTE>(result, false);
                result
            }
        };
        self.store::<BYTE>(bus, destination, result)
    }

    /// MUL, DIV, ASH and ASHC.
    fn extended(&mut self, bus: &mut impl Bus, instruction: u16) -> Step {
        let operand = self.operand::<false>(bus, instruction)?;
        let source = self.load::<false>(bus, operand)?;
        let register = high_register(instruction);
        self.time += timing::extended(instruction, self.r[register], source);
        let single = i64::from(self.r[register] as i16);
        let pair = single << 16 | i64::from(self.r[register | 1]);
        let result = match instruction >> 9 & 3 {
            0 => {
                let product = single * i64::from(source as i16);
                (self.v, self.c) = (false, i16::try_from(product).is_err());
                product
            }
            1 => {
                self.divide(register, pair, (source as i16).into());
                return Ok(());
            }
            2 => {
                self.r[register] = self.shift(single, source, 16) as u16;
                self.test::<false>(self.r[register], self.v);
                return Ok(());
            }
            _ => self.shift(pair, source, 32),
        } as i32;
        (self.n, self.z) = (result < 0, result == 0);
        self.r[register] = (result >> 16) as u16;
        self.r[register | 1] = result as u16;
        Ok(())
    }

    fn divide(&mut self, register: usize, dividend: i64, divisor: i64) {
        let Some(quotient) = dividend.checked_div(divisor) else {
            (self.n, self.z, self.v, self.c) = (false, true, true, true);
            return;
        };
        (self.n, self.z, self.v, self.c) =
            (quotient < 0, quotient == 0, i16::try_from(quotient).is_err(), false);
        if !self.v {
            self.r[register] = quotient as u16;
            self.r[register | 1] = (dividend % divisor) as u16;
        }
    }

    /// Shifts a signed value of `width` bits by the signed count in the low six bits of `count`.
    fn shift(&mut self, value: i64, count: u16, width: u32) -> i64 {
        let count = u32::from(count & 0o77);
        if count < 32 {
            let result = value << count;
            self.c = count != 0 && result >> width & 1 != 0;
            self.v = !matches!(result >> (width - 1), 0 | -1);
            result
        } else {
            (self.v, self.c) = (false, value >> (63 - count) & 1 != 0);
            value >> (64 - count)
        }
    }
}
