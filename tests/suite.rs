//! The tests that span the crates. Those of the `fages` command are in `cli/`.

mod oracle;
mod paper;
mod lessons;
mod grounding;
mod search;
mod differential;
mod robustness;
mod pictures;
