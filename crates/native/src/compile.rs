//! Runs the stages in order, with several strategies, and keeps the code that should run fastest.

use crate::front::{self, Counting, Definition};
use crate::interface::{Assembled, Cpu, Effect, Refusal, Result, Target};
use crate::ir::Graph;
use crate::machine;
use crate::passes::{self, Context};
use crate::regalloc::{self, Code};

/// In a definition with more loops than this, the rest count in the plain way.
const LOOPS_TRIED: usize = 10;

/// A subroutine that has not been given its address yet.
pub struct Compiled {
    cpu: Cpu,
    graph: Graph,
    code: Code,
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

    /// The subroutine, to be laid at `address`.
    pub fn assemble(&self, address: u32) -> Assembled {
        self.code.assemble(&*machine::of(self.cpu), address)
    }

    /// The text of the graph that the code was written from. Its form may change in any release.
    pub fn intermediate_form(&self) -> String {
        self.graph.to_string()
    }
}

impl Cpu {
    /// The machine code that ends a `CODE` word.
    pub fn next(self) -> Vec<u64> {
        machine::of(self).next()
    }
}

/// The code through which threaded code calls the subroutine at `address`. It can lie anywhere.
pub fn entry_from_thread(cpu: Cpu, effect: Effect, address: u32) -> Vec<u64> {
    let machine = machine::of(cpu);
    let mut code = Code::default();
    machine.entry_from_thread(&mut code, effect, address);
    code.assemble(&*machine, 0).units
}

/// The choices whose worth shows only once registers have been allocated.
#[derive(Clone, Default)]
struct Strategy {
    /// For each `DO` loop, in the order of the source.
    countings: Vec<Counting>,
    hoist: bool,
}

fn attempt(definition: &Definition, target: &Target, strategy: &Strategy) -> Result<Compiled> {
    let machine = machine::of(target.cpu);
    let mut graph = front::translate(definition, &strategy.countings, machine.bits())?;
    passes::run(&mut graph, &Context { machine: &*machine, target, hoist: strategy.hoist })?;
    let code = regalloc::emit(&graph, &*machine)?;
    Ok(Compiled { cpu: target.cpu, graph, code })
}

/// A greedy search: each change of strategy is kept if it lowers the estimated cost.
struct Search<'a> {
    definition: &'a Definition,
    target: &'a Target,
    strategy: Strategy,
    best: Compiled,
}

impl Search<'_> {
    fn consider(&mut self, change: impl FnOnce(&mut Strategy)) -> Result<()> {
        let mut strategy = self.strategy.clone();
        change(&mut strategy);
        match attempt(self.definition, self.target, &strategy) {
            Ok(compiled) if compiled.code.cost < self.best.code.cost => {
                (self.best, self.strategy) = (compiled, strategy);
            }
            Err(fault @ Refusal::Internal(_)) => return Err(fault),
            _ => {}
        }
        Ok(())
    }
}

/// Compiles a definition in several ways, and keeps the one that should run fastest.
pub fn compile(definition: &Definition, target: &Target) -> Result<Compiled, Refusal> {
    let best = attempt(definition, target, &Strategy::default())?;
    let loops = best.graph.counted_loops.min(LOOPS_TRIED);
    let strategy = Strategy { countings: vec![Counting::Index; loops], hoist: false };
    let mut search = Search { definition, target, strategy, best };
    if definition.has_loop() {
        search.consider(|strategy| strategy.hoist = true)?;
    }
    // Inner loops come later in the source, and matter most.
    for index in (0..loops).rev() {
        for counting in [Counting::Up, Counting::Down] {
            search.consider(|strategy| strategy.countings[index] = counting)?;
        }
    }
    Ok(search.best)
}
