//! Making the result of a build from its last pass.

use std::collections::BTreeMap;

use forthmeta_forth::{Diagnostic, Place};
use forthmeta_image::Image;

use super::strip::{self, Reason};
use super::{Build, Entry, EntryKind, Product, Usage, WordSize};
use crate::base::{Area, Explain, Geometry, Outcome, Scrutiny, Value, Warnings, fatal};
use crate::compile::Form;
use crate::dict::{Dictionary, INTERNALS, Kind};
use crate::effects::{self, StackDepths};
use crate::interp::Forth;
use crate::space::{Item, Layout, Region, Role, Space};
use crate::test_script::Script;

pub(super) fn product(f: &mut Forth, script: Script) -> Outcome<Product> {
    for item in f.space.layout().items().iter().filter(|item| item.kept) {
        check_contents(&f.space, &f.dict, item, &mut f.warnings)?;
    }
    let entries = entries(f);
    let build = Build {
        image: image(&f.space, f.start_up.start),
        steps: steps(&f.space, &f.form, &entries),
        entries,
        usage: usage(f.space.layout()),
        machine: f.emulator.machine(),
        warnings: warnings(f),
        script,
    };
    let Geometry { cell_bits, unit_bits, address_bits, .. } = f.geometry();
    Ok(Product {
        build,
        needs: f.fetching.given().clone(),
        word_size: WordSize { cell_bits, unit_bits, address_bits },
        constants: constants(&f.dict),
        ir: intermediate_form(f),
        stack_depths: stack_depths(f),
    })
}

/// A pass that is made only to be compared with another.
fn is_double_check(f: &Forth) -> bool {
    f.space.layout().plan().scratch_shift != 0
}

pub(super) fn warnings(f: &Forth) -> Vec<Diagnostic> {
    let mut warnings = f.warnings.diagnostics(f.library);
    if f.request.scrutiny != Scrutiny::Plain && !is_double_check(f) {
        warnings.extend(effects::lint(f.program(), f.library, &f.mistakes));
    }
    warnings
}

fn stack_depths(f: &Forth) -> Option<Result<StackDepths, String>> {
    f.options().entry.as_ref().filter(|_| !is_double_check(f))?;
    effects::deepest(f.program(), f.options().architecture?, f.emulator.machine()?)
}

fn intermediate_form(f: &Forth) -> String {
    let of_item = |item: &Item| {
        let Role::Native(word) = item.role else { return None };
        Some(format!("{}\n{}\n", f.dict[word].label(), f.compiler.optimizer().graph(word)?))
    };
    f.space.layout().items().iter().filter(|item| item.is_in_image()).filter_map(of_item).collect()
}

fn constants(dict: &Dictionary) -> BTreeMap<String, u64> {
    let internal = dict.words().filter(|(_, word)| word.system && word.list == INTERNALS);
    let constants = internal.filter_map(|(_, word)| match word.kind {
        Kind::Constant(value) => Some((word.label().to_ascii_uppercase(), value.number())),
        _ => None,
    });
    constants.collect()
}

pub(super) fn describe(dict: &Dictionary, item: &Item) -> String {
    match item.role {
        Role::Head(word) | Role::Code(word) | Role::Entry(word) | Role::Native(word) | Role::Body(word) => {
            dict[word].label()
        }
        Role::WordList => "(word list)".into(),
        Role::RamTable => "(initial RAM)".into(),
        Role::Transient => "(transient buffer)".into(),
        Role::Unnamed => "(unnamed data)".into(),
    }
}

pub(super) fn place_of(dict: &Dictionary, item: &Item) -> Option<Place> {
    dict[item.role.word()?].place
}

/// Refuses an item that holds an address which means nothing on the target.
fn check_contents(space: &Space, dict: &Dictionary, item: &Item, warnings: &mut Warnings) -> Outcome {
    let (name, place) = (|| describe(dict, item), place_of(dict, item));
    // What a variable was left with may never be used.
    let is_variable = match item.role {
        Role::Body(word) => dict[word].first_value.is_none(),
        role => role.word().is_none(),
    };
    for (at, unit) in Space::locations(item).zip(space.contents(item)).filter(|(_, unit)| !unit.is_plain()) {
        if let Some(forward) = space.origins().forward_in(unit.origin()) {
            let forward = dict[forward].label();
            return fatal(format!(
                "{} computes with the address of {forward} before that is defined",
                name()
            ))
            .at(place)
            .help("a forward reference can only be stored whole, in one cell");
        }
        let cell = Value::plain(space.raw_cell(at));
        let in_window = space.window().range().contains(&cell.address());
        if unit.is_in(Area::Host) && (in_window || space.layout().is_host_data(cell.address())) {
            let host_word = dict.word_at(cell.number()).filter(|_| in_window);
            let what = host_word.map_or("HOST data".into(), |word| dict[word].label());
            return fatal(format!("{} refers to {what}, which exists only at build time", name())).at(place);
        }
        if unit.is_in(Area::Window) && in_window {
            warnings.add(
                place,
                format!("{} holds the address of a buffer that exists only at build time", name()),
            );
            break;
        }
        if !is_variable && space.item_of(unit).is_some_and(|source| space.layout()[source].is_forgotten) {
            warnings.add(place, format!("{} holds the address of something that is forgotten", name()));
            break;
        }
    }
    Ok(())
}

