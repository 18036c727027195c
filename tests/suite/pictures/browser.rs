//! The HTML reports in headless Chromium. Without a Chromium on `PATH` these tests pass with a note.

use std::path::PathBuf;
use std::process::Command;

use super::{marked_up_graph, written};
use crate::support::Scratch;

/// What the browser made of a page.
struct Opened {
    dom: String,
    /// The page's policy forbids every request, so one that is tried shows here too.
    console: Vec<String>,
}

fn chromium() -> Option<PathBuf> {
    let folders: Vec<PathBuf> = std::env::split_paths(&std::env::var_os("PATH")?).collect();
    // Where Ubuntu has no snaps, its package leaves only a stub.
    let works = |path: &PathBuf| Command::new(path).arg("--version").output().is_ok_and(|run| run.status.success());
    let names = ["chromium", "chromium-browser", "google-chrome"];
    names.iter().flat_map(|name| folders.iter().map(move |folder| folder.join(name))).find(works)
}

fn is_root() -> bool {
    Command::new("id").arg("-u").output().is_ok_and(|output| output.stdout == b"0\n")
}

fn open(html: &str) -> Option<Opened> {
    let Some(browser) = chromium() else {
        eprintln!("skipped: no Chromium is on PATH");
        return None;
    };
    let scratch = Scratch::in_target();
    let output = Command::new(browser)
        .args(["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking"])
        .args(["--disable-component-update", "--disable-sync", "--host-resolver-rules=MAP * ~NOTFOUND"])
        .args(["--enable-logging=stderr", "--dump-dom", "--timeout=60000"])
        .args(is_root().then_some("--no-sandbox"))
        .arg(format!("--user-data-dir={}", scratch.path("profile")))
        .arg(format!("file://{}", scratch.file("page.html", html)))
        .output()
        .unwrap();
    let log = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{log}");
    let console = log.lines().filter(|line| line.contains(":CONSOLE")).map(str::to_owned).collect();
    Some(Opened { dom: String::from_utf8(output.stdout).unwrap(), console })
}

#[test]
fn the_claims_page_shows_its_verdicts_and_pictures_and_asks_for_nothing() {
    let Some(Opened { dom, console }) = open(&written(&["verify", "bowtie"], "html")) else { return };
    assert_eq!(console, [""; 0]);
    let row = dom.lines().find(|line| line.contains(r#"<th scope="row">even-cycle"#)).unwrap();
    assert!(row.contains(r#""Verdict"><span>holds"#) && row.contains(r#""As printed"><span>WRONG"#), "{row}");
    assert_eq!(dom.matches(r#"data-label="Verdict""#).count(), 8);
    assert!(dom.matches("<svg").count() == 4 && dom.contains("Eigenvalues of ADMM on bowtie"));
    assert!(!dom.contains("<script") && !dom.contains("<a "));
}

#[test]
fn names_stay_text_in_the_lifting_page() {
    let scratch = Scratch::new();
    let Some(Opened { dom, console }) = open(&written(&["lift", &marked_up_graph(&scratch)], "html")) else { return };
    assert_eq!(console, [""; 0]);
    for name in ["&lt;b&gt;", "a&amp;b", "x_1%", "=1+1"] {
        assert!(dom.contains(&format!("<code>{name}</code>")), "{name}");
    }
    assert!(dom.contains("<svg") && !dom.contains("<b>") && !dom.contains("<i>"));
}

#[test]
fn a_request_would_be_noticed() {
    let page = written(&["lift", "house"], "html").replace("</main>", r#"<img src="absent.png"></main>"#);
    let Some(Opened { console, .. }) = open(&page) else { return };
    assert!(console.iter().any(|message| message.contains("absent.png")), "{console:?}");
}
