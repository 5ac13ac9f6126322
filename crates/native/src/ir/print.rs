//! The text form of a graph. `docs/native.md` describes it.

use std::fmt::{Display, Formatter, Result};

use super::{Binary, Bits, ByValue, Condition, Edge, Exit, Graph, Instruction, Op, Operand, Value, Wide};
use crate::interface::Callee;

pub(super) const BINARIES: &[(Binary, &str)] = &[
    (Binary::Add, "add"),
    (Binary::Subtract, "sub"),
    (Binary::Multiply, "mul"),
    (Binary::And, "and"),
    (Binary::Or, "or"),
    (Binary::Xor, "xor"),
    (Binary::ShiftLeft, "shl"),
    (Binary::ShiftRight, "shr"),
    (Binary::ShiftSigned, "sar"),
];

pub(super) const CONDITIONS: &[(Condition, &str)] = &[
    (Condition::Less, "less"),
    (Condition::NotLess, "not-less"),
    (Condition::Greater, "greater"),
    (Condition::NotGreater, "not-greater"),
    (Condition::Below, "below"),
    (Condition::NotBelow, "not-below"),
    (Condition::Above, "above"),
    (Condition::NotAbove, "not-above"),
    (Condition::Equal, "equal"),
    (Condition::Unequal, "unequal"),
    (Condition::Overlap, "overlap"),
    (Condition::Disjoint, "disjoint"),
];

pub(super) const WIDES: &[(Wide, &str)] = &[
    (Wide::Sum, "d+"),
    (Wide::Product, "m*"),
    (Wide::UnsignedProduct, "um*"),
    (Wide::Quotient, "/mod"),
    (Wide::UnsignedQuotient, "um/mod"),
];

fn callee_name(callee: &Callee) -> String {
    match callee {
        Callee::Routine { address, .. } => format!("routine@{address}"),
        Callee::Token(address) => format!("token@{address}"),
        Callee::Code(_) => "code".into(),
        Callee::Itself => "itself".into(),
        Callee::Execute => "execute".into(),
        Callee::Indirect { .. } => "indirect".into(),
    }
}

fn name_in<T: PartialEq>(table: &[(T, &'static str)], wanted: &T) -> &'static str {
    table.iter().find(|(entry, _)| entry == wanted).map_or("?", |(_, name)| name)
}

impl Display for Op {
    fn fmt(&self, f: &mut Formatter) -> Result {
        match self {
            Self::Binary(op) => f.write_str(name_in(BINARIES, op)),
            Self::Flag(condition) => write!(f, "flag {}", name_in(CONDITIONS, condition)),
            Self::Fetch => f.write_str("fetch"),
            Self::Store => f.write_str("store"),
            Self::AddTo => f.write_str("add-to"),
            Self::Wide(op) => f.write_str(name_in(WIDES, op)),
            Self::Call(callee) => write!(f, "call {}", callee_name(callee)),
            Self::Push => f.write_str("push"),
            Self::Pop => f.write_str("pop"),
            Self::Run(callee) => write!(f, "run {}", callee_name(callee)),
        }
    }
}

/// Numbers the values in the order of their definitions, so that equal graphs read the same.
struct Printer {
    bits: Bits,
    names: ByValue<Option<Value>>,
}

impl Printer {
    fn new(graph: &Graph) -> Self {
        let mut names = graph.by_value(None);
        for (number, value) in graph.blocks.iter().flat_map(|block| block.definitions()).enumerate() {
            names[value] = Some(Value::new(number));
        }
        Self { bits: graph.bits, names }
    }

    fn value(&self, value: Value) -> String {
        self.names[value].map_or("undefined".into(), |name| name.to_string())
    }

    fn operand(&self, operand: Operand) -> String {
        match operand {
            Operand::Value(value) => self.value(value),
            Operand::Constant(number) => self.bits.signed(number).to_string(),
            Operand::Memory(address) => {
                let size = if address.byte { "byte" } else { "" };
                match (address.base, self.bits.signed(address.offset)) {
                    (None, _) => format!("{size}[{}]", address.offset),
                    (Some(base), 0) => format!("{size}[{}]", self.value(base)),
                    (Some(base), offset) => format!("{size}[{}{offset:+}]", self.value(base)),
                }
            }
        }
    }

    fn list<T: Copy + Into<Operand>>(&self, operands: &[T]) -> String {
        operands.iter().map(|&operand| self.operand(operand.into())).collect::<Vec<_>>().join(", ")
    }

    fn in_brackets<T: Copy + Into<Operand>>(&self, operands: &[T]) -> String {
        if operands.is_empty() { String::new() } else { format!("({})", self.list(operands)) }
    }

    fn edge(&self, edge: &Edge) -> String {
        format!("{}{}", edge.to, self.in_brackets(&edge.arguments))
    }

    fn instruction(&self, Instruction { op, operands, results, .. }: &Instruction) -> String {
        let equals = if results.is_empty() { "" } else { " = " };
        format!("{}{equals}{op} {}", self.list(results), self.list(operands))
    }

    fn exit(&self, exit: &Exit) -> String {
        match exit {
            Exit::Jump(edge) => format!("jump {}", self.edge(edge)),
            Exit::Branch(test, [yes, no]) => {
                let condition = name_in(CONDITIONS, &test.condition);
                format!(
                    "branch {condition} {}, {}, {}",
                    self.list(&test.operands),
                    self.edge(yes),
                    self.edge(no)
                )
            }
            Exit::Table(index, slots, edges) => {
                let edges: Vec<String> = slots.iter().map(|&slot| self.edge(&edges[slot])).collect();
                format!("table {}, {}", self.operand(*index), edges.join(", "))
            }
            Exit::Return(results) => format!("return {}", self.list(results)),
            Exit::Never => "never".into(),
        }
    }
}

impl Display for Graph {
    fn fmt(&self, f: &mut Formatter) -> Result {
        let printer = Printer::new(self);
        for (id, block) in self.blocks.iter_enumerated() {
            writeln!(f, "{id}{}:", printer.in_brackets(&block.parameters))?;
            for instruction in &block.instructions {
                writeln!(f, "  {}", printer.instruction(instruction).trim_end())?;
            }
            writeln!(f, "  {}", printer.exit(&block.exit).trim_end())?;
        }
        Ok(())
    }
}
