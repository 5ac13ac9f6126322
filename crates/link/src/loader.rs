//! The loader that runs on the PDP-11, and the host's side of its protocol.
//!
//! The host sends a header of an address and a count, and then that many bytes. Each of the two is
//! followed by two bytes that bring both of Fletcher's sums to zero, and is answered with one
//! character. A count of zero jumps to the address. The bytes are stored only where a sound header
//! says, so a block that fails is simply sent again.

use std::time::Duration;

use crate::monitor::drain;
use crate::sums::fletcher;
use crate::{Error, Port};

const GOOD: u8 = b'Y';
const BAD: u8 = b'?';
/// Where the first sum starts: the low byte of the console's address.
const SEED: u8 = 0o160;
const BLOCK: usize = 1024;
const ATTEMPTS: usize = 24;
const LATENCY: Duration = Duration::from_millis(400);
const HEADER: usize = 6;
pub(crate) const CLOCK_VECTOR: u32 = 0o100;

/// The loader, at one address.
#[derive(Clone, Copy, Debug)]
pub struct Loader {
    /// Where it starts. It takes [`Loader::SIZE`] bytes.
    pub address: u32,
}

fn checked(bytes: &[u8]) -> Vec<u8> {
    let [first, second] = fletcher(SEED, bytes);
    [bytes, &[first.wrapping_add(second).wrapping_neg(), second]].concat()
}

fn header(address: u32, count: usize) -> Vec<u8> {
    checked(&[(address as u16).to_le_bytes(), (count as u16).to_le_bytes()].concat())
}

/// A harmless header in which no byte has bit 7.
fn narrow_header() -> Vec<u8> {
    let mut headers = (0..0o100).flat_map(|address| (1..=4).map(move |count| header(address, count)));
    headers.find(|header| header.is_ascii()).unwrap_or_else(|| header(0, 1))
}

/// A byte to pad with, such that no header comes of what the loader may have got of this one.
fn filler(header: &[u8]) -> u8 {
    let is_safe = |filler: u8| {
        let remnants = (0..HEADER)
            .flat_map(|at| [[&header[..at], &header[at + 1..]].concat(), header[at + 1..].to_vec()]);
        remnants
            .map(|remnant| [remnant, vec![filler; HEADER]].concat())
            .all(|padded| fletcher(SEED, &padded[..HEADER]) != [0, 0])
    };
    (0..0x80).find(|&filler| is_safe(filler)).unwrap_or(0)
}

impl Loader {
    /// With the two words that it keeps a header in.
    pub const SIZE: u32 = 82;

    /// Its code. Only a machine with ODT has MTPS, and only that starts it with interrupts on.
    pub fn words(self, has_odt: bool) -> Vec<u16> {
        let header = (self.address + Self::SIZE - 4) as u16;
        let instructions: [&[u16]; 25] = [
            if has_odt { &[0o106427, 0o340] } else { &[0o240, 0o240] }, // MTPS #340
            &[0o012700, 0o177560],                                      //         MOV #RCSR,R0
            &[0o012701, header],                                        // HEAD:   MOV #HEADER,R1
            &[0o012702, 4],                                             //         MOV #4,R2
            &[0o010003],                                                // BLOCK:  MOV R0,R3
            &[0o005005],                                                //         CLR R5
            &[0o105710, 0o100376],                                      // BYTE:   TSTB (R0); BPL BYTE
            &[0o116004, 2],                                             //         MOVB 2(R0),R4
            &[0o060403],                                                //         ADD R4,R3
            &[0o060305],                                                //         ADD R3,R5
            &[0o005302, 0o100401],                                      //         DEC R2; BMI .+4
            &[0o110421],                                                //         MOVB R4,(R1)+
            &[0o020227, 0o177776],                                      //         CMP R2,#-2
            &[0o003364],                                                //         BGT BYTE
            &[0o150305, 0o001404],                                      //         BISB R3,R5; BEQ SOUND
            &[0o012760, BAD.into(), 6],                                 //         MOV #BAD,6(R0)
            &[0o000750],                                                //         BR HEAD
            &[0o012760, GOOD.into(), 6],                                // SOUND:  MOV #GOOD,6(R0)
            &[0o020127, header + 4],                                    //         CMP R1,#HEADER+4
            &[0o001342],                                                //         BNE HEAD
            &[0o014102],                                                //         MOV -(R1),R2
            &[0o014101],                                                //         MOV -(R1),R1
            &[0o005702],                                                //         TST R2
            &[0o001342],                                                //         BNE BLOCK
            &[0o000111],                                                //         JMP (R1)
        ];
        instructions.concat()
    }

