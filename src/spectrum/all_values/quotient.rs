//! A graph's spectrum in two parts: that of a smaller graph with a node for each cell of an equitable partition, and a
//! remainder whose vectors sum to 0 on every cell.
//!
//! Such a vector does not feel the links between two cells that are joined completely, and so none to a cell of one node.
//! The other links join the nodes into pieces, which on real networks are small: twins, and equal twigs on one node.

use foldhash::HashMap;

use crate::graph::Graph;
use crate::linalg::Dense;
use crate::linalg::bracket::Enclosed;
use crate::linalg::native::symmetric_eigenvalues;
use crate::spectrum::modes::Pencil;
use crate::support::error::Result;

/// Each piece is solved as a dense matrix. Cells with a piece larger than this are merged only if there are several copies
/// of it, and as long as the cubes of such pieces' sizes sum to at most `MOST_WORK`, which takes about a second.
const SMALL_PIECE: usize = 200;
const MOST_WORK: f64 = 1e10;

pub(super) struct Quotient {
    /// A node for each cell, and the total weight between two cells on their edge.
    pub graph: Graph,
    /// For each node of the original, its node there.
    pub cells: Vec<usize>,
    /// The pieces, in groups of those that lie on the same cells.
    groups: Vec<Vec<Piece>>,
}

#[derive(Default)]
struct Piece {
    /// Each with the weight of its cell's links if that is a clique, and otherwise 0.
    nodes: Vec<(usize, f64)>,
    /// From both sides, by places in `nodes`.
    links: Vec<(usize, usize, f64)>,
}

impl Quotient {
    /// `None` if it would be the graph itself.
    pub(super) fn new(graph: &Graph) -> Result<Option<Self>> {
        let (n, (colours, sizes)) = (graph.node_count(), graph.equitable_cells());
        // The least colour of a piece identifies its group.
        let mut groups: Vec<Vec<Piece>> = Vec::from_iter(sizes.iter().map(|_| Vec::new()));
        let mut places = vec![None; n];
        for node in (0..n).filter(|&node| sizes[colours[node] as usize] > 1) {
            if places[node].is_none() {
                let piece = Piece::around(node, graph, &colours, &sizes, &mut places);
                let least = piece.nodes.iter().map(|&(node, _)| colours[node]).fold(u32::MAX, u32::min);
                groups[least as usize].push(piece);
            }
        }
        let mut work_left = MOST_WORK;
        groups.retain(|pieces| {
            let sizes = || pieces.iter().map(|piece| piece.nodes.len());
            let work: f64 = sizes().filter(|&size| size > SMALL_PIECE).map(|size| (size as f64).powi(3)).sum();
            let is_merged = pieces.len() > usize::from(work > 0.0) && work <= work_left;
            work_left -= if is_merged { work } else { 0.0 };
            is_merged
        });
        if groups.is_empty() {
            return Ok(None);
        }
        let mut keys: Vec<usize> = (0..n).collect();
        groups
            .iter()
            .flatten()
            .flat_map(|piece| &piece.nodes)
            .for_each(|&(node, _)| keys[node] = n + colours[node] as usize);
        let cells = numbered(keys);
        let between = graph
            .edges()
            .enumerate()
            .map(|(edge, (i, j))| (cells[i].min(cells[j]), cells[i].max(cells[j]), graph.weight(edge)));
        let mut between = Vec::from_iter(between.filter(|(i, j, _)| i != j));
        between.sort_by_key(|&(i, j, _)| (i, j));
        let merged = || between.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1));
        let weights = Vec::from_iter(merged().map(|links| links.iter().map(|link| link.2).sum::<f64>()));
        let count = cells.iter().max().map_or(0, |last| last + 1);
        let graph = Graph::from_numbered_edges(count, merged().map(|links| (links[0].0, links[0].1)), Some(weights))?;
        Ok(Some(Self { graph, cells, groups }))
    }

    /// The eigenvalues of the `original`'s pencil that the quotient lacks: those of the pieces, less those whose vectors
    /// are constant on the cells.
    pub(super) fn remainder(&self, original: &Graph, pencil: Pencil) -> Result<Vec<Enclosed>> {
        let mut remainder = Vec::new();
        for pieces in &self.groups {
            let mut values = Vec::new();
            for piece in pieces {
                values.extend(piece.eigenvalues(original, pencil, (0..piece.nodes.len()).collect())?);
            }
            values.sort_by(f64::total_cmp);
            let cells = numbered(pieces[0].nodes.iter().map(|&(node, _)| self.cells[node]).collect());
            for constant in pieces[0].eigenvalues(original, pencil, cells)? {
                let distance = |index: &usize| (values[*index] - constant).abs();
                values.remove((0..values.len()).min_by(|a, b| distance(a).total_cmp(&distance(b))).unwrap_or(0));
            }
            // As for the dense method, and once more for each of the two values that were taken to be the same.
            let largest = pieces.iter().map(|piece| piece.nodes.len()).fold(1, usize::max);
            let error = 24.0 * (largest as f64).sqrt() * f64::EPSILON * pencil.ceiling(original);
            remainder.extend(values.into_iter().map(|value| Enclosed { value, error }));
        }
        Ok(remainder)
    }
}

