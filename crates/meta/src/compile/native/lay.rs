//! Laying a definition as machine code.
//!
//! A native word is three items: the entry that threads call, its strings, and the subroutine that
//! other native words call. A turnkey image keeps only those that are used.

use std::ops::Range;

use forthmeta_native::{self as native, Callee, Compiled, Cpu, Target};

use super::{Known, Optimizer, Refusal};
use crate::base::{Outcome, Step, Value, WordId, internal};
use crate::compile::Context;
use crate::contract::name;
use crate::space::{Role, Section};

/// What compiling one step counts for against the limit on steps.
const STEP_COST: u64 = 1500;
/// In a mask of changed registers, the bits from here up are the 8080's spare cells.
const FIRST_SPARE: u32 = 3;

fn units(numbers: Vec<u64>) -> impl ExactSizeIterator<Item = Value> {
    numbers.into_iter().map(Value::plain)
}

impl Optimizer {
    /// The subroutine that stands for a kernel word, or else that word.
    fn helper(&mut self, cx: &Context, name: &str) -> Outcome<Callee> {
        match self.routines.get(name.as_bytes()) {
            Some(routine) => Ok(routine.clone()),
            None => Ok(self.by_token(cx.dict, cx.dict.kernel_word(name)?)),
        }
    }

    fn compile(
        &mut self,
        cx: &mut Context,
        steps: Range<Step>,
        cpu: Cpu,
    ) -> Outcome<Result<(Known, Compiled), Refusal>> {
        let target = Target {
            cpu,
            multiply: self.helper(cx, name::MULTIPLY)?,
            shift_left: self.helper(cx, name::SHIFT_LEFT)?,
            shift_right: self.helper(cx, name::SHIFT_RIGHT)?,
        };
        // Each loop is compiled in several ways.
        let goes_back = |&step: &Step| cx.form.ops()[step].target().is_some_and(|to| to <= step);
        let loops = steps.clone().filter(goes_back).count().min(4) as u64;
        cx.budget.spend(STEP_COST * steps.len() as u64 * (1 + 3 * loops))?;
        Ok(self.analyse(cx, steps).and_then(|known| {
            let compiled =
                native::compile(&known.definition, &target).map_err(|refusal| refusal.to_string())?;
            Ok((known, compiled))
        }))
    }

    /// Lays a whole definition as machine code in place of its thread, if it can and should be.
    pub(in crate::compile) fn lay(
        &mut self,
        cx: &mut Context,
        word: WordId,
        steps: Range<Step>,
    ) -> Outcome<bool> {
        let (Some(cpu), Some(token), true) = (self.cpu, cx.dict[word].token, self.wants_speed(cx.options))
        else {
            return Ok(false);
        };
        let worthwhile = self.compile(cx, steps.clone(), cpu)?.and_then(|(known, compiled)| {
            let is_glue = !known.definition.has_loop() && !compiled.calls().is_empty();
            let takes_users_room = cx.dict[word].system && cx.options.entry.is_none();
            if is_glue && takes_users_room {
                return Err("it would gain too little for its size".into());
            }
            Ok((known, compiled))
        });
        let (mut known, mut compiled) = match worthwhile {
            Ok(both) => both,
            Err(refusal) => {
                self.refusals.insert(word, refusal);
                return Ok(false);
            }
        };

        // The entry is laid for its size now, and again when the subroutine's address is known.
        let (effect, entry) = (known.definition.effect(), cx.space.layout().current());
        cx.space.retract(token.address());
        cx.space.comma_units(units(native::entry_from_thread(cpu, effect, 0)))?;
        cx.space.set_role(Role::Entry(word));

        cx.space.begin_item(Section::Code, Role::Body(word));
        let texts = cx.form.texts_in(steps.clone());
        if !texts.is_empty() {
            texts.into_iter().try_for_each(|text| cx.lay_text(text))?;
            // The strings have moved, and their addresses are literals.
            (known, compiled) =
                self.compile(cx, steps.clone(), cpu)?.or_else(|refusal| internal(&refusal))?;
        }

        let start = self.lay_subroutine(cx, word, steps.clone(), &known, &compiled)?;
        cx.space.store_units(token, units(native::entry_from_thread(cpu, effect, start.address())))?;
        cx.space.add_need(entry, start.origin());
        self.called.insert(start.address(), start.origin());
        let routine = Callee::Routine { address: start.address(), changes: compiled.changes() };
        self.linkages.entry(word).or_default().callee = Some(routine);
        self.known.insert(steps.start, Ok(known));
        Ok(true)
    }

    fn lay_subroutine(
        &self,
        cx: &mut Context,
        word: WordId,
        steps: Range<Step>,
        known: &Known,
        compiled: &Compiled,
    ) -> Outcome<Value> {
        let item = cx.space.begin_item(Section::Code, Role::Native(word));
        let assembled = compiled.assemble(cx.space.here().address());
        let start = cx.space.comma_units(units(assembled.units))?;
        // Machine code carries no origins, so what it refers to is listed beside it.
        let called = compiled.calls().iter().filter_map(|address| self.called.get(address).copied());
        let spare = (compiled.changes() >> FIRST_SPARE != 0).then_some(self.spare);
        for need in called.chain([known.origin]).chain(spare) {
            cx.space.add_need(item, need);
        }
        cx.form.clear_addresses(steps.clone());
        for (address, step) in assembled.steps {
            if let Some(place) = cx.form.provenance()[steps.start + step].place {
                cx.form.add_piece(start.with_number(address), place);
            }
        }
        Ok(start)
    }
}
