//! The map of an image: what is at each address.

use crate::report::symbols::{SymbolMap, kind_name};

pub fn map(symbols: &SymbolMap) -> String {
    let mut text = format!("{:<7} {:>5}  {:<6}  {:<20}  source\n", "address", "size", "kind", "word");
    for entry in &symbols.entries {
        let place = symbols
            .library
            .zip(entry.place)
            .map(|(library, place)| library.excerpt(place).to_string())
            .unwrap_or_default();
        let reason = entry.reason.as_ref().map(|reason| format!("  kept: {reason}")).unwrap_or_default();
        let (address, size, kind) =
            (symbols.architecture.address(entry.range.start), entry.range.len(), kind_name(entry.kind));
        text += format!("{address:<7} {size:>5}  {kind:<6}  {:<20}  {place}{reason}", entry.name).trim_end();
        text.push('\n');
    }
    text
}
