use std::path::PathBuf;

use eigenlift::formats::GraphWriter;
use eigenlift::{Analysis, Format, ImproveOptions, Improvement, Output, Picture, read_candidates};

use super::{Failure, Outcome, Terminal};
use crate::analysis_args::{ParameterArgs, SolverArgs};
use crate::graph_args::{GraphArgs, PositionArgs};
use crate::options::{PictureArgs, checked_file};

/// Find new links, or a penalty for each link, that make ADMM faster
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  eigenlift improve data/karate.edges --links 3 -o links.png
  eigenlift improve data/karate.edges --penalties 10 -o faster.edges
  eigenlift tune faster.edges --weighted --tolerance 1e-6")]
pub struct Improve {
    /// Add this many links
    #[arg(long, value_name = "K", allow_hyphen_values = true)]
    links: Option<usize>,

    /// Choose them from this table, which has the names of two nodes in each row
    #[arg(long, value_name = "FILE")]
    candidates: Option<PathBuf>,

    /// Build only links of at most this length, in the units of --positions
    #[arg(long, value_name = "R", allow_hyphen_values = true)]
    range: Option<f64>,

    /// Choose a penalty for each link, the greatest at most R times the least
    #[arg(long, value_name = "R", allow_hyphen_values = true)]
    penalties: Option<f64>,

    /// Count the worst-case rounds that shrink the error by this factor
    #[arg(long, value_name = "EPS", default_value = "1e-6", allow_hyphen_values = true)]
    tolerance: f64,

    #[command(flatten)]
    graph: GraphArgs,
    #[command(flatten)]
    solver: SolverArgs,

    /// Print one JSON document
    #[arg(long, help_heading = "Output")]
    json: bool,

    /// Write the improved graph, with the penalties as weights, to .edges, .edgelist, .txt, .graphml, .mtx or .g6;
    /// the report to .json; or a picture of the changes to .pdf, .svg or .png
    #[arg(short, long, value_name = "FILE", help_heading = "Output")]
    output: Option<PathBuf>,

    #[command(flatten)]
    picture: PictureArgs,
    #[command(flatten)]
    positions: PositionArgs,
}

impl Improve {
    pub fn run(self, terminal: &Terminal) -> Result<Outcome, Failure> {
        let mut options = ImproveOptions::default();
        (options.links, options.penalties, options.tolerance) = (self.links, self.penalties, self.tolerance);
        // The two tables can be read only after the graph, and `check` needs to know no more than that they are given.
        options.candidates = self.candidates.as_ref().map(|_| Vec::new());
        (options.positions, options.range) = (self.positions.positions.as_ref().map(|_| Vec::new()), self.range);
        options.check()?;
        let file = self.output.as_ref().map(|path| checked_file(path, &Improvement::extensions())).transpose()?;
        let extension = file.as_ref().map(|&(_, extension)| extension);
        let (layout, format) = (self.picture.layout(extension)?, self.graph_format(extension)?);
        let settings = self.solver.settings(&ParameterArgs::default(), &self.graph.reading, terminal)?;
        let graph = self.graph.read(terminal)?;
        // A format that cannot hold the graph is refused before the search.
        format.map(|format| GraphWriter::new(&graph, format)).transpose()?;
        options.candidates = self.candidates.map(|path| read_candidates(path, &graph)).transpose()?;
        options.positions = self.positions.read(&graph)?;
        let improvement = Analysis::owning(graph, settings)?.improve(&options)?;
        if let Some((file, extension)) = file {
            file.write(|out| improvement.write_as(extension, &layout, out))?;
        }
        terminal.report(&improvement, self.json)?;
        Ok(Outcome::confirmed_if(improvement.converged))
    }

    /// The format in which to write the graph, if that is what the output file is for.
    fn graph_format(&self, extension: Option<&str>) -> Result<Option<Format>, Failure> {
        let is_graph =
            extension.is_some_and(|extension| extension != "json" && !Picture::EXTENSIONS.contains(&extension));
        let format = self.output.as_ref().filter(|_| is_graph).map(Format::for_output).transpose()?;
        if format == Some(Format::Graph6) && self.penalties.is_some() {
            return Err(Failure::Usage("graph6 cannot hold penalties; write .edges or .graphml".to_owned()));
        }
        Ok(format)
    }
}
