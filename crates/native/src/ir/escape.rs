//! Escape analysis, for one pointer.

use super::{Binary, BlockId, Graph, Op, Operand};

impl Graph {
    /// Whether the last argument, and what is added to it, are used only as the bases of fetches.
    pub fn only_reads_through_last_argument(&self) -> bool {
        let Some(&pointer) = self.blocks[BlockId::ENTRY].parameters.last() else { return false };
        let (mut seen, mut pending) = (self.by_value(false), vec![pointer]);
        while let Some(pointer) = pending.pop() {
            if std::mem::replace(&mut seen[pointer], true) {
                continue;
            }
            let is_it = |operand: &Operand| operand.value() == Some(pointer);
            for user in self.instructions().filter(|instruction| instruction.operands.iter().any(is_it)) {
                match user.op {
                    Op::Fetch => {}
                    Op::Binary(Binary::Add) => pending.extend(&user.results),
                    _ => return false,
                }
            }
            for exit in self.blocks.iter().map(|block| &block.exit) {
                if exit.operands().iter().any(is_it) {
                    return false;
                }
                for edge in exit.edges() {
                    let passed = edge.arguments.iter().zip(&self.blocks[edge.to].parameters);
                    pending.extend(
                        passed.filter(|(argument, _)| is_it(argument)).map(|(_, &parameter)| parameter),
                    );
                }
            }
        }
        true
    }
}

#[test]
fn a_pointer_that_is_returned_or_stored_through_escapes() {
    let only_reads = |ending: &str| {
        let start = "b0(v0, v1):\n v2 = add v1, v0\n jump b1(v2)\n b1(v3):\n v4 = fetch [v3]\n";
        Graph::parse(&format!("{start}{ending}")).only_reads_through_last_argument()
    };
    assert!(only_reads("store [v0], 1\n return v4"));
    assert!(!only_reads("store [v3], 1\n return v4"));
    assert!(!only_reads("return v3"));
}
