//! `verify`, `tune` and `lift`.

use eigenlift::{Analysis, ClaimId, Document, Graph, Progress, Settings, TuneOptions};

use crate::failure::{Failure, Result};
use crate::keywords::Keywords;
use crate::outcome::{Outcome, write_document};

pub fn verify(keywords: &Keywords) -> Result<Outcome> {
    refuse_proofs(keywords)?;
    let (graph, claims) = (keywords.graph()?, keywords.each_parsed("claim")?);
    let (settings, as_printed) = (keywords.settings_for(&graph)?, keywords.is_on("as_printed")?);
    let analysis = Analysis::with_settings(&graph, &settings)?;
    let verification = analysis.verify_claims(if claims.is_empty() { ClaimId::ALL } else { &claims })?;
    let passed = if as_printed { verification.passed_as_printed() } else { verification.passed() };
    let outcome = Outcome::of(&verification, graph.messages())?.judged(passed, &verification.warnings);
    Ok(with_document(outcome, verification.document(), &graph, &settings))
}

pub fn tune(keywords: &Keywords) -> Result<Outcome> {
    refuse_proofs(keywords)?;
    let (graph, settings, mut options) = (keywords.graph()?, keywords.settings()?, TuneOptions::default());
    (options.only, options.tolerance) = (keywords.parsed("only")?, keywords.number("tolerance")?);
    if options.only == Some(eigenlift::Method::Gd) && settings.rho.or(settings.gamma).is_some() {
        return Err(Failure::Value(r#"rho= and gamma= are ADMM's, and only="gd" leaves it out"#.to_owned()));
    }
    let analysis = Analysis::with_settings(&graph, &settings)?;
    let tuning = analysis.tune_with(&options)?;
    Ok(Outcome::of(&tuning, graph.messages())?.judged(tuning.converged, &tuning.warnings))
}

fn refuse_proofs(keywords: &Keywords) -> Result<()> {
    if keywords.is_on("prove")? || keywords.get("certificate").is_some() {
        return Err(Failure::Value("prove= and certificate= are not available yet".to_owned()));
    }
    Ok(())
}

pub fn lift(keywords: &Keywords) -> Result<Outcome> {
    let graph = keywords.graph()?;
    let settings = keywords.settings_for(&graph)?;
    let lifting = Analysis::with_settings(&graph, &settings)?.lift()?;
    Ok(with_document(Outcome::of(&lifting, graph.messages())?, lifting.document(), &graph, &settings))
}

/// The pictures of the HTML page come from a new analysis, with the same seed. To keep the first one would keep its
/// eigenvectors, and a list of results would soon fill the memory.
fn with_document(outcome: Outcome, document: Document, graph: &Graph, settings: &Settings) -> Outcome {
    let (graph, mut settings) = (graph.clone(), settings.clone());
    settings.progress = Progress::default();
    outcome.with_views(move |format, keywords, out| {
        if format != "html" {
            return write_document(&document, format, out);
        }
        let mut settings = settings.clone();
        settings.progress = keywords.progress.clone();
        write_document(&Analysis::owning(graph.clone(), settings)?.illustrate(document.clone())?, format, out)
    })
}
