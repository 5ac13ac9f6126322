//! Reads the reports that `host/tester.fs` prints, and compares them.

/// It stands before and after each report.
const MARK: u8 = 1;

/// What one side of a test left on the stack.
#[derive(Debug, PartialEq, Eq)]
pub struct Results {
    /// The top last.
    cells: Vec<i64>,
    /// How many cells it took that were not its own.
    taken: u64,
    hex: bool,
}

pub enum Report {
    Begun,
    Actual(Results),
    Expected(Results),
}

/// The value of a cell of so many bits.
pub fn signed(cell: u64, bits: u32) -> i64 {
    (cell << (64 - bits)) as i64 >> (64 - bits)
}

impl Report {
    fn read(text: &[u8], bits: u32) -> Option<Self> {
        let (kind, numbers) = text.split_first()?;
        let number = |letters: &[u8]| {
            let digit = |letter: &u8| letter.checked_sub(b'a').filter(|&digit| digit < 16).map(u64::from);
            let cell = letters.iter().rev().try_fold(0, |cell: u64, letter| Some(cell << 4 | digit(letter)?));
            cell.map(|cell| signed(cell, bits))
        };
        let numbers: Vec<i64> =
            numbers.strip_suffix(b" ")?.split(|&byte| byte == b' ').map(number).collect::<Option<_>>()?;
        let ([base, count], cells) = numbers.split_first_chunk()?;
        let cells = cells.iter().rev().copied().collect();
        let results = Results { cells, taken: count.min(&0).unsigned_abs(), hex: *base == 16 };
        match kind {
            b'T' => Some(Self::Begun),
            b'A' => Some(Self::Actual(results)),
            b'E' => Some(Self::Expected(results)),
            _ => None,
        }
    }
}

/// Parts the console's output into the tester's reports and the rest.
pub fn reports(output: &[u8], bits: u32) -> (Vec<Report>, Vec<u8>) {
    let (mut reports, mut rest) = (Vec::new(), Vec::new());
    for part in output.split(|&byte| byte == MARK) {
        match Report::read(part, bits) {
            Some(report) => reports.push(report),
            None => rest.extend(part),
        }
    }
    (reports, rest)
}

impl Results {
    pub fn matches(&self, other: &Self) -> bool {
        (&self.cells, self.taken) == (&other.cells, other.taken)
    }

    /// In decimal, or in hex with a `$` if that was the base.
    pub fn show(&self, bits: u32) -> String {
        let cell = |&cell: &i64| {
            if self.hex { format!("${:X}", cell as u64 & ((1 << bits) - 1)) } else { cell.to_string() }
        };
        match (self.taken, self.cells.is_empty()) {
            (0, true) => "nothing".into(),
            (0, false) => self.cells.iter().map(cell).collect::<Vec<_>>().join(" "),
            (taken, _) => format!("a stack that is {taken} short"),
        }
    }
}