/// The lines of the map.
fn entries(f: &Forth) -> Vec<Entry> {
    let layout = f.space.layout();
    let reasons = if layout.is_stripping() {
        strip::reach(&f.space, f.start_up.start, layout.plan()).reasons
    } else {
        Vec::new()
    };
    let entry = |(index, item): (usize, &Item)| {
        let (word, kind) = (item.role.word(), kind_of(&f.dict, item));
        let refusal =
            word.filter(|_| kind == EntryKind::Colon).and_then(|word| f.compiler.optimizer().refusal(word));
        Entry {
            name: describe(&f.dict, item),
            kind,
            range: item.range.clone(),
            place: place_of(&f.dict, item),
            reason: remarks(layout, &f.dict, item, reasons.get(index).copied().flatten()),
            is_system: word.is_none_or(|word| f.dict[word].system),
            refusal: refusal.map(str::to_owned),
        }
    };
    let in_image = layout.items().iter().enumerate().filter(|(_, item)| item.is_in_image());
    let mut entries: Vec<Entry> = in_image.map(entry).collect();
    entries.sort_by_key(|entry| entry.range.start);
    entries
}

fn kind_of(dict: &Dictionary, item: &Item) -> EntryKind {
    match item.role {
        Role::Head(_) => EntryKind::Head,
        Role::Entry(_) => EntryKind::Entry,
        Role::Native(_) => EntryKind::Native,
        Role::Code(word) => match dict[word].kind {
            Kind::Colon(_) => EntryKind::Colon,
            Kind::Code if dict[word].token.is_none() => EntryKind::Label,
            Kind::Code => EntryKind::Code,
            _ => EntryKind::Field,
        },
        _ => EntryKind::Data,
    }
}

/// Why a turnkey image has an item, and what was done to it for safety.
fn remarks(layout: &Layout, dict: &Dictionary, item: &Item, reason: Option<Reason>) -> Option<String> {
    let is_moved = item.region != layout.region_of(item.section);
    let is_unfolded = matches!(item.role, Role::Body(word) if layout.plan().exposed.contains(&word) && dict[word].first_value.is_some());
    let remarks = [
        reason.map(|reason| explain(layout, dict, reason)),
        is_moved.then(|| "in RAM, since the source takes it and data there for one row".into()),
        is_unfolded.then(|| "not folded, since the source can store into it".into()),
    ];
    remarks.into_iter().flatten().reduce(|text, remark| format!("{text}; {remark}"))
}

fn explain(layout: &Layout, dict: &Dictionary, reason: Reason) -> String {
    match reason {
        Reason::Start => "start-up".into(),
        Reason::Fixed => "fixed address".into(),
        Reason::InRowWith(other) => format!(
            "in one row with {}, since the source goes from one address to the others",
            describe(dict, &layout[other])
        ),
        Reason::Examined => "the source prints or tests its address".into(),
        Reason::Kept => "needed to lay what is kept".into(),
        Reason::UsedBy(user) => match layout[user].role {
            Role::Head(_) => format!("found by name, through {}", describe(dict, &layout[user])),
            Role::Unnamed => "used by start-up, or by data with no name".into(),
            _ => format!("used by {}", describe(dict, &layout[user])),
        },
    }
}

/// The source of each step and each line of assembly that lies within the entries, by address.
fn steps(space: &Space, form: &Form, entries: &[Entry]) -> Vec<(u32, Place)> {
    let is_in_image = |address: u32| {
        let begun = entries.partition_point(|entry| entry.range.start <= address);
        entries[..begun].last().is_some_and(|entry| entry.range.contains(&address))
    };
    let is_alive =
        |at: Value| space.item_of(at).is_some_and(|item| space.layout()[item].range.contains(&at.address()));
    let pieces =
        form.pieces().iter().filter(|&&(at, _)| is_alive(at)).map(|&(at, place)| (at.address(), place));
    let threaded = form.provenance().iter().filter_map(|step| Some((step.address?, step.place?)));
    let mut steps: Vec<(u32, Place)> =
        threaded.chain(pieces).filter(|&(address, _)| is_in_image(address)).collect();
    steps.sort_by_key(|&(address, _)| address);
    steps
}

fn usage(layout: &Layout) -> Vec<Usage> {
    let usage = |region: Region, name: &'static str| {
        let extent = layout.extent(region);
        Usage { name, used: extent.len() as u32, free: layout.bounds(region).end.saturating_sub(extent.end) }
    };
    if layout.has_rom() {
        vec![usage(Region::Main, "ROM"), usage(Region::Ram, "RAM")]
    } else {
        vec![usage(Region::Main, "memory")]
    }
}

fn image(space: &Space, start: Option<Value>) -> Image {
    let (layout, mut addresses) = (space.layout(), space.absolute_addresses());
    addresses.retain(|address| !layout.has_rom() || layout.bounds(Region::Main).contains(address));
    // The odd unit after an item is loaded too, so that the image is not broken into pieces.
    let padded = |item: &Item| item.range.start..space.geometry().aligned(item.range.end);
    addresses.extend(layout.kept_in(Region::Main).flat_map(padded));
    let units = addresses.into_iter().map(|address| (address, space.image_unit(address).number()));
    Image::from_units(units, start.map(Value::address))
}
