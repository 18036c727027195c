//! The data of the interactive page, as `types.d.ts` describes them.

use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::{Value, json};

use crate::plot_data::{Exploration, ShownMode, TOLERANCE};
use crate::support::text::{parameter, printable};
use crate::theory::Omega;
use crate::views::canvas::diverging;

/// A longer name is cut short, which bounds the page's size.
const LONGEST_NAME: usize = 48;
/// Places are whole numbers, in this many parts of the drawing's longer side.
const PARTS: f64 = 10_000.0;
const COLOURS: usize = 16;

pub(super) fn of(exploration: &Exploration) -> Value {
    let Exploration { graph, optimum, start, sketch, .. } = exploration;
    let drawn = |node: usize| sketch.nodes.partition_point(|&other| other < node);
    let name = |&node: &usize| {
        let name = printable(&graph.node_name(node)).into_owned();
        name.char_indices().nth(LONGEST_NAME).map_or(name.clone(), |(end, _)| format!("{}…", &name[..end]))
    };
    let place =
        |&node: &usize| [sketch.places[node].re, sketch.places[node].im].map(|part| (PARTS * part).round() as i32);
    let mode =
        |mode: &ShownMode| json!({ "values": packed(mode.values.iter().copied()), "poles": mode.poles.map(drawn) });
    let alternating = |sides: &[bool]| packed(sketch.nodes.iter().map(|&node| if sides[node] { 1.0 } else { -1.0 }));
    let (tuned, own) = (optimum.parameters, start.setting.parameters);
    let compared = match (start.deviation_of_complex_only, start.admm.seen() < start.admm.total) {
        (true, _) => "the complex eigenvalues that were computed",
        (_, true) => "the eigenvalues that were computed",
        _ => "its eigenvalues",
    };
    json!({
        "nodes": graph.node_count(),
        "edges": graph.edge_count(),
        "bipartite": graph.is_bipartite(),
        "tolerance": TOLERANCE,
        "tuned": { "rho": tuned.rho, "gamma": tuned.gamma, "gap": optimum.gap },
        "tunedAsText": { "rho": parameter(tuned.rho, optimum.gap), "gamma": parameter(tuned.gamma, optimum.gap) },
        "start": { "rho": own.rho, "gamma": own.gamma, "rate": start.admm.rate, "deviation": start.deviation, "compared": compared },
        "gd": { "alpha": start.alpha, "gap": exploration.gd_gap, "rounds": exploration.gd_rounds },
        "omegas": Vec::from_iter(exploration.omegas.iter().copied().map(nearer_distance)),
        "range": exploration.range.map(|range| range.map(nearer_distance)),
        "modes": Vec::from_iter(exploration.modes.iter().map(mode)),
        "alternating": graph.sides().map(alternating),
        "network": {
            "names": Vec::from_iter(sketch.nodes.iter().map(name)),
            "places": Vec::from_iter(sketch.nodes.iter().map(place)),
            "links": Vec::from_iter(sketch.links.iter().map(|(ends, _)| ends.map(drawn))),
            "colours": Vec::from_iter(diverging(COLOURS).map(|colour| format!("rgb({} {} {})", colour.0, colour.1, colour.2))),
            "thinning": sketch.thinning,
        },
    })
}

/// 1 − ω, or −(1 + ω) if that is smaller in size and so has more digits.
fn nearer_distance(omega: Omega) -> f64 {
    if omega.gap <= omega.complement { omega.gap } else { -omega.complement }
}

/// Values from −1 to 1, as one byte each.
fn packed(values: impl Iterator<Item = f64>) -> String {
    BASE64_STANDARD.encode(Vec::from_iter(values.map(|value| (127.0 * (value + 1.0)).round() as u8)))
}
