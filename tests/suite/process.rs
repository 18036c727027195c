//! The program under a cap on its memory, and when a signal ends it.

use std::io::Write;
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};

use crate::support::Scratch;

/// Far longer than any of these runs takes on a busy machine. It only turns a hang into a failure.
const PATIENCE: Duration = Duration::from_secs(60);

/// Runs `setup` in a shell, and then the program in that shell's place.
fn spawn(setup: &str, arguments: &[&str]) -> Child {
    let mut command = Command::new("sh");
    command.args(["-c", &format!("{setup}; exec \"$0\" \"$@\""), env!("CARGO_BIN_EXE_eigenlift")]).args(arguments);
    command.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap()
}

fn wait_until(child: &mut Child, mut is_done: impl FnMut(&mut Child) -> bool) {
    let start = Instant::now();
    while !is_done(child) {
        if start.elapsed() > PATIENCE {
            child.kill().unwrap();
            panic!("the program hangs");
        }
        std::thread::sleep(Duration::from_millis(5));
    }
}

fn finish(mut child: Child) -> (ExitStatus, String) {
    wait_until(&mut child, |child| child.try_wait().unwrap().is_some());
    let output = child.wait_with_output().unwrap();
    (output.status, String::from_utf8(output.stderr).unwrap())
}

#[test]
#[cfg(target_os = "linux")]
fn under_any_cap_the_program_answers_or_refuses() {
    const NOT_LOADED: i32 = 127;
    for arguments in
        [&["info", "bowtie"][..], &["verify", "ring:150"], &["survey", "ring:60", "ring:70", "--threads", "4"]]
    {
        let mut statuses = Vec::new();
        for (kind, megabytes) in
            ["-v", "-d"].into_iter().flat_map(|kind| [100, 150, 200, 250, 400, 4000].map(|cap| (kind, cap)))
        {
            let (status, stderr) = finish(spawn(&format!("ulimit {kind} {megabytes}000"), arguments));
            let is_refusal = status.code() == Some(2) && stderr.contains("memory");
            assert!(
                is_refusal || matches!(status.code(), Some(0 | NOT_LOADED)),
                "{arguments:?} {kind} {megabytes}: {status} {stderr}"
            );
            statuses.extend(status.code());
        }
        assert_eq!(statuses.last(), Some(&0));
        // OpenBLAS's buffer does not fit in 100 MB, and `info` does not need it.
        assert_eq!(statuses[6], if arguments[0] == "info" { 0 } else { 2 });
    }
}

#[test]
#[cfg(target_os = "linux")]
fn an_allocation_that_fails_is_a_refusal() {
    // Its 30 MB of edges are too few to be checked against the free memory beforehand.
    let (status, stderr) = finish(spawn("ulimit -d 25000", &["info", "complete:2000"]));
    assert!(status.code() == Some(2) && stderr.contains("memory"), "{status} {stderr}");
}

/// A survey that is writing its rows, and waits for more input.
fn writing(setup: &str, scratch: &Scratch) -> Child {
    let mut child = spawn(setup, &["survey", "-", "-o", &scratch.path("rows.csv")]);
    // More than a pipe holds, so the program is reading by the time that this returns.
    child.stdin.as_mut().unwrap().write_all(format!("Bw\n{}", "\n".repeat(1 << 18)).as_bytes()).unwrap();
    assert_eq!(std::fs::read_dir(scratch.path("")).unwrap().count(), 1);
    child
}

fn send(signal: &str, child: &Child) {
    assert!(Command::new("sh").args(["-c", &format!("kill -{signal} {}", child.id())]).status().unwrap().success());
}

#[test]
fn a_signal_leaves_no_temporary_file() {
    let scratch = Scratch::new();
    let child = writing("true", &scratch);
    send("TERM", &child);
    assert_eq!(finish(child).0.signal(), Some(15));
    assert_eq!(std::fs::read_dir(scratch.path("")).unwrap().count(), 0);
}

#[test]
#[cfg(target_os = "linux")]
fn a_signal_that_was_ignored_stays_ignored() {
    let scratch = Scratch::new();
    let mut child = writing("trap '' HUP", &scratch);
    send("HUP", &child);
    drop(child.stdin.take());
    assert!(finish(child).0.success());
    assert!(std::fs::read_to_string(scratch.path("rows.csv")).unwrap().contains("Bw"));
}
