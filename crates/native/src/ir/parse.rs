//! Reads the text form of a graph, for tests. It panics on a text that it cannot read.

use super::print::{BINARIES, CONDITIONS, WIDES};
use super::{Address, Bits, Block, BlockId, Edge, Exit, Graph, Instruction, Op, Operand, Test, Value};
use crate::interface::Callee;

fn named<T: Copy>(table: &[(T, &str)], name: &str) -> T {
    table.iter().find(|(_, known)| *known == name).unwrap_or_else(|| panic!("{name} is unknown")).0
}

fn first_word(text: &str) -> (&str, &str) {
    text.split_once(' ').unwrap_or((text, ""))
}

/// Splits at the commas that are not in brackets.
fn items(text: &str) -> Vec<&str> {
    let mut depth = 0;
    let separates = |letter| {
        depth += i32::from(letter == '(') - i32::from(letter == ')');
        letter == ',' && depth == 0
    };
    text.split(separates).map(str::trim).filter(|item| !item.is_empty()).collect()
}

fn callee(text: &str) -> Callee {
    match text.split_once('@') {
        Some(("routine", address)) => Callee::Routine { address: address.parse().unwrap(), changes: 3 },
        Some(("token", address)) => Callee::Token(address.parse().unwrap()),
        _ if text == "itself" => Callee::Itself,
        _ => panic!("{text} is no callee"),
    }
}

impl Graph {
    /// A graph with cells of 16 bits.
    pub fn parse(text: &str) -> Self {
        Self::parse_with(Bits(16), text)
    }

    pub fn parse_with(bits: Bits, text: &str) -> Self {
        let mut graph = Self::new(bits);
        for line in text.lines().map(str::trim).filter(|line| !line.is_empty()) {
            if let Some(address) = line.strip_prefix("private ") {
                graph.private.push(address.parse().unwrap());
            } else if let Some(header) = line.strip_suffix(':') {
                let Edge { to, arguments } = graph.read_edge(header);
                let parameters = arguments.iter().map(|operand| operand.value().unwrap()).collect();
                assert_eq!(graph.blocks.push(Block { parameters, rank: to.index(), ..Block::default() }), to);
            } else if let Some(exit) = graph.read_exit(line) {
                graph.blocks.last_mut().unwrap().exit = exit;
            } else {
                let instruction = graph.read_instruction(line);
                graph.blocks.last_mut().unwrap().instructions.push(instruction);
            }
        }
        graph
    }

    fn read_value(&mut self, text: &str) -> Value {
        let value = Value::new(text.strip_prefix('v').unwrap().parse().unwrap());
        while self.ranges.len() <= value.index() {
            self.new_value();
        }
        value
    }

    fn read_operand(&mut self, text: &str) -> Operand {
        let mask = self.bits.mask();
        let number = |text: &str| text.parse::<i64>().unwrap() as u64 & mask;
        if let Some((size, address)) = text.trim_end_matches(']').split_once('[') {
            let (base, offset) = match address.find(['+', '-']) {
                _ if !address.starts_with('v') => (None, number(address)),
                Some(sign) => (Some(self.read_value(&address[..sign])), number(&address[sign..])),
                None => (Some(self.read_value(address)), 0),
            };
            Operand::Memory(Address { base, offset, byte: size == "byte" })
        } else if text.starts_with('v') {
            self.read_value(text).into()
        } else {
            Operand::Constant(number(text))
        }
    }

    fn read_operands(&mut self, text: &str) -> Vec<Operand> {
        items(text).into_iter().map(|item| self.read_operand(item)).collect()
    }

    fn read_edge(&mut self, text: &str) -> Edge {
        let (name, arguments) = text.trim_end_matches(')').split_once('(').unwrap_or((text, ""));
        Edge { to: BlockId::new(name[1..].parse().unwrap()), arguments: self.read_operands(arguments) }
    }

    fn read_exit(&mut self, line: &str) -> Option<Exit> {
        Some(match first_word(line) {
            ("jump", edge) => Exit::Jump(self.read_edge(edge)),
            ("return", results) => Exit::Return(self.read_operands(results)),
            ("never", _) => Exit::Never,
            ("branch", rest) => {
                let (condition, rest) = first_word(rest);
                let [a, b, yes, no] = items(rest)[..] else { panic!("{line} is no branch") };
                let test =
                    Test::new(named(CONDITIONS, condition), self.read_operand(a), self.read_operand(b));
                Exit::Branch(test, [self.read_edge(yes), self.read_edge(no)])
            }
            _ => return None,
        })
    }

    fn read_instruction(&mut self, line: &str) -> Instruction {
        let (results, rest) = line.split_once(" = ").unwrap_or(("", line));
        let results: Vec<Value> = items(results).into_iter().map(|item| self.read_value(item)).collect();
        let (name, rest) = first_word(rest);
        let (detail, after_detail) = first_word(rest);
        let (op, operands) = match name {
            "flag" => (Op::Flag(named(CONDITIONS, detail)), after_detail),
            "call" => (Op::Call(callee(detail)), after_detail),
            "run" => (Op::Run(callee(detail)), after_detail),
            "push" => (Op::Push, rest),
            "pop" => (Op::Pop, rest),
            _ if WIDES.iter().any(|(_, known)| *known == name) => (Op::Wide(named(WIDES, name)), rest),
            "fetch" => (Op::Fetch, rest),
            "store" => (Op::Store, rest),
            "add-to" => (Op::AddTo, rest),
            _ => (Op::Binary(named(BINARIES, name)), rest),
        };
        Instruction::new(op, &self.read_operands(operands), &results, 0)
    }

    /// Panics unless it is printed as this text, apart from indentation.
    #[track_caller]
    pub fn assert_reads(&self, expected: &str) {
        let lines = |text: &str| text.trim().lines().map(str::trim).collect::<Vec<_>>().join("\n");
        let actual = self.to_string();
        assert!(lines(&actual) == lines(expected), "the graph is\n{actual}");
    }
}

#[test]
fn what_is_printed_can_be_read() {
    let text = "
        b0(v0, v1):
          v2 = fetch byte[v0-2]
          v3 = flag not-below v2, -7
          v4, v5 = call routine@100 v3
          add-to [40000], v4
          branch overlap [v1+4], 8, b1(v5, 3), b2
        b1(v6, v7):
          return v6, v7
        b2:
          call token@200
          never";
    Graph::parse(text).assert_reads(text);
}
