//! The host's files as rows of words. The mode that a file is opened in says how its bytes are packed.

use crate::{BLOCK_FILE, Files, Io};

/// No file is made longer than this many words.
const CAPACITY: u64 = 1 << 25;

/// How bytes lie in a word, from the left.
#[derive(Clone, Copy)]
pub(super) enum Packing {
    /// Five of seven bits. The last word is filled out with this character.
    Text(u8),
    /// Four of eight bits.
    Data,
}

impl Packing {
    fn bytes(self) -> usize {
        match self {
            Self::Text(_) => 5,
            Self::Data => 4,
        }
    }

    /// Where each byte is, and its mask.
    fn fields(self) -> impl Iterator<Item = (usize, u64)> {
        let bits = match self {
            Self::Text(_) => 7,
            Self::Data => 8,
        };
        (1..=self.bytes()).map(move |place| (36 - place * bits, (1 << bits) - 1))
    }

    fn padding(self) -> u8 {
        match self {
            Self::Text(padding) => padding,
            Self::Data => 0,
        }
    }

    fn pack(self, bytes: &[u8]) -> u64 {
        let padded = bytes.iter().copied().chain(std::iter::repeat(self.padding()));
        self.fields().zip(padded).map(|((shift, mask), byte)| (u64::from(byte) & mask) << shift).sum()
    }

    fn unpack(self, word: u64) -> impl Iterator<Item = u8> {
        self.fields().map(move |(shift, mask)| (word >> shift & mask) as u8)
    }
}

/// Why something could not be done with a file. Each monitor has its own numbers for these.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Fault {
    NotFound,
    Protected,
    Exists,
    NoRoom,
    Device,
}

pub(super) fn files(io: &mut Io) -> Result<&mut dyn Files, Fault> {
    match &mut io.files {
        Some(files) => Ok(&mut **files),
        None => Err(Fault::NotFound),
    }
}

pub(super) fn delete(io: &mut Io, name: &str) -> Result<(), Fault> {
    files(io)?.size(name).ok_or(Fault::NotFound)?;
    files(io)?.delete(name).ok_or(Fault::Protected)
}

pub(super) fn rename(io: &mut Io, old: &str, new: &str) -> Result<(), Fault> {
    let files = files(io)?;
    match (files.size(old), files.size(new)) {
        (None, _) => Err(Fault::NotFound),
        _ if old == new => Ok(()),
        (_, Some(_)) => Err(Fault::Exists),
        _ => files.rename(old, new).ok_or(Fault::Protected),
    }
}

/// A file on a channel.
pub(super) struct OpenFile {
    pub name: String,
    packing: Packing,
    pub is_writable: bool,
    /// The word that is read or written next.
    pub position: u64,
    /// The bytes of a new file, which takes the place of any old one only when it is closed.
    fresh: Option<Vec<u8>>,
}

impl OpenFile {
    pub fn open(io: &mut Io, name: String, packing: Packing) -> Result<Self, Fault> {
        files(io)?.size(&name).ok_or(Fault::NotFound)?;
        Ok(Self { name, packing, is_writable: false, position: 0, fresh: None })
    }

    pub fn create(io: &mut Io, name: String, packing: Packing) -> Result<Self, Fault> {
        let mut file = Self { name, packing, is_writable: false, position: 0, fresh: Some(Vec::new()) };
        file.allow_writing(io).map(|()| file)
    }

    pub fn allow_writing(&mut self, io: &mut Io) -> Result<(), Fault> {
        self.is_writable = files(io)?.is_writable(&self.name);
        if self.is_writable { Ok(()) } else { Err(Fault::Protected) }
    }

    pub fn is_new(&self) -> bool {
        self.fresh.is_some()
    }

    fn size(&self, io: &mut Io) -> Result<u64, Fault> {
        match &self.fresh {
            Some(bytes) => Ok(bytes.len() as u64),
            None => files(io)?.size(&self.name).ok_or(Fault::Device),
        }
    }

    /// In words.
    pub fn length(&self, io: &mut Io) -> Result<u64, Fault> {
        Ok(self.size(io)?.div_ceil(self.packing.bytes() as u64))
    }

    /// Gives fewer words at the end of the file.
    pub fn read(&mut self, io: &mut Io, count: u64) -> Result<Vec<u64>, Fault> {
        let width = self.packing.bytes() as u64;
        let offset = self.position * width;
        let mut bytes = vec![0; self.size(io)?.saturating_sub(offset).min(count * width) as usize];
        match &self.fresh {
            Some(fresh) => bytes = fresh.iter().skip(offset as usize).take(bytes.len()).copied().collect(),
            None => _ = files(io)?.read(&self.name, offset, &mut bytes).ok_or(Fault::Device)?,
        }
        let words: Vec<u64> = bytes.chunks(width as usize).map(|bytes| self.packing.pack(bytes)).collect();
        self.position += words.len() as u64;
        Ok(words)
    }

    /// Words that are passed over are zeros. A text on the host does not get the padding of its last word.
    pub fn write(&mut self, io: &mut Io, words: &[u64]) -> Result<(), Fault> {
        let (width, size, end) =
            (self.packing.bytes() as u64, self.size(io)?, self.position + words.len() as u64);
        if end > CAPACITY {
            return Err(Fault::NoRoom);
        }
        let offset = size.min(self.position * width);
        let mut bytes = vec![self.packing.padding(); (offset.next_multiple_of(width) - offset) as usize];
        bytes.resize((self.position * width - offset) as usize, 0);
        bytes.extend(words.iter().flat_map(|&word| self.packing.unpack(word)));
        if let Packing::Text(padding) = self.packing {
            let least = (size - offset).max((bytes.len() as u64 + 1).saturating_sub(width));
            while bytes.len() as u64 > least && bytes.pop_if(|last| *last == padding).is_some() {}
        }
        self.position = end;
        self.store(io, offset, &bytes)
    }

    fn store(&mut self, io: &mut Io, offset: u64, bytes: &[u8]) -> Result<(), Fault> {
        if let Some(fresh) = &mut self.fresh {
            let start = offset as usize;
            fresh.splice(start..fresh.len().min(start + bytes.len()), bytes.iter().copied());
            return Ok(());
        }
        let files = files(io)?;
        files.write(&self.name, offset, bytes).ok_or(Fault::Device)?;
        // Half a Forth block must not be left in the block file, so that waits until it is closed.
        if self.name == BLOCK_FILE { Ok(()) } else { files.commit().ok_or(Fault::NoRoom) }
    }

    pub fn close(self, io: &mut Io) -> Result<(), Fault> {
        let files = files(io)?;
        if let Some(bytes) = self.fresh {
            files
                .create(&self.name)
                .and_then(|()| files.write(&self.name, 0, &bytes))
                .ok_or(Fault::Device)?;
        }
        files.commit().ok_or(Fault::NoRoom)
    }
}
