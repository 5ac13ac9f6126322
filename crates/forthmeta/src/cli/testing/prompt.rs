//! Types lines at an emulated machine's prompt, and reads its answers.

use forthmeta_emu::{Io, Machine, Stop, Waiting};

use crate::session::End;

/// Instructions between looks at how much has been printed.
const SLICE: u64 = 1 << 22;
/// An endless loop that prints is stopped here.
const OUTPUT_LIMIT: usize = 16 << 20;
const PROMPTS: [&[u8]; 2] = [b" ok\r\n", b" compiled\r\n"];
/// After so many looks for a key, what follows a prompt is taken to come from another task.
const BUSY_LOOKS: u64 = 1000;

/// Why a line was not answered with a prompt.
pub enum Failure {
    /// The kernel's own message: `WORD ? reason`.
    Error(String),
    WaitsForKey,
    Ended(End),
}

/// Runs the machine until it wants another line. What it prints is left in `io`.
pub fn await_prompt(machine: &mut dyn Machine, io: &mut Io, steps: u64) -> Result<(), Failure> {
    let (start, deadline) = (io.output.len(), machine.instructions().saturating_add(steps));
    let (mut waiting, mut looks, mut printed) = (Waiting::default(), 0, start);
    while machine.instructions() < deadline && io.output.len() < OUTPUT_LIMIT {
        match machine.run(io, SLICE.min(deadline - machine.instructions())) {
            Stop::Budget => continue,
            Stop::Starved => looks += 1,
            Stop::Exited => return Err(Failure::Ended(End::Finished)),
            Stop::Failed => return Err(Failure::Ended(End::Failed)),
            Stop::Crashed(crash) => return Err(Failure::Ended(End::Crashed(crash))),
        }
        let answer = &io.output[start..];
        let holds = |prompt: &[u8]| answer.windows(prompt.len()).any(|window| window == prompt);
        if PROMPTS.iter().any(|prompt| answer.ends_with(prompt) || (looks == BUSY_LOOKS && holds(prompt))) {
            return Ok(());
        }
        if std::mem::replace(&mut printed, io.output.len()) != io.output.len() {
            waiting.reset();
        }
        if waiting.starved(machine) {
            return Err(error_in(answer).map_or(Failure::WaitsForKey, Failure::Error));
        }
    }
    Err(Failure::Ended(End::StepLimit))
}

/// The last line, if it is the kernel's report of an error.
fn error_in(answer: &[u8]) -> Option<String> {
    let answer = String::from_utf8_lossy(answer);
    let (_, line) = answer.strip_suffix("\r\n")?.rsplit_once("\r\n")?;
    (line.split(' ').nth(1) == Some("?")).then(|| line.into())
}
