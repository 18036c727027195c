//! Streaming the inputs through the claims, a batch at a time, on all threads.

use std::io;
use std::iter::Peekable;
use std::path::Path;
use std::sync::atomic::{AtomicU64, Ordering};

use rayon::prelude::*;

use super::inputs::{Input, Item, items};
use super::outcome::Outcome;
use super::rows::CsvRows;
use super::{Options, Survey};
use crate::formats::name_of;
use crate::linalg::native::SerialBlas;
use crate::support::error::{Error, Result};
use crate::support::output::OutputFile;

type OutcomeSink<'a> = &'a mut dyn FnMut(&Outcome) -> Result<()>;

/// The graphs in a batch, for each thread. Threads stand idle while a batch ends, so a batch must be long.
const BATCH_PER_THREAD: usize = 1024;
/// The most edges in a batch, which bounds its memory.
const BATCH_EDGES: usize = 4_000_000;
/// A graph with more edges is a batch of its own: the solvers share its work among the threads, and it may need much memory.
const LARGE_GRAPH: usize = 20_000;
/// Progress is reported for each of the first graphs up to this count, and then only at its multiples.
const PROGRESS_STEP: u64 = 256;

impl Options {
    /// Judges every graph of `inputs`: files of any format, folders, families such as `ring:20`, and `-` for
    /// standard input. What cannot be read is passed to `on_error`, in input order, and counted as skipped.
    /// But if it is the only input, its error is returned. Inputs that hold no graph at all are an error too.
    ///
    /// ```
    /// let mut options = eigenlift::survey::Options::default();
    /// options.claims = vec![eigenlift::ClaimId::Speedup];
    /// let survey = options.run(&["ring:6", "petersen", "absent.gml"], |error| eprintln!("{error}"))?;
    /// assert_eq!((survey.graphs, survey.skipped, survey.passed()), (2, 1, true));
    /// # Ok::<(), eigenlift::Error>(())
    /// ```
    pub fn run(&self, inputs: &[impl AsRef<Path>], on_error: impl FnMut(&Error)) -> Result<Survey> {
        self.run_inputs(&Input::paths(inputs), None, on_error)
    }

    /// As [`run`](Self::run), and writes a CSV row for each graph to `file`, in input order.
    ///
    /// ```
    /// let folder = tempfile::tempdir()?;
    /// let path = folder.path().join("rows.csv");
    /// eigenlift::survey::Options::default().run_with_rows(&["bowtie"], eigenlift::OutputFile::new(&path)?, |_| {})?;
    /// assert!(std::fs::read_to_string(path)?.contains("\nbowtie,5,6,"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn run_with_rows(
        &self,
        inputs: &[impl AsRef<Path>],
        file: OutputFile,
        on_error: impl FnMut(&Error),
    ) -> Result<Survey> {
        self.run_inputs(&Input::paths(inputs), Some(file), on_error)
    }

    /// As [`run`](Self::run), where graphs in memory may be among the inputs. With `rows`, it also writes the CSV.
    pub fn run_inputs(
        &self,
        inputs: &[Input],
        rows: Option<OutputFile>,
        on_error: impl FnMut(&Error),
    ) -> Result<Survey> {
        let Some(file) = rows else { return self.stream(inputs, on_error, None) };
        let (claims, name) = (self.for_each_graph()?.claims, file.path().display().to_string());
        let mut result = None;
        let written = file.write(|out| {
            let mut rows = CsvRows::new(out, &claims)?;
            let mut write_row = |outcome: &Outcome| rows.write(outcome).map_err(|error| Error::io(&name, error));
            match result.insert(self.stream(inputs, on_error, Some(&mut write_row))) {
                Ok(_) => rows.finish(),
                Err(_) => Err(io::Error::other("the survey stopped")),
            }
        });
        match (result, written) {
            (Some(Err(error)), _) | (_, Err(error)) => Err(error),
            (survey, Ok(())) => survey.expect("the file is written only after the survey has run"),
        }
    }

    /// Judges the inputs in batches. `on_outcome` is told of every graph, in input order.
    fn stream(
        &self,
        inputs: &[Input],
        mut on_error: impl FnMut(&Error),
        mut on_outcome: Option<OutcomeSink>,
    ) -> Result<Survey> {
        let options = self.for_each_graph()?;
        // OpenBLAS rounds differently on different numbers of threads, and a result must not depend on their number.
        let _serial = SerialBlas::new();
        let empty = || Survey::empty(options.claims.iter().copied());
        let (mut total, done, needs_rows) = (empty(), AtomicU64::new(0), on_outcome.is_some() || options.listed > 0);
        let judge = |(mut part, mut kept): (Survey, Vec<Outcome>), item: Item| {
            let outcome = Outcome::of(item, &options, needs_rows);
            part.record(&outcome, options.examples);
            if needs_rows || outcome.judged.is_err() {
                kept.push(outcome);
            }
            let count = done.fetch_add(1, Ordering::Relaxed) + 1;
            if count < PROGRESS_STEP || count.is_multiple_of(PROGRESS_STEP) {
                // A cancellation is acted on once the batch is done.
                _ = self.settings.progress.step("graphs", count, None);
            }
            (part, kept)
        };
        let mut items = items(inputs, &options.reading).peekable();
        while items.peek().is_some() {
            let batch = next_batch(&mut items);
            let is_only_input = batch.len() == 1 && total.graphs + total.skipped == 0 && items.peek().is_none();
            let parts: Vec<_> = batch.into_par_iter().fold(|| (empty(), Vec::new()), judge).collect();
            self.settings.progress.check()?;
            for (part, outcomes) in parts {
                total.absorb(part, options.examples);
                for outcome in outcomes {
                    on_outcome.as_mut().map_or(Ok(()), |listener| listener(&outcome))?;
                    if total.listed.len() < options.listed {
                        total.listed.extend(outcome.table_row());
                    }
                    match outcome.judged {
                        Err(error) if is_only_input => return Err(error),
                        Err(error) => on_error(&error),
                        Ok(_) => {}
                    }
                }
            }
        }
        if total.graphs + total.skipped == 0 {
            // A generator that failed at once also leaves an empty input. An empty result could be merged unnoticed, so
            // this is an error.
            let name = if let Some(Input::Path(path)) = inputs.first() { name_of(path) } else { "the survey".into() };
            let cause = "the input is empty: it holds no graph; did the program that writes it fail?";
            return Err(Error::input(name, None, cause));
        }
        total.finish_run(&options);
        Ok(total)
    }
}

/// Takes small graphs until the batch is full, or else one large graph.
fn next_batch(items: &mut Peekable<impl Iterator<Item = Item>>) -> Vec<Item> {
    let (mut batch, mut edges, length) = (Vec::new(), 0, BATCH_PER_THREAD * rayon::current_num_threads());
    while batch.len() < length
        && edges < BATCH_EDGES
        && let Some(item) = items.next_if(|item| item.size() <= LARGE_GRAPH)
    {
        edges += item.size();
        batch.push(item);
    }
    if batch.is_empty() {
        batch.extend(items.next());
    }
    batch
}
