//! LaTeX to `\input` into a paper: the statements as running text, and the main results as floating tables.
//! It is plain ASCII, so any engine reads it.

use std::io::{self, Write};

use super::Document;
use super::content::{Block, FORMULA_MARK, Fact, Role, Section, Table, Text, Tone};
use crate::views::notation::{Piece, pieces};

/// What stands for each symbol in a formula.
#[rustfmt::skip]
const SYMBOLS: [(char, &str); 33] = [
    ('α', r"\alpha "), ('γ', r"\gamma "), ('δ', r"\delta "), ('ε', r"\varepsilon "), ('λ', r"\lambda "),
    ('ρ', r"\rho "), ('τ', r"\tau "), ('ω', r"\omega "), ('Δ', r"\Delta "), ('Θ', r"\Theta "), ('Σ', r"\Sigma "),
    ('Φ', r"\Phi "), ('−', "-"), ('×', r"\times "), ('·', r"\cdot "), ('≤', r"\le "), ('≥', r"\ge "),
    ('→', r"\to "), ('…', r"\ldots "), ('²', "^2"), ('₂', "_2"), ('ᵀ', r"^{\top}"), ('ᵗ', "^t"), ('<', "<"), ('>', ">"),
    ('±', r"\pm "), ('√', r"\surd "), ('≠', r"\ne "), ('‖', r"\|"), ('₀', "_0"), ('₁', "_1"), ('ᵢ', "_i"), ('∞', r"\infty "),
];

/// For each accent: its LaTeX command, the letters that carry it, and the same letters without it.
const ACCENTS: [(&str, &str, &str); 7] = [
    ("'", "áéíóúýćńśźÁÉÍÓÚÝĆŃŚŹ", "aeiouycnszAEIOUYCNSZ"),
    ("`", "àèìòùÀÈÌÒÙ", "aeiouAEIOU"),
    ("^", "âêîôûÂÊÎÔÛ", "aeiouAEIOU"),
    ("\"", "äëïöüÿÄËÏÖÜ", "aeiouyAEIOU"),
    ("~", "ãñõÃÑÕ", "anoANO"),
    ("c", "çşÇŞ", "csCS"),
    ("v", "čěňřšžČĚŇŘŠŽ", "cenrszCENRSZ"),
];

/// A float cannot break across pages, so a longer table goes on in another.
const ROWS_PER_FLOAT: usize = 36;
/// A table with more columns would be scaled to an unreadable size in one column of a journal.
const MOST_NARROW_COLUMNS: usize = 5;

impl Document {
    /// Writes what is claimed as running text, and the main results as `table` environments. A paper that defines
    /// `\eigenliftTablesOnly` gets the tables alone. It needs the packages `booktabs` and `graphicx`.
    pub fn write_latex(&self, out: &mut dyn Write) -> io::Result<()> {
        let with_role = |role: Role| self.sections.iter().filter(move |section| section.role == role);
        writeln!(out, "% Needs \\usepackage{{booktabs,graphicx}}.")?;
        if with_role(Role::Explanation).next().is_some() {
            writeln!(out, "% Define \\eigenliftTablesOnly to leave out the running text.")?;
            writeln!(out, "\\ifdefined\\eigenliftTablesOnly\\else\\begingroup\\sloppy")?;
            with_role(Role::Explanation).try_for_each(|section| write_explanation(out, section))?;
            writeln!(out, "\\endgroup\\fi")?;
        }
        self.open_float(out, &typeset(&self.summary))?;
        let mut rows = 0;
        for block in with_role(Role::Result).flat_map(|section| &section.blocks) {
            let Block::Table(table) = block else {
                write_block(out, block)?;
                continue;
            };
            for part in table.rows.chunks(ROWS_PER_FLOAT) {
                rows += part.len();
                if rows > ROWS_PER_FLOAT {
                    writeln!(out, r"\end{{{}}}", self.float())?;
                    self.open_float(out, "Continued.")?;
                    rows = part.len();
                }
                write_table(out, table, part)?;
            }
        }
        writeln!(out, r"\smallskip")?;
        write_facts(out, &self.facts)?;
        writeln!(out, r"\smallskip\scriptsize")?;
        write_facts(out, &self.provenance)?;
        writeln!(out, r"\end{{{}}}", self.float())
    }

    /// The environment of the floats. The starred one spans both columns of a page that has two.
    fn float(&self) -> &'static str {
        let mut results =
            self.sections.iter().filter(|section| section.role == Role::Result).flat_map(|section| &section.blocks);
        let is_wide = |block: &Block| matches!(block, Block::Table(table) if table.heading.len() > MOST_NARROW_COLUMNS);
        if results.any(is_wide) { "table*" } else { "table" }
    }

    fn open_float(&self, out: &mut dyn Write, remark: &str) -> io::Result<()> {
        writeln!(out, "\\begin{{{}}}[tbp]\n\\frenchspacing", self.float())?;
        writeln!(out, "\\caption[{0}]{{{0} on {1}.\n{remark}}}", self.title, emphasised(&self.subject))?;
        writeln!(out, r"\smallskip\footnotesize\raggedright")
    }
}

