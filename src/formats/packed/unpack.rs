//! From a download to the one file in it that holds the graph.

use std::borrow::Cow;
use std::ops::Range;

use super::candidates::{base_name, candidates, is_unlikely, names_a_graph};
use super::compression::decompress;
use super::zip::Zip;
use crate::formats::format::{self, Format};
use crate::formats::members::{Members, Trial};
use crate::support::error::{Error, Result};
use crate::support::message::{Message, OptionName, message};
use crate::support::text::printable;

/// An archive may hold an archive. The limit stops one that holds itself.
const MAX_ARCHIVES: usize = 3;
const TAR_BLOCK: usize = 512;
/// To tell a description from a graph, up to this many files of at most this length are read on trial.
const MAX_TRIALS: usize = 20;
const MAX_TRIAL_LENGTH: u64 = 1 << 20;

/// A file that is neither compressed nor an archive.
pub(in crate::formats) struct File<'a> {
    /// For messages. A file from an archive is called `archive/path`.
    pub name: String,
    pub bytes: Cow<'a, [u8]>,
    /// The variable or sheet that the caller asked for.
    pub member: Option<&'a str>,
    /// Set for the formats that are stored as zip files.
    pub zipped_format: Option<Format>,
    /// Its path in each archive that holds it, from the outermost.
    pub paths: Vec<String>,
}

impl<'a> File<'a> {
    fn new(name: String, bytes: Cow<'a, [u8]>, member: Option<&'a str>) -> Self {
        Self { name, bytes, member, zipped_format: None, paths: Vec::new() }
    }

    pub(in crate::formats) fn error(&self, cause: impl Into<Message>) -> Error {
        Error::input(&self.name, None, cause)
    }

    pub(in crate::formats) fn require_no_member(&self) -> Result<()> {
        match self.member {
            Some(_) => Err(self.error(message!["the file has no parts for ", OptionName::Member, " to choose from"])),
            None => Ok(()),
        }
    }
}

/// Takes off compression and archives until one plain file is left.
/// `trial` reads a small file, where its name leaves open whether it is the one.
pub(in crate::formats) fn unpack<'a>(
    name: &str,
    bytes: &'a [u8],
    member: Option<&'a str>,
    trial: &dyn Fn(&File) -> Trial,
) -> Result<File<'a>> {
    let mut file = File::new(name.to_owned(), bytes.into(), member);
    for _ in 0..=MAX_ARCHIVES {
        file.bytes = decompress(&file.name, file.bytes)?;
        let (path, bytes, member) = if let Some(mut zip) = Zip::open(&file.name, &file.bytes)? {
            if let Some(format) = zip.format()? {
                drop(zip);
                return Ok(File { zipped_format: Some(format), ..file });
            }
            let paths = zip.paths.clone();
            let mut small = |entry| (zip.length(entry) <= MAX_TRIAL_LENGTH).then(|| zip.read(entry).ok()).flatten();
            let (entry, member) = choose(&file, &paths, &mut small, trial)?;
            (paths[entry].clone(), zip.read(entry)?, member)
        } else if is_tar(&file.bytes) {
            let (paths, ranges) = list_tar(&file)?;
            let content = |entry: usize| &file.bytes[ranges[entry].clone()];
            let mut small = |entry| (content(entry).len() as u64 <= MAX_TRIAL_LENGTH).then(|| content(entry).to_vec());
            let (entry, member) = choose(&file, &paths, &mut small, trial)?;
            // The file moves to the front of the archive's memory, so that a large one is not held twice.
            let mut bytes = file.bytes.into_owned();
            bytes.truncate(ranges[entry].end);
            bytes.drain(..ranges[entry].start);
            (paths[entry].clone(), bytes, member)
        } else {
            return Ok(file);
        };
        let name = format!("{}/{}", file.name, printable(&path));
        file = File { paths: [file.paths, vec![path]].concat(), ..File::new(name, bytes.into(), member) };
    }
    Err(Error::input(name, None, format!("the archives nest deeper than the limit of {MAX_ARCHIVES}")))
}

