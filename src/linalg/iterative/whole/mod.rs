//! Every eigenvalue of a sparse pencil, from one long Lanczos run. It needs no factor and no dense matrix.
//!
//! With no reorthogonalisation, a run of a few times n steps meets every distinct eigenvalue (Cullum and Willoughby).
//! `ritz` tells those from the run's spurious and unconverged values. If there are n of them the list is whole.
//! Otherwise `copies` must account for the rest, as further copies of values that were found.

mod copies;
mod ritz;
mod sturm;
mod traces;

use self::copies::further_copies;
use self::ritz::Distinct;
use self::sturm::Tridiagonal;
use self::traces::chebyshev_traces;
use super::lanczos::Lanczos;
use super::problem::Eigenproblem;
use crate::linalg::bracket::Enclosed;
use crate::support::error::Result;
use crate::support::progress::Progress;
use crate::support::random::{random_vector, seeded};

/// The run is first examined after this many steps. Their number then doubles, and past 1.5·n grows by `GROWTH`.
const FIRST_STEPS: usize = 48;
const GROWTH: f64 = 1.2;
/// The degrees up to which traces are taken, in turn. Each can account for about a third as many repeated values.
const TRACE_DEGREES: [usize; 2] = [16, 64];

/// The size of a problem, from which its times follow. They are those of the machine in docs/reference/performance.md.
#[derive(Clone, Copy)]
pub(crate) struct Size {
    pub rows: usize,
    /// Those off the diagonal.
    pub entries: usize,
}

impl Size {
    /// For a run of this many steps, with the search among its Ritz values.
    pub(crate) fn seconds_for_steps(self, steps: f64) -> f64 {
        1e-9 * steps * (0.55 * self.entries as f64 + 4.0 * self.rows as f64)
    }

    fn seconds_for_traces(self, degree: usize) -> f64 {
        1e-9 * (degree * self.rows) as f64 * (0.05 * self.entries as f64 + 0.25 * self.rows as f64)
    }
}

/// Where a search stands before each stage. The seconds are predicted, and never read from a clock.
pub(crate) struct Outlook {
    pub spent: f64,
    pub next: f64,
    /// The eigenvalues that have yet to be found.
    pub missing: usize,
}

/// The eigenvalues but the 0 of the constants, in ascending order. If the list could not be shown to be whole for as long
/// as it `goes_on`, it is shorter, and holds the distinct ones that were found.
pub(crate) fn eigenvalues(
    problem: &Eigenproblem,
    goes_on: impl Fn(Outlook) -> Result<bool>,
    progress: &Progress,
) -> Result<Vec<Enclosed>> {
    let size = Size { rows: problem.order(), entries: problem.laplacian.off_diagonal.columns.len() };
    let wanted = size.rows - 1;
    // The answer does not depend on the start, so no user's seed enters.
    let start = random_vector(&mut seeded(0), size.rows).into_iter().zip(&*problem.mass);
    let mut lanczos = Lanczos::new(problem, start.map(|(entry, mass)| entry / mass.sqrt()).collect());
    let (mut distinct, mut steps, mut spent) = (Distinct::new(problem.norm_bound), FIRST_STEPS, 0.0);
    while distinct.values.len() < wanted && !distinct.is_settled() {
        let next = size.seconds_for_steps(steps as f64) - spent;
        if !goes_on(Outlook { spent, next, missing: wanted - distinct.values.len() })? {
            return Ok(distinct.enclosed());
        }
        let report =
            || progress.step("finding eigenvalues by Lanczos", distinct.values.len() as u64, Some(wanted as u64));
        let is_exhausted = lanczos.extend(problem, steps, report)? < steps;
        let (diagonal, off_diagonal) = lanczos.tridiagonal();
        distinct.search(&Tridiagonal::new(diagonal, off_diagonal), is_exhausted, progress)?;
        spent += next;
        steps = (2 * steps).min((3 * size.rows / 2).max((GROWTH * steps as f64) as usize));
    }
    // More values than rows would mean that rounding had passed a false one.
    let Some(missing) = wanted.checked_sub(distinct.values.len()) else { return Ok(Vec::new()) };
    let mut all = distinct.enclosed();
    // The margin keeps the polynomials from being steep at the greatest eigenvalue.
    let top = 1.01 * distinct.values.last().unwrap_or(&problem.norm_bound);
    for degree in TRACE_DEGREES {
        let next = size.seconds_for_traces(degree);
        if missing == 0 || !goes_on(Outlook { spent, next, missing })? {
            break;
        }
        let copies = further_copies(&distinct.values, top, &chebyshev_traces(problem, top, degree, progress)?)?;
        if let Some(copies) = copies.filter(|copies| copies.len() == missing) {
            all.extend(copies.iter().map(|copy| Enclosed { error: copy.error + distinct.error(), ..*copy }));
            all.sort_by(|a, b| a.value.total_cmp(&b.value));
            break;
        }
        spent += next;
    }
    Ok(all)
}
