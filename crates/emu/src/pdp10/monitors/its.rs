//! ITS: the terminal, memory, the clock, and disk files in block mode. Every directory shows the same files.

use forthmeta_image::Image;

use super::files::{self, Fault, OpenFile, Packing};
use super::{Call, Outcome, Reply, sixbit};
use crate::calendar::{DAY, MONTH, SECONDS_TO_A_DAY, YEAR};
use crate::pdp10::computer::Core;
use crate::pdp10::cpu::Bus;
use crate::pdp10::words::{RIGHT, SIGN, WORD, halves};
use crate::{Io, Setup, Stop};

const PAGE: u32 = 0o2000;
const END_OF_TEXT: u8 = 3;

const IOT: u64 = 0o40;
const OPEN: u64 = 0o41;
/// Its address says what it does.
const OPER: u64 = 0o42;
const LISTEN: u64 = 0o2;
const CLOSE: u64 = 0o7;
const RDTIME: u64 = 0o17;
const LOGOUT: u64 = 0o33;
const RYEAR: u64 = 0o100;
const RDATIM: u64 = 0o102;
/// Its accumulator field says what it does.
const CALL: u64 = 0o43;
const BY_NAME: u64 = 0;
const VALUE: u64 = 4;
const CORE: u64 = 6;
const ACCESS: u64 = 0o47;

// The bits of a mode.
const OUTPUT: u64 = 0o1;
const BLOCK_MODE: u64 = 0o2;
const IMAGE_MODE: u64 = 0o4;
const RAW_OUTPUT: u64 = 0o40;
const WRITE_OVER: u64 = 0o100000;

/// In TTYSET's words, the bits that make the groups of characters echo.
const ECHO_BITS: u64 = 0o404040404040;
/// No call by name has more parameters.
const MOST_PARAMETERS: u64 = 32;

const NO_SUCH_DEVICE: u64 = 0o1;
const BAD_CHANNEL: u64 = 0o14;
const FILE_LOCKED: u64 = 0o23;

fn error_code(fault: Fault) -> u64 {
    match fault {
        Fault::NotFound => 0o4,
        Fault::NoRoom => 0o6,
        Fault::Device => 0o7,
        Fault::Exists => 0o13,
        Fault::Protected => 0o26,
    }
}

enum Channel {
    Keyboard,
    Printer { is_raw: bool },
    Disk(OpenFile),
}

/// What a call by name was given.
#[derive(Default)]
struct Parameters {
    arguments: Vec<u64>,
    /// Addresses.
    results: Vec<u64>,
    error: Option<u64>,
    bits: u64,
}

pub(crate) struct Its {
    /// The most memory that the job may have.
    limit: u32,
    channels: [Option<Channel>; 16],
    echoes: bool,
}

/// A second name of `>` stands for the latest version, and here for none.
fn host_name(first: u64, second: u64) -> String {
    format!("{}.{}", sixbit(first), sixbit(second).trim_start_matches('>'))
}

fn disk_file(device: u64, first: u64, second: u64) -> Result<String, u64> {
    if sixbit(device) == "DSK" { Ok(host_name(first, second)) } else { Err(NO_SUCH_DEVICE) }
}

impl Its {
    pub fn start(setup: &Setup, image: &Image, core: &mut Core) -> Self {
        core.set_size(image.end().next_multiple_of(PAGE));
        Self { limit: setup.ram.end.next_multiple_of(PAGE), channels: Default::default(), echoes: true }
    }

