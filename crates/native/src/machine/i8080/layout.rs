//! Peephole improvements for the 8080.

use smallvec::smallvec;

use super::I8080;
use super::encoding::{A, JMP, JNZ, M, RET, XCHG, mov, split};
use crate::regalloc::{Code, Item, Layout, Words};

/// The bits that tell a conditional jump, whatever its condition.
const JUMP_MASK: u64 = 0xC7;
/// How much less the opcode of a conditional return is than that of the jump.
const RETURN_INSTEAD: u64 = 2;

/// Whether an item loads A from the register that the last instruction copied A to.
fn reloads_a(code: &Code, item: &Item) -> bool {
    (0..M).any(|register| item.is(&[mov(A, register)]) && code.last() == Some(&[mov(register, A)]))
}

impl Layout for I8080 {
    /// Drops an exchange that undoes the last and a load of A with what it holds, and turns a jump
    /// to a return into a return.
    fn finish(&self, code: &mut Code) {
        let positions = code.label_positions();
        let items = std::mem::take(&mut code.items);
        let returns_at = |label| {
            items[positions[label]..]
                .iter()
                .find(|item| item.takes_room())
                .is_some_and(|item| item.is(&[RET]))
        };
        for item in &items {
            match *item {
                _ if item.is(&[XCHG]) && code.last() == Some(&[XCHG]) => code.retract(0),
                _ if reloads_a(code, item) => {}
                Item::Linked(JMP, to) if returns_at(to) => code.items.push(Item::instruction(&[RET])),
                Item::Linked(jump, to) if jump & JUMP_MASK == JNZ && returns_at(to) => {
                    code.items.push(Item::instruction(&[jump - RETURN_INSTEAD]));
                }
                _ => code.items.push(item.clone()),
            }
        }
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
