//! The definitions of *Fages' Theorem and Answer Set Programming*, each with its evidence.
//!
//! | In the paper | Here | Evidence |
//! | --- | --- | --- |
//! | X is consistent | [`consistent`] | A pair `p`, `-p` |
//! | X is closed under Π | [`closed`] | The rule that it breaks |
//! | X is supported by Π | [`supported`] | The atoms with no support |
//! | The reduct Π^X | [`reduct`] | What it derives, step by step |
//! | X is an answer set for Π | [`answer_set`] | That derivation, or a smaller closed set |
//! | Π is tight | [`tight`] | The least level mapping, or a cycle |
//! | Π is tight on X | [`tight_on`] | The same |
//! | pos(Π) | [`pos`] | |
//! | The completion of Π | [`Completion`] | |
//!
//! [`verdict`] joins them for a model of the completion, and [`check`] for any set. The verdict
//! shares no code with the clauses that the solver found the set by. All that is said of one set
//! takes time in proportion to the ground program, and nothing recurses on its size.

mod check;
mod completion;
mod compounds;
mod conflict;
mod copies;
mod definitions;
mod dependency;
mod derivation;
mod loops;
mod prepared;
mod reduct;
mod rounds;
mod tightness;
mod truth;
mod verdict;
mod whole;

pub use check::{Check, check};
pub use completion::{Completion, Formulas};
pub use conflict::{Allowance, Blame, Conflict, Depth, Member, conflict};
pub use definitions::{
    Founded, Inconsistent, Smaller, Unsupported, Violated, answer_set, closed, consistent, pos,
    supported,
};
pub use derivation::{Derivation, Step};
pub use loops::{Loop, next_model};
pub use prepared::Prepared;
pub use reduct::{Reduct, reduct};
pub use tightness::{Cycle, LevelMapping, tight, tight_on, tightness};
pub use truth::Truth;
pub use verdict::{Verdict, verdict};
pub use whole::{all_models_are_answer_sets, both_claims, tight_on_all_models};
