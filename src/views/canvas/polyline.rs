//! Plane geometry of lines through points.

use super::units::Point;

pub(super) fn distance(a: Point, b: Point) -> f64 {
    (b.0 - a.0).hypot(b.1 - a.1)
}

fn between(a: Point, b: Point, share: f64) -> Point {
    (a.0 + share * (b.0 - a.0), a.1 + share * (b.1 - a.1))
}

/// The pieces of a line that lie in the box from `low` to `high`. A point that is not finite breaks the line.
pub(super) fn clipped(points: &[Point], low: Point, high: Point) -> Vec<Vec<Point>> {
    let mut pieces: Vec<Vec<Point>> = Vec::new();
    let mut joined = false;
    for &[a, b] in points.array_windows() {
        let Some((enter, leave)) = share_inside(a, b, low, high) else {
            joined = false;
            continue;
        };
        match pieces.last_mut() {
            Some(piece) if joined => piece.push(between(a, b, leave)),
            _ => pieces.push(vec![between(a, b, enter), between(a, b, leave)]),
        }
        joined = leave == 1.0;
    }
    pieces
}

/// The shares of the way from `a` to `b` at which the segment enters and leaves the box (Liang and Barsky).
fn share_inside(a: Point, b: Point, low: Point, high: Point) -> Option<(f64, f64)> {
    let (mut enter, mut leave) = (0f64, 1f64);
    for (start, step, low, high) in [(a.0, b.0 - a.0, low.0, high.0), (a.1, b.1 - a.1, low.1, high.1)] {
        if !step.is_finite() || (step == 0.0 && !(low..=high).contains(&start)) {
            return None;
        }
        if step != 0.0 {
            let (first, second) = ((low - start) / step, (high - start) / step);
            (enter, leave) = (enter.max(first.min(second)), leave.min(first.max(second)));
        }
    }
    (enter <= leave).then_some((enter, leave))
}

/// The line without the points that lie within `step` of the last one kept.
pub(super) fn thinned(points: &[Point], step: f64) -> Vec<Point> {
    let mut kept = points.to_vec();
    kept.dedup_by(|next, last| distance(*last, *next) < step);
    kept.extend(points.last().filter(|&last| kept.last() != Some(last)));
    kept
}

/// The line cut into pieces whose lengths repeat `pattern`.
pub(super) fn cut(points: &[Point], pattern: &[f64]) -> Vec<Vec<Point>> {
    let mut pieces = Vec::new();
    let mut piece = Vec::from_iter(points.first().copied());
    let mut left = pattern[0];
    for &[mut a, b] in points.array_windows() {
        while distance(a, b) > left {
            a = between(a, b, left / distance(a, b));
            piece.push(a);
            pieces.push(std::mem::replace(&mut piece, vec![a]));
            left = pattern[pieces.len() % pattern.len()];
        }
        left -= distance(a, b);
        piece.push(b);
    }
    pieces.push(piece);
    pieces
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_that_leaves_the_box_and_returns_is_two_pieces() {
        let pieces = clipped(&[(0.0, 1.0), (2.0, 3.0), (4.0, 1.0), (f64::NAN, 0.0)], (0.0, 0.0), (4.0, 2.0));
        assert_eq!(pieces, [[(0.0, 1.0), (1.0, 2.0)], [(3.0, 2.0), (4.0, 1.0)]]);
    }

    #[test]
    fn a_dash_goes_round_a_corner() {
        let pieces = cut(&[(0.0, 0.0), (2.0, 0.0), (2.0, 4.0)], &[3.0, 1.5]);
        assert_eq!(pieces[0], [(0.0, 0.0), (2.0, 0.0), (2.0, 1.0)]);
        assert_eq!(pieces[2], [(2.0, 2.5), (2.0, 4.0)]);
    }
}
