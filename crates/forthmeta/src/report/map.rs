//! The map of an image: what is at each address.

use crate::report::symbols::{SymbolMap, kind_name};

pub fn map(symbols: &SymbolMap) -> String {
    let mut text = format!("{:<7} {:>5}  {:<6}  {:<20}  source\n", "address", "size", "kind", "word");
    for entry in &symbols.entries {
        let place = match (symbols.library, entry.place) {
            (Some(library), Some(place)) => library.excerpt(place).to_string(),
            _ => String::new(),
        };
        let reason = entry.reason.as_ref().map(|reason| format!("  kept: {reason}")).unwrap_or_default();
        let address = symbols.notation.address(entry.range.start);
        let (size, kind) = (entry.range.len(), kind_name(entry.kind));
        text += format!("{address:<7} {size:>5}  {kind:<6}  {:<20}  {place}{reason}", entry.name).trim_end();
        text.push('\n');
    }
    text
}
