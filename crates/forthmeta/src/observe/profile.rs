//! Counts instructions by the chain of words that they ran in.

use std::collections::BTreeMap;

use super::Calls;
use crate::report::symbols::SymbolMap;

/// Calls that are deeper than this count as the last within it.
const DEPTH_LIMIT: usize = 256;
const WORDS_SHOWN: usize = 10;
/// Where instructions go that run outside any word.
const NO_WORD: &str = "(start-up)";

#[derive(Default)]
struct Node {
    parent: usize,
    entry: Option<usize>,
    children: BTreeMap<usize, usize>,
    instructions: u64,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Cost {
    own: u64,
    with_callees: u64,
}

pub struct Profile {
    /// A tree of chains. The first node is the empty chain.
    nodes: Vec<Node>,
    /// The node for each frame that is running, after the first node.
    path: Vec<usize>,
}

impl Profile {
    pub fn new() -> Self {
        Self { nodes: vec![Node::default()], path: vec![0] }
    }

    pub fn count(&mut self, calls: &Calls, instructions: u64) {
        self.path.truncate(1 + calls.kept);
        for frame in calls.frames.iter().take(DEPTH_LIMIT).skip(self.path.len() - 1) {
            let (parent, fresh) = (self.innermost(), self.nodes.len());
            let node = *self.nodes[parent].children.entry(frame.entry).or_insert(fresh);
            if node == fresh {
                self.nodes.push(Node { parent, entry: Some(frame.entry), ..Node::default() });
            }
            self.path.push(node);
        }
        let innermost = self.innermost();
        self.nodes[innermost].instructions += instructions;
    }

    fn innermost(&self) -> usize {
        self.path[self.path.len() - 1]
    }

    /// Each chain that ran an instruction: its words, the outermost first, and the count.
    fn chains<'a>(&self, symbols: &'a SymbolMap) -> impl Iterator<Item = (Vec<&'a str>, u64)> {
        self.nodes.iter().filter(|node| node.instructions > 0).map(|node| {
            let ancestors =
                std::iter::successors(Some(node), |node| node.entry.map(|_| &self.nodes[node.parent]));
            let mut words: Vec<&str> =
                ancestors.filter_map(|node| Some(&*symbols.entries[node.entry?].name)).collect();
            words.reverse();
            (if words.is_empty() { vec![NO_WORD] } else { words }, node.instructions)
        })
    }

    /// As flame graph tools read it. To them a semicolon parts words, and the last space the count.
    pub fn folded(&self, symbols: &SymbolMap) -> String {
        let mut counts: BTreeMap<String, u64> = BTreeMap::new();
        for (words, count) in self.chains(symbols) {
            let words: Vec<String> =
                words.iter().map(|word| word.replace(';', "%3B").replace(' ', "_")).collect();
            *counts.entry(words.join(";")).or_default() += count;
        }
        counts.iter().map(|(chain, count)| format!("{chain} {count}\n")).collect()
    }

    /// A table of the words that ran the most instructions themselves.
    pub fn costliest(&self, symbols: &SymbolMap) -> String {
        let mut counts: BTreeMap<&str, Cost> = BTreeMap::new();
        let mut total = 0;
        for (mut words, count) in self.chains(symbols) {
            counts.entry(words[words.len() - 1]).or_default().own += count;
            // A recursive word counts once.
            words.sort_unstable();
            words.dedup();
            for word in words {
                counts.entry(word).or_default().with_callees += count;
            }
            total += count;
        }
        let mut counts: Vec<_> = counts.into_iter().collect();
        counts.sort_by_key(|&(_, counts)| std::cmp::Reverse(counts));
        let rows = counts.iter().take(WORDS_SHOWN).map(|(word, Cost { own, with_callees })| {
            format!("\n{own:>12} {:>5.1}% {with_callees:>12}  {word}", 100.0 * *own as f64 / total as f64)
        });
        format!("{:>12} {:>6} {:>12}  word{}", "own", "", "with callees", rows.collect::<String>())
    }
}
