use std::ffi::OsString;
use std::path::PathBuf;

use eigenlift::plot::{self, PlotKind, PlotOptions, Speedup, expand_range};
use eigenlift::{Analysis, Explorer, MatrixSpectrum, Output, Remedy};

use super::{Failure, Outcome, Terminal};
use crate::analysis_args::{DiagonalArgs, MATRIX_EXCLUDES, ParameterArgs, SolverArgs, read_matrices};
use crate::graph_args::{PositionArgs, ReadArgs};
use crate::method_args::{METHOD_FLAGS, MethodArgs};
use crate::options::{PictureArgs, checked_file, one_of};

const RHO_HELP: &str = "ADMM's penalty ρ, or that of the method; A,B,C draws a circle for each [default: tuned]";

/// Draw the eigenvalue circle, or another picture, as PDF, SVG or PNG; or explore it in an HTML page
#[derive(clap::Args)]
#[command(mut_arg("rho", |rho| rho.value_delimiter(',').help(RHO_HELP)))]
#[command(mut_arg("positions", |positions| positions.conflicts_with_all(METHOD_FLAGS).conflicts_with("matrix_file")))]
#[command(mut_arg("diagonal", |diagonal| diagonal.conflicts_with_all(METHOD_FLAGS)), after_help = "\
Kinds:
  circle          the eigenvalues of T_A over the predicted circle, and those of T_G
  sweep           the eigenvalues of T_A as ρ passes its tuned value
  rate            the rate against ρ
  landscape       the rate over ρ and γ
  pseudospectrum  how far a perturbation of T_A can move its eigenvalues
  lifting         how merging M_A's states at each node gives M_G
  speedup         ADMM's best gap against gradient descent's, over several graphs
  network         the graph, coloured by its slowest mode, with its narrowest cut

Examples:
  eigenlift plot data/karate.edges -o circle.png
  eigenlift plot data/karate.edges --method node-admm -o node-admm.png
  eigenlift plot data/karate.edges -o explorer.html
  eigenlift plot ring:200 --width 2.3in --bare -o circle.pdf
  eigenlift plot ring:20 --rho 0.3,0.6,1.2 -o panels.pdf
  eigenlift plot ring:10..200 --kind speedup -o speedup.svg -o speedup.csv")]
pub struct Plot {
    /// A graph file, - for standard input, or a family such as ring:20. speedup takes several,
    /// and ranges such as ring:10..10000 or grid:4x4..100x100
    #[arg(required_unless_present = "matrix_file", value_name = "GRAPH")]
    graphs: Vec<PathBuf>,

    /// Draw the eigenvalues of your own iteration matrix, with no graph. Repeat it for a periodic schedule
    #[arg(long = "matrix", value_name = "FILE", conflicts_with_all = MATRIX_EXCLUDES, conflicts_with_all = ["graphs", "kind", "diagonal"])]
    matrix_file: Vec<PathBuf>,

    /// What to draw
    #[arg(long, default_value = "circle", value_parser = one_of(PlotKind::ALL, PlotKind::name))]
    kind: PlotKind,

    /// Write a .pdf, .svg or .png file, the interactive .html page, or for speedup a .csv file; may be repeated
    #[arg(short, long = "output", required = true, value_name = "FILE")]
    outputs: Vec<PathBuf>,

    #[command(flatten)]
    method: MethodArgs,
    #[command(flatten)]
    picture: PictureArgs,
    #[command(flatten)]
    positions: PositionArgs,
    #[command(flatten)]
    reading: ReadArgs,
    #[command(flatten)]
    parameters: ParameterArgs,
    #[command(flatten)]
    diagonal: DiagonalArgs,
    #[command(flatten)]
    solver: SolverArgs,
}

