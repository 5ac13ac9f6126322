//! Moves arithmetic to the one block that uses it, if that runs less often.

use super::{Context, simplify};
use crate::ir::{BlockId, ByValue, Graph, Operand, loops};

#[derive(Clone, Copy, PartialEq)]
enum Users {
    None,
    Only(BlockId),
    Several,
}

impl Users {
    fn add(&mut self, block: BlockId) {
        *self =
            if [Self::None, Self::Only(block)].contains(self) { Self::Only(block) } else { Self::Several };
    }
}

pub(super) fn run(graph: &mut Graph, context: &Context) {
    if graph.blocks.len() == 1 || context.setting.hurried {
        return;
    }
    let frequencies = loops::frequencies(graph, &loops::depths(graph));
    let loops = loops::find(graph);
    // Users come later than definitions, so going backward each instruction's are all known.
    let mut users: ByValue<Users> = graph.by_value(Users::None);
    let mut moved_to_cold = false;
    for id in graph.blocks.indices().rev() {
        let exit = &graph.blocks[id].exit;
        let passed = exit.edges().iter().flat_map(|edge| &edge.arguments);
        exit.operands()
            .iter()
            .chain(passed)
            .copied()
            .filter_map(Operand::value)
            .for_each(|value| users[value].add(id));
        for index in (0..graph.blocks[id].instructions.len()).rev() {
            let instruction = &graph.blocks[id].instructions[index];
            let pays = |to: BlockId| {
                // Two operands would then be kept where one result was.
                let is_cheap = instruction.uses().count() <= 1 || frequencies.is_cold[to];
                let changes_loop =
                    loops.iter().any(|found| found.has(to) != found.has(id) && !frequencies.is_cold[to]);
                frequencies.blocks[to] < frequencies.blocks[id] && is_cheap && !changes_loop
            };
            let home = match instruction.results.first().map(|&result| users[result]) {
                Some(Users::Only(to)) if instruction.is_pure() && pays(to) => to,
                _ => id,
            };
            instruction.uses().for_each(|value| users[value].add(home));
            if home != id {
                let instruction = graph.blocks[id].instructions.remove(index);
                graph.blocks[home].instructions.insert(0, instruction);
                moved_to_cold |= frequencies.is_cold[home];
            }
        }
    }
    // There it may be known, as the code that is thrown is.
    if moved_to_cold {
        simplify(graph, context);
    }
}

#[test]
fn work_for_one_way_is_done_on_that_way() {
    super::testing::check(
        run,
        "b0(v0, v1):
           v2 = shl v0, 3
           v3 = add v2, 1
           branch less v1, 0, b1, b2
         b1:
           return v3
         b2:
           return v0",
        "b0(v0, v1):
           branch less v1, 0, b1, b2
         b1:
           v2 = shl v0, 3
           v3 = add v2, 1
           return v3
         b2:
           return v0",
    );
}
