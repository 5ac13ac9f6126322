//! Compares each definition with its stack comment, and its branches with each other.
//!
//! A false warning is worse than a missed one. So nothing is said of a definition that uses a word whose effect
//! is not known, and a word that is warned of is such a word for its callers.

use forthmeta_forth::{Diagnostic, Excerpt, Library, Place, Severity, printable};
use rustc_hash::{FxHashMap, FxHashSet};

use super::comment::{Claim, Comments, Habits, Reading};
use super::state::{Fact, State, add_effect};
use super::walk::{Callees, Obstacle, Pile, Ways, walk};
use super::{Program, standard};
use crate::base::{Mistakes, Step, WordId};
use crate::compile::Op;
use crate::contract::name;
use crate::dict::{Home, Kind};

/// How often a recursive definition is followed, each time with the effects that the time before found.
const ROUNDS: usize = 5;
/// The standard words whose comments leave out most of what they do to the stack, or let a caller do.
const UNTOLD: [&[u8]; 6] = [b"DEPTH", b"SP!", b"RP!", b":", b":NONAME", b"CATCH"];

/// What is known of a definition, or of its part after `DOES>`.
#[derive(Default)]
struct Known {
    effects: Option<Vec<State>>,
    habits: Habits,
}

/// What is wrong with one.
enum Finding {
    Contradicts(State),
    /// Two ways through it differ by so many cells, and part at this step.
    Branches(Option<Step>, i32),
}

struct Linter<'a> {
    program: Program<'a>,
    library: &'a Library,
    mistakes: &'a Mistakes,
    /// By first step.
    parts: FxHashMap<Step, Known>,
    /// The effects and habits that words' comments show.
    commented: FxHashMap<WordId, (Option<(usize, usize)>, Habits)>,
    warnings: Vec<Diagnostic>,
    warned: FxHashSet<(String, Option<String>)>,
}

/// The warnings about every definition that is not built in.
pub(crate) fn lint(program: Program, library: &Library, mistakes: &Mistakes) -> Vec<Diagnostic> {
    let (parts, commented, warnings, warned) = Default::default();
    let mut linter = Linter { program, library, mistakes, parts, commented, warnings, warned };
    for word in (0..program.dict.next_id().0).map(WordId) {
        if let Kind::Colon(first) = program.dict[word].kind
            && program.form.provenance().get(first).is_some_and(|step| step.owner == word)
            && !mistakes.is_flawed(word)
        {
            linter.check_definition(word, first);
        }
    }
    linter.warnings
}

fn cells(count: i32) -> String {
    match count {
        0 => "nothing".into(),
        1 => "1 cell".into(),
        _ => format!("{count} cells"),
    }
}

