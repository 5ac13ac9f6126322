//! Peephole improvements for the 8080.

use smallvec::smallvec;

use super::encoding::{CALL, JMP, JNZ, PCHL, RET, split};
use super::usage::{CONDITION_MASK, RNZ};
use super::{I8080, peephole};
use crate::interface::Cpu;
use crate::regalloc::{Code, Item, Layout, Words};

/// The most bytes before a loop's last jump that are copied to save a jump to them.
const SHORT_LATCH: usize = 3;

fn ends_flow(item: &Item) -> bool {
    match item {
        Item::Instruction(bytes) => matches!(bytes[0], JMP | RET | PCHL),
        _ => matches!(item, Item::Linked(JMP, _)),
    }
}

/// A jump to a return becomes a return, and a call before a return becomes a jump.
fn shorten_returns(code: &mut Code) {
    let positions = code.label_positions();
    let returns_at =
        |code: &Code, index| code.next_real(index).is_some_and(|next| code.items[next].is(&[RET]));
    for index in (0..code.items.len()).rev() {
        let is_last = returns_at(code, index + 1);
        let leads_to_return = code.items[index].target().is_some_and(|to| returns_at(code, positions[to]));
        match code.items[index] {
            Item::Linked(JMP, _) if leads_to_return => code.items[index] = Item::instruction(&[RET]),
            Item::Linked(jump, _) if jump & CONDITION_MASK == JNZ && leads_to_return => {
                code.items[index] = Item::instruction(&[jump - JNZ + RNZ]);
            }
            Item::Linked(CALL, to) if is_last => code.items[index] = Item::Linked(JMP, to),
            Item::Instruction(ref mut bytes) if is_last && bytes[0] == CALL => bytes[0] = JMP,
            _ => {}
        }
    }
}

/// Where the jump is that closes a loop, if only a few bytes lead to it from `start`.
fn short_latch(code: &Code, start: usize) -> Option<usize> {
    let mut size = 0;
    for (index, item) in code.items.iter().enumerate().skip(start) {
        match *item {
            Item::Linked(jump, to) if jump & CONDITION_MASK == JNZ && size <= SHORT_LATCH => {
                return code.items[..start].contains(&Item::Label(to)).then_some(index);
            }
            Item::Instruction(ref bytes) if !ends_flow(item) => size += bytes.len(),
            Item::Label(_) | Item::Step(_) => {}
            _ => break,
        }
    }
    None
}

/// A jump to the end of a loop becomes a copy of that end, so that only the last round takes it.
fn copy_latches(code: &mut Code) {
    for index in (0..code.items.len()).rev() {
        let Item::Linked(JMP, to) = code.items[index] else { continue };
        let start = code.label_positions()[to];
        let Some(end) = short_latch(code, start).filter(|_| start > index) else { continue };
        let after = code.new_label();
        code.items.insert(end + 1, Item::Label(after));
        let copy = code.items[start..=end].iter().filter(|item| item.takes_room()).cloned();
        let copy: Vec<Item> = copy.chain([Item::Linked(JMP, after)]).collect();
        code.items.splice(index..=index, copy);
    }
}

impl Layout for I8080 {
    fn finish(&self, code: &mut Code) {
        let spare = u64::from(self.spare)..u64::from(self.spare + 2 * Cpu::SPARE_CELLS);
        code.drop_unreachable(ends_flow);
        peephole::improve(code, &spare);
        copy_latches(code);
        shorten_returns(code);
        code.drop_unreachable(ends_flow);
        code.drop_repeats_of(&[RET]);
    }

    fn lay(&self, words: &[u64], units: &mut Vec<u64>) {
        units.extend(words);
    }

    fn address(&self, address: u32) -> Words {
        Words::from_slice(&split(address.into()))
    }

    fn link(&self, opcode: u64, to: u32) -> Words {
        let [low, high] = split(to.into());
        smallvec![opcode, low, high]
    }
}
