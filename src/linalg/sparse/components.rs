//! The directed graph of a square matrix, which has an arc from i to j wherever the entry (i, j) is stored.

use sprs::CsMat;

const UNSEEN: usize = usize::MAX;

fn arcs(matrix: &CsMat<f64>, row: usize) -> &[usize] {
    &matrix.indices()[matrix.indptr().outer_inds_sz(row)]
}

/// The rows of each strongly connected component in rising order, by Tarjan's algorithm.
pub(crate) fn strong_components(matrix: &CsMat<f64>) -> Vec<Vec<usize>> {
    const DONE: usize = UNSEEN - 1;
    // For each open row, the lowest place in `open` that it is known to reach.
    let (mut lowest, mut open, mut components) = (vec![UNSEEN; matrix.rows()], Vec::new(), Vec::new());
    // The depth-first path: each row, its place in `open`, and the number of its arcs that were followed.
    let mut path: Vec<(usize, usize, usize)> = Vec::new();
    for root in 0..matrix.rows() {
        path.extend((lowest[root] == UNSEEN).then_some((root, 0, 0)));
        while let Some((row, place, followed)) = path.pop() {
            if lowest[row] == UNSEEN {
                lowest[row] = place;
                open.push(row);
            }
            match arcs(matrix, row).get(followed) {
                Some(&next) if lowest[next] == UNSEEN => path.extend([(row, place, followed), (next, open.len(), 0)]),
                Some(&next) => {
                    lowest[row] = lowest[row].min(lowest[next]);
                    path.push((row, place, followed + 1));
                }
                None if lowest[row] == place => {
                    let mut component = open.split_off(place);
                    component.iter().for_each(|&member| lowest[member] = DONE);
                    component.sort_unstable();
                    components.push(component);
                }
                None => {}
            }
        }
    }
    components
}

/// The greatest common divisor of the lengths of all cycles. The graph must be strongly connected.
pub(crate) fn cycle_period(matrix: &CsMat<f64>) -> usize {
    let (mut levels, mut queue, mut period) = (vec![UNSEEN; matrix.rows()], std::collections::VecDeque::from([0]), 0);
    levels[0] = 0;
    while let Some(row) = queue.pop_front() {
        for &next in arcs(matrix, row) {
            if levels[next] == UNSEEN {
                levels[next] = levels[row] + 1;
                queue.push_back(next);
            }
            let mut detour = levels[row] + 1 - levels[next];
            while detour > 0 {
                (period, detour) = (detour, period % detour);
            }
        }
    }
    period
}

/// The square part of `matrix` on `rows`, which must be in rising order.
pub(crate) fn principal_block(matrix: &CsMat<f64>, rows: &[usize]) -> CsMat<f64> {
    if rows.len() == matrix.rows() {
        return matrix.clone();
    }
    let (mut starts, mut columns, mut entries) = (vec![0], Vec::new(), Vec::new());
    for row in rows.iter().filter_map(|&row| matrix.outer_view(row)) {
        for (place, &entry) in row.iter().filter_map(|(column, entry)| Some((rows.binary_search(&column).ok()?, entry)))
        {
            columns.push(place);
            entries.push(entry);
        }
        starts.push(columns.len());
    }
    CsMat::new((rows.len(), rows.len()), starts, columns, entries)
}
