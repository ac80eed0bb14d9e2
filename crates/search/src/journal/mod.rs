//! Finished work on disk. docs/journal.md describes the format.

mod lines;

use std::fs::{File, TryLockError};
use std::io::{self, Write};
use std::ops::Range;
use std::path::{Path, PathBuf};

use serde::Serialize;

use crate::coverage::Coverage;
use crate::files::{create_folder, replace_file};
use crate::shard::Split;
use crate::{Error, Result, Resumable, Shard, Task, Warning};
use lines::{FILE_NAME, Record, write_line};
pub use lines::{Line, Reader, checksum};

const LOCK_NAME: &str = "comer.lock";

/// This keeps a line short enough to read in little memory.
const MOST_HITS_IN_A_RECORD: usize = 10_000;

/// A journal that this process alone may add to.
pub struct Journal {
    path: PathBuf,
    file: File,
    id: u32,
    /// The system releases this when the process ends, however it ends.
    _lock: File,
}

impl Journal {
    /// Takes some tasks, each with what has been covered for it.
    pub fn append<Hit: Serialize>(&mut self, unsaved: Vec<(&Task, Coverage<Hit>)>) -> Result<()> {
        let mut write = || {
            let mut lines = Vec::new();
            for (task, coverage) in &unsaved {
                for Range { mut start, end } in coverage.ranges() {
                    while start < end {
                        let mut rest = coverage.hits.range(start..end);
                        let hits = rest.by_ref().take(MOST_HITS_IN_A_RECORD);
                        let hits = hits.map(|(&place, hit)| (task.candidates.at(place), hit)).collect();
                        let places = [start, rest.next().map_or(end, |(&place, _)| place)];
                        let program = Some(env!("CARGO_PKG_VERSION").to_owned());
                        let record = Record { id: self.id, n: task.label, places, hits, program };
                        write_line(&mut lines, &serde_json::to_string(&record)?)?;
                        start = places[1];
                    }
                }
            }
            self.file.write_all(&lines)?;
            self.file.sync_data()
        };
        if unsaved.is_empty() { Ok(()) } else { write().map_err(Error::io("write", &self.path)) }
    }
}

/// What a journal is wanted for.
pub struct Opening<'a, Q> {
    pub folder: &'a Path,
    pub question: &'a Q,
    pub shard: Shard,
    pub tasks: &'a [Task],
    pub may_extend: bool,
}

impl<Q: Resumable> Opening<'_, Q> {
    /// Looks at the header alone.
    pub fn check(&self) -> Result<()> {
        let mut reader = Reader::open(self.folder)?;
        match reader.next::<Q::Hit>()? {
            Some(Line::Header { json, version }) => self.accept(json, version, &reader).map(drop),
            _ => Ok(()),
        }
    }

    /// Adds the saved work to `coverages`. A journal that is refused is left as it was.
    pub fn open(&self, coverages: &mut [Coverage<Q::Hit>], warn: &dyn Fn(Warning)) -> Result<Journal> {
        let (folder, lock, header) = (self.folder, self.lock(warn)?, self.question.header(self.shard));
        let (id, mut reader) = (checksum(&header), Reader::open(folder)?);
        let mut saved_id = id;
        while let Some(line) = reader.next()? {
            match line {
                Line::Header { json, version } => saved_id = self.accept(json, version, &reader)?,
                Line::Record(record) if record.id == saved_id => {
                    let number = record.task_among(self.tasks, folder)?;
                    record.add_to(&mut coverages[number], &self.tasks[number], folder)?;
                }
                Line::Record(_) => {
                    return Err(Error::OtherSearch { folder: folder.to_owned(), header: None, can_extend: false });
                }
            }
        }
        let path = folder.join(FILE_NAME);
        if !reader.finish(warn) || saved_id != id {
            let mut reader = Reader::open(folder)?;
            replace_file(&path, |out| {
                write_line(out, &header)?;
                while let Some(line) = reader.next::<Q::Hit>().map_err(io::Error::other)? {
                    if let Line::Record(record) = line {
                        write_line(out, &serde_json::to_string(&Record { id, ..record })?)?;
                    }
                }
                Ok(())
            })?;
        }
        let file = File::options().append(true).open(&path).map_err(Error::io("write", &path))?;
        Ok(Journal { path, file, id, _lock: lock })
    }

    fn lock(&self, warn: &dyn Fn(Warning)) -> Result<File> {
        let (folder, path) = (self.folder.to_owned(), self.folder.join(LOCK_NAME));
        create_folder(&folder).map_err(Error::io("create", &folder))?;
        let lock = File::create(&path).map_err(Error::io("write", &path))?;
        match lock.try_lock() {
            Ok(()) => (),
            Err(TryLockError::WouldBlock) => return Err(Error::JournalInUse { folder }),
            Err(TryLockError::Error(source)) => warn(Warning::NoLock { folder, source }),
        }
        Ok(lock)
    }

    /// The id of the records under this header, if they are work on this question.
    fn accept(&self, json: String, version: u64, reader: &Reader) -> Result<u32> {
        let (folder, saved) = (self.folder.to_owned(), parse_header::<Q>(&json, version, reader)?);
        match saved.filter(|(earlier, shard)| *shard == self.shard && self.question.extends(earlier)) {
            Some((earlier, _)) if earlier == *self.question => Ok(checksum(&earlier.header(self.shard))),
            Some((earlier, _)) => match (self.first_changed_share(&earlier.tasks()?), self.may_extend) {
                (None, true) => Ok(checksum(&earlier.header(self.shard))),
                (Some(label), true) => Err(Error::SharesWouldChange { folder, label }),
                (changed, false) => {
                    Err(Error::OtherSearch { folder, header: Some(json), can_extend: changed.is_none() })
                }
            },
            None => Err(Error::OtherSearch { folder, header: Some(json), can_extend: false }),
        }
    }

    /// All shards look at all tasks, so that either each of them extends or none does.
    fn first_changed_share(&self, earlier: &[Task]) -> Option<u64> {
        let [before, after] = [earlier, self.tasks].map(|tasks| Split::new(tasks, self.shard.count()));
        let is_changed = |&(number, task): &(usize, &Task)| {
            let now = self.tasks.binary_search_by_key(&task.label, |task| task.label);
            now.map(|now| after.shards_of(now)) != Ok(before.shards_of(number))
        };
        earlier.iter().enumerate().find(is_changed).map(|(_, task)| task.label)
    }
}

/// `None` if the header is about another type of question.
pub fn parse_header<Q: Resumable>(json: &str, version: u64, reader: &Reader) -> Result<Option<(Q, Shard)>> {
    match Q::from_header(json) {
        None if version != 1 && (version, json.contains(r#""command":"#)) != (2, true) => {
            Err(Error::NewerJournal { path: reader.path.clone(), version })
        }
        parsed => Ok(parsed),
    }
}
