//! The library's errors as Python's exceptions, with each option spelled as a keyword argument.

use eigenlift::{Error, Remedy};
use pyo3::exceptions::{PyOSError, PyRuntimeError, PyValueError};
use pyo3::prelude::*;

pyo3::create_exception!(eigenlift, SolverError, PyRuntimeError, "A solver or a proof ended with no usable result.");
pyo3::import_exception!(eigenlift._errors, InputTypeError);

pub type Result<T> = std::result::Result<T, Failure>;

/// Why a command stopped early.
pub enum Failure {
    Library(Error),
    /// An argument has a value that is not allowed.
    Value(String),
    /// An argument has the wrong type.
    Type(String),
    /// A fault of ours, such as a panic.
    Internal(String),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Library(error)
    }
}

/// A view is written to memory, so it fails only on content that its format cannot hold.
impl From<std::io::Error> for Failure {
    fn from(error: std::io::Error) -> Self {
        Self::Value(error.to_string())
    }
}

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> Self {
        match failure {
            Failure::Library(error) => exception(&error),
            Failure::Value(message) => PyValueError::new_err(message),
            Failure::Type(message) => InputTypeError::new_err(message),
            Failure::Internal(message) => PyRuntimeError::new_err(message),
        }
    }
}

fn exception(error: &Error) -> PyErr {
    let message = error.worded(Remedy::keyword);
    match error {
        Error::Io { path, source, .. } => match source.raw_os_error() {
            // From the number, Python picks the subclass, such as FileNotFoundError.
            Some(number) => {
                let cause = source.to_string().replace(&format!(" (os error {number})"), "");
                PyOSError::new_err((number, cause, path.clone()))
            }
            None => std::io::Error::new(source.kind(), message).into(),
        },
        Error::Input { .. } | Error::Argument { .. } | Error::Refused { .. } => PyValueError::new_err(message),
        _ => SolverError::new_err(message),
    }
}
