//! Finds sources by name and keeps those that were read.

use std::cell::OnceCell;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::{fs, io};

use rustc_hash::FxHashMap;

use crate::slip::meant_file;
use crate::{Content, Excerpt, Location, Place, Screens, Source, SourceId, WordIndex};

/// No file that is larger is read as a source.
const MAX_SOURCE_BYTES: u64 = 32 << 20;

/// Why a source could not be had.
#[derive(Debug, thiserror::Error)]
pub enum LoadError {
    /// No folder that is searched has it.
    #[error("cannot find {name}")]
    NotFound {
        /// The name as it was given.
        name: String,
        /// A source for whose name that is a likely slip.
        near: Option<String>,
    },
    /// It is there, but reading failed.
    #[error("cannot read {}: {cause}", path.display())]
    Unreadable {
        /// The file.
        path: PathBuf,
        /// What the system said.
        cause: io::Error,
    },
}

/// The sources of one build. Each file is read once, so every pass sees the same text.
#[derive(Debug)]
pub struct Library {
    folders: Vec<PathBuf>,
    built_in: &'static [(&'static str, &'static [u8])],
    /// The texts in memory, by name.
    offered: FxHashMap<String, Vec<u8>>,
    sources: Vec<Rc<Source>>,
    known: FxHashMap<Location, SourceId>,
    /// The texts that have also been read as screens.
    listed: FxHashMap<SourceId, SourceId>,
    /// The sources that have also been read as data.
    data: FxHashMap<SourceId, Rc<[u8]>>,
    index: OnceCell<WordIndex>,
}

impl Library {
    /// A library that searches `folders`, and then the `built_in` paths and texts.
    pub fn new(folders: Vec<PathBuf>, built_in: &'static [(&'static str, &'static [u8])]) -> Self {
        Self {
            folders,
            built_in,
            offered: FxHashMap::default(),
            sources: Vec::new(),
            known: FxHashMap::default(),
            listed: FxHashMap::default(),
            data: FxHashMap::default(),
            index: OnceCell::new(),
        }
    }

    /// Lets a text in memory be found by `name`, as a file in a search folder would be.
    pub fn offer(&mut self, name: &str, text: Vec<u8>) {
        self.offered.insert(name.into(), text);
    }

    /// Looks beside the including source (without one, in the current folder), then among the offered texts
    /// and in the search folders, then among the built-in sources.
    pub fn find(&mut self, name: &Path, including: Option<SourceId>) -> Result<SourceId, LoadError> {
        let including = including.map(|id| self.source(id).location.clone());
        if let Some(found) = self.find_beside(name, including.as_ref())? {
            return Ok(found);
        }
        if let Some(found) = self.find_own(name)? {
            return Ok(found);
        }
        let name = name.display().to_string();
        let mut paths = vec![name.clone(), format!("lib/{name}")];
        // The user's folders lie over the built-in ones, so a board of theirs has built-in neighbours.
        paths.extend(
            including.as_ref().and_then(|location| self.own_path(location)).map(|path| sibling(&path, &name)),
        );
        match paths.iter().find_map(|path| self.find_built_in(path)) {
            Some(found) => Ok(found),
            None => Err(self.not_found(name, including.as_ref())),
        }
    }

    fn find_beside(
        &mut self,
        name: &Path,
        including: Option<&Location>,
    ) -> Result<Option<SourceId>, LoadError> {
        let text = name.to_string_lossy();
        match including {
            None => self.read_if_there(name.to_owned()),
            Some(Location::Disk(path)) => self.read_if_there(path.with_file_name("").join(name)),
            Some(Location::BuiltIn(path)) => Ok(self.find_built_in(&sibling(path, &text))),
            Some(Location::Memory(path)) => Ok(self.find_offered(&sibling(path, &text)).ok()),
        }
    }

    /// Looks only among the offered texts and in the search folders.
    pub fn find_own(&mut self, name: impl AsRef<Path>) -> Result<Option<SourceId>, LoadError> {
        if let Ok(found) = self.find_offered(&name.as_ref().to_string_lossy()) {
            return Ok(Some(found));
        }
        let path = self.folders.iter().map(|folder| folder.join(&name)).find(|path| path.exists());
        path.map(|path| self.read(path)).transpose()
    }

    /// The text that was offered under this name.
    pub fn find_offered(&mut self, name: &str) -> Result<SourceId, LoadError> {
        let location = Location::Memory(name.into());
        if let Some(&known) = self.known.get(&location) {
            return Ok(known);
        }
        let Some(text) = self.offered.get(name).cloned() else {
            return Err(LoadError::NotFound { name: name.into(), near: None });
        };
        Ok(self.add(location.clone(), Source::new(name.into(), location, text)))
    }

    /// The path by which [`find_own`](Self::find_own) would find a source.
    fn own_path(&self, location: &Location) -> Option<String> {
        match location {
            Location::Disk(path) => {
                let within = self.folders.iter().find_map(|folder| path.strip_prefix(folder).ok())?;
                let parts: Vec<_> = within.iter().map(|part| part.to_string_lossy()).collect();
                Some(parts.join("/"))
            }
            Location::Memory(name) => Some(name.clone()),
            Location::BuiltIn(_) => None,
        }
    }

