//! What must be done so that a source which takes the dictionary for one row of memory still works.
//!
//! The space has noted what the program did. From that come the rows of items that must stay
//! together, and the words that must be laid as the prompt would lay them.

use std::collections::BTreeSet;

use forthmeta_emu::runs_off_end;

use super::strip::{self, Reason};
use crate::base::{ItemId, Origin, Value, WordId};
use crate::compile::Op;
use crate::dict::{Dictionary, Kind};
use crate::interp::Forth;
use crate::space::{Assumed, Item, Layout, Node, Part, Plan, Region, Role, Row, Space};

/// The first and the last item of a row.
type Ends = (ItemId, ItemId);

/// This pass's plan, with the precautions that it has shown to be needed.
pub(super) fn learn(f: &Forth) -> Plan {
    let (space, layout, evidence) = (&f.space, f.space.layout(), f.space.evidence());
    let mut plan = layout.plan().clone();
    plan.exposed.extend(exposed_words(space, &f.dict));
    plan.patched.extend(&evidence.patched);
    plan.indirect_reach = plan.indirect_reach.max(indirect_reach(f));
    plan.exposed.extend(strided_definitions(f));
    // In RAM and unstripped, everything lies in one row anyway.
    if !layout.is_stripping() && !layout.has_rom() {
        return plan;
    }
    let used_spans = evidence.spans.iter().filter_map(|&span| around_span(space, &f.dict, span));
    let ends = strays(space).chain(pads(space)).chain(sequels(f)).chain(comparisons(space)).chain(used_spans);
    plan.add_rows(ends.chain(evidence.neighbours.iter().copied()).map(|ends| row(layout, ends)));
    if layout.has_rom() {
        plan.add_rows(threads_with_slots(f).map(|item| Row { in_ram: true, ..row(layout, (item, item)) }));
    }
    // A row keeps more items, which may hold more spans.
    loop {
        let (reach, before) = (strip::reach(space, f.start_up.start, &plan), plan.rows.clone());
        let kept_spans = reach.spans.iter().filter_map(|&span| around_span(space, &f.dict, span));
        plan.add_rows(kept_spans.map(|ends| row(layout, ends)));
        if plan.rows == before {
            plan.exposed.extend(constants_found_by_name(layout, &f.dict, &reach.reasons));
            return plan;
        }
    }
}

fn row(layout: &Layout, (first, last): Ends) -> Row {
    // Where HERE merely stood is no reason to leave ROM, unless an address was taken there.
    let counts = |(index, item): &(usize, &Item)| !item.range.is_empty() || [first.0, last.0].contains(index);
    let mut items = (first.0..).zip(&layout.items()[first.0..=last.0]).filter(counts);
    Row {
        positions: layout[first].position..=layout[last].position,
        in_ram: items.any(|(_, item)| item.region == Region::Ram),
    }
}

/// The item that a stray pointer points into, if that belongs to another word.
fn target_of(space: &Space, &(from, offset): &(ItemId, i64)) -> Option<ItemId> {
    let layout = space.layout();
    let target = *space.items_at(offset..offset + 1).last().filter(|_| layout.is_after_kernel(from))?;
    (layout[target].position != layout[from].position).then_some(target)
}

fn exposed_words(space: &Space, dict: &Dictionary) -> Vec<WordId> {
    let (layout, evidence) = (space.layout(), space.evidence());
    let pointed_at = evidence.stray_pointers.iter().filter_map(|pointer| target_of(space, pointer));
    let assumed =
        pointed_at.filter(|&item| matches!(layout[item].assumed, Assumed::OnlyRun | Assumed::SameValue));
    // With a constant's token, the running program can find its body.
    let constants = evidence.tokens.iter().filter(|&&word| !dict[word].system && is_folded(dict, word));
    assumed
        .filter_map(|item| layout[item].role.word())
        .chain(constants.chain(&evidence.exposed).copied())
        .collect()
}

