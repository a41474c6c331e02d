//! The theory around Fages' theorem, each definition with its evidence.
//!
//! | In the literature | Here | Evidence |
//! | --- | --- | --- |
//! | Π is normal, but for choice rules | [`normal`] | The rule that is in the way |
//! | L is a loop | [`is_loop`], [`loops`] | Two atoms with no path between them |
//! | The models that a loop formula removes | [`removed_by`] | |
//! | The Fitting model | [`fitting`] | The step that decides each atom |
//! | The well-founded model | [`well_founded`] | The same, and each greatest unfounded set |
//! | Π is stratified | [`stratified`] | The strata, or a cycle through `not` |
//! | The same answer sets | [`equivalent`] | A set that only one has |
//! | The same models of the completion | [`same_models`] | The same |
//! | Strongly equivalent | [`strongly_equivalent`] | A here-and-there model, and a context |
//!
//! The external support of a loop and its loop formula are [`fages_explain::Loop`]'s. Loops,
//! fixpoints and strata are for normal programs with choice rules, and the three equivalences for any.

mod budget;
mod context;
mod equivalence;
mod fixpoints;
mod here_and_there;
mod loops;
mod models;
mod normal;
mod opened;
mod removal;
mod shared;
mod strata;
mod sufficient;
mod trials;
mod unfounded;
mod written;

pub use context::{Separation, Strong, strongly_equivalent};
pub use equivalence::{Difference, Side, equivalent, is_model};
pub use fixpoints::{Decision, Iteration, fitting, parting, well_founded};
pub use here_and_there::HereAndThere;
pub use loops::{Loops, NoPath, is_loop, loops};
pub use models::{Models, same_models};
pub use normal::{Construct, Normal, Obstacle, normal};
pub use opened::for_each_predicate;
pub use removal::{exclude, removed_by};
pub use strata::{NegativeCycle, Strata, stratified, stratified_by_predicates};
pub use written::Written;

/// The solver's steps for one question, which take some seconds.
pub const BUDGET: u64 = 40_000_000;
