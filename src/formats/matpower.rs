//! MATPOWER case files. A case is a MATLAB function, which is never run: its two tables are read as they are written.

use super::power_grid::{BRANCH_COLUMNS, FROM_BUS, PowerGrid, REACTANCE, STATUS, TO_BUS};
use super::source::{Source, quoted};
use crate::graph::RawGraph;
use crate::support::error::Result;

/// MATPOWER's names for the columns of its tables, in order.
const BRANCH_NAMES: &str =
    "F_BUS T_BUS BR_R BR_X BR_B RATE_A RATE_B RATE_C TAP SHIFT BR_STATUS ANGMIN ANGMAX PF QF PT QT";
const BUS_NAMES: &str = "BUS_I BUS_TYPE PD QD GS BS BUS_AREA VM VA BASE_KV ZONE VMAX VMIN";

/// A row of a table: the line on which it starts, and its cells.
type Row<'a> = (&'a str, Vec<&'a str>);

/// The lines without their comments, be those `% …`, Octave's `# …`, or the lines between `%{` and `%}`.
fn code_lines(text: &str) -> impl Iterator<Item = &str> {
    let mut depth = 0usize;
    text.lines().map(str::trim).filter_map(move |line| {
        depth = (depth + usize::from(line == "%{")).saturating_sub(usize::from(line == "%}"));
        let code = line.split(['%', '#']).next()?.trim_end();
        (depth == 0 && !code.is_empty()).then_some(code)
    })
}

/// Splits `mpc.branch = […` into `branch` and `= […`. Cases of version 1 have no `mpc.`.
fn variable(line: &str) -> (&str, &str) {
    let is_name = |c: char| c.is_ascii_alphanumeric() || c == '_' || c == '.';
    let (path, rest) = line.split_at(line.find(|c| !is_name(c)).unwrap_or(line.len()));
    (path.split_once('.').map_or(path, |(_, field)| field), rest.trim_start())
}

fn table_start(rest: &str) -> Option<&str> {
    rest.strip_prefix('=')?.trim_start().strip_prefix('[')
}

pub(super) fn is_recognised(source: &Source) -> bool {
    let opens_table = |line| matches!(variable(line), ("bus" | "branch", rest) if table_start(rest).is_some());
    let starts_case = |line: &str| line.starts_with("function mpc") && line.contains('=');
    let head = source.head(1 << 16);
    head.contains('=') && code_lines(head).take(200).any(|line| opens_table(line) || starts_case(line))
}

pub(super) fn read(source: &Source) -> Result<RawGraph> {
    let (mut lines, mut notes) = (code_lines(source.text), Vec::new());
    let (mut buses, mut branches) = (None, None);
    let mut pending = None;
    while let Some(line) = pending.take().or_else(|| lines.next()) {
        let (name, rest) = variable(line);
        // Several statements may share a line.
        pending = rest.split_once(';').map(|(_, next)| next.trim_start());
        let table = match name {
            "bus" => &mut buses,
            "branch" => &mut branches,
            "dcline" if table_start(rest).is_some() => {
                notes.push("left out the DC lines, which are not branches".to_owned());
                continue;
            }
            _ => continue,
        };
        match table_start(rest) {
            Some(start) if table.is_none() => {
                let (rows, after) = read_table(source, start, &mut lines)?;
                (*table, pending) = (Some(rows), Some(after));
            }
            _ => notes.extend(check_change(source, line, name, rest)?),
        }
    }
    let missing =
        |name| source.file_error(format!("the MATPOWER case has no table `{name} = [ … ]`; is the file cut off?"));
    let (buses, branches) = (buses.ok_or_else(|| missing("bus"))?, branches.ok_or_else(|| missing("branch"))?);
    let mut grid = PowerGrid::new(source)?;
    let number = |at: &str, text: &str| {
        let value = text.replace(['d', 'D'], "e").parse().ok().filter(|value: &f64| !value.is_nan());
        value.ok_or_else(|| source.error(at, format!("{} is not a plain number", quoted(text))))
    };
    for (at, cells) in &buses {
        grid.bus(at, number(at, cells[0])?)?;
    }
    for (at, cells) in &branches {
        if cells.len() < BRANCH_COLUMNS || cells.len() != branches[0].1.len() {
            let cause = format!(
                "the branch has {} columns; all must have the same number, at least {BRANCH_COLUMNS}",
                cells.len()
            );
            return Err(source.error(at, cause));
        }
        grid.branch(at, |column| number(at, cells[column]))?;
    }
    let mut graph = grid.finish();
    graph.notes.extend(notes.into_iter().map(Into::into));
    Ok(graph)
}

