//! Replacing values by other operands.

use rustc_hash::FxHashMap;

use super::{Address, Bits, Graph, Operand, Value};

/// Values that stand for other values, or for constants.
#[derive(Default)]
pub(crate) struct Renaming(pub FxHashMap<Value, Operand>);

impl Renaming {
    /// Replaces a value once. Tells whether there was one to replace.
    pub fn apply(&self, bits: Bits, operand: &mut Operand) -> bool {
        let Some(&new) = operand.value().and_then(|value| self.0.get(&value)) else { return false };
        *operand = match *operand {
            Operand::Memory(address) => {
                let offset = (address.offset + new.constant().unwrap_or(0)) & bits.mask();
                Operand::Memory(Address { base: new.value(), offset, ..address })
            }
            _ => new,
        };
        true
    }

    /// Replaces a value until it stands for no other.
    pub fn resolve(&self, bits: Bits, operand: &mut Operand) {
        while self.apply(bits, operand) {}
    }
}

impl Graph {
    pub fn rename(&mut self, renaming: &Renaming) {
        if renaming.0.is_empty() {
            return;
        }
        for block in &mut self.blocks {
            block.change_operands(|operand| renaming.resolve(self.bits, operand));
        }
    }
}
