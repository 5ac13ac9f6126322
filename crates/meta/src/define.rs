//! Making words: heads, code fields and twins.

use forthmeta_forth::{Place, printable, typographic};
use rustc_hash::FxHashMap;

use crate::fault::{Explain, Outcome, code};
use crate::forth::{Forth, INTERNALS};
pub(crate) use crate::hook::Hook;
use crate::layout::{Role, Section};
use crate::options::Heads;
use crate::origin::Node;
use crate::value::Value;
use crate::window::{Variable, part};
use crate::word::{Home, Kind, Word, WordId};

const NAME_LIMIT: usize = 31;
const WORD_STEPS: u64 = 600;

/// Where new definitions go.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Scope {
    /// The host, as words that a kernel may give twins.
    #[default]
    Supplied,
    Host,
    /// The host, as immediate words.
    Compiler,
    /// The host, as part of the assembler.
    Macro,
    Target,
}

/// The state that defining words share.
#[derive(Debug, Default)]
pub(crate) struct Defining {
    pub scope: Scope,
    /// Whether the source being read is the kernel's, whose definitions may be twins.
    pub in_kernel: bool,
    pub drop_heads: bool,
    /// Names that get no head when they come to be defined.
    pub headless: Vec<Vec<u8>>,
    /// `|` has asked to hide the next word.
    pub hide_next: bool,
    pub latest: Option<WordId>,
    /// Where `]` last ran.
    pub bracket: Option<Place>,
    /// The `CODE` word, label or definer whose assembly has not been ended.
    pub assembling: Option<WordId>,
    /// The cells of the hooks, in the order of [`Hook::NAMED`].
    pub hooks: Vec<Value>,
    pub supplied: FxHashMap<Box<[u8]>, WordId>,
    /// The kernel's first definition of each name, for finding the words that threads are made of.
    pub kernel: FxHashMap<Box<[u8]>, WordId>,
    /// The names that `FORGET-SYMBOLS` takes away.
    pub symbols: Vec<WordId>,
    /// Declared and not yet defined.
    pub forwards: Vec<WordId>,
    /// Children in the image whose action is part of a host word, with that action.
    pub orphans: Vec<(WordId, u32)>,
    /// Stores that link the dictionary, with what they replaced, so that forgetting can undo them.
    pub links: Vec<(Value, Value)>,
    /// The cells that mirror the first list searched and the current one, each with what it was given.
    pub order_cells: Option<[(Value, Value); 2]>,
    /// The word that each short head in a list stands for.
    keys: FxHashMap<(usize, [u64; 2]), WordId>,
}

