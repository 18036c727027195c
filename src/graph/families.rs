//! Graphs built from a name and a size, such as `ring:20`.

use std::path::Path;

use foldhash::{HashSet, HashSetExt};
use rand::RngExt;
use rand::seq::SliceRandom;

use super::components::Components;
use super::{Graph, MAX_EDGES, RawGraph};
use crate::support::error::{Error, Result};
use crate::support::memory::require_memory;
use crate::support::random::{Random, seeded};

type Edges = Vec<[u32; 2]>;

/// Each family's name, and the sizes that it takes.
const USAGE: &[(&str, &str)] = &[
    ("ring", "ring:N with N ≥ 3"),
    ("path", "path:N with N ≥ 2"),
    ("star", "star:N with N ≥ 2"),
    ("complete", "complete:N with N ≥ 2"),
    ("grid", "grid:RxC with at least 2 nodes"),
    ("torus", "torus:RxC with R, C ≥ 3"),
    ("hypercube", "hypercube:D with D ≥ 1"),
    ("khop", "khop:N with N ≥ 3"),
    ("barbell", "barbell:N with N ≥ 2"),
    ("er", "er:N with N ≥ 2"),
    ("regular", "regular:N,D with 2 ≤ D < N and N·D even"),
    ("bowtie", "bowtie, with no size"),
    ("house", "house, with no size"),
    ("petersen", "petersen, with no size"),
];

const MAX_DRAWS: usize = 1000;
/// The edge list, and the work of making it a `Graph`.
const BYTES_PER_EDGE: f64 = 40.0;

fn usage(specification: &str) -> Option<&'static str> {
    let name = specification.split(':').next()?;
    USAGE.iter().find(|(known, _)| *known == name).map(|(_, usage)| *usage)
}

/// Whether the text names a family, with valid sizes or not.
pub(crate) fn is_family(specification: &str) -> bool {
    usage(specification).is_some()
}

/// The family that an argument names, unless a file has that name.
pub(crate) fn family_in_path(path: &Path) -> Option<&str> {
    path.to_str().filter(|text| is_family(text) && !path.exists())
}

pub(super) fn build(specification: &str, seed: u64) -> Result<Graph> {
    let misuse = || {
        let names: Vec<&str> = USAGE.iter().map(|(name, _)| *name).collect();
        let requirement = usage(specification).map_or_else(|| format!("one of {}", names.join(", ")), str::to_owned);
        Error::argument("a graph family", specification, requirement)
    };
    let (name, sizes) = match specification.split_once(':') {
        Some((name, sizes)) => (name, sizes.split(['x', ',']).map(str::parse).collect()),
        None => (specification, Ok(Vec::new())),
    };
    let sizes: Vec<u64> = sizes.map_err(|_| misuse())?;
    // Checks that a graph of about this size fits, before `list` builds its edges from the node count.
    let sized = |nodes: f64, edges: f64, list: &dyn Fn(u32) -> Result<Edges>| -> Result<Graph> {
        let mut raw = RawGraph::numbered(specification, nodes as usize, 0)?;
        if edges > MAX_EDGES as f64 {
            return Err(Error::refused(specification, format!("{edges:.0} edges is past the limit of {MAX_EDGES}")));
        }
        require_memory(edges * BYTES_PER_EDGE, specification, "choose a smaller size")?;
        raw.edges = list(nodes as u32)?;
        raw.into_graph(true)
    };
    let size = sizes.first().map_or(0.0, |&size| size as f64);
    let area: f64 = sizes.iter().map(|&side| side as f64).product();
    match (name, &sizes[..]) {
        ("ring", [(3..)]) => sized(size, size, &|n| Ok(hops(n, 1).collect())),
        ("path", [(2..)]) => sized(size, size, &|n| Ok((1..n).map(|i| [i - 1, i]).collect())),
        ("star", [(2..)]) => sized(size, size, &|n| Ok((1..n).map(|i| [0, i]).collect())),
        ("complete", [(2..)]) => sized(size, size * (size - 1.0) / 2.0, &|n| Ok(clique(0, n).collect())),
        ("grid", &[_, columns]) if area >= 2.0 => sized(area, 2.0 * area, &|n| Ok(lattice(n, columns as u32, false))),
        ("torus", &[(3..), columns @ (3..)]) => sized(area, 2.0 * area, &|n| Ok(lattice(n, columns as u32, true))),
        ("hypercube", [(1..)]) => sized(size.exp2(), size * size.exp2() / 2.0, &|n| Ok(hypercube(n))),
        ("khop", [(3..)]) => sized(size, 2.0 * size, &|n| Ok(k_hop_ring(n))),
        ("barbell", [(2..)]) => sized(2.0 * size, size * size, &|n| Ok(barbell(n / 2))),
        ("er", [(2..)]) => sized(size, size * size.ln() / 2.0, &|n| erdos_renyi(n, size.ln() / size, seed)),
        ("regular", &[n, degree @ (2..)]) if degree < n && (n % 2 == 0 || degree % 2 == 0) => {
            sized(size, area / 2.0, &|n| regular(n, degree as u32, seed))
        }
        ("bowtie", []) => sized(5.0, 6.0, &|_| Ok(vec![[0, 1], [1, 2], [2, 0], [2, 3], [3, 4], [4, 2]])),
        ("house", []) => sized(5.0, 6.0, &|_| Ok(vec![[0, 1], [1, 2], [2, 3], [3, 0], [4, 1], [4, 2]])),
        ("petersen", []) => sized(10.0, 15.0, &|_| {
            Ok(hops(5, 1).chain((0..5).map(|i| [i, i + 5])).chain(hops(5, 2).map(|[i, j]| [i + 5, j + 5])).collect())
        }),
        _ => Err(misuse()),
    }
}

