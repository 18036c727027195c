//! The text of `lift`.

use std::io::{self, Write};

use super::TextView;
use super::answer::{Answer, Tone, behaviour};
use super::style::{
    BAD, Cell, Detail, GOOD, WARNING, admm_operator, admm_parameters, graph_heading, labelled, plain, table,
};
use super::summary::describe_rate;
use super::wording::Wording;
use crate::lifting::{Chain, Identity, IdentityId, Lifting, WorstEntry};
use crate::operators::OperatorForm;
use crate::support::message::{OptionName, Remedy};
use crate::support::text::{grouped, magnitude, number, printable, rate, significant};

/// Wider matrices do not fit a terminal.
const MAX_PRINTED_STATES: usize = 12;
const MAX_PRINTED_NODES: usize = 3;
/// The entries of a chain and of its diagonal are differences of numbers near 1, so a smaller one is rounding error and
/// is shown as 0.
pub(super) const ROUNDING: f64 = 1e-12;

impl TextView for Lifting {
    fn answer(&self, wording: Wording) -> Answer {
        let is_supplied = self.form == OperatorForm::Supplied;
        let (subject, alpha) = (if is_supplied { "Your matrix" } else { "ADMM" }, number(self.parameters.alpha));
        let itself = format!("gradient descent itself {}", behaviour(self.gd_rate.unwrap_or(f64::NAN)));
        if self.identities.iter().any(|identity| !identity.holds) {
            let cause = match self.parameters.alpha == self.lifting_alpha {
                false => Some(format!("The lifting needs α = {}.", number(self.lifting_alpha))),
                true => is_supplied.then(|| {
                    let option = wording.spell(&Remedy::Give(OptionName::AdmmMatrix));
                    format!("To see how it differs from ADMM's matrix at this ρ and γ, run verify with {option}.")
                }),
            };
            return Answer::new(Tone::Bad, format!("{subject} is not a lifting of gradient descent at α = {alpha}."))
                .and(cause);
        }
        let meaning = format!(
            "{subject} is a lifting of gradient descent here: its chain keeps a number for each end of each link, and \
             merging those at each node gives gradient descent's chain."
        );
        let rates = self.admm_chain.rate.zip(self.gd_chain.rate).map(|rates| {
            let [lifted, merged] = <[f64; 2]>::from(rates).map(describe_rate);
            format!("The lifted chain has the rate {lifted}, and the merged one {merged}; lower is faster.")
        });
        let markov = match (self.admm_chain.is_markov_chain, self.gd_chain.is_markov_chain) {
            (true, true) => "Both are true Markov chains.",
            (true, false) => "Only the lifted one is a true Markov chain, with no negative entry.",
            (false, true) => "Only the merged one is a true Markov chain, with no negative entry.",
            (false, false) => "Neither is a true Markov chain, since both have negative entries.",
        };
        let is_rescaled = self.diagonal.gd_range.iter().any(|entry| entry.abs() >= ROUNDING);
        let rescaled = if is_rescaled { ", which the merged chain rescales at each node" } else { "" };
        let step = format!("The lifting sets the step α = {alpha}{rescaled}. At that step, {itself}.");
        Answer::new(Tone::Good, meaning).and(rates).and([markov.to_owned(), step])
    }

    fn evidence(&self, wording: Wording, out: &mut dyn Write) -> io::Result<()> {
        graph_heading(out, &self.graph, wording)?;
        let admm = admm_parameters(self.parameters.rho, self.parameters.gamma, 1.0);
        let [alpha, lifting_alpha] = [self.parameters.alpha, self.lifting_alpha].map(number);
        let origin = match self.parameters.alpha == self.lifting_alpha {
            true => " = γρ/(ρ+2)".to_owned(),
            false => format!(" {WARNING}(the lifting needs γρ/(ρ+2) = {lifting_alpha}){WARNING:#}"),
        };
        labelled(out, "parameters", format_args!("{admm}, α = {alpha}{origin}"))?;
        writeln!(out)?;
        let identities: Vec<Vec<Cell>> = self.identities.iter().map(identity_row).collect();
        table(out, &["identity", "formula", "verdict", "mismatch"], &identities, 3)?;
        if let Some(residual) = self.printed_residual() {
            let residual = significant(residual, 3);
            writeln!(out, "As printed, the paper's v_A lacks a factor ρ, and the mismatch is then {residual}.")?;
        }
        writeln!(out)?;
        let facts = chain_facts(&self.admm_chain, "γ").into_iter().zip(chain_facts(&self.gd_chain, "α"));
        let rows: Vec<Vec<Cell>> =
            facts.map(|((name, admm), (_, gd))| vec![plain(name), plain(admm), plain(gd)]).collect();
        table(out, &["chain", "ADMM's, M_A", "gradient descent's, M_G"], &rows, 1)?;
        write_negative_nodes(out, self)?;
        if self.admm_chain.states <= MAX_PRINTED_STATES {
            write_matrix(out, "M_G", &self.gd_chain)?;
            write_matrix(out, "M_A", &self.admm_chain)?;
        }
        Ok(())
    }

    fn details(&self, _: Wording) -> Vec<Detail> {
        let worst = |identity: &Identity| {
            let (entry, tolerance) = (describe_entry(&identity.worst_entry), magnitude(identity.tolerance));
            (
                "worst",
                format!("{} least well at {}; the tolerance is {tolerance}", meaning(identity.id), printable(&entry)),
            )
        };
        let facts = [("measured", admm_operator(self.form).to_owned()), ("diagonals", self.describe_diagonals())];
        facts.into_iter().chain(self.identities.iter().map(worst)).collect()
    }