/// The program may step from one colon definition to the next by the distance between two tokens. That
/// works only if each has the size that the prompt would give it.
fn strided_definitions(f: &Forth) -> Vec<WordId> {
    let (space, layout) = (&f.space, f.space.layout());
    let own_colon = |item: &Item| own_colon_in(&f.dict, item);
    let is_between_tokens = |&span: &Origin| {
        matches!(space.origins().node(span), Node::Span(..))
            && space.origins().items_in([span]).all(|item| own_colon(&layout[item]).is_some())
    };
    let held = layout.after_kernel().flat_map(|(_, item)| space.contents(item)).map(Value::origin);
    let spans: BTreeSet<Origin> = held.chain(space.evidence().spans.iter().copied()).collect();
    let rows =
        spans.into_iter().filter(is_between_tokens).filter_map(|span| around_span(space, &f.dict, span));
    rows.flat_map(|(first, last)| &layout.items()[first.0..=last.0]).filter_map(own_colon).collect()
}

/// The colon definition of the user's whose thread this item is.
fn own_colon_in(dict: &Dictionary, item: &Item) -> Option<WordId> {
    let Role::Code(word) = item.role else { return None };
    (dict[word].is_own() && matches!(dict[word].kind, Kind::Colon(_))).then_some(word)
}

fn is_folded(dict: &Dictionary, word: WordId) -> bool {
    matches!(dict[word].kind, Kind::Constant(_))
}

/// A program that can find a constant by its name can store into it too.
fn constants_found_by_name(layout: &Layout, dict: &Dictionary, reasons: &[Option<Reason>]) -> Vec<WordId> {
    let found = layout.items().iter().zip(reasons).filter_map(|(item, reason)| match (item.role, reason) {
        (Role::Head(word), Some(Reason::UsedBy(_))) => Some(word),
        _ => None,
    });
    found.filter(|&word| dict[word].is_own() && is_folded(dict, word)).collect()
}

/// The greatest reach of a word of the user's that may be called through `EXECUTE`, a deferred word
/// or a forward reference.
fn indirect_reach(f: &Forth) -> u8 {
    let declared = f.dict.words().filter_map(|(_, word)| match word.kind {
        Kind::Forward(defined) => defined,
        _ => None,
    });
    let indirect = f.space.evidence().tokens.iter().copied().chain(declared);
    let own = indirect.filter(|&word| f.dict[word].is_own());
    own.map(|word| crate::compile::reach(&f.dict, &f.form, word)).max().unwrap_or(0)
}

/// From each item whose address was used to get at others, to those others.
fn strays(space: &Space) -> impl Iterator<Item = Ends> {
    let ends = |a: ItemId, b: ItemId| (a.min(b), a.max(b));
    let accessed = space.evidence().strays.iter().filter(|&(&from, _)| space.layout().is_after_kernel(from));
    let accessed = accessed.flat_map(move |(&from, offsets)| {
        let targets = space.items_at(offsets.clone());
        [targets.first(), targets.last()].map(|target| target.map(|&target| ends(from, target)))
    });
    let pointers = space.evidence().stray_pointers.iter();
    accessed
        .flatten()
        .chain(pointers.filter_map(move |pointer| Some(ends(pointer.0, target_of(space, pointer)?))))
}

/// The definitions in which the program has taken `HERE` and kept it, so that it may store there when it runs.
fn threads_with_slots(f: &Forth) -> impl Iterator<Item = ItemId> {
    let (space, layout) = (&f.space, f.space.layout());
    let is_own_data = |item: &&Item| match item.role {
        Role::Body(word) => f.dict[word].is_own(),
        role => role == Role::Unnamed,
    };
    let data = layout.after_kernel().map(|(_, item)| item).filter(is_own_data);
    let literals =
        f.form.ops().iter().filter_map(|op| if let Op::Literal(value) = *op { Some(value) } else { None });
    let held = data.flat_map(|item| space.cells(item)).chain(literals);
    held.filter_map(move |address| {
        let id = space.item_of(address)?;
        let item = &layout[id];
        let is_past_token = (item.range.start + 1..item.range.end).contains(&address.address());
        (item.observed && is_past_token && own_colon_in(&f.dict, item).is_some()).then_some(id)
    })
}

