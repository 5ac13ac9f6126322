//! A Forth metacompiler for the PDP-11, the 8080 and the PDP-10.
//!
//! A [`Builder`] does what `forthmeta build` does, with no process and no files. What it has [`Built`] can be
//! listed, written, and run on an emulator.
//!
//! ```
//! let built = forthmeta::Builder::new("pdp11")
//!     .cpu("11/03")
//!     .source("app.fs", ": MAIN 6 7 * . ;")
//!     .entry("MAIN")
//!     .build()?;
//! assert!(built.listing().contains("app.fs:1: : MAIN 6 7 * . ;"));
//! assert_eq!(built.bytes()[..2], [1, 0]); // Each block of a loader tape begins so.
//! assert_eq!(built.run("")?.output.trim(), "42");
//! # Ok::<(), forthmeta::Error>(())
//! ```
//!
//! An [`Error`] displays as the command line would print it.
//!
//! ```
//! let error = forthmeta::Builder::new("8080").source("app.fs", ": TWICE DUPP + ;").build().unwrap_err();
//! assert!(error.to_string().starts_with("app.fs:1:9: error: undefined word DUPP"));
//! ```

mod builder;
mod built;
mod checked;
#[doc(hidden)]
pub mod cli;
mod error;
mod observe;
mod report;
mod session;
mod setup;
mod stack_room;

pub use builder::Builder;
pub use built::{Built, Run};
pub use checked::Checked;
pub use error::Error;
pub use forthmeta_forth::Diagnostic;
pub use forthmeta_meta::{Depth, Heads, StackDepths, Usage};
pub use setup::settings::Opt;
