//! The map of an image: what is at each address.

use forthmeta_image::Architecture;
use forthmeta_meta::EntryKind;

use crate::program::Compiled;

pub fn map(compiled: &Compiled, architecture: Architecture) -> String {
    let mut text = format!("{:<7} {:>5}  {:<6}  {:<20}  source\n", "address", "size", "kind", "word");
    for entry in &compiled.build.entries {
        let kind = match entry.kind {
            EntryKind::Head => "head",
            EntryKind::Colon => "colon",
            EntryKind::Code | EntryKind::Label => "code",
            EntryKind::Entry => "entry",
            EntryKind::Native => "native",
            EntryKind::Field => "field",
            EntryKind::Data => "data",
        };
        let place = entry.place.map(|place| compiled.library.excerpt(place).to_string()).unwrap_or_default();
        let reason = entry.reason.as_ref().map(|reason| format!("  kept: {reason}")).unwrap_or_default();
        let (address, size) = (architecture.address(entry.range.start), entry.range.len());
        text += format!("{address:<7} {size:>5}  {kind:<6}  {:<20}  {place}{reason}", entry.name).trim_end();
        text.push('\n');
    }
    text
}
