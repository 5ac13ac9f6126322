//! Steps in, and effects or IR out.

use super::{Choices, Conventions, Counting, Definition, Primitive, Step, translate};
use crate::interface::{Callee, Effect, Refusal};
use crate::ir::{Bits, Graph, verify};

/// Reads numbers, primitives, and branches such as `0branch:7`, which name a step by its number.
pub(crate) fn steps(text: &str) -> Vec<Step> {
    let step = |word: &str| match (word, word.split_once(':').map(|(name, to)| (name, to.parse().unwrap()))) {
        (_, Some(("branch", to))) => Step::Branch(to),
        (_, Some(("0branch", to))) => Step::BranchIfZero(to),
        (_, Some(("loop", to))) => Step::Loop(to),
        (_, Some(("local", index))) => Step::Local(index),
        (_, Some(("to", index))) => Step::ToLocal(index),
        ("EXECUTE", _) => Step::Run(Callee::Execute),
        ("DO", _) => Step::Do,
        ("RECURSE", _) => Step::Recurse,
        (";", _) => Step::Exit,
        _ => Primitive::named(word.as_bytes())
            .map_or_else(|| Step::Literal(word.parse().unwrap()), Step::Primitive),
    };
    text.split(' ').map(step).collect()
}

fn effect(text: &str) -> Result<Effect, Refusal> {
    Definition::new(steps(text)).map(|definition| definition.effect())
}

struct Model;

impl Conventions for Model {
    fn argument_limit(&self) -> usize {
        5
    }

    fn routine_offset(&self) -> Option<u64> {
        None
    }

    fn roominess(&self) -> usize {
        1
    }
}

fn translated(definition: &Definition, countings: &[Counting]) -> Graph {
    translate(definition, &Choices { bits: Bits(16), machine: &Model, countings, heat: 0, is_hurried: false })
        .unwrap()
}

#[track_caller]
fn check(text: &str, countings: &[Counting], expected: &str) {
    let graph = translated(&Definition::new(steps(text)).unwrap(), countings);
    verify(&graph).unwrap();
    graph.assert_reads(expected);
}

#[test]
fn effects_are_worked_out() {
    assert_eq!(effect("OVER + ;"), Ok(Effect::new(2, 2)));
    assert_eq!(effect("2 PICK ;"), Ok(Effect::new(3, 4)));
    assert_eq!(effect("?DUP 0branch:3 DROP ;"), Ok(Effect::new(1, 0)));
    assert_eq!(effect("DUP 0branch:5 1- RECURSE 2* ;"), Ok(Effect::new(1, 1)));
}

#[test]
fn an_effect_that_is_not_fixed_is_refused() {
    assert_eq!(effect("0branch:2 1 ;"), Err(Refusal::Unbalanced));
    assert_eq!(effect("DUP 0branch:4 NIP RECURSE ;"), Err(Refusal::Unbalanced));
    assert_eq!(effect("R> DROP ;"), Err(Refusal::ReturnStack));
    assert_eq!(effect(">R ;"), Err(Refusal::ReturnStack));
    assert_eq!(effect("PICK ;"), Err(Refusal::Indefinite));
}

#[test]
fn stack_words_leave_no_instructions() {
    check(
        "SWAP >R DUP R> - 3 4 + ! ;",
        &[],
        "b0(v0, v1):
           v2 = sub v1, v0
           store [7], v2
           jump b1(v1)
         b1(v3):
           return v3",
    );
}

#[test]
fn a_loop_can_count_down() {
    check(
        "9 2 DO I C@ DROP loop:3 ;",
        &[Counting::Down],
        "b0:
           jump b1(9, 7)
         b1(v0, v1):
           v2 = sub v0, v1
           v3 = fetch byte[v2]
           v4 = add v2, 1
           v5 = sub v0, v4
           branch unequal v5, 0, b1(v0, v5), b2
         b2:
           jump b3
         b3:
           return",
    );
}

#[test]
fn locals_are_values() {
    check(
        "to:0 to:1 local:0 local:1 - local:2 ;",
        &[],
        "b0(v0, v1):
           v2 = sub v1, v0
           jump b1(v2, 0)
         b1(v3, v4):
           return v3, v4",
    );
}

#[test]
fn an_open_definition_has_its_stack_in_memory_only_across_an_unknown_call() {
    let definition = Definition::open(steps("1+ SWAP EXECUTE 2* ;")).unwrap();
    translated(&definition, &[]).assert_reads(
        "b0:
           v0 = pop
           v1 = add v0, 1
           v2 = pop
           push v1
           run execute v2
           v3 = pop
           v4 = shl v3, 1
           jump b1(v4)
         b1(v5):
           push v5
           jump b2
         b2:
           return",
    );
}
