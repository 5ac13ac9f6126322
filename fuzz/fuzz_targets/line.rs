//! All that listens to a serial line: the loader, the interrupt through ODT, the terminal and the block server.
//! The first byte picks one, and the rest is what the far end says.

#![no_main]

use std::io;
use std::time::Duration;

use forthmeta_emu::Files;
use forthmeta_image::Image;
use forthmeta_link::{Halted, Loading, Monitor, Port, Terminal, Typist, load};

const CHARACTER: Duration = Duration::from_millis(1);
/// In a script, the far end is silent for one wait.
const SILENCE: u8 = 0xFF;

/// A far end that says what the script says, and is then silent.
struct Script<'a> {
    bytes: std::slice::Iter<'a, u8>,
    clock: Duration,
}

impl Port for Script<'_> {
    fn send(&mut self, _: &[u8]) -> io::Result<()> {
        Ok(())
    }

    fn receive(&mut self, patience: Duration) -> io::Result<Option<u8>> {
        let byte = self.bytes.next().copied().filter(|&byte| byte != SILENCE);
        self.clock += byte.map_or(patience, |_| CHARACTER);
        Ok(byte)
    }

    fn send_break(&mut self) -> io::Result<()> {
        Ok(())
    }

    fn character_time(&self) -> Duration {
        CHARACTER
    }

    fn clock(&self) -> Duration {
        self.clock
    }
}

/// A file of blocks that are all zero, which checks what is written to it.
struct Zeros;

impl Files for Zeros {
    fn size(&mut self, _: &str) -> Option<u64> {
        Some(4096)
    }

    fn create(&mut self, _: &str) -> Option<()> {
        None
    }

    fn read(&mut self, _: &str, _: u64, buffer: &mut [u8]) -> Option<usize> {
        buffer.fill(0);
        Some(buffer.len())
    }

    fn write(&mut self, _: &str, offset: u64, bytes: &[u8]) -> Option<()> {
        assert!(offset.is_multiple_of(1024) && bytes.len() == 1024, "a part of a block was written");
        Some(())
    }

    fn commit(&mut self) -> Option<()> {
        Some(())
    }
}

/// Frames each line of some text as a request with the right checksums, which chance would seldom find.
fn requests(text: &[u8]) -> Vec<u8> {
    let frame = |request: &[u8]| {
        let sums = request.iter().fold([1_u8, 0], |[first, second], &byte| {
            [first.wrapping_add(byte), second.wrapping_add(first).wrapping_add(byte)]
        });
        let letters = request.iter().chain(&sums).flat_map(|byte| [b'a' + (byte >> 4), b'a' + (byte & 15)]);
        [2].into_iter().chain(letters).chain([3]).collect::<Vec<u8>>()
    };
    text.split(|&byte| byte == SILENCE).flat_map(frame).collect()
}

fn converse(script: &[u8]) {
    let mut port = Script { bytes: script.iter(), clock: Duration::ZERO };
    let (mut files, mut screen) = (Zeros, |_: &[u8]| ());
    let mut terminal = Terminal::new(&mut port, Some(&mut files), &mut screen);
    _ = terminal.settle(CHARACTER);
    _ = terminal.type_line(b"1 .", Duration::from_secs(1));
}

/// Bytes with bit 7 are keys, and the others are heard. No key may be kept waiting for ever.
fn pace(script: &[u8]) {
    let (mut typist, mut now) = (Typist::new(CHARACTER), Duration::ZERO);
    for &byte in script {
        now += CHARACTER * byte.into();
        match byte {
            ..0x80 => typist.hear(byte, now),
            _ if typist.is_ready(now, byte & 1 == 0) => typist.sent(byte & 0x7F, now),
            _ => {}
        }
    }
    assert!(typist.is_ready(now + Duration::from_secs(61), true));
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let [choice, rest @ ..] = bytes else { return };
    let image = Image::from_units((0o1000..0o1010).zip(1..), Some(0o1000));
    let monitor = [Monitor::Odt, Monitor::Odt, Monitor::Tape, Monitor::Rom][usize::from(choice >> 3 & 3)];
    let how = Loading { monitor, start: true, deposit: choice & 32 != 0 };
    let mut script = Script { bytes: rest.iter(), clock: Duration::ZERO };
    match choice & 7 {
        0 => drop(load(&mut script, &image, how, &mut |_| ())),
        1 => drop(Halted::by_break(&mut script).and_then(Halted::abort)),
        2 => converse(rest),
        3 => converse(&requests(rest)),
        _ => pace(rest),
    }
});
