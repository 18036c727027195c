//! Spectra, tuning and theorem checks for distributed averaging by ADMM and gradient descent.
//!
//! The symbols are those of G. França and J. Bento, "Distributed Optimization, Averaging via ADMM, and Network
//! Topology": T_A and T_G are one round of ADMM and of gradient descent, and `rho`, `gamma` and `alpha` are ρ, γ and α.
//! Start with a [`Graph`] and an [`Analysis`].
//!
#![doc = include_str!("../docs/reference/library.md")]

mod advice;
mod analysis;
mod claims;
mod export;
mod graph;
mod lifting;
mod linalg;
mod measurements;
mod methods;
mod mixing;
mod operators;
mod plot_data;
mod rates;
mod settings;
mod spectrum;
mod support;
mod theory;
mod tuning;
mod views;

pub mod figures;
pub mod formats;
pub mod simulation;
pub mod survey;

pub use advice::{
    AveragingMethod, BottleneckOptions, Bottlenecks, CompareOptions, ComparedMethod, Comparison, Conditions, Cut,
    FailedLink, FailedNode, ImproveOptions, Improvement, Mean, MethodComparison, MethodExport, MethodOptions,
    MethodParameters, MethodSpectrum, MethodTuning, Performance, RankedMethod, Slowdown, WrongEstimate,
    read_candidates,
};
pub use analysis::Analysis;
pub use claims::{Check, Claim, ClaimId, Coverage, Evidence, Rates, Relation, Rounds, Verdict, Verification};
pub use export::{Export, MatrixKind};
pub use formats::{Format, MixingMatrix, ReadOptions, read_graph};
pub use graph::{Column, EdgeList, Graph, GraphInfo, GraphSummary, InputSummary, ReadAs};
pub use lifting::{Chain, DiagonalSummary, Identity, IdentityId, Lifting, NegativeNode, WorstEntry};
#[doc(hidden)]
pub use linalg::native::process;
pub use linalg::{set_threads, with_threads};
pub use measurements::{Diagnosis, Eigenvalue, OperatorKind, Spectrum, SpectrumOptions, Supplied, SuppliedEntry};
pub use methods::Costs;
pub use mixing::{Consensus, Limit, MatrixOptions, MatrixSpectrum};
pub use operators::{Diagonal, OperatorForm};
pub use rates::MethodPerformance;
pub use settings::{Settings, read_ends, read_positions};
pub use spectrum::{Bound, Proving, Quantity, Solver, Structure, Unproved};
pub use support::error::{Error, Result};
pub use support::message::{Message, OptionName, Remedy};
pub use support::output::OutputFile;
pub use support::parameters::{Parameters, UsedParameters};
pub use support::progress::Progress;
pub use tuning::{AdmmTuning, Fastest, GdTuning, Method, SweepOptions, SweepRow, TuneOptions, Tuning, sweep};
pub use views::canvas::{Picture, Width};
pub use views::explorer::Explorer;
pub use views::output::{Layout, Output};
pub use views::plot;
pub use views::report::{Document, Report, Wording};
pub use {num_complex, sprs};
