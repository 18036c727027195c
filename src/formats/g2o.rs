//! Pose graphs in the text format of g2o, and in the older ones of TORO and iSAM. Each line is a tag, ids and numbers.

use foldhash::HashSet;

use super::builder::Builder;
use super::numbers::is_number;
use super::source::{Source, content_lines, quoted};
use crate::graph::RawGraph;
use crate::support::error::Result;
use crate::support::text::counted;

/// The constraints whose first two numbers are the vertices that they join. Others may join one, or three.
const BINARY_EDGES: &str = "EDGE_SE2 EDGE_SE3:QUAT EDGE_SE3 EDGE_SE3:EXPMAP EDGE_SE2_XY EDGE_BEARING_SE2_XY \
    EDGE_SE2_OFFSET EDGE_SE2_POINTXY_OFFSET EDGE_SE2_SEGMENT2D EDGE_SE2_LINE2D EDGE_POINTXY EDGE_POINTXYZ \
    EDGE_SE3_TRACKXYZ EDGE_SE3_XYZ EDGE_SE3_OFFSET EDGE_SE3_PLANE EDGE_SE3_LINE3D EDGE_SIM3:EXPMAP \
    EDGE_PROJECT_DISPARITY EDGE_PROJECT_DEPTH EDGE_PROJECT_P2MC EDGE_PROJECT_P2SC EDGE_PROJECT_XYZ2UV:EXPMAP \
    EDGE_PROJECT_XYZ2UVU:EXPMAP EDGE_SE2_SWITCHABLE EDGE_SE3_SWITCHABLE EDGE EDGE2 EDGE3 ODOMETRY LANDMARK BR";
/// How the tags start of lines that hold settings, sensor data or a switch of an edge.
const OTHER_TAGS: [&str; 6] = ["FIX", "PARAMS_", "ROBOTLASER", "RAWLASER", "VERTEX_SWITCH", "VERTEX_TAG"];

#[derive(Clone, Copy)]
enum Line {
    Vertex,
    Edge,
    /// A constraint on one vertex, or TORO's remark that two poses are at one place.
    NoEdge,
    Other,
}

fn kind_of(tag: &str) -> Option<Line> {
    if OTHER_TAGS.iter().any(|start| tag.starts_with(start)) {
        Some(Line::Other)
    } else if tag.starts_with("VERTEX") {
        Some(Line::Vertex)
    } else if tag == "EQUIV" || (tag.starts_with("EDGE") && tag.contains("PRIOR")) {
        Some(Line::NoEdge)
    } else {
        BINARY_EDGES.split_whitespace().any(|known| known == tag).then_some(Line::Edge)
    }
}

pub(super) fn is_recognised(source: &Source) -> bool {
    let is_setting = |line: &&str| OTHER_TAGS.iter().any(|tag| line.starts_with(tag));
    content_lines(source.text, &['#']).skip_while(is_setting).take(5).any(|line| {
        let mut words = line.split_ascii_whitespace();
        let is_tag = |tag: &str| ["VERTEX", "EDGE", "ODOMETRY", "LANDMARK"].iter().any(|start| tag.starts_with(start));
        words.next().is_some_and(is_tag) && words.take(3).filter(|word| is_number(word)).count() == 3
    })
}

/// Whether the id in this place of a line is that of a landmark, as GTSAM reads it.
fn is_landmark(tag: &str, place: usize) -> bool {
    matches!((tag, place), ("BR" | "LANDMARK" | "EDGE_SE2_XY", 1) | ("VERTEX_XY", 0))
}

/// GTSAM numbers the landmarks of its `BR` and `LANDMARK` lines apart from the poses. These are the ids that both have.
fn shared_ids(text: &str) -> HashSet<&str> {
    let (mut poses, mut landmarks) = (HashSet::default(), HashSet::default());
    if text.contains("BR") || text.contains("LANDMARK") {
        for mut words in content_lines(text, &['#']).map(str::split_ascii_whitespace) {
            let tag = words.next().unwrap_or("");
            let count = match kind_of(tag) {
                Some(Line::Edge) => 2,
                kind => usize::from(matches!(kind, Some(Line::Vertex))),
            };
            for (place, id) in words.take(count).enumerate() {
                if is_landmark(tag, place) { &mut landmarks } else { &mut poses }.insert(id);
            }
        }
    }
    &poses & &landmarks
}

pub(super) fn read(source: &Source) -> Result<RawGraph> {
    let shared = shared_ids(source.text);
    let (mut builder, mut left_out) = (Builder::new(source), 0);
    // Each tag's kind, and the number of words in its first line.
    let mut tags = foldhash::HashMap::default();
    for line in content_lines(source.text, &['#']) {
        let mut words = line.split_ascii_whitespace();
        let (length, tag) = (words.clone().count(), words.next().unwrap_or(""));
        let (kind, usual_length) = *tags.entry(tag).or_insert_with(|| (kind_of(tag), length));
        let mut id = |place: usize| {
            let word = words.next();
            let mark = if is_landmark(tag, place) && word.is_some_and(|id| shared.contains(id)) { "l" } else { "" };
            source.count(line, word, "a vertex's id").map(|id| format!("{mark}{id}"))
        };
        match kind.ok_or_else(|| source.error(line, format!("the g2o tag {} is not supported", quoted(tag))))? {
            Line::Other => {}
            Line::NoEdge => left_out += 1,
            _ if length != usual_length => {
                let cause = format!(
                    "the line has {} numbers, and the first with its tag has {}; is the file cut off?",
                    length - 1,
                    usual_length - 1
                );
                return Err(source.error(line, cause));
            }
            Line::Vertex => _ = builder.declare(&id(0)?)?,
            Line::Edge => builder.named_edge(line, [&id(0)?, &id(1)?], None)?,
        }
    }
    if !shared.is_empty() {
        builder.note("took landmarks to be numbered apart from poses, as GTSAM does; l before an id marks a landmark");
    }
    if left_out > 0 {
        builder.note(format!("left out {} with no measurement between two vertices", counted(left_out, "constraint")));
    }
    Ok(builder.finish_unweighted())
}
