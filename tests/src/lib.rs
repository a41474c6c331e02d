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

/// The first `count` seeds, or the range in `FAGES_SEEDS`.
pub fn seeds(count: u64) -> std::ops::Range<u64> {
    let Ok(range) = std::env::var("FAGES_SEEDS") else { return 0..count };
    let (start, end) = range.split_once("..").unwrap();
    start.parse().unwrap()..end.parse().unwrap()
}