/// Reads from just after `[` to `]`. Returns the rows, and the statements that follow on the last line.
fn read_table<'a>(
    source: &Source,
    mut line: &'a str,
    lines: &mut impl Iterator<Item = &'a str>,
) -> Result<(Vec<Row<'a>>, &'a str)> {
    const BYTES_PER_ROW: f64 = 400.0;
    let (mut rows, mut is_continued): (Vec<Row>, bool) = (Vec::new(), false);
    loop {
        let (code, continues) = line.split_once("...").map_or((line, false), |(code, _)| (code, true));
        let (inside, after) = code.split_once(']').map_or((code, None), |(inside, after)| (inside, Some(after)));
        for (position, piece) in inside.split(';').enumerate() {
            let cells = piece.split([' ', '\t', ',']).filter(|cell| !cell.is_empty());
            is_continued &= position == 0;
            match rows.last_mut() {
                Some((_, row)) if is_continued => row.extend(cells),
                _ if cells.clone().next().is_none() => {}
                _ => {
                    source.require_room(rows.len(), BYTES_PER_ROW)?;
                    rows.push((piece, cells.collect()));
                    is_continued = true;
                }
            }
        }
        is_continued &= continues;
        match after.map(str::trim_start) {
            Some(after) if after.is_empty() || after.starts_with([';', ',']) => {
                return Ok((rows, after.trim_start_matches([';', ',', ' ', '\t'])));
            }
            Some(after) => return Err(source.error(after, "the table is part of an expression, which is never run")),
            None => line = lines.next().ok_or_else(|| source.cut_off("a table, before its ]"))?,
        }
    }
}

/// Refuses a statement that changes the graph or its weights. Many cases have statements that only convert units.
/// Those pass, with a note if they rescale the reactances that give the weights.
fn check_change(source: &Source, line: &str, table: &str, rest: &str) -> Result<Option<String>> {
    let Some((target, value)) = rest.split_once('=') else { return Ok(None) };
    let names = if table == "bus" { BUS_NAMES } else { BRANCH_NAMES };
    let column = |word: &str| {
        names.split(' ').position(|name| name == word).or_else(|| word.parse::<usize>().ok()?.checked_sub(1))
    };
    let selection = target.trim_end().strip_prefix('(').and_then(|inner| inner.strip_suffix(')')?.split_once(','));
    let columns: Option<Vec<usize>> = selection.and_then(|(_, columns)| {
        columns.split([' ', ',', '[', ']']).filter(|word| !word.is_empty()).map(column).collect()
    });
    let touches = |column: usize| columns.as_ref().is_none_or(|columns| columns.contains(&column));
    let changes_graph = value.trim_start().starts_with("[]")
        || touches(FROM_BUS)
        || (table == "branch" && (touches(TO_BUS) || touches(STATUS)));
    let changes_weights = table == "branch" && source.options.weighted && touches(REACTANCE);
    let is_scaling = || {
        let (_, operand) = variable(value.trim_start());
        target.starts_with("(:")
            && operand.strip_prefix(target.trim_end()).is_some_and(|factor| factor.trim_start().starts_with(['/', '*']))
    };
    if changes_graph || (changes_weights && !is_scaling()) {
        let cause = format!(
            "this code changes the {table} table, and is never run; load the case in MATPOWER and write it with savecase"
        );
        return Err(source.error(line, cause));
    }
    let number = changes_weights.then(|| source.line(line)).flatten();
    Ok(number.map(|number| format!("took x as listed, so the weights lack the factor that line {number} applies")))
}
