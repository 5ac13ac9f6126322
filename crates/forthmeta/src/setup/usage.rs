//! Options that cannot be right, whatever the sources hold. The command line ends with status 2.

use anyhow::Result;
use forthmeta_forth::{nearest, printable};

#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct WrongUsage(pub String);

pub fn wrong<T>(message: impl Into<String>) -> Result<T> {
    Err(WrongUsage(message.into()).into())
}

/// The index of `given` among the names of one kind of thing, in either letter case.
pub fn choose(kind: &str, given: &str, names: &[&str]) -> Result<usize> {
    if let Some(index) = names.iter().position(|name| name.eq_ignore_ascii_case(given)) {
        return Ok(index);
    }
    let near = nearest(given, names.iter().copied())
        .map(|near| format!("did you mean {near}? "))
        .unwrap_or_default();
    wrong(format!(
        "there is no {kind} {}\n  help: {near}the choices are {}",
        printable(given.as_bytes()),
        names.join(", ")
    ))
}
