//! Work over many primes, and the files and pictures that come of it.
//!
//! This crate is the inside of the `comer` command, and its Rust interface may change in any
//! release. Programs should use `comer-kernel`, or the command and its formats.

mod error;
mod files;
mod machine;
pub mod plot;
pub mod search;
pub mod sweep;
mod table;
pub mod verify;

pub use error::{Error, Result};
use files::{check_writable, replace_file};
pub use machine::cpu_name;
