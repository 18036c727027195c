//! Comparing measured eigenvalues with predicted ones, as multisets.
//!
//! Discs that overlap form a cluster, which must hold as many measured values as predicted ones.
//! At a Jordan block single values are good to √ε only, but their sum and the sum of their squares
//! are good to ε, so those are compared too.

use num_complex::Complex64;

use super::evidence::Check;
use super::prediction::Disc;
use crate::linalg::vector::largest;
use crate::spectrum::ComputedValue;

/// Overlapping discs, inside one that bounds them all.
struct Cluster {
    centre: Complex64,
    radius: f64,
    discs: Vec<usize>,
    found: Vec<ComputedValue>,
}

impl Cluster {
    fn absorb(&mut self, mut other: Self) {
        let distance = (other.centre - self.centre).norm();
        if distance + self.radius <= other.radius {
            (self.centre, self.radius) = (other.centre, other.radius);
        } else if distance + other.radius > self.radius {
            let radius = (distance + self.radius + other.radius) / 2.0;
            self.centre += (other.centre - self.centre) * ((radius - self.radius) / distance);
            self.radius = radius;
        }
        if other.discs.len() > self.discs.len() {
            std::mem::swap(&mut self.discs, &mut other.discs);
        }
        self.discs.extend(other.discs);
    }

    fn predicted(&self, discs: &[Disc]) -> usize {
        self.discs.iter().map(|&disc| discs[disc].count).sum()
    }

    fn measured(&self) -> usize {
        self.found.iter().map(|found| found.multiplicity).sum()
    }

    /// Checks of the mean and the mean square about the centre. `self.discs` must be sorted.
    fn moments(&self, discs: &[Disc]) -> [Check; 2] {
        let count = self.measured() as f64;
        let moment = |power: u32| {
            let term = |value: Complex64, copies: usize| (value - self.centre).powu(power) * copies as f64;
            let measured: Complex64 = self.found.iter().map(|found| term(found.value, found.multiplicity)).sum();
            let predicted: Complex64 = self.discs.iter().map(|&disc| term(discs[disc].centre, discs[disc].count)).sum();
            (measured - predicted).norm() / count
        };
        let (mut mean_tolerance, mut square_tolerance) = (0.0, 0.0);
        for disc in self.discs.iter().map(|&disc| discs[disc]) {
            // If the cluster holds both eigenvalues of a block, their sum is its trace. That moves by the block's error,
            // and by as much again through coupling to other blocks. An eigenvalue without its partner may move by the
            // whole radius of its disc.
            let whole = self.discs.binary_search(&disc.partner).is_ok();
            let (moved, size) =
                if whole { (2.0 * disc.error, self.radius + disc.departure) } else { (disc.radius, self.radius) };
            mean_tolerance += moved * disc.count as f64 / count;
            square_tolerance += 2.0 * moved * size * disc.count as f64 / count;
        }
        [
            Check::equal("mean of a cluster", moment(1), 0.0, mean_tolerance),
            Check::equal("mean square of a cluster", moment(2), 0.0, square_tolerance),
        ]
    }
}

/// Joins overlapping discs into clusters, by rising real part.
fn clusters(discs: &[Disc]) -> Vec<Cluster> {
    let mut order: Vec<usize> = (0..discs.len()).collect();
    order.sort_by(|&a, &b| discs[a].centre.re.total_cmp(&discs[b].centre.re));
    let (mut clusters, mut widest): (Vec<Cluster>, f64) = (Vec::new(), 0.0);
    for disc in order {
        let mut cluster =
            Cluster { centre: discs[disc].centre, radius: discs[disc].radius, discs: vec![disc], found: Vec::new() };
        loop {
            let reach = cluster.centre.re - cluster.radius - 2.0 * widest;
            let mut nearby = clusters.iter().enumerate().rev().take_while(|(_, other)| other.centre.re >= reach);
            let Some((position, _)) =
                nearby.find(|(_, other)| (other.centre - cluster.centre).norm() <= other.radius + cluster.radius)
            else {
                break;
            };
            cluster.absorb(clusters.remove(position));
        }
        widest = widest.max(cluster.radius);
        clusters.push(cluster);
    }
    clusters.sort_by(|a, b| a.centre.re.total_cmp(&b.centre.re));
    clusters.iter_mut().for_each(|cluster| cluster.discs.sort_unstable());
    clusters
}

/// Checks that every measured value has a predicted one of its own, and how close they are.
pub(super) fn compare(discs: &[Disc], found: &[ComputedValue]) -> Vec<Check> {
    let mut clusters = clusters(discs);
    let widest = largest(clusters.iter().map(|cluster| cluster.radius));
    let mut distances = Vec::with_capacity(found.len());
    for &found in found {
        let miss = |cluster: &Cluster| (found.value - cluster.centre).norm() - cluster.radius;
        let first = clusters.partition_point(|cluster| cluster.centre.re < found.value.re - widest);
        let mut nearby =
            (first..clusters.len()).take_while(|&position| clusters[position].centre.re <= found.value.re + widest);
        let home = nearby.find(|&position| miss(&clusters[position]) <= 0.0);
        let nearest = || clusters.iter().min_by(|a, b| miss(a).total_cmp(&miss(b)));
        if let Some(cluster) = home.map(|position| &clusters[position]).or_else(nearest) {
            let distance = (found.value - cluster.centre).norm();
            distances.push(Check::equal("distance from the prediction", distance, 0.0, cluster.radius));
        }
        if let Some(position) = home {
            clusters[position].found.push(found);
        }
    }
    let seen: usize = found.iter().map(|found| found.multiplicity).sum();
    let matched: usize = clusters.iter().map(|cluster| cluster.measured().min(cluster.predicted(discs))).sum();
    let full = clusters.iter().filter(|cluster| cluster.measured() == cluster.predicted(discs));
    let (means, squares): (Vec<Check>, Vec<Check>) = full.map(|cluster| <(_, _)>::from(cluster.moments(discs))).unzip();
    let tightest = [distances, means, squares].into_iter().filter_map(|checks| Check::tightest(checks.into_iter()));
    [Check::equal("eigenvalues matched", matched as f64, seen as f64, 0.0)].into_iter().chain(tightest).collect()
}
