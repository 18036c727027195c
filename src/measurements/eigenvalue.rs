//! Eigenvalues as they are listed, and the choice of how many.

use num_complex::Complex64;
use serde::Serialize;

use crate::spectrum::eigenvectors::matching_vectors;
use crate::spectrum::general::{RESOLUTION, Schedule};
use crate::spectrum::{Budget, Copies, Eigensolution, Group, Origin, Search, Solver, blind};
use crate::support::error::{Error, Result};
use crate::support::message::{OptionName, message};
use crate::support::progress::Progress;
use crate::support::text::{grouped, significant};

/// How many eigenvalues a partial solver lists if no count is given.
const DEFAULT_COUNT: usize = 10;
/// The most numbers in one set of eigenvectors.
const MAX_VECTOR_ENTRIES: usize = 50_000_000;

/// One eigenvalue and its copies.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Eigenvalue {
    /// The real part.
    pub re: f64,
    /// The imaginary part.
    pub im: f64,
    /// The number of copies found.
    pub multiplicity: usize,
    /// The largest relative residual among them.
    pub residual: f64,
    /// Unit eigenvectors, if asked for: one for each copy, unless `warnings` says otherwise.
    /// The two copies in a Jordan block have the same one.
    #[serde(skip)]
    pub vectors: Vec<Vec<Complex64>>,
}

impl Eigenvalue {
    /// How many eigenvalues a list holds, with their multiplicities.
    pub(crate) fn copies(list: &[Self]) -> usize {
        list.iter().map(|value| value.multiplicity).sum()
    }

    /// The eigenvalue as a complex number.
    pub fn value(&self) -> Complex64 {
        Complex64::new(self.re, self.im)
    }
}

/// How many eigenvalues the caller has asked for, if not all.
#[derive(Clone, Copy)]
pub(crate) struct Selection(Option<usize>);

impl Selection {
    pub(crate) fn new(count: Option<usize>) -> Result<Self> {
        if count == Some(0) { Err(Error::argument("the count", 0, "at least 1")) } else { Ok(Self(count)) }
    }

    pub(crate) fn budget(self, vectors: bool) -> Budget {
        match (self.0, vectors) {
            (Some(_), _) => Budget::Moment,
            (None, true) => Budget::MinuteWithVectors,
            (None, false) => Budget::Minute,
        }
    }

    /// How many a partial solver must find. The rate is the second value, so there are always two.
    pub(crate) fn to_find(self) -> usize {
        self.0.unwrap_or(DEFAULT_COUNT).max(2)
    }

