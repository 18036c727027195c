//! A network whose nodes are coloured by its slowest mode, with some links and nodes marked and named.

use num_complex::Complex64;

use super::caption::Caption;
use crate::graph::Graph;
use crate::measurements::SlowMode;
use crate::plot_data::{Sketch, poles, spread, to_unit_peak};
use crate::support::text::significant;
use crate::views::canvas::{
    Bands, Colour, Dash, Font, MUTED, Page, Panel, Picture, Point, Series, Style, WHITE, diverging, literal, tint,
    typeset,
};

const NATURAL_WIDTH: f64 = 620.0;
/// The greatest height of the drawing, as a share of its width. A bare picture always has it.
const ASPECT: f64 = 0.8;
/// In pixels: the room round the drawing for labels, and the colour bar's height.
const BORDER: f64 = 16.0;
const KEY_HEIGHT: f64 = 140.0;
/// Up to this many nodes all are named. Otherwise only marked ones are, and no more than this many.
const MOST_NAMED: usize = 40;
/// A small picture names fewer: one for so many square pixels.
const ROOM_FOR_A_NAME: f64 = 2000.0;
/// Of one kind, this many links are marked at most.
const MOST_MARKED: usize = 400;
/// A marked link that is shorter than this many pixels would not be seen, and gets a dot.
const VISIBLE_LENGTH: f64 = 4.0;
/// A link is kept clear of labels at points this many pixels apart.
const CLEAR_STEP: f64 = 8.0;
/// A sentence gives this many pixels to a name.
const WIDEST_NAME: f64 = 110.0;
/// Marked links that are this many times as long as the panel is wide, in all, would bury the nodes.
const MOST_INK: f64 = 10.0;
const SCREENED: &str = "The failures come from a screen, which can miss a worse one.";
const COLOURS: usize = 8;
/// With a residual below this share of δ, no eye could tell the colours from those of a true mode.
const RESOLVED: f64 = 1e-2;

/// Links or nodes of one kind.
pub(super) struct Marks {
    label: String,
    /// A line for links, and a marker for nodes.
    style: Style,
    links: Vec<[usize; 2]>,
    nodes: Vec<usize>,
    is_thinned: bool,
    /// Whether the nodes, and the ends of the links, get their names.
    pub are_named: bool,
}

impl Marks {
    pub(super) fn links(label: &str, links: &[[usize; 2]], style: Style) -> Self {
        let is_thinned = links.len() > MOST_MARKED;
        Self {
            label: label.to_owned(),
            style,
            links: spread(links, MOST_MARKED),
            nodes: Vec::new(),
            is_thinned,
            are_named: true,
        }
    }

    pub(super) fn nodes(label: &str, nodes: Vec<usize>, style: Style) -> Self {
        Self { nodes, ..Self::links(label, &[], style) }
    }

    fn legend(&self) -> Option<Series> {
        (self.links.len() + self.nodes.len() > 0).then(|| Series::new(typeset(&self.label), [], self.style))
    }
}

struct Drawing {
    sketch: Sketch,
    values: Vec<f64>,
    /// For each link of the sketch, where its weight lies between the least and the greatest, on a logarithmic scale.
    strengths: Option<Vec<f64>>,
    marks: Vec<Marks>,
    names: Vec<(usize, String, Colour)>,
}

