//! An image as text: what is at each address.

pub mod listing;
pub mod map;
pub mod notation;
pub mod symbols;
