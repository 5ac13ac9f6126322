//! When the next key may be sent to a target whose console holds only one, and whether the kernel is
//! at its prompt. Both are told from what the target prints.

use std::time::Duration;

use crate::terminal::{Answer, ECHO_PATIENCE, LULL, answer};

/// A program that is going to react to a key does so within this time, and prints without longer gaps.
const MOMENT: Duration = Duration::from_millis(50);
/// How long a line may keep the target busy and silent while more lines wait.
const BUSY_PATIENCE: Duration = Duration::from_secs(60);
/// How much of the target's output is kept, to find its answers in.
const REMEMBERED: usize = 400;
/// The characters that a program may take to draw a screen.
const SCREENFUL: u32 = 2500;
const BACKSPACE: u8 = 8;

/// A key that may still be in the target's receiver.
#[derive(Clone, Copy, Debug)]
struct Pending {
    key: u8,
    sent: Duration,
    /// When the target first printed anything after it.
    reaction: Option<Duration>,
    /// A prompt has come since, so either its echo follows at once or a program took it.
    has_seen_prompt: bool,
    /// Blocks have been exchanged since, and the kernel drops keys meanwhile.
    has_met_blocks: bool,
}

/// Paces keys, so that none is lost and none waits longer than it must. It does no I/O: it is told what is
/// sent and heard, with the time on any one clock.
#[derive(Debug, Default)]
pub struct Typist {
    /// How long a character takes on the line.
    character: Duration,
    heard: String,
    last_heard: Duration,
    /// When the target began to print without a pause.
    printing_since: Duration,
    /// What the kernel's input line holds, if it is at its prompt.
    line: Option<String>,
    has_prompted: bool,
    pending: Option<Pending>,
    /// When Return was sent, if the target has taken no key since.
    busy_since: Option<Duration>,
    /// Whether the last key that was settled had an echo.
    echoes: bool,
    /// Whether the last thing heard was an echo.
    has_just_echoed: bool,
    wants_key: bool,
    lost: Option<u8>,
}

impl Typist {
    /// For a line on which a character takes so long.
    pub fn new(character: Duration) -> Self {
        Self { character, echoes: true, ..Self::default() }
    }

    /// What has been typed at the kernel's prompt so far, or `None` if that is not what reads the keys.
    pub fn line(&self) -> Option<&str> {
        self.line.as_deref()
    }

    /// Whether the target has ever answered as the kernel does.
    pub fn has_prompted(&self) -> bool {
        self.has_prompted
    }

    /// Notes what the target printed.
    pub fn hear(&mut self, byte: u8, now: Duration) {
        let pending = self.pending.as_mut();
        let is_echo = pending.is_some_and(|pending| {
            let is_first = pending.reaction.is_none();
            pending.reaction.get_or_insert(now);
            is_first && byte >= b' ' && byte.eq_ignore_ascii_case(&pending.key)
        });
        self.has_just_echoed = is_echo;
        if is_echo {
            self.settle(true);
        }
        // A rubout's echo is a backspace, a blank and a backspace.
        let is_rubbing = byte == b' ' && self.heard.ends_with(char::from(BACKSPACE));
        match &mut self.line {
            Some(line) if is_echo || is_rubbing => line.push(byte.into()),
            Some(line) if byte == BACKSPACE => drop(line.pop()),
            line => *line = None,
        }
        self.heard.push((byte & 0x7F).into());
        self.heard.drain(..self.heard.len().saturating_sub(REMEMBERED));
        self.note_activity(now);
        if byte == b'\n' && self.is_prompting() {
            (self.line, self.has_prompted, self.busy_since) = (Some(String::new()), true, None);
            if let Some(pending) = &mut self.pending {
                *pending = Pending { sent: now, reaction: None, has_seen_prompt: true, ..*pending };
            }
        }
    }

    /// Notes that the target is exchanging blocks, of which nothing is shown.
    pub fn hear_blocks(&mut self, now: Duration) {
        self.note_activity(now);
        if let Some(pending) = self.pending.as_mut().filter(|_| self.busy_since.is_some()) {
            pending.has_met_blocks = true;
        }
    }

    fn note_activity(&mut self, now: Duration) {
        if now - self.last_heard >= self.moment() {
            self.printing_since = now;
        }
        self.last_heard = now;
    }

    /// Whether the target has stopped printing, or seems to be a program that never does.
    pub fn has_paused(&self, now: Duration) -> bool {
        self.wants_key
            || now - self.last_heard >= self.moment()
            || self.last_heard - self.printing_since >= ECHO_PATIENCE.max(self.character * SCREENFUL)
    }

    /// A key that the kernel dropped, and that is to be sent again before any other.
    pub fn take_lost(&mut self) -> Option<u8> {
        self.lost.take()
    }

    fn is_prompting(&self) -> bool {
        self.heard.ends_with("forthmeta\r\n")
            || matches!(answer(&self.heard), Some(Answer::Accepted | Answer::Refused(_)))
    }

    /// Notes a key that has been sent.
    pub fn sent(&mut self, key: u8, now: Duration) {
        self.wants_key = false;
        if matches!(key, b'\r' | b'\n') && (self.echoes || self.line.is_some()) {
            (self.line, self.pending, self.busy_since, self.echoes) = (None, None, Some(now), true);
        } else {
            self.pending = Some(Pending {
                key,
                sent: now,
                reaction: None,
                has_seen_prompt: false,
                has_met_blocks: false,
            });
        }
    }

