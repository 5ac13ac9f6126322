//! Demanded bits: how many of each value's low bits can make a difference. The rest need not be right.

use super::{Binary, ByValue, Graph, Instruction, Op, Operand};

/// What an instruction needs of its operand at `index`, when so many bits of its result are needed.
fn needed(graph: &Graph, instruction: &Instruction, index: usize, of_result: u32) -> u32 {
    let count = instruction.operands.get(1).and_then(|operand| operand.constant());
    match (&instruction.op, index, count) {
        (Op::Binary(Binary::And), 0, Some(mask)) => of_result.min(u64::BITS - mask.leading_zeros()),
        (Op::Binary(Binary::ShiftLeft), 0, Some(count)) => of_result.saturating_sub(count as u32),
        (Op::Binary(Binary::ShiftRight | Binary::ShiftSigned), 0, Some(count)) => of_result + count as u32,
        (Op::Binary(op), ..) if !op.is_shift() => of_result,
        (Op::Store | Op::AddTo, 1, _) if instruction.operands[0].is_byte() => 8,
        _ => graph.bits.0,
    }
}

impl Graph {
    /// `tests_bytes` says that the machine tests only the low byte of a value whose range is a byte's.
    pub fn demanded_bits(&self, tests_bytes: bool) -> ByValue<u32> {
        let all = self.bits.0;
        let mut demanded = self.by_value(0);
        let in_test = |operand: Operand| if tests_bytes && self.range(operand).is_byte() { 8 } else { all };
        loop {
            let mut changed = false;
            let mut demand = |demanded: &mut ByValue<u32>, operand: Operand, bits: u32| {
                let bits = if operand.is_memory() { all } else { bits.min(all) };
                if let Some(value) = operand.value().filter(|&value| demanded[value] < bits) {
                    (demanded[value], changed) = (bits, true);
                }
            };
            for block in self.blocks.iter().rev() {
                for edge in block.exit.edges() {
                    for (&argument, &parameter) in edge.arguments.iter().zip(&self.blocks[edge.to].parameters)
                    {
                        let bits = demanded[parameter];
                        demand(&mut demanded, argument, bits);
                    }
                }
                let is_test = matches!(block.exit, super::Exit::Branch(..));
                for &operand in block.exit.operands() {
                    demand(&mut demanded, operand, if is_test { in_test(operand) } else { all });
                }
                for instruction in block.instructions.iter().rev() {
                    let of_result = instruction.results.first().map_or(all, |&result| demanded[result]);
                    for (index, &operand) in instruction.operands.iter().enumerate() {
                        let bits = match instruction.op {
                            Op::Flag(_) => in_test(operand),
                            _ => needed(self, instruction, index, of_result),
                        };
                        demand(&mut demanded, operand, bits);
                    }
                }
            }
            if !changed {
                return demanded;
            }
        }
    }
}

#[test]
fn a_mask_and_a_byte_store_limit_what_is_needed() {
    let graph = Graph::parse(
        "b0(v0, v1, v2):
           v3 = mul v0, 77
           v4 = and v3, 1023
           v5 = shr v1, 3
           store byte[v2], v5
           return v4",
    );
    assert_eq!(graph.demanded_bits(false).raw, [10, 11, 16, 10, 16, 8]);
}
