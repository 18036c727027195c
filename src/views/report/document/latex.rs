//! One LaTeX table of the main results, to `\input` into a paper. It is plain ASCII, so any engine reads it.

use std::io::{self, Write};

use super::{Document, Table, Text, Tone};
use crate::views::notation::{Piece, pieces};

/// What stands for each symbol in a formula.
#[rustfmt::skip]
const SYMBOLS: [(char, &str); 25] = [
    ('α', r"\alpha "), ('γ', r"\gamma "), ('δ', r"\delta "), ('ε', r"\varepsilon "), ('λ', r"\lambda "),
    ('ρ', r"\rho "), ('τ', r"\tau "), ('ω', r"\omega "), ('Δ', r"\Delta "), ('Θ', r"\Theta "), ('Σ', r"\Sigma "),
    ('Φ', r"\Phi "), ('−', "-"), ('×', r"\times "), ('·', r"\cdot "), ('≤', r"\le "), ('≥', r"\ge "),
    ('→', r"\to "), ('…', r"\ldots "), ('²', "^2"), ('₂', "_2"), ('ᵀ', r"^{\top}"), ('ᵗ', "^t"), ('<', "<"), ('>', ">"),
];

/// Each accent's command, its letters, and the same without it.
const ACCENTS: [(&str, &str, &str); 7] = [
    ("'", "áéíóúýćńśźÁÉÍÓÚÝĆŃŚŹ", "aeiouycnszAEIOUYCNSZ"),
    ("`", "àèìòùÀÈÌÒÙ", "aeiouAEIOU"),
    ("^", "âêîôûÂÊÎÔÛ", "aeiouAEIOU"),
    ("\"", "äëïöüÿÄËÏÖÜ", "aeiouyAEIOU"),
    ("~", "ãñõÃÑÕ", "anoANO"),
    ("c", "çşÇŞ", "csCS"),
    ("v", "čěňřšžČĚŇŘŠŽ", "cenrszCENRSZ"),
];

impl Document {
    /// Writes the main results as one `table` environment. It needs the packages `booktabs` and `graphicx`.
    pub fn write_latex(&self, out: &mut dyn Write) -> io::Result<()> {
        let main = || self.sections.iter().filter(|section| section.main);
        writeln!(out, "% Needs \\usepackage{{booktabs,graphicx}}.\n\\begin{{table}}[tbp]\n\\centering\\frenchspacing")?;
        writeln!(out, "\\caption[{0}]{{{0} on {1}.\n{2}}}", self.title, set(&self.subject()), plain(&self.summary))?;
        writeln!(out, "\\smallskip\\footnotesize")?;
        main().flat_map(|section| &section.tables).try_for_each(|table| write_table(out, table))?;
        writeln!(out, "\\begin{{minipage}}{{\\linewidth}}\\raggedright")?;
        write_facts(out, &self.facts)?;
        main().flat_map(|section| &section.notes).try_for_each(|note| writeln!(out, "{}\\par", plain(note)))?;
        writeln!(out, "\\smallskip\\scriptsize")?;
        write_facts(out, &self.provenance())?;
        writeln!(out, "\\end{{minipage}}\n\\end{{table}}")
    }
}

fn write_facts(out: &mut dyn Write, facts: &[(&str, Text)]) -> io::Result<()> {
    facts.iter().try_for_each(|(name, value)| writeln!(out, "\\textit{{{name}:}} {}\\par", set(value)))
}

fn write_table(out: &mut dyn Write, table: &Table) -> io::Result<()> {
    let row = |cells: &Vec<Text>| cells.iter().map(set).collect::<Vec<_>>().join(" & ");
    let columns = "l".repeat(table.first_numeric) + &"r".repeat(table.heading.len() - table.first_numeric);
    writeln!(out, r"\smallskip\resizebox{{\ifdim\width>\linewidth\linewidth\else\width\fi}}{{!}}{{%")?;
    writeln!(out, "\\setlength{{\\tabcolsep}}{{4pt}}\\begin{{tabular}}{{@{{}}{columns}@{{}}}}")?;
    writeln!(out, "\\toprule\n{} \\\\\n\\midrule", row(&table.heading))?;
    table.rows.iter().try_for_each(|cells| writeln!(out, r"{} \\", row(cells)))?;
    writeln!(out, "\\bottomrule\n\\end{{tabular}}}}\\par\\medskip")
}

fn set(text: &Text) -> String {
    if matches!(text.tone, Tone::Bad | Tone::Warning) { format!(r"\textbf{{{}}}", plain(text)) } else { plain(text) }
}

