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
/// A block takes about this long, since a fault may cost the time of two.
const BLOCK_TIME: Duration = Duration::from_millis(333);
/// The first block is the shortest, since the speed of the line is not yet known.
const SHORTEST_BLOCK: usize = 64;
const LONGEST_BLOCK: usize = 1024;
const ATTEMPTS: usize = 24;
/// The longest that an answer may be held up.
const LATENCY: Duration = Duration::from_millis(400);
/// How much longer than the quickest one an answer usually takes at most.
const JITTER: Duration = Duration::from_millis(25);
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
        let mut blocks = blocks_of(segments, port.character_time());
        blocks.extend(start.map(|start| (start, &[][..])));
        let mut line = Line::new(port, pace);
        let (mut next, mut furthest, mut failures, mut retries) = (0, 0, 0, 0);
        if line.has_seven_bits()? {
            return Err(Error::SevenBits);
        }
        while let Some(&(address, bytes)) = blocks.get(next) {
            let header = header(address, bytes.len());
            let answer = line.offer(&header)?;
            let is_begun = answer == Some(GOOD);
            if is_begun && (bytes.is_empty() || line.offer(&checked(bytes))? == Some(GOOD)) {
                next += 1;
                if next > furthest {
                    (furthest, failures) = (next, 0);
                    progress(blocks[..next].iter().map(|(_, bytes)| bytes.len()).sum());
                }
                continue;
            }
            (failures, retries) = (failures + 1, retries + 1);
            let recovery = line.recover(filler(&header), bytes.len(), answer.is_some())?;
            if recovery == Recovery::Gone {
                // Only a loader that has jumped is gone; then it was just its answer that was spoilt.
                return match (bytes.is_empty(), line.has_answered) {
                    (true, true) => Ok(retries),
                    (false, true) => {
                        Err(Error::Noisy(format!("the loader stopped answering at {address:06o}")))
                    }
                    (_, false) => Err(Error::NoLoader),
                };
            }
            if failures % 4 == 0 && line.has_seven_bits()? {
                return Err(Error::SevenBits);
            }
            if failures == ATTEMPTS {
                return Err(Error::Noisy(format!("the block for {address:06o} failed {ATTEMPTS} times")));
            }
            // An extra byte in one block shows up in the header after it.
            let lost_one_byte = answer.is_none() && recovery == Recovery::Quick;
            if !is_begun && failures == 1 && !lost_one_byte {
                next = next.saturating_sub(1);
            }
        }
        Ok(retries)
    }
}

/// Cuts the segments into blocks, each with its address.
fn blocks_of(segments: &[(u32, Vec<u8>)], character: Duration) -> Vec<(u32, &[u8])> {
    let usual = (BLOCK_TIME.div_duration_f64(character) as usize).clamp(SHORTEST_BLOCK, LONGEST_BLOCK);
    let (mut blocks, mut size) = (Vec::new(), SHORTEST_BLOCK);
    for (address, bytes) in segments {
        let (mut address, mut rest) = (*address, &bytes[..]);
        while !rest.is_empty() {
            let (block, after) = rest.split_at(size.min(rest.len()));
            blocks.push((address, block));
            (address, rest) = (address + block.len() as u32, after);
            if block.len() == size {
                size = usual;
            }
        }
    }
    blocks
}

/// How the loader was brought back to wanting a header.
#[derive(Clone, Copy, PartialEq)]
enum Recovery {
    /// As after one fault.
    Quick,
    Slow,
    /// It was not.
    Gone,
}

/// The line to a loader that is running.
///
/// An echo through a USB adapter is slow because it is held up, and one from a simulator because every
/// character is slow. The two differ greatly in how long a block takes, so that is measured.
struct Line<'a> {
    port: &'a mut dyn Port,
    /// The time of an echo, and so the longest that a character may take.
    pace: Duration,
    /// What each further character took in the longest offer so far, and that offer's length.
    measured: (Duration, usize),
    /// An answer has come later than was measured, so every wait is for the worst case.
    is_unsteady: bool,
    has_answered: bool,
}