impl Linter<'_> {
    /// Whether its comment can be relied on to keep to the standard's names.
    fn is_trusted(&self, word: WordId) -> bool {
        !self.program.dict[word].is_own()
    }

    fn comments_at(&self, place: Option<Place>, name: &[u8]) -> Comments {
        place.map(|place| Comments::after(self.library, place, name)).unwrap_or_default()
    }

    fn comments(&self, word: WordId) -> Comments {
        let word = &self.program.dict[word];
        self.comments_at(word.place, if word.name.is_empty() { b":NONAME" } else { &word.name })
    }

    fn commented(&mut self, word: WordId) -> (Option<(usize, usize)>, Habits) {
        if !self.commented.contains_key(&word) {
            let comments = self.comments(word);
            self.commented.insert(word, (comments.conventional_effect(), comments.habits()));
        }
        self.commented[&word]
    }

    /// The definition that a call means.
    fn resolve(&self, word: WordId) -> WordId {
        match self.program.dict[word].kind {
            Kind::Forward(Some(defined)) => defined,
            _ => self.program.dict.in_image(word).unwrap_or(word),
        }
    }

    /// The steps that a word runs.
    fn part_of(&self, word: WordId) -> Option<&Known> {
        match self.program.dict[word].kind {
            Kind::Colon(first) => self.parts.get(&first),
            Kind::Created { does: Some(action), .. } => self.parts.get(&self.program.form[action].start?),
            _ => None,
        }
    }

    fn habits_of_call(&mut self, word: WordId) -> Habits {
        let (told, dict) = (self.commented(word).1, self.program.dict);
        let seen = self.part_of(word).map(|known| known.habits).unwrap_or_default();
        if !self.is_trusted(word) {
            return told.with(seen);
        }
        // How a standard word does its work is its own business.
        match &*dict[word].name {
            b"2DUP" | b"2DROP" => Habits { twos: true, ..told },
            b"2@" | b"2!" => Habits { doubles: true, ..told },
            [b'2', letter, ..] if *letter == b'>' || letter.is_ascii_alphabetic() => {
                Habits { pairs: true, ..told }
            }
            _ => Habits { floats: told.floats || seen.floats, ..told },
        }
    }

    fn habits(&mut self, steps: &[Op]) -> Habits {
        let mut habits = Habits::default();
        for (index, &op) in steps.iter().enumerate() {
            let is_message = |text: usize| {
                let user =
                    steps.get(text + 1).and_then(|op| standard::name_of(self.program.dict, op.callee()?));
                matches!(steps[text], Op::Text(_))
                    && [name::TYPE, name::ABORT_MESSAGE].iter().any(|name| user == Some(name.as_bytes()))
            };
            if is_message(index) || index.checked_sub(1).is_some_and(is_message) {
                continue;
            }
            habits.pairs |= matches!(op, Op::Text(_));
            if let Some(word) = op.callee() {
                habits = habits.with(self.habits_of_call(self.resolve(word)));
            }
        }
        habits
    }

    /// Follows a part, and if it calls itself goes on until its effects are settled.
    fn follow(&mut self, first: Step, is_recursive: bool) -> Option<Ways> {
        let mut assumed = Vec::new();
        for _ in 0..ROUNDS {
            self.parts.entry(first).or_default().effects = Some(assumed.clone());
            let ways = walk(self.program, first, State::default(), self).ok();
            self.parts.entry(first).or_default().effects = None;
            let (ways, before) = (ways?, assumed.clone());
            for effect in &ways.effects {
                add_effect(&mut assumed, State { choices: Vec::new(), may_be_dead: false, ..effect.clone() });
            }
            if !is_recursive || !ways.piles.is_empty() || assumed == before {
                return Some(ways);
            }
        }
        None
    }

    fn check_definition(&mut self, word: WordId, first: Step) {
        let form = self.program.form;
        let steps = form.rest_of_definition(first);
        let ops = &form.ops()[steps.clone()];
        let (habits, comments) = (self.habits(ops), self.comments(word));
        let is_recursive =
            ops.iter().any(|op| op.callee().is_some_and(|callee| self.resolve(callee) == word));
        let mut starts = vec![first];
        starts.extend(steps.clone().skip(1).filter(|&step| matches!(form.ops()[step - 1], Op::Does(_))));
        let mut parts: Vec<_> = starts.iter().map(|&start| self.follow(start, is_recursive)).collect();
        // The comment of a defining word may be meant for its children.
        let is_of_children = matches!(ops.last(), Some(Op::Does(_)))
            || parts[1..].iter().any(|ways| {
                ways.as_ref().is_none_or(|ways| judge(ways, &comments.claim(habits), true).is_none())
            });
        for (&start, ways) in starts.iter().zip(&mut parts) {
            let is_action = start != first;
            let place =
                if is_action { form.provenance()[start - 1].place } else { self.program.dict[word].place };
            let comments = if is_action { self.comments_at(place, b"DOES>") } else { comments.clone() };
            // That of an immediate word may be meant for what it compiles.
            let is_of_another = !is_action && (is_of_children || self.program.dict[word].immediate);
            let claim = if is_of_another { Claim::Vague } else { comments.claim(habits) };
            let finding = ways.as_ref().and_then(|ways| judge(ways, &claim, is_action));
            let effects = ways.take().filter(|ways| finding.is_none() && ways.piles.is_empty());
            self.parts.insert(
                start,
                Known { effects: effects.and_then(|ways| for_callers(&ways, &claim, is_action)), habits },
            );
            if let Some(finding) = finding.filter(|_| !self.program.dict[word].is_built_in) {
                let label = self.program.dict[word].label();
                let subject = if is_action { format!("the DOES> part of {label}") } else { label };
                self.warn(finding, &subject, place, &comments);
            }
        }
    }

    fn warn(&mut self, finding: Finding, subject: &str, place: Option<Place>, comments: &Comments) {
        let comment = printable(comments.shown.as_bytes());
        let (message, place, help) = match finding {
            Finding::Contradicts(effect) => {
                let (takes, leaves) = (cells(effect.arguments.len() as i32), cells(effect.data.len() as i32));
                (
                    format!(
                        "{subject} takes {takes} and leaves {leaves}, but its stack comment is {comment}"
                    ),
                    place,
                    None,
                )
            }
            Finding::Branches(step, difference) => (
                format!(
                    "the branches of {subject} leave different depths on the stack, {} apart",
                    cells(difference)
                ),
                step.and_then(|step| self.program.form.provenance()[step].place).or(place),
                Some(
                    "if that is meant, give both in its stack comment, as in ( x -- x true | false )".into(),
                ),
            ),
        };
        let place = place.map(|place| self.library.excerpt(place));
        let warning = Diagnostic { severity: Severity::Warning, message, place, notes: Vec::new(), help };
        // A source may be read twice.
        if self.warned.insert((warning.message.clone(), warning.place.as_ref().map(Excerpt::to_string))) {
            self.warnings.push(warning);
        }
    }

    /// Whether the step is the `DROP` of an `ENDCASE` that follows an `ENDOF`.
    fn ends_case_with_no_default(&self, step: Step) -> bool {
        let (dict, ops) = (self.program.dict, self.program.form.ops());
        let name_at = |step: Step| standard::name_of(dict, ops.get(step)?.callee()?);
        let is_named = |step: Step, name: &[u8]| name_at(step) == Some(name);
        if !is_named(step, b"DROP") || ops[..step].last().is_none_or(|before| before.falls_through()) {
            return false;
        }
        let test = ops[..step].iter().rposition(|&op| op == Op::BranchIfZero(step)).filter(|&test| test >= 2);
        test.is_some_and(|test| {
            is_named(test - 2, b"OVER") && is_named(test - 1, b"=") && is_named(test + 1, b"DROP")
        })
    }

    /// The effects that a word's own definition shows.
    fn inferred(&self, word: WordId) -> Option<Vec<State>> {
        let dict = self.program.dict;
        let pushes = |fact: Fact| State { data: vec![fact.into()], ..State::default() };
        match dict[word].kind {
            Kind::Constant(_) | Kind::Value(_) | Kind::Created { does: None, .. } => Some(vec![pushes(
                dict.value_of(word).map_or(Fact::Any, |value| Fact::Number(value.number())),
            )]),
            Kind::Created { .. } => {
                let effects = self.part_of(word)?.effects.as_ref()?.iter();
                Some(effects.filter_map(|effect| pushes(Fact::Any).after(Op::UNRESOLVED, effect)).collect())
            }
            _ => self.part_of(word)?.effects.clone(),
        }
    }
}

