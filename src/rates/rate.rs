//! The rate of one round: the largest modulus that the estimates can show, or under loss the mean-square rate.

use num_complex::Complex64;

use super::candidate::Candidate;
use super::iteration::{Iteration, MOST_WORK, ROUNDS_TIMES_GAP};
use super::mean_square::{MOST_EDGES, SecondMoment};
use crate::linalg::dominant::{Dominant, Goal, Stepper, dominant};
use crate::linalg::native::general_eigenvalues;
use crate::linalg::visible::grows;
use crate::methods::{Algorithm, Form};
use crate::support::error::{Error, Result};
use crate::support::random::random_vector;
use crate::support::text::magnitude;

/// A rate is resolved if its error is at most this share of its gap.
const RESOLUTION: f64 = 0.01;
/// A rate this near to 1, with an error as small, is 1.
const ON_THE_CIRCLE: f64 = 1e-12;
/// The most rows of a matrix that is solved whole: in a search, for a result, and where Arnoldi's method has failed.
const DENSE_ROWS: [usize; 3] = [100, 300, 2500];
/// The vectors in a Krylov basis. Those of the second moment are large, and its leading eigenvalues lie further apart.
pub(super) const BASIS: usize = 48;
const MOMENT_BASIS: usize = 24;
/// The most steps of the second moment, and multiplications, that one rate may be expected to take.
const MOST_MOMENT: (f64, f64) = (2e6, 2e11);

pub(super) struct Rate {
    /// 1 − rate.
    pub gap: f64,
    /// An estimate of its error.
    pub error: f64,
    /// Some of the slowest eigenvalues of a step.
    pub slowest: Vec<Complex64>,
    /// Whether they give the rate at every other relaxation too.
    pub is_whole: bool,
    /// Whether it comes from seeded runs.
    pub is_estimated: bool,
    /// The multiplications that it took.
    pub work: f64,
}

impl Rate {
    pub(super) fn exact(gap: f64) -> Self {
        Self { gap, error: 0.0, slowest: Vec::new(), is_whole: true, is_estimated: false, work: 0.0 }
    }

    pub(super) fn is_resolved(&self) -> bool {
        self.error <= (RESOLUTION * self.gap.abs()).max(ON_THE_CIRCLE)
    }

    /// For a rate that is resolved.
    pub(super) fn converges(&self) -> bool {
        self.settled_gap() > 0.0
    }

    /// The gap, or 0 if it cannot be told from that.
    pub(super) fn settled_gap(&self) -> f64 {
        if self.gap.abs() <= self.error.max(8.0 * f64::EPSILON) { 0.0 } else { self.gap }
    }

    /// From the modulus of a step that takes this many rounds.
    fn of_step(modulus: f64, error: f64, rounds: f64) -> Self {
        let [rate, most] = [modulus, modulus + error].map(|modulus| modulus.powf(rounds.recip()));
        Self { error: most - rate, ..Self::exact(1.0 - rate) }
    }

    fn of_dominant(found: &Dominant, rounds: f64) -> Self {
        // A value that is far less accurate than the gap is wide would only mislead a search.
        let is_useful = |&(place, &(value, residual)): &(usize, &(Complex64, f64))| {
            place == 0 || residual <= RESOLUTION * (1.0 - value.norm()).abs()
        };
        let slowest = found.values.iter().enumerate().filter(is_useful).map(|(_, &(value, _))| value).collect();
        Self { slowest, is_whole: false, work: found.work, ..Self::of_step(found.modulus(), found.error, rounds) }
    }
}

/// How hard a rate is sought. It remembers the power that served last.
#[derive(Clone, Copy)]
pub(super) struct Effort {
    pub goal: Goal,
    /// Whether the rate is for a result, and not one of many in a search.
    pub is_final: bool,
}

impl Effort {
    pub(super) const FINAL: Self = Self {
        goal: Goal {
            count: 1,
            spare: 6,
            faintest: 1e-8,
            accuracy: 1e-3,
            rival: 0.0,
            work: MOST_WORK,
            basis: BASIS,
            power: 1,
        },
        is_final: true,
    };
}