impl<'a> Line<'a> {
    fn new(port: &'a mut dyn Port, pace: Duration) -> Self {
        Self { port, pace, measured: (pace, 1), is_unsteady: false, has_answered: false }
    }

    /// How long the answer to so many bytes should take at most.
    fn usual_wait(&self, count: usize) -> Duration {
        self.pace + JITTER + self.measured.0 * count as u32 * 17 / 16
    }

    /// How long it could take.
    fn longest_wait(&self, count: usize) -> Duration {
        LATENCY + self.pace.max(self.measured.0) * (count as u32 + 4) * 5 / 4
    }

    /// Sends something that the loader answers. The NULs that follow ODT's G are no answer.
    fn offer(&mut self, bytes: &[u8]) -> Result<Option<u8>, Error> {
        let (count, began) = (bytes.len(), self.port.clock());
        self.port.send(bytes)?;
        let deadline =
            began + if self.is_unsteady { self.longest_wait(count) } else { self.usual_wait(count) };
        loop {
            match self.port.receive(deadline.saturating_sub(self.port.clock()))?.map(|byte| byte & 0x7F) {
                Some(0) if self.port.clock() < deadline => {}
                Some(GOOD) => break,
                answer => return Ok(answer),
            }
        }
        self.has_answered = true;
        if count > 1 && count >= self.measured.1 {
            let each = (self.port.clock() - began).saturating_sub(self.pace) / (count as u32 - 1);
            self.measured = (each.max(self.port.character_time()), count);
        }
        Ok(Some(GOOD))
    }

    /// Takes all that comes, of which the first must come within `patience`.
    fn listen(&mut self, mut patience: Duration) -> Result<Vec<u8>, Error> {
        let mut heard = Vec::new();
        while heard.len() < LONGEST_BLOCK
            && let Some(byte) = self.port.receive(patience)?
        {
            heard.push(byte & 0x7F);
            patience = self.usual_wait(HEADER);
        }
        Ok(heard)
    }

    /// Pads until the loader refuses something, after which it wants a new header. `count` is the length of
    /// the block that failed.
    fn recover(&mut self, filler: u8, count: usize, header_was_answered: bool) -> Result<Recovery, Error> {
        if !self.is_unsteady {
            // A header that got no answer lacks a byte. Or else it was the answer that was lost, and the
            // loader waits for the block and its sums.
            let bursts: &[usize] = if header_was_answered { &[1; HEADER] } else { &[1, count + 1] };
            let mut heard = Vec::new();
            for &burst in bursts {
                self.port.send(&vec![filler; burst])?;
                heard = self.listen(self.usual_wait(burst))?;
                if !heard.is_empty() {
                    break;
                }
            }
            match heard[..] {
                [BAD] => return Ok(Recovery::Quick),
                // The last header jumps, and this is the program speaking.
                [_, _, _, ..] if count == 0 && !heard.contains(&BAD) => return Ok(Recovery::Gone),
                [] => heard = self.listen(self.longest_wait(2 * count))?,
                _ => {}
            }
            self.is_unsteady = heard.contains(&GOOD);
        }
        self.recover_slowly(filler, count)
    }

    fn recover_slowly(&mut self, filler: u8, count: usize) -> Result<Recovery, Error> {
        for burst in [0, count, 0, count] {
            let patience = if burst > 0 { self.longest_wait(burst) } else { Duration::ZERO };
            self.port.send(&vec![filler; burst])?;
            drain(self.port, patience)?;
            for _ in 0..2 * HEADER + 2 {
                self.port.send(&[filler])?;
                let heard: Vec<u8> =
                    drain(self.port, self.pace * 4 + LATENCY / 8)?.iter().map(|byte| byte & 0x7F).collect();
                if heard == [BAD] {
                    self.has_answered = true;
                    return Ok(Recovery::Slow);
                }
                // ODT prompts after a character that it refuses, and a program may say anything.
                if heard.len() > 2 {
                    return Ok(Recovery::Gone);
                }
            }
        }
        Ok(Recovery::Gone)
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
                // With no answer, the loader lacks a byte or wants a whole header. Neither needs a burst.
                self.recover(filler, 0, true)?;
            }
            if answer != Some(GOOD) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
