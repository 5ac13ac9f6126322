//! Which parts of the image a value was computed from.
//!
//! Every address that the host hands out names the item that it points into, arithmetic passes that
//! on, and memory keeps it. So what a part of the image refers to is known, and never guessed from
//! what a number looks like.

use rustc_hash::FxHashMap;

use crate::base::{ItemId, Origin, WordId};

/// The origin whose node is [`Node::Everything`].
const EVERYTHING: Origin = Origin(1);

#[derive(Clone, Copy, Debug)]
pub(crate) enum Node {
    Nothing,
    /// Too many to follow.
    Everything,
    Item(ItemId),
    /// The token of a word that is declared and not yet defined.
    Forward(WordId),
    Both(Origin, Origin),
}

/// Room for mixtures; the rest of the numbers are for items.
const MAX_MIXTURES: usize = 1 << 20;

pub(crate) struct Origins {
    /// Each node, with a forward word that it includes.
    nodes: Vec<(Node, Option<WordId>)>,
    mixtures: FxHashMap<(Origin, Origin), Origin>,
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
            Node::Both(a, b) => self.forward_in(a).or(self.forward_in(b)),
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
        if matches!(self.node(newer), Node::Both(a, b) if a == older || b == older) {
            return newer;
        }
        if let Some(&known) = self.mixtures.get(&(older, newer)) {
            return known;
        }
        if older == EVERYTHING || self.mixtures.len() >= MAX_MIXTURES {
            return EVERYTHING;
        }
        let mixture = self.add(Node::Both(older, newer));
        self.mixtures.insert((older, newer), mixture);
        mixture
    }

    /// The distance between two places in one item is the same wherever that item goes.
    #[inline]
    pub fn difference(&mut self, a: Origin, b: Origin) -> Origin {
        if a == b && matches!(self.node(a), Node::Item(_)) { Origin::NONE } else { self.join(a, b) }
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
