//! The keywords that several commands share, as the library's options.

use eigenlift::formats::read_matrix;
use eigenlift::sprs::{CsMat, TriMat};
use eigenlift::{
    Analysis, Diagonal, Graph, MatrixOptions, MatrixSpectrum, MixingMatrix, Proving, ReadOptions, Settings, read_ends,
    read_positions,
};

use crate::failure::{Failure, Result};
use crate::graph::pairs;
use crate::keywords::{Keywords, wrong_type};
use crate::value::Value;

/// The most rows of a matrix with no graph, which keeps a mistaken shape from taking all memory.
const MAX_ROWS: i128 = 100_000_000;

impl Keywords {
    pub fn seed(&self) -> Result<u64> {
        Ok(self.count("seed")?.unwrap_or(0))
    }

    pub fn reading(&self) -> Result<ReadOptions> {
        let mut options = ReadOptions::default();
        (options.format, options.header) = (self.parsed("format")?, self.choice("header")?);
        (options.weighted, options.strict) = (self.is_on("weighted")?, self.is_on("strict")?);
        options.weight_name = self.text("weight_name")?.map(str::to_owned);
        options.member = self.text("member")?.map(str::to_owned);
        options.columns = self.read("columns", "two different names, or numbers from 1", |value| {
            let column = |value: &Value| match value {
                Value::Integer(number) => Some(number.to_string()),
                other => other.text().map(str::to_owned),
            };
            let [from, to] = value.items() else { return None };
            Some([column(from)?, column(to)?]).filter(|[from, to]| from != to)
        })?;
        options.delimiter = self.read("delimiter", "one character", |value| match value.text()? {
            "tab" => Some('\t'),
            "space" => Some(' '),
            text => text.parse().ok(),
        })?;
        (options.seed, options.progress) = (self.seed()?, self.progress.clone());
        Ok(options)
    }

    /// The settings that suit any graph.
    pub fn settings(&self) -> Result<Settings> {
        let mut settings = Settings::default();
        (settings.rho, settings.gamma, settings.alpha) =
            (self.number("rho")?, self.number("gamma")?, self.number("alpha")?);
        settings.solver = self.parsed("solver")?.unwrap_or_default();
        (settings.seed, settings.progress) = (self.seed()?, self.progress.clone());
        // Only the commands that report bounds pay for proofs.
        settings.proving = Proving::Never;
        settings.check_parameters()?;
        Ok(settings)
    }

    /// The same, with those that belong to one graph.
    pub fn settings_for(&self, graph: &Graph) -> Result<Settings> {
        let (mut settings, size) = (self.settings()?, 2 * graph.edge_count());
        settings.diagonal = self.diagonal(Some(graph))?;
        let read = |value: &Value| {
            value.path().map_or_else(|| from_entries("admm_matrix", value), |path| Ok(read_matrix(path, size)?))
        };
        settings.admm_matrix = self.get("admm_matrix").map(read).transpose()?;
        settings.ends = match self.get("ends") {
            Some(Value::Indices(nodes)) => Some(pairs(nodes)),
            _ => self.path("ends")?.map(|path| read_ends(path, graph)).transpose()?,
        };
        Ok(settings)
    }

    pub fn positions(&self, graph: &Graph) -> Result<Option<Vec<[f64; 2]>>> {
        Ok(match self.get("positions") {
            Some(Value::Numbers(numbers)) => Some(numbers.as_chunks().0.to_vec()),
            _ => self.path("positions")?.map(|path| read_positions(path, graph)).transpose()?,
        })
    }

    /// An analysis of `graph` with those settings.
    pub fn analysis(&self, graph: &Graph) -> Result<Analysis<'static>> {
        Ok(Analysis::owning(graph.clone(), self.settings_for(graph)?)?)
    }

    /// The D_A that `diagonal=` asks for. An array or a file fits one graph only, so with no graph it must be a name.
    pub fn diagonal(&self, graph: Option<&Graph>) -> Result<Diagonal> {
        let Some(value) = self.get("diagonal") else { return Ok(Diagonal::Zero) };
        // A mistyped name should not be reported as a missing file.
        let file = value.path().filter(|path| path.exists() || path.extension().is_some());
        Ok(match (value.text(), value, graph, file) {
            (Some("zero"), ..) => Diagonal::Zero,
            (Some("degree"), ..) => Diagonal::Degree,
            (Some("random"), ..) => Diagonal::Random,
            (_, Value::Numbers(entries), Some(_), _) => Diagonal::Given(entries.clone()),
            (.., Some(graph), Some(path)) => Diagonal::read(path, graph)?,
            (.., Some(_), None) => {
                return Err(wrong_type("diagonal", r#""zero", "degree", "random", an array or a file"#, value));
            }
            (.., None, _) => return Err(wrong_type("diagonal", r#""zero", "degree" or "random""#, value)),
        })
    }

    /// The matrices of `matrix=`, each from a file or from its entries.
    pub fn matrices(&self, reading: &ReadOptions) -> Result<Vec<MixingMatrix>> {
        let items = self.get("matrix").map_or(&[][..], Value::items);
        let matrix = |(position, item): (usize, &Value)| {
            let name = if items.len() > 1 { format!("matrix[{position}]") } else { "matrix".to_owned() };
            Ok(match item.path() {
                Some(path) => reading.open_matrix(path)?,
                None => MixingMatrix::new(&name, from_entries(&name, item)?),
            })
        };
        items.iter().enumerate().map(matrix).collect()
    }

    /// The spectrum of `matrix=`, with no graph.
    pub fn matrix_spectrum(&self) -> Result<MatrixSpectrum> {
        let mut options = MatrixOptions::default();
        (options.solver, options.tolerance) = (self.parsed("solver")?.unwrap_or_default(), self.number("tolerance")?);
        (options.count, options.vectors) = (self.count("count")?, self.is_on("vectors")?);
        (options.seed, options.progress) = (self.seed()?, self.progress.clone());
        Ok(MatrixSpectrum::of_schedule(&self.matrices(&self.reading()?)?, &options)?)
    }
}

/// A square matrix that is given as its size, rows, columns and entries.
fn from_entries(name: &str, value: &Value) -> Result<CsMat<f64>> {
    let [Value::Integer(size), Value::Indices(rows), Value::Indices(columns), Value::Numbers(entries)] = value.items()
    else {
        return Err(wrong_type(name, "a matrix or a path", value));
    };
    if !(0..=MAX_ROWS).contains(size) {
        return Err(Failure::Value(format!("{name} has {size} rows, which is past the limit of {MAX_ROWS}")));
    }
    let mut matrix = TriMat::with_capacity((*size as usize, *size as usize), entries.len());
    for ((&row, &column), &entry) in rows.iter().zip(columns).zip(entries) {
        if [row, column].iter().any(|&index| !(0..*size).contains(&index.into())) {
            return Err(Failure::Value(format!("{name} has an entry at ({row}, {column}), outside its shape")));
        }
        matrix.add_triplet(row as usize, column as usize, entry);
    }
    Ok(matrix.to_csr())
}
