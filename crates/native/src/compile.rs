//! Runs the stages in order, with several strategies, and keeps the code that should run fastest.

use crate::front::{self, Choices, Counting, Definition};
use crate::interface::{Assembled, Callee, Cpu, Effect, Refusal, Result, Target};
use crate::ir::{Graph, loops};
use crate::machine::{self, Processor};
use crate::passes::{self, Ambitions, Context, Loops, Variables};
use crate::regalloc::{self, Code};
use crate::setting::{Helper, Setting};

/// In a definition with more loops than this, the rest count in the plain way.
const LOOPS_TRIED: usize = 8;

/// The kinds of code through which a thread runs a native word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Entry {
    /// Moves the arguments from the stack to registers.
    Taking(Effect),
    /// Copies them, and drops them afterwards. So they are still there after a `THROW`.
    Keeping(Effect),
    /// The same, after an instruction that does nothing but name the subroutine. That is how
    /// [`Step::CallToken`](crate::Step::CallToken) finds it.
    Naming(Effect),
    /// For an [open](Definition::open) definition.
    Open,
}

impl Entry {
    /// The code for the subroutine at `address`. It can lie anywhere.
    pub fn assemble(self, cpu: Cpu, setting: &Setting, address: u32) -> Result<Vec<u64>, Refusal> {
        let machine = machine::of(cpu, setting);
        let mut code = Code::default();
        match self {
            Self::Taking(effect) => machine.entry_taking(&mut code, effect, address),
            Self::Keeping(effect) => machine.entry_keeping(&mut code, effect, address),
            Self::Naming(effect) => {
                machine.name_routine(&mut code, address);
                machine.entry_keeping(&mut code, effect, address);
            }
            Self::Open => machine.open_entry(&mut code, address)?,
        }
        let mut units = code.assemble(&*machine, 0).units;
        if self != Self::Open {
            units.extend(setting.next_on(cpu));
        }
        Ok(units)
    }
}

/// The code through which threaded code calls the subroutine at `address`. It can lie anywhere.
pub fn entry_from_thread(cpu: Cpu, effect: Effect, address: u32) -> Vec<u64> {
    let machine = machine::of(cpu, &Setting::default());
    let mut code = Code::default();
    machine.entry_taking(&mut code, effect, address);
    [code.assemble(&*machine, 0).units, machine.next()].concat()
}

impl Cpu {
    /// The machine code that ends a `CODE` word.
    pub fn next(self) -> Vec<u64> {
        machine::of(self, &Setting::default()).next()
    }

    /// How many arguments, or results, a subroutine can have.
    pub fn argument_limit(self) -> usize {
        machine::of(self, &Setting::default()).argument_limit()
    }
}

impl Definition {
    /// Whether all that it does with the top of the stack is to fetch from there, or from beyond.
    pub fn only_reads_through_top(&self, cpu: Cpu) -> bool {
        let machine = machine::of(cpu, &Setting::default());
        let choices =
            Choices { bits: machine.bits(), machine: &*machine, countings: &[], heat: 0, is_hurried: false };
        front::translate(self, &choices).is_ok_and(|graph| graph.only_reads_through_last_argument())
    }
}

/// A subroutine that has not been given its address yet.
pub struct Compiled {
    cpu: Cpu,
    graph: Graph,
    code: Code,
    may_throw: bool,
}

impl Compiled {
    /// A bit for each register that the subroutine changes.
    pub fn changes(&self) -> u32 {
        self.code.changes.bits()
    }

    /// The addresses of the routines and the tokens that it calls.
    pub fn calls(&self) -> &[u32] {
        &self.code.calls
    }

    /// Whether it calls anything that may throw.
    pub fn may_throw(&self) -> bool {
        self.may_throw
    }

    /// The subroutine, to be laid at `address`.
    pub fn assemble(&self, address: u32) -> Assembled {
        self.code.assemble(&*machine::of(self.cpu, &Setting::default()), address)
    }

    /// The text of the graph that the code was written from. Its form may change in any release.
    pub fn intermediate_form(&self) -> String {
        self.graph.to_string()
    }
}

struct Compiler<'a> {
    definition: &'a Definition,
    target: &'a Target,
    setting: &'a Setting,
    machine: &'a dyn Processor,
}

/// A way to compile, and its result.
struct Attempt {
    /// For each `DO` loop, in the order of the source.
    countings: Vec<Counting>,
    ambitions: Ambitions,
    compiled: Compiled,
}

