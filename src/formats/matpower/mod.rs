//! MATPOWER case files. A case is a MATLAB function, which is never run: its two tables are read as they are written.

mod code;
mod harmless;

use self::code::{assignment, bare, split, variable, words};
use self::harmless::{Case, Effect, depth_after};
use super::power_grid::{BRANCH_COLUMNS, BUS_TYPE, PowerGrid};
use super::source::{Source, quoted};
use crate::graph::RawGraph;
use crate::support::error::Result;

const SAVE_IT: &str = "and is never run; load the case in MATPOWER and write it with savecase";

/// For `mpc.bus = [ …`: the structure, 0 for the buses or 1 for the branches, and what follows the bracket.
fn table_start(statement: &str) -> Option<(Option<&str>, usize, &str)> {
    let (target, value) = assignment(statement)?;
    let (root, name, "") = variable(target) else { return None };
    Some((root, ["bus", "branch"].iter().position(|table| *table == name)?, value.strip_prefix('[')?))
}

pub(super) fn is_recognised(source: &Source) -> bool {
    let starts_case =
        |line: &str| table_start(line).is_some() || (line.starts_with("function mpc") && line.contains('='));
    let head = source.head(1 << 16);
    head.contains('=') && bare(head).lines().map(str::trim).filter(|line| !line.is_empty()).take(200).any(starts_case)
}

pub(super) fn read(source: &Source) -> Result<RawGraph> {
    let code = bare(source.text);
    // A piece of the code, as the place in the file that errors point to.
    let at =
        |piece: &str| &source.text[source.text.floor_char_boundary(piece.as_ptr().addr() - code.as_ptr().addr())..];
    let mut case = Case { names: Vec::new(), weighted: source.options.weighted, has_isolated_bus: false };
    let (mut tables, mut others, mut depth) = ([None, None], Vec::new(), 0);
    for (position, statement) in split(&code, ";,\n").enumerate() {
        depth = depth_after(statement, depth);
        match table_start(statement) {
            _ if position == 0 && statement.starts_with("function") => {
                case.names.extend(
                    assignment(statement)
                        .and_then(|(outputs, _)| words(outputs).last().filter(|_| !outputs.contains('['))),
                );
            }
            Some((root, table, rest)) if tables[table].is_none() && depth == 0 => {
                let (inside, after) = rest.split_once(']').ok_or_else(|| source.cut_off("a table, before its ]"))?;
                if !after.is_empty() {
                    return Err(source.error(at(after), "the table is part of an expression, which is never run"));
                }
                case.names.extend(root);
                tables[table] = Some(inside);
            }
            // Whatever comes before the tables, they replace.
            _ if tables == [None, None] && table_start(statement).is_none() => {}
            _ => others.push(statement),
        }
    }
    let rows = |table: Option<_>| table.into_iter().flat_map(|table| split(table, ";\n"));
    let cells = |row| Vec::from_iter(split(row, " \t\r,"));
    let mut grid = PowerGrid::new(source)?;
    let number = |text: &str| {
        let value = text.replace(['d', 'D'], "e").parse().ok().filter(|value: &f64| !value.is_nan());
        value.ok_or_else(|| source.error(at(text), format!("{} is not a plain number", quoted(text))))
    };
    // An operator joins its neighbours into one cell, and a name or a range may be several. Either shifts the columns.
    let require_cells = |cells: &[&str], count: usize| {
        let is_one_cell = |cell: &str| {
            let is_number = cell.parse::<f64>().is_ok()
                || cell.trim_start_matches(['+', '-', '.', '(']).starts_with(|c: char| c.is_ascii_digit());
            is_number && !cell.contains(':') && !cell.ends_with(['+', '-', '*', '/', '^'])
        };
        cells.iter().take(count).find(|cell| !is_one_cell(cell)).map_or(Ok(()), |cell| number(cell).map(drop))
    };
    for row in rows(tables[0]) {
        let cells = cells(row);
        require_cells(&cells, BUS_TYPE + 2)?;
        let Some(first) = cells.first() else { continue };
        grid.bus(at(row), number(first)?, cells.get(BUS_TYPE).map(|cell| number(cell)).transpose()?)?;
    }
    case.has_isolated_bus = grid.has_isolated_bus();
    let mut notes = Vec::new();
    for statement in others {
        let refuse = |what: String| Err(source.error(at(statement), format!("this code {what}, {SAVE_IT}")));
        match case.effect(statement) {
            Effect::None => {}
            Effect::Rescales => notes.extend(
                source
                    .line(at(statement))
                    .map(|line| format!("took x as listed, so the weights lack the factor that line {line} applies")),
            ),
            Effect::Changes(table) => return refuse(format!("changes the {table} table")),
            Effect::Unknown => return refuse("may change the network".to_owned()),
        }
    }
    if let Some((name, _)) = ["bus", "branch"].iter().zip(tables).find(|(_, table)| table.is_none()) {
        return Err(source.file_error(format!("the MATPOWER case has no table `{name} = [ … ]`; is the file cut off?")));
    }
    let mut width = None;
    for row in rows(tables[1]) {
        let cells = cells(row);
        require_cells(&cells, BRANCH_COLUMNS + 1)?;
        if cells.len() < BRANCH_COLUMNS || cells.len() != *width.get_or_insert(cells.len()) {
            let cause = format!(
                "the branch has {} columns; all must have the same number, at least {BRANCH_COLUMNS}",
                cells.len()
            );
            return Err(source.error(at(row), cause));
        }
        grid.branch(at(row), |column| number(cells[column]))?;
    }
    if split(&code, ";,\n").filter_map(assignment).any(|(target, _)| variable(target).1 == "dcline") {
        notes.push("left out the DC lines, which are not branches".to_owned());
    }
    let mut graph = grid.finish();
    graph.notes.extend(notes.into_iter().map(Into::into));
    Ok(graph)
}