impl Piece {
    /// The piece that holds `first`. It records each node's place in `places`.
    fn around(first: usize, graph: &Graph, colours: &[u32], sizes: &[u32], places: &mut [Option<usize>]) -> Self {
        let (mut piece, mut visited) = (Self { nodes: vec![(first, 0.0)], ..Self::default() }, 0);
        places[first] = Some(0);
        while let Some(&(node, _)) = piece.nodes.get(visited) {
            let mut links =
                Vec::from_iter(graph.incident(node).map(|(other, edge)| (colours[other], other, graph.weight(edge))));
            links.sort_unstable_by_key(|link| link.0);
            for to_cell in links.chunk_by(|a, b| a.0 == b.0) {
                let (colour, _, weight) = to_cell[0];
                let is_own = colour == colours[node];
                if to_cell.len() + usize::from(is_own) == sizes[colour as usize] as usize
                    && to_cell.iter().all(|link| link.2 == weight)
                {
                    piece.nodes[visited].1 += if is_own { weight } else { 0.0 };
                    continue;
                }
                for &(_, other, weight) in to_cell {
                    let place = *places[other].get_or_insert_with(|| {
                        piece.nodes.push((other, 0.0));
                        piece.nodes.len() - 1
                    });
                    piece.links.push((visited, place, weight));
                }
            }
            visited += 1;
        }
        piece
    }

    /// Those of the vectors that are constant on each of the `parts`, which are numbered from 0.
    fn eigenvalues(&self, graph: &Graph, pencil: Pencil, parts: Vec<usize>) -> Result<Vec<f64>> {
        let count = parts.iter().max().map_or(0, |last| last + 1);
        let (mut matrix, mut masses) = (Dense::zeros(count, count), vec![0.0; count]);
        self.nodes.iter().zip(&parts).for_each(|(&(node, _), &part)| masses[part] += pencil.mass(graph, node));
        let on_diagonal =
            self.nodes.iter().enumerate().map(|(i, &(node, clique))| (i, i, graph.degrees()[node] + clique));
        for (i, j, entry) in on_diagonal.chain(self.links.iter().map(|&(i, j, weight)| (i, j, -weight))) {
            matrix[(parts[i], parts[j])] += entry / (masses[parts[i]].sqrt() * masses[parts[j]].sqrt());
        }
        symmetric_eigenvalues(matrix)
    }
}

/// Each key's number, counted from 0 in the order in which they first occur.
fn numbered(keys: Vec<usize>) -> Vec<usize> {
    let mut numbers = HashMap::default();
    let number = |key: usize| {
        let next = numbers.len();
        *numbers.entry(key).or_insert(next)
    };
    keys.into_iter().map(number).collect()
}
