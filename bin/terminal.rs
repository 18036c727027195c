//! Results on standard output; progress and warnings on standard error.

use std::io::{self, BufWriter, ErrorKind, IsTerminal, Write};
use std::sync::OnceLock;
use std::time::{Duration, Instant};

use eigenlift::{Graph, Progress, Report};
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressState, ProgressStyle};

/// A quick command shows no progress at all.
const QUIET_START: Duration = Duration::from_secs(1);
const REDRAW_EVERY: Duration = Duration::from_millis(120);

pub struct Terminal {
    /// Present only when standard error is a terminal.
    spinner: Option<ProgressBar>,
    /// The graph that was read, which collects the notes on the tables that go with it.
    pub graph: OnceLock<Graph>,
    pub verbose: bool,
}

impl Terminal {
    pub fn new(verbose: bool) -> Self {
        Self { spinner: io::stderr().is_terminal().then(delayed_spinner), graph: OnceLock::new(), verbose }
    }

    pub fn progress(&self) -> Progress {
        let Some(spinner) = self.spinner.clone() else { return Progress::default() };
        Progress::new(move |stage, done, total| {
            spinner.set_message(match (done, total) {
                (_, Some(total)) => format!("{stage}: {done} of {total}"),
                (0, None) => stage.to_owned(),
                (_, None) => format!("{stage}: {done}"),
            });
        })
    }

    pub fn clear_progress(&self) {
        if let Some(spinner) = &self.spinner {
            spinner.finish_and_clear();
        }
    }

    pub fn warn(&self, message: &str) {
        let print = || _ = writeln!(io::stderr(), "warning: {message}");
        self.spinner.as_ref().map_or_else(print, |spinner| spinner.suspend(print));
    }

    /// Prints a result as JSON, or else as text.
    pub fn report(&self, report: &impl Report, json: bool) -> io::Result<()> {
        self.print(|out| if json { report.write_json(out) } else { report.verbose(self.verbose).write_text(out) })
    }

    /// Writes to standard output, keeping colour only where it is wanted. A reader that has
    /// gone away is no error, so the exit status still reports the result.
    pub fn print(&self, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
        self.clear_progress();
        let mut out = BufWriter::with_capacity(1 << 16, anstream::stdout().lock());
        match content(&mut out).and_then(|()| out.flush()) {
            Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
            other => other,
        }
    }
}

fn delayed_spinner() -> ProgressBar {
    let started = Instant::now();
    let seconds =
        move |_: &ProgressState, out: &mut dyn std::fmt::Write| _ = write!(out, "{} s", started.elapsed().as_secs());
    let style = ProgressStyle::with_template("{spinner} {seconds}  {wide_msg}").expect("the template is valid");
    let spinner = ProgressBar::hidden().with_style(style.with_key("seconds", seconds));
    let shown = spinner.clone();
    std::thread::spawn(move || {
        std::thread::sleep(QUIET_START);
        shown.set_draw_target(ProgressDrawTarget::stderr());
        while !shown.is_finished() {
            shown.tick();
            std::thread::sleep(REDRAW_EVERY);
        }
    });
    spinner
}
