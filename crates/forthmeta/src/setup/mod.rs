//! Finds out which machine is meant: from the options, or from an image's file.

pub mod block_file;
pub mod image_file;
mod own_board;
pub mod own_target;
pub mod settings;
mod stack_sizes;
pub mod usage;
