//! Loading over a line that changes, loses and adds bytes, in the emulated machine's own time.

use std::collections::VecDeque;
use std::io;
use std::time::Duration;

use fastrand::Rng;
use forthmeta_emu::{Monitor, Wired};
use forthmeta_image::{Format, Image};
use forthmeta_link::{Emulated, Loading, Port, load};

use crate::support::{Folder, seeds};

/// A line on which one byte in so many is spoilt, in both directions.
struct Noisy {
    line: Emulated,
    random: Rng,
    one_in: u32,
}

impl Noisy {
    fn new(monitor: Monitor, memory: u32, seed: u64, one_in: u32) -> Self {
        let character = Duration::from_secs(10) / 9600;
        let line =
            Emulated { machine: Wired::new(monitor, memory, character).unwrap(), character, waits: false };
        Self { line, random: Rng::with_seed(seed), one_in }
    }

    fn spoil(&mut self, byte: u8) -> Vec<u8> {
        match self.random.u64(..3 * u64::from(self.one_in)) {
            0 => vec![byte ^ self.random.u8(1..)],
            1 => vec![],
            2 => vec![self.random.u8(..), byte],
            _ => vec![byte],
        }
    }

    /// Whether the load succeeded. If it says so, memory must be right.
    fn loads(&mut self, image: &Image, monitor: Monitor) -> bool {
        let monitor = if monitor == Monitor::M9312 {
            forthmeta_link::Monitor::Rom
        } else {
            forthmeta_link::Monitor::Odt
        };
        let loaded =
            load(self, image, Loading { monitor, start: false, deposit: false }, &mut |_| ()).is_ok();
        let wrong =
            image.units().find(|&(address, byte)| self.line.machine.machine().peek(address) != Some(byte));
        assert!(!loaded || wrong.is_none(), "wrong memory at {wrong:?}");
        loaded
    }
}

impl Port for Noisy {
    fn send(&mut self, bytes: &[u8]) -> io::Result<()> {
        let bytes: Vec<u8> = bytes.iter().flat_map(|&byte| self.spoil(byte)).collect();
        self.line.send(&bytes)
    }

    fn receive(&mut self, patience: Duration) -> io::Result<Option<u8>> {
        let Some(byte) = self.line.receive(patience)? else { return Ok(None) };
        self.spoil(byte).first().map_or_else(|| self.receive(patience), |&byte| Ok(Some(byte)))
    }

    fn send_break(&mut self) -> io::Result<()> {
        self.line.send_break()
    }

    fn character_time(&self) -> Duration {
        self.line.character_time()
    }

    fn clock(&self) -> Duration {
        self.line.clock()
    }
}

fn noise(addresses: std::ops::Range<u32>, seed: u64) -> Image {
    let mut random = Rng::with_seed(seed);
    Image::from_units(addresses.map(|address| (address, random.u64(..256))), None)
}

#[test]
fn damage_never_gives_a_wrong_memory() {
    let monitors = [Monitor::Odt1103, Monitor::Odt1123, Monitor::Odt1173, Monitor::M9312];
    let try_one = |seed: u64, one_in| {
        let monitor = monitors[seed as usize % 4];
        Noisy::new(monitor, 0o160000, seed, one_in).loads(&noise(0..3001, seed), monitor)
    };
    let (loaded, tried) = (seeds(40).filter(|&seed| try_one(seed, 2000)).count(), seeds(40).count());
    assert!(loaded * 4 >= tried * 3, "only {loaded} of {tried} loads recovered");
    seeds(40).for_each(|seed| _ = try_one(seed, 40));
}

#[test]
fn an_image_may_fill_the_machine() {
    for addresses in [0..0o20000, 0..0o17600, 0o1001..0o20000] {
        assert!(
            Noisy::new(Monitor::Odt1103, 0o20000, 0, u32::MAX).loads(&noise(addresses, 0), Monitor::Odt1103)
        );
    }
}

