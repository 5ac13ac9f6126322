//! RT-11's requests for files and devices. Every disk shows the same files.

use super::unibus::Unibus;
use crate::{BLOCK_FILE, Files};

const BLOCK: usize = 512;
const RADIX_50: &[u8; 40] = b" ABCDEFGHIJKLMNOPQRSTUVWXYZ$.?0123456789";
/// The largest gap on a disk, in blocks: about an empty RL02.
const FREE_BLOCKS: u16 = 20_000;
/// The devices whose handlers are always loaded, and those whose handlers must be fetched.
const RESIDENT: [&str; 3] = ["DK", "SY", "DL"];
const INSTALLED: [&str; 4] = ["RK", "DX", "DY", "DD"];
const HANDLER_SIZE: u16 = 0o740;
const RANDOM_ACCESS: u16 = 0o100000;

const DELETE: u16 = 0;
const LOOKUP: u16 = 1;
const ENTER: u16 = 2;
const RENAME: u16 = 4;
const READW: u16 = 0o10;
const WRITW: u16 = 0o11;

/// Why a request failed. An error's code has a different meaning for each request.
#[derive(Clone, Copy)]
pub(super) enum Refusal {
    Error(u8),
    /// It ends the job, unless that has asked for soft errors.
    Fatal {
        code: i8,
        message: &'static str,
    },
}

const CHANNEL_IN_USE: Refusal = Refusal::Error(0);
const NO_SUCH_DEVICE: Refusal = Refusal::Error(0);
const PAST_THE_END: Refusal = Refusal::Error(0);
const NOT_FOUND: Refusal = Refusal::Error(1);
const NO_ROOM: Refusal = Refusal::Error(1);
const DEVICE_FAULT: Refusal = Refusal::Error(1);
const NOT_OPEN: Refusal = Refusal::Error(2);
const PROTECTED: Refusal = Refusal::Error(3);
const NO_HANDLER: Refusal = Refusal::Fatal { code: -2, message: "No device" };
const DIRECTORY_FAULT: Refusal = Refusal::Fatal { code: -3, message: "Dir IO err" };
const NO_SUCH_CHANNEL: Refusal = Refusal::Fatal { code: -8, message: "Ill chan" };

/// What the program gets in R0.
type Answer = Result<u16, Refusal>;

struct OpenFile {
    name: String,
    /// Its size, which cannot change.
    blocks: u16,
    /// What has been written to a new file. That reaches the directory only when it is closed.
    tentative: Option<Vec<u8>>,
}

#[derive(Default)]
pub(super) struct FileService {
    channels: [Option<OpenFile>; 16],
    /// Each handler that has been fetched, and where to.
    fetched: Vec<(String, u16)>,
}

fn decode(words: &[u16]) -> String {
    let codes = words.iter().flat_map(|&word| [word / 1600, word / 40, word]);
    let text: String = codes.map(|code| char::from(RADIX_50[usize::from(code % 40)])).collect();
    text.trim_end().into()
}

/// A device's name without its unit.
fn handler_of(device: u16) -> String {
    decode(&[device]).trim_end_matches(|unit| matches!(unit, '0'..='7')).into()
}

fn words_at<const N: usize>(bus: &Unibus, address: u16) -> [u16; N] {
    std::array::from_fn(|index| bus.word(address.wrapping_add(2 * index as u16)))
}

fn look_up(files: &mut dyn Files, name: String) -> Result<OpenFile, Refusal> {
    let size = files.size(&name).ok_or(NOT_FOUND)?.div_ceil(BLOCK as u64);
    // The block file grows as it is written, so it is said to be as long as can be.
    let blocks = if name == BLOCK_FILE { u16::MAX } else { size.try_into().unwrap_or(u16::MAX) };
    Ok(OpenFile { name, blocks, tentative: None })
}

fn enter(files: &mut dyn Files, name: String, wanted: u16) -> Result<OpenFile, Refusal> {
    let blocks = match wanted {
        _ if !files.is_writable(&name) => return Err(PROTECTED),
        0 => FREE_BLOCKS / 2,
        u16::MAX => FREE_BLOCKS,
        1..=FREE_BLOCKS => wanted,
        _ => return Err(NO_ROOM),
    };
    Ok(OpenFile { name, blocks, tentative: Some(Vec::new()) })
}

impl OpenFile {
    fn read(&self, files: &mut dyn Files, offset: usize, buffer: &mut [u8]) -> Option<()> {
        buffer.fill(0);
        match &self.tentative {
            Some(bytes) => {
                buffer.iter_mut().zip(bytes.iter().skip(offset)).for_each(|(to, &from)| *to = from)
            }
            None => _ = files.read(&self.name, offset as u64, buffer)?,
        }
        Some(())
    }

    /// The rest of the last block is filled with zeros.
    fn write(&mut self, files: &mut dyn Files, offset: usize, buffer: &[u8]) -> Option<()> {
        let mut blocks = buffer.to_vec();
        blocks.resize(buffer.len().next_multiple_of(BLOCK), 0);
        let end = offset + blocks.len();
        if let Some(bytes) = &mut self.tentative {
            bytes.resize(bytes.len().max(end), 0);
            bytes[offset..end].copy_from_slice(&blocks);
            return Some(());
        }
        files.write(&self.name, offset as u64, &blocks)?;
        // A Forth block is two of these, and half of one must not be left in the file.
        let is_half_a_block = self.name == BLOCK_FILE && !end.is_multiple_of(2 * BLOCK);
        if is_half_a_block { Some(()) } else { files.commit() }
    }

