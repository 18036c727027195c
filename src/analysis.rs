//! The public front: one graph under one set of settings, and the questions that can be put to it. It only calls the
//! modules below, and none of them names it.

use std::marker::PhantomData;

use sprs::CsMat;

use crate::advice::{
    self, BottleneckOptions, Bottlenecks, CompareOptions, Comparison, ImproveOptions, Improvement, MethodComparison,
    MethodExport, MethodOptions, MethodSpectrum, MethodTuning, Request,
};
use crate::claims::{self, ClaimId, Verification};
use crate::export::{Export, MatrixKind};
use crate::graph::Graph;
use crate::lifting::{self, Lifting};
use crate::measurements::{Measurements, Spectrum, SpectrumOptions};
use crate::plot_data::{self, PlotKind, PlotOptions, SpeedupPoint};
use crate::settings::Settings;
use crate::support::error::Result;
use crate::support::output::OutputFile;
use crate::tuning::{self, TuneOptions, Tuning};
use crate::views::explorer::Explorer;
use crate::views::plot::{self, Plot};
use crate::views::report::Document;

/// The way in to everything that is computed about one graph. Costly facts are found when first
/// needed and then kept, so several questions cost little more than one. It can be shared between threads.
///
/// ```
/// let graph = eigenlift::Graph::family("ring:20", 0)?;
/// let analysis = eigenlift::Analysis::new(&graph);
/// assert!(analysis.verify()?.passed());
/// let admm = analysis.tune()?.admm.unwrap();
/// assert!((admm.rho - 0.618034).abs() < 1e-6);
/// # Ok::<(), eigenlift::Error>(())
/// ```
pub struct Analysis<'a> {
    measurements: Measurements,
    /// The analysis borrows nothing. The lifetime stays because programs written for the first release name it.
    borrowed: PhantomData<&'a Graph>,
}

impl std::fmt::Debug for Analysis<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Analysis").field("graph", &self.graph().name()).finish_non_exhaustive()
    }
}

impl<'a> Analysis<'a> {
    /// An analysis at the tuned parameters, with the solver chosen by size. It does no work yet.
    pub fn new(graph: &'a Graph) -> Self {
        Self { measurements: Measurements::new(graph, Settings::default()), borrowed: PhantomData }
    }

    /// An analysis with the caller's settings, which are checked here.
    ///
    /// ```
    /// let graph = eigenlift::Graph::family("petersen", 0)?;
    /// let mut settings = eigenlift::Settings::default();
    /// settings.gamma = Some(2.5);
    /// let verification = eigenlift::Analysis::with_settings(&graph, &settings)?.verify()?;
    /// assert!(verification.rates.admm > 1.0);
    /// # Ok::<(), eigenlift::Error>(())
    /// ```
    pub fn with_settings(graph: &'a Graph, settings: &'a Settings) -> Result<Self> {
        Self::owning(graph.clone(), settings.clone())
    }

    /// An analysis that borrows nothing, so it can be returned from a function or moved to another thread.
    ///
    /// ```
    /// use eigenlift::{Analysis, Graph, Settings};
    /// let analysis: Analysis<'static> = Analysis::owning(Graph::family("house", 0)?, Settings::default())?;
    /// assert!(std::thread::spawn(move || analysis.verify()).join().unwrap()?.passed());
    /// # Ok::<(), eigenlift::Error>(())
    /// ```
    pub fn owning(graph: Graph, settings: Settings) -> Result<Self> {
        settings.check(&graph)?;
        Ok(Self { measurements: Measurements::new(&graph, settings), borrowed: PhantomData })
    }

    /// The same graph and settings at another ρ, γ and α, where `None` stands for the tuned value.
    /// The two analyses share the graph's eigenvalues, so neither repeats an eigensolve that the other has finished.
    ///
    /// ```
    /// let graph = eigenlift::Graph::family("grid:40x40", 0)?;
    /// let analysis = eigenlift::Analysis::new(&graph);
    /// for rho in [0.05, 0.1, 0.5] {
    ///     let tuning = analysis.with_parameters(Some(rho), Some(1.5), None)?.tune()?;
    ///     assert!(tuning.given.unwrap().rate > tuning.admm.unwrap().rate);
    /// }
    /// # Ok::<(), eigenlift::Error>(())
    /// ```
    pub fn with_parameters(&self, rho: Option<f64>, gamma: Option<f64>, alpha: Option<f64>) -> Result<Self> {
        let settings = Settings { rho, gamma, alpha, ..self.measurements.settings.clone() };
        settings.check_parameters()?;
        Ok(Self {
            measurements: Measurements::sharing(self.measurements.spectra.clone(), settings),
            borrowed: PhantomData,
        })
    }

