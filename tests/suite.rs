//! The tests that span the crates. Those of the `fages` command are in `cli/`.
