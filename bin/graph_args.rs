//! The arguments that say which graph to read, and how.

use std::path::PathBuf;

use clap::Args;
use eigenlift::{Format, Graph, ReadOptions, read_positions};

use crate::Failure;
use crate::options::one_of;
use crate::terminal::Terminal;

#[derive(Args)]
pub struct GraphArgs {
    /// A graph file, - for standard input, or a family: ring:20, path:9, star:7, complete:5,
    /// grid:30x40, torus:30x40, hypercube:6, khop:100, barbell:10, er:200, regular:500,8,
    /// bowtie, house, petersen
    #[arg(required = true)]
    pub graph: Option<PathBuf>,

    #[command(flatten)]
    pub reading: ReadArgs,
}

#[derive(Args)]
pub struct ReadArgs {
    /// The file's format [default: found from its content]
    #[arg(long, value_name = "NAME", value_parser = one_of(Format::ALL, Format::name), help_heading = "Input")]
    format: Option<Format>,

    /// The file in an archive, the variable in a .mat or .npz file, or the sheet of a workbook [default: the only one that fits]
    #[arg(long, value_name = "NAME", help_heading = "Input")]
    member: Option<String>,

    /// Use the edge weights
    #[arg(long, help_heading = "Input")]
    weighted: bool,

    /// The column or attribute that holds the weights [default: weight, or a usual name for it]
    #[arg(long, value_name = "NAME", requires = "weighted", help_heading = "Input")]
    weight_name: Option<String>,

    /// A table's two columns of nodes, by name or by number from 1
    #[arg(long, value_name = "A,B", value_parser = two_columns, help_heading = "Input")]
    columns: Option<[String; 2]>,

    /// A table's first row is a header [default: judged by its content]
    #[arg(long, help_heading = "Input")]
    header: bool,

    /// A table's first row is data
    #[arg(long, conflicts_with = "header", help_heading = "Input")]
    no_header: bool,

    /// What parts a table's columns: one character, tab or space [default: found from its content]
    #[arg(long, value_name = "CHAR", value_parser = delimiter, help_heading = "Input")]
    delimiter: Option<char>,

    /// Refuse loops, repeated edges and further components, instead of dropping them
    #[arg(long, help_heading = "Input")]
    strict: bool,

    /// The seed of every random choice
    #[arg(long, default_value_t = 0, value_name = "N", help_heading = "Input")]
    pub seed: u64,
}

impl GraphArgs {
    pub fn read(&self, terminal: &Terminal) -> Result<Graph, Failure> {
        let source = self.graph.as_ref().expect("clap requires a graph wherever one is read");
        let graph = self.reading.options(terminal).open(source)?;
        _ = terminal.graph.set(graph.clone());
        Ok(graph)
    }
}

impl ReadArgs {
    pub fn options(&self, terminal: &Terminal) -> ReadOptions {
        let mut options = ReadOptions::default();
        options.format = self.format;
        options.member = self.member.clone();
        options.weighted = self.weighted;
        options.weight_name = self.weight_name.clone();
        options.columns = self.columns.clone();
        options.header = (self.header || self.no_header).then_some(self.header);
        options.delimiter = self.delimiter;
        options.strict = self.strict;
        options.seed = self.seed;
        options.progress = terminal.progress();
        options
    }

    /// The flags that read a graph in the same way again.
    pub fn words(&self) -> Vec<String> {
        let values = [
            ("format", self.format.map(|format| format.name().to_owned())),
            ("member", self.member.clone()),
            ("weight-name", self.weight_name.clone()),
            ("columns", self.columns.as_ref().map(|columns| columns.join(","))),
            (
                "delimiter",
                self.delimiter.map(|delimiter| if delimiter == '\t' { "tab".into() } else { delimiter.into() }),
            ),
            ("seed", (self.seed != 0).then(|| self.seed.to_string())),
        ];
        let switches = [("--weighted", self.weighted), ("--header", self.header), ("--no-header", self.no_header)];
        let switches = switches.into_iter().filter(|(_, is_on)| *is_on).map(|(flag, _)| flag.to_owned());
        switches.chain(values.into_iter().filter_map(|(name, value)| Some(format!("--{name}={}", value?)))).collect()
    }
}

#[derive(Args)]
pub struct PositionArgs {
    /// Where the nodes stand: a table with the columns node,x,y [default: a layout from the links and the seed]
    #[arg(long, value_name = "FILE", help_heading = "Picture")]
    pub positions: Option<PathBuf>,
}

impl PositionArgs {
    pub fn read(&self, graph: &Graph) -> Result<Option<Vec<[f64; 2]>>, Failure> {
        Ok(self.positions.as_ref().map(|path| read_positions(path, graph)).transpose()?)
    }
}

fn two_columns(text: &str) -> Result<[String; 2], &'static str> {
    match text.split(',').collect::<Vec<_>>()[..] {
        [from, to] if from != to => Ok([from, to].map(str::to_owned)),
        _ => Err("give two different columns, such as 1,3 or sender,receiver"),
    }
}

fn delimiter(text: &str) -> Result<char, &'static str> {
    match text {
        "tab" | "\\t" => Ok('\t'),
        "space" => Ok(' '),
        _ => text.parse().map_err(|_| "give one character, tab or space"),
    }
}
