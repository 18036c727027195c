//! Eigenvalues as they are listed, and the choice of how many.

use num_complex::Complex64;
use serde::Serialize;

use crate::spectrum::{Budget, Group, MeasuredSpectrum};
use crate::support::error::{Error, Result};
use crate::support::message::{OptionName, message};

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
    /// The eigenvalue as a complex number.
    pub fn value(&self) -> Complex64 {
        Complex64::new(self.re, self.im)
    }
}

/// How many eigenvalues the caller has asked for, if not all.
#[derive(Clone, Copy)]
pub(super) struct Selection(Option<usize>);

impl Selection {
    pub(super) fn new(count: Option<usize>) -> Result<Self> {
        if count == Some(0) { Err(Error::argument("the count", 0, "at least 1")) } else { Ok(Self(count)) }
    }

    pub(super) fn budget(self, vectors: bool) -> Budget {
        match (self.0, vectors) {
            (Some(_), _) => Budget::Moment,
            (None, true) => Budget::MinuteWithVectors,
            (None, false) => Budget::Minute,
        }
    }

    /// How many a partial solver must find. The rate is the second value, so there are always two.
    pub(super) fn to_find(self) -> usize {
        self.0.unwrap_or(DEFAULT_COUNT).max(2)
    }

    fn count(self, measured: &MeasuredSpectrum) -> Option<usize> {
        self.0.or((!measured.is_complete()).then_some(DEFAULT_COUNT))
    }

    /// The leading eigenvalues, with residuals relative to `norm_bound`, and the warnings about them.
    pub(super) fn list(self, measured: &MeasuredSpectrum, norm_bound: f64) -> (Vec<Eigenvalue>, Vec<String>) {
        let listed = |group: &Group| Eigenvalue {
            re: group.value.re,
            im: group.value.im,
            multiplicity: group.multiplicity,
            residual: group.residual / norm_bound,
            vectors: Vec::new(),
        };
        let capped = "the search for further copies met its cap, so multiplicities are lower bounds";
        let warning =
            measured.quality.trouble().or((!measured.copies_whole && !measured.is_complete()).then_some(capped));
        let groups = measured.leading(self.count(measured).unwrap_or(usize::MAX));
        (groups.iter().map(listed).collect(), warning.map(str::to_owned).into_iter().collect())
    }

    /// Gives each listed eigenvalue the vectors that `vectors_of` makes for its group, up to a limit.
    pub(super) fn attach_vectors(
        self,
        eigenvalues: &mut [Eigenvalue],
        measured: &MeasuredSpectrum,
        warnings: &mut Vec<String>,
        vectors_of: impl Fn(&Group, usize) -> Vec<Vec<Complex64>>,
    ) -> Result<()> {
        let (count, room) = (self.count(measured), MAX_VECTOR_ENTRIES / measured.dimension);
        let columns = |limit: usize| eigenvalues.iter().map(|value| value.multiplicity.min(limit)).sum::<usize>();
        // 1 − γ alone can have millions of copies.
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