    fn not_found(&self, name: String, including: Option<&Location>) -> LoadError {
        let beside = match including {
            Some(Location::Disk(path)) => path.with_file_name(""),
            _ => PathBuf::new(),
        };
        let within = Path::new(&name).with_file_name("");
        let listings = [&beside]
            .into_iter()
            .chain(&self.folders)
            .map(|folder| Path::new(".").join(folder).join(&within));
        let entries = listings.filter_map(|folder| fs::read_dir(folder).ok()).flatten().flatten();
        let mut own: Vec<String> =
            entries.map(|entry| within.join(entry.file_name()).display().to_string()).collect();
        own.extend(self.offered.keys().cloned());
        own.sort();
        let built_in = self.built_in.iter().map(|(path, _)| path.trim_start_matches("lib/"));
        let names: Vec<&str> = own.iter().map(String::as_str).chain(built_in).collect();
        LoadError::NotFound { near: meant_file(&name, &names).map(str::to_owned), name }
    }

    /// The built-in source with this path, in either letter case.
    pub fn find_built_in(&mut self, name: &str) -> Option<SourceId> {
        let &(path, bytes) = self.built_in.iter().find(|(path, _)| path.eq_ignore_ascii_case(name))?;
        let location = Location::BuiltIn(path);
        let known = self.known.get(&location).copied();
        Some(known.unwrap_or_else(|| {
            self.add(location.clone(), Source::new(format!("<built-in>/{path}"), location, bytes.to_vec()))
        }))
    }

    fn read_if_there(&mut self, path: PathBuf) -> Result<Option<SourceId>, LoadError> {
        if path.exists() { self.read(path).map(Some) } else { Ok(None) }
    }

    fn read(&mut self, path: PathBuf) -> Result<SourceId, LoadError> {
        let identity = Location::Disk(fs::canonicalize(&path).unwrap_or_else(|_| path.clone()));
        if let Some(&id) = self.known.get(&identity) {
            return Ok(id);
        }
        match read_limited(&path) {
            Ok(bytes) => {
                Ok(self.add(identity, Source::new(path.display().to_string(), Location::Disk(path), bytes)))
            }
            Err(cause) => Err(LoadError::Unreadable { path, cause }),
        }
    }

    fn add(&mut self, identity: Location, source: Source) -> SourceId {
        let id = SourceId(self.sources.len() as u32);
        self.sources.push(Rc::new(source));
        self.known.insert(identity, id);
        id
    }

    /// The source itself if it is screens, or else its text read as screens.
    pub fn as_screens(&mut self, id: SourceId) -> SourceId {
        let Source { name, location, content: Content::Text(text) } = &*self.sources[id.0 as usize].clone()
        else {
            return id;
        };
        *self.listed.entry(id).or_insert_with(|| {
            let content = Content::Screens(Screens::listed(text.clone()));
            self.sources.push(Rc::new(Source { name: name.clone(), location: location.clone(), content }));
            SourceId(self.sources.len() as u32 - 1)
        })
    }

    /// The bytes of a source as they are, for a program that reads it as data.
    pub fn bytes(&mut self, id: SourceId) -> Result<Rc<[u8]>, LoadError> {
        if let Some(bytes) = self.data.get(&id) {
            return Ok(bytes.clone());
        }
        let source = self.source(id);
        let bytes: Option<Rc<[u8]>> = match &source.location {
            Location::Disk(path) => Some(
                read_limited(path)
                    .map_err(|cause| LoadError::Unreadable { path: path.clone(), cause })?
                    .into(),
            ),
            Location::BuiltIn(name) => {
                self.built_in.iter().find(|(path, _)| path == name).map(|&(_, bytes)| bytes.into())
            }
            Location::Memory(name) => self.offered.get(name).map(|bytes| bytes[..].into()),
        };
        let bytes = bytes.ok_or_else(|| LoadError::NotFound { name: source.name.clone(), near: None })?;
        Ok(self.data.entry(id).or_insert(bytes).clone())
    }

    /// A source that this library found.
    pub fn source(&self, id: SourceId) -> &Rc<Source> {
        &self.sources[id.0 as usize]
    }

    /// Which built-in library has which word.
    pub fn index(&self) -> &WordIndex {
        self.index.get_or_init(|| WordIndex::new(self.built_in))
    }

    /// Every source that was read.
    pub fn sources(&self) -> impl Iterator<Item = &Source> {
        self.sources.iter().map(Rc::as_ref)
    }

    /// A place, made ready to show.
    pub fn excerpt(&self, place: Place) -> Excerpt {
        self.source(place.source).excerpt(place)
    }
}

/// The path that `name` means beside a source that is not on disk.
pub(crate) fn sibling(path: &str, name: &str) -> String {
    let mut parts: Vec<&str> = path.split('/').collect();
    parts.pop();
    for part in name.split('/').filter(|&part| part != ".") {
        if part != ".." || parts.pop().is_none() {
            parts.push(part);
        }
    }
    parts.join("/")
}

fn read_limited(path: &Path) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    fs::File::open(path)?.take(MAX_SOURCE_BYTES + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > MAX_SOURCE_BYTES {
        return Err(io::Error::other(format!("a source may have at most {} MB", MAX_SOURCE_BYTES >> 20)));
    }
    Ok(bytes)
}
