//! `spectrum` and `matrix`, whose results are arrays.

use eigenlift::num_complex::Complex64;
use eigenlift::{Eigenvalue, SpectrumOptions};

use crate::failure::Result;
use crate::keywords::{Keywords, required};
use crate::outcome::{Outcome, write};

pub fn spectrum(keywords: &Keywords) -> Result<Outcome> {
    if keywords.get("matrix").is_some() {
        return of_any_matrix(keywords);
    }
    let (graph, mut options) = (keywords.graph()?, SpectrumOptions::default());
    if let Some(method) = keywords.method(&graph, &["operator", "smallest", "density", "vectors"])? {
        let spectrum = keywords.analysis(&graph)?.method_spectrum(&method)?;
        let mut outcome = Outcome::of(&spectrum, keywords)?.judged(spectrum.converged, &spectrum.warnings);
        add_eigenpairs(&mut outcome, &spectrum.eigenvalues);
        return Ok(outcome.with_output(spectrum));
    }
    options.operator = keywords.parsed("operator")?.unwrap_or_default();
    (options.count, options.vectors) = (keywords.count("count")?, keywords.is_on("vectors")?);
    (options.smallest, options.density) = (keywords.is_on("smallest")?, keywords.count("density")?);
    let named = keywords.is_on("named")?;
    let spectrum = keywords.analysis(&graph)?.spectrum(&options)?;
    let mut outcome = Outcome::of(&spectrum, keywords)?.judged(spectrum.converged, &spectrum.warnings);
    add_eigenpairs(&mut outcome, &spectrum.eigenvalues);
    outcome.add_numbers("density", spectrum.density.iter().flatten().copied());
    Ok(outcome.with_views(move |format, keywords, out| match format.strip_prefix("vectors.") {
        Some(extension) => Ok(spectrum.write_vectors_as(extension, named.then_some(&graph), out)?),
        None => write(&spectrum, format, keywords, out),
    }))
}

fn of_any_matrix(keywords: &Keywords) -> Result<Outcome> {
    let spectrum = keywords.matrix_spectrum()?;
    let mut outcome = Outcome::of(&spectrum, keywords)?.judged(spectrum.converged, &spectrum.warnings);
    add_eigenpairs(&mut outcome, &spectrum.eigenvalues);
    Ok(outcome.with_views(move |format, keywords, out| match format.strip_prefix("vectors.") {
        Some(extension) => Ok(spectrum.write_vectors_as(extension, out)?),
        None => write(&spectrum, format, keywords, out),
    }))
}

/// The distinct values, how many copies and how many vectors each has, and the vectors one after another.
fn add_eigenpairs(outcome: &mut Outcome, eigenvalues: &[Eigenvalue]) {
    let (each, parts) = (|| eigenvalues.iter(), |value: Complex64| [value.re, value.im]);
    outcome.add_numbers("values", each().map(Eigenvalue::value).flat_map(parts));
    outcome.add_indices("copies", each().map(|value| value.multiplicity));
    outcome.add_indices("vector_counts", each().map(|value| value.vectors.len()));
    outcome.add_numbers("vectors", each().flat_map(|value| value.vectors.iter().flatten().copied()).flat_map(parts));
}

/// The three arrays of a matrix that is stored by rows, and its shape.
pub fn matrix(keywords: &Keywords) -> Result<Outcome> {
    let graph = keywords.graph()?;
    let matrix = match keywords.method(&graph, &["name", "diagonal"])? {
        Some(method) => keywords.analysis(&graph)?.method_matrix(&method)?,
        None => keywords.analysis(&graph)?.matrix(required("name", keywords.parsed("name")?)?)?,
    }
    .into_csr();
    let mut outcome = Outcome::default();
    outcome.add_indices("shape", [matrix.rows(), matrix.cols()]);
    outcome.add_indices("indptr", matrix.proper_indptr().iter().copied());
    outcome.add_indices("indices", matrix.indices().iter().copied());
    outcome.add_numbers("data", matrix.data().iter().copied());
    Ok(outcome)
}
