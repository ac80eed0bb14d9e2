//! The native half of the Python package. Results cross over as the JSON that the command prints, and
//! `comer/__init__.py` gives them their types.

mod failure;
mod many_fields;
mod one_field;
mod stream;
mod waiting;

use pyo3::prelude::*;

#[pymodule]
mod _native {
    use std::ffi::OsString;

    use comer_formats::{Error, typed};
    use pyo3::prelude::*;

    use crate::failure::Outcome;
    #[pymodule_export]
    use crate::{
        failure::NotAnAlgebra,
        many_fields::{represent, search, survey, verify},
        one_field::{Cosets, Cycles},
        stream::Stream,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// A number as the command reads it.
    #[pyfunction]
    fn number(text: &str) -> Outcome<u64> {
        Ok(typed::number(text)
            .map_err(|problem| Error::Input(format!("{}: {problem}", comer_formats::excerpt(text))))?)
    }

    /// Runs the command, and returns its exit status.
    #[pyfunction]
    fn main(py: Python, arguments: Vec<OsString>) -> u8 {
        py.detach(|| comer::run(arguments))
    }
}
