//! The nodes and links of a network that are drawn. A large one is thinned.

use foldhash::HashMap;
use num_complex::Complex64;

use super::layout::{bounds, layout};
use crate::graph::Graph;
use crate::support::text::grouped;

/// A network with at most this many nodes has them all drawn, and a larger one at most half as many.
const MOST_NODES: usize = 6000;
const MOST_LINKS: usize = 7000;
/// The finest grid that thinning tries has this many squares across.
const FINEST_GRID: f64 = 1000.0;

pub(crate) struct Sketch {
    /// Of every node, with the centre at 0 and the longer side of length 1.
    pub places: Vec<Complex64>,
    pub size: Complex64,
    /// In rising order.
    pub nodes: Vec<usize>,
    /// The two ends of each link, which are among `nodes`, and the edge that it stands for.
    pub links: Vec<([usize; 2], usize)>,
    /// A sentence on what is left out, if anything is.
    pub thinning: Option<String>,
}

impl Sketch {
    /// The nodes in `kept` are drawn whatever is left out.
    pub(crate) fn new(graph: &Graph, positions: Option<&[[f64; 2]]>, seed: u64, kept: &[usize]) -> Self {
        let given = positions.map(|points| Vec::from_iter(points.iter().map(|&[x, y]| Complex64::new(x, y))));
        let mut places = given.unwrap_or_else(|| layout(graph, seed));
        let (centre, size) = bounds(&places);
        let side = size.re.max(size.im).max(f64::MIN_POSITIVE);
        places.iter_mut().for_each(|at| *at = (*at - centre) / side);
        let (n, m) = (graph.node_count(), graph.edge_count());
        let stand_in = if n <= MOST_NODES { (0..n).collect() } else { stand_ins(&places) };
        let mut nodes = [&stand_in[..], kept].concat();
        nodes.sort_unstable();
        nodes.dedup();
        let ends = graph.edges().map(|(i, j)| [stand_in[i].min(stand_in[j]), stand_in[i].max(stand_in[j])]);
        // The links of a spanning tree come first, so that what is drawn stays connected.
        let mut is_chord = vec![false; m];
        graph.spanning_tree().chords(graph).for_each(|edge| is_chord[edge] = true);
        let mut all = Vec::from_iter(ends.zip(0..).filter(|([i, j], _)| i != j));
        all.sort_unstable_by_key(|&(ends, edge)| (ends, is_chord[edge], edge));
        all.dedup_by_key(|(ends, _)| *ends);
        let (chords, branches): (Vec<_>, Vec<_>) = all.iter().partition(|&&(_, edge)| is_chord[edge]);
        let mut links = spread(&branches, MOST_LINKS);
        links.extend(spread(&chords, MOST_LINKS - links.len()));
        let dropped = if links.len() < all.len() {
            format!(" Another {} are left out.", grouped(all.len() - links.len()))
        } else {
            String::new()
        };
        let [drawn, of_nodes, joined, of_links] = [nodes.len(), n, links.len(), m].map(grouped);
        let thinning = match n <= MOST_NODES {
            true => (links.len() < m).then(|| format!("Thinned: {joined} of the {of_links} links are drawn.")),
            false => Some(format!(
                "Thinned: {drawn} of the {of_nodes} nodes are drawn, one from each square of a fine grid. \
                 Each of the {joined} lines stands for links between two squares.{dropped}"
            )),
        };
        Self { places, size: size / side, nodes, links, thinning }
    }
}

/// At most `most` of `items`, evenly spaced.
pub(crate) fn spread<T: Clone>(items: &[T], most: usize) -> Vec<T> {
    let count = items.len().min(most);
    (0..count).map(|index| items[index * items.len() / count].clone()).collect()
}

/// For each node, the one that is nearest to the centre of its square, in the finest grid that leaves few enough.
fn stand_ins(places: &[Complex64]) -> Vec<usize> {
    let mut across = FINEST_GRID;
    loop {
        let square = |at: &Complex64| [at.re, at.im].map(|part| (part * across).round() as i32);
        let off_centre = |at: Complex64| {
            (at * across - Complex64::new((at.re * across).round(), (at.im * across).round())).norm_sqr()
        };
        let mut chosen: HashMap<[i32; 2], usize> = HashMap::default();
        let is_sparse = places.iter().enumerate().all(|(node, at)| {
            let best = chosen.entry(square(at)).or_insert(node);
            *best = if off_centre(*at) < off_centre(places[*best]) { node } else { *best };
            chosen.len() <= MOST_NODES / 2
        });
        if is_sparse {
            return places.iter().map(|at| chosen[&square(at)]).collect();
        }
        across *= 0.92;
    }
}

/// A mode, scaled so that its entry of greatest size is 1.
pub(crate) fn to_unit_peak(mode: &[f64]) -> Vec<f64> {
    let peak = mode.iter().fold(0.0, |peak: f64, &value| if value.abs() > peak.abs() { value } else { peak });
    mode.iter().map(|value| value / peak).collect()
}

/// The node at which a mode is greatest, and the one at which it is least.
pub(crate) fn poles(mode: &[f64]) -> [usize; 2] {
    [1.0, -1.0].map(|sign| (0..mode.len()).max_by(|&a, &b| (sign * mode[a]).total_cmp(&(sign * mode[b]))).unwrap_or(0))
}
