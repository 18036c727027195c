//! What every algorithm offers to the loop that runs it.

/// An algorithm under way.
pub(in crate::simulation) trait Method<P> {
    /// The exchanges between neighbours that one step takes.
    fn rounds_per_step(&self) -> u64 {
        1
    }

    fn step(&mut self);

    /// One estimate of z, or each agent's, end to end.
    fn estimates(&self) -> &[P];

    /// The rate that theory gives for these parameters.
    fn predicted_rate(&self) -> Option<f64> {
        None
    }
}
