//! The plain data that crosses between the engine, the page, JSON and JavaScript.
//!
//! The page links this crate and not the engine, so nothing here computes anything.

mod options;

pub use options::{Grounding, Limit, Limits, SatSolver};
