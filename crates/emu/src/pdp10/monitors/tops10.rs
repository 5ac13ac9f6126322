//! TOPS-10: the terminal, memory, the clock, and disk files in the dump modes. It follows DEC's manuals and
//! the monitor's source, and has never been compared with a running system.

use std::collections::VecDeque;

use forthmeta_image::Image;

use super::files::{self, Fault, OpenFile, Packing};
use super::{Call, Outcome, Reply, sixbit};
use crate::calendar::{DAY, MONTH, SECONDS_TO_A_DAY, YEAR};
use crate::pdp10::computer::Core;
use crate::pdp10::words::{RIGHT, halves};
use crate::{Io, Setup, Stop};

const PAGE: u32 = 0o1000;
const WORDS_TO_A_BLOCK: u64 = 0o200;
/// LOOKUP gives the length of a longer file in blocks.
const LONGEST_IN_WORDS: u64 = 1 << 17;
/// No list of transfers is longer.
const MOST_TRANSFERS: u64 = 512;

/// Days since 1964 began, as if every month had 31.
const DAY_NUMBER: u16 = ((YEAR - 1964) * 12 + MONTH - 1) * 31 + DAY - 1;

// The job's data.
const ERROR_COUNT: u64 = 0o42;
const LAST_ADDRESS: usize = 0o44;
const REENTER_ADDRESS: u64 = 0o124;

/// Its address says what it does.
const CALLI: u64 = 0o47;
const RESET: u64 = 0;
const CORE: u64 = 0o11;
const EXIT: u64 = 0o12;
const DATE: u64 = 0o14;
const MSTIME: u64 = 0o23;
const OPEN: u64 = 0o50;
/// Its accumulator field says what it does.
const TTCALL: u64 = 0o51;
const INCHRW: u64 = 0;
const OUTCHR: u64 = 1;
const INCHRS: u64 = 2;
const OUTSTR: u64 = 3;
const SKPINC: u64 = 0o13;
const IONEOU: u64 = 0o15;
const RENAME: u64 = 0o55;
const IN: u64 = 0o56;
const OUT: u64 = 0o57;
const GETSTS: u64 = 0o62;
const CLOSE: u64 = 0o70;
const RELEAS: u64 = 0o71;
const USETI: u64 = 0o74;
const USETO: u64 = 0o75;
const LOOKUP: u64 = 0o76;
const ENTER: u64 = 0o77;

// A channel's status. The two dump modes are the same on a disk, and here the first is for text.
const MODE: u64 = 0o17;
const DUMP_RECORDS: u64 = 0o16;
const DUMP: u64 = 0o17;
const NO_ECHO: u64 = 0o200;
const END_OF_FILE: u64 = 0o20000;
const NO_ROOM: u64 = 0o40000;
const DEVICE_ERROR: u64 = 0o200000;
const IMPROPER: u64 = 0o400000;

fn error_code(fault: Fault) -> u64 {
    match fault {
        Fault::NotFound => 0,
        Fault::Protected => 0o2,
        Fault::Exists => 0o4,
        Fault::Device => 0o6,
        Fault::NoRoom => 0o14,
    }
}

fn status_bit(fault: Fault) -> u64 {
    if fault == Fault::NoRoom { NO_ROOM } else { DEVICE_ERROR }
}

struct Channel {
    is_terminal: bool,
    status: u64,
    file: Option<OpenFile>,
}

pub(crate) struct Tops10 {
    /// The most memory that the job may have.
    limit: u32,
    channels: [Option<Channel>; 16],
    /// Typed and echoed, and not yet read.
    keys: VecDeque<u8>,
}

fn set_size(core: &mut Core, size: u32) {
    let size = size.next_multiple_of(PAGE).max(PAGE);
    core.set_size(size);
    core.words[LAST_ADDRESS] = u64::from(size) - 1;
}

impl Tops10 {
    pub fn start(setup: &Setup, image: &Image, core: &mut Core) -> Self {
        set_size(core, image.end());
        Self { limit: setup.ram.end, channels: Default::default(), keys: VecDeque::new() }
    }

