//! The result of a build: the image, and what is where in it.

use std::collections::BTreeMap;
use std::ops::Range;

use forthmeta_forth::{Diagnostic, Place};
use forthmeta_image::Image;

use crate::base::{Needs, VirtualMachine};
use crate::effects::StackDepths;
use crate::test_script::Script;

/// What a stretch of the image holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EntryKind {
    /// A word's name and link.
    Head,
    /// A colon definition.
    Colon,
    /// Machine code.
    Code,
    /// Machine code that is no word.
    Label,
    /// The machine code through which threads call a native definition.
    Entry,
    /// A colon definition as a machine-code subroutine.
    Native,
    /// The code field of a word with a body.
    Field,
    /// A word's body, or data with no name.
    Data,
}

/// A stretch of the image: one line of the map.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Entry {
    /// The word that it belongs to, or a description in parentheses.
    pub name: String,
    /// What it holds.
    pub kind: EntryKind,
    /// Its addresses. A word's execution token is the start of its code or code field.
    pub range: Range<u32>,
    /// Where it was defined.
    pub place: Option<Place>,
    /// Why a turnkey image has it.
    pub reason: Option<String>,
    /// Whether the kernel defined it, and not the user.
    pub is_system: bool,
    /// Why it is a thread, if it was to be machine code.
    pub refusal: Option<String>,
}

/// How full one kind of memory is, in address units.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Usage {
    /// "memory", "ROM" or "RAM".
    pub name: &'static str,
    /// Taken by the image.
    pub used: u32,
    /// Left after it, not counting what the board sets aside for stacks and buffers.
    pub free: u32,
}

/// What a build made.
#[derive(Debug)]
pub struct Build {
    /// The image.
    pub image: Image,
    /// Everything in it, in order of address.
    pub entries: Vec<Entry>,
    /// The source of each step of each definition, and of each line of assembly, in order of address.
    pub steps: Vec<(u32, Place)>,
    /// How full memory is.
    pub usage: Vec<Usage>,
    /// How the kernel uses the processor, if it said.
    pub machine: Option<VirtualMachine>,
    /// What deserves a look but did not stop the build.
    pub warnings: Vec<Diagnostic>,
    /// What a rehearsal read.
    pub script: Script,
}

/// The widths of a target's numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct WordSize {
    /// Of a cell.
    pub cell_bits: u32,
    /// Of what one address holds.
    pub unit_bits: u32,
    /// Of an address.
    pub address_bits: u32,
}

/// All that a build made and found out.
#[derive(Debug)]
#[non_exhaustive]
pub struct Product {
    /// The image, and what is where in it.
    pub build: Build,
    /// As the target's `machine.fs` gave it.
    pub word_size: WordSize,
    /// The kernel's internal constants, such as a board's addresses and the sizes of the stacks.
    pub constants: BTreeMap<String, u64>,
    /// What the sources turned out to need.
    pub needs: Needs,
    /// Of a turnkey image that starts as the stock kernel does. If they are not known, there is the reason,
    /// such as "FIB is recursive".
    pub stack_depths: Option<Result<StackDepths, String>>,
    /// The intermediate form of each native word in the image, if the request asked for it.
    pub ir: String,
}
