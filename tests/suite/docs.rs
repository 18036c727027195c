//! Every command and script that the docs and the help show is run, as a reader would run it.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::support::{Scratch, run};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

fn pages() -> Vec<PathBuf> {
    let folders =
        ["docs", "docs/reference", "docs/mathematics"].map(|folder| Path::new(ROOT).join(folder).read_dir().unwrap());
    let docs = folders.into_iter().flatten().map(|entry| entry.unwrap().path());
    docs.filter(|path| path.extension() == Some("md".as_ref())).chain([Path::new(ROOT).join("README.md")]).collect()
}

/// The language and the text of each fenced block.
fn blocks(page: &Path) -> Vec<(String, String)> {
    let text = std::fs::read_to_string(page).unwrap();
    let fenced = text.split("\n```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap());
    fenced.map(|(language, code)| (language.to_owned(), code.to_owned())).collect()
}

/// A folder that holds a copy of the sample graphs and the scripts.
fn workplace() -> Scratch {
    let scratch = Scratch::new();
    assert!(
        Command::new("cp")
            .arg("-r")
            .args(["data", "examples", "scripts"])
            .current_dir(ROOT)
            .arg(scratch.path(""))
            .status()
            .unwrap()
            .success()
    );
    scratch
}

/// Runs a script with the program, and the Python that `make test` sets up, first on the path.
#[track_caller]
fn execute(interpreter: &[&str], script: &str, folder: &Scratch) -> String {
    let program = Path::new(env!("CARGO_BIN_EXE_eigenlift")).parent().unwrap().display().to_string();
    let path = format!("{program}:{ROOT}/target/venv/bin:{}", std::env::var("PATH").unwrap());
    let mut command = Command::new(interpreter[0]);
    command.args(&interpreter[1..]).args(["-c", script]).env("PATH", path).current_dir(folder.path(""));
    let output = command.output().unwrap();
    assert!(output.status.success(), "{script}\n{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8_lossy(&output.stdout).into_owned()
}

const SHELL: &[&str] = &["bash", "-e", "-o", "pipefail"];

#[test]
fn the_commands_in_the_docs_run() {
    for page in pages() {
        let folder = workplace();
        for (language, code) in blocks(&page) {
            match language.as_str() {
                "sh" => _ = execute(SHELL, &code, &folder),
                "python" => _ = execute(&["python3"], &code, &folder),
                "console" => {
                    for session in code.strip_prefix("$ ").unwrap().split("\n$ ") {
                        let (command, shown) = session.split_once('\n').unwrap();
                        // Status 1 is a finding, which the output shows.
                        assert_shown(&execute(SHELL, &format!("{command} || [ $? = 1 ]"), &folder), shown);
                    }
                }
                _ => {}
            }
        }
    }
}

#[test]
fn the_code_for_deploying_takes_the_promised_rounds() {
    let (folder, blocks) = (workplace(), blocks(&Path::new(ROOT).join("docs/reference/deploying.md")));
    let code =
        |wanted: &'static str| blocks.iter().filter(move |(language, _)| language == wanted).map(|(_, code)| code);
    code("sh").for_each(|script| _ = execute(SHELL, script, &folder));
    let checks = Vec::from_iter(include_str!("advice/deploying.py").split("\n# Section").skip(1));
    assert_eq!(code("python").count(), checks.len());
    for (script, check) in code("python").zip(checks) {
        execute(&["python3"], &format!("import subprocess, numpy as np\n{script}\n#{check}"), &folder);
    }
}

/// Each line of `shown` is the next of `output`, but "…" stands for any that are left out.
#[track_caller]
fn assert_shown(output: &str, shown: &str) {
    let (mut lines, mut skips) = (output.lines(), false);
    for wanted in shown.lines() {
        let is_found =
            wanted == "…" || if skips { lines.any(|line| line == wanted) } else { lines.next() == Some(wanted) };
        assert!(is_found, "{wanted:?} is not at its place in\n{output}");
        skips = wanted == "…";
    }
    assert!(skips || lines.next().is_none(), "more follows in\n{output}");
}

#[test]
fn every_help_has_examples_that_run() {
    let overview = run(&["--help"]).stdout;
    let listed = overview.split("Commands:\n").nth(1).unwrap().lines().take_while(|line| !line.is_empty());
    let commands = listed.filter(|line| !line.starts_with("   ")).map(|line| line.split_whitespace().next().unwrap());
    let helps = commands.filter(|&name| name != "help").map(|name| run(&[name, "--help"]).stdout);
    for help in helps.chain([overview.clone()]) {
        let (_, examples) = help.split_once("\nExample").unwrap_or_else(|| panic!("no example in {help}"));
        let script: Vec<&str> = examples.lines().skip(1).take_while(|line| !line.is_empty()).collect();
        assert!(script.iter().any(|line| line.contains("eigenlift ")));
        execute(SHELL, &script.join("\n"), &workplace());
    }
}

#[test]
fn links_in_the_docs_lead_somewhere() {
    for page in pages() {
        let text = std::fs::read_to_string(&page).unwrap();
        let between = |(open, close): (&'static str, char)| {
            text.split(open).skip(1).filter_map(move |rest| rest.split(close).next())
        };
        for link in [("](", ')'), ("src=\"", '"')].into_iter().flat_map(between).filter(|link| !link.contains(':')) {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            assert!(target.exists(), "{page:?} links to {link}");
            assert!(
                anchor.is_empty() || anchors(&target).iter().any(|known| known == anchor),
                "{page:?} links to {link}"
            );
        }
    }
}

/// The anchors that GitHub makes from a page's headings.
fn anchors(page: &Path) -> Vec<String> {
    let text = std::fs::read_to_string(page).unwrap().to_lowercase();
    let headings = text.lines().filter(|line| line.starts_with('#')).map(|line| line.trim_start_matches(['#', ' ']));
    let dropped = |c: char| !c.is_alphanumeric() && !"-_".contains(c);
    headings.map(|heading| heading.replace(' ', "-").replace(dropped, "")).collect()
}