    fn shows_details(&self) -> bool {
        self.identities.iter().any(|identity| !identity.holds)
    }
}

impl Lifting {
    pub(super) fn describe_diagonals(&self) -> String {
        let [admm, gd] = [self.diagonal.admm_range, self.diagonal.gd_range].map(describe_range);
        format!("{}: D_A {admm}, D_G {gd}", self.diagonal.choice)
    }

    /// The largest mismatch among the identities that hold with the corrected v_A and fail with the paper's.
    pub(super) fn printed_residual(&self) -> Option<f64> {
        let refuting = |identity: &Identity| {
            identity.as_printed_residual.filter(|&residual| identity.holds && residual > identity.tolerance)
        };
        self.identities.iter().filter_map(refuting).reduce(f64::max)
    }
}

pub(super) fn meaning(id: IdentityId) -> &'static str {
    match id {
        IdentityId::Stationary => "weights add up",
        IdentityId::Flow => "flows add up",
    }
}

fn describe_range([least, greatest]: [f64; 2]) -> String {
    let [least, greatest] = [least, greatest].map(|entry| number(if entry.abs() < ROUNDING { 0.0 } else { entry }));
    if least == greatest { format!("= {least}") } else { format!("from {least} to {greatest}") }
}

pub(super) fn formula(id: IdentityId) -> &'static str {
    match id {
        IdentityId::Stationary => "v_G = Sᵀv_A",
        IdentityId::Flow => "diag(v_G)M_G = Sᵀdiag(v_A)M_A S",
    }
}

/// Where an identity is worst, and its two sides there if they differ visibly.
pub(super) fn describe_entry(WorstEntry { row, column, left, right }: &WorstEntry) -> String {
    let place = column.as_ref().map_or_else(|| format!("node {row}"), |column| format!("{row} → {column}"));
    let [left, right] = [*left, *right].map(number);
    if left == right { place } else { format!("{place}: {left} against {right}") }
}

fn identity_row(identity: &Identity) -> Vec<Cell> {
    let verdict = if identity.holds { (GOOD, "holds".to_owned()) } else { (BAD, "fails".to_owned()) };
    vec![plain(meaning(identity.id)), plain(formula(identity.id)), verdict, plain(magnitude(identity.residual))]
}

/// The name and the value of each fact about one chain. `step` is the symbol of its parameter, γ or α.
pub(super) fn chain_facts(chain: &Chain, step: &str) -> [(&'static str, String); 12] {
    let or = |value: Option<String>, otherwise: &str| value.unwrap_or_else(|| otherwise.to_owned());
    let size = |error: f64| if error < 0.01 { magnitude(error) } else { significant(error, 2) };
    [
        ("states", grouped(chain.states)),
        ("row sums differ from 1 by", size(chain.row_sum_error)),
        ("column sums differ from 1 by", size(chain.column_sum_error)),
        ("one step changes v by", size(chain.stationarity_residual)),
        ("negative entries", grouped(chain.negative_entries)),
        ("  of which off the diagonal", grouped(chain.negative_off_diagonal)),
        ("most negative entry", or((chain.negative_entries > 0).then(|| number(chain.least_entry)), "-")),
        ("a true Markov chain here", if chain.is_markov_chain { "yes" } else { "no" }.to_owned()),
        ("a true Markov chain if", or(chain.largest_step.map(|limit| format!("{step} ≤ {}", number(limit))), "never")),
        ("rate", or(chain.rate.map(rate), "not found")),
        ("mixing time, total variation", or(chain.total_variation_mixing_time.map(grouped), "-")),
        ("mixing time, entry by entry", or(chain.mixing_time.map(grouped), "-")),
    ]
}

fn write_negative_nodes(out: &mut dyn Write, lifting: &Lifting) -> io::Result<()> {
    if lifting.negative_nodes.is_empty() {
        return Ok(());
    }
    let listed = lifting.negative_nodes.iter().take(MAX_PRINTED_NODES);
    let listed: Vec<String> =
        listed.map(|node| format!("{} at node {}", grouped(node.entries), printable(&node.name))).collect();
    let others = lifting.negative_node_count - listed.len();
    let more = if others > 0 { format!("; the rest at {} more", grouped(others)) } else { String::new() };
    writeln!(out, "\nM_A's negative entries: {}{more}.", listed.join(", "))
}

fn write_matrix(out: &mut dyn Write, title: &str, chain: &Chain) -> io::Result<()> {
    let (Some(names), Some(matrix)) = (&chain.state_names, &chain.matrix) else { return Ok(()) };
    let names: Vec<_> = names.iter().map(|name| printable(name)).collect();
    let cell = |&entry: &f64| match entry {
        _ if entry.abs() < ROUNDING => plain("·"),
        _ if entry < 0.0 => (WARNING, significant(entry, 3)),
        _ => plain(significant(entry, 3)),
    };
    let rows: Vec<Vec<Cell>> = names
        .iter()
        .zip(matrix)
        .map(|(name, row)| [plain(name)].into_iter().chain(row.iter().map(cell)).collect())
        .collect();
    let heading: Vec<&str> = [title].into_iter().chain(names.iter().map(AsRef::as_ref)).collect();
    writeln!(out)?;
    table(out, &heading, &rows, 1)
}
