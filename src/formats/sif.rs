//! Cytoscape's SIF: a node, a relation and any number of other nodes on each line. A node may stand alone.

use foldhash::HashSet;

use super::Format;
use super::builder::Builder;
use super::numbers::{is_fraction, is_number};
use super::source::{Source, content_lines};
use super::vocabulary::names_relations;
use crate::graph::{Column, RawGraph};
use crate::support::error::Result;
use crate::support::message::{OptionName, message};

/// The relations that Cytoscape's manual names, such as protein–protein.
const RELATIONS: [&str; 8] = ["pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp"];

/// If the file has a tab anywhere, only tabs part the fields, so that names may hold spaces.
fn rows(text: &str) -> impl Iterator<Item = (&str, Vec<&str>)> {
    let delimiter = if content_lines(text, &['#']).any(|line| line.contains('\t')) { '\t' } else { ' ' };
    content_lines(text, &['#'])
        .map(move |line| (line, line.split(delimiter).map(str::trim).filter(|field| !field.is_empty()).collect()))
}

/// SIF has no signature, so this goes by the extension or by the usual relations.
pub(super) fn is_recognised(source: &Source) -> bool {
    let relations: Vec<_> = rows(source.head(1 << 14))
        .take(50)
        .filter(|(_, fields)| fields.len() > 1)
        .map(|(_, fields)| (fields.len() > 2).then(|| fields[1]))
        .collect();
    let are_all =
        |test: fn(&str) -> bool| !relations.is_empty() && relations.iter().all(|relation| relation.is_some_and(test));
    // Under a header it is a table, whose further columns are attributes.
    let has_header =
        relations.first().copied().flatten().is_some_and(names_relations) && !relations[1..].contains(&relations[0]);
    !has_header
        && (source.format_of_extension() == Some(Format::Sif) || are_all(|relation| RELATIONS.contains(&relation)))
}

/// After the third, a column is no list of further nodes if it has measurements, or values that only it has and repeats.
fn refuse_attributes(source: &Source) -> Result<()> {
    let rows = Vec::from_iter(rows(source.text).filter(|(_, fields)| fields.len() > 2).take(300));
    let Some((line, _)) = rows.iter().find(|(_, fields)| fields.len() > 3) else { return Ok(()) };
    let nodes = HashSet::from_iter(rows.iter().flat_map(|(_, fields)| [fields[0], fields[2]]));
    let fourths = Vec::from_iter(rows.iter().filter_map(|(_, fields)| fields.get(3).copied()));
    let stand_out =
        |test: fn(&str) -> bool| fourths.iter().all(|text| test(text)) && !nodes.iter().any(|text| test(text));
    let is_column = fourths.len() == rows.len() && HashSet::from_iter(&fourths).len() < fourths.len();
    if stand_out(is_number) || stand_out(is_fraction) || (is_column && !fourths.iter().any(|text| nodes.contains(text)))
    {
        let cause = message![
            "the fourth field may be a further node or an attribute; pass ",
            Format::Sif,
            " or ",
            OptionName::Columns.to("1,3")
        ];
        return Err(source.error(line, cause));
    }
    Ok(())
}

pub(super) fn read(source: &Source) -> Result<RawGraph> {
    if source.options.format.is_none() {
        refuse_attributes(source)?;
    }
    let mut builder = Builder::new(source);
    builder.notes.extend(source.note_on_guess(Format::Sif));
    builder.read_as.weight = source.options.weight_name.is_none().then_some(Column::Number(2));
    for (line, fields) in rows(source.text) {
        match fields[..] {
            [] => {}
            [node] => _ = builder.node(node)?,
            [_, _] => {
                return Err(
                    source.error(line, "a SIF line is a node, a relation and other nodes, and this one has two fields")
                );
            }
            [from, relation, ref others @ ..] => {
                // Some tools write the weight as the relation.
                let weight = Some(relation).filter(|relation| is_number(relation));
                others.iter().try_for_each(|to| builder.named_edge(line, [from, to], weight))?;
            }
        }
    }
    Ok(builder.finish())
}
