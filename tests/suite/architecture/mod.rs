//! Imports run one way, measurement never sees prediction, and views solve nothing.

mod imports;

use std::collections::BTreeSet;

use imports::{Module, imports, modules};

/// Each folder of `src/` may use only those before it.
const LAYERS: &str = "support linalg theory graph formats operators spectrum tuning settings measurements export methods rates mixing lifting \
    advice claims survey simulation plot_data views analysis figures";

/// Nothing that measures may use a formula, and the witnesses of `verify` may not use a method's description.
const APART: [(&str, &str); 6] = [
    ("graph", "theory"),
    ("formats", "theory"),
    ("operators", "theory"),
    ("spectrum", "theory"),
    ("lifting", "methods"),
    ("claims", "methods"),
];

/// What a view would have to name in order to start a solve.
const SOLVING: [&str; 5] = ["GraphSpectra", "Measurements", "Analysis", "Admm::", "native::"];

#[test]
fn imports_run_one_way() {
    let layer = |name: &str| LAYERS.split(' ').position(|known| known == name).unwrap_or_else(|| panic!("{name}"));
    for (module, used) in imports().iter().filter(|(module, _)| !module.is_empty()) {
        for other in used.iter().filter(|other| !other.is_empty()) {
            let (from, to) = (module[0].as_str(), other[0].as_str());
            assert!(layer(to) <= layer(from) && !APART.contains(&(from, to)), "{module:?} uses {other:?}");
        }
    }
}

#[test]
fn no_files_import_each_other() {
    let imports = imports();
    let leads_to = |start: &Module, goal: &Module| {
        let (mut seen, mut waiting) = (BTreeSet::new(), vec![start]);
        while let Some(module) = waiting.pop() {
            waiting.extend(imports[module].iter().filter(|&used| seen.insert(used)));
        }
        seen.contains(goal)
    };
    let uses = imports.iter().flat_map(|(module, used)| used.iter().map(move |other| (module, other)));
    let on_cycles = uses.filter(|(module, other)| leads_to(other, module));
    let cycles: Vec<String> =
        on_cycles.map(|(module, other)| format!("{} uses {}", module.join("/"), other.join("/"))).collect();
    assert!(cycles.is_empty(), "{}", cycles.join("\n"));
}

#[test]
fn views_solve_nothing_and_only_they_spell_flags() {
    for (module, code) in modules().iter().filter(|(module, _)| !module.is_empty()) {
        if module[0] == "views" {
            assert!(!SOLVING.iter().any(|name| code.contains(name)), "{module:?} can start a solve");
        } else if module[0] != "figures" {
            let flag = code.split(" --").skip(1).find(|rest| rest.chars().take(3).all(|c| c.is_ascii_lowercase()));
            assert!(flag.is_none(), "{module:?} spells a flag");
        }
    }
}

/// `cargo install --git` searches the whole repository, and refuses it if two packages have binaries.
#[test]
fn no_other_package_has_a_binary() {
    for folder in std::fs::read_dir(env!("CARGO_MANIFEST_DIR")).unwrap().map(|entry| entry.unwrap().path()) {
        let Ok(manifest) = std::fs::read_to_string(folder.join("Cargo.toml")) else { continue };
        let implied = ["src/main.rs", "src/bin"].iter().any(|path| folder.join(path).exists());
        assert!(!manifest.contains("[[bin]]") && !implied, "{folder:?}");
    }
}
