//! A TU58 on a DL11, speaking the radial serial protocol. The line loses nothing.

use std::collections::VecDeque;

use super::{Controller, Volume};

const RECEIVER_STATUS: usize = 0;
const RECEIVER_DATA: usize = 1;
const TRANSMITTER_STATUS: usize = 2;
const TRANSMITTER_DATA: usize = 3;
const READY: u16 = 0o200;
const BREAK: u16 = 1;

// What a packet begins with.
const DATA: u8 = 1;
const CONTROL: u8 = 2;
const INIT: u8 = 4;
const CONTINUE: u8 = 16;

const READ: u8 = 2;
const WRITE: u8 = 3;
const END: u8 = 64;

const BAD_UNIT: i8 = -8;
const NO_CARTRIDGE: i8 = -9;
const WRITE_LOCKED: i8 = -11;
const DATA_ERROR: i8 = -17;
const BAD_RECORD: i8 = -55;

const LONGEST_PACKET: usize = 128;
const RECORD: usize = 512;
const RECORDS: usize = 512;

/// A write for which data is still to come.
struct Writing {
    offset: usize,
    length: usize,
    data: Vec<u8>,
}

#[derive(Default)]
pub(super) struct Tu58 {
    is_breaking: bool,
    /// What the drive has of the packet that is being sent to it.
    packet: Vec<u8>,
    writing: Option<Writing>,
    replies: VecDeque<u8>,
}

/// The sum of a packet's words, with each carry added back in.
fn checksum(bytes: &[u8]) -> [u8; 2] {
    let words = bytes.chunks(2).map(|pair| u16::from_le_bytes([pair[0], pair.get(1).copied().unwrap_or(0)]));
    let add = |sum: u16, word| {
        let (sum, carry) = sum.overflowing_add(word);
        sum + u16::from(carry)
    };
    words.fold(0, add).to_le_bytes()
}

impl Controller for Tu58 {
    fn read(&mut self, register: usize) -> u16 {
        match register {
            RECEIVER_STATUS if !self.replies.is_empty() => READY,
            RECEIVER_DATA => self.replies.pop_front().map_or(0, u16::from),
            TRANSMITTER_STATUS => READY | u16::from(self.is_breaking),
            _ => 0,
        }
    }

    fn write(&mut self, register: usize, word: u16, _: &mut [u8], volume: &mut Volume) {
        match register {
            TRANSMITTER_STATUS if word & BREAK != 0 => *self = Self { is_breaking: true, ..Self::default() },
            TRANSMITTER_STATUS => self.is_breaking = false,
            TRANSMITTER_DATA if !self.is_breaking => self.hear(word as u8, volume),
            _ => {}
        }
    }
}

impl Tu58 {
    fn hear(&mut self, byte: u8, volume: &mut Volume) {
        self.packet.push(byte);
        match self.packet[..] {
            [INIT | DATA | CONTROL] => return,
            [DATA | CONTROL, length, ..] if self.packet.len() < usize::from(length) + 4 => return,
            _ => {}
        }
        let packet = std::mem::take(&mut self.packet);
        let (contents, sum) = packet.split_at(packet.len().saturating_sub(2));
        match (&packet[..], contents, self.writing.take()) {
            ([INIT, INIT], ..) => self.replies = [CONTINUE].into(),
            ([0], _, writing) => self.writing = writing,
            (_, &[CONTROL, 10, operation, _, unit, _, _, _, a, b, c, d], None)
                if sum == checksum(contents) =>
            {
                let [length, record] = [[a, b], [c, d]].map(|word| usize::from(u16::from_le_bytes(word)));
                if let Err(code) = self.obey(operation, unit, record * RECORD, length, volume) {
                    self.end(code, 0);
                }
            }
            (_, [DATA, _, data @ ..], Some(mut writing)) if sum == checksum(contents) => {
                writing.data.extend(data);
                self.go_on_writing(writing, volume);
            }
            // A drive that has lost its place asks to be initialized.
            _ => self.replies.push_back(INIT),
        }
    }

    fn obey(
        &mut self,
        operation: u8,
        unit: u8,
        offset: usize,
        length: usize,
        volume: &mut Volume,
    ) -> Result<(), i8> {
        match operation {
            _ if unit > 1 => return Err(BAD_UNIT),
            _ if unit == 1 || !volume.is_present() => return Err(NO_CARTRIDGE),
            _ if offset + length > RECORDS * RECORD => return Err(BAD_RECORD),
            READ => {
                let mut data = vec![0; length];
                volume.read(offset, &mut data).ok_or(DATA_ERROR)?;
                data.chunks(LONGEST_PACKET).for_each(|part| self.send(DATA, part));
                self.end(0, length);
            }
            WRITE if volume.is_locked() => return Err(WRITE_LOCKED),
            WRITE => self.go_on_writing(Writing { offset, length, data: Vec::new() }, volume),
            _ => self.end(0, 0),
        }
        Ok(())
    }

    fn go_on_writing(&mut self, writing: Writing, volume: &mut Volume) {
        let Some(data) = writing.data.get(..writing.length) else {
            self.writing = Some(writing);
            return self.replies.push_back(CONTINUE);
        };
        let code = volume.write(writing.offset, data, RECORD).map_or(DATA_ERROR, |()| 0);
        self.end(code, writing.length);
    }

    fn send(&mut self, kind: u8, body: &[u8]) {
        let contents = [&[kind, body.len() as u8], body].concat();
        self.replies.extend(&contents);
        self.replies.extend(checksum(&contents));
    }

    fn end(&mut self, code: i8, moved: usize) {
        let [low, high] = (moved as u16).to_le_bytes();
        self.send(CONTROL, &[END, code as u8, 0, 0, 0, 0, low, high, 0, 0]);
    }
}
