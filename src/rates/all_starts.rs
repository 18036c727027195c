//! Worst-case rounds from a method's description alone. The error is linear in the values, so one run from each of a
//! basis of them gives its whole matrix. This suits small graphs.

use super::candidate::Candidate;
use super::count::{Count, Kind, worst_share};
use crate::linalg::Dense;
use crate::linalg::native::transposed_product;
use crate::linalg::vector::dot;
use crate::methods::Form;
use crate::spectrum::modes::Pencil;
use crate::support::error::Result;

/// The most multiplications in a count, and the most numbers in the estimates of all runs.
const MOST_WORK: f64 = 3e10;
const MOST_ESTIMATES: usize = 10_000_000;

impl Candidate<'_> {
    /// The nodes start from their own values. In the consensus form, the error is a root mean square over the agents.
    pub(super) fn rounds_from_all_starts(self, tolerance: f64, gap: f64) -> Result<Option<Count>> {
        let (n, m) = (self.model.graph.node_count(), self.model.graph.edge_count());
        let copies = if self.algorithm.signature().0 == Form::Consensus { m } else { 1 };
        let most = Count::most_rounds(tolerance, gap, MOST_WORK / (n * (copies * n * (8 + n / 16) + 4 * m)) as f64);
        if most == 0 || copies * n * n > MOST_ESTIMATES {
            return Ok(None);
        }
        let roots = Vec::from_iter((0..n).map(|node| (self.norm_weight(node) / copies as f64).sqrt()));
        let (mut models, mut answers) = (Vec::new(), Vec::new());
        for [values, answer] in self.basis_of_values()? {
            models.push(self.model.with_values(values));
            answers.push(answer);
        }
        let runs = models.iter().map(|model| self.method().start(model, self.values, &model.values));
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
                runs.iter().zip(&answers).map(|(run, answer)| error_of(run.estimates(), answer)),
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

    /// Values c, each with its answer z*. The differences c − z* have an orthogonal projection on all that occur as their
    /// Gram matrix.
    fn basis_of_values(self) -> Result<Vec<[Vec<f64>; 2]>> {
        let (n, epsilon) = (self.model.graph.node_count(), self.model.epsilon);
        if epsilon > 0.0 {
            // Along an eigenvector of L, z* = εc/(λ + ε).
            let found = self.model.scales.spectra.all_modes(Pencil::Laplacian)?;
            let times =
                |index: usize, factor: f64| found.vectors.column(index).iter().map(|entry| factor * entry).collect();
            let shares = found.modes.iter().map(|mode| epsilon / mode.value).enumerate();
            return Ok(shares.map(|(index, share)| [times(index, 1.0 + share), times(index, share)]).collect());
        }
        let roots = Vec::from_iter((0..n).map(|node| self.norm_weight(node).sqrt()));
        let normal = Vec::from_iter(self.mean_weights().iter().zip(&roots).map(|(weight, root)| weight / root));
        let square = dot(&normal, &normal);
        let values = |unit: usize| {
            (0..n).map(|i| (f64::from(i == unit) - normal[i] * normal[unit] / square) / roots[i]).collect()
        };
        Ok((0..n).map(|unit| [values(unit), vec![0.0; n]]).collect())
    }
}
