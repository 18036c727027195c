//! An LDLᵀ factorisation of A − σI, written out as a list of steps that serves every shift σ.
//!
//! A count needs only the pivots. So an entry has a slot in the work space only from its first update until its column
//! is eliminated, and the work space stays in the processor's cache however large the factor is.

use std::collections::hash_map::Entry;

use foldhash::HashMap;

use crate::linalg::sparse::symbolic::Symbolic;

/// The elimination of one column. It takes its items from the front of each of the schedule's lists.
#[derive(Clone, Copy)]
pub(super) struct Step {
    /// How many entries on the diagonal, and off it, are first needed here.
    pub new_diagonal: u32,
    pub new_off_diagonal: u32,
    /// How many entries the column has under its pivot.
    pub below: u32,
}

#[derive(Default)]
pub(super) struct Schedule {
    pub steps: Vec<Step>,
    /// The slot and the first value of each new entry, those on the diagonal first.
    pub loads: Vec<(u32, f64)>,
    /// The slots of the pivot, of the entries under it, and of the triangle that they update, row by row.
    pub operands: Vec<u32>,
    /// The size of the work space: the most entries that are in use at once.
    pub slots: usize,
}

impl Schedule {
    pub(super) fn new(
        symbolic: &Symbolic,
        diagonal: impl Fn(usize) -> f64,
        off_diagonal: impl Fn(usize) -> f64,
    ) -> Self {
        let (mut schedule, order) = (Self::default(), symbolic.order());
        let (mut live, mut free) = (HashMap::<[u32; 2], u32>::default(), Vec::new());
        let mut originals = HashMap::default();
        let mut rows_of = vec![Vec::new(); order];
        for (column, rows) in rows_of.iter_mut().enumerate() {
            for &(row, pair) in symbolic.lower.get(column) {
                originals.insert([row, column as u32], off_diagonal(pair as usize));
                rows.push(row);
            }
        }
        let mut off_diagonal_loads = Vec::new();
        for column in 0..order as u32 {
            let mut rows = std::mem::take(&mut rows_of[column as usize]);
            rows.sort_unstable();
            let own = || std::iter::once(&column).chain(&rows).map(|&row| [row, column]);
            let updated = (0..rows.len()).flat_map(|a| rows[..=a].iter().map(|&b| [rows[a], b]).collect::<Vec<_>>());
            let loaded = schedule.loads.len();
            for [i, j] in own().chain(updated) {
                let slot = match live.entry([i, j]) {
                    Entry::Occupied(entry) => *entry.get(),
                    Entry::Vacant(entry) => {
                        let slot = free.pop().unwrap_or(schedule.slots as u32);
                        schedule.slots = schedule.slots.max(slot as usize + 1);
                        if i == j {
                            schedule.loads.push((slot, diagonal(symbolic.original[i as usize] as usize)));
                        } else if let Some(value) = originals.remove(&[i, j]) {
                            off_diagonal_loads.push((slot, value));
                        } else {
                            off_diagonal_loads.push((slot, 0.0));
                            rows_of[j as usize].push(i);
                        }
                        *entry.insert(slot)
                    }
                };
                schedule.operands.push(slot);
            }
            schedule.steps.push(Step {
                new_diagonal: (schedule.loads.len() - loaded) as u32,
                new_off_diagonal: off_diagonal_loads.len() as u32,
                below: rows.len() as u32,
            });
            schedule.loads.append(&mut off_diagonal_loads);
            free.extend(own().filter_map(|position| live.remove(&position)));
        }
        schedule
    }
}
