//! Runs and queries, which the library's calls, the command line and the worker all go through.
//!
//! This is not public API, and may change in any version. It does no I/O and knows no browser. A
//! count of models that is 0 means all.

mod answer;
mod check;
mod columns;
mod conflict;
mod copy;
mod explain;
mod export;
mod finder;
mod findings;
mod grounding_note;
mod instances;
mod lineup;
mod listing;
mod model;
mod naming;
mod possibility;
mod progress;
mod reason;
mod selection;
mod session;
mod solve;
mod summary;
mod table;
mod theory;
mod why;
mod why_not;
mod window;

pub use answer::{answer, ask};
pub use check::check;
pub use explain::{EXPLAINED_MODELS, Explaining, explain, explain_each, explain_whole};
pub use export::export;
pub use fages_load::{Loaded, Rejected, place};
pub use fages_show::printable_completion;
pub use fages_solve::Settings;
pub use instances::instances;
pub use session::Session;
pub use solve::{Kind, Packed, Shown, first_answer_set, solve, solve_each, solve_packed};
pub use theory::{analyse, compare, comparison, require_normal};
