//! `verify`, `tune` and `lift`.

use eigenlift::{
    Analysis, Bound, ClaimId, Document, Graph, OutputFile, Progress, Proving, Settings, TuneOptions, Wording,
};

use crate::failure::{Failure, Result};
use crate::keywords::Keywords;
use crate::outcome::{Outcome, write};

pub fn verify(keywords: &Keywords) -> Result<Outcome> {
    let (graph, claims) = (keywords.graph()?, keywords.each_parsed("claim")?);
    let (mut settings, as_printed) = (keywords.settings_for(&graph)?, keywords.is_on("as_printed")?);
    let proofs = Proofs::request(keywords, &mut settings)?;
    let analysis = Analysis::with_settings(&graph, &settings)?;
    let verification = analysis.verify_claims(if claims.is_empty() { ClaimId::ALL } else { &claims })?;
    let passed = if as_printed { verification.passed_as_printed() } else { verification.passed() };
    let outcome = Outcome::of(&verification, keywords)?.judged(passed, &verification.warnings);
    let outcome = proofs.conclude(outcome, &analysis, &verification.bounds)?;
    Ok(with_document(outcome, verification.document_with(Wording::Keywords), &graph, &settings))
}

pub fn tune(keywords: &Keywords) -> Result<Outcome> {
    let (graph, mut settings, mut options) = (keywords.graph()?, keywords.settings()?, TuneOptions::default());
    if let Some(method) = keywords.method(&graph, &["only", "prove", "certificate"])? {
        let tuning = Analysis::owning(graph, settings)?.tune_method(&method)?;
        return Ok(Outcome::of(&tuning, keywords)?.judged(tuning.converged, &tuning.warnings));
    }
    if settings.alpha.is_some() {
        return Err(Failure::Value("alpha= needs method=".to_owned()));
    }
    (options.only, options.tolerance) = (keywords.parsed("only")?, keywords.number("tolerance")?);
    if options.only == Some(eigenlift::Method::Gd) && settings.rho.or(settings.gamma).is_some() {
        return Err(Failure::Value(r#"rho= and gamma= are ADMM's, and only="gd" leaves it out"#.to_owned()));
    }
    let proofs = Proofs::request(keywords, &mut settings)?;
    let analysis = Analysis::with_settings(&graph, &settings)?;
    let tuning = analysis.tune_with(&options)?;
    let outcome = Outcome::of(&tuning, keywords)?.judged(tuning.converged, &tuning.warnings);
    proofs.conclude(outcome, &analysis, &tuning.bounds)
}

pub fn lift(keywords: &Keywords) -> Result<Outcome> {
    let graph = keywords.graph()?;
    let settings = keywords.settings_for(&graph)?;
    let lifting = Analysis::with_settings(&graph, &settings)?.lift()?;
    Ok(with_document(Outcome::of(&lifting, keywords)?, lifting.document_with(Wording::Keywords), &graph, &settings))
}

/// What `prove=` and `certificate=` ask for.
struct Proofs {
    required: bool,
    certificate: Option<OutputFile>,
}

impl Proofs {
    fn request(keywords: &Keywords, settings: &mut Settings) -> Result<Self> {
        let certificate = keywords.file("certificate")?;
        let required = keywords.is_on("prove")? || certificate.is_some();
        settings.proving = if required { Proving::Always } else { Proving::WhereCheap };
        Ok(Self { required, certificate })
    }

    /// Writes the certificate if one was asked for, and warns of each bound that should have been proved and was not.
    fn conclude(self, mut outcome: Outcome, analysis: &Analysis, bounds: &[Bound]) -> Result<Outcome> {
        if let Some(file) = self.certificate {
            analysis.write_certificate(file)?;
        }
        if self.required {
            outcome.warnings.extend(bounds.iter().filter_map(Bound::warning));
            outcome.passed &= bounds.iter().all(|bound| bound.proved);
        }
        Ok(outcome)
    }
}

/// The pictures of the HTML page come from a new analysis, with the same seed. To keep the first one would keep its
/// eigenvectors, and a list of results would soon fill the memory.
fn with_document(outcome: Outcome, document: Document, graph: &Graph, settings: &Settings) -> Outcome {
    let (graph, mut settings) = (graph.clone(), settings.clone());
    (settings.progress, settings.proving) = (Progress::default(), Proving::Never);
    outcome.with_views(move |format, keywords, out| {
        if format != "html" {
            return write(&document, format, keywords, out);
        }
        let mut settings = settings.clone();
        settings.progress = keywords.progress.clone();
        write(&Analysis::owning(graph.clone(), settings)?.illustrate(document.clone())?, format, keywords, out)
    })
}
