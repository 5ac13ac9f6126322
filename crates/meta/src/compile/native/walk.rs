//! Walks all that a turnkey program can reach, to find how each word and each body is used.
//!
//! It reads the recorded form and the data, and no native code, so its findings do not depend on
//! how the definitions were laid.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Optimizer;
use super::lookup::{body_of, is_entry, kernel_name, part_from, resolve, word_of_body, word_of_token};
use crate::base::{ActionId, ItemId, Origin, Step, Value, WordId};
use crate::compile::{Context, Op};
use crate::contract::name;
use crate::dict::Kind;
use crate::space::{Item, Node, Plan, Role};

/// Who holds an address.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Holder {
    /// The kernel's machine code or its start-up tables, which run a token but hand it to nobody.
    Kernel,
    /// The program, which may do anything with it.
    Program,
}

/// How the cells of a body are reached, where that is by name alone.
#[derive(Clone, Copy, Default)]
pub(super) struct Access {
    pub cells: usize,
    pub is_read: bool,
    pub is_written: bool,
    /// Whether a `DOES>` part reads it, at places that need not be constant.
    pub by_action: bool,
}

/// A call, from a part that begins at the step `from`.
pub(super) struct Call {
    pub from: Step,
    pub to: Step,
    /// How many loops it is in.
    pub loops: u32,
}

#[derive(Default)]
pub(super) struct Findings {
    /// The parts of definitions that can run, by their first steps.
    pub parts: FxHashSet<Step>,
    pub calls: Vec<Call>,
    /// The words that are run by their tokens.
    pub executed: FxHashSet<WordId>,
    /// The words whose tokens the program holds as data.
    pub tokens: FxHashSet<WordId>,
    /// Whether it holds an address in code that is no token, or data that may be run as code.
    pub computes_tokens: bool,
    /// The words whose bodies' addresses are held, and not just used.
    pub escaped: FxHashSet<WordId>,
    pub accesses: FxHashMap<WordId, Access>,
    /// What is stored in each deferred word: a word's token, or `None` for whatever is on the stack.
    pub deferred: FxHashMap<WordId, FxHashSet<Option<WordId>>>,
    /// Whether the user has machine code, which may be an interrupt handler.
    pub has_machine_code: bool,
    /// Whether a kernel of the user's runs Forth from machine code, as its interrupt handlers may.
    pub kernel_calls_back: bool,
}

enum Task {
    Part(Step),
    Origin(Origin, Holder),
}

pub(super) struct Walk<'a, 'c> {
    optimizer: &'a Optimizer,
    cx: &'a Context<'c>,
    found: Findings,
    pending: Vec<Task>,
    seen: FxHashSet<(Origin, Holder)>,
}

impl<'a, 'c> Walk<'a, 'c> {
    /// `needed` says which items stripping would keep, under this plan.
    pub fn from(
        optimizer: &'a Optimizer,
        cx: &'a Context<'c>,
        start: Option<Value>,
        needed: &[bool],
        plan: &Plan,
    ) -> Findings {
        let (found, pending, seen) = Default::default();
        let mut walk = Self { optimizer, cx, found, pending, seen };
        walk.pending.extend(start.map(|start| Task::Origin(start.origin(), Holder::Kernel)));
        for address in cx.space.absolute_addresses() {
            walk.pending.push(Task::Origin(cx.space.image_unit(address).origin(), Holder::Kernel));
        }
        let items =
            cx.space.layout().items().iter().zip(needed).filter_map(|(item, &needed)| needed.then_some(item));
        // Whoever has an address in a row may reach all of it. A device may know a fixed address.
        let is_reachable = |item: &&Item| {
            let is_at_known_place = item.fixed.is_some()
                || item.anchor.is_some_and(|anchor| cx.space.layout().is_after_kernel(anchor));
            let is_users = item.role.word().is_none_or(|word| !cx.dict[word].system);
            let is_in_row = plan.row_at(item.position).is_some() && !matches!(item.role, Role::Head(_));
            is_users && (is_in_row || is_at_known_place && matches!(item.role, Role::Body(_)))
        };
        walk.pending.extend(
            items.clone().filter(is_reachable).map(|item| Task::Origin(item.origin, Holder::Program)),
        );
        walk.finish();
        for item in items {
            walk.account_for(item);
            walk.finish();
        }
        walk.found
    }

