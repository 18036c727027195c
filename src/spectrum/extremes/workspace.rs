//! The eigenpairs found so far for each of the four problems, and the ordering and preconditioners that they share.

use super::iteration::{Controls, Iteration};
use super::ordering::OrderedGraph;
use super::preconditioners::Preconditioners;
use super::results::Extreme;
use super::strategy::{Eigenvector, FirstMethod, lowest};
use super::tolerance::SMALL;
use crate::graph::Graph;
use crate::linalg::iterative::{Approximation, Eigenproblem};
use crate::spectrum::modes::Pencil;
use crate::support::error::Result;
use crate::support::memory::require_memory;

/// Past this ratio of the greatest degree to the least, Jacobi's preconditioner pays in the search for λ₂.
const UNEVEN: f64 = 16.0;
/// A bipartite graph whose mean degree is above this fraction of the greatest has λ_max close to 2·d_max.
const NEARLY_REGULAR: f64 = 0.98;
/// The ordered graph, a multigrid hierarchy and the largest Davidson basis.
const BYTES_PER_NODE: f64 = 250.0;
const BYTES_PER_EDGE: f64 = 50.0;

pub(super) struct Workspace {
    bipartite: bool,
    degree_range: (f64, f64),
    pub ordering: OrderedGraph,
    eigenpairs: [Option<Eigenpairs>; 4],
    /// The problems for δ and for λ₂ both have the matrix L, and so share its preconditioners.
    preconditioners: [Preconditioners; 3],
}

/// The least eigenpairs of one problem. All their vectors but the `newest` are locked in the problem.
struct Eigenpairs {
    problem: Eigenproblem,
    first_method: FirstMethod,
    values: Vec<Approximation>,
    newest: Option<Eigenvector>,
}

/// The index of a problem in `Workspace::eigenpairs`, and its name in progress reports.
fn slot(pencil: Pencil, extreme: Extreme) -> (usize, &'static str) {
    match (pencil, extreme) {
        (Pencil::Walk, Extreme::Lowest) => (0, "the walk's slowest mode"),
        (Pencil::Laplacian, Extreme::Lowest) => (1, "the Laplacian's lowest mode"),
        (Pencil::Walk, Extreme::Highest) => (2, "the walk's most negative mode"),
        (Pencil::Laplacian, Extreme::Highest) => (3, "the Laplacian's highest mode"),
    }
}

impl Workspace {
    pub(super) fn new(graph: &Graph, controls: &Controls) -> Result<Self> {
        let bytes = BYTES_PER_NODE * graph.node_count() as f64 + BYTES_PER_EDGE * graph.edge_count() as f64;
        require_memory(bytes, "the eigenvalues of this graph", "use a machine with more memory")?;
        controls.progress.stage("ordering the nodes")?;
        Ok(Self {
            bipartite: graph.is_bipartite(),
            degree_range: graph.degree_range(),
            ordering: OrderedGraph::new(graph),
            eigenpairs: Default::default(),
            preconditioners: Default::default(),
        })
    }

    /// Eigenvalue `index` of a problem, counted from 0. Each is the least once those before it are locked.
    pub(super) fn value(
        &mut self,
        pencil: Pencil,
        extreme: Extreme,
        index: usize,
        controls: &Controls,
    ) -> Result<Approximation> {
        let (place, name) = slot(pencil, extreme);
        let pairs = match self.eigenpairs[place].take() {
            Some(pairs) => pairs,
            None => {
                let problem = self.ordering.problem(pencil, extreme);
                let first_method = self.first_method(pencil, extreme, &problem, controls)?;
                Eigenpairs { problem, first_method, values: Vec::new(), newest: None }
            }
        };
        let pairs = self.eigenpairs[place].insert(pairs);
        while pairs.values.len() <= index {
            pairs.lock_newest(name, controls)?;
            let stage = match pairs.values.len() {
                0 => format!("finding {name}"),
                count => format!("finding mode {} from {name}", count + 1),
            };
            let preconditioners = &mut self.preconditioners[place.saturating_sub(1)];
            let solution =
                lowest(&Iteration::new(&pairs.problem, controls, stage)?, pairs.first_method, preconditioners)?;
            if pairs.first_method == FirstMethod::Lanczos
                && solution.approximation.value < SMALL * pairs.problem.norm_bound
            {
                pairs.first_method = FirstMethod::Inverse;
            }
            pairs.values.push(solution.approximation);
            pairs.newest = Some(solution.vector);
        }
        Ok(pairs.values[index])
    }

    /// The vector of an eigenvalue that `value` has given, in the order of the rows.
    pub(super) fn vector(
        &mut self,
        pencil: Pencil,
        extreme: Extreme,
        index: usize,
        controls: &Controls,
    ) -> Result<&[f64]> {
        let (place, name) = slot(pencil, extreme);
        let pairs = self.eigenpairs[place].as_mut().expect("the value is found first");
        if index + 1 == pairs.values.len() {
            pairs.lock_newest(name, controls)?;
        }
        Ok(&pairs.problem.locked[index + usize::from(extreme == Extreme::Lowest)])
    }

    fn first_method(
        &mut self,
        pencil: Pencil,
        extreme: Extreme,
        problem: &Eigenproblem,
        controls: &Controls,
    ) -> Result<FirstMethod> {
        let (least, most) = self.degree_range;
        let inverse_if = |small: bool| if small { FirstMethod::Inverse } else { FirstMethod::Lanczos };
        Ok(match (pencil, extreme) {
            (Pencil::Walk, Extreme::Lowest) => inverse_if(is_long(problem)),
            (Pencil::Walk, Extreme::Highest) => FirstMethod::Lanczos,
            (Pencil::Laplacian, Extreme::Lowest) => match self.value(Pencil::Walk, Extreme::Lowest, 0, controls)?.value
            {
                gap if gap >= 2.0 * SMALL && most > UNEVEN * least => FirstMethod::Jacobi(gap),
                gap => inverse_if(gap < 2.0 * SMALL),
            },
            (Pencil::Laplacian, Extreme::Highest) => {
                let mean = self.ordering.unit * self.ordering.degrees.iter().sum::<f64>() / problem.order() as f64;
                let alternates = self.bipartite && mean > NEARLY_REGULAR * most;
                inverse_if(alternates && is_long(&self.ordering.problem(Pencil::Walk, Extreme::Lowest)))
            }
        })
    }
}

impl Eigenpairs {
    fn lock_newest(&mut self, name: &str, controls: &Controls) -> Result<()> {
        let vector = match &mut self.newest {
            None => return Ok(()),
            Some(Eigenvector::Formed(vector)) => std::mem::take(vector),
            Some(Eigenvector::Deferred(ritz)) => {
                let stage = format!("forming the vector of {name}");
                let start = Iteration::new(&self.problem, controls, stage.clone())?.start();
                ritz.vector(&self.problem, start, |done, total| controls.progress.step(&stage, done, Some(total)))?
            }
        };
        self.newest = None;
        self.problem.lock(vector);
        Ok(())
    }
}

/// Whether δ is certainly small. The breadth-first numbers change slowly along a long graph, so their Rayleigh
/// quotient, which bounds δ from above, is small there.
fn is_long(walk: &Eigenproblem) -> bool {
    walk.quotient((0..walk.order()).map(|row| row as f64).collect()) < SMALL * walk.norm_bound
}
