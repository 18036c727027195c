//! Links the system's OpenBLAS. The `openblas-src` crate would do the same, but brings an HTTP client to do it.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    // docs.rs has no OpenBLAS, and links nothing.
    if std::env::var_os("DOCS_RS").is_none()
        && let Err(error) = pkg_config::probe_library("openblas")
    {
        println!("cargo::error=eigenlift needs OpenBLAS (Debian's libopenblas-dev), which pkg-config did not find");
        eprintln!("{error}");
    }
}