/// `weighted` gives the weights of the links, and `findings` are set under the legend. Later `marks` lie on top, and earlier ones are named first.
pub(super) fn draw(
    mode: &SlowMode,
    weighted: &Graph,
    marks: Vec<Marks>,
    caption: &Caption,
    subject: &str,
    findings: &str,
    is_screened: bool,
) -> Picture {
    let (graph, values) = (&mode.graph, to_unit_peak(&mode.values));
    let legend: Vec<Series> = marks.iter().filter_map(Marks::legend).collect();
    let poles = poles(&values);
    let names = names(graph, &marks, poles);
    let named: Vec<usize> = names.iter().map(|&(node, ..)| node).collect();
    let sketch = Sketch::new(graph, mode.positions.as_deref(), mode.seed, &named);
    let strengths = strengths(&sketch, weighted);
    let [greatest, least] = poles.map(|node| short_name(&graph.node_name(node)));
    let widths = if strengths.is_some() { " A thicker line has a greater weight." } else { "" };
    let (note, findings) =
        (format!("The mode is greatest at {greatest}, and least at {least}.{widths}"), findings.to_owned());
    let mixture = (mode.measured.residual > RESOLVED * mode.walk_gap).then(|| {
        let quotient = significant(mode.measured.value, 3);
        typeset(&format!("The colours may mix several slow modes: their Rayleigh quotient is {quotient}."))
    });
    let omitted = marks
        .iter()
        .any(|marks| marks.is_thinned)
        .then(|| format!("Only {MOST_MARKED} of the marked links are drawn."));
    let thinning =
        [sketch.thinning.clone(), omitted].into_iter().flatten().reduce(|first, second| format!("{first} {second}"));
    let caveats =
        [("mixed modes", mixture), ("thinned", thinning), ("screened", is_screened.then(|| SCREENED.to_owned()))];
    let setting = format!("coloured by a slowest mode, with δ = {}", significant(mode.walk_gap, 3));
    let drawing = Drawing { sketch, values, strengths, marks, names };
    caption.picture(NATURAL_WIDTH, subject, &setting, move |page| {
        drawing.draw(page);
        page.legend(&legend);
        page.skip(3.0);
        page.paragraph(&findings, Font::SMALL);
        page.note(&note);
        caveats.iter().for_each(|(brief, text)| text.iter().for_each(|text| page.caveat(brief, text)));
    })
}

pub(super) fn short_name(node: &str) -> String {
    Font::SMALL.shortened(&literal(node), WIDEST_NAME)
}

/// The nodes to name, the most important first.
fn names(graph: &Graph, marks: &[Marks], poles: [usize; 2]) -> Vec<(usize, String, Colour)> {
    let marked = marks
        .iter()
        .filter(|marks| marks.are_named)
        .flat_map(|marks| marks.nodes.iter().chain(marks.links.as_flattened()).map(|&node| (node, marks.style.colour)));
    let all = (0..graph.node_count()).filter(|_| graph.node_count() <= MOST_NAMED);
    let mut names: Vec<(usize, String, Colour)> = Vec::new();
    for (node, colour) in marked.chain(poles.into_iter().chain(all).map(|node| (node, MUTED))) {
        if names.len() < MOST_NAMED && names.iter().all(|named| named.0 != node) {
            names.push((node, literal(&graph.node_name(node)), colour));
        }
    }
    names
}

/// `None` if all weights are equal, or if a line may stand for several links.
fn strengths(sketch: &Sketch, graph: &Graph) -> Option<Vec<f64>> {
    let weights = graph.weights().filter(|_| sketch.nodes.len() == graph.node_count())?;
    let [least, greatest] = [f64::min, f64::max].map(|pick| weights.iter().copied().fold(weights[0], pick).ln());
    (greatest > least)
        .then(|| sketch.links.iter().map(|&(_, edge)| (weights[edge].ln() - least) / (greatest - least)).collect())
}

impl Drawing {
    fn draw(&self, page: &mut Page) {
        let level = |index: usize| 2.0 * index as f64 / COLOURS as f64 - 1.0;
        let levels = (1..COLOURS).map(|index| {
            (level(index), if index % 2 == 0 { typeset(&significant(level(index), 2)) } else { String::new() })
        });
        let bands = Bands { levels: levels.collect(), colours: diverging(COLOURS).collect() };
        let (size, is_bare) = (self.sketch.size, page.is_bare());
        let width = page.width() - if is_bare { 0.0 } else { bands.key_width() };
        let unit = ((width - 2.0 * BORDER) / size.re).min((ASPECT * width - 2.0 * BORDER) / size.im).min(width);
        let height = if is_bare { ASPECT * width } else { (unit * size.im + 2.0 * BORDER).max(KEY_HEIGHT) };
        let (panel, _) = page.row(height).split_left(width);
        let (x, y) = panel.centre();
        self.draw_in(panel, &|at: Complex64| (x + unit * at.re, y - unit * at.im), &bands.colours);
        if !is_bare {
            let spare = (height - KEY_HEIGHT) / 2.0;
            bands.draw_key(panel.inset(0.0, spare, 0.0, spare), "slowest mode");
        }
    }

