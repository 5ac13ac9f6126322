//! Stops a machine when one of two stack pointers takes a value that its caller has barred.
//!
//! To look after every instruction would be slow, so each processor looks only where that is cheap and
//! tells enough:
//!
//! | PDP-11 | Both pointers after `JMP`, `JSR` and `RTS`; SP also whenever it is decremented |
//! | 8080 | SP after `PUSH`, `POP` and a call; a cell after `SHLD` to it |
//! | PDP-10 | The accumulator of `PUSH`, `POP`, `PUSHJ` and `POPJ` |

/// The greatest address space.
const ADDRESSES: usize = 1 << 18;
const REGISTERS: usize = 16;

/// What holds a pointer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Holder {
    /// The register of this number.
    Register(usize),
    /// The memory at this address.
    Cell(u32),
}

/// The values that each of two pointers may not take. At first there are none.
pub struct Fence {
    /// For each address, a bit for each pointer that is barred from it.
    barred: Box<[u8; ADDRESSES]>,
    /// For each register, the bit of the pointer that it holds.
    bits: [u8; REGISTERS],
    /// The register of each pointer, or any register if it is in none.
    registers: [u8; 2],
    /// The address of a cell that holds a pointer, and its bit.
    cell: (u32, u8),
    hit: bool,
}

impl Default for Fence {
    fn default() -> Self {
        let barred = vec![0; ADDRESSES].try_into().expect("the length is that of the type");
        Self { barred, bits: [0; REGISTERS], registers: [0; 2], cell: (0, 0), hit: false }
    }
}

impl Fence {
    /// Names the two pointers, and bars every value to both.
    pub fn enclose(&mut self, holders: [Holder; 2]) {
        self.bits = [0; REGISTERS];
        for (pointer, holder) in holders.into_iter().enumerate() {
            match holder {
                Holder::Register(number @ ..REGISTERS) => {
                    self.bits[number] = 1 << pointer;
                    self.registers[pointer] = number as u8;
                }
                Holder::Register(_) => {}
                Holder::Cell(address) => self.cell = (address, 1 << pointer),
            }
        }
        self.barred.fill(0b11);
    }

    /// Bars a value to the first pointer (0) or the second (1), or allows it.
    pub fn set_barred(&mut self, pointer: usize, address: u32, barred: bool) {
        let bits = &mut self.barred[address as usize % ADDRESSES];
        *bits = *bits & !(1 << pointer) | u8::from(barred) << pointer;
    }

    /// Whether a pointer may not take a value.
    pub fn is_barred(&self, pointer: usize, address: u32) -> bool {
        self.barred[address as usize % ADDRESSES] & 1 << pointer != 0
    }

    /// Whether the machine has stopped for a barred value since this was last asked.
    pub fn take_hit(&mut self) -> bool {
        std::mem::take(&mut self.hit)
    }

    pub(crate) fn is_hit(&self) -> bool {
        self.hit
    }

    pub(crate) fn note_hit(&mut self) {
        self.hit = true;
    }

    #[inline(always)]
    pub(crate) fn bars_register(&self, number: usize, address: u32) -> bool {
        self.barred[address as usize % ADDRESSES] & self.bits[number % REGISTERS] != 0
    }

    #[inline(always)]
    pub(crate) fn bars_cell(&self, cell: u32, address: u32) -> bool {
        cell == self.cell.0 && self.barred[address as usize % ADDRESSES] & self.cell.1 != 0
    }

    /// For a processor that has both pointers in registers.
    #[inline(always)]
    pub(crate) fn bars_either(&self, registers: &[u16; 8]) -> bool {
        let [first, second] = self.registers.map(|number| usize::from(registers[usize::from(number % 8)]));
        self.barred[first] & 1 | self.barred[second] & 2 != 0
    }
}
