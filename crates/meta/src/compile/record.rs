//! Compiling a colon definition into the recorded form.
//!
//! Each step is also laid as plain threaded code at once, so `HERE` moves as it would on the target.
//! Unless the program has looked at that thread, it is laid again, better, when it is complete.

use std::ops::Range;

use super::locals::Locals;
use super::read_back::{self, Reading};
use super::structures::Structures;
use super::{Compiler, Context, Op, addresses, balance, locals};
use crate::base::{ActionId, ItemId, Outcome, Step, Value, WordId, code, throw};
use crate::contract::name;
use crate::dict::{Home, Kind};
use crate::space::{self, Assumed};

/// The colon definition that is being compiled.
#[derive(Debug)]
pub(super) struct Definition {
    pub word: WordId,
    pub structures: Structures,
    pub locals: Locals,
    /// The space before its head, to go back to if it turns out to be a macro.
    before: space::Mark,
    first_step: Step,
    part: Part,
}

/// What comes before the first `DOES>` of a definition, or after one.
#[derive(Clone, Copy, Debug)]
struct Part {
    /// The action that it is, if it follows `DOES>`.
    action: Option<ActionId>,
    first_step: Step,
    item: ItemId,
    address: u32,
    /// Where the last step that was laid ended.
    laid_to: Value,
    /// Whether the program has laid cells in it itself.
    has_own_cells: bool,
    /// The space's count of observations when it began.
    observations: u64,
    /// Whether it may be read back into steps, whatever the program has done to it.
    may_read_back: bool,
}

impl Part {
    fn beginning_here(cx: &Context, action: Option<ActionId>) -> Self {
        let here = cx.space.here();
        Self {
            action,
            first_step: cx.form.next_step(),
            item: cx.space.layout().current(),
            address: here.address(),
            laid_to: here,
            has_own_cells: false,
            observations: cx.space.observations(),
            may_read_back: false,
        }
    }
}

/// The compiler, together with what it works on.
pub(crate) struct Recorder<'a> {
    pub(super) cx: Context<'a>,
    compiler: &'a mut Compiler,
}

impl<'a> Recorder<'a> {
    pub fn new(compiler: &'a mut Compiler, cx: Context<'a>) -> Self {
        Self { cx, compiler }
    }

    /// Opens the definition of a word whose head and code field have been laid since `before`.
    pub fn open(&mut self, word: WordId, before: space::Mark) {
        let part = Part::beginning_here(&self.cx, None);
        let (structures, locals) = (Structures::default(), Locals::default());
        self.compiler.open =
            Some(Definition { word, structures, locals, before, first_step: part.first_step, part });
    }

    pub(super) fn definition(&mut self) -> Outcome<&mut Definition> {
        match &mut self.compiler.open {
            Some(definition) => Ok(definition),
            None => throw(code::COMPILE_ONLY, "this can only be used inside a definition"),
        }
    }

    pub fn open_word(&mut self) -> Outcome<WordId> {
        Ok(self.definition()?.word)
    }

    /// Notes any cells that the program has laid itself since the last step.
    pub(super) fn note_own_cells(&mut self) -> Outcome {
        let (here, word) = (self.cx.space.here(), self.open_word()?);
        let from = std::mem::replace(&mut self.definition()?.part.laid_to, here);
        if self.cx.dict[word].home == Home::Image && from.number() != here.number() {
            self.definition()?.part.has_own_cells = true;
            self.cx.form.push(Op::Thread(from.address()), word, self.cx.place);
            for callee in tokens_between(&mut self.cx, from, here) {
                self.cx.form.push(Op::Call(callee), word, self.cx.place);
            }
        }
        Ok(())
    }

    /// Appends a step to the open definition, or with none lays it at `HERE`.
    pub fn record(&mut self, op: Op) -> Outcome {
        if self.compiler.open.is_none() {
            self.cx.budget.spend(100)?;
            return self.cx.lay_outside_definition(op);
        }
        self.record_step(op).map(drop)
    }

