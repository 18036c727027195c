//! Imports run one way, and measurement never sees prediction.

use std::path::Path;

/// Each module may use only those before it.
const LAYERS: &str = "support linalg theory graph formats operators spectrum tuning measurements lifting advice claims survey simulation plot_data views analysis figures";

/// Nothing that measures may use a formula.
const APART: [(&str, &str); 4] =
    [("linalg", "theory"), ("graph", "theory"), ("operators", "theory"), ("spectrum", "theory")];

/// The code under `path` that is not a test.
fn source(path: &Path) -> String {
    if path.is_dir() {
        return std::fs::read_dir(path).unwrap().map(|entry| source(&entry.unwrap().path())).collect();
    }
    if path.ends_with("tests.rs") || path.extension().is_none_or(|extension| extension != "rs") {
        return String::new();
    }
    let text = std::fs::read_to_string(path).unwrap();
    let lines = text.lines().take_while(|line| *line != "mod tests {");
    lines.filter(|line| !line.trim_start().starts_with("//")).collect()
}

#[test]
fn imports_run_one_way() {
    let layer = |name: &str| LAYERS.split(' ').position(|known| known == name).unwrap_or_else(|| panic!("{name}"));
    for entry in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/src")).unwrap() {
        let path = entry.unwrap().path();
        let module = path.file_stem().unwrap().to_str().unwrap();
        for rest in source(&path).split("crate::").skip(1) {
            let used = rest.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap();
            assert!(layer(used) <= layer(module) && !APART.contains(&(module, used)), "{module} uses {used}");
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
