//! The extension module `eigenlift._native`. It carries values between Python and the library, and runs each command
//! on threads of its own. What users call is the Python package around it.

mod commands;
mod failure;
mod graph;
mod job;
mod keywords;
mod methods;
mod outcome;
mod settings;
mod value;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::commands::extensions;
    #[pymodule_export]
    use crate::failure::SolverError;
    #[pymodule_export]
    use crate::graph::{Edges, Graph};
    #[pymodule_export]
    use crate::job::{Job, cancel_all, running};
    #[pymodule_export]
    use crate::outcome::Views;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
