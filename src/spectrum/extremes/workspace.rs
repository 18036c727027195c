//! The four eigenproblems of a graph, and the ordering, preconditioners and Lanczos runs that they share.

use std::iter::successors;

use super::direct::DirectFactors;
use super::eigenpairs::Eigenpairs;
use super::ordering::OrderedGraph;
use super::pair_search::{Controls, PairSearch};
use super::preconditioners::Preconditioners;
use super::results::Extreme;
use super::strategy::{FirstMethod, Reusable};
use super::tolerance::SMALL;
use crate::graph::Graph;
use crate::linalg::iterative::{Approximation, Eigenproblem, Lanczos, SddMatrix};
use crate::spectrum::modes::Pencil;
use crate::support::error::Result;
use crate::support::memory::require_memory;

/// Past this ratio of the greatest degree to the least, Jacobi's preconditioner pays in the search for λ₂.
const UNEVEN: f64 = 16.0;
/// A bipartite graph whose mean degree is above this fraction of the greatest has λ_max close to 2·d_max.
const NEARLY_REGULAR: f64 = 0.98;
/// A rough vector has a Rayleigh quotient of at most this multiple of the eigenvalue.
const ROUGH: f64 = 1.01;
/// The memory of the ordered graph, a multigrid hierarchy and the largest Davidson basis.
const BYTES_PER_NODE: f64 = 250.0;
const BYTES_PER_EDGE: f64 = 50.0;

