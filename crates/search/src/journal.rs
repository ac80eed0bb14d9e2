//! Finished work on disk. docs/journal.md describes the format.

use std::fs::{self, File, TryLockError};
use std::io::{self, Write};
use std::ops::Range;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::coverage::{Coverage, Hit};
use super::{Search, Shard, Task};
use crate::{Error, Result};

const VERSION: u64 = 1;
const FILE_NAME: &str = "comer.journal";
const LOCK_NAME: &str = "comer.lock";

/// The first line, which says what the records are about.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Header {
    version: u64,
    pub search: Search,
    pub shard: Shard,
}

impl Header {
    pub fn new(search: &Search, shard: Shard) -> Self {
        Self { version: VERSION, search: search.clone(), shard }
    }

    /// Each record repeats this, so that it stays usable if the header is damaged.
    fn id(&self) -> u32 {
        crc32fast::hash(to_json(self).as_bytes())
    }

    pub fn describe(&self) -> String {
        let shard = if self.shard == Shard::WHOLE { String::new() } else { format!(" --shard {}", self.shard) };
        format!("`{}{shard}`", self.search)
    }
}

/// Of the candidates for `n` at `places`, this shard's have been searched, and only `hits` matched.
#[derive(Serialize, Deserialize)]
pub struct Record {
    n: u64,
    places: [u64; 2],
    /// Each prime with its root, in order.
    hits: Vec<[u64; 2]>,
}

impl Record {
    pub fn new(n: u64, places: Range<u64>, coverage: &Coverage) -> Self {
        let hits = coverage.hits.range(places.clone()).map(|(_, hit)| [hit.p, hit.root]).collect();
        Self { n, places: [places.start, places.end], hits }
    }

    pub fn task_among(&self, tasks: &[Task], folder: &Path) -> Result<usize> {
        tasks.binary_search_by_key(&self.n, |task| task.n).map_err(|_| self.conflict(folder))
    }

    pub fn add_to(&self, coverage: &mut Coverage, task: &Task, folder: &Path) -> Result<()> {
        let places = self.places[0]..self.places[1];
        let place_of =
            |p| task.candidates.place_of(p).filter(|place| places.contains(place) && task.places.contains(place));
        let hits: Option<Vec<_>> = self.hits.iter().map(|&[p, root]| Some((place_of(p)?, Hit { p, root }))).collect();
        let hits = hits.filter(|hits| !places.is_empty() && !coverage.contradicts(places.clone(), hits));
        coverage.add(places, hits.ok_or_else(|| self.conflict(folder))?);
        Ok(())
    }

    fn conflict(&self, folder: &Path) -> Error {
        Error::Input(format!(
            "the journal {} has a result for n = {} that conflicts with the search or with another result; \
             search again with an empty folder",
            folder.display(),
            self.n
        ))
    }
}

#[derive(Serialize, Deserialize)]
struct Signed<R> {
    id: u32,
    #[serde(flatten)]
    record: R,
}

fn to_json(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("these types have no map with keys that JSON lacks")
}

fn to_line(value: &impl Serialize) -> String {
    let json = to_json(value);
    format!("{:08x} {json}\n", crc32fast::hash(json.as_bytes()))
}

/// The JSON of a line that is whole and has the right checksum.
fn intact(line: &[u8]) -> Option<&str> {
    let (checksum, json) = str::from_utf8(line).ok()?.strip_suffix('\n')?.trim_end_matches('\r').split_once(' ')?;
    (checksum == format!("{:08x}", crc32fast::hash(json.as_bytes()))).then_some(json)
}

/// What can be trusted in a journal.
#[derive(Default)]
pub struct Contents {
    pub header: Option<Header>,
    records: Vec<Signed<Record>>,
    is_damaged: bool,
}

