//! What `improve` finds: against trying everything, against reference values, and where nothing can be gained.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use eigenlift::{
    Analysis, Error, Graph, ImproveOptions, Improvement, Method, Progress, Settings, TuneOptions, read_graph,
};

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use super::running::weights;
use super::{data, family};
use crate::support::{assert_close, samples};

fn options(links: Option<usize>, penalties: Option<f64>) -> ImproveOptions {
    let mut options = ImproveOptions::default();
    (options.links, options.penalties) = (links, penalties);
    options
}

fn improve(graph: &Graph, options: &ImproveOptions) -> Improvement {
    let found = Analysis::new(graph).improve(options).unwrap();
    let (before, after) = (found.before, found.after);
    assert!(found.converged && after.rounds <= before.rounds && after.walk_gap >= before.walk_gap * (1.0 - 1e-10));
    assert_eq!(found.improved.edge_count(), graph.edge_count() + found.links.len());
    found
}

fn gap_with(graph: &Graph, links: &[(usize, usize)], weight: f64) -> f64 {
    let weights = [weights(graph), vec![weight; links.len()]].concat();
    let linked =
        Graph::from_numbered_edges(graph.node_count(), graph.edges().chain(links.iter().copied()), Some(weights));
    let mut only_admm = TuneOptions::default();
    only_admm.only = Some(Method::Admm);
    Analysis::new(&linked.unwrap()).tune_with(&only_admm).unwrap().walk_gap.unwrap()
}

fn missing(graph: &Graph) -> Vec<(usize, usize)> {
    let pairs = (0..graph.node_count()).flat_map(|j| (0..j).map(move |i| (i, j)));
    pairs.filter(|&(i, j)| graph.neighbours(i).all(|neighbour| neighbour != j)).collect()
}

/// The search resolves δ to 10⁻⁸, and exchanges a link for a gain of twice that.
#[track_caller]
fn assert_is_best(found: &Improvement, gaps: impl Iterator<Item = f64>) {
    let best = gaps.fold(found.before.walk_gap, f64::max);
    assert_close(found.after.walk_gap, best, 4e-8 * best);
}

#[test]
fn one_link_is_the_best_of_all() {
    let named = ["ring:12", "path:15", "barbell:6", "grid:4x6", "grid:5x5", "bowtie", "house", "petersen"].map(family);
    let random = (0..12).map(|seed| Graph::family(["er:20", "regular:24,3"][seed % 2], seed as u64).unwrap());
    for graph in named.into_iter().chain(random).chain([data("karate"), data("florentine")]) {
        let found = improve(&graph, &options(Some(1), None));
        assert_is_best(&found, missing(&graph).into_iter().map(|link| gap_with(&graph, &[link], 1.0)));
    }
}

#[test]
fn a_link_in_a_weighted_graph_has_the_median_weight() {
    let graph =
        Graph::from_weighted_edges((0..11).map(|node| (node, node + 1, 1e5 * (1 + node * 4 % 11) as f64))).unwrap();
    let found = improve(&graph, &options(Some(1), None));
    assert_eq!(found.improved.weights().unwrap()[11], 6e5);
    assert_is_best(&found, missing(&graph).into_iter().map(|link| gap_with(&graph, &[link], 6e5)));
}

#[test]
fn cuts_far_below_rounding_are_bridged() {
    let weight = |node: usize| if node % 10 == 9 { 1e-15 * node as f64 } else { 1.0 };
    let graph = Graph::from_weighted_edges((0..39).map(|node| (node, node + 1, weight(node)))).unwrap();
    assert!(improve(&graph, &options(Some(3), None)).after.walk_gap > 0.01);
}

#[test]
fn equal_penalties_are_not_the_best_even_on_a_ring() {
    let found = improve(&family("ring:20"), &options(None, Some(10.0)));
    assert!(found.after.walk_gap > 1.2 * found.before.walk_gap);
}

#[test]
fn two_links_are_the_best_pair_on_small_graphs() {
    for graph in [family("ring:10"), family("barbell:4"), data("florentine")] {
        let links = missing(&graph);
        let pairs = (0..links.len()).flat_map(|b| (0..b).map(move |a| (a, b)));
        let gaps = pairs.map(|(a, b)| gap_with(&graph, &[links[a], links[b]], 1.0));
        assert_is_best(&improve(&graph, &options(Some(2), None)), gaps);
    }
}

#[test]
fn only_candidates_are_built() {
    // The graph is too large for an exact model, and the long list has too many nodes for one pool.
    let graph = family("grid:30x40");
    for count in [12, 600] {
        let candidates: Vec<_> = (0..count).map(|k| (k * 97 % 1200, (k * 97 + 2 + k * k % 700) % 1200)).collect();
        let mut options = options(Some(if count == 12 { 1 } else { 4 }), None);
        options.candidates = Some(candidates.clone());
        let found = improve(&graph, &options);
        assert_eq!(Some(found.links.len()), options.links);
        assert!(found.link_nodes.iter().all(|&(i, j)| candidates.contains(&(i, j)) || candidates.contains(&(j, i))));
        let rivals = candidates.chunks(found.links.len()).take(12).map(|links| gap_with(&graph, links, 1.0));
        assert!(found.after.walk_gap >= rivals.fold(0.0, f64::max) * (1.0 - 1e-6));
    }
    let mut beyond = options(Some(1), None);
    beyond.candidates = Some(vec![(0, 1200)]);
    assert!(matches!(Analysis::new(&graph).improve(&beyond), Err(Error::Argument { .. })));
}

