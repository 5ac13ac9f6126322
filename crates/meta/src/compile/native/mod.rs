//! The hand-over to the native compiler: what it is told of each word, and how its code is laid.

mod callees;
mod idioms;
mod lay;
mod lookup;
mod steps;
mod survey;
mod walk;

use std::ops::Range;
use std::rc::Rc;

use forthmeta_image::Architecture;
use forthmeta_native::{Callee, Cpu, Definition, Effect, Helper, Inlining, Setting};
use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) use self::survey::Survey;
use self::survey::{Program, Usage};
use super::{Context, balance};
use crate::base::{Options, Origin, Step, Value, WordId};
use crate::contract::{feature, name};
use crate::space::Space;

/// A definition whose effect is known.
#[derive(Clone)]
struct Known {
    definition: Rc<Definition>,
    /// What its literals, and those of the words that it may take in line, point into.
    origin: Origin,
}

/// Why a definition cannot be native, as the listing says it.
type Refusal = String;

/// How native code calls a word.
#[derive(Clone)]
struct Linkage {
    /// `None` for a call through its token.
    callee: Option<Callee>,
    /// `None` if it may not go in line.
    inlining: Option<Inlining>,
}

impl Default for Linkage {
    fn default() -> Self {
        Self { callee: None, inlining: Some(Inlining::Maybe) }
    }
}

#[derive(Default)]
pub(crate) struct Optimizer {
    /// What `OPT-SPEED` or `OPT-SIZE` has chosen.
    speed: Option<bool>,
    /// Set once the target's support for native code is loaded.
    cpu: Option<Cpu>,
    /// The first word of that support, with which it would be forgotten.
    loaded_at: Option<WordId>,
    /// What that support keeps in RAM.
    spare: Origin,
    /// The subroutines that stand in for words of the kernel, by name.
    routines: FxHashMap<Vec<u8>, Callee>,
    /// What lies at each address that native code may call. Banks of scratch share addresses, so that
    /// may be several things, and a caller then needs them all.
    called: FxHashMap<u32, Vec<Origin>>,
    linkages: FxHashMap<WordId, Linkage>,
    /// The effects that `ICODE` words declare.
    effects: FxHashMap<WordId, Effect>,
    /// Why each word that was to be native is not.
    refusals: FxHashMap<WordId, Refusal>,
    /// By first step.
    known: FxHashMap<Step, Result<Known, Refusal>>,
    /// The words that leave more cells with one flag than with the other, each with its padding.
    flagged: FxHashMap<Step, (Known, [usize; 2])>,
    /// The first steps of the parts that must stay plain threads.
    pinned: FxHashSet<Step>,
    setting: Setting,
    /// The cell that points into the 8080's return stack.
    return_stack: Origin,
    survey: Survey,
    /// The text of each native word's graph, if that was asked for.
    graphs: FxHashMap<WordId, String>,
    keeps_graphs: bool,
}

/// What the native compiler knows of the subroutine that stands for a word of this name.
fn helper_for(name: &str) -> Option<Helper> {
    Some(match name {
        name::UNSIGNED_PRODUCT => Helper::UnsignedProduct,
        name::PRODUCT => Helper::Product,
        name::UNSIGNED_QUOTIENT => Helper::UnsignedQuotient,
        name::UNCHECKED_UNSIGNED_QUOTIENT => Helper::UncheckedUnsignedQuotient,
        name::QUOTIENT => Helper::Quotient,
        name::UNCHECKED_QUOTIENT => Helper::UncheckedQuotient,
        name::COPY_UP => Helper::CopyUp,
        name::COPY_DOWN => Helper::CopyDown,
        _ => return None,
    })
}

impl Optimizer {
    pub const SPARE_CELLS: u32 = Cpu::SPARE_CELLS;

    /// Says what this pass may assume, and whether it is to keep the text of the graphs.
    pub fn begin_pass(&mut self, survey: Survey, keeps_graphs: bool) {
        (self.survey, self.keeps_graphs) = (survey, keeps_graphs);
    }

    /// Whether this pass has native code, and its program is to be surveyed.
    pub fn surveys(&self) -> bool {
        self.cpu.is_some() && !matches!(self.survey, Survey::Open)
    }

    /// Notes that native code may call what lies at an address.
    fn note_callable(&mut self, address: Value) -> u32 {
        let origins = self.called.entry(address.address()).or_default();
        if !origins.contains(&address.origin()) {
            origins.push(address.origin());
        }
        address.address()
    }

    fn program(&self) -> Option<&Program> {
        if let Survey::Made(program) = &self.survey { Some(program) } else { None }
    }

    fn usage(&self, start: Step) -> Option<Usage> {
        self.program()?.parts.get(&start).copied()
    }

    /// Whether all that a `DOES>` part does with the address of the body is to fetch through it.
    fn only_reads_its_body(&self, start: Step) -> bool {
        let known = self.known.get(&start).and_then(|known| known.as_ref().ok());
        known.zip(self.cpu).is_some_and(|(known, cpu)| known.definition.only_reads_through_top(cpu))
    }

    pub fn graph(&self, word: WordId) -> Option<&str> {
        self.graphs.get(&word).map(String::as_str)
    }

    /// `None` leaves the choice to the command line.
    pub fn choose(&mut self, speed: Option<bool>) {
        self.speed = speed;
    }

    pub fn choice(&self) -> Option<bool> {
        self.speed
    }

    pub fn wants_speed(&self, options: &Options) -> bool {
        self.speed.unwrap_or(options.speed)
    }

    pub(super) fn has_support(&self) -> bool {
        self.cpu.is_some()
    }

    /// Whether the target's support for native code must now be loaded.
    pub fn needs_support(&self, options: &Options) -> bool {
        self.wants_speed(options) && self.cpu.is_none() && options.architecture.is_some()
    }