/// An edge from each node of a ring to the one `step` further on.
fn hops(n: u32, step: u32) -> impl Iterator<Item = [u32; 2]> {
    (0..n).map(move |i| [i, (i + step) % n])
}

fn clique(first: u32, end: u32) -> impl Iterator<Item = [u32; 2]> {
    (first..end).flat_map(move |j| (first..j).map(move |i| [i, j]))
}

/// Two cliques of `size` nodes, joined by one edge.
fn barbell(size: u32) -> Edges {
    clique(0, size).chain([[size - 1, size]]).chain(clique(size, 2 * size)).collect()
}

fn lattice(n: u32, columns: u32, wrap: bool) -> Edges {
    let mut edges = Vec::with_capacity(2 * n as usize);
    for node in 0..n {
        let column = node % columns;
        if wrap || column + 1 < columns {
            edges.push([node, node - column + (column + 1) % columns]);
        }
        if wrap || node + columns < n {
            edges.push([node, (node + columns) % n]);
        }
    }
    edges
}

fn hypercube(n: u32) -> Edges {
    (0..n)
        .flat_map(|j| (0..n.ilog2()).filter(move |bit| j >> bit & 1 == 1).map(move |bit| [j ^ (1 << bit), j]))
        .collect()
}

/// A ring, plus an edge from each node to the one ⌈ln n⌉ further on.
fn k_hop_ring(n: u32) -> Edges {
    let mut seen = HashSet::new();
    let step = f64::from(n).ln().ceil() as u32;
    hops(n, 1).chain(hops(n, step)).filter(|&[i, j]| seen.insert([i.min(j), i.max(j)])).collect()
}

fn draw_connected(n: u32, seed: u64, draw: impl Fn(&mut Random) -> Option<Edges>) -> Result<Edges> {
    let mut random = seeded(seed);
    (0..MAX_DRAWS)
        .find_map(|_| draw(&mut random).filter(|edges| Components::new(n as usize, edges).count == 1))
        .ok_or_else(|| Error::refused("a random graph", format!("none of {MAX_DRAWS} draws was connected")))
}

/// Each pair of nodes with the given probability, drawn again until the graph is connected.
pub(crate) fn erdos_renyi(n: u32, probability: f64, seed: u64) -> Result<Edges> {
    let log_miss = (-probability.min(1.0)).ln_1p();
    draw_connected(n, seed, |random| {
        // The distance to the next chosen pair is geometric, so the cost is O(m), not O(n²).
        let (mut edges, mut low, mut high) = (Vec::new(), 0u64, 1u64);
        loop {
            low += ((-random.random::<f64>()).ln_1p() / log_miss) as u64;
            while low >= high && high < u64::from(n) {
                low -= high;
                high += 1;
            }
            if high >= u64::from(n) {
                return Some(edges);
            }
            edges.push([low as u32, high as u32]);
            low += 1;
        }
    })
}

fn regular(n: u32, degree: u32, seed: u64) -> Result<Edges> {
    draw_connected(n, seed, |random| {
        if degree == 2 {
            let mut order: Vec<u32> = (0..n).collect();
            order.shuffle(random);
            return Some(hops(n, 1).map(|ends| ends.map(|i| order[i as usize])).collect());
        }
        if 2 * degree < n {
            return pair_stubs(n, degree, random);
        }
        // Pairing gets stuck on dense graphs, so draw the complement.
        let absent: HashSet<[u32; 2]> = pair_stubs(n, n - 1 - degree, random)?.into_iter().collect();
        Some(clique(0, n).filter(|edge| !absent.contains(edge)).collect())
    })
}

/// Pairs up `degree` stubs for each node at random, shuffling again those that would make a loop or a repeat.
fn pair_stubs(n: u32, degree: u32, random: &mut Random) -> Option<Edges> {
    const MAX_SHUFFLES: usize = 200;
    let mut stubs: Vec<u32> = (0..n).flat_map(|node| std::iter::repeat_n(node, degree as usize)).collect();
    let (mut edges, mut seen) = (Vec::new(), HashSet::with_capacity(stubs.len() / 2));
    for _ in 0..MAX_SHUFFLES {
        stubs.shuffle(random);
        let mut unpaired = Vec::new();
        for &[i, j] in stubs.as_chunks().0 {
            let edge = [i.min(j), i.max(j)];
            if i != j && seen.insert(edge) {
                edges.push(edge);
            } else {
                unpaired.extend(edge);
            }
        }
        if unpaired.is_empty() {
            edges.sort_unstable();
            return Some(edges);
        }
        stubs = unpaired;
    }
    None
}
