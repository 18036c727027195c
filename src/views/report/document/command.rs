//! The words of a command, quoted so that a shell reads them back unchanged.

use std::ffi::OsStr;

pub(crate) fn quoted(word: &OsStr) -> String {
    let is_safe = |c: char| c.is_ascii_alphanumeric() || "_-+.,/:@%=".contains(c);
    match word.to_str() {
        // zsh expands a word that starts with `=`.
        Some(text) if !text.is_empty() && text.chars().all(is_safe) && !text.starts_with('=') => text.to_owned(),
        Some(text) if !text.contains(char::is_control) => format!("'{}'", text.replace('\'', r"'\''")),
        // Control characters and bytes that are no text cannot stand in a report as they are.
        _ => format!("$'{}'", word.as_encoded_bytes().escape_ascii()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_words_that_need_it_are_quoted() {
        let words = ["ring:20", "--rho=1", "", "=1+1", "it's a&b", "two\nlines'"].map(|word| quoted(word.as_ref()));
        assert_eq!(words, ["ring:20", "--rho=1", "''", "'=1+1'", r"'it'\''s a&b'", r"$'two\nlines\''"]);
    }
}