impl Candidate<'_> {
    /// Under loss, the method must be one that survives it.
    pub(super) fn rate(self, effort: &mut Effort) -> Result<Rate> {
        if self.model.loss.is_some() {
            return self.lossy_rate(effort);
        }
        match self.method().modal(self.model, self.values)? {
            Some(modal) => {
                let slowest = modal.eigenvalues(&modal.ends()?).into_iter().map(|(value, _)| value).collect();
                Ok(Rate { slowest, ..Rate::exact(modal.gap()?) })
            }
            None => self.measured_rate(effort),
        }
    }

    /// Whether the second moment of its error under loss is followed exactly.
    pub(super) fn has_exact_moments(self) -> bool {
        self.algorithm == Algorithm::NodeAdmm && self.model.graph.edge_count() <= MOST_EDGES
    }

    /// The rate on a perfect network, with no closed form.
    pub(super) fn measured_rate(self, effort: &mut Effort) -> Result<Rate> {
        let mut iteration = Iteration::new(self)?;
        let (size, rounds) = (iteration.stepper().dimension(), iteration.rounds_per_step() as f64);
        if size <= DENSE_ROWS[usize::from(effort.is_final)] {
            return dense_rate(&mut iteration, effort);
        }
        let has_fallback = effort.is_final && size <= DENSE_ROWS[2] && dense_work(size) <= effort.goal.work;
        if size > DENSE_ROWS[2] {
            iteration.require_affordable(self.algorithm)?;
        }
        let start = iteration.start(&mut self.random());
        let rate = self.dominant_rate(iteration.stepper(), &start, rounds, effort)?;
        if has_fallback && !rate.is_resolved() {
            return dense_rate(&mut iteration, effort);
        }
        if effort.is_final && matches!(iteration, Iteration::Described(_)) {
            // A mode that grows counts even if no start excites it.
            let goal = Goal { accuracy: RESOLUTION, faintest: 0.0, spare: 0, work: rate.work, ..effort.goal };
            let whole = dominant(iteration.stepper(), &random_vector(&mut self.random(), size), goal, self.progress())?;
            if grows(whole.modulus() - whole.error) {
                return Ok(Rate::of_dominant(&whole, rounds));
            }
        }
        Ok(rate)
    }

    /// For a step of this many `rounds`. For a result, a first answer is refined where that is cheap.
    fn dominant_rate(self, stepper: &mut dyn Stepper, start: &[f64], rounds: f64, effort: &mut Effort) -> Result<Rate> {
        const CHEAP: f64 = 1e9;
        let rival = 1.0 - (1.0 - effort.goal.rival).powf(rounds);
        let mut found = dominant(stepper, start, Goal { rival, ..effort.goal }, self.progress())?;
        effort.goal.power = found.power;
        let finer = Goal { accuracy: 1e-7, work: 4.0 * found.work.max(CHEAP / 100.0), ..effort.goal };
        if effort.is_final && found.work <= CHEAP && found.error > finer.accuracy * (1.0 - found.modulus()) {
            let refined = dominant(stepper, start, finer, self.progress())?;
            found = if refined.error < found.error { refined } else { found };
        }
        Ok(Rate::of_dominant(&found, rounds))
    }

    fn lossy_rate(self, effort: &mut Effort) -> Result<Rate> {
        if self.has_exact_moments() {
            let mut moment = SecondMoment::new(self);
            if effort.goal.basis != MOMENT_BASIS {
                // Each power costs much here, so the first is foreseen from the rate of the mean.
                let mean = self.without_loss(|mean| mean.rate(&mut { *effort }))?;
                let steps = ROUNDS_TIMES_GAP / mean.gap;
                if !(0.0..MOST_MOMENT.0).contains(&steps) || steps * moment.cost() > MOST_MOMENT.1 {
                    let reason =
                        format!("with a gap near {}, measuring it would take too long", magnitude(mean.gap.max(0.0)));
                    return Err(Error::refused(format!("the rate of {} under loss", self.algorithm), reason));
                }
                effort.goal = Goal {
                    spare: 0,
                    basis: MOMENT_BASIS,
                    power: (1.5 / mean.gap.max(0.01)) as usize | 1,
                    ..effort.goal
                };
            }
            let start = moment.identity();
            return self.dominant_rate(&mut moment, &start, 2.0, effort);
        }
        let perfect = self.without_loss(|perfect| perfect.rate(effort))?;
        if !perfect.converges() {
            return Ok(perfect);
        }
        let (gap, work) = self.sampled_gap(perfect.gap.max(effort.goal.rival), effort.is_final)?;
        // The root mean square of node-admm's error is at least its mean, whose rate is known. Push-sum only slows too.
        Ok(Rate { is_estimated: true, work: work + perfect.work, ..Rate::exact(gap.min(perfect.gap)) })
    }

    /// The rate for a report on a run of this many `rounds`, if it can be found in a time to suit. It is never an estimate.
    pub(crate) fn predicted_rate(self, rounds: u64) -> Result<Option<f64>> {
        /// Up to this many numbers in an agent's state times the agents, a rate takes seconds at most.
        const SMALL: f64 = 3000.0;
        let (graph, is_on_agents) = (self.model.graph, self.algorithm.signature().0 == Form::Consensus);
        let size = graph.edge_count() as f64 * if is_on_agents { graph.node_count() as f64 } else { 1.0 };
        let work = match size * rounds as f64 {
            _ if self.algorithm.traits().takes_costs => MOST_WORK,
            of_run if size <= SMALL => (1e3 * of_run).clamp(2e9, 2e10),
            of_run => of_run.min(2e10),
        };
        let has_formula = self.method().modal(self.model, self.values)?.is_some();
        if !if self.model.loss.is_some() {
            self.has_exact_moments()
        } else {
            has_formula || work >= size * 8.0 * BASIS.pow(2) as f64
        } {
            return Ok(None);
        }
        let rate = self.rate(&mut Effort { goal: Goal { work, ..Effort::FINAL.goal }, is_final: true })?;
        Ok(rate.is_resolved().then_some(1.0 - rate.gap))
    }
}

fn dense_work(size: usize) -> f64 {
    5.0 * (size as f64).powi(3)
}

fn dense_rate(iteration: &mut Iteration, effort: &Effort) -> Result<Rate> {
    let (slowest, error) = match iteration {
        // Eigenvectors take twice as long again, and here they would give only the error.
        Iteration::Recurrence(recurrence) if !effort.is_final => {
            let mut values = general_eigenvalues(recurrence.matrix())?;
            values.sort_by(|a, b| b.norm().total_cmp(&a.norm()));
            values.truncate(values.len() - recurrence.invariant_count());
            (values, 0.0)
        }
        _ => {
            let shown = iteration.all_shown(effort.goal.faintest)?;
            // A double root has no finite condition, but moves only by the square root of a perturbation.
            (shown.iter().map(|each| each.value).collect(), shown.first().map_or(0.0, |top| top.error.min(top.spread)))
        }
    };
    let (modulus, work) = (slowest.first().map_or(0.0, |top| top.norm()), dense_work(iteration.stepper().dimension()));
    Ok(Rate { slowest, work, ..Rate::of_step(modulus, error, iteration.rounds_per_step() as f64) })
}