    /// Sends bytes to a loader that is running, and then has it jump if there is a start. `pace` is
    /// the longest that the line may take over a character. Tells how often something was sent again.
    pub fn send(
        port: &mut dyn Port,
        pace: Duration,
        segments: &[(u32, Vec<u8>)],
        start: Option<u32>,
        progress: &mut dyn FnMut(usize),
    ) -> Result<usize, Error> {
        let blocks =
            segments.iter().flat_map(|(address, bytes)| (*address..).step_by(BLOCK).zip(bytes.chunks(BLOCK)));
        let blocks: Vec<(u32, &[u8])> = blocks.chain(start.map(|start| (start, &[][..]))).collect();
        let mut line = Line { port, pace, has_answered: false };
        let (mut next, mut furthest, mut failures, mut retries) = (0, 0, 0, 0);
        if line.has_seven_bits()? {
            return Err(Error::SevenBits);
        }
        while let Some(&(address, bytes)) = blocks.get(next) {
            let header = header(address, bytes.len());
            let is_begun = line.offer(&header)? == Some(GOOD);
            if is_begun && (bytes.is_empty() || line.offer(&checked(bytes))? == Some(GOOD)) {
                next += 1;
                if next > furthest {
                    (furthest, failures) = (next, 0);
                    progress(blocks[..next].iter().map(|(_, bytes)| bytes.len()).sum());
                }
                continue;
            }
            (failures, retries) = (failures + 1, retries + 1);
            if !line.recover(filler(&header), bytes.len())? {
                // Only a loader that has jumped is gone; then it was just its answer that was spoilt.
                return match (bytes.is_empty() && line.has_answered, line.has_answered) {
                    (true, _) => Ok(retries),
                    (_, true) => Err(Error::Noisy(format!("the loader stopped answering at {address:06o}"))),
                    _ => Err(Error::NoLoader),
                };
            }
            if failures % 4 == 0 && line.has_seven_bits()? {
                return Err(Error::SevenBits);
            }
            if failures == ATTEMPTS {
                return Err(Error::Noisy(format!("the block for {address:06o} failed {ATTEMPTS} times")));
            }
            // An extra byte in one block shows up in the header after it.
            if !is_begun && failures == 1 {
                next = next.saturating_sub(1);
            }
        }
        Ok(retries)
    }
}

struct Line<'a> {
    port: &'a mut dyn Port,
    pace: Duration,
    has_answered: bool,
}

impl Line<'_> {
    /// Sends something that the loader answers. The NULs that follow ODT's G are no answer.
    fn offer(&mut self, bytes: &[u8]) -> Result<Option<u8>, Error> {
        self.port.send(bytes)?;
        let deadline = self.port.clock() + LATENCY + self.pace * (bytes.len() as u32 + 4) * 5 / 4;
        while let Some(left) = deadline.checked_sub(self.port.clock()) {
            match self.port.receive(left)?.map(|byte| byte & 0x7F) {
                Some(0) => {}
                answer => return Ok(answer),
            }
        }
        Ok(None)
    }

    /// Pads until the loader refuses a header, after which it wants a new one. Tells whether it did.
    fn recover(&mut self, filler: u8, count: usize) -> Result<bool, Error> {
        for burst in [0, count, 0, count] {
            if burst > 0 {
                self.offer(&vec![filler; burst])?;
            }
            drain(self.port, Duration::ZERO)?;
            for _ in 0..2 * HEADER + 2 {
                self.port.send(&[filler])?;
                let heard: Vec<u8> =
                    drain(self.port, self.pace * 4 + LATENCY / 8)?.iter().map(|byte| byte & 0x7F).collect();
                if heard == [BAD] {
                    self.has_answered = true;
                    return Ok(true);
                }
                // ODT prompts after a character that it refuses, and a program may say anything.
                if heard.len() > 2 {
                    return Ok(false);
                }
            }
        }
        Ok(false)
    }

    /// Offers a header that is right only without its bit 7. The sums alone cannot be trusted to
    /// notice the loss of that bit, since they often lose it too.
    fn has_seven_bits(&mut self) -> Result<bool, Error> {
        let mut probe = narrow_header();
        let filler = filler(&probe);
        probe[0] |= 0x80;
        for _ in 0..2 {
            let answer = self.offer(&probe)?;
            if answer != Some(BAD) {
                self.recover(filler, 0)?;
            }
            if answer != Some(GOOD) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