impl Plot {
    pub fn run(self, terminal: &Terminal) -> Result<Outcome, Failure> {
        let is_speedup = self.kind == PlotKind::Speedup;
        let is_of_method = self.method.is_wanted(None)?;
        let extensions = if is_speedup {
            Speedup::extensions()
        } else {
            [plot::Plot::extensions(), Explorer::extensions()].concat()
        };
        let files: Vec<_> =
            self.outputs.iter().map(|path| checked_file(path, &extensions)).collect::<Result<_, _>>()?;
        let layout = self.picture.layout(files.iter().map(|(_, extension)| *extension))?;
        let (pages, files): (Vec<_>, Vec<_>) = files.into_iter().partition(|&(_, extension)| extension == "html");
        self.refuse_mismatch(is_of_method, !pages.is_empty())?;
        let mut settings = self.solver.settings(&self.parameters, &self.reading, terminal)?;
        let mut options = PlotOptions::default();
        if self.parameters.rho.len() > 1 {
            (settings.rho, options.rhos) = (None, self.parameters.rho.clone());
        }
        let (sources, reading) = (self.sources()?, self.reading.options(terminal));
        let analyse = |source: &PathBuf| -> Result<Analysis<'static>, Failure> {
            let (graph, mut settings) = (reading.open(source)?, settings.clone());
            for note in graph.messages() {
                terminal.warn(&format!("{source:?}: {}", note.worded(Remedy::flag)));
            }
            settings.diagonal = self.diagonal.read(&graph)?;
            Ok(Analysis::owning(graph, settings)?)
        };
        let (mut explorer, mut speedup) = (None, None);
        let plot = match &sources[..] {
            [] if !self.matrix_file.is_empty() => {
                let options = self.solver.matrix_options(&self.reading, terminal);
                Some(MatrixSpectrum::of_schedule(&read_matrices(&self.matrix_file, &reading)?, &options)?.plot())
            }
            _ if is_speedup => {
                let points = sources.iter().map(|source| Ok(analyse(source)?.speedup()?));
                Some(speedup.insert(Speedup::new(points.collect::<Result<Vec<_>, Failure>>()?)).plot())
            }
            [source] if is_of_method => {
                let analysis = analyse(source)?;
                Some(analysis.method_spectrum(&self.method.read(analysis.graph())?)?.plot())
            }
            [source] => {
                let analysis = analyse(source)?;
                options.positions = self.positions.read(analysis.graph())?;
                if !pages.is_empty() {
                    explorer = Some(analysis.explore(&options)?.with_command(self.words(source)));
                    options.positions.take_if(|_| self.kind != PlotKind::Network);
                }
                (!files.is_empty()).then(|| analysis.plot_with(self.kind, &options)).transpose()?
            }
            _ => {
                let message = format!("--kind {} takes one graph; only speedup takes several", self.kind);
                return Err(Failure::Usage(message));
            }
        };
        for (file, extension) in files.into_iter().chain(pages) {
            file.write(|out| match (&explorer, &speedup, &plot) {
                (Some(explorer), ..) if extension == "html" => explorer.write_as(extension, &layout, out),
                (_, Some(speedup), _) => speedup.write_as(extension, &layout, out),
                (.., plot) => plot.iter().try_for_each(|plot| plot.write_as(extension, &layout, out)),
            })?;
        }
        let mut warnings = plot.map_or(Vec::new(), |plot| plot.warnings);
        warnings.extend(explorer.into_iter().flat_map(|explorer| explorer.warnings));
        warnings.dedup();
        warnings.iter().for_each(|warning| terminal.warn(warning));
        terminal.print(|out| {
            if let Some(slope) = speedup.and_then(|speedup| speedup.slope) {
                let meaning = "at 0.5, ADMM needs about the square root of gradient descent's rounds";
                writeln!(out, "The fitted slope is {slope:.4} over {} graphs; {meaning}.", sources.len())?;
            }
            self.outputs.iter().try_for_each(|path| writeln!(out, "Wrote {}.", path.to_string_lossy().escape_debug()))
        })?;
        Ok(Outcome::confirmed_if(warnings.is_empty()))
    }

    /// Refuses what only the paper's ADMM on one graph has, if something else is to be drawn.
    fn refuse_mismatch(&self, is_of_method: bool, has_page: bool) -> Result<(), Failure> {
        let (kind, has_panels) = (self.kind, self.parameters.rho.len() > 1);
        let is_other = is_of_method || !self.matrix_file.is_empty();
        Err(Failure::Usage(match kind {
            _ if is_of_method && kind != PlotKind::Circle => {
                format!("--kind {kind} is for the paper's ADMM; a method has only a circle")
            }
            _ if has_page && (is_other || has_panels || ![PlotKind::Circle, PlotKind::Network].contains(&kind)) => {
                "the .html page explores the paper's ADMM from one ρ; write this picture as .pdf, .svg or .png"
                    .to_owned()
            }
            _ if has_panels && (is_other || kind != PlotKind::Circle) => {
                "--rho takes several values only for the circle of the paper's ADMM".to_owned()
            }
            PlotKind::Speedup if self.positions.positions.is_some() => {
                "--positions has no effect on a speedup".to_owned()
            }
            _ => return Ok(()),
        }))
    }

    /// The start of the command that draws what the page shows.
    fn words(&self, source: &PathBuf) -> Vec<OsString> {
        let alpha = self.parameters.alpha.map(|alpha| format!("--alpha={alpha:?}"));
        let flags = self.reading.words().into_iter().chain(alpha).map(OsString::from);
        let start = ["eigenlift".into(), "plot".into(), source.into()].into_iter();
        start.chain(flags).chain(self.solver.words().into_iter().map(OsString::from)).collect()
    }

    /// The graphs, with each range spelled out.
    fn sources(&self) -> Result<Vec<PathBuf>, Failure> {
        let mut sources = Vec::new();
        for graph in &self.graphs {
            match expand_range(graph)? {
                Some(members) => sources.extend(members.into_iter().map(PathBuf::from)),
                None => sources.push(graph.clone()),
            }
        }
        Ok(sources)
    }
}
