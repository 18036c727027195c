//! Reading an SVG as a person would: marks are placed by the ticks of the axes.

use resvg::usvg::roxmltree::{Document, Node};

pub type Point = (f64, f64);

const INK: &str = "#1A1A1A";
pub const BLUE: &str = "#0072B2";
pub const VERMILION: &str = "#D55E00";
pub const GREEN: &str = "#009E73";

pub struct Drawing<'a>(Document<'a>);

/// Two ticks of each axis, as position and value.
pub struct Axes([[Point; 2]; 2]);

fn number(node: Node, attribute: &str) -> f64 {
    node.attribute(attribute).unwrap().parse().unwrap()
}

fn content(node: Node) -> String {
    node.descendants().filter(Node::is_text).filter_map(|node| node.text()).collect()
}

fn corners(node: Node) -> Vec<Point> {
    let pairs = node.attribute("points").unwrap().split_whitespace().map(|pair| pair.split_once(',').unwrap());
    pairs.map(|(x, y)| (x.parse().unwrap(), y.parse().unwrap())).collect()
}

impl<'a> Drawing<'a> {
    pub fn new(svg: &'a str) -> Self {
        assert!(!svg.contains("NaN") && !svg.contains("2147483"), "a number is undefined or off the sheet");
        Self(Document::parse(svg).unwrap())
    }

    fn elements(&self, tag: &'static str) -> impl Iterator<Item = Node<'_, 'a>> {
        self.0.descendants().filter(move |node| node.has_tag_name(tag))
    }

    /// All the text, with subscripts run into their bases.
    pub fn words(&self) -> String {
        self.elements("text").map(content).collect::<Vec<_>>().join(" ")
    }

    /// The first chart's axes. Each function makes an axis's values linear.
    pub fn axes(&self, linear: [fn(f64) -> f64; 2]) -> Axes {
        Axes([("middle", "x", linear[0]), ("end", "y", linear[1])].map(|(anchor, coordinate, linear)| {
            let is_tick =
                |node: &Node| node.attribute("text-anchor") == Some(anchor) && node.attribute("fill") == Some(INK);
            let mut labels: Vec<Node> = self.elements("text").filter(is_tick).collect();
            // A strip under the first chart carries its numbers, and is drawn after any chart beside it.
            let strip =
                labels.iter().position(|&node| content(node).starts_with("Re λ − 1")).filter(|_| anchor == "middle");
            let labels = labels.split_off(strip.unwrap_or(0)).into_iter();
            let mut ticks = labels.filter_map(|node| {
                Some((number(node, coordinate), linear(content(node).replace('−', "-").parse().ok()?)))
            });
            [ticks.next().unwrap(), ticks.next().unwrap()]
        }))
    }

    /// The centres of the discs and polygons of one colour, without the last, which is the legend's.
    pub fn marks(&self, colour: &str) -> Vec<Point> {
        let centre = |node: Node| match node.tag_name().name() {
            "circle" => (number(node, "cx"), number(node, "cy")),
            _ => {
                let (corners, count) = (corners(node), corners(node).len() as f64);
                corners.iter().fold((0.0, 0.0), |sum, at| (sum.0 + at.0 / count, sum.1 + at.1 / count))
            }
        };
        let filled = self.0.descendants().filter(|node| node.attribute("fill") == Some(colour));
        let mut marks: Vec<Point> = filled.filter(|node| !node.has_tag_name("rect")).map(centre).collect();
        marks.pop();
        marks
    }

    /// The centres of all discs of one colour.
    pub fn discs(&self, colour: &str) -> Vec<Point> {
        let discs = self.elements("circle").filter(|node| node.attribute("fill") == Some(colour));
        discs.map(|node| (number(node, "cx"), number(node, "cy"))).collect()
    }

    /// The corners of each polygon of one colour.
    pub fn polygons(&self, colour: &str) -> Vec<Vec<Point>> {
        self.elements("polygon").filter(|node| node.attribute("fill") == Some(colour)).map(corners).collect()
    }

    /// The points of the longest line of one colour.
    pub fn longest_line(&self, colour: &str) -> Vec<Point> {
        let lines = self.elements("polyline").filter(|node| node.attribute("stroke") == Some(colour));
        lines.map(corners).max_by_key(Vec::len).unwrap()
    }

    /// Each square table of shaded cells, by rows, with 0 where a cell is empty. Its border ends it.
    pub fn tables(&self) -> Vec<Vec<Vec<f64>>> {
        let (mut tables, mut cells) = (Vec::new(), Vec::new());
        for node in self.0.root_element().children().filter(Node::is_element).skip(1) {
            if node.has_tag_name("rect") {
                let text = content(node.next_sibling_element().unwrap()).replace('–', "-").replace('k', "e3");
                cells.push((["x", "y", "width"].map(|name| number(node, name)), text.trim().parse::<f64>().unwrap()));
            } else if node.has_tag_name("polyline") && corners(node).len() == 6 && !cells.is_empty() {
                let ((left, top), right) = (corners(node)[0], corners(node)[1].0);
                let count = ((right - left) / cells[0].0[2]).round();
                let index = |offset: f64| (offset / (right - left) * count).round() as usize;
                let mut table = vec![vec![0.0; count as usize]; count as usize];
                cells.drain(..).for_each(|([x, y, _], value)| table[index(y - top)][index(x - left)] = value);
                tables.push(table);
            }
        }
        tables
    }
}

impl Axes {
    /// The values at a position.
    pub fn read(&self, (x, y): Point) -> Point {
        let along = |[a, b]: [Point; 2], at: f64| a.1 + (b.1 - a.1) * (at - a.0) / (b.0 - a.0);
        (along(self.0[0], x), along(self.0[1], y))
    }
}

/// Each point of either set is within `tolerance` of one of the other.
#[track_caller]
pub fn assert_same_points(drawn: &[Point], expected: &[Point], tolerance: f64) {
    for (these, those) in [(drawn, expected), (expected, drawn)] {
        for a in these {
            assert!(those.iter().any(|b| (a.0 - b.0).hypot(a.1 - b.1) <= tolerance), "{a:?} is not among {those:?}");
        }
    }
}