/// The reference values are those of a prototype in SciPy.
#[track_caller]
fn assert_matches_the_prototype(graph: &Graph, [for_links, for_penalties]: [f64; 2]) {
    let (linked, weighted) = (improve(graph, &options(Some(5), None)), improve(graph, &options(None, Some(10.0))));
    assert!(linked.links.len() == 5 && linked.after.walk_gap >= 0.98 * for_links, "{:?}", linked.after);
    assert!(weighted.after.walk_gap >= 0.98 * for_penalties, "{:?}", weighted.after);
    assert!(weighted.improved.weights().unwrap().iter().all(|weight| (1.0..=10.0).contains(weight)));
}

#[test]
fn the_karate_club_gains_what_the_prototype_did() {
    assert_matches_the_prototype(&data("karate"), [0.2765, 0.3922]);
}

#[test]
fn so_do_the_sample_graphs() {
    let Some(folder) = samples() else { return };
    for (name, gaps) in [
        ("dolphins.gml", [0.1145, 0.1586]),
        ("Cogentco.gml", [0.01946, 0.01432]),
        ("Kdl.graphml", [0.003776, 0.003035]),
        ("road-minnesota.mtx", [0.001343, 0.001213]),
        ("power.gml", [0.0007882, 0.001627]),
    ] {
        assert_matches_the_prototype(&read_graph(folder.join("graphs").join(name)).unwrap(), gaps);
    }
}

#[test]
fn a_graph_with_no_cheap_factor_is_improved() {
    let half = family("regular:1500,8");
    let copies = [0, 1500].into_iter().flat_map(|first| half.edges().map(move |(i, j)| (first + i, first + j)));
    let graph = Graph::from_edges(copies.chain([(0, 1500), (1, 1501)])).unwrap();
    // Nearly all the resistance is in the two bridges, so δ follows their total weight.
    for (options, least_gain) in [(options(Some(2), None), 1.9), (options(None, Some(4.0)), 2.5)] {
        let found = improve(&graph, &options);
        assert!(found.after.walk_gap > least_gain * found.before.walk_gap, "{:?} {:?}", found.before, found.after);
    }
}

#[test]
fn links_and_penalties_combine() {
    let graph = data("florentine");
    let [links, penalties, both] = [(Some(2), None), (None, Some(5.0)), (Some(2), Some(5.0))]
        .map(|(links, penalties)| improve(&graph, &options(links, penalties)).after.walk_gap);
    assert!(both > links && both > penalties);
}

#[test]
fn any_number_of_links_can_be_added() {
    let graph = family("ring:12");
    assert_close(improve(&graph, &options(Some(54), None)).after.walk_gap, 12.0 / 11.0, 1e-12);
    assert_eq!(improve(&family("ring:300"), &options(Some(35), None)).links.len(), 35);
}

#[test]
fn nothing_worse_than_the_start_is_returned() {
    for (name, links, penalties, note) in [
        ("star:8", Some(2), None, "added no link"),
        ("path:3", Some(1), None, "added no link"),
        ("ring:12", Some(1), None, "rate as it is"),
        ("complete:6", None, Some(10.0), "kept all penalties equal"),
        ("path:2", None, Some(10.0), "kept all penalties equal"),
        ("house", None, Some(1.0), "kept all penalties equal"),
    ] {
        let found = improve(&family(name), &options(links, penalties));
        assert!(found.notes.iter().any(|given| given.contains(note)), "{name}: {:?}", found.notes);
        assert_close(found.after.rate, found.before.rate, 1e-12);
    }
    let tuned = improve(&family("path:12"), &options(None, Some(100.0))).improved;
    assert_eq!(improve(&tuned, &options(None, Some(2.0))).improved.weights(), tuned.weights());
}

#[test]
fn a_search_reports_progress_and_can_be_cancelled() {
    for options in [options(Some(3), None), options(None, Some(10.0))] {
        let (flag, mut settings) = (Arc::new(AtomicBool::new(false)), Settings::default());
        let raised = flag.clone();
        let listener = move |stage: &str, done, _| {
            _ = raised.fetch_or(stage.starts_with("choosing") && done > 0, Ordering::Relaxed)
        };
        settings.progress = Progress::new(listener).cancelled_by(flag);
        let outcome = Analysis::owning(family("grid:15x20"), settings).unwrap().improve(&options);
        assert!(matches!(outcome, Err(Error::Cancelled)));
    }
}

#[test]
fn one_link_on_a_tree_has_the_fewest_rounds_of_any() {
    let example = vec![(0, 1), (1, 2), (1, 3), (1, 4), (0, 5), (0, 6), (2, 7), (4, 9), (5, 8), (5, 10), (6, 11)];
    let found = improve(&Graph::from_edges(example).unwrap(), &options(Some(1), None));
    assert_eq!((found.before.rounds, found.after.rounds), (35, 33));
    let (mut random, mut tuning) = (Xoshiro256PlusPlus::seed_from_u64(0), TuneOptions::default());
    (tuning.only, tuning.tolerance) = (Some(Method::Admm), Some(1e-6));
    for size in (0..24).map(|case| 5 + case / 3) {
        let edges = Vec::from_iter((1..size).map(|node| (random.random_range(0..node), node)));
        let tree = Graph::from_numbered_edges(size, edges.clone(), None).unwrap();
        let rounds_with = |link| {
            let linked = Graph::from_edges(edges.iter().copied().chain([link])).unwrap();
            Analysis::new(&linked).tune_with(&tuning).unwrap().admm.unwrap().rounds.unwrap()
        };
        let (found, fewest) =
            (improve(&tree, &options(Some(1), None)), missing(&tree).into_iter().map(rounds_with).min());
        assert_eq!(found.after.rounds, fewest.unwrap().min(found.before.rounds), "{edges:?}");
    }
}
