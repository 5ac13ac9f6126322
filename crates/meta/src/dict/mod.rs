//! The dictionary as the host keeps it: words, their names and tokens, and where new ones go.

mod defining;
mod lists;
#[cfg(test)]
mod tests;
mod twins;
mod word;

use std::ops::{Index, Range};

use forthmeta_forth::ListId;
use rustc_hash::FxHashMap;

pub(crate) use self::defining::{Defining, Scope};
pub(crate) use self::lists::{FORTH, INTERNALS, Lists, Order};
use self::twins::Twins;
pub(crate) use self::word::{Head, Home, Kind, Word};
use crate::base::{ActionId, Area, Outcome, Value, WordId, fatal};

#[derive(Default)]
pub(crate) struct Dictionary {
    words: Vec<Word>,
    lists: Lists,
    twins: Twins,
    /// The word that each execution token stands for, by the space's key for the token.
    tokens: FxHashMap<u64, WordId>,
    /// The numbers that are left to give to host words as tokens.
    host_tokens: Range<u32>,
    /// What `IMMEDIATE` and `DOES>` change.
    latest: Option<WordId>,
    /// Declared and not yet defined.
    forwards: Vec<WordId>,
    /// The names that `FORGET-SYMBOLS` takes away.
    symbols: Vec<WordId>,
    /// Children in the image whose action is part of a host word, and is yet to be laid.
    orphans: Vec<(WordId, ActionId)>,
    /// The word that each short head in a list stands for.
    keys: FxHashMap<(usize, [u64; 2]), WordId>,
    /// The word that each synonym stands for.
    synonyms: FxHashMap<WordId, WordId>,
    /// The first word whose name keeps its letter case. Those before it count as in capitals.
    first_with_case: Option<WordId>,
    /// Each word that was given a stand-in, with what it did before.
    replaced: Vec<(WordId, Kind)>,
    /// How far the body of a word made by `CREATE` lies from its token.
    field_size: u32,
    /// The reach of a call whose callee is not known when it is compiled.
    indirect_reach: u8,
}

/// How far the dictionary had grown.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Mark {
    first_word: WordId,
    lists: lists::Mark,
    replaced: usize,
    latest: Option<WordId>,
}

impl Index<WordId> for Dictionary {
    type Output = Word;

    #[inline]
    fn index(&self, word: WordId) -> &Word {
        &self.words[word.0 as usize]
    }
}

impl Dictionary {
    fn word_mut(&mut self, word: WordId) -> &mut Word {
        &mut self.words[word.0 as usize]
    }

    pub fn lists(&self) -> &Lists {
        &self.lists
    }

    pub fn lists_mut(&mut self) -> &mut Lists {
        &mut self.lists
    }

    /// The number that the next word will get.
    pub fn next_id(&self) -> WordId {
        WordId(self.words.len() as u32)
    }

    pub fn get(&self, word: WordId) -> Option<&Word> {
        self.words.get(word.0 as usize)
    }

    /// Every word that is not forgotten, the oldest first.
    pub fn words(&self) -> impl DoubleEndedIterator<Item = (WordId, &Word)> + Clone {
        let numbered = self.words.iter().enumerate().map(|(index, word)| (WordId(index as u32), word));
        numbered.filter(|(_, word)| !word.forgotten)
    }

    /// The first word of that name in the search order.
    pub fn find(&self, name: &[u8]) -> Option<WordId> {
        self.find_by_case(name).or_else(|| self.lists.find(name)).map(|word| self.meaning(word))
    }

    /// The word itself, unless it is a synonym.
    pub fn meaning(&self, word: WordId) -> WordId {
        self.synonyms.get(&word).copied().unwrap_or(word)
    }

    pub fn note_synonym(&mut self, new: WordId, old: WordId) {
        self.synonyms.insert(new, old);
    }

    /// From now on a name in exactly the same letter case wins, and next one in capitals.
    pub fn heed_case(&mut self) {
        self.first_with_case = self.first_with_case.or(Some(self.next_id()));
    }

    fn find_by_case(&self, name: &[u8]) -> Option<WordId> {
        let first = self.first_with_case?;
        let in_capitals =
            |&word: &WordId| word < first || !self[word].name.iter().any(u8::is_ascii_lowercase);
        let exact = self.lists.find_all(name).find(|&word| word >= first && *self[word].name == *name);
        let has_small_letter = name.iter().any(u8::is_ascii_lowercase);
        exact.filter(|_| has_small_letter).or_else(|| self.lists.find_all(name).find(in_capitals))
    }

    /// Whether the word is the newest of its name in its list.
    pub fn is_shown(&self, word: WordId) -> bool {
        self.lists.find_in(self[word].list, &self[word].name) == Some(word)
    }