fn write_explanation(out: &mut dyn Write, section: &Section) -> io::Result<()> {
    // Sections and subheadings are both set by \paragraph, so a section's heading just before a subheading would head
    // nothing.
    if !matches!(section.blocks.first(), Some(Block::Subheading(_))) {
        writeln!(out, r"\paragraph*{{{}.}}", section.heading)?;
    }
    section.blocks.iter().try_for_each(|block| write_block(out, block))
}

fn write_block(out: &mut dyn Write, block: &Block) -> io::Result<()> {
    match block {
        Block::Subheading(text) => writeln!(out, r"\paragraph*{{{}.}}", escaped(&text.content)),
        Block::Paragraph(text) => writeln!(out, r"{}\par", typeset(text)),
        Block::Facts(facts) => write_facts(out, facts),
        Block::Table(table) => write_table(out, table, &table.rows),
        Block::Figure(_) => Ok(()),
    }
}

fn write_facts(out: &mut dyn Write, facts: &[Fact]) -> io::Result<()> {
    facts.iter().try_for_each(|(name, value)| writeln!(out, r"\noindent\textit{{{name}:}} {}\par", typeset(value)))
}

fn write_table(out: &mut dyn Write, table: &Table, rows: &[Vec<Text>]) -> io::Result<()> {
    let row = |cells: &Vec<Text>| cells.iter().map(emphasised).collect::<Vec<_>>().join(" & ");
    let columns = "l".repeat(table.first_numeric) + &"r".repeat(table.heading.len() - table.first_numeric);
    writeln!(out, r"\medskip\centerline{{\resizebox{{\ifdim\width>\linewidth\linewidth\else\width\fi}}{{!}}{{%")?;
    writeln!(out, "\\setlength{{\\tabcolsep}}{{4pt}}\\begin{{tabular}}{{@{{}}{columns}@{{}}}}")?;
    writeln!(out, "\\toprule\n{} \\\\\n\\midrule", row(&table.heading))?;
    rows.iter().try_for_each(|cells| writeln!(out, r"{} \\", row(cells)))?;
    writeln!(out, "\\bottomrule\n\\end{{tabular}}}}}}\\medskip")
}

/// As `typeset`, in bold if the tone is a warning or a failure.
fn emphasised(text: &Text) -> String {
    if matches!(text.tone, Tone::Bad | Tone::Warning) {
        format!(r"\textbf{{{}}}", typeset(text))
    } else {
        typeset(text)
    }
}

/// Users' text goes in a typewriter font. In our own, what stands between two formula marks is set as mathematics.
fn typeset(text: &Text) -> String {
    if text.literal {
        return format!(r"\texttt{{{}}}", text.content.chars().map(typewritten).collect::<String>());
    }
    let part = |(index, part): (usize, &str)| match index % 2 {
        0 => part.split(' ').map(word).collect::<Vec<_>>().join(" ").replace("$ $", " "),
        _ => format!("${}$", formula(part)),
    };
    text.content.split(FORMULA_MARK).enumerate().map(part).collect()
}

/// One word of our own text outside the formula marks. It is set as mathematics if it is a number or holds a symbol,
/// though not the punctuation after it.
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
        Piece::Plain(text) => {
            // Two of our symbols take two characters each. They are set apart first, as `in_formula` sees only one.
            let letters = |part: &str| part.chars().map(in_formula).collect::<String>();
            let inverses = |part: &str| part.split("⁻¹").map(letters).collect::<Vec<_>>().join("^{-1}");
            let set = text.split("ω\u{304}").map(inverses).collect::<Vec<_>>().join(r"\bar\omega ");
            set.replace("diag", r"\mathrm{diag}")
        }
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
        _ if c.is_ascii_alphanumeric() || "()/.=+-| ".contains(c) => c.to_string(),
        _ => format!(r"\mbox{{{}}}", letter(c)),
    }
}

fn symbol(c: char) -> Option<&'static str> {
    SYMBOLS.iter().find(|(known, _)| *known == c).map(|(_, command)| *command)
}

fn escaped(text: &str) -> String {
    text.chars().map(letter).collect()
}

/// One character of users' text. In every font encoding, a typewriter font has each ASCII character at its ASCII code,
/// so `\symbol` can print those that LaTeX treats specially.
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
    use super::super::content::{literal, prose};
    use super::*;

    #[test]
    fn our_formulas_are_set_as_mathematics() {
        let expected = r"rate of $T_A$, $\lambda _{\mathrm{max}} \le  -1.5\times 10^{-9}$.";
        assert_eq!(typeset(&prose("rate of T_A, λ_max ≤ -1.5e-9.")), expected);
    }

    #[test]
    fn users_text_holds_no_command() {
        let expected = r"\texttt{x\symbol{95}1\% \symbol{92}end\symbol{123}a\&b\symbol{125} \'{e}{[U+4E2D]}}";
        assert_eq!(typeset(&literal("x_1% \\end{a&b} é中")), expected);
    }
}
