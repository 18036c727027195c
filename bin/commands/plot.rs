use std::path::PathBuf;

use eigenlift::plot::{self, PlotKind, Speedup, expand_range};
use eigenlift::{Analysis, MatrixSpectrum, Output, Remedy};

use super::{Failure, Outcome, Terminal};
use crate::analysis_args::{DiagonalArgs, MATRIX_EXCLUDES, ParameterArgs, SolverArgs, read_matrices};
use crate::graph_args::ReadArgs;
use crate::method_args::{METHOD_FLAGS, MethodArgs};
use crate::options::{PictureArgs, checked_file, one_of};

/// Draw the eigenvalue circle, or another picture, as PDF, SVG or PNG
#[derive(clap::Args)]
#[command(mut_arg("diagonal", |diagonal| diagonal.conflicts_with_all(METHOD_FLAGS)), after_help = "\
Kinds:
  circle          the eigenvalues of T_A over the predicted circle, and those of T_G
  sweep           the eigenvalues of T_A as ρ passes its tuned value
  landscape       the rate over ρ and γ
  pseudospectrum  how far a perturbation of T_A can move its eigenvalues
  lifting         how merging M_A's states at each node gives M_G
  speedup         ADMM's best gap against gradient descent's, over several graphs

Examples:
  eigenlift plot data/karate.edges -o circle.png
  eigenlift plot data/karate.edges --method node-admm -o node-admm.png
  eigenlift plot ring:200 --width 3.5in --title '' -o circle.pdf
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

    /// Write a .pdf, .svg or .png file, or for speedup a .csv file; may be repeated
    #[arg(short, long = "output", required = true, value_name = "FILE")]
    outputs: Vec<PathBuf>,

    #[command(flatten)]
    method: MethodArgs,
    #[command(flatten)]
    picture: PictureArgs,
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
        if is_of_method && self.kind != PlotKind::Circle {
            return Err(Failure::Usage(format!(
                "--kind {} is for the paper's ADMM; a method has only a circle",
                self.kind
            )));
        }
        let extensions = if is_speedup { Speedup::extensions() } else { plot::Plot::extensions() };
        let files: Vec<_> =
            self.outputs.iter().map(|path| checked_file(path, &extensions)).collect::<Result<_, _>>()?;
        let layout = self.picture.layout(files.iter().map(|(_, extension)| *extension))?;
        let settings = self.solver.settings(&self.parameters, &self.reading, terminal)?;
        let (sources, reading) = (self.sources()?, self.reading.options(terminal));
        let analyse = |source: &PathBuf| -> Result<Analysis<'static>, Failure> {
            let (graph, mut settings) = (reading.open(source)?, settings.clone());
            for note in graph.messages() {
                terminal.warn(&format!("{source:?}: {}", note.worded(Remedy::flag)));
            }
            settings.diagonal = self.diagonal.read(&graph)?;
            Ok(Analysis::owning(graph, settings)?)
        };
        let (plot, speedup) = match &sources[..] {
            [] if !self.matrix_file.is_empty() => {
                let options = self.solver.matrix_options(&self.reading, terminal);
                (MatrixSpectrum::of_schedule(&read_matrices(&self.matrix_file, &reading)?, &options)?.plot(), None)
            }
            _ if is_speedup => {
                let points = sources.iter().map(|source| Ok(analyse(source)?.speedup()?));
                let speedup = Speedup::new(points.collect::<Result<Vec<_>, Failure>>()?);
                (speedup.plot(), Some(speedup))
            }
            [source] if is_of_method => {
                let analysis = analyse(source)?;
                (analysis.method_spectrum(&self.method.read(analysis.graph())?)?.plot(), None)
            }
            [source] => (analyse(source)?.plot(self.kind)?, None),
            _ => {
                let message = format!("--kind {} takes one graph; only speedup takes several", self.kind);
                return Err(Failure::Usage(message));
            }
        };
        for (file, extension) in files {
            file.write(|out| match &speedup {
                Some(speedup) => speedup.write_as(extension, &layout, out),
                None => plot.write_as(extension, &layout, out),
            })?;
        }
        plot.warnings.iter().for_each(|warning| terminal.warn(warning));
        if let Some(slope) = speedup.and_then(|speedup| speedup.slope) {
            terminal.print(|out| writeln!(out, "fitted slope {slope:.4} over {} graphs", sources.len()))?;
        }
        Ok(Outcome::confirmed_if(plot.warnings.is_empty()))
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
