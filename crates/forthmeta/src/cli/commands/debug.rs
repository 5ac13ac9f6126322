//! `forthmeta debug`

use std::io::{self, IsTerminal};
use std::process::ExitCode;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use anyhow::Result;
use clap::Args;
use forthmeta_meta::Terminal;

use crate::cli::console::{Keyboard, Signals};
use crate::cli::debugger::Debugger;
use crate::cli::interactive::Editor;
use crate::cli::output::{note, print};
use crate::cli::program::{Program, ProgramOptions};
use crate::error::describe;

/// Run sources or an image under a debugger, whose commands come from standard input
#[derive(Args)]
#[command(after_help = "Example:
  printf 'break FIB\\ncontinue\\nwhere\\n' | forthmeta debug --target pdp11 fib.fs --entry MAIN

Its command `help` lists the others.")]
pub struct Debug {
    #[command(flatten)]
    program: ProgramOptions,
}

fn read_line(keyboard: &mut Keyboard) -> Option<String> {
    let mut line = vec![keyboard.read()?];
    while line.last() != Some(&b'\n')
        && let Some(byte) = keyboard.read()
    {
        line.push(byte);
    }
    Some(String::from_utf8_lossy(&line).into())
}

impl Debug {
    pub fn run(self) -> Result<ExitCode> {
        let (mut keyboard, interrupted, is_interactive) =
            (Keyboard::default(), Arc::new(AtomicBool::new(false)), io::stdin().is_terminal());
        let program = Program::get(&self.program, &mut keyboard)?;
        if is_interactive {
            signal_hook::flag::register(signal_hook::consts::SIGINT, interrupted.clone())?;
            note("Type help for the commands. Control-C stops the program.");
        }
        let (symbols, steps) = (program.symbols(), self.program.max_steps.unwrap_or(u64::MAX));
        let mut debugger =
            Debugger::new(&symbols, program.boot()?, program.io(&self.program.files)?, &interrupted, steps);
        let mut failed = false;
        let (mut editor, signals) =
            (Editor::new("(debug) "), is_interactive.then(|| Signals::watch(false)).transpose()?);
        loop {
            // The terminal is raw only meanwhile, so that control-C can stop the program.
            let line = match &signals {
                Some(signals) => editor.read_line(&mut keyboard, &signals.raw_mode()?)?,
                None => read_line(&mut keyboard),
            };
            let Some(line) = line else { break };
            match debugger.command(&line) {
                Ok(Some(answer)) => print(answer)?,
                Ok(None) => break,
                Err(error) => {
                    note(describe(&error));
                    // A script may go on asking for steps after the end.
                    failed |= !is_interactive && debugger.ended.is_none();
                }
            }
        }
        Ok(if failed || debugger.ended == Some(false) { ExitCode::FAILURE } else { ExitCode::SUCCESS })
    }
}
