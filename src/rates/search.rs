//! The search for the parameters that give the best rate.
//!
//! It runs over the unit cube of `Choice`. A relaxation only scales the eigenvalues' distances from 1, so its best value
//! follows from the eigenvalues at any other, and it needs no dimension of its own.

use std::cell::RefCell;

use num_complex::Complex64;

use super::candidate::Candidate;
use super::rate::{BASIS, Effort, Rate};
use crate::linalg::dominant::Goal;
use crate::linalg::minimise::{golden_section, scan_then_refine};
use crate::linalg::native::with_serial_blas;
use crate::linalg::simplex::{Simplex, Vertex, grid};
use crate::linalg::vector::largest;
use crate::methods::{Algorithm, Choice, Model, Parameter, Quadratic, Values};
use crate::support::error::{Error, Result};

/// The most solves at one point of the cube, in search of its best relaxation.
const MOST_RELAXATIONS: usize = 6;
/// While the best value lies at an end of a logarithmic range, the search is repeated with these further decades.
const WIDENINGS: [i32; 4] = [0, 2, 4, 6];
/// A wider search must gain this share of the gap, or it has only run along a plateau.
const WORTH_WIDENING: f64 = 0.02;
/// How many of the last points are compared with a new one.
const RECALLED: usize = 30;

/// How finely a search looks. It depends on the work of one rate, and not on the clock, so that results repeat.
#[derive(Clone, Copy)]
struct Care {
    /// It serves a rate that takes up to this many multiplications.
    work: f64,
    /// Of each gap, and of the best one.
    accuracy: f64,
    /// The cells of a scan in one dimension, and the golden-section steps in a valley.
    cells: usize,
    steps: usize,
    /// The most valleys that are searched.
    valleys: usize,
    /// The evaluations for each valley in more dimensions.
    evaluations: usize,
}

const CARES: [Care; 5] = [
    Care { work: 0.0, accuracy: 1e-12, cells: 64, steps: 70, valleys: 3, evaluations: 2000 },
    Care { work: 1e7, accuracy: 1e-6, cells: 48, steps: 36, valleys: 3, evaluations: 200 },
    Care { work: 1e8, accuracy: 1e-4, cells: 24, steps: 20, valleys: 2, evaluations: 120 },
    Care { work: 5e9, accuracy: 2e-3, cells: 16, steps: 11, valleys: 1, evaluations: 60 },
    Care { work: f64::INFINITY, accuracy: 5e-3, cells: 16, steps: 8, valleys: 1, evaluations: 40 },
];

/// The `given` parameters, and the best values of the others beside them. `model` must have the values 0.
pub(crate) fn best_parameters(algorithm: Algorithm, model: &Model<Quadratic>, given: &Values) -> Result<Values> {
    with_serial_blas(|| search_for(algorithm, model, given))
}

fn search_for(algorithm: Algorithm, model: &Model<Quadratic>, given: &Values) -> Result<Values> {
    let mut choice = Choice { values: given.clone(), ..Choice::default() };
    algorithm.method().choose(model, &mut choice)?;
    if choice.position.is_empty() || (algorithm.traits().has_best_defaults && given.is_empty()) {
        return Ok(choice.values);
    }
    let perfect = model.with_loss(Default::default());
    let mut best = (f64::NEG_INFINITY, choice.values);
    for widening in WIDENINGS {
        let mut search = Search { widening, ..Search::new(algorithm, &perfect, given) };
        if let Some((parameter, most)) =
            algorithm.traits().relaxation.filter(|(parameter, _)| !given.contains_key(parameter))
        {
            search.given.insert(parameter, best.1[&parameter].min(most));
            search.relaxation = Some((parameter, most));
        }
        let start = search.begin(best.1.clone())?;
        match start.0.len() {
            0 => {}
            1 => search.along_line(start)?,
            _ => search.over_cube(start)?,
        }
        let (has_gained, is_at_end) = (
            search.best.0 - best.0 > WORTH_WIDENING * search.best.0.abs(),
            search.choose(search.best.1.clone(), &[])?.is_at_end,
        );
        best = if has_gained { search.best } else { best };
        if !has_gained || !is_at_end {
            break;
        }
    }
    let mut best = best.1;
    if !(model.loss.is_some() && algorithm.traits().survives_loss) {
        return Ok(best);
    }
    // A lost message relaxes like a shorter step, so the best relaxation rises with the loss.
    best.entry(Parameter::Relaxation)
        .and_modify(|relaxation| *relaxation = (*relaxation / (1.0 - model.loss.share).sqrt()).min(1.0));
    let mut search = Search::new(algorithm, model, given);
    let start = search.begin(best)?;
    search.descend(start.clone(), 0.02)?;
    if search.care.valleys > 2 {
        search.over_cube(start)?;
    }
    Ok(search.best.1)
}

