//! Runs and queries, for the library, the command line and the worker. No I/O, no browser.
//!
//! Nothing here is public API; that is `fages-core`. A count of models that is 0 means all.

mod answer;
mod check;
mod explain;
mod finder;
mod listing;
mod model;
mod selection;
mod session;
mod solve;
mod why;

pub use answer::{answer, answer_lists, export};
pub use check::check;
pub use explain::{
    EXPLAINED_MODELS, decide, explain, explain_models, explain_program, explain_without_completion,
    too_many_models,
};
pub use fages_explain::show::completion_bytes;
pub use fages_explain::{Loaded, Rejected, place};
pub use fages_solve::Settings;
pub use session::{Host, Session};
pub use solve::{Kind, Packed, Shown, solve, solve_each, solve_packed};
