//! Word lists and the search order. What a word is, is the caller's business.

use rustc_hash::FxHashMap;

/// Names a word list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct ListId(pub usize);

/// Maps names, in either letter case, to words of type `W`. A new word hides an old one of its name.
#[derive(Debug)]
pub struct WordLists<W> {
    lists: Vec<FxHashMap<Box<[u8]>, Vec<W>>>,
    /// The lists that are searched, the first to be searched last.
    pub order: Vec<ListId>,
    /// The list that takes new definitions.
    pub current: ListId,
}

impl<W: Copy + PartialEq> Default for WordLists<W> {
    fn default() -> Self {
        Self { lists: vec![FxHashMap::default()], order: vec![Self::FORTH; 2], current: Self::FORTH }
    }
}

/// Calls `action` with the name in upper case, without allocating for a name of ordinary length.
fn folded<R>(name: &[u8], action: impl FnOnce(&[u8]) -> R) -> R {
    let mut buffer = [0; 32];
    match buffer.get_mut(..name.len()) {
        Some(short) => {
            short.copy_from_slice(name);
            short.make_ascii_uppercase();
            action(short)
        }
        None => action(&name.to_ascii_uppercase()),
    }
}

impl<W: Copy + PartialEq> WordLists<W> {
    /// The list that exists from the start.
    pub const FORTH: ListId = ListId(0);

    /// Makes an empty list.
    pub fn add_list(&mut self) -> ListId {
        self.lists.push(FxHashMap::default());
        ListId(self.lists.len() - 1)
    }

    /// Makes `word` findable.
    pub fn insert(&mut self, list: ListId, name: &[u8], word: W) {
        self.lists[list.0].entry(name.to_ascii_uppercase().into()).or_default().push(word);
    }

    /// Takes `word` out again, which uncovers any word that it hid.
    pub fn remove(&mut self, list: ListId, name: &[u8], word: W) {
        if let Some(words) = self.lists[list.0].get_mut(name.to_ascii_uppercase().as_slice())
            && let Some(index) = words.iter().rposition(|&other| other == word)
        {
            words.remove(index);
        }
    }

    /// The newest word of that name in one list.
    pub fn find_in(&self, list: ListId, name: &[u8]) -> Option<W> {
        folded(name, |name| self.lists[list.0].get(name)?.last().copied())
    }

    /// Every word of that name in one list, the newest last.
    pub fn all_in(&self, list: ListId, name: &[u8]) -> &[W] {
        folded(name, |name| self.lists[list.0].get(name).map_or(&[][..], Vec::as_slice))
    }

    /// The first word of that name in the search order.
    pub fn find(&self, name: &[u8]) -> Option<W> {
        folded(name, |name| {
            self.order.iter().rev().find_map(|list| self.lists[list.0].get(name)?.last().copied())
        })
    }

    /// Every name that the search order can find, in no particular order.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        let entries = self.order.iter().flat_map(|list| &self.lists[list.0]);
        entries.filter(|(_, words)| !words.is_empty()).filter_map(|(name, _)| str::from_utf8(name).ok())
    }
}
