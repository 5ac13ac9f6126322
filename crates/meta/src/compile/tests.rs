use super::{Compiler, Context, Form, Op, Recorder};
use crate::base::{Budget, Options, Outcome, Value, WordId};
use crate::contract::Flow;
use crate::dict::{Dictionary, Home, Kind};
use crate::space::{Plan, Role, Section, Space};

/// A compiler with a small kernel.
struct Bench {
    options: Options,
    space: Space,
    dict: Dictionary,
    form: Form,
    budget: Budget,
    compiler: Compiler,
}

impl Bench {
    fn new() -> Self {
        let (options, mut dict, mut compiler) =
            (Options::default(), Dictionary::default(), Compiler::default());
        let space = Space::for_tests(&options, Plan::default());
        for name in ["(LIT)", "(BRANCH)", "(0BRANCH)", "EXIT", "+", "DROP", ">R", "R>"] {
            dict.define(name, Home::Supplied, Kind::Code);
            dict.define(name, Home::Image, Kind::Code);
        }
        let fused = dict.define("(LIT+)", Home::Image, Kind::Code);
        compiler
            .fusions_mut()
            .declare(Some(fused), vec![b"LIT".to_vec(), b"+".to_vec()], space.geometry())
            .unwrap();
        Self { options, space, dict, form: Form::default(), budget: Budget::default(), compiler }
    }

    fn recorder(&mut self) -> Recorder<'_> {
        let Self { options, space, dict, form, budget, compiler } = self;
        Recorder::new(compiler, Context { options, space, dict, form, budget, place: None })
    }

    /// Compiles words, numbers, `IF`, `THEN`, and `HERE` as if it were immediate.
    fn define(&mut self, name: &str, text: &str) -> Outcome<WordId> {
        let (before, word) =
            (self.space.mark(), self.dict.define(name, Home::Image, Kind::Colon(self.form.next_step())));
        self.space.begin_item(Section::Code, Role::Code(word));
        self.recorder().open(word, before);
        let mut entries = Vec::new();
        for name in text.split(' ') {
            match (name, self.dict.find(name.as_bytes())) {
                (_, Some(word)) => self.recorder().compile(word)?,
                ("IF", _) => entries.push(
                    self.recorder().open_structure(Flow::Orig, Some(Op::BranchIfZero(Op::UNRESOLVED)))?,
                ),
                ("THEN", _) => self.recorder().close_forwards(entries.pop().unwrap_or_default())?,
                ("HERE", _) => _ = self.space.observe_here(),
                _ => self.recorder().record(Op::Literal(Value::count(name.parse().unwrap())))?,
            }
        }
        self.recorder().record(Op::Exit)?;
        self.recorder().close()
    }

    /// The cells of a new definition. An address in it is shown as `@` and the number of its cell.
    fn thread(&mut self, text: &str) -> String {
        self.define("TEST", text).unwrap();
        let item = &self.space.layout()[self.space.layout().current()];
        let (start, size) = (item.start(), item.range.len() as u32);
        let shown = (0..size).step_by(2).map(|offset| match self.space.fetch(start.plus(offset)).unwrap() {
            cell if !cell.is_plain() => format!("@{}", (cell.number() - start.number()) / 2),
            cell => self
                .dict
                .word_at(cell.number())
                .map_or(cell.number().to_string(), |word| self.dict[word].label()),
        });
        shown.collect::<Vec<_>>().join(" ")
    }

    fn reach(&mut self, name: &str, text: &str) -> u8 {
        let word = self.define(name, text).unwrap();
        self.dict[word].reach
    }
}

#[test]
fn steps_are_fused_but_not_across_the_target_of_a_branch() {
    assert_eq!(Bench::new().thread("5 +"), "(LIT+) 5 EXIT");
    assert_eq!(Bench::new().thread("IF 5 THEN + 6 +"), "(0BRANCH) @4 (LIT) 5 + (LIT+) 6 EXIT");
}

#[test]
fn a_thread_that_the_program_looked_at_stays_plain() {
    assert_eq!(Bench::new().thread("IF 5 + THEN HERE"), "(0BRANCH) @5 (LIT) 5 + EXIT");
}

#[test]
fn the_caller_of_a_word_that_moves_its_return_address_stays_plain() {
    let mut bench = Bench::new();
    bench.define("SKIP", "R> 2 + >R").unwrap();
    assert_eq!(bench.thread("SKIP 5 +"), "SKIP (LIT) 5 + EXIT");
}

#[test]
fn reach_counts_the_return_addresses_that_a_word_can_touch() {
    let mut bench = Bench::new();
    assert_eq!(bench.reach("BALANCED", ">R R>"), 0);
    assert_eq!(bench.reach("TWO-OUT", "R> DROP R> DROP"), 2);
    assert_eq!(bench.reach("ITS-CALLER", "TWO-OUT"), 1);
    assert_eq!(bench.reach("UNEVEN", "IF >R THEN"), u8::MAX);
}

#[test]
fn an_unbalanced_structure_is_refused() {
    let message = |text| Bench::new().define("TEST", text).unwrap_err().message;
    assert!(message("IF").ends_with("this is never closed"));
    assert!(message("THEN").ends_with("there is no IF, ELSE or WHILE for this to close"));
}
