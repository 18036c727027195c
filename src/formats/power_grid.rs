//! The graph of a MATPOWER case, whether its tables come from a `.m` or a `.mat` file.

use foldhash::HashSet;

use super::builder::Builder;
use super::source::Source;
use crate::graph::{RawGraph, RepeatRule};
use crate::support::error::Result;
use crate::support::message::{OptionName, message};

// The columns of the branch table, from 0.
pub(super) const FROM_BUS: usize = 0;
pub(super) const TO_BUS: usize = 1;
pub(super) const REACTANCE: usize = 3;
pub(super) const STATUS: usize = 10;
pub(super) const BRANCH_COLUMNS: usize = STATUS + 1;

/// The column of the bus table, and its value for a bus that is out of service.
pub(super) const BUS_TYPE: usize = 1;
const ISOLATED: f64 = 4.0;

/// Takes every bus, and then the branches.
pub(super) struct PowerGrid<'a> {
    source: &'a Source<'a>,
    builder: Builder<'a>,
    out_of_service: usize,
    /// The bits of the numbers of the buses that are out of service.
    isolated: HashSet<u64>,
}

impl<'a> PowerGrid<'a> {
    pub(super) fn new(source: &'a Source<'a>) -> Result<Self> {
        if source.options.weight_name.is_some() {
            return Err(
                source.file_error(message!["a branch's weight is always 1/|x|; leave out ", OptionName::WeightName])
            );
        }
        let mut builder = Builder::new(source);
        builder.repeats = RepeatRule::Sum;
        builder.read_as.weight = Some("BR_X".into());
        Ok(Self { source, builder, out_of_service: 0, isolated: HashSet::default() })
    }

    pub(super) fn bus(&mut self, at: &str, number: f64, kind: Option<f64>) -> Result<()> {
        if !(number >= 0.0 && number.fract() == 0.0) {
            return Err(self.source.error(at, format!("a bus's number must be a whole number, not {number}")));
        }
        if kind == Some(ISOLATED) {
            self.isolated.insert(number.to_bits());
            return Ok(());
        }
        self.builder.declare(&number.to_string()).map(drop)
    }

    pub(super) fn has_isolated_bus(&self) -> bool {
        !self.isolated.is_empty()
    }

    /// `cell` gives the number in a column. It is asked only for those that matter.
    pub(super) fn branch(&mut self, at: &str, cell: impl Fn(usize) -> Result<f64>) -> Result<()> {
        let is_cut_off = |end: usize| cell(end).is_ok_and(|bus| self.isolated.contains(&bus.to_bits()));
        if cell(STATUS)? == 0.0 || is_cut_off(FROM_BUS) || is_cut_off(TO_BUS) {
            self.out_of_service += 1;
            return Ok(());
        }
        let [from, to] = [cell(FROM_BUS)?, cell(TO_BUS)?];
        let mut node = |bus: f64| {
            let node = self.builder.nodes().find(&bus.to_string());
            node.ok_or_else(|| {
                self.source.error(at, format!("a branch ends at bus {bus}, which is not among the buses"))
            })
        };
        let ends = [node(from)?, node(to)?];
        let weight = if self.source.options.weighted && from != to { cell(REACTANCE)?.abs().recip() } else { 1.0 };
        if !(weight.is_finite() && weight > 0.0) {
            let cause =
                format!("the branch from bus {from} to bus {to} has no weight 1/|x|, since x is {}", weight.recip());
            return Err(self.source.error(at, cause));
        }
        self.builder.numeric_edge(ends, Some(weight))
    }

    pub(super) fn finish(mut self) -> RawGraph {
        if !self.isolated.is_empty() {
            let buses = if self.isolated.len() == 1 { "bus" } else { "buses" };
            self.builder.note(format!("left out {} {buses} of type 4, which is out of service", self.isolated.len()));
        }
        if self.out_of_service > 0 {
            let branches = if self.out_of_service == 1 { "branch that is" } else { "branches that are" };
            self.builder.note(format!("left out {} {branches} out of service", self.out_of_service));
        }
        self.builder.finish()
    }
}
