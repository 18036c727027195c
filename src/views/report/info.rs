//! The text of `info`.

use std::io::{self, Write};

use super::TextView;
use super::answer::Answer;
use super::style::{graph_heading, labelled, labelled_each};
use super::wording::Wording;
use crate::graph::GraphInfo;
use crate::support::text::{counted, grouped, number};

impl TextView for GraphInfo {
    fn answer(&self, _: Wording) -> Answer {
        let size = format!("{} nodes and {}", grouped(self.graph.nodes), counted(grouped(self.graph.edges), "edge"));
        let part = match self.graph.input.components {
            1 => String::new(),
            count => format!(", the largest of the {} components that were read", grouped(count)),
        };
        let notes = (!self.graph.notes.is_empty()).then(|| "The notes say what was changed or guessed.".to_owned());
        Answer::plain(format!("The graph to analyse has {size}{part}.")).and(notes)
    }

    fn evidence(&self, wording: Wording, out: &mut dyn Write) -> io::Result<()> {
        let (graph, input) = (&self.graph, &self.graph.input);
        graph_heading(out, graph, wording)?;
        labelled(out, "format", input.format.as_deref().unwrap_or("none (not read from a file)"))?;
        let read_as = &self.read_as;
        labelled_each(out, "member", read_as.member.iter().map(|member| format!("{member:?}")))?;
        labelled_each(out, "header", read_as.header.map(|has_header| if has_header { "yes" } else { "none" }))?;
        labelled_each(out, "ends", read_as.ends.iter().map(|[from, to]| format!("{from} and {to}")))?;
        labelled_each(out, "weight", &read_as.weight)?;
        let first = Vec::from_iter(self.first_edges.iter().map(|[from, to]| format!("{from:?} – {to:?}")));
        let more = if graph.edges > first.len() { ", …" } else { "" };
        labelled(out, "edges", format_args!("{}{more}", first.join(", ")))?;
        let [nodes, edges, components] = [input.nodes, input.edges, input.components].map(grouped);
        labelled(out, "as read", format_args!("nodes {nodes}, edges {edges}, components {components}"))?;
        let [least, mean, greatest] = [self.min_degree, self.mean_degree, self.max_degree].map(number);
        labelled(out, "degrees", format_args!("least {least}, mean {mean}, greatest {greatest}"))?;
        let kinds = match (graph.even_cycle, graph.bipartite) {
            (true, true) => ", all of even length",
            (true, false) => ", of both odd and even length",
            (false, false) => ", all of odd length",
            (false, true) => "",
        };
        labelled(out, "cycles", format_args!("{} independent{kinds}", grouped(self.independent_cycles)))
    }
}
