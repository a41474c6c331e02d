//! The definitions of the paper, each with its evidence: completion, tightness, reduct, verdicts.
//!
//! The verdict on a set shares no code with the clauses that the solver found it by. All that is
//! said of one set takes time in proportion to the ground program, and nothing recurses on its size.

mod check;
mod completion;
mod compounds;
mod conflict;
mod dependency;
mod derivation;
mod loaded;
mod loops;
mod reduct;
pub mod show;
mod tightness;
mod truth;
mod verdict;
mod whole;

pub use check::{Check, check};
pub use completion::{Completion, Predicate};
pub use compounds::originals;
pub use conflict::{Blame, Conflict, Member, conflict};
pub use derivation::{Derivation, Step};
pub use loaded::{Loaded, Rejected, place};
pub use loops::{Loop, next_model};
pub use tightness::{Cycle, LevelMapping, tightness};
pub use truth::{Truth, counts};
pub use verdict::{Verdict, verdict};
pub use whole::{Claim, all_models_are_answer_sets, tight_on_all_models};
