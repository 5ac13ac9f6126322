//! Where machine code runs a word by its token, or jumps to an address that it works out.

use forthmeta_emu::Holder;

use super::{Follower, Held, Registers, holder};
use crate::base::WordId;
use crate::contract::name;
use crate::dict::Kind;
use crate::effects::rise::Cells;
use crate::effects::standard;
use crate::effects::state::{Fact, State};
use crate::effects::walk::Obstacle;
use crate::space::{Item, Role};

impl Follower<'_, '_> {
    /// The words that some native code may run by a token that it has fetched or been given.
    fn chosen(&self, code: &Item) -> Result<Vec<WordId>, Obstacle> {
        let (dict, owner) = (self.gauge.program.dict, code.role.word().unwrap_or(self.word));
        let mut words = self.gauge.vectors.run_by_token(owner)?;
        let token_item = |word: WordId| self.gauge.item_at(dict[word].token?.address());
        words.retain(|&word| token_item(word).is_some_and(|item| item.role.word() == Some(word)));
        Ok(words.into_iter().collect())
    }

    /// The same where it does run one.
    fn surely_chosen(&self, code: &Item) -> Result<Vec<WordId>, Obstacle> {
        Some(self.chosen(code)?).filter(|words| !words.is_empty()).ok_or(Obstacle::Executes(self.word))
    }

    /// Goes on in the subroutine of each such word, and tells whether there is one.
    pub(super) fn tail_call(&mut self, code: &Item, registers: &Registers) -> Result<bool, Obstacle> {
        let starts: Vec<u32> =
            self.chosen(code)?.into_iter().filter_map(|word| self.gauge.subroutine_of(word)).collect();
        starts.iter().try_for_each(|&start| self.go_to(start, registers.clone()))?;
        Ok(!starts.is_empty())
    }

    /// Native code calls the subroutine of such a word.
    pub(super) fn call_chosen(
        &mut self,
        code: &Item,
        stack: Holder,
        next: u32,
        registers: &Registers,
    ) -> Result<(), Obstacle> {
        let starts: Vec<u32> =
            self.chosen(code)?.into_iter().filter_map(|word| self.gauge.subroutine_of(word)).collect();
        if starts.is_empty() {
            return Err(Obstacle::Executes(self.word));
        }
        starts.into_iter().try_for_each(|start| self.call(start, stack, next, registers))
    }

    /// Native code runs a word from a thread of one cell, which follows the jump and says where to go on.
    fn has_own_thread(&self, after: u32, registers: &Registers) -> bool {
        let thread = registers.get(holder(self.gauge.machine.thread));
        matches!(thread, Some(Held::Number(thread)) if self.address(thread) == after)
    }

    /// A jump of native code to an address that it works out runs a word, or goes by the table of
    /// addresses that follows it, or is a tail call. Code may look like a table, so both of those are followed.
    pub(super) fn dispatch(
        &mut self,
        code: &Item,
        after: u32,
        registers: &Registers,
    ) -> Result<(), Obstacle> {
        let space = self.gauge.program.space;
        // The 8080 may have the address of a table where the thread's would be.
        let names_next = space.image_cell(after) == u64::from(after + space.geometry().cell);
        if self.has_own_thread(after, registers) && names_next {
            return self
                .surely_chosen(code)?
                .into_iter()
                .try_for_each(|word| self.run(word, &State::default(), after, registers));
        }
        let (mut slot, mut end) = (after, code.range.end);
        while slot < end {
            let Some(to) = u32::try_from(space.image_cell(slot)).ok().filter(|to| code.range.contains(to))
            else {
                break;
            };
            self.go_to(to, registers.clone())?;
            (slot, end) = (slot + space.geometry().cell, if to > slot { end.min(to) } else { end });
        }
        let may_be_call = self.tail_call(code, registers)?;
        if slot == after && !may_be_call { Err(Obstacle::Executes(self.word)) } else { Ok(()) }
    }

    /// `after` is the address that follows the jump.
    pub(super) fn jump(&mut self, to: u32, after: u32, registers: &Registers) -> Result<(), Obstacle> {
        let dict = self.gauge.program.dict;
        let Some(word) = dict.word_at(to.into()).filter(|_| self.gauge.item_at(to).is_some()) else {
            return self.go_to(to, registers.clone());
        };
        let is_named = |name: &str| standard::name_of(dict, word) == Some(name.as_bytes());
        let native = self.gauge.item_at(after - 1).filter(|item| matches!(item.role, Role::Native(_)));
        if self.is_field {
            return Ok(());
        }
        if let Some(code) = native.filter(|_| is_named(name::CATCH)) {
            for token in self.surely_chosen(code)?.into_iter().filter_map(|caught| dict[caught].token) {
                let state = State { data: vec![Fact::Number(token.number()).into()], ..State::default() };
                self.run(word, &state, after, registers)?;
            }
            return Ok(());
        }
        if matches!(dict[word].kind, Kind::Code)
            && !self.has_own_thread(after, registers)
            && !is_named(name::THROW)
        {
            return self.go_to(to, registers.clone());
        }
        self.run(word, &State::default(), after, registers)
    }

    /// Runs a word by a jump to its token. `state` tells what is known of the top of the stack.
    fn run(
        &mut self,
        word: WordId,
        state: &State,
        after: u32,
        registers: &Registers,
    ) -> Result<(), Obstacle> {
        let (space, dict) = (self.gauge.program.space, self.gauge.program.dict);
        let summary = self.gauge.summary(word, state).map_err(|obstacle| match obstacle {
            Obstacle::Executes(callee) if callee == word && dict[word].system => {
                Obstacle::Executes(self.word)
            }
            _ => obstacle,
        })?;
        let base = self.cells(registers)?;
        self.routine.rise.include(base, summary.rise);
        let moves = summary.effects.iter().map(|effect| Cells { data: effect.depth(), returns: 0 });
        if self.has_own_thread(after, registers) {
            return self.resume(self.address(space.image_cell(after) as i64), registers, moves);
        }
        // The kernel's machine code throws no zero.
        let jumper = self.gauge.item_at(after - 1).and_then(|item| item.role.word());
        let is_kernels =
            jumper.is_some_and(|jumper| dict[jumper].system && matches!(dict[jumper].kind, Kind::Code));
        if !(is_kernels && standard::name_of(dict, word) == Some(name::THROW.as_bytes())) {
            self.routine.ends.extend(moves.map(|moved| base + moved));
        }
        Ok(())
    }
}
