//! Support for the tests: real clingo as an oracle, random programs, and a shrinker.

pub mod clingo;
pub mod pipeline;
pub mod random;
pub mod shrink;

use std::path::{Path, PathBuf};

/// `path` from the root of the repository.
pub fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path)
}

/// Every `.lp` file in `folder` and below, in order.
pub fn programs_under(folder: &Path) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for entry in folder.read_dir().unwrap_or_else(|error| panic!("{folder:?}: {error}")) {
        let path = entry.unwrap().path();
        if path.is_dir() {
            found.extend(programs_under(&path));
        } else if path.extension().is_some_and(|extension| extension == "lp") {
            found.push(path);
        }
    }
    found.sort();
    found
}
