//! The `dense` solver: LAPACK on the whole matrix, with no knowledge of its structure.

use num_complex::Complex64;

use super::{ComputedValue, Eigensolution, Origin, Solver};
use crate::linalg::native::{GeneralEigen, general_eigen};
use crate::linalg::vector::sum_by;
use crate::linalg::{Dense, Operator};
use crate::support::error::Result;

/// LAPACK's own tests accept a backward error of this many times n·ε·‖T‖.
const LAPACK_PASS_MARK: f64 = 20.0;

/// Every eigenvalue of an operator whose norm is at most `scale`.
pub(crate) fn measure(operator: &dyn Operator, scale: f64) -> Result<Eigensolution> {
    let eigen = general_eigen(Dense::from_operator(operator))?;
    Ok(from_eigenpairs(operator, eigen, Solver::Dense, scale, 0.0))
}

/// The spectrum of a symmetric operator whose norm is at most `scale`, from the eigenvalues that LAPACK found.
pub(crate) fn from_symmetric_values(values: Vec<f64>, scale: f64) -> Eigensolution {
    let (size, unit) = (values.len(), values.len() as f64 * f64::EPSILON * scale);
    let computed = values
        .into_iter()
        .enumerate()
        .map(|(column, value)| ComputedValue::new(value.into(), 0.0, unit, Origin::Column(column)));
    Eigensolution {
        backward_error: LAPACK_PASS_MARK * unit,
        ..Eigensolution::new(computed.collect(), Solver::Dense, size, unit)
    }
}

/// Recomputes the residuals of eigenpairs that LAPACK found on a subspace, which is invariant up to `defect`.
pub(crate) fn from_eigenpairs(
    operator: &dyn Operator,
    eigen: GeneralEigen,
    solver: Solver,
    scale: f64,
    defect: f64,
) -> Eigensolution {
    let GeneralEigen { values, vectors, conditions, .. } = eigen;
    let unit = values.len() as f64 * f64::EPSILON * scale;
    // Values are grouped by the error that LAPACK usually makes. Its far larger pass mark would merge distinct ones.
    let usual_error = defect + 2.0 * unit;
    let (mut computed, backward_error) = (Vec::<ComputedValue>::new(), defect + LAPACK_PASS_MARK * unit);
    for (position, (&value, condition)) in values.iter().zip(conditions).enumerate() {
        let column = position - usize::from(value.im < 0.0);
        let residual = match computed.last() {
            Some(conjugate) if value.im < 0.0 => conjugate.residual,
            _ => residual(operator, value, &vectors, column),
        };
        let spread = (usual_error / condition).min((usual_error * scale).sqrt());
        // The pair is exact for an operator as near as its residual, which is itself computed with rounding.
        let error = (residual + 4.0 * f64::EPSILON * scale) / condition;
        computed.push(ComputedValue { error, ..ComputedValue::new(value, residual, spread, Origin::Column(column)) });
    }
    let measured = Eigensolution::new(computed, solver, operator.dimension(), usual_error);
    Eigensolution { backward_error, vectors: Some(vectors), ..measured }
}

/// ‖T·x − `value`·x‖, for the vector x that starts in this column.
pub(super) fn residual(operator: &dyn Operator, value: Complex64, vectors: &Dense, column: usize) -> f64 {
    let zeros = vec![0.0; vectors.rows()];
    let (re, im) = (vectors.column(column), if value.im == 0.0 { &zeros } else { vectors.column(column + 1) });
    let (re_image, im_image) = (operator.image(re), operator.image(im));
    sum_by(re.len(), |i| (Complex64::new(re_image[i], im_image[i]) - value * Complex64::new(re[i], im[i])).norm_sqr())
        .sqrt()
}
