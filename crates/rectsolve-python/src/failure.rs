//! Why a job gave no output.

use crate::settings::Keywords;
use pyo3::PyErr;
use pyo3::exceptions::{PyRuntimeError, PyValueError};
use rectsolve_job::Error;
use std::any::Any;

pub(crate) enum Failure {
    Job(Error),
    /// Bad input that the job never saw.
    Input(String),
    /// A fault of our own.
    Internal(String),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Job(error)
    }
}

impl Failure {
    pub(crate) fn of_panic(panic: Box<dyn Any + Send>) -> Self {
        let text = panic.downcast_ref::<String>().map(String::as_str);
        Self::Internal(text.or(panic.downcast_ref::<&str>().copied()).unwrap_or_default().into())
    }

    pub(crate) fn into_exception(self, wording: &Keywords) -> PyErr {
        match self {
            Self::Job(error) => wording.error(&error),
            Self::Input(text) => PyValueError::new_err(text),
            Self::Internal(text) => PyRuntimeError::new_err(format!("a bug in rectsolve: {text}")),
        }
    }
}
