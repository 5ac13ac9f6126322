//! The words that a turnkey image may run by their tokens.

use std::cell::OnceCell;
use std::collections::BTreeSet;

use super::walk::Obstacle;
use super::{Program, standard};
use crate::base::{ItemId, Origin, Value, WordId};
use crate::compile::Op;
use crate::contract::name;
use crate::dict::Kind;
use crate::space::{Item, Node, Role};

/// The words that use an execution token and keep nothing of it.
const ONLY_READ_TOKENS: [&[u8]; 3] = [b"EXECUTE", b"CATCH", b"DEFER@"];

pub(super) struct Vectors<'a> {
    program: Program<'a>,
    /// The definitions whose steps may run on the target.
    live: OnceCell<BTreeSet<WordId>>,
}

impl<'a> Vectors<'a> {
    pub fn new(program: Program<'a>) -> Self {
        Self { program, live: OnceCell::new() }
    }

    /// What it holds at the start, and what `['] X IS` may put there. Gives `None` if it may be set otherwise.
    pub fn targets(&self, defer: WordId) -> Option<BTreeSet<WordId>> {
        let Program { space, dict, form } = self.program;
        let (Kind::Defer(body), Some(token)) = (dict[defer].kind, dict[defer].token) else { return None };
        if self.kept_items().any(|item| self.may_leak(item, defer, body, token)) {
            return None;
        }
        let mut targets = BTreeSet::from([dict.word_at(space.image_cell(body.address()))?]);
        let live = self.live.get_or_init(|| self.live_definitions());
        for (step, &op) in form.ops().iter().enumerate() {
            let Some(value) = self.constant(op).filter(|_| live.contains(&form.provenance()[step].owner))
            else {
                continue;
            };
            let user = form
                .ops()
                .get(step + 1)
                .and_then(|op| standard::name_of(dict, op.callee()?))
                .unwrap_or_default();
            if is_same(value, body) && user == name::STORE.as_bytes() {
                let is_joined = form.ops().iter().any(|op| op.target() == Some(step));
                let stored = self.constant(form.ops()[step.checked_sub(1)?]).filter(|_| !is_joined)?;
                targets.insert(space.forward_of(stored).or_else(|| dict.word_at(stored.number()))?);
            } else if is_same(value, body) && user != name::FETCH.as_bytes()
                || is_same(value, token) && !ONLY_READ_TOKENS.contains(&user)
            {
                return None;
            }
        }
        Some(targets)
    }

    /// All that a definition may run by a token, with whatever of its callees native code has taken in line.
    pub fn run_by_token(&self, definition: WordId) -> Result<BTreeSet<WordId>, Obstacle> {
        let Program { space, dict, form } = self.program;
        let (mut words, mut seen, mut pending) = (BTreeSet::new(), BTreeSet::new(), vec![definition]);
        while let Some(word) = pending.pop() {
            let first = match dict[word].kind {
                _ if !seen.insert(word) => None,
                Kind::Colon(first) => Some(first),
                Kind::Created { does: Some(action), .. } => form[action].start,
                Kind::Forward(defined) => {
                    pending.extend(defined);
                    None
                }
                Kind::Defer(_) => {
                    words.extend(self.targets(word).ok_or(Obstacle::Deferred(word))?);
                    None
                }
                _ => None,
            };
            let steps = first.map_or(0..0, |first| form.rest_of_definition(first));
            for step in steps.clone() {
                let Some(callee) = form.ops()[step].callee() else { continue };
                match standard::name_of(dict, callee).unwrap_or_default() {
                    // Its handler is reckoned with apart.
                    b"THROW" => {}
                    b"EXECUTE" | b"CATCH" => {
                        let is_joined = form.ops()[steps.clone()].iter().any(|op| op.target() == Some(step));
                        let before = form.ops()[steps.start..step].last().filter(|_| !is_joined);
                        let token = before.and_then(|&op| self.constant(op));
                        let named = token.and_then(|token| dict.word_at(space.token_key(token)));
                        let named = named.ok_or(Obstacle::Executes(word))?;
                        words.insert(named);
                        pending.push(named);
                    }
                    _ => pending.push(dict.in_image(callee).unwrap_or(callee)),
                }
            }
        }
        Ok(words)
    }

    fn kept_items(&self) -> impl Iterator<Item = &'a Item> + use<'a> {
        self.program.space.layout().items().iter().filter(|item| item.is_in_image())
    }

    fn constant(&self, op: Op) -> Option<Value> {
        match op {
            Op::Literal(value) => Some(value),
            _ => self.program.dict.value_of(op.callee()?),
        }
    }

    /// Whether data or hand-written code has the address of the deferred word's cell, or data has its token.
    fn may_leak(&self, item: &Item, defer: WordId, body: Value, token: Value) -> bool {
        let Program { space, dict, .. } = self.program;
        let is_defer = |word: WordId| matches!(dict[word].kind, Kind::Defer(_));
        let addresses = match item.role {
            _ if item.role.word() == Some(defer) => vec![],
            Role::Code(word) if matches!(dict[word].kind, Kind::Code) => vec![body],
            Role::Body(word) if !is_defer(word) => vec![body, token],
            Role::Unnamed => vec![body, token],
            _ => vec![],
        };
        addresses.into_iter().filter_map(|address| space.item_of(address)).any(|wanted| {
            let origins: BTreeSet<Origin> = space.contents(item).map(Value::origin).collect();
            self.includes(origins, wanted)
        })
    }

    fn includes(&self, mut seen: BTreeSet<Origin>, wanted: ItemId) -> bool {
        let mut pending: Vec<Origin> = seen.iter().copied().collect();
        while let Some(origin) = pending.pop() {
            match self.program.space.origins().node(origin) {
                Node::Item(item) if item == wanted => return true,
                Node::Everything => return true,
                Node::Both(a, b) | Node::Span(a, b) => {
                    pending.extend([a, b].into_iter().filter(|&part| seen.insert(part)))
                }
                _ => {}
            }
        }
        false
    }

    /// Those that the image has, and those that native code may have taken in line.
    fn live_definitions(&self) -> BTreeSet<WordId> {
        let Program { dict, form, .. } = self.program;
        let mut live: BTreeSet<WordId> = self.kept_items().filter_map(|item| item.role.word()).collect();
        // A callee that can go in line is defined before its caller.
        for (op, provenance) in form.ops().iter().zip(form.provenance()).rev() {
            if let Some(callee) = op.callee().filter(|_| live.contains(&provenance.owner)) {
                live.insert(match dict[callee].kind {
                    Kind::Forward(Some(defined)) => defined,
                    Kind::Created { does: Some(action), .. } => form[action].definer,
                    _ => dict.in_image(callee).unwrap_or(callee),
                });
            }
        }
        live
    }
}

/// Whether a value is an address, and no number that happens to equal it.
fn is_same(value: Value, address: Value) -> bool {
    value.number() == address.number() && !value.is_plain()
}