    /// Follows an item that stripping keeps, if the walk has not come to it.
    fn account_for(&mut self, item: &Item) {
        if [Holder::Kernel, Holder::Program].iter().any(|&by| self.seen.contains(&(item.origin, by))) {
            return;
        }
        let kind = item.role.word().map(|word| self.cx.dict[word].kind);
        let holder = match (item.role, kind) {
            (_, Some(Kind::Colon(start))) if self.found.parts.contains(&start) => return,
            (Role::Code(_), Some(Kind::Code)) => Holder::Kernel,
            (Role::Code(word) | Role::Entry(word), _)
                if self.cx.dict[word].token.map(Value::origin) == Some(item.origin) =>
            {
                return self.call(word, None);
            }
            (Role::Code(_) | Role::Entry(_) | Role::Native(_), _) => return,
            (Role::Body(_), Some(Kind::Colon(_) | Kind::Constant(_))) => return,
            (Role::Body(word), _) if self.found.accesses.contains_key(&word) => return,
            _ => Holder::Program,
        };
        self.pending.push(Task::Origin(item.origin, holder));
    }

    fn finish(&mut self) {
        while !self.pending.is_empty() {
            while let Some(task) = self.pending.pop() {
                match task {
                    Task::Part(start) if self.found.parts.insert(start) => self.part(start),
                    Task::Origin(origin, holder) if self.seen.insert((origin, holder)) => {
                        self.origin(origin, holder)
                    }
                    _ => {}
                }
            }
            // What is put in a deferred word that can be read may go anywhere from there.
            let found = &self.found;
            let is_open = |word: &WordId| found.escaped.contains(word) || found.accesses[word].is_read;
            let leaked =
                found.deferred.iter().filter(|(word, _)| is_open(word)).flat_map(|(_, stored)| stored);
            let leaked: Vec<WordId> =
                leaked.flatten().copied().filter(|word| !found.tokens.contains(word)).collect();
            leaked.into_iter().for_each(|word| self.hold_token(word));
        }
    }

    fn hold(&mut self, value: Value, holder: Holder) {
        let is_in_code =
            |item: ItemId| matches!(self.cx.space.layout()[item].role, Role::Code(_) | Role::Entry(_));
        let is_astray =
            self.cx.space.item_of(value).is_some_and(is_in_code) && word_of_token(self.cx, value).is_none();
        self.found.computes_tokens |= is_astray;
        self.pending.push(Task::Origin(value.origin(), holder));
    }

    fn hold_token(&mut self, word: WordId) {
        self.found.tokens.insert(word);
        self.execute(word);
        // `>BODY` is then open to it.
        let needs =
            self.token_item(word).map(|item| self.cx.space.layout()[item].needs.clone()).unwrap_or_default();
        if !matches!(self.cx.dict[word].kind, Kind::Colon(_)) {
            self.pending.extend(needs.into_iter().map(|need| Task::Origin(need, Holder::Program)));
        }
    }

    fn token_item(&self, word: WordId) -> Option<ItemId> {
        self.cx.space.item_of(self.cx.dict[word].token?)
    }

    fn execute(&mut self, word: WordId) {
        if self.found.executed.insert(word) {
            self.call(word, None);
        }
    }

    fn origin(&mut self, origin: Origin, holder: Holder) {
        match self.cx.space.origins().node(origin) {
            Node::Nothing | Node::Transient(_) => {}
            Node::Forward(word) => {
                let token = resolve(self.cx, word).and_then(|word| self.cx.dict[word].token);
                self.pending.extend(token.map(|token| Task::Origin(token.origin(), holder)));
            }
            Node::Everything => {
                let items = self.cx.space.layout().items();
                self.pending.extend(items.iter().map(|item| Task::Origin(item.origin, Holder::Program)));
            }
            Node::Both(a, b) | Node::Span(a, b) => {
                self.pending.extend([Task::Origin(a, holder), Task::Origin(b, holder)])
            }
            Node::Item(item) => self.item(item, holder),
        }
    }

    fn item(&mut self, id: ItemId, holder: Holder) {
        match self.cx.space.layout()[id].role {
            Role::Code(word) | Role::Entry(word) if self.token_item(word) == Some(id) => match holder {
                Holder::Program => self.hold_token(word),
                Holder::Kernel => {
                    self.found.kernel_calls_back |= self.is_call_back(word);
                    self.execute(word);
                }
            },
            // A label has no token.
            Role::Code(word) if matches!(self.cx.dict[word].kind, Kind::Code) => {
                self.found.computes_tokens |= holder == Holder::Program;
                self.machine_code(word, id);
            }
            Role::Code(_) | Role::Entry(_) | Role::Native(_) => {
                self.found.computes_tokens |= holder == Holder::Program
            }
            Role::Body(word) => {
                self.found.escaped.insert(word);
                self.contents(id, Holder::Program);
            }
            _ => self.contents(id, holder),
        }
    }

