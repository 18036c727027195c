//! DIMACS: a `p` line, then an `e` or `a` line for each edge. PACE's variant leaves the letter out.

use super::builder::Builder;
use super::numbers::plain_integer;
use super::source::{Source, content_lines, quoted};
use crate::graph::RawGraph;
use crate::support::error::Result;

const PROBLEMS: [&str; 13] = ["edge", "edges", "col", "clq", "sp", "max", "min", "asn", "mat", "tw", "td", "ds", "cep"];

fn lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    content_lines(text, &['#', '%'])
}

fn is_comment(line: &str) -> bool {
    line.starts_with(['c', 'C'])
}

pub(super) fn is_recognised(source: &Source) -> bool {
    let mut statements = lines(source.text).take(10_000).filter(|line| !is_comment(line));
    let starts = |line: &str, test: fn(&[&str]) -> bool| test(&line.split_whitespace().take(4).collect::<Vec<_>>());
    let is_problem = |words: &[&str]| matches!(words, ["p" | "P", _, n, _] if n.bytes().all(|b| b.is_ascii_digit()));
    let is_known = |words: &[&str]| matches!(words, ["p" | "P", kind, _, ..] if PROBLEMS.contains(kind));
    let is_edge =
        |words: &[&str]| matches!(words, ["e" | "a", i, j, ..] if plain_integer(i).and(plain_integer(j)).is_some());
    let mut edges = statements.clone().take(10);
    statements.next().is_some_and(|line| starts(line, is_problem) || starts(line, is_known))
        // Without its `p` line the file is broken, but it is still no edge list.
        || (edges.clone().count() > 1 && edges.all(|line| starts(line, is_edge)))
}

pub(super) fn read(source: &Source) -> Result<RawGraph> {
    let mut statements = lines(source.text).filter(|line| !is_comment(line));
    let problem = statements.next().ok_or_else(|| source.cut_off("the comments"))?;
    let mut words = problem.split_whitespace();
    if !matches!(words.next(), Some("p" | "P")) {
        return Err(source.error(problem, "expected DIMACS's problem line, such as `p edge 5 7`"));
    }
    let kind = source.required(problem, words.next(), "the kind of problem")?.to_ascii_lowercase();
    if matches!(kind.as_str(), "cnf" | "wcnf" | "sat" | "aux" | "hs") {
        return Err(source.error(problem, format!("a DIMACS {kind} file is not a graph")));
    }
    let node_count = source.node_count(problem, words.next())?;
    let declared = source.count(problem, words.next(), "the number of edges")?;
    let mut builder = Builder::new(source);
    for line in statements {
        let mut words = line.split_ascii_whitespace().peekable();
        match words.next_if(|word| plain_integer(word).is_none()) {
            None | Some("e" | "a" | "E" | "A") => {}
            Some("n" | "v" | "d" | "x") => continue,
            Some(word) => return Err(source.error(line, format!("no DIMACS line starts with {} here", quoted(word)))),
        }
        let ends = [source.index(line, words.next(), node_count)?, source.index(line, words.next(), node_count)?];
        // A minimum-cost arc gives its lower bound before its capacity.
        builder.edge(line, ends, words.nth(usize::from(kind == "min")))?;
    }
    let found = builder.edges.len();
    // Published colouring instances count an edge once or twice, whichever way they list it.
    if declared == 2 * found as u64 && kind.starts_with(['e', 'c']) {
        builder.note(format!("found {found} edges, so took the {declared} declared to count each one twice"));
    } else if found as u64 != declared && Some(found as u64) != declared.checked_mul(2) {
        return Err(source.miscount(problem, "edges", declared, found));
    }
    Ok(builder.finish_numbered(node_count))
}
