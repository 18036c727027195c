//! The LaTeX reports and a PDF figure, compiled into one paper. Without `pdflatex` the test says that it was skipped.

use std::process::Command;

use super::marked_up_graph;
use crate::support::{Scratch, run};

const BODY: &str = r"\begin{document}
\input{claims}\input{lifting}\clearpage\input{networks}\clearpage\input{weighted}\input{census}
\begin{figure}\includegraphics{circle}\caption{The circle.}\end{figure}
\end{document}";

#[test]
fn a_paper_with_every_report_and_a_figure_compiles_and_nothing_overflows() {
    if Command::new("pdflatex").arg("--version").output().is_err() {
        return eprintln!("skipped: pdflatex is not on PATH");
    }
    let scratch = Scratch::new();
    let graph = marked_up_graph(&scratch);
    let rings: Vec<String> = (3..60).map(|size| format!("ring:{size}")).collect();
    let census: Vec<&str> = ["survey"].into_iter().chain(rings.iter().map(String::as_str)).collect();
    let files: [(&[&str], &str); 6] = [
        (&["verify", "bowtie"], "claims.tex"),
        (&["lift", &graph], "lifting.tex"),
        (&["survey", &graph, "data/karate.edges", "ring:20"], "networks.tex"),
        (&["verify", "data/les-miserables.edges", "--weighted"], "weighted.tex"),
        (&census, "census.tex"),
        (&["plot", &graph, "--width", "3in"], "circle.pdf"),
    ];
    for (arguments, name) in files {
        assert_eq!(run(&[arguments, &["-o", &scratch.path(name)]].concat()).status, 0, "{name}");
    }
    let mut sizes = Vec::new();
    for (columns, switch) in
        [("onecolumn", ""), ("twocolumn", ""), ("twocolumn", r"\newcommand{\eigenliftTablesOnly}{}")]
    {
        scratch.file(
            "paper.tex",
            format!(r"\documentclass[{columns}]{{article}}\usepackage{{booktabs,graphicx}}{switch}{BODY}"),
        );
        let arguments = ["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "paper.tex"];
        let output = Command::new("pdflatex").args(arguments).current_dir(scratch.path("")).output().unwrap();
        let log = String::from_utf8_lossy(&std::fs::read(scratch.path("paper.log")).unwrap()).into_owned();
        assert!(output.status.success() && log.contains("<use circle.pdf>"), "{log}");
        for trouble in ["Float too large", "Missing character", "pdfTeX warning", r"Overfull \vbox"] {
            assert!(!log.contains(trouble), "{columns}: {trouble} in {log}");
        }
        sizes.push(std::fs::metadata(scratch.path("paper.pdf")).unwrap().len());
    }
    assert!(sizes[2] < sizes[1], "the running text was not left out");
}
