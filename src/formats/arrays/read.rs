//! Finds the matrix that holds the graph among a file's variables.

use sprs::{CsMat, TriMat};

use super::graph::{self, has_shape_of_edges, is_named_for_edges};
use super::mat::{self, MatFile};
use super::matrix::{Entry, Matrix};
use super::npy::{self, Array};
use super::{mat4, npz};
use crate::formats::bytes::require_memory_for;
use crate::formats::members::Members;
use crate::formats::packed::{File, Zip};
use crate::formats::power_grid::{BRANCH_COLUMNS, BUS_TYPE, PowerGrid};
use crate::formats::source::Source;
use crate::formats::{Format, ReadOptions};
use crate::graph::RawGraph;
use crate::support::error::Result;

/// The names of the array that has a weight for each edge of an `edge_index`, best first.
const WEIGHT_NAMES: [&str; 4] = ["edge_weight", "edge_weights", "weight", "weights"];

/// The format of a file of arrays. `.npz` is found when its zip file is opened.
pub(in crate::formats) fn format(file: &File) -> Option<Format> {
    if file.bytes.starts_with(npy::SIGNATURE) {
        Some(Format::Npy)
    } else if mat::is_recognised(&file.bytes) || mat4::is_recognised(&file.bytes) {
        Some(Format::Matlab)
    } else {
        file.zipped_format.filter(|&format| format == Format::Npz)
    }
}

/// Calls `action` with every matrix of the file. They cannot be returned, since they borrow the bytes inflated here.
fn with_matrices<T>(file: &File, action: impl FnOnce(&[Matrix]) -> Result<T>) -> Result<T> {
    let placed = |cause: String| file.error(cause);
    if file.bytes.starts_with(npy::SIGNATURE) {
        file.require_no_member()?;
        let array = Array::parse(&file.bytes).flatten().map_err(placed)?;
        let matrix =
            array.matrix("").ok_or_else(|| placed(format!("the array of shape {:?} is no matrix", array.shape)))?;
        action(&[matrix])
    } else if let Some(mut zip) = Zip::open(&file.name, &file.bytes)? {
        zip.require_total_length()?;
        let contents = (0..zip.paths.len()).map(|entry| zip.read(entry)).collect::<Result<Vec<_>>>()?;
        action(
            &npz::matrices(zip.paths.iter().zip(&contents).map(|(path, bytes)| (&**path, &**bytes))).map_err(placed)?,
        )
    } else if mat::is_recognised(&file.bytes) {
        let variables = MatFile::open(&file.name, &file.bytes)?;
        match &variables.matrices()?[..] {
            [] => Err(file.error("the file holds no matrix; of a MATLAB graph object G, save adjacency(G)")),
            matrices => action(matrices),
        }
    } else {
        action(&mat4::matrices(&file.bytes).map_err(placed)?)
    }
}

/// The matrix that the caller asked for. Otherwise the `tests` are tried in order until some matrix passes one,
/// and that matrix must be the only one to pass it.
fn choose<'m, 'a>(
    file: &File,
    matrices: &'m [Matrix<'a>],
    tests: &[&dyn Fn(&Matrix) -> bool],
) -> Result<&'m Matrix<'a>> {
    let names: Vec<String> = matrices.iter().map(|matrix| matrix.name.clone()).collect();
    let passing =
        |test: &&dyn Fn(&Matrix) -> bool| (0..matrices.len()).filter(|&k| test(&matrices[k])).collect::<Vec<_>>();
    let candidates = || tests.iter().map(passing).find(|passing| !passing.is_empty()).unwrap_or_default();
    let members = Members { file: &file.name, noun: "variable", names: &names };
    Ok(&matrices[file.member.map_or_else(|| members.only(&candidates()), |wanted| members.require(wanted))?])
}

/// The SuiteSparse collection keeps the matrix here, beside other square ones such as `Problem.Zeros`.
fn is_suitesparse_matrix(matrix: &Matrix) -> bool {
    matrix.name == "Problem.A"
}