struct Search<'a> {
    algorithm: Algorithm,
    model: &'a Model<'a, Quadratic>,
    /// The caller's values, and the relaxation to try next.
    given: Values,
    /// The relaxation and its greatest value, if it is found from the eigenvalues.
    relaxation: Option<(Parameter, f64)>,
    widening: i32,
    effort: Effort,
    care: Care,
    /// The widest gap so far, and its parameters.
    best: (f64, Values),
    /// The points so far, to which a descent along a face of the cube often returns.
    visited: Vec<Vertex>,
    evaluations: u64,
}

impl<'a> Search<'a> {
    fn new(algorithm: Algorithm, model: &'a Model<Quadratic>, given: &Values) -> Self {
        // A search counts fainter modes than a result does, or it would end where one is about to count.
        let goal = Goal {
            accuracy: 4.0 * CARES[3].accuracy,
            faintest: Effort::FINAL.goal.faintest / 10.0,
            ..Effort::FINAL.goal
        };
        let (effort, best) = (Effort { goal, is_final: false }, (f64::NEG_INFINITY, Values::new()));
        Self {
            algorithm,
            model,
            given: given.clone(),
            relaxation: None,
            widening: 0,
            effort,
            care: CARES[0],
            best,
            visited: Vec::new(),
            evaluations: 0,
        }
    }

