//! All that listens to a serial line: the loader, ODT's and the M9312's dialogues, the terminal and the block
//! server. The first byte picks one, and the rest is what the far end says.

#![no_main]

use std::collections::VecDeque;
use std::io;
use std::time::Duration;

use forthmeta_emu::{Files, Wired};
use forthmeta_image::Image;
use forthmeta_link::{Emulated, Halted, Loading, Monitor, Port, Terminal, Typist, load};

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

/// An emulated machine whose replies are spoilt, which gets further into a dialogue than a script does.
/// The noise is pairs of bytes: how many replies to let pass, and which bits of the next to change.
struct Noisy {
    line: Emulated,
    noise: VecDeque<[u8; 2]>,
}

impl Noisy {
    fn new(monitor: forthmeta_emu::Monitor, noise: &[u8]) -> Self {
        let machine = Wired::new(monitor, 0o2000, CHARACTER).unwrap();
        let noise = noise.as_chunks().0.iter().copied().collect();
        Self { line: Emulated { machine, character: CHARACTER, waits: false }, noise }
    }
}

impl Port for Noisy {
    fn send(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.line.send(bytes)
    }

    fn receive(&mut self, patience: Duration) -> io::Result<Option<u8>> {
        let Some(byte) = self.line.receive(patience)? else { return Ok(None) };
        let Some([passed, bits]) = self.noise.front_mut() else { return Ok(Some(byte)) };
        if *passed > 0 {
            *passed -= 1;
            return Ok(Some(byte));
        }
        let spoilt = (*bits != SILENCE).then_some(byte ^ *bits);
        self.noise.pop_front();
        Ok(spoilt)
    }

    fn send_break(&mut self) -> io::Result<()> {
        self.line.send_break()
    }

    fn character_time(&self) -> Duration {
        CHARACTER
    }

    fn clock(&self) -> Duration {
        self.line.clock()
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

/// A load that succeeds must have put the image in memory, whatever happened to the replies.
fn load_through_noise(monitor: forthmeta_emu::Monitor, how: Loading, image: &Image, noise: &[u8]) {
    let mut port = Noisy::new(monitor, noise);
    if load(&mut port, image, how, &mut |_| ()).is_ok() {
        let memory = port.line.machine.machine();
        assert!(image.units().all(|(address, unit)| memory.peek(address) == Some(unit)), "a wrong load");
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    use forthmeta_emu::Monitor::{M9312, Odt1103, Odt1123, Odt1173};
    let [choice, rest @ ..] = bytes else { return };
    let image = Image::from_units((0o1000..0o1010).zip(1..), Some(0o1000));
    let emulated = [Odt1103, Odt1123, Odt1173, M9312][usize::from(choice >> 3 & 3)];
    let monitor = if emulated == M9312 { Monitor::Rom } else { Monitor::Odt };
    let how = Loading { monitor, start: false, deposit: choice & 32 != 0 };
    let mut script = Script { bytes: rest.iter(), clock: Duration::ZERO };
    match choice & 7 {
        0 => drop(load(&mut script, &image, how, &mut |_| ())),
        1 => drop(Halted::by_break(&mut script).and_then(Halted::abort)),
        2 => converse(rest),
        3 => converse(&requests(rest)),
        4 => pace(rest),
        5 => load_through_noise(emulated, how, &image, rest),
        _ => {
            // The other end: keys typed at an emulated monitor.
            let mut port = Noisy::new(emulated, &[]);
            for &key in rest.iter().take(100) {
                _ = port.send(&[key]);
                (0..40).map_while(|_| port.receive(CHARACTER * 3).ok().flatten()).for_each(drop);
            }
        }
    }
});
