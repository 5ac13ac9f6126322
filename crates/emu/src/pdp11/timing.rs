//! How long an LSI-11 takes, in hundredths of a microsecond, from DEC's handbook. DEC allows 20%
//! either way, and gives only worst cases for MUL and DIV.

/// Nanoseconds to a unit of time.
pub(super) const UNIT: u64 = 10;
/// A trap or interrupt that no instruction asked for.
pub(super) const INTERRUPT: u64 = 1855;
/// What SOB takes beyond its base time when it branches.
pub(super) const SOB_TAKEN: u64 = 70;
/// HALT, WAIT, RTI, BPT, IOT, RESET, RTT, and an opcode that the LSI-11 lacks.
pub(super) const CONTROL: [u64; 8] = [560, 630, 875, 1855, 1855, 10595, 875, 0];

// By addressing mode; words, then bytes.
const SOURCE: [[u16; 8]; 2] =
    [[0, 140, 140, 350, 210, 420, 420, 630], [0, 105, 105, 315, 175, 385, 385, 595]];
const DESTINATION: [[u16; 8]; 2] =
    [[0, 210, 210, 420, 280, 490, 490, 665], [0, 175, 175, 420, 245, 490, 455, 700]];
const JUMP: [u16; 8] = [0, 70, 140, 210, 140, 280, 280, 490];

/// The base times of an instruction with a destination: to a register, and to memory.
fn base(opcode: u16) -> [u16; 2] {
    match opcode {
        0o0003 | 0o0057 => [420, 385],
        0o0050 | 0o1050 | 0o1051 | 0o1054 | 0o1061 | 0o1063 => [385, 420],
        0o0051 | 0o0054 => [420, 455],
        0o0052 | 0o0053 | 0o0055 | 0o0056 | 0o1060 => [420, 490],
        0o0060 => [525, 595],
        0o0061 | 0o0063 | 0o1052 | 0o1053 | 0o1055 | 0o1056 => [385, 455],
        0o0062 => [560, 630],
        0o0067 => [595, 665],
        0o1057 => [385, 350],
        0o1062 => [455, 595],
        0o1064 => [700, 700],
        0o1067 => [490, 665],
        0o0100..=0o0177 => [350, 245],
        0o0200..=0o0377 => [350, 315],
        0o1200..=0o1377 => [315, 280],
        0o1100..=0o1177 | 0o1400..=0o1577 => [385, 385],
        _ => [350, 420],
    }
}

/// The part of an instruction's time that its operands' values do not change. The low three bits
/// make no difference to it.
pub(super) fn fixed(instruction: u16) -> u16 {
    let (opcode, mode) = (instruction >> 6, usize::from(instruction >> 3 & 7));
    let byte = usize::from((0o1000..0o1600).contains(&opcode));
    let destination = base(opcode)[usize::from(mode != 0)] + DESTINATION[byte][mode];
    match opcode {
        0o0001 => 350 + JUMP[mode],
        0o0002 if mode == 0 => 525,
        0o0002 | 0o0004..=0o0037 | 0o1000..=0o1037 => 350,
        0o0040..=0o0046 => 640 + JUMP[mode],
        0o0047 => 525 + JUMP[mode],
        0o0064 => 1155,
        0o0003 | 0o0050..=0o0067 | 0o0740..=0o0747 | 0o1050..=0o1067 => destination,
        0o0100..=0o0677 | 0o1100..=0o1677 => destination + SOURCE[byte][usize::from(opcode >> 3 & 7)],
        0o0700..=0o0737 => SOURCE[0][mode],
        0o0770..=0o0777 => 420,
        0o1040..=0o1047 => 1680,
        _ => 0,
    }
}

/// The rest of the time of MUL, DIV, ASH or ASHC.
pub(super) fn extended(instruction: u16, register: u16, source: u16) -> u64 {
    let small = |value: u16| (value as i16).unsigned_abs() < 256;
    let count = u64::from(source & 0o77);
    match (instruction >> 9 & 3, count) {
        (0, _) if small(register) && small(source) => 3700,
        (0, _) => 6400,
        (1, _) => 7800,
        (_, 0) => 1010,
        (2, ..32) => 1080 + 245 * count,
        (2, _) => 1010 + 175 * (64 - count),
        (_, ..32) => 1010 + 315 * count,
        _ => 1010 + 280 * (64 - count),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_ways_of_threading_take_the_handbook_times() {
        assert_eq!(fixed(0o000135), 560, "JMP @(R5)+");
        assert_eq!(fixed(0o012502) + fixed(0o000132), 1050, "MOV (R5)+,R2 and JMP @(R2)+");
        assert_eq!(fixed(0o004737) + fixed(0o000207), 1260, "JSR PC,@#A and RTS PC");
    }

    #[test]
    fn sub_is_no_byte_instruction() {
        assert_eq!(fixed(0o162414), fixed(0o062414));
        assert_eq!(fixed(0o112414), 385 + 105 + 175);
    }
}
