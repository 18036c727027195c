//! The reports' own phrases, such as `T_A` and `-1.5e-9`, taken apart so that each format can typeset them.
//! Users' text is shown letter for letter, so it must not be passed through this.

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Piece {
    Plain(String),
    Subscript(String),
    Exponent(String),
}

/// `text` with true minus signs, its subscripts apart, and `×10` and an exponent in place of each `e` in a number.
pub(crate) fn pieces(text: &str) -> Vec<Piece> {
    let (mut pieces, mut plain, mut rest) = (Vec::new(), String::new(), text);
    while let Some(next) = rest.chars().next() {
        rest = &rest[next.len_utf8()..];
        let last = plain.chars().next_back();
        let follows_digit = last.is_some_and(|last| last.is_ascii_digit());
        let (letters, exponent) = (leading(rest, char::is_ascii_alphabetic), leading_integer(rest));
        let (piece, length) = match next {
            '_' if !letters.is_empty() => (Piece::Subscript(letters.to_owned()), letters.len()),
            'e' if exponent == "0" && follows_digit => (Piece::Plain(String::new()), 1),
            'e' if !exponent.is_empty() && follows_digit => {
                plain.push_str("×10");
                (Piece::Exponent(exponent.replace('-', "−")), exponent.len())
            }
            _ => {
                let is_minus = next == '-' && !exponent.is_empty() && !last.is_some_and(char::is_alphanumeric);
                plain.push(if is_minus { '−' } else { next });
                continue;
            }
        };
        pieces.extend([Piece::Plain(std::mem::take(&mut plain)), piece]);
        rest = &rest[length..];
    }
    pieces.push(Piece::Plain(plain));
    pieces
}

fn leading(text: &str, belongs: fn(&char) -> bool) -> &str {
    &text[..text.find(|c| !belongs(&c)).unwrap_or(text.len())]
}

fn leading_integer(text: &str) -> &str {
    let sign = usize::from(text.starts_with('-'));
    match leading(&text[sign..], char::is_ascii_digit).len() {
        0 => "",
        digits => &text[..sign + digits],
    }
}

#[cfg(test)]
mod tests {
    use super::Piece::{Exponent, Plain, Subscript};
    use super::*;

    #[test]
    fn subscripts_signs_and_exponents_are_found() {
        let expected = [
            Plain("v".into()),
            Subscript("A".into()),
            Plain("ᵀ = −1.5×10".into()),
            Exponent("−9".into()),
            Plain(".".into()),
        ];
        assert_eq!(pieces("v_Aᵀ = -1.5e-9."), expected);
        assert_eq!(pieces("SHA-256 of 2 even-cycle e1 _"), [Plain("SHA-256 of 2 even-cycle e1 _".into())]);
    }
}
