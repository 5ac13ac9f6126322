//! Peephole improvements for the PDP-10, and its pool of constants.

use smallvec::smallvec;

use super::Pdp10;
use super::calls::RETURN;
use super::encoding::{ALWAYS, AOJ, CAI, JRST, JUMP, PUSHJ, R, RIGHT, SKIP, TRN, word};
use crate::regalloc::{Code, Item, Label, Layout, Words};

/// The opcodes from TRN up to this one are the tests of bits.
const FIRST_IO: u64 = 0o700;

fn is_skip(word: u64) -> bool {
    matches!(word >> 27, CAI..JUMP | SKIP..AOJ | TRN..FIRST_IO)
}

fn word_of(item: &mut Item) -> Option<&mut u64> {
    match item {
        Item::Instruction(words) => words.first_mut(),
        Item::Linked(word, _) => Some(word),
        _ => None,
    }
}

/// Whether these items, up to a label, are one instruction that is no skip and that nothing jumps to.
fn is_one_instruction_before(items: &[Item], to: Label, is_used: impl Fn(Label) -> bool) -> bool {
    let mut items = items.iter().filter(|item| match **item {
        Item::Label(label) => is_used(label),
        _ => item.takes_room(),
    });
    let can_be_skipped = match items.next() {
        Some(Item::Instruction(words)) => !is_skip(words[0]),
        Some(&Item::Linked(word, _)) => !is_skip(word),
        _ => false,
    };
    can_be_skipped && items.take_while(|item| !item.takes_room()).any(|item| *item == Item::Label(to))
}

fn returns_at(items: &[Item], to: Label) -> bool {
    let mut from_label = items.iter().skip_while(|item| **item != Item::Label(to));
    from_label.find(|item| item.takes_room()).is_some_and(|item| item.is(&[RETURN]))
}

/// A call before a return becomes a jump. The return stays, since a skip may lead to it.
fn make_tail_calls(code: &mut Code) {
    let call = word(PUSHJ, R, 0);
    for index in 0..code.items.len() {
        let is_last = code.next_real(index + 1).is_some_and(|next| code.items[next].is(&[RETURN]));
        if let Some(instruction) =
            word_of(&mut code.items[index]).filter(|word| is_last && **word >> 23 == call >> 23)
        {
            *instruction ^= call ^ word(JRST, 0, 0);
        }
    }
}

impl Layout for Pdp10 {
    /// A skip over a jump over one instruction skips that, and a jump to a return becomes the return.
    fn finish(&self, code: &mut Code) {
        let mut is_used = index_vec::index_vec![false; code.labels];
        code.items.iter().filter_map(Item::target).for_each(|label: Label| is_used[label] = true);
        let items = &mut code.items;
        for index in (1..items.len()).rev() {
            let Item::Linked(jump, to) = items[index] else { continue };
            if jump != word(JRST, 0, 0) {
                continue;
            }
            let passes_one = is_one_instruction_before(&items[index + 1..], to, |label| is_used[label]);
            if let Some(skip) = word_of(&mut items[index - 1]).filter(|skip| passes_one && is_skip(**skip)) {
                *skip ^= word(ALWAYS, 0, 0);
                items.remove(index);
            } else if returns_at(items, to) {
                items[index] = Item::instruction(&[RETURN]);
            }
        }
        make_tail_calls(code);
        for (label, number) in code.pool.drain(..) {
            code.items.extend([Item::Label(label), Item::Verbatim([number].into())]);
        }
    }

    fn lay(&self, words: &[u64], units: &mut Vec<u64>) {
        units.extend(words);
    }

    fn address(&self, address: u32) -> Words {
        self.link(0, address)
    }

    fn link(&self, opcode: u64, to: u32) -> Words {
        smallvec![opcode | u64::from(to) & RIGHT]
    }
}
