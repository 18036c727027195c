//! A program written against the first release. It must compile and pass unchanged, so add to it and never edit it.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::path::PathBuf;

use eigenlift::formats::{GraphWriter, read_matrix, write_matrix};
use eigenlift::num_complex::Complex64;
use eigenlift::plot::{Plot, PlotKind, Speedup, SpeedupPoint, expand_range};
use eigenlift::simulation::{
    Algorithm, Ending, Parameter, Problem, ProblemSummary, Run, Sample, Search, Setting, Simulation, Skipped, Tuned,
    read_distances, read_values, simulate,
};
use eigenlift::survey::{ClaimTally, Survey, VerdictCounts};
use eigenlift::*;

/// Each field keeps its name and its type.
macro_rules! fields {
    ($($type:path { $($field:ident: $field_type:ty),+ })+) => {
        $(const _: fn(&$type) = |value| { $(let _: &$field_type = &value.$field;)+ };)+
    };
}

fields! {
    Export { graph: GraphSummary, file: String, matrix: Option<MatrixKind>, parameters: UsedParameters, diagonal:
        Option<&'static str> }
    SpectrumOptions { operator: OperatorKind, count: Option<usize>, vectors: bool }
    Spectrum { graph: GraphSummary, operator: OperatorKind, parameters: UsedParameters, solver: Solver, form:
        Option<OperatorForm>, dimension: usize, complete: bool, converged: bool, warnings: Vec<String>, rate:
        Option<f64>, residual: f64, eigenvalues: Vec<Eigenvalue> }
    Eigenvalue { re: f64, im: f64, multiplicity: usize, residual: f64, vectors: Vec<Vec<Complex64>> }
    Claim { id: ClaimId, paper: &'static str, also_cited_as: Option<&'static str>, verdict: Verdict, as_printed:
        Verdict, correction: Option<String>, changes_parameters: bool, evidence: Evidence }
    Evidence { quantity: String, predicted: Option<f64>, measured: f64, tolerance: Option<f64>, relation:
        Option<Relation>, coverage: Option<Coverage>, reason: Option<String>, checks: Vec<Check> }
    Coverage { seen: usize, total: usize }
    Check { quantity: &'static str, relation: Relation, predicted: f64, measured: f64, tolerance: f64, passed: bool }
    Verification { graph: GraphSummary, parameters: Parameters, tuned: Vec<&'static str>, solver: Solver, form:
        OperatorForm, coverage: Coverage, residual: f64, converged: bool, warnings: Vec<String>, rates: Rates, claims:
        Vec<Claim> }
    Rates { admm: f64, gd: f64 }
    figures::Options { quick: bool, seed: u64, progress: Progress }
    ReadOptions { format: Option<Format>, weighted: bool, weight_name: Option<String>, header: Option<bool>, columns:
        Option<[String; 2]>, delimiter: Option<char>, strict: bool, seed: u64, progress: Progress }
    GraphSummary { nodes: usize, edges: usize, bipartite: bool, even_cycle: bool, weighted: bool, notes: Vec<String>,
        input: InputSummary }
    InputSummary { name: String, format: Option<String>, sha256: Option<String>, nodes: usize, edges: usize,
        components: usize, loops_dropped: usize, repeats_merged: usize }
    GraphInfo { graph: GraphSummary, min_degree: f64, mean_degree: f64, max_degree: f64, independent_cycles: usize }
    Identity { id: IdentityId, residual: f64, as_printed_residual: Option<f64>, tolerance: f64, holds: bool,
        worst_entry: WorstEntry }
    WorstEntry { row: String, column: Option<String>, left: f64, right: f64 }
    Lifting { graph: GraphSummary, parameters: Parameters, lifting_alpha: f64, form: OperatorForm, diagonal:
        DiagonalSummary, identities: Vec<Identity>, negative_entries: usize, negative_node_count: usize,
        negative_nodes: Vec<NegativeNode>, admm_chain: Chain, gd_chain: Chain }
    DiagonalSummary { choice: String, admm_range: [f64; 2], gd_range: [f64; 2], admm: Option<Vec<f64>>, gd:
        Option<Vec<f64>> }
    NegativeNode { name: String, neighbours: usize, entries: usize }
    Chain { states: usize, row_sum_error: f64, column_sum_error: f64, stationarity_residual: f64, negative_entries:
        usize, least_entry: f64, is_markov_chain: bool, largest_step: Option<f64>, rate: Option<f64>, mixing_time:
        Option<u64>, total_variation_mixing_time: Option<u64>, state_names: Option<Vec<String>>, stationary:
        Option<Vec<f64>>, matrix: Option<Vec<Vec<f64>>> }
    Parameters { rho: f64, gamma: f64, alpha: f64 }
    UsedParameters { rho: Option<f64>, gamma: Option<f64>, alpha: Option<f64> }
    SpeedupPoint { graph: GraphSummary, gd_gap: f64, admm_gap: f64, bounds: Option<[f64; 2]>, verdict: Verdict,
        reason: Option<String> }
    Speedup { points: Vec<SpeedupPoint>, slope: Option<f64> }
    Plot { picture: Picture, warnings: Vec<String> }
    Settings { rho: Option<f64>, gamma: Option<f64>, alpha: Option<f64>, solver: Solver, admm_matrix:
        Option<sprs::CsMat<f64>>, diagonal: Diagonal, seed: u64, progress: Progress }
    simulation::Options { problem: Problem, delta: Option<f64>, epsilon: Option<f64>, p: Option<u8>, q: Option<u8>,
        values: Option<Vec<f64>>, start: Option<Vec<f64>>, distances: Option<Vec<f64>>, optimum: Option<f64>,
        algorithms: Vec<Algorithm>, settings: Vec<Setting>, plain_mean: bool, time_average: bool, rounds: Option<u64>,
        tolerance: Option<f64>, search: Option<Search>, trials: Option<usize>, seed: u64, progress: Progress }
    Simulation { graph: GraphSummary, problem: ProblemSummary, runs: Vec<Run>, skipped: Vec<Skipped>, warnings:
        Vec<String> }
    ProblemSummary { name: Problem, delta: f64, epsilon: f64, p: Option<u8>, q: Option<u8>, degree_weighted: bool,
        tolerance: f64 }
    Run { algorithm: Algorithm, parameters: BTreeMap<Parameter, f64>, tuned: Option<Tuned>, converged: bool, ending:
        Ending, rounds: u64, rounds_per_iteration: u64, final_error: f64, observed_rate: Option<f64>, predicted_rate:
        Option<f64>, limit: Option<f64>, objective: Option<f64>, errors: Vec<f64>, thinned_errors: Vec<Sample>,
        solution: Vec<f64> }
    Sample { round: u64, error: f64 }
    Tuned { search: Search, trials: usize }
    Skipped { algorithm: Algorithm, reason: String }
    survey::Options { claims: Vec<ClaimId>, settings: Settings, reading: ReadOptions, examples: usize }
    Survey { graphs: u64, changed: u64, skipped: u64, errors: Vec<String>, claims: Vec<ClaimTally> }
    VerdictCounts { holds: u64, fails: u64, not_applicable: u64, inconclusive: u64 }
    ClaimTally { id: ClaimId, verdict: VerdictCounts, as_printed: VerdictCounts, counterexamples: Vec<String> }
    TuneOptions { only: Option<Method>, tolerance: Option<f64> }
    Tuning { graph: GraphSummary, omega_star: Option<f64>, walk_gap: Option<f64>, admm: Option<AdmmTuning>, gd:
        Option<GdTuning>, printed_table: Option<AdmmTuning>, tolerance: Option<f64>, fastest: Option<Fastest>,
        rounds_exact: Option<bool>, converged: bool, warnings: Vec<String> }
    AdmmTuning { rho: f64, gamma: f64, rate: f64, gap: f64, rounds: Option<u64> }
    GdTuning { alpha: f64, rate: f64, gap: f64, rounds: Option<u64> }
    Fastest { rho: f64, gamma: f64, rounds: u64 }
}

#[test]
fn named_values_keep_their_names() {
    macro_rules! names {
        ($($type:ident { $($variant:ident = $name:literal),+ })+) => { $($(
            assert_eq!(($type::$variant.name(), $name.parse::<$type>().unwrap()), ($name, $type::$variant));
            assert!($type::ALL.contains(&$type::$variant));
        )+)+ };
    }
    names! {
        MatrixKind { Selection = "S", EdgeSolve = "A", Consensus = "B", Laplacian = "L", Walk = "W", Admm = "TA", Gd =
            "TG", AdmmChain = "MA", GdChain = "MG" }
        OperatorKind { Admm = "admm", Gd = "gd", Walk = "walk", Laplacian = "laplacian" }
        Verdict { Holds = "holds", Fails = "fails", NotApplicable = "not-applicable", Inconclusive = "inconclusive" }
        Relation { Equal = "equal", AtMost = "at-most", AtLeast = "at-least", Below = "below" }
        ClaimId { Convergence = "convergence", GdSpectrum = "gd-spectrum", EigenvaluePairs = "eigenvalue-pairs",
            EvenCycle = "even-cycle", Stochasticity = "stochasticity", Lifting = "lifting", Tuning = "tuning", Speedup
            = "speedup" }
        Format { EdgeList = "edgelist", Csv = "csv", Konect = "konect", AdjacencyTable = "adjacency-csv",
            AdjacencyList = "adjlist", MatrixMarket = "mtx", Gml = "gml", GraphMl = "graphml", Gexf = "gexf", Pajek =
            "pajek", Dimacs = "dimacs", Metis = "metis", Graph6 = "graph6", Sparse6 = "sparse6", Dot = "dot", Json =
            "json" }
        IdentityId { Stationary = "stationary", Flow = "flow" }
        OperatorForm { Assembled = "assembled", Factored = "factored", Supplied = "supplied" }
        PlotKind { Circle = "circle", Sweep = "sweep", Landscape = "landscape", Pseudospectrum = "pseudospectrum",
            Lifting = "lifting", Speedup = "speedup" }
        Algorithm { Gd = "gd", Msda1 = "msda1", Msda2 = "msda2", Msda3 = "msda3", Pdmm = "pdmm", Admm1 = "admm1",
            Admm2 = "admm2", Admm3 = "admm3", Xfilter = "xfilter" }
        Parameter { Rho = "rho", Gamma = "gamma", Alpha = "alpha", Mu = "mu", Beta = "beta", Eta = "eta", Theta =
            "theta", S = "s", Q = "q" }
        Problem { Canonical = "canonical", Regularised = "regularised", Sensors = "sensors" }
        Ending { Converged = "converged", Capped = "capped", Diverged = "diverged", Stalled = "stalled" }
        Search { Bayes = "bayes", Grid = "grid" }
        Solver { Auto = "auto", Dense = "dense", Arnoldi = "arnoldi", Blocks = "blocks", Extremal = "extremal" }
        Method { Admm = "admm", Gd = "gd" }
    }
}

fn shareable<T: Send + Sync>(value: T) -> T {
    value
}

fn analyse<'a>(graph: &'a Graph, settings: &'a Settings) -> Result<Analysis<'a>> {
    settings.check_parameters()?;
    Analysis::with_settings(graph, settings).map(shareable)
}

fn print(report: &impl Report, out: &mut dyn Write) -> io::Result<()> {
    report.write_text(out).and_then(|()| report.write_json(out))
}

fn describe(error: &Error) -> String {
    match error {
        Error::Io { path, source, .. } => format!("{path} {}", source.kind()),
        Error::Input { name, line, cause, .. } => format!("{name} {} {}", line.unwrap_or(0), cause.as_str()),
        Error::Argument { name, value, requirement, .. } => format!("{name} {value} {requirement}"),
        Error::Refused { request, reason, .. } => [request.as_str(), reason.as_str()].concat(),
        Error::NotConverged { solver, detail, .. } => format!("{solver} {detail}"),
        _ => error.to_string(),
    }
}

#[test]
fn the_released_functions_work() -> std::result::Result<(), Box<dyn std::error::Error>> {
    let (folder, out) = (tempfile::tempdir()?, &mut Vec::new());
    let path = |name: &str| folder.path().join(name);
    let _: fn(NonZeroUsize) -> Result<()> = set_threads;
    let _: fn(PathBuf, &figures::Options) -> Result<Vec<PathBuf>> = figures::redraw;
    let _: fn(PathBuf, &Graph, Problem) -> Result<Vec<f64>> = read_values;
    let _: fn(PathBuf, &Graph) -> Result<Vec<f64>> = read_distances;
    let _: fn(PathBuf, &Graph) -> Result<Diagonal> = Diagonal::read;

    let graph: Graph = shareable(ReadOptions::default().open("bowtie")?);
    let copy = Graph::from_edges(graph.edges())?;
    assert_eq!((copy.node_count(), copy.edge_count(), copy.weights(), copy.notes()), (5, 6, None, &[][..]));
    assert_eq!(Graph::from_weighted_edges([(7, 8, 2.0)])?.node_name(0), "7");
    let walk = Analysis::new(&graph).matrix(MatrixKind::Walk)?;
    assert_eq!(Graph::from_adjacency(&walk, false)?.info().independent_cycles, 2);
    assert!(describe(&ReadOptions::default().parse("cut.gml", b"graph [").unwrap_err()).starts_with("cut.gml"));
    let (file, format) = (OutputFile::new(path("graph.g6"))?, Format::for_output(path("graph.g6"))?);
    assert_eq!((file.path(), file.extension(&["g6"])?), (path("graph.g6").as_path(), "g6"));
    let writer = GraphWriter::new(&graph, format)?;
    file.write(|out| writer.write(out))?;
    assert_eq!(read_graph(path("graph.g6"))?.edge_count(), 6);

    let mut settings = Settings::default();
    settings.progress = Progress::new(|_: &str, _: u64, _: Option<u64>| {});
    for diagonal in [Diagonal::Degree, Diagonal::Random, Diagonal::Given(vec![0.5; 12]), Diagonal::Zero] {
        settings.diagonal = diagonal;
        print(&analyse(&graph, &settings)?.lift()?, out)?;
    }
    let analysis = analyse(&graph, &settings)?;
    print(&analysis.export(Some(MatrixKind::Admm), OutputFile::new(path("admm.mtx"))?)?, out)?;
    write_matrix(&read_matrix(path("admm.mtx"), 12)?, "T_A", out)?;
    let verification = analysis.verify()?;
    assert!(verification.passed() && !analysis.verify_claims(&[ClaimId::Tuning])?.passed_as_printed());
    assert!(verification.claim(ClaimId::Speedup).unwrap().evidence.detail("ratio").unwrap() > 0.0);
    assert_eq!(analysis.tune()?.walk_gap, analysis.tune_with(&TuneOptions::default())?.walk_gap);
    let spectrum = analysis.spectrum(&SpectrumOptions::default())?;
    assert!((spectrum.eigenvalues[0].value() - Complex64::ONE).norm() < 1e-12);
    for write in [Spectrum::write_csv, Spectrum::write_vectors_csv, Spectrum::write_vectors_mtx] {
        write(&spectrum, out)?;
    }
    for document in [verification.document(), analysis.lift()?.document()] {
        let document = document.with_command(["eigenlift"]);
        document.write_markdown(out).and_then(|()| document.write_latex(out))?;
    }
    analysis.illustrate(analysis.lift()?.document())?.write_html(out)?;
    assert!(Document::EXTENSIONS.contains(&"tex") && Picture::EXTENSIONS.contains(&"png"));
    analysis.plot(PlotKind::Circle)?.picture.save(OutputFile::new(path("circle.svg"))?)?;
    let speedup = Speedup::new([analysis.speedup()?]);
    speedup.write_csv(out)?;
    assert!(speedup.plot().picture.svg().contains("<svg") && expand_range("ring:3..4")?.is_some());

    let mut options = simulation::Options::default();
    options.algorithms = vec![Algorithm::Admm3];
    options.settings = vec![Setting::new(None, Parameter::Rho, 1.0), "admm3.gamma=1.5".parse()?];
    let simulation = simulate(&graph, &options)?;
    assert!(simulation.runs[0].samples().count() > 1 && Problem::Sensors.dimension() == 2);
    simulation.write_csv(out).and_then(|()| simulation.write_solution(&graph, out))?;
    simulation.plot().write_png(out)?;

    let survey = survey::Options::default().run_with_rows(&["bowtie"], OutputFile::new(path("rows.csv"))?, |_| {})?;
    assert!(survey.passed() && !survey.passed_as_printed());
    let other = survey::Options::default().run(&["house"], |_: &Error| {})?;
    OutputFile::new(path("a.json"))?.write(|out| survey.write_json(out))?;
    OutputFile::new(path("b.json"))?.write(|out| other.write_json(out))?;
    assert_eq!(Survey::merge(&[path("a.json"), path("b.json")])?.claim(ClaimId::Tuning).unwrap().verdict.holds, 2);
    Ok(())
}
