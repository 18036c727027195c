//! Each command turns keywords into a call of the library, and its result into an `Outcome`.

mod advice;
mod files;
mod many;
mod pictures;
mod reports;
mod simulate;
mod spectrum;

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
        "improve" => advice::improve(keywords),
        "plot" => pictures::plot(keywords),
        "simulate" => simulate::simulate(keywords),
        "survey" => many::survey(keywords),
        "sweep" => many::sweep(keywords),
        _ => Err(Failure::Internal(format!("there is no command {command:?}"))),
    }
}

/// Gives the bytes of one view as the array `content`.
pub fn render(views: &Views, format: &str, keywords: &Keywords) -> Result<Outcome> {
    let mut content = Vec::new();
    views.0(format, keywords, &mut content)?;
    Ok(Outcome { arrays: vec![("content".to_owned(), content)], ..Outcome::default() })
}
