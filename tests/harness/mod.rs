//! The commands that test, watch and examine programs and images.

mod test;
