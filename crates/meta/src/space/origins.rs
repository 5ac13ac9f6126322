//! Which parts of the image a value was computed from.
//!
//! Every address that the host hands out names the item that it points into, arithmetic passes that
//! on, and memory keeps it. So what a part of the image refers to is known, and never guessed from
//! what a number looks like.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::base::{ItemId, Origin, WordId};

/// The origin whose node is [`Node::Everything`].
const EVERYTHING: Origin = Origin(1);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Node {
    Nothing,
    /// Too many to follow.
    Everything,
    /// An address in this item, or at some distance from it.
    Item(ItemId),
    /// An address in the transient buffer of this number.
    Transient(u32),
    /// The token of a word that is declared and not yet defined.
    Forward(WordId),
    /// Some other function of these. The second may be none.
    Both(Origin, Origin),
    /// The program's own sum or difference of these, which depends on all that lies between them.
    Span(Origin, Origin),
}

/// Room for mixtures; the rest of the numbers are for items.
const MAX_MIXTURES: usize = 1 << 20;

pub(crate) struct Origins {
    /// Each node, with a forward word that it includes.
    nodes: Vec<(Node, Option<WordId>)>,
    mixtures: FxHashMap<Node, Origin>,
}

impl Default for Origins {
    fn default() -> Self {
        Self { nodes: vec![(Node::Nothing, None), (Node::Everything, None)], mixtures: FxHashMap::default() }
    }
}

impl Origins {
    pub(super) fn add(&mut self, node: Node) -> Origin {
        if self.nodes.len() > Origin::LIMIT as usize {
            return EVERYTHING;
        }
        let forward = match node {
            Node::Forward(word) => Some(word),
            Node::Both(a, b) | Node::Span(a, b) => self.forward_in(a).or(self.forward_in(b)),
            _ => None,
        };
        self.nodes.push((node, forward));
        Origin(self.nodes.len() as u32 - 1)
    }

    #[inline]
    pub fn join(&mut self, a: Origin, b: Origin) -> Origin {
        match (a, b) {
            (_, Origin::NONE) => a,
            (Origin::NONE, _) => b,
            _ if a == b => a,
            _ => self.mix(a.min(b), a.max(b)),
        }
    }

    fn mix(&mut self, older: Origin, newer: Origin) -> Origin {
        match self.node(newer) {
            Node::Both(a, b) | Node::Span(a, b) if a == older || b == older => newer,
            _ if older == EVERYTHING => EVERYTHING,
            _ => self.mixture(Node::Both(older, newer)),
        }
    }

    fn mixture(&mut self, node: Node) -> Origin {
        if let Some(&known) = self.mixtures.get(&node) {
            return known;
        }
        if self.mixtures.len() >= MAX_MIXTURES {
            return EVERYTHING;
        }
        let mixture = self.add(node);
        self.mixtures.insert(node, mixture);
        mixture
    }

    /// The origin of what is computed from an address, and is not itself at a fixed distance from it.
    #[inline]
    pub fn derive(&mut self, origin: Origin) -> Origin {
        match self.node(origin) {
            Node::Item(_) | Node::Transient(_) => self.mixture(Node::Both(origin, Origin::NONE)),
            _ => origin,
        }
    }

    /// The origin of a sum or difference that the program has worked out.
    #[inline]
    pub fn span(&mut self, a: Origin, b: Origin) -> Origin {
        match self.join(a, b) {
            joined if joined == a || joined == b => joined,
            _ => self.mixture(Node::Span(a.min(b), a.max(b))),
        }
    }

    /// The items that some origins were computed from.
    pub fn items_in(&self, origins: impl IntoIterator<Item = Origin>) -> impl Iterator<Item = ItemId> {
        let (mut pending, mut seen) = (Vec::from_iter(origins), FxHashSet::default());
        std::iter::from_fn(move || {
            loop {
                match self.node(pending.pop()?) {
                    Node::Item(item) => return Some(item),
                    Node::Both(a, b) | Node::Span(a, b) => {
                        pending.extend([a, b].into_iter().filter(|&part| seen.insert(part)))
                    }
                    _ => {}
                }
            }
        })
    }

    /// The distance between two places in one item is the same wherever that item goes.
    #[inline]
    pub fn cancel(&self, a: Origin, b: Origin) -> bool {
        a == b && matches!(self.node(a), Node::Item(_) | Node::Transient(_))
    }

    #[inline]
    pub fn node(&self, origin: Origin) -> Node {
        self.nodes[origin.0 as usize].0
    }

    pub fn forward_in(&self, origin: Origin) -> Option<WordId> {
        self.nodes[origin.0 as usize].1
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }
}
