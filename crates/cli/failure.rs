//! How the command ends when it does not succeed.

use std::io::{self, Write};
use std::process::ExitCode;

use comer_harness::Error;

pub type Outcome<T = ()> = Result<T, Failure>;

pub enum Failure {
    Job(Error),
    /// Standard output could not be written.
    Output(io::Error),
    /// There is nothing more to say than this exit status.
    Status(u8),
}

impl Failure {
    pub fn input(message: String) -> Self {
        Self::Job(Error::Input(message))
    }

    pub fn report(self) -> ExitCode {
        let (status, message) = match self {
            Self::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => return ExitCode::SUCCESS,
            Self::Status(status) => return ExitCode::from(status),
            Self::Output(error) => (1, Error::io("write", "the output".as_ref())(error).to_string()),
            Self::Job(Error::Input(message)) => (2, message),
            Self::Job(error) => (1, error.to_string()),
        };
        // If standard error is closed too, the status is all that is left to give.
        let _ = writeln!(io::stderr(), "error: {message}");
        ExitCode::from(status)
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Job(error)
    }
}

impl From<comer_kernel::Error> for Failure {
    fn from(error: comer_kernel::Error) -> Self {
        Self::Job(error.into())
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}
