//! The eigenpairs found so far at each end, and the work that the ends share.

use super::Extreme;
use super::goal::NARROW;
use super::inverses::Inverses;
use super::layout::Layout;
use super::methods::{Eigenvector, Opening, Settings, Solve};
use crate::graph::Graph;
use crate::linalg::iterative::{Approximation, Problem};
use crate::spectrum::modes::Pencil;
use crate::support::error::Result;
use crate::support::memory::require_memory;

/// Past this ratio of the greatest degree to the least, the Laplacian's low end is worth scaling by the degrees.
const UNEVEN: f64 = 16.0;
/// A bipartite graph whose mean degree is above this part of the greatest has λ_max close to 2·d_max.
const NEARLY_REGULAR: f64 = 0.98;
/// The layout, a multigrid hierarchy and the largest Davidson basis.
const BYTES_PER_NODE: f64 = 250.0;
const BYTES_PER_EDGE: f64 = 50.0;

pub(super) struct Search {
    bipartite: bool,
    degree_range: (f64, f64),
    pub layout: Layout,
    ends: [Option<Found>; 4],
    /// Both low ends have the matrix L, and so share its inverses.
    inverses: [Inverses; 3],
}

/// The least eigenpairs of one problem. Their vectors are locked in it, but for the `newest`.
struct Found {
    problem: Problem,
    opening: Opening,
    values: Vec<Approximation>,
    newest: Option<Eigenvector>,
}

/// The place of an end in `Search::ends`, and what progress calls it.
fn slot(pencil: Pencil, end: Extreme) -> (usize, &'static str) {
    match (pencil, end) {
        (Pencil::Walk, Extreme::Lowest) => (0, "the walk's slowest mode"),
        (Pencil::Laplacian, Extreme::Lowest) => (1, "the Laplacian's lowest mode"),
        (Pencil::Walk, Extreme::Highest) => (2, "the walk's most negative mode"),
        (Pencil::Laplacian, Extreme::Highest) => (3, "the Laplacian's highest mode"),
    }
}

impl Search {
    pub(super) fn new(graph: &Graph, settings: &Settings) -> Result<Self> {
        let bytes = BYTES_PER_NODE * graph.node_count() as f64 + BYTES_PER_EDGE * graph.edge_count() as f64;
        require_memory(bytes, "the eigenvalues of this graph", "use a machine with more memory")?;
        settings.progress.stage("ordering the nodes");
        Ok(Self {
            bipartite: graph.is_bipartite(),
            degree_range: graph.degree_range(),
            layout: Layout::new(graph),
            ends: Default::default(),
            inverses: Default::default(),
        })
    }

    /// Eigenvalue `index` of an end's problem, counted from 0. Each is the least once those before it are locked.
    pub(super) fn value(
        &mut self,
        pencil: Pencil,
        end: Extreme,
        index: usize,
        settings: &Settings,
    ) -> Result<Approximation> {
        let (place, name) = slot(pencil, end);
        let found = match self.ends[place].take() {
            Some(found) => found,
            None => {
                let problem = self.layout.problem(pencil, end);
                let opening = self.opening(pencil, end, &problem, settings)?;
                Found { problem, opening, values: Vec::new(), newest: None }
            }
        };
        let found = self.ends[place].insert(found);
        while found.values.len() <= index {
            found.lock_newest(name, settings);
            let stage = match found.values.len() {
                0 => format!("finding {name}"),
                count => format!("finding mode {} from {name}", count + 1),
            };
            let inverses = &mut self.inverses[place.saturating_sub(1)];
            let solution = Solve::new(&found.problem, settings, stage).lowest(found.opening, inverses)?;
            if found.opening == Opening::Lanczos && solution.approximation.value < NARROW * found.problem.ceiling {
                found.opening = Opening::Inverse;
            }
            found.values.push(solution.approximation);
            found.newest = Some(solution.vector);
        }
        Ok(found.values[index])
    }

    /// The vector of an eigenvalue that `value` has given, on the layout's rows.
    pub(super) fn vector(&mut self, pencil: Pencil, end: Extreme, index: usize, settings: &Settings) -> &[f64] {
        let (place, name) = slot(pencil, end);
        let found = self.ends[place].as_mut().expect("the value is found first");
        if index + 1 == found.values.len() {
            found.lock_newest(name, settings);
        }
        &found.problem.locked[index + usize::from(end == Extreme::Lowest)]
    }

    fn opening(&mut self, pencil: Pencil, end: Extreme, problem: &Problem, settings: &Settings) -> Result<Opening> {
        let (least, most) = self.degree_range;
        let inverse_if = |narrow: bool| if narrow { Opening::Inverse } else { Opening::Lanczos };
        Ok(match (pencil, end) {
            (Pencil::Walk, Extreme::Lowest) => inverse_if(is_long(problem)),
            (Pencil::Walk, Extreme::Highest) => Opening::Lanczos,
            (Pencil::Laplacian, Extreme::Lowest) => match self.value(Pencil::Walk, Extreme::Lowest, 0, settings)?.value
            {
                gap if gap >= 2.0 * NARROW && most > UNEVEN * least => Opening::Diagonal(gap),
                gap => inverse_if(gap < 2.0 * NARROW),
            },
            (Pencil::Laplacian, Extreme::Highest) => {
                let mean = self.layout.unit * self.layout.degrees.iter().sum::<f64>() / problem.order() as f64;
                let alternates = self.bipartite && mean > NEARLY_REGULAR * most;
                inverse_if(alternates && is_long(&self.layout.problem(Pencil::Walk, Extreme::Lowest)))
            }
        })
    }
}

impl Found {
    fn lock_newest(&mut self, name: &str, settings: &Settings) {
        if let Some(newest) = self.newest.take() {
            let vector = Solve::new(&self.problem, settings, format!("forming the vector of {name}")).form(newest);
            self.problem.lock(vector);
        }
    }
}

/// Whether the row numbers, which rise slowly across a long graph, already prove the low end narrow.
fn is_long(low_end: &Problem) -> bool {
    low_end.quotient((0..low_end.order()).map(|row| row as f64).collect()) < NARROW * low_end.ceiling
}
