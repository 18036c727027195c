//! Splits MATLAB code into statements.

/// The text with comments and continuations as spaces, and with underscores inside strings. Each byte keeps its place.
pub(super) fn bare(text: &str) -> String {
    let (mut bare, mut block_depth) = (String::with_capacity(text.len()), 0usize);
    for line in text.split_inclusive('\n') {
        let (end, mut quote, mut is_continued) = (bare.len() + line.len(), None, false);
        block_depth += usize::from(matches!(line.trim(), "%{" | "#{"));
        for (at, character) in line.char_indices().take_while(|&(_, character)| block_depth == 0 && character != '\n') {
            // Straight after a value, ' transposes it.
            let transposes = || bare.ends_with(|last: char| last.is_alphanumeric() || ")]}._".contains(last));
            match (quote, character) {
                (Some(mark), _) if mark == character => quote = None,
                (Some(_), _) => {
                    bare.extend(std::iter::repeat_n('_', character.len_utf8()));
                    continue;
                }
                (None, '%' | '#') => break,
                (None, '.') if line[at..].starts_with("...") => {
                    is_continued = true;
                    break;
                }
                (None, '\'') if transposes() => {}
                (None, '\'' | '"') => quote = Some(character),
                _ => {}
            }
            bare.push(character);
        }
        block_depth = block_depth.saturating_sub(usize::from(matches!(line.trim(), "%}" | "#}")));
        let ends_line = line.ends_with('\n') && !is_continued;
        bare.extend(std::iter::repeat_n(' ', end - bare.len() - usize::from(ends_line)));
        bare.extend(ends_line.then_some('\n'));
    }
    bare
}

/// The trimmed pieces of bare code between the `marks` that stand outside all brackets. None is empty.
pub(super) fn split<'a>(code: &'a str, marks: &'a str) -> impl Iterator<Item = &'a str> {
    let mut depth = 0usize;
    let parts = move |character: char| {
        depth = (depth + usize::from("([{".contains(character))).saturating_sub(usize::from(")]}".contains(character)));
        depth == 0 && marks.contains(character)
    };
    code.split(parts).map(str::trim).filter(|piece| !piece.is_empty())
}

/// The names in a piece of code.
pub(super) fn words(code: &str) -> impl Iterator<Item = &str> {
    code.split(|character: char| !is_in_name(character)).filter(|word| !word.is_empty())
}

fn is_in_name(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

/// The target and the value of an assignment.
pub(super) fn assignment(statement: &str) -> Option<(&str, &str)> {
    let compares =
        |at: usize| statement[..at].ends_with(['=', '~', '!', '<', '>']) || statement[at + 1..].starts_with('=');
    let (at, _) = statement.match_indices('=').find(|&(at, _)| !compares(at))?;
    Some((statement[..at].trim_end(), statement[at + 1..].trim_start()))
}

/// Splits `mpc.branch(1, 2)` into `mpc`, `branch` and `(1, 2)`. A case of version 1 has `branch` alone, with no structure.
pub(super) fn variable(target: &str) -> (Option<&str>, &str, &str) {
    let (path, rest) = target.split_at(target.find(|c| !is_in_name(c) && c != '.').unwrap_or(target.len()));
    path.split_once('.').map_or((None, path, rest.trim_start()), |(root, field)| (Some(root), field, rest.trim_start()))
}