    /// Notes that the target has looked for a key and found none, which only an emulator can tell.
    pub fn target_wants_key(&mut self) {
        self.wants_key = true;
    }

    /// Forgets what the target was doing, because it has been stopped or restarted.
    pub fn forget(&mut self) {
        *self = Self { has_prompted: self.has_prompted, ..Self::new(self.character) };
    }

    /// The pending key has been taken.
    fn settle(&mut self, echoes: bool) {
        (self.pending, self.busy_since, self.echoes) = (None, None, echoes);
    }

    fn moment(&self) -> Duration {
        MOMENT + self.character * 4
    }

    /// Whether a key that had no plain echo can be counted as taken. A target that is busy cannot be told
    /// from one that reads keys in silence, so whole lines are given the benefit of the doubt, and single
    /// keys are not.
    fn is_taken(&self, pending: Pending, now: Duration, lines_wait: bool) -> bool {
        let (waited, quiet) = (now - pending.sent, now - pending.sent.max(self.last_heard));
        let is_busy = self.busy_since.is_some();
        match pending.reaction {
            reaction if is_busy && lines_wait => {
                let is_late_echo = reaction.is_some() && self.heard.ends_with(char::from(pending.key));
                let is_prompt_reaction = reaction.is_some_and(|time| time - pending.sent <= self.moment());
                quiet
                    >= match (is_late_echo, is_prompt_reaction) {
                        (true, _) => LULL,
                        (_, true) => ECHO_PATIENCE,
                        _ => BUSY_PATIENCE,
                    }
            }
            Some(_) if self.line.is_some() => quiet >= self.moment(),
            Some(_) => waited >= self.moment() && self.has_paused(now),
            None if pending.has_seen_prompt => waited >= LULL + self.moment(),
            None if is_busy || self.line.is_some() || (self.echoes && lines_wait) => waited >= ECHO_PATIENCE,
            None => waited >= self.moment(),
        }
    }

    /// Whether the next key may be sent. `lines_wait` tells that it begins a whole line, as in pasted text.
    pub fn is_ready(&mut self, now: Duration, lines_wait: bool) -> bool {
        if let Some(pending) = self.pending {
            if !self.wants_key && !self.is_taken(pending, now, lines_wait) {
                return false;
            }
            if pending.reaction.is_none() && !pending.has_seen_prompt && pending.key.is_ascii_graphic() {
                self.line = None;
            }
            if pending.reaction.is_none() && pending.has_seen_prompt && pending.has_met_blocks {
                self.lost = Some(pending.key);
            }
            self.settle(pending.reaction.is_some() && self.heard.ends_with(char::from(pending.key)));
        }
        // After Return the prompt may be about to come. If it does not, one key is safe in the receiver.
        match self.busy_since {
            _ if self.wants_key => true,
            Some(since) if lines_wait => now - since.max(self.last_heard) >= LULL + self.character * 4,
            Some(since) => now - since >= LULL && self.has_paused(now),
            None => self.line.is_some() || self.has_just_echoed || self.has_paused(now),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ms(count: u64) -> Duration {
        Duration::from_millis(count)
    }

    fn hear(typist: &mut Typist, text: &str, time: u64) {
        text.bytes().for_each(|byte| typist.hear(byte, ms(time)));
    }

    /// One that has typed `X` and Return at the prompt, at time 0.
    fn busy() -> Typist {
        let mut typist = Typist::new(ms(1));
        hear(&mut typist, "\r\nforthmeta\r\n", 0);
        typist.sent(b'X', ms(0));
        assert!(!typist.is_ready(ms(0), true));
        hear(&mut typist, "X", 0);
        assert!(typist.is_ready(ms(0), true) && typist.line() == Some("X"));
        typist.sent(b'\r', ms(0));
        hear(&mut typist, " ", 0);
        typist
    }

    #[test]
    fn pasted_lines_wait_for_a_slow_word_whatever_it_prints() {
        let mut typist = busy();
        assert!(!typist.is_ready(ms(100), true) && typist.is_ready(ms(400), true));
        typist.sent(b'1', ms(400));
        hear(&mut typist, "...", 9_000);
        assert!(!typist.is_ready(ms(30_000), true));
        hear(&mut typist, " ok\r\n", 30_000);
        assert!(!typist.is_ready(ms(30_001), true));
        hear(&mut typist, "1", 30_002);
        assert!(typist.is_ready(ms(30_002), true) && typist.line() == Some("1"));
    }

    #[test]
    fn a_key_that_is_dropped_among_blocks_is_sent_again() {
        let mut typist = busy();
        typist.sent(b'1', ms(400));
        typist.hear_blocks(ms(900));
        hear(&mut typist, " ok\r\n", 1_000);
        assert!(typist.is_ready(ms(1_400), true) && typist.take_lost() == Some(b'1'));
    }

    #[test]
    fn a_program_that_reads_keys_in_silence_is_waited_for_once() {
        let mut typist = busy();
        typist.sent(b'a', ms(400));
        assert!(!typist.is_ready(ms(1_000), false) && typist.is_ready(ms(2_400), false));
        typist.sent(b'b', ms(2_400));
        assert!(typist.is_ready(ms(2_460), false) && typist.line().is_none());
    }

    #[test]
    fn a_key_that_a_program_took_is_no_part_of_the_next_line() {
        let mut typist = busy();
        typist.sent(b'a', ms(400));
        hear(&mut typist, "97  ok\r\n", 410);
        assert!(typist.is_ready(ms(800), false) && typist.line() == Some(""));
    }
}
