//! Word lists, their identifiers, and the search order.

use forthmeta_forth::{ListId, WordLists};

use crate::base::{Area, Value, WordId};

pub(crate) const FORTH: ListId = WordLists::<WordId>::FORTH;
/// The list of the words that `|` hides.
pub(crate) const INTERNALS: ListId = ListId(1);

/// The search order and the compilation list.
#[derive(Clone, Debug)]
pub(crate) struct Order {
    /// The first to be searched comes last.
    pub searched: Vec<ListId>,
    pub current: ListId,
}

#[derive(Clone, Copy, Debug)]
struct List {
    /// Its identifier. That of a list in the image is its address.
    wid: Option<Value>,
    in_image: bool,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Mark {
    lists: usize,
    has_mirrors: bool,
}

pub(crate) struct Lists {
    names: WordLists<WordId>,
    lists: Vec<List>,
    /// Every identifier that a list has had, since one of the host's may later be laid in the image.
    wids: Vec<(Value, ListId)>,
    /// The cells that mirror the first list searched and the current one, each with what it was given.
    mirrors: Option<[(Value, Value); 2]>,
}

impl Default for Lists {
    fn default() -> Self {
        let forth = List { wid: None, in_image: true };
        let mut lists =
            Self { names: WordLists::default(), lists: vec![forth], wids: Vec::new(), mirrors: None };
        lists.add(true);
        lists
    }
}

impl Lists {
    pub fn add(&mut self, in_image: bool) -> ListId {
        self.lists.push(List { wid: None, in_image });
        self.names.add_list()
    }

    pub fn is_in_image(&self, list: ListId) -> bool {
        self.lists[list.0].in_image
    }

    pub fn wid(&self, list: ListId) -> Option<Value> {
        self.lists[list.0].wid
    }

    pub fn set_wid(&mut self, list: ListId, wid: Value) {
        self.lists[list.0].wid = Some(wid);
        self.wids.push((wid, list));
    }

    pub fn count(&self) -> usize {
        self.wids.len()
    }

    pub fn with_wid(&self, wid: Value) -> Option<ListId> {
        let is_same =
            |known: Value| known.number() == wid.number() && known.is_in(Area::Host) == wid.is_in(Area::Host);
        self.wids.iter().rev().find(|&&(known, _)| is_same(known)).map(|&(_, list)| list)
    }

    pub fn find(&self, name: &[u8]) -> Option<WordId> {
        self.names.find(name)
    }

    /// Every word of that name in the search order, the first to be found first.
    pub(super) fn find_all(&self, name: &[u8]) -> impl Iterator<Item = WordId> {
        self.names.order.iter().rev().flat_map(|&list| self.names.all_in(list, name).iter().rev().copied())
    }

    pub fn find_in(&self, list: ListId, name: &[u8]) -> Option<WordId> {
        self.names.find_in(list, name)
    }

    /// Every name that the search order can find.
    pub fn visible_names(&self) -> impl Iterator<Item = &str> {
        self.names.names()
    }

    pub(super) fn insert(&mut self, list: ListId, name: &[u8], word: WordId) {
        self.names.insert(list, name, word);
    }

    pub(super) fn remove(&mut self, list: ListId, name: &[u8], word: WordId) {
        self.names.remove(list, name, word);
    }

    pub fn current(&self) -> ListId {
        self.names.current
    }

    pub fn order(&self) -> Order {
        Order { searched: self.names.order.clone(), current: self.names.current }
    }

    pub fn set_order(&mut self, order: Order) {
        (self.names.order, self.names.current) = (order.searched, order.current);
    }

    pub fn mirrors(&self) -> Option<[(Value, Value); 2]> {
        self.mirrors
    }

    pub fn is_mirror(&self, address: Value) -> bool {
        let is_cell = |&(cell, _): &(Value, Value)| cell.number() == address.number();
        !address.is_in(Area::Host) && self.mirrors.is_some_and(|mirrors| mirrors.iter().any(is_cell))
    }

    pub fn set_mirrors(&mut self, mirrors: [(Value, Value); 2]) {
        self.mirrors = Some(mirrors);
    }

    pub(super) fn mark(&self) -> Mark {
        Mark { lists: self.lists.len(), has_mirrors: self.mirrors.is_some() }
    }

    /// As on the target, `FORTH` takes the place of a list that is gone.
    pub(super) fn roll_back(&mut self, mark: Mark) {
        let survives = |list: ListId| list.0 < mark.lists;
        self.mirrors = self.mirrors.filter(|_| mark.has_mirrors);
        self.wids.retain(|&(_, list)| survives(list));
        for list in self.names.order.iter_mut().chain([&mut self.names.current]) {
            if !survives(*list) {
                *list = FORTH;
            }
        }
    }
}