    /// The graph that is analysed.
    pub fn graph(&self) -> &Graph {
        self.measurements.graph()
    }

    /// The parameters that minimise the rates of ADMM and gradient descent.
    pub fn tune(&self) -> Result<Tuning> {
        self.tune_with(&TuneOptions::default())
    }

    /// As [`tune`](Self::tune), for one method only or with the rounds for a tolerance.
    ///
    /// ```
    /// let graph = eigenlift::Graph::family("ring:20", 0)?;
    /// let mut options = eigenlift::TuneOptions::default();
    /// options.tolerance = Some(1e-6);
    /// let tuning = eigenlift::Analysis::new(&graph).tune_with(&options)?;
    /// assert_eq!(tuning.admm.unwrap().rounds, Some(64));
    /// # Ok::<(), eigenlift::Error>(())
    /// ```
    pub fn tune_with(&self, options: &TuneOptions) -> Result<Tuning> {
        let Measurements { spectra, settings, .. } = &self.measurements;
        tuning::tune(spectra, settings.solver, settings.proving, [settings.rho, settings.gamma], options)
    }

    /// ADMM beside the other averaging methods, each at its best parameters. Given parameters are refused.
    ///
    /// ```
    /// use eigenlift::{Analysis, AveragingMethod, CompareOptions, Graph};
    /// let comparison = Analysis::new(&Graph::family("ring:20", 0)?).compare(&CompareOptions::default())?;
    /// assert_eq!((comparison.methods[0].rounds, comparison.fastest), (61, AveragingMethod::Chebyshev));
    /// # Ok::<(), eigenlift::Error>(())
    /// ```
    pub fn compare(&self, options: &CompareOptions) -> Result<Comparison> {
        self.measurements.settings.require_tuned("compare")?;
        advice::compare(&self.measurements.spectra, self.measurements.settings.solver, options)
    }

    /// The best parameters of any one method, with a cost at each node or lost messages where it has them.
    ///
    /// ```
    /// use eigenlift::{Analysis, Costs, Graph, MethodOptions};
    /// let mut options = MethodOptions::default();
    /// (options.costs, options.loss) = (Some(Costs::Curvatures(vec![1.0, 0.0, 4.0, 0.0, 1.0])), Some(0.2));
    /// let tuning = Analysis::new(&Graph::family("house", 0)?).tune_method(&options)?;
    /// assert!(tuning.tuned.rate.unwrap() < 0.8 && !tuning.tuned.estimated);
    /// # Ok::<(), eigenlift::Error>(())
    /// ```
    pub fn tune_method(&self, options: &MethodOptions) -> Result<MethodTuning> {
        self.request(options)?.tune()
    }

    /// The methods side by side, with a cost at each node or lost messages.
    ///
    /// ```
    /// use eigenlift::{Analysis, Graph, MethodOptions, simulation::Algorithm};
    /// let mut options = MethodOptions::default();
    /// options.loss = Some(0.1);
    /// let comparison = Analysis::new(&Graph::family("ring:8", 0)?).compare_methods(&options)?;
    /// assert_eq!(comparison.fastest, Some(Algorithm::NodeAdmm));
    /// # Ok::<(), eigenlift::Error>(())
    /// ```
    pub fn compare_methods(&self, options: &MethodOptions) -> Result<MethodComparison> {
        self.request(options)?.compare()
    }

    /// The eigenvalues that a method's estimates can show, and its rate.
    pub fn method_spectrum(&self, options: &MethodOptions) -> Result<MethodSpectrum> {
        self.request(options)?.spectrum()
    }

    /// A method's iteration matrix, on all that its nodes hold, stored by rows.
    pub fn method_matrix(&self, options: &MethodOptions) -> Result<CsMat<f64>> {
        Ok(self.request(options)?.matrix()?.0)
    }

