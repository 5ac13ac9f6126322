//! `MARKER` and `FORGET` at build time.

use forthmeta_forth::{ListId, WordLists};

use crate::fault::{Outcome, code};
use crate::forth::Forth;
use crate::layout::Role;
use crate::optimize::Optimizer;
use crate::value::Value;
use crate::window::Variable;
use crate::word::{Home, Kind, WordId};

/// How far everything that grows had grown.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Mark {
    next: [u32; 4],
    items: u32,
    links: u32,
    lists: u32,
    steps: u32,
    included: u32,
}

#[derive(Clone, Debug)]
pub(crate) struct Marker {
    word: WordId,
    order: Vec<ListId>,
    current: ListId,
}

impl Forth<'_> {
    pub fn mark(&self) -> Mark {
        Mark {
            next: std::array::from_fn(|region| self.layout.regions[region].next),
            items: self.layout.items.len() as u32,
            links: self.defining.links.len() as u32,
            lists: self.lists.len() as u32,
            steps: self.form.ops.len() as u32,
            included: self.included.len() as u32,
        }
    }

    /// Gives back the memory of the items made since `mark`. They keep their numbers, which a
    /// later pass goes by.
    pub fn drop_items(&mut self, mark: Mark) -> Outcome {
        for item in &mut self.layout.items[mark.items as usize..] {
            item.range.clone().for_each(|address| self.memory.set_unit(address, Value::ZERO));
            (item.range.end, item.role, item.fixed) = (item.range.start, Role::Unnamed, None);
            item.needs.clear();
        }
        for (region, next) in self.layout.regions.iter_mut().zip(mark.next) {
            region.next = next;
        }
        self.begin_item(self.layout.selected, Role::Unnamed);
        self.spend((self.layout.items.len() - mark.items as usize) as u64)
    }

    /// Points the kernel's variables at the newest word that is still in the image.
    pub fn restore_latest(&mut self) -> Outcome {
        let mut alive = self.words.iter().rev().filter(|word| !word.forgotten && word.home == Home::Image);
        let token = alive.clone().find_map(|word| word.token).unwrap_or_default();
        let head = alive.find_map(|word| word.head).unwrap_or_default().0;
        self.set(Variable::LatestXt, token)?;
        self.set(Variable::Latest, head)
    }

    /// Removes `first` and every later word.
    pub fn forget(&mut self, first: WordId) -> Outcome {
        self.check_closed()?;
        if self[first].forgotten
            || self[first].home == Home::Supplied
            || (self[first].system && !self.defining.in_kernel)
        {
            return self.throw(code::BAD_FORGET, format!("{} is protected", self[first].label()));
        }
        let mark = self[first].mark;
        self.spend((self.words.len() + self.tokens.len() + self.form.at_address.len()) as u64)?;
        for (id, word) in self.words.iter_mut().enumerate().skip(first.0 as usize).rev() {
            self.names.remove(word.list, &word.name, WordId(id as u32));
            word.forgotten = true;
        }
        self.tokens.retain(|_, word| *word < first);
        self.defining.forwards.retain(|&word| word < first);
        self.defining.orphans.retain(|&(word, _)| word < first);
        self.defining.latest = None;
        self.fusions.retain(|fusion| fusion.word < first);
        if self.optimizer.loaded_at >= Some(first) {
            self.optimizer = Optimizer::default();
        }
        self.form.at_address.retain(|_, step| *step < mark.steps);
        self.form.provenance[mark.steps as usize..].iter_mut().for_each(|step| step.address = None);

        self.included.truncate(mark.included as usize);
        for (address, old) in self.defining.links.split_off(mark.links as usize).into_iter().rev() {
            self.store(address, old)?;
        }
        let survives = |list: ListId| list.0 < mark.lists as usize;
        self.wids.retain(|&(_, list)| survives(list));
        for list in
            self.names.order.iter_mut().chain([&mut self.names.current]).filter(|list| !survives(**list))
        {
            *list = WordLists::<WordId>::FORTH;
        }
        self.set_scope(self.defining.scope);
        self.drop_items(mark)?;
        self.restore_latest()
    }

    /// The kernel's own `MARKER` lays the word, so that it works on the target too.
    pub fn define_marker(&mut self) -> Outcome {
        let (word, order, current) =
            (WordId(self.words.len() as u32), self.names.order.clone(), self.names.current);
        let action = Kind::Marker(self.markers.len() as u32);
        match self.kernel_word("MARKER").map(|marker| self[marker].kind) {
            Ok(definer) if !self.layout.in_host => self.run(definer)?,
            _ => {
                let name = self.parse_new_name()?;
                self.add_word(&name, Home::Host, action);
                self.reveal(word)?;
            }
        }
        let Some(made) = self.words.get_mut(word.0 as usize) else {
            return self.fatal("the kernel's MARKER defined no word");
        };
        made.action = action;
        self.markers.push(Marker { word, order, current });
        Ok(())
    }

    pub fn run_marker(&mut self, marker: u32) -> Outcome {
        let Marker { word, order, current } = self.markers[marker as usize].clone();
        self.forget(word)?;
        (self.names.order, self.names.current) = (order, current);
        self.set_scope(self.defining.scope);
        Ok(())
    }
}
