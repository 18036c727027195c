//! Linear algebra that knows no graphs.
//!
//! `native` wraps LAPACK, BLAS and ARPACK, and `sparse` has the direct factorisations. `iterative` finds the extreme
//! eigenpairs of large matrices with error bounds, and `laplacian` has the quicker, rougher solvers that searches use.

pub(crate) mod band;
pub(crate) mod block;
pub(crate) mod bracket;
pub(crate) mod conjugate_gradients;
pub(crate) mod dense;
pub(crate) mod dominant;
pub(crate) mod elimination;
pub(crate) mod exact;
pub(crate) mod iterative;
pub(crate) mod laplacian;
pub(crate) mod lbfgs;
pub(crate) mod lists;
pub(crate) mod minimise;
#[allow(unsafe_code)]
pub(crate) mod native;
pub(crate) mod operator;
pub(crate) mod power;
pub(crate) mod product;
pub(crate) mod simplex;
pub(crate) mod singular;
pub(crate) mod sparse;
pub(crate) mod vector;
pub(crate) mod visible;

pub(crate) use dense::Dense;
pub use native::{set_threads, with_threads};
pub(crate) use operator::Operator;
