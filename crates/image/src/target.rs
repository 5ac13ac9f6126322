//! The one table of what differs between architectures.
//!
//! Only code cannot be in it: `forthmeta-emu` picks a processor and a disassembler by [`Architecture`], and
//! `forthmeta-native` a code generator.

use object::elf;

use crate::{Architecture, Format, Medium};

/// An architecture, with the name, boards and CPUs that it has as a target.
#[derive(Debug)]
#[non_exhaustive]
pub struct Target {
    /// What `--target` calls it, and its folder of sources.
    pub name: &'static str,
    /// Its processor family.
    pub architecture: Architecture,
    /// The base that its manuals write addresses and code in: 8 or 16.
    pub radix: u32,
    /// The width of what one address holds.
    pub unit_bits: u32,
    /// The width of a Forth cell.
    pub cell_bits: u32,
    /// The width of an address.
    pub address_bits: u32,
    /// The most RAM that a program can have, in address units.
    pub memory: u32,
    /// The default first.
    pub boards: &'static [Board],
    /// The models, the default first.
    pub cpus: &'static [&'static str],
    /// The usual one first.
    pub formats: &'static [Format],
    /// Its number in an ELF header.
    pub elf_machine: u16,
    /// Every instruction is a multiple of this many address units long.
    pub instruction_alignment: u32,
    /// The bytes of a jump to the address that follows them, which an image in bytes begins with.
    pub jump: Option<&'static [u8]>,
    /// The constants by which a board's source says where its console is: the receiver's status and data,
    /// and then the transmitter's.
    pub console_constants: [&'static str; 4],
    /// How its stock kernel uses the processor, for an image that does not say.
    pub stock: ForthRegisters,
    /// How native code calls a word.
    pub call: Call,
    /// The number of the register that has the thread pointer during NEXT, if that is not its usual one.
    pub thread_in_next: Option<usize>,
}

/// The devices or the operating system that a program runs on.
#[derive(Debug)]
#[non_exhaustive]
pub struct Board {
    /// What `--board` calls it, and its source.
    pub name: &'static str,
    /// The format to write when none is asked for.
    pub format: Format,
    /// Whether it is an operating system, whose format, unless the default board has it too, runs on no other.
    pub hosted: bool,
    /// Where a raw binary for it is loaded.
    pub origin: u32,
}

/// The numbers of the registers in which a kernel keeps its pointers.
#[derive(Debug)]
#[non_exhaustive]
pub struct ForthRegisters {
    /// The address of the next cell of the thread.
    pub thread: usize,
    /// The data stack.
    pub data_stack: usize,
    /// The return stack, unless its pointer is in memory.
    pub return_stack: Option<usize>,
    /// The top of the data stack, unless it is with the rest.
    pub top: Option<usize>,
    /// Whether pushing raises the pointers.
    pub stacks_grow_up: bool,
}

/// The instruction by which native code calls a word. It is what tells a return address from a number.
#[derive(Debug)]
#[non_exhaustive]
pub struct Call {
    /// As the disassembler writes it.
    pub mnemonic: &'static str,
    /// In address units.
    pub length: u32,
    /// Whether it leaves the return address on Forth's data stack, and not on its return stack.
    pub uses_data_stack: bool,
}

const PDP11: Target = Target {
    name: "pdp11",
    architecture: Architecture::Pdp11,
    radix: 8,
    unit_bits: 8,
    cell_bits: 16,
    address_bits: 16,
    memory: 0o160000,
    boards: &[
        Board { name: "bare", format: Format::Lda, hosted: false, origin: 0 },
        Board { name: "rt11", format: Format::Rt11Sav, hosted: true, origin: 0 },
    ],
    cpus: &["11/03", "11/03+eis", "11/20", "11/23", "11/40", "11/73"],
    formats: &[
        Format::Lda,
        Format::Rt11Sav,
        Format::Bin,
        Format::Hex,
        Format::Elf(Architecture::Pdp11),
        Format::Medium(Medium::Rk05),
        Format::Medium(Medium::Rl02),
        Format::Medium(Medium::Rx01),
        Format::Medium(Medium::Tu58),
    ],
    elf_machine: elf::EM_PDP11,
    instruction_alignment: 2,
    jump: Some(&[0o137, 0]),
    console_constants: ["RCSR", "RBUF", "XCSR", "XBUF"],
    stock: ForthRegisters {
        thread: 5,
        data_stack: 4,
        return_stack: Some(6),
        top: None,
        stacks_grow_up: false,
    },
    call: Call { mnemonic: "JSR", length: 4, uses_data_stack: false },
    thread_in_next: None,
};

