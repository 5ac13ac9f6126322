//! What is checked, and done to the target's memory, after the last source.

use super::report::{describe, place_of};
use super::{ram_table, strip};
use crate::base::{Explain, Heads, ItemId, Outcome, Value, WordId, code, fatal, throw};
use crate::contract::{Hook, Variable, name};
use crate::dict::{Dictionary, FORTH, Home, INTERNALS, Kind, Scope, Word};
use crate::interp::{Forth, define, execute};
use crate::space::{Access, Item, Role, Section, Space};
use crate::words;

pub(super) fn finish(f: &mut Forth) -> Outcome {
    check_complete(f)?;
    warn_of_surprises(f);
    return_to_target(f);
    keep_free_memory(f)?;
    // A rehearsal goes on at the machine's prompt, where HERE must not have moved.
    if f.options().rehearse.is_none() {
        f.space.lay_kept_transients()?;
    }
    define::lay_host_actions(f)?;
    words::entry(f)?;
    guard_unset_defers(&mut f.space, &mut f.dict)?;
    f.hook(Hook::Finish, [])?;
    settle_variables(&mut f.space)?;
    check_uninitialized(&f.space, &f.dict)?;
    if f.start_up.start.is_none() {
        f.start_up.start = Some(default_start(f)?);
    }
    strip::unlink_unneeded_heads(&mut f.space, f.start_up.start);
    if f.space.layout().has_rom() {
        ram_table::lay(&mut f.space, f.start_up.ram_table_cell)?;
    }
    check_overlaps(&f.space, &f.dict)
}

/// Fails if the sources ended in the middle of something.
fn check_complete(f: &mut Forth) -> Outcome {
    define::check_closed(f)?;
    if f.is_compiling()? {
        return throw(code::UNBALANCED, "compiling begins here, outside a definition, and never ends")
            .at(f.compiler.bracket())
            .help("end it with [");
    }
    f.dict.undefined_forwards().iter().try_for_each(|&forward| never_defined(&f.dict[forward]))
}

pub(super) fn never_defined(forward: &Word) -> Outcome {
    fatal(format!("{} is declared but never defined", forward.label())).at(forward.place)
}

fn warn_of_surprises(f: &mut Forth) {
    if let depth @ 1.. = f.data.depth() {
        let cells = if depth == 1 { "1 cell".into() } else { format!("{depth} cells") };
        f.warnings
            .add(None, format!("the source leaves {cells} on the stack, which the image will not have"));
    }
    if f.options().heads == Heads::None && f.options().entry.is_none() {
        f.warnings.add(None, "with --heads none the prompt finds no word; --entry names one to run".into());
    }
}

/// Takes the host's lists out of the search order, and puts `HERE` in the image's data.
fn return_to_target(f: &mut Forth) {
    let (lists, mut order) = (f.dict.lists(), f.dict.lists().order());
    order.searched.retain(|&list| lists.is_in_image(list) && list != INTERNALS);
    if !lists.is_in_image(order.current) {
        order.current = FORTH;
    }
    f.dict.lists_mut().set_order(order);
    f.space.select(Section::Data);
    define::set_scope(f, Scope::Target);
}

/// Has the image keep what the program stored above `HERE`, if it can still find that: through an
/// address that it kept, or through `HERE` or `PAD` if those have not moved since.
fn keep_free_memory(f: &mut Forth) -> Outcome {
    let pad = f.space.pad_contents()?;
    if let Some(word) = called_by_program(f, name::PAD).filter(|_| !pad.is_empty()) {
        execute::as_on_target(f, word)?;
        let address = f.data.pop()?;
        f.space.note_access(address, pad.len() as u32, Access::Store)?;
        f.space.store_units(address, pad.into_iter())?;
    }
    let finds_here = [name::HERE, name::PAD].into_iter().any(|name| called_by_program(f, name).is_some());
    let (evidence, here) = (f.space.evidence(), f.space.here_offset());
    let is_pointed_at = |item: ItemId| {
        f.space.layout()[item].kept
            && evidence.stray_pointers.range((item, here)..(item, i64::MAX)).next().is_some()
    };
    let wanted = evidence
        .above_here
        .iter()
        .filter(|&(&item, above)| is_pointed_at(item) || finds_here && above.here == here);
    for item in wanted.map(|(&item, _)| item).collect::<Vec<_>>() {
        f.space.keep_above_here(item);
    }
    Ok(())
}

