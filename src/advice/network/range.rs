//! The pairs of nodes that are near enough to be linked.

use foldhash::HashMap;

use crate::support::error::{Error, Result};
use crate::support::message::{OptionName, message};
use crate::support::text::grouped;

/// The search looks at each pair many times, so more would take it minutes.
const MOST_PAIRS: usize = 20_000_000;
/// Positions are written in decimals, so a link of just the allowed length may come out this much longer.
const ROUNDING: f64 = 1e-9;

pub(super) fn distance([x, y]: [f64; 2], [u, v]: [f64; 2]) -> f64 {
    (x - u).hypot(y - v)
}

/// Those of the `candidates` that are at most `range` long. With no candidates it is all such pairs, or `None` if the
/// range spans the whole network.
pub(super) fn within(
    positions: &[[f64; 2]],
    range: f64,
    candidates: Option<Vec<[u32; 2]>>,
) -> Result<Option<Vec<[u32; 2]>>> {
    let range = range * (1.0 + ROUNDING);
    let is_short = |&[i, j]: &[u32; 2]| distance(positions[i as usize], positions[j as usize]) <= range;
    if let Some(candidates) = candidates {
        return Ok(Some(candidates.into_iter().filter(is_short).collect()));
    }
    let corner = |pick: fn(f64, f64) -> f64| {
        positions.iter().fold(positions[0], |corner, at| [pick(corner[0], at[0]), pick(corner[1], at[1])])
    };
    let (low, diagonal) = (corner(f64::min), distance(corner(f64::min), corner(f64::max)));
    if diagonal <= range {
        return Ok(None);
    }
    // The two nodes of a short link lie in the same square of this side, or in two that touch.
    let side = range.max(1e-12 * diagonal);
    let (mut squares, mut pairs) = (HashMap::<[i64; 2], Vec<u32>>::default(), Vec::new());
    for (node, at) in (0..).zip(positions) {
        let [x, y] = [0, 1].map(|axis| ((at[axis] - low[axis]) / side) as i64);
        let around = (x - 1..=x + 1).flat_map(|x| (y - 1..=y + 1).map(move |y| [x, y]));
        let earlier = around.filter_map(|square| squares.get(&square)).flatten();
        pairs.extend(earlier.map(|&other| [other, node]).filter(is_short));
        if pairs.len() > MOST_PAIRS {
            let cause = format!("over {} pairs of nodes are that near; shorten it, or give ", grouped(MOST_PAIRS));
            return Err(Error::refused(OptionName::Range, message![cause, OptionName::Candidates]));
        }
        squares.entry([x, y]).or_default().push(node);
    }
    Ok(Some(pairs))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::support::random::{random_vector, seeded};

    #[test]
    fn the_squares_find_the_pairs_that_trying_all_finds() {
        let positions: Vec<[f64; 2]> = random_vector(&mut seeded(1), 400).as_chunks().0.to_vec();
        let all: Vec<[u32; 2]> = (0..200).flat_map(|i| (i + 1..200).map(move |j| [i, j])).collect();
        for range in [1e-300, 0.05, 0.3, 0.9] {
            let mut found = within(&positions, range, None).unwrap().unwrap();
            found.sort_unstable();
            assert_eq!(Some(found), within(&positions, range, Some(all.clone())).unwrap());
        }
        assert_eq!(within(&[[0.1, 0.0], [0.4, 0.0], [9.0, 0.0]], 0.3, None).unwrap().unwrap(), [[0, 1]]);
    }
}
