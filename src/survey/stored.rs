//! Reading stored results, and merging them. `docs/reference/survey.md` states the format.

use std::collections::HashMap;
use std::path::Path;

use serde_json::{Value, json};

use super::files::Files;
use super::fingerprint::Fingerprint;
use super::result::{FORMAT, Survey};
use super::shard::ShardsMet;
use crate::formats::read_named;
use crate::support::error::{Error, Result};

/// Many JSON readers hold numbers as doubles, which are exact up to this count.
const MAX_COUNT: u64 = 1 << 53;

impl Survey {
    /// Adds up stored results, given as files or folders of them, in any order. Refuses
    /// results whose settings differ, a shard that comes twice or is empty, and numbered shards with a gap or an overlap.
    /// One path simply reads that result, unless it is one numbered shard of several.
    ///
    /// ```
    /// use eigenlift::Report;
    /// use eigenlift::survey::{Options, Survey};
    /// let folder = tempfile::tempdir()?;
    /// for family in ["bowtie", "house"] {
    ///     let shard = Options::default().run(&[family], |_| {})?;
    ///     shard.write_json(&mut std::fs::File::create(folder.path().join(family))?)?;
    /// }
    /// assert_eq!(Survey::merge(&[folder.path()])?.graphs, 2);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn merge(paths: &[impl AsRef<Path>]) -> Result<Self> {
        let mut merged: Option<(String, Self)> = None;
        let (mut holders, mut coverage, mut numbered) = (HashMap::new(), ShardsMet::default(), Vec::new());
        let (mut files, mut empty) = (0, None);
        for (path, listed) in Files::new(paths) {
            let (name, content) = listed.and_then(|()| read_named(&path))?;
            let (part, limit) = parse(&name, &content)?;
            let (first, total) = merged.get_or_insert_with(|| {
                let mut total = Self::empty(part.claims.iter().map(|claim| claim.id));
                total.settings.clone_from(&part.settings);
                (name.clone(), total)
            });
            let refuse = |cause: String| Err(Error::input(&name, None, cause));
            if let Some((setting, [theirs, ours])) = differing_setting(&part, total) {
                return refuse(format!("the settings differ: {setting} is {theirs} here and {ours} in {first}"));
            }
            // One run over the graphs of a merged file would have that file's total fingerprint, so it is a repeat too.
            let whole = (part.shards.len() > 1).then_some(part.fingerprint);
            for fingerprint in part.shards.iter().map(|shard| shard.fingerprint).chain(whole) {
                if let Some(holder) = holders.insert(fingerprint, name.clone()) {
                    return refuse(format!("the same shard is already in {holder}, and would be counted twice"));
                }
            }
            // Only a single run's number is checked. A merged file's numbered shards were checked when it was made.
            if let [run] = &part.shards[..]
                && let Some(shard) = run.part
            {
                coverage.add(shard, &name)?;
                numbered.push(run.fingerprint);
            }
            files += 1;
            empty = empty.or(part.shards.is_empty().then(|| name.clone()));
            total.absorb(part, limit);
            if total.graphs.max(total.skipped) > MAX_COUNT {
                return refuse(format!("the total count is past the limit of {MAX_COUNT}"));
            }
        }
        let (_, mut total) = merged.ok_or_else(|| Error::refused("merging", "there is no result to merge"))?;
        // The first release could store the result of an empty input. Such a file can be read alone, but not merged.
        if let Some(name) = empty.filter(|_| files > 1) {
            return Err(Error::input(name, None, "the shard is empty; run it again, or leave it out"));
        }
        coverage.require_no_gap()?;
        let mut whole = Fingerprint::default();
        numbered.iter().for_each(|&fingerprint| whole.add(fingerprint));
        if let Some(holder) = holders.get(&whole).filter(|_| numbered.len() > 1) {
            let cause = "it has the same graphs as the numbered shards, which would be counted twice";
            return Err(Error::input(holder, None, cause));
        }
        total.shards.sort_by_key(|shard| shard.fingerprint);
        Ok(total)
    }
}

/// The first setting on which two surveys differ, with both values. A setting that one of them lacks counts as null.
fn differing_setting<'a>(a: &'a Survey, b: &'a Survey) -> Option<(&'a str, [&'a Value; 2])> {
    let values = |name: &str| [a, b].map(|survey| survey.settings.get(name).unwrap_or(&Value::Null));
    a.settings.keys().chain(b.settings.keys()).map(|name| (name.as_str(), values(name))).find(|(_, [a, b])| a != b)
}

/// A stored result, and the length of its lists of examples.
fn parse(name: &str, content: &str) -> Result<(Survey, usize)> {
    let refuse = |cause: String| Error::input(name, None, cause);
    let malformed = |error: serde_json::Error| {
        let message = error.to_string();
        let cause = if error.is_eof() { "the file is cut off" } else { message.split(" at line").next().unwrap_or("") };
        Error::input(name, Some(error.line() as u64), format!("not a survey's JSON result: {}", cause.escape_debug()))
    };
    match &serde_json::from_str::<Value>(content).map_err(malformed)?["survey_format"] {
        format if *format == FORMAT => {}
        Value::Null => return Err(refuse("not a survey's JSON result: it has no survey_format".to_owned())),
        format => {
            return Err(refuse(format!("survey_format {format} is not known to this release, which reads {FORMAT}")));
        }
    }
    let survey: Survey = serde_json::from_str(content).map_err(malformed)?;
    let limit = survey.settings.get("examples").and_then(Value::as_u64).filter(|_| is_consistent(&survey));
    let limit = limit.ok_or_else(|| refuse("the result is damaged: its counts and settings disagree".to_owned()))?;
    Ok((survey, usize::try_from(limit).unwrap_or(usize::MAX)))
}

fn is_consistent(survey: &Survey) -> bool {
    let (graphs, mut fingerprint) = (u128::from(survey.graphs), Fingerprint::default());
    survey.shards.iter().for_each(|shard| fingerprint.add(shard.fingerprint));
    let ids: Vec<_> = survey.claims.iter().map(|claim| claim.id).collect();
    survey.graphs.max(survey.skipped) <= MAX_COUNT
        && survey.changed <= survey.graphs
        && fingerprint == survey.fingerprint
        && survey.shards.iter().map(|shard| u128::from(shard.graphs)).sum::<u128>() == graphs
        && survey.claims.iter().all(|claim| claim.verdict.total() == graphs && claim.as_printed.total() == graphs)
        && survey.settings.get("claims") == Some(&json!(ids))
}
