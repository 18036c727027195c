//! Keeps a result from replacing one of the command's own inputs.

use std::path::{Path, PathBuf};

use clap::ArgMatches;

use crate::Failure;

/// The arguments, of any command, that name a file to read.
const READ: [&str; 13] = [
    "positions",
    "costs",
    "matrix_file",
    "ends",
    "graph",
    "graphs",
    "inputs",
    "admm_matrix",
    "diagonal",
    "values",
    "start",
    "distances",
    "candidates",
];
/// Those that name a file to write.
const WRITTEN: [&str; 5] = ["output", "outputs", "vectors", "solution", "certificate"];

pub fn refuse(matches: &ArgMatches) -> Result<(), Failure> {
    let Some((_, arguments)) = matches.subcommand() else { return Ok(()) };
    // A merged survey holds all that its inputs did, so it may take the place of one.
    if matches!(arguments.try_get_one::<bool>("merge"), Ok(Some(true))) {
        return Ok(());
    }
    let inputs = existing_files(arguments, &READ);
    match existing_files(arguments, &WRITTEN).into_iter().find(|(_, file)| inputs.iter().any(|input| input.1 == *file))
    {
        Some((given, _)) => Err(Failure::Usage(format!("{given:?} is an input too; write the result to another file"))),
        None => Ok(()),
    }
}

/// The existing files that these arguments name, each as it was given and with its links resolved.
fn existing_files<'a>(arguments: &'a ArgMatches, ids: &[&str]) -> Vec<(&'a Path, PathBuf)> {
    let paths = ids.iter().filter_map(|id| arguments.try_get_raw(id).ok().flatten()).flatten().map(Path::new);
    paths.filter_map(|path| Some((path, path.canonicalize().ok().filter(|file| file.is_file())?))).collect()
}
