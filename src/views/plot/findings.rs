//! What is marked on the network's picture: its cut, its worst failures, or its new links.

use super::caption::Caption;
use super::network::{self, Marks, short_name};
use super::result::Plot;
use crate::advice::{Bottlenecks, Cut, Improvement};
use crate::graph::GraphSummary;
use crate::measurements::SlowMode;
use crate::support::text::{counted, grouped, significant};
use crate::views::canvas::{ALERT, Dash, INK, Marker, PALETTE, Picture, Style, typeset};

/// The sentences under a picture list this many links or nodes.
const MOST_LISTED: usize = 5;
/// The names along a cut of more links would hide it.
const FEW_LINKS: usize = 10;

pub(super) fn draw_cut(mode: &SlowMode, cut: &Cut, caption: &Caption) -> Picture {
    let links = listed("The cut", cut.links.iter().map(link));
    network::draw(mode, &mode.graph, vec![cut_marks(cut)], caption, "The slowest mode", &links, false)
}

impl Bottlenecks {
    /// Draws the network, with the cut and the worst failures marked.
    pub fn plot(&self) -> Plot {
        let (line, ring) = (Style::line(ALERT, Dash::Solid).with_width(4.0), Style::points(ALERT, Marker::Ring));
        let harmful = self.links.iter().filter(|failed| self.is_slower(failed.after)).map(|failed| failed.ends);
        let links = Marks::links("worst links to lose", &Vec::from_iter(harmful), line);
        let nodes =
            self.nodes.iter().filter(|failed| self.is_slower(failed.after)).map(|failed| failed.number).collect();
        let nodes = Marks::nodes("worst nodes to lose", nodes, ring.with_radius(4.5));
        let failed_links =
            self.links.iter().map(|failed| format!("{} ({})", link(&failed.link), self.count(failed.after.rounds)));
        let failed_nodes = self
            .nodes
            .iter()
            .map(|failed| format!("{} ({})", short_name(&failed.node), self.count(failed.after.rounds)));
        let findings = [
            typeset(&format!("Rounds to {:e} with no failure: {}.", self.tolerance, self.intact.describe_rounds())),
            listed("Without a link", failed_links),
            listed("Without a node", failed_nodes),
            listed(
                "The network splits without",
                self.cut_nodes.iter().map(|node| format!("node {}", short_name(node))),
            ),
        ];
        let (mode, marks) = (&self.slow_mode, vec![nodes, links, cut_marks(&self.cut)]);
        plot(&self.graph, &self.warnings, |caption| {
            network::draw(mode, &mode.graph, marks, caption, "Bottlenecks of ADMM", &findings.join("\n"), self.screened)
        })
    }
}

impl Improvement {
    /// Draws the network as it was, with the new links marked, and the penalties as the widths of its lines.
    pub fn plot(&self) -> Plot {
        let style = Style::line(PALETTE[2], Dash::Solid).with_width(2.6);
        let marks = Marks::links("new links", &Vec::from_iter(self.link_nodes.iter().map(|&(i, j)| [i, j])), style);
        let (before, after) = (self.before.describe_rounds(), self.after.describe_rounds());
        let findings = [
            typeset(&format!("Rounds to {:e}: {before} before, and {after} after.", self.tolerance)),
            listed("New links", self.links.iter().map(link)),
        ];
        plot(&self.graph, &self.warnings, |caption| {
            network::draw(
                &self.slow_mode,
                &self.improved,
                vec![marks],
                caption,
                "Speeding up ADMM",
                &findings.join("\n"),
                false,
            )
        })
    }
}

fn plot(graph: &GraphSummary, warnings: &[String], draw: impl FnOnce(&Caption) -> Picture) -> Plot {
    let caption = Caption { graph: graph.clone(), trouble: warnings.first().cloned() };
    Plot { picture: draw(&caption), warnings: warnings.to_vec() }
}

fn cut_marks(cut: &Cut) -> Marks {
    let (links, conductance) = (counted(grouped(cut.links.len()), "link"), significant(cut.conductance, 3));
    let label = format!("narrowest cut{}: {links}, conductance {conductance}", if cut.exact { "" } else { " found" });
    let mut marks = Marks::links(&label, &cut.ends, Style::line(INK, Dash::Solid).with_width(1.5));
    marks.are_named = cut.ends.len() <= FEW_LINKS;
    marks
}

fn link([from, to]: &[String; 2]) -> String {
    format!("{} – {}", short_name(from), short_name(to))
}

/// A sentence, or nothing if there are no `items`.
fn listed(lead: &str, items: impl ExactSizeIterator<Item = String>) -> String {
    let count = items.len();
    // A line breaks only between items.
    let named = Vec::from_iter(items.take(MOST_LISTED).map(|item| item.replace(' ', "\u{a0}"))).join(", ");
    match count {
        0 => String::new(),
        1..=MOST_LISTED => format!("{lead}: {named}."),
        _ => format!("{lead}: {named}, and {} more.", grouped(count - MOST_LISTED)),
    }
}
