//! The `comer` command: parse, validate, call, print.

mod args;
mod cli;
mod commands;
mod console;
mod context;
mod failure;
mod signals;

use std::process::ExitCode;

fn main() -> ExitCode {
    ExitCode::from(cli::run(std::env::args_os()))
}