impl Compiler<'_> {
    fn context(&self, ambitions: Ambitions) -> Context<'_> {
        Context { machine: self.machine, target: self.target, setting: self.setting, ambitions }
    }

    fn may_throw(&self, callee: &Callee) -> bool {
        let Target { multiply, shift_left, shift_right, .. } = self.target;
        match self.setting.job_of(callee) {
            Some(job) => matches!(job, Helper::Quotient | Helper::UnsignedQuotient),
            None => ![multiply, shift_left, shift_right, &Callee::Itself].contains(&callee),
        }
    }

    fn prepare(&self, countings: &[Counting]) -> Result<Graph> {
        let choices = Choices {
            bits: self.machine.bits(),
            machine: self.machine,
            countings,
            heat: self.setting.heat,
            is_hurried: self.setting.hurried,
        };
        let mut graph = front::translate(self.definition, &choices)?;
        passes::prepare(&mut graph, &self.context(Ambitions::default()))?;
        Ok(graph)
    }

    fn finish(&self, mut graph: Graph, countings: &[Counting], ambitions: Ambitions) -> Result<Attempt> {
        passes::finish(&mut graph, &self.context(ambitions))?;
        let code = regalloc::emit(&graph, self.machine, self.setting)?;
        let may_throw =
            graph.instructions().filter_map(|it| it.op.callee()).any(|callee| self.may_throw(callee));
        Ok(Attempt {
            countings: countings.into(),
            ambitions,
            compiled: Compiled { cpu: self.target.cpu, graph, code, may_throw },
        })
    }

    /// Keeps another attempt in place of the best so far, if its estimated cost is lower.
    fn consider(
        &self,
        best: &mut Attempt,
        graph: &Graph,
        countings: &[Counting],
        ambitions: Ambitions,
    ) -> Result<()> {
        match self.finish(graph.clone(), countings, ambitions) {
            Ok(attempt) if attempt.compiled.code.cost < best.compiled.code.cost => *best = attempt,
            Err(fault @ Refusal::Internal(_)) => return Err(fault),
            _ => {}
        }
        Ok(())
    }

    /// A greedy search, which changes one thing at a time.
    fn search(&self) -> Result<Attempt> {
        let plain = self.prepare(&[])?;
        if self.setting.hurried {
            return self.finish(plain, &[], Ambitions::default());
        }
        let countings = vec![Counting::Index; plain.counted_loops.min(LOOPS_TRIED)];
        let mut best = self.finish(plain.clone(), &countings, Ambitions::default())?;
        let has_loop = !loops::find(&plain).is_empty();
        if !plain.private.is_empty() {
            for variables in [Variables::Forwarded].into_iter().chain(has_loop.then_some(Variables::Promoted))
            {
                self.consider(&mut best, &plain, &countings, Ambitions { variables, loops: Loops::Plain })?;
            }
        }
        let variables = best.ambitions.variables;
        for loops in [Loops::Hoisted, Loops::Reduced].into_iter().filter(|_| has_loop) {
            self.consider(&mut best, &plain, &countings, Ambitions { variables, loops })?;
        }
        // Inner loops come later in the source, and matter most.
        for index in (0..countings.len()).rev() {
            for counting in [Counting::Up, Counting::Down] {
                let (mut countings, ambitions) = (best.countings.clone(), best.ambitions);
                countings[index] = counting;
                let graph = self.prepare(&countings)?;
                self.consider(&mut best, &graph, &countings, ambitions)?;
                // To count down pays most where the index is then not needed.
                if counting == Counting::Down && ambitions.loops != Loops::Reduced {
                    self.consider(
                        &mut best,
                        &graph,
                        &countings,
                        Ambitions { variables, loops: Loops::Reduced },
                    )?;
                }
            }
        }
        Ok(best)
    }
}

/// Compiles a definition in several ways, and keeps the one that should run fastest.
pub fn compile(definition: &Definition, target: &Target) -> Result<Compiled, Refusal> {
    compile_in(definition, target, &Setting::default())
}

/// As [`compile`], with what is known of the program.
pub fn compile_in(definition: &Definition, target: &Target, setting: &Setting) -> Result<Compiled, Refusal> {
    let machine = machine::of(target.cpu, setting);
    let mut compiled = Compiler { definition, target, setting, machine: &*machine }.search()?.compiled;
    machine.finish(&mut compiled.code);
    Ok(compiled)
}