impl Forth<'_> {
    pub fn set_scope(&mut self, scope: Scope) {
        self.defining.scope = scope;
        self.layout.in_host = scope != Scope::Target || !self.lists[self.names.current.0].in_image;
    }

    /// A store that `MARKER` and `FORGET` undo.
    pub fn link(&mut self, address: Value, value: Value) -> Outcome {
        self.spend(30)?;
        let old = self.fetch(address)?;
        self.defining.links.push((address, old));
        self.store(address, value)
    }

    /// Enters a word that cannot be found yet.
    pub fn add_word(&mut self, name: &[u8], home: Home, kind: Kind) -> WordId {
        self.charge(WORD_STEPS);
        let list = if std::mem::take(&mut self.defining.hide_next) { INTERNALS } else { self.names.current };
        self.words.push(Word {
            name: name.into(),
            list,
            place: self.place(),
            home,
            kind,
            action: kind,
            twin: None,
            immediate: self.defining.scope == Scope::Compiler,
            compile_only: false,
            token: None,
            head: None,
            reach: 0,
            system: self.defining.in_kernel || self.inputs.len() == 1,
            forgotten: false,
            mark: self.mark(),
        });
        WordId(self.words.len() as u32 - 1)
    }

    pub fn home_of_new_words(&self) -> Home {
        match self.defining.scope {
            Scope::Supplied => Home::Supplied,
            Scope::Host | Scope::Compiler if self.lists[self.names.current.0].in_image => Home::Host,
            Scope::Target if !self.layout.in_host => Home::Image,
            _ => Home::Macro,
        }
    }

    pub fn parse_new_name(&mut self) -> Outcome<Vec<u8>> {
        let name = self.parse_name()?;
        if name.len() > NAME_LIMIT {
            return self
                .throw(code::NAME_TOO_LONG, format!("a name may have at most {NAME_LIMIT} characters"));
        }
        if let Some(space) = typographic(&name).filter(|character| character.ends_with("space")) {
            return self.fatal(format!("this name holds {space}")).help("type a plain space in its place");
        }
        self.check_characters("name", &name);
        Ok(name)
    }

    /// Fails if a definition is open, since no other may begin inside it.
    pub fn check_closed(&self) -> Outcome {
        if let Some(definition) = &self.definition {
            let word = &self[definition.word];
            return self
                .throw(code::NESTED_DEFINITION, format!("the definition of {} is not finished", word.label()))
                .at(word.place)
                .help("end it with ;");
        }
        self.defining.assembling.map_or(Ok(()), |word| {
            self.throw(code::NESTED_DEFINITION, format!("the code of {} is not finished", self[word].label()))
                .at(self[word].place)
                .help("end it with END-CODE")
        })
    }

    /// Lays a word's head, if it is to have one, and begins its code.
    pub fn begin_word(&mut self, name: &[u8], section: Section, kind: Kind) -> Outcome<WordId> {
        self.check_closed()?;
        // An action must lie before any later word, or forgetting that word would take it too.
        if !self.defining.in_kernel && !self.layout.in_host && !self.defining.orphans.is_empty() {
            self.lay_host_actions()?;
        }
        let word = self.add_word(name, self.home_of_new_words(), kind);
        self.defining.latest = Some(word);
        if self[word].home != Home::Image {
            self.begin_item(section, Role::Code(word));
            return Ok(word);
        }
        let headless = self.defining.drop_heads
            || self.options.heads == Heads::None
            || self[word].list == INTERNALS
            || self.defining.headless.iter().any(|known| known.eq_ignore_ascii_case(name))
            || !self.has_hook(Hook::Head)?;
        let head = if name.is_empty() || headless { None } else { Some(self.lay_head(word, section)?) };
        self.begin_item(section, Role::Code(word));
        let token = self.here();
        if let Some(head) = head {
            self.layout.items[head].needs.push(token.origin());
        }
        self[word].token = Some(token);
        self.tokens.insert(token.number(), word);
        self.set(Variable::LatestXt, token)?;
        Ok(word)
    }

    /// Gives the index of the head's item.
    fn lay_head(&mut self, word: WordId, section: Section) -> Outcome<usize> {
        let (name, list) = (self[word].name.clone(), self[word].list);
        let wid = self.wid(list)?;
        let text = [self.place_in_window(part::NAME, &name)?, Value::plain(name.len() as u64)];
        self.begin_item(section, Role::Head(word));
        self.hook(Hook::Head, [text[0], text[1], wid])?;
        let [head, thread] = self.take()?;
        self.align()?;
        self[word].head = Some((head, thread));
        self.set(Variable::Latest, head)?;
        if self.has_hook(Hook::NameKey)? {
            self.hook(Hook::NameKey, text)?;
            let key = self.take()?.map(Value::number);
            if let Some(other) = self.defining.keys.insert((list.0, key), word)
                && !self[other].forgotten
                && !self[other].name.eq_ignore_ascii_case(&name)
            {
                let (new, old) = (self[word].label(), self[other].label());
                self.warn(
                    self[word].place,
                    format!(
                        "short heads cannot tell {new} from {old}, so on the target both names mean {new}"
                    ),
                );
            }
        }
        Ok(self.layout.items.len() - 1)
    }

    /// Makes a word findable.
    pub fn reveal(&mut self, word: WordId) -> Outcome {
        let (name, list) = (self[word].name.clone(), self[word].list);
        if name.is_empty() {
            return Ok(());
        }
        self.names.insert(list, &name, word);
        if !self[word].system && (self.defining.drop_heads || self.defining.scope == Scope::Host) {
            self.defining.symbols.push(word);
        }
        if let Some((head, thread)) = self[word].head {
            self.link(thread, head)?;
        }
        let key: Box<[u8]> = name.to_ascii_uppercase().into();
        match self[word].home {
            Home::Supplied => drop(self.defining.supplied.insert(key, word)),
            Home::Image
                if self.defining.in_kernel
                    && list <= INTERNALS
                    && !self.defining.kernel.contains_key(&key) =>
            {
                if let Some(&supplied) = self.defining.supplied.get(&key) {
                    self.make_twins(supplied, word)?;
                }
                self.defining.kernel.insert(key, word);
            }
            _ => {}
        }
        self.resolve_forwards(word)
    }

    /// The host's word stands in at build time, unless both are Forth and so the kernel's can run.
    fn make_twins(&mut self, supplied: WordId, word: WordId) -> Outcome {
        (self[supplied].twin, self[word].twin) = (Some(word), Some(supplied));
        self[word].name = self[supplied].name.clone();
        let variable = Variable::NAMED.iter().find(|(name, _)| name.as_bytes() == &*self[word].name);
        if let (Some(&(_, variable)), Kind::Created { body, .. }) = (variable, self[word].kind) {
            return self.move_variable(variable, body);
        }
        let in_rust = matches!(self[supplied].kind, Kind::Primitive(_) | Kind::Execute | Kind::Exit);
        if in_rust || matches!(self[word].kind, Kind::Code) {
            let Word { action, immediate, compile_only, .. } = self[supplied];
            let word = &mut self[word];
            (word.action, word.immediate, word.compile_only) = (action, immediate, compile_only);
        }
        // The compiler is told what the standard words do to the return stack.
        self[word].reach = 0;
        Ok(())
    }

    /// Defines a word with a code field and a body, and leaves `HERE` at the body.
    pub fn define_with_body(
        &mut self,
        section: Section,
        hook: Hook,
        kind: impl Fn(Value) -> Kind,
    ) -> Outcome<WordId> {
        let name = self.parse_new_name()?;
        let word = self.begin_word(&name, section, Kind::Code)?;
        if self[word].home == Home::Image {
            if self.has_hook(hook)? {
                self.hook(hook, [])?;
            } else {
                // With no code field it is a label, which is all that a program in assembly needs.
                (self[word].home, self[word].token) = (Home::Host, None);
            }
            self.begin_item(section, Role::Body(word));
            let (body, field) = (self.here().origin(), self.layout.items.len() - 2);
            self.layout.items[field].needs.push(body);
        }
        let kind = kind(self.here());
        (self[word].kind, self[word].action) = (kind, kind);
        Ok(word)
    }

    /// The run-time part of `DOES>` and `;CODE`.
    pub fn give_action(&mut self, action: u32) -> Outcome {
        let Some((word, Kind::Created { body, .. })) =
            self.defining.latest.map(|word| (word, self[word].kind))
        else {
            return self
                .throw(code::NOT_CREATED, "DOES> changes the latest word, which was not made by CREATE");
        };
        let kind = Kind::Created { body, does: Some(action) };
        (self[word].kind, self[word].action) = (kind, kind);
        self.defining.orphans.retain(|&(orphan, _)| orphan != word);
        let (action_address, is_code) = {
            let action = &self.form.actions[action as usize];
            (action.address, action.start.is_none())
        };
        if self[word].home != Home::Image {
            return if is_code {
                self.fatal("a HOST word cannot have machine code for its action")
            } else {
                Ok(())
            };
        }
        let token = self.token(word)?;
        match action_address {
            Some(address) => self.hook(Hook::SetAction, [address, token])?,
            None => self.defining.orphans.push((word, action)),
        }
        if let (true, Node::Item(item)) = (is_code, self.origins.node(body.origin())) {
            // Machine code finds the body from the code field, at build time too.
            self.layout.items[item.0].needs.push(token.origin());
        }
        Ok(())
    }

    /// A word's execution token.
    pub fn token(&mut self, word: WordId) -> Outcome<Value> {
        let word = self.in_image(word).unwrap_or(word);
        if let Some(token) = self[word].token {
            return Ok(token);
        }
        let Some(token) = self.window.new_token() else {
            return self.fatal("too many HOST words have had their execution tokens taken");
        };
        self[word].token = Some(token);
        self.tokens.insert(token.number(), word);
        Ok(token)
    }

    /// The word itself if it is in the image, or else its twin there.
    pub fn in_image(&self, word: WordId) -> Option<WordId> {
        if self[word].home == Home::Image { Some(word) } else { self[word].twin }
    }

    pub fn word_of(&self, token: Value) -> Outcome<WordId> {
        match (self.origins.node(token.origin()), self.tokens.get(&token.number())) {
            (Node::Forward(word), _) | (_, Some(&word)) => Ok(word),
            _ => self.fatal(format!("{} is not an execution token", self.geometry.signed(token))),
        }
    }

    /// One of the kernel's words that threads are made of.
    pub fn kernel_word(&self, name: &str) -> Outcome<WordId> {
        match self.defining.kernel.get(name.as_bytes()) {
            Some(&word) => Ok(word),
            None => self.fatal(format!(
                "this needs {}, which the kernel has not defined",
                printable(name.as_bytes())
            )),
        }
    }

    /// Does something with `HERE` in the host's memory.
    pub fn on_host<T>(&mut self, action: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        let was = std::mem::replace(&mut self.layout.in_host, true);
        let outcome = action(self);
        self.layout.in_host = was;
        outcome
    }

    /// The body that follows the code field at `token`.
    pub fn body_after(&self, token: Value) -> Value {
        match self.origins.node(token.origin()) {
            Node::Item(field) => token.with_number(self.layout.items[field.0].range.end),
            _ => token,
        }
    }
}