    /// The parameters at a `point` of the cube, or with none, the `preferred` or default ones.
    fn choose<'p>(&self, preferred: Values, point: &'p [f64]) -> Result<Choice<'p>> {
        let mut choice =
            Choice { values: self.given.clone(), preferred, point, widening: self.widening, ..Choice::default() };
        self.algorithm.method().choose(self.model, &mut choice).map(|()| choice)
    }

    /// Measures the `preferred` or default values, and sets the care by the work that this took.
    fn begin(&mut self, preferred: Values) -> Result<Vertex> {
        let choice = self.choose(preferred, &[])?;
        let first = self.measure(&choice.values)?;
        if !first.error.is_finite() || first.error > first.gap.abs().max(1e-9) {
            return Err(Error::not_converged(
                format!("tuning {}", self.algorithm.label()),
                "its rate is not resolved on this graph",
            ));
        }
        self.care = CARES.into_iter().find(|care| first.work <= care.work).expect("the last care serves any work");
        // A point that needs far more work than the first has a crowd of slow eigenvalues, and a rough rate will do.
        // The estimate of an error is generous, so it may be several times the accuracy.
        self.effort.goal = Goal {
            accuracy: 4.0 * self.care.accuracy,
            work: (8.0 * first.work).clamp(1e8, first.work.max(2e10)),
            ..self.effort.goal
        };
        let gap = self.gap_from(first, choice.values)?;
        self.visited.push((choice.position.clone(), -gap));
        Ok((choice.position, -gap))
    }

    fn measure(&mut self, values: &Values) -> Result<Rate> {
        let candidate = Candidate { algorithm: self.algorithm, model: self.model, values };
        candidate.progress().step(&format!("tuning {}", self.algorithm.label()), self.evaluations, None)?;
        self.evaluations += 1;
        let mut rate = candidate.rate(&mut self.effort)?;
        // A rate that is not resolved must not win by its error.
        rate.gap = if rate.is_resolved() { rate.gap } else { (rate.gap - rate.error / 2.0).max(-1e9) };
        self.record(rate.gap, values);
        Ok(rate)
    }

    fn record(&mut self, gap: f64, values: &Values) {
        if gap > self.best.0 {
            (self.best, self.effort.goal.rival) = ((gap, values.clone()), gap.max(0.0));
        }
    }

    /// Less the gap at a point of the cube.
    fn cost(&mut self, point: &[f64]) -> Result<f64> {
        let is_same = |(known, _): &&Vertex| known.iter().zip(point).all(|(a, b)| (a - b).abs() <= 4.0 * f64::EPSILON);
        if let Some(&(_, cost)) = self.visited.iter().rev().take(RECALLED).find(is_same) {
            return Ok(cost);
        }
        let choice = self.choose(Values::new(), point)?;
        let cost = -self.loses_in_the_mean(&choice.values)?.map_or_else(|| self.gap_at(choice.values), Ok)?;
        self.visited.push((point.to_vec(), cost));
        Ok(cost)
    }

    /// Where rates under loss are costly, the gap of the mean error if that already falls short of the best so far.
    fn loses_in_the_mean(&self, values: &Values) -> Result<Option<f64>> {
        if !self.model.loss.is_some() || self.care.valleys > 1 {
            return Ok(None);
        }
        let mut effort = Effort { goal: Goal { basis: BASIS, ..self.effort.goal }, ..self.effort };
        let mean = Candidate { algorithm: self.algorithm, model: self.model, values }
            .without_loss(|mean| mean.rate(&mut effort))?;
        Ok((mean.gap + mean.error < self.best.0).then_some(mean.gap))
    }

    fn gap_at(&mut self, values: Values) -> Result<f64> {
        self.measure(&values).and_then(|rate| self.gap_from(rate, values))
    }

    /// The gap at the best relaxation, if that is free, given the `rate` at these `values`. Where it cannot beat the best so
    /// far, an upper bound is enough.
    fn gap_from(&mut self, rate: Rate, mut values: Values) -> Result<f64> {
        let Some((parameter, most)) = self.relaxation else { return Ok(rate.gap) };
        let mut known = Some(rate);
        let (mut slopes, mut widest) = (Vec::<Complex64>::new(), f64::NEG_INFINITY);
        for _ in 0..MOST_RELAXATIONS {
            let (rate, tried) = (known.take().map_or_else(|| self.measure(&values), Ok)?, values[&parameter]);
            widest = widest.max(rate.gap);
            slopes.extend(rate.slowest.iter().map(|value| (1.0 - value) / tried));
            let modulus =
                |relaxation: f64| largest(slopes.iter().map(|slope| (1.0 - relaxation * slope).norm_sqr())).sqrt();
            let found = scan_then_refine(modulus, (1e-3 * most, most), 4, 60);
            let (at, promised) = (if found.at > most * (1.0 - 1e-9) { most } else { found.at }, 1.0 - found.value);
            if rate.is_whole {
                values.insert(parameter, at);
                self.record(promised, &values);
                return Ok(promised);
            }
            if promised <= self.best.0 + self.care.accuracy * self.best.0.abs() {
                widest = widest.max(promised.min(self.best.0.next_down()));
                break;
            }
            // Eigenvalues that were not seen may take over, so the distance from the greatest relaxation changes in steps.
            let (distance, near) = (most - tried, 0.01 * most);
            values.insert(
                parameter,
                at.clamp(most - (4.0 * distance).max(near), if distance < near { most } else { most - distance / 4.0 }),
            );
        }
        self.given.insert(parameter, self.best.1[&parameter]);
        Ok(widest)
    }

    /// Scans outwards from `start`, and then searches the deepest valleys.
    fn along_line(&mut self, (start, cost): Vertex) -> Result<()> {
        let (width, mut scan) = ((self.care.cells as f64).recip(), vec![(start[0], cost)]);
        for direction in [-width, width] {
            let mut at = start[0];
            while at != (at + direction).clamp(0.0, 1.0) {
                at = (at + direction).clamp(0.0, 1.0);
                let cost = self.cost(&[at])?;
                scan.push((at, cost));
                if self.care.valleys == 1 && self.best.0 > 0.0 && -cost < self.best.0 / 2.0 {
                    break;
                }
            }
        }
        scan.sort_by(|a, b| a.0.total_cmp(&b.0));
        let around = |index: usize| [scan[index.saturating_sub(1)], scan[(index + 1).min(scan.len() - 1)]];
        let mut valleys =
            Vec::from_iter((0..scan.len()).filter(|&index| around(index).iter().all(|side| side.1 >= scan[index].1)));
        valleys.sort_by(|&a, &b| scan[a].1.total_cmp(&scan[b].1));
        let (deepest, Care { steps, valleys: most, .. }) = (scan[valleys[0]].1, self.care);
        let (search, failure) = (RefCell::new(self), RefCell::new(Ok(())));
        for index in valleys.into_iter().take(most).filter(|&index| scan[index].1 <= deepest + 0.5 * deepest.abs()) {
            let cost =
                |at: f64| search.borrow_mut().cost(&[at]).map_err(|error| failure.replace(Err(error))).unwrap_or(0.0);
            golden_section(cost, around(index).map(|(at, _)| at).into(), steps);
        }
        failure.into_inner()
    }

    /// Descends from the best points of a coarse grid.
    fn over_cube(&mut self, start: Vertex) -> Result<()> {
        let (dimension, mut vertices) = (start.0.len(), vec![start]);
        let side = if dimension == 2 && self.care.valleys > 1 { 5 } else { 3 };
        for point in grid(dimension, side) {
            vertices.push((point.clone(), self.cost(&point)?));
        }
        vertices.sort_by(|a, b| a.1.total_cmp(&b.1));
        vertices.into_iter().take(self.care.valleys).try_for_each(|vertex| self.descend(vertex, 0.5 / side as f64))
    }

    fn descend(&mut self, start: Vertex, side: f64) -> Result<()> {
        let simplex = Simplex { side, accuracy: self.care.accuracy, most_evaluations: self.care.evaluations };
        simplex.minimise(&mut |point| self.cost(point), start).map(drop)
    }
}
