//! The host's files that a source has opened at build time. They can only be read.

use std::rc::Rc;

use forthmeta_forth::SourceId;

use crate::base::{Cause, Fault, Outcome, code, throw};

/// The first fileid. It is above any `SOURCE-ID`, so that neither is taken for the other.
const FIRST_ID: u64 = 256;
/// The most files that may be open at once.
const OPEN_LIMIT: usize = 256;

pub(crate) struct OpenFile {
    pub source: SourceId,
    pub bytes: Rc<[u8]>,
    /// It may be past the end.
    pub position: u64,
}

impl OpenFile {
    pub fn rest(&self) -> &[u8] {
        usize::try_from(self.position).ok().and_then(|start| self.bytes.get(start..)).unwrap_or_default()
    }
}

#[derive(Default)]
pub(crate) struct HostFiles {
    slots: Vec<Option<OpenFile>>,
    /// What the last ior stood for, in case it is thrown.
    last_failure: Option<Box<Fault>>,
}

impl HostFiles {
    /// Gives the file's id.
    pub fn open(&mut self, file: OpenFile) -> Outcome<u64> {
        let slot = self.slots.iter().position(Option::is_none).unwrap_or(self.slots.len());
        if slot == OPEN_LIMIT {
            return throw(code::TOO_MANY_FILES, format!("at most {OPEN_LIMIT} files may be open at once"));
        }
        self.slots.resize_with(self.slots.len().max(slot + 1), || None);
        self.slots[slot] = Some(file);
        Ok(FIRST_ID + slot as u64)
    }

    fn slot(&mut self, id: u64) -> Option<&mut Option<OpenFile>> {
        self.slots.get_mut(usize::try_from(id.checked_sub(FIRST_ID)?).ok()?)
    }

    pub fn get(&mut self, id: u64) -> Outcome<&mut OpenFile> {
        self.slot(id).and_then(Option::as_mut).map_or_else(|| not_open(id), Ok)
    }

    pub fn close(&mut self, id: u64) -> Outcome<OpenFile> {
        self.slot(id).and_then(Option::take).map_or_else(|| not_open(id), Ok)
    }

    pub fn note_failure(&mut self, fault: &Fault) {
        self.last_failure = Some(Box::new(fault.clone()));
    }

    /// The last failure, if it had this ior.
    pub fn failure_behind(&self, ior: i64) -> Option<Box<Fault>> {
        self.last_failure.clone().filter(|fault| fault.cause == Cause::Throw(ior))
    }
}

fn not_open<T>(id: u64) -> Outcome<T> {
    throw(code::NOT_OPEN, format!("{id} is not the fileid of an open file"))
}
