//! `rectsolve._native`: runs a job of rectsolve-job for the Python package.
//!
//! The Python side turns what users pass into plain columns and values, and shapes the results.
//! `python/rectsolve/_native.pyi` describes what crosses.
#![cfg(feature = "extension")]

mod array;
mod caller;
mod failure;
mod output;
mod pool;
mod request;
mod settings;
mod sliding;
mod table;
mod wait;

#[pyo3::pymodule]
mod _native {
    use crate::request::Request;
    use crate::settings::{self, Described, Keywords};
    use crate::{caller, sliding, wait};
    use pyo3::prelude::*;
    use pyo3::types::PyDict;
    use rectsolve_job::Task;
    use std::ffi::OsString;
    use std::io::Write;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pyfunction]
    fn tasks() -> Vec<String> {
        Task::ALL.iter().map(Task::to_string).collect()
    }

    #[pyfunction]
    fn widened(single: f32) -> f64 {
        rectsolve_columns::parts::widened(single)
    }

    #[pyfunction]
    fn catalog(task: &str) -> PyResult<Vec<Described>> {
        Ok(settings::catalog(settings::task(task)?))
    }

    #[pyfunction]
    fn run<'py>(
        call: &Bound<'py, PyAny>,
        listener: &Bound<'py, PyAny>,
    ) -> PyResult<Bound<'py, PyDict>> {
        let (caller, inbox) = caller::connect();
        let wording = Keywords { input: call.getattr("subject")?.extract()? };
        let request = Request::read(call, &caller, &wording)?;
        wait::for_job(request, caller, inbox, listener, &wording)?.into_dict(call.py())
    }

    #[pyfunction]
    fn slide(texts: &Bound<'_, PyAny>) -> PyResult<Vec<Option<[f64; 4]>>> {
        sliding::slide(texts)
    }

    #[pyfunction]
    fn command(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
        let status = py.detach(|| rectsolve::run(arguments));
        // Rust's runtime, which would flush at the end, is not there. The command reports failures.
        let _ = std::io::stdout().flush();
        status
    }
}
