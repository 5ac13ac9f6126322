//! Laying a definition as machine code.
//!
//! A native word is three items: the entry that threads call, its strings, and the subroutine that
//! other native words call. A turnkey image keeps only those that are used.

use std::ops::Range;

use forthmeta_native::{self as native, Callee, Compiled, Cpu, Entry, Target};

use super::lookup::is_entry;
use super::survey::Survey;
use super::{Known, Optimizer, Refusal};
use crate::base::{Outcome, Step, Value, WordId, internal};
use crate::compile::Context;
use crate::contract::name;
use crate::space::{Role, Section};

/// In a mask of changed registers, the bits from here up are the 8080's spare cells.
const FIRST_SPARE: u32 = 3;

fn units(numbers: Vec<u64>) -> impl ExactSizeIterator<Item = Value> {
    numbers.into_iter().map(Value::plain)
}

/// A definition as the optimizer took it, and its code.
struct Native {
    known: Known,
    compiled: Compiled,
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
        cx: &Context,
        word: WordId,
        known: Known,
        cpu: Cpu,
    ) -> Outcome<Result<Native, Refusal>> {
        let target = Target {
            cpu,
            multiply: self.helper(cx, name::MULTIPLY)?,
            shift_left: self.helper(cx, name::SHIFT_LEFT)?,
            shift_right: self.helper(cx, name::SHIFT_RIGHT)?,
        };
        match native::compile_in(&known.definition, &target, &self.setting) {
            Ok(compiled) => Ok(Ok(Native { known, compiled })),
            Err(native::Refusal::Internal(fault)) => {
                internal(&format!("{fault}, in {}", cx.dict[word].label()))
            }
            Err(refusal) => Ok(Err(refusal.to_string())),
        }
    }

    /// Compiles a definition with its stack in registers if that can be done, and otherwise as an open one.
    fn compile_word(
        &mut self,
        cx: &mut Context,
        word: WordId,
        steps: Range<Step>,
        cpu: Cpu,
    ) -> Outcome<Result<Native, Refusal>> {
        // The kernel takes the user's room, and most of its words gain little.
        let is_sparing = cx.dict[word].system && self.program().is_none();
        self.setting.hurried = is_sparing;
        self.setting.heat = self.usage(steps.start).map_or(0, |usage| usage.heat);
        let closed = self.analyse(cx, steps.clone());
        self.known.insert(steps.start, closed.clone());
        let outcome = match closed {
            // In registers the underflow would pass unseen.
            Ok(known) if is_entry(cx, word) && known.definition.effect().takes > 0 => {
                return Ok(Err("it takes cells from the stack, and a program starts with none".into()));
            }
            Ok(known) if is_sparing && !known.definition.has_loop() && known.definition.has_calls() => {
                Err("it would gain too little for its size".into())
            }
            Ok(known) => self.compile(cx, word, known, cpu)?,
            Err(refusal) => Err(refusal),
        };
        // An older copy of the target's support may not say where the return stack is.
        let can_be_open = || Entry::Open.assemble(cpu, &self.setting, 0).is_ok();
        if outcome.is_ok() || cx.dict[word].system || !can_be_open() {
            return Ok(outcome);
        }
        match self.analyse_open(cx, word, steps) {
            Some(Ok(known)) => Ok(self.compile(cx, word, known, cpu)?.or(outcome)),
            Some(Err(refusal)) => Ok(Err(refusal)),
            None => Ok(outcome),
        }
    }

    /// Whether a pass of a turnkey build has any use for a definition's machine code.
    fn is_wanted(&self, start: Step) -> bool {
        match &self.survey {
            Survey::Open => true,
            Survey::Pending => false,
            Survey::Made(program) => program.parts.contains_key(&start),
        }
    }

    fn entry(&self, word: WordId, Native { known, compiled }: &Native) -> Entry {
        let is_indirect = self.program().is_some_and(|program| program.indirect.contains(&word));
        match known.definition.effect() {
            _ if known.definition.is_open() => Entry::Open,
            effect if is_indirect => Entry::Naming(effect),
            effect if compiled.may_throw() => Entry::Keeping(effect),
            effect => Entry::Taking(effect),
        }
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
        if !self.is_wanted(steps.start) {
            return Ok(false);
        }
        let mut native = match self.compile_word(cx, word, steps.clone(), cpu)? {
            Ok(native) => native,
            Err(refusal) => {
                self.refusals.insert(word, refusal);
                return Ok(false);
            }
        };

        // The entry is laid for its size now, and again when the subroutine's address is known.
        let (entry, entry_item) = (self.entry(word, &native), cx.space.layout().current());
        let entry_to = |setting: &native::Setting, address| match entry.assemble(cpu, setting, address) {
            Ok(code) => Ok(units(code)),
            Err(refusal) => internal(&refusal.to_string()),
        };
        cx.space.retract(token.address());
        cx.space.comma_units(entry_to(&self.setting, 0)?)?;
        cx.space.set_role(Role::Entry(word));

        cx.space.begin_item(Section::Code, Role::Body(word));
        let texts = cx.form.texts_in(steps.clone());
        if !texts.is_empty() {
            texts.into_iter().try_for_each(|text| cx.lay_text(text))?;
            // The strings have moved, and their addresses are literals.
            native =
                self.compile_word(cx, word, steps.clone(), cpu)?.or_else(|refusal| internal(&refusal))?;
            if native.known.definition.is_open() != (entry == Entry::Open) {
                return internal("a definition compiles differently once its strings have moved");
            }
        }

        let start = self.lay_subroutine(cx, word, steps, &native)?;
        cx.space.store_units(token, entry_to(&self.setting, start.address())?)?;
        cx.space.add_need(entry_item, start.origin());
        if entry == Entry::Open {
            cx.space.add_need(entry_item, self.return_stack);
        } else {
            let routine =
                Callee::Routine { address: self.note_callable(start), changes: native.compiled.changes() };
            self.linkages.entry(word).or_default().callee = Some(routine);
        }
        self.graphs.extend(self.keeps_graphs.then(|| (word, native.compiled.intermediate_form())));
        Ok(true)
    }

    fn lay_subroutine(
        &self,
        cx: &mut Context,
        word: WordId,
        steps: Range<Step>,
        native: &Native,
    ) -> Outcome<Value> {
        let Native { known, compiled } = native;
        let item = cx.space.begin_item(Section::Code, Role::Native(word));
        let assembled = compiled.assemble(cx.space.here().address());
        let start = cx.space.comma_units(units(assembled.units))?;
        // Machine code carries no origins, so what it refers to is listed beside it.
        let called =
            compiled.calls().iter().filter_map(|address| self.called.get(address)).flatten().copied();
        let uses_spare = compiled.changes() >> FIRST_SPARE != 0;
        let support = [self.spare, self.return_stack].into_iter().filter(|_| uses_spare);
        for need in called.chain([known.origin]).chain(support) {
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
