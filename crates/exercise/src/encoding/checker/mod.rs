//! Marking by the teacher's rules, which derive `error(…)` for each fault of a set.
//!
//! The verdict on a shown set S is that of the one answer set of the checker with the instance and S
//! as facts. An attempt and the checker are ground as one program, in which the checker's predicates
//! have names of their own and only read the shown atoms. By the splitting theorem, its answer sets
//! are then the attempt's, each with its verdict, so search proves that none has a fault. That
//! needs the checker to be stratified, which is checked on each ground program.

mod building;
mod induction;
mod measure;
mod reading;
mod search;
mod strata;

pub use reading::{Checker, readable};
pub use search::{Joint, Judgement, Witness};