impl Callees for Linter<'_> {
    fn call(&mut self, step: Step, named: WordId, state: &State) -> Result<Vec<State>, Obstacle> {
        let (Program { space, dict, .. }, word) = (self.program, self.resolve(named));
        let name = standard::name_of(dict, word).unwrap_or_default();
        if let Some(effects) = standard::effects(name, state, space.geometry()) {
            return Ok(effects);
        }
        // Any CODE word of the user's is taken to reach its caller.
        let plays = dict[word].reach > u8::from(matches!(dict[word].kind, Kind::Code));
        // An operand of the assembler takes as many cells as its mode needs.
        let is_macro = dict[word].home == Home::Macro;
        if UNTOLD.contains(&name)
            || is_macro
            || dict[word].immediate
            || plays
            || self.mistakes.is_flawed(word)
        {
            return Err(Obstacle::Opaque(word));
        }
        let has_only_comment = matches!(dict[word].kind, Kind::Code | Kind::Defer(_));
        let is_plain = || matches!(self.comments(word).claim(Habits::default()), Claim::OneOf(readings) if readings.iter().all(Reading::is_exact));
        let may_believe = self.is_trusted(word) || has_only_comment && is_plain();
        let told = self
            .commented(word)
            .0
            .filter(|_| may_believe)
            .map(|(takes, leaves)| vec![State::effect(takes, leaves)]);
        // A definition may tell more than its comment, such as that it gives a true flag, or never comes back.
        let refines = |effects: &Vec<State>| match (&effects[..], told.as_deref()) {
            ([], _) | (_, None) => true,
            ([effect], Some([told])) => {
                effect.depth() == told.depth() && effect.arguments.len() <= told.arguments.len()
            }
            _ => false,
        };
        let inferred = self.inferred(word).filter(refines);
        let mut effects = inferred.or(told).ok_or(Obstacle::Opaque(word))?;
        for effect in &mut effects {
            effect.may_be_dead = self.ends_case_with_no_default(step);
        }
        Ok(effects)
    }
}