    fn draw_in(&self, panel: Panel, pixel: &dyn Fn(Complex64) -> Point, colours: &[Colour]) {
        let Sketch { places, nodes, links, .. } = &self.sketch;
        let at = |node: usize| pixel(places[node]);
        let length = |[i, j]: [usize; 2]| (at(i).0 - at(j).0).hypot(at(i).1 - at(j).1);
        let mut lengths: Vec<f64> = links.iter().map(|&(ends, _)| length(ends)).collect();
        lengths.sort_by(f64::total_cmp);
        // A dot leaves the usual link in sight, and the dots together leave most of the panel empty.
        let room = (panel.width() * panel.height() / nodes.len() as f64).sqrt();
        let radius = (0.24 * lengths.get(lengths.len() / 2).copied().unwrap_or(room)).min(0.25 * room).clamp(1.5, 6.5);
        let pen = (0.25 * radius).min(1.0);
        for (index, &(ends, _)) in links.iter().enumerate() {
            let strength = self.strengths.as_ref().map(|strengths| strengths[index]);
            let (shade, width) =
                strength.map_or((0.42, pen), |strength| (0.35 + 0.4 * strength, pen * (0.6 + 2.4 * strength)));
            panel.line(&ends.map(at), Style::line(tint(MUTED, shade), Dash::Solid).with_width(width));
        }
        let is_crowd =
            |marks: &&Marks| marks.links.iter().map(|&ends| length(ends)).sum::<f64>() > MOST_INK * panel.width();
        let (crowds, others): (Vec<&Marks>, Vec<&Marks>) = self.marks.iter().partition(is_crowd);
        for Marks { style, links, .. } in crowds {
            links.iter().for_each(|ends| panel.line(&ends.map(at), style.with_width(0.4)));
        }
        let draw_links = || {
            for Marks { style, links, .. } in &others {
                for &ends in links {
                    panel.line(&ends.map(at), *style);
                    if length(ends) < VISIBLE_LENGTH {
                        panel.disc(pixel((places[ends[0]] + places[ends[1]]) / 2.0), 0.8 * style.width, style.colour);
                    }
                }
            }
        };
        // Marked links end under large dots, but small dots in a crowd would bury them.
        let is_roomy = radius >= 4.0;
        is_roomy.then(draw_links);
        let mut by_size = nodes.clone();
        by_size.sort_by(|&a, &b| self.values[a].abs().total_cmp(&self.values[b].abs()));
        for node in by_size {
            let band = ((self.values[node] + 1.0) / 2.0 * COLOURS as f64) as usize;
            is_roomy.then(|| panel.disc(at(node), radius + 0.8, WHITE));
            panel.disc(at(node), radius, colours[band.min(COLOURS - 1)]);
        }
        (!is_roomy).then(draw_links);
        for Marks { style, nodes, .. } in &self.marks {
            let ring = style.with_radius(radius.max(2.5) + 2.0);
            nodes.iter().for_each(|&node| panel.marker(at(node), ring));
        }
        let fitting = self.names.iter().take((panel.width() * panel.height() / ROOM_FOR_A_NAME) as usize);
        let labels = Vec::from_iter(fitting.map(|(node, name, colour)| (at(*node), name.clone(), *colour)));
        // Labels keep clear of the marked links too, and on a small network of all.
        let plain = links.iter().map(|(ends, _)| ends).filter(|_| nodes.len() <= MOST_NAMED);
        let lines = self.marks.iter().flat_map(|marks| marks.links.iter().chain(&marks.links)).chain(plain);
        let along = lines.flat_map(|&[i, j]| {
            let steps = (length([i, j]) / CLEAR_STEP) as u32 + 1;
            (0..=steps)
                .map(move |step| pixel(places[i] + (places[j] - places[i]) * (f64::from(step) / f64::from(steps))))
        });
        let dots = nodes.iter().map(|&node| (at(node), radius));
        let dots: Vec<(Point, f64)> = dots.chain(along.map(|at| (at, 0.0))).collect();
        panel.callouts(&labels, &dots, radius.max(2.5) + 1.5);
    }
}