    pub fn begin_support(&mut self, first: WordId) {
        self.loaded_at = Some(first);
    }

    /// `NATIVE-CODE`
    pub fn describe_support(&mut self, options: &Options, spare: Value, features: u64) {
        self.spare = spare.origin();
        self.cpu = options.architecture.map(|architecture| match architecture {
            Architecture::Pdp11 => {
                Cpu::Pdp11 { sob: features & feature::SOB != 0, eis: features & feature::EIS != 0 }
            }
            Architecture::I8080 => Cpu::I8080 { spare: spare.address() },
            Architecture::Pdp10 => Cpu::Pdp10,
        });
    }

    /// `STANDS-FOR`: native code calls the subroutine at `address` for the kernel's word of this name.
    pub fn add_routine(&mut self, name: Vec<u8>, address: Value, changes: u32) {
        let routine = Callee::Routine { address: self.note_callable(address), changes };
        if let Some(helper) = std::str::from_utf8(&name).ok().and_then(helper_for) {
            self.setting.add_helper(helper, routine.clone());
        }
        self.routines.insert(name, routine);
    }

    /// `NATIVE-NEXT`: the item at `code` is how this kernel goes on to the next word.
    pub fn describe_next(&mut self, space: &Space, code: Value) {
        let units = space.item_of(code).map(|item| space.contents(&space.layout()[item]).map(Value::number));
        self.setting.next = units.map(Iterator::collect);
    }

    /// `NATIVE-RETURN-STACK`
    pub fn describe_return_stack(&mut self, pointer: Value) {
        (self.setting.return_stack, self.return_stack) = (Some(pointer.address()), pointer.origin());
    }

    /// `I:`
    pub fn ask_in_line(&mut self, word: WordId) {
        self.linkages.insert(word, Linkage { callee: None, inlining: Some(Inlining::Always) });
    }

    /// `ICODE`
    pub fn declare_effect(&mut self, word: WordId, (takes, leaves): (usize, usize)) {
        self.effects.insert(word, Effect { takes, leaves });
    }

    /// Tells whether the word had declared an effect.
    pub fn withdraw_effect(&mut self, word: WordId) -> bool {
        self.effects.remove(&word).is_some()
    }

    /// Notes the code of an `ICODE` word, which is the current item, for copying: if it ends with its
    /// only NEXT and holds no address.
    pub fn note_code(&mut self, space: &Space, word: WordId) {
        let Some(cpu) = self.cpu.filter(|_| self.effects.contains_key(&word)) else { return };
        let item = &space.layout()[space.layout().current()];
        let is_movable = space.contents(item).all(|unit| unit.origin() == Origin::NONE);
        let (units, next): (Vec<u64>, _) =
            (space.contents(item).map(Value::number).collect(), self.setting.next_on(cpu));
        if let Some(code) = units.strip_suffix(&*next)
            && is_movable
            && !code.windows(next.len()).any(|part| part == next)
        {
            self.linkages.insert(word, Linkage { callee: Some(Callee::Code(code.into())), inlining: None });
        }
    }

    pub fn refusal(&self, word: WordId) -> Option<&str> {
        self.refusals.get(&word).map(String::as_str)
    }

    /// A word that is defined under `OPT-SIZE` goes in line only if it asked to.
    pub(super) fn note_choice(&mut self, word: WordId) {
        if self.speed == Some(false) {
            self.linkages.entry(word).or_insert(Linkage { callee: None, inlining: None });
        }
    }

    /// Works out the effect of a part of a definition that stays a thread, for its callers.
    pub(super) fn note_threaded(&mut self, cx: &mut Context, steps: Range<Step>) {
        // The part after ;CODE has no steps.
        if self.cpu.is_some() && !steps.is_empty() {
            let known = self.analyse(cx, steps.clone());
            self.note_effect(cx, steps.start, known);
        }
    }

    /// Notes a part that must stay the plain thread which the program expects.
    pub(super) fn note_pinned(&mut self, cx: &Context, steps: Range<Step>) {
        self.pinned.extend(steps.clone().next());
        if self.cpu.is_some() && !steps.is_empty() {
            self.note_effect(cx, steps.start, Err(why_pinned(cx, steps)));
        }
    }

    fn note_effect(&mut self, cx: &Context, start: Step, known: Result<Known, Refusal>) {
        if let (Err(refusal), true) = (&known, self.wants_speed(cx.options)) {
            self.refusals.entry(cx.form.provenance()[start].owner).or_insert(refusal.clone());
        }
        self.known.insert(start, known);
    }

    /// Works out the effects of the words that were defined before native code was asked for.
    pub fn note_earlier_words(&mut self, cx: &mut Context) {
        let mut start = 0;
        while start < cx.form.next_step() {
            let steps = lookup::part_from(cx, start);
            if cx.form.provenance()[start].address.is_some() && !self.pinned.contains(&start) {
                let known = self.analyse(cx, steps.clone());
                self.known.insert(start, known);
            }
            start = steps.end;
        }
    }

    /// What it knows of forgotten words is never asked for again, unless its own support is among them.
    pub(super) fn roll_back(&mut self, first: WordId) {
        if self.loaded_at >= Some(first) {
            let Self { survey, keeps_graphs, pinned, .. } = std::mem::take(self);
            *self = Self { survey, keeps_graphs, pinned, ..Self::default() };
        }
    }
}

fn why_pinned(cx: &Context, steps: Range<Step>) -> Refusal {
    match balance::reaching_callee(cx.dict, cx.form, steps) {
        Some(callee) => format!("{} plays with its return address", cx.dict[callee].label()),
        None => "the source looks at its thread, or lays cells in it".into(),
    }
}
