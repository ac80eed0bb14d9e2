//! Work over many primes, and the files and pictures that come of it.
//!
//! This crate is the inside of the `comer` command, and its Rust interface may change in any
//! release. Programs should use `comer-kernel`, or the command and its formats.

mod machine;
pub mod plot;
pub mod sweep;
mod table;
pub mod verify;

use comer_search::files::{check_writable, replace_file};
pub use comer_search::{Error, Result};
pub use machine::cpu_name;
