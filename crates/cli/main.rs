//! The program `comer`.

use std::process::ExitCode;

fn main() -> ExitCode {
    ExitCode::from(comer::run(std::env::args_os()))
}