    pub(super) fn serve(&mut self, call: &mut Call) -> Outcome {
        let (channel, address) = (call.ac as usize, call.address);
        match (call.opcode, call.ac, address) {
            (IOT, ..) => return self.transfer(call),
            (OPEN, ..) => {
                let [device, first, second] = call.read_row(address);
                let opened =
                    self.open(call.io, call.ac, device >> 18, [device << 18 & WORD, first, second])?;
                return Ok(Reply::skip_if(opened.is_ok()));
            }
            (OPER, ac, LISTEN) => {
                call.write(ac, call.io.input.len() as u64)?;
                return Ok(if call.io.input.is_empty() { Reply::NoKey } else { Reply::Next });
            }
            (OPER, _, CLOSE) => self.close(call.io, channel)?,
            (OPER, ac, RDTIME) => call.write(ac, call.milliseconds * 30 / 1000)?,
            (OPER, ac, RYEAR) => call.write(ac, YEAR.into())?,
            (OPER, ac, RDATIM) => {
                let seconds = call.milliseconds / 1000 % SECONDS_TO_A_DAY;
                call.write(ac, digit_pairs([seconds / 3600, seconds / 60 % 60, seconds % 60]))?;
                call.write((ac + 1) % 16, digit_pairs([YEAR % 100, MONTH, DAY].map(u64::from)))?;
            }
            (OPER, _, LOGOUT) => {
                (0..self.channels.len()).try_for_each(|channel| self.close(call.io, channel))?;
                return Ok(Reply::Stop(Stop::Exited));
            }
            (CALL, BY_NAME, _) => return self.call_by_name(call),
            (CALL, VALUE, _) => return Ok(Reply::Stop(Stop::Failed)),
            (CALL, CORE, pages) => {
                let size = pages as u32 * PAGE;
                if size <= self.limit {
                    call.core.set_size(size);
                    return Ok(Reply::Skip);
                }
            }
            (ACCESS, ..) => match &mut self.channels[channel] {
                Some(Channel::Disk(file)) => file.position = call.read(address),
                _ => return Err(format!("used channel {channel:o}, on which no file is open")),
            },
            _ => return call.not_emulated("ITS"),
        }
        Ok(Reply::Next)
    }

    fn close(&mut self, io: &mut Io, channel: usize) -> Outcome<()> {
        match self.channels[channel].take() {
            Some(Channel::Disk(file)) => file.close(io).map_err(|_| "met a fault of the disk".into()),
            _ => Ok(()),
        }
    }

    /// The inner `Err` is the code that the program is given.
    fn open(&mut self, io: &mut Io, channel: u64, mode: u64, name: [u64; 3]) -> Outcome<Result<(), u64>> {
        let (channel, [device, first, second]) = (channel as usize, name);
        if channel >= self.channels.len() {
            return Ok(Err(BAD_CHANNEL));
        }
        self.close(io, channel)?;
        let opened = match (&*sixbit(device), mode & OUTPUT) {
            ("TTY", 0) => Ok(Channel::Keyboard),
            ("TTY", _) => Ok(Channel::Printer { is_raw: mode & RAW_OUTPUT != 0 }),
            ("DSK", _) if mode & BLOCK_MODE == 0 => {
                return Err("opened a file to move a character at a time, which is not emulated".into());
            }
            _ => disk_file(device, first, second)
                .and_then(|name| self.open_file(io, name, mode))
                .map(Channel::Disk),
        };
        Ok(opened.map(|opened| self.channels[channel] = Some(opened)))
    }

    /// A file that is being written over cannot be open in any other way.
    fn open_file(&self, io: &mut Io, name: String, mode: u64) -> Result<OpenFile, u64> {
        let packing = if mode & IMAGE_MODE == 0 { Packing::Text(END_OF_TEXT) } else { Packing::Data };
        if mode & (OUTPUT | WRITE_OVER) == OUTPUT {
            return OpenFile::create(io, name, packing).map_err(error_code);
        }
        let is_in_the_way = |channel: &Option<Channel>| match channel {
            Some(Channel::Disk(other)) if other.name == name && !other.is_new() => {
                other.is_writable || mode & OUTPUT != 0
            }
            _ => false,
        };
        if self.channels.iter().any(is_in_the_way) {
            return Err(FILE_LOCKED);
        }
        let mut file = OpenFile::open(io, name, packing).map_err(error_code)?;
        if mode & OUTPUT != 0 {
            file.allow_writing(io).map_err(error_code)?;
        }
        Ok(file)
    }

    fn transfer(&mut self, call: &mut Call) -> Outcome {
        match &mut self.channels[call.ac as usize] {
            None => return Err(format!("used channel {:o}, which is not open", call.ac)),
            Some(Channel::Keyboard) => {
                let Some(key) = call.io.input.pop_front().map(|key| key & 0o177) else {
                    return Ok(Reply::WaitForKey);
                };
                if self.echoes {
                    print(call.io, key, false);
                }
                call.write(call.address, key.into())?;
            }
            Some(Channel::Printer { is_raw }) => {
                let character = call.read(call.address) as u8 & 0o177;
                print(call.io, character, *is_raw);
            }
            Some(Channel::Disk(file)) => move_words(file, call)?,
        }
        Ok(Reply::Next)
    }

