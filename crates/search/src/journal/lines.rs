//! The lines of a journal, each with its checksum.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Write};
use std::path::{Path, PathBuf};

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::coverage::Coverage;
use crate::{Error, Result, Task, Warning};

pub const FILE_NAME: &str = "comer.journal";

/// Of the task `n`'s candidates at `places`, this shard's have been tested, and only `hits` passed.
#[derive(Serialize, Deserialize)]
pub struct Record<Hit> {
    /// The header's checksum, so that a record stays usable if the header is damaged.
    pub id: u32,
    pub n: u64,
    pub places: [u64; 2],
    /// Each with its field's order, ascending.
    pub hits: Vec<(u64, Hit)>,
    /// The version of the program that did the work.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub program: Option<String>,
}

impl<Hit: PartialEq> Record<Hit> {
    pub fn task_among(&self, tasks: &[Task], folder: &Path) -> Result<usize> {
        tasks.binary_search_by_key(&self.n, |task| task.label).map_err(|_| conflict(folder, self.n))
    }

    pub fn add_to(self, coverage: &mut Coverage<Hit>, task: &Task, folder: &Path) -> Result<()> {
        let places = self.places[0]..self.places[1];
        let place_of =
            |order| task.candidates.place_of(order).filter(|at| places.contains(at) && task.places.contains(at));
        let hits: Option<Vec<_>> = self.hits.into_iter().map(|(order, hit)| Some((place_of(order)?, hit))).collect();
        let hits = hits.filter(|hits| !places.is_empty() && !coverage.contradicts(places.clone(), hits));
        coverage.add(places, hits.ok_or_else(|| conflict(folder, self.n))?);
        Ok(())
    }
}

fn conflict(folder: &Path, label: u64) -> Error {
    Error::Conflict { folder: folder.to_owned(), label }
}

pub fn checksum(json: &str) -> u32 {
    crc32fast::hash(json.as_bytes())
}

pub fn write_line(out: &mut dyn Write, json: &str) -> io::Result<()> {
    writeln!(out, "{:08x} {json}", checksum(json))
}

/// A line that can be trusted.
pub enum Line<Hit> {
    Header { json: String, version: u64 },
    Record(Record<Hit>),
}

/// Reads a journal a line at a time, passing over damage.
pub struct Reader {
    pub path: PathBuf,
    /// A journal that does not exist has no lines.
    file: Option<BufReader<File>>,
    line: Vec<u8>,
    lines_read: u64,
    has_header: bool,
    /// The first damaged line, and how many more there are.
    damage: Option<(u64, u64)>,
}

impl Reader {
    pub fn open(folder: &Path) -> Result<Self> {
        let path = folder.join(FILE_NAME);
        let file = match File::open(&path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => None,
            file => Some(BufReader::new(file.map_err(Error::io("read", &path))?)),
        };
        Ok(Self { path, file, line: Vec::new(), lines_read: 0, has_header: false, damage: None })
    }

    pub fn next<Hit: DeserializeOwned>(&mut self) -> Result<Option<Line<Hit>>> {
        #[derive(Deserialize)]
        struct Versioned {
            version: u64,
        }

        while self.read_line().map_err(Error::io("read", &self.path))? {
            self.lines_read += 1;
            let json = intact(&self.line).unwrap_or_default();
            if let Ok(record) = serde_json::from_str(json) {
                return Ok(Some(Line::Record(record)));
            }
            if let (false, Ok(Versioned { version })) = (self.has_header, serde_json::from_str(json)) {
                self.has_header = true;
                return Ok(Some(Line::Header { json: json.to_owned(), version }));
            }
            self.damage = Some(self.damage.map_or((self.lines_read, 0), |(first, others)| (first, others + 1)));
        }
        Ok(None)
    }

    /// Only what starts like a line of ours is kept, so that a large file of anything else takes no memory.
    fn read_line(&mut self) -> io::Result<bool> {
        let Some(file) = &mut self.file else { return Ok(false) };
        self.line.clear();
        loop {
            let available = file.fill_buf()?;
            let end = available.iter().position(|&byte| byte == b'\n').map(|place| place + 1);
            let part = &available[..end.unwrap_or(available.len())];
            if self.line.get(8..11).is_none_or(|start| start == b" {\"") {
                self.line.try_reserve(part.len()).map_err(|_| io::ErrorKind::OutOfMemory)?;
                self.line.extend_from_slice(part);
            }
            let len = part.len();
            file.consume(len);
            if end.is_some() || len == 0 {
                return Ok(!self.line.is_empty());
            }
        }
    }

    /// Once every line is read, warns of any damage. Returns whether the file is sound and has its header.
    pub fn finish(self, warn: &dyn Fn(Warning)) -> bool {
        match self.damage {
            Some((first, others)) => warn(Warning::Damaged { path: self.path, first, others }),
            None if self.file.is_some() && self.lines_read == 0 => warn(Warning::Empty { path: self.path }),
            None => (),
        }
        self.has_header && self.damage.is_none()
    }
}

/// The JSON of a line that is whole and has the right checksum.
fn intact(line: &[u8]) -> Option<&str> {
    let (written, json) = str::from_utf8(line).ok()?.strip_suffix('\n')?.trim_end_matches('\r').split_once(' ')?;
    (written == format!("{:08x}", checksum(json))).then_some(json)
}
