//! Each command turns keywords into a call of the library, and its result into an `Outcome`.

mod advice;
mod files;
mod many;
mod pictures;
mod reports;
mod simulate;
mod spectrum;

use eigenlift::plot::{Plot, Speedup};
use eigenlift::simulation::Simulation;
use eigenlift::survey::Survey;
use eigenlift::{
    Bottlenecks, Comparison, Document, Explorer, GraphInfo, Improvement, Lifting, Output, Spectrum, Tuning,
    Verification,
};

use crate::failure::{Failure, Result};
use crate::keywords::Keywords;
use crate::outcome::{Outcome, Views};

pub fn run(command: &str, keywords: &Keywords) -> Result<Outcome> {
    match command {
        "open" => files::open(keywords),
        "info" => files::info(keywords),
        "export" => files::export(keywords),
        "expand" => files::expand(keywords),
        "write" => files::write(keywords),
        "verify" => reports::verify(keywords),
        "tune" => reports::tune(keywords),
        "lift" => reports::lift(keywords),
        "spectrum" => spectrum::spectrum(keywords),
        "matrix" => spectrum::matrix(keywords),
        "compare" => advice::compare(keywords),
        "bottlenecks" => advice::bottlenecks(keywords),
        "improve" => advice::improve(keywords),
        "plot" => pictures::plot(keywords),
        "explore" => pictures::explore(keywords),
        "simulate" => simulate::simulate(keywords),
        "survey" => many::survey(keywords),
        "sweep" => many::sweep(keywords),
        _ => Err(Failure::Internal(format!("there is no command {command:?}"))),
    }
}

/// The extensions that a command's result can be written in, or those of a speedup, of eigenvectors or of a document.
#[pyo3::pyfunction]
pub fn extensions(subject: &str) -> Vec<&'static str> {
    match subject {
        "info" => GraphInfo::extensions(),
        "verify" => Verification::extensions(),
        "tune" => Tuning::extensions(),
        "lift" => Lifting::extensions(),
        "spectrum" => Spectrum::extensions(),
        "compare" => Comparison::extensions(),
        "bottlenecks" => Bottlenecks::extensions(),
        "improve" => Improvement::extensions(),
        "plot" => Plot::extensions(),
        "explore" => Explorer::extensions(),
        "simulate" => Simulation::extensions(),
        "survey" => Survey::extensions(),
        "speedup" => Speedup::extensions(),
        "vectors" => Spectrum::VECTOR_EXTENSIONS.to_vec(),
        "document" => Document::extensions(),
        _ => Vec::new(),
    }
}

/// Gives the bytes of one view as the array `content`.
pub fn render(views: &Views, format: &str, keywords: &Keywords) -> Result<Outcome> {
    let mut content = Vec::new();
    views.0(format, keywords, &mut content)?;
    Ok(Outcome { arrays: vec![("content".to_owned(), content)], ..Outcome::default() })
}