    /// Enters a word that cannot be found yet.
    pub fn add(&mut self, word: Word) -> WordId {
        let id = self.next_id();
        self.words.push(word);
        id
    }

    /// Lets the word be found by its name.
    pub fn show(&mut self, word: WordId) {
        let Word { list, ref name, .. } = self.words[word.0 as usize];
        self.lists.insert(list, name, word);
    }

    /// Takes its name away again, which uncovers any word that it hid.
    pub fn hide(&mut self, word: WordId) {
        let Word { list, ref name, .. } = self.words[word.0 as usize];
        self.lists.remove(list, name, word);
    }

    pub fn latest(&self) -> Option<WordId> {
        self.latest
    }

    pub fn set_latest(&mut self, word: WordId) {
        self.latest = Some(word);
    }

    /// Sets what the word does, both on the target and at build time.
    pub fn set_kind(&mut self, word: WordId, kind: Kind) {
        let word = self.word_mut(word);
        (word.kind, word.action) = (kind, kind);
    }

    /// Sets what the word does at build time alone.
    pub fn set_action(&mut self, word: WordId, action: Kind) {
        self.word_mut(word).action = action;
    }

    /// The same, until what follows is rolled back.
    pub fn stand_in(&mut self, word: WordId, action: Kind) {
        self.replaced.push((word, self[word].action));
        self.set_action(word, action);
    }

    /// Gives a word its data field, which lies `field_size` after its token if it has one.
    pub fn set_body(&mut self, word: WordId, body: Value, field_size: Option<u32>) {
        self.word_mut(word).body = Some(body);
        self.field_size = field_size.unwrap_or(self.field_size);
    }

    /// `>BODY`, which on the target does not ask what kind of word it is given.
    pub fn body_of(&self, word: WordId) -> Option<Value> {
        let token = self[word].token.filter(|_| self[word].home == Home::Image);
        self[word].body.or(token.map(|token| token.plus(self.field_size)))
    }

    pub fn set_first_value(&mut self, word: WordId, value: Value) {
        self.word_mut(word).first_value = Some(value);
    }

    pub fn indirect_reach(&self) -> u8 {
        self.indirect_reach
    }

    pub fn set_indirect_reach(&mut self, reach: u8) {
        self.indirect_reach = reach;
    }

    pub fn set_immediate(&mut self, word: WordId, immediate: bool) {
        self.word_mut(word).immediate = immediate;
    }

    pub fn set_compile_only(&mut self, word: WordId) {
        self.word_mut(word).compile_only = true;
    }

    pub fn set_reach(&mut self, word: WordId, reach: u8) {
        self.word_mut(word).reach = reach;
    }

    pub fn set_head(&mut self, word: WordId, head: Head) {
        self.word_mut(word).head = Some(head);
    }

    /// Notes what a short head keeps of a word's name, and gives another word with the same.
    pub fn note_key(&mut self, word: WordId, key: [u64; 2]) -> Option<WordId> {
        let other = self.keys.insert((self[word].list.0, key), word)?;
        (!self[other].name.eq_ignore_ascii_case(&self[word].name)).then_some(other)
    }

    /// Takes a word that was begun in the image out of it.
    pub fn move_to_host(&mut self, word: WordId, home: Home) {
        self.tokens.retain(|_, known| *known != word);
        let word = self.word_mut(word);
        (word.home, word.head, word.token) = (home, None, None);
    }

    pub fn set_host_tokens(&mut self, numbers: Range<u32>) {
        self.host_tokens = numbers;
    }

    pub fn set_token(&mut self, word: WordId, token: Value, key: u64) {
        self.word_mut(word).token = Some(token);
        self.tokens.insert(key, word);
    }

    /// A word's execution token: its twin's, if it has one in the image.
    pub fn token(&mut self, word: WordId) -> Outcome<Value> {
        let word = self.in_image(word).unwrap_or(word);
        if let Some(token) = self[word].token {
            return Ok(token);
        }
        let Some(number) = self.host_tokens.next() else {
            return fatal("too many HOST words have had their execution tokens taken");
        };
        let token = Value::plain(number).in_area(Area::Host);
        self.set_token(word, token, token.number());
        Ok(token)
    }

    /// The word whose execution token has this key.
    #[inline]
    pub fn word_at(&self, key: u64) -> Option<WordId> {
        self.tokens.get(&key).copied()
    }

    /// What a word of the image always pushes, if that is all that it does.
    pub fn value_of(&self, word: WordId) -> Option<Value> {
        match self[self.in_image(word)?].kind {
            Kind::Constant(value) | Kind::Created { body: value, does: None } => Some(value),
            _ => None,
        }
    }

    /// The same, but also for a constant that the program may store into.
    pub fn first_value_of(&self, word: WordId) -> Option<Value> {
        self.value_of(word).or(self[word].first_value)
    }

