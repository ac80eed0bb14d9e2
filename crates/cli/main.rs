//! The `comer` command: parse, validate, call, print.

mod args;
mod commands;
mod console;
mod failure;
mod number;
mod signals;

use std::process::ExitCode;

use clap::Parser;

use args::{Cli, Command};
use console::Console;
use failure::Outcome;

fn main() -> ExitCode {
    match run(Cli::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => failure.report(),
    }
}

fn run(Cli { command, options }: Cli) -> Outcome {
    signals::exit_when_interrupted()?;
    options.start_threads()?;
    let backend = options.backend()?;
    let mut console = Console::new(options.quiet);
    let outcome = match command {
        Command::Cycles(args) => commands::cycles::run(&args, backend, &mut console),
        Command::Counts(args) => commands::counts::run(&args, backend, &mut console),
        Command::Sweep(args) => commands::sweep::run(&args, backend, &mut console),
        Command::Plot(args) => commands::plot::run(&args, &mut console),
        Command::Info => commands::info::run(backend, &mut console),
    };
    outcome.and(console.finish())
}