    fn close(self, files: &mut dyn Files) -> Option<()> {
        if let Some(bytes) = self.tentative {
            files.create(&self.name)?;
            files.write(&self.name, 0, &bytes)?;
        }
        files.commit()
    }
}

impl FileService {
    fn channel(&mut self, number: u16) -> Result<&mut Option<OpenFile>, Refusal> {
        self.channels.get_mut(usize::from(number)).ok_or(NO_SUCH_CHANNEL)
    }

    /// Where a device's handler is: 0 if it is not loaded, and `None` if there is no such device.
    fn handler(&self, device: u16) -> Option<u16> {
        let handler = handler_of(device);
        if RESIDENT.contains(&&*handler) {
            return Some(0o157000);
        }
        let fetched = self.fetched.iter().find(|(name, _)| *name == handler);
        INSTALLED.contains(&&*handler).then(|| fetched.map_or(0, |&(_, address)| address))
    }

    /// .DSTATUS
    pub fn describe(&self, bus: &mut Unibus, device: u16, address: u16) -> Answer {
        let handler = self.handler(device).ok_or(NO_SUCH_DEVICE)?;
        for (offset, word) in (0..).step_by(2).zip([RANDOM_ACCESS, HANDLER_SIZE, handler, FREE_BLOCKS]) {
            bus.set_word(address.wrapping_add(offset), word);
        }
        Ok(address)
    }

    /// .FETCH
    pub fn fetch(&mut self, device: u16, address: u16) -> Answer {
        if self.handler(device).ok_or(NO_SUCH_DEVICE)? != 0 {
            return Ok(address);
        }
        self.fetched.push((handler_of(device), address));
        Ok(address.wrapping_add(HANDLER_SIZE))
    }

    /// .CLOSE, which `keeps` a new file, or .PURGE.
    pub fn release(&mut self, bus: &mut Unibus, channel: u16, keeps: bool) -> Answer {
        if let (Some(file), Some(files), true) = (self.channel(channel)?.take(), &mut bus.io.files, keeps) {
            file.close(&mut **files).ok_or(DIRECTORY_FAULT)?;
        }
        Ok(0)
    }

    /// Serves the request that `area` describes, if it is one for files.
    pub fn request(&mut self, bus: &mut Unibus, area: u16) -> Option<Answer> {
        let [first, arguments @ ..] = words_at::<4>(bus, area);
        let (code, channel) = (first >> 8, first & 0o377);
        match code {
            DELETE | LOOKUP | ENTER | RENAME => Some(self.use_directory(bus, code, channel, arguments)),
            READW | WRITW => Some(self.transfer(bus, code, channel, arguments)),
            _ => None,
        }
    }

    fn name_at(&self, bus: &Unibus, address: u16) -> Result<String, Refusal> {
        let [device, first, second, kind] = words_at(bus, address);
        self.handler(device).filter(|&address| address != 0).ok_or(NO_HANDLER)?;
        Ok(format!("{}.{}", decode(&[first, second]), decode(&[kind])))
    }

    fn use_directory(&mut self, bus: &mut Unibus, code: u16, channel: u16, arguments: [u16; 3]) -> Answer {
        let [names, size, _] = arguments;
        if self.channel(channel)?.is_some() {
            return Err(CHANNEL_IN_USE);
        }
        let name = self.name_at(bus, names)?;
        if code == LOOKUP && name.starts_with('.') {
            // A blank name opens the whole disk. Here none of it can be read or written.
            *self.channel(channel)? = Some(OpenFile { name, blocks: 0, tentative: None });
            return Ok(0);
        }
        let new_name = (code == RENAME).then(|| self.name_at(bus, names.wrapping_add(8))).transpose()?;
        let files = bus.io.files.as_deref_mut().ok_or(NOT_FOUND)?;
        let file = if code == ENTER { enter(files, name, size)? } else { look_up(files, name)? };
        match new_name {
            Some(new_name) => files.rename(&file.name, &new_name).map(|()| 0).ok_or(PROTECTED),
            None if code == DELETE => files.delete(&file.name).map(|()| 0).ok_or(PROTECTED),
            None => Ok(self.channel(channel)?.insert(file).blocks),
        }
    }

    fn transfer(&mut self, bus: &mut Unibus, code: u16, channel: u16, arguments: [u16; 3]) -> Answer {
        let [block, address, words] = arguments.map(usize::from);
        let file = self.channel(channel)?.as_mut().ok_or(NOT_OPEN)?;
        let room =
            usize::from(file.blocks).checked_sub(block).filter(|&room| room > 0).ok_or(PAST_THE_END)?;
        let length = (2 * words).min(room * BLOCK);
        let buffer = bus.bytes.get_mut(address..address + length).ok_or(DEVICE_FAULT)?;
        let files = bus.io.files.as_deref_mut().ok_or(DEVICE_FAULT)?;
        if code == READW {
            file.read(files, block * BLOCK, buffer).ok_or(DEVICE_FAULT)?;
        } else {
            file.write(files, block * BLOCK, buffer).ok_or(DEVICE_FAULT)?;
            // A read that crosses the end is only short, but such a write fails.
            if length < 2 * words {
                return Err(PAST_THE_END);
            }
        }
        Ok((length / 2) as u16)
    }
}