    /// Whether the kernel's machine code has no ordinary reason to run a word.
    fn is_call_back(&self, word: WordId) -> bool {
        let (is_entry, word) = (is_entry(self.cx, word), &self.cx.dict[word]);
        let is_usual =
            is_entry || [name::THROW, name::UNCAUGHT].iter().any(|name| *word.name == *name.as_bytes());
        !is_usual && !word.is_built_in && !matches!(word.kind, Kind::Code)
    }

    fn machine_code(&mut self, word: WordId, item: ItemId) {
        let is_system = self.cx.dict[word].system;
        self.found.has_machine_code |= !is_system;
        self.contents(item, if is_system { Holder::Kernel } else { Holder::Program });
    }

    /// Whether data has the kernel's NEXT in it, so that the program may run it as a word.
    fn looks_like_code(&self, item: &Item) -> bool {
        let Some(cpu) = self.optimizer.cpu.filter(|_| matches!(item.role, Role::Body(_) | Role::Unnamed))
        else {
            return false;
        };
        let units: Vec<u64> = self.cx.space.contents(item).map(Value::number).collect();
        let (next, alignment) = (self.optimizer.setting.next_on(cpu), self.cx.space.geometry().alignment);
        units.windows(next.len()).step_by(alignment as usize).any(|part| part == next)
    }

    /// Follows what an item holds, and the data with no name that comes after it.
    fn contents(&mut self, id: ItemId, holder: Holder) {
        let (space, items) = (&*self.cx.space, self.cx.space.layout().items());
        let sequels =
            items[id.0 + 1..].iter().take_while(|next| next.role == Role::Unnamed && !next.observed);
        for item in std::iter::once(&items[id.0]).chain(sequels) {
            self.found.computes_tokens |= holder == Holder::Program && self.looks_like_code(item);
            let mut origins: Vec<Origin> = space.contents(item).map(Value::origin).collect();
            origins.dedup();
            // Code may branch within itself. A body that holds its own address gives that to any reader.
            let is_body = matches!(item.role, Role::Body(_));
            origins.retain(|&origin| origin != Origin::NONE && (is_body || origin != item.origin));
            self.pending
                .extend(origins.iter().chain(&item.needs).map(|&origin| Task::Origin(origin, holder)));
        }
    }

    /// Notes a use of a body by name. What it holds at the start is then the program's.
    fn access(&mut self, word: WordId, change: impl FnOnce(&mut Access)) {
        let is_new = !self.found.accesses.contains_key(&word);
        change(self.found.accesses.entry(word).or_default());
        let Some(body) = body_of(self.cx.dict[word].kind).filter(|_| is_new) else { return };
        let (space, at) = (&*self.cx.space, self.cx.space.locate(body));
        let cell = space.raw_unit(at).with_number(space.raw_cell(at));
        match (self.cx.dict[word].kind, word_of_token(self.cx, cell)) {
            (Kind::Defer(_), first @ Some(_)) => self.defer(word, first),
            (kind, _) => {
                if let Kind::Defer(_) = kind {
                    self.found.escaped.insert(word);
                    self.defer(word, None);
                }
                self.cx.space.item_of(body).into_iter().for_each(|item| self.contents(item, Holder::Program));
            }
        }
    }

    fn defer(&mut self, deferred: WordId, stored: Option<WordId>) {
        self.found.deferred.entry(deferred).or_default().insert(stored);
        stored.into_iter().for_each(|word| self.execute(word));
    }

    fn action(&mut self, action: ActionId) {
        match self.cx.form[action] {
            ref action if let Some(start) = action.start => self.pending.push(Task::Part(start)),
            ref action => {
                self.found.has_machine_code = true;
                let item = action.address.and_then(|address| self.cx.space.item_of(address));
                item.into_iter().for_each(|item| self.contents(item, Holder::Program));
            }
        }
    }

    /// `site` is the first step of the calling part, and how many loops the call is in.
    fn call(&mut self, word: WordId, site: Option<(Step, u32)>) {
        let note_call =
            |walk: &mut Self, to| walk.found.calls.extend(site.map(|(from, loops)| Call { from, to, loops }));
        match self.cx.dict[word].kind {
            Kind::Colon(start) => {
                note_call(self, start);
                self.pending.push(Task::Part(start));
            }
            Kind::Created { body, does: Some(action) } => {
                self.action(action);
                let start = self.cx.form[action].start;
                start.into_iter().for_each(|start| note_call(self, start));
                if start.is_some_and(|start| self.optimizer.only_reads_its_body(start)) {
                    self.access(word, |access| access.by_action = true);
                } else {
                    self.hold(body, Holder::Program);
                }
            }
            Kind::Value(_) => self.access(word, |access| (access.cells, access.is_read) = (1, true)),
            Kind::Defer(_) => self.access(word, |_| {}),
            // A use by name has been dealt with, unless the word is run by its token.
            Kind::Created { body, does: None } if self.found.executed.contains(&word) => {
                self.hold(body, Holder::Program)
            }
            Kind::Constant(value) if self.found.executed.contains(&word) => self.hold(value, Holder::Program),
            Kind::Created { .. } | Kind::Constant(_) => {}
            _ => {
                let Some(item) = self.token_item(word) else { return };
                if self.seen.insert((self.cx.space.layout()[item].origin, Holder::Kernel)) || site.is_none() {
                    self.machine_code(word, item);
                }
            }
        }
    }

