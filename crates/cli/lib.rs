//! The `comer` command: parse, validate, call, print.
//!
//! This is a library only so that the Python package can hold the command too.

mod args;
mod cli;
mod commands;
mod console;
mod context;
mod failure;
mod signals;

pub use cli::run;
