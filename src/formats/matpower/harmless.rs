//! The statements that are known to leave a case's network as its tables list it. Any other is refused.

use super::code::{assignment, split, variable, words};
use crate::formats::power_grid::{BUS_TYPE, FROM_BUS, REACTANCE, STATUS, TO_BUS};

/// MATPOWER's names for the columns of its tables, in order.
const BRANCH_NAMES: &str =
    "F_BUS T_BUS BR_R BR_X BR_B RATE_A RATE_B RATE_C TAP SHIFT BR_STATUS ANGMIN ANGMAX PF QF PT QT";
const BUS_NAMES: &str = "BUS_I BUS_TYPE PD QD GS BS BUS_AREA VM VA BASE_KV ZONE VMAX VMIN";
const CONTROL: &str = "if elseif else for while switch case otherwise try catch return";
const COMMANDS: &str = "end endif endfor endfunction define_constants disp display fprintf printf warning error assert clc format clear save savecase";
/// MATPOWER's functions that return their case with further constraints.
const EXTENSIONS: &str = "toggle_reserves toggle_iflims toggle_softlims toggle_dcline";
/// The functions that can set a variable of their caller.
const EVALUATING: &str = "eval evalc evalin assignin feval run";

pub(super) enum Effect {
    None,
    /// It multiplies every reactance by one factor.
    Rescales,
    /// It changes this table.
    Changes(&'static str),
    Unknown,
}

fn is_among(list: &str, word: &str) -> bool {
    list.split(' ').any(|known| known == word)
}

/// The number of open blocks after a statement. Inside one, code may not be run. Nothing closes the one of a `return`.
pub(super) fn depth_after(statement: &str, depth: usize) -> usize {
    match words(statement).next().unwrap_or("") {
        "if" | "for" | "while" | "switch" | "try" | "return" => depth + 1,
        "end" | "endif" | "endfor" => depth.saturating_sub(1),
        _ => depth,
    }
}

fn is_control(statement: &str) -> bool {
    words(statement).next().is_some_and(|word| is_among(CONTROL, word))
}

pub(super) struct Case<'a> {
    /// The structure that holds the tables, and the one that the function returns.
    pub names: Vec<&'a str>,
    pub weighted: bool,
    pub has_isolated_bus: bool,
}

impl Case<'_> {
    pub(super) fn effect(&self, statement: &str) -> Effect {
        let first = words(statement).next().unwrap_or("");
        let harmless_if = |holds: bool| if holds { Effect::None } else { Effect::Unknown };
        if words(statement).any(|word| is_among(EVALUATING, word)) {
            return Effect::Unknown;
        }
        let Some((target, value)) = assignment(statement) else {
            return harmless_if(is_control(statement) || is_among(COMMANDS, first));
        };
        let is_case = |name: &str| self.names.contains(&name) || ["bus", "branch"].contains(&name);
        let is_column = |name: &str| is_among(BRANCH_NAMES, name) || is_among(BUS_NAMES, name);
        match variable(target) {
            // MATLAB needs no mark between a condition and the statement that follows it.
            _ if is_control(statement) => {
                harmless_if(first == "for" && words(target).all(|name| !is_case(name)) && assignment(value).is_none())
            }
            (_, "bus", selection) => self.change("bus", selection, value),
            (_, "branch", selection) => self.change("branch", selection, value),
            (Some(_), field, _) => harmless_if(!field.is_empty()),
            (None, name, "") if is_case(name) => harmless_if(
                self.names.contains(&value)
                    || (words(value).next().is_some_and(|function| is_among(EXTENSIONS, function))
                        && words(value).nth(1) == Some(name)),
            ),
            (None, "", _) => {
                harmless_if(value.starts_with("idx_") || !words(target).any(|name| is_case(name) || is_column(name)))
            }
            (None, name, _) => harmless_if(!is_case(name) && !is_column(name)),
        }
    }

    /// The effect of `table(selection) = value`. Many cases convert their units in this way.
    fn change(&self, table: &'static str, selection: &str, value: &str) -> Effect {
        let names = if table == "bus" { BUS_NAMES } else { BRANCH_NAMES };
        let column = |word: &str| {
            names.split(' ').position(|name| name == word).or_else(|| word.parse::<usize>().ok()?.checked_sub(1))
        };
        let range = |text: &str| {
            let (first, last) = text.split_once(':').unwrap_or((text, text));
            Some(column(first)?..=column(last)?)
        };
        let inside = selection.strip_prefix('(').and_then(|inner| inner.strip_suffix(')'));
        let columns = inside.and_then(|inside| split(inside, ",").nth(1));
        let ranges: Option<Vec<_>> = columns
            .and_then(|list| list.split([' ', ',', '[', ']']).filter(|word| !word.is_empty()).map(range).collect());
        let touches =
            |column: usize| ranges.as_ref().is_none_or(|ranges| ranges.iter().any(|range| range.contains(&column)));
        let keeps_in_service = !self.has_isolated_bus && is_among("PQ PV REF 1 2 3", value);
        let changes_links =
            if table == "bus" { touches(BUS_TYPE) && !keeps_in_service } else { touches(TO_BUS) || touches(STATUS) };
        let (_, operand, rest) = variable(value);
        let factor = rest.strip_prefix(selection).map(str::trim_start).filter(|factor| {
            factor.starts_with(['/', '*']) && ![".*", "./", "["].iter().any(|mark| factor.contains(mark))
        });
        let is_scaling = selection.starts_with("(:")
            && operand == table
            && factor
                .is_some_and(|factor| split(factor, "+-").count() == 1 || factor[1..].trim().parse::<f64>().is_ok());
        match table == "branch" && self.weighted && touches(REACTANCE) {
            _ if changes_links || touches(FROM_BUS) || value.starts_with("[]") => Effect::Changes(table),
            true if is_scaling => Effect::Rescales,
            true => Effect::Changes(table),
            false => Effect::None,
        }
    }
}