    /// Writes that matrix as Matrix Market.
    pub fn export_method(&self, options: &MethodOptions, file: OutputFile) -> Result<MethodExport> {
        self.request(options)?.export(file)
    }

    fn request<'s>(&'s self, options: &'s MethodOptions) -> Result<Request<'s>> {
        Request::new(&self.measurements.spectra, &self.measurements.settings, options)
    }

    /// Where the network is narrow, and the failures of one link or node that slow ADMM most. Given parameters are refused.
    ///
    /// ```
    /// let found = eigenlift::Analysis::new(&eigenlift::Graph::family("ring:20", 0)?).bottlenecks(&Default::default())?;
    /// assert!(found.bridges.is_empty() && found.cut.links.len() == 2);
    /// assert!(found.links[0].after.rounds > found.safe.rounds && found.safe.rounds > found.intact.rounds);
    /// # Ok::<(), eigenlift::Error>(())
    /// ```
    pub fn bottlenecks(&self, options: &BottleneckOptions) -> Result<Bottlenecks> {
        self.measurements.settings.require_tuned("bottlenecks")?;
        advice::bottlenecks(&self.measurements.spectra, self.measurements.settings.solver, options)
    }

    /// Searches for new links, or a penalty for each link, that make tuned ADMM faster. Given parameters are refused.
    ///
    /// ```
    /// use eigenlift::{Analysis, Graph, ImproveOptions};
    /// let mut options = ImproveOptions::default();
    /// options.links = Some(2);
    /// let found = Analysis::new(&Graph::family("ring:20", 0)?).improve(&options)?;
    /// assert!(found.after.rounds < found.before.rounds && found.improved.edge_count() == 22);
    /// # Ok::<(), eigenlift::Error>(())
    /// ```
    pub fn improve(&self, options: &ImproveOptions) -> Result<Improvement> {
        self.measurements.settings.require_tuned("improve")?;
        advice::improve(&self.measurements.spectra, self.measurements.settings.solver, options)
    }

    /// Checks every claim.
    pub fn verify(&self) -> Result<Verification> {
        self.verify_claims(ClaimId::ALL)
    }

    /// Checks some of the claims.
    ///
    /// ```
    /// use eigenlift::{Analysis, ClaimId, Graph, Verdict};
    /// let bowtie = Graph::family("bowtie", 0)?;
    /// let claim = Analysis::new(&bowtie).verify_claims(&[ClaimId::EvenCycle])?.claims.remove(0);
    /// assert_eq!((claim.verdict, claim.as_printed), (Verdict::Holds, Verdict::Fails));
    /// # Ok::<(), eigenlift::Error>(())
    /// ```
    pub fn verify_claims(&self, ids: &[ClaimId]) -> Result<Verification> {
        self.measurements.in_any_numbering(|measurements| claims::verify(measurements, ids))
    }

