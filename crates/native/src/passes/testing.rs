//! What the passes' tests share: IR in and IR out, and the check that the meaning is the same.

use super::{Ambitions, Capabilities, Context, Loops, Pass, Variables};
use crate::interface::{Callee, Cpu, Target};
use crate::ir::{Bits, Condition, Graph, Op, Operand, Test, Wide, interpret, verify};
use crate::setting::{Helper, Setting};

/// A machine with a PDP-10's abilities or a PDP-11's, as far as the passes' tests need them.
struct Model(Cpu);

impl Model {
    fn is_pdp10(&self) -> bool {
        matches!(self.0, Cpu::Pdp10)
    }
}

impl Capabilities for Model {
    fn bits(&self) -> Bits {
        Bits(if self.is_pdp10() { 36 } else { 16 })
    }

    fn compares_unsigned(&self) -> bool {
        !self.is_pdp10()
    }

    fn unrolls(&self) -> bool {
        self.is_pdp10()
    }

    fn multiply_cost(&self, _: bool) -> Option<usize> {
        Some(4)
    }

    fn takes_memory(&self, _: &Op, _: Operand, _: Operand) -> bool {
        true
    }

    fn preconditions(&self, op: Wide, operands: &[Operand]) -> Option<Vec<Test>> {
        (op == Wide::Quotient).then(|| vec![Test::new(Condition::Greater, operands[1], Operand::ZERO)])
    }

    fn guards(&self) -> bool {
        self.is_pdp10()
    }

    fn shifts_by_register(&self) -> bool {
        true
    }

    fn post_increments(&self) -> bool {
        !self.is_pdp10()
    }
}

#[track_caller]
pub(super) fn check_on(cpu: Cpu, pass: Pass, input: &str, expected: &str) {
    let machine = Model(cpu);
    let [multiply, shift_left, shift_right] = [1, 2, 3].map(Callee::Token);
    let target = Target { cpu, multiply, shift_left, shift_right };
    let before = Graph::parse_with(machine.bits(), input);
    verify(&before).unwrap();
    let mut after = before.clone();
    let mut setting = Setting::default();
    setting.add_helper(Helper::Quotient, interpret::routine_for(Wide::Quotient));
    let ambitions = Ambitions { variables: Variables::Promoted, loops: Loops::Reduced };
    pass(&mut after, &Context { machine: &machine, target: &target, setting: &setting, ambitions });
    after.assert_reads(expected);
    verify(&after).unwrap();
    let samples = [0, 1, 4, 7, 300, machine.bits().sign_bit(), machine.bits().mask()];
    for (a, b) in samples.into_iter().flat_map(|a| samples.map(|b| (a, b))) {
        let arguments = [a, b, a ^ b, 5];
        assert_eq!(interpret::run(&after, &arguments), interpret::run(&before, &arguments), "for {a}, {b}");
    }
}

#[track_caller]
pub(super) fn check(pass: Pass, input: &str, expected: &str) {
    check_on(Cpu::Pdp11 { sob: true, eis: true }, pass, input, expected);
}