const I8080: Target = Target {
    name: "8080",
    architecture: Architecture::I8080,
    radix: 16,
    unit_bits: 8,
    cell_bits: 16,
    address_bits: 16,
    memory: 0x1_0000,
    boards: &[
        Board { name: "altair", format: Format::Hex, hosted: false, origin: 0 },
        Board { name: "cpm", format: Format::Com, hosted: true, origin: 0x100 },
    ],
    cpus: &["8080"],
    formats: &[Format::Hex, Format::Com, Format::Bin, Format::Elf(Architecture::I8080)],
    // The 8080 has no number of its own, so it takes that of its successor.
    elf_machine: elf::EM_Z80,
    instruction_alignment: 1,
    jump: Some(&[0xC3]),
    console_constants: ["SIO-STATUS", "SIO-DATA", "SIO-STATUS", "SIO-DATA"],
    stock: ForthRegisters {
        thread: 1,
        data_stack: 3,
        return_stack: None,
        top: Some(0),
        stacks_grow_up: false,
    },
    call: Call { mnemonic: "CALL", length: 3, uses_data_stack: true },
    thread_in_next: Some(2), // HL
};

const PDP10: Target = Target {
    name: "pdp10",
    architecture: Architecture::Pdp10,
    radix: 8,
    unit_bits: 36,
    cell_bits: 36,
    address_bits: 18,
    memory: 0o1000000,
    boards: &[
        Board { name: "bare", format: Format::Pdp10Sav, hosted: false, origin: 0 },
        Board { name: "its", format: Format::Sblk, hosted: true, origin: 0 },
        Board { name: "tops10", format: Format::Pdp10Sav, hosted: true, origin: 0 },
    ],
    cpus: &["ks10", "ka10"],
    formats: &[Format::Pdp10Sav, Format::Rim, Format::Exe, Format::Elf(Architecture::Pdp10), Format::Sblk],
    elf_machine: elf::EM_PDP10,
    instruction_alignment: 1,
    jump: None,
    console_constants: ["TTY"; 4],
    stock: ForthRegisters {
        thread: 0o16,
        data_stack: 0o15,
        return_stack: Some(0o17),
        top: Some(1),
        stacks_grow_up: true,
    },
    call: Call { mnemonic: "PUSHJ", length: 1, uses_data_stack: false },
    thread_in_next: None,
};

/// The built-in targets.
pub const TARGETS: &[Target] = &[PDP11, I8080, PDP10];

impl Architecture {
    /// Its row of the table.
    pub fn target(self) -> &'static Target {
        match self {
            Self::Pdp11 => &PDP11,
            Self::I8080 => &I8080,
            Self::Pdp10 => &PDP10,
        }
    }
}

impl Target {
    /// The names of its boards.
    pub fn board_names(&self) -> Vec<&'static str> {
        self.boards.iter().map(|board| board.name).collect()
    }

    /// The address units in a cell.
    pub fn cell_units(&self) -> u32 {
        self.cell_bits / self.unit_bits
    }

    /// How many addresses there are.
    pub fn address_space(&self) -> u32 {
        1 << self.address_bits
    }

    /// Writes a number in the target's radix, with as many digits as `bits` can need.
    pub fn digits(&self, number: u64, bits: u32) -> String {
        let width = bits.div_ceil(self.radix.ilog2()) as usize;
        if self.radix == 16 { format!("{number:0width$X}") } else { format!("{number:0width$o}") }
    }
}