    pub(super) fn record_step(&mut self, op: Op) -> Outcome<Step> {
        self.cx.budget.spend(100)?;
        self.note_own_cells()?;
        let owner = self.open_word()?;
        // A definition that uses the assembler is a macro.
        if let Op::Call(word) | Op::Compile(word) = op
            && (self.cx.dict[owner].home, self.cx.dict[word].home) == (Home::Image, Home::Macro)
        {
            self.make_macro()?;
        }
        let step = self.cx.form.push(op, owner, self.cx.place);
        if self.cx.dict[owner].home == Home::Image {
            self.cx.lay_step(step)?;
            self.definition()?.part.laid_to = self.cx.space.here();
        }
        Ok(step)
    }

    /// Takes the open definition out of the image.
    pub fn make_macro(&mut self) -> Outcome {
        let &mut Definition { word, before, first_step, .. } = self.definition()?;
        self.cx.dict.move_to_host(word, Home::Macro);
        self.cx.form.clear_addresses(first_step..self.cx.form.next_step());
        self.cx.space.roll_back(before)?;
        self.cx.restore_latest()
    }

    /// `COMPILE,`
    pub fn compile(&mut self, word: WordId) -> Outcome {
        self.record(match self.cx.dict[word].action {
            Kind::Exit => Op::Exit,
            Kind::Constant(value) if self.cx.dict.in_image(word).is_none() => Op::Literal(value),
            _ => Op::Call(word),
        })
    }

    /// Compiles a call of a standard word, whatever its name now means.
    pub fn compile_standard(&mut self, name: &str) -> Outcome {
        self.compile(self.cx.dict.standard_word(name)?)
    }

    pub fn compile_text(&mut self, characters: Vec<Value>) -> Outcome {
        self.cx.budget.spend(4 * characters.len() as u64)?;
        let text = self.cx.form.add_text(characters);
        self.record(Op::Text(text))
    }

    /// Ends the part before `DOES>` or `;CODE`, and gives the action that follows.
    pub fn end_definer(&mut self, is_code: bool) -> Outcome<ActionId> {
        self.definition()?.structures.check_closed()?;
        self.note_own_cells()?;
        self.settle_frame()?;
        let (definer, after_does) = (self.open_word()?, self.cx.form.next_step() + 1);
        let action = self.cx.form.add_action(definer, (!is_code).then_some(after_does));
        self.record(Op::Does(action))?;
        self.end_part()?;
        Ok(action)
    }

    /// Begins the steps of an action, whose entry has been laid.
    pub fn begin_action(&mut self, action: ActionId) -> Outcome {
        self.definition()?.part = Part::beginning_here(&self.cx, Some(action));
        Ok(())
    }

    /// Closes the definition, whose last step has been recorded. Its item stays open for `;CODE`.
    pub fn close(&mut self) -> Outcome<WordId> {
        self.definition()?.structures.check_closed()?;
        self.settle_frame()?;
        self.end_part()?;
        let word = self.open_word()?;
        self.compiler.open = None;
        Ok(word)
    }

    pub(super) fn first_step_of_part(&mut self) -> Outcome<Step> {
        Ok(self.definition()?.part.first_step)
    }

    /// Whether the program knows how the present part is laid, so that it must stay as it is.
    pub(super) fn is_observed(&mut self) -> Outcome<bool> {
        let part = self.definition()?.part;
        Ok(part.has_own_cells || part.observations != self.cx.space.observations())
    }

    /// Lays the plain thread of the present part anew, after a change to its steps.
    pub(super) fn lay_part_again(&mut self) -> Outcome {
        let part = self.definition()?.part;
        self.cx.space.retract(part.address);
        let steps = part.first_step..self.cx.form.next_step();
        steps.clone().try_for_each(|step| self.cx.lay_step(step))?;
        self.cx.resolve_branches(steps)?;
        self.definition()?.part.laid_to = self.cx.space.here();
        Ok(())
    }

    /// `READ-BACK`. `stacks` is all that the program holds outside memory.
    pub fn offer_to_read_back(&mut self, stacks: &[Value]) -> Outcome {
        if self.compiler.optimizer.has_support() && !read_back::is_address_held(self.cx.space, stacks) {
            self.definition()?.part.may_read_back = true;
        }
        Ok(())
    }