    fn call_by_name(&mut self, call: &mut Call) -> Outcome {
        let name = sixbit(call.read(call.address + 1));
        let Parameters { arguments, results, error, bits } = parameters(call)?;
        let answer = match (&*name, &arguments[..]) {
            ("OPEN", &[channel, device, first, second, ..]) => self
                .open(call.io, channel & RIGHT, bits ^ channel >> 18, [device, first, second])?
                .map(|()| 0),
            ("FILLEN", &[channel, ..]) => match self.channels.get(channel as usize) {
                Some(Some(Channel::Disk(file))) => file.length(call.io).map_err(error_code),
                _ => Err(BAD_CHANNEL),
            },
            ("DELETE", &[device, first, second, ..]) => disk_file(device, first, second)
                .and_then(|name| files::delete(call.io, &name).map_err(error_code))
                .map(|()| 0),
            ("RENAME", &[device, first, second, _, new_first, new_second]) => {
                disk_file(device, first, second)
                    .and_then(|name| {
                        files::rename(call.io, &name, &host_name(new_first, new_second)).map_err(error_code)
                    })
                    .map(|()| 0)
            }
            ("TTYSET", &[_, first, second, ..]) => {
                self.echoes = (first | second) & ECHO_BITS != 0;
                Ok(0)
            }
            _ => return Err(format!("made the ITS call {name}, which is not emulated")),
        };
        if let (Ok(value), Some(&address)) = (answer, results.first()) {
            call.write(address, value)?;
        }
        if let Some(address) = error {
            call.write(address, answer.err().unwrap_or(0))?;
        }
        Ok(Reply::skip_if(answer.is_ok()))
    }
}

/// Three numbers, each as two digits of SIXBIT.
fn digit_pairs(numbers: [u64; 3]) -> u64 {
    let digits = numbers.into_iter().flat_map(|number| [number / 10, number % 10]);
    digits.fold(0, |word, digit| word << 6 | (u64::from(b'0' - b' ') + digit))
}

fn print(io: &mut Io, character: u8, is_raw: bool) {
    io.output.push(character);
    if character == b'\r' && !is_raw {
        io.output.push(b'\n');
    }
}

/// The parameters follow a mark and the name, and the last has the sign bit.
fn parameters(call: &mut Call) -> Outcome<Parameters> {
    let mut parameters = Parameters::default();
    for place in 2..2 + MOST_PARAMETERS {
        let word = call.read(call.address + place);
        let (address, _) = call.core.effective(word).map_err(|event| event.describe())?;
        match word >> 27 & 0o77 {
            0 => parameters.arguments.push(call.read(address)),
            1 => parameters.arguments.push(address),
            2 => parameters.results.push(address),
            3 => parameters.error = Some(address),
            4 => parameters.bits ^= call.read(address),
            5 => parameters.bits ^= address,
            _ => break,
        }
        if word & SIGN != 0 {
            return Ok(parameters);
        }
    }
    Err("made an ITS call with bad parameters".into())
}

/// The call's address holds minus a count and an address, and both are stepped.
fn move_words(file: &mut OpenFile, call: &mut Call) -> Outcome<()> {
    let pointer = call.read(call.address);
    let (count, first) = (if pointer & SIGN == 0 { 0 } else { RIGHT + 1 - (pointer >> 18) }, pointer & RIGHT);
    let fault = |_| String::from("met a fault of the disk, or filled it");
    if file.position > file.length(call.io).map_err(fault)? {
        return Err("began a transfer beyond the end of its file".into());
    }
    let moved = if file.is_writable {
        let words: Vec<u64> = (first..first + count).map(|address| call.read(address)).collect();
        file.write(call.io, &words).map_err(fault)?;
        count
    } else {
        let words = file.read(call.io, count).map_err(fault)?;
        (first..).zip(&words).try_for_each(|(address, &word)| call.write(address, word))?;
        words.len() as u64
    };
    call.write(call.address, halves((pointer >> 18) + moved, first + moved))
}
