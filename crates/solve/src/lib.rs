//! The completion as clauses, and the search for its models and for answer sets.
//!
//! [`Encoding`] turns a ground program into a [`Cnf`]. A [`Solver`] hands that to a SAT solver and,
//! where answer sets are wanted, rejects unfounded sets with loop formulas. [`Search`] builds
//! enumeration, optimisation and consequences on it.

mod clauses;
mod cnf;
mod counting;
mod deciding;
mod dimacs;
mod encode;
mod loops;
mod minimality;
mod network;
mod optimise;
mod pulse;
mod regroup;
mod sat;
mod scope;
mod search;
mod solver;
mod stability;
mod sums;
mod tester;

pub use cnf::{Cnf, Lit};
pub use encode::Encoding;
pub use minimality::smaller_model;
pub use pulse::beat_in_varisat;
pub use sat::Strategy;
pub use scope::{Costs, Projection, Scope};
pub use search::{Found, Outcome, Search, Target};
pub use solver::{Effort, Settings, Solver};

type Result<T = ()> = std::result::Result<T, fages_syntax::Diagnostic>;
