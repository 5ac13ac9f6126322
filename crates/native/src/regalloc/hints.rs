//! Register hints: where each value would best be made, to save a move later.

use super::Register;
use crate::ir::{ByValue, Exit, Graph, Op, Operand, Value};

/// A chain of hints may go round a loop, so it is followed only so far.
const LONGEST_CHAIN: usize = 8;

#[derive(Clone, Copy, Debug)]
enum Hint {
    Register(Register),
    SameAs(Value),
}

#[derive(Clone)]
pub(super) struct Hints(ByValue<Option<Hint>>);

impl Hints {
    /// Later uses are noted first, so that the earliest decides.
    pub fn of(graph: &Graph) -> Self {
        let mut hints = Self(graph.by_value(None));
        for block in graph.blocks.iter().rev() {
            for edge in block.exit.edges() {
                for (&argument, &parameter) in edge.arguments.iter().zip(&graph.blocks[edge.to].parameters) {
                    hints.note(argument, Hint::SameAs(parameter));
                }
            }
            if let Exit::Return(results) = &block.exit {
                hints.note_in_order(results);
            }
            for instruction in block.instructions.iter().rev() {
                match (&instruction.op, &instruction.operands[..]) {
                    (Op::Call(_) | Op::Run(_), arguments) => hints.note_in_order(arguments),
                    (Op::Binary(_), &[first @ Operand::Value(_), _]) => {
                        hints.note(first, Hint::SameAs(instruction.results[0]));
                    }
                    (Op::Binary(op), &[_, second @ Operand::Value(_)]) if op.commutes() => {
                        hints.note(second, Hint::SameAs(instruction.results[0]));
                    }
                    _ => {}
                }
            }
        }
        hints
    }

    fn note(&mut self, operand: Operand, hint: Hint) {
        if let Some(value) = operand.value() {
            self.0[value] = Some(hint);
        }
    }

    fn note_in_order(&mut self, operands: &[Operand]) {
        for (index, &operand) in operands.iter().enumerate() {
            self.note(operand, Hint::Register(Register::new(index)));
        }
    }

    pub fn set(&mut self, value: Value, register: Option<Register>) {
        self.0[value] = register.map(Hint::Register);
    }

    pub fn get(&self, mut value: Value) -> Option<Register> {
        for _ in 0..LONGEST_CHAIN {
            match self.0[value]? {
                Hint::Register(register) => return Some(register),
                Hint::SameAs(other) => value = other,
            }
        }
        None
    }
}