/// From each item that places what follows it, to the next word.
fn pads(space: &Space) -> impl Iterator<Item = Ends> {
    let layout = space.layout();
    let after_kernel = space.evidence().pads.iter().filter(|&&pad| layout.is_after_kernel(pad));
    after_kernel.filter_map(|&pad| {
        let is_later_word =
            |item: &Item| item.position > layout[pad].position && item.position.part == Part::Word;
        let distance = layout.items()[pad.0..].iter().position(is_later_word)?;
        Some((pad, ItemId(pad.0 + distance)))
    })
}

/// Two addresses keep their order if both are kept, unless ROM and RAM part them.
fn comparisons(space: &Space) -> impl Iterator<Item = Ends> {
    let layout = space.layout();
    let are_parted = |&(a, b): &Ends| layout.is_after_kernel(a) && layout[a].region != layout[b].region;
    space.evidence().comparisons.iter().copied().filter(are_parted)
}

/// Each word, with what follows it directly and may be reached from it.
fn sequels(f: &Forth) -> impl Iterator<Item = Ends> {
    let laid = (0..).map(ItemId).zip(f.space.layout().items()).filter(|(_, item)| !item.range.is_empty());
    let pairs = laid.clone().zip(laid.skip(1));
    let joined = pairs.filter(|&((id, before), (_, after))| {
        let is_data_after = f.space.layout().is_after_kernel(id) && is_reached_from(&f.dict, before, after);
        is_data_after || falls_into(f, before, after)
    });
    joined.map(|((before, _), (after, _))| (before, after))
}

/// Data with no name belongs to the word before it, unless its own address was taken. Even then it
/// may be meant as more of that word's body.
fn is_reached_from(dict: &Dictionary, before: &Item, data: &Item) -> bool {
    let is_open_ended = |word: WordId| dict[word].body.is_some() || dict[word].is_label();
    data.is_sequel && before.role.word().is_some_and(|word| !data.observed || is_open_ended(word))
}

/// Whether machine code of the user's may run on into what follows it, with no head between.
fn falls_into(f: &Forth, code: &Item, next: &Item) -> bool {
    let (Role::Code(word), Role::Code(_)) = (code.role, next.role) else { return false };
    if f.dict[word].is_built_in || !matches!(f.dict[word].kind, Kind::Code) || code.anchor != next.anchor {
        return false;
    }
    let units: Vec<u64> = f.space.contents(code).map(Value::number).collect();
    match f.options().architecture {
        Some(architecture) => runs_off_end(architecture, code.range.start, &units),
        // Such code cannot be read, so only a kernel's is trusted.
        None => !f.dict[word].system,
    }
}

/// The items whose order a distance between addresses depends on. The program may step on by that
/// distance, so the row goes on over the user's neighbouring words of the same kinds.
fn around_span(space: &Space, dict: &Dictionary, span: Origin) -> Option<Ends> {
    let layout = space.layout();
    let sources: Vec<ItemId> =
        space.origins().items_in([span]).filter(|&item| layout.is_after_kernel(item)).collect();
    let (first, last) = (*sources.iter().min()?, *sources.iter().max()?);
    if layout[first].position == layout[last].position {
        return None;
    }
    let word_of = |item: &Item| item.role.word().map(|word| &dict[word]);
    let has_code =
        layout.items()[first.0..=last.0].iter().filter_map(word_of).any(|word| word.body.is_none());
    let is_alike =
        |item: &&Item| word_of(item).is_none_or(|word| word.is_own() && (has_code || word.body.is_some()));
    let before = layout.after_kernel().rev().skip_while(|&(id, _)| id >= first).map(|(_, item)| item);
    let after = layout.items()[last.0 + 1..].iter().filter(|item| item.role != Role::RamTable);
    Some((
        ItemId(first.0 - before.take_while(is_alike).count()),
        ItemId(last.0 + after.take_while(is_alike).count()),
    ))
}
