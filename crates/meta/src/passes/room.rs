//! What to do when a region has too little room.
//!
//! Scratch gets another bank. If the image is too large, the next pass lays the rest of it in scratch,
//! so that the error can say how much too large it is.

use rustc_hash::FxHashMap;

use super::report::describe;
use crate::base::{Cause, Fault, code};
use crate::dict::Dictionary;
use crate::space::{Item, Plan, Region, Space, Width};

/// How many of the largest words an error names.
const LARGEST_SHOWN: usize = 5;

/// The region whose overflow this fault is.
pub(super) fn overflowed(space: &Space, fault: &Fault) -> Option<Region> {
    let (region, _) = space.overflow().filter(|_| fault.cause == Cause::Throw(code::DICTIONARY_FULL))?;
    Some(region)
}

/// Changes the plan so that what had no room gets some, and tells whether that could be done.
pub(super) fn make_room(space: &Space, plan: &mut Plan) -> bool {
    let Some((region, position)) = space.overflow() else { return false };
    let group = plan.start_of_group(position);
    match region {
        Region::Host => false,
        Region::Scratch => {
            let width = if plan.new_banks.contains_key(&group) { Width::Whole } else { Width::Gap };
            plan.new_banks.insert(group, width) != Some(width)
        }
        Region::Main | Region::Ram => plan.spills.insert(region, group) != Some(group),
    }
}

/// A region that is too small for the image.
pub(super) struct Excess {
    pub message: String,
    pub help: &'static str,
    /// The largest words there.
    pub note: String,
}

pub(super) fn excess(space: &Space, dict: &Dictionary, units: &str) -> Option<Excess> {
    // The size of RAM comes first, since that of ROM depends on what RAM holds.
    [Region::Ram, Region::Main].into_iter().find_map(|region| {
        let (bounds, end) = (space.layout().bounds(region), end_if_there_were_room(space, region));
        let excess = end.checked_sub(bounds.end).filter(|&excess| excess > 0)?;
        let (what, help) = space.describe_overflow(region);
        let (needed, room) = (end - bounds.start, bounds.len());
        let message = format!("{what} by {excess} {units}: it takes {needed}, and there is room for {room}");
        Some(Excess { message, help, note: format!("the largest are {}", largest(space, dict, region)) })
    })
}

fn items_in(space: &Space, region: Region) -> impl Iterator<Item = &Item> {
    space.layout().items().iter().filter(move |item| item.is_in_image() && item.region == region)
}

fn end_if_there_were_room(space: &Space, region: Region) -> u32 {
    let spilled = items_in(space, region).filter(|item| item.is_spilled());
    spilled.fold(space.layout().extent(region).end, |end, item| {
        space.geometry().aligned(end) + item.range.len() as u32
    })
}

fn largest(space: &Space, dict: &Dictionary, region: Region) -> String {
    let mut sizes: FxHashMap<_, usize> = FxHashMap::default();
    for item in items_in(space, region) {
        *sizes.entry((item.role.word(), describe(dict, item))).or_default() += item.range.len();
    }
    let mut sizes: Vec<(usize, String)> = sizes.into_iter().map(|((_, name), size)| (size, name)).collect();
    sizes.sort_by(|a, b| b.0.cmp(&a.0).then_with(|| a.1.cmp(&b.1)));
    let shown: Vec<String> =
        sizes.iter().take(LARGEST_SHOWN).map(|(size, name)| format!("{name} {size}")).collect();
    shown.join(", ")
}
