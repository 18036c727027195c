//! Nodes named by Python tuples, as in NetworkX's grids: `(0, 1) (0, 2) {}`. Their commas part no columns.

use crate::formats::source::content_lines;

const LONGEST_TUPLE: usize = 1000;

/// The length of the tuple that starts `text`, if one does.
pub(super) fn length(text: &str) -> Option<usize> {
    let mut depth = 1;
    let closes = |byte: u8| {
        depth += i32::from(byte == b'(') - i32::from(byte == b')');
        depth == 0
    };
    text.strip_prefix('(')?.bytes().take(LONGEST_TUPLE).position(closes).map(|inner| inner + 2)
}

/// What parts the two tuples that start each row, if the table is of that kind. A header may come first.
pub(super) fn delimiter(text: &str) -> Option<u8> {
    let between_tuples = |line: &str| {
        let after = &line[length(line)?..];
        let second = after.trim_start_matches([' ', '\t', ',', ';', '|']);
        let gap = after[..after.len() - second.len()].trim();
        // A third tuple makes the line a list of edges.
        let is_pair = !second[length(second)?..].trim_start_matches([' ', ',']).starts_with('(');
        is_pair.then(|| gap.bytes().next().unwrap_or(b' '))
    };
    content_lines(text, &['#', '%']).take(2).find_map(between_tuples)
}
