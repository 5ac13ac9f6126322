//! Word lists as programs see them: by their identifiers.

use forthmeta_forth::ListId;

use super::{Forth, define};
use crate::base::{Area, Outcome, Value, fatal};
use crate::contract::Hook;
use crate::dict::{INTERNALS, Order};
use crate::space::{Role, Section};

/// A list's identifier. It is a stand-in until the kernel has said how lists are laid.
pub(crate) fn wid(f: &mut Forth, list: ListId) -> Outcome<Value> {
    let belongs_in_image = f.dict.lists().is_in_image(list) && list != INTERNALS;
    let can_lay = belongs_in_image
        && !f.space.layout().in_host()
        && define::is_closed(f)
        && f.has_hook(Hook::WordList)?;
    let wid = match f.dict.lists().wid(list) {
        Some(wid) if !can_lay || !wid.is_in(Area::Host) => return Ok(wid),
        _ if can_lay => {
            f.space.begin_item(Section::Data, Role::WordList);
            f.hook(Hook::WordList, [])?;
            f.space.end_item();
            f.data.pop()?
        }
        // A list's first cell is for its name, on the host too.
        _ => f.space.reserve_on_host(f.geometry().cell)?,
    };
    f.dict.lists_mut().set_wid(list, wid);
    Ok(wid)
}

pub(crate) fn list_of(f: &Forth, wid: Value) -> Outcome<ListId> {
    f.budget.spend(f.dict.lists().count() as u64)?;
    match f.dict.lists().with_wid(wid) {
        Some(list) => Ok(list),
        None => fatal(format!("{} is not a word list", f.geometry().signed(wid))),
    }
}

/// Sets the search order and the current list, which may move `HERE` between host and target.
pub(crate) fn set_order(f: &mut Forth, order: Order) {
    f.dict.lists_mut().set_order(order);
    define::set_scope(f, f.defining.scope());
}

/// Brings the search order and the cells that mirror it into agreement. What a program stored wins.
pub(crate) fn follow_mirrors(f: &mut Forth) -> Outcome {
    let Some([mut context, mut current]) = f.dict.lists().mirrors() else { return Ok(()) };
    let mut order = f.dict.lists().order();
    if let Some(first) = order.searched.last_mut() {
        follow_mirror(f, &mut context, first)?;
    }
    follow_mirror(f, &mut current, &mut order.current)?;
    f.dict.lists_mut().set_mirrors([context, current]);
    set_order(f, order);
    Ok(())
}

fn follow_mirror(f: &mut Forth, (cell, given): &mut (Value, Value), list: &mut ListId) -> Outcome {
    let held = f.space.fetch(*cell)?;
    if held.number() != given.number() {
        *list = list_of(f, held)?;
    }
    *given = f.dict.lists().wid(*list).unwrap_or_default();
    f.space.store(*cell, *given)
}