impl Contents {
    /// `None` if the folder has no journal.
    pub fn read(folder: &Path, warn: &dyn Fn(String)) -> Result<Option<Self>> {
        #[derive(Deserialize)]
        struct Versioned {
            version: u64,
        }

        let path = folder.join(FILE_NAME);
        let bytes = match fs::read(&path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(None),
            bytes => bytes.map_err(Error::io("read", &path))?,
        };
        if bytes.is_empty() {
            warn(format!("{} is empty, so any work that it held must be recomputed", path.display()));
        }
        let mut contents = Self::default();
        for (number, line) in (1..).zip(bytes.split_inclusive(|&byte| byte == b'\n')) {
            let json = intact(line).unwrap_or_default();
            match serde_json::from_str(json) {
                Ok(Versioned { version }) if version != VERSION => {
                    let path = path.display();
                    return Err(Error::Input(format!(
                        "{path} has the format version {version}; upgrade comer to read it"
                    )));
                }
                _ => (),
            }
            if let Ok(record) = serde_json::from_str(json) {
                contents.records.push(record);
            } else if let (None, Ok(header)) = (&contents.header, serde_json::from_str(json)) {
                contents.header = Some(header);
            } else {
                warn(format!(
                    "{}, line {number} is damaged; it is ignored, and any work in it is recomputed",
                    path.display()
                ));
                contents.is_damaged = true;
            }
        }
        Ok(Some(contents))
    }

    /// The records, unless anything in the journal is from a search other than `expected`.
    pub fn records_of(self, expected: &Header, folder: &Path) -> Result<Vec<Record>> {
        let id = expected.id();
        if self.header.as_ref().is_none_or(|header| header == expected)
            && self.records.iter().all(|signed| signed.id == id)
        {
            return Ok(self.records.into_iter().map(|signed| signed.record).collect());
        }
        let other = self.header.filter(|header| header != expected).map(|header| format!(", {}", header.describe()));
        Err(Error::Input(format!(
            "the journal {} belongs to another search{}; run that command again, or choose another folder",
            folder.display(),
            other.unwrap_or_default()
        )))
    }
}

/// A journal that this process alone may add to.
pub struct Journal {
    path: PathBuf,
    file: File,
    id: u32,
    /// The system releases this when the process ends, however it ends.
    _lock: File,
}

impl Journal {
    pub fn open(folder: &Path, header: Header, warn: &dyn Fn(String)) -> Result<(Self, Vec<Record>)> {
        let (path, lock_path, id) = (folder.join(FILE_NAME), folder.join(LOCK_NAME), header.id());
        fs::create_dir_all(folder).map_err(Error::io("create", folder))?;
        let lock = File::create(&lock_path).map_err(Error::io("write", &lock_path))?;
        match lock.try_lock() {
            Ok(()) => (),
            Err(TryLockError::WouldBlock) => {
                let folder = folder.display();
                return Err(Error::Input(format!(
                    "the journal {folder} is in use; wait for that search, or choose another folder"
                )));
            }
            // Some cluster file systems have no locks.
            Err(TryLockError::Error(error)) => {
                warn(format!("cannot lock {} ({error}); run only one search on it", folder.display()))
            }
        }
        let contents = Contents::read(folder, warn)?.unwrap_or_default();
        let needs_rewriting = contents.is_damaged || contents.header.is_none();
        let records = contents.records_of(&header, folder)?;
        if needs_rewriting {
            crate::files::replace_file(&path, (to_line(&header) + &lines(id, &records)).as_bytes())?;
        }
        let file = File::options().append(true).open(&path).map_err(Error::io("write", &path))?;
        Ok((Self { path, file, id, _lock: lock }, records))
    }

    pub fn append(&mut self, records: &[Record]) -> Result<()> {
        if records.is_empty() {
            return Ok(());
        }
        let written = self.file.write_all(lines(self.id, records).as_bytes()).and_then(|()| self.file.sync_data());
        written.map_err(Error::io("write", &self.path))
    }
}

fn lines(id: u32, records: &[Record]) -> String {
    records.iter().map(|record| to_line(&Signed { id, record })).collect()
}
