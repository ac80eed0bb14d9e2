//! From the command's errors to Python's exceptions.

use comer_formats::Error;
use pyo3::exceptions::{PyKeyboardInterrupt, PyMemoryError, PyOSError, PyRuntimeError, PyUserWarning, PyValueError};
use pyo3::prelude::*;

pyo3::create_exception!(comer, NotAnAlgebra, PyValueError, "The atoms do not form a relation algebra.");

pub type Outcome<T> = Result<T, Failure>;

pub struct Failure(pub PyErr);

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> Self {
        failure.0
    }
}

impl From<PyErr> for Failure {
    fn from(error: PyErr) -> Self {
        Self(error)
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self(match error {
            Error::Input(message) => PyValueError::new_err(message),
            Error::Check(message) => PyRuntimeError::new_err(message),
            Error::Io(message) => PyOSError::new_err(message),
            Error::Memory(message) => PyMemoryError::new_err(message),
            Error::Cancelled => PyKeyboardInterrupt::new_err(()),
        })
    }
}

impl From<comer_algebra::Error> for Failure {
    fn from(error: comer_algebra::Error) -> Self {
        match error {
            comer_algebra::Error::NotAnAlgebra(_) => Self(NotAnAlgebra::new_err(error.to_string())),
            _ => Error::from(error).into(),
        }
    }
}

impl From<comer_kernel::Error> for Failure {
    fn from(error: comer_kernel::Error) -> Self {
        Error::from(error).into()
    }
}

impl From<comer_search::Error> for Failure {
    fn from(error: comer_search::Error) -> Self {
        Error::from(error).into()
    }
}

pub fn warn(py: Python, message: &str) -> PyResult<()> {
    py.import("warnings")?.call_method1("warn", (message, py.get_type::<PyUserWarning>(), 2)).map(drop)
}

pub fn json(value: &impl serde::Serialize) -> String {
    serde_json::to_string(value).expect("results have no map with keys that JSON lacks")
}
