//! Making output files.

use std::fs::{self, File};
use std::path::Path;

use crate::{Error, Result};

/// Creates or empties a file, and any folders that it needs.
pub fn create_file(path: &Path) -> Result<File> {
    if let Some(folder) = path.parent() {
        fs::create_dir_all(folder).map_err(Error::io("create", folder))?;
    }
    File::create(path).map_err(Error::io("write", path))
}
