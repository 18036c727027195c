//! Which file of the library imports which, with re-exports followed to the file that defines the item.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// A module's path from the crate's root, such as `["spectrum", "cache"]`.
pub type Module = Vec<String>;

/// The code of each module, without its comments and tests.
pub fn modules() -> BTreeMap<Module, String> {
    fn visit(path: &Path, module: Module, found: &mut BTreeMap<Module, String>) {
        for entry in std::fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()) {
            let name = entry.file_stem().unwrap().to_str().unwrap().to_owned();
            let own = if name == "mod" || name == "lib" {
                module.clone()
            } else {
                [&module[..], std::slice::from_ref(&name)].concat()
            };
            if entry.is_dir() {
                visit(&entry, own, found);
            } else if name != "tests" && entry.extension().is_some_and(|extension| extension == "rs") {
                let text = std::fs::read_to_string(&entry).unwrap();
                let code = text
                    .lines()
                    .take_while(|line| *line != "mod tests {")
                    .filter(|line| !line.trim_start().starts_with("//"));
                found.insert(own, code.collect::<Vec<_>>().join("\n"));
            }
        }
    }
    let mut found = BTreeMap::new();
    visit(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), Vec::new(), &mut found);
    found
}

fn is_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// The paths of a `use` tree such as `a::{b, c::{self, d}}`.
fn expand(tree: &str) -> Vec<Module> {
    let (mut paths, mut prefixes, mut path) = (Vec::new(), vec![Module::new()], Module::new());
    for piece in tree.split_inclusive(['{', '}', ',']) {
        let words = piece.split(" as ").next().unwrap().split(|c| !is_word(c)).filter(|word| !word.is_empty());
        path.extend(words.map(str::to_owned));
        let whole: Module =
            prefixes.last().unwrap().iter().chain(&path).filter(|word| *word != "self").cloned().collect();
        match piece.chars().last() {
            Some('{') => prefixes.push(whole),
            _ if !path.is_empty() => paths.push(whole),
            _ => {}
        }
        prefixes.truncate(prefixes.len() - usize::from(piece.ends_with('}')));
        path.clear();
    }
    paths
}

/// The paths in a module's `use` statements, and the rest of its code.
fn split_uses(code: &str) -> (Vec<Module>, String) {
    let (mut paths, mut rest) = (Vec::new(), String::new());
    for statement in code.split_inclusive(';') {
        let before_use = |(before, _): &(&str, &str)| {
            before.rsplit('\n').next().unwrap().split_whitespace().all(|word| word.starts_with("pub"))
        };
        let is_tree =
            |(_, tree): &(&str, &str)| tree.chars().all(|c| is_word(c) || c.is_whitespace() || ":{},;*".contains(c));
        match statement.rsplit_once("use ").filter(before_use).filter(is_tree) {
            Some((before, tree)) => {
                paths.extend(expand(tree));
                rest += before;
            }
            None => rest += statement,
        }
    }
    (paths, rest)
}

/// The module that defines what `path` names inside `from`. None for another crate's items.
fn resolve(modules: &BTreeMap<Module, String>, from: &Module, path: &[String]) -> Option<Module> {
    let mut at = from.clone();
    for (position, word) in path.iter().enumerate() {
        let child = [&at[..], std::slice::from_ref(word)].concat();
        match word.as_str() {
            "crate" => at.clear(),
            "super" => _ = at.pop(),
            _ if modules.contains_key(&child) => at = child,
            _ if position == 0 => return None,
            _ => {
                let import = split_uses(&modules[&at])
                    .0
                    .into_iter()
                    .find(|import| import.len() > 1 && import.last() == Some(word));
                return import.and_then(|import| resolve(modules, &at, &import)).or(Some(at));
            }
        }
    }
    Some(at)
}

/// The modules that each module uses. A bare re-export is no use.
pub fn imports() -> BTreeMap<Module, BTreeSet<Module>> {
    let modules = modules();
    let used_by = |module: &Module, code: &str| {
        // A visibility such as `pub(in crate::simulation)` uses nothing.
        let (uses, rest) = split_uses(&code.replace("(in crate::", "(in "));
        let words: BTreeSet<&str> = rest.split(|c| !is_word(c)).collect();
        let is_leaf = !code.contains("\nmod ") && !code.contains(" mod ");
        let named = uses.into_iter().filter(|path| is_leaf || words.contains(path.last().unwrap().as_str()));
        let inline = rest.split(|c| !is_word(c) && c != ':').filter(|path| path.contains("::")).flat_map(expand);
        let used = named.chain(inline).filter_map(|path| resolve(&modules, module, &path));
        used.filter(|used| used != module).collect()
    };
    modules.iter().map(|(module, code)| (module.clone(), used_by(module, code))).collect()
}

#[test]
fn a_use_tree_is_expanded_and_a_re_export_is_followed() {
    let paths: Vec<String> = expand("a::{b, c::{self, d as e}};").iter().map(|path| path.join("::")).collect();
    assert_eq!(paths, ["a::b", "a::c", "a::c::d"]);
    let module = |path: &str| path.split("::").map(str::to_owned).collect::<Module>();
    assert!(imports()[&module("tuning::optimum")].contains(&module("spectrum::cache")));
}
