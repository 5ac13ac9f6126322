//! The telnet client, against a server of this program's own on loopback, which says the input and hangs up.

#![no_main]

use std::io::{Read, Write};
use std::net::{Shutdown, TcpListener};
use std::sync::LazyLock;
use std::thread;
use std::time::Duration;

use forthmeta_emu::Monitor;

static SERVER: LazyLock<TcpListener> = LazyLock::new(|| TcpListener::bind("127.0.0.1:0").unwrap());

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let name = format!("tcp:{}", SERVER.local_addr().unwrap());
    thread::scope(|scope| {
        scope.spawn(|| {
            let (mut stream, _) = SERVER.accept().unwrap();
            _ = stream.write_all(bytes);
            _ = stream.shutdown(Shutdown::Write);
            _ = stream.read_to_end(&mut Vec::new());
        });
        let Ok(mut port) = forthmeta_link::open(&name, 9600, Monitor::Odt1103) else { return };
        let mut received = Vec::new();
        while let Ok(byte) = port.receive(Duration::from_secs(1)) {
            received.extend(byte);
        }
        assert!(bytes.first() == Some(&0xFF) || received == bytes, "plain bytes were changed");
    });
});
