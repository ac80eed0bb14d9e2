//! The `comer` command: parse, validate, call, print.

mod args;
mod commands;
mod console;
mod export;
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
    let signals = signals::Signals::handle()?;
    options.start_threads()?;
    let backend = options.backend()?;
    let mut console = Console::new(options.quiet);
    let outcome = match command {
        Command::Cycles(args) => commands::cycles::run(&args, backend, &mut console),
        Command::Counts(args) => commands::counts::run(&args, backend, &mut console),
        Command::Sweep(args) => commands::sweep::run(&args, backend, &mut console),
        Command::Plot(args) => commands::plot::run(&args, &mut console),
        Command::Search(args) => commands::search::run(&args, backend, &signals, &mut console),
        Command::Merge(args) => commands::merge::run(&args, &mut console),
        Command::Verify(args) => commands::verify::run(&args, &mut console),
        Command::Algebra(args) => commands::algebra::run(&args, backend, &mut console),
        Command::Completions { shell } => commands::manual::completions(shell, &mut console),
        Command::Man => commands::manual::man_page(&mut console),
        Command::Info => commands::info::run(backend, &mut console),
    };
    outcome.and(console.finish())
}