    /// Writes a certificate of every bound that this analysis has used so far, so call it after [`tune`](Self::tune) or
    /// [`verify`](Self::verify). It fails, and writes nothing, if one of them was not proved.
    ///
    /// ```
    /// use eigenlift::{Analysis, Graph, OutputFile, Proving, Settings};
    /// let (folder, mut settings) = (tempfile::tempdir()?, Settings::default());
    /// settings.proving = Proving::Always;
    /// let analysis = Analysis::owning(Graph::family("torus:6x6", 0)?, settings)?;
    /// assert!(analysis.tune()?.bounds.iter().all(|bound| bound.proved));
    /// analysis.write_certificate(OutputFile::new(folder.path().join("torus.json"))?)?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn write_certificate(&self, file: OutputFile) -> Result<()> {
        self.measurements.spectra.write_certificate(file)
    }

    /// Measures the eigenvalues of T_A, T_G, W or L.
    ///
    /// ```
    /// use eigenlift::{Analysis, Graph, SpectrumOptions};
    /// let graph = Graph::family("complete:4", 0)?;
    /// let spectrum = Analysis::new(&graph).spectrum(&SpectrumOptions::default())?;
    /// assert!(spectrum.complete && (spectrum.rate.unwrap() - 1.0 / 3.0).abs() < 1e-12);
    /// # Ok::<(), eigenlift::Error>(())
    /// ```
    pub fn spectrum(&self, options: &SpectrumOptions) -> Result<Spectrum> {
        self.measurements.spectrum(options)
    }

    /// Measures the lifting between the two chains. α is γρ/(ρ+2), unless the settings give another; the identities
    /// then fail.
    ///
    /// ```
    /// let graph = eigenlift::Graph::family("bowtie", 0)?;
    /// let lifting = eigenlift::Analysis::new(&graph).lift()?;
    /// assert!(lifting.identities.iter().all(|identity| identity.holds));
    /// assert!(!lifting.admm_chain.is_markov_chain);
    /// # Ok::<(), eigenlift::Error>(())
    /// ```
    pub fn lift(&self) -> Result<Lifting> {
        self.measurements.in_any_numbering(lifting::lift)
    }

    /// Builds one matrix from its definition, stored by rows.
    ///
    /// ```
    /// use eigenlift::{Analysis, Graph, MatrixKind};
    /// let graph = Graph::family("house", 0)?;
    /// assert_eq!(Analysis::new(&graph).matrix(MatrixKind::Admm)?.shape(), (12, 12));
    /// # Ok::<(), eigenlift::Error>(())
    /// ```
    pub fn matrix(&self, kind: MatrixKind) -> Result<CsMat<f64>> {
        self.measurements.matrix(kind)
    }

    /// Writes `matrix` as Matrix Market, or else the graph itself in the format of the file's extension.
    ///
    /// ```
    /// use eigenlift::{Analysis, Graph, MatrixKind, OutputFile};
    /// let (graph, folder) = (Graph::family("house", 0)?, tempfile::tempdir()?);
    /// let file = OutputFile::new(folder.path().join("admm.mtx"))?;
    /// assert!(Analysis::new(&graph).export(Some(MatrixKind::Admm), file)?.parameters.rho.is_some());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn export(&self, matrix: Option<MatrixKind>, file: OutputFile) -> Result<Export> {
        self.measurements.export(matrix, file)
    }

    /// Draws one picture of the graph. A setting that this kind has no use for is refused.
    ///
    /// ```
    /// use eigenlift::{Analysis, Graph, plot::PlotKind};
    /// let plot = Analysis::new(&Graph::family("ring:20", 0)?).plot(PlotKind::Circle)?;
    /// assert!(plot.picture.svg().contains("ring:20") && plot.warnings.is_empty());
    /// # Ok::<(), eigenlift::Error>(())
    /// ```
    pub fn plot(&self, kind: PlotKind) -> Result<Plot> {
        self.plot_with(kind, &PlotOptions::default())
    }

    /// As [`plot`](Self::plot), with a panel for each of several ρ, or with positions for the nodes.
    ///
    /// ```
    /// use eigenlift::{Analysis, Graph, plot::{PlotKind, PlotOptions}};
    /// let mut options = PlotOptions::default();
    /// options.rhos = vec![0.25, 1.5];
    /// let plot = Analysis::new(&Graph::family("ring:20", 0)?).plot_with(PlotKind::Circle, &options)?;
    /// assert!(plot.picture.bare().svg().contains("ρ = 0.25"));
    /// # Ok::<(), eigenlift::Error>(())
    /// ```
    pub fn plot_with(&self, kind: PlotKind, options: &PlotOptions) -> Result<Plot> {
        options.check(kind, &self.measurements.settings)?;
        Ok(plot::draw(&plot_data::measure(&self.measurements, kind, options)?))
    }

    /// The interactive page, with its sliders at this analysis's ρ and γ.
    pub fn explore(&self, options: &PlotOptions) -> Result<Explorer> {
        PlotKind::Circle.refuse_unused(&self.measurements.settings)?;
        Ok(Explorer::new(&plot_data::exploration(&self.measurements, options)?))
    }

    /// This graph's point in a [`Speedup`](crate::plot::Speedup). It is always at the tuned parameters, so given ones
    /// are refused.
    pub fn speedup(&self) -> Result<SpeedupPoint> {
        PlotKind::Speedup.refuse_unused(&self.measurements.settings)?;
        plot_data::speedup_point(&self.measurements)
    }

    /// Adds the pictures to a document that came from this analysis. They show the very eigenvalues that it judged.
    pub fn illustrate(&self, document: Document) -> Result<Document> {
        document.with_pictures(|kind| {
            Ok(plot::draw(&plot_data::measure(&self.measurements, kind, &PlotOptions::default())?).picture)
        })
    }
}