#[test]
fn the_kernel_takes_little_more_than_a_character_time_to_a_byte() {
    let folder = Folder::new();
    folder.forthmeta("build --target pdp11", "").ok();
    let image = Format::Lda.read(&folder.read("kernel.lda"), 0).unwrap();
    let mut line = Noisy::new(Monitor::Odt1103, 0o160000, 0, u32::MAX);
    assert!(line.loads(&image, Monitor::Odt1103));
    let cost = line.clock().div_duration_f64(line.character_time()) / image.size() as f64;
    assert!(cost <= 1.2, "{cost}");
}

/// A USB adapter, which holds up what it receives. It loses one byte, counting both directions.
struct Adapter {
    line: Emulated,
    held: VecDeque<(Duration, u8)>,
    passed: usize,
    loses: usize,
}

impl Adapter {
    const LATENCY: Duration = Duration::from_millis(16);

    fn passes(&mut self) -> bool {
        self.passed += 1;
        self.passed != self.loses
    }

    /// Loads and starts a program, and gives how long that took and how many bytes went over the line.
    fn load(image: &Image, loses: usize) -> (Duration, usize) {
        let line = Noisy::new(Monitor::Odt1103, 0o160000, 0, u32::MAX).line;
        let mut adapter = Self { line, held: VecDeque::new(), passed: 0, loses };
        let how = Loading { monitor: forthmeta_link::Monitor::Odt, start: true, deposit: false };
        load(&mut adapter, image, how, &mut |_| ()).unwrap_or_else(|error| panic!("byte {loses}: {error}"));
        let machine = adapter.line.machine.machine();
        assert!(image.units().all(|(address, byte)| machine.peek(address) == Some(byte)), "byte {loses}");
        assert_eq!(Some(machine.registers().pc()), image.start, "byte {loses}");
        (adapter.clock(), adapter.passed)
    }
}

impl Port for Adapter {
    fn send(&mut self, bytes: &[u8]) -> io::Result<()> {
        let bytes: Vec<u8> = bytes.iter().copied().filter(|_| self.passes()).collect();
        self.line.send(&bytes)
    }

    fn receive(&mut self, patience: Duration) -> io::Result<Option<u8>> {
        let deadline = self.clock() + patience;
        loop {
            let now = self.clock();
            let due = self.held.pop_front_if(|(due, _)| *due <= now);
            if due.is_some() || now >= deadline {
                return Ok(due.map(|(_, byte)| byte));
            }
            let until = self.held.front().map_or(deadline, |&(due, _)| due.min(deadline));
            if let Some(byte) = self.line.receive(until - now)?.filter(|_| self.passes()) {
                self.held.push_back((self.clock() + Self::LATENCY, byte));
            }
        }
    }

    fn send_break(&mut self) -> io::Result<()> {
        self.line.send_break()
    }

    fn character_time(&self) -> Duration {
        self.line.character_time()
    }

    fn clock(&self) -> Duration {
        self.line.clock()
    }
}

#[test]
fn a_lost_byte_costs_under_a_second_through_a_usb_adapter() {
    // The program is a branch to itself.
    let image = Image::from_units(
        noise(0o1000..0o2400, 0).units().chain([(0o1000, 0o377), (0o1001, 1)]),
        Some(0o1000),
    );
    let (clean, bytes) = Adapter::load(&image, 0);
    // From the end: the jump, two blocks with their headers and answers, and then here and there.
    let from_the_end = (1..12).chain(66..84).chain(396..412).chain((430..bytes - 10).step_by(41));
    let cost = |back: usize| (Adapter::load(&image, bytes - back).0.saturating_sub(clean), back);
    let (worst, back) = from_the_end.map(cost).max().unwrap();
    assert!(worst < Duration::from_secs(1), "{worst:?}, for the byte {back} before the last");
    assert!(worst > Duration::from_millis(300), "no block was sent again");
}