/// The kernel's word of this name, if a definition of the program's own calls it.
fn called_by_program(f: &Forth, name: &str) -> Option<WordId> {
    let word = f.dict.find_in_kernel(name)?;
    let mut steps = f.form.ops().iter().zip(f.form.provenance());
    steps.any(|(op, step)| op.callee() == Some(word) && f.dict[step.owner].is_own()).then_some(word)
}

/// Points each deferred word that was never set at the kernel's word for reporting that.
fn guard_unset_defers(space: &mut Space, dict: &mut Dictionary) -> Outcome {
    let Some(guard) = dict.find_in_kernel(name::UNSET) else { return Ok(()) };
    let guard = dict.token(guard)?;
    for (_, word) in dict.words().filter(|(_, word)| word.home == Home::Image) {
        if let Kind::Defer(body) = word.kind
            && space.fetch(body)? == Value::ZERO
        {
            space.store(body, guard)?;
        }
    }
    Ok(())
}

/// Gives the interpreter's variables the values that the image starts with.
fn settle_variables(space: &mut Space) -> Outcome {
    space.reset_variables()?;
    let data_end = space.layout().extent(space.layout().region_of(Section::Data)).end;
    for (variable, value) in [(Variable::Dp, space.geometry().aligned(data_end)), (Variable::In, 0)] {
        space.set_raw_cell(space.locate(space.variable(variable)), Value::plain(value));
    }
    Ok(())
}

fn check_uninitialized(space: &Space, dict: &Dictionary) -> Outcome {
    let is_data = |item: &&Item| matches!(item.role, Role::Body(_) | Role::Unnamed);
    let is_filled = |item: &&Item| space.contents(item).any(|unit| unit.number() != 0);
    let uninitialized = space.layout().items().iter().filter(|item| item.section == Section::Uninitialized);
    match uninitialized.filter(is_data).find(is_filled) {
        Some(item) => {
            fatal(format!("{} is in UDATA, but is given a value at build time", describe(dict, item)))
                .at(place_of(dict, item))
                .help("define it after IDATA")
        }
        None => Ok(()),
    }
}

/// With no `STARTS-AT`, a program in assembly starts at its entry or its first code.
fn default_start(f: &mut Forth) -> Outcome<Value> {
    if let Some(word) = words::entry(f)? {
        return f.dict.token(word);
    }
    let is_code =
        |item: &&Item| matches!(item.role, Role::Code(word) if matches!(f.dict[word].kind, Kind::Code));
    match f.space.layout().items().iter().find(is_code) {
        Some(item) => Ok(item.start()),
        None => fatal("the image has no machine code to start at")
            .help("after NEW-KERNEL there is only the assembler; begin with CODE or LABEL"),
    }
}

/// Refuses an image in which `ORG` has put one thing on top of another.
fn check_overlaps(space: &Space, dict: &Dictionary) -> Outcome {
    let items = space.layout().items();
    let mut by_address: Vec<usize> =
        (0..items.len()).filter(|&index| items[index].is_in_image() && !items[index].is_spilled()).collect();
    by_address.sort_by_key(|&index| items[index].range.start);
    let Some(mut furthest) = by_address.first().copied() else { return Ok(()) };
    for next in by_address {
        if items[next].range.start < items[furthest].range.end && items[next].anchor != items[furthest].anchor
        {
            let (old, new) = (next.min(furthest), next.max(furthest));
            let (above, below) = (describe(dict, &items[new]), describe(dict, &items[old]));
            return fatal(format!(
                "{above} is laid on top of {below}, at {}",
                space.show(items[next].range.start)
            ))
            .at(items[new..].iter().find_map(|item| place_of(dict, item)))
            .help("give ORG an address that is free; --map shows what is where");
        }
        if items[next].range.end > items[furthest].range.end {
            furthest = next;
        }
    }
    Ok(())
}
