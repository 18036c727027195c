//! Tells titles and headers from data.

use super::records::Record;
use crate::formats::numbers::is_number;
use crate::formats::vocabulary::{MAX_NAMES, is_node_word, is_row_name, known_ends};

const MAX_TITLES: usize = 20;

/// Whether a word in the `columns` of `row` names a node further down.
pub(super) fn recurs(row: &Record, columns: [usize; 2], body: &[Record]) -> bool {
    let words = columns.map(|column| row.get(column));
    let is_word = |field: &str| !field.is_empty() && words.contains(&field) && !is_number(field);
    body.iter().any(|other| other.fields != row.fields && columns.iter().any(|&column| is_word(other.get(column))))
}

/// Whether some column has a word in `row` and only numbers below it.
pub(super) fn heads_numbers(row: &Record, body: &[Record]) -> bool {
    let is_numeric = |column| {
        let mut fields = body.iter().filter(|other| other.fields != row.fields).map(|other| other.get(column));
        fields.clone().any(is_number) && fields.all(|field| field.is_empty() || is_number(field))
    };
    !row.has_number() && (0..row.width().min(MAX_NAMES)).any(|column| !row.get(column).is_empty() && is_numeric(column))
}

/// Whether `row` is a header although it has none of the known pairs of names.
pub(super) fn is_unfamiliar_header(row: &Record, body: &[Record]) -> bool {
    let has_corner = row.get(0).is_empty() && body.iter().all(|other| !other.get(0).is_empty());
    let are_generic =
        (is_node_word(row.get(0)) && is_node_word(row.get(1))) || (is_row_name(row.get(0)) && !row.has_number());
    let are_all = |test: fn(&str) -> bool| body.iter().all(|other| test(other.get(0)) && test(other.get(1)));
    // `u,v` is a header above longer names, and so is the `0,1` of pandas above words.
    let stands_out = match [row.get(0), row.get(1)] {
        ["u", "v"] | ["U", "V"] | ["i", "j"] | ["a", "b"] => are_all(|name| name.len() > 1),
        ["0", "1"] => are_all(|name| !is_number(name)),
        _ => false,
    };
    !body.is_empty()
        && (has_corner || stands_out || (!recurs(row, [0, 1], body) && (heads_numbers(row, body) || are_generic)))
}

/// How many of the first rows are titles or remarks, above the header or the data.
pub(super) fn count_titles(rows: &[Record]) -> usize {
    let is_header = |index: usize| {
        let (row, body) = (&rows[index], &rows[index + 1..]);
        let fits = body.first().is_none_or(|next| next.width() <= row.cells + 1 && row.width() <= next.cells + 1);
        // A sentence such as "Flights from Oslo to Rome" has the words of a header, but not its width.
        let is_sentence = row.width() > 3 && body.first().is_some_and(|next| next.cells < row.width());
        fits && !is_sentence && known_ends(row, body).is_some_and(|ends| index == 0 || !recurs(row, ends, body))
    };
    let is_data = |index: usize| {
        let row = &rows[index];
        let body = &rows[index + 1..];
        // The words of a long title may well recur below it.
        let is_like_others = || body.iter().any(|other| other.cells + 1 >= row.width());
        row.filled().count() > 1 && (row.starts_with_numbers() || (recurs(row, [0, 1], body) && is_like_others()))
    };
    let above_data = (0..rows.len().min(MAX_TITLES)).take_while(|&index| !is_data(index)).count();
    if let Some(header) = (0..rows.len().min(above_data + 1)).find(|&index| is_header(index)) {
        return header;
    }
    let body = &rows[rows.len() / 2..];
    let is_numeric = body.iter().all(Record::starts_with_numbers);
    let is_title = |index: usize| {
        let row = &rows[index];
        let fits = body.iter().any(|other| other.cells == row.cells || other.width() == row.width());
        let is_above_header = || rows.get(index + 1).is_some_and(|next| !next.has_number());
        row.filled().count() < 2 || !fits || (is_numeric && is_above_header())
    };
    let titles = (0..above_data).take_while(|&index| is_title(index)).count();
    // Prose has uneven lines too, so there must be a table under the titles.
    let rest = &rows[titles..];
    let is_table = rest.len() > titles.min(2) && rest.windows(2).all(|pair| pair[0].cells == pair[1].cells);
    if is_table || rest.last().is_some_and(Record::starts_with_numbers) { titles } else { 0 }
}
