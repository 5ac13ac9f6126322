//! Making words: heads, code fields, twins and forward references.

use forthmeta_forth::{ListId, Place, WordLists, printable};
use rustc_hash::FxHashMap;

use crate::fault::{Explain, Outcome, code};
use crate::forth::{Forth, INTERNALS, List};
use crate::layout::{Role, Section};
use crate::options::Heads;
use crate::origin::Node;
use crate::value::{Space, Value};
use crate::window::{Variable, part};
use crate::word::{Home, Kind, Word, WordId};

const FORTH: ListId = WordLists::<WordId>::FORTH;
const NAME_LIMIT: usize = 31;

/// A deferred host word through which Forth source says how the target's structures are laid.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Hook {
    Head,
    NameKey,
    Immediate,
    CompileOnly,
    WordList,
    Colon,
    Code,
    Create,
    Constant,
    Value,
    Defer,
    Does,
    SetAction,
    Finish,
}

impl Hook {
    pub const NAMED: [(&str, Self); 14] = [
        ("LAY-HEAD", Self::Head),
        ("NAME-KEY", Self::NameKey),
        ("MARK-IMMEDIATE", Self::Immediate),
        ("MARK-COMPILE-ONLY", Self::CompileOnly),
        ("LAY-WORDLIST", Self::WordList),
        ("LAY-COLON", Self::Colon),
        ("LAY-CODE", Self::Code),
        ("LAY-CREATE", Self::Create),
        ("LAY-CONSTANT", Self::Constant),
        ("LAY-VALUE", Self::Value),
        ("LAY-DEFER", Self::Defer),
        ("LAY-DOES", Self::Does),
        ("SET-ACTION", Self::SetAction),
        ("FINISH", Self::Finish),
    ];

    fn is_optional(self) -> bool {
        matches!(self, Self::CompileOnly | Self::Code | Self::Finish)
    }
}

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
    /// Declared and not yet defined.
    pub forwards: Vec<WordId>,
    /// Children in the image whose action is part of a host word, with that action.
    pub orphans: Vec<(WordId, u32)>,
    /// Stores that link the dictionary, with what they replaced, so that forgetting can undo them.
    pub links: Vec<(Value, Value)>,
    /// The word that each short head in a list stands for.
    keys: FxHashMap<(usize, [u64; 2]), WordId>,
}

