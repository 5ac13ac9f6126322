//! The built-in targets.

use anyhow::Result;
use forthmeta_image::Architecture;

use crate::usage::choose;

pub struct Board {
    pub name: &'static str,
    /// The format to write when none is asked for.
    pub format: &'static str,
    /// Whether it is an operating system, whose own format runs on no other board.
    pub hosted: bool,
    /// Where a raw binary for it is loaded.
    pub origin: u32,
}

/// Of the boards and CPUs, the first is the default.
pub struct Target {
    pub name: &'static str,
    pub architecture: Architecture,
    pub boards: &'static [Board],
    pub cpus: &'static [&'static str],
    /// The most memory that a program can have, in address units.
    pub memory: u32,
}

pub const TARGETS: &[Target] = &[
    Target {
        name: "pdp11",
        architecture: Architecture::Pdp11,
        boards: &[
            Board { name: "bare", format: "lda", hosted: false, origin: 0 },
            Board { name: "rt11", format: "sav", hosted: true, origin: 0 },
        ],
        cpus: &["11/03", "11/03+eis", "11/20", "11/23", "11/40", "11/73"],
        memory: 0o160000,
    },
    Target {
        name: "8080",
        architecture: Architecture::I8080,
        boards: &[
            Board { name: "altair", format: "hex", hosted: false, origin: 0 },
            Board { name: "cpm", format: "com", hosted: true, origin: 0x100 },
        ],
        cpus: &["8080"],
        memory: 0x1_0000,
    },
    Target {
        name: "pdp10",
        architecture: Architecture::Pdp10,
        boards: &[Board { name: "bare", format: "sav", hosted: false, origin: 0 }],
        cpus: &["ks10", "ka10"],
        memory: 0o1000000,
    },
];

impl Target {
    pub fn named(name: &str) -> Result<&'static Self> {
        let names: Vec<&str> = TARGETS.iter().map(|target| target.name).collect();
        Ok(&TARGETS[choose("target", name, &names)?])
    }

    pub fn board_names(&self) -> Vec<&'static str> {
        self.boards.iter().map(|board| board.name).collect()
    }
}