pub(super) struct Workspace {
    bipartite: bool,
    degree_range: (f64, f64),
    pub ordering: OrderedGraph,
    laplacian: SddMatrix,
    eigenpairs: [Option<Eigenpairs>; 4],
    /// The problems for δ and for λ₂ both have the matrix L, and so share its preconditioners.
    preconditioners: [Preconditioners; 3],
    direct: DirectFactors,
    /// For each pencil, the run that serves both of its extreme eigenvalues.
    lanczos: [Option<Lanczos>; 2],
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
        let ordering = OrderedGraph::new(graph);
        Ok(Self {
            bipartite: graph.is_bipartite(),
            degree_range: graph.degree_range(),
            laplacian: SddMatrix::laplacian(ordering.off_diagonal.clone(), ordering.degrees.clone()),
            ordering,
            eigenpairs: Default::default(),
            preconditioners: Default::default(),
            direct: DirectFactors::default(),
            lanczos: Default::default(),
        })
    }

    /// Eigenvalue `index` of a problem, counted from 0. `expected` says how many the caller will ask for in all.
    pub(super) fn value(
        &mut self,
        (pencil, extreme): (Pencil, Extreme),
        index: usize,
        expected: usize,
        controls: &Controls,
    ) -> Result<Approximation> {
        let (place, name) = slot(pencil, extreme);
        let pairs = match self.eigenpairs[place].take() {
            Some(pairs) => pairs,
            None => {
                let problem = self.problem(pencil, extreme);
                let first_method = self.first_method(pencil, extreme, &problem, controls)?;
                Eigenpairs::new(problem, first_method, name)
            }
        };
        let preconditioners = &mut self.preconditioners[place.saturating_sub(1)];
        let reusable =
            Reusable { preconditioners, direct: &mut self.direct, lanczos: &mut self.lanczos[pencil as usize] };
        self.eigenpairs[place].insert(pairs).value(index, expected, reusable, controls)
    }

    /// The eigenpairs of a problem for which `value` has given an eigenvalue.
    pub(super) fn eigenpairs(&mut self, (pencil, extreme): (Pencil, Extreme)) -> &mut Eigenpairs {
        self.eigenpairs[slot(pencil, extreme).0].as_mut().expect("the value is found first")
    }

    /// An early Ritz vector for δ, on the rows. `None` unless δ is large enough for Lanczos.
    pub(super) fn rough_slow_vector(&mut self, controls: &Controls) -> Result<Option<Vec<f64>>> {
        let gap = self.value((Pencil::Walk, Extreme::Lowest), 0, 1, controls)?;
        let Some(lanczos) =
            self.lanczos[Pencil::Walk as usize].as_mut().filter(|_| gap.converged && gap.value >= 2.0 * SMALL)
        else {
            return Ok(None);
        };
        let problem = Eigenproblem::new(self.laplacian.clone(), self.ordering.degrees.clone());
        let search = PairSearch::new(&problem, controls, "forming a slow vector of the walk".to_owned())?;
        for target in
            successors(Some(8), |steps| Some(steps * 3 / 2)).take_while(|&steps| steps <= controls.limits.lanczos)
        {
            let steps = lanczos.extend(&problem, target, || search.count_step())?;
            let ritz = lanczos.ritz(&problem, steps, f64::NEG_INFINITY, |value| search.tolerance.at(value))?;
            if ritz.approximation.value <= ROUGH * gap.value {
                return Ok(Lanczos::vectors(&problem, search.start(), &[ritz], |_, _| search.count_step())?.pop());
            }
        }
        Ok(None)
    }

    /// After k steps from a random start, Lanczos is within ε times the norm of δ, but for a probability of
    /// 1.648·√n·exp(−(2k − 1)√ε) (Kuczyński and Woźniakowski). Here that is 10⁻⁶. The search for δ goes on from these steps.
    pub(super) fn least_walk_gap(&mut self, controls: &Controls) -> Result<f64> {
        const STEPS: usize = 100;
        let problem = self.problem(Pencil::Walk, Extreme::Lowest);
        if is_long(&problem) {
            return Ok(0.0);
        }
        let search = PairSearch::new(&problem, controls, "bounding the size of the factor".to_owned())?;
        let lanczos = self.lanczos[Pencil::Walk as usize].get_or_insert_with(|| Lanczos::new(&problem, search.start()));
        let steps = lanczos.extend(&problem, STEPS, || search.count_step())?;
        let ritz = lanczos.ritz(&problem, steps, f64::NEG_INFINITY, |value| search.tolerance.at(value))?;
        let share = ((1.648e6 * (problem.order() as f64).sqrt()).ln() / (2 * STEPS - 1) as f64).powi(2);
        Ok((ritz.approximation.value - share * problem.norm_bound).max(0.0))
    }

    /// The problem whose least eigenvalues θ give the wanted ones: θ = μ for the lowest μ, θ = 2 − μ for the
    /// walk's highest, and θ = 2·d_max − μ for the Laplacian's highest.
    fn problem(&self, pencil: Pencil, extreme: Extreme) -> Eigenproblem {
        let degrees = &self.ordering.degrees;
        let mass = if pencil == Pencil::Walk { degrees.clone() } else { vec![1.0; degrees.len()].into() };
        let problem = Eigenproblem::new(self.laplacian.clone(), mass);
        if extreme == Extreme::Lowest { problem } else { problem.reflected() }
    }

    /// Lanczos, unless the eigenvalue is expected to be small, or uneven degrees would slow the search for λ₂.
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
            (Pencil::Laplacian, Extreme::Lowest) => match self.value((Pencil::Walk, extreme), 0, 1, controls)?.value {
                gap if gap >= 2.0 * SMALL && most > UNEVEN * least => FirstMethod::Jacobi,
                gap => inverse_if(gap < 2.0 * SMALL),
            },
            (Pencil::Laplacian, Extreme::Highest) => {
                let mean = self.ordering.unit * self.ordering.degrees.iter().sum::<f64>() / problem.order() as f64;
                let alternates = self.bipartite && mean > NEARLY_REGULAR * most;
                inverse_if(alternates && is_long(&self.problem(Pencil::Walk, Extreme::Lowest)))
            }
        })
    }
}

/// Whether δ is certainly small. The breadth-first numbers change slowly along a long graph, so their Rayleigh
/// quotient, which bounds δ from above, is small there.
fn is_long(walk: &Eigenproblem) -> bool {
    walk.quotient((0..walk.order()).map(|row| row as f64).collect()) < SMALL * walk.norm_bound
}
