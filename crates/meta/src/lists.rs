//! The identifiers of word lists.

use forthmeta_forth::ListId;

use crate::fault::Outcome;
use crate::forth::{Forth, INTERNALS, List};
use crate::hook::Hook;
use crate::layout::{Role, Section};
use crate::value::{Space, Value};

impl Forth<'_> {
    pub fn new_list(&mut self) -> Outcome<Value> {
        let list = self.names.add_list();
        self.lists.push(List { wid: None, in_image: !self.layout.in_host });
        self.wid(list)
    }

    /// A list's identifier. It is a stand-in until the kernel has said how lists are laid.
    pub fn wid(&mut self, list: ListId) -> Outcome<Value> {
        let List { wid, in_image } = self.lists[list.0];
        let can_lay = in_image && list != INTERNALS && !self.layout.in_host && self.check_closed().is_ok();
        let lay = can_lay && self.has_hook(Hook::WordList)?;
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

    pub fn list_of(&mut self, wid: Value) -> Outcome<ListId> {
        self.spend(self.wids.len() as u64)?;
        let same = |known: Value| {
            known.number() == wid.number() && known.is_in(Space::Host) == wid.is_in(Space::Host)
        };
        match self.wids.iter().rev().find(|&&(known, _)| same(known)) {
            Some(&(_, list)) => Ok(list),
            None => self.fatal(format!("{} is not a word list", self.geometry.signed(wid))),
        }
    }

    /// Brings the search order and the cells that mirror it into agreement. What a program stored wins.
    pub fn follow_order_cells(&mut self) -> Outcome {
        let Some(mut cells) = self.defining.order_cells else { return Ok(()) };
        for (is_current, (cell, given)) in [false, true].into_iter().zip(&mut cells) {
            let held = self.fetch(*cell)?;
            let stored = (held.number() != given.number()).then(|| self.list_of(held)).transpose()?;
            let list = if is_current { Some(&mut self.names.current) } else { self.names.order.last_mut() };
            let Some(list) = list else { continue };
            *list = stored.unwrap_or(*list);
            let list = *list;
            *given = self.lists[list.0].wid.unwrap_or_default();
            self.store(*cell, *given)?;
            if stored.is_some() {
                self.set_scope(self.defining.scope);
            }
        }
        self.defining.order_cells = Some(cells);
        Ok(())
    }
}
