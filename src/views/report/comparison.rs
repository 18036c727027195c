//! The text of `compare`, and its table as CSV.

use std::io::{self, Write};

use super::style::{Cell, GOOD, TextView, graph_heading, labelled, plain, table, warnings};
use super::wording::Wording;
use crate::advice::{AveragingMethod, ComparedMethod, Comparison, NEVER};
use crate::support::text::{grouped, parameter, parameter_above, rate, significant, spreadsheet_number};
use crate::tuning::rounds::MAX_ROUNDS;

impl TextView for Comparison {
    fn text(&self, wording: Wording, out: &mut dyn Write) -> io::Result<()> {
        graph_heading(out, &self.graph, wording)?;
        if let Some(consensus) = &self.consensus {
            labelled(out, "supplied", format_args!("its limit is {}", consensus.describe()))?;
        }
        warnings(out, &self.warnings)?;
        writeln!(out)?;
        let rounds = format!("rounds to {:e}", self.tolerance);
        table(out, &["method", "mean", "rate", &rounds, "messages"], &self.rows(Self::speed), 2)?;
        writeln!(out, "\n{}", self.verdict())?;
        let to_plain_mean = self.rounds_of(self.fastest_plain);
        if to_plain_mean > self.rounds_of(self.fastest) {
            let (method, rounds) = (self.fastest_plain, self.count(to_plain_mean));
            writeln!(out, "Fastest to the plain mean: {method}, in {rounds} rounds.")?;
        }
        writeln!(out)?;
        table(out, &["method", "parameters"], &self.rows(|_, compared| vec![parameters(compared)]), 2)?;
        writeln!(out)?;
        let heading = ["if tuned for", "half the gap", "twice the gap", "too low a top"];
        table(out, &heading, &self.rows(Self::robustness), 1)?;
        writeln!(out)?;
        let kind = match (self.converged, self.rounds_exact) {
            (false, _) => "Rounds are only estimates, because an eigenvalue was not resolved.",
            (true, false) => "Rounds are upper bounds, for the worst values at the nodes.",
            (true, true) => "Rounds are exact for the worst values at the nodes.",
        };
        let most = if self.consensus.is_some() { "up to " } else { "" };
        writeln!(out, "{kind} A round sends {most}{} messages.", grouped(self.messages_per_round))?;
        writeln!(out, "The gap and the top are the least nonzero and the greatest eigenvalue of a method's matrix.")
    }
}

impl Comparison {
    /// A row for each method: its name, which is marked if no method is faster, and then its `cells`.
    fn rows(&self, cells: impl Fn(&Self, &ComparedMethod) -> Vec<String>) -> Vec<Vec<Cell>> {
        let row = |compared: &ComparedMethod| {
            let is_fastest = compared.rounds == self.rounds_of(self.fastest);
            let name = if is_fastest { (GOOD, compared.method.to_string()) } else { plain(compared.method) };
            std::iter::once(name).chain(cells(self, compared).into_iter().map(plain)).collect()
        };
        self.methods.iter().map(row).collect()
    }

    fn speed(&self, compared: &ComparedMethod) -> Vec<String> {
        let shown = if compared.rate.is_nan() { "not resolved".to_owned() } else { rate(compared.rate) };
        let counts = [compared.rounds, compared.messages]
            .map(|count| if compared.rounds == NEVER { "-".to_owned() } else { self.count(count) });
        [[compared.mean.to_string(), shown], counts].concat()
    }

    fn robustness(&self, compared: &ComparedMethod) -> Vec<String> {
        if compared.method == AveragingMethod::Supplied {
            return vec!["-".to_owned(); 3];
        }
        let wrong = compared.wrong_estimate;
        let diverges = |margin: f64| format!("diverges if {}% low", significant(100.0 * margin, 2));
        let top = wrong.top_margin.map_or("converges".to_owned(), diverges);
        vec![self.count(wrong.half_gap_rounds), self.count(wrong.twice_gap_rounds), top]
    }

    /// A count of rounds or messages, with "≤" before it if it is only an upper bound.
    pub(crate) fn count(&self, count: u64) -> String {
        if count == MAX_ROUNDS || count == u64::MAX {
            return "over 9e15".to_owned();
        }
        format!("{}{}", if self.converged && !self.rounds_exact { "≤ " } else { "" }, grouped(count))
    }

    fn rounds_of(&self, method: AveragingMethod) -> u64 {
        self.methods.iter().find(|compared| compared.method == method).map_or(0, |compared| compared.rounds)
    }

    /// Which method is fastest, and how ADMM stands beside it.
    pub(crate) fn verdict(&self) -> String {
        let (fewest, admm) = (self.rounds_of(self.fastest), self.rounds_of(AveragingMethod::Admm));
        let fastest = self.methods.iter().filter(|compared| compared.rounds == fewest);
        let names: Vec<&str> = fastest.map(|compared| compared.method.name()).collect();
        let unit = if fewest == 1 { "round" } else { "rounds" };
        let against = match admm > fewest {
            true => format!(" ADMM needs {}, or {:.2} times as many.", self.count(admm), admm as f64 / fewest as f64),
            false => String::new(),
        };
        format!("Fastest: {}, in {} {unit}.{against}", names.join(", "), self.count(fewest))
    }

    /// Writes a row for each method, with the JSON's names as the header. What a method lacks is left empty.
    pub fn write_csv(&self, out: &mut dyn Write) -> io::Result<()> {
        let counts = "rounds,messages,rounds_exact,half_gap_rounds,twice_gap_rounds";
        writeln!(out, "method,mean,rate,gap,{counts},can_diverge,top_margin,rho,gamma,alpha,beta,low,high")?;
        for ComparedMethod { method, parameters, rate, gap, rounds, messages, mean, wrong_estimate: wrong, .. } in
            &self.methods
        {
            let [rate, gap] = [Some(*rate), Some(*gap)].map(spreadsheet_number);
            let [count, messages, half, twice] = [*rounds, *messages, wrong.half_gap_rounds, wrong.twice_gap_rounds]
                .map(|count| if *rounds == NEVER { String::new() } else { count.to_string() });
            write!(
                out,
                "{method},{mean},{rate},{gap},{count},{messages},{},{half},{twice},{}",
                self.rounds_exact, wrong.can_diverge
            )?;
            for value in std::iter::once(wrong.top_margin).chain(parameters.named().map(|(_, value)| value)) {
                write!(out, ",{}", spreadsheet_number(value))?;
            }
            writeln!(out)?;
        }
        Ok(())
    }
}

/// A method's parameters, each rounded to the side on which the method stays stable, so that it can be copied.
/// The momentum `beta` and the greatest eigenvalue `high` are rounded up, and the others down.
fn parameters(compared: &ComparedMethod) -> String {
    let shown = |(name, value): (&str, Option<f64>)| {
        // The heavy-ball method's margin of stability is about the square of its gap.
        let gap = compared.wrong_estimate.top_margin.unwrap_or(compared.gap);
        let text = if matches!(name, "beta" | "high") { parameter_above(value?, gap) } else { parameter(value?, gap) };
        Some(format!("{name} = {text}"))
    };
    let each: Vec<String> = compared.parameters.named().into_iter().filter_map(shown).collect();
    if each.is_empty() { "none".to_owned() } else { each.join(", ") }
}
