//! Writing files whole or not at all.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;

use tempfile::NamedTempFile;

use crate::{Error, Result};

/// Makes the folder of `path` if need be, and a scratch file in it.
fn scratch_beside(path: &Path) -> io::Result<NamedTempFile> {
    if path.is_dir() {
        return Err(io::ErrorKind::IsADirectory.into());
    }
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    fs::create_dir_all(folder)?;
    // The crate's own way of creating it would make the result readable by its owner alone.
    tempfile::Builder::new().make_in(folder, |scratch| File::create_new(scratch))
}

/// Fails now if [`replace_file`] is bound to fail later.
pub fn check_writable(path: &Path) -> Result<()> {
    scratch_beside(path).map(drop).map_err(Error::io("write", path))
}

/// Leaves either the old file or the whole new one, whatever happens.
pub fn replace_file(path: &Path, bytes: &[u8]) -> Result<()> {
    let replace = || {
        let mut scratch = scratch_beside(path)?;
        scratch.as_file_mut().write_all(bytes)?;
        scratch.as_file().sync_all()?;
        scratch.persist(path).map(drop).map_err(|failure| failure.error)
    };
    replace().map_err(Error::io("write", path))
}