impl Forth<'_> {
    pub fn set_scope(&mut self, scope: Scope) {
        self.defining.scope = scope;
        self.layout.in_host = scope != Scope::Target || !self.lists[self.names.current.0].in_image;
    }

    fn hook_token(&mut self, hook: Hook) -> Outcome<Option<Value>> {
        Ok(Some(self.fetch(self.defining.hooks[hook as usize])?).filter(|token| token.number() != 0))
    }

    pub fn hook<const N: usize>(&mut self, hook: Hook, arguments: [Value; N]) -> Outcome {
        match self.hook_token(hook)? {
            Some(token) => {
                self.push_all(arguments)?;
                self.execute(self.word_of(token)?)
            }
            None if hook.is_optional() => Ok(()),
            None => self
                .fatal(format!(
                    "this kernel has not set {}, which is needed here",
                    Hook::NAMED[hook as usize].0
                ))
                .help("docs/porting.md lists the hooks; the stock kernel.fs shows them being set"),
        }
    }

    /// A store that `MARKER` and `FORGET` undo.
    pub fn link(&mut self, address: Value, value: Value) -> Outcome {
        let old = self.fetch(address)?;
        self.defining.links.push((address, old));
        self.store(address, value)
    }

    /// Enters a word that cannot be found yet.
    pub fn add_word(&mut self, name: &[u8], home: Home, kind: Kind) -> WordId {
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
        let word = self.add_word(name, self.home_of_new_words(), kind);
        self.defining.latest = Some(word);
        if self[word].home != Home::Image {
            self.begin_item(section, Role::Code(word));
            return Ok(word);
        }
        let headless =
            self.defining.drop_heads || self.options.heads == Heads::None || self[word].list == INTERNALS;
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
        if self.hook_token(Hook::NameKey)?.is_some() {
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

    pub fn declare_forward(&mut self) -> Outcome {
        let name = self.parse_new_name()?;
        let word = self.add_word(&name, Home::Image, Kind::Forward(None));
        self[word].token = Some(Value::ZERO.with_origin(self.origins.add(Node::Forward(word))));
        self.names.insert(self[word].list, &name, word);
        self.defining.forwards.push(word);
        Ok(())
    }

    /// Adds a word's token into the cells that were laid while it was only declared.
    fn resolve_forwards(&mut self, word: WordId) -> Outcome {
        while let Some(index) = self.defining.forwards.iter().position(|forward| {
            self[word].home == Home::Image && self[*forward].name.eq_ignore_ascii_case(&self[word].name)
        }) {
            let forward = self.defining.forwards.swap_remove(index);
            let (token, placeholder) = (self.token(word)?, self.token(forward)?);
            let resolved = Kind::Forward(Some(word));
            (self[forward].kind, self[forward].action, self[forward].token) =
                (resolved, resolved, Some(token));
            let cells: Vec<_> =
                self.memory.awaiting.extract_if(.., |&mut (awaited, _)| awaited == forward).collect();
            for (_, address) in cells {
                let old = self.fetch(address)?;
                if old.origin() == placeholder.origin() {
                    self.store(
                        address,
                        token.with_number((token.number() + old.number()) & self.geometry.mask()),
                    )?;
                }
            }
        }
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
            self.hook(hook, [])?;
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

    pub fn new_list(&mut self) -> Outcome<Value> {
        let list = self.names.add_list();
        self.lists.push(List { wid: None, in_image: !self.layout.in_host });
        self.wid(list)
    }

    /// A list's identifier. `FORTH` has a stand-in until the kernel has said how lists are laid.
    pub fn wid(&mut self, list: ListId) -> Outcome<Value> {
        let List { wid, in_image } = self.lists[list.0];
        let can_lay = in_image && list != INTERNALS && !self.layout.in_host && self.check_closed().is_ok();
        let lay = can_lay && (list != FORTH || self.hook_token(Hook::WordList)?.is_some());
        let wid = match wid {
            Some(wid) if !lay || !wid.is_in(Space::Host) => return Ok(wid),
            _ if lay => {
                self.begin_item(Section::Data, Role::WordList);
                self.hook(Hook::WordList, [])?;
                self.end_item();
                self.pop()?
            }
            // A list's first cell is for its name, on the host too.
            _ => self.on_host(|forth| forth.align().and_then(|()| forth.reserve(forth.geometry.cell)))?,
        };
        self.lists[list.0].wid = Some(wid);
        self.wids.push((wid, list));
        Ok(wid)
    }

    /// Does something with `HERE` in the host's memory.
    pub fn on_host<T>(&mut self, action: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        let was = std::mem::replace(&mut self.layout.in_host, true);
        let outcome = action(self);
        self.layout.in_host = was;
        outcome
    }

    pub fn list_of(&self, wid: Value) -> Outcome<ListId> {
        let same = |known: Value| {
            known.number() == wid.number() && known.is_in(Space::Host) == wid.is_in(Space::Host)
        };
        match self.wids.iter().rev().find(|&&(known, _)| same(known)) {
            Some(&(_, list)) => Ok(list),
            None => self.fatal(format!("{} is not a word list", self.geometry.signed(wid))),
        }
    }
}

impl Forth<'_> {
    /// The body that follows the code field at `token`.
    pub fn body_after(&self, token: Value) -> Value {
        match self.origins.node(token.origin()) {
            Node::Item(field) => token.with_number(self.layout.items[field.0].range.end),
            _ => token,
        }
    }
}