    pub(super) fn serve(&mut self, call: &mut Call) -> Outcome {
        match (call.opcode, call.address) {
            (CALLI, RESET) => self.channels = Default::default(),
            (CALLI, CORE) => {
                let last = call.read(call.ac) & RIGHT;
                if last < self.limit.into() {
                    set_size(call.core, last as u32 + 1);
                    return Ok(Reply::Skip);
                }
                call.write(call.ac, u64::from(self.limit) / 1024)?;
            }
            (CALLI, EXIT) => return Ok(self.exit(call)),
            (CALLI, DATE) => call.write(call.ac, DAY_NUMBER.into())?,
            (CALLI, MSTIME) => call.write(call.ac, call.milliseconds % (SECONDS_TO_A_DAY * 1000))?,
            (TTCALL, _) => return self.use_terminal(call),
            (OPEN, _) => return self.open(call),
            (RELEAS, _) => self.release(call.io, call.ac as usize),
            (RENAME | IN | OUT | GETSTS | CLOSE | USETI | USETO | LOOKUP | ENTER, _) => {
                return match &mut self.channels[call.ac as usize] {
                    Some(channel) if channel.is_terminal => call.not_emulated("TOPS-10"),
                    Some(channel) => channel.serve(call),
                    None => Err(format!("used channel {:o}, which is not open", call.ac)),
                };
            }
            _ => return call.not_emulated("TOPS-10"),
        }
        Ok(Reply::Next)
    }

    /// Ends the job, unless the next line that has been typed is `REENTER`.
    fn exit(&mut self, call: &mut Call) -> Reply {
        (0..self.channels.len()).for_each(|channel| self.release(call.io, channel));
        self.keys.clear();
        let reentry = call.read(REENTER_ADDRESS) & RIGHT;
        if call.read(ERROR_COUNT) & RIGHT != 0 {
            Reply::Stop(Stop::Failed)
        } else if reentry != 0 && call.io.take_reenter() {
            Reply::Jump(reentry)
        } else {
            Reply::Stop(Stop::Exited)
        }
    }

    fn release(&mut self, io: &mut Io, channel: usize) {
        if let Some(mut channel) = self.channels[channel].take() {
            channel.close(io);
        }
    }

    fn open(&mut self, call: &mut Call) -> Outcome {
        self.release(call.io, call.ac as usize);
        let [status, device] = call.read_row(call.address);
        let is_terminal = match (&*sixbit(device), status & MODE) {
            ("TTY", _) => true,
            ("DSK", DUMP_RECORDS | DUMP) => false,
            ("DSK", _) => return Err("opened the disk with buffers, which is not emulated".into()),
            _ => return Ok(Reply::Next),
        };
        self.channels[call.ac as usize] = Some(Channel { is_terminal, status: status & RIGHT, file: None });
        Ok(Reply::Skip)
    }

    /// The monitor drops bit 7 and NUL, and turns Return into CR and LF.
    fn has_key(&mut self, io: &mut Io) -> bool {
        let is_silent = |channel: &Channel| channel.is_terminal && channel.status & NO_ECHO != 0;
        while self.keys.is_empty() {
            match io.input.pop_front().map(|key| key & 0o177) {
                None => return false,
                Some(0) => {}
                Some(b'\r') => {
                    io.input.pop_front_if(|next| *next == b'\n');
                    self.keys.extend(b"\r\n");
                }
                Some(key) => self.keys.push_back(key),
            }
            if !self.channels.iter().flatten().any(is_silent) {
                io.output.extend(&self.keys);
            }
        }
        true
    }

    fn use_terminal(&mut self, call: &mut Call) -> Outcome {
        let character = call.read(call.address) as u8;
        match call.ac {
            INCHRW if !self.has_key(call.io) => return Ok(Reply::WaitForKey),
            INCHRS | SKPINC if !self.has_key(call.io) => return Ok(Reply::NoKey),
            INCHRW | INCHRS => {
                call.write(call.address, self.keys.pop_front().map_or(0, u64::from))?;
                return Ok(Reply::skip_if(call.ac == INCHRS));
            }
            SKPINC => return Ok(Reply::Skip),
            OUTCHR => call.io.output.extend(Some(character & 0o177).filter(|&character| character != 0)),
            IONEOU => call.io.output.push(character),
            OUTSTR => {
                let words = call.core.words[call.address as usize..].iter();
                let text =
                    words.flat_map(|word| [29, 22, 15, 8, 1].map(|shift| (word >> shift) as u8 & 0o177));
                call.io.output.extend(text.take_while(|&character| character != 0));
            }
            _ => return call.not_emulated("TOPS-10"),
        }
        Ok(Reply::Next)
    }
}

