//! Worst-case rounds from a method's description alone. The error is linear in the values, so one run from each of a
//! basis of them gives its whole matrix. This suits small graphs.

use super::candidate::Candidate;
use super::count::{Count, Kind, ROUND_OVERHEAD, worst_share};
use crate::linalg::Dense;
use crate::linalg::laplacian::add_laplacian_product;
use crate::linalg::native::transposed_product;
use crate::linalg::vector::dot;
use crate::methods::Form;
use crate::methods::point::squared_distance;
use crate::spectrum::modes::Pencil;
use crate::support::error::Result;
use crate::support::random::random_vector;
use crate::support::text::magnitude;

/// The most multiplications in a count, and the most numbers in the estimates of all runs.
const MOST_WORK: f64 = 3e10;
const MOST_ESTIMATES: usize = 10_000_000;
/// A run has stalled if this share of its error outlasts the rate.
const STALLED: f64 = 1e-10;

/// The nodes' values c, where they start, and the answer z*.
struct Case {
    values: Vec<f64>,
    start: Vec<f64>,
    answer: Vec<f64>,
}

impl Case {
    fn from_own(values: Vec<f64>, answer: Vec<f64>) -> Self {
        Self { start: values.clone(), values, answer }
    }
}

impl Candidate<'_> {
    /// The nodes start from their own values, with a regulariser plus any offset that they share. In the consensus form, the error is a root mean square over the agents.
    pub(super) fn rounds_from_all_starts(self, tolerance: f64, gap: f64) -> Result<Option<Count>> {
        let (n, m) = (self.model.graph.node_count(), self.model.graph.edge_count());
        let copies = if self.algorithm.signature().0 == Form::Consensus { m } else { 1 };
        let most = Count::most_rounds(
            tolerance,
            gap,
            MOST_WORK / (ROUND_OVERHEAD + (n * (copies * n * (8 + n / 16) + 4 * m)) as f64),
        );
        if most == 0 || copies * n * n > MOST_ESTIMATES {
            return Ok(None);
        }
        let roots = Vec::from_iter((0..n).map(|node| (self.norm_weight(node) / copies as f64).sqrt()));
        let cases = self.basis_of_cases()?;
        let models = Vec::from_iter(cases.iter().map(|case| self.model.with_values(case.values.clone())));
        let runs = models.iter().zip(&cases).map(|(model, case)| self.method().start(model, self.values, &case.start));
        let (mut runs, mut errors) = (runs.collect::<Result<Vec<_>>>()?, Vec::new());
        while (errors.len() as u64) < most {
            let round = errors.len() as u64;
            self.progress().step("counting rounds", round, None)?;
            let error_of = |estimates: &[f64], answer: &[f64]| {
                let each = estimates.iter().zip(answer.iter().zip(&roots).cycle());
                Vec::from_iter(each.map(|(estimate, (answer, root))| (estimate - answer) * root))
            };
            let matrix = Dense::from_columns(
                copies * n,
                runs.iter().zip(&cases).map(|(run, case)| error_of(run.estimates(), &case.answer)),
            );
            let error = worst_share(transposed_product(&matrix, &matrix), tolerance)?;
            errors.extend((round..round + runs[0].rounds_per_step()).map(|round| (round, error)));
            if error <= tolerance {
                return Ok(Some(Count::new(round, Kind::Exact, errors)));
            }
            runs.iter_mut().for_each(|run| run.step());
        }
        Ok(None)
    }

    /// Cases whose starting errors have an orthogonal projection, on all that can occur, as their Gram matrix.
    fn basis_of_cases(self) -> Result<Vec<Case>> {
        let (n, epsilon) = (self.model.graph.node_count(), self.model.epsilon);
        if epsilon > 0.0 {
            // Along an eigenvector of L, z* = εc/(λ + ε).
            let found = self.model.scales.spectra.all_modes(Pencil::Laplacian)?;
            let times =
                |index: usize, factor: f64| found.vectors.column(index).iter().map(|entry| factor * entry).collect();
            let shares = found.modes.iter().map(|mode| epsilon / mode.value).enumerate();
            let offset =
                Case { start: vec![(n as f64).sqrt().recip(); n], ..Case::from_own(vec![0.0; n], vec![0.0; n]) };
            let own = shares.map(|(index, share)| Case::from_own(times(index, 1.0 + share), times(index, share)));
            return Ok(own.chain([offset]).collect());
        }
        let roots = Vec::from_iter((0..n).map(|node| self.norm_weight(node).sqrt()));
        let normal = Vec::from_iter(self.mean_weights().iter().zip(&roots).map(|(weight, root)| weight / root));
        let square = dot(&normal, &normal);
        let values = |unit: usize| {
            (0..n).map(|i| (f64::from(i == unit) - normal[i] * normal[unit] / square) / roots[i]).collect()
        };
        Ok((0..n).map(|unit| Case::from_own(values(unit), vec![0.0; n])).collect())
    }

    /// A rate from the running step leaves out modes that are too faint to tell from rounding. This runs the method for
    /// as long as that `gap` needs to reach rounding, and says so if more error is left.
    pub(super) fn stall(self, gap: f64) -> Result<Option<String>> {
        let (method, graph, epsilon) = (self.method(), self.model.graph, self.model.epsilon);
        let (rounds, n) = (f64::EPSILON.ln() / (-gap.min(0.5)).ln_1p(), graph.node_count());
        let is_measured = self.algorithm.is_of_paper() && method.modal(self.model, self.values)?.is_none();
        let size = graph.edge_count() * if self.algorithm.signature().0 == Form::Consensus { n } else { 1 };
        if !is_measured || gap <= 0.0 || rounds * (size + 100) as f64 > MOST_WORK / 30.0 {
            return Ok(None);
        }
        // The values (L + εI)u have the answer εu.
        let base = random_vector(&mut self.random(), n);
        let answer = Vec::from_iter(base.iter().map(|entry| epsilon * entry));
        let mut values = answer.clone();
        add_laplacian_product(graph.edge_pairs().iter().zip(graph.edge_weights()), &base, &mut values);
        let model = self.model.with_values(values);
        let mut run = method.start(&model, self.values, &model.start)?;
        for _ in 0..=rounds as u64 / run.rounds_per_step() {
            self.progress().check()?;
            run.step();
        }
        let copies = run.estimates().chunks_exact(n);
        let square = copies.clone().map(|copy| squared_distance(copy, &answer)).sum::<f64>() / copies.len() as f64;
        let left = (square / squared_distance(&model.start, &answer)).sqrt();
        let cause = "through rounding, or a slower mode too faint to count in the rate";
        Ok((left > STALLED).then(|| format!("a run stalls near {} of its starting error, {cause}", magnitude(left))))
    }
}
