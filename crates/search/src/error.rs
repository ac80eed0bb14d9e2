//! Failures, sorted by whose fault they are.

use std::io;
use std::path::{Path, PathBuf};

/// Why a job stopped.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// The request or a file is wrong. The message names the cause and the remedy.
    #[error("{0}")]
    Input(String),
    /// Two results that must agree do not.
    #[error("{0}")]
    Check(String),
    /// A file could not be read or written.
    #[error("cannot {action} {}: {source}{}", path.display(), remedy(source))]
    Io {
        /// A verb, such as "read".
        action: &'static str,
        /// The file or folder.
        path: PathBuf,
        /// What the system said.
        source: io::Error,
    },
}

/// The result of a job.
pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    /// For `map_err` on an operation on `path`.
    pub fn io(action: &'static str, path: &Path) -> impl Fn(io::Error) -> Self {
        move |source| Self::Io { action, path: path.to_owned(), source }
    }
}

impl From<comer_kernel::Error> for Error {
    fn from(error: comer_kernel::Error) -> Self {
        Self::Input(error.to_string())
    }
}

fn remedy(error: &io::Error) -> &'static str {
    use io::ErrorKind::*;
    match error.kind() {
        StorageFull | QuotaExceeded | FileTooLarge => "; free some space and run the command again",
        NotFound | NotADirectory | IsADirectory | AlreadyExists => "; check the path",
        PermissionDenied | ReadOnlyFilesystem => "; check its permissions or choose another path",
        _ => "",
    }
}

/// A cell, quoted and cut short enough for a message.
pub fn excerpt(cell: &str) -> String {
    match cell.char_indices().nth(40) {
        Some((end, _)) => format!("{:?}...", &cell[..end]),
        None => format!("{cell:?}"),
    }
}