/// The effects that the author must have reckoned with.
fn live_effects(ways: &Ways) -> Vec<&State> {
    let has_certain = ways.effects.iter().any(|effect| !effect.may_be_dead);
    ways.effects.iter().filter(|effect| !(has_certain && effect.may_be_dead)).collect()
}

/// The comment after `DOES>` may show the address of the body, or not.
fn fits(readings: &[Reading], effect: &State, is_action: bool) -> bool {
    let allows = |hidden: i32| {
        readings
            .iter()
            .any(|reading| reading.allows(effect.arguments.len() as i32 - hidden, effect.depth() + hidden))
    };
    allows(0) || is_action && allows(1)
}

/// Gives `None` if the comment leaves some of the effects out, since it is then unclear which a call has.
fn for_callers(ways: &Ways, claim: &Claim, is_action: bool) -> Option<Vec<State>> {
    let effects = live_effects(ways);
    if let Claim::OneOf(readings) = claim
        && effects.iter().any(|effect| !fits(readings, effect, is_action))
    {
        return None;
    }
    let is_doubtful =
        effects.len() > 1 || ways.effects.len() > 1 && effects.iter().any(|effect| effect.is_doubtful);
    Some(
        effects
            .into_iter()
            .map(|effect| State { is_doubtful, choices: Vec::new(), ..effect.clone() })
            .collect(),
    )
}

/// A loop may pile cells up for another to take. But if just one way round one loop changes the depth, and
/// nothing makes up for it, then its branches differ.
fn uneven_loop(ways: &Ways) -> Option<Finding> {
    let first = ways.piles.first()?;
    let (step, _) = first.state.choices.last().copied().filter(|&(step, _)| step >= first.head)?;
    let is_alike = |pile: &Pile| {
        let is_sure = !pile.state.is_doubtful && !pile.state.may_be_dead;
        is_sure && (pile.head, pile.change) == (first.head, first.change)
    };
    let is_uneven =
        first.change != 0 && ways.level_loops.contains(&first.head) && ways.piles.iter().all(is_alike);
    is_uneven.then(|| Finding::Branches(Some(step), first.change.abs()))
}

fn judge(ways: &Ways, claim: &Claim, is_action: bool) -> Option<Finding> {
    let readings = match claim {
        Claim::Vague => return None,
        Claim::Nothing => &[][..],
        Claim::OneOf(readings) => readings,
    };
    let has_alternatives = readings.iter().any(|reading| reading.has_alternatives);
    if !ways.piles.is_empty() {
        return uneven_loop(ways)
            .filter(|_| !readings.is_empty() && !has_alternatives && readings.iter().all(Reading::is_exact));
    }
    let effects = live_effects(ways);
    let is_wrong = |effect: &&State| !fits(readings, effect, is_action);
    let (&lowest, &highest) = effects.first().zip(effects.last())?;
    if effects.len() == 1 || has_alternatives {
        let is_contradicted = !readings.is_empty()
            && effects.iter().all(is_wrong)
            && (effects.len() == 1 || !lowest.is_doubtful);
        return is_contradicted.then(|| Finding::Contradicts(lowest.clone()));
    }
    // Two branches on one condition may make up for each other. Ways that are never taken then lie on both sides.
    let middle = &effects[1..effects.len() - 1];
    let may_be_level = middle.iter().any(|effect| readings.is_empty() || !is_wrong(effect));
    let is_told_by_flag = readings.is_empty()
        && lowest.fact(0) != highest.fact(0)
        && [lowest, highest].iter().any(|effect| effect.fact(0) == Fact::ZERO);
    if may_be_level
        || is_told_by_flag
        || effects.iter().any(|effect| effect.is_doubtful)
        || !effects.iter().any(is_wrong)
    {
        return None;
    }
    let blamed = effects.iter().copied().filter(is_wrong).max_by_key(|effect| effect.choices.len())?;
    let step = blamed.choices.last().map(|&(step, _)| step);
    Some(Finding::Branches(step, highest.depth() - lowest.depth()))
}
