//! Takes a halted PDP-11 to a running image.

use std::collections::BTreeMap;
use std::time::Duration;

use forthmeta_image::{Format, Image};

use crate::loader::CLOCK_VECTOR;
use crate::monitor::{Console, drain};
use crate::{Error, Loader, Port};

const BANK: u32 = 0o20000;
const IO_PAGE: u32 = 0o160000;
/// Below this lie the vectors for traps and the clock.
const LOWEST_PLACE: u32 = 0o110;
/// Two places for the stack, both above the limit that an 11/23 has. The loader cannot cover both.
const STACKS: [u32; 2] = [0o500, 0o700];

/// What is listening on the console.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Monitor {
    /// The ODT of an 11/03, 11/23 or 11/73.
    Odt,
    /// The console emulator of an M9301 or M9312.
    Rom,
    /// An absolute loader that reads from the console.
    Tape,
}

/// How to load.
#[derive(Clone, Copy, Debug)]
pub struct Loading {
    /// What is listening.
    pub monitor: Monitor,
    /// Whether to start the image, if it has a start.
    pub start: bool,
    /// Whether to deposit every word through the monitor, with no loader.
    pub deposit: bool,
}

/// How a load went.
#[derive(Clone, Copy, Debug, Default)]
pub struct Report {
    /// How often a block was sent again.
    pub retries: usize,
    /// Whether every word was deposited through the monitor.
    pub deposited: bool,
}

/// The first stretch that the image leaves free and that holds the loader.
fn place(image: &Image) -> Option<Loader> {
    let mut address = LOWEST_PLACE;
    for segment in &image.segments {
        if address + Loader::SIZE > segment.address {
            address = address.max(segment.end().next_multiple_of(2));
        }
    }
    (address + Loader::SIZE <= IO_PAGE).then_some(Loader { address })
}

fn feed_tape(port: &mut dyn Port, image: &Image, progress: &mut dyn FnMut(usize)) -> Result<(), Error> {
    let (tape, began) = ([vec![0; 8], Format::Lda.write(image).unwrap_or_default()].concat(), port.clock());
    let mut sent = 0;
    for part in tape.chunks(64) {
        port.send(part)?;
        sent += part.len();
        // The absolute loader says nothing. It halts on a bad checksum, and then ODT may.
        let left = (port.character_time() * sent as u32).saturating_sub(port.clock() - began);
        if sent < tape.len() && port.receive(left)?.is_some() && drain(port, Duration::ZERO)?.contains(&b'@')
        {
            return Err(Error::NoTapeLoader);
        }
        progress(image.size() * sent / tape.len());
    }
    Ok(())
}

fn deposit_all(
    console: &mut Console,
    image: &Image,
    halves: &BTreeMap<u32, u16>,
    progress: &mut dyn FnMut(usize),
) -> Result<(), Error> {
    let mut words = halves.clone();
    for (address, byte) in image.units() {
        let (word, shift) = (words.entry(address & !1).or_default(), 8 * (address & 1));
        *word = *word & !(0xFF << shift) | (byte as u16) << shift;
    }
    let (words, mut done): (Vec<(u32, u16)>, _) = (words.into_iter().collect(), 0);
    words.chunk_by(|a, b| a.0 + 2 == b.0).try_for_each(|run| {
        console.deposit(run[0].0, &run.iter().map(|&(_, word)| word).collect::<Vec<_>>(), &mut || {
            done += 2;
            progress(done.min(image.size()));
        })
    })
}

/// Loads an image. `progress` is told how many of its bytes are in.
pub fn load(
    port: &mut dyn Port,
    image: &Image,
    how: Loading,
    progress: &mut dyn FnMut(usize),
) -> Result<Report, Error> {
    let start = image.start.filter(|_| how.start);
    if how.monitor == Monitor::Tape {
        feed_tape(port, &Image { start, ..image.clone() }, progress)?;
        return Ok(Report::default());
    }
    if let Some((address, _)) = image.units().find(|&(address, _)| address >= IO_PAGE) {
        return Err(Error::NoMemory(address));
    }
    let (has_odt, character) = (how.monitor == Monitor::Odt, port.character_time());
    let mut console = Console::find(port, !has_odt)?;
    let (top, mut loader) = (image.end().saturating_sub(1) & !1, place(image).filter(|_| !how.deposit));
    // The other half of a word that the image only begins or ends in is kept.
    let odd_ends =
        image.segments.iter().flat_map(|segment| [segment.address, segment.end()]).filter(|end| end % 2 == 1);
    let odd_ends: Vec<u32> = odd_ends.map(|end| end - 1).collect();
    let top_half = odd_ends.contains(&top).then(|| console.examine(top)).transpose()?;
    console.probe(top)?;
    if let Some(word) = top_half {
        console.deposit(top, &[word], &mut || ())?;
    }
    // A ROM cannot look for memory without halting, so there the room is taken on trust.
    if let Some(end) =
        loader.map(|loader| loader.address + Loader::SIZE - 2).filter(|&end| end > top && has_odt)
    {
        match console.probe(end) {
            Err(Error::NoMemory(_)) => loader = None,
            outcome => outcome?,
        }
    }
    // Memory comes in banks of 4K words, so what lies in the same bank as the image's end is there too.
    let is_surely_there = |loader: &Loader| {
        let offset = loader.address % BANK;
        has_odt || loader.address < top || (offset > 0 && offset + Loader::SIZE <= BANK)
    };
    let Some(loader) = loader.filter(is_surely_there) else {
        let halves = odd_ends
            .into_iter()
            .map(|address| Ok((address, console.examine(address)?)))
            .collect::<Result<_, Error>>()?;
        deposit_all(&mut console, image, &halves, progress)?;
        if let Some(start) = start {
            console.start(start, true)?;
        }
        return Ok(Report { retries: 0, deposited: true });
    };
    console.deposit(loader.address, &loader.words(has_odt), &mut || ())?;
    if has_odt {
        // G turns interrupts on, and the clock may strike before the first instruction turns them off.
        let is_clear = |&stack: &u32| !(loader.address..loader.address + Loader::SIZE + 4).contains(&stack);
        console.deposit(CLOCK_VECTOR, &[loader.address as u16, 0o340], &mut || ())?;
        console.set_register("R6", STACKS.into_iter().find(is_clear).unwrap_or(STACKS[0]))?;
    }
    console.start(loader.address, false)?;
    // A simulator may take characters more slowly than its baud rate says, as its echoes have shown.
    let pace = character.max(console.round_trip);
    if drain(port, pace * 2)?.contains(&b'@') {
        return Err(Error::NoLoader);
    }
    let segments: Vec<_> = image
        .segments
        .iter()
        .map(|segment| (segment.address, segment.units.iter().map(|&unit| unit as u8).collect()))
        .collect();
    let retries = Loader::send(port, pace, &segments, start, progress)?;
    Ok(Report { retries, deposited: false })
}