    /// Has a word wait for its definition, with a placeholder for its token.
    pub fn declare(&mut self, forward: WordId, placeholder: Value) {
        self.set_kind(forward, Kind::Forward(None));
        self.word_mut(forward).token = Some(placeholder);
        self.forwards.push(forward);
    }

    pub fn undefined_forwards(&self) -> &[WordId] {
        &self.forwards
    }

    /// Makes `word` the definition of each declared word of its name, and gives those.
    pub fn resolve_forwards(&mut self, word: WordId) -> Vec<WordId> {
        let (words, &Word { ref name, token, home, .. }) = (&self.words, &self.words[word.0 as usize]);
        let is_meant = |forward: &mut WordId| {
            home == Home::Image && words[forward.0 as usize].name.eq_ignore_ascii_case(name)
        };
        let resolved: Vec<WordId> = self.forwards.extract_if(.., is_meant).collect();
        for &forward in &resolved {
            self.set_kind(forward, Kind::Forward(Some(word)));
            self.word_mut(forward).token = token;
        }
        resolved
    }

    /// The declared words whose definitions are forgotten, while they are not.
    pub fn forwards_to_reopen(&self) -> Vec<WordId> {
        let lost = self
            .words()
            .filter(|(_, word)| matches!(word.kind, Kind::Forward(Some(defined)) if self[defined].forgotten));
        lost.map(|(forward, _)| forward).collect()
    }

    pub fn note_symbol(&mut self, word: WordId) {
        self.symbols.push(word);
    }

    /// The words stay for those that use them, but their names no longer hide older ones.
    pub fn hide_symbols(&mut self) {
        for word in std::mem::take(&mut self.symbols).into_iter().rev() {
            self.hide(word);
        }
    }

    /// Notes which action, if any, is yet to be laid for a word.
    pub fn set_orphan(&mut self, child: WordId, action: Option<ActionId>) {
        self.orphans.retain(|&(orphan, _)| orphan != child);
        self.orphans.extend(action.map(|action| (child, action)));
    }

    pub fn has_orphans(&self) -> bool {
        !self.orphans.is_empty()
    }

    pub fn take_orphans(&mut self) -> Vec<(WordId, ActionId)> {
        std::mem::take(&mut self.orphans)
    }

    /// Gives `INTERNALS` the present meaning of every name, so that a library gets the kernel's
    /// words whatever has been redefined since.
    pub fn remember_meanings(&mut self) {
        for (id, word) in (0..).map(WordId).zip(&self.words) {
            let means = |list: ListId| self.lists.find_in(list, &word.name);
            if means(FORTH) == Some(id) && means(INTERNALS).is_none() {
                self.lists.insert(INTERNALS, &word.name, id);
            }
        }
    }

    /// Hides the user's names in the main list, and gives the words to [`show`](Self::show) again.
    pub fn hide_user_words(&mut self) -> Vec<WordId> {
        let mut hidden = Vec::new();
        for word in (0..self.next_id().0).rev().map(WordId) {
            if !self[word].system && self.lists.find_in(FORTH, &self[word].name) == Some(word) {
                self.hide(word);
                hidden.push(word);
            }
        }
        hidden.reverse();
        hidden
    }

    pub fn mark(&self) -> Mark {
        Mark {
            first_word: self.next_id(),
            lists: self.lists.mark(),
            replaced: self.replaced.len(),
            latest: self.latest,
        }
    }

    /// Forgets the words and lists made since `mark`. They keep their numbers.
    pub fn roll_back(&mut self, mark: Mark) {
        let survives = |word: &WordId| *word < mark.first_word;
        for word in (mark.first_word.0..self.next_id().0).rev().map(WordId) {
            self.hide(word);
            self.word_mut(word).forgotten = true;
        }
        for (word, action) in self.replaced.split_off(mark.replaced).into_iter().rev() {
            self.set_action(word, action);
        }
        // Every field is named, so that a new one cannot be left out.
        let Self {
            words: _,
            host_tokens: _,
            replaced: _,
            field_size: _,
            indirect_reach: _,
            lists,
            twins,
            tokens,
            latest,
            forwards,
            symbols,
            orphans,
            keys,
            synonyms,
            first_with_case,
        } = self;
        lists.roll_back(mark.lists);
        twins.retain(survives);
        tokens.retain(|_, word| survives(word));
        *latest = mark.latest;
        *first_with_case = first_with_case.filter(|first| *first < mark.first_word);
        forwards.retain(survives);
        symbols.retain(survives);
        orphans.retain(|(child, _)| survives(child));
        keys.retain(|_, word| survives(word));
        synonyms.retain(|word, _| survives(word));
    }
}