/// The position of the file to read, and the rest of the caller's `member`, which names a part of that file.
fn choose<'a>(
    archive: &File<'a>,
    paths: &[String],
    small_content: &mut dyn FnMut(usize) -> Option<Vec<u8>>,
    trial: &dyn Fn(&File) -> Trial,
) -> Result<(usize, Option<&'a str>)> {
    let members = Members { file: &archive.name, noun: "file", names: paths };
    if let Some(wanted) = archive.member {
        // `cases.mat/A` is the variable `A` of the file `cases.mat`.
        let splits = wanted.rmatch_indices('/').map(|(at, _)| (&wanted[..at], Some(&wanted[at + 1..])));
        let mut found =
            [(wanted, None)].into_iter().chain(splits).filter_map(|(path, rest)| Some((members.find(path)?, rest)));
        // If only one file has parts, its name may be left out.
        let has_parts =
            |entry: usize| Format::from_extension(&format::extension(&paths[entry])).is_some_and(Format::is_binary);
        let implied = || members.only(&candidates(paths)).ok().filter(|&entry| has_parts(entry));
        return found.next().or_else(|| Some((implied()?, Some(wanted)))).ok_or_else(|| members.absent(wanted));
    }
    let mut candidates = candidates(paths);
    if (2..=MAX_TRIALS).contains(&candidates.len()) {
        let mut outcome = |entry: usize| {
            let (path, is_text) = (&paths[entry], |bytes: &Vec<u8>| !bytes.contains(&0));
            let content = (!names_a_graph(path)).then(|| small_content(entry)).flatten().filter(is_text);
            content.map_or(Trial::Reads, |bytes| trial(&File::new(base_name(path).to_owned(), bytes.into(), None)))
        };
        let (has_named, mut damaged) = (candidates.iter().any(|&entry| names_a_graph(&paths[entry])), None);
        candidates.retain(|&entry| {
            let outcome = outcome(entry);
            damaged = damaged.or((outcome == Trial::Damaged).then_some(entry));
            outcome == Trial::Reads || (outcome == Trial::ReadsAsList && !is_unlikely(&paths[entry]))
        });
        if let Some(entry) = damaged.filter(|_| !has_named) {
            return Ok((entry, None));
        }
    }
    Ok((members.only(&candidates)?, None))
}

fn is_tar(bytes: &[u8]) -> bool {
    // The oldest tar files have no signature, so the checksum of the first header decides.
    let has_checksum = |block: &[u8]| {
        let sum = |part: &[u8]| part.iter().map(|&byte| u32::from(byte)).sum::<u32>();
        let expected = sum(&block[..148]) + 8 * u32::from(b' ') + sum(&block[156..]);
        block.contains(&0) && tar::Header::from_byte_slice(block).cksum().is_ok_and(|stored| stored == expected)
    };
    bytes.get(257..).is_some_and(|rest| rest.starts_with(b"ustar\0") || rest.starts_with(b"ustar  \0"))
        || bytes.get(..TAR_BLOCK).is_some_and(has_checksum)
}

/// The path of each regular file, and where its bytes are.
fn list_tar(file: &File) -> Result<(Vec<String>, Vec<Range<usize>>)> {
    let broken = || file.error("the tar archive is cut off or damaged");
    let (mut archive, mut files) = (tar::Archive::new(std::io::Cursor::new(&*file.bytes)), Vec::new());
    let mut end = 0;
    for entry in archive.entries_with_seek().map_err(|_| broken())? {
        let entry = entry.map_err(|_| broken())?;
        let start = entry.raw_file_position();
        end =
            start.checked_add(entry.size()).filter(|&end| end <= file.bytes.len() as u64).ok_or_else(broken)? as usize;
        if entry.header().entry_type().is_file() {
            let path = String::from_utf8_lossy(&entry.path_bytes()).trim_start_matches("./").to_owned();
            files.push((path, start as usize..end));
        }
    }
    // A block of zeros ends the archive. Without it, whole files may be missing.
    if end.next_multiple_of(TAR_BLOCK) + TAR_BLOCK > file.bytes.len() {
        return Err(broken());
    }
    Ok(files.into_iter().unzip())
}
