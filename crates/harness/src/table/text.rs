//! From a user's file to lines of text.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::{Error, Result};

const MAX_BYTES: u64 = 32 << 20;

/// A decoded file.
pub struct Text {
    /// What to call the file in messages.
    pub name: String,
    content: String,
}

impl Text {
    /// Reads a file, or standard input for `-`.
    pub fn read(path: &Path) -> Result<Self> {
        let (name, source): (_, Box<dyn Read>) = if path == Path::new("-") {
            ("standard input".to_owned(), Box::new(io::stdin()))
        } else {
            (path.display().to_string(), Box::new(File::open(path).map_err(Error::io("read", path))?))
        };
        let mut bytes = Vec::new();
        source.take(MAX_BYTES + 1).read_to_end(&mut bytes).map_err(Error::io("read", path))?;
        if bytes.len() as u64 > MAX_BYTES {
            return Err(Error::Input(format!("{name} is past the limit of {} MiB; split it", MAX_BYTES >> 20)));
        }
        Self::decode(name, &bytes)
    }

    pub fn decode(name: String, bytes: &[u8]) -> Result<Self> {
        // A byte-order mark overrides the guess.
        let (content, ..) = guess_encoding(bytes).decode(bytes);
        // DOS ends a file with Ctrl-Z.
        let content =
            content.trim_end_matches('\x1a').replace("\r\n", "\n").replace('\r', "\n").replace('\u{feff}', "");
        if content.contains('\0') {
            return Err(Error::Input(format!("{name} is not text; if it is a workbook, save it as CSV")));
        }
        Ok(Self { name, content })
    }

    /// The lines that are neither blank nor `#` comments, with their numbers.
    pub fn lines(&self) -> impl Iterator<Item = (usize, &str)> {
        let is_content = |line: &str| {
            let start = line.trim_start_matches(|c: char| c.is_whitespace() || "\",;".contains(c));
            // A spreadsheet's "#N/A" or "####" is a damaged value, and no comment.
            let damaged =
                ["#N/A", "#VALUE!", "#REF!", "#NUM!", "#DIV/0!", "#NAME?"].iter().any(|e| start.starts_with(e))
                    || start.starts_with("###") && start.trim_start_matches('#').starts_with([',', ';', '\t']);
            damaged || !(start.is_empty() || start.starts_with('#'))
        };
        (1..).zip(self.content.lines()).filter(move |(_, line)| is_content(line))
    }

    /// Bad input at a line of this file.
    pub fn error(&self, line: usize, problem: impl std::fmt::Display) -> Error {
        Error::Input(format!("{}, line {line}: {problem}", self.name))
    }
}

/// Only labels can hold anything but ASCII, so a wrong code page cannot change a number.
fn guess_encoding(bytes: &[u8]) -> &'static Encoding {
    match bytes {
        [1..=255, 0, ..] => UTF_16LE,
        [0, 1..=255, ..] => UTF_16BE,
        _ if str::from_utf8(bytes).is_ok() => UTF_8,
        _ => WINDOWS_1252,
    }
}
