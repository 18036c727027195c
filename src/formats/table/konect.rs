//! The KONECT files in which a line is not simply an edge.

use foldhash::HashMap;

use super::comments::{konect_kind, konect_weights};
use super::records::Record;
use crate::formats::builder::{BYTES_PER_NODE, Builder};
use crate::formats::numbers::finite;
use crate::formats::source::{Source, quoted};
use crate::graph::RepeatRule;
use crate::support::error::Result;
use crate::support::text::counted;

/// In a multigraph each line is a link of its own, of weight 1 unless it says otherwise, and repeated lines add up.
pub(super) fn is_multigraph(text: &str) -> bool {
    matches!(konect_weights(text), Some("positive" | "multiposweighted"))
}

pub(super) fn add_up_repeats(source: &Source, builder: &mut Builder) {
    if is_multigraph(source.text) {
        builder.repeats = RepeatRule::Sum;
        if source.options.weighted {
            builder.weights_given = builder.edges.len();
        }
    }
}

/// The lines of a `dynamic` network. Each adds an edge (+1) or removes it (−1), perhaps at a given time.
pub(super) struct Events<'a> {
    source: &'a Source<'a>,
    is_directed: bool,
    /// The latest event of each edge, in the order in which the edges first appear.
    latest: Vec<Event>,
    positions: HashMap<[u32; 2], usize>,
    pub count: usize,
}

#[derive(Clone, Copy)]
struct Event {
    ends: [u32; 2],
    time: f64,
    adds: bool,
}

impl<'a> Events<'a> {
    /// `None` unless the file is a dynamic network.
    pub(super) fn new(source: &'a Source<'a>) -> Option<Self> {
        let is_directed = konect_kind(source.text) == Some("asym");
        let events = Self { source, is_directed, latest: Vec::new(), positions: HashMap::default(), count: 0 };
        (konect_weights(source.text) == Some("dynamic")).then_some(events)
    }

    pub(super) fn record(&mut self, row: &Record, [from, to]: [u32; 2]) -> Result<()> {
        let number = |column| Some(row.get(column)).filter(|text| !text.is_empty()).map(finite).transpose();
        let [change, time] = [2, 3].map(|column| number(column).map_err(|cause| self.source.error(row.at, cause)));
        let change = change?.unwrap_or(1.0);
        if change.abs() != 1.0 {
            let cause = format!("a dynamic network has +1 or -1 here, not {}", quoted(row.get(2)));
            return Err(self.source.error(row.at, cause));
        }
        let event = Event { ends: [from, to], time: time?.unwrap_or(0.0), adds: change > 0.0 };
        self.source.require_room(self.latest.len(), BYTES_PER_NODE)?;
        let key = if self.is_directed { [from, to] } else { [from.min(to), from.max(to)] };
        let position = *self.positions.entry(key).or_insert(self.latest.len());
        match self.latest.get_mut(position) {
            None => self.latest.push(event),
            Some(latest) if latest.time <= event.time => *latest = event,
            Some(_) => {}
        }
        self.count += 1;
        Ok(())
    }

    /// Adds the edges that are there in the end.
    pub(super) fn finish(&self, builder: &mut Builder) -> Result<()> {
        let removed = self.latest.iter().filter(|event| !event.adds).count();
        builder.note(format!(
            "took the dynamic network's last state, without {} that it removes",
            counted(removed, "edge")
        ));
        self.latest.iter().filter(|event| event.adds).try_for_each(|event| builder.numeric_edge(event.ends, None))
    }
}
