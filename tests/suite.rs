//! The tests that span the crates. Those of the `fages` command are in `cli/`.

mod differential;
mod grounding;
mod oracle;
mod paper;
mod pictures;
mod robustness;
mod search;
mod vocabulary;
