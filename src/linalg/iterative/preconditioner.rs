//! Approximate inverses of K.

/// A Davidson step usually costs about this many Lanczos steps.
pub(crate) const DAVIDSON_COST: usize = 10;

/// A map T near K⁻¹. It need not be linear.
pub(crate) trait Preconditioner: Send {
    /// correction = T·residual
    fn apply(&mut self, residual: &[f64], correction: &mut [f64]);

    /// The same for the residual of an eigenpair, whose `value` a preconditioner may use as a shift.
    fn correct(&mut self, _value: f64, residual: &[f64], correction: &mut [f64]) {
        self.apply(residual, correction);
    }

    /// The cost of one Davidson step with this preconditioner, in Lanczos steps.
    fn cost(&self) -> usize {
        DAVIDSON_COST
    }
}