    pub(crate) fn search(self, solver: Solver, seed: u64, progress: &Progress) -> Search<'_> {
        Search::new(solver, self.budget(false), Copies::Sought(self.to_find()), seed, progress)
    }

    /// A warning if a listed eigenvalue of L is so far below the greatest that its error bound exceeds 1% of it.
    pub(super) fn lost_in_rounding(self, measured: &Eigensolution) -> Option<String> {
        const RELATIVE_ERROR: f64 = 0.01;
        let is_lost = |&(position, group): &(usize, &Group)| {
            let neighbours = measured.groups[position.saturating_sub(1)..].iter().take(2 + position.min(1));
            let others = neighbours.filter(|other| !std::ptr::eq(*other, group));
            let separation = others.map(|other| (other.value - group.value).norm()).fold(f64::INFINITY, f64::min);
            // By Temple's inequality, the Rayleigh quotient of a simple eigenvalue is off by residual²/separation at most.
            let share = if group.multiplicity == 1 { (group.residual / separation).min(1.0) } else { 1.0 };
            !measured.values[group.members[0]].is_simple && share * group.residual > RELATIVE_ERROR * group.value.norm()
        };
        let lost = self
            .groups(measured)
            .iter()
            .enumerate()
            .filter(is_lost)
            .map(|(_, group)| group.value.norm() + group.residual);
        let bound = lost.reduce(f64::max)?;
        Some(format!(
            "the eigenvalues below {} are not resolved: the greatest is too many orders above",
            significant(bound, 3)
        ))
    }

    /// The groups that are listed.
    fn groups(self, measured: &Eigensolution) -> &[Group] {
        measured.leading(self.count(measured).unwrap_or(usize::MAX))
    }

    /// How many eigenvalues are listed, if not all.
    fn count(self, measured: &Eigensolution) -> Option<usize> {
        self.0.or((!measured.is_complete()).then_some(DEFAULT_COUNT))
    }

    /// The leading eigenvalues, with residuals relative to `norm_bound`, and the warnings about them.
    pub(crate) fn list(self, measured: &Eigensolution, norm_bound: f64) -> (Vec<Eigenvalue>, Vec<String>) {
        let listed = |group: &Group| Eigenvalue {
            re: group.value.re,
            im: group.value.im,
            multiplicity: group.multiplicity,
            residual: group.residual / norm_bound,
            vectors: Vec::new(),
        };
        let capped = "the search for further copies met its cap, so multiplicities are lower bounds";
        let (groups, seen) = (self.groups(measured), measured.seen());
        let mut warnings = Vec::from_iter(measured.quality.trouble().map(str::to_owned));
        if warnings.is_empty() && !measured.is_complete() {
            warnings.extend((!measured.copies_whole).then(|| capped.to_owned()));
            if let Some(count) = self.0.filter(|&count| seen < count && measured.solver == Solver::Arnoldi) {
                warnings.push(format!("only {seen} of the {count} eigenvalues that were asked for could be resolved"));
            }
        }
        warnings.extend(sensitive(measured, groups));
        (groups.iter().map(listed).collect(), warnings)
    }

    /// Attaches eigenvectors to the eigenvalues of a `schedule`. Those were found on its irreducible blocks, whose vectors
    /// are not eigenvectors of the whole operator, so the whole is solved once more.
    pub(crate) fn attach_general_vectors(
        self,
        eigenvalues: &mut [Eigenvalue],
        measured: &Eigensolution,
        warnings: &mut Vec<String>,
        (schedule, search): (&Schedule, Search),
    ) -> Result<()> {
        /// The two solves must agree on an eigenvalue to this relative accuracy. A Jordan block's is about 10⁻⁸.
        const ACCURACY: f64 = 1e-6;
        let size = measured.groups.first().map_or(0.0, |group| group.value.norm()).max(1.0);
        let search = if measured.is_complete() && search.before_lapack(schedule.size()).is_some() {
            Search { solver: Solver::Dense, ..search }
        } else {
            search
        };
        let whole = blind::measure(&schedule.product(), size, search)?;
        self.attach_vectors(eigenvalues, measured, warnings, |group, limit| {
            matching_vectors(&whole, ACCURACY * size, group, limit)
        })?;
        let lacking = eigenvalues.iter().filter(|value| value.vectors.len() < value.multiplicity).count();
        warnings.extend(
            (lacking > 0)
                .then(|| format!("the eigenvectors are incomplete for {} of the eigenvalues", grouped(lacking))),
        );
        Ok(())
    }

    /// Gives each listed eigenvalue the vectors that `vectors_of` makes for its group, up to a limit.
    pub(crate) fn attach_vectors(
        self,
        eigenvalues: &mut [Eigenvalue],
        measured: &Eigensolution,
        warnings: &mut Vec<String>,
        vectors_of: impl Fn(&Group, usize) -> Vec<Vec<Complex64>>,
    ) -> Result<()> {
        let (count, room) = (self.count(measured), MAX_VECTOR_ENTRIES / measured.dimension);
        let columns = |limit: usize| eigenvalues.iter().map(|value| value.multiplicity.min(limit)).sum::<usize>();
        // If all vectors do not fit, each eigenvalue gets `count` at most: 1 − γ alone can have millions of copies.
        let Some(limit) = [Some(usize::MAX), count].into_iter().flatten().find(|&limit| columns(limit) <= room) else {
            let request =
                format!("{} eigenvectors of length {}", columns(count.unwrap_or(usize::MAX)), measured.dimension);
            let reason = message![
                format!("past the limit of {MAX_VECTOR_ENTRIES} numbers; ask for fewer with "),
                OptionName::Count
            ];
            return Err(Error::refused(request, reason));
        };
        if limit != usize::MAX {
            warnings.push(format!(
                "at most {limit} eigenvectors are given for each eigenvalue, to keep their size in bounds"
            ));
        }
        eigenvalues
            .iter_mut()
            .zip(&measured.groups)
            .for_each(|(value, group)| value.vectors = vectors_of(group, limit));
        Ok(())
    }
}

/// A warning about the listed values of a user's matrix whose errors are too large for their digits to mean anything.
fn sensitive(measured: &Eigensolution, listed: &[Group]) -> Option<String> {
    let members = listed.iter().flat_map(|group| &group.members).map(|&member| measured.values[member]);
    let unresolved = members.filter(|computed| {
        matches!(computed.origin, Origin::Unknown) && computed.error > RESOLUTION * computed.value.norm().max(1.0)
    });
    let (count, modulus) =
        unresolved.fold((0, 0.0), |(count, modulus), computed| (count + 1, computed.value.norm().max(modulus)));
    (count > 0).then(|| {
        format!(
            "{} of the listed eigenvalues, up to the modulus {}, are too sensitive to rounding to be resolved",
            grouped(count),
            significant(modulus, 3)
        )
    })
}
