//! The emulated ODTs and M9312: keys typed at one, and a load through one whose replies are spoilt. The first
//! byte picks which.

#![no_main]

use std::collections::VecDeque;
use std::io;
use std::time::Duration;

use forthmeta_emu::Wired;
use forthmeta_image::Image;
use forthmeta_link::{Emulated, Loading, Monitor, Port, load};

const CHARACTER: Duration = Duration::from_millis(1);
/// In the noise, the reply is lost.
const SILENCE: u8 = 0xFF;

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

/// A load that succeeds must have put the image in memory, whatever happened to the replies.
fn load_through_noise(monitor: forthmeta_emu::Monitor, how: Loading, image: &Image, noise: &[u8]) {
    let mut port = Noisy::new(monitor, noise);
    if load(&mut port, image, how, &mut |_| ()).is_ok() {
        let memory = port.line.machine.machine();
        assert!(image.units().all(|(address, unit)| memory.peek(address) == Some(unit)), "a wrong load");
    }
}

fn type_at(monitor: forthmeta_emu::Monitor, keys: &[u8]) {
    let mut port = Noisy::new(monitor, &[]);
    for &key in keys.iter().take(100) {
        _ = port.send(&[key]);
        (0..40).map_while(|_| port.receive(CHARACTER * 3).ok().flatten()).for_each(drop);
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    use forthmeta_emu::Monitor::{M9312, Odt1103, Odt1123, Odt1173};
    let [choice, rest @ ..] = bytes else { return };
    let emulated = [Odt1103, Odt1123, Odt1173, M9312][usize::from(choice >> 3 & 3)];
    if choice & 1 == 0 {
        return type_at(emulated, rest);
    }
    let monitor = if emulated == M9312 { Monitor::Rom } else { Monitor::Odt };
    let how = Loading { monitor, start: false, deposit: choice & 32 != 0 };
    load_through_noise(emulated, how, &Image::from_units((0o1000..0o1010).zip(1..), Some(0o1000)), rest);
});
