//! The RX11 controller, with an RX01. The program moves each byte to or from the controller's buffer.

use super::{Controller, Volume};

const CONTROL: usize = 0;

const GO: u16 = 0o1;
const FILL: u16 = 0o1;
const EMPTY: u16 = 0o3;
const WRITE: u16 = 0o5;
const READ: u16 = 0o7;
const FUNCTION: u16 = 0o17;
const UNIT_1: u16 = 0o20;
const INITIALIZE: u16 = 0o40000;
const DONE: u16 = 0o40;
const WANTS_TRANSFER: u16 = 0o200;
const FAILED: u16 = 0o100000;
const DRIVE_READY: u16 = 0o200;

const SECTOR: usize = 128;
const SECTORS: usize = 26;
const TRACKS: usize = 77;

#[derive(Clone, Copy, Default)]
enum State {
    #[default]
    Done,
    Failed,
    /// So many bytes have been moved.
    Filling(usize),
    Emptying(usize),
    WantsSector {
        command: u16,
    },
    WantsTrack {
        command: u16,
        sector: usize,
    },
}

pub(super) struct Rx11 {
    state: State,
    buffer: [u8; SECTOR],
}

impl Default for Rx11 {
    fn default() -> Self {
        Self { state: State::Done, buffer: [0; SECTOR] }
    }
}

impl Controller for Rx11 {
    fn read(&mut self, register: usize) -> u16 {
        match (register, self.state) {
            (CONTROL, State::Done) => DONE,
            (CONTROL, State::Failed) => DONE | FAILED,
            (CONTROL, _) => WANTS_TRANSFER,
            (_, State::Emptying(moved)) => {
                self.state = if moved + 1 < SECTOR { State::Emptying(moved + 1) } else { State::Done };
                self.buffer[moved].into()
            }
            _ => DRIVE_READY,
        }
    }

    fn write(&mut self, register: usize, word: u16, _: &mut [u8], volume: &mut Volume) {
        let byte = word as u8;
        self.state = match (register, self.state) {
            (CONTROL, _) if word & INITIALIZE != 0 => State::Done,
            (CONTROL, State::Done | State::Failed) if word & GO != 0 => match word & FUNCTION {
                FILL => State::Filling(0),
                EMPTY => State::Emptying(0),
                WRITE | READ => State::WantsSector { command: word },
                _ => State::Done,
            },
            (CONTROL, state) => state,
            (_, State::Filling(moved)) => {
                self.buffer[moved] = byte;
                if moved + 1 < SECTOR { State::Filling(moved + 1) } else { State::Done }
            }
            (_, State::WantsSector { command }) => State::WantsTrack { command, sector: byte.into() },
            (_, State::WantsTrack { command, sector }) => {
                self.transfer(command, byte.into(), sector, volume).map_or(State::Failed, |()| State::Done)
            }
            (_, state) => state,
        };
    }
}

impl Rx11 {
    fn transfer(&mut self, command: u16, track: usize, sector: usize, volume: &mut Volume) -> Option<()> {
        if command & UNIT_1 != 0 || track >= TRACKS || !(1..=SECTORS).contains(&sector) {
            return None;
        }
        let offset = (track * SECTORS + sector - 1) * SECTOR;
        match command & FUNCTION {
            WRITE => volume.write(offset, &self.buffer, SECTOR),
            _ => volume.read(offset, &mut self.buffer),
        }
    }
}
