//! Markdown with GitHub's tables. Users' text goes in code spans, where nothing is markup.

use std::io::{self, Write};

use super::Document;
use super::content::{Block, Fact, Table, Text, Tone};

impl Document {
    /// Writes all of the report but its pictures.
    pub fn write_markdown(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "# {} on {}\n\n{}", self.title, inline(&self.subject), inline(&self.summary))?;
        write_facts(out, &self.facts)?;
        let is_picture = |block: &Block| matches!(block, Block::Figure(_));
        for section in self.sections.iter().filter(|section| !section.blocks.iter().all(is_picture)) {
            writeln!(out, "\n## {}", section.heading)?;
            section.blocks.iter().try_for_each(|block| write_block(out, block))?;
        }
        writeln!(out, "\n## To repeat this report")?;
        write_facts(out, &self.provenance)
    }
}

fn write_block(out: &mut dyn Write, block: &Block) -> io::Result<()> {
    match block {
        Block::Subheading(text) => writeln!(out, "\n### {}", inline(text)),
        Block::Paragraph(text) => writeln!(out, "\n{}", inline(text)),
        Block::Facts(facts) => write_facts(out, facts),
        Block::Table(table) => write_table(out, table),
        Block::Figure(_) => Ok(()),
    }
}

fn write_facts(out: &mut dyn Write, facts: &[Fact]) -> io::Result<()> {
    writeln!(out)?;
    facts.iter().try_for_each(|(name, value)| writeln!(out, "- {name}: {}", inline(value)))
}

fn write_table(out: &mut dyn Write, table: &Table) -> io::Result<()> {
    // A bar ends a cell even inside a code span.
    let cells =
        |row: &Vec<Text>| row.iter().map(|text| inline(text).replace('|', r"\|")).collect::<Vec<_>>().join(" | ");
    let rule: Vec<&str> =
        (0..table.heading.len()).map(|column| if column < table.first_numeric { "---" } else { "---:" }).collect();
    writeln!(out, "\n| {} |\n| {} |", cells(&table.heading), rule.join(" | "))?;
    table.rows.iter().try_for_each(|row| writeln!(out, "| {} |", cells(row)))
}

fn inline(text: &Text) -> String {
    let shown = if text.literal { code_span(&text.content) } else { escaped(&text.unmarked()) };
    if matches!(text.tone, Tone::Bad | Tone::Warning) { format!("**{shown}**") } else { shown }
}

/// An underscore inside a word, as in `T_A`, is no markup and stays as it is.
fn escaped(prose: &str) -> String {
    let escape = |c: char| r"\`*[]<&~$".contains(c).then_some('\\').into_iter().chain([c]);
    prose.chars().flat_map(escape).collect()
}

fn code_span(text: &str) -> String {
    let fence = "`".repeat(1 + text.split(|c| c != '`').map(str::len).max().unwrap_or(0));
    // Markdown strips one space from each end of a code span.
    let needs_padding = text.is_empty() || text.starts_with(['`', ' ']) || text.ends_with(['`', ' ']);
    let padding = if needs_padding { " " } else { "" };
    format!("{fence}{padding}{text}{padding}{fence}")
}

#[cfg(test)]
mod tests {
    #[test]
    fn no_backtick_ends_a_code_span() {
        assert_eq!(["<b>", "a`b", "``x"].map(super::code_span), ["`<b>`", "``a`b``", "``` ``x ```"]);
    }
}