    /// Gives the present part its final form.
    fn end_part(&mut self) -> Outcome {
        let is_observed = self.is_observed()?;
        let &mut Definition { word, part, .. } = self.definition()?;
        let (cx, Compiler { fusions, optimizer, models, .. }) = (&mut self.cx, &mut *self.compiler);
        let steps = part.first_step..cx.form.next_step();
        let reach = balance::reach_of_steps(cx.dict, cx.form, steps.clone());
        if let Some(&first) = cx.form.ops().get(steps.start) {
            locals::check_reach(first, reach, cx.dict.indirect_reach())?;
        }
        match part.action {
            Some(action) => cx.form.set_action_reach(action, reach),
            None => cx.dict.set_reach(word, reach),
        }
        if cx.dict[word].home != Home::Image {
            return lay_texts_on_host(cx, steps);
        }
        if cx.dict[word].is_own() {
            addresses::note_uses(cx, steps.clone());
        }
        let is_exposed = cx.space.layout().plan().exposed.contains(&word);
        let mut callees = cx.form.ops()[steps.clone()].iter().filter_map(|op| op.callee());
        let needs_models = optimizer.has_support() && callees.any(|callee| models.contains_key(&callee));
        let reading = match !is_exposed && (part.may_read_back || (needs_models && !is_observed)) {
            true => read_back::offer(cx, optimizer, models, part.action, part.address, steps.clone())?,
            false => Reading::Failed,
        };
        if reading != Reading::Failed {
            cx.space.assume(part.item, Assumed::OnlyRun);
        }
        if reading == Reading::Native {
            return Ok(());
        }
        let is_reached = balance::reaching_callee(cx.dict, cx.form, steps.clone()).is_some();
        if reading == Reading::Understood || is_observed || is_exposed || is_reached {
            pin(cx, part.address, steps.clone());
            if reading != Reading::Understood {
                optimizer.note_pinned(cx, steps);
            }
            return Ok(());
        }
        optimizer.note_choice(word);
        if part.action.is_some() || !optimizer.lay(cx, word, steps.clone())? {
            cx.space.retract(part.address);
            cx.form.clear_addresses(steps.clone());
            fusions.lay(cx, steps.clone())?;
            optimizer.note_threaded(cx, steps);
        }
        cx.space.assume(part.item, Assumed::OnlyRun);
        Ok(())
    }
}

/// Leaves a plain thread as it lies at `address`, and has the host run it from there.
fn pin(cx: &mut Context, address: u32, steps: Range<Step>) {
    let (thread, space) = (cx.space.here().with_number(address), &*cx.space);
    let key_of = |address| space.locate(thread.with_number(address)).key();
    // The host keeps locals its own way, so it needs the recorded steps for them.
    let has_locals = matches!(cx.form.ops().get(steps.start), Some(Op::Frame(_)));
    cx.form.pin(steps, (!has_locals).then_some(thread), space.geometry().cell, key_of);
}

/// The words that cells laid by the program call, whose use of the return stack counts as any call's.
fn tokens_between(cx: &mut Context, from: Value, to: Value) -> Vec<WordId> {
    let (literal, cell) = (cx.dict.find_in_kernel(name::LITERAL), cx.space.geometry().cell);
    let (mut callees, mut is_operand) = (Vec::new(), false);
    for address in (from.address()..to.address()).step_by(cell as usize) {
        let token =
            cx.space.fetch(from.with_number(address)).ok().filter(|token| !token.is_plain() && !is_operand);
        let callee = token.and_then(|token| cx.dict.word_at(cx.space.token_key(token)));
        is_operand = callee.is_some() && callee == literal;
        callees.extend(callee);
    }
    callees
}

fn lay_texts_on_host(cx: &mut Context, steps: Range<Step>) -> Outcome {
    let was_in_host = cx.space.use_host(true);
    let laid = cx.form.texts_in(steps).into_iter().try_for_each(|text| cx.lay_text(text));
    cx.space.use_host(was_in_host);
    laid
}
