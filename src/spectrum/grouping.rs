//! Telling copies of one eigenvalue from distinct eigenvalues.

use num_complex::Complex64;

use super::value::{ComputedValue, Group};
use crate::linalg::vector::largest;

/// Moduli this close, relatively, are listed by their real parts, so that rounding does not decide the order.
const SAME_MODULUS: f64 = 1e-13;

/// Groups the values whose differences rounding can explain, and sorts the groups by falling modulus.
/// `error` bounds the rounding of a well-conditioned value. A value that is known to be simple stays alone.
pub(super) fn group(found: &[ComputedValue], error: f64) -> Vec<Group> {
    let single = |(position, found): (usize, &ComputedValue)| Group {
        value: found.value,
        multiplicity: found.multiplicity,
        residual: found.residual,
        members: vec![position],
    };
    let (simple, others): (Vec<_>, Vec<_>) =
        found.iter().enumerate().map(single).partition(|group| found[group.members[0]].is_simple);
    let with_spreads = |groups: Vec<Group>, most: f64| {
        let spread = |group: &Group| largest(group.members.iter().map(|&member| found[member].spread)).min(most);
        groups.into_iter().map(|group| (spread(&group), group)).collect()
    };
    // The first pass joins the two values of each Jordan block. Their mean is accurate, so a second pass can tell whether
    // it equals a further eigenvalue too.
    let means = merge(with_spreads(others, f64::INFINITY));
    let mut groups = [simple, merge(with_spreads(means, error))].concat();
    for group in groups.iter_mut().filter(|group| group.value.im.abs() <= error) {
        group.value.im = 0.0;
    }
    groups.sort_by(|a, b| b.value.norm().total_cmp(&a.value.norm()));
    for tied in groups.chunk_by_mut(|a, b| b.value.norm() >= a.value.norm() * (1.0 - SAME_MODULUS)) {
        tied.sort_by(|a, b| b.value.re.total_cmp(&a.value.re).then(b.value.im.total_cmp(&a.value.im)));
    }
    groups
}

/// Joins each group to an earlier one whose first member is within both of their spreads.
fn merge(mut groups: Vec<(f64, Group)>) -> Vec<Group> {
    // Conjugate groups meet their members in the same order, and so get exactly conjugate means.
    groups.sort_by(|(_, a), (_, b)| {
        a.value.re.total_cmp(&b.value.re).then(a.value.im.abs().total_cmp(&b.value.im.abs()))
    });
    let (mut leaders, mut merged): (Vec<(Complex64, f64)>, Vec<Group>) = (Vec::new(), Vec::new());
    for (spread, group) in groups {
        let nearby =
            leaders.iter().enumerate().rev().take_while(|(_, (leader, _))| group.value.re - leader.re <= 2.0 * spread);
        let within = nearby.filter(|(_, (leader, other))| (group.value - leader).norm() <= 2.0 * spread.min(*other));
        if let Some((position, _)) = within.last() {
            let target = &mut merged[position];
            target.multiplicity += group.multiplicity;
            target.value += (group.value - target.value) * (group.multiplicity as f64 / target.multiplicity as f64);
            target.residual = target.residual.max(group.residual);
            target.members.extend(group.members);
        } else {
            leaders.push((group.value, spread));
            merged.push(group);
        }
    }
    merged
}