fn plain(text: &Text) -> String {
    if text.literal {
        return format!(r"\texttt{{{}}}", text.content.chars().map(typewritten).collect::<String>());
    }
    let words: Vec<String> = text.content.split(' ').map(word).collect();
    words.join(" ").replace("$ $", " ")
}

/// One word of our own, as a formula if it is part of one. Punctuation round it stays text.
fn word(word: &str) -> String {
    let core = word.trim_end_matches([',', '.', ':', ';']);
    let is_number = core.trim_matches(['(', ')']).parse::<f64>().is_ok() && core.contains(|c: char| c.is_ascii_digit());
    let has_symbol = core.contains(|c| "_=+".contains(c) || symbol(c).is_some());
    match core {
        "-" => "--".to_owned(),
        // A number in brackets is part of a citation, not a formula.
        _ if is_number && core.starts_with('(') && core.ends_with(')') => escaped(word),
        // Matrices that stand in a formula with no symbol attached.
        _ if is_number || has_symbol || ["(I", "S", "P"].contains(&core) => {
            format!("${}${}", formula(core), &word[core.len()..])
        }
        _ => escaped(word).replace("--", "-{}-"),
    }
}

fn formula(word: &str) -> String {
    let piece = |piece: Piece| match piece {
        Piece::Plain(text) => text.chars().map(in_formula).collect::<String>().replace("diag", r"\mathrm{diag}"),
        Piece::Subscript(index) if index.len() == 1 => format!("_{index}"),
        Piece::Subscript(index) => format!(r"_{{\mathrm{{{index}}}}}"),
        Piece::Exponent(power) => format!("^{{{}}}", power.replace('−', "-")),
    };
    pieces(word).into_iter().map(piece).collect()
}

fn in_formula(c: char) -> String {
    match (c, symbol(c)) {
        (_, Some(command)) => command.to_owned(),
        ('*', _) => "^*".to_owned(),
        (',', _) => "{,}".to_owned(),
        _ if c.is_ascii_alphanumeric() || "()/.=+-|".contains(c) => c.to_string(),
        _ => format!(r"\mbox{{{}}}", letter(c)),
    }
}

fn symbol(c: char) -> Option<&'static str> {
    SYMBOLS.iter().find(|(known, _)| *known == c).map(|(_, command)| *command)
}

fn escaped(text: &str) -> String {
    text.chars().map(letter).collect()
}

/// One character of users' text. A typewriter font has all of ASCII in its place, whatever the encoding.
fn typewritten(c: char) -> String {
    match c {
        '\\' | '{' | '}' | '_' | '^' | '~' | '<' | '>' | '|' | '$' => format!(r"\symbol{{{}}}", u32::from(c)),
        '\'' => r"\textquotesingle{}".to_owned(),
        // Long paths may break after a slash, and dashes must form no ligature.
        '/' => r"/\allowbreak{}".to_owned(),
        '-' => "-{}".to_owned(),
        _ => letter(c),
    }
}

/// One character as text. One that LaTeX's own fonts lack is spelled as its code point.
fn letter(c: char) -> String {
    let accented = ACCENTS.iter().find_map(|(accent, letters, bare)| {
        Some(format!(r"\{accent}{{{}}}", letters.chars().zip(bare.chars()).find(|&(letter, _)| letter == c)?.1))
    });
    let named = match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => return format!(r"\{c}"),
        '\\' => r"\textbackslash{}",
        '^' => r"\textasciicircum{}",
        '~' => r"\textasciitilde{}",
        '<' => r"\textless{}",
        '>' => r"\textgreater{}",
        '|' => r"\textbar{}",
        '"' => r"\symbol{34}",
        '`' => "{`}",
        '“' => "``",
        '”' => "''",
        '–' => "--",
        ' '..='~' => return c.to_string(),
        _ => {
            let in_math = || symbol(c).map(|command| format!("${{}}{}$", command.trim_end()));
            return accented.or_else(in_math).unwrap_or_else(|| format!("{{[U+{:04X}]}}", u32::from(c)));
        }
    };
    named.to_owned()
}

#[cfg(test)]
mod tests {
    use super::super::{literal, prose};
    use super::*;

    #[test]
    fn our_formulas_are_set_as_mathematics() {
        let expected = r"rate of $T_A$, $\lambda _{\mathrm{max}} \le  -1.5\times 10^{-9}$.";
        assert_eq!(plain(&prose("rate of T_A, λ_max ≤ -1.5e-9.")), expected);
    }

    #[test]
    fn users_text_holds_no_command() {
        let expected = r"\texttt{x\symbol{95}1\% \symbol{92}end\symbol{123}a\&b\symbol{125} \'{e}{[U+4E2D]}}";
        assert_eq!(plain(&literal("x_1% \\end{a&b} é中")), expected);
    }
}