pub(in crate::formats) fn read_graph(file: &File, format: Format, options: &ReadOptions) -> Result<RawGraph> {
    let source = Source::new(&file.name, "", options);
    with_matrices(file, |matrices| {
        let named = |name: &str| matrices.iter().find(|matrix| matrix.name == name);
        // A MATPOWER case is the pair `bus` and `branch`, alone or in a structure.
        let buses_of = |matrix: &Matrix| named(&format!("{}bus", matrix.name.strip_suffix("branch")?));
        let is_case = |matrix: &Matrix| matrix.columns >= BRANCH_COLUMNS && buses_of(matrix).is_some();
        // A solved case keeps two more copies of its tables under `order`.
        let is_own_case = |matrix: &Matrix| is_case(matrix) && !matrix.name.split('.').any(|field| field == "order");
        let is_graph = |matrix: &Matrix| {
            (matrix.is_square() && matrix.rows > 1) || (is_named_for_edges(matrix) && has_shape_of_edges(matrix))
        };
        let is_alone = |_: &Matrix| matrices.len() == 1;
        let matrix = choose(file, matrices, &[&is_suitesparse_matrix, &is_own_case, &is_case, &is_graph, &is_alone])?;
        let mut graph = match buses_of(matrix).filter(|_| is_case(matrix)) {
            Some(buses) => read_case(&source, buses, matrix)?,
            None => {
                let weights =
                    options.weight_name.as_deref().map_or_else(|| WEIGHT_NAMES.into_iter().find_map(named), named);
                graph::read(&source, matrix, u64::from(format == Format::Matlab), weights)?
            }
        };
        if matrices.len() > 1 || !["", npz::UNNAMED].contains(&matrix.name.as_str()) {
            graph.read_as.member = Some(matrix.name.clone());
            graph.notes.insert(0, format!("read the variable {:?}", matrix.name).into());
        }
        Ok(graph)
    })
}

fn read_case(source: &Source, buses: &Matrix, branches: &Matrix) -> Result<RawGraph> {
    let both = buses.dense().filter(|_| buses.columns > 0).zip(branches.dense());
    let (bus_table, branch_table) = both.ok_or_else(|| source.file_error("the case's tables are empty or sparse"))?;
    let mut grid = PowerGrid::new(source)?;
    let kind = |row| (buses.columns > BUS_TYPE).then(|| bus_table.real(row, BUS_TYPE));
    (0..buses.rows).try_for_each(|row| grid.bus(Source::NOWHERE, bus_table.real(row, 0), kind(row)))?;
    (0..branches.rows).try_for_each(|row| grid.branch(Source::NOWHERE, |column| Ok(branch_table.real(row, column))))?;
    Ok(grid.finish())
}

/// A real square matrix. `require_shape` is given its numbers of rows and columns, and may refuse them.
pub(in crate::formats) fn read_square_matrix(
    file: &File,
    require_shape: &dyn Fn(usize, usize) -> Result<()>,
) -> Result<CsMat<f64>> {
    /// The offsets of the compressed rows, and their copy while the triplets are sorted.
    const BYTES_PER_ROW: f64 = 16.0;
    with_matrices(file, |matrices| {
        let is_square = |matrix: &Matrix| matrix.is_square() && matrix.rows > 1;
        let matrix = choose(file, matrices, &[&is_suitesparse_matrix, &is_square, &|_| matrices.len() == 1])?;
        require_shape(matrix.rows, matrix.columns)?;
        let entries = matrix.entries(&file.name)?;
        require_memory_for(&file.name, BYTES_PER_ROW * matrix.rows as f64 + 48.0 * entries.len() as f64)?;
        let mut triplets = TriMat::with_capacity((matrix.rows, matrix.columns), entries.len());
        for Entry { position: [row, column], real, imaginary } in entries {
            if imaginary != 0.0 {
                return Err(matrix.error(&file.name, "an entry is complex, and the matrix must be real"));
            }
            triplets.add_triplet(row as usize, column as usize, real);
        }
        Ok(triplets.to_csr())
    })
}