    /// A literal, and the steps that must follow it. Tells how many of those it has dealt with.
    fn literal(&mut self, value: Value, following: &[Op]) -> usize {
        let next = kernel_name(self.cx, following.first());
        if let Some(word) = word_of_token(self.cx, value) {
            let body = if let Some(&Op::Literal(body)) = following.first() {
                word_of_body(self.cx, body)
            } else {
                None
            };
            let deferred = body.filter(|&word| matches!(self.cx.dict[word].kind, Kind::Defer(_)));
            if let (Some(deferred), Some(name::STORE)) = (deferred, kernel_name(self.cx, following.get(1))) {
                self.access(deferred, |access| access.is_written = true);
                self.defer(deferred, Some(word));
                return 2;
            }
            if let Some(name::EXECUTE | name::CATCH) = next {
                self.execute(word);
                return 0;
            }
        }
        let (cells, reads, writes) = match next {
            Some(name::FETCH) => (1, true, false),
            Some(name::STORE) => (1, false, true),
            Some(name::ADD_TO) => (1, true, true),
            Some(name::FETCH_PAIR) => (2, true, false),
            Some(name::STORE_PAIR) => (2, false, true),
            _ => (0, false, false),
        };
        let size = self.cx.space.item_of(value).map_or(0, |item| self.cx.space.layout()[item].range.len());
        let fits = cells > 0 && cells * self.cx.space.geometry().cell as usize <= size;
        let Some(word) = word_of_body(self.cx, value).filter(|_| fits) else {
            self.hold(value, Holder::Program);
            return 0;
        };
        self.access(word, |access| {
            access.cells = access.cells.max(cells);
            (access.is_read, access.is_written) = (access.is_read || reads, access.is_written || writes);
        });
        if writes && matches!(self.cx.dict[word].kind, Kind::Defer(_)) {
            self.defer(word, None);
        }
        0
    }

    /// The program may have laid or changed any cell of a thread that is pinned.
    fn pinned(&mut self, start: Step) {
        let (cx, owner) = (self.cx, self.cx.form.provenance()[start].owner);
        let items = (0..).map(ItemId).zip(cx.space.layout().items());
        for (id, _) in items.filter(|(_, item)| item.role == Role::Code(owner)) {
            self.contents(id, Holder::Program);
        }
    }

    fn part(&mut self, start: Step) {
        let (cx, steps) = (self.cx, part_from(self.cx, start));
        if self.optimizer.pinned.contains(&start) || cx.form.provenance()[start].thread.is_some() {
            self.pinned(start);
        }
        let (ops, is_target) = (&cx.form.ops()[steps.clone()], cx.form.branch_targets(steps.clone()));
        let back_branches: Vec<Range<Step>> = steps
            .clone()
            .filter_map(|step| Some(cx.form.ops()[step].target().filter(|&to| to <= step)?..step))
            .collect();
        let mut index = 0;
        while let Some(&op) = ops.get(index) {
            index += 1;
            let following = &ops[index..]
                [..is_target[index..].iter().take(2).take_while(|&&is_target| !is_target).count()];
            // What is laid when the program runs may be code.
            self.found.computes_tokens |=
                kernel_name(cx, Some(&op)).is_some_and(|name| name::COMMAS.contains(&name));
            match op {
                Op::Literal(value) => index += self.literal(value, following),
                Op::Call(word) | Op::CallFromThread(word, _) if let Some(word) = resolve(cx, word) => {
                    let loops =
                        back_branches.iter().filter(|body| body.contains(&(start + index - 1))).count();
                    match (cx.dict.value_of(word), cx.dict[word].kind) {
                        (Some(value), _) => index += self.literal(value, following),
                        (None, Kind::Constant(_)) => self.hold_token(word),
                        _ => self.call(word, Some((start, loops as u32))),
                    }
                }
                Op::Compile(word) => {
                    self.found.computes_tokens = true;
                    resolve(cx, word).into_iter().for_each(|word| self.hold_token(word));
                }
                Op::Does(action) => self.action(action),
                _ => {}
            }
        }
    }
}