impl Channel {
    fn close(&mut self, io: &mut Io) {
        if let Some(Err(fault)) = self.file.take().map(|file| file.close(io)) {
            self.status |= status_bit(fault);
        }
    }

    fn serve(&mut self, call: &mut Call) -> Outcome {
        match (call.opcode, &mut self.file) {
            (LOOKUP | ENTER | RENAME, _) => return self.use_directory(call),
            (GETSTS, _) => call.write(call.address, self.status)?,
            (CLOSE, _) => self.close(call.io),
            (IN | OUT, _) => return self.transfer(call).map(|done| Reply::skip_if(!done)),
            // Blocks are counted from 1.
            (_, Some(file)) => file.position = call.address.saturating_sub(1) * WORDS_TO_A_BLOCK,
            (_, None) => self.status |= IMPROPER,
        }
        Ok(Reply::Next)
    }

    /// The call's four words begin with a name and an extension, and are overwritten.
    fn use_directory(&mut self, call: &mut Call) -> Outcome {
        let [first, second] = call.read_row(call.address);
        let name = format!("{}.{}", sixbit(first), sixbit(second & !RIGHT));
        let packing = if self.status & MODE == DUMP { Packing::Data } else { Packing::Text(0) };
        let file = match (call.opcode, self.file.take()) {
            (LOOKUP, _) => OpenFile::open(call.io, name, packing).map(Some),
            (ENTER, Some(mut file)) if file.name == name => file.allow_writing(call.io).map(|()| Some(file)),
            (ENTER, _) => OpenFile::create(call.io, name, packing).map(Some),
            (_, None) => Err(Fault::NotFound),
            (_, Some(file)) if first == 0 => files::delete(call.io, &file.name).map(|()| None),
            (_, Some(file)) => files::rename(call.io, &file.name, &name).map(|()| None),
        };
        self.file = match file {
            Ok(file) => file,
            Err(fault) => {
                call.write(call.address + 1, halves(second >> 18, error_code(fault)))?;
                return Ok(Reply::Next);
            }
        };
        if let (LOOKUP, Some(Ok(words))) = (call.opcode, self.file.as_ref().map(|file| file.length(call.io)))
        {
            let length = if words < LONGEST_IN_WORDS {
                words.wrapping_neg()
            } else {
                words.div_ceil(WORDS_TO_A_BLOCK)
            };
            call.write(call.address + 3, halves(length, 0))?;
        }
        Ok(Reply::Skip)
    }

    /// Each entry of the list is minus a count and one less than an address, and begins a block. Tells
    /// whether all went well.
    fn transfer(&mut self, call: &mut Call) -> Outcome<bool> {
        let Some(file) = self.file.as_mut().filter(|file| call.opcode == IN || file.is_writable) else {
            self.status |= IMPROPER;
            return Ok(false);
        };
        for entry in call.address..call.address + MOST_TRANSFERS {
            let pointer = call.read(entry);
            let (count, first) = (RIGHT + 1 - (pointer >> 18), pointer + 1);
            if pointer == 0 {
                return Ok(true);
            }
            let fault = if call.opcode == OUT {
                let words: Vec<u64> = (first..first + count).map(|address| call.read(address)).collect();
                file.write(call.io, &words).err().map(status_bit)
            } else {
                match file.read(call.io, count) {
                    Ok(words) => {
                        (first..).zip(&words).try_for_each(|(address, &word)| call.write(address, word))?;
                        words.is_empty().then_some(END_OF_FILE)
                    }
                    Err(fault) => Some(status_bit(fault)),
                }
            };
            file.position = file.position.next_multiple_of(WORDS_TO_A_BLOCK);
            if let Some(bit) = fault {
                self.status |= bit;
                return Ok(false);
            }
        }
        Err("gave the monitor a list of transfers with no end".into())
    }
}
