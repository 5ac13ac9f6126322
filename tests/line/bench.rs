//! An emulated PDP-11 at the far end of a pseudo-terminal.

use std::fs::File;
use std::io::{Read, Write};

use std::thread;
use std::time::{Duration, Instant};

use forthmeta_emu::{Monitor, Wired};
use serialport::{SerialPort, TTYPort};

const BAUD: u32 = 38_400;

pub fn machine(monitor: Monitor, memory: u32) -> Wired {
    Wired::new(monitor, memory, Duration::from_secs(10) / BAUD).unwrap()
}

/// What arrives when a byte is sent toward the machine.
pub type Cable<'a> = &'a mut dyn FnMut(u8) -> Vec<u8>;

/// Runs the machine in real time while `host` runs, which is given the options that reach it.
pub fn connected<T: Send>(machine: &mut Wired, cable: Cable, host: impl FnOnce(&str) -> T + Send) -> T {
    let (mut ours, name) = TTYPort::pair().map(|(ours, theirs)| (ours, theirs.name().unwrap())).unwrap();
    // This keeps the line up between commands, and holds no lock.
    let _held = File::open(&name).unwrap();
    ours.set_timeout(Duration::from_millis(1)).unwrap();
    let options = format!("--port {name} --baud {BAUD}");
    let (began, before, mut buffer) = (Instant::now(), machine.now(), [0; 256]);
    thread::scope(|scope| {
        let host = scope.spawn(|| host(&options));
        while !host.is_finished() {
            let count = ours.read(&mut buffer).unwrap_or(0);
            buffer[..count].iter().flat_map(|&byte| cable(byte)).for_each(|byte| machine.send(byte));
            while let Some(byte) = machine.advance(before + began.elapsed()) {
                let _ = ours.write_all(&[byte]);
            }
        }
        host.join().unwrap()
    })
}
