//! One file for each method.

pub(super) mod admm;
pub(super) mod admm1;
pub(super) mod admm2;
pub(super) mod chebyshev;
mod defaults;
pub(super) mod gd;
pub(super) mod ghadimi;
pub(super) mod heavy_ball;
pub(super) mod metropolis;
pub(super) mod msda;
pub(super) mod msda3;
pub(super) mod node_admm;
pub(super) mod pdmm;
pub(super) mod push_sum;
mod ratio;
pub(super) mod tracking;
pub(super) mod xfilter;
